//! Signs of expressions with square roots, for distances to lines and differences of radii.
//!
//! Write the expression once, as a [`Question`] over any [`Real`]. It is tried with [`Rough`] bounds,
//! then [`Fine`] ones, and under the `alloc` feature with over 200 bits and last exactly.
//!
//! ```
//! use predicates::Sign;
//! use predicates::real::{Question, Real, decide};
//!
//! /// Is the root of a plus the root of b more than the root of c?
//! struct Roots([f64; 3]);
//!
//! impl Question for Roots {
//!     type Answer = Sign;
//!
//!     fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
//!         let [a, b, c] = self.0.map(|value| number(value).sqrt());
//!         (a + b - c).sign()
//!     }
//! }
//!
//! assert_eq!(decide(&Roots([2.0, 8.0, 18.0])), Some(Sign::Zero));
//! ```

mod bounded;
#[cfg(feature = "alloc")]
mod radical;
#[cfg(feature = "alloc")]
mod tower;
#[cfg(feature = "alloc")]
mod wide;

use core::ops::{Add, Mul, Neg, Sub};

use crate::Sign;
pub use bounded::{Fine, Rough};

/// A real number that is known exactly, or within a bound. There is no division: keep a denominator.
pub trait Real:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// The square root. That of a negative number is taken to be zero.
    #[must_use]
    fn sqrt(self) -> Self;

    /// The sign, or `None` if the bound leaves it in doubt.
    fn sign(self) -> Option<Sign>;

    /// The double nearest to `base + self / divisor`, or `None` if that is in doubt or the divisor is zero.
    fn round_quotient(self, divisor: Self, base: f64) -> Option<f64>;
}

/// A computation that can run in any kind of [`Real`].
pub trait Question {
    /// What it finds.
    type Answer;

    /// Runs it, with `number` to turn finite doubles into reals. Give up with `?` on any doubt.
    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Self::Answer>;
}

/// The answer, if floats can give it for sure. It needs no heap.
#[inline]
pub fn estimate<Q: Question>(question: &Q) -> Option<Q::Answer> {
    crate::tally();
    question.ask(Rough::from).or_else(|| estimate_finely(question))
}

#[inline(never)]
fn estimate_finely<Q: Question>(question: &Q) -> Option<Q::Answer> {
    crate::scan::vectorized(
        #[inline(always)]
        || question.ask(Fine::from),
    )
}

/// The exact answer. It is `None` only if the question itself gives up when nothing is in doubt.
///
/// The exact stage is left with little but true ties. It takes microseconds,
/// and about five times longer for each distinct square root.
#[cfg(feature = "alloc")]
#[inline]
pub fn decide<Q: Question>(question: &Q) -> Option<Q::Answer> {
    estimate(question).or_else(|| decide_closely(question))
}

/// [`decide`] for a question that [`Fine`] reals are known to leave in doubt.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
pub fn decide_closely<Q: Question>(question: &Q) -> Option<Q::Answer> {
    let widely = question.ask(wide::Wide::from);
    widely.or_else(|| radical::ask(question))
}

/// A power of two that brings `size` near 1. Lengths that are multiplied by it stay clear of overflow
/// and underflow, which keeps a question about very large or small input out of the exact stage.
#[inline]
pub fn normalizer(size: f64) -> f64 {
    f64::from_bits((2046 - (size.abs().to_bits() >> 52).clamp(1, 2045)) << 52)
}
