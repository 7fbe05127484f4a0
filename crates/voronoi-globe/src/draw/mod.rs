//! Shapes of the globe as polygons and lines in degrees, as RFC 7946 has them: their sides are straight in
//! degrees, their longitudes are from -180 to 180, they are cut at the antimeridian and closed over a pole.

mod map;
mod trace;

use std::f64::consts::{PI, TAU};

use dcel::{Cut, Piece, sides};
use predicates::{AsPoint, Point};

use crate::area::{Area, WORLD};
use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, SHORT, compass, wrapped};
use crate::error::Error;
pub(crate) use map::{fill, unroll};
pub(crate) use trace::{End, FINEST, Knot, Tracer, angle_at, geodesic, is_direct, is_straight};

/// A polygon that holds the disk round a place, and reaches no more than `tolerance` metres beyond it.
pub fn around_circle(
    earth: &Ellipsoid,
    center: impl AsPoint,
    radius: f64,
    tolerance: f64,
) -> Vec<Piece> {
    circle(earth, center.to_point(), radius, margin(radius, tolerance))
}

/// A polygon that lies in the disk round a place, and falls no more than `tolerance` metres short of it.
/// There is none if the radius is below 0.04 mm.
pub fn within_circle(
    earth: &Ellipsoid,
    center: impl AsPoint,
    radius: f64,
    tolerance: f64,
) -> Vec<Piece> {
    circle(earth, center.to_point(), radius, -margin(radius, tolerance))
}

/// How far the corners keep from the circle. The sides may use up two thirds of that.
fn margin(radius: f64, tolerance: f64) -> f64 {
    (0.6 * tolerance).min(radius / 50.0).max(1e-11 * radius).max(2.0 * FINEST)
}

fn circle(earth: &Ellipsoid, center: Point, radius: f64, margin: f64) -> Vec<Piece> {
    let reach = radius + margin;
    if reach >= earth.half_meridian {
        return vec![Piece::solid(WORLD.corners().into())];
    }
    if reach.is_nan() || reach < margin.abs() {
        return Vec::new();
    }
    let allowed = margin.abs() / 1.5;
    if let Some(path) = small_circle(earth, center, reach, allowed) {
        return fill(path, 0.0);
    }
    // Near the antipode, geodesics that are no longer the shortest make loops. Those wind round the disk twice.
    let curve = |turn: f64| earth.spot(earth.destination(center, -360.0 * turn, reach));
    let start = Knot::new(earth, 0.0, curve(0.0));
    let mut path = vec![start.place];
    let tracer = Tracer { earth, curve: &curve, allowed: &|_| allowed, is_on: &|_, _, _| false };
    tracer.trace([start, Knot { at: 1.0, ..start }], Vec::new(), 1.0 / 16.0, &mut path);
    fill(path, (1.0 - (PI * reach / earth.half_meridian).cos()) / 2.0)
}

/// The corners of a small circle that is well clear of the poles. Its sides all bend about alike, so equal steps do.
fn small_circle(earth: &Ellipsoid, center: Point, radius: f64, allowed: f64) -> Option<Vec<Point>> {
    let (spot, [east, north]) = (earth.spot(center), compass(center));
    let turning = radius * trace::bending(earth, Ball { center: spot, radius });
    (radius <= SHORT * earth.radius && turning <= 0.1).then(|| {
        // A side across the angle θ strays by (1 + turning) r θ² / 8, and a fifth is left for rounding.
        let quarter = TAU / 4.0 * ((1.0 + turning) * radius / (6.4 * allowed)).sqrt();
        let count = 4 * (quarter.ceil() as u32).max(4);
        let corner = |step: u32| {
            let (sin, cos) = (TAU * f64::from(step) / f64::from(count)).sin_cos();
            earth.rounded_place(earth.travel(spot, (north * cos - east * sin) * radius))
        };
        (0..count).map(corner).collect()
    })
}

/// The convex polygon that has geodesics between some corners, which run counter-clockwise.
pub fn convex_polygon<P: AsPoint>(earth: &Ellipsoid, corners: &[P], tolerance: f64) -> Vec<Piece> {
    let places = Vec::from_iter(corners.iter().map(|corner| wrapped(corner.to_point())));
    let spots = Vec::from_iter(places.iter().map(|&place| earth.spot(place)));
    let end = |corner: usize| End {
        spot: spots[corner],
        place: places[corner],
        angle: angle_at(earth, &spots, corner),
    };
    let (ends, mut path) = (Vec::from_iter((0..places.len()).map(end)), Vec::new());
    for [from, to] in sides(&ends) {
        path.push(from.place);
        geodesic(earth, [from, to], tolerance, &mut path);
    }
    fill(path, 0.4)
}

/// The geodesic between two places, as one line, or two if it crosses the antimeridian.
pub fn geodesic_line(
    earth: &Ellipsoid,
    from: impl AsPoint,
    to: impl AsPoint,
    tolerance: f64,
) -> Vec<Vec<Point>> {
    let ends = [from.to_point(), to.to_point()].map(wrapped).map(|place| End {
        spot: earth.spot(place),
        place,
        angle: f64::INFINITY,
    });
    let mut path = vec![ends[0].place];
    geodesic(earth, ends, tolerance, &mut path);
    path.push(ends[1].place);
    lines(&path)
}

/// A path whose sides each go the short way round, as the lines between its crossings of the antimeridian.
pub fn lines<P: AsPoint>(path: &[P]) -> Vec<Vec<Point>> {
    let path = Vec::from_iter(path.iter().map(|place| wrapped(place.to_point())));
    let mut chains = map::chains(path.windows(2).map(|side| [side[0], side[1]]));
    chains.retain(|chain| chain.len() > 1);
    chains
}

/// Cells that were found elsewhere, cut to an area. Each is the ground on the left of a closed path whose
/// sides go the short way round, and has less than 99% of the map. Paths with one number are one cell.
///
/// # Errors
///
/// Those of [`Cut::new`].
pub fn cut_paths(
    paths: impl IntoIterator<Item = (usize, Vec<Point>)>,
    area: &Area,
) -> Result<Cut, Error> {
    let rings = paths.into_iter().flat_map(|(cell, mut path)| {
        path.iter_mut().for_each(|place| *place = wrapped(*place));
        unroll(path, 0.49).into_iter().map(move |ring| (cell, ring))
    });
    Ok(Cut::new(rings, area.rings())?)
}
