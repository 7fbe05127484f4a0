//! Floats that carry a bound on their error. Overflow makes a bound infinite or NaN, which is doubt.

use core::ops::Neg;

use super::Real;
use super::float::square_root;
use crate::Sign;
use crate::real::{Compensated, ROUNDOFF, add_quotient, power_of_two, ring_operations};

/// Each bound is itself rounded, at most eight times. This factor makes up for that.
pub(super) const SAFETY: f64 = 1.0 + 16.0 * ROUNDOFF;

/// A double and a bound on its error. It cannot prove a zero.
#[derive(Clone, Copy, Debug)]
pub struct Rough {
    value: f64,
    error: f64,
}

impl Rough {
    /// Any number whose nearest double is `value`.
    #[inline(always)]
    pub fn around(value: f64) -> Self {
        Self::rounded(value, 0.0)
    }

    /// Any number that is at most `error` from `value`.
    #[inline(always)]
    pub fn within(value: f64, error: f64) -> Self {
        Self { value, error }
    }

    /// The least and the greatest that the number can be. After an overflow they are infinite or NaN.
    pub fn bounds(self) -> [f64; 2] {
        [(self.value - self.error).next_down(), (self.value + self.error).next_up()]
    }

    /// The double that stands for the number.
    #[inline(always)]
    pub fn value(self) -> f64 {
        self.value
    }

    /// How far the number can be from its [`value`](Self::value). After an overflow it is infinite or NaN.
    #[inline(always)]
    pub fn error(self) -> f64 {
        self.error
    }

    /// The quotient. Its error is infinite unless the divisor is known to within half of itself.
    #[inline(always)]
    #[must_use]
    pub fn divided_by(self, divisor: Self) -> Self {
        // With true values a and b, a / b is ((a - top) - q (b - bottom)) / b from the quotient q of the doubles.
        let (value, bottom) = (self.value / divisor.value, divisor.value.abs());
        let top =
            self.error + (value.abs() + f64::MIN_POSITIVE) * divisor.error + f64::MIN_POSITIVE;
        let is_known = bottom > 2.0 * divisor.error;
        Self::rounded(value, if is_known { top / (bottom - divisor.error) } else { f64::INFINITY })
    }

    /// `value` was rounded once, or underflowed, and its operands' errors move it by at most `inherited`.
    #[inline(always)]
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: (inherited + ROUNDOFF * value.abs()) * SAFETY + f64::MIN_POSITIVE }
    }
}

impl From<f64> for Rough {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self { value, error: 0.0 }
    }
}

ring_operations! { Rough, |a, b|
    Add::add => Self::rounded(a.value + b.value, a.error + b.error),
    Sub::sub => Self::rounded(a.value - b.value, a.error + b.error),
    Mul::mul => Self::rounded(a.value * b.value, a.value.abs() * b.error + a.error * (b.value.abs() + b.error)),
}

impl Neg for Rough {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Real for Rough {
    #[inline]
    fn sqrt(self) -> Self {
        let root = square_root(self.value.max(0.0));
        Self::rounded(root, root_error(root, self.value, self.error))
    }

    #[inline(always)]
    fn sign(self) -> Option<Sign> {
        Sign::of_estimate(self.value, self.error)
    }

    #[inline(always)]
    fn round_quotient(self, _: Self, _: f64) -> Option<f64> {
        None
    }
}

/// How far a root moves when its radicand moves by `error`: |sqrt(a) - sqrt(b)| is at most both
/// |a - b| / sqrt(a) and sqrt|a - b|.
#[inline(always)]
fn root_error(root: f64, radicand: f64, error: f64) -> f64 {
    if radicand > error { error / root } else { square_root(error) }
}

/// About 100 bits and a bound on their error. The bound stays zero for as long as nothing has been
/// rounded, so it proves the ties of small integers.
#[derive(Clone, Copy, Debug)]
pub struct Fine {
    /// Normalised, so `low` is at most u times `high`.
    value: Compensated,
    error: f64,
}

impl Fine {
    /// The nearest double, and a bound on its error.
    pub fn rough(self) -> Rough {
        Rough::rounded(self.value.high, self.error)
    }

