use std::collections::{BTreeMap, BTreeSet};

use dcel::{Diagram, FaceId, VertexId};

use crate::Xy;

/// A diagram of points with everything named by its sites, so that two can be compared.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    /// The sites of each face.
    pub faces: BTreeSet<Vec<usize>>,
    /// From the faces on the left and right, the lower first, to the vertices at the start and end.
    pub edges: BTreeMap<[Vec<usize>; 2], [Option<Vec<usize>>; 2]>,
    /// From the sites on a vertex's circle, followed by those that all its faces have, to its position.
    pub vertices: BTreeMap<Vec<usize>, Xy>,
}

impl Summary {
    /// Reads a diagram, and checks that its counts, lists and two ways to get positions agree.
    pub fn of(diagram: &impl Diagram) -> Self {
        let (dcel, positions) = (diagram.dcel(), diagram.positions());
        let face = |face: FaceId| diagram.sites(face).collect::<Vec<_>>();
        let name = |vertex: VertexId| {
            let lists: Vec<Vec<usize>> = dcel.faces_around(vertex).map(face).collect();
            let sites: BTreeSet<usize> = lists.iter().flatten().copied().collect();
            let (inside, on): (Vec<usize>, Vec<usize>) =
                sites.iter().partition(|site| lists.iter().all(|list| list.contains(site)));
            [on, inside].concat()
        };
        let edge = |edge| {
            let sides = dcel.sides(edge).expect("a real edge").map(face);
            let edge = if sides[0] < sides[1] { edge } else { dcel.twin(edge) };
            (
                dcel.sides(edge).expect("a real edge").map(face),
                dcel.ends(edge).map(|end| end.map(name)),
            )
        };
        let vertex = |vertex| {
            assert_eq!(positions.get(vertex), diagram.position(vertex));
            (name(vertex), positions.get(vertex).expect("a real vertex").into())
        };
        let summary = Self {
            faces: dcel.faces().map(face).collect(),
            edges: dcel.edges().map(edge).collect(),
            vertices: dcel.vertices().map(vertex).collect(),
        };
        assert_eq!(
            [summary.vertices.len(), summary.edges.len(), summary.faces.len()],
            [dcel.vertex_count(), dcel.edge_count(), dcel.face_count()]
        );
        summary
    }
}
