//! The bound of the quick conflict test, against exact arithmetic.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// The sign of the true determinant less a number.
struct Excess<'a>([&'a Side; 4], [f64; 2]);

impl Question for Excess<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let [a, b, c, [x, y, length, _]] = roofs(self.0, 1.0, number);
        let rows =
            [a, b, c].map(|[u, v, own, depth]| [u * length - x * own, v * length - y * own, depth]);
        let lengths = a[2] * b[2] * c[2] * length * length;
        (determinant(rows) - (number(self.1[0]) + number(self.1[1])) * lengths).sign()
    }
}

/// Four tangents of one circle are a tie but for rounding. They are spread wide or close together,
/// and start near their point of contact or far from it, since each brings out another term of the bound.
#[test]
fn the_true_determinant_is_within_the_bound() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for case in 0..30_000 {
        let (spread, reach) = ([1.6, 1e-2, 1e-6][case % 3], [1e-3, 1.0, 1e3][case / 3 % 3]);
        let mut angle = random.random_range(0.0..7.0);
        let [a, b, c, new] = [(); 4].map(|()| {
            angle += spread * random.random_range(0.1..1.0);
            let (sin, cos) = libm::sincos(angle);
            let at = |along: f64| Point::new(cos - along * sin, sin + along * cos);
            let mut side = Side::new(
                at(-reach * random.random_range(0.1..1.0)),
                at(reach * random.random_range(0.1..1.0)),
            );
            // The bound allows for normals that are further off than these usually are.
            side.normal = side
                .normal
                .map(|part| part + [-2.0, 2.0][random.random_range(0..2)] * f64::EPSILON);
            side
        });
        let (value, error) = estimate_conflict([&a, &b, &c], &new);
        let signs = [-error, error].map(|by| decide(&Excess([&a, &b, &c, &new], [value, by])));
        assert_eq!(signs, [Some(Sign::Positive), Some(Sign::Negative)], "case {case}");
    }
}
