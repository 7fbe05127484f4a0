//! A seeded search for the inputs on which an error comes nearest to its bound.
//!
//! Random inputs leave most of a bound unused, so they would pass with a bound that is too small.

use core::array::from_fn;

use oracle::exact::{Rational, rational, sign};

use crate::real::Difference;

const ROLLS: usize = 48;

/// The random choices that make one case. To change one of them changes one part of the case.
#[derive(Clone)]
pub(crate) struct Dice {
    rolls: [u64; ROLLS],
    used: usize,
}

/// The number at `place` in a fixed random sequence (SplitMix64).
fn random(place: usize) -> u64 {
    let mut bits = (place as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

impl Dice {
    pub(crate) fn seeded(seed: usize) -> Self {
        Self { rolls: from_fn(|place| random(seed * ROLLS + place)), used: 0 }
    }

    fn roll(&mut self) -> u64 {
        self.used += 1;
        self.rolls[self.used - 1]
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll() as usize % choices.len()]
    }

    /// From `least` to `most`, both included.
    pub(crate) fn between(&mut self, least: i32, most: i32) -> i32 {
        least + (self.roll() % (most - least + 1) as u64) as i32
    }

    pub(crate) fn sign(&mut self) -> f64 {
        self.pick(&[-1.0, 1.0])
    }

    /// From 1 to 2, and mostly just above 1, where a rounding is largest beside what is rounded.
    fn significand(&mut self) -> f64 {
        let bits = self.roll();
        1.0 + (bits >> 12 >> [0, 3, 6, 12][bits as usize % 4]) as f64 * f64::EPSILON
    }

    /// A number of either sign whose size is from 2^`exponent` to twice that.
    pub(crate) fn double(&mut self, exponent: i32) -> f64 {
        libm::scalbn(self.sign() * self.significand(), exponent)
    }

    /// What is lost on adding it to `high`: mostly just under half of the last place.
    pub(crate) fn remainder(&mut self, high: f64) -> f64 {
        self.sign() * (2.0 - self.significand()) * (high.abs().next_up() - high.abs()) / 2.0
    }

    /// A difference that rounds to a [`double`](Self::double), by about as much as it can.
    pub(crate) fn difference(&mut self, exponent: i32) -> Difference {
        let high = self.double(exponent);
        Difference(high, self.remainder(high))
    }
}

pub(crate) fn exactly(Difference(a, b): Difference) -> Rational {
    rational(a) - rational(b)
}

/// The share of `bound` that `error` takes. It fails the test if that is more than all.
pub(crate) fn share(error: Rational, bound: Rational) -> f64 {
    let rounded = [error.to_f64_fast(), bound.to_f64_fast()];
    assert!(error <= bound, "an error exceeds its bound: {rounded:?}");
    if sign(&bound).is_gt() { (error / bound).to_f64_fast() } else { 0.0 }
}

/// The same for the distance from `value` to `truth`.
pub(crate) fn miss(value: Rational, truth: Rational, bound: f64) -> f64 {
    share(if value < truth { truth - value } else { value - truth }, rational(bound))
}

/// What one underflow takes of a bound of `MIN_POSITIVE`, less a little.
pub(crate) const ONE_UNDERFLOW: f64 = f64::EPSILON / 4.0;

/// Climbs to cases with an ever greater [`share`], changing one choice at a time. It must get above
/// `least`, which shows that the cases are hard, and that the bound has not grown.
#[track_caller]
pub(crate) fn assert_reaches(least: f64, steps: usize, case: impl Fn(&mut Dice) -> f64) {
    let mut greatest = 0.0_f64;
    for climb in 0..4 {
        let mut best = Dice::seeded(climb);
        let mut height = case(&mut best);
        for step in 0..steps / 4 {
            let fresh = Dice::seeded(4 + climb * steps + step).rolls;
            let mut next = Dice { used: 0, ..best };
            next.rolls[fresh[0] as usize % best.used] = fresh[1];
            let reached = case(&mut next);
            if reached >= height {
                (best, height) = (next, reached);
            }
        }
        greatest = greatest.max(height);
    }
    assert!(greatest > least, "the hardest case takes only {greatest:e} of its bound");
}
