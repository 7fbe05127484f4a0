//! The cells and edges of a diagram inside a window, as [`Diagram`](crate::Diagram) gives them.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use predicates::Point;

use crate::{Cell, Coverage, FaceId, HalfEdgeId, Pieces, Window};

/// The Voronoi cells inside a window, each with its face. See [`Diagram::cells`](crate::Diagram::cells).
pub struct Cells<'a>(Box<dyn Iterator<Item = (FaceId, Cell)> + 'a>);

/// The edges inside a window, each with its half-edge. See [`Diagram::edges`](crate::Diagram::edges).
pub struct Edges<'a>(pub(crate) Box<dyn Iterator<Item = (HalfEdgeId, Polyline)> + 'a>);

impl<'a> Cells<'a> {
    /// For implementing [`Diagram`](crate::Diagram), from cells that are clipped and mended already.
    pub fn new(cells: impl Iterator<Item = (FaceId, Cell)> + 'a) -> Self {
        Self(Box::new(cells))
    }

    /// The same from the rounded, counter-clockwise rings of whole faces. O(k n log n).
    pub fn of_rings(
        rings: impl Iterator<Item = (FaceId, Vec<Point>)>,
        pieces: Pieces,
        window: &Window,
    ) -> Self {
        let clipped = |ring: Vec<Point>| match ring.iter().all(|&corner| window.covers(corner)) {
            true => vec![ring],
            false => window.clip_ring(ring),
        };
        let (faces, mut parts): (Vec<_>, Vec<_>) =
            rings.map(|(face, ring)| (face, clipped(ring))).unzip();
        Coverage::mend(&mut parts, pieces);
        Self::of_mended(faces.into_iter().zip(parts))
    }

    /// The same from the rings of each face, as [`Coverage::mend`] leaves them.
    pub fn of_mended(faces: impl Iterator<Item = (FaceId, Vec<Vec<Point>>)> + 'a) -> Self {
        Self::new(faces.flat_map(|(face, rings)| {
            rings.into_iter().filter_map(move |ring| Some((face, Cell::of_simple(ring)?)))
        }))
    }
}

impl<'a> Edges<'a> {
    /// For implementing [`Diagram`](crate::Diagram), from the clipped parts of each half-edge.
    pub fn new(edges: impl Iterator<Item = (HalfEdgeId, Vec<Vec<Point>>)> + 'a) -> Self {
        Self(Box::new(edges.flat_map(|(edge, paths)| {
            paths.into_iter().map(move |path| (edge, Polyline::new(path)))
        })))
    }
}

impl Iterator for Cells<'_> {
    type Item = (FaceId, Cell);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl Iterator for Edges<'_> {
    type Item = (HalfEdgeId, Polyline);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next()
    }
}

impl fmt::Debug for Cells<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Cells").finish_non_exhaustive()
    }
}

impl fmt::Debug for Edges<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Edges").finish_non_exhaustive()
    }
}

/// An unbroken part of an edge. It reads as a slice of two or more points.
#[derive(Clone, Debug)]
pub struct Polyline(Points);

/// Nearly all edges are straight, and so need no allocation.
#[derive(Clone, Debug)]
enum Points {
    Two([Point; 2]),
    Many(Vec<Point>),
}

impl Polyline {
    pub(crate) fn new(path: Vec<Point>) -> Self {
        Self(Points::Many(path))
    }

    pub(crate) fn straight(ends: [Point; 2]) -> Self {
        Self(Points::Two(ends))
    }
}

impl PartialEq for Polyline {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Deref for Polyline {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        match &self.0 {
            Points::Two(ends) => ends,
            Points::Many(path) => path,
        }
    }
}

impl AsRef<[Point]> for Polyline {
    fn as_ref(&self) -> &[Point] {
        self
    }
}

#[cfg(feature = "geo-types")]
impl From<Polyline> for geo_types::LineString {
    fn from(line: Polyline) -> Self {
        line.iter().copied().collect()
    }
}
