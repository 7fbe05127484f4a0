//! A circle well outside a small window, at which edges are cut off before they are traced.
//!
//! An edge that crosses the hull runs on to the far side of the Earth, and tracing all of that would take far
//! longer than the window does. So a cell keeps its parts within the fence, and is closed along that.

use std::f64::consts::{PI, TAU};

use predicates::{AsPoint, Point};

use crate::area::signed_area;
use crate::ball::Ball;
use crate::bisector::Bisector;
use crate::draw::Knot;
use crate::ellipsoid::Ellipsoid;
use crate::vector::Vector;

/// In radii of the window. Those are the fence, and how near an edge must come to count as in the window.
const FENCE: f64 = 2.2;
const NEAR: f64 = 1.05;

/// A cell with an edge in the window has from none to 85% of the ground within the fence.
const CELL_SHARE: f64 = 0.4;

/// In radians, between the corners along the fence.
const STEP: f64 = PI / 6.0;

#[derive(Clone, Copy)]
pub(super) struct Fence<'a> {
    earth: &'a Ellipsoid,
    pub(super) ball: Ball,
    axes: [Vector; 2],
}

/// The part of an edge that is within the fence.
pub(super) struct Kept {
    pub(super) ends: [Knot; 2],
    /// Whether it comes to the window.
    pub(super) is_near: bool,
}

impl<'a> Fence<'a> {
    /// `None` if the window is large, or near a pole.
    pub(super) fn round(earth: &'a Ellipsoid, Ball { center, radius }: Ball) -> Option<Self> {
        // Far from two sites that are close, rounding moves their bisector by metres.
        let ball = Ball { center, radius: FENCE * radius.max(1e-4 * earth.radius) };
        let is_small =
            ball.radius <= 0.2 * earth.radius && 3.0 * ball.radius <= center.x.hypot(center.y);
        is_small.then(|| Self { earth, ball, axes: earth.up(center).frame() })
    }

    /// How far a spot is from the middle, through the ground.
    pub(super) fn chord(&self, spot: Vector) -> f64 {
        (spot - self.ball.center).length()
    }

    pub(super) fn is_near(&self, chord: f64) -> bool {
        chord <= NEAR / FENCE * self.ball.radius
    }

    /// What is kept of the edge between two knots of a bisector.
    pub(super) fn keep(
        &self,
        bisector: &Bisector<'_>,
        ends @ [from, to]: [Knot; 2],
    ) -> Option<Kept> {
        let middle = from.at.midpoint(to.at);
        let foot =
            middle + (bisector.angle_of(self.ball.center) - middle + PI).rem_euclid(TAU) - PI;
        let room = 1.1 * self.ball.radius / self.earth.radius;
        if foot + room < from.at.min(to.at) || foot - room > from.at.max(to.at) {
            return None;
        }
        let aside = self.chord(bisector.at(foot));
        let half = (self.ball.radius.powi(2) - aside * aside).sqrt() / self.earth.radius;
        // That is no number if it passes outside.
        if !(foot - half < from.at.max(to.at) && from.at.min(to.at) < foot + half) {
            return None;
        }
        let nearest = match foot {
            _ if from.at < foot && foot < to.at => aside,
            _ => self.chord(from.spot).min(self.chord(to.spot)),
        };
        let cut = |end: Knot| match end.at.clamp(foot - half, foot + half) {
            at if at == end.at => end,
            at => Knot::new(self.earth, at, bisector.at(at)),
        };
        Some(Kept { ends: ends.map(cut), is_near: self.is_near(nearest) })
    }

    fn seen(&self, place: Point) -> [f64; 2] {
        let way = self.earth.spot(place) - self.ball.center;
        self.axes.map(|axis| way.dot(axis) / self.ball.radius)
    }

    fn place(&self, angle: f64) -> Point {
        let (sin, cos) = angle.sin_cos();
        let step = (self.axes[0] * cos + self.axes[1] * sin) * self.ball.radius;
        self.earth.rounded_place(self.earth.travel(self.ball.center, step))
    }

    /// Adds the corners along the fence from the end of a path to a place, the short way round.
    pub(super) fn lead(&self, path: &mut Vec<Point>, to: Point) {
        let Some(&from) = path.last() else { return };
        let ([a, b], [c, d]) = (self.seen(from), self.seen(to));
        let (start, turn) = (b.atan2(a), (a * d - b * c).atan2(a * c + b * d));
        let count = (turn.abs() / STEP) as u32 + 1;
        path.extend(
            (1..count).map(|step| self.place(start + turn * f64::from(step) / f64::from(count))),
        );
    }

    /// All of the fence, counter-clockwise.
    pub(super) fn ring(&self) -> Vec<Point> {
        (0..12).map(|step| self.place(f64::from(step) * STEP)).collect()
    }

    /// The short way may have been the wrong one. This gives the rings that then make up for it.
    pub(super) fn missing(&self, path: &[Point]) -> impl Iterator<Item = Vec<Point>> + use<> {
        let seen = Vec::from_iter(path.iter().map(|&place| self.seen(place).to_point()));
        let count = (CELL_SHARE - signed_area(&seen) / PI).round();
        let mut ring = if count == 0.0 { Vec::new() } else { self.ring() };
        if count < 0.0 {
            ring.reverse();
        }
        std::iter::repeat_n(ring, count.abs() as usize)
    }
}
