//! Finds the smallest disk that touches every segment.

use predicates::AsSegment;

use crate::solve::Solver;
use crate::tree::exact_tree;
use crate::{Error, FarthestHull, Options, TouchingDisk, hull_with, lp};

/// The smallest Euclidean disk that touches every segment, found exactly and then rounded. O(n log n).
/// If they have a point in common, as a single segment has, its radius is 0.
///
/// # Errors
///
/// [`Error::Empty`], [`Error::NotFinite`] or [`Error::TooMany`].
#[doc(alias("minimum bounding circle", "stabbing circle", "minimum spanning circle"))]
pub fn touching_disk<S: AsSegment>(segments: &[S]) -> Result<TouchingDisk, Error> {
    touching_disk_with(segments, &Options::default())
}

/// Like [`touching_disk`], in any metric. Every p is allowed.
///
/// # Errors
///
/// Those of [`touching_disk`].
pub fn touching_disk_with<S: AsSegment>(
    segments: &[S],
    options: &Options,
) -> Result<TouchingDisk, Error> {
    TouchingDisk::from_hull(&hull_with(segments, options)?, options)
}

impl TouchingDisk {
    /// The disk of a hull, in the metric of the hull, whichever `options` has. It takes no longer
    /// than the diagram.
    ///
    /// # Errors
    ///
    /// None at present: every hull has a disk.
    pub fn from_hull(hull: &FarthestHull, options: &Options) -> Result<Self, Error> {
        let pieces = hull.pieces();
        if !hull.metric().is_exact() {
            return Ok(lp::disk(&pieces, hull.metric()));
        }
        let solver = Solver::new(&pieces, hull.metric());
        Ok(Self::at_root(&solver, &exact_tree(hull, &solver, options)))
    }
}
