use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{
    Cells, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, PointLocator, Positions, Sites,
    StraightDiagram, VertexId, Window,
};
use predicates::{AsPoint, Line, Point, Sign, circumcenter, compare_distance, in_diametral_circle};

use super::graph::Finished;
use super::members::Members;
use super::{Nearest, faces};

/// The order-k Voronoi diagram: each face is where the same k sites are the nearest.
///
/// It takes O(1) space a face, so [`Diagram::sites`] works a face's list out, in O(k log k).
/// Faces are in no particular order until [`sort_faces`](Self::sort_faces) is called.
#[derive(Clone, Debug)]
pub struct OrderKDiagram {
    points: Vec<Point>,
    dcel: Dcel,
    /// For each half-edge, the site that its right face has and its left face lacks.
    lacked: Vec<u32>,
    members: Members,
    is_sorted: bool,
}

impl OrderKDiagram {
    pub(super) fn new(Nearest { points, sites, .. }: Nearest<'_>, mut edges: Finished) -> Self {
        let lacked = &edges.lacked;
        // Far out along a ray, the sites that beat its two are those beyond their line, or between them.
        let (inward, ray) = (edges.rays[0], edges.half_edges[edges.rays[0] as usize][1]);
        let own = lacked[inward as usize];
        let [left, right] = [own, lacked[ray as usize]].map(|site| points[site as usize]);
        let beats = |point: Point| match Line::through(left, right).side(point) {
            Sign::Zero => in_diametral_circle(left, right, point).is_positive(),
            side => side.is_positive(),
        };
        let root_sites: Vec<u32> =
            sites.into_iter().filter(|&site| site == own || beats(points[site as usize])).collect();

        let members = Members::new(faces::trace(&mut edges, ray), root_sites);
        let dcel = Dcel::from_half_edges(edges.half_edges, edges.starts, members.face_count());
        Self { members, points, dcel, lacked: edges.lacked, is_sorted: false }
    }

    /// k.
    pub fn order(&self) -> usize {
        self.members.order()
    }

    /// Puts the faces in the order of their lists of sites, which depends on the input alone.
    /// While it runs it holds every list, so it takes O(k) space a face.
    pub fn sort_faces(&mut self) {
        if core::mem::replace(&mut self.is_sorted, true) {
            return;
        }
        let (lists, length) = (self.members.all(), self.order());
        let list = |face: FaceId| &lists[face.index() * length..][..length];
        // The faces with the same first site lie close together, so each such group is sorted within the cache.
        let mut firsts = Vec::from_iter(
            self.dcel.faces().map(|face| u64::from(list(face)[0]) << 32 | face.index() as u64),
        );
        firsts.sort_unstable();
        let mut order = Vec::with_capacity(firsts.len());
        for group in firsts.chunk_by(|a, b| a >> 32 == b >> 32) {
            let start = order.len();
            order.extend(group.iter().map(|&key| FaceId::from_index(key as u32 as usize)));
            order[start..].sort_unstable_by_key(|&face| list(face));
        }
        self.dcel.reorder_faces(&order);
        self.members.reorder_faces(&order);
    }

    /// The k sites nearest to `query`, nearest first, or `None` if it is not finite. Of sites at the
    /// same distance the lowest comes first.
    ///
    /// It costs what a query of the [`locator`](Self::locator) does. That gives the same sites in rising
    /// order, except at a vertex, where the lowest of the tied sites need not have a face together.
    #[doc(alias("k nearest neighbors", "k nearest neighbours", "knn"))]
    pub fn nearest(&self, query: impl AsPoint) -> Option<Vec<usize>> {
        self.nearest_to(Some(query.to_point()).filter(|query| query.is_finite())?)
    }

    fn nearest_to(&self, query: Point) -> Option<Vec<usize>> {
        let (face, dcel) = (self.walk_to(query)?, &self.dcel);
        // On an edge or a vertex, the sites that tie are all owners of the edges there.
        let mut sites = self.members.of(face);
        for edge in dcel.boundary(face).filter(|&edge| self.is_on(edge, query)) {
            sites.extend(
                dcel.around(dcel.origin(edge)).filter_map(|edge| self.exchange(edge)).flatten(),
            );
        }
        sites.sort_unstable_by(|&a, &b| self.compare(query, a, b).then(a.cmp(&b)));
        sites.dedup();
        Some(sites[..self.order()].iter().map(|&site| site as usize).collect())
    }

