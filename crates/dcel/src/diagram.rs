//! What every diagram offers, whatever its sites are and however it was built.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::fmt;

use predicates::{Crossing, Line, Point, circumcenters, threads};

use crate::{Cell, Coverage, Dcel, FaceId, HalfEdgeId, VertexId, Window, clip};

/// What the faces of a diagram mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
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

/// A subdivision with a place for each vertex and owners for each face.
///
/// It assumes little: edges may be curved, a face may have several sites, a site may have several
/// faces or none, and a vertex may have any degree from 2.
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
        window.clip_edge(&clip::Stored(self, edge, None))
    }

    /// The part of a face inside a window, or `None` if that has no area. O(k m) for a face with m edges.
    ///
    /// Every decision is exact and every corner correctly rounded. Where that folds a face over, it
    /// gives way to its convex hull, and may then overlap a neighbour by about one unit in the last
    /// place. For cells that always tile, use [`clip_faces`](Self::clip_faces).
    fn clip_face(&self, face: FaceId, window: &Window) -> Option<Cell> {
        window.clip_face(self.dcel().boundary(face).map(|edge| clip::Stored(self, edge, None)))
    }

    /// Every face that has area inside a window, in order, as a valid coverage: each cell is a simple
    /// polygon, none overlap, and neighbours have the very same corners along their border.
    ///
    /// They are the cells of [`clip_face`](Self::clip_face), except next to a face that rounding folds
    /// over; see [`Coverage`]. O(k n), and O(log n) for each corner that is mended.
    fn clip_faces(&self, window: &Window) -> impl Iterator<Item = (FaceId, Cell)>
    where
        Self: Sized,
    {
        let (dcel, positions) = (self.dcel(), self.positions());
        let suspects = clip::suspects(dcel, &positions, window);
        Coverage::cells_of(dcel, window.bounds(), suspects, move |face| {
            let edges = dcel.boundary(face).map(|edge| clip::Stored(self, edge, Some(&positions)));
            window.rounded_ring(edges)
        })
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

    /// For builders: the centre of the circle through the three points that `circle` gives for each of
    /// `count` vertices. It is asked in order, on each thread, and gives `None` for a vertex at infinity.
    #[doc(hidden)]
    pub fn of_circles(
        count: usize,
        circle: impl Fn(VertexId) -> Option<[Point; 3]> + Sync,
    ) -> Self {
        // A share is a huge page, so that two threads seldom wait for the same one.
        const SHARE: usize = 1 << 17;
        let mut positions = bytemuck::zeroed_vec(count);
        threads::for_each(positions.chunks_mut(SHARE).enumerate(), |(share, positions)| {
            let positions = core::cell::Cell::from_mut(positions).as_slice_of_cells();
            let triangles = positions.iter().enumerate().filter_map(
                #[inline(always)]
                |(place, position)| {
                    position.set(Self::AT_INFINITY);
                    Some((place, circle(VertexId::from_index(share * SHARE + place))?))
                },
            );
            circumcenters(triangles, |place, center| {
                positions[place].set(center.unwrap_or(Self::AT_INFINITY));
            });
        });
        Self(positions)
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
