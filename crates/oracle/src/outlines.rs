//! Polygons: inputs of the kinds that people have, and questions about them by brute force.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Xy;
use crate::exact::{Exact, Rational, orient};
use crate::segments::{Ends, exact_distance};

/// A random walk of `count` steps that ends where it began, scaled to reach 1 or -1.
fn bridge(count: usize, seed: u64) -> Vec<f64> {
    let (mut generator, mut height) = (ChaCha8Rng::seed_from_u64(seed), 0.0);
    let mut step = |_| {
        height += generator.random_range(-1.0..1.0);
        height
    };
    let mut walk: Vec<f64> = (0..count).map(&mut step).collect();
    let slope = walk[count - 1] / count as f64;
    (1..).zip(&mut walk).for_each(|(steps, height)| *height -= slope * f64::from(steps));
    let most = walk.iter().fold(f64::MIN_POSITIVE, |most, height| height.abs().max(most));
    walk.into_iter().map(|height| height / most).collect()
}

/// An island with a rough coast, counter-clockwise. Its corners are 32-bit integers.
pub fn coast(count: usize, seed: u64) -> Vec<Xy> {
    let corner = |(index, height): (usize, f64)| {
        let (angle, radius) =
            (TAU * index as f64 / count as f64, 2f64.powi(29) * (1.0 + height / 2.0));
        [angle.cos(), angle.sin()].map(|part| (radius * part).round())
    };
    bridge(count, seed).into_iter().enumerate().map(corner).collect()
}

/// A meander that is 1000 long and about 2 wide, counter-clockwise.
pub fn river(count: usize, seed: u64) -> Vec<Xy> {
    let bank = |side: f64, seed| {
        let corner = move |(index, height): (usize, f64)| {
            let x = 1000.0 * index as f64 / (count / 2 - 1) as f64;
            [x, 5.0 * (x / 20.0).sin() + side * (1.0 + 0.02 * height)]
        };
        bridge(count / 2, seed).into_iter().enumerate().map(corner)
    };
    bank(-1.0, 2 * seed).chain(bank(1.0, 2 * seed + 1).rev()).collect()
}

/// A comb whose teeth are 2 wide and 40 long, but for one that is 3 wide. All its angles are right.
pub fn comb(teeth: usize, wide: usize) -> Vec<Xy> {
    let tooth = |index: usize| {
        let (left, width) = (5.0 * index as f64, if index == wide { 3.0 } else { 2.0 });
        [[left + width, 1.0], [left + width, 40.0], [left, 40.0], [left, 1.0]]
    };
    let end = 5.0 * teeth as f64;
    [[0.0, 0.0], [end, 0.0], [end, 1.0]]
        .into_iter()
        .chain((0..teeth).rev().flat_map(tooth))
        .collect()
}

/// Up to `most` corners of a small grid, in the order of their angles about a point between them. So the
/// ring is mostly simple, and full of right angles and of sides that are parallel or in line.
pub fn grid_star(most: usize) -> impl Strategy<Value = Vec<Xy>> {
    vec([-5..=5, -5..=5], 0..most).prop_map(|corners| {
        let frame = [[1, 1], [-1, 1], [-1, -1], [1, -1]];
        let mut ring = Vec::from_iter(corners.into_iter().chain(frame).map(|it| it.map(f64::from)));
        let angle = |[x, y]: &Xy| (y - 0.0137).atan2(x - 0.0271);
        ring.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        ring
    })
}

/// The sides of a ring that is not closed.
pub fn sides(ring: &[Xy]) -> Vec<Ends> {
    (0..ring.len()).map(|side| [ring[side], ring[(side + 1) % ring.len()]]).collect()
}

/// The square of the distance to the nearest segment, and all the segments that are at it.
pub fn nearest(segments: &[Ends], query: Xy) -> (Rational, Vec<usize>) {
    let distances = Vec::from_iter(segments.iter().map(|&ends| exact_distance(query, ends, 2.0)));
    let least = distances.iter().min().expect("there is a segment").clone();
    let sites = (0..segments.len()).filter(|&site| distances[site] == least).collect();
    (least, sites)
}

/// How often some sides wind round a point that is not on them.
pub fn winding(sides: &[Ends], query: Xy) -> i32 {
    let turn = |&[from, to]: &Ends| match (from[1] > query[1], to[1] > query[1]) {
        (low, high) if low == high => 0,
        (_, rises) => match orient(&Exact::of(from), &Exact::of(to), &Exact::of(query)).is_gt() {
            is_left if is_left == rises => 2 * i32::from(rises) - 1,
            _ => 0,
        },
    };
    sides.iter().map(turn).sum()
}

/// The distance to a segment in plain floats, for coordinates of a moderate size.
pub fn distance([x, y]: Xy, [a, b]: Ends) -> f64 {
    let ([x, y], [u, v]) = ([x - a[0], y - a[1]], [b[0] - a[0], b[1] - a[1]]);
    let squared = u * u + v * v;
    let share = if squared == 0.0 { 0.0 } else { ((x * u + y * v) / squared).clamp(0.0, 1.0) };
    (x - share * u).hypot(y - share * v)
}

/// The same to the nearest of some.
pub fn clearance(query: Xy, segments: &[Ends]) -> f64 {
    segments.iter().map(|&ends| distance(query, ends)).fold(f64::INFINITY, f64::min)
}
