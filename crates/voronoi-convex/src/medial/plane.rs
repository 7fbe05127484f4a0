//! The conflict test of the medial axis.
//!
//! The depth inside a side is linear in x and y, so over the polygon it is a plane that rises at 45
//! degrees. The medial axis is the ridges of the roof that those planes make.

use predicates::real::{Question, Real, Ring, Rough, decide, dot, scale_for, vector};
use predicates::tangent::HalfPlane;
use predicates::{Line, Point, Sign};

/// A side of the polygon, with the inside on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) from: Point,
    pub(super) to: Point,
    /// The inward normal, of length 1. Each part is within 8 u.
    normal: [f64; 2],
}

impl Side {
    pub(super) fn new(from: Point, to: Point) -> Self {
        let [x, y] = Line::through(from, to).direction();
        Self { from, to, normal: [-y, x] }
    }

    pub(super) fn line(&self) -> Line {
        Line::through(self.from, self.to)
    }

    #[inline(always)]
    pub(super) fn inside(&self) -> HalfPlane {
        HalfPlane::left_of(self.from, self.to)
    }
}

/// Positive if the circle that touches three sides, in ring order, crosses the line of `new`.
///
/// Where three sides have no circle inside them all, this carries on through infinity: it is the
/// orientation of four points on a cylinder, whose order round it is that of the normals.
#[inline(always)]
pub(super) fn conflict([a, b, c]: [&Side; 3], new: &Side) -> Sign {
    predicates::tally();
    let (value, error) = estimate_conflict([a, b, c], new);
    let quick = Rough::within(value, error).sign().filter(|_| value.is_finite());
    -quick.or_else(|| decide(&Conflict([a, b, c, new]))).unwrap_or(Sign::Zero)
}

/// The determinant in floats, and a bound on its error.
#[inline(always)]
fn estimate_conflict([a, b, c]: [&Side; 3], new: &Side) -> (f64, f64) {
    // For each side: its normal less that of `new`, and how deep the start of `new` is outside it.
    let row = |side: &Side| {
        let ([u, v], [x, y]) = (side.normal, [side.from.x - new.from.x, side.from.y - new.from.y]);
        ([u - new.normal[0], v - new.normal[1], u * x + v * y], x.abs() + y.abs())
    };
    let rows = [row(a), row(b), row(c)];
    // A difference of normals is off by under 19 u, and a depth by under 12 u of its length L. With T the
    // size of a difference plus twice its error, a minor is at most T T' and is off by 19 u (T + T') and two
    // roundings. Three more roundings follow. Underflow costs 2^-1075 a product, times a minor below 17.
    let size = |i: usize| rows[i].0[0].abs() + rows[i].0[1].abs() + 20.0 * f64::EPSILON;
    let term = |i: usize, j: usize, k: usize| {
        rows[i].1 * (size(j) * size(k)) + rows[i].0[2].abs() * (size(j) + size(k))
    };
    let error =
        10.0 * f64::EPSILON * (term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)) + f64::MIN_POSITIVE;
    (determinant(rows.map(|row| row.0)), error)
}

struct Conflict<'a>([&'a Side; 4]);

impl Question for Conflict<'_> {
    type Answer = Sign;

    #[inline(always)]
    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let Side { from, to, .. } = *self.0[3];
        let scale = scale_for((to.x - from.x).abs().max((to.y - from.y).abs()));
        let [a, b, c, [x, y, length, _]] = roofs(self.0, scale, number);
        // The rows of the quick test, each times the two lengths that it was divided by.
        let row =
            |[u, v, own, offset]: [T; 4]| [u * length - x * own, v * length - y * own, offset];
        determinant([row(a), row(b), row(c)]).sign()
    }
}

#[inline(always)]
fn determinant<T: Ring>([a, b, c]: [[T; 3]; 3]) -> T {
    a[2] * (b[0] * c[1] - b[1] * c[0])
        + b[2] * (c[0] * a[1] - c[1] * a[0])
        + c[2] * (a[0] * b[1] - a[1] * b[0])
}

/// `[a, b, l, c]` for each plane `a x + b y - l depth = c`, as seen from the start of the last side.
#[inline(always)]
fn roofs<T: Real>(sides: [&Side; 4], scale: f64, number: impl Fn(f64) -> T + Copy) -> [[T; 4]; 4] {
    let mut roofs = [[number(0.0); 4]; 4];
    for (roof, side) in roofs.iter_mut().zip(sides) {
        let normal @ [a, b] = side.inside().normal(number);
        let offset = vector(sides[3].from, side.from, scale, number);
        *roof = [a, b, dot(normal, normal).sqrt(), dot(normal, offset)];
    }
    roofs
}

#[cfg(test)]
mod tests;
