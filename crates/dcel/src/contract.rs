//! From a triangulation to its dual, with the edges of length zero contracted.

use alloc::vec;
use alloc::vec::Vec;

use crate::topology::NONE;
use crate::{Dcel, Link, Triangulation};

/// The link of a slot whose side has moved away. It counts as tied, so its triangle is dropped.
const VACATED: Link = Link(NONE);

impl Triangulation {
    /// Reads the triangulation as its dual, in which corner `c` is the face `c`. Triangles that are
    /// joined by tied sides become one vertex. O(n), and in place.
    ///
    /// The corners must be `0..corner_count`, and the tied sides must not enclose one.
    pub fn into_dcel(mut self, corner_count: usize) -> Dcel {
        let side_count = self.slots.len() as u32;
        let tied = self.slots.iter().filter(|slot| Link(slot.twin).is_tied()).count();
        if tied == 0 {
            return Dcel::from_slots(self.slots, vec![side_count], corner_count);
        }
        let merged = (0..side_count / 3).filter(|&triangle| self.has_tie(triangle)).count();
        self.slots.reserve_exact(3 * merged - tied);
        let mut starts = self.move_merged_to_end();
        self.close_gaps(side_count);
        starts.iter_mut().for_each(|start| *start -= 3 * merged as u32);
        Dcel::from_slots(self.slots, starts, corner_count)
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
                    side = self.twin(side);
                } else {
                    self.slots.push(self.slots[side as usize]);
                    self.relocate(side, self.slots.len() as u32 - 1);
                    self.slots[side as usize].twin = VACATED.0;
                }
                side = Self::next(side);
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
