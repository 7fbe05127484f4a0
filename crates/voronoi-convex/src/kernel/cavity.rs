use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::Sign;

/// Replaces the triangles that a new site destroys by a fan round it (Bowyer and Watson).
///
/// No corner is inside a cavity, so its triangles form a tree. A depth-first walk of that tree meets
/// the rim in clockwise order, and builds the fan as it goes, in the triangles that it has just freed.
/// A triangle that is tied with the site stays, and the side between them is marked.
///
/// ```text
///                  apex
///                 /    \
///   looked at    /      \   looked at
///     first     /  side  \    later
///            tail ------> head
///               \        /
///          spoke \      /
///                  new
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cavity {
    pending: Vec<Pending>,
}

/// A side still to be looked across, and a triangle that is free for the fan before then.
#[derive(Clone, Copy, Debug)]
struct Pending {
    side: u32,
    head: u32,
    free: u32,
}

impl Cavity {
    /// Inserts `new`, which destroys the triangle of `side`. It takes the two `fresh` triangles, and the
    /// first side of the second is then opposite `new`.
    #[inline(always)]
    pub fn insert_in_triangle(
        &mut self,
        mesh: &mut Triangulation,
        new: u32,
        side: u32,
        fresh: [u32; 2],
        conflict: impl FnMut([u32; 3]) -> Sign,
    ) {
        let ([tail, head, apex], [right, left]) = (mesh.corners(side), mesh.exits(side));
        self.pending.extend([
            Pending { side: right, head, free: fresh[0] },
            Pending { side: left, head: apex, free: side / 3 },
        ]);
        let start = Pending { side: mesh.twin(side), head: tail, free: fresh[1] };
        // The last triangle of the fan is known in advance, so the first can be joined to it.
        self.fan(mesh, [new, head], start, 3 * fresh[1] + 2, conflict);
    }

    /// Inserts `new` outside the hull side from `tail` to `head`, which is the twin of `spoke`. It takes
    /// the triangle `fresh`. `spoke` becomes the twin of the side from `tail` to `new`, and the side from
    /// `new` to `head` is returned, still to be linked.
    #[inline(always)]
    pub fn insert_at_side(
        &mut self,
        mesh: &mut Triangulation,
        [tail, new, head]: [u32; 3],
        spoke: u32,
        fresh: u32,
        conflict: impl FnMut([u32; 3]) -> Sign,
    ) -> u32 {
        let start = Pending { side: mesh.twin(spoke), head, free: fresh };
        self.fan(mesh, [new, tail], start, spoke, conflict);
        3 * fresh + 2
    }

    #[inline(always)]
    fn fan(
        &mut self,
        mesh: &mut Triangulation,
        [new, mut tail]: [u32; 2],
        Pending { mut side, mut head, free: last }: Pending,
        mut spoke: u32,
        mut conflict: impl FnMut([u32; 3]) -> Sign,
    ) {
        loop {
            let apex = mesh.apex(side);
            let verdict = conflict([tail, head, apex]);
            if verdict.is_positive() {
                let [later, first] = mesh.exits(side);
                self.pending.push(Pending { side: later, head, free: side / 3 });
                (side, head) = (first, apex);
                continue;
            }
            let following = self.pending.pop();
            let triangle = following.map_or(last, |following| following.free);
            mesh.set_linked(
                triangle,
                [tail, new, head],
                [Link::new(side, verdict.is_zero()), Link::new(spoke, false)],
            );
            let Some(following) = following else { return };
            (spoke, tail) = (3 * triangle + 2, head);
            (side, head) = (following.side, following.head);
        }
    }
}
