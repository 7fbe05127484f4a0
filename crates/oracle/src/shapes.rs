//! Large seeded inputs, for counting steps and for benchmarks.

use std::f64::consts::TAU;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::exact::{Exact, orient};
use crate::{Xy, brute};

fn generate(count: usize, mut point: impl FnMut(f64, &mut ChaCha8Rng) -> Xy) -> Vec<Xy> {
    let mut generator = ChaCha8Rng::seed_from_u64(count as u64);
    (0..count).map(|i| point(i as f64, &mut generator)).collect()
}

pub(crate) fn polar(radius: f64, angle: f64) -> Xy {
    [radius * angle.cos(), radius * angle.sin()]
}

/// The same points in a random order.
pub fn shuffled(mut points: Vec<Xy>) -> Vec<Xy> {
    points.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    points
}

/// Uniform in the unit square.
pub fn uniform(count: usize) -> Vec<Xy> {
    generate(count, |_, random| [random.random(), random.random()])
}

/// Uniform in the unit disk.
pub fn disk(count: usize) -> Vec<Xy> {
    generate(count, |_, random| polar(random.random::<f64>().sqrt(), TAU * random.random::<f64>()))
}

/// Twenty clusters of very different sizes.
pub fn clusters(count: usize) -> Vec<Xy> {
    let centers = uniform(20);
    generate(count, |_, random| {
        let which = random.random_range(0..centers.len());
        let spread =
            1e-3 * 1.2_f64.powi(which as i32) * (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt();
        let [x, y] = polar(spread, TAU * random.random::<f64>());
        [centers[which][0] + x, centers[which][1] + y]
    })
}

/// A square integer grid, shuffled.
pub fn grid(count: usize) -> Vec<Xy> {
    let side = (count as f64).sqrt().ceil();
    shuffled(generate(count, |i, _| [i % side, (i / side).floor()]))
}

/// A 2:1 ellipse at uneven steps, counter-clockwise. It is strictly convex up to a few million points.
pub fn ellipse(count: usize) -> Vec<Xy> {
    generate(count, |i, random| {
        let [x, y] = polar(1.0, TAU * (i + 0.8 * random.random::<f64>()) / count as f64);
        [2.0 * x, y]
    })
}

/// A circle with three points round it whose triangle is acute. Most of the circle stays on the hull,
/// and the centre of the enclosing circle is a vertex, which is looked for only after all the edges.
pub fn three_spikes(count: usize) -> Vec<Xy> {
    let rim = ellipse(count).into_iter().map(|[x, y]| [x / 2.0, y]);
    rim.chain([[1.01, 0.0], [-0.5, 0.88], [-0.5, -0.88]]).collect()
}

/// One branch of a parabola, in order: the input on which insertion in order takes quadratic time.
pub fn parabola(count: usize) -> Vec<Xy> {
    generate(count, |i, _| [i, i * i])
}

/// A roundness profile in order: the unit circle with lobes of 1e-3 and noise of 1e-4.
pub fn profile(count: usize) -> Vec<Xy> {
    generate(count, |i, random| {
        let angle = TAU * i / count as f64;
        let noise: f64 = (0..3).map(|_| random.random_range(-1e-4..1e-4)).sum();
        polar(1.0 + 7e-4 * (3.0 * angle).cos() + 3e-4 * (7.0 * angle + 1.0).cos() + noise, angle)
    })
}

/// A spiral of ten turns, in order.
pub fn spiral(count: usize) -> Vec<Xy> {
    generate(count, |i, _| polar(1.0 + i, 10.0 * TAU * i / count as f64))
}

/// Points along two lines that cross at a small angle, so that nearly every triangle is long and thin.
pub fn two_lines(count: usize) -> Vec<Xy> {
    generate(count, |i, random| {
        let x = random.random_range(-1.0..1.0);
        [x, 0.125 * x * (i % 2.0)]
    })
}

/// Every integer point on a circle about the origin, counter-clockwise.
pub fn lattice_circle(radius: i64) -> Vec<Xy> {
    let upper = (1 - radius..=radius).rev().map(|x| [x, (radius * radius - x * x).isqrt()]);
    let upper = upper.filter(|[x, y]| x * x + y * y == radius * radius);
    upper.clone().chain(upper.map(|[x, y]| [-x, -y])).map(|point| point.map(|v| v as f64)).collect()
}

/// The ring of the hull's corners, with every point that lies on a side in its place.
pub fn with_straight_corners(points: &[Xy], hull: &[usize]) -> Vec<Xy> {
    if hull.len() < 3 {
        return points.to_vec();
    }
    let exact = Exact::all(points);
    let sides = hull.iter().zip(hull.iter().cycle().skip(1));
    let ring = sides.flat_map(|(&from, &to)| {
        let mut on_side = brute::distinct(points);
        on_side
            .retain(|&site| site != to && orient(&exact[from], &exact[to], &exact[site]).is_eq());
        on_side.sort_by_key(|&site| exact[from].squared_distance(&exact[site]));
        on_side
    });
    ring.map(|site| points[site]).collect()
}
