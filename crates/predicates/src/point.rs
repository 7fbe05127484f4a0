use core::cmp::Ordering;

/// A point of the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Grows to the right.
    pub x: f64,
    /// Grows upwards.
    pub y: f64,
}

impl Point {
    /// The point at `(x, y)`.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Whether neither coordinate is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.x.is_finite() & self.y.is_finite()
    }

    /// The point halfway to `other`, correctly rounded.
    #[inline]
    pub fn midpoint(self, other: Self) -> Self {
        Self::new(self.x.midpoint(other.x) + 0.0, self.y.midpoint(other.y) + 0.0)
    }

    /// The distance to `other`, within two units in the last place.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        libm::hypot(self.x - other.x, self.y - other.y)
    }

    /// Orders by x, then by y. Along any line, this is the order of its points. The two zeros are equal.
    #[inline]
    pub fn compare_xy(self, other: Self) -> Ordering {
        let compare = |a: f64, b: f64| (a + 0.0).total_cmp(&(b + 0.0));
        compare(self.x, other.x).then_with(|| compare(self.y, other.y))
    }
}

impl From<Point> for [f64; 2] {
    #[inline]
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// Anything that can be read as a [`Point`], so that a slice of it can be used without a copy.
///
/// Arrays and tuples qualify, and so do the points of `geo-types` and `nalgebra` under the features
/// of those names. Their coordinates may be of any type that `f64` holds exactly, such as `f32` or `i32`.
pub trait AsPoint: Copy + Sync {
    /// The position. It must be the same on every call.
    fn to_point(self) -> Point;
}

impl AsPoint for Point {
    #[inline(always)]
    fn to_point(self) -> Point {
        self
    }
}

impl<T: Copy + Sync + Into<f64>> AsPoint for [T; 2] {
    #[inline(always)]
    fn to_point(self) -> Point {
        (self[0], self[1]).to_point()
    }
}

impl<T: Copy + Sync + Into<f64>> AsPoint for (T, T) {
    #[inline(always)]
    fn to_point(self) -> Point {
        Point::new(self.0.into(), self.1.into())
    }
}

#[cfg(feature = "geo-types")]
impl<T: geo_types::CoordNum + Sync + Into<f64>> AsPoint for geo_types::Coord<T> {
    #[inline(always)]
    fn to_point(self) -> Point {
        self.x_y().to_point()
    }
}

#[cfg(feature = "geo-types")]
impl<T: geo_types::CoordNum + Sync + Into<f64>> AsPoint for geo_types::Point<T> {
    #[inline(always)]
    fn to_point(self) -> Point {
        self.0.to_point()
    }
}

#[cfg(feature = "geo-types")]
impl From<Point> for geo_types::Coord {
    #[inline]
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

#[cfg(feature = "nalgebra")]
impl<T: nalgebra::Scalar + Copy + Sync + Into<f64>> AsPoint for nalgebra::Point2<T> {
    #[inline(always)]
    fn to_point(self) -> Point {
        self.coords.to_point()
    }
}

#[cfg(feature = "nalgebra")]
impl<T: nalgebra::Scalar + Copy + Sync + Into<f64>> AsPoint for nalgebra::Vector2<T> {
    #[inline(always)]
    fn to_point(self) -> Point {
        self.data.0[0].to_point()
    }
}
