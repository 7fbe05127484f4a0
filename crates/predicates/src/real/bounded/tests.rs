//! After each operation the true value is within the bound, with each term of that bound in the lead.

use oracle::exact::{self, Rational, rational};

use super::{Compensated, Fine, Real, Rough};
use crate::real::power_of_two;
use crate::signs::search::{Dice, ONE_UNDERFLOW, assert_reaches, miss};

trait Bounded: Real {
    /// `high + low`, or as much of it as this kind holds.
    fn of(high: f64, low: f64, error: f64) -> Self;

    fn value_and_error(self) -> (Rational, f64);
}

impl Bounded for Rough {
    fn of(high: f64, _: f64, error: f64) -> Self {
        Self::within(high, error)
    }

    fn value_and_error(self) -> (Rational, f64) {
        (rational(self.value), self.error)
    }
}

impl Bounded for Fine {
    fn of(high: f64, low: f64, error: f64) -> Self {
        Self { value: Compensated { high, low }, error }
    }

    fn value_and_error(self) -> (Rational, f64) {
        (rational(self.value.high) + rational(self.value.low), self.error)
    }
}

/// The exponent of an operand, and that of its error if it has one.
type Size = (i32, Option<i32>);

/// An operand, and a true value at one end of its bound.
fn operand<T: Bounded>(dice: &mut Dice, (exponent, error): Size) -> (T, Rational) {
    let high = dice.double(exponent);
    let low = dice.remainder(high) * dice.pick(&[1.0, 1.0, 0.0]);
    let off = error.map_or(0.0, |exponent| dice.double(exponent));
    let number = T::of(high, low, off.abs());
    (number, number.value_and_error().0 + rational(off))
}

fn missed(number: impl Bounded, truth: Rational) -> f64 {
    let (value, error) = number.value_and_error();
    miss(value, truth, error)
}

fn sum<T: Bounded>(dice: &mut Dice, sizes: [Size; 2]) -> f64 {
    let [(a, x), (b, y)] = sizes.map(|size| operand::<T>(dice, size));
    missed(a + b, &x + &y).max(missed(a - b, x - y))
}

fn product<T: Bounded>(dice: &mut Dice, sizes: [Size; 2]) -> f64 {
    let [(a, x), (b, y)] = sizes.map(|size| operand::<T>(dice, size));
    missed(a * b, x * y)
}

fn root<T: Bounded>(dice: &mut Dice, size: Size) -> f64 {
    let (number, radicand) = operand::<T>(dice, size);
    let mut truth = rational(0.0);
    if exact::sign(&radicand).is_gt() {
        // Two of Newton's steps take 50 bits to 200, which is far beyond any bound here.
        truth = rational(libm::sqrt(exact::round(&radicand)));
        for _ in 0..2 {
            truth = (&radicand / &truth + truth) * rational(0.5);
        }
    }
    missed(number.sqrt(), truth)
}

const EXACT: Size = (0, None);

#[test]
fn a_rough_result_covers_its_own_rounding() {
    assert_reaches(0.9, 400, |dice| sum::<Rough>(dice, [EXACT, (-9, None)]));
    assert_reaches(0.9, 400, |dice| product::<Rough>(dice, [EXACT; 2]));
    assert_reaches(0.9, 400, |dice| root::<Rough>(dice, EXACT));
}

#[test]
fn a_rough_quotient_covers_its_rounding_and_the_errors_of_its_operands() {
    let known = (0, Some(-3));
    for sizes in [[EXACT; 2], [known, EXACT], [EXACT, known], [(0, Some(70)), known]] {
        assert_reaches(0.9, 400, |dice| {
            let [(a, x), (b, y)] = sizes.map(|size| operand::<Rough>(dice, size));
            missed(a.divided_by(b), x / y)
        });
    }
    assert_eq!(Rough::from(1.0).divided_by(Rough::within(1.0, 0.5)).error(), f64::INFINITY);
}

#[test]
fn a_fine_result_covers_its_own_rounding() {
    assert_reaches(0.5, 4000, |dice| sum::<Fine>(dice, [EXACT, (-3, None)]));
    assert_reaches(0.5, 8000, |dice| product::<Fine>(dice, [EXACT; 2]));
    assert_reaches(0.25, 2000, |dice| root::<Fine>(dice, EXACT));
}

fn covers_the_errors_of_its_operands<T: Bounded>() {
    // Errors that dwarf the values leave nothing to spare for the roundings of the bound itself.
    for error in [Some(-20), Some(0), Some(70)] {
        for sizes in [[(0, error), EXACT], [EXACT, (0, error)], [(0, error); 2]] {
            assert_reaches(0.99, 200, |dice| sum::<T>(dice, sizes));
            assert_reaches(0.99, 200, |dice| product::<T>(dice, sizes));
        }
    }
    // A root moves most when its radicand can just reach zero, or can leave it far behind.
    for (least, error) in [(0.49, -20), (0.9, 0), (0.99, 70)] {
        assert_reaches(least, 200, |dice| root::<T>(dice, (0, Some(error))));
    }
}

