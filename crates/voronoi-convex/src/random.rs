//! Every random choice of the diagram builders.

use alloc::vec::Vec;

use dcel::FaceId;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// How a randomised algorithm makes its choices. No option changes an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
pub struct Options {
    /// Seeds the generator. Pick it at random if the input may have been made to be slow.
    pub seed: u64,
    /// The order in which sites are inserted.
    pub order: Order,
}

/// A random order of insertion. Both have the same expected number of steps, up to a constant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Order {
    /// Random rounds of growing size, each in the order of the sites along their curve (Amenta, Choi
    /// and Rote's biased order). Neighbours in time are neighbours in memory, so this is the faster.
    #[default]
    Rounds,
    /// Every order is as likely as any other, as in Chew's paper.
    Uniform,
}

/// A sample for a locator keeps one site in this many.
const SAMPLE_RATIO: u32 = 16;

impl Options {
    /// These options with another seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// These options with another order.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The generator that the seed stands for.
    pub(crate) fn generator(&self) -> ChaCha8Rng {
        ChaCha8Rng::seed_from_u64(self.seed)
    }

    /// The numbers below `count`, in the order in which to insert them: step 1 of Chew's algorithm, for
    /// the [`kernel`](crate::kernel). O(n). Each round is 2^`growth` times as large as the one before,
    /// and at least twice.
    pub fn insertion_order(&self, count: u32, growth: u32) -> Vec<u32> {
        let mut generator = self.generator();
        match self.order {
            Order::Rounds => rounds(count, growth.max(1), &mut generator),
            Order::Uniform => {
                let mut order: Vec<u32> = (0..count).collect();
                order.shuffle(&mut generator);
                order
            }
        }
    }
}

/// A random sample of `count` faces, in rising order, for a [`Sampler`](dcel::Sampler). O(n).
pub fn sample_faces(count: usize) -> Vec<FaceId> {
    // Each level of samples has another size, and so coins of its own.
    let mut generator = ChaCha8Rng::seed_from_u64(count as u64);
    // Generated sites may have come from the usual stream of that very seed.
    generator.set_stream(1);
    let kept = (0..count).filter(|_| generator.random_ratio(1, SAMPLE_RATIO));
    kept.map(FaceId::from_index).collect()
}

/// Tosses coins to move some numbers ahead of the rest, and then does the same among those.
fn rounds(count: u32, growth: u32, generator: &mut impl Rng) -> Vec<u32> {
    let mut order: Vec<u32> = (0..count).collect();
    let (mut early, mut promoted) = (&mut order[..], Vec::new());
    while early.len() > 1 {
        // Going backwards, those that stay can close up in place.
        let mut round_start = early.len();
        for start in (0..early.len()).step_by(64).rev() {
            let mut coins = (0..growth).fold(u64::MAX, |coins, _| coins & generator.next_u64());
            let (mut ahead, mut ahead_count) = ([0; 64], 0);
            for place in (start..early.len().min(start + 64)).rev() {
                let number = early[place];
                (early[round_start - 1], ahead[ahead_count % 64]) = (number, number);
                let heads = (coins & 1) as usize;
                (round_start, ahead_count) = (round_start + heads - 1, ahead_count + heads);
                coins >>= 1;
            }
            promoted.extend_from_slice(&ahead[..ahead_count]);
        }
        early = &mut early[..round_start];
        early.iter_mut().zip(promoted.drain(..).rev()).for_each(|(place, number)| *place = number);
    }
    order
}
