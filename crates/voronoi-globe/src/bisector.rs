//! The places that are equally far from two sites, and those that are from three.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::ellipsoid::{Ellipsoid, Link, NOISE, TIE};
use crate::solve::{Bracket, root};
use crate::vector::{Vector, longest_first};

/// Up to this square of a radius, in radii, chords tell arcs apart to within rounding.
pub(crate) const TINY: f64 = 2e-8;

/// Up to this one, they do so after one correction.
pub(crate) const SMALL: f64 = 4e-5;

/// Distance, or its negative. Either way a place belongs to the site with the least *cost*.
///
/// On a sphere the farthest diagram is the nearest one of the antipodes. So with the sign -1, all that is
/// said of the way round a triangle is said of the antipodes of its sites.
#[derive(Clone, Copy)]
pub(crate) struct Cost<'a> {
    pub(crate) earth: &'a Ellipsoid,
    pub(crate) sign: f64,
}

impl Cost<'_> {
    pub(crate) fn of(&self, at: Vector, site: Vector) -> f64 {
        self.sign * self.earth.between(at, site)
    }

    /// The cost and its gradient.
    pub(crate) fn link(&self, at: Vector, site: Vector) -> Link {
        let Link { distance, away } = self.earth.link(at, site);
        Link { distance: self.sign * distance, away: away * self.sign }
    }

    /// The spot from which three sites are equally far through the ground, and seen counter-clockwise.
    #[inline]
    pub(crate) fn chord_vertex(&self, sites: [Vector; 3]) -> Vector {
        self.shifted_vertex(longest_first(sites), [0.0; 2])
    }

    /// The same where the squares of the chords to the first two are less than the last by twice `shifts`.
    /// The longest side is between those two, and the sums are taken from the last, where they cancel least.
    #[inline]
    fn shifted_vertex(&self, [b, c, a]: [Vector; 3], shifts: [f64; 2]) -> Vector {
        let (u, v, earth) = (b - a, c - a, self.earth);
        let normal = u.cross(v);
        let square = normal.square();
        if square <= NOISE * NOISE * (c - b).square() {
            // Rounding has the last word on this plane. Any circle through the first two will do, and the
            // great one is the same for all the sites of a line.
            return earth.toward((c - b).cross(b));
        }
        let [along_u, along_v] = [u.square() / 2.0 + shifts[0], v.square() / 2.0 + shifts[1]];
        let offset = (v.cross(normal) * along_u + normal.cross(u) * along_v) / square;
        // The line from there along the normal meets the surface twice.
        let center = a + offset;
        let (lead, half) = (earth.form(normal, normal), earth.form(center, normal));
        let depth = -earth.form(offset, a + center);
        let width = (half * half + lead * depth).max(0.0).sqrt();
        let ahead = if half > 0.0 { depth / (half + width) } else { (width - half) / lead };
        center + normal * ahead
    }

    /// The spot from which three sites are equally far, and seen counter-clockwise. The `first` guess is
    /// their chord vertex, and a `hint` may be another.
    #[inline]
    pub(crate) fn vertex(&self, sites: [Vector; 3], first: Vector, hint: Option<Vector>) -> Vector {
        let square = (first - sites[0]).square() / (self.earth.radius * self.earth.radius);
        if square < TINY {
            first
        } else {
            self.moved_vertex(longest_first(sites), first, square, hint)
        }
    }

    /// The same where the chord vertex is off by more than rounding. Its chords have a `square`, in radii.
    fn moved_vertex(
        &self,
        sites: [Vector; 3],
        first: Vector,
        square: f64,
        hint: Option<Vector>,
    ) -> Vector {
        let earth = self.earth;
        // The three arcs exceed their chords by nearly the same, and one correction takes out the rest.
        if square < SMALL {
            let [to_a, to_b, to_c] = sites.map(|site| earth.between(first, site));
            let spread = (to_b - to_a).abs().max((to_c - to_a).abs());
            let shifts = [to_a, to_b].map(|other| to_c * (other - to_c));
            let second = if spread <= NOISE { first } else { self.shifted_vertex(sites, shifts) };
            if (second - first).square() <= 1e-8 * to_a * to_a {
                return second;
            }
        }
        let newton = |start| self.newton(sites, start);
        newton(first).or_else(|| newton(hint?)).unwrap_or_else(|| self.bisect(sites, first))
    }

    /// Follows the bisector of two sites to the face of the third. Near their antipodes, that of two sites that are
    /// millimetres apart can be lost in rounding, and then another pair is tried.
    fn bisect(&self, [a, b, c]: [Vector; 3], guess: Vector) -> Vector {
        let mut best = (f64::INFINITY, guess);
        for [left, right, third] in [[a, b, c], [b, c, a], [c, a, b]] {
            let at = Bisector::new(*self, [left, right]).meeting(third, guess);
            let [to_a, to_b, to_c] = [a, b, c].map(|site| self.earth.between(at, site));
            let spread = to_a.max(to_b).max(to_c) - to_a.min(to_b).min(to_c);
            if spread <= TIE {
                return at;
            }
            best = if spread < best.0 { (spread, at) } else { best };
        }
        best.1
    }

    /// `None` if it does not converge at once, or finds the other vertex of the three.
    fn newton(&self, sites: [Vector; 3], mut at: Vector) -> Option<Vector> {
        let (mut last, mut has_slid) = (f64::INFINITY, false);
        for _ in 0..8 {
            let [a, b, c] = sites.map(|site| self.link(at, site));
            let [to_b, to_c] = [b, c].map(|other| a.distance - other.distance);
            let (u, v, up) = (b.away - a.away, c.away - a.away, self.earth.up(at));
            let (turn, spread) = (u.cross(v).dot(up), to_b.abs().max(to_c.abs()));
            if spread <= NOISE {
                return (!has_slid || turn > 0.0).then_some(at);
            }
            // Rounding is all that would move the vertex of a sliver along its bisectors, so it goes square to them.
            let across = u * (to_b / u.square());
            let is_sliver = (to_c - v.dot(across)).abs() <= NOISE;
            let step =
                if is_sliver { across } else { (v.cross(up) * to_b + up.cross(u) * to_c) / turn };
            if !((turn > 0.0 || is_sliver)
                && spread < last
                && step.length() < 0.05 * self.earth.radius)
            {
                return None;
            }
            (at, last, has_slid) = (self.earth.toward(at + step), spread, has_slid || !is_sliver);
        }
        None
    }
}

