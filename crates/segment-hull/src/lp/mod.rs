//! Lp for 1 < p < ∞, numerically. The pieces are the exact Euclidean ones.
//!
//! The smallest disk comes first, from a convex minimisation. Knowing its radius, the collapse needs
//! no rule for when to stop, which is the rule that nearly flat circles would upset. Its tree is
//! checked against distances, and where it fails, the slower search of [`outward`] takes over.

mod ceiling;
mod center;
mod events;
mod frame;
mod outward;

use alloc::vec::Vec;

use predicates::{Circle, Rect};

use crate::piece::Piece;
use crate::tree::Tree;
use crate::{Error, LP_DIAGRAM_RANGE, Metric, TouchingDisk};
pub(crate) use center::disk;

/// How far distances may be off outside L1, L2 and L∞, as a share of the radius plus the size of
/// the hull's segments together. The spacing of doubles at the coordinates comes on top of it.
///
/// It bounds distances, not places: where circles are nearly flat, a vertex can move far without
/// changing any distance by this much.
pub const LP_TOLERANCE: f64 = 1e-9;

/// A vertex farther away than this many times the size is put there. That is within the tolerance,
/// and doubles can still tell the segments apart from there.
const HORIZON: f64 = 1e10;

/// The pieces, which may be more than those given, their tree, and the smallest disk.
pub(crate) fn diagram(
    pieces: Vec<Piece>,
    metric: Metric,
) -> Result<(Vec<Piece>, Tree<Circle>, TouchingDisk), Error> {
    if !LP_DIAGRAM_RANGE.contains(&metric.p()) {
        return Err(Error::ExponentOutOfRange { p: metric.p() });
    }
    let disk = disk(&pieces, metric);
    let pieces = events::split_wide_arc(pieces);
    let tree = events::collapse(&pieces, metric, &disk)
        .or_else(|| outward::tree(&pieces, metric, disk.circle))
        .ok_or(Error::Inaccurate { p: metric.p() })?;
    Ok((pieces, tree, disk))
}

/// Radii near `radius` that are closer than this do not tell where on an edge a point is.
pub(crate) fn resolution(pieces: &[Piece], radius: f64) -> f64 {
    Extent::of(pieces).resolution(radius)
}

/// The box round the owners of some pieces, and what counts as small there.
#[derive(Clone, Copy)]
struct Extent {
    bounds: Rect,
    size: f64,
    /// A few times the spacing of doubles.
    grain: f64,
}

impl Extent {
    fn of(pieces: &[Piece]) -> Self {
        let first = Rect { min: pieces[0].anchor(), max: pieces[0].anchor() };
        let bounds =
            pieces.iter().flat_map(|piece| piece.segment.ends()).fold(first, Rect::including);
        let ([width, height], Rect { min, max }) = (bounds.half_size(), bounds);
        let largest = [min.x, min.y, max.x, max.y].into_iter().map(f64::abs).fold(0.0, f64::max);
        Self { bounds, size: 2.0 * width.max(height), grain: 8.0 * f64::EPSILON * largest }
    }

    fn resolution(&self, radius: f64) -> f64 {
        LP_TOLERANCE / 100.0 * (self.size + radius)
    }

    fn tolerance(&self, radius: f64) -> f64 {
        LP_TOLERANCE * (self.size + radius) + self.grain
    }
}
