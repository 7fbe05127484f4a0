//! Ties whose products underflow or overflow.

use oracle::exact::{self, Exact, sign};
use oracle::inputs::{config, grid_points, tuple};
use predicates::real::{Fine, Real, Rough};
use predicates::screen::{Rim, Screen, Wedge};
use predicates::*;
use proptest::prelude::*;

/// Near ties, at a size where their first, second or fourth powers leave the normal doubles.
fn at_the_ends() -> impl Strategy<Value = [[f64; 2]; 4]> {
    let exponent =
        prop_oneof![-1074..-1060, -542..-530, -272..-264, 252..257, 508..513, 1018..1022];
    (grid_points(4, 4), 0.0..6.3_f64, exponent).prop_map(|(grid, angle, exponent)| {
        let ((sin, cos), half) = (angle.sin_cos(), 2f64.powi(exponent / 2));
        let scaled = |value: f64| value * half * 2f64.powi(exponent - exponent / 2);
        std::array::from_fn(|i| {
            let [x, y] = grid[i];
            [cos * x - sin * y, sin * x + cos * y].map(scaled)
        })
    })
}

/// Pairs of ways to work out one number, subtracted. Squaring makes the first roundings outweigh the last.
fn zeros<T: Real>([a, b, c, d]: [T; 4]) -> [T; 4] {
    let raised = |value: T| (0..6).fold(value, |value, _| value * value);
    [
        raised(a * b * c * d) - raised(d * c * b * a),
        (a + b + c + d) - a - b - c - d,
        (a * b + c * d) - a * b - c * d,
        (a * a + b * b).sqrt() * (a * a + b * b).sqrt() - a * a - b * b,
    ]
}

proptest! {
    #![proptest_config(config(10_000))]

    #[test]
    fn signs_are_exact_where_their_terms_underflow_or_overflow(points in at_the_ends()) {
        let ([a, b, c, d], [p, q, r, s]) = (points.map(AsPoint::to_point), points.map(Exact::of));
        prop_assert_eq!(orient(a, b, c), exact::orient(&p, &q, &r).into());
        prop_assert_eq!(compare_distance(a, b, c), p.squared_distance(&q).cmp(&p.squared_distance(&r)));
        let [u, v, w] = [&p, &q, &r].map(|point| point.minus(&s));
        let lifted = u.dot(&u) * v.cross(&w) + v.dot(&v) * w.cross(&u) + w.dot(&w) * u.cross(&v);
        prop_assert_eq!(in_circle(a, b, c, d), sign(&lifted).into());
    }

    #[test]
    fn screens_hide_only_their_own_side_there_too(points in at_the_ends()) {
        let [a, b, c, d] = points.map(AsPoint::to_point);
        for side in [Sign::Negative, Sign::Positive] {
            prop_assert!(!Rim::through(a, b, c, side).hides(d) || in_circle(a, b, c, d) == side);
            prop_assert!(!Rim::about(a, b, side).hides(c) || side == compare_distance(a, b, c).into());
            let turn = Line::through(a, b).turn_to(&Line::through(c, d));
            prop_assert!(!Rim::parallel(c, [a, b], side).hides(d) || turn == side);
        }
        if orient(a, b, c).is_positive() && Wedge::new(a, b, c).hides(d) {
            prop_assert!(orient(a, b, d).is_positive() && orient(a, c, d).is_negative());
        }
    }

    #[test]
    fn a_bounded_stage_gives_no_sign_to_zero(
        values in [0.5..2.0_f64, 0.5..2.0, -2.0..2.0, -2.0..2.0],
        exponents in prop_oneof![Just([0; 4]), [-90..90, -90..90, -90..90, -90..90], Just([-520; 4])],
    ) {
        let values = std::array::from_fn(|i| values[i] * 2f64.powi(exponents[i]));
        let signs = [zeros(values.map(Rough::from)).map(Real::sign), zeros(values.map(Fine::from)).map(Real::sign)];
        prop_assert!(signs.as_flattened().iter().flatten().all(|sign| sign.is_zero()), "{signs:?}");
    }

    #[test]
    fn lines_head_along_each_other_as_their_dot_product_says(points in tuple::<4>()) {
        let ([a, b, c, d], [p, q, r, s]) = (points.map(AsPoint::to_point), points.map(Exact::of));
        let truth = sign(&q.minus(&p).dot(&s.minus(&r)));
        prop_assert_eq!(Line::through(a, b).along(&Line::through(c, d)), truth.into());
    }
}

#[test]
fn a_tie_is_not_parted_by_products_that_round_to_the_least_double() {
    // Both products are near 1.5 times the least double, and rounding the differences swaps them.
    let unit = 2f64.powi(-537);
    for step in 1..2000 {
        let [x, y] = [1.0 + f64::from(step) / 2048.0, 1.5 / (1.0 + f64::from(step) / 2048.0)];
        let on_line = |value: f64| Point::new(value * unit, 3.0 * value * unit);
        let short = |value: f64| f64::from_bits(value.to_bits() & !3);
        let points = [short(x), short(y / 3.0), short(f64::from(step) * 3e-19)].map(on_line);
        assert_eq!(orient(points[0], points[1], points[2]), Sign::Zero);
    }
}
