//! The way into a [`Dcel`] for a builder that knows the edges round each vertex.

use alloc::vec::Vec;

use crate::topology::{NONE, Slot};
use crate::{Dcel, FaceId, HalfEdgeId};

impl Dcel {
    /// For builders: takes the face on the left and the twin of each half-edge, vertex after vertex
    /// and counter-clockwise round each, with `degrees` saying how many each vertex has. O(n).
    ///
    /// Vertices at infinity and fictitious edges must be there too. Handles are positions in these
    /// lists. Nothing is checked; [`validate`](Self::validate) does that.
    pub fn from_fans(
        face_count: usize,
        degrees: impl IntoIterator<Item = u32>,
        half_edges: impl IntoIterator<Item = (Option<FaceId>, HalfEdgeId)>,
    ) -> Self {
        let mut starts = Vec::from([0]);
        starts.extend(degrees.into_iter().scan(0, |end, degree| {
            *end += degree;
            Some(*end)
        }));
        let slots = half_edges
            .into_iter()
            .map(|(face, twin)| Slot { face: face.map_or(NONE, |face| face.0), twin: twin.0 });
        Self::from_slots(slots.collect(), starts, face_count)
    }
}
