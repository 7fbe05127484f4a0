//! The front of a sweep: a ring of corners that rises, and in which a height is found in O(1) as a rule.

use core::hint::select_unpredictable;
use core::ops::Index;

use bytemuck::Zeroable;
use predicates::{Point, Rect};

use super::mesh::{CORNERS, Corner, Side};
use super::sort::cell;

/// Heights are rounded to this many levels. The lowest is that of the corner at infinity, which closes the ring.
const LEVELS: usize = 64 * 64;

#[derive(Zeroable)]
pub(super) struct Front {
    nodes: [Node; CORNERS],
    /// A corner of the front at each level that has its bit set.
    owners: [Corner; LEVELS],
    bits: [u64; 64],
    /// A bit for each word of the `bits` that is not zero.
    words: u64,
}

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Node {
    pub(super) below: Corner,
    pub(super) above: Corner,
    /// The side that runs to the corner above, and has the triangles on its left.
    pub(super) inner: Side,
    level: u16,
}

impl Index<Corner> for Front {
    type Output = Node;

    #[inline(always)]
    fn index(&self, corner: Corner) -> &Node {
        &self.nodes[corner.index()]
    }
}

impl Front {
    /// Makes the first of some points the whole front.
    #[inline(always)]
    pub(super) fn start(&mut self, points: &[Point]) {
        let Some(bounds) = Rect::around(points.iter().copied()) else { return };
        let last = (LEVELS - 2) as f64;
        let density = (last / bounds.half_size()[1]).min(f64::MAX);
        for (node, point) in self.nodes.iter_mut().zip(points) {
            node.level = 1 + cell(point.y, bounds.min.y, density, last) as u16;
        }
        self.bits.fill(0);
        (self.bits[0], self.words, self.owners[0]) = (1, 1, Corner::FAR);
        self.insert([Corner::FAR, Corner::new(0), Corner::FAR], [0; 2]);
    }

    /// A corner of the front that is lower than `corner`, and most often the highest such.
    #[inline(always)]
    pub(super) fn somewhat_below(&self, corner: Corner) -> Corner {
        let (word, bit) = self.place(corner);
        let here = self.bits[word] & (bit - 1);
        let lower = (self.words & ((1 << word) - 1) | 1).ilog2() as usize;
        let (word, bits) = select_unpredictable(here != 0, (word, here), (lower, self.bits[lower]));
        self.owners[64 * word + (bits | 1).ilog2() as usize]
    }

    /// Puts a corner between two, with the inner sides that join them.
    #[inline(always)]
    pub(super) fn insert(&mut self, [low, new, high]: [Corner; 3], [from_low, to_high]: [Side; 2]) {
        let (word, bit) = self.place(new);
        self.owners[usize::from(self[new].level) % LEVELS] = new;
        self.bits[word] |= bit;
        self.words |= 1 << word;
        (self.nodes[low.index()].above, self.nodes[low.index()].inner) = (new, from_low);
        self.nodes[high.index()].below = new;
        let node = &mut self.nodes[new.index()];
        (node.below, node.above, node.inner) = (low, high, to_high);
    }

    /// Keeps a corner from being found. It leaves the ring when its neighbours get a new one between them.
    #[inline(always)]
    pub(super) fn forget(&mut self, corner: Corner) {
        let (word, bit) = self.place(corner);
        self.bits[word] &= !bit;
        self.words &= !(u64::from(self.bits[word] == 0) << word);
    }

    /// From the lowest.
    pub(super) fn corners(&self) -> impl Iterator<Item = Corner> {
        let above = |&corner: &Corner| Some(self[corner].above).filter(|&next| next != Corner::FAR);
        core::iter::successors(above(&Corner::FAR), above)
    }

    #[inline(always)]
    fn place(&self, corner: Corner) -> (usize, u64) {
        let level = usize::from(self[corner].level);
        (level / 64 % 64, 1 << (level % 64))
    }
}
