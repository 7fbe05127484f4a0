//! The medial axis of a convex polygon.

mod build;
mod centroids;
mod locate;
mod plane;
#[cfg(feature = "serde")]
mod serialize;

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter::successors;

use dcel::{
    Cell, Cells, Coverage, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, Pieces, PointLocator,
    Sites, VertexId, Window,
};
use predicates::tangent::circles_between_lines;
use predicates::{AsPoint, Circle, Point, Rect};

use crate::{ConvexPolygon, Options};
use build::{Anchor, Tree, turns};
pub use centroids::CentroidTree;
use locate::Locator;
use plane::Side;

/// The medial axis of a convex polygon, which is the Voronoi diagram of its sides: a tree of straight edges.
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
#[doc(alias("medial axis", "skeleton", "straight skeleton"))]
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

/// The maximum inscribed circle of a convex polygon. Its centre is the pole of inaccessibility.
#[doc(alias(
    "pole of inaccessibility",
    "maximum inscribed circle",
    "Chebyshev center",
    "polylabel"
))]
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
        let (mut sites, mut ring) =
            (Vec::with_capacity(self.len()), Vec::with_capacity(self.len()));
        for (site, [from, to]) in self.sides()? {
            sites.push(site);
            ring.push(Side::new(from, to));
        }
        MedialAxis::new(sites, ring, options)
    }
}

impl MedialAxis {
    /// Takes the sides counter-clockwise, each with its site.
    fn new(mut sites: Vec<u32>, mut ring: Vec<Side>, options: &Options) -> Option<Self> {
        let count = ring.len();
        let first = (0..count).find(|&i| turns(&ring[(i + count - 1) % count], &ring[i]))?;
        sites.rotate_left(first);
        ring.rotate_left(first);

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
        let inner = dcel.ray_count()..dcel.vertex_capacity();
        let anchor = |vertex: usize| {
            if !origins.is_empty() {
                return origins[edge_of(vertex)];
            }
            let first = dcel.around(VertexId::from_index(vertex)).next();
            let clockwise = successors(first, |&edge| Some(dcel.clockwise(edge)));
            let mut faces = clockwise.filter_map(|edge| dcel.left(edge));
            Anchor::Sides(from_fn(|_| faces.next().map_or(0, |face| face.index() as u32)))
        };
        round_all(&ring, inner.map(anchor), &mut circles);

        // Round the ring from the lowest, the sites only rise, or they do so the other way.
        let lowest = (0..count).min_by_key(|&face| sites[face])?;
        let is_backwards = sites[(lowest + 1) % count] > sites[(lowest + 2) % count];
        if lowest > 0 || is_backwards {
            let mut order: Vec<FaceId> = dcel.faces().collect();
            order.rotate_left(lowest);
            if is_backwards {
                order[1..].reverse();
            }
            dcel.reorder_faces(&order);
            (sites, ring) =
                order.iter().map(|face| (sites[face.index()], ring[face.index()])).unzip();
        }
        let window = Window::rect(Rect::around(ring.iter().map(|side| side.from))?).ok()?;
        Some(Self { dcel, sites, sides: ring, circles, window })
    }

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
        // An edge runs against the side on its left. Rounded centres could not tell the ends of the chain.
        let runs_right = |face: FaceId| {
            let side = &self.sides[face.index()];
            side.from.compare_xy(side.to).is_lt()
        };
        let goes_on = |edge, is_rightwards: bool| {
            self.dcel.sides(edge).is_some_and(|[left, right]| {
                [runs_right(left), runs_right(right)] == [!is_rightwards, is_rightwards]
                    && line(right).turn_to(&line(left)).is_zero()
            })
        };
        let tops = Vec::from_iter(self.dcel.vertices().filter(is_top));
        let [first, last] = [false, true].map(|is_rightwards| {
            let is_end =
                |&vertex: &_| !self.dcel.around(vertex).any(|it| goes_on(it, is_rightwards));
            tops.iter().copied().find(is_end).unwrap_or(tops[0])
        });
        let mut sites =
            Vec::from_iter(self.dcel.faces_around(first).flat_map(|face| self.sites(face)));
        sites.sort_unstable();
        let centers = [first, last].map(|vertex| self.circles[vertex.index()].center);
        InscribedCircle {
            circle: self.circles[first.index()],
            centers: Some(centers).filter(|[a, b]| a != b),
            sites,
        }
    }
}

/// Adds the circle of each vertex to `circles`.
fn round_all(
    ring: &[Side],
    anchors: impl ExactSizeIterator<Item = Anchor>,
    circles: &mut Vec<Circle>,
) {
    let start = circles.len();
    circles.resize(start + anchors.len(), Circle { center: ring[0].from, radius: 0.0 });
    let (mut feet, side) = (Vec::new(), |index: u32| ring[index as usize].inside());
    let triples = (start..).zip(anchors).filter_map(|(vertex, anchor)| match anchor {
        Anchor::Sides([a, b, c]) => Some((vertex, [side(a), side(b), side(c)])),
        _ => {
            feet.push((vertex, anchor));
            None
        }
    });
    let mut place = |vertex: usize, circle: Option<Circle>| {
        circles[vertex] = circle.unwrap_or(circles[vertex]);
    };
    circles_between_lines(triples, &mut place);
    for (vertex, anchor) in feet {
        place(vertex, anchor.circle(ring).and_then(|circle| circle.round()));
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

    /// It finds the nearest side of a point in the polygon or on its border, exactly; and of several,
    /// the lowest. Outside there is no face. It takes O(n log n), and then O(log n) a query.
    fn locator(&self) -> PointLocator<'_> {
        let locator = Locator::new(self);
        PointLocator::new(move |query| locator.face(query), |face| self.sites(face))
    }
}
