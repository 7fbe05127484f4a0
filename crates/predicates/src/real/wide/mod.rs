//! Over 200 bits and a bound on their error, for the near-ties that 100 bits cannot settle.
//!
//! Symmetric input is full of them: its values would be zero but for the rounding of the coordinates.
//! This stage is tens of times quicker than the exact one. Its exponent has no limit.

mod mantissa;
#[cfg(test)]
mod tests;

use core::ops::Neg;

use super::Real;
use super::bounded::SAFETY;
use super::float::square_root;
use crate::Sign;
use crate::real::{Compensated, ROUNDOFF, power_of_two, ring_operations};
use mantissa::{BITS, Mantissa};

/// The last place of a mantissa.
const LAST_PLACE: f64 = power_of_two(-(BITS as i32));

/// Errors are scaled down no further than this, so that none underflows.
const LEAST_ERROR: f64 = power_of_two(-400);

/// The number `(±mantissa / 2^256 ± error) * 2^exponent`. The error stays zero for as long as nothing
/// has been dropped, so it proves some ties.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide {
    /// Zero, or a fraction from 1/4 to below 1/2. The spare bit holds a carry or a sign.
    mantissa: Mantissa,
    exponent: i64,
    error: f64,
    is_negative: bool,
}

/// At least `error * 2^exponent`.
#[inline(always)]
fn scaled(error: f64, exponent: i64) -> f64 {
    let factor =
        if exponent > 1000 { f64::INFINITY } else { power_of_two(exponent.max(-600) as i32) };
    if error == 0.0 { 0.0 } else { error * factor + LEAST_ERROR }
}

impl Wide {
    /// Its exponent is below any other, so that a sum with it is the other operand.
    const ZERO: Self =
        Self { mantissa: Mantissa::ZERO, exponent: -1 << 40, error: 0.0, is_negative: false };

    /// Normalises a mantissa that is below 1/2.
    #[inline(always)]
    fn new(mantissa: Mantissa, exponent: i64, error: f64, is_negative: bool) -> Self {
        let error = error * SAFETY;
        if mantissa.is_zero() {
            return Self::about_zero(error, exponent);
        }
        let (mantissa, shift) = mantissa.normalized();
        Self {
            mantissa,
            exponent: exponent - i64::from(shift),
            error: error * power_of_two(shift as i32),
            is_negative,
        }
    }

    /// Here it is the error that is normalised, or its powers would underflow.
    #[cold]
    fn about_zero(error: f64, exponent: i64) -> Self {
        let (error, more) = libm::frexp(error);
        if error == 0.0 {
            Self::ZERO
        } else {
            Self { exponent: exponent + i64::from(more), error, ..Self::ZERO }
        }
    }

    /// `value * 2^exponent`. A NaN or an infinity is in doubt.
    #[inline(always)]
    fn of(value: f64, exponent: i64) -> Self {
        let bits = value.abs().to_bits();
        let (field, fraction) = ((bits >> 52) as i64, bits & ((1 << 52) - 1));
        let top = (fraction | u64::from(field != 0) << 52) << 10;
        let error = if value.is_finite() { 0.0 } else { f64::INFINITY };
        Self::new(Mantissa([0, 0, 0, top]), exponent + field.max(1) - 1021, error, value < 0.0)
    }

    /// The mantissa as a double, which is off by under 2 u of itself.
    #[inline(always)]
    fn size(self) -> f64 {
        self.mantissa.top() as i64 as f64 * power_of_two(-64)
    }

    #[inline(always)]
    fn signed_size(self) -> f64 {
        if self.is_negative { -self.size() } else { self.size() }
    }

    #[inline(never)]
    fn sum(a: &Self, b: &Self, subtract: bool) -> Self {
        let is_swapped = a.exponent < b.exponent;
        let (large, small) = if is_swapped { (b, a) } else { (a, b) };
        // Both are brought below 1/4, so the top bit of the result is its sign.
        let exponent = large.exponent + 1;
        let (first, dropped) = large.mantissa.shifted_down(1);
        let (second, more) = small.mantissa.shifted_down(exponent.abs_diff(small.exponent));
        let inherited = 0.5 * large.error + scaled(small.error, small.exponent - exponent);
        let error = inherited + f64::from(u8::from(dropped) + u8::from(more)) * LAST_PLACE;
        let mut sum = first.plus(second, a.is_negative ^ b.is_negative ^ subtract);
        let mut is_negative = large.is_negative ^ (is_swapped & subtract);
        if sum.top() >> 63 != 0 {
            (sum, is_negative) = (Mantissa::ZERO.plus(sum, true), !is_negative);
        }
        Self::new(sum, exponent, error, is_negative)
    }

