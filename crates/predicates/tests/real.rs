//! Square-root arithmetic: the exact stage against identities and rationals, and the bounded ones against it.

use oracle::exact::{self, rational};
use oracle::inputs::{config, tuple};
use predicates::Sign;
use predicates::real::{Fine, Question, Real, Rough, decide};
use proptest::prelude::*;

/// A program on a growing list of values: an operation and two places in the list.
#[derive(Clone, Debug)]
struct Program {
    inputs: [f64; 4],
    steps: Vec<(u8, usize, usize)>,
}

impl Program {
    /// The sign of the last value, and its rounded quotient by the one before, plus an input.
    fn run<T: Real>(&self, number: impl Fn(f64) -> T) -> (Option<Sign>, Option<f64>) {
        let mut values: Vec<T> = self.inputs.map(number).into();
        for &(operation, a, b) in &self.steps {
            let [a, b] = [a, b].map(|back| values[values.len() - 1 - back % values.len()]);
            values.push(
                [a + b, a - b, a * b, a - b.sqrt() * b.sqrt(), a.sqrt(), -a]
                    [usize::from(operation)],
            );
        }
        let [before, last] = *values.last_chunk().unwrap();
        (last.sign(), last.round_quotient(before, self.inputs[0]))
    }
}

impl Question for Program {
    type Answer = (Sign, Option<f64>);

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Self::Answer> {
        // Only the exact stage can prove this zero, so it is the one that answers.
        (number(2.0).sqrt() * number(3.0).sqrt() - number(6.0).sqrt()).sign()?;
        let (sign, quotient) = self.run(number);
        Some((sign?, quotient))
    }
}

fn programs(operations: u8) -> impl Strategy<Value = Program> {
    let steps = proptest::collection::vec((0..operations, 0..5_usize, 0..5_usize), 1..8);
    (tuple(), steps).prop_map(|([[a, b], [c, d]], steps)| Program { inputs: [a, b, c, d], steps })
}

/// The root of a + b + 2 sqrt(ab), minus the roots of a and b, plus a nudge.
struct Denesting([f64; 3]);

impl Question for Denesting {
    type Answer = (Sign, f64);

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Self::Answer> {
        let [a, b, nudge] = self.0.map(number);
        let value = (a + b + number(2.0) * (a * b).sqrt()).sqrt() - a.sqrt() - b.sqrt() + nudge;
        Some((value.sign()?, value.round_quotient(number(1.0), 0.0)?))
    }
}

struct Root(f64);

impl Question for Root {
    type Answer = f64;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<f64> {
        number(self.0).sqrt().round_quotient(number(1.0), 0.0)
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn without_roots_the_exact_stage_agrees_with_rationals(program in programs(3)) {
        let mut values = program.inputs.map(rational).to_vec();
        for &(operation, a, b) in &program.steps {
            let [a, b] = [a, b].map(|back| &values[values.len() - 1 - back % values.len()]);
            values.push([a + b, a - b, a * b][usize::from(operation)].clone());
        }
        let [before, last] = values.last_chunk().unwrap();
        let quotient = exact::sign(before).is_ne().then(|| exact::round(&(last / before + &values[0])));
        prop_assert_eq!(decide(&program), Some((exact::sign(last).into(), quotient)));
    }

    #[test]
    fn a_bounded_stage_is_right_whenever_it_answers(program in programs(6)) {
        let (sign, quotient) = decide(&program).unwrap();
        for (estimate, rounded) in [program.run(Rough::from), program.run(Fine::from)] {
            prop_assert!(estimate.is_none_or(|estimate| estimate == sign));
            prop_assert!(rounded.is_none() || rounded == quotient);
        }
    }

    #[test]
    fn a_nested_root_cancels_down_to_the_nudge([[a, b], [nudge, _]] in tuple(), tiny in any::<bool>()) {
        let nudge = if tiny { nudge * 1e-200 } else { nudge };
        let sign = nudge.partial_cmp(&0.0).unwrap().into();
        prop_assert_eq!(decide(&Denesting([a.abs(), b.abs(), nudge])), Some((sign, nudge)));
    }

    #[test]
    fn a_root_is_rounded_as_the_processor_rounds_it(value in oracle::inputs::any_double()) {
        prop_assert_eq!(decide(&Root(value.abs())), Some(value.abs().sqrt()));
    }
}

#[test]
fn an_overflow_inside_a_step_gives_no_sign() {
    let root = Fine::from(f64::MAX).sqrt();
    assert_ne!(root.sign(), Some(Sign::Negative));
    assert_eq!(decide(&Root(f64::MAX)), Some(f64::MAX.sqrt()));
}
