//! Takes a polygon in degrees to the plane.
//!
//! Its sides are straight in degrees, so each becomes a chain. That can take a chain across a corner that
//! its side only touched, and a cut at longitude 180 leaves sides that are no border. Such rings are joined
//! anew, as the ground that they wind round.

use std::ops::Range;

use dcel::{Cut, Diagram};
use farpoint_io::Xy;
use lec::{OutlineError, Polygon};
use predicates::{AsPoint, Point};

use super::outline::Outline;
use crate::surface::Surface;

/// The closed rings of each part, with the outer one first.
type Parts = Vec<Vec<Vec<Xy>>>;

/// Each ring of the `parts` is a range of `places` that does not close.
pub(super) fn projected(
    parts: &[Vec<Range<usize>>],
    places: &[Xy],
    surface: &dyn Surface,
) -> Result<Outline, OutlineError> {
    let mut starts = Vec::new();
    let mut chain = |ring: &Range<usize>| {
        let mut chain = Vec::new();
        for (site, next) in ring.clone().zip(ring.clone().cycle().skip(1)) {
            let side = surface.project_path(&[places[site], places[next]]);
            starts.resize(starts.len() + side.len() - 1, site);
            chain.pop();
            chain.extend(side);
        }
        chain
    };
    let chains: Parts = parts.iter().map(|rings| rings.iter().map(&mut chain).collect()).collect();
    let on_cut = parts
        .iter()
        .flatten()
        .flat_map(|ring| &places[ring.clone()])
        .filter(|at| at[0].abs() == 180.0);
    let is_cut = on_cut.count() > 2;
    let in_plane = match checked(&chains) {
        Ok(polygon) if !is_cut => return Ok(Outline { polygon, starts }),
        doubtful => doubtful,
    };

    let middle = surface.place(Point::default())[0];
    let unwrapped = |ring: &Range<usize>| side_by_side(&places[ring.clone()], middle);
    let in_degrees: Parts =
        parts.iter().map(|rings| rings.iter().map(unwrapped).collect()).collect();
    if let Err(fault) = checked(&in_degrees) {
        // A ring round a pole has no polygon in degrees.
        return in_plane.map(|polygon| Outline { polygon, starts }).map_err(|_| fault);
    }
    let mut rings = joined(&in_degrees);
    rings.iter_mut().flatten().for_each(|ring| *ring = surface.project_path(ring));
    let rings = joined(&rings);
    let sides = |parts: &Parts| {
        Vec::from_iter(
            parts.iter().flatten().flat_map(|ring| ring.windows(2).map(|it| [it[0], it[1]])),
        )
    };
    let (Ok(polygon), Ok(diagram)) = (checked(&rings), voronoi_segments::nearest(&sides(&chains)))
    else {
        return in_plane.map(|polygon| Outline { polygon, starts });
    };
    let locator = diagram.locator();
    let start = |[from, to]: [Xy; 2]| {
        starts[locator.site(from.to_point().midpoint(to.to_point())).unwrap_or(0)]
    };
    Ok(Outline { polygon, starts: sides(&rings).into_iter().map(start).collect() })
}

fn checked(parts: &Parts) -> Result<Polygon, OutlineError> {
    Polygon::new(parts.iter().map(|rings| rings.iter().map(Vec::as_slice)))
}

/// A ring, closed, and moved by whole turns so that its start is near `middle`.
fn side_by_side(ring: &[Xy], middle: f64) -> Vec<Xy> {
    let turns = ring.first().map_or(0.0, |start| ((start[0] - middle) / 360.0).round());
    ring.iter().chain(ring.first()).map(|&[x, y]| [x - 360.0 * turns, y]).collect()
}

/// The valid polygons of the ground that some rings enclose.
fn joined(parts: &Parts) -> Parts {
    let oriented = |(place, ring): (usize, &Vec<Xy>)| {
        let mut corners = Vec::from_iter(ring.iter().map(|corner| corner.to_point()));
        let doubled =
            |it: &[Xy]| (it[0][0] - it[1][0]) * ((it[0][1] - ring[0][1]) + (it[1][1] - ring[0][1]));
        if (ring.windows(2).map(doubled).sum::<f64>() > 0.0) != (place == 0) {
            corners.reverse();
        }
        (0, corners)
    };
    let closed =
        |ring: Vec<Point>| ring.iter().chain(ring.first()).map(|&corner| corner.into()).collect();
    let cut = Cut::of_cells(parts.iter().flat_map(|rings| rings.iter().enumerate().map(oriented)));
    let pieces = cut.iter().flat_map(Cut::cells).flat_map(|(_, pieces)| pieces);
    pieces.map(|piece| [piece.outer].into_iter().chain(piece.holes).map(closed).collect()).collect()
}
