//! The surface, and distances on it.

use std::f64::consts::PI;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use predicates::{AsPoint, Point, tally, threads};

use crate::error::{Error, check_places};
use crate::vector::{Vector, longest_first};

/// Two distances that differ by less than these metres may be in either order. GeographicLib is good to
/// 15 nm, and a spot to 2 nm.
pub(crate) const NOISE: f64 = 2.5e-8;

/// A site that is within these metres of a Voronoi vertex's circle, or of a geodesic, counts as on it.
pub(crate) const TIE: f64 = 8.0 * NOISE;

/// A site that is within these metres of the circle of an answer is a witness.
pub(crate) const TOUCH: f64 = 1e-6;

/// Up to this many radii, an arc that is worked out from its chord is as good as a geodesic.
const SHORT: f64 = 0.007;

/// An ellipsoid of revolution, with lengths in metres.
///
/// ```
/// let earth = voronoi_globe::Ellipsoid::wgs84();
/// assert_eq!(earth.distance([0, 0], [0, 90]).round(), 10_001_966.0);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Ellipsoid {
    /// The equatorial radius.
    pub(crate) radius: f64,
    pub(crate) flattening: f64,
    /// The square of the eccentricity.
    pub(crate) e2: f64,
    /// 1 / (1 - e²), by which z² counts more than x² and y².
    stretch: f64,
    /// From pole to pole, which is also from any place to its antipode.
    pub(crate) half_meridian: f64,
    geodesic: Geodesic,
}

/// The shortest way from one spot to another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Link {
    pub(crate) distance: f64,
    /// At the first, the unit vector that points away from the second. It is the gradient of the distance.
    pub(crate) away: Vector,
}

impl Ellipsoid {
    /// That of GPS, and of EPSG:4326.
    pub fn wgs84() -> Self {
        Self::of(Geodesic::wgs84())
    }

    /// The one with an equatorial `radius` in metres. A sphere has the `flattening` 0.
    ///
    /// # Errors
    ///
    /// [`Error::Ellipsoid`] if the radius is not from 1,000 to 10,000 km, or the flattening not from 0 to 1/150.
    pub fn new(radius: f64, flattening: f64) -> Result<Self, Error> {
        let is_planet = (1e6..=1e7).contains(&radius) && (0.0..=1.0 / 150.0).contains(&flattening);
        is_planet.then(|| Self::of(Geodesic::new(radius, flattening))).ok_or(Error::Ellipsoid)
    }

    fn of(geodesic: Geodesic) -> Self {
        let (radius, flattening) = (geodesic.equatorial_radius(), geodesic.flattening());
        let (e2, half_meridian) =
            (flattening * (2.0 - flattening), geodesic.inverse(-90.0, 0.0, 90.0, 0.0));
        Self { radius, flattening, e2, stretch: 1.0 / (1.0 - e2), half_meridian, geodesic }
    }

    /// The equatorial radius, in metres.
    pub fn radius(&self) -> f64 {
        self.radius
    }

    /// The share of the radius by which the poles are nearer to the centre.
    pub fn flattening(&self) -> f64 {
        self.flattening
    }

    /// The length of the shortest geodesic between two places.
    pub fn distance(&self, from: impl AsPoint, to: impl AsPoint) -> f64 {
        let (from, to) = (from.to_point(), to.to_point());
        self.geodesic.inverse(from.y, from.x, to.y, to.x)
    }

    /// The length of that geodesic, and the azimuth in which it sets out, in degrees clockwise from north.
    pub fn course(&self, from: impl AsPoint, to: impl AsPoint) -> (f64, f64) {
        let (from, to) = (from.to_point(), to.to_point());
        let (distance, azimuth, _, _): (f64, f64, f64, f64) =
            self.geodesic.inverse(from.y, from.x, to.y, to.x);
        (distance, azimuth)
    }

    /// The place that a geodesic reaches after some metres.
    pub fn destination(&self, from: impl AsPoint, azimuth: f64, distance: f64) -> Point {
        let from = from.to_point();
        let (latitude, longitude) = self.geodesic.direct(from.y, from.x, azimuth, distance);
        Point::new(longitude, latitude)
    }

    /// The same with the azimuth in which it goes on.
    pub(crate) fn advance(&self, from: Point, azimuth: f64, distance: f64) -> (Point, f64) {
        let (latitude, longitude, onwards) =
            self.geodesic.direct(from.y, from.x, azimuth, distance);
        (Point::new(longitude, latitude), onwards)
    }

