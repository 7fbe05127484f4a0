use crate::real::Real;
use crate::real::{Difference, Formula, ROUNDOFF, Ring, offsets, sign};
use crate::signs::{Cross, Dot, cross_estimate};
use crate::{Point, Sign, tally};

/// A directed line, held exactly: either through two points, or halfway between two.
///
/// Built from two equal points it is no line: every sign is zero, and it crosses nothing.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    /// The normal that points to the left.
    normal: [Difference; 2],
    /// The line passes through the midpoint of these.
    pub(crate) anchors: [Point; 2],
}

impl Line {
    /// The line from `from` towards `to`.
    #[inline]
    pub fn through(from: Point, to: Point) -> Self {
        Self { normal: [Difference(from.y, to.y), Difference(to.x, from.x)], anchors: [from; 2] }
    }

    /// The perpendicular bisector, directed so that `left` is on its left.
    #[inline]
    pub fn bisector(left: Point, right: Point) -> Self {
        Self { normal: offsets(right, [left]), anchors: [left, right] }
    }

    /// The same line, walked the other way.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { normal: self.normal.map(|Difference(a, b)| Difference(b, a)), ..self }
    }

    /// The line through `point` that is square to this one and has this one's direction on its left.
    /// So its [`side`](Self::side) is positive for what is further along than `point`.
    #[inline]
    #[must_use]
    pub fn across(self, point: Point) -> Self {
        let [Difference(a, b), y] = self.normal;
        Self { normal: [y, Difference(b, a)], anchors: [point; 2] }
    }

    /// The line through `point` with the direction of this one.
    #[inline]
    #[must_use]
    pub fn parallel(self, point: Point) -> Self {
        Self { anchors: [point; 2], ..self }
    }

    /// Positive if `point` is to the left, negative if to the right, zero if on the line.
    #[inline]
    pub fn side(&self, point: Point) -> Sign {
        tally();
        -sign::<Offset, 6>(self.seen_from(point))
    }

    /// The [`side`](Self::side) that a whole disk is on, if plain floats can tell. Where a small disk holds a
    /// crossing, this is far quicker than [`Crossing::side_of`](crate::Crossing::side_of).
    #[inline]
    pub fn side_of_disk(&self, center: Point, radius: f64) -> Option<Sign> {
        tally();
        let [a, b] = self.anchors;
        let term = |Difference(to, from): Difference, at: f64, ends: [f64; 2]| {
            let (normal, [first, second]) = (to - from, ends.map(|end| at - end));
            // The depth is 5, and the last rounding cannot change the sign. The radius counts twice.
            let slack =
                5.0 * ROUNDOFF * (first.abs() + second.abs()) + 2.5 * radius + f64::MIN_POSITIVE;
            (normal * (first + second), normal.abs() * slack)
        };
        let (x, y) = (
            term(self.normal[0], center.x, [a.x, b.x]),
            term(self.normal[1], center.y, [a.y, b.y]),
        );
        // Underflow costs 2^-1075 a product. The bound is far below the value, so it may not show an overflow.
        let value = x.0 + y.0;
        Sign::of_estimate(value, x.1 + y.1 + f64::MIN_POSITIVE).filter(|_| value.is_finite())
    }

    /// Positive if `other` heads to the left of this line, negative if to the right, zero if they are parallel.
    #[inline(always)]
    pub fn turn_to(&self, other: &Self) -> Sign {
        tally();
        let normals = self.normals(other);
        let (value, error) = cross_estimate(normals.map(|Difference(a, b)| a - b));
        Sign::of_estimate(value, error).unwrap_or_else(|| turn_closely(normals))
    }

    /// Positive if `other` heads forwards along this line, negative if backwards, zero if squarely across.
    #[inline]
    pub fn along(&self, other: &Self) -> Sign {
        tally();
        sign::<Dot, 4>(self.normals(other))
    }

    /// A point of the line, rounded: `from`, or the midpoint of `left` and `right`.
    pub fn anchor(&self) -> Point {
        self.anchors[0].midpoint(self.anchors[1])
    }

    /// The direction as a unit vector, rounded.
    #[inline]
    pub fn direction(&self) -> [f64; 2] {
        let mut normal = self.normal.map(|Difference(a, b)| a - b);
        if !normal.iter().all(|part| part.is_finite()) {
            normal = self.normal.map(|Difference(a, b)| a.midpoint(-b));
        }
        // Dividing first keeps the length from overflow and from the coarse subnormals.
        let longer = normal[0].abs().max(normal[1].abs());
        let [x, y] = normal.map(|part| part / longer);
        let length = libm::sqrt(x * x + y * y);
        [y / length + 0.0, -x / length + 0.0]
    }

    /// `[a, b, c]` such that the left of the line is where `2 (a x + b y) > c`, with x and y measured
    /// from `origin`. `length` turns the difference of two coordinates into a real.
    #[inline(always)]
    pub fn equation<T: Real>(&self, origin: Point, length: impl Fn(f64, f64) -> T) -> [T; 3] {
        equation(&self.seen_from(origin).map(|Difference(a, b)| length(a, b)))
    }

    /// The arguments of [`equation`], with `origin` as the origin.
    #[inline(always)]
    pub(crate) fn seen_from(&self, origin: Point) -> [Difference; 6] {
        let ([nx, ny], [ax, ay, bx, by]) = (self.normal, offsets(origin, self.anchors));
        [nx, ny, ax, ay, bx, by]
    }

    /// An input point near the line, as an origin that keeps the terms of a formula small.
    #[inline]
    pub(crate) fn origin(&self) -> Point {
        self.anchors[0]
    }

    #[inline(always)]
    fn normals(&self, other: &Self) -> [Difference; 4] {
        [self.normal[0], self.normal[1], other.normal[0], other.normal[1]]
    }
}

/// The coefficients `[a, b, c]` for which the left of a line is where `2 (a x + b y) > c`.
#[inline(always)]
pub(crate) fn equation<T: Ring>(line: &[T]) -> [T; 3] {
    [line[0], line[1], line[0] * (line[2] + line[4]) + line[1] * (line[3] + line[5])]
}

/// The constant of a line's equation, which is negative if the origin is on its left.
struct Offset;

impl Formula<6> for Offset {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn evaluate<T: Ring>(line: [T; 6]) -> [T; 1] {
        [equation(&line)[2]]
    }
}

#[cold]
#[inline(never)]
fn turn_closely(normals: [Difference; 4]) -> Sign {
    // A line is often set against itself, or against one with no direction. No filter can prove those zeros.
    let [a, b, c, d] = normals.map(|Difference(from, to)| [from, to]);
    let is_same = (a == c && b == d) || (a == [c[1], c[0]] && b == [d[1], d[0]]);
    if is_same || (c[0] == c[1] && d[0] == d[1]) { Sign::Zero } else { sign::<Cross, 4>(normals) }
}
