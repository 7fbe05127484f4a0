//! The navigation of a doubly connected edge list, with no list (Asano and Konagaya, section 2).

use core::iter::{from_fn, successors};

use predicates::{AsPoint, Proximity, Sign};

use crate::{Edge, Endpoint, HalfEdge, PointSet, Vertex};

/// The nearest or farthest Voronoi diagram of a [`PointSet`]. It holds nothing but the slice.
///
/// A face is named by its site. A repeat of an earlier point has none, and nor, in the farthest
/// diagram, does a site that is no corner of the hull. A half-edge or a vertex from another diagram
/// gives an answer that means nothing.
#[doc(alias("Voronoi diagram", "farthest-point Voronoi diagram"))]
#[derive(Clone, Copy, Debug)]
pub struct Diagram<'a, P> {
    set: PointSet<'a, P>,
    proximity: Proximity,
}

impl<'a, P: AsPoint> PointSet<'a, P> {
    /// The diagram whose faces are where each site is the farthest. O(1).
    pub fn farthest(self) -> Diagram<'a, P> {
        self.diagram(Proximity::Farthest)
    }

    /// The diagram whose faces are where each site is the nearest. O(1).
    pub fn nearest(self) -> Diagram<'a, P> {
        self.diagram(Proximity::Nearest)
    }

    /// Either diagram. O(1).
    pub fn diagram(self, proximity: Proximity) -> Diagram<'a, P> {
        Diagram { set: self, proximity }
    }
}

impl<P: AsPoint> Diagram<'_, P> {
    /// Whether this is the nearest or the farthest diagram.
    pub fn proximity(self) -> Proximity {
        self.proximity
    }

    /// A half-edge with the face of `site` on its left, or `None` if it has no face or the whole
    /// plane. In the farthest diagram it is the one that comes from infinity. One pass.
    #[doc(alias = "FirstVoronoiEdge")]
    pub fn first_edge(self, site: usize) -> Option<HalfEdge> {
        let left = self.set.get(site)?;
        let right = match self.proximity {
            Proximity::Nearest => self.set.nearest_neighbor(left)?,
            Proximity::Farthest => self.set.next_corner(left)?,
        };
        (left != right).then_some(HalfEdge { left, right, proximity: self.proximity })
    }

    /// Where a half-edge ends, or `None` if it goes to infinity. One pass.
    #[doc(alias = "FrontEndpointOfVoronoiEdge")]
    pub fn front_endpoint(self, edge: HalfEdge) -> Option<Endpoint> {
        let apex = self.set.apex(edge, Sign::Positive)?;
        let adjoining = HalfEdge { right: apex, ..edge };
        Some(Endpoint { vertex: Vertex { arriving: edge, apex }, adjoining })
    }

    /// Where a half-edge starts, or `None` if it comes from infinity. One pass.
    #[doc(alias = "BackEndpointOfVoronoiEdge")]
    pub fn back_endpoint(self, edge: HalfEdge) -> Option<Endpoint> {
        let apex = self.set.apex(edge, Sign::Negative)?;
        let adjoining = HalfEdge { right: apex, ..edge };
        Some(Endpoint { vertex: Vertex { arriving: edge.twin(), apex }, adjoining })
    }

    /// The half-edge that follows counter-clockwise round the same face, or `None` if this one goes
    /// to infinity. One pass; given the front endpoint, it is [`Endpoint::adjoining`].
    #[doc(alias = "NextVoronoiEdge")]
    pub fn next_edge(self, edge: HalfEdge) -> Option<HalfEdge> {
        Some(self.front_endpoint(edge)?.adjoining)
    }

    /// The half-edge before this one, or `None` if this one comes from infinity. One pass.
    pub fn previous_edge(self, edge: HalfEdge) -> Option<HalfEdge> {
        Some(self.back_endpoint(edge)?.adjoining)
    }

    /// The sites that have faces, one pass for each: in rising order in the nearest diagram, and
    /// round the hull in the farthest.
    pub fn faces(self) -> impl Iterator<Item = usize> + Clone {
        let firsts =
            self.all_if_nearest().filter(move |&site| self.set.first_equal(site) == Some(site));
        firsts.chain(self.hull_if_farthest().map(HalfEdge::left))
    }

    /// The edges round the face of `site`, counter-clockwise from its [first](Self::first_edge),
    /// each with the face on its left. One pass for each, and at most four more.
    #[doc(alias("Voronoi cell", "Voronoi region"))]
    pub fn boundary(self, site: usize) -> impl Iterator<Item = Edge> + Clone {
        self.first_edge(site).into_iter().flat_map(move |first| self.cycle(first))
    }

    /// The half-edges that leave a vertex, counter-clockwise. One pass for each.
    pub fn around(self, vertex: Vertex) -> impl Iterator<Item = HalfEdge> + Clone {
        let first = vertex.incident_edge();
        successors(Some(first), move |&edge| {
            Some(self.previous_edge(edge)?.twin()).filter(|&next| next != first)
        })
    }

    /// Every edge once, face by face, with the lower of its two sites on the left. Under 5h passes
    /// for the farthest diagram, and under 8n for the nearest. It is the drawing algorithm of Asano and
    /// Konagaya, section 5.
    pub fn edges(self) -> impl Iterator<Item = Edge> + Clone {
        self.half_edges().filter(|edge| edge.half.left() < edge.half.right())
    }

    /// Every vertex once, in as many passes as [`edges`](Self::edges).
    pub fn vertices(self) -> impl Iterator<Item = Vertex> + Clone {
        // The face of its leftmost site reports a vertex. The other two of these sites are that
        // one's neighbours on the circle, and a convex polygon has only one local minimum.
        self.half_edges().filter_map(|edge| edge.to).filter(|vertex| {
            let [own, others @ ..] = vertex.points();
            others.iter().all(|&other| own.compare_xy(other).is_lt())
        })
    }

    fn half_edges(self) -> impl Iterator<Item = Edge> + Clone {
        let firsts = self.all_if_nearest().filter_map(move |site| self.first_edge(site));
        let rays = self.hull_if_farthest().filter(|edge| edge.left != edge.right);
        firsts.chain(rays).flat_map(move |first| self.cycle(first))
    }

    fn all_if_nearest(self) -> core::ops::Range<usize> {
        0..if self.proximity == Proximity::Nearest { self.set.points.len() } else { 0 }
    }

    fn hull_if_farthest(self) -> impl Iterator<Item = HalfEdge> + Clone {
        let Self { set, proximity } = self;
        let sides = (proximity == Proximity::Farthest).then(|| set.hull_sides());
        sides.into_iter().flatten().map(move |[left, right]| HalfEdge { left, right, proximity })
    }

    fn cycle(self, first: HalfEdge) -> impl Iterator<Item = Edge> + Clone {
        let is_nearest = self.proximity == Proximity::Nearest;
        let start = is_nearest.then(|| self.back_endpoint(first)).flatten();
        let mut coming = Some((first, start.map(|end| end.vertex)));
        from_fn(move || {
            let (half, from) = coming?;
            let front = self.front_endpoint(half);
            let to = front.map(|end| end.vertex);
            let next = front.map(|end| end.adjoining);
            let next = next.or_else(|| is_nearest.then(|| self.set.returning_edge(half)));
            coming = next.filter(|&next| next != first).map(|next| (next, to));
            Some(Edge { half, from, to })
        })
    }
}
