//! The parts of a diagram as JSON lists them.

use std::borrow::Cow;

use dcel::{Dcel, HalfEdgeId, VertexId};
use farpoint_io::Xy;
use predicates::Line;
use serde::Serialize;

use crate::sites::Sites;

#[derive(Serialize)]
pub(crate) struct FaceJson<'a> {
    sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Cow<'a, str>>>,
}

impl<'a> FaceJson<'a> {
    pub(crate) fn new(sites: &Sites<'a>, owners: impl Iterator<Item = usize> + Clone) -> Self {
        Self { sites: sites.numbers(owners.clone()), names: sites.names(owners) }
    }
}

#[derive(Serialize)]
pub(crate) struct EdgeJson<K> {
    pub(crate) faces: [usize; 2],
    pub(crate) from: Option<u32>,
    pub(crate) to: Option<u32>,
    #[serde(flatten)]
    pub(crate) keys: K,
}

/// The line of a straight edge that has a missing end.
#[derive(Serialize)]
pub(crate) struct LineKeys {
    point: Xy,
    direction: Xy,
}

impl LineKeys {
    pub(crate) fn new(line: Line, sites: &Sites<'_>) -> Self {
        Self { point: sites.place(line.anchor()), direction: line.direction() }
    }
}

/// The numbers of the vertices in JSON, in the order in which the edges first reach them.
pub(crate) struct VertexNumbers<'a> {
    dcel: &'a Dcel,
    numbers: Vec<u32>,
}

impl<'a> VertexNumbers<'a> {
    pub(crate) fn new(dcel: &'a Dcel) -> Self {
        let (mut numbers, mut count) = (vec![u32::MAX; dcel.vertex_capacity()], 0);
        for vertex in dcel.canonical_edges().flat_map(|edge| dcel.ends(edge)).flatten() {
            if numbers[vertex.index()] == u32::MAX {
                (numbers[vertex.index()], count) = (count, count + 1);
            }
        }
        Self { dcel, numbers }
    }

    /// Walking the edges again takes no memory, where a list of the vertices would.
    pub(crate) fn in_order(&self) -> impl Iterator<Item = VertexId> {
        let mut next = 0;
        self.dcel.canonical_edges().flat_map(|edge| self.dcel.ends(edge)).flatten().filter(
            move |vertex| {
                let is_next = self.numbers[vertex.index()] == next;
                next += u32::from(is_next);
                is_next
            },
        )
    }

    pub(crate) fn ends(&self, edge: HalfEdgeId) -> [Option<u32>; 2] {
        self.dcel.ends(edge).map(|end| end.map(|vertex| self.numbers[vertex.index()]))
    }
}
