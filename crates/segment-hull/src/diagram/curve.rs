//! The curves that edges lie on.

use dcel::{Diagram, HalfEdgeId};
use predicates::{Line, Point};

use super::SegmentDiagram;
use super::assemble::Course;
use crate::piece::shared_foot;
use crate::{Direction, Metric};

/// The part of a segment that a distance is measured from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Feature {
    /// An end.
    Point(Point),
    /// A line: that of the segment, or in L1 and L∞ a bounding line through its end.
    Line {
        /// A point of the line.
        point: Point,
        /// Its normal, towards the face.
        normal: Direction,
    },
}

/// The curve of a half-edge. [`SegmentDiagram::features`] defines it exactly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Curve {
    /// A straight line.
    Straight {
        /// A point of the half-edge, rounded.
        point: Point,
        /// The unit vector along the half-edge, rounded.
        direction: [f64; 2],
    },
    /// A parabola, between a point and a line in L2. Such an edge is never unbounded.
    Parabola {
        /// The point.
        focus: Point,
        /// A point of the directrix.
        point: Point,
        /// The normal of the directrix, towards the focus.
        normal: Direction,
    },
    /// The bisector of a point and another feature in Lp, which has no simpler form.
    Bisector,
}

impl SegmentDiagram {
    /// What is equally far from every point of a half-edge: the feature of the owner on its left, and
    /// that of the owner on its right. `None` if the edge is fictitious. O(1).
    ///
    /// Where two owners share an end, both are that point, and the edge is a ray straight away from it.
    pub fn features(&self, edge: HalfEdgeId) -> Option<[Feature; 2]> {
        Some(self.pieces_of(edge)?.0.map(|piece| match &self.pieces[piece as usize] {
            line if line.is_line() => Feature::Line { point: line.anchor(), normal: line.normal },
            point => Feature::Point(point.anchor()),
        }))
    }

    /// The curve of a half-edge, or `None` if the edge is fictitious. O(1).
    pub fn curve(&self, edge: HalfEdgeId) -> Option<Curve> {
        let (([left, right], course), solver) = (self.pieces_of(edge)?, self.solver());
        let (a, b) = (solver.piece(left), solver.piece(right));
        let rises = course == Course::Rises;
        let direction =
            match shared_foot(&self.pieces, if rises { [right, left] } else { [left, right] }) {
                Some([_, piece]) if rises => self.ray_along(solver.piece(piece).normal),
                Some([_, piece]) => self.ray_along(solver.piece(piece).normal.opposite()),
                None if a.is_line() && b.is_line() => solver.bisector_of_lines([left, right]),
                None if self.metric != Metric::L2 => return Some(Curve::Bisector),
                None if a.is_line() || b.is_line() => {
                    let (line, focus) = if a.is_line() { (a, b) } else { (b, a) };
                    return Some(Curve::Parabola {
                        focus: focus.anchor(),
                        point: line.anchor(),
                        normal: line.normal,
                    });
                }
                None => Line::bisector(b.anchor(), a.anchor()).direction(),
            };
        // In Lp, the bisector of lines that are nearly parallel is lost in the rounding of their norms.
        let direction = match self.dcel.ends(edge).map(|end| self.position(end?)) {
            [Some(from), Some(to)]
                if !self.metric.is_exact() && from != to && from.is_finite() && to.is_finite() =>
            {
                Line::through(from, to).direction()
            }
            _ => direction,
        };
        let inner = if rises { self.dcel.origin(edge) } else { self.dcel.destination(edge) };
        let point =
            self.position(inner).filter(|_| matches!(course, Course::Falls | Course::Rises));
        Some(Curve::Straight { point: point.unwrap_or(self.disk.circle.center), direction })
    }

    /// The pieces on the left and on the right.
    pub(super) fn pieces_of(&self, edge: HalfEdgeId) -> Option<([u32; 2], Course)> {
        let (left, right) = (self.sides[edge.index()]?, self.sides[self.dcel.twin(edge).index()]?);
        Some(([left.piece, right.piece], left.course))
    }

    fn ray_along(&self, normal: Direction) -> [f64; 2] {
        match self.metric {
            Metric::L2 => normal.unit(),
            metric => Metric::L2.normalized(metric.support(normal.unit())),
        }
    }
}
