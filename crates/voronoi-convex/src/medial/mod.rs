//! The medial axis of a convex polygon.

mod build;
mod plane;

use alloc::vec::Vec;

use dcel::{
    Cell, Cells, Coverage, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, Pieces, Sites, VertexId,
    Window,
};
use predicates::{AsPoint, Circle, Point, Rect, orient};

use crate::{ConvexPolygon, Options};
use build::{Anchor, Tree};
use plane::{LANES, Side, round_many};

/// The Voronoi diagram of the sides of a convex polygon: a tree of straight edges.
///
/// Site i is the side from corner i to corner i + 1. Each side that has length has one face, and faces
/// come in the order of their sites. Two collinear sides are parted by the perpendicular at their
/// corner. The edges that end in the corners are the unbounded edges of the [`Dcel`].
///
/// ```
/// use voronoi_convex::{ConvexPolygon, Options, Point};
///
/// let plate = ConvexPolygon::new(&[[0, 0], [5, 0], [5, 2], [0, 2]])?;
/// let largest = plate.medial_axis(&Options::default()).unwrap().inscribed_circle();
/// assert_eq!(largest.circle.radius, 1.0);
/// assert_eq!(largest.centers, Some([Point::new(1.0, 1.0), Point::new(4.0, 1.0)]));
/// # Ok::<(), voronoi_convex::PolygonError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MedialAxis {
    dcel: Dcel,
    /// For each face, its site and its side, counter-clockwise.
    sites: Vec<u32>,
    sides: Vec<Side>,
    /// For each vertex, its position and clearance. One at infinity has those of its corner.
    circles: Vec<Circle>,
    window: Window,
}

/// The largest circle inside a convex polygon.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InscribedCircle {
    /// The leftmost such circle. Both its centre and its radius are correctly rounded.
    pub circle: Circle,
    /// If it can slide between two parallel sides, the ends of the interval of its centres, the
    /// leftmost first.
    pub centers: Option<[Point; 2]>,
    /// The sides that `circle` touches, in rising order.
    pub sites: Vec<usize>,
}

impl<P: AsPoint> ConvexPolygon<'_, P> {
    /// The medial axis, in expected O(n) and with every decision exact, or `None` if the polygon is flat.
    pub fn medial_axis(&self, options: &Options) -> Option<MedialAxis> {
        let mut sides: Vec<(u32, Side)> =
            self.sides()?.map(|(site, [from, to])| (site, Side::new(from, to))).collect();
        let turns = |&i: &usize| {
            !orient(
                sides[(i + sides.len() - 1) % sides.len()].1.from,
                sides[i].1.from,
                sides[i].1.to,
            )
            .is_zero()
        };
        let first = (0..sides.len()).find(turns)?;
        sides.rotate_left(first);
        let (ring_sites, ring): (Vec<u32>, Vec<Side>) = sides.into_iter().unzip();

        let Tree { edges, origins } = Tree::new(&ring, options);
        let (mut dcel, sources) = edges.topology.into_dcel(&edges.owners, ring.len());
        // A vertex at infinity lists its one real edge first.
        let edge_of = |vertex: usize| {
            let first = dcel.around(VertexId::from_index(vertex)).next();
            first.map_or(0, |edge| sources[edge.index()] as usize)
        };
        let mut circles = Vec::with_capacity(dcel.vertex_capacity());
        circles.extend((0..dcel.ray_count()).map(|vertex| Circle {
            center: ring[edges.owners[edge_of(vertex)] as usize].to,
            radius: 0.0,
        }));
        let inner = (dcel.ray_count()..dcel.vertex_capacity()).map(|v| origins[edge_of(v)]);
        round_all(&ring, inner, &mut circles);

        // The sites are in two sorted runs, which this sort merges in O(n).
        let mut order: Vec<FaceId> = dcel.faces().collect();
        order.sort_by_key(|face| ring_sites[face.index()]);
        dcel.reorder_faces(&order);
        let (sites, sides) =
            order.iter().map(|face| (ring_sites[face.index()], ring[face.index()])).unzip();
        let window = Window::rect(Rect::around(ring.iter().map(|side| side.from))?).ok()?;
        Some(MedialAxis { dcel, sites, sides, circles, window })
    }
}

