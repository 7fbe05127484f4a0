//! Follows a curve with lines that are straight in degrees.

use predicates::Point;

use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, NOISE, SHORT, short_way, wrapped};
use crate::vector::Vector;

/// In metres. No curve is followed more closely, since places are rounded to a tenth of this.
pub(crate) const FINEST: f64 = 1e-5;

/// A place on a curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Knot {
    /// The parameter of the curve.
    pub(crate) at: f64,
    pub(crate) spot: Vector,
    pub(crate) place: Point,
}

impl Knot {
    pub(crate) fn new(earth: &Ellipsoid, at: f64, spot: Vector) -> Self {
        Self { at, spot, place: earth.rounded_place(spot) }
    }
}

pub(crate) struct Tracer<'a> {
    pub(crate) earth: &'a Ellipsoid,
    pub(crate) curve: &'a dyn Fn(f64) -> Vector,
    /// How far a line may stray from a piece of the curve that is in a ball.
    pub(crate) allowed: &'a dyn Fn(Ball) -> f64,
    /// Whether a spot that is some metres off such a piece is on the curve all the same, as far as rounding can tell.
    pub(crate) is_on: &'a dyn Fn(Ball, Vector, f64) -> bool,
}

impl Tracer<'_> {
    /// Adds the corners between two ends to a path. It goes through those `stops` that are between them, such as a pole, and
    /// stops at each multiple of `stride`.
    pub(crate) fn trace(
        &self,
        [mut from, to]: [Knot; 2],
        mut stops: Vec<Knot>,
        stride: f64,
        path: &mut Vec<Point>,
    ) {
        let is_end = |stop: &Knot| stop.place == from.place || stop.place == to.place;
        stops.retain(|stop| from.at < stop.at && stop.at < to.at && !is_end(stop));
        stops.sort_by(|a, b| a.at.total_cmp(&b.at));
        for stop in stops.into_iter().chain([to]) {
            // Curves that run side by side then have their corners side by side, and seldom cross.
            let [first, last] =
                [from.at / stride + 1.01, stop.at / stride - 0.01].map(|it| it.floor() as i32);
            for next in (first..=last).map(|step| self.knot(f64::from(step) * stride)).chain([stop])
            {
                self.halve([from, self.knot(from.at.midpoint(next.at)), next], path);
                from = next;
            }
        }
        path.pop();
    }

    fn knot(&self, at: f64) -> Knot {
        Knot::new(self.earth, at, (self.curve)(at))
    }

    /// Adds the corners after the first knot, up to the last. It ends within 60 halvings, where doubles do.
    fn halve(&self, [from, middle, to]: [Knot; 3], path: &mut Vec<Point>) {
        let [early, late] = [from, to].map(|end| self.knot(end.at.midpoint(middle.at)));
        let chord = |a: Knot, b: Knot| (a.spot - b.spot).length();
        let halves =
            [chord(from, early) + chord(early, middle), chord(middle, late) + chord(late, to)];
        let piece = Ball { center: middle.spot, radius: 1.1 * halves[0].max(halves[1]) };
        let allowed = (self.allowed)(piece).max(FINEST);
        let is_small = 8.0 * piece.radius <= allowed
            || (to.at - from.at).abs() <= 1e-15 * to.at.abs().max(1.0);
        // Across the equator a line bends both ways, and a kink may be anywhere. So three places are tried,
        // and each is held to half of what is allowed.
        let line = Line::new(from.place, to.place);
        let is_close = |knot: &Knot| {
            let beside = line.beside(self.earth, knot);
            let distance = (beside - knot.spot).length();
            distance <= allowed / 2.0 || (self.is_on)(piece, beside, distance)
        };
        if is_small || line.step.x.abs() <= 45.0 && [middle, early, late].iter().all(is_close) {
            return path.push(to.place);
        }
        self.halve([from, early, middle], path);
        self.halve([middle, late, to], path);
    }
}

/// A line that is straight in degrees, and goes the short way round.
struct Line {
    from: Point,
    step: Point,
}

impl Line {
    /// A pole has the longitude of the other end.
    fn new(from: Point, to: Point) -> Self {
        let from = if from.y.abs() == 90.0 { Point::new(to.x, from.y) } else { from };
        let east = if to.y.abs() == 90.0 { 0.0 } else { short_way(to.x - from.x) };
        Self { from, step: Point::new(east, to.y - from.y) }
    }

