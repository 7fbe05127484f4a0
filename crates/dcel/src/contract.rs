//! From a triangulation to its dual, with the edges of length zero contracted.

use alloc::vec;
use alloc::vec::Vec;

use crate::topology::{NONE, Slot};
use crate::{Dcel, Link, Triangulation};

/// The link of a slot whose side has moved away. It counts as tied, so its triangle is dropped.
const VACATED: Link = Link(NONE);

impl Triangulation {
    /// Reads the triangulation as its dual, in which corner `c` is the face `face_of(c)`. Triangles that are
    /// joined by tied sides become one vertex. O(n), and in place.
    ///
    /// The faces must be `0..face_count`, and the tied sides must not enclose one.
    pub fn into_dcel(mut self, face_count: usize, face_of: impl Fn(u32) -> u32) -> Dcel {
        let (side_count, mut tied) = (3 * self.triangles.len() as u32, 0);
        let face = |corner: u32| if corner == Self::INFINITY { NONE } else { face_of(corner) };
        for [a, b, c] in &mut self.triangles {
            // The face on the left of a side's half-edge is its head, which is the previous side's apex.
            (a.face, b.face, c.face) = (face(c.face), face(a.face), face(b.face));
            tied += [a, b, c].iter().filter(|slot| Link(slot.twin).is_tied()).count();
        }
        let mut sides = Sides { slots: self.triangles.into_flattened() };
        if tied == 0 {
            return Dcel::from_slots(sides.slots, vec![side_count], face_count);
        }
        let merged = (0..side_count / 3).filter(|&triangle| sides.has_tie(triangle)).count();
        sides.slots.reserve_exact(3 * merged - tied);
        let mut starts = sides.move_merged_to_end();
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

    fn has_tie(&self, triangle: u32) -> bool {
        (3 * triangle..3 * triangle + 3).any(|side| self.link_of(side).is_tied())
    }

    /// Appends the outline of each group of tied triangles, and returns where each starts and the last ends.
    fn move_merged_to_end(&mut self) -> Vec<u32> {
        let side_count = self.slots.len() as u32;
        let mut starts = vec![side_count];
        for triangle in 0..side_count / 3 {
            let untied =
                (3 * triangle..3 * triangle + 3).find(|&side| !self.link_of(side).is_tied());
            let Some(mut side) = untied.filter(|_| self.has_tie(triangle)) else { continue };
            // The walk ends when it is back at its first side, which has moved by then.
            while self.link_of(side) != VACATED {
                if self.link_of(side).is_tied() {
                    side = self.link_of(side).side();
                } else {
                    self.slots.push(self.slots[side as usize]);
                    self.relocate(side, self.slots.len() as u32 - 1);
                    self.slots[side as usize].twin = VACATED.0;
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
            if !self.has_tie(triangle) {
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
