//! How a subdivision is stored, and the O(1) steps through it.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use crate::{FaceId, HalfEdgeId, VertexId};

/// Stands for the face at infinity, or for a missing half-edge.
pub(crate) const NONE: u32 = u32::MAX;

/// All that is stored for a half-edge.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(crate) struct Slot {
    pub(crate) face: u32,
    pub(crate) twin: u32,
}

/// The topology of a plane subdivision, as a doubly connected edge list. It has no coordinates.
///
/// Each unbounded edge ends in a *vertex at infinity* of its own. *Fictitious edges* join those
/// vertices in a ring, and outside the ring is the *face at infinity*. So every face has a closed
/// boundary, except that the only face of a subdivision with no edges has none.
///
/// ```text
///        o- - - - - - -o        o      vertex at infinity
///       :  \    1    /  :       - - :  fictitious edge
///      :     \     /     :
///      :   0    *    2   :      The three rays from * part faces 0, 1 and 2.
///       :       |       :
///         - - - o - - -
/// ```
///
/// The counts and lists on this type leave out what is at infinity unless they say otherwise.
#[doc(alias("half-edge", "halfedge", "doubly connected edge list", "planar subdivision"))]
#[derive(Clone, Debug)]
pub struct Dcel {
    /// Grouped by origin, and counter-clockwise round it, so origins and successors cost no space.
    /// Where every vertex has degree 3, this is the very array of the dual triangulation.
    pub(crate) slots: Vec<Slot>,
    /// Each vertex `v` below this has degree 3 and owns the slots from `3 v`.
    pub(crate) regular: u32,
    /// The first slot of each later vertex, and then the number of slots.
    pub(crate) starts: Vec<u32>,
    /// The origin of each later slot.
    pub(crate) origins: Vec<u32>,
    /// One half-edge of each face.
    pub(crate) face_edges: Vec<u32>,
    /// One half-edge of the face at infinity.
    pub(crate) outer_edge: u32,
    /// The number of vertices at infinity, which is that of the fictitious edges too.
    pub(crate) outer_length: u32,
}

/// A half-edge of each face, as in the fields of [`Dcel`], while the slots are gone through.
pub(crate) struct Borders {
    face_edges: Vec<u32>,
    outer_edge: u32,
    outer_length: u32,
}

impl Borders {
    pub(crate) fn new(face_count: usize) -> Self {
        Self { face_edges: vec![NONE; face_count], outer_edge: NONE, outer_length: 0 }
    }

    /// Notes the slots from `first` on.
    pub(crate) fn note(&mut self, first: u32, slots: &[Slot]) {
        // Faces are scattered in memory, and a store that misses holds up those behind it.
        const AHEAD: usize = 96;
        let (face_edges, mut outer) =
            (&mut self.face_edges[..], [self.outer_edge, self.outer_length]);
        let mut note = |edge: u32, slot: &Slot, later: &Slot| {
            predicates::prefetch(face_edges, later.face as usize);
            match face_edges.get_mut(slot.face as usize) {
                Some(face_edge) => *face_edge = edge,
                None => outer = [edge, outer[1] + 1],
            }
        };
        let (early, last) = slots.split_at(slots.len().saturating_sub(AHEAD));
        let later = &slots[last.len()..][..early.len()];
        (0..early.len()).for_each(|place| note(first + place as u32, &early[place], &later[place]));
        (first + early.len() as u32..).zip(last).for_each(|(edge, slot)| note(edge, slot, slot));
        [self.outer_edge, self.outer_length] = outer;
    }
}

impl Dcel {
    /// For a builder that has its half-edges grouped by origin, and counter-clockwise round each. Each is the face on
    /// its left, with `u32::MAX` for that at infinity, and its twin. The vertices have degree 3 up to the first of the
    /// `starts`, which say where each later one begins, and then end with the number of half-edges. O(n).
    ///
    /// Nothing is checked: see [`validate`](Self::validate).
    pub fn from_half_edges(half_edges: Vec<[u32; 2]>, starts: Vec<u32>, face_count: usize) -> Self {
        Self::from_slots(bytemuck::cast_vec(half_edges), starts, face_count)
    }

    /// Takes slots that are already grouped, with `starts` as in the field of that name.
    pub(crate) fn from_slots(slots: Vec<Slot>, starts: Vec<u32>, face_count: usize) -> Self {
        let mut borders = Borders::new(face_count);
        borders.note(0, &slots);
        Self::with_borders(slots, starts, borders)
    }

    /// The same, where every slot has been noted.
    pub(crate) fn with_borders(slots: Vec<Slot>, starts: Vec<u32>, borders: Borders) -> Self {
        let regular = starts[0] / 3;
        let mut origins = Vec::with_capacity(slots.len() - starts[0] as usize);
        for (vertex, range) in (regular..).zip(starts.windows(2)) {
            origins.extend((range[0]..range[1]).map(|_| vertex));
        }
        let Borders { face_edges, outer_edge, outer_length } = borders;
        Self { slots, regular, starts, origins, face_edges, outer_edge, outer_length }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertex_capacity() - self.outer_length as usize
    }