    /// The polar radius. No geodesic stops being the shortest before π times this, and no disk stops being
    /// convex before half of that.
    pub(crate) fn polar_radius(&self) -> f64 {
        self.radius * (1.0 - self.flattening)
    }

    /// The radius of curvature at the poles, which is the largest.
    pub(crate) fn flattest(&self) -> f64 {
        self.radius / (1.0 - self.flattening)
    }

    /// Every disk with a smaller radius is convex: 9,985 km on the Earth.
    pub(crate) fn convex_radius(&self) -> f64 {
        PI / 2.0 * self.polar_radius()
    }

    /// All spellings of a place have the same spot.
    pub(crate) fn spot(&self, place: Point) -> Vector {
        self.spot_of([sin_cos(place.x), sin_cos(place.y)])
    }

    /// The same from the sine and the cosine of the longitude and of the latitude.
    pub(crate) fn spot_of(&self, [(sin_lon, cos_lon), (sin, cos)]: [(f64, f64); 2]) -> Vector {
        let across = self.radius / (1.0 - self.e2 * sin * sin).sqrt();
        Vector::new(across * cos * cos_lon, across * cos * sin_lon, across * (1.0 - self.e2) * sin)
    }

    /// The spots of a caller's places.
    pub(crate) fn spots<P: AsPoint>(&self, places: &[P]) -> Result<Vec<Vector>, Error> {
        check_places(places)?;
        let (mut spots, share) = (bytemuck::zeroed_vec(places.len()), 1 << 14);
        threads::for_each(spots.chunks_mut(share).zip(places.chunks(share)), |(spots, places)| {
            spots
                .iter_mut()
                .zip(places)
                .for_each(|(spot, place)| *spot = self.spot(place.to_point()));
        });
        Ok(spots)
    }

    pub(crate) fn place(&self, Vector { x, y, z }: Vector) -> Point {
        let level = (x * x + y * y).sqrt();
        Point::new(y.atan2(x).to_degrees(), (z * self.stretch).atan2(level).to_degrees())
    }

    /// The place as answers give it. The digits below a micrometre are noise, and without them a border
    /// along a meridian is on it.
    pub(crate) fn rounded_place(&self, spot: Vector) -> Point {
        let Point { x, y } = self.place(spot);
        let [x, y] = [x, y].map(|degrees| (degrees * 1e11).round() / 1e11 + 0.0);
        wrapped(Point::new(x, y))
    }

    /// The outward normal.
    pub(crate) fn up(&self, spot: Vector) -> Vector {
        Vector { z: spot.z * self.stretch, ..spot }.unit()
    }

    /// The dot product in which the ellipsoid is a sphere of the equatorial radius.
    pub(crate) fn form(&self, a: Vector, b: Vector) -> f64 {
        a.x * b.x + a.y * b.y + a.z * b.z * self.stretch
    }

    /// The spot in a direction from the centre.
    pub(crate) fn toward(&self, direction: Vector) -> Vector {
        let square = self.form(direction, direction);
        match square > 0.0 {
            true => direction * (self.radius / square.sqrt()),
            false => Vector::new(self.radius, 0.0, 0.0),
        }
    }

    pub(crate) fn between(&self, a: Vector, b: Vector) -> f64 {
        let chord = a - b;
        if chord.square() <= (SHORT * self.radius).powi(2) {
            return self.arc(chord, a.z, b.z);
        }
        tally();
        self.distance(self.place(a), self.place(b))
    }

    /// Its direction is good to 1e-7, which is enough for a gradient.
    pub(crate) fn link(&self, from: Vector, to: Vector) -> Link {
        self.link_with(from, to, SHORT)
    }

    /// The same with a direction that leads to the other spot to within rounding.
    pub(crate) fn true_link(&self, from: Vector, to: Vector) -> Link {
        self.link_with(from, to, SHORT / 100.0)
    }

    /// The middle of the geodesic between two spots.
    pub(crate) fn midpoint(&self, from: Vector, to: Vector) -> Vector {
        let link = self.true_link(from, to);
        self.travel(from, link.away * (-link.distance / 2.0))
    }

