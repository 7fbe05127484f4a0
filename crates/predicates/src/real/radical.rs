//! The exact [`Real`]. Its values live in a list for the length of one question, so that it is `Copy`
//! and formulas read the same as with floats.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Neg;

use super::Real;
use super::tower::{Tower, shifted};
use crate::Sign;
use crate::real::ring_operations;

/// The values of one question.
pub(crate) struct Radicals(RefCell<Vec<Tower>>);

impl Radicals {
    pub(crate) fn new() -> Self {
        #[cfg(feature = "count")]
        crate::count::add_exact();
        Self(RefCell::new(Vec::new()))
    }

    /// It is one type for all questions, so the generic code that they share is compiled once.
    #[inline]
    pub(crate) fn number<'a>(&'a self) -> impl Fn(f64) -> Radical<'a> + Copy {
        |value| self.of(value)
    }

    #[inline(never)]
    fn of(&self, value: f64) -> Radical<'_> {
        Radical::new(&self.0, Tower::of(value))
    }
}

impl Drop for Radicals {
    /// Keeps the loop that frees the values out of each question.
    #[inline(never)]
    fn drop(&mut self) {
        self.0.take();
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Radical<'a> {
    values: &'a RefCell<Vec<Tower>>,
    index: usize,
}

impl<'a> Radical<'a> {
    fn new(values: &'a RefCell<Vec<Tower>>, value: Tower) -> Self {
        let mut list = values.borrow_mut();
        list.push(value);
        Self { values, index: list.len() - 1 }
    }

    fn value(self) -> Tower {
        self.values.borrow()[self.index].clone()
    }

    fn combine(self, other: Self, operation: fn(&Tower, &Tower) -> Tower) -> Self {
        let result =
            operation(&self.values.borrow()[self.index], &self.values.borrow()[other.index]);
        Self::new(self.values, result)
    }
}

ring_operations! { Radical<'_>, |a, b|
    Add::add => a.combine(b, Tower::plus),
    Sub::sub => a.combine(b, Tower::minus),
    Mul::mul => a.combine(b, Tower::times),
}

impl Neg for Radical<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(self.values, self.value().negated())
    }
}

impl Real for Radical<'_> {
    fn sqrt(self) -> Self {
        Self::new(self.values, self.value().sqrt())
    }

    fn sign(self) -> Option<Sign> {
        Some(self.value().sign())
    }

    fn round_quotient(self, divisor: Self, base: f64) -> Option<f64> {
        let (bottom, half) = (divisor.value(), Tower::of(0.5));
        let top = self.value().plus(&Tower::of(base).times(&bottom));
        let ((a, p), (b, q)) = (top.approximate(), bottom.approximate());
        if a == 0.0 || b == 0.0 {
            return (b != 0.0).then_some(0.0);
        }
        let [top, bottom] = [(top, a), (bottom, b)]
            .map(|(value, near)| if near < 0.0 { value.negated() } else { value });
        // The estimate is a few doubles off. Step until the quotient lies between two midpoints.
        let rounds_up = |from: f64| {
            let gap =
                if from == f64::MAX { from - from.next_down() } else { from.next_up() - from };
            let midpoint = Tower::of(from).plus(&Tower::of(gap).times(&half));
            let beyond = top.plus(&midpoint.times(&bottom).negated()).sign();
            beyond.is_positive() || (beyond.is_zero() && from.to_bits() % 2 == 1)
        };
        let mut nearest = shifted((a / b).abs(), p - q);
        while nearest > 0.0 && !rounds_up(nearest.next_down()) {
            nearest = nearest.next_down();
        }
        while nearest.is_finite() && rounds_up(nearest) {
            nearest = nearest.next_up();
        }
        Some(nearest.copysign(a / b) + 0.0)
    }
}
