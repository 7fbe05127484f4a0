//! What every diagram offers, whatever its sites are and however it was built.

use alloc::vec::Vec;
use core::fmt;

use predicates::Point;

use crate::{
    Cells, Dcel, Edges, FaceId, Pieces, PointLocator, Positions, Sites, VertexId, Window, ring,
};

/// What the faces of a diagram mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Kind {
    /// A face is where its site is the nearest.
    Nearest,
    /// A face is where its site is the farthest.
    Farthest,
    /// A face is where its sites, this many, are the nearest.
    Order(usize),
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nearest => formatter.write_str("nearest"),
            Self::Farthest => formatter.write_str("farthest"),
            Self::Order(order) => write!(formatter, "order-{order}"),
        }
    }
}

/// Any Voronoi diagram: its topology, its [`cells`](Self::cells), its [`edges`](Self::edges), and
/// point location through its [`locator`](Self::locator).
///
/// It assumes little: edges may be curved, a face may have several sites, a site may have several
/// faces or none, and a vertex may have any degree from 2.
///
/// An implementation that gives only the required methods is read as the straight-line graph on its
/// finite vertices, without its unbounded edges and faces.
#[doc(alias("Voronoi diagram", "Dirichlet tessellation", "Thiessen"))]
pub trait Diagram {
    /// The topology.
    fn dcel(&self) -> &Dcel;

    /// What the faces mean.
    fn kind(&self) -> Kind;

    /// The sites that own a face, as indices into the input, in rising order.
    fn sites(&self, face: FaceId) -> Sites<'_>;

    /// Where a vertex is, or `None` if it is at infinity. O(1).
    /// A coordinate beyond the range of doubles is infinite.
    fn position(&self, vertex: VertexId) -> Option<Point>;

    /// The position of every vertex, in O(n), which may be faster than asking for each.
    fn positions(&self) -> Positions {
        (0..self.dcel().vertex_capacity()).map(|v| self.position(VertexId::from_index(v))).collect()
    }

    /// The Voronoi cells (Thiessen polygons): the parts of the faces inside a window, face by face.
    ///
    /// They are a valid [`Coverage`](crate::Coverage): each is a simple polygon, none overlap, and
    /// neighbours have the very same corners along their border. A convex face has at most one cell.
    /// Curves are flattened to the window's [`tolerance`](Window::tolerance).
    #[doc(alias("Voronoi cell", "Thiessen polygon", "Voronoi region", "polygons"))]
    fn cells(&self, window: &Window) -> Cells<'_> {
        Cells::of_rings(bounded_rings(self).into_iter(), Pieces::Many, window)
    }

    /// The parts of the edges inside a window, in the order of [`Dcel::canonical_edges`].
    /// A curve may come in more than once.
    #[doc(alias("ridges", "bisectors"))]
    fn edges(&self, window: &Window) -> Edges<'_> {
        let (dcel, positions, window) = (self.dcel(), self.positions(), window.clone());
        Edges::new(dcel.canonical_edges().filter_map(move |edge| {
            let [from, to] = dcel.ends(edge).map(|end| positions.get(end?));
            Some((edge, window.clip_path(Vec::from([from?, to?]))))
        }))
    }

    /// Prepares for point location. Each diagram states what that and a query cost; the straight-line
    /// graph takes O(n) for both.
    #[doc(alias("point location", "locate", "nearest", "query"))]
    fn locator(&self) -> PointLocator<'_> {
        let rings = bounded_rings(self);
        let owners = |face| self.sites(face).map(|site| site as u32).collect();
        let owners: Vec<Vec<u32>> = self.dcel().faces().map(owners).collect();
        PointLocator::new(
            move |query| Some(rings.iter().find(|(_, ring)| ring::covers(ring, query))?.0),
            move |face| Sites::owned(owners[face.index()].clone()),
        )
    }
}

/// The corners of each face that has no vertex at infinity.
fn bounded_rings(diagram: &(impl Diagram + ?Sized)) -> Vec<(FaceId, Vec<Point>)> {
    let (dcel, positions) = (diagram.dcel(), diagram.positions());
    let ring = |face| -> Option<Vec<Point>> {
        dcel.boundary(face).map(|edge| positions.get(dcel.origin(edge))).collect()
    };
    dcel.faces()
        .filter_map(|face| Some((face, ring(face).filter(|ring| ring.len() > 2)?)))
        .collect()
}
