//! The mesh that builders work on.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::topology::{NONE, Slot};

/// A triangulation of a sphere: the mesh on which Delaunay triangulations are built. It has no coordinates.
///
/// Corners are numbers of the builder's choosing. One, [`INFINITY`](Self::INFINITY), is joined to
/// every side of the hull by a *ghost* triangle, so that each side has a twin. Triangle `t` has the
/// sides `3 t`, `3 t + 1` and `3 t + 2`, counter-clockwise.
///
/// ```text
///              apex
///             /    \
///   previous /      \ next
///           /        \
///        tail ------> head
///              side
/// ```
///
/// Read as a Voronoi diagram, a triangle is a vertex, a corner is a face, and a side is the
/// half-edge that leaves the triangle through it. [`into_dcel`](Self::into_dcel) copies nothing.
///
/// Edits check nothing, and a number that is out of range panics.
///
/// ```
/// use dcel::{Diagram, Link, PointDiagram, Proximity, Sampler, Triangulation};
///
/// // One real triangle, and a ghost outside each of its sides.
/// let mut mesh = Triangulation::with_triangles(4);
/// mesh.set_triangle(3, [0, 1, 2]);
/// for side in 9..12 {
///     let [from, to, _] = mesh.corners(side);
///     mesh.set_ghost(from, [from, to], to);
///     mesh.link(side, Link::new(3 * from, false));
/// }
/// let (points, sites) = (vec![[0, 0], [2, 0], [0, 2]], vec![0, 1, 2]);
/// let diagram = PointDiagram::from_triangulation(points, Proximity::Nearest, mesh, sites, Sampler::NONE);
/// diagram.validate()?;
/// assert_eq!(diagram.locator().site([3, 1]), Some(1));
/// # Ok::<(), dcel::Defect>(())
/// ```
#[doc(alias("mesh", "Delaunay triangulation"))]
#[derive(Clone, Debug, Default)]
pub struct Triangulation {
    /// Here a slot's `face` is the apex of its side, which is what a search that crosses it needs first.
    pub(crate) triangles: Vec<[Slot; 3]>,
}

/// A side, and whether it is *tied*: whether the triangles on its two sides have the same circle.
/// The Voronoi edge of a tied side has no length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Link(pub(crate) u32);

impl Link {
    const TIED: u32 = 1 << 31;

    /// A link to `side`.
    #[inline(always)]
    pub const fn new(side: u32, tied: bool) -> Self {
        Self(side | (tied as u32 * Self::TIED))
    }

    /// The side.
    #[inline(always)]
    pub const fn side(self) -> u32 {
        self.0 & !Self::TIED
    }

    /// Whether the side is tied.
    #[inline(always)]
    pub const fn is_tied(self) -> bool {
        self.0 & Self::TIED != 0
    }
}

impl Triangulation {
    /// The corner that all ghost triangles share.
    pub const INFINITY: u32 = NONE;

    /// Room for `count` triangles, each still to be set and linked. A whole triangulation of
    /// n corners has 2 n - 2.
    pub fn with_triangles(count: usize) -> Self {
        Self { triangles: bytemuck::zeroed_vec(count) }
    }

    /// The triangulation of `count` collinear corners, numbered along their line. It is all ghosts.
    pub fn path(count: u32) -> Self {
        let ring = 2 * count.saturating_sub(1);
        let mut path = Self::with_triangles(ring as usize);
        let corner = |step: u32| step.min(ring - step);
        for step in 0..ring {
            path.set_ghost(step, [corner(step), corner(step + 1)], (step + 1) % ring);
            path.link(3 * step, Link::new(3 * (ring - 1 - step), false));
        }
        path
    }

