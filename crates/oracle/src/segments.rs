//! Segments: inputs, families with many faces, and distances by brute force.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::exact::{Rational, rational, sign};
use crate::{Xy, inputs, shapes};

/// A segment as the tests write it.
pub type Ends = [Xy; 2];

/// Up to `most` segments on a small integer grid. They share ends, cross, overlap, repeat and have no length.
pub fn on_grid(most: usize) -> impl Strategy<Value = Vec<Ends>> {
    joined(inputs::grid_points(2, 2 * most))
}

/// Up to `most` segments with the ends of [`inputs::points`]: near ties and extreme scales too.
pub fn any_scale(most: usize) -> impl Strategy<Value = Vec<Ends>> {
    joined(inputs::points(2, 2 * most))
}

/// The segments of [`on_grid`], with each coordinate up to one place off.
pub fn nudged(most: usize) -> impl Strategy<Value = Vec<Ends>> {
    (on_grid(most), vec(0..3_usize, 4 * most)).prop_map(|(mut segments, nudges)| {
        for (value, nudge) in segments.as_flattened_mut().as_flattened_mut().iter_mut().zip(nudges)
        {
            *value = [*value, value.next_down(), value.next_up()][nudge];
        }
        segments
    })
}

fn joined(points: impl Strategy<Value = Vec<Xy>>) -> impl Strategy<Value = Vec<Ends>> {
    (points, 0..10).prop_map(|(points, style)| {
        let segment = |i: usize| match (style, points[2 * i], points[2 * i + 1]) {
            (0, a, _) => [a, points[(2 * i + 2) % points.len()]],
            (1, _, b) => [points[0], b],
            (2, a, _) => [a, a.map(|value| -value)],
            (3, a, _) if i.is_multiple_of(2) => [a, a],
            (4, a, b) => [a, if i.is_multiple_of(2) { [a[0], b[1]] } else { [b[0], a[1]] }],
            (_, a, b) => [a, b],
        };
        (0..points.len() / 2).map(segment).collect()
    })
}

/// Short segments that start at the given points.
pub fn short(starts: Vec<Xy>, length: f64) -> Vec<Ends> {
    let mut random = ChaCha8Rng::seed_from_u64(11);
    let mut step = |value: f64| value + random.random_range(-length..length);
    starts.into_iter().map(|start| [start, start.map(&mut step)]).collect()
}

/// Short segments all over the unit square.
pub fn scattered(count: usize) -> Vec<Ends> {
    short(shapes::uniform(count), 1e-3)
}

/// Separate chords of an ellipse, each of which has one face in L2.
pub fn chords(count: usize) -> Vec<Ends> {
    let mut random = ChaCha8Rng::seed_from_u64(12);
    let mut end = |step: usize| {
        let angle = TAU * (step as f64 + random.random_range(0.1..0.9)) / (2 * count) as f64;
        [2.0 * angle.cos(), angle.sin()]
    };
    (0..count).map(|chord| [end(2 * chord), end(2 * chord + 1)]).collect()
}

/// Long tangents of an ellipse, each of which has one face in L2.
pub fn tangents(count: usize) -> Vec<Ends> {
    let mut random = ChaCha8Rng::seed_from_u64(13);
    let tangent = |step: usize| {
        let (y, x) = (TAU * (step as f64 + random.random_range(0.1..0.9)) / count as f64).sin_cos();
        let reach = (4.0 * x * x + y * y).sqrt();
        [-4.0, 4.0].map(|along| [4.0 * x / reach - along * y, y / reach + along * x])
    };
    (0..count).map(tangent).collect()
}

fn whole(rows: impl IntoIterator<Item = [i64; 4]>) -> Vec<Ends> {
    rows.into_iter()
        .map(|row| row.map(|value| value as f64))
        .map(|[a, b, c, d]| [[a, b], [c, d]])
        .collect()
}

/// n >= 2 segments with 5 n - 6 faces in L2.
pub fn most_faces(n: i64) -> Vec<Ends> {
    let steep = (1..n - 1).map(|k| (k, 4 * (n - 1 - k).pow(2))).map(|(k, y)| [-k, y, k, -y]);
    whole(steep.chain([[0, 1, -n, 1], [0, -1, -n, 4 * n.pow(3)]]))
}

/// n >= 2 segments with 4 n - 4 faces in L2, of which the first owns half.
pub fn one_owner(n: i64) -> Vec<Ends> {
    whole([[-1, 0, 1, 0]].into_iter().chain((1..n).map(|k| [-4 * k, -4 * n, 4 * k, 4 * n])))
}

/// n >= 5 segments with n + 8 faces in L∞.
pub fn most_square_faces(n: i64) -> Vec<Ends> {
    let m = n - 3;
    let slanted = |j: i64| {
        let (t, reach) = ((j - m) * (j - 2 * m), if j == m + 1 { 2 * m } else { 8 * m });
        let (x, y) = (reach * (3 * m - j), -reach * j);
        [t + x, t + y, t - x, t - y]
    };
    let mirrored = [m, 2 * m].map(slanted).map(|[a, b, c, d]| [-a, b, -c, d]);
    whole((m..=2 * m).map(slanted).chain(mirrored))
}

