use core::cmp::Ordering;
use core::f64::consts::TAU;

use predicates::real::Real;
use predicates::tangent::HalfPlane;
use predicates::{Line, Point, Sign};

/// A direction of the plane, held exactly, as the normal on the left of two points.
///
/// Directions are ordered by their angle, counter-clockwise from the positive x axis. Two are equal
/// if their angles are.
#[derive(Clone, Copy, Debug)]
pub struct Direction {
    tail: Point,
    head: Point,
}

impl Direction {
    /// The positive x axis, which is the least direction.
    pub const EAST: Self = Self::of([1.0, 0.0]);
    /// The negative x axis.
    pub const WEST: Self = Self::of([-1.0, 0.0]);

    /// The direction of a vector, or `None` if that is zero or not finite.
    pub fn new(x: f64, y: f64) -> Option<Self> {
        (Point::new(x, y).is_finite() && (x != 0.0 || y != 0.0)).then_some(Self::of([x, y]))
    }

    /// The unit vector, rounded.
    pub fn unit(self) -> [f64; 2] {
        let [x, y] = self.line().direction();
        [0.0 - y, x]
    }

    /// The angle in radians, from 0 to 2π, rounded.
    pub fn angle(self) -> f64 {
        let [x, y] = self.unit();
        // The sign of y is lost if it underflows.
        let from_axis = libm::atan2(y.abs(), x);
        if self.is_upper() { from_axis } else { TAU - from_axis }
    }

    /// The direction half a turn away.
    #[must_use]
    pub fn opposite(self) -> Self {
        Self { tail: self.head, head: self.tail }
    }

    pub(crate) const fn of([x, y]: [f64; 2]) -> Self {
        Self { tail: Point::new(0.0, 0.0), head: Point::new(y, -x) }
    }

    /// The normal on the left of the way from `tail` to `head`, which must differ.
    #[inline]
    pub(crate) fn left_of(tail: Point, head: Point) -> Self {
        Self { tail, head }
    }

    /// The direction from one point to another, which must differ.
    pub(crate) fn towards(from: Point, to: Point) -> Self {
        Self { tail: Point::new(from.y, to.x), head: Point::new(to.y, from.x) }
    }

    /// The same normal after both points have been moved.
    pub(crate) fn mapped(self, map: impl Fn(Point) -> Point) -> Self {
        Self { tail: map(self.tail), head: map(self.head) }
    }

    /// Whether the angle is below π.
    #[inline]
    pub(crate) fn is_upper(self) -> bool {
        let Self { tail, head } = self;
        (head.x > tail.x) | ((head.x == tail.x) & (tail.y > head.y))
    }

    /// The sign of the cross product: positive if `other` is less than half a turn counter-clockwise.
    #[inline(always)]
    pub(crate) fn turn_to(self, other: Self) -> Sign {
        self.rise(other.tail, other.head)
    }

    /// Positive if `to` is farther in this direction than `from`.
    #[inline(always)]
    pub(crate) fn rise(self, from: Point, to: Point) -> Sign {
        self.line().turn_to(&Line::through(from, to))
    }

    /// A vector in this direction, of a moderate length.
    #[inline(always)]
    pub(crate) fn vector<T: Real>(self, number: impl Fn(f64) -> T) -> [T; 2] {
        self.ahead_of(self.tail).normal(number)
    }

    /// All that is farther in this direction than a point.
    #[inline(always)]
    pub(crate) fn ahead_of(self, point: Point) -> HalfPlane {
        HalfPlane::left_of(self.tail, self.head).through(point)
    }

    #[inline]
    fn line(self) -> Line {
        Line::through(self.tail, self.head)
    }
}

impl Ord for Direction {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.is_upper().cmp(&self.is_upper()).then_with(|| other.turn_to(*self).into())
    }
}

impl PartialOrd for Direction {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Direction {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Direction {}
