//! Handles: positions in the arrays of one [`Dcel`](crate::Dcel), with a type each.
//!
//! A handle from another subdivision is a bug in the caller, like an index from another slice,
//! and may panic.

macro_rules! handle {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(transparent))]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The position, for keeping data of your own in an array beside the subdivision.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The handle whose [`index`](Self::index) this is.
            #[inline(always)]
            pub const fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

handle! {
    /// A point where edges meet, or the far end of an unbounded edge.
    #[doc(alias = "Voronoi vertex")]
    VertexId
}

handle! {
    /// A half-edge: one direction of an edge. It belongs to the face on its left.
    #[doc(alias("half-edge", "directed edge"))]
    HalfEdgeId
}

handle! {
    /// A connected region between edges. The face at infinity has no handle.
    #[doc(alias = "Voronoi region")]
    FaceId
}
