//! Exact arithmetic: signs and correctly rounded quotients of expressions with square roots.
//!
//! Write the expression once, as a [`Question`] over any [`Real`]. It is run in ever finer kinds of
//! number until one leaves no doubt. Each is kept because it is many times quicker than the next.
//!
//! | Stage | Number | What is left for it | Needs `alloc` |
//! |---|---|---|---|
//! | 1 | [`Rough`]: a double and an error bound | Nearly every sign | No |
//! | 2 | [`Fine`]: about 100 bits and a bound | Roundings, and the ties of small integers | No |
//! | 3 | Over 200 bits and a bound | The near-ties of symmetric input | Yes |
//! | 4 | Nested `a + b√c` over big integers | True ties | Yes |
//!
//! The predicates of this crate that have no roots, such as [`orient`](crate::orient), are written over
//! any [`Ring`]. They take the first two stages with bounds that are known beforehand, and end in
//! integers on the stack, so they are exact with no allocator.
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
mod compensated;
mod float;
mod formula;
#[cfg(feature = "alloc")]
mod radical;
#[cfg(feature = "alloc")]
mod tower;
#[cfg(feature = "alloc")]
mod wide;

use core::ops::{Add, Mul, Neg, Sub};

use crate::{Point, Sign};
pub use bounded::{Fine, Rough};
pub(crate) use compensated::{Compensated, Fusing};
pub(crate) use float::{ROUNDOFF, power_of_two, ring_operations};
pub(crate) use formula::{
    Difference, Formula, Plain, add_quotient, estimate_point_by, offsets, over_lengths,
    round_point, sign,
};
#[cfg(feature = "alloc")]
pub(crate) use {
    radical::{Radical, Radicals},
    wide::Wide,
};

/// A kind of number that a polynomial can be evaluated in: `f64`, or any [`Real`].
pub trait Ring: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {}

impl<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>> Ring for T {}

/// A real number that is known exactly, or within a bound. There is no division: keep a denominator.
#[doc(alias("exact arithmetic", "interval arithmetic", "floating-point filter"))]
pub trait Real: Ring + Neg<Output = Self> {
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
    crate::vectors::vectorized(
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
    question.ask(Wide::from).or_else(|| question.ask(Radicals::new().number()))
}

/// A power of two that brings `size` near 1. Lengths that are multiplied by it stay clear of overflow
/// and underflow, which keeps a question about very large or small input out of the exact stage.
#[inline]
pub fn normalizer(size: f64) -> f64 {
    f64::from_bits((2046 - (size.abs().to_bits() >> 52).clamp(1, 2045)) << 52)
}

/// The [`normalizer`] of a size, or 1 if it is moderate already, which spares the multiplications.
#[inline(always)]
pub fn scale_for(size: f64) -> f64 {
    if (1e-6..1e7).contains(&size) { 1.0 } else { normalizer(size) }
}

/// The vector from one point to another, times a power of two.
#[inline(always)]
pub fn vector<T: Real>(from: Point, to: Point, scale: f64, number: impl Fn(f64) -> T) -> [T; 2] {
    let [x, y] = [number(to.x) - number(from.x), number(to.y) - number(from.y)];
    if scale == 1.0 { [x, y] } else { [x * number(scale), y * number(scale)] }
}

/// The dot product.
#[inline(always)]
pub fn dot<T: Ring>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[0] + a[1] * b[1]
}

/// The cross product, which is positive if `b` heads to the left of `a`.
#[inline(always)]
pub fn cross<T: Ring>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[1] - a[1] * b[0]
}