/// Adds the circle of each vertex to `circles`.
fn round_all(ring: &[Side], mut anchors: impl Iterator<Item = Anchor>, circles: &mut Vec<Circle>) {
    let (mut batch, mut sides) = (Vec::with_capacity(LANES), [[ring[0]; LANES]; 3]);
    loop {
        batch.extend(anchors.by_ref().take(LANES));
        if batch.is_empty() {
            return;
        }
        for (lane, anchor) in batch.iter().enumerate() {
            if let Anchor::Sides(indices) = anchor {
                (0..3).for_each(|row| sides[row][lane] = ring[indices[row] as usize]);
            }
        }
        let [x, y, depth] = round_many(&sides);
        circles.extend(batch.drain(..).enumerate().filter_map(|(lane, anchor)| {
            let quick = [x[lane], y[lane], depth[lane]];
            let [x, y, radius] = match anchor {
                Anchor::Sides(_) if quick.iter().all(|part| part.is_finite()) => quick,
                Anchor::Sides(_) => anchor.node(ring)?.round_rest(quick),
                _ => anchor.node(ring)?.round(),
            };
            Some(Circle { center: Point::new(x, y), radius })
        }));
    }
}

impl MedialAxis {
    /// The distance from a vertex to the border, correctly rounded. It is zero at a corner.
    pub fn clearance(&self, vertex: VertexId) -> f64 {
        self.circles[vertex.index()].radius
    }

    /// Where a half-edge starts and ends. An end at infinity stands for a corner of the polygon.
    pub fn segment(&self, edge: HalfEdgeId) -> [Point; 2] {
        [self.dcel.origin(edge), self.dcel.destination(edge)]
            .map(|vertex| self.circles[vertex.index()].center)
    }

    /// The part of the polygon that is nearest to a face's side, or `None` if rounding leaves it no area.
    pub fn cell(&self, face: FaceId) -> Option<Cell> {
        Cell::new(self.ring(face))
    }

    /// The bounding box of the polygon, as a window that clips nothing.
    pub fn window(&self) -> Window {
        self.window.clone()
    }

    fn ring(&self, face: FaceId) -> Vec<Point> {
        self.dcel.boundary(face).map(|edge| self.segment(edge)[0]).collect()
    }

    /// The largest inscribed circle, in O(n).
    pub fn inscribed_circle(&self) -> InscribedCircle {
        // An edge climbs just if the sides beside it turn by more than half a turn.
        let line = |face: FaceId| self.sides[face.index()].line();
        let climbs = |edge| {
            self.dcel
                .sides(edge)
                .is_some_and(|[left, right]| line(right).turn_to(&line(left)).is_negative())
        };
        // The highest vertices have no edge that climbs. There is one, or a level chain of them.
        let is_top = |&vertex: &VertexId| !self.dcel.around(vertex).any(climbs);
        let mut tops: Vec<VertexId> = self.dcel.vertices().filter(is_top).collect();
        let center = |vertex: &VertexId| self.circles[vertex.index()].center;
        let sites = |vertex: VertexId| {
            let mut sites: Vec<usize> =
                self.dcel.faces_around(vertex).flat_map(|face| self.sites(face)).collect();
            sites.sort_unstable();
            sites
        };
        tops.sort_by(|a, b| {
            center(a).compare_xy(center(b)).then_with(|| sites(*a).cmp(&sites(*b)))
        });
        let (first, last) = (tops[0], tops[tops.len() - 1]);
        InscribedCircle {
            circle: self.circles[first.index()],
            centers: Some([center(&first), center(&last)]).filter(|[a, b]| a != b),
            sites: sites(first),
        }
    }
}

impl Diagram for MedialAxis {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        Kind::Nearest
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::new(&self.sites[face.index()..=face.index()])
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        (!self.dcel.is_at_infinity(vertex)).then(|| self.circles[vertex.index()].center)
    }

    /// They tile the part of the polygon that is inside the window.
    fn cells(&self, window: &Window) -> Cells<'_> {
        let ring = |face| self.ring(face);
        let whole = Coverage::cells_of(&self.dcel, self.window.bounds(), self.dcel.faces(), ring);
        if *window == self.window {
            return Cells::new(whole);
        }
        Cells::of_rings(whole.map(|(face, cell)| (face, cell.into_corners())), Pieces::One, window)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        let window = window.clone();
        let parts = move |edge| (edge, window.clip_path(self.segment(edge).into()));
        Edges::new(self.dcel.canonical_edges().map(parts))
    }
}