    /// Up to `short` radii it takes the chord.
    fn link_with(&self, from: Vector, to: Vector, short: f64) -> Link {
        let chord = from - to;
        if chord.square() <= (short * self.radius).powi(2) {
            let away = chord.across(self.up(from)).unit();
            return Link { distance: self.arc(chord, from.z, to.z), away };
        }
        tally();
        let place = self.place(from);
        let (distance, azimuth) = self.course(place, self.place(to));
        let ([east, north], (sin, cos)) = (compass(place), sin_cos(azimuth));
        Link { distance, away: -(east * sin + north * cos) }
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
    fn arc(&self, chord: Vector, from_z: f64, to_z: f64) -> f64 {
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

    /// The spot that a geodesic reaches from another, with the direction and the length of `step`.
    pub(crate) fn travel(&self, from: Vector, step: Vector) -> Vector {
        let place = self.place(from);
        let [east, north] = compass(place);
        let azimuth = step.dot(east).atan2(step.dot(north)).to_degrees();
        self.spot(self.destination(place, azimuth, step.length()))
    }

    /// About how far `c` is to the left of the geodesic from `a` through `b`.
    pub(crate) fn offset(&self, a: Vector, b: Vector, c: Vector) -> f64 {
        let (ahead, aside) = (self.true_link(a, b), self.true_link(a, c));
        let reduced = self.radius * (aside.distance / self.flattest()).sin();
        reduced * ahead.away.cross(aside.away).dot(self.up(a))
    }

    /// Which way three spots turn: 1 to the left, -1 to the right, and 0 if they are on one geodesic.
    pub(crate) fn turn(&self, spots: [Vector; 3]) -> f64 {
        let [a, b, c] = longest_first(spots);
        // Near the antipode the shortest geodesic swings over a pole, so the plane through the centre decides.
        let is_antipodal = (a + b).length() <= 4.0 * self.flattening * self.radius + TIE;
        let offset = if is_antipodal { c.cross(a).unit().dot(a + b) } else { self.offset(a, b, c) };
        if offset.abs() <= TIE { 0.0 } else { offset.signum() }
    }
}

/// The one spelling of a place: its longitude is above -180 and at most 180, and 0 at a pole.
pub fn wrapped(Point { x, y }: Point) -> Point {
    match x {
        _ if y.abs() == 90.0 => Point::new(0.0, y),
        ..=-180.0 => Point::new(x + 360.0, y),
        ..=180.0 => Point::new(x, y),
        _ => Point::new(x - 360.0, y),
    }
}

/// East and north at a place. At a pole they are those of its longitude.
pub(crate) fn compass(place: Point) -> [Vector; 2] {
    compass_of([sin_cos(place.x), sin_cos(place.y)])
}

pub(crate) fn compass_of([(sin_lon, cos_lon), (sin, cos)]: [(f64, f64); 2]) -> [Vector; 2] {
    [Vector::new(-sin_lon, cos_lon, 0.0), Vector::new(-sin * cos_lon, -sin * sin_lon, cos)]
}

/// Of degrees. Quarter turns are taken off exactly, so that the symmetries of a graticule are kept.
pub(crate) fn sin_cos(degrees: f64) -> (f64, f64) {
    let quarters = (degrees / 90.0 + 0.5_f64.copysign(degrees)) as i32;
    let (sin, cos) = (degrees - 90.0 * f64::from(quarters)).to_radians().sin_cos();
    [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)][(quarters & 3) as usize]
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn chords_give_the_geodesic_within_their_bounds() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut worst = [0.0_f64; 2];
        for (radius, flattening) in [(6_378_137.0, 1.0 / 298.257), (1e7, 1.0 / 150.0), (1e6, 0.0)] {
            let earth = Ellipsoid::new(radius, flattening).unwrap();
            for _ in 0..100_000 {
                let from = Point::new(
                    random.random_range(-180.0..180.0),
                    random.random_range(-90.0..90.0),
                );
                let share = random.random_range(0.0..1.0_f64).powi(random.random_range(1..9));
                let share = if random.random() { share } else { 1.0 - share };
                let to =
                    earth.destination(from, random.random_range(0.0..360.0), share * PI * radius);
                let (a, b, truth) = (earth.spot(from), earth.spot(to), earth.distance(from, to));
                let (estimate, error) = earth.estimate(a, b);
                worst[0] = worst[0].max((earth.link(a, b).distance - truth).abs() / NOISE);
                worst[1] = worst[1].max((estimate - truth).abs() / error);
            }
        }
        assert!(worst.iter().all(|share| (0.1..=1.0).contains(share)), "{worst:?}");
    }
}
