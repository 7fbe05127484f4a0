//! Triangles in lent words, for Chew's kernel to work on.

use super::NONE;
use crate::chew::Triangles;

#[inline]
pub(super) fn next(edge: usize) -> usize {
    if edge % 3 == 2 { edge - 2 } else { edge + 1 }
}

#[inline]
pub(super) fn previous(edge: usize) -> usize {
    next(next(edge))
}

/// The part of a [`Mesh`](super::mesh::Mesh) that an insertion changes.
pub(super) struct Topology<'b> {
    pub(super) origins: &'b mut [usize],
    pub(super) twins: &'b mut [usize],
    pub(super) sides: &'b mut [usize],
}

impl Topology<'_> {
    /// Makes two half-edges twins, or one a side of the hull.
    #[inline]
    pub(super) fn join(&mut self, edge: usize, twin: usize) {
        self.twins[edge] = twin;
        match twin {
            NONE => self.sides[self.origins[edge]] = edge,
            _ => self.twins[twin] = edge,
        }
    }
}

impl Triangles<usize> for Topology<'_> {
    #[inline]
    fn triangle_of(side: usize) -> usize {
        side / 3
    }

    #[inline]
    fn apex(&self, side: usize) -> usize {
        if side == NONE { NONE } else { self.origins[previous(side)] }
    }

    #[inline]
    fn exits(&self, side: usize) -> [usize; 2] {
        [self.twins[next(side)], self.twins[previous(side)]]
    }

    #[inline]
    fn store(&mut self, triangle: usize, words: [usize; 3]) {
        self.origins.as_chunks_mut().0[triangle] = words;
    }

    #[inline]
    fn load(&self, triangle: usize) -> [usize; 3] {
        self.origins.as_chunks().0[triangle]
    }

    #[inline]
    fn set_in_fan(
        &mut self,
        triangle: usize,
        corners: [usize; 3],
        rim: usize,
        _: bool,
        spoke: usize,
    ) -> usize {
        self.store(triangle, corners);
        self.join(3 * triangle, spoke);
        self.join(3 * triangle + 2, rim);
        3 * triangle + 1
    }
}
