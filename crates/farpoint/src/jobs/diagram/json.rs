//! The parts of a diagram as JSON lists them.

use dcel::{Dcel, HalfEdgeId, VertexId};
use serde::Serialize;

#[derive(Serialize)]
pub(in crate::jobs) struct FaceJson<'a> {
    pub(in crate::jobs) sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::jobs) names: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
pub(in crate::jobs) struct EdgeJson<K> {
    pub(in crate::jobs) faces: [usize; 2],
    pub(in crate::jobs) from: Option<u32>,
    pub(in crate::jobs) to: Option<u32>,
    #[serde(flatten)]
    pub(in crate::jobs) keys: K,
}

/// The numbers of the vertices in JSON, in the order in which the edges first reach them.
pub(in crate::jobs) struct VertexNumbers<'a> {
    dcel: &'a Dcel,
    numbers: Vec<u32>,
}

impl<'a> VertexNumbers<'a> {
    pub(in crate::jobs) fn new(dcel: &'a Dcel) -> Self {
        let (mut numbers, mut count) = (vec![u32::MAX; dcel.vertex_capacity()], 0);
        for vertex in dcel.canonical_edges().flat_map(|edge| dcel.ends(edge)).flatten() {
            if numbers[vertex.index()] == u32::MAX {
                (numbers[vertex.index()], count) = (count, count + 1);
            }
        }
        Self { dcel, numbers }
    }

    /// Walking the edges again takes no memory, where a list of the vertices would.
    pub(in crate::jobs) fn in_order(&self) -> impl Iterator<Item = VertexId> {
        let mut next = 0;
        self.dcel.canonical_edges().flat_map(|edge| self.dcel.ends(edge)).flatten().filter(
            move |vertex| {
                let is_next = self.numbers[vertex.index()] == next;
                next += u32::from(is_next);
                is_next
            },
        )
    }

    pub(in crate::jobs) fn ends(&self, edge: HalfEdgeId) -> [Option<u32>; 2] {
        self.dcel.ends(edge).map(|end| end.map(|vertex| self.numbers[vertex.index()]))
    }
}
