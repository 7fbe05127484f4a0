//! Lists and walks: those of Sacristán, "Storing the Voronoi diagram", under "How to obtain information
//! from the DCEL". The notes go clockwise round a face, and these go counter-clockwise.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::successors;
use core::ops::Range;

use predicates::prefetch;

use crate::topology::NONE;
use crate::{Dcel, FaceId, HalfEdgeId, VertexId};

/// The boundaries of this many faces are fetched together.
const LANES: usize = 64;

/// Few faces have more edges than this.
const LONGEST_FETCHED: usize = 8;

/// Faces with more edges than this take a slower way into a list.
const LONGEST_RING: usize = 32;

/// An edge, with what would take several steps to look up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListedEdge {
    /// One half of it.
    pub edge: HalfEdgeId,
    /// The faces on the left and on the right of that.
    pub faces: [FaceId; 2],
    ends: [u32; 2],
}

impl ListedEdge {
    /// What [`Dcel::ends`] gives.
    #[inline]
    pub fn ends(&self) -> [Option<VertexId>; 2] {
        let end = |end: u32| (end != NONE).then_some(VertexId(end));
        [end(self.ends[0]), end(self.ends[1])]
    }
}

/// Each list takes time proportional to its length. Those of the whole subdivision take O(n).
impl Dcel {
    /// Every vertex, in storage order.
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> {
        (0..self.vertex_capacity() as u32)
            .map(VertexId)
            .filter(|&vertex| !self.is_at_infinity(vertex))
    }

    /// One half of every edge, in storage order.
    pub fn edges(&self) -> impl Iterator<Item = HalfEdgeId> {
        let all = (0..self.slots.len() as u32).map(HalfEdgeId);
        all.filter(|&edge| edge < self.twin(edge) && self.sides(edge).is_some())
    }

