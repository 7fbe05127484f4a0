//! Small inputs for property tests, most of them degenerate.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{Xy, brute, shapes};

/// `cases` cases from a fixed seed. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override both.
///
/// It prints them, which shows beside a failure and tells `cargo xtask soak` that the test is a property.
pub fn config(cases: u32) -> Config {
    let fixed = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let config = proptest::test_runner::contextualize_config(fixed);
    println!("property: {} cases, seed {}", config.cases, config.rng_seed);
    config
}

/// Any finite double, with every exponent as likely as any other, and often the very ends of the range.
pub fn any_double() -> impl Strategy<Value = f64> + Clone {
    let magnitude = prop_oneof![
        6 => (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
        1 => (0..8_u64).prop_map(f64::from_bits),
        1 => (1..8_u64).prop_map(|below| f64::from_bits(f64::INFINITY.to_bits() - below)),
    ];
    (magnitude, any::<bool>()).prop_map(|(value, negative)| if negative { -value } else { value })
}

/// From `least` to `most` points of a small integer grid, with repeats.
pub fn grid_points(least: usize, most: usize) -> impl Strategy<Value = Vec<Xy>> + Clone {
    (1..5_i32).prop_flat_map(move |reach| {
        vec([-reach..=reach, -reach..=reach].prop_map(|p| p.map(f64::from)), least..=most)
    })
}

/// From `least` to `most` points: ties, near ties, general position, and extreme or mixed scales.
pub fn points(least: usize, most: usize) -> impl Strategy<Value = Vec<Xy>> {
    let grid = grid_points(least, most);
    let on_circle = proptest::sample::select(shapes::lattice_circle(65));
    let on_line =
        (-9..9, -2..3).prop_map(|(step, slope)| [f64::from(step), f64::from(slope * step)]);
    let plain = prop_oneof![
        5 => grid.clone(),
        2 => vec([-1.0..1.0, -1.0..1.0], least..=most),
        1 => vec(on_circle, least..=most),
        1 => vec(on_line, least..=most),
        1 => grid.clone().prop_map(|p| map(p, |[x, _]| [x, 3.0 * x])),
        1 => grid.clone().prop_map(|p| map(p, |[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y])),
        1 => grid.clone().prop_map(|p| map(p, |[x, y]| [512_000.0 + 0.1 * x, 4_649_000.0 + 0.1 * y])),
        1 => grid.prop_map(|p| map(p, |[x, y]| [1.0 + f64::EPSILON * x, 1.0 + f64::EPSILON * y])),
    ];
    let scale = prop_oneof![6 => Just(1.0), 1 => Just(5e-324), 2 => (-1000..1000).prop_map(|e| 2f64.powi(e))];
    let nudges = prop_oneof![3 => Just(Vec::new()), 1 => vec(-1..=1, 2 * most)];
    let ordinary = (plain, scale, nudges).prop_map(|(points, scale, nudges)| {
        let mut points = map(points, |point| point.map(|value| value * scale));
        for (value, nudge) in
            points.as_flattened_mut().iter_mut().zip(nudges).filter(|(v, _)| **v != 0.0)
        {
            *value = [value.next_down(), *value, value.next_up()][(nudge + 1) as usize];
        }
        points
    });
    // Exact arithmetic on these is slow, so they are few and short.
    let few = least.max(most.min(6));
    prop_oneof![
        44 => ordinary,
        3 => one_place_from_a_tie(least, most),
        2 => mixed_magnitudes(least, few),
        1 => vec([any_double(), any_double()], least..=few),
    ]
    .boxed()
}

/// A grid in which one coordinate is off by its last place.
fn one_place_from_a_tie(least: usize, most: usize) -> impl Strategy<Value = Vec<Xy>> {
    (grid_points(least, most), any::<usize>(), any::<bool>()).prop_map(|(points, place, up)| {
        let mut points = map(points, |point| point.map(|value| value + 5.0));
        let values = points.as_flattened_mut();
        if let Some(value) = values.get_mut(place % values.len().max(1)) {
            *value = if up { value.next_up() } else { value.next_down() };
        }
        points
    })
}

/// A grid in which some points, some coordinates or one axis are at another scale, so that its ties remain.
fn mixed_magnitudes(least: usize, most: usize) -> impl Strategy<Value = Vec<Xy>> {
    let ends = proptest::sample::select(vec![5e-324, f64::MAX / 4.0]);
    let power = |exponents: std::ops::Range<i32>| exponents.prop_map(|e| 2f64.powi(e));
    let scale =
        prop_oneof![3 => Just(1.0), 4 => power(-70..70), 1 => power(-1000..1000), 1 => ends];
    (grid_points(least, most), [scale.clone(), scale], any::<u64>(), 0..3).prop_map(
        |(mut points, scales, bits, style)| {
            for (place, value) in points.as_flattened_mut().iter_mut().enumerate() {
                let which =
                    [bits >> (place / 2 % 64), bits >> (place % 64), place as u64][style as usize];
                *value *= scales[which as usize % 2];
            }
            points
        },
    )
}

/// Exactly `N` such points.
pub fn tuple<const N: usize>() -> impl Strategy<Value = [Xy; N]> {
    points(N, N).prop_map(|points| std::array::from_fn(|i| points[i]))
}

/// A convex ring from any corner and in either direction, with its straight corners and some repeats.
pub fn convex_ring(most: usize) -> impl Strategy<Value = Vec<Xy>> {
    (points(1, most), any::<usize>(), any::<[bool; 3]>()).prop_map(
        |(points, start, [reverse, repeat, close])| {
            let mut ring = shapes::with_straight_corners(&points, &brute::hull(&points));
            let start = start % ring.len();
            ring.rotate_left(start);
            if reverse {
                ring.reverse();
            }
            if repeat {
                ring.insert(start, ring[start]);
            }
            if close {
                ring.push(ring[0]);
            }
            ring
        },
    )
}

fn map(points: Vec<Xy>, change: impl Fn(Xy) -> Xy) -> Vec<Xy> {
    points.into_iter().map(change).collect()
}
