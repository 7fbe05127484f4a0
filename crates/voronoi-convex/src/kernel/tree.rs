//! The dual of a triangulated ring, as half-edges.

use alloc::vec::Vec;

use dcel::{Successors, Triangulation};

/// Half-edges, each with a site that the face on its left has and the one on its right has not.
#[derive(Clone, Debug, Default)]
pub struct OwnedEdges {
    /// The topology.
    pub topology: Successors,
    /// The site of each half-edge.
    pub owners: Vec<u32>,
    /// Scratch: the half-edge that leaves a triangle through each side.
    leaving: Vec<u32>,
}

impl OwnedEdges {
    /// Removes every edge, and keeps the memory.
    pub fn clear(&mut self) {
        self.owners.clear();
        self.topology.next.clear();
        self.topology.rays.clear();
    }

    /// Adds an edge whose successors are still to be set, and returns its half with `left` on the left.
    #[inline]
    pub fn add(&mut self, left: u32, right: u32) -> u32 {
        self.owners.extend([left, right]);
        self.topology.next.extend([0, 0]);
        self.owners.len() as u32 - 2
    }

    /// Adds the tree that is dual to a triangulated ring of `sites`, without its tied edges. O(m).
    ///
    /// `leaves` becomes, for each side of the ring, the half-edge that heads out through it; their
    /// successors are the caller's to set. If the ring has one more corner than there are sites, that
    /// one is at infinity: its two sides have no leaves, and the edges towards it are added to the rays.
    #[inline]
    pub fn add_tree(&mut self, mesh: &Triangulation, sites: &[u32], leaves: &mut Vec<u32>) {
        let corners = (mesh.triangle_count() as u32 + 2) / 2;
        let inner_sides = 3 * (corners - 2);
        self.leaving.clear();
        self.leaving.resize(3 * mesh.triangle_count(), u32::MAX);
        for side in 0..inner_sides {
            let (link, [tail, head, _]) = (mesh.link_of(side), mesh.corners(side));
            if side < link.side()
                && !link.is_tied()
                && let (Some(&left), Some(&right)) =
                    (sites.get(head as usize), sites.get(tail as usize))
            {
                let edge = self.add(left, right);
                (self.leaving[side as usize], self.leaving[link.side() as usize]) =
                    (edge, edge ^ 1);
            }
        }
        for side in (0..inner_sides).filter(|&side| self.leaving[side as usize] != u32::MAX) {
            let mut onward = Triangulation::previous(side);
            while mesh.link_of(onward).is_tied() {
                onward = Triangulation::previous(mesh.twin(onward));
            }
            self.topology.next[self.leaving[side as usize] as usize ^ 1] =
                self.leaving[onward as usize];
        }
        let inside = |corner: u32| mesh.twin(inner_sides + 3 * corner);
        let is_open = corners as usize > sites.len();
        leaves.clear();
        leaves.extend(
            (0..corners - 2 * u32::from(is_open))
                .map(|corner| self.leaving[inside(corner) as usize]),
        );
        let mut spoke = if is_open { inside(corners - 2) } else { inner_sides };
        while spoke < inner_sides {
            self.topology.rays.push(self.leaving[Triangulation::previous(spoke) as usize] ^ 1);
            spoke = mesh.twin(Triangulation::next(spoke));
        }
    }
}