    /// The number of edges, each counted once.
    pub fn edge_count(&self) -> usize {
        self.slots.len() / 2 - self.outer_length as usize
    }

    /// The number of faces. Their indices run from 0 without gaps.
    pub fn face_count(&self) -> usize {
        self.face_edges.len()
    }

    /// The number of edges that run to infinity, with a whole line counted twice.
    pub fn ray_count(&self) -> usize {
        self.outer_length as usize
    }

    /// The length of an array with a place for every vertex, those at infinity included.
    pub fn vertex_capacity(&self) -> usize {
        self.regular as usize + self.starts.len() - 1
    }

    /// The length of an array with a place for every half-edge, the fictitious ones included.
    pub fn half_edge_capacity(&self) -> usize {
        self.slots.len()
    }

    /// The same edge, walked the other way.
    #[inline]
    pub fn twin(&self, edge: HalfEdgeId) -> HalfEdgeId {
        HalfEdgeId(self.slots[edge.index()].twin)
    }

    /// The half-edge that follows, counter-clockwise round the face on the left.
    #[inline]
    pub fn next(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.clockwise(self.twin(edge))
    }

    /// The half-edge that this one follows.
    #[inline]
    pub fn previous(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.twin(self.counter_clockwise(edge))
    }

    /// The next half-edge that leaves the same vertex, turning counter-clockwise.
    #[inline]
    pub fn counter_clockwise(&self, edge: HalfEdgeId) -> HalfEdgeId {
        let Range { start, end } = self.range(self.origin(edge));
        HalfEdgeId(if edge.0 + 1 == end { start } else { edge.0 + 1 })
    }

    /// The next half-edge that leaves the same vertex, turning clockwise.
    #[inline]
    pub fn clockwise(&self, edge: HalfEdgeId) -> HalfEdgeId {
        self.turn_clockwise(edge.0).0
    }

    /// The same, with the vertex.
    #[inline(always)]
    pub(crate) fn turn_clockwise(&self, edge: u32) -> (HalfEdgeId, VertexId) {
        let (vertex, Range { start, end }) = match edge / 3 {
            vertex if vertex < self.regular => (VertexId(vertex), 3 * vertex..3 * vertex + 3),
            _ => (self.origin(HalfEdgeId(edge)), self.range(self.origin(HalfEdgeId(edge)))),
        };
        (HalfEdgeId(select_unpredictable(edge == start, end, edge) - 1), vertex)
    }

    /// The vertex that a half-edge leaves, which may be at infinity.
    #[inline]
    pub fn origin(&self, edge: HalfEdgeId) -> VertexId {
        match edge.0.checked_sub(3 * self.regular) {
            None => VertexId(edge.0 / 3),
            Some(later) => VertexId(self.origins[later as usize]),
        }
    }

    /// The vertex that a half-edge reaches, which may be at infinity.
    #[inline]
    pub fn destination(&self, edge: HalfEdgeId) -> VertexId {
        self.origin(self.twin(edge))
    }

    /// The origin and the destination, with `None` for an end at infinity.
    #[inline]
    pub fn ends(&self, edge: HalfEdgeId) -> [Option<VertexId>; 2] {
        [self.origin(edge), self.destination(edge)]
            .map(|end| (!self.is_at_infinity(end)).then_some(end))
    }

    /// The face on the left, or `None` for the face at infinity.
    #[inline]
    pub fn left(&self, edge: HalfEdgeId) -> Option<FaceId> {
        let face = self.slots[edge.index()].face;
        (face != NONE).then_some(FaceId(face))
    }

    /// The face on the right, or `None` for the face at infinity.
    #[inline]
    pub fn right(&self, edge: HalfEdgeId) -> Option<FaceId> {
        self.left(self.clockwise(edge))
    }

    /// The faces on the left and on the right, or `None` if the edge is fictitious.
    #[inline]
    pub fn sides(&self, edge: HalfEdgeId) -> Option<[FaceId; 2]> {
        Some([self.left(edge)?, self.right(edge)?])
    }

    /// Whether a vertex is the far end of an unbounded edge.
    #[inline]
    pub fn is_at_infinity(&self, vertex: VertexId) -> bool {
        // Such a vertex has degree 3, so there is no need to look further.
        self.slots_of(vertex).iter().take(3).any(|slot| slot.face == NONE)
    }

    #[inline]
    pub(crate) fn range(&self, vertex: VertexId) -> Range<u32> {
        match vertex.0.checked_sub(self.regular) {
            None => 3 * vertex.0..3 * vertex.0 + 3,
            Some(later) => self.starts[later as usize]..self.starts[later as usize + 1],
        }
    }

    #[inline]
    pub(crate) fn slots_of(&self, vertex: VertexId) -> &[Slot] {
        let Range { start, end } = self.range(vertex);
        &self.slots[start as usize..end as usize]
    }
}
