//! What faces are measured from, and the curves that edges lie on.

use dcel::{Diagram, FaceId, HalfEdgeId};
use predicates::real::dot;
use predicates::{Point, Segment};

use super::NearestDiagram;
use crate::circle::{Exact, Form};
use crate::elements::{Course, Piece};
use crate::geometry::{Carrier, Contact, Place};
use crate::strips::unit;

/// What the distance is measured from in a face. A crossing is rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Feature {
    /// A point, or an end of segments.
    Point(Point),
    /// A piece of a segment, with the face on its left.
    Piece {
        /// Its start and its end.
        ends: [Point; 2],
        /// The unit vector from the one to the other, rounded.
        direction: [f64; 2],
    },
}

/// The curve of a half-edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Curve {
    /// A straight line.
    Straight {
        /// A point of the line, rounded.
        point: Point,
        /// The unit vector along the half-edge, rounded.
        direction: [f64; 2],
    },
    /// A parabola, between a point and a piece. Such an edge is never unbounded.
    Parabola {
        /// The point.
        focus: Point,
        /// The whole segment that the piece is a part of, with the focus on its left.
        directrix: Segment,
    },
}

impl NearestDiagram {
    /// What is nearest in a face.
    pub fn feature(&self, face: FaceId) -> Feature {
        let (element, nodes) = (self.element(face), &self.elements().nodes);
        match self.elements().directed(element) {
            Some(Piece { ends, carrier }) => Feature::Piece {
                ends: ends.map(|end| nodes[end as usize]),
                direction: direction(carrier),
            },
            None => Feature::Point(nodes[element.0 as usize >> 1]),
        }
    }

    /// Whether each point of an edge has two different nearest points, so that it is a part of the medial
    /// axis. The other edges are the pieces, and the perpendiculars at their ends.
    pub fn is_medial(&self, edge: HalfEdgeId) -> bool {
        matches!(
            self.course(edge),
            Some(Course::Points(_) | Course::Lines(_) | Course::Parabola { .. })
        )
    }

    /// Whether an edge runs between parallel pieces, so that all its circles have one radius.
    pub fn is_level(&self, edge: HalfEdgeId) -> bool {
        matches!(self.course(edge), Some(Course::Lines([a, b])) if a.turn_to(b).is_zero())
    }

    /// The curve of a half-edge, or `None` if the edge is fictitious.
    pub fn curve(&self, edge: HalfEdgeId) -> Option<Curve> {
        let (point, direction) = match self.course(edge)? {
            Course::Parabola { focus, directrix: Carrier { from, to }, .. } => {
                return Some(Curve::Parabola {
                    focus: focus.at,
                    directrix: Segment::new(from, to),
                });
            }
            Course::Piece(piece) => {
                (self.elements().nodes[piece.ends[0] as usize], direction(piece.carrier))
            }
            Course::Perpendicular { foot, line, leaves } => {
                (foot.at, normal(if leaves { line } else { line.reversed() }))
            }
            Course::Points(chord @ [left, right]) => (left.at.midpoint(right.at), across(chord)),
            Course::Lines(lines) => (self.position(self.dcel.origin(edge))?, between(lines)),
        };
        Some(Curve::Straight { point, direction })
    }
}

pub(super) fn direction(line: Carrier) -> [f64; 2] {
    line.line().direction()
}

/// The unit vector to the left of a line.
pub(super) fn normal(line: Carrier) -> [f64; 2] {
    let [x, y] = direction(line);
    [0.0 - y, x]
}

/// The unit vector along the bisector of two points that have faces. Neither is rounded, since no angle at a
/// crossing is wide enough for a face.
pub(super) fn across([left, right]: [Place<'_>; 2]) -> [f64; 2] {
    normal(Carrier::new([left.at, right.at]))
}

/// The unit vector along the bisector of two lines, from whichever sum does not cancel.
fn between([left, right]: [Carrier; 2]) -> [f64; 2] {
    let [a, b] = [left, right].map(direction);
    if dot(a, b) <= 0.0 {
        return unit([b[0] - a[0], b[1] - a[1]]);
    }
    let way = if left.turn_to(right).is_positive() { 1.0 } else { -1.0 };
    unit([0.0 - way * (a[1] + b[1]), way * (a[0] + b[0]) + 0.0])
}

/// The height of a point above a line, times a power of two. It is right to twelve digits or more.
pub(super) fn height(point: Place<'_>, line: Carrier, factor: f64) -> f64 {
    let circle = Exact::new(Form::Around(point, Contact::Line(line)));
    match circle.ball {
        ball if ball.error < 1e-12 * ball.radius => ball.radius * factor,
        _ => circle.round(factor).radius,
    }
}
