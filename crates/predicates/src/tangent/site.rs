//! What a circle can touch.

use crate::real::{Real, scale_for};
use crate::{Line, Point};

/// A point or a line. A segment is three sites: its two ends, and its line from the side in question.
#[derive(Clone, Copy, Debug)]
pub enum Site {
    /// The circle passes through it.
    Point(Point),
    /// The circle lies in the half-plane, and touches its border.
    Line(HalfPlane),
}

/// The left side of a directed line, held exactly.
#[derive(Clone, Copy, Debug)]
pub struct HalfPlane {
    pub(super) anchor: Point,
    /// The border runs as from the first to the second.
    pub(super) heading: [Point; 2],
}

impl Site {
    /// The point, or the [`anchor`](HalfPlane::anchor) of the line.
    #[inline(always)]
    pub fn anchor(&self) -> Point {
        match self {
            Self::Point(point) => *point,
            Self::Line(line) => line.anchor,
        }
    }

    #[inline]
    pub(super) fn passes_through(&self, point: Point) -> bool {
        match self {
            Self::Point(own) => *own == point,
            Self::Line(line) => line.line().turn_to(&Line::through(line.anchor, point)).is_zero(),
        }
    }
}

impl HalfPlane {
    /// The left of the line from `from` towards `to`, which must differ.
    #[inline(always)]
    pub fn left_of(from: Point, to: Point) -> Self {
        Self { anchor: from, heading: [from, to] }
    }

    /// The half-plane that faces the same way, with its border through `anchor`.
    #[inline(always)]
    #[must_use]
    pub fn through(self, anchor: Point) -> Self {
        Self { anchor, ..self }
    }

    /// A point of the border: `from`, or the one that it was moved [`through`](Self::through).
    #[inline(always)]
    pub fn anchor(&self) -> Point {
        self.anchor
    }

    /// The border, with the half-plane on its left.
    #[inline]
    pub fn line(&self) -> Line {
        Line::through(self.heading[0], self.heading[1]).parallel(self.anchor)
    }

    /// A normal that points into the half-plane, of a moderate length.
    #[inline(always)]
    pub fn normal<T: Real>(&self, number: impl Fn(f64) -> T) -> [T; 2] {
        self.scaled_normal(self.scale(), number)
    }

    #[inline(always)]
    pub(super) fn scaled_normal<T: Real>(&self, scale: f64, number: impl Fn(f64) -> T) -> [T; 2] {
        let [tail, head] = self.heading;
        let [x, y] = [number(tail.y) - number(head.y), number(head.x) - number(tail.x)];
        if scale == 1.0 { [x, y] } else { [x * number(scale), y * number(scale)] }
    }

    #[inline(always)]
    pub(super) fn scale(&self) -> f64 {
        let [x, y] = self.rounded_heading(1.0);
        scale_for(if x.abs() > y.abs() { x.abs() } else { y.abs() })
    }

    /// Each part keeps its sign, or underflows. So lines that face away from each other never get a
    /// positive dot product.
    #[inline(always)]
    pub(super) fn rounded_heading(&self, scale: f64) -> [f64; 2] {
        let [tail, head] = self.heading;
        [(head.x - tail.x) * scale, (head.y - tail.y) * scale]
    }
}
