//! A conformal plane about one spot, in which a small part of the Earth keeps its shape.

use predicates::Point;

use crate::ellipsoid::{Ellipsoid, compass};
use crate::side::Side;
use crate::vector::Vector;

/// In radii. The bounds hold so far from the origin.
pub(crate) const WIDEST: f64 = 0.05;

/// It is the view from above, with the cubic terms that make that conformal. Its scale is 1 + K ρ² / 4, for the
/// Gaussian curvature K and the distance ρ from the origin.
pub(crate) struct Plane {
    earth: Ellipsoid,
    origin: Vector,
    axes: [Vector; 2],
    /// For each axis, the factor of its own square in its stretch.
    cubic: [f64; 2],
    /// K / 4.
    spread: f64,
    /// No point is farther from the origin.
    reach: f64,
}

impl Plane {
    /// For the places within `reach` metres of an `origin`.
    pub(crate) fn new(earth: &Ellipsoid, origin: Vector, reach: f64) -> Self {
        let axes = compass(earth.place(origin));
        let curvatures =
            axes.map(|axis| earth.form(axis, axis) / earth.form(origin, earth.up(origin)));
        let spread = curvatures[0] * curvatures[1] / 4.0;
        let cubic = curvatures.map(|curvature| curvature * curvature / 6.0 + spread / 3.0);
        Self { earth: *earth, origin, axes, cubic, spread, reach }
    }

    fn stretch(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [
            1.0 + self.cubic[0] * x * x + self.spread * y * y,
            1.0 + self.cubic[1] * y * y + self.spread * x * x,
        ]
    }

    pub(crate) fn point(&self, spot: Vector) -> Point {
        let seen = self.axes.map(|axis| (spot - self.origin).dot(axis));
        let stretch = self.stretch(seen);
        Point::new(seen[0] * stretch[0], seen[1] * stretch[1])
    }

    pub(crate) fn spot(&self, Point { x, y }: Point) -> Vector {
        let [east, north] = (0..4).fold([x, y], |seen, _| {
            let stretch = self.stretch(seen);
            [x / stretch[0], y / stretch[1]]
        });
        let (earth, up) = (&self.earth, self.axes[0].cross(self.axes[1]));
        let way = self.axes[0] * east + self.axes[1] * north;
        let (excess, half) = (earth.form(way, way), earth.form(self.origin + way, up));
        let depth = excess / (half + (half * half - earth.form(up, up) * excess).sqrt());
        self.origin + (way - up * depth)
    }

    /// How many units of the plane a metre is at a point.
    pub(crate) fn scale(&self, Point { x, y }: Point) -> f64 {
        1.0 + self.spread * (x * x + y * y)
    }

    /// The most by which a `length` can be off, if it is divided by the scale at a point up to `apart` from it.
    pub(crate) fn error(&self, length: f64, apart: f64) -> f64 {
        let share = self.reach / self.earth.radius;
        length * (share.powi(3) * (self.earth.e2 + share) + 0.6 * share * apart / self.earth.radius)
    }

    /// Into how many equal pieces a side must be cut, for each to be within `sag` metres of straight.
    pub(crate) fn pieces(&self, side: &Side, sag: f64) -> f64 {
        let bend = side.curvature(&self.earth, [0.0, 1.0]) + 2.4 * self.spread * self.reach;
        (side.length(&self.earth, [0.0, 1.0]) * (bend / (8.0 * sag)).sqrt()).ceil().max(1.0)
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::ellipsoid::NOISE;

    #[test]
    fn lengths_and_sides_are_within_their_bounds() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut worst = [0.0_f64; 3];
        for (radius, flattening) in [(6_378_137.0, 1.0 / 298.257), (1e7, 1.0 / 150.0), (1e6, 0.0)] {
            let earth = Ellipsoid::new(radius, flattening).unwrap();
            for _ in 0..30_000 {
                let origin = Point::new(180.0, random.random_range(-85.0..85.0));
                let mut near = |from: Point, most: f64| {
                    let distance = most * random.random_range(0.01..1.0_f64).powi(2);
                    let Point { x, y } =
                        earth.destination(from, random.random_range(0.0..360.0), distance);
                    (Point::new(x.rem_euclid(360.0), y), distance)
                };
                let (from, far) = near(origin, 0.9 * WIDEST * radius);
                let (to, length) = near(from, 3000.0);
                let plane = Plane::new(&earth, earth.spot(origin), far + length);
                let [a, b] = [from, to].map(|place| plane.point(earth.spot(place)));
                let error = (a.distance(b) / plane.scale(a) - length).abs();
                worst[0] = worst[0].max(error / (plane.error(length, length) + NOISE));
                worst[1] = worst[1].max((plane.spot(a) - earth.spot(from)).length() / NOISE);
                let side = Side::straight([from, to]);
                let [middle, end] = [0.5, 1.0]
                    .map(|it| plane.point(side.spot(&earth, it / plane.pieces(&side, 1e-4))));
                worst[2] = worst[2]
                    .max(predicates::Segment::new(a, end).nearest(middle).distance(middle) / 1e-4);
            }
        }
        assert!(worst.iter().all(|share| (0.01..=1.0).contains(share)), "{worst:?}");
    }
}
