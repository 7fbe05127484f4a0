//! Signs of polynomials in the coordinates of a few points.
//!
//! The hot ones start with a filter of their own, which is cheaper than the general first stage.
//! In the proofs, u = 2^-53 and "depth" is as in the estimates of a [`Formula`]: a formula of depth k is off
//! by little more than k u times the sum of the magnitudes of its terms.

mod four;

use core::cmp::Ordering;

use crate::real::{Formula, ROUNDOFF, Ring, offsets, power_of_two, sign};
use crate::{Point, Sign, tally};

/// Positive if `a`, `b`, `c` turn counter-clockwise, negative if clockwise, zero if they are collinear.
#[doc(alias("orient2d", "orientation", "ccw"))]
#[inline(always)]
pub fn orient(a: Point, b: Point, c: Point) -> Sign {
    tally();
    let (value, error) = cross_estimate([a.x - c.x, a.y - c.y, b.x - c.x, b.y - c.y]);
    Sign::of_estimate(value, error).unwrap_or_else(|| orient_closely(a, b, c))
}

/// The filter of [`orient`]. It takes the x and y of `a - c` and `b - c`, and gives their cross product and a
/// bound on its error. There are no branches.
#[inline(always)]
pub fn cross_estimate([ax, ay, bx, by]: [f64; 4]) -> (f64, f64) {
    let (left, right) = (ax * by, ay * bx);
    // The depth is 4, and the last rounding cannot change the sign, which leaves u to spare for
    // rounding the bound. Underflow costs at most 2^-1075 a product. Overflow makes the bound infinite.
    (left - right, 4.0 * ROUNDOFF * (left.abs() + right.abs()) + f64::MIN_POSITIVE)
}

#[cold]
#[inline(never)]
fn orient_closely(a: Point, b: Point, c: Point) -> Sign {
    sign::<Cross, 4>(offsets(c, [a, b]))
}

/// Positive if `d` is inside the circle through the counter-clockwise points `a`, `b`, `c`, negative
/// if it is outside, zero if it is on it. Clockwise points give the opposite sign.
#[doc(alias("incircle"))]
#[inline(always)]
pub fn in_circle(a: Point, b: Point, c: Point, d: Point) -> Sign {
    tally();
    let (value, error) =
        in_circle_estimate([a.x - d.x, a.y - d.y, b.x - d.x, b.y - d.y, c.x - d.x, c.y - d.y]);
    Sign::of_estimate(value, error).unwrap_or_else(|| in_circle_closely(a, b, c, d))
}

/// The filter of [`in_circle`], for those who run it on many circles at once. It takes the x and y of
/// `a - d`, `b - d` and `c - d`, and gives a value and an error. If the value's magnitude is above the
/// error, its sign is right. There are no branches, so a loop over this can be vectorised.
#[inline(always)]
pub fn in_circle_estimate(offsets: [f64; 6]) -> (f64, f64) {
    let size = |first: usize| {
        offsets[first].abs() + offsets[first + 1].abs() + const { power_of_two(-240) }
    };
    let sizes = [size(0), size(2), size(4)];
    // The depth is 11. With A, B, C the sizes, the terms add up to at most A^2 BC + B^2 CA + C^2 AB, so the
    // error is below 11.1 u ABC (A + B + C). A product that underflows is off by 2^-1075, which the rest of
    // the 12 u covers since no size is below 2^-240. A term can overflow only if the sum of the sizes
    // passes 2^250, and then `sum` overflows too.
    let sum = (sizes[0] + sizes[1] + sizes[2]) * const { power_of_two(774) };
    let error =
        (sizes[0] * sizes[1] * sizes[2]) * (sum * const { 12.0 * ROUNDOFF * power_of_two(-774) });
    let [value] = InCircle::evaluate(offsets);
    (value, error)
}

/// The same with a bound that is cheaper, and looser where one point is far. `constant` makes a number of the kind.
#[inline(always)]
pub(crate) fn in_circle_by_lifts<T: Ring>(offsets: [T; 6], constant: impl Fn(f64) -> T) -> (T, T) {
    let [ax, ay, bx, by, cx, cy] = offsets;
    let [a, b, c] = [ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy];
    // The terms of a add up to at most a (b + c) / 2, so all do to ab + bc + ca, and the error is below 11.1 u
    // of that. What underflows is multiplied by at most a + b + c, which the `floor` covers. Doubling
    // makes the bound overflow before any term can.
    let floor = constant(const { power_of_two(-400) });
    let terms = (a + b + floor) * (c + floor) + a * b;
    let [value] = InCircle::evaluate(offsets);
    (value, (terms + terms) * constant(6.0 * ROUNDOFF))
}

