//! What can be said of geodesics from chords alone, which is many times as quick.

use std::f64::consts::PI;

use super::{Ellipsoid, NOISE};
use crate::vector::Vector;

/// Up to this many radii, an arc that is worked out from its chord is as good as a geodesic.
pub(crate) const SHORT: f64 = 0.007;

/// In radii. Each step of this length leaves a geodesic by a few nanometres.
const STRIDE: f64 = SHORT / 4.0;

impl Ellipsoid {
    /// As [`estimate`](Self::estimate), but quicker and looser for a short distance.
    #[inline]
    pub(crate) fn rough_estimate(&self, a: Vector, b: Vector) -> (f64, f64) {
        let (square, most) = ((a - b).square(), SHORT * self.radius);
        if square > most * most {
            return self.estimate(a, b);
        }
        // An arc exceeds its chord c by c³ / 24 R², and R is at least 0.98 radii.
        let chord = square.sqrt();
        let excess = chord * square * (0.022 / (self.radius * self.radius));
        (chord + excess, excess + NOISE)
    }

    /// A distance with no geodesic, and how far off it can be: 2 cm at 500 km, and at most 20 km.
    pub(crate) fn estimate(&self, a: Vector, b: Vector) -> (f64, f64) {
        let near = |b: Vector| {
            let arc = self.arc(a - b, a.z, b.z);
            let square = (arc / self.radius).powi(2);
            (arc, 0.04 * self.flattening * arc * square * square + NOISE)
        };
        if a.dot(b) >= 0.0 {
            return near(b);
        }
        // The distances to a spot and to its antipode add up to between half a meridian and half the equator.
        let ((rest, error), room) = (near(-b), (PI * self.radius - self.half_meridian) / 2.0);
        if rest > 0.15 * self.radius {
            return (self.half_meridian - rest + room, error + room + NOISE);
        }
        let slack =
            self.flattening * (2.0 * self.flattening * self.radius + 0.4 * rest) + 1e-4 * rest;
        (self.half_meridian - self.short_of_antipode(a, -b, rest), error + slack + NOISE)
    }

    /// By how much a spot is nearer to a site than the site's `antipode` is, which is `rest` from the spot.
    /// A geodesic that passes the antipode at the azimuth α has gained f π a cos² φ sin² α / 2, to first order in f.
    fn short_of_antipode(&self, spot: Vector, antipode: Vector, rest: f64) -> f64 {
        let (middle, way) = ((spot + antipode).unit(), (spot - antipode).unit());
        let level = middle.x * middle.x + middle.y * middle.y;
        let north = (way.z * way.z / level.max(f64::MIN_POSITIVE)).min(1.0);
        let (x, y, gain) = (
            rest * (1.0 - north).sqrt(),
            rest * north.sqrt(),
            PI * self.flattening * self.radius * level,
        );
        // The best of those geodesics, by the sine of its azimuth, of which this is a concave function.
        let [mut low, mut high] = [0.0, 1.0];
        for _ in 0..14 {
            let sine: f64 = f64::midpoint(low, high);
            let pull = x - gain * sine;
            *(if pull > 0.0 && pull * pull * (1.0 - sine * sine) > y * y * sine * sine {
                &mut low
            } else {
                &mut high
            }) = sine;
        }
        x * low + y * (1.0 - low * low).sqrt() - gain * low * low / 2.0
    }

    /// The arc of the circle that has a chord, and turns as much as the surface does between its ends.
    pub(super) fn arc(&self, chord: Vector, from_z: f64, to_z: f64) -> f64 {
        let (square, bent) = (chord.square(), self.form(chord, chord));
        let lift = self.e2 * self.stretch * self.stretch * (from_z * from_z + to_z * to_z) / 2.0;
        // The square of the sine of half that turn.
        let turn = bent * bent / (4.0 * square * (self.radius * self.radius + lift));
        square.sqrt()
            * match turn {
                ..1e-4 => 1.0 + turn * (1.0 / 6.0 + turn * (3.0 / 40.0 + turn * (15.0 / 336.0))),
                1e-4.. => turn.sqrt().asin() / turn.sqrt(),
                _ => 1.0,
            }
    }

    /// As [`follow`](Self::follow), for a [`SHORT`] step. A geodesic is pulled only along the normal, by just
    /// enough to stay on the surface, and this is Nyström's method of the fourth order for that motion.
    pub(super) fn glide(&self, from: Vector, step: Vector) -> (Vector, Vector) {
        let pull = |way: Vector, velocity: Vector| {
            let at = from + way;
            let normal = Vector { z: at.z * self.stretch, ..at };
            normal * (-self.form(velocity, velocity) / normal.square())
        };
        let count = (step.length() / (STRIDE * self.radius)) as u32 + 1;
        let (mut way, mut velocity) = (Vector::default(), step / f64::from(count));
        for _ in 0..count {
            let first = pull(way, velocity);
            let halfway = way + velocity * 0.5 + first * 0.125;
            let second = pull(halfway, velocity + first * 0.5);
            let third = pull(halfway, velocity + second * 0.5);
            let last = pull(way + velocity + third * 0.5, velocity + third);
            way = way + velocity + (first + second + third) / 6.0;
            velocity = velocity + (first + (second + third) * 2.0 + last) / 6.0;
        }
        (from + way, velocity.unit())
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use predicates::Point;

    use super::*;
    use crate::ellipsoid::heading;

    #[test]
    fn chords_give_the_geodesic_within_their_bounds() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut worst = [0.0_f64; 4];
        for (radius, flattening) in [(6_378_137.0, 1.0 / 298.257), (1e7, 1.0 / 150.0), (1e6, 0.0)] {
            let earth = Ellipsoid::new(radius, flattening).unwrap();
            for _ in 0..100_000 {
                let from = Point::new(
                    random.random_range(-180.0..180.0),
                    random.random_range(-90.0..90.0),
                );
                let share = random.random_range(0.0..1.0_f64).powi(random.random_range(1..9));
                let share = if random.random() { share } else { 1.0 - share };
                let (azimuth, distance) = (random.random_range(0.0..360.0), share * PI * radius);
                let to = earth.destination(from, azimuth, distance);
                let (a, b, truth) = (earth.spot(from), earth.spot(to), earth.distance(from, to));
                worst[0] = worst[0].max((earth.link(a, b).distance - truth).abs() / NOISE);
                for (estimate, error) in [earth.estimate(a, b), earth.rough_estimate(a, b)] {
                    worst[1] = worst[1].max((estimate - truth).abs() / error);
                }
                if truth < 2.0 * SHORT * radius {
                    let step = heading(from, azimuth) * distance;
                    let aimed = earth.true_link(a, b).away * -distance;
                    worst[2] = worst[2].max((earth.travel(a, step) - b).length() / NOISE);
                    worst[3] = worst[3].max(aimed.across(step.unit()).length() / NOISE);
                }
            }
        }
        assert!(worst.iter().all(|share| (0.1..=1.0).contains(share)), "{worst:?}");
    }
}
