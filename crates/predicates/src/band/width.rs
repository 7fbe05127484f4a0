//! Widths that keep their precision at every scale, with no heap.
//!
//! All the cancellation is in polynomials, which are evaluated in integers. That takes microseconds.

use core::array::from_fn;

use crate::crossing::Meet;
use crate::real::{Formula, Ring, offsets, over_lengths};
use crate::{Crossing, Point};

/// How much farther `outer` is from `center` than `inner` is, within six units in the last place.
pub fn annulus_width(center: &Crossing, inner: Point, outer: Point) -> f64 {
    let (lines, across) = (center.seen_from(inner), offsets::<1, 2>(inner, [outer]));
    over_lengths::<RadiusGap, 14>(&from_fn(|i| if i < 12 { lines[i] } else { across[i - 12] }))
}

/// How far `left` is to the left of the line through `right` that heads as from `a` to `b`, within
/// six units in the last place. It is zero if `a` and `b` are equal.
pub fn strip_width([a, b]: [Point; 2], right: Point, left: Point) -> f64 {
    let ([x, y], [across_x, across_y]) = (offsets(a, [b]), offsets(right, [left]));
    over_lengths::<Height, 4>(&[x, y, across_x, across_y])
}

/// R - r = (R^2 - r^2) / (R + r), with the inner point as the origin.
struct RadiusGap;

impl Formula<14, 5> for RadiusGap {
    const DEGREE: u32 = 4;

    #[inline(always)]
    fn evaluate<T: Ring>(inputs: [T; 14]) -> [T; 5] {
        let [x, y, w] = Meet::evaluate(from_fn(|i| inputs[i]));
        let (far_x, far_y) = (inputs[12] * w - x, inputs[13] * w - y);
        [inputs[12] * (far_x - x) + inputs[13] * (far_y - y), x, y, far_x, far_y]
    }
}

/// Twice a cross product, over twice the length of its first vector.
struct Height;

impl Formula<4, 5> for Height {
    const DEGREE: u32 = 2;

    #[inline(always)]
    fn evaluate<T: Ring>([x, y, across_x, across_y]: [T; 4]) -> [T; 5] {
        let cross = x * across_y - y * across_x;
        [cross + cross, x, y, x, y]
    }
}
