//! The two float stages, with error bounds that are derived from the formula itself.
//!
//! The *depth* k of a formula is the most roundings that reach one of its terms: 1 for an input, one
//! more than the deeper operand for a sum, and one more than both together for a product. If the
//! magnitudes of the terms add up to M, plain floats are off by at most `k u M / (1 - k u)`.
//!
//! The inputs are first scaled by a power of two to below 4, so nothing overflows. An underflow loses
//! under 2^-1070, which later factors multiply by less than 4^10 * 2^20: see [`UNDERFLOW`].
//! A difference that overflows makes the bound infinite or NaN, and no comparison with it succeeds.

use core::array::from_fn;
use core::num::Wrapping;

use super::{Difference, Formula};
use crate::real::{Compensated, Fusing, ROUNDOFF, Ring, power_of_two, ring_operations};
use crate::{Point, Sign};

/// More than all the underflows of a formula can cost together.
const UNDERFLOW: f64 = power_of_two(-960);

/// Evaluating a formula in this gives its depth, which the compiler folds to a constant.
#[derive(Clone, Copy)]
struct Depth(u32);

ring_operations! { Depth, |a, b|
    Add::add => Self(a.0.max(b.0) + 1),
    Sub::sub => Self(a.0.max(b.0) + 1),
    Mul::mul => Self(a.0 + b.0 + 1),
}

/// Evaluating a formula in this adds up the magnitudes of its terms.
#[derive(Clone, Copy)]
struct Magnitude(f64);

ring_operations! { Magnitude, |a, b|
    Add::add => Self(a.0 + b.0),
    Sub::sub => Self(a.0 + b.0),
    Mul::mul => Self(a.0 * b.0),
}

/// A formula's inputs, and the power of two that brings the largest near 1.
pub(super) struct Scaled<const N: usize> {
    inputs: [Difference; N],
    factor: f64,
    /// `1 / factor`.
    unit: f64,
}

impl<const N: usize> Scaled<N> {
    #[inline(always)]
    pub(super) fn new(inputs: [Difference; N]) -> Self {
        let mut largest = f64::MIN_POSITIVE;
        for Difference(a, b) in inputs {
            let size = (a - b).abs();
            largest = if size > largest { size } else { largest };
        }
        let exponent = (largest.to_bits() >> 52).min(2045);
        let (factor, unit) =
            (f64::from_bits((2046 - exponent) << 52), f64::from_bits(exponent << 52));
        Self { inputs, factor, unit }
    }

    #[inline(always)]
    pub(super) fn plain_sign<F: Formula<N>>(&self) -> Option<Sign> {
        let [value] = F::evaluate(self.plain());
        let [error] = self.errors::<F, 1>(plain_error);
        Sign::of_estimate(value, error).or_else(|| self.proves_zero(F::DEGREE, error))
    }

    #[inline(never)]
    pub(super) fn compensated_sign<F: Formula<N>>(&self) -> Option<Sign> {
        let [value] = F::evaluate(self.compensated());
        let [error] = self.errors::<F, 1>(compensated_error);
        Sign::of_estimate(value.high + value.low, error)
            .or_else(|| self.sign_from_low_bits::<F>(error))
    }

    /// Settles the ties of points with many digits. If the inputs are multiples of 2^-g, the value is
    /// a whole number of units of 2^-(g degree). One that is in doubt is at most twice the error, and if
    /// that is below 2^126 units, integers that wrap at 128 bits give it exactly.
    fn sign_from_low_bits<F: Formula<N>>(&self, error: f64) -> Option<Sign> {
        // The error is below 2^(exponent + 1). An infinity or a NaN has the exponent 1024.
        let exponent = (error.abs().to_bits() >> 52) as i32 - 1023;
        let grain = (u32::try_from(124 - exponent).ok()? / F::DEGREE).min(60) as i32;
        let mut on_grid = true;
        let mut units = |part: f64| {
            let units = (part * self.factor * power_of_two(grain)) as i64;
            on_grid &= units as f64 * power_of_two(-grain) * self.unit == part;
            i128::from(units)
        };
        let inputs = from_fn(|i| {
            let Compensated { high, low } = Compensated::sum(self.inputs[i].0, -self.inputs[i].1);
            Wrapping(units(high) + units(low))
        });
        on_grid.then(|| F::evaluate(inputs)[0].0.cmp(&0).into())
    }

    /// Settles the ties of grids. If the inputs are multiples of 2^-g, the value is a multiple of
    /// 2^-(g degree); and one that is in doubt is at most twice the error, so it may have to be zero.
    #[inline(always)]
    fn proves_zero(&self, degree: u32, error: f64) -> Option<Sign> {
        let grain = (40 / degree) as i32;
        let rounder = 1.5 * power_of_two(52 - grain);
        let mut on_grid = 4.0 * error < power_of_two(-grain * degree as i32);
        for Difference(a, b) in self.inputs {
            let Compensated { high, low } = Compensated::sum(a, -b);
            on_grid &=
                (low == 0.0) & (((high * self.factor + rounder) - rounder) * self.unit == high);
        }
        on_grid.then_some(Sign::Zero)
    }

