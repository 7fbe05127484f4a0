//! The last stage: a formula in integers, on the stack.
//!
//! Every double is an integer times a power of two. The inputs are counted in the smallest such power
//! among them, and the size of the integers is picked to fit, so ordinary input pays for a few words
//! and only a mix of 1e-300 with 1e300 pays for hundreds.

use core::array::from_fn;

use super::integer::Integer;
use super::{Difference, Formula};
use crate::real::float::decompose;
use crate::{Point, Sign};

/// Calls `$function` with the smallest size of integer that holds a formula of this degree.
macro_rules! with_enough_words {
    ($function:ident::<$formula:ident, $inputs:ident>($($argument:expr),*), $span:expr) => {
        match $span.words($formula::DEGREE) {
            ..=8 => $function::<$formula, $inputs, 8>($($argument),*),
            9..=24 => $function::<$formula, $inputs, 24>($($argument),*),
            _ if const { $formula::DEGREE <= 4 } => $function::<$formula, $inputs, 136>($($argument),*),
            _ => $function::<$formula, $inputs, 336>($($argument),*),
        }
    };
}

#[cold]
#[inline(never)]
pub(super) fn sign<F: Formula<N>, const N: usize>(inputs: &[Difference; N]) -> Sign {
    let Some(span) = Span::of(inputs) else { return Sign::Zero };
    with_enough_words!(sign_in::<F, N>(inputs, span), span)
}

#[cold]
#[inline(never)]
pub(super) fn round_point<F: Formula<N, 3>, const N: usize>(
    base: Point,
    inputs: &[Difference; N],
) -> Option<Point> {
    let span = Span::of(inputs.iter().chain([&Difference(base.x, base.y)]))?;
    with_enough_words!(round_point_in::<F, N>(base, inputs, span), span)
}

/// `top / (|(x, y)| + |(u, v)|)` for a formula that gives `[top, x, y, u, v]`, with `top` of one
/// degree more than the rest. It is within six units in the last place, at every scale.
#[cold]
#[inline(never)]
pub(crate) fn over_lengths<F: Formula<N, 5>, const N: usize>(inputs: &[Difference; N]) -> f64 {
    let Some(span) = Span::of(inputs) else { return 0.0 };
    with_enough_words!(over_lengths_in::<F, N>(inputs, span), span)
}

#[inline(never)]
fn over_lengths_in<F: Formula<N, 5>, const N: usize, const WORDS: usize>(
    inputs: &[Difference; N],
    span: Span,
) -> f64 {
    let results = F::evaluate(span.integers::<N, WORDS>(inputs));
    let [(top, top_exponent), parts @ ..] = results.each_ref().map(Integer::leading);
    let largest = parts.iter().fold(0, |largest, part| largest.max(part.1));
    let [x, y, u, v] = parts.map(|(part, exponent)| libm::scalbn(part, exponent - largest));
    let lengths = libm::hypot(x, y) + libm::hypot(u, v);
    if top == 0.0 { 0.0 } else { libm::scalbn(top / lengths, top_exponent - largest + span.lowest) }
}

#[inline(never)]
fn sign_in<F: Formula<N>, const N: usize, const WORDS: usize>(
    inputs: &[Difference; N],
    span: Span,
) -> Sign {
    F::evaluate(span.integers::<N, WORDS>(inputs))[0].sign()
}

#[inline(never)]
fn round_point_in<F: Formula<N, 3>, const N: usize, const WORDS: usize>(
    base: Point,
    inputs: &[Difference; N],
    span: Span,
) -> Option<Point> {
    let [x, y, w] = F::evaluate(span.integers::<N, WORDS>(inputs));
    let coordinate = |base: f64, offset| (span.integer(base) * w + offset).divide(&w, span.lowest);
    (!w.sign().is_zero()).then(|| Point::new(coordinate(base.x, x), coordinate(base.y, y)))
}

/// Some numbers are all multiples of 2^`lowest`, and below 2^`highest` in magnitude.
#[derive(Clone, Copy)]
struct Span {
    lowest: i32,
    highest: i32,
}

impl Span {
    /// `None` if the numbers are all zero, or if one is not finite.
    fn of<'a>(inputs: impl IntoIterator<Item = &'a Difference>) -> Option<Self> {
        let mut span = Self { lowest: i32::MAX, highest: i32::MIN };
        for value in inputs.into_iter().flat_map(|&Difference(a, b)| [a, b]) {
            if !value.is_finite() {
                return None;
            }
            if let Some((odd, exponent)) = decompose(value) {
                span.lowest = span.lowest.min(exponent);
                span.highest = span.highest.max(exponent + odd.ilog2() as i32 + 1);
            }
        }
        (span.lowest < span.highest).then_some(span)
    }

    /// A difference has one more bit than the span (2098 at most), and the sums add 20. A product
    /// may start a word too long, and a division shifts by up to a word.
    fn words(self, degree: u32) -> u32 {
        (degree * (self.highest.abs_diff(self.lowest) + 1) + 20).div_ceil(64) + 2
    }

    fn integer<const WORDS: usize>(self, value: f64) -> Integer<WORDS> {
        decompose(value).map_or(Integer::ZERO, |(odd, exponent)| {
            Integer::new(value < 0.0, odd, exponent.abs_diff(self.lowest))
        })
    }

    fn integers<const N: usize, const WORDS: usize>(
        self,
        inputs: &[Difference; N],
    ) -> [Integer<WORDS>; N] {
        from_fn(|i| self.integer(inputs[i].0) - self.integer(inputs[i].1))
    }
}
