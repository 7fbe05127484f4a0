//! The circle about a vertex, and the *margin* by which a site misses it: how much more that costs there.
//!
//! The sites along a line make slivers whose vertices are far away, and take several geodesics each. Nearly all
//! of those are flipped or tied before they are needed. So until then a sliver has a *rough* circle: the places
//! that are as far from its chord vertex, through the ground, as its corners are. That and the true circle both
//! pass through the corners, and the curvature of each varies by O(e² / R²) a metre. So, as with any
//! interpolation, they are apart by that times the product of the distances to the corners.

use std::cell::OnceCell;

use crate::bisector::{Cost, SMALL, TINY};
use crate::ellipsoid::{NOISE, TIE};
use crate::vector::{Vector, longest_first};

/// In radii. A sliver has a side that is shorter.
const THIN: f64 = 3e-4;

/// The squares of chords, in radii. No sliver has a longer side, nor a rough circle a longer radius.
const LONGEST_SIDE: f64 = 0.01;
const LONGEST_RADIUS: f64 = 3.8;

pub(super) struct Circle<'a> {
    cost: Cost<'a>,
    pub(super) vertex: Vector,
    /// The first is on it. If it is rough, all are.
    corners: [Vector; 3],
    /// The square of the chord of its radius.
    square: f64,
    pub(super) is_rough: bool,
    /// The cost of a site on it, which may take a geodesic.
    radius: OnceCell<f64>,
}

impl<'a> Circle<'a> {
    /// That of a triangle whose vertex is known.
    #[inline]
    pub(super) fn new(
        cost: Cost<'a>,
        corners: [Vector; 3],
        vertex: Vector,
        is_rough: bool,
    ) -> Self {
        let square = (vertex - corners[0]).square();
        Self { cost, vertex, corners, square, is_rough, radius: OnceCell::new() }
    }

    /// That of a triangle, perhaps with a `hint` of its vertex. It is rough for a sliver.
    #[inline]
    pub(super) fn through(cost: Cost<'a>, corners: [Vector; 3], hint: Option<Vector>) -> Self {
        Self::from_chords(cost, corners, cost.chord_vertex(corners), hint)
    }

    /// The same where its `chord_vertex` is known.
    #[inline]
    pub(super) fn from_chords(
        cost: Cost<'a>,
        corners: [Vector; 3],
        chord_vertex: Vector,
        hint: Option<Vector>,
    ) -> Self {
        let square = (chord_vertex - corners[0]).square() / cost.earth.radius.powi(2);
        let rough = (SMALL..LONGEST_RADIUS)
            .contains(&square)
            .then(|| Self::rough(cost, corners, chord_vertex));
        rough.flatten().unwrap_or_else(|| {
            Self::new(cost, corners, cost.vertex(corners, chord_vertex, hint), false)
        })
    }

    fn rough(cost: Cost<'a>, corners: [Vector; 3], mut vertex: Vector) -> Option<Self> {
        let ([a, b, c], earth) = (longest_first(corners), cost.earth);
        let (way, unit) = (b - a, earth.radius.powi(2));
        if way.square() > LONGEST_SIDE * unit
            || (c - a).square().min((c - b).square()) > THIN * THIN * unit
        {
            return None;
        }
        // That of three spots on a line in space is only a guess, which is moved to the bisector.
        for _ in 0..5 {
            let circle = Self::new(cost, corners, vertex, true);
            if corners.iter().all(|&corner| circle.rough_margin(corner).abs() <= NOISE / 4.0) {
                return Some(circle);
            }
            let aside = way.across(earth.up(vertex));
            vertex =
                earth.toward(vertex + aside * ((a - vertex + way * 0.5).dot(way) / aside.square()));
        }
        None
    }

    /// The true circle in place of a rough one. Three spots that are on that, or within a tie of it, say which
    /// part must be kept.
    pub(super) fn converged(&self, spots: [Vector; 3]) -> Self {
        let earth = self.cost.earth;
        let moved = spots.map(|spot| {
            let outwards = (spot - self.vertex).across(earth.up(spot)).unit();
            spot - outwards * (self.cost.sign * self.rough_margin(spot))
        });
        Self::new(self.cost, moved, self.cost.vertex(moved, self.vertex, None), false)
    }

    /// Three spots that are about on it, counter-clockwise. The normal of a sliver could not tell that.
    pub(super) fn in_order(&self, [first, second, third]: [Vector; 3]) -> [Vector; 3] {
        let up = self.vertex.unit();
        let spoke = (first - self.vertex).across(up);
        let ahead = |spot: Vector| {
            let angle = spoke.cross(spot - first).dot(up).atan2(spoke.dot(spoke + (spot - first)));
            (angle < 0.0, angle)
        };
        if ahead(second) < ahead(third) { [first, second, third] } else { [first, third, second] }
    }

