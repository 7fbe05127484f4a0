//! What every diagram offers, whatever its sites are and however it was built.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

use predicates::{Crossing, Line, Point, circumcenters, threads};

use crate::clip::Stored;
use crate::{
    Cell, Cells, Dcel, Edges, FaceId, HalfEdgeId, Pieces, PointLocator, VertexId, Window, ring,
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

/// A diagram whose edges are straight and whose faces are convex.
pub trait StraightDiagram: Diagram {
    /// The exact line of a half-edge, in its direction, or `None` if the edge is fictitious. O(1).
    fn line(&self, edge: HalfEdgeId) -> Option<Line>;

    /// The exact place of a vertex, or `None` if it is at infinity.
    fn crossing(&self, vertex: VertexId) -> Option<Crossing> {
        let mut lines = self.dcel().around(vertex).filter_map(|edge| self.line(edge));
        let first = lines.next()?;
        lines.find_map(|line| Crossing::new(first, line))
    }

    /// The ends of the part of a half-edge inside a window, or `None` if no part is.
    /// O(k) for a window with k corners.
    fn clip_edge(&self, edge: HalfEdgeId, window: &Window) -> Option<[Point; 2]> {
        window.clip_edge(&Stored { diagram: self, dcel: self.dcel(), edge, positions: None })
    }

    /// The part of a face inside a window, or `None` if that has no area. O(k m) for a face with m edges.
    ///
    /// Every decision is exact and every corner correctly rounded. Where that folds a face over, it
    /// gives way to its convex hull, and may then overlap a neighbour by about one unit in the last
    /// place. For cells that always tile, use [`Diagram::cells`].
    fn clip_face(&self, face: FaceId, window: &Window) -> Option<Cell> {
        let dcel = self.dcel();
        let stored = |edge| Stored { diagram: self, dcel, edge, positions: None };
        window.clip_face(dcel.boundary(face).map(stored))
    }
}

/// The sites of a face.
#[derive(Clone, Debug)]
pub struct Sites<'a> {
    indices: Cow<'a, [u32]>,
    taken: usize,
}

impl<'a> Sites<'a> {
    /// For implementing [`Diagram`] where the sites are stored.
    pub fn new(indices: &'a [u32]) -> Self {
        Self { indices: indices.into(), taken: 0 }
    }

    /// For implementing [`Diagram`] where they are worked out.
    pub fn owned(indices: Vec<u32>) -> Self {
        Self { indices: indices.into(), taken: 0 }
    }
}

impl Iterator for Sites<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let site = *self.indices.get(self.taken)?;
        self.taken += 1;
        Some(site as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.indices.len() - self.taken;
        (left, Some(left))
    }
}

impl ExactSizeIterator for Sites<'_> {}

/// The positions of all the vertices of one diagram.
#[derive(Clone, Debug)]
pub struct Positions(Vec<Point>);

impl Positions {
    /// No real vertex has a NaN, and an `Option` would take half as much space again.
    const AT_INFINITY: Point = Point::new(f64::NAN, f64::NAN);

    /// The centre of the circle through the three points that `circle` gives for each of
    /// `count` vertices. It is asked in order, on each thread, and gives `None` for a vertex at infinity.
    pub fn of_circles(
        count: usize,
        circle: impl Fn(VertexId) -> Option<[Point; 3]> + Sync,
    ) -> Self {
        Self::in_shares(count, &|first, positions| {
            let positions = core::cell::Cell::from_mut(positions).as_slice_of_cells();
            let triangles = positions.iter().enumerate().filter_map(
                #[inline(always)]
                |(place, position)| {
                    position.set(Self::AT_INFINITY);
                    Some((place, circle(VertexId::from_index(first + place))?))
                },
            );
            circumcenters(triangles, |place, center| {
                positions[place].set(center.unwrap_or(Self::AT_INFINITY));
            });
        })
    }

    /// What `position` gives for each of `count` vertices, on all threads.
    pub fn of_each(count: usize, position: &(dyn Fn(VertexId) -> Option<Point> + Sync)) -> Self {
        Self::in_shares(count, &|first, positions| {
            for (vertex, place) in (first..).zip(positions) {
                *place = position(VertexId::from_index(vertex)).unwrap_or(Self::AT_INFINITY);
            }
        })
    }

    /// `fill` gets the first vertex of a share, and its room. It is behind a pointer so that the code for
    /// threads is compiled once.
    fn in_shares(count: usize, fill: &(dyn Fn(usize, &mut [Point]) + Sync)) -> Self {
        // A share is a huge page, so that two threads seldom wait for the same one.
        const SHARE: usize = 1 << 17;
        let mut positions = bytemuck::zeroed_vec(count);
        let shares = positions.chunks_mut(SHARE).enumerate();
        threads::for_each(shares, |(share, positions)| fill(share * SHARE, positions));
        Self(positions)
    }

    /// With NaN for a vertex at infinity.
    pub(crate) fn as_points(&self) -> &[Point] {
        &self.0
    }

    pub(crate) fn into_points(self) -> Vec<Point> {
        self.0
    }

    /// Starts to fetch the position of a vertex into the cache.
    #[inline]
    pub fn prefetch(&self, vertex: VertexId) {
        predicates::prefetch(&self.0, vertex.index());
    }

    /// The same as [`Diagram::position`].
    #[inline]
    pub fn get(&self, vertex: VertexId) -> Option<Point> {
        Some(self.0[vertex.index()]).filter(|point| !point.x.is_nan())
    }
}

impl FromIterator<Option<Point>> for Positions {
    fn from_iter<I: IntoIterator<Item = Option<Point>>>(positions: I) -> Self {
        Self(positions.into_iter().map(|position| position.unwrap_or(Self::AT_INFINITY)).collect())
    }
}
