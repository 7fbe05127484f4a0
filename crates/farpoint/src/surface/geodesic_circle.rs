//! A circle on the Earth as a polygon in degrees, whose sides are read as straight in degrees.

use farpoint_io::Xy;
use geographiclib_rs::DirectGeodesic;

use super::azimuthal::{Azimuthal, REACH, beside};

/// In metres. Places go through the plane and back to about a twentieth of this.
const LEAST_MARGIN: f64 = 2e-5;

/// A side is halved at most this often, which near a pole brings it down to the least margin.
const MOST_HALVINGS: u32 = 40;

/// A closed ring, counter-clockwise, that is wholly `around` the circle or else wholly within it.
/// `None` if there is no room within.
///
/// The corners keep a margin from the circle, and a side is halved until it strays by under half of that.
pub(super) fn geodesic_circle(
    plane: &Azimuthal,
    center: Xy,
    radius: f64,
    around: bool,
    tolerance: f64,
) -> Option<Vec<Xy>> {
    let margin = (tolerance / 1.5).min(radius / 50.0).max(1e-11 * radius).max(LEAST_MARGIN);
    let reach = Some(if around { radius + margin } else { radius - margin })
        .filter(|&reach| reach >= margin)?;
    // Longitudes run on past 180 instead of jumping.
    let corner = |turn: f64, after: f64| -> Xy {
        let (latitude, longitude) = plane.earth.direct(center[1], center[0], -360.0 * turn, reach);
        [beside(longitude, after), latitude]
    };
    let strays = |from: Xy, to: Xy| {
        let along = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
        [0.25, 0.5, 0.75]
            .iter()
            .any(|&share| (plane.between(center, along(share)) - reach).abs() > margin / 2.0)
    };

    let (mut last, mut done) = (corner(0.0, beside(center[0], plane.center[0])), 0.0);
    let (mut ring, mut pending) =
        (vec![last], Vec::from_iter((1..=16).rev().map(|i| (f64::from(i) / 16.0, 0))));
    // Past the antipode the corners are nearer than `reach`, and no halving would help.
    let most = if reach < REACH { MOST_HALVINGS } else { 0 };
    while let Some((turn, halvings)) = pending.pop() {
        let next = corner(turn % 1.0, last[0]);
        if halvings < most && strays(last, next) {
            pending.extend([(turn, halvings + 1), (turn.midpoint(done), halvings + 1)]);
        } else {
            (last, done) = (next, turn);
            ring.push(next);
        }
    }
    Some(closed(ring))
}

/// A ring that has gone round a pole ends a turn from its start. It is cut at longitude 180, and
/// closed through the pole.
fn closed(mut ring: Vec<Xy>) -> Vec<Xy> {
    let (first, last) = (ring[0], ring.len() - 1);
    let turn = ((ring[last][0] - first[0]) / 360.0).round().clamp(-1.0, 1.0);
    let lap = |[longitude, _]: Xy| ((turn * longitude + 180.0) / 360.0).floor();
    let Some(cut) = ring.windows(2).position(|side| lap(side[0]) < lap(side[1])) else {
        ring[last] = first;
        return ring;
    };
    let (before, after) = (ring[cut], ring[cut + 1]);
    let share = (turn * (360.0 * lap(after) - 180.0) - before[0]) / (after[0] - before[0]);
    let (latitude, [start, end]) =
        (before[1] + share * (after[1] - before[1]), [-180.0 * turn, 180.0 * turn]);
    let wrapped = |&place: &Xy| [place[0] - 360.0 * turn * lap(place), place[1]];
    let mut cap = vec![[start, latitude]];
    cap.extend(
        ring[cut + 1..].iter().chain(&ring[1..=cut]).map(wrapped).filter(|place| place[0] != start),
    );
    cap.extend([[end, latitude], [end, 90.0 * turn], [start, 90.0 * turn], [start, latitude]]);
    cap
}
