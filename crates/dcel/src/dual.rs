//! The dual reading: a Voronoi vertex is a Delaunay polygon, and a Voronoi edge a Delaunay edge
//! (Sacristán, "Storing the Voronoi diagram", under "Delaunay diagram").

use predicates::{AsPoint, in_diametral_circle};

use crate::{Diagram, FaceId, PointDiagram, VertexId};

impl<P: AsPoint> PointDiagram<'_, P> {
    /// The sites on the circle of a vertex, counter-clockwise from the lowest. Nothing lies inside
    /// that circle in the nearest diagram, and nothing outside it in the farthest. O(m) for m sites.
    pub fn polygon(&self, vertex: VertexId) -> impl Iterator<Item = usize> + Clone {
        let slots =
            if self.dcel().is_at_infinity(vertex) { &[] } else { self.dcel().slots_of(vertex) };
        let lowest = (0..slots.len()).min_by_key(|&i| slots[i].face).unwrap_or(0);
        slots[lowest..].iter().chain(&slots[..lowest]).map(|slot| self.site(FaceId(slot.face)))
    }

    /// Whether a vertex is strictly inside its [`polygon`](Self::polygon), so that its circle cannot move
    /// without nearing one of the sites on it. O(m).
    pub fn is_surrounded(&self, vertex: VertexId) -> bool {
        let dcel = self.dcel();
        // The centre is on the inner side of a chord just if the rest of the polygon sees it at an acute angle.
        dcel.around(vertex).all(|edge| {
            match (dcel.sides(edge), dcel.left(dcel.counter_clockwise(edge))) {
                (Some([a, b]), Some(apex)) => in_diametral_circle(
                    self.site_point(a),
                    self.site_point(b),
                    self.site_point(apex),
                )
                .is_negative(),
                _ => false,
            }
        })
    }

    /// The Delaunay triangles, each counter-clockwise from its lowest site, in O(1) each.
    ///
    /// Cocircular sites are joined in a fan from the lowest of them, so the set of triangles depends
    /// on the input alone. Their order does not. Collinear sites have no triangles.
    #[doc(alias("Delaunay triangulation", "simplices", "TIN"))]
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.dcel().vertices().flat_map(|vertex| {
            let sites = self.polygon(vertex);
            let hub = sites.clone().next().unwrap_or_default();
            sites.clone().skip(1).zip(sites.skip(2)).map(move |(from, to)| [hub, from, to])
        })
    }

    /// The number of [`triangles`](Self::triangles). O(1).
    pub fn triangle_count(&self) -> usize {
        // A vertex of degree d gives d - 2, and the degrees count every end that is not at infinity.
        let dcel = self.dcel();
        2 * dcel.edge_count() - dcel.ray_count() - 2 * dcel.vertex_count()
    }

    /// The pairs of sites whose faces share an edge, the lower first. These are the edges that are
    /// in every Delaunay triangulation: the diagonals between cocircular sites are not among them. O(n).
    pub fn delaunay_edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let pairs = self.dcel().edges().filter_map(|edge| self.dcel().sides(edge));
        pairs.map(|[a, b]| [self.site(a.min(b)), self.site(a.max(b))])
    }
}
