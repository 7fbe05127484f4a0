//! Floats that carry their own rounding error, for about twice the precision.
//!
//! Take a formula of depth k whose terms have magnitudes that add up to M (see [`super::formula`]).
//! Then `|low| <= k u M`, and `high + low` is off by at most `2 k^2 u^2 M`, to first order. By induction:
//! - A sum of depth k rounds twice in `low`, adding `2 k u^2 M`, and `2 (k-1)^2 + 2 k <= 2 k^2`.
//! - A product of depths i and j has depth k = i + j + 1. It drops `low * low`, which is at most
//!   `i j u^2 M`, and rounds by `3 k u^2 M`; and `2 i^2 + 2 j^2 + i j + 3 k <= 2 k^2`.

use super::ring_operations;

/// The number `high + low`, where `high` is what plain floats would have given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Compensated {
    pub(crate) high: f64,
    pub(crate) low: f64,
}

impl Compensated {
    /// `a + b`, exactly (Knuth).
    #[inline(always)]
    pub(crate) fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// `a * b`, exactly but for underflow. A fused multiply-add is a slow library call wherever the code is not
    /// compiled for the instruction, so it is used only if `FUSED`.
    #[inline(always)]
    pub(crate) fn product_by<const FUSED: bool>(a: f64, b: f64) -> Self {
        #[cfg(feature = "std")]
        if FUSED {
            return Self { high: a * b, low: a.mul_add(b, -(a * b)) };
        }
        Self::product(a, b)
    }

    /// The same on any processor (Dekker).
    #[inline(always)]
    pub(crate) fn product(a: f64, b: f64) -> Self {
        let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        Self { high, low: (((a1 * b1 - high) + a1 * b2) + a2 * b1) + a2 * b2 }
    }

    /// The same number, with `high` the double nearest to it.
    #[inline(always)]
    pub(crate) fn normalized(self) -> Self {
        Self::sum(self.high, self.low)
    }

    #[inline(always)]
    fn plus_low(self, more: f64) -> Self {
        Self { high: self.high, low: self.low + more }
    }
}

/// Two numbers of 26 bits that add up to `value` (Veltkamp).
#[inline(always)]
fn halves(value: f64) -> (f64, f64) {
    let spread = value * 134_217_729.0;
    let upper = spread - (spread - value);
    (upper, value - upper)
}

ring_operations! { Compensated, |a, b|
    Add::add => Self::sum(a.high, b.high).plus_low(a.low + b.low),
    Sub::sub => Self::sum(a.high, -b.high).plus_low(a.low - b.low),
    Mul::mul => Self::product(a.high, b.high).plus_low(a.high * b.low + a.low * b.high),
}

/// The same numbers, whose products are [`FUSED`](Compensated::product_by) or not.
#[derive(Clone, Copy)]
pub(crate) struct Fusing<const FUSED: bool>(pub(crate) Compensated);

macro_rules! fusing {
    ($($fused:literal)*) => {$(
        ring_operations! { Fusing<$fused>, |a, b|
            Add::add => Self(a.0 + b.0),
            Sub::sub => Self(a.0 - b.0),
            Mul::mul => Self(Compensated::product_by::<$fused>(a.0.high, b.0.high).plus_low(a.0.high * b.0.low + a.0.low * b.0.high)),
        }
    )*};
}
fusing!(false true);
