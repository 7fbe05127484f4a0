//! The one step of insertion, on a [`Triangulation`].

use dcel::{Link, Triangulation};
use fvd_constspace::chew::{Cavity, Triangles};
use predicates::Sign;

/// Inserts the corner `new`, which destroys the triangle of `side`, in O(m) for m new triangles (Bowyer
/// and Watson). It takes the two `fresh` triangles, and the first side of the second is then opposite `new`.
#[doc(alias = "Bowyer-Watson")]
#[inline(always)]
pub fn insert_in_triangle(
    mesh: &mut Triangulation,
    new: u32,
    side: u32,
    fresh: [u32; 2],
    conflict: impl FnMut([u32; 3]) -> Sign,
) {
    let ([tail, head, apex], [right, left]) = (mesh.corners(side), mesh.exits(side));
    let (across, mesh) = (mesh.twin(side), &mut Heap(mesh));
    // The last triangle of the fan is known in advance, so the first can be joined to it.
    let mut cavity = Cavity::new([head, new, head], right, 3 * fresh[1] + 2, fresh[1]);
    cavity.split(mesh, [right, left], apex, fresh[0]);
    cavity.split(mesh, [left, across], tail, side / 3);
    cavity.fill(mesh, conflict);
}

/// Inserts `new` outside the hull side from `tail` to `head`, which is the twin of `spoke`. It takes
/// the triangle `fresh`. `spoke` becomes the twin of the side from `tail` to `new`, and the side from
/// `new` to `head` is returned, still to be linked.
#[inline(always)]
pub(super) fn insert_at_side(
    mesh: &mut Triangulation,
    [tail, new, head]: [u32; 3],
    spoke: u32,
    fresh: u32,
    conflict: impl FnMut([u32; 3]) -> Sign,
) -> u32 {
    Cavity::new([tail, new, head], mesh.twin(spoke), spoke, fresh).fill(&mut Heap(mesh), conflict)
}

/// The trait and the triangulation are in crates that do not know each other.
struct Heap<'a>(&'a mut Triangulation);

impl Triangles<u32> for Heap<'_> {
    #[inline(always)]
    fn triangle_of(side: u32) -> u32 {
        side / 3
    }

    #[inline(always)]
    fn apex(&self, side: u32) -> u32 {
        self.0.apex(side)
    }

    #[inline(always)]
    fn exits(&self, side: u32) -> [u32; 2] {
        self.0.exits(side)
    }

    #[inline(always)]
    fn store(&mut self, triangle: u32, words: [u32; 3]) {
        self.0.set_triangle(triangle, words);
    }

    #[inline(always)]
    fn load(&self, triangle: u32) -> [u32; 3] {
        self.0.triangle(triangle)
    }

    #[inline(always)]
    fn set_in_fan(
        &mut self,
        triangle: u32,
        corners: [u32; 3],
        rim: u32,
        tied: bool,
        spoke: u32,
    ) -> u32 {
        self.0.set_linked(triangle, corners, [Link::new(rim, tied), Link::new(spoke, false)]);
        3 * triangle + 2
    }
}
