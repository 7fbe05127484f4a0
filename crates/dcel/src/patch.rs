//! A part of a triangulation that one thread can change while others change the rest.

use core::ops::Range;

use crate::topology::Slot;
use crate::{Link, Triangulation};

/// A run of the triangles of a [`Triangulation`], under their own numbers.
#[derive(Debug)]
pub struct Patch<'a> {
    first_side: u32,
    slots: &'a mut [Slot],
}

/// A [`Patch`] to read. What is outside it reads as `None`, so a change can be planned in
/// full, and given up if it would reach into another patch.
#[derive(Clone, Copy, Debug)]
pub struct PatchView<'a> {
    first_side: u32,
    slots: &'a [Slot],
}

impl Triangulation {
    /// Splits the triangles into runs of `length`, and a last one that may be shorter.
    pub fn patches(&mut self, length: usize) -> impl ExactSizeIterator<Item = Patch<'_>> {
        let runs = self.triangles.as_flattened_mut().chunks_mut(3 * length).enumerate();
        runs.map(move |(run, slots)| Patch { first_side: (3 * length * run) as u32, slots })
    }

    /// All the triangles as one patch.
    pub fn view(&self) -> PatchView<'_> {
        PatchView { first_side: 0, slots: self.triangles.as_flattened() }
    }
}

impl Patch<'_> {
    /// The same triangles, to read.
    #[inline(always)]
    pub fn view(&self) -> PatchView<'_> {
        PatchView { first_side: self.first_side, slots: self.slots }
    }

    /// The triangles below one, and those from it on.
    pub fn split_at(&mut self, triangle: u32) -> [Patch<'_>; 2] {
        let (low, high) = self.slots.split_at_mut((3 * triangle - self.first_side) as usize);
        [
            Patch { first_side: self.first_side, slots: low },
            Patch { first_side: 3 * triangle, slots: high },
        ]
    }

    /// Sets the triangles from `first` on, each from the apexes and the twins of its sides.
    #[inline(always)]
    pub fn set_triangles(&mut self, first: u32, triangles: impl Iterator<Item = [(u32, Link); 3]>) {
        let first = self.view().place(3 * first);
        for (slots, [a, b, c]) in self.slots[first..].as_chunks_mut().0.iter_mut().zip(triangles) {
            let slot = |(face, twin): (u32, Link)| Slot { face, twin: twin.0 };
            *slots = [slot(a), slot(b), slot(c)];
        }
    }

    /// The corner opposite a side that must be here.
    #[inline(always)]
    pub fn apex(&self, side: u32) -> u32 {
        self.slots[self.view().place(side)].face
    }

    /// Changes the corner opposite a side that must be here.
    #[inline(always)]
    pub fn set_apex(&mut self, side: u32, corner: u32) {
        self.slots[self.view().place(side)].face = corner;
    }

    /// Makes two sides that must be here each other's twins.
    #[inline(always)]
    pub fn link(&mut self, side: u32, twin: Link) {
        self.slots[self.view().place(side)].twin = twin.0;
        self.slots[self.view().place(twin.side())].twin = Link::new(side, twin.is_tied()).0;
    }

    /// Makes a triangle of the fan round `center`, on the side `rim` that runs from `tail` to `head`.
    /// `first` is its own first side, and `at_head` that of the triangle whose tail is `head`. It is
    /// joined to that one and to the rim. All three must be in the patch.
    ///
    /// ```
    /// let mut mesh = dcel::Triangulation::with_triangles(3);
    /// mesh.patches(3).next().unwrap().set_in_fan([0, 3], [7, 8, 9], dcel::Link::new(6, false));
    /// assert_eq!([0, 1, 2].map(|side| mesh.apex(side)), [8, 9, 7]);
    /// assert_eq!([0, 6, 2, 4].map(|side| mesh.twin(side)), [6, 0, 4, 2]);
    /// ```
    #[inline(always)]
    pub fn set_in_fan(
        &mut self,
        [first, at_head]: [u32; 2],
        [tail, center, head]: [u32; 3],
        rim: Link,
    ) {
        let place = |side: u32| side.wrapping_sub(self.first_side) as usize;
        let slots = &mut self.slots[place(first)..place(first) + 3];
        slots[0] = Slot { face: center, twin: rim.0 };
        slots[1].face = head;
        slots[2] = Slot { face: tail, twin: at_head + 1 };
        self.slots[place(at_head + 1)].twin = first + 2;
        self.slots[place(rim.side())].twin = Link::new(first, rim.is_tied()).0;
    }
}

impl PatchView<'_> {
    /// Its triangles.
    pub fn triangles(self) -> Range<u32> {
        self.first_side / 3..(self.first_side + self.slots.len() as u32) / 3
    }

    /// The apex of each of a triangle's sides, which are its corners counter-clockwise.
    #[inline(always)]
    pub fn apexes(self, triangle: u32) -> Option<[u32; 3]> {
        let place = self.place(triangle.wrapping_mul(3));
        let slots = self.slots.get(place..place + 3)?;
        Some([slots[0].face, slots[1].face, slots[2].face])
    }

    /// The corner opposite a side.
    #[inline(always)]
    pub fn apex(self, side: u32) -> Option<u32> {
        Some(self.slots.get(self.place(side))?.face)
    }

    /// The twin of a side that must be here. The twin itself may not be.
    #[inline(always)]
    pub fn twin(self, side: u32) -> u32 {
        Link(self.slots[self.place(side)].twin).side()
    }

    /// Starts to fetch a side, wherever it is.
    #[inline(always)]
    pub fn prefetch(self, side: u32) {
        predicates::prefetch(self.slots, self.place(side));
    }

    #[inline(always)]
    fn place(self, side: u32) -> usize {
        side.wrapping_sub(self.first_side) as usize
    }
}