    /// The number of triangles, ghosts included.
    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }

    /// Drops the triangles from `count` on, or adds ones that are still to be set.
    #[inline]
    pub fn resize(&mut self, count: usize) {
        self.triangles.resize(count, [Slot { face: 0, twin: 0 }; 3]);
    }

    /// Adds a triangle that is still to be set, and returns it.
    pub fn add_triangle(&mut self) -> u32 {
        self.resize(self.triangle_count() + 1);
        self.triangle_count() as u32 - 1
    }

    /// Gives every corner but the one at infinity a new number.
    pub fn relabel(&mut self, number: impl Fn(u32) -> u32) {
        let slots = self.triangles.as_flattened_mut().iter_mut();
        slots
            .filter(|slot| slot.face != Self::INFINITY)
            .for_each(|slot| slot.face = number(slot.face));
    }

    /// Changes the corner opposite a side.
    pub fn set_apex(&mut self, side: u32, corner: u32) {
        self.triangles.as_flattened_mut()[side as usize].face = corner;
    }

    /// Drops some triangles that nothing links to, by moving the last ones into their places.
    pub fn remove_unused(&mut self, mut unused: Vec<u32>) {
        unused.sort_unstable();
        for &gap in unused.iter().rev() {
            self.triangles.swap_remove(gap as usize);
            if (gap as usize) < self.triangles.len() {
                (3 * gap..3 * gap + 3).for_each(|side| self.link(side, self.link_of(side)));
            }
        }
    }

    /// The next side of the same triangle.
    #[inline(always)]
    pub fn next(side: u32) -> u32 {
        select_unpredictable(side % 3 == 2, side.wrapping_sub(2), side + 1)
    }

    /// The previous side of the same triangle.
    #[inline(always)]
    pub fn previous(side: u32) -> u32 {
        select_unpredictable(side.is_multiple_of(3), side + 2, side.wrapping_sub(1))
    }

    /// The next and the previous side of the same triangle.
    #[inline(always)]
    pub fn others(side: u32) -> [u32; 2] {
        let first = side / 3 * 3;
        // The digits 1, 2, 0, 1, two bits each, are the places that follow.
        let following = 0b01_00_10_01 >> (2 * (side - first));
        [first + (following & 3), first + (following >> 2 & 3)]
    }

    /// The corner opposite a side.
    #[inline(always)]
    pub fn apex(&self, side: u32) -> u32 {
        self.triangles.as_flattened()[side as usize].face
    }

    /// The tail, head and apex of a side: its triangle, counter-clockwise.
    #[inline(always)]
    pub fn corners(&self, side: u32) -> [u32; 3] {
        let [next, previous] = self.other_slots(side);
        [next.face, previous.face, self.apex(side)]
    }

    /// The twins of the next and the previous side: the two ways on from a triangle entered by `side`.
    #[inline(always)]
    pub fn exits(&self, side: u32) -> [u32; 2] {
        let [next, previous] = self.other_slots(side);
        [Link(next.twin).side(), Link(previous.twin).side()]
    }

    #[inline(always)]
    fn other_slots(&self, side: u32) -> [Slot; 2] {
        let (triangle, place) = (&self.triangles[side as usize / 3], side as usize % 3);
        [
            triangle[select_unpredictable(place == 2, 0, place + 1)],
            triangle[select_unpredictable(place == 0, 2, place.wrapping_sub(1))],
        ]
    }

    /// The same side in the neighbouring triangle.
    #[inline(always)]
    pub fn twin(&self, side: u32) -> u32 {
        self.link_of(side).side()
    }

    /// The twin of a side, and whether the two are tied.
    #[inline(always)]
    pub fn link_of(&self, side: u32) -> Link {
        Link(self.triangles.as_flattened()[side as usize].twin)
    }

    /// Starts to fetch a triangle into the cache.
    #[inline(always)]
    pub fn prefetch(&self, triangle: u32) {
        predicates::prefetch(&self.triangles, triangle as usize);
    }

    /// The heads of a triangle's three sides.
    #[inline(always)]
    pub fn triangle(&self, triangle: u32) -> [u32; 3] {
        let [b, c, a] = &self.triangles[triangle as usize];
        [a.face, b.face, c.face]
    }

    /// Sets the heads of a triangle's three sides, and leaves their links as they are.
    #[inline(always)]
    pub fn set_triangle(&mut self, triangle: u32, [a, b, c]: [u32; 3]) {
        let slots = &mut self.triangles[triangle as usize];
        (slots[0].face, slots[1].face, slots[2].face) = (b, c, a);
    }

    /// Like [`set_triangle`](Self::set_triangle), and links the first two sides as well.
    #[inline(always)]
    pub fn set_linked(&mut self, triangle: u32, [a, b, c]: [u32; 3], twins: [Link; 2]) {
        let slots = &mut self.triangles[triangle as usize];
        (slots[0], slots[1]) =
            (Slot { face: b, twin: twins[0].0 }, Slot { face: c, twin: twins[1].0 });
        slots[2].face = a;
        self.triangles.as_flattened_mut()[twins[0].side() as usize].twin =
            Link::new(3 * triangle, twins[0].is_tied()).0;
        self.triangles.as_flattened_mut()[twins[1].side() as usize].twin =
            Link::new(3 * triangle + 1, twins[1].is_tied()).0;
    }

    /// Makes `triangle` the ghost outside the counter-clockwise hull side `from`, `to`, and joins it
    /// to the ghost that follows. Its first side is the one to link with the hull.
    #[inline]
    pub fn set_ghost(&mut self, triangle: u32, [from, to]: [u32; 2], following: u32) {
        self.set_triangle(triangle, [from, Self::INFINITY, to]);
        self.link(3 * triangle + 2, Link::new(3 * following + 1, false));
    }

    /// Makes two sides each other's twins.
    #[inline(always)]
    pub fn link(&mut self, side: u32, twin: Link) {
        self.triangles.as_flattened_mut()[side as usize].twin = twin.0;
        self.triangles.as_flattened_mut()[twin.side() as usize].twin =
            Link::new(side, twin.is_tied()).0;
    }
}
