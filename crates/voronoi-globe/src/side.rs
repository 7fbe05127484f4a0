//! A piece of a line or of a border, and the place on it that is nearest to another.

use predicates::Point;

use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, compass_of, short_way, sin_cos};
use crate::vector::Vector;

/// A curve whose parameter runs from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    pub(crate) ends: [Point; 2],
    /// If it is a geodesic, its first direction times its length. Otherwise it is straight in degrees.
    course: Option<Vector>,
}

/// The parameters at the two ends of a part of a side.
pub(crate) type Span = [f64; 2];

/// The nearest place on a part of a side.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Foot {
    pub(crate) at: f64,
    pub(crate) spot: Vector,
    pub(crate) distance: f64,
}

impl Side {
    pub(crate) fn straight(ends: [Point; 2]) -> Self {
        Self { ends, course: None }
    }

    pub(crate) fn geodesic(earth: &Ellipsoid, ends: [Point; 2]) -> Self {
        let link = earth.true_link(earth.spot(ends[0]), earth.spot(ends[1]));
        Self { ends, course: Some(link.away * -link.distance) }
    }

    /// The same curve, from the same end whichever way a straight one was given.
    pub(crate) fn ordered(self) -> Self {
        let [from, to] = self.ends;
        if self.course.is_none() && from.compare_xy(to).is_gt() {
            Self::straight([to, from])
        } else {
            self
        }
    }

    /// Its latitude, if it runs along a parallel.
    pub(crate) fn parallel(&self) -> Option<f64> {
        let [from, to] = self.ends;
        (self.course.is_none() && from.y == to.y && from.x != to.x).then_some(from.y)
    }

    pub(crate) fn place(&self, earth: &Ellipsoid, at: f64) -> Point {
        let [from, to] = self.ends;
        match self.course {
            _ if at == 0.0 || at == 1.0 => self.ends[at as usize],
            Some(_) => earth.place(self.spot(earth, at)),
            None => Point::new(from.x + at * (to.x - from.x), from.y + at * (to.y - from.y)),
        }
    }

    pub(crate) fn spot(&self, earth: &Ellipsoid, at: f64) -> Vector {
        match self.course.filter(|_| at != 0.0 && at != 1.0) {
            Some(course) => earth.travel(earth.spot(self.ends[0]), course * at),
            None => earth.spot(self.place(earth, at)),
        }
    }

    /// The spot at a parameter, and its derivative.
    pub(crate) fn motion(&self, earth: &Ellipsoid, at: f64) -> (Vector, Vector) {
        let [from, to] = self.ends;
        if let Some(course) = self.course {
            let (spot, ahead) = earth.follow(earth.spot(from), course * at);
            return (spot, if ahead.square() > 0.0 { ahead * course.length() } else { course });
        }
        let place = self.place(earth, at);
        let angles @ [_, (sin, cos)] = [sin_cos(place.x), sin_cos(place.y)];
        let squeeze = 1.0 - earth.e2 * sin * sin;
        let across = earth.radius.to_radians() / squeeze.sqrt();
        let speeds =
            [(to.x - from.x) * across * cos, (to.y - from.y) * across * (1.0 - earth.e2) / squeeze];
        let [east, north] = compass_of(angles);
        (earth.spot_of(angles), east * speeds[0] + north * speeds[1])
    }

    fn latitudes(&self, span: Span) -> [f64; 2] {
        span.map(|at| self.ends[0].y + at * (self.ends[1].y - self.ends[0].y))
    }

    /// No less than the length of a part.
    pub(crate) fn length(&self, earth: &Ellipsoid, span: Span) -> f64 {
        let ([from, to], [first, last]) = (self.ends, self.latitudes(span));
        let widest = 0_f64.clamp(first.min(last), first.max(last));
        let in_degrees = || ((to.x - from.x) * widest.to_radians().cos()).hypot(to.y - from.y);
        (span[1] - span[0])
            * self
                .course
                .map_or_else(|| in_degrees().to_radians() * earth.flattest(), Vector::length)
    }

    /// One that holds a part.
    pub(crate) fn ball(&self, earth: &Ellipsoid, span: Span) -> Ball {
        let center = self.spot(earth, span[0].midpoint(span[1]));
        Ball { center, radius: self.length(earth, span) / 2.0 }
    }

    /// No less than the geodesic curvature of a part. That of a line in degrees is tan φ sin α (1 + cos² α) / R.
    pub(crate) fn curvature(&self, earth: &Ellipsoid, span: Span) -> f64 {
        let [first, last] = self.latitudes(span);
        let [from, to] = self.ends;
        if self.course.is_some() || from.x == to.x {
            return 0.0;
        }
        let of_parallel = first.abs().max(last.abs()).min(90.0).to_radians().tan() / earth.radius;
        if from.y == to.y { of_parallel } else { 1.2 * of_parallel }
    }

    /// The nearest place on a part of a parallel, which is the nearest in longitude.
    pub(crate) fn foot_on_parallel(&self, earth: &Ellipsoid, span: Span, from: Vector) -> Foot {
        let (middle, run) = (span[0].midpoint(span[1]), self.ends[1].x - self.ends[0].x);
        let east = from.y.atan2(from.x).to_degrees() - (self.ends[0].x + middle * run);
        let at = middle + short_way(east) / run;
        self.foot_at(earth, at.clamp(span[0], span[1]), from)
    }

    pub(crate) fn foot_at(&self, earth: &Ellipsoid, at: f64, from: Vector) -> Foot {
        let spot = self.spot(earth, at);
        Foot { at, spot, distance: earth.between(from, spot) }
    }

    /// The nearest place on a part along which the distance has one minimum, by the secant method.
    pub(crate) fn foot(&self, earth: &Ellipsoid, span: Span, from: Vector) -> Foot {
        let (mut at, mut last) = (span[0].midpoint(span[1]), None::<(f64, f64)>);
        let (mut known, mut best) = ([f64::NEG_INFINITY, f64::INFINITY], None::<Foot>);
        for _ in 0..40 {
            let (spot, velocity) = self.motion(earth, at);
            let (link, speed) = (earth.link(spot, from), velocity.length());
            let here = Foot { at, spot, distance: link.distance };
            best = best.filter(|best| best.distance < here.distance - 1e-7).or(Some(here));
            // In a plane this would be how far it has gone past the foot, and the distance is off by its square.
            let past = link.distance * link.away.dot(velocity) / speed;
            known[usize::from(past > 0.0)] = at;
            if past.is_nan()
                || past * past <= 1e-10 * link.distance + 1e-17
                || known[0] >= span[1]
                || known[1] <= span[0]
            {
                break;
            }
            let secant = last
                .map(|(earlier, was)| (past - was) / (at - earlier))
                .filter(|&slope| slope > 0.0);
            let next = (at - past / secant.unwrap_or(speed)).clamp(span[0], span[1]);
            last = Some((at, past));
            at = if known[0] < next && next < known[1] {
                next
            } else {
                known[0].max(span[0]).midpoint(known[1].min(span[1]))
            };
        }
        best.unwrap_or_else(|| self.foot_at(earth, at, from))
    }
}