    #[inline(always)]
    fn plain(&self) -> [f64; N] {
        from_fn(|i| (self.inputs[i].0 - self.inputs[i].1) * self.factor)
    }

    #[inline(always)]
    fn compensated(&self) -> [Compensated; N] {
        from_fn(|i| {
            let Compensated { high, low } = Compensated::sum(self.inputs[i].0, -self.inputs[i].1);
            Compensated { high: high * self.factor, low: low * self.factor }
        })
    }

    /// The error bound of each result, given the relative error for a depth.
    #[inline(always)]
    fn errors<F: Formula<N, R>, const R: usize>(&self, relative: impl Fn(f64) -> f64) -> [f64; R] {
        let plain = self.plain();
        let depths = F::evaluate([Depth(1); N]);
        let magnitudes = F::evaluate(from_fn(|i| Magnitude(plain[i].abs())));
        from_fn(|i| relative(f64::from(depths[i].0)) * magnitudes[i].0 + UNDERFLOW)
    }
}

/// The results of a formula in plain floats, for inputs that are counted in `unit` and so are below 4.
pub(crate) struct Plain<const R: usize> {
    pub(crate) values: [f64; R],
    pub(crate) errors: [f64; R],
    pub(crate) unit: f64,
    /// `1 / unit`.
    pub(crate) factor: f64,
}

impl<const R: usize> Plain<R> {
    #[inline(always)]
    pub(crate) fn of<F: Formula<N, R>, const N: usize>(inputs: [Difference; N]) -> Self {
        let scaled = Scaled::new(inputs);
        Self {
            values: F::evaluate(scaled.plain()),
            errors: scaled.errors::<F, R>(plain_error),
            unit: scaled.unit,
            factor: scaled.factor,
        }
    }
}

/// The first-order bound, and u more for the higher orders and for rounding the bound itself.
#[inline(always)]
fn plain_error(depth: f64) -> f64 {
    (depth + 1.0) * ROUNDOFF
}

/// Twice the first-order bound of [`Compensated`], which covers the higher orders.
#[inline(always)]
fn compensated_error(depth: f64) -> f64 {
    4.0 * depth * depth * ROUNDOFF * ROUNDOFF
}

/// `base` plus the point that a formula gives. A coordinate is correctly rounded if it is finite.
/// There are no branches, so a loop over this can be vectorised.
#[inline(always)]
pub(crate) fn estimate_point_by<F: Formula<N, 3>, const N: usize, const FUSED: bool>(
    base: Point,
    inputs: [Difference; N],
) -> Point
where
    Fusing<FUSED>: Ring,
{
    let scaled = Scaled::new(inputs);
    let inputs = scaled.compensated();
    let [Fusing(x), Fusing(y), Fusing(w)] = F::evaluate(from_fn(|i| Fusing::<FUSED>(inputs[i])));
    let [x_error, y_error, w_error] = scaled.errors::<F, 3>(compensated_error);
    let divisor = (w.normalized(), w_error);
    Point::new(
        add_quotient::<FUSED>(base.x, (x.normalized(), x_error), divisor, scaled.unit),
        add_quotient::<FUSED>(base.y, (y.normalized(), y_error), divisor, scaled.unit),
    )
}

/// `base + unit * top / bottom` correctly rounded, or NaN if the errors leave the rounding in doubt.
#[inline(always)]
pub(crate) fn add_quotient<const FUSED: bool>(
    base: f64,
    (top, top_error): (Compensated, f64),
    (bottom, bottom_error): (Compensated, f64),
    unit: f64,
) -> f64 {
    let inverse = 1.0 / bottom.high;
    let quotient = top.high * inverse;
    let back = Compensated::product_by::<FUSED>(quotient, bottom.high);
    let correction =
        ((((top.high - back.high) - back.low) + top.low) - quotient * bottom.low) * inverse;
    // With the divisor known to a quarter, the operands' errors move the quotient by at most 4/3 of
    // this sum. The division itself is off by under 40 u^2 of the quotient, which the other 2/3 cover,
    // since `top_error` is at least 100 u^2 of `top`.
    let divisor_known = 4.0 * bottom_error < bottom.high.abs();
    let error = 2.0 * (top_error + quotient.abs() * bottom_error) * inverse.abs();

    let sum = Compensated::sum(base, quotient * unit);
    let tail = sum.low + correction * unit;
    // The second term covers rounding the tail and the two ends; the third, underflow in unscaling.
    let error = error * unit + 4.0 * ROUNDOFF * tail.abs() + f64::MIN_POSITIVE;
    // Rounding is monotone, so if both ends of the interval round alike, all of it does.
    let (lowest, highest) = (sum.high + (tail - error), sum.high + (tail + error));
    if divisor_known & (lowest == highest) { lowest } else { f64::NAN }
}

#[cfg(test)]
mod tests;
