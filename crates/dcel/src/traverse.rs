//! Lists and walks: those of Sacristán, "Storing the Voronoi diagram", under "How to obtain information
//! from the DCEL". The notes go clockwise round a face, and these go counter-clockwise.

use core::iter::successors;

use predicates::prefetch;

use crate::topology::NONE;
use crate::{Dcel, FaceId, HalfEdgeId, VertexId};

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
        let faces = self.faces().inspect(|&face| self.fetch_after(face));
        let all = faces.flat_map(|face| self.canonical_boundary(face));
        all.filter(|&edge| self.sides(edge).is_some_and(|[left, right]| left < right))
    }

    /// Faces in order are scattered in memory. This fetches one more step of the boundary of each of the
    /// next few, the nearer the further round, so that each is in the cache by its turn.
    fn fetch_after(&self, face: FaceId) {
        let later = self.face_edges[face.index()..].iter().step_by(3).take(5).skip(1);
        for (steps, &first) in (0..4).rev().zip(later) {
            let (mut forwards, mut backwards) = (HalfEdgeId(first), HalfEdgeId(first));
            for _ in 0..steps {
                (forwards, backwards) = (self.next(forwards), self.previous(backwards));
            }
            prefetch(&self.slots, forwards.index());
            prefetch(&self.slots, backwards.index());
        }
    }

    pub(crate) fn cycle(&self, first: u32) -> impl Iterator<Item = HalfEdgeId> + Clone {
        let start = (first != NONE).then_some(HalfEdgeId(first));
        successors(start, move |&edge| Some(self.next(edge)).filter(|edge| edge.0 != first))
    }
}
