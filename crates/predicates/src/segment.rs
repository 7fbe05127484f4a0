use core::cmp::Ordering;

use crate::real::{offsets, sign};
use crate::signs::LengthGap;
use crate::{AsPoint, Point, tally};

/// A closed line segment. Its ends may be equal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Segment {
    /// One end.
    pub from: Point,
    /// The other end.
    pub to: Point,
}

impl Segment {
    /// The segment between two points.
    #[inline]
    pub const fn new(from: Point, to: Point) -> Self {
        Self { from, to }
    }

    /// Both ends.
    #[inline]
    pub const fn ends(self) -> [Point; 2] {
        [self.from, self.to]
    }

    /// Whether no coordinate is NaN or infinite.
    #[inline(always)]
    pub fn is_finite(self) -> bool {
        self.from.is_finite() & self.to.is_finite()
    }

    /// Compares the lengths of two finite segments, exactly.
    pub fn compare_length(self, other: Self) -> Ordering {
        tally();
        let [[a, b], [c, d]] = [self, other].map(|Self { from, to }| offsets(from, [to]));
        sign::<LengthGap, 4>([a, b, c, d]).into()
    }

    /// The point of the segment that is nearest to `query`, in plain floats.
    pub fn nearest(self, query: Point) -> Point {
        let Self { from, to } = self;
        let length = from.distance(to);
        let (x, y) = ((to.x - from.x) / length, (to.y - from.y) / length);
        match (query.x - from.x) * x + (query.y - from.y) * y {
            along if along >= length => to,
            along if along > 0.0 => Point::new(from.x + along * x, from.y + along * y),
            _ => from,
        }
    }
}

/// Anything that can be read as a [`Segment`], so that a slice of it can be used without a copy.
///
/// A pair of anything that is [`AsPoint`] qualifies, as do `[x1, y1, x2, y2]`, a [`Point`] as a
/// segment of no length, and `geo_types::Line` under the feature of that name.
pub trait AsSegment: Copy + Sync {
    /// The segment. It must be the same on every call.
    fn to_segment(self) -> Segment;
}

impl AsSegment for Segment {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        self
    }
}

impl AsSegment for Point {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        Segment::new(self, self)
    }
}

impl<P: AsPoint> AsSegment for [P; 2] {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        (self[0], self[1]).to_segment()
    }
}

impl<P: AsPoint> AsSegment for (P, P) {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        Segment::new(self.0.to_point(), self.1.to_point())
    }
}

impl<T: Copy + Sync + Into<f64>> AsSegment for [T; 4] {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        ((self[0], self[1]), (self[2], self[3])).to_segment()
    }
}

#[cfg(feature = "geo-types")]
impl<T: geo_types::CoordNum + Sync + Into<f64>> AsSegment for geo_types::Line<T> {
    #[inline(always)]
    fn to_segment(self) -> Segment {
        (self.start, self.end).to_segment()
    }
}