    /// Of the faces that hold `query`, the one with the lowest list of sites.
    fn face_at(&self, query: Point) -> Option<FaceId> {
        let (face, dcel) = (self.walk_to(query)?, &self.dcel);
        let mut touched = dcel.boundary(face).filter(|&edge| self.is_on(edge, query));
        let Some(first) = touched.next() else { return Some(face) };
        let Some(second) = touched.next() else {
            let [own, other] = self.exchange(first)?;
            return if own < other { Some(face) } else { dcel.right(first) };
        };
        // No corner of a face is straight, so two of its edges meet at the query.
        let vertex = dcel.origin(if dcel.next(first) == second { second } else { first });
        dcel.faces_around(vertex).min_by_key(|&face| self.members.of(face))
    }

    /// Some face that holds `query`, inside or on its boundary.
    fn walk_to(&self, query: Point) -> Option<FaceId> {
        let (dcel, count) = (&self.dcel, self.lacked.len());
        let start = (0..count)
            .step_by(1 + count / (1 << (count.ilog2() / 3)))
            .filter(|&edge| self.lacked[edge] != u32::MAX)
            .min_by(|&a, &b| self.compare(query, self.lacked[a], self.lacked[b]))
            .or_else(|| self.lacked.iter().position(|&site| site != u32::MAX))?;
        let mut face = dcel.left(HalfEdgeId::from_index(start))?;
        // Each step trades a site for a strictly nearer one, so the walk ends.
        let gains = |&edge: &HalfEdgeId| {
            self.exchange(edge).is_some_and(|[own, other]| self.compare(query, other, own).is_lt())
        };
        while let Some(edge) = dcel.boundary(face).find(gains) {
            face = dcel.right(edge)?;
        }
        Some(face)
    }

    /// Whether `query` is on the line of a real half-edge.
    fn is_on(&self, edge: HalfEdgeId, query: Point) -> bool {
        self.exchange(edge).is_some_and(|[own, other]| self.compare(query, own, other).is_eq())
    }

    #[inline]
    fn compare(&self, query: Point, a: u32, b: u32) -> Ordering {
        compare_distance(query, self.points[a as usize], self.points[b as usize])
    }

    /// Three sites on the circle of a vertex, or `None` at infinity.
    #[inline]
    fn triangle_at(&self, vertex: VertexId) -> Option<[Point; 3]> {
        let mut sites = self
            .dcel
            .around(vertex)
            .map(|edge| self.points.get(self.lacked[edge.index()] as usize).copied());
        Some([sites.next()??, sites.next()??, sites.next()??])
    }

    /// The site that is lost by crossing a half-edge from left to right, and the one that is gained.
    fn exchange(&self, edge: HalfEdgeId) -> Option<[u32; 2]> {
        Some([self.dcel.twin(edge), edge].map(|half| self.lacked[half.index()]))
            .filter(|sites| sites[0] != u32::MAX)
    }
}

impl Diagram for OrderKDiagram {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        Kind::Order(self.order())
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::owned(self.members.of(face))
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        let [a, b, c] = self.triangle_at(vertex)?;
        circumcenter(a, b, c)
    }

    fn cells(&self, window: &Window) -> Cells<'_> {
        Cells::of_straight(self, window)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        Edges::of_straight(self, window)
    }

    /// Nothing is built. A query walks from the nearest of a few faces, which on evenly spread sites
    /// takes about (k n)^(1/3) steps, and at worst one for each face. Of the faces that meet at a
    /// point it gives the one with the lowest list of sites.
    fn locator(&self) -> PointLocator<'_> {
        PointLocator::new(|query| self.face_at(query), |face| self.sites(face))
    }

    fn positions(&self) -> Positions {
        Positions::of_circles(self.dcel.vertex_capacity(), |vertex| self.triangle_at(vertex))
    }
}

impl StraightDiagram for OrderKDiagram {
    fn line(&self, edge: HalfEdgeId) -> Option<Line> {
        let [left, right] = self.exchange(edge)?.map(|site| self.points[site as usize]);
        Some(Line::bisector(left, right))
    }
}

/// As any [`Diagram`]. After [`sort_faces`](OrderKDiagram::sort_faces) it depends on the input alone.
#[cfg(feature = "serde")]
impl serde::Serialize for OrderKDiagram {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self as &dyn Diagram).serialize(serializer)
    }
}