/// The exact distance from a point to a segment for p = 1 or ∞, and its square for p = 2.
pub fn exact_distance(query: Xy, [a, b]: Ends, p: f64) -> Rational {
    let from = |point: Xy| [0, 1].map(|axis| rational(point[axis]) - rational(a[axis]));
    let ([x, y], [dx, dy]) = (from(query), from(b));
    let size = |value: Rational| if sign(&value).is_lt() { -value } else { value };
    let at = |t: Rational| {
        let (x, y) = (size(&x - &t * &dx), size(&y - &t * &dy));
        match p {
            1.0 => x + y,
            2.0 => &x * &x + &y * &y,
            _ => x.max(y),
        }
    };
    // The nearest point is an end, the foot of the perpendicular, or where a corner of a square disk touches.
    let fractions = [
        (&x * &dx + &y * &dy, &dx * &dx + &dy * &dy),
        (x.clone(), dx.clone()),
        (y.clone(), dy.clone()),
        (&x + &y, &dx + &dy),
        (&x - &y, &dx - &dy),
    ];
    let places = fractions
        .into_iter()
        .filter(|(_, bottom)| sign(bottom).is_ne())
        .map(|(top, bottom)| top / bottom);
    let places = places.map(|t| t.clamp(Rational::ZERO, Rational::ONE)).chain([Rational::ZERO]);
    places.map(at).min().expect("there is always the first end")
}

/// The Lp distance from a point to a segment, by ternary search in floats.
pub fn distance([x, y]: Xy, [a, b]: Ends, p: f64) -> f64 {
    let at = |t: f64| {
        let [x, y] = [x - a[0] - t * (b[0] - a[0]), y - a[1] - t * (b[1] - a[1])].map(f64::abs);
        let longer = x.max(y).max(f64::MIN_POSITIVE);
        longer * ((x / longer).powf(p) + (y / longer).powf(p)).powf(1.0 / p)
    };
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..80 {
        let third = (high - low) / 3.0;
        if at(low + third) <= at(high - third) { high -= third } else { low += third }
    }
    at(low)
}

/// The Lp distance from a point to a segment, times a `scale` that keeps it in range, in floats.
pub fn normalized_distance(query: Xy, ends: Ends, p: f64, scale: f64) -> f64 {
    let [a, b] = ends.map(|end| [0, 1].map(|axis| end[axis] * scale - query[axis] * scale));
    let along = [0, 1].map(|axis| ends[1][axis] * scale - ends[0][axis] * scale);
    let length = |[x, y]: Xy, p: f64| match (x.abs().max(y.abs()), x.abs().min(y.abs())) {
        (longer, shorter) if shorter == 0.0 || p == f64::INFINITY => longer,
        (longer, shorter) => longer * (1.0 + (shorter / longer).powf(p)).powf(1.0 / p),
    };
    let (to_ends, longer) = (length(a, p).min(length(b, p)), length(along, f64::INFINITY));
    if longer == 0.0 {
        return to_ends;
    }
    // A growing disk first meets the line in a direction that depends only on the line's own.
    let [dx, dy] = along.map(|part| part / longer);
    let [u, v] = [-dy, dx].map(|part| part.abs().powf(1.0 / (p - 1.0)).copysign(part));
    let share = (a[1] * u - a[0] * v) / (dx * v - dy * u);
    let nearest = share.clamp(0.0, longer);
    to_ends.min(length([a[0] + nearest * dx, a[1] + nearest * dy], p))
}

/// The site and the end that are the farthest just counter-clockwise of a direction, exactly.
pub fn farthest_towards(segments: &[Ends], [u, v]: Xy) -> (usize, Xy) {
    let key = |[x, y]: Xy| {
        let [u, v, x, y] = [u, v, x, y].map(rational);
        (&u * &x + &v * &y, &u * &y - &v * &x)
    };
    let leading = segments.iter().map(|&[a, b]| if key(a) < key(b) { b } else { a });
    leading.enumerate().min_by_key(|&(site, end)| (key(end), site)).expect("there are segments")
}

/// Whether two segments have a point in common that is inside both.
pub fn cross([a, b]: Ends, [c, d]: Ends) -> bool {
    let turn = |p: Xy, q: Xy, r: Xy| {
        let [[px, py], [qx, qy], [rx, ry]] = [p, q, r].map(|point| point.map(rational));
        sign(&((&qx - &px) * (&ry - &py) - (&qy - &py) * (&rx - &px)))
    };
    let apart = |first: Ordering, second: Ordering| first.is_ne() && first == second.reverse();
    apart(turn(a, b, c), turn(a, b, d)) && apart(turn(c, d, a), turn(c, d, b))
}

/// Segments that would all pass through (0.3, 0.3), if their ends were not rounded.
pub fn spokes(count: usize) -> Vec<Ends> {
    let spoke = |[share, _]: Xy| {
        let way = shapes::polar(1.0, std::f64::consts::PI * share);
        [way.map(|part| 0.3 - part), way.map(|part| 0.3 + part)]
    };
    shapes::uniform(count).into_iter().map(spoke).collect()
}