    #[inline(never)]
    fn product(a: &Self, b: &Self) -> Self {
        let (mantissa, dropped) = a.mantissa.times(b.mantissa);
        let inherited = a.size() * b.error + a.error * (b.size() + b.error);
        let error = inherited + f64::from(u8::from(dropped)) * LAST_PLACE;
        Self::new(mantissa, a.exponent + b.exponent, error, a.is_negative != b.is_negative)
    }

    /// The most that the magnitude can be, in units of 2^`exponent`.
    fn greatest(self, exponent: i64) -> f64 {
        scaled((self.size() + self.error) * SAFETY, self.exponent - exponent)
    }
}

impl From<f64> for Wide {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self::of(value, 0)
    }
}

ring_operations! { Wide, |a, b|
    Add::add => Self::sum(&a, &b, false),
    Sub::sub => Self::sum(&a, &b, true),
    Mul::mul => Self::product(&a, &b),
}

impl Neg for Wide {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}

impl Real for Wide {
    fn sqrt(self) -> Self {
        let half = self.exponent.div_euclid(2);
        match self.sign() {
            Some(Sign::Positive) => {}
            Some(_) => return Self::ZERO,
            None => {
                let error = square_root(self.greatest(2 * half));
                return Self::new(Mantissa::ZERO, half, error, false);
            }
        }
        // Newton's method with a fixed slope gains 50 bits a step. The first step is taken in doubles.
        let unit = power_of_two((self.exponent - 2 * half) as i32);
        let [.., second, top] = self.mantissa.0;
        let high = (top >> 10 << 10) as i64 as f64 * power_of_two(-64) * unit;
        let low = (top << 54 >> 1 | second >> 11) as i64 as f64 * power_of_two(-117) * unit;
        let guess = square_root(high);
        let (square, slope) = (Compensated::product(guess, guess), 0.5 / guess);
        let step = (((high - square.high) - square.low) + low) * slope;
        let improved = |mut root: Self| {
            root.error = 0.0;
            let residue = self - root * root;
            (root + Self::of(residue.signed_size() * slope, residue.exponent - half), residue)
        };
        let (root, _) = improved(Self::of(guess, half) + Self::of(step, half));
        let (root, residue) = improved(root);
        // An error in the residue moves the root by at most that over the root. The step that was due,
        // (a - r^2) / (sqrt(a) + r), is within 6 u of the one that was taken.
        let missed = (residue.error + 8.0 * ROUNDOFF * residue.size()) / guess * SAFETY;
        Self {
            error: (root.error + scaled(missed, residue.exponent - half - root.exponent)) * SAFETY,
            ..root
        }
    }

    #[inline]
    fn sign(self) -> Option<Sign> {
        let is_zero = self.mantissa.is_zero() && self.error == 0.0;
        Sign::of_estimate(self.signed_size(), self.error * SAFETY).or(is_zero.then_some(Sign::Zero))
    }

    fn round_quotient(self, divisor: Self, base: f64) -> Option<f64> {
        let (top, bottom) = (self + Self::from(base) * divisor, divisor.signed_size());
        // From here on, the divisor is known to 2^-20 of itself.
        Sign::of_estimate(bottom, divisor.error * power_of_two(20))?;
        if top.sign()?.is_zero() {
            return Some(0.0);
        }
        let exponent = Some(top.exponent - divisor.exponent).filter(|e| e.abs() < 1000)?;
        let quotient = top.signed_size() / bottom;
        // All that the quotient lacks is in the residue, which is wanted only roughly.
        let residue = top - Self::of(quotient, exponent) * divisor;
        let unit = power_of_two((residue.exponent - top.exponent).clamp(-500, 500) as i32) / bottom;
        let tail = residue.signed_size() * unit;
        let doubt = (residue.error * unit).abs() + power_of_two(-19) * tail.abs();
        let doubt = 2.0 * doubt + LEAST_ERROR;
        // Rounding is monotone, so if both ends of the interval round alike, all of it does.
        let (lowest, highest) = (quotient + (tail - doubt), quotient + (tail + doubt));
        (lowest == highest).then(|| lowest * power_of_two(exponent as i32))
    }
}
