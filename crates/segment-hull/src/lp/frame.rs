//! Coordinates in which the segments are near the origin and about 1 across, at any scale.

use predicates::real::normalizer;
use predicates::{Point, Rect, Segment};

#[derive(Clone, Copy)]
pub(super) struct Frame {
    origin: Point,
    /// Powers of two. One alone could not bring a subnormal size up to 1.
    scales: [f64; 2],
    /// The longer side of the box, in this frame.
    pub(super) size: f64,
}

impl Frame {
    pub(super) fn new(origin: Point, Rect { min, max }: Rect) -> Self {
        let size = (max.x - min.x).max(max.y - min.y).min(f64::MAX);
        let first = normalizer(size);
        let second = normalizer(size * first);
        Self { origin, scales: [first, second], size: size * first * second }
    }

    pub(super) fn local(&self, point: Point) -> Point {
        let [first, second] = self.scales;
        // Shrinking comes before the difference and growing after it, so neither overflows.
        let local = |value: f64, origin: f64| match first < 1.0 {
            true => (value * first - origin * first) * second,
            false => (value - origin) * first * second,
        };
        Point::new(local(point.x, self.origin.x), local(point.y, self.origin.y))
    }

    pub(super) fn local_segment(&self, segment: Segment) -> Segment {
        Segment::new(self.local(segment.from), self.local(segment.to))
    }

    /// The inverse of [`local`](Self::local). A coordinate beyond the range of doubles is infinite.
    pub(super) fn place(&self, point: Point) -> Point {
        let place = |value: f64, origin: f64| match self.length(value) {
            offset if offset.is_finite() => origin + offset,
            _ => 2.0 * (origin / 2.0 + self.length(value / 2.0)),
        };
        Point::new(place(point.x, self.origin.x), place(point.y, self.origin.y))
    }

    /// A length of this frame, in the units of the input.
    pub(super) fn length(&self, local: f64) -> f64 {
        local / self.scales[1] / self.scales[0]
    }
}
