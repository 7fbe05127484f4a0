//! The true value is within the bound of each float stage, and its shortcuts for ties are sound.

use core::array::from_fn;

use oracle::exact::{self, Rational, rational};

use super::{Compensated, Plain, Scaled, add_quotient, compensated_error, plain_error};
use crate::Sign;
use crate::circle::Circumcenter;
use crate::real::{Difference, Formula, Ring, power_of_two};
use crate::signs::Cross;
use crate::signs::search::{Dice, assert_reaches, exactly, miss};

fn cross([ax, ay, bx, by]: [Rational; 4]) -> [Rational; 1] {
    [ax * by - ay * bx]
}

fn circumcenter([ax, ay, bx, by]: [Rational; 4]) -> [Rational; 3] {
    let (a, b) = (ax.sqr() + ay.sqr(), bx.sqr() + by.sqr());
    [&a * &by - &b * &ay, b * &ax - a * &bx, (ax * by - ay * bx) * rational(2.0)]
}

/// The greatest share of its bound that a result takes in plain floats.
fn plain<F: Formula<4, R>, const R: usize>(
    inputs: [Difference; 4],
    truth: fn([Rational; 4]) -> [Rational; R],
) -> f64 {
    let Plain { values, errors, factor, .. } = Plain::of::<F, 4>(inputs);
    let truths = truth(inputs.map(|input| exactly(input) * rational(factor)));
    (0..R).map(|i| miss(rational(values[i]), truths[i].clone(), errors[i])).fold(0.0, f64::max)
}

/// The same at twice the precision.
fn compensated<F: Formula<4, R>, const R: usize>(
    inputs: [Difference; 4],
    truth: fn([Rational; 4]) -> [Rational; R],
) -> f64 {
    let scaled = Scaled::new(inputs);
    let values = F::evaluate(scaled.compensated()).map(|v| rational(v.high) + rational(v.low));
    let errors = scaled.errors::<F, R>(compensated_error);
    let truths = truth(inputs.map(|input| exactly(input) * rational(scaled.factor)));
    (0..R).map(|i| miss(values[i].clone(), truths[i].clone(), errors[i])).fold(0.0, f64::max)
}

/// Two vectors near the two axes, so that one term outweighs the rest and its roundings line up.
fn near_the_axes(dice: &mut Dice) -> [Difference; 4] {
    [300, 291, 286, 295].map(|exponent| dice.difference(exponent))
}

#[test]
fn plain_floats_are_within_their_bound() {
    assert_reaches(0.7, 2000, |dice| plain::<Cross, 1>(near_the_axes(dice), cross));
    assert_reaches(0.6, 2000, |dice| plain::<Circumcenter, 3>(near_the_axes(dice), circumcenter));
}

#[test]
fn compensated_floats_are_within_their_bound() {
    assert_reaches(1.0 / 16.0, 4000, |dice| compensated::<Cross, 1>(near_the_axes(dice), cross));
    assert_reaches(1.0 / 32.0, 2000, |dice| {
        compensated::<Circumcenter, 3>(near_the_axes(dice), circumcenter)
    });
}

#[test]
fn products_that_underflow_are_within_both_bounds() {
    for mut dice in (0..100).map(Dice::seeded) {
        let small = dice.between(-545, -480);
        let [ax, ay, bx] = [0, small, small].map(|exponent| dice.difference(exponent));
        let inputs = [ax, ay, bx, Difference(0.0, 0.0)];
        plain::<Cross, 1>(inputs, cross);
        compensated::<Cross, 1>(inputs, cross);
    }
}

/// Zero, by two ways that round differently.
struct Regrouped;

impl Formula<3> for Regrouped {
    const DEGREE: u32 = 3;

    fn evaluate<T: Ring>([a, b, c]: [T; 3]) -> [T; 1] {
        [(a * b) * c - a * (b * c)]
    }
}

#[test]
fn neither_stage_gives_a_sign_to_zero() {
    let scaled = |dice: &mut Dice| Scaled::new(from_fn(|_| dice.difference(0)));
    assert_reaches(1.0 / 8.0, 4000, |dice| {
        let scaled = scaled(dice);
        assert!(scaled.plain_sign::<Regrouped>().is_none_or(Sign::is_zero));
        let [value] = Regrouped::evaluate(scaled.plain());
        value.abs() / scaled.errors::<Regrouped, 1>(plain_error)[0]
    });
    assert_reaches(1.0 / 32.0, 40_000, |dice| {
        let scaled = scaled(dice);
        assert!(scaled.compensated_sign::<Regrouped>().is_none_or(Sign::is_zero));
        let [value] = Regrouped::evaluate(scaled.compensated());
        (value.high + value.low).abs() / scaled.errors::<Regrouped, 1>(compensated_error)[0]
    });
}

#[test]
fn a_grid_proves_a_zero_only_where_the_least_other_value_is_out_of_reach() {
    // On a grid of 2^-10, a value of degree 4 can be 2^-40. One in doubt can be twice its error.
    let on_grid = Scaled::new([Difference(1.0, 0.0), Difference(power_of_two(-10), 0.0)]);
    assert_eq!(on_grid.proves_zero(4, power_of_two(-43)), Some(Sign::Zero));
    assert_eq!(on_grid.proves_zero(4, power_of_two(-41)), None);
    for off_grid in [Difference(power_of_two(-11), 0.0), Difference(1.0, power_of_two(-60))] {
        let scaled = Scaled::new([Difference(1.0, 0.0), off_grid]);
        assert_eq!(scaled.proves_zero(4, power_of_two(-43)), None);
    }
}

struct Product;

impl Formula<3> for Product {
    const DEGREE: u32 = 3;

    fn evaluate<T: Ring>([a, b, c]: [T; 3]) -> [T; 1] {
        [a * b * c]
    }
}

#[test]
fn wrapping_integers_hold_any_value_of_twice_the_error() {
    for mut dice in (0..300).map(Dice::seeded) {
        let [b, c] = [1.0, power_of_two(-dice.between(0, 20))].map(|size| size * dice.sign());
        let a = dice.pick(&[1.0, 1.25, 1.5, 1.75]);
        let scaled = Scaled::new([a, b, c].map(|value| Difference(value, 0.0)));
        let truth = exact::sign(&rational(a * b * c)).into();
        assert_eq!(scaled.sign_from_low_bits::<Product>((a * b * c).abs() / 2.0), Some(truth));
    }
}

#[test]
fn a_quotient_is_not_rounded_twice_on_its_way_to_the_subnormals() {
    let mut answers = 0;
    for mut dice in (0..1000).map(Dice::seeded) {
        let unit = libm::scalbn(1.0, dice.pick(&[-1026, -1024, -1023, -1021, -960]));
        let [top, bottom] = from_fn(|_| Compensated { high: dice.double(0), low: 0.0 });
        let error = power_of_two(-98);
        let answer = add_quotient::<false>(0.0, (top, error), (bottom, 0.0), unit);
        if !answer.is_nan() {
            let truth = rational(unit) * rational(top.high) / rational(bottom.high);
            assert_eq!(answer, exact::round(&truth));
            answers += 1;
        }
    }
    assert!(answers > 100);
}
