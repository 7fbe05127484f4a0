//! Unsigned integers of 256 bits. What an operation drops, it reports.

use core::array::from_fn;

pub(super) const BITS: u32 = 256;

/// The lowest word comes first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mantissa(pub(super) [u64; 4]);

#[inline(always)]
fn joined(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

impl Mantissa {
    pub(super) const ZERO: Self = Self([0; 4]);

    #[inline(always)]
    pub(super) fn top(self) -> u64 {
        self.0[3]
    }

    #[inline(always)]
    pub(super) fn is_zero(self) -> bool {
        let [a, b, c, d] = self.0;
        a | b | c | d == 0
    }

    /// Shifts a number that is neither zero nor negative until just its top bit is clear, and says how far.
    #[inline(always)]
    pub(super) fn normalized(self) -> (Self, u32) {
        let (mut words, mut shifted) = (self.0, 0);
        while words[3] == 0 && words[2] >> 63 == 0 {
            (words, shifted) = ([0, words[0], words[1], words[2]], shifted + 64);
        }
        let count = (words[3].leading_zeros() - 1) % 64;
        let below = [0, words[0], words[1], words[2]];
        (Self(from_fn(|i| (joined(words[i], below[i]) << count >> 64) as u64)), shifted + count)
    }

    /// Also whether a set bit fell off.
    #[inline(always)]
    pub(super) fn shifted_down(self, count: u64) -> (Self, bool) {
        let (mut words, mut dropped) = (self.0, 0);
        if count >= 64 {
            for _ in 0..(count / 64).min(4) {
                (words, dropped) = ([words[1], words[2], words[3], 0], dropped | words[0]);
            }
        }
        let (count, above) = (count % 64, [words[1], words[2], words[3], 0]);
        dropped |= words[0] & ((1 << count) - 1);
        (Self(from_fn(|i| (joined(above[i], words[i]) >> count) as u64)), dropped != 0)
    }

    /// The sum or the difference, modulo 2^256.
    #[inline(always)]
    pub(super) fn plus(self, other: Self, subtract: bool) -> Self {
        let (mask, mut carry, mut sum) = (u64::from(subtract).wrapping_neg(), subtract, [0; 4]);
        for (i, word) in sum.iter_mut().enumerate() {
            (*word, carry) = self.0[i].carrying_add(other.0[i] ^ mask, carry);
        }
        Self(sum)
    }

    /// The upper half of the product, and whether the lower has a set bit.
    #[inline(always)]
    pub(super) fn times(self, other: Self) -> (Self, bool) {
        // Sums and products of a few doubles fill only the upper words.
        let is_short = self.0[0] | self.0[1] | other.0[0] | other.0[1] == 0;
        let [a, b, c, d, upper @ ..] =
            if is_short { self.product::<2>(other) } else { self.product::<0>(other) };
        (Self(upper), a | b | c | d != 0)
    }

    /// The whole product, if the words below `FIRST` are zero.
    #[inline(always)]
    fn product<const FIRST: usize>(self, other: Self) -> [u64; 8] {
        let mut product = [0; 8];
        for i in FIRST..4 {
            let mut carry = 0;
            for j in FIRST..4 {
                (product[i + j], carry) =
                    self.0[i].carrying_mul_add(other.0[j], product[i + j], carry);
            }
            product[i + 4] = carry;
        }
        product
    }
}
