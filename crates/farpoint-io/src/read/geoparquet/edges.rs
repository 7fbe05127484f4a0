//! Sides that a file declares to be great circles. Those of a layer are straight in degrees.

use geo_types::{Coord, Geometry};

use crate::geometry::parts;

/// How far apart the two may run, in radians. It is 10 cm on the Earth.
const TOLERANCE: f64 = 0.1 / 6.371e6;

/// No side that spans fewer degrees than this strays so far, and the test would be lost in rounding.
const SHORT: f64 = 0.005;

/// Refuses a geometry unless its sides are as good as straight. Points along them would become sites.
pub(super) fn expect_straight(geometry: &Geometry) -> Result<(), String> {
    let bent = parts(geometry).find_map(|part| {
        let mut sides = part.paths().flat_map(|path| path.windows(2));
        sides.find(|side| is_bent(side[0], side[1])).map(|side| [side[0].x_y(), side[1].x_y()])
    });
    bent.map_or(Ok(()), |[from, to]| {
        Err(format!(
            "the file says that the side from {from:?} to {to:?} is a great circle, but sides are read as straight in degrees; add points along it, and save the file with planar edges"
        ))
    })
}

fn is_bent(from: Coord, to: Coord) -> bool {
    let step = to - from;
    if step.x.abs() + step.y.abs() < SHORT {
        return false;
    }
    let (a, b) = (direction(from), direction(to));
    let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    // One that crosses the equator may meet its great circle in the middle.
    let strays = |share: f64| {
        dot(direction(from + step * share), normal).abs() > TOLERANCE * dot(normal, normal).sqrt()
    };
    step.x.abs() >= 180.0 || [0.25, 0.5, 0.75].into_iter().any(strays)
}

fn direction(at: Coord) -> [f64; 3] {
    let (longitude, latitude) = (at.x.to_radians(), at.y.to_radians());
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}
