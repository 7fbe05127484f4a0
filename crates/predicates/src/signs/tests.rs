//! The true value is within the bound of each quick filter.

use core::array::from_fn;

use oracle::exact::{Rational, rational};

use super::search::{Dice, ONE_UNDERFLOW, assert_reaches, exactly, miss};
use super::{cross_estimate, in_circle_by_lifts, in_circle_estimate, length_gap_estimate};
use crate::real::Difference;

fn rounded<const N: usize>(inputs: [Difference; N]) -> [f64; N] {
    inputs.map(|Difference(a, b)| a - b)
}

fn cross(inputs: [Difference; 4]) -> f64 {
    let ((value, bound), [ax, ay, bx, by]) = (cross_estimate(rounded(inputs)), inputs.map(exactly));
    miss(rational(value), ax * by - ay * bx, bound)
}

fn length_gap(inputs: [Difference; 4]) -> f64 {
    let (value, bound) = length_gap_estimate(rounded(inputs));
    let [ax, ay, bx, by] = inputs.map(|input| exactly(input).sqr());
    miss(rational(value), ax + ay - bx - by, bound)
}

fn lifted([ax, ay, bx, by, cx, cy]: [Rational; 6]) -> Rational {
    let [a, b, c] = [ax.sqr() + ay.sqr(), bx.sqr() + by.sqr(), cx.sqr() + cy.sqr()];
    ax * (&by * &c - &cy * &b) - ay * (&bx * &c - &cx * &b) + a * (bx * cy - by * cx)
}

fn in_circle(inputs: [Difference; 6]) -> f64 {
    let (value, bound) = in_circle_estimate(rounded(inputs));
    let (same, cheaper) = in_circle_by_lifts(rounded(inputs), |constant| constant);
    assert_eq!(same, value);
    let truth = lifted(inputs.map(exactly));
    // The cheaper bound must hold too, but only the other has to be tight.
    miss(rational(value), truth.clone(), cheaper);
    miss(rational(value), truth, bound)
}

/// A difference of about each of these powers of two.
fn sized<const N: usize>(dice: &mut Dice, exponents: [i32; N]) -> [Difference; N] {
    exponents.map(|exponent| dice.difference(exponent))
}

/// For each product or square of two vectors, exponents that let it outweigh the others.
const LEADING: [[i32; 4]; 4] = [[0, -9, -9, 0], [-9, 0, 0, -9], [0, -9, -9, -9], [-9, -9, -9, 0]];

#[test]
fn a_cross_product_is_within_its_bound() {
    for exponents in [LEADING[0], LEADING[1]] {
        assert_reaches(0.8, 2000, |dice| cross(sized(dice, exponents)));
    }
    assert_reaches(ONE_UNDERFLOW, 200, |dice| cross(sized(dice, [-537; 4])));
}

#[test]
fn a_difference_of_squared_lengths_is_within_its_bound() {
    for exponents in [LEADING[2], LEADING[3]] {
        assert_reaches(0.8, 2000, |dice| length_gap(sized(dice, exponents)));
    }
    assert_reaches(ONE_UNDERFLOW, 200, |dice| length_gap(sized(dice, [-537; 4])));
}

#[test]
fn an_in_circle_determinant_is_within_its_bound() {
    // The bound is tightest where one point is far, and all are near the axes.
    for far in 0..3 {
        let mut exponents = [9, 0, 0, -9, -9, 0];
        exponents.rotate_right(2 * far);
        assert_reaches(0.5, 3000, |dice| in_circle(sized(dice, exponents)));
    }
}

#[test]
fn an_in_circle_determinant_that_underflows_is_within_its_bound() {
    for mut dice in (0..300).map(Dice::seeded) {
        let small = dice.between(-275, -235);
        // Either all the terms underflow, or a small product does and a far point magnifies the loss.
        let [a, b] = dice.pick(&[[small, small], [200, 2 * small]]);
        in_circle(sized(&mut dice, [a, a, b, b, b, b]));
    }
}

#[test]
fn an_in_circle_determinant_that_overflows_has_no_bound() {
    let mut overflows = 0;
    for mut dice in (0..1000).map(Dice::seeded) {
        let offsets = from_fn(|_| {
            let exponent = dice.between(252, 256);
            dice.double(exponent)
        });
        let (value, bound) = in_circle_estimate(offsets);
        let bound = bound.min(in_circle_by_lifts(offsets, |constant| constant).1);
        assert!(value.is_finite() || bound == f64::INFINITY, "{value} is within {bound:e}");
        overflows += usize::from(!value.is_finite());
    }
    assert!(overflows > 100);
}
