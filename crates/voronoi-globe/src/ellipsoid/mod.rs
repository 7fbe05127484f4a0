//! The surface, and distances on it.

mod chord;

use std::f64::consts::PI;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use predicates::{AsPoint, Point, tally, threads};

use crate::error::{Error, check_places};
use crate::vector::{Vector, longest_first};
pub(crate) use chord::SHORT;

/// Two distances that differ by less than these metres may be in either order. GeographicLib is good to
/// 15 nm, and a spot to 2 nm.
pub(crate) const NOISE: f64 = 2.5e-8;

/// A site that is within these metres of a Voronoi vertex's circle, or of a geodesic, counts as on it.
pub(crate) const TIE: f64 = 8.0 * NOISE;

/// A site that is within these metres of the circle of an answer is a witness.
pub(crate) const TOUCH: f64 = 1e-6;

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

impl PartialEq for Ellipsoid {
    fn eq(&self, other: &Self) -> bool {
        (self.radius, self.flattening) == (other.radius, other.flattening)
    }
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
        let chord = from - to;
        if chord.square() <= (SHORT * self.radius).powi(2) {
            let away = chord.across(self.up(from)).unit();
            return Link { distance: self.arc(chord, from.z, to.z), away };
        }
        tally();
        let place = self.place(from);
        let (distance, azimuth) = self.course(place, self.place(to));
        Link { distance, away: -heading(place, azimuth) }
    }

    /// The same with a direction that leads to the other spot to within rounding.
    pub(crate) fn true_link(&self, from: Vector, to: Vector) -> Link {
        let link @ Link { distance, away } = self.link(from, to);
        if !(SHORT / 100.0..=1.001 * SHORT).contains(&(distance / self.radius)) {
            return link;
        }
        // A geodesic twists, so one that sets out along the chord misses by up to a few millimetres.
        let (reached, aside) = (self.glide(from, away * -distance).0, self.up(from).cross(away));
        let reduced = distance * (1.0 - (distance / self.radius).powi(2) / 6.0);
        Link { distance, away: away + aside * ((reached - to).dot(aside) / reduced) }
    }

    /// The middle of the geodesic between two spots.
    pub(crate) fn midpoint(&self, from: Vector, to: Vector) -> Vector {
        let link = self.true_link(from, to);
        self.travel(from, link.away * (-link.distance / 2.0))
    }

    /// The spot that a geodesic reaches from another, with the direction and the length of `step`.
    pub(crate) fn travel(&self, from: Vector, step: Vector) -> Vector {
        self.follow(from, step).0
    }

    /// The same with the direction in which it goes on, unless the step has none.
    pub(crate) fn follow(&self, from: Vector, step: Vector) -> (Vector, Vector) {
        if step.square() <= (SHORT * self.radius).powi(2) {
            return self.glide(from, step);
        }
        let place = self.place(from);
        let [east, north] = compass(place);
        let azimuth = step.dot(east).atan2(step.dot(north)).to_degrees();
        let (latitude, longitude, onwards) =
            self.geodesic.direct(place.y, place.x, azimuth, step.length());
        let place = Point::new(longitude, latitude);
        (self.spot(place), heading(place, onwards))
    }

    /// About how far `c` is to the left of the geodesic from `a` through `b`.
    pub(crate) fn offset(&self, a: Vector, b: Vector, c: Vector) -> f64 {
        self.offset_from(a, self.true_link(a, b).away, c)
    }

    /// The same for the geodesic that comes to `a` from the direction `back`.
    pub(crate) fn offset_from(&self, a: Vector, back: Vector, c: Vector) -> f64 {
        let aside = self.true_link(a, c);
        let reduced = self.radius * (aside.distance / self.flattest()).sin();
        reduced * back.cross(aside.away).dot(self.up(a))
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

/// The step in longitude that does the same as some `degrees`, and is at most half a turn.
pub(crate) fn short_way(degrees: f64) -> f64 {
    degrees - 360.0 * (degrees / 360.0).round()
}

/// The unit vector with an azimuth at a place.
fn heading(place: Point, azimuth: f64) -> Vector {
    let ([east, north], (sin, cos)) = (compass(place), sin_cos(azimuth));
    east * sin + north * cos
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
