//! The triangles of one tile, in a form that fits the cache and needs no checks of bounds.

use alloc::boxed::Box;
use alloc::vec::Vec;

use bytemuck::Zeroable;
use dcel::{Link, Patch, Triangulation};
use predicates::{Point, scan};

/// The numbers of a tile's corners are below this.
pub(super) const CORNERS: usize = 1 << 12;

/// The most points of a tile.
pub(super) const CAPACITY: usize = CORNERS - 1;

/// The most triangles of a tile.
pub(super) const TRIANGLES: usize = 2 * CORNERS;

/// A corner is held as the offset of its point in bytes, which saves a shift in each load.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Zeroable)]
pub(super) struct Corner(u16);

impl Corner {
    /// The corner at infinity. Its point is NaN, so that every filter doubts it.
    pub(super) const FAR: Self = Self::new(CAPACITY);

    #[inline(always)]
    pub(super) const fn new(index: usize) -> Self {
        Self((index * size_of::<Point>()) as u16)
    }

    #[inline(always)]
    pub(super) const fn index(self) -> usize {
        self.0 as usize / size_of::<Point>()
    }
}

/// Triangle `t` has the sides from `4 t`, of which the fourth is spare.
pub(super) type Side = u16;

#[derive(Clone, Copy, Zeroable)]
#[repr(C)]
struct Slot {
    apex: Corner,
    twin: Side,
}

/// It is laid out as a [`Triangulation`] is, but for the spare sides.
#[derive(Zeroable)]
pub(super) struct Arrays {
    pub(super) points: [Point; CORNERS],
    /// Half are never touched. They are there so that no side is out of bounds.
    slots: [Slot; 1 << Side::BITS],
}

/// A finished tile.
pub(super) struct TileMesh {
    pub(super) arrays: Box<Arrays>,
    /// The first side of the first triangle that is not used.
    pub(super) end: Side,
    pub(super) ties: Vec<Side>,
}

impl Arrays {
    #[inline(always)]
    pub(super) fn point(&self, corner: Corner) -> &Point {
        &self.points[corner.index()]
    }

    #[inline(always)]
    pub(super) fn apex(&self, side: Side) -> Corner {
        self.slots[usize::from(side)].apex
    }

    #[inline(always)]
    pub(super) fn set_apex(&mut self, side: Side, apex: Corner) {
        self.slots[usize::from(side)].apex = apex;
    }

    #[inline(always)]
    pub(super) fn twin(&self, side: Side) -> Side {
        self.slots[usize::from(side)].twin
    }

    #[inline(always)]
    pub(super) fn link(&mut self, side: Side, twin: Side) {
        (self.slots[usize::from(side)].twin, self.slots[usize::from(twin)].twin) = (twin, side);
    }

    /// The corners of the triangle that has `side`, counter-clockwise, and the corner across that side.
    #[inline(always)]
    pub(super) fn quadrilateral(&self, side: Side) -> [&Point; 4] {
        let (first, across) = (usize::from(side) & !3, usize::from(self.twin(side)));
        let at = |side: usize| self.point(self.slots[side].apex);
        [at(first), at(first + 1), at(first + 2), at(across)]
    }
}

/// The next and the previous side of the same triangle.
#[inline(always)]
pub(super) fn others(side: Side) -> [Side; 2] {
    // What takes the places 0, 1 and 2 to the next, and to the previous.
    const STEPS: [[Side; 2]; 4] = [[1, 2], [3, 1], [2, 3], [0, 0]];
    let [next, previous] = STEPS[usize::from(side) % 4];
    [side ^ next, side ^ previous]
}

impl TileMesh {
    /// Copies it into a patch whose first corner is `start`, and returns an outer side.
    pub(super) fn copy_to(&self, patch: &mut Patch<'_>, start: u32) -> u32 {
        let side = move |own: Side| u32::from(own - own / 4) + 6 * start;
        let mut block = [(0, Link::default()); 256];
        let triangles = self.arrays.slots[..usize::from(self.end)].chunks(block.len());
        for (first, slots) in (2 * start..).step_by(block.len() / 4).zip(triangles) {
            let wide = &mut block;
            scan::vectorized(
                #[inline(always)]
                move || {
                    for (wide, &Slot { apex, twin }) in wide.iter_mut().zip(slots) {
                        let corner = apex.index() as u32 + start;
                        let corner =
                            if apex == Corner::FAR { Triangulation::INFINITY } else { corner };
                        *wide = (corner, Link::new(side(twin), false));
                    }
                },
            );
            let filled = block[..slots.len()].as_chunks().0.iter();
            patch.set_triangles(first, filled.map(|&[a, b, c, _]| [a, b, c]));
        }
        for &tie in &self.ties {
            patch.link(side(tie), Link::new(side(self.arrays.twin(tie)), true));
        }
        // The last triangle is a ghost.
        side(self.end - 4)
    }
}
