//! The farthest Voronoi diagram of segments.

mod assemble;
mod curve;
mod drawing;
mod locate;
mod shrunk;

use alloc::vec::Vec;

use dcel::{Cells, Dcel, Diagram, Edges, FaceId, Kind, PointLocator, Sites, VertexId, Window};
use predicates::{AsSegment, Circle, Point};

use crate::piece::{self, Piece};
use crate::solve::{Recipe, Solver};
use crate::tree::{Tree, exact_tree};
use crate::{Error, FarthestHull, Metric, Options, TouchingDisk, hull_with, lp};
use assemble::{Assembly, Side, assemble};
pub use curve::{Curve, Feature};
pub use drawing::Drawing;
pub use locate::Locator;

/// The farthest Voronoi diagram of segments: a tree whose faces are all unbounded.
///
/// Each face has one owner, which is a farthest segment from every point of it, and a segment may
/// own many faces or none: there are at most 6n - 6 (Theorem 2 of Papadopoulou and Dey).
/// Faces are numbered counter-clockwise at infinity, as in
/// [`FarthestHull::sites`]. An edge lies on one [`Curve`], so there is a vertex of degree 2 wherever
/// the border of two faces changes from one curve to another.
#[derive(Clone, Debug)]
pub struct SegmentDiagram {
    dcel: Dcel,
    metric: Metric,
    pieces: Vec<Piece>,
    /// That of the [`Solver`] for these pieces.
    scale: f64,
    owners: Vec<u32>,
    sides: Vec<Option<Side>>,
    /// One for each vertex after those at infinity.
    circles: Vec<Circle>,
    disk: TouchingDisk,
    /// The exact places of the vertices, in the metrics that have them.
    tree: Option<Tree<Recipe>>,
}

/// The Euclidean farthest Voronoi diagram of segments. O(n log n).
///
/// # Errors
///
/// [`Error::Empty`], [`Error::NotFinite`] or [`Error::TooMany`].
#[doc(alias("farthest Voronoi diagram", "furthest"))]
pub fn farthest<S: AsSegment>(segments: &[S]) -> Result<SegmentDiagram, Error> {
    farthest_with(segments, &Options::default())
}

/// Like [`farthest()`], in any metric whose p is 1, infinite, or in [`LP_DIAGRAM_RANGE`](crate::LP_DIAGRAM_RANGE).
///
/// # Errors
///
/// Those of [`farthest()`] and of [`SegmentDiagram::from_hull`].
pub fn farthest_with<S: AsSegment>(
    segments: &[S],
    options: &Options,
) -> Result<SegmentDiagram, Error> {
    SegmentDiagram::from_hull(&hull_with(segments, options)?, options)
}

impl SegmentDiagram {
    /// The diagram of a hull, in the metric of the hull, whichever `options` has. In L1 and L∞ it
    /// takes O(h); in L2, see [`Method`](crate::Method); otherwise it takes O(h log h).
    ///
    /// # Errors
    ///
    /// Outside L1, L2 and L∞, [`Error::ExponentOutOfRange`] or [`Error::Inaccurate`].
    pub fn from_hull(hull: &FarthestHull, options: &Options) -> Result<Self, Error> {
        let (pieces, metric) = (hull.pieces().into_owned(), hull.metric());
        if !metric.is_exact() {
            let (pieces, tree, disk) = lp::diagram(pieces, metric)?;
            return Ok(Self::new(pieces, metric, &tree, disk, |_, circle| circle));
        }
        let solver = Solver::new(&pieces, metric);
        let tree = exact_tree(hull, &solver, options);
        let disk = TouchingDisk::at_root(&solver, &tree);
        let diagram = Self::new(pieces, metric, &tree, disk, |solver, recipe| solver.round(recipe));
        Ok(Self { tree: Some(tree), ..diagram })
    }

    fn new<E: Copy>(
        pieces: Vec<Piece>,
        metric: Metric,
        tree: &Tree<E>,
        disk: TouchingDisk,
        place: impl Fn(&Solver<'_>, E) -> Circle,
    ) -> Self {
        let (faces, owners) = piece::faces(&pieces);
        let Assembly { dcel, sides, nodes } = assemble(tree, &faces, owners.len());
        let solver = Solver::new(&pieces, metric);
        let circles =
            nodes.iter().map(|&node| place(&solver, tree.nodes[node as usize].event)).collect();
        Self { dcel, metric, scale: solver.scale, pieces, owners, sides, circles, disk, tree: None }
    }

    /// The metric that it is in.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The segment that owns a face.
    pub fn owner(&self, face: FaceId) -> usize {
        self.owners[face.index()] as usize
    }

    /// The smallest disk about a vertex that touches every segment, or `None` at infinity. O(1).
    ///
    /// In L1, L2 and L∞ it is correctly rounded, except that in L2 a coordinate below about 2^-10 of
    /// the radius is rounded to a multiple of about 2^-61 of the radius.
    pub fn circle(&self, vertex: VertexId) -> Option<Circle> {
        self.circles.get(vertex.index().checked_sub(self.dcel.ray_count())?).copied()
    }

    /// The smallest disk of all that touches every segment. Its centre is the root of the tree.
    pub fn disk(&self) -> &TouchingDisk {
        &self.disk
    }

    fn solver(&self) -> Solver<'_> {
        Solver { pieces: &self.pieces, metric: self.metric, scale: self.scale }
    }
}

impl Diagram for SegmentDiagram {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        Kind::Farthest
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::new(core::slice::from_ref(&self.owners[face.index()]))
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.circle(vertex).map(|circle| circle.center)
    }

    fn cells(&self, window: &Window) -> Cells<'_> {
        self.clipped_cells(window)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        self.clipped_edges(window)
    }

    /// It costs as [`SegmentDiagram::locator`] does, and finds a face for every finite point.
    fn locator(&self) -> PointLocator<'_> {
        let locator = self.locator();
        PointLocator::new(move |query| locator.face(query), |face| self.sites(face))
    }
}