    #[inline(always)]
    fn new(value: Compensated, error: f64) -> Self {
        // An overflow in the low part can give an infinity of either sign. Times zero, it voids the bound.
        let value = value.normalized();
        Self { value, error: error * SAFETY + 0.0 * value.high }
    }

    #[inline(always)]
    fn is_one_double(self) -> bool {
        (self.value.low == 0.0) & (self.error == 0.0)
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        (self.value.high == 0.0) & (self.error == 0.0)
    }

    #[inline(always)]
    fn sum(a: Self, b: Self) -> Self {
        // The highs add exactly. The lows and that sum's remainder take two roundings, each of at most
        // u (2 u (|a| + |b|)). Sums do not underflow, but the bound may.
        let rounding = 4.0 * ROUNDOFF * ROUNDOFF * (a.value.high.abs() + b.value.high.abs())
            + f64::MIN_POSITIVE;
        let exact = (a.value.low == 0.0) & (b.value.low == 0.0);
        Self::new(a.value + b.value, a.error + b.error + if exact { 0.0 } else { rounding })
    }

    #[inline(always)]
    fn product(a: Self, b: Self) -> Self {
        // The cross terms cost u^2 |ab| each, their sum 2, adding the remainder 3, and dropping the lows' product 1.
        let (value, [x, y]) = (a.value * b.value, [a.value.high.abs(), b.value.high.abs()]);
        let error = x * b.error
            + a.error * (y + b.error)
            + 9.0 * ROUNDOFF * ROUNDOFF * (x * y)
            + f64::MIN_POSITIVE;
        let exact = (a.is_one_double() & b.is_one_double() & (x * y > power_of_two(-900)))
            | a.is_zero()
            | b.is_zero();
        Self::new(value, if exact { 0.0 } else { error })
    }
}

impl From<f64> for Fine {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { value: Compensated { high, low: 0.0 }, error: 0.0 }
    }
}

ring_operations! { Fine, |a, b|
    Add::add => Self::sum(a, b),
    Sub::sub => Self::sum(a, -b),
    Mul::mul => Self::product(a, b),
}

impl Neg for Fine {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self { value: Compensated { high: -self.value.high, low: -self.value.low }, ..self }
    }
}

impl Real for Fine {
    #[inline(always)]
    fn sqrt(self) -> Self {
        let Compensated { high, low } = self.value;
        if high <= power_of_two(-900) {
            return Self::new(Self::from(0.0).value, square_root(2.0 * high.max(0.0) + self.error));
        }
        // One Newton step from a root that is off by 1.5 u leaves under 2 u^2, and rounds by under 6 u^2.
        let root = square_root(high);
        let square = Compensated::product(root, root);
        let residue = ((high - square.high) - square.low) + low;
        let rounding = if self.is_one_double() && residue == 0.0 {
            0.0
        } else {
            8.0 * ROUNDOFF * ROUNDOFF * root
        };
        let inherited = if self.error == 0.0 {
            0.0
        } else {
            root_error(root, high, self.error) + f64::MIN_POSITIVE
        };
        Self::new(Compensated { high: root, low: residue / (2.0 * root) }, rounding + inherited)
    }

    #[inline(always)]
    fn sign(self) -> Option<Sign> {
        Sign::of_estimate(self.value.high, self.error * SAFETY)
            .or(self.is_zero().then_some(Sign::Zero))
    }

    #[inline(always)]
    fn round_quotient(self, divisor: Self, base: f64) -> Option<f64> {
        if self.is_zero() {
            return divisor.sign().filter(|sign| !sign.is_zero()).map(|_| base + 0.0);
        }
        // The division wants a top whose error covers its own roundings, and underflow in them.
        let error =
            self.error + 100.0 * ROUNDOFF * ROUNDOFF * self.value.high.abs() + f64::MIN_POSITIVE;
        let in_range = divisor.value.high.abs() < power_of_two(900);
        Some(add_quotient::<false>(base, (self.value, error), (divisor.value, divisor.error), 1.0))
            .filter(|sum| in_range && sum.is_finite())
    }
}

#[cfg(test)]
mod tests;