    /// The spot on it that is about the nearest to a knot.
    fn beside(&self, earth: &Ellipsoid, Knot { spot, place, .. }: &Knot) -> Vector {
        let (Self { from, step }, squeeze) =
            (self, (spot.x * spot.x + spot.y * spot.y) / spot.square());
        let along = squeeze * short_way(place.x - from.x) * step.x + (place.y - from.y) * step.y;
        let share = along / (squeeze * step.x * step.x + step.y * step.y);
        let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
        earth.spot(Point::new(from.x + share * step.x, from.y + share * step.y))
    }
}

/// No less than the curvature of a line that is straight in degrees, as seen from a curve that is nearly a geodesic.
pub(crate) fn bending(earth: &Ellipsoid, Ball { center, radius }: Ball) -> f64 {
    let level = (center.x * center.x + center.y * center.y).sqrt() - radius;
    (1.25 * (center.z.abs() + radius) / level.max(0.0) + 0.05) / earth.radius
}

/// Whether such a curve between two spots needs no corner.
pub(crate) fn is_straight(earth: &Ellipsoid, [from, to]: [Vector; 2], allowed: f64) -> bool {
    let radius = (to - from).length();
    radius <= 0.05 * earth.radius
        && radius * radius * bending(earth, Ball { center: from, radius }) <= 8.0 * allowed
}

/// An end of a geodesic.
#[derive(Clone, Copy)]
pub(crate) struct End {
    pub(crate) spot: Vector,
    pub(crate) place: Point,
    /// The least angle, in radians, to another geodesic from there, which it must not be drawn across.
    pub(crate) angle: f64,
}

impl End {
    /// How far the geodesic may stray at some distance from it. A needle is not followed at any price.
    fn allowed(&self, distance: f64, tolerance: f64) -> f64 {
        (self.angle * distance / 8.0).max(tolerance / 1000.0).min(tolerance)
    }
}

/// Whether a geodesic needs no corner.
pub(crate) fn is_direct(earth: &Ellipsoid, [from, to]: [End; 2], tolerance: f64) -> bool {
    let half = (to.spot - from.spot).length() / 2.0;
    is_straight(
        earth,
        [from.spot, to.spot],
        from.allowed(half, tolerance).min(to.allowed(half, tolerance)),
    )
}

/// Adds the corners of a geodesic between its ends. They are the same from either end.
pub(crate) fn geodesic(
    earth: &Ellipsoid,
    [from, to]: [End; 2],
    tolerance: f64,
    path: &mut Vec<Point>,
) {
    let is_reversed = from.place.compare_xy(to.place).is_gt();
    let (from, to) = if is_reversed { (to, from) } else { (from, to) };
    if is_direct(earth, [from, to], tolerance) {
        return;
    }
    let allowed = |piece: Ball| {
        [from, to]
            .iter()
            .map(|end| end.allowed((piece.center - end.spot).length(), tolerance))
            .fold(tolerance, f64::min)
    };
    let (from, to) = ((from.spot, from.place), (to.spot, to.place));
    let (length, azimuth) = earth.course(from.1, to.1);
    let poles = [-90.0, 90.0].into_iter().filter_map(|latitude| {
        let (pole, is_meridian) = (
            Point::new(0.0, latitude),
            short_way(azimuth - 90.0 + latitude).abs() * length <= NOISE,
        );
        is_meridian.then(|| Knot::new(earth, earth.distance(from.1, pole), earth.spot(pole)))
    });
    let ends = [(0.0, from), (length, to)].map(|(at, (spot, place))| Knot {
        at,
        spot,
        place: wrapped(place),
    });
    let ahead = (length <= SHORT * earth.radius).then(|| -earth.true_link(from.0, to.0).away);
    let curve = |distance| match ahead {
        Some(ahead) => earth.travel(from.0, ahead * distance),
        None => earth.spot(earth.destination(from.1, azimuth, distance)),
    };
    let start = path.len();
    Tracer { earth, curve: &curve, allowed: &allowed, is_on: &|_, _, _| false }.trace(
        ends,
        poles.collect(),
        earth.radius / 2.0,
        path,
    );
    if is_reversed {
        path[start..].reverse();
    }
}

/// The angle of a convex polygon at a corner, in radians. It is too small only where it is not sharp.
pub(crate) fn angle_at(earth: &Ellipsoid, corners: &[Vector], place: usize) -> f64 {
    let [before, corner, after] =
        [corners.len() - 1, 0, 1].map(|step| corners[(place + step) % corners.len()]);
    let [back, ahead] = [before, after].map(|other| earth.link(corner, other).away);
    (back - ahead).length()
}