    /// Every face, in order.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = FaceId> + use<> {
        (0..self.face_count() as u32).map(FaceId)
    }

    /// The half-edges that leave a vertex, counter-clockwise.
    pub fn around(
        &self,
        vertex: VertexId,
    ) -> impl ExactSizeIterator<Item = HalfEdgeId> + Clone + use<> {
        self.range(vertex).map(HalfEdgeId)
    }

    /// The faces that meet at a vertex, counter-clockwise.
    pub fn faces_around(&self, vertex: VertexId) -> impl Iterator<Item = FaceId> + Clone {
        self.around(vertex).filter_map(|edge| self.left(edge))
    }

    /// The half-edges round a face, counter-clockwise, the fictitious ones included.
    pub fn boundary(&self, face: FaceId) -> impl Iterator<Item = HalfEdgeId> + Clone {
        self.cycle(self.face_edges[face.index()])
    }

    /// The vertices round a face, counter-clockwise.
    pub fn corners(&self, face: FaceId) -> impl Iterator<Item = VertexId> + Clone {
        self.boundary(face)
            .map(|edge| self.origin(edge))
            .filter(|&vertex| !self.is_at_infinity(vertex))
    }

    /// The face across each edge of a face, counter-clockwise.
    pub fn neighbors(&self, face: FaceId) -> impl Iterator<Item = FaceId> + Clone {
        self.boundary(face).filter_map(|edge| self.right(edge))
    }

    /// The fictitious half-edges that have an unbounded face on their left, counter-clockwise.
    pub fn outer_boundary(&self) -> impl Iterator<Item = HalfEdgeId> + Clone {
        let first = (self.outer_edge != NONE).then_some(HalfEdgeId(self.outer_edge));
        let ring =
            successors(first, move |&edge| Some(self.previous(edge)).filter(|&e| Some(e) != first));
        ring.map(|edge| self.twin(edge))
    }

    /// The faces next to the face at infinity, counter-clockwise. A strip between two whole lines
    /// comes twice, once for each end.
    pub fn unbounded_faces(&self) -> impl Iterator<Item = FaceId> + Clone {
        let only_face = self.slots.is_empty().then_some(FaceId(0));
        self.outer_boundary().filter_map(|edge| self.left(edge)).chain(only_face)
    }

    /// Like [`boundary`](Self::boundary), but it starts where the border with the lowest neighbour
    /// does, so it does not depend on how the subdivision was built.
    pub fn canonical_boundary(&self, face: FaceId) -> impl Iterator<Item = HalfEdgeId> + Clone {
        let neighbor = |&edge: &HalfEdgeId| self.right(edge).map_or(NONE, |face| face.0);
        // Of two borders with one neighbour, what follows them differs.
        let lower = |a: &HalfEdgeId, b: &HalfEdgeId| {
            let following = |edge| neighbor(&self.next(edge));
            neighbor(a).cmp(&neighbor(b)).then_with(|| following(*a).cmp(&following(*b)))
        };
        // A curved border is a chain of several edges.
        let first = self.boundary(face).min_by(lower).and_then(|lowest| {
            let is_in_chain =
                |edge: &HalfEdgeId| *edge != lowest && neighbor(edge) == neighbor(&lowest);
            successors(Some(lowest), |&edge| Some(self.previous(edge)).filter(is_in_chain)).last()
        });
        self.cycle(first.map_or(NONE, |edge| edge.0))
    }

    /// Like [`edges`](Self::edges), but in an order that does not depend on how the subdivision was
    /// built: face by face, each edge with the lower of its two faces on the left.
    pub fn canonical_edges(&self) -> impl Iterator<Item = HalfEdgeId> {
        let count = self.face_count();
        (0..count).step_by(4 * LANES).flat_map(move |first| {
            let mut edges = Vec::new();
            self.list_canonical_edges(first..count.min(first + 4 * LANES), &mut edges);
            edges.into_iter().map(|listed| listed.edge)
        })
    }

    /// Fills `edges` with those of the [`canonical_edges`](Self::canonical_edges) whose left faces have some
    /// indices. It is the quickest way to all of them, and threads can share a diagram by it.
    pub fn list_canonical_edges(&self, faces: Range<usize>, edges: &mut Vec<ListedEdge>) {
        edges.clear();
        let mut ring = [(HalfEdgeId(0), 0, 0); LONGEST_RING];
        for face in faces.clone() {
            if (face - faces.start).is_multiple_of(LANES) {
                self.fetch_boundaries(face..faces.end.min(face + LANES));
            }
            let left = FaceId::from_index(face);
            let Some((start, length)) = self.list_simple_ring(left, &mut ring) else {
                let listed = self.canonical_boundary(left).filter_map(|edge| {
                    let ends = self.ends(edge).map(|end| end.map_or(NONE, |end| end.0));
                    Some(ListedEdge { edge, faces: self.sides(edge)?, ends })
                });
                edges.extend(listed.filter(|listed| left < listed.faces[1]));
                continue;
            };
            // Which edges stay cannot be predicted, so each is written as if it did.
            let (mut kept, mut place) = (edges.len(), start);
            edges.resize(
                kept + length,
                ListedEdge { edge: ring[0].0, faces: [left; 2], ends: [0; 2] },
            );
            let (room, mut from) = (&mut edges[..], self.origin(ring[start].0).0);
            for _ in 0..length {
                let (edge, right, to) = ring[place % LONGEST_RING];
                room[kept] = ListedEdge { edge, faces: [left, FaceId(right)], ends: [from, to] };
                (kept, from) = (kept + usize::from(left.0 < right), to);
                place = select_unpredictable(place + 1 == length, 0, place + 1);
            }
            edges.truncate(kept);
        }
    }

    /// Lists the half-edges of a face, each with the face on its right and its destination. Gives where the canonical
    /// boundary starts and how long it is; or `None` if the face is unbounded or large, or may have a neighbour twice.
    #[inline(always)]
    fn list_simple_ring(
        &self,
        face: FaceId,
        ring: &mut [(HalfEdgeId, u32, u32); LONGEST_RING],
    ) -> Option<(usize, usize)> {
        let first = HalfEdgeId(self.face_edges[face.index()]);
        let (mut edge, mut lowest, mut start) = (first, NONE, 0);
        for (place, listed) in ring.iter_mut().enumerate() {
            let twin = self.slots.get(edge.index())?.twin;
            let (right, (next, to)) = (self.slots[twin as usize].face, self.turn_clockwise(twin));
            if right == lowest || right == NONE {
                return None;
            }
            (lowest, start) = select_unpredictable(right < lowest, (right, place), (lowest, start));
            (*listed, edge) = ((edge, right, to.0), next);
            if edge == first {
                return Some((start, place + 1));
            }
        }
        None
    }

    /// Faces in order are scattered in memory. This goes round several at once, so that their misses of the cache overlap.
    fn fetch_boundaries(&self, faces: Range<usize>) {
        let (mut walks, firsts) = ([[0; 2]; LANES], &self.face_edges[faces]);
        if firsts.contains(&NONE) {
            return;
        }
        for (walk, &first) in walks.iter_mut().zip(firsts) {
            prefetch(&self.slots, first as usize);
            *walk = [first; 2];
        }
        let mut open = firsts.len();
        for _ in 0..LONGEST_FETCHED {
            for lane in 0..core::mem::take(&mut open) {
                let [edge, first] = walks[lane % LANES];
                let twin = self.slots[edge as usize].twin;
                let next = self.turn_clockwise(twin).0.0;
                prefetch(&self.slots, twin as usize);
                prefetch(&self.slots, next as usize);
                walks[open % LANES] = [next, first];
                open += usize::from(next != first);
            }
        }
    }

    pub(crate) fn cycle(&self, first: u32) -> impl Iterator<Item = HalfEdgeId> + Clone {
        let start = (first != NONE).then_some(HalfEdgeId(first));
        successors(start, move |&edge| Some(self.next(edge)).filter(|edge| edge.0 != first))
    }
}
