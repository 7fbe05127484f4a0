//! A quick test for the points that are well between the borders of a band.

use std::ops::ControlFlow;

use predicates::band::{Band, Border, Center};
use predicates::real::normalizer;
use predicates::{AsPoint, Point, scan};

/// A pass keeps about as many points for each border as this many of its sample stand for.
const SPARE: usize = 64;

/// An annulus in floats. What its [test](Self::test) passes is strictly between the borders of a band.
#[derive(Clone, Copy)]
pub(super) struct Between {
    center: Point,
    /// The inner and the outer radius, each moved inwards by `error`.
    radii: [f64; 2],
    error: f64,
}

impl Between {
    pub(super) const NOTHING: Self =
        Self { center: Point::new(0.0, 0.0), radii: [1.0, 0.0], error: 0.0 };

    pub(super) fn of(band: &Band) -> Self {
        let Center::At(exact) = band.center() else { return Self::NOTHING };
        let center = exact.round();
        let [inner, outer] = Border::BOTH.map(|border| exact.distance(band.on(border)));
        // The centre is off by half a unit in the last place, each radius by two, and a distance below by four.
        let error =
            f64::EPSILON * (center.x.abs() + center.y.abs() + 16.0 * outer) + f64::MIN_POSITIVE;
        Self { center, radii: [inner + error, (outer - error).max(0.0)], error }
    }

    /// Narrower, so that it leaves out [`SPARE`] points of a sample on each side.
    pub(super) fn narrowed(self, sample: &[Point]) -> Self {
        let Some(last) = sample.len().checked_sub(SPARE).filter(|&last| last > SPARE) else {
            return Self::NOTHING;
        };
        let (scale, square) = self.squares();
        let mut squares = Vec::from_iter(sample.iter().map(|&point| square(point)));
        let [inner, outer] = [SPARE, last]
            .map(|rank| squares.select_nth_unstable_by(rank, f64::total_cmp).1.sqrt() / scale);
        Self { radii: [inner.max(self.radii[0]), outer.min(self.radii[1])], ..self }
    }

    /// A scale that avoids overflow, and at that scale the square of the distance from the centre.
    #[inline(always)]
    fn squares(self) -> (f64, impl Fn(Point) -> f64) {
        let scale = normalizer(self.radii[0].max(self.radii[1]));
        (scale, move |point: Point| {
            let (x, y) = ((point.x - self.center.x) * scale, (point.y - self.center.y) * scale);
            x * x + y * y
        })
    }

    /// Whether all that it passes is strictly between the borders that `other` stands for.
    pub(super) fn is_within(self, other: Self) -> bool {
        let shift = self.center.distance(other.center) + self.error + other.error;
        other.radii[0] + shift < self.radii[0]
            && self.radii[1] + shift < other.radii[1]
            && self.radii[0] < self.radii[1]
    }

    /// It passes no point that is not finite.
    #[inline(always)]
    pub(super) fn test(self) -> impl Fn(Point) -> bool {
        let (scale, square) = self.squares();
        let [low, high] = self.radii.map(|radius| (radius * scale).powi(2));
        move |point: Point| (low < square(point)) & (square(point) < high)
    }

    /// It passes the points that floats put beyond a border of the band that it was made [`of`](Self::of).
    pub(super) fn strays(self) -> impl Fn(Point) -> bool {
        let [inner, outer] = self.radii;
        let radii = [(inner - 2.0 * self.error).max(0.0), outer + 2.0 * self.error];
        let (holds, is_annulus) = (Self { radii, ..self }.test(), self.error > 0.0);
        move |point| is_annulus && !holds(point)
    }

    /// The sites that it does not pass, in one vector pass.
    pub(super) fn outside<P: AsPoint>(self, points: &[P]) -> Vec<usize> {
        let (holds, mut sites) = (self.test(), Vec::new());
        let _: ControlFlow<()> = scan::select(
            points,
            move |point| !holds(point),
            |site, _| {
                sites.push(site);
                ControlFlow::Continue(())
            },
        );
        sites
    }
}

#[cfg(test)]
mod tests {
    use oracle::shapes;
    use predicates::Crossing;

    use super::*;

    /// Points within a few doubles of both borders, about centres that doubles do not hold.
    #[test]
    fn no_point_on_or_beyond_a_border_is_passed_over() {
        for (case, [x, y]) in shapes::uniform(120).into_iter().enumerate() {
            let (away, inner) = ([0.0, 1.0, 1e3, 1e9][case % 4], [0.999, 0.5, 1e-3][case % 3]);
            let at = |radius: f64, turn: f64| {
                Point::new(
                    away * x + radius * (7.0 * turn).cos(),
                    away * y + radius * (7.0 * turn).sin(),
                )
            };
            let center =
                Crossing::circumcenter(at(1.0, x), at(1.0, x + 0.3), at(1.0, x + 0.6)).unwrap();
            let band = Band::new(Center::At(center), at(inner, y), at(1.0, x));
            let points: Vec<Point> = shapes::uniform(1000)
                .iter()
                .map(|&[side, turn]| at(if side < 0.5 { inner } else { 1.0 }, turn))
                .collect();
            let near = Between::of(&band).outside(&points);
            let is_inside =
                |point| Border::BOTH.iter().all(|&border| band.excess(border, point).is_negative());
            assert!(
                (0..points.len()).all(|site| near.contains(&site) || is_inside(points[site])),
                "case {case}"
            );
        }
    }

    #[test]
    fn a_pass_serves_only_the_bands_that_hold_all_that_it_passed() {
        let points = Vec::from_iter(shapes::disk(20_000).iter().map(|point| point.to_point()));
        let band = |x: f64| {
            Band::new(
                Center::At(Point::new(x, 0.0).into()),
                Point::new(x + 0.3, 0.0),
                Point::new(x + 0.9, 0.0),
            )
        };
        let sample = Vec::from_iter(
            points
                .iter()
                .copied()
                .filter(|&point| Between::of(&band(0.0)).test()(point))
                .take(1000),
        );
        let passed = Between::of(&band(0.0)).narrowed(&sample);
        let served = Vec::from_iter(
            (0..100)
                .map(|step| band(1e-3 * f64::from(step)))
                .filter(|band| passed.is_within(Between::of(band))),
        );
        assert!((10..60).contains(&served.len()));
        for band in served {
            let mut hidden = points.iter().copied().filter(|&point| passed.test()(point));
            assert!(hidden.all(|point| {
                Border::BOTH.iter().all(|&border| band.excess(border, point).is_negative())
            }));
        }
    }
}
