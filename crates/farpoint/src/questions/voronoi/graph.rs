//! A diagram as lists of vertices and edges.

use dcel::FaceId;
use farpoint_io::Xy;

use super::build::Built;
use crate::answer::VertexNumbers;
use crate::sites::Sites;

/// The borders between the cells of a diagram, in an order that depends only on the input. Among lines and
/// polygons, and on the globe, an edge may curve between its ends.
#[derive(Debug)]
pub struct Graph<'a> {
    built: &'a Built<'a>,
    numbers: VertexNumbers,
    vertices: Vec<Xy>,
    edges: Vec<Edge>,
}

/// One edge of a [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The places of its start and its end among the vertices, with `None` for one at infinity.
    pub ends: [Option<u32>; 2],
    /// The sites on its left and on its right. Above order 1, each is the one that only its side has.
    pub sites: [u32; 2],
}

impl<'a> Graph<'a> {
    pub(super) fn new(built: &'a Built<'a>, sites: &Sites<'_>) -> Self {
        let (diagram, dcel) = (built.diagram(), built.diagram().dcel());
        let (is_of_sets, positions) = (built.is_of_sets(), diagram.positions());
        let only_in = |own: FaceId, other: FaceId| {
            let site = match built {
                Built::Points(points) => Some(points.site(own)),
                _ if is_of_sets => {
                    let mut others = diagram.sites(other).peekable();
                    diagram.sites(own).find(|site| {
                        while others.next_if(|other| other < site).is_some() {}
                        others.peek() != Some(site)
                    })
                }
                _ => diagram.sites(own).next(),
            };
            sites.index(site.unwrap_or_default()) as u32
        };
        let mut edges = Vec::with_capacity(dcel.edge_count());
        let (order, numbers) = VertexNumbers::of_edges(
            dcel,
            |edge| built.is_border(edge),
            |listed, ends| {
                let [left, right] = listed.faces;
                edges.push(Edge { ends, sites: [only_in(left, right), only_in(right, left)] });
            },
        );
        let place = |&vertex| positions.get(vertex).map_or([f64::NAN; 2], |at| sites.place(at));
        Self { built, numbers, vertices: order.iter().map(place).collect(), edges }
    }

    /// Where the vertices are. A coordinate beyond the range of doubles is infinite.
    pub fn vertices(&self) -> &[Xy] {
        &self.vertices
    }

    /// Each edge once.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The vertices round a face of the [diagram](crate::Voronoi::diagram), counter-clockwise. There is a
    /// `None` wherever its border goes out to infinity and comes back.
    pub fn corners(&self, face: FaceId) -> impl Iterator<Item = Option<u32>> {
        let dcel = self.built.diagram().dcel();
        let edges = dcel.canonical_boundary(face);
        let borders =
            edges.filter(|&edge| dcel.sides(edge).is_some() && self.built.is_border(edge));
        borders.map(|edge| self.numbers.of(dcel.ends(edge))[0])
    }
}