/// The closed curve of the places that are equally far from two sites, with the first on its left.
///
/// It stays within a degree of a great circle. A place on it is named by its *angle* round that circle, and
/// found on the way across. That holds at the far side too, where the curve has two kinks.
pub(crate) struct Bisector<'a> {
    cost: Cost<'a>,
    sites: [Vector; 2],
    /// The pole of the great circle that is on the left.
    axis: Vector,
    frame: [Vector; 2],
}

impl<'a> Bisector<'a> {
    pub(crate) fn new(cost: Cost<'a>, sites: [Vector; 2]) -> Self {
        let axis = (sites[0] - sites[1]).unit() * cost.sign;
        Self { cost, sites, axis, frame: axis.frame() }
    }

    pub(crate) fn angle_of(&self, at: Vector) -> f64 {
        at.dot(self.frame[1]).atan2(at.dot(self.frame[0]))
    }

    /// The angles of the ends of an edge. None is much longer than half a turn, and within rounding it may run back.
    pub(crate) fn span(&self, ends: [Vector; 2]) -> [f64; 2] {
        let [from, to] = ends.map(|end| self.angle_of(end));
        [from, from + (to - from + FRAC_PI_2).rem_euclid(TAU) - FRAC_PI_2]
    }

    pub(crate) fn at(&self, angle: f64) -> Vector {
        self.cross(angle, None).1.0
    }

    /// How far from the great circle the curve is at an angle, the spot, and the links from it to the sites.
    fn cross(&self, angle: f64, guess: Option<f64>) -> (f64, (Vector, [Link; 2])) {
        let (earth, (sin, cos)) = (self.cost.earth, angle.sin_cos());
        let level = self.frame[0] * cos + self.frame[1] * sin;
        let through_ground = || {
            let height = self.axis.dot(self.sites[0] + self.sites[1]) / 2.0;
            height / earth.toward(level).length()
        };
        let guess = guess.unwrap_or_else(through_ground);
        root(Bracket { low: -1.0, high: 1.0, guess, stride: 0.005 }, NOISE, |height| {
            let at = earth.toward(level + self.axis * height);
            let links @ [left, right] = self.sites.map(|site| self.cost.link(at, site));
            let slope = (left.away - right.away).dot(self.axis) * earth.radius;
            (left.distance - right.distance, slope, (at, links))
        })
    }

    /// The spot at which it runs into the face of a third site. That is within a quarter turn of `guess`.
    fn meeting(&self, third: Vector, guess: Vector) -> Vector {
        let (guess, mut height) = (self.angle_of(guess), None);
        let bracket =
            Bracket { low: guess - FRAC_PI_2, high: guess + FRAC_PI_2, guess, stride: 0.003 };
        let found = root(bracket, 2.0 * NOISE, |angle| {
            let (found, (at, [left, right])) = self.cross(angle, height);
            let (other, ahead) = (self.cost.link(at, third), self.axis.cross(at));
            let along = (left.away - right.away).cross(at);
            let slope = (other.away - left.away).dot(along) * ahead.square() / along.dot(ahead);
            height = Some(found);
            (other.distance - left.distance, slope, at)
        });
        found.1
    }
}
