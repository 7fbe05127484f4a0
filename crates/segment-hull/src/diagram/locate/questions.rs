//! The exact predicates of point location.

use predicates::real::{Question, Real, cross, dot};
use predicates::tangent::{CircleQuestion, Solution};
use predicates::{Point, Sign};

use crate::piece::{Form, Piece};
use crate::solve::{Recipe, Solver};
use crate::tree::Node;

/// Which sector of a node holds the query? Sector i starts at the ray of the node's piece i.
pub(super) struct Sector<'a> {
    pub(super) solver: &'a Solver<'a>,
    pub(super) node: &'a Node<Recipe>,
    pub(super) query: Point,
}

impl CircleQuestion for Sector<'_> {
    type Answer = usize;

    fn ask<T: Real>(
        &self,
        circle: &Solution<T>,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<usize> {
        let Self { solver, node, query } = self;
        let rays = node.triple.map(|piece| solver.piece(piece)).map(|piece| match piece.form {
            Form::Axis { quadrant } => solver.metric.axis(quadrant).map(number),
            Form::Slant { quadrant } => solver.metric.corner(quadrant).map(number),
            Form::Point { .. } if !matches!(node.event, Recipe::At(_)) => {
                circle.spoke(piece.anchor(), number)
            }
            Form::Point { .. } | Form::Line => piece.normal.vector(number),
        });
        let back = circle.spoke(*query, number);
        let mut is_past = [false; 3];
        for (is_past, ray) in is_past.iter_mut().zip(rays) {
            *is_past = !cross(back, ray).sign()?.is_negative();
        }
        if let Some(sector) = (0..3).find(|&ray| is_past[ray] && !is_past[(ray + 1) % 3]) {
            return Some(sector);
        }
        // All three rays are on one side of the query, so it is in the sector of half a turn or more.
        // That is the last, which leads to the root, except at the root itself.
        for sector in [2, 0, 1] {
            let (from, to) = (rays[sector], rays[(sector + 1) % 3]);
            let turn = cross(from, to).sign()?;
            if turn.is_negative() || (turn.is_zero() && dot(from, to).sign()?.is_negative()) {
                return Some(sector);
            }
        }
        Some(2)
    }
}

/// Is the first piece farther from the query than the second?
pub(super) struct DistanceGap<'a> {
    pub(super) solver: &'a Solver<'a>,
    pub(super) pieces: [&'a Piece; 2],
    pub(super) query: Point,
    /// In L2, whether to measure to the whole segments, and not to the point or the line alone.
    pub(super) to_owners: bool,
}

impl DistanceGap<'_> {
    /// A fraction that grows with the distance.
    fn measure<T: Real>(&self, piece: &Piece, number: impl Fn(f64) -> T + Copy) -> Option<[T; 2]> {
        let Self { solver, query, .. } = self;
        if solver.metric.is_square() || (!self.to_owners && piece.is_line()) {
            let (_, length, level) = solver.equation(piece, *query, number);
            return Some([-level, length]);
        } else if !self.to_owners {
            let offset = solver.offset(piece.anchor(), *query, number);
            return Some([dot(offset, offset).sqrt(), number(1.0)]);
        }
        let [from, to] = piece.segment.ends();
        let along = solver.offset(from, to, number);
        let [a, b] = [from, to].map(|end| solver.offset(end, *query, number));
        Some(if from == to || !dot(along, a).sign()?.is_positive() {
            [dot(a, a), number(1.0)]
        } else if !dot(along, b).sign()?.is_negative() {
            [dot(b, b), number(1.0)]
        } else {
            [cross(along, a) * cross(along, a), dot(along, along)]
        })
    }
}

impl Question for DistanceGap<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let (a, b) = (self.measure(self.pieces[0], number)?, self.measure(self.pieces[1], number)?);
        cross(a, b).sign()
    }
}
