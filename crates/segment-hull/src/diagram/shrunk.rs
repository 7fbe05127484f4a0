//! A smaller copy of a diagram, for the work in plain floats that would overflow at full size.

use dcel::Window;
use predicates::{Point, Rect, Segment};

use super::SegmentDiagram;
use crate::solve::Solver;

/// A power of two, so that all but the least coordinates keep their bits.
pub(super) const SHRINK: f64 = 1.0 / (1_u64 << 32) as f64;

/// The largest coordinate after shrinking.
const LARGEST: f64 = f64::MAX * SHRINK;

pub(super) fn scaled(point: Point, factor: f64) -> Point {
    Point::new(point.x * factor, point.y * factor)
}

impl SegmentDiagram {
    /// Whether the segments, or these points, come near the end of the range of doubles. O(h).
    pub(super) fn may_overflow(&self, points: &[Point]) -> bool {
        let ends = self.pieces.iter().flat_map(|piece| piece.segment.ends());
        ends.chain(points.iter().copied()).any(|point| point.x.abs().max(point.y.abs()) > LARGEST)
    }

    /// The shrunk diagram, and a box that holds the shrunk window. `None` if there is no need.
    pub(super) fn shrunk_with(&self, window: &Window) -> Option<(Self, Window)> {
        let Rect { min, max } = window.bounds();
        if !self.may_overflow(&[min, max]) {
            return None;
        }
        let mut shrunk = self.clone();
        for piece in &mut shrunk.pieces {
            let [from, to] = piece.segment.ends().map(|end| scaled(end, SHRINK));
            piece.segment = Segment::new(from, to);
        }
        for circle in shrunk.circles.iter_mut().chain([&mut shrunk.disk.circle]) {
            (circle.center, circle.radius) =
                (scaled(circle.center, SHRINK), circle.radius * SHRINK);
        }
        shrunk.scale = Solver::new(&shrunk.pieces, self.metric).scale;
        let widened = |corner: Point, step: fn(f64) -> f64| {
            let [x, y] =
                [corner.x, corner.y].map(|value| step(value * SHRINK).clamp(-LARGEST, LARGEST));
            Point::new(x, y)
        };
        let bounds = Rect { min: widened(min, f64::next_down), max: widened(max, f64::next_up) };
        Some((shrunk, Window::rect(bounds).ok()?))
    }
}
