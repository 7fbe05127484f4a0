//! Delaunay triangulation by insertion, in random rounds along a Hilbert curve.
//!
//! A corner is its place on the curve, and corner `c` brings the triangles `2 c` and `2 c + 1`.

pub(crate) mod hilbert;
mod radix;
mod single;

use alloc::vec::Vec;

use dcel::Triangulation;
use predicates::{Point, orient};
use voronoi_convex::Options;
use voronoi_convex::kernel::start_with_triangle;

use crate::input::{Input, rescale};
use single::Inserter;
pub(crate) use single::walk;

/// Insertion is given up once it has taken this many steps for each site
/// so far. They need about 13 each on uniform points, of any number.
const STEPS_A_SITE: u64 = 40;

/// The triangulation of finite points and the site of each corner, or `None` if the points are
/// collinear or the walks to them too long.
pub(crate) fn triangulate(
    points: &dyn Input,
    options: &Options,
) -> Option<(Triangulation, Vec<u32>)> {
    let hilbert::Sorted { mut corners, sites, bounds } = hilbert::sort(points);
    rescale(&mut corners, bounds);
    Some((insert_all(&corners, options)?, sites))
}

/// The points must be distinct.
fn insert_all(points: &[Point], options: &Options) -> Option<Triangulation> {
    let mut order = options.insertion_order(points.len() as u32, 2);
    let point = |corner: u32| points[corner as usize];
    if !start_with_triangle(&mut order, |[a, b, c]| orient(point(a), point(b), point(c)).is_zero())
    {
        return None;
    }
    let mut inserter = Inserter::new(points, *order.first_chunk()?);
    // The start is a loan against later sites, since the first few have nothing to average over.
    let loan = order.len() / 64 + 64;
    let mut so_far = 3;
    for round in order[3..].chunk_by(|a, b| a < b) {
        // This is four times the mean gap between the corners that are in already.
        let reach = (4 * points.len() / so_far) as u32;
        inserter.insert(round, reach, STEPS_A_SITE * (loan + so_far) as u64, STEPS_A_SITE)?;
        so_far += round.len();
    }
    Some(inserter.finish())
}
