//! Each bound against exact arithmetic, with operands at the very edges of their own bounds.

use alloc::vec::Vec;

use super::super::tower::Tower;
use super::*;

fn power(exponent: i64) -> Tower {
    let step = exponent.clamp(-1000, 1000);
    let first = Tower::of(power_of_two(step as i32));
    if step == exponent { first } else { first.times(&power(exponent - step)) }
}

/// The least and the greatest that a number can be.
fn ends(number: Wide) -> [Tower; 2] {
    if number.sign() == Some(Sign::Zero) {
        return [0.0; 2].map(Tower::of);
    }
    let digits = number.mantissa.0.map(u64::to_le_bytes);
    let middle = digits
        .as_flattened()
        .iter()
        .fold(Tower::of(0.0), |rest, &digit| rest.plus(&Tower::of(digit.into())).times(&power(-8)));
    let middle = if number.is_negative { middle.negated() } else { middle };
    [-number.error, number.error]
        .map(|error| middle.plus(&Tower::of(error)).times(&power(number.exponent)))
}

fn holds(number: Wide, value: &Tower) -> bool {
    let [low, high] = ends(number).map(|end| value.plus(&end.negated()).sign());
    !low.is_negative() && !high.is_positive()
}

/// Full mantissas that are close together, far apart and all ones, with and without errors.
fn samples() -> Vec<Wide> {
    let mut state = 1_u128;
    let mut random = || {
        state = state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        (state >> 64) as u64
    };
    let mut samples = Vec::from([0.0, 1.0, -9.0, 0.1, 5e-324, f64::MAX].map(Wide::from));
    samples.push(Wide { exponent: 3, error: 0.75, ..Wide::ZERO });
    let shared = random();
    for (index, exponent) in
        [0, 0, 0, 1, -1, 2, 64, -127, 128, 255, -256, 700].into_iter().enumerate()
    {
        for [a, b, c, d] in
            [[(); 4].map(|()| random()), [random(), random(), shared, shared], [u64::MAX; 4]]
        {
            let mantissa = Mantissa([a, b, c, d >> 2 | 1 << 62]);
            let error = [0.0, 0.0, LAST_PLACE, 1e-30, 0.2, 3.0][random() as usize % 6];
            samples.push(Wide { mantissa, exponent, error, is_negative: index % 3 == 1 });
        }
    }
    samples
}

#[test]
fn every_result_is_within_its_bound() {
    let samples: Vec<_> = samples().into_iter().map(|number| (number, ends(number))).collect();
    for (a, own) in &samples {
        assert!(own.iter().all(|end| holds(a.sqrt(), &end.sqrt())), "{a:?}");
        assert!(a.sign().is_none_or(|sign| own.iter().all(|end| end.sign() == sign)), "{a:?}");
        for (b, others) in &samples {
            for (x, y) in own.iter().flat_map(|x| others.iter().map(move |y| (x, y))) {
                assert!(holds(*a + *b, &x.plus(y)), "{a:?} + {b:?}");
                assert!(holds(*a - *b, &x.plus(&y.negated())), "{a:?} - {b:?}");
                assert!(holds(*a * *b, &x.times(y)), "{a:?} * {b:?}");
            }
        }
    }
}

#[test]
fn a_root_is_good_to_200_bits_and_exact_for_a_small_square() {
    for value in [2.0, 3.0, 0.1, 1e-310, 7e300] {
        assert!(Wide::from(value).sqrt().error < power_of_two(-200), "{value}");
    }
    assert_eq!((Wide::from(2.25).sqrt() - Wide::from(1.5)).sign(), Some(Sign::Zero));
}

#[test]
fn a_quotient_is_rounded_only_where_its_bound_clears_the_midpoint() {
    let root = Wide::from(3.0).sqrt();
    let cases = [(1.0, 0.0), (1.7e-30, 0.25), (-5.5e200, -5e200), (2.0_f64.next_down(), 7.0)];
    for (divisor, (below, base)) in cases.into_iter().flat_map(|case| [(root, case), (-root, case)])
    {
        let above: f64 = f64::next_up(below);
        let (gap, half) = (Wide::from(above - below), Wide::from(0.5));
        let midway = Wide::from(below) + gap * half - Wide::from(base);
        let rounded = |nudge: f64, error: f64| {
            let blur = Wide { error, mantissa: Mantissa::ZERO, ..gap };
            ((midway + gap * Wide::from(nudge) + blur) * divisor).round_quotient(divisor, base)
        };
        assert_eq!([rounded(-1e-3, 0.0), rounded(1e-3, 0.0)], [Some(below), Some(above)]);
        // The gap is a quarter in the units of the blur.
        assert_eq!([rounded(0.0, 0.0), rounded(1e-3, 2.6e-4), rounded(-1e-3, 2.6e-4)], [None; 3]);
    }
}

#[test]
fn a_high_power_of_a_doubt_is_still_a_doubt() {
    let root = Wide::from(2.0).sqrt();
    let doubt = root - Wide::from(2.0).sqrt();
    assert_eq!((0..6).fold(doubt, |power, _| power * power).sign(), None);
}
