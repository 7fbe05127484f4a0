//! From a closed path on the globe to rings on the map, which is the box of all longitudes and latitudes.

use dcel::{Cut, Piece, is_simple, sides};
use predicates::Point;

use crate::area::{WORLD, signed_area};

/// Rings that together wind once round the ground on the left of a closed path.
///
/// The path's longitudes are from -180 to 180, and each of its sides goes the short way. It is cut at the
/// antimeridian, and each piece is closed along the rim of the map. That gives the right winding numbers
/// but for a constant, which comes from about what `share` of the map the ground is: to within a half.
pub(crate) fn unroll(mut path: Vec<Point>, share: f64) -> Vec<Vec<Point>> {
    path.dedup();
    while path.len() > 1 && path.first() == path.last() {
        path.pop();
    }
    let is_plain = |[from, to]: [Point; 2]| (to.x - from.x).abs() <= 180.0 && from.y.abs() < 90.0;
    let is_whole = sides(&path).all(is_plain);
    let mut rings = if is_whole { vec![path] } else { cut_at_the_rim(&path) };
    let found = rings.iter().map(|ring| signed_area(ring)).sum::<f64>() / (360.0 * 180.0);
    let missing = (share - found).round();
    if missing != 0.0 {
        let mut ring = Vec::from(WORLD.corners());
        if missing < 0.0 {
            ring.reverse();
        }
        rings.extend(std::iter::repeat_n(ring, missing.abs() as usize));
    }
    rings
}

fn cut_at_the_rim(path: &[Point]) -> Vec<Vec<Point>> {
    let mut rings = chains(sides(path));
    // The last chain goes on as the first.
    if rings.len() > 1 {
        let first = rings.swap_remove(0);
        rings[0].extend(first);
    }
    for ring in &mut rings {
        let (first, last) = (ring[0], ring[ring.len() - 1]);
        if (first.x - last.x).abs() == 360.0 {
            ring.extend([last.x, first.x].map(|longitude| Point::new(longitude, -90.0)));
        }
        ring.dedup();
    }
    rings
}

/// The stretches of a path between its crossings of the antimeridian. Both ends of a cut have one latitude,
/// whichever way it is crossed.
pub(super) fn chains(sides: impl Iterator<Item = [Point; 2]>) -> Vec<Vec<Point>> {
    let (mut chains, mut chain) = (Vec::new(), Vec::new());
    for [from, to] in sides {
        // A pole is a whole side of the map. A path comes to it and leaves it along meridians.
        let beside = |end: Point, other: Point| {
            if end.y.abs() == 90.0 { Point::new(other.x, end.y) } else { end }
        };
        let (from, to) = (beside(from, to), beside(to, from));
        chain.push(from);
        if (to.x - from.x).abs() > 180.0 {
            let (east, west) = if from.x > to.x { (from, to) } else { (to, from) };
            let (before, after) = (180.0 - east.x, 180.0 + west.x);
            let latitude = if before > 0.0 {
                east.y + (west.y - east.y) * before / (before + after)
            } else {
                east.y
            };
            chain.push(Point::new(180_f64.copysign(from.x - to.x), latitude));
            let next = vec![Point::new(180_f64.copysign(to.x - from.x), latitude)];
            chains.push(std::mem::replace(&mut chain, next));
        }
        chain.push(to);
    }
    chains.push(chain);
    chains.iter_mut().for_each(Vec::dedup);
    chains
}

/// The valid polygons of the ground on the left of a closed path, which is as [`unroll`] takes it.
pub(crate) fn fill(path: Vec<Point>, share: f64) -> Vec<Piece> {
    let mut rings = unroll(path, share);
    if let [only] = &rings[..]
        && only.len() > 2
        && only.first() != only.last()
        && is_simple(only)
    {
        return vec![Piece::solid(rings.remove(0))];
    }
    let cut = Cut::of_cells(rings.into_iter().map(|ring| (0, ring)));
    cut.iter().flat_map(Cut::cells).flat_map(|(_, pieces)| pieces).collect()
}
