//! Signed integers of bounded size. They stay beside the big integers of the square roots because
//! polynomials must be exact with no allocator, and the crates either allocate or work at full width.

use core::cmp::Ordering;
use core::ops::{Add, Mul, Sub};

use crate::Sign;

/// An integer of at most `WORDS` words. The caller sees to it that results fit.
#[derive(Clone, Copy)]
pub(super) struct Integer<const WORDS: usize> {
    negative: bool,
    /// The number of words up to the last that is not zero.
    length: usize,
    /// The magnitude, least significant word first.
    words: [u64; WORDS],
}

impl<const WORDS: usize> Integer<WORDS> {
    pub(super) const ZERO: Self = Self { negative: false, length: 0, words: [0; WORDS] };

    /// `magnitude * 2^shift`, with the given sign.
    #[inline]
    pub(super) fn new(negative: bool, magnitude: u64, shift: u32) -> Self {
        let (start, wide) = (shift as usize / 64, u128::from(magnitude) << (shift % 64));
        let mut result = Self { negative, ..Self::ZERO };
        result.words[start] = wide as u64;
        result.words[start + 1] = (wide >> 64) as u64;
        result.trim(start + 2);
        result
    }

    pub(super) fn sign(&self) -> Sign {
        match (self.length, self.negative) {
            (0, _) => Sign::Zero,
            (_, true) => Sign::Negative,
            (_, false) => Sign::Positive,
        }
    }

    /// The double nearest to `self / divisor * 2^exponent`. The divisor is not zero.
    pub(super) fn divide(&self, divisor: &Self, exponent: i32) -> f64 {
        if self.length == 0 {
            return 0.0;
        }
        // Line the two up so that the quotient has 61 or 62 bits.
        let shift = 61 + divisor.bits() as i32 - self.bits() as i32;
        let top = self.shifted_magnitude(shift.max(0).unsigned_abs());
        let bottom = divisor.shifted_magnitude(shift.min(0).unsigned_abs());
        // The leading word of the divisor gives a quotient that is right or one too large.
        let dropped = bottom.bits().saturating_sub(64);
        let guess = (top.bits_from(dropped) / bottom.bits_from(dropped)) as u64;
        let remainder = (top - bottom * Self::new(false, guess, 0)).sign();
        let quotient = guess - u64::from(remainder.is_negative());
        // A last bit that is set stands for all that was cut off, so a tie is seen only if it is one.
        // (A guess is too large by less than a half, so the quotient below it is never exact.)
        let magnitude =
            nearest_double(quotient << 1 | u64::from(!remainder.is_zero()), exponent - shift - 1);
        if self.negative == divisor.negative { magnitude } else { 0.0 - magnitude }
    }

    /// The first 64 bits, rounded to a double, and the exponent of two that restores their size.
    pub(super) fn leading(&self) -> (f64, i32) {
        let dropped = self.bits().saturating_sub(64);
        let magnitude = self.bits_from(dropped) as u64 as f64;
        (if self.negative { -magnitude } else { magnitude }, dropped as i32)
    }

    fn bits(&self) -> u32 {
        self.words[..self.length]
            .last()
            .map_or(0, |top| 64 * self.length as u32 - top.leading_zeros())
    }

    /// The 128 bits of the magnitude from bit `start` up.
    fn bits_from(&self, start: u32) -> u128 {
        let word =
            |i: usize| u128::from(self.words.get(start as usize / 64 + i).copied().unwrap_or(0));
        let within = start % 64;
        ((word(0) | word(1) << 64) >> within) | (word(2) << 64 << (64 - within))
    }

    fn shifted_magnitude(&self, shift: u32) -> Self {
        Self::new(self.negative, 1, shift) * *self
    }

    /// Sets the length, given that the words from `end` on are zero.
    #[inline]
    fn trim(&mut self, end: usize) {
        self.length =
            self.words[..end].iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    }

    #[inline]
    fn compare_magnitude(&self, other: &Self) -> Ordering {
        let (own, others) = (&self.words[..self.length], &other.words[..other.length]);
        own.len().cmp(&others.len()).then_with(|| own.iter().rev().cmp(others.iter().rev()))
    }

    /// `self` plus the number that has the magnitude of `other` and the given sign.
    fn add_signed(&self, other: &Self, negative: bool) -> Self {
        let mut result = Self { negative: self.negative, ..Self::ZERO };
        let end = self.length.max(other.length);
        let mut carry = false;
        if self.negative == negative {
            for i in 0..end {
                (result.words[i], carry) = self.words[i].carrying_add(other.words[i], carry);
            }
            result.words[end] = u64::from(carry);
            result.length = end + usize::from(carry);
        } else {
            let other_wins = self.compare_magnitude(other).is_lt();
            let (larger, smaller) = if other_wins { (other, self) } else { (self, other) };
            for i in 0..end {
                (result.words[i], carry) = larger.words[i].borrowing_sub(smaller.words[i], carry);
            }
            result.negative ^= other_wins;
            result.trim(end);
        }
        result
    }

    fn multiply(&self, other: &Self) -> Self {
        let mut result = Self { negative: self.negative != other.negative, ..Self::ZERO };
        for (i, &factor) in
            self.words[..self.length].iter().enumerate().filter(|(_, word)| **word != 0)
        {
            let mut carry = 0;
            for (sum, &word) in result.words[i..].iter_mut().zip(&other.words[..other.length]) {
                (*sum, carry) = factor.carrying_mul_add(word, *sum, carry);
            }
            result.words[i + other.length] = carry;
        }
        result.trim(self.length + other.length);
        result
    }
}

/// The double nearest to `mantissa * 2^exponent`, ties to even. The mantissa has 62 or 63 bits.
fn nearest_double(mantissa: u64, exponent: i32) -> f64 {
    // A subnormal result keeps fewer than 53 bits. Rounding here, once, leaves the scaling exact.
    let dropped = (mantissa.ilog2() as i32 - 52).max(-1074 - exponent);
    if dropped >= 64 {
        return 0.0;
    }
    let (kept, rest, half) =
        (mantissa >> dropped, mantissa & ((1 << dropped) - 1), 1 << (dropped - 1));
    let round_up = rest > half || (rest == half && kept % 2 == 1);
    libm::scalbn((kept + u64::from(round_up)) as f64, exponent + dropped)
}

impl<const WORDS: usize> Add for Integer<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.add_signed(&other, other.negative)
    }
}

impl<const WORDS: usize> Sub for Integer<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.add_signed(&other, !other.negative)
    }
}

impl<const WORDS: usize> Mul for Integer<WORDS> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.multiply(&other)
    }
}
