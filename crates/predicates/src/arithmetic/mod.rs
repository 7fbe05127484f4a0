//! One formula, three kinds of arithmetic.
//!
//! A [`Formula`] is written once, as a polynomial in differences of coordinates. It is evaluated in
//! floats ([`estimate`]), then with a second word that carries the rounding errors ([`compensated`]),
//! and last in integers ([`exact`]). Each stage answers only if its error bound leaves no doubt.

mod compensated;
mod estimate;
mod exact;
mod integer;

use core::array::from_fn;
use core::ops::{Add, Mul, Sub};

use crate::{Point, Sign};
pub(crate) use compensated::Compensated;
use estimate::Scaled;
pub(crate) use estimate::{Plain, add_quotient, estimate_point};
pub(crate) use exact::over_lengths;

/// The largest relative error of one rounding, called u in the proofs.
pub(crate) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// 2^`exponent`, for the exponents of normal doubles.
#[inline(always)]
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// A kind of number that formulas can be evaluated in.
pub(crate) trait Ring:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Ring for T {}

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
    let estimate = estimate_point::<F, N>(base, inputs);
    if estimate.is_finite() { Some(estimate) } else { exact::round_point::<F, N>(base, &inputs) }
}

/// Implements `+`, `-` and `*` for a kind of number, each as one expression in the two operands.
macro_rules! ring_operations {
    ($number:ty, |$a:ident, $b:ident| $($name:ident::$method:ident => $body:expr,)+) => {$(
        impl core::ops::$name for $number {
            type Output = Self;

            #[inline(always)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "error bounds add up under subtraction")]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    )+};
}
pub(crate) use ring_operations;