    /// The way from the vertex to a corner, as far as that is along the ground there.
    fn spoke(&self) -> f64 {
        (self.corners[0] - self.vertex).across(self.cost.earth.up(self.corners[0])).length()
    }

    fn rough_margin(&self, spot: Vector) -> f64 {
        let way = spot - self.corners[0];
        self.cost.sign * way.dot(self.corners[0] - self.vertex + way * 0.5) / self.spoke()
    }

    /// How far a rough circle can be from the true one near a spot. Towards the antipode they bend more and more.
    fn drift(&self, spot: Vector) -> f64 {
        let earth = self.cost.earth;
        let product: f64 = self.corners.iter().map(|&corner| (spot - corner).square()).product();
        let room = 4.0 * earth.radius - self.square / earth.radius;
        2.0 * earth.e2 * product.sqrt() / (room * room)
    }

    /// The margin with no geodesic, and how far off that can be. `None` if it is surely more than a tie.
    #[inline]
    pub(super) fn estimate(&self, spot: Vector) -> Option<(f64, f64)> {
        if self.is_rough {
            return Some((self.rough_margin(spot), self.drift(spot) + NOISE));
        }
        let (Cost { earth, sign }, square) = (self.cost, (self.vertex - spot).square());
        let unit = earth.radius * earth.radius;
        // Two arcs that are within two ties of each other have squared chords within this.
        let doubt = self.square * (2.0 * earth.e2 * self.square / unit + 1e-7) + 5e-6;
        (sign * (square - self.square) <= doubt).then(|| {
            if square.max(self.square) < TINY * unit {
                return (sign * (square.sqrt() - self.square.sqrt()), 2.0 * NOISE);
            }
            let [(radius, error), (distance, more_error)] =
                [self.corners[0], spot].map(|it| earth.estimate(self.vertex, it));
            (sign * (distance - radius), error + more_error)
        })
    }

    /// The margin to within rounding, or one of its sign where it is far from a tie. Only a rough circle may
    /// be unable to tell.
    #[inline]
    pub(super) fn margin(&self, spot: Vector) -> Option<f64> {
        match self.estimate(spot) {
            None => Some(f64::INFINITY),
            Some((margin, error)) if error <= 2.5 * NOISE || margin.abs() > error + 2.0 * TIE => {
                Some(margin)
            }
            Some(_) => (!self.is_rough).then(|| {
                let radius = self.radius.get_or_init(|| self.cost.of(self.vertex, self.corners[0]));
                self.cost.of(self.vertex, spot) - radius
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use predicates::Point;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::ellipsoid::Ellipsoid;

    #[test]
    fn a_rough_circle_is_within_its_drift_of_the_true_one() {
        let (mut random, mut worst, mut count) =
            (rand_chacha::ChaCha8Rng::seed_from_u64(1), 0_f64, 0);
        for (radius, flattening) in [(6_378_137.0, 1.0 / 298.257), (1e7, 1.0 / 150.0)] {
            let earth = &Ellipsoid::new(radius, flattening).unwrap();
            let cost = Cost { earth, sign: 1.0 };
            for _ in 0..40_000 {
                let center = Point::new(0.0, random.random_range(-90.0..90.0));
                let (reach, first) =
                    (radius * random.random_range(0.007..2.7), random.random_range(0.0..360.0));
                let around = radius * (reach / radius).sin().to_radians();
                let [short, long, other] =
                    [(-4.0, -3.6), (-3.5, -1.0), (-3.0, 0.5)].map(|(low, high)| {
                        (radius * 10_f64.powf(random.random_range(low..high)) / around).min(170.0)
                    });
                let [a, b, c, d] =
                    [0.0, -short, -short - long, if random.random() { other } else { -other }]
                        .map(|turn| earth.spot(earth.destination(center, first + turn, reach)));
                let circle = Circle::through(cost, [a, b, c], None);
                // The rounding of the corners is magnified far from them.
                let noise = NOISE * (1.0 + (other + long + short).powi(2) / (short * long));
                if circle.is_rough {
                    worst = worst.max(circle.rough_margin(d).abs() / (circle.drift(d) + noise));
                    count += 1;
                }
            }
        }
        assert!((0.1..=0.6).contains(&worst) && count > 70_000, "{worst} of {count}");
    }
}
