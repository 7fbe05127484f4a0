//! Polynomials in differences of coordinates, which need no heap at any stage.
//!
//! A [`Formula`] is evaluated in floats, then with a second word that carries the rounding errors
//! (both in [`estimate`]), and last in integers ([`exact`]).
//!
//! It could be asked as a [`Question`](super::Question), but having no roots and no branches buys two
//! things. Its error bound follows from its shape, so no operation has to carry one. And its size is
//! known beforehand, so its integers fit on the stack.

mod estimate;
mod exact;
mod integer;

use core::array::from_fn;

use super::Ring;
use crate::{Point, Sign};
use estimate::Scaled;
pub(crate) use estimate::{Plain, add_quotient, estimate_point_by};
pub(crate) use exact::over_lengths;

/// Homogeneous polynomials, each with fewer than 2^20 terms when multiplied out.
///
/// One result is a value whose sign is wanted. Three are `[x, y, w]` for the point `(x, y) / w`.
pub(crate) trait Formula<const INPUTS: usize, const RESULTS: usize = 1> {
    /// The degree of the first result, at most 10. That of `w` is one less.
    const DEGREE: u32;

    fn evaluate<T: Ring>(inputs: [T; INPUTS]) -> [T; RESULTS];
}

/// The first number minus the second, not yet rounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Difference(pub(crate) f64, pub(crate) f64);

/// The x and y of each point, as seen from `origin`.
#[inline(always)]
pub(crate) fn offsets<const POINTS: usize, const PARTS: usize>(
    origin: Point,
    points: [Point; POINTS],
) -> [Difference; PARTS] {
    const { assert!(PARTS == 2 * POINTS) };
    from_fn(|i| match i % 2 {
        0 => Difference(points[i / 2].x, origin.x),
        _ => Difference(points[i / 2].y, origin.y),
    })
}

/// The exact sign of a formula.
#[inline(always)]
pub(crate) fn sign<F: Formula<N>, const N: usize>(inputs: [Difference; N]) -> Sign {
    let scaled = Scaled::new(inputs);
    (scaled.plain_sign::<F>())
        .or_else(|| scaled.compensated_sign::<F>())
        .unwrap_or_else(|| exact::sign::<F, N>(&inputs))
}

/// `base` plus the point that a formula gives, correctly rounded, or `None` if its `w` is zero.
#[inline]
pub(crate) fn round_point<F: Formula<N, 3>, const N: usize>(
    base: Point,
    inputs: [Difference; N],
) -> Option<Point> {
    let estimate = estimate_point_by::<F, N, false>(base, inputs);
    if estimate.is_finite() { Some(estimate) } else { exact::round_point::<F, N>(base, &inputs) }
}