#[test]
fn a_rough_result_covers_the_errors_of_its_operands() {
    covers_the_errors_of_its_operands::<Rough>();
}

#[test]
fn a_fine_result_covers_the_errors_of_its_operands() {
    covers_the_errors_of_its_operands::<Fine>();
}

#[test]
fn a_product_covers_underflow_in_its_value_and_in_its_bound() {
    for sizes in [[(-537, None); 2], [(-600, None), (-600, Some(-474))]] {
        assert_reaches(ONE_UNDERFLOW, 200, |dice| product::<Rough>(dice, sizes));
        assert_reaches(ONE_UNDERFLOW, 200, |dice| product::<Fine>(dice, sizes));
    }
}

#[test]
fn fine_results_hold_where_their_low_words_begin_to_underflow() {
    for mut dice in (0..1500).map(Dice::seeded) {
        let exponent = dice.between(-1074, -890);
        sum::<Fine>(&mut dice, [(exponent, None); 2]);
        product::<Fine>(&mut dice, [(exponent / 2, None); 2]);
        let error = dice.pick(&[None, Some(exponent), Some(exponent + 30)]);
        root::<Fine>(&mut dice, (exponent, error));
    }
}

#[test]
fn a_rough_number_covers_what_it_was_rounded_from() {
    for error in [None, Some(-53), Some(0)] {
        assert_reaches(0.9, 200, |dice| {
            let (fine, truth) = operand::<Fine>(dice, (0, error));
            missed(fine.rough(), truth)
        });
    }
    for (least, exponent) in [(0.9, 0), (ONE_UNDERFLOW, -1060)] {
        assert_reaches(least, 200, |dice| {
            let value = dice.double(exponent);
            let halfway = (rational(value) + rational(value.next_up())) * rational(0.5);
            missed(Rough::around(value), halfway)
        });
    }
}

#[test]
fn the_ends_of_a_rough_number_are_rounded_outwards() {
    for mut dice in (0..200).map(Dice::seeded) {
        let exponent = dice.between(-60, 5);
        let (rough, truth) = operand::<Rough>(&mut dice, (0, Some(exponent)));
        let [least, greatest] = rough.bounds().map(rational);
        assert!(least <= truth && truth <= greatest, "{rough:?}");
    }
}

/// Each answer to `base + top / bottom` must be the nearest double. Some cases must get one and some
/// not, which shows that they lie on both sides of the bound.
#[track_caller]
fn assert_quotients(case: impl Fn(&mut Dice) -> (f64, [(Fine, Rational); 2])) {
    const CASES: usize = 2000;
    let mut answers = 0;
    for mut dice in (0..CASES).map(Dice::seeded) {
        let (base, [(top, true_top), (bottom, true_bottom)]) = case(&mut dice);
        if let Some(answer) = top.round_quotient(bottom, base) {
            let truth = exact::round(&(rational(base) + true_top / true_bottom));
            assert_eq!(answer, truth, "{base:e} + {top:?} / {bottom:?}");
            answers += 1;
        }
    }
    assert!((CASES / 20..CASES - CASES / 20).contains(&answers), "{answers} were answered");
}

#[test]
fn a_quotient_allows_for_the_error_of_each_operand() {
    for sizes in [[(0, Some(-56)), EXACT], [EXACT, (0, Some(-56))]] {
        assert_quotients(|dice| (0.0, sizes.map(|size| operand(dice, size))));
    }
}

#[test]
fn a_quotient_allows_for_a_divisor_that_is_barely_known() {
    assert_quotients(|dice| {
        // Beside this base, the whole quotient is about one last place.
        let (base, error) = (dice.between(52, 55), dice.between(-3, -1));
        (dice.double(base), [EXACT, (0, Some(error))].map(|size| operand(dice, size)))
    });
}

#[test]
fn a_quotient_allows_for_the_roundings_of_the_division() {
    assert_quotients(|dice| {
        // The quotient is all but a double, so the terms of its second word cancel and leave their
        // roundings. The base cancels all but the last bits of the first word.
        let (quotient, bottom) = (dice.double(0), operand::<Fine>(dice, EXACT));
        let nudge = Fine::from(dice.double(-96));
        let top = Fine { error: 0.0, ..bottom.0 * Fine::from(quotient) + nudge };
        let base = quotient * (power_of_two(dice.between(-52, -40)) - 1.0);
        (base, [(top, top.value_and_error().0), bottom])
    });
}

#[test]
fn a_quotient_allows_for_underflow_in_the_division() {
    assert_quotients(|dice| {
        let exponent = dice.pick(&[-1023, -1022, -1021, -1020, -960]);
        (0.0, [(exponent, None); 2].map(|size| operand(dice, size)))
    });
}

#[test]
fn a_quotient_just_past_halfway_between_two_doubles_is_no_tie() {
    assert_quotients(|dice| {
        let nudge = dice.between(-115, -95);
        let half = Compensated::sum(dice.sign() * f64::EPSILON / 2.0, dice.double(nudge));
        let operands = [Fine::of(half.high, half.low, 0.0), Fine::from(1.0)];
        (dice.double(0), operands.map(|number| (number, number.value_and_error().0)))
    });
}
