use crate::Point;

/// An axis-aligned rectangle, such as a bounding box.
#[doc(alias("bounding box", "bbox", "AABB", "envelope"))]
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// The lower left corner.
    pub min: Point,
    /// The upper right corner.
    pub max: Point,
}

impl Rect {
    /// The bounding box of the points, or `None` if there are none. O(n).
    #[inline]
    pub fn around(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        let mut points = points.into_iter();
        let first = points.next()?;
        Some(points.fold(Self { min: first, max: first }, Self::including))
    }

    /// The smallest box that holds this one and `point`.
    #[inline]
    #[must_use]
    pub fn including(self, point: Point) -> Self {
        // Unlike `f64::min`, these are single instructions.
        let lower = |a: f64, b: f64| if b < a { b } else { a };
        let upper = |a: f64, b: f64| if b > a { b } else { a };
        Self {
            min: Point::new(lower(self.min.x, point.x), lower(self.min.y, point.y)),
            max: Point::new(upper(self.max.x, point.x), upper(self.max.y, point.y)),
        }
    }

    /// Whether `point` is inside and not on the border. A NaN is not.
    #[inline(always)]
    pub fn surrounds(self, point: Point) -> bool {
        (self.min.x < point.x)
            & (point.x < self.max.x)
            & (self.min.y < point.y)
            & (point.y < self.max.y)
    }

    /// The middle.
    pub fn center(self) -> Point {
        self.min.midpoint(self.max)
    }

    /// Half the width and half the height. Unlike the whole ones, they cannot overflow.
    pub fn half_size(self) -> [f64; 2] {
        [self.max.x.midpoint(-self.min.x), self.max.y.midpoint(-self.min.y)]
    }

    /// The corners, counter-clockwise from the lower left.
    pub fn corners(self) -> [Point; 4] {
        let Self { min, max } = self;
        [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
    }
}
