//! Exact numbers built from doubles by adding, multiplying and taking square roots.
//!
//! Each root doubles the size of the integers in a sign, so no stack could hold them.

use alloc::rc::Rc;
use core::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::float::decompose;
use crate::Sign;

/// Either `mantissa * 2^exponent`, or `a + b sqrt(c)` with only lesser roots in a, b and c.
///
/// The roots need not be independent: one number may have many forms, and the sign is right in each.
/// The derived order is one of forms, not of values. It makes equal radicands the same root.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tower {
    /// The mantissa is odd, or both are zero.
    Dyadic {
        exponent: i64,
        mantissa: IBig,
    },
    Extended(Rc<Extension>),
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Extension {
    /// Positive. Comparing this first puts each root above all the roots in its radicand.
    radicand: Tower,
    plain: Tower,
    factor: Tower,
}

impl Tower {
    const ZERO: Self = Self::Dyadic { exponent: 0, mantissa: IBig::ZERO };

    /// A NaN or an infinity becomes zero.
    pub(super) fn of(value: f64) -> Self {
        match decompose(value).filter(|_| value.is_finite()) {
            Some((odd, exponent)) => Self::Dyadic {
                exponent: exponent.into(),
                mantissa: IBig::from(if value < 0.0 { -(odd as i64) } else { odd as i64 }),
            },
            None => Self::ZERO,
        }
    }

    fn dyadic(mantissa: IBig, exponent: i64) -> Self {
        match mantissa.trailing_zeros() {
            Some(zeros) => {
                Self::Dyadic { exponent: exponent + zeros as i64, mantissa: mantissa >> zeros }
            }
            None => Self::ZERO,
        }
    }

    fn extended(plain: Self, factor: Self, radicand: &Self) -> Self {
        if factor == Self::ZERO {
            return plain;
        }
        Self::Extended(Rc::new(Extension { radicand: radicand.clone(), plain, factor }))
    }

    pub(super) fn sqrt(&self) -> Self {
        if self.sign().is_positive() {
            Self::extended(Self::ZERO, Self::of(1.0), self)
        } else {
            Self::ZERO
        }
    }

    pub(super) fn negated(&self) -> Self {
        match self {
            Self::Dyadic { exponent, mantissa } => {
                Self::Dyadic { exponent: *exponent, mantissa: -mantissa }
            }
            Self::Extended(a) => Self::extended(a.plain.negated(), a.factor.negated(), &a.radicand),
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        match Operands::of(self, other) {
            _ if *self == Self::ZERO => other.clone(),
            _ if *other == Self::ZERO => self.clone(),
            Operands::Dyadic([(a, p), (b, q)]) => {
                let exponent = p.min(q);
                Self::dyadic(
                    (a << (p - exponent) as usize) + (b << (q - exponent) as usize),
                    exponent,
                )
            }
            Operands::Unequal(a, b) => {
                Self::extended(a.plain.plus(b), a.factor.clone(), &a.radicand)
            }
            Operands::Alike(a, b) => {
                Self::extended(a.plain.plus(&b.plain), a.factor.plus(&b.factor), &a.radicand)
            }
        }
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        match Operands::of(self, other) {
            _ if *self == Self::ZERO || *other == Self::ZERO => Self::ZERO,
            Operands::Dyadic([(a, p), (b, q)]) => Self::Dyadic { exponent: p + q, mantissa: a * b },
            Operands::Unequal(a, b) => {
                Self::extended(a.plain.times(b), a.factor.times(b), &a.radicand)
            }
            Operands::Alike(a, b) => Self::extended(
                a.plain.times(&b.plain).plus(&a.factor.times(&b.factor).times(&a.radicand)),
                a.plain.times(&b.factor).plus(&a.factor.times(&b.plain)),
                &a.radicand,
            ),
        }
    }

    pub(super) fn sign(&self) -> Sign {
        match self {
            Self::Dyadic { mantissa, .. } => mantissa.cmp(&IBig::ZERO).into(),
            Self::Extended(a) => match (a.plain.sign(), a.factor.sign()) {
                (Sign::Zero, sign) | (sign, Sign::Zero) => sign,
                (plain, factor) if plain == factor => plain,
                (plain, _) => plain * a.norm().sign(),
            },
        }
    }

    /// `(fraction, exponent)`, within a few roundings for each level of roots. Nothing ever cancels:
    /// where the two parts have opposite signs, it takes (a^2 - b^2 c) / (a - b sqrt(c)).
    pub(super) fn approximate(&self) -> (f64, i64) {
        let (value, exponent) = match self {
            Self::Dyadic { exponent, mantissa } => {
                let dropped = mantissa.bit_len().saturating_sub(100);
                ((mantissa >> dropped).to_f64().value(), exponent + dropped as i64)
            }
            Self::Extended(a) => {
                let [(plain, p), (factor, f), (radicand, r)] =
                    [&a.plain, &a.factor, &a.radicand].map(Self::approximate);
                let (rooted, q) = (factor * libm::sqrt(shifted(radicand, r & 1)), f + (r >> 1));
                let top = if plain == 0.0 {
                    q
                } else if rooted == 0.0 {
                    p
                } else {
                    p.max(q)
                };
                let (first, second) = (shifted(plain, p - top), shifted(rooted, q - top));
                if plain * rooted >= 0.0 {
                    (first + second, top)
                } else {
                    let (norm, n) = a.norm().approximate();
                    (norm / (first - second), n - top)
                }
            }
        };
        let (fraction, more) = libm::frexp(value);
        (fraction, exponent + i64::from(more))
    }
}

pub(super) fn shifted(value: f64, exponent: i64) -> f64 {
    libm::scalbn(value, exponent.clamp(-5000, 5000) as i32)
}

impl Extension {
    /// a^2 - b^2 c.
    fn norm(&self) -> Tower {
        self.plain
            .times(&self.plain)
            .plus(&self.factor.times(&self.factor).times(&self.radicand).negated())
    }
}

/// Two numbers, sorted by their greatest roots.
enum Operands<'a> {
    Dyadic([(&'a IBig, i64); 2]),
    /// The second does not have the root of the first.
    Unequal(&'a Extension, &'a Tower),
    Alike(&'a Extension, &'a Extension),
}

impl<'a> Operands<'a> {
    fn of(first: &'a Tower, second: &'a Tower) -> Self {
        match (first, second) {
            (
                Tower::Dyadic { exponent: p, mantissa: a },
                Tower::Dyadic { exponent: q, mantissa: b },
            ) => Self::Dyadic([(a, *p), (b, *q)]),
            (Tower::Extended(a), Tower::Extended(b)) => match a.radicand.cmp(&b.radicand) {
                Ordering::Greater => Self::Unequal(a, second),
                Ordering::Less => Self::Unequal(b, first),
                Ordering::Equal => Self::Alike(a, b),
            },
            (Tower::Extended(a), other) | (other, Tower::Extended(a)) => Self::Unequal(a, other),
        }
    }
}