#[cold]
#[inline(never)]
fn in_circle_closely(a: Point, b: Point, c: Point, d: Point) -> Sign {
    // Most ties of a grid are the corners of a box: they pair up one way in x and another way in y.
    let pairings = |[a, b, c, d]: [f64; 4]| {
        u8::from((a == b) & (c == d))
            | u8::from((a == c) & (b == d)) << 1
            | u8::from((a == d) & (b == c)) << 2
    };
    let (in_x, in_y) = (pairings([a.x, b.x, c.x, d.x]), pairings([a.y, b.y, c.y, d.y]));
    // If they pair up the same way in both, two points are equal, and that is a tie too.
    if (in_x != 0) & (in_y != 0) {
        return Sign::Zero;
    }
    sign::<InCircle, 6>(offsets(d, [a, b, c]))
}

/// Positive if `c` is inside the circle with diameter `ab`, negative if outside, zero if on it.
/// So it is positive when the angle at `c` is obtuse.
#[doc(alias("Gabriel"))]
#[inline]
pub fn in_diametral_circle(a: Point, b: Point, c: Point) -> Sign {
    tally();
    -sign::<Dot, 4>(offsets(c, [a, b]))
}

/// Compares the distance from `query` to `a` with that to `b`.
#[inline]
pub fn compare_distance(query: Point, a: Point, b: Point) -> Ordering {
    tally();
    let (value, error) =
        length_gap_estimate([a.x - query.x, a.y - query.y, b.x - query.x, b.y - query.y]);
    Sign::of_estimate(value, error)
        .unwrap_or_else(|| sign::<LengthGap, 4>(offsets(query, [a, b])))
        .into()
}

/// The difference of the squared lengths of two vectors whose parts were each rounded once, and a
/// bound on its error.
#[inline(always)]
fn length_gap_estimate([ax, ay, bx, by]: [f64; 4]) -> (f64, f64) {
    let (to_a, to_b) = (ax * ax + ay * ay, bx * bx + by * by);
    // Each square has depth 4; the rest is as for `orient`.
    (to_a - to_b, 5.0 * ROUNDOFF * (to_a + to_b) + f64::MIN_POSITIVE)
}

/// Compares how fast the ray from `site` through `query` nears the bisector of `site` and `a` with
/// how fast it nears that of `site` and `b`. The greatest is where the ray leaves the cell of `site`.
///
/// The rate for `a` is `(query - site) . (a - site) / |a - site|^2`. Neither may equal `site`.
pub fn compare_exits(site: Point, query: Point, a: Point, b: Point) -> Ordering {
    tally();
    sign::<ExitGap, 6>(offsets(site, [query, a, b])).into()
}

pub(crate) struct Cross;

impl Formula<4> for Cross {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn evaluate<T: Ring>([ax, ay, bx, by]: [T; 4]) -> [T; 1] {
        [ax * by - ay * bx]
    }
}

pub(crate) struct Dot;

impl Formula<4> for Dot {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn evaluate<T: Ring>([ax, ay, bx, by]: [T; 4]) -> [T; 1] {
        [ax * bx + ay * by]
    }
}

pub(crate) struct LengthGap;

impl Formula<4> for LengthGap {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn evaluate<T: Ring>([ax, ay, bx, by]: [T; 4]) -> [T; 1] {
        [(ax * ax + ay * ay) - (bx * bx + by * by)]
    }
}

struct InCircle;

impl Formula<6> for InCircle {
    const DEGREE: u32 = 4;

    #[inline(always)]
    fn evaluate<T: Ring>([ax, ay, bx, by, cx, cy]: [T; 6]) -> [T; 1] {
        [(ax * ax + ay * ay) * (bx * cy - by * cx)
            + (bx * bx + by * by) * (cx * ay - cy * ax)
            + (cx * cx + cy * cy) * (ax * by - ay * bx)]
    }
}

struct ExitGap;

impl Formula<6> for ExitGap {
    const DEGREE: u32 = 4;

    #[inline(always)]
    fn evaluate<T: Ring>([qx, qy, ax, ay, bx, by]: [T; 6]) -> [T; 1] {
        [(qx * ax + qy * ay) * (bx * bx + by * by) - (qx * bx + qy * by) * (ax * ax + ay * ay)]
    }
}

#[cfg(test)]
pub(crate) mod search;
#[cfg(test)]
mod tests;
