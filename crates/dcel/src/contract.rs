//! From a triangulation to its dual, with the edges of length zero contracted.

use alloc::vec;
use alloc::vec::Vec;

use predicates::threads;

use crate::topology::{Borders, NONE, Slot};
use crate::{Dcel, Link, Triangulation};

/// The link of a slot whose triangle has been merged with others.
const VACATED: Link = Link(NONE);

/// A thread relabels this many triangles at a time.
const SHARE: usize = 1 << 14;

impl Triangulation {
    /// Reads the triangulation as its dual, in which corner `c` is the face `face_of(c)`. Triangles that are
    /// joined by tied sides become one vertex. O(n), and in place.
    ///
    /// The faces must be `0..face_count`, and the tied sides must not enclose one. The vertices are the
    /// triangles with no tie in their order, and then the groups in the order of their first triangles.
    pub fn into_dcel(self, face_count: usize, face_of: impl Fn(u32) -> u32 + Copy + Sync) -> Dcel {
        self.into_dual(
            face_count,
            move |corner| if corner == Self::INFINITY { NONE } else { face_of(corner) },
        )
    }

    /// The same, where `face` also takes the corner at infinity to its face.
    pub(crate) fn into_dual(
        mut self,
        face_count: usize,
        face: impl Fn(u32) -> u32 + Copy + Sync,
    ) -> Dcel {
        let side_count = 3 * self.triangles.len() as u32;
        let relabel = |triangles: &mut [[Slot; 3]]| {
            let (face, mut merged) = (face, 0);
            for [a, b, c] in triangles {
                // The face on the left of a side's half-edge is its head, which is the previous side's apex.
                (a.face, b.face, c.face) = (face(c.face), face(a.face), face(b.face));
                merged += usize::from(Link(a.twin | b.twin | c.twin).is_tied());
            }
            merged
        };
        // A wave is noted while it is still in the cache. That is wasted if there turn out to be ties.
        let (mut borders, mut merged, wave) =
            (Borders::new(face_count), 0, SHARE * threads::count());
        for (first, triangles) in (0..).step_by(3 * wave).zip(self.triangles.chunks_mut(wave)) {
            merged +=
                threads::reduce(triangles.chunks_mut(SHARE), relabel, |a, b| a + b).unwrap_or(0);
            if merged == 0 {
                borders.note(first, triangles.as_flattened());
            }
        }
        let mut sides = Sides { slots: self.triangles.into_flattened() };
        if merged == 0 {
            return Dcel::with_borders(sides.slots, vec![side_count], borders);
        }
        drop(borders);
        // The sides that are left of a group of k triangles are k + 2, and k is at least 2.
        sides.slots.reserve_exact(2 * merged);
        let mut starts = sides.move_merged_to_end(merged / 2);
        sides.close_gaps(side_count);
        starts.iter_mut().for_each(|start| *start -= 3 * merged as u32);
        Dcel::from_slots(sides.slots, starts, face_count)
    }
}

/// The sides of a triangulation while they are regrouped.
struct Sides {
    slots: Vec<Slot>,
}

impl Sides {
    fn link_of(&self, side: u32) -> Link {
        Link(self.slots[side as usize].twin)
    }

    /// Appends the outline of each group of tied triangles, and returns where each starts and the last ends.
    fn move_merged_to_end(&mut self, most_groups: usize) -> Vec<u32> {
        let side_count = self.slots.len() as u32;
        let mut starts = Vec::with_capacity(most_groups + 1);
        starts.push(side_count);
        for triangle in 0..side_count / 3 {
            let tied =
                |place: u32| u32::from(self.link_of(3 * triangle + place).is_tied()) << place;
            let tied = tied(0) | tied(1) | tied(2);
            if tied == 0 || self.link_of(3 * triangle) == VACATED {
                continue;
            }
            // Starting at a tie makes every square of a grid the same walk, which the processor learns.
            let mut side = 3 * triangle + tied.trailing_zeros();
            // The walk meets each side of the group once, and ends when it is back at the first.
            while self.link_of(side) != VACATED {
                let slot = self.slots[side as usize];
                self.slots[side as usize].twin = VACATED.0;
                if Link(slot.twin).is_tied() {
                    side = Link(slot.twin).side();
                } else {
                    self.slots[slot.twin as usize].twin = self.slots.len() as u32;
                    self.slots.push(slot);
                }
                side = Triangulation::next(side);
            }
            starts.push(self.slots.len() as u32);
        }
        starts
    }

    /// Drops the merged triangles among the first `side_count` sides, keeping the order of the rest.
    fn close_gaps(&mut self, side_count: u32) {
        let mut free = 0;
        let mut keep = |mesh: &mut Self, side: u32| {
            mesh.relocate(side, free);
            free += 1;
        };
        for triangle in 0..side_count / 3 {
            if self.link_of(3 * triangle) != VACATED {
                (3 * triangle..3 * triangle + 3).for_each(|side| keep(self, side));
            }
        }
        (side_count..self.slots.len() as u32).for_each(|side| keep(self, side));
        self.slots.truncate(free as usize);
        self.slots.shrink_to_fit();
    }

    fn relocate(&mut self, from: u32, to: u32) {
        let slot = self.slots[from as usize];
        self.slots[to as usize] = slot;
        self.slots[slot.twin as usize].twin = to;
    }
}
