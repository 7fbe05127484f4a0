//! The annulus of least width.

mod band;
mod overlay;
mod pruned;

pub use predicates::Shape;
use predicates::{AsPoint, InputError, check_points};

/// The thinnest annulus that holds all the points, with its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Zone {
    /// Where it is.
    pub shape: Shape,
    /// The difference of the radii (RONt), correctly rounded.
    pub width: f64,
    /// The points on the inner circle, or on the right edge of a strip, in rising order. Of equal points, the first.
    pub inner_sites: Vec<usize>,
    /// The same for the outer circle, or the left edge.
    pub outer_sites: Vec<usize>,
}

/// The annulus of least width, among all annuli and strips. Every comparison is exact.
///
/// It solves a few of the points with [`minimum_zone_by_overlay`], adds those that the result leaves
/// out, and repeats: an optimum of some points that holds all is the optimum of all. A round profile
/// takes a few vector passes. At worst it is a constant factor slower than the overlay of everything.
///
/// Of equally thin annuli it gives the one with the leftmost centre, and a strip only if it is thinner.
pub fn minimum_zone<P: AsPoint>(points: &[P]) -> Result<Zone, InputError> {
    check_points(points)?;
    let (band, touching) = pruned::thinnest(points)?;
    Ok(band.to_zone(points, touching))
}

/// The same annulus, from where the edges of the nearest and the farthest Voronoi diagram cross.
/// O(n h) at worst, for h corners of the hull.
pub fn minimum_zone_by_overlay<P: AsPoint>(points: &[P]) -> Result<Zone, InputError> {
    Ok(overlay::thinnest(points)?.to_zone(points, 0..points.len()))
}
