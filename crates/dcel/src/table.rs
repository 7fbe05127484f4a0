//! The classic form of a doubly connected edge list, with six pointers an edge, as in Vera
//! Sacristán's notes "Storing the Voronoi diagram".

use alloc::vec;
use alloc::vec::Vec;

use crate::topology::{NONE, Slot};
use crate::{Dcel, Defect, FaceId, HalfEdgeId, VertexId};

/// A subdivision as three tables, with rows counted from 0. Fictitious edges and vertices have rows too.
///
/// Vertices and faces keep their indices through both conversions, so coordinates stay valid in
/// arrays beside the tables.
#[doc(alias("winged edge", "six pointers"))]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeTable {
    /// The six pointers of each edge.
    pub edges: Vec<EdgeRow>,
    /// One edge of each vertex.
    pub vertices: Vec<VertexRow>,
    /// One edge of each face. Only the face of a subdivision with no edges has none.
    pub faces: Vec<Option<usize>>,
    /// One edge of the face at infinity.
    pub infinite_face: Option<usize>,
}

/// The six pointers of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeRow {
    /// v_B, the vertex that it leaves.
    pub begin: usize,
    /// v_E, the vertex that it reaches.
    pub end: usize,
    /// f_L, the face on its left, or `None` for the face at infinity.
    pub left: Option<usize>,
    /// f_R, the face on its right, or `None` for the face at infinity.
    pub right: Option<usize>,
    /// e_P, the next edge counter-clockwise round `begin`.
    pub previous: usize,
    /// e_N, the next edge counter-clockwise round `end`.
    pub next: usize,
}

/// The row of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct VertexRow {
    /// One of its edges.
    pub edge: usize,
    /// False if it is at infinity.
    pub original: bool,
}

impl Dcel {
    /// The six-pointer table. O(n).
    pub fn to_table(&self) -> EdgeTable {
        let halves = (0..self.slots.len()).map(HalfEdgeId::from_index);
        let forward: Vec<_> = halves.filter(|&edge| edge < self.twin(edge)).collect();
        let mut rows = vec![0; self.slots.len()];
        for (row, &edge) in forward.iter().enumerate() {
            (rows[edge.index()], rows[self.twin(edge).index()]) = (row, row);
        }
        let edge_row = |&edge: &HalfEdgeId| EdgeRow {
            begin: self.origin(edge).index(),
            end: self.destination(edge).index(),
            left: self.left(edge).map(FaceId::index),
            right: self.right(edge).map(FaceId::index),
            previous: rows[self.counter_clockwise(edge).index()],
            next: rows[self.counter_clockwise(self.twin(edge)).index()],
        };
        let vertex_row = |vertex: VertexId| VertexRow {
            edge: rows[self.range(vertex).start as usize],
            original: !self.is_at_infinity(vertex),
        };
        EdgeTable {
            edges: forward.iter().map(edge_row).collect(),
            vertices: (0..self.vertex_capacity())
                .map(VertexId::from_index)
                .map(vertex_row)
                .collect(),
            faces: self.face_edges.iter().map(|&edge| rows.get(edge as usize).copied()).collect(),
            infinite_face: rows.get(self.outer_edge as usize).copied(),
        }
    }

    /// The subdivision of a six-pointer table, and for each row of edges the half-edge from its
    /// `begin` to its `end`. O(n). Any table is safe to pass: one that is not consistent is an error.
    ///
    /// # Errors
    ///
    /// The first [`Defect`] that is found in the table.
    pub fn from_table(table: &EdgeTable) -> Result<(Self, Vec<HalfEdgeId>), Defect> {
        let (places, mut starts) = table.group_by_origin()?;
        let mut slots = vec![Slot { face: NONE, twin: NONE }; 2 * places.len()];
        for (number, (row, &[forward, backward])) in table.edges.iter().zip(&places).enumerate() {
            for (place, twin, face) in
                [(forward, backward, row.left), (backward, forward, row.right)]
            {
                let known = face.is_none_or(|face| face < table.faces.len());
                let slot = slots
                    .get_mut(place as usize)
                    .filter(|_| known)
                    .ok_or(Defect::EdgeRow(number))?;
                *slot = Slot { face: face.map_or(NONE, |face| face as u32), twin };
            }
        }
        starts.drain(..starts.windows(2).take_while(|range| range[1] - range[0] == 3).count());
        let mut dcel = Self::from_slots(slots, starts, table.faces.len());

        // Walks round a face start at the edge that the table names.
        let half_of =
            |face: Option<usize>, row: Option<usize>| match row.map(|r| (r, table.edges.get(r))) {
                None => Ok(NONE),
                Some((row, Some(edge))) if edge.left == face => Ok(places[row][0]),
                Some((row, Some(edge))) if edge.right == face => Ok(places[row][1]),
                Some((row, _)) => Err(Defect::EdgeRow(row)),
            };
        for (face, &row) in table.faces.iter().enumerate() {
            dcel.face_edges[face] = half_of(Some(face), row)?;
        }
        dcel.outer_edge = half_of(None, table.infinite_face)?;
        dcel.validate()?;
        let mislabelled =
            |&v: &usize| table.vertices[v].original == dcel.is_at_infinity(VertexId::from_index(v));
        match (0..table.vertices.len()).find(mislabelled) {
            Some(vertex) => Err(Defect::Vertex(vertex)),
            None => Ok((dcel, places.iter().map(|&[forward, _]| HalfEdgeId(forward)).collect())),
        }
    }
}

impl EdgeTable {
    /// Walks round every vertex. Returns the slots of each edge's two halves, and where each vertex starts.
    fn group_by_origin(&self) -> Result<(Vec<[u32; 2]>, Vec<u32>), Defect> {
        let mut places = vec![[NONE; 2]; self.edges.len()];
        let mut starts = vec![0];
        let mut used = 0;
        for (vertex, &VertexRow { edge: first, .. }) in self.vertices.iter().enumerate() {
            let mut edge = first;
            loop {
                let (half, following) = match self.edges.get(edge) {
                    Some(row) if row.begin == vertex => (0, row.previous),
                    Some(row) if row.end == vertex => (1, row.next),
                    _ => return Err(Defect::Vertex(vertex)),
                };
                if core::mem::replace(&mut places[edge][half], used) != NONE {
                    return Err(Defect::EdgeRow(edge));
                }
                (used, edge) = (used + 1, following);
                if edge == first {
                    break;
                }
            }
            starts.push(used);
        }
        Ok((places, starts))
    }
}
