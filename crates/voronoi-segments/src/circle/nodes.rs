//! The two predicates of a Delaunay triangulation, for points that may be crossings.

use predicates::Sign;
use predicates::real::{Question, Real, Rough, cross, decide, dot};

use crate::geometry::Place;

/// As [`predicates::orient`].
pub(crate) fn orient(places @ [a, b, c]: [Place<'_>; 3]) -> Sign {
    if places.iter().all(|place| place.crossing.is_none()) {
        return predicates::orient(a.at, b.at, c.at);
    }
    let is_on = |line, place: Place<'_>| match place.crossing {
        Some(lines) => lines.contains(line),
        None => line.from == place.at || line.to == place.at,
    };
    // The crossings along one segment are the common tie.
    let lines = places.iter().find_map(|place| place.crossing).into_iter().flatten();
    match lines.into_iter().any(|line| places.iter().all(|&place| is_on(line, place))) {
        true => Sign::Zero,
        false => Determinant(a, [b, c]).sign(),
    }
}

/// As [`predicates::in_circle`].
pub(crate) fn in_circle(places @ [a, b, c, d]: [Place<'_>; 4]) -> Sign {
    match places.iter().all(|place| place.crossing.is_none()) {
        true => predicates::in_circle(a.at, b.at, c.at, d.at),
        false if [a, b, c].contains(&d) => Sign::Zero,
        false => Determinant(d, [a, b, c]).sign(),
    }
}

/// That of two vectors from an origin, or of three with their squares.
struct Determinant<'a, const N: usize>(Place<'a>, [Place<'a>; N]);

impl<const N: usize> Determinant<'_, N> {
    fn sign(&self) -> Sign {
        predicates::tally();
        let (origin, around) = (self.0.at, Rough::around);
        let rounded = self.1.map(|Place { at, .. }| {
            [around(at.x) - around(origin.x), around(at.y) - around(origin.y)]
        });
        determinant(&rounded).or_else(|| decide(self)).unwrap_or(Sign::Zero)
    }
}

impl<const N: usize> Question for Determinant<'_, N> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        determinant(&self.0.offsets(self.1, self.0.scale_for(&self.1), number).0)
    }
}

#[inline(always)]
fn determinant<T: Real>(vectors: &[[T; 2]]) -> Option<Sign> {
    match *vectors {
        [a, b, c] => dot(a, a) * cross(b, c) + dot(b, b) * cross(c, a) + dot(c, c) * cross(a, b),
        _ => cross(vectors[0], vectors[1]),
    }
    .sign()
}
