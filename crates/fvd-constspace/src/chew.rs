//! The kernel of Chew's algorithm, on memory that the caller owns. It knows no geometry.
//!
//! L. P. Chew, "Building Voronoi diagrams for convex polygons in linear expected time", section "Fast
//! Voronoi Diagrams for Convex Polygons", triangulates a ring of sites in three steps:
//!
//! 1. Choose a random order. That is left to the caller.
//! 2. Take the sites out of the ring, last first, noting each one's two neighbours: [`find_neighbors`].
//! 3. Put them back. Each goes in at the side between those neighbours, so nothing has to be searched
//!    for: [`Cavity`].
//!
//! A site has fewer than four neighbours on average, so the expected time is O(n). Here the kernel runs
//! in a lent buffer. `voronoi_convex::kernel` runs it on the heap, and is the easier way in.

use predicates::Sign;

/// The number of a corner, a side or a triangle.
pub trait Word: Copy + Eq {
    /// The word for a position, which must fit.
    fn from_index(index: usize) -> Self;

    /// The position.
    fn index(self) -> usize;
}

impl Word for u32 {
    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index as Self
    }

    #[inline(always)]
    fn index(self) -> usize {
        self as usize
    }
}

impl Word for usize {
    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index
    }

    #[inline(always)]
    fn index(self) -> usize {
        self
    }
}

/// Step 2: sets `ring[c]` to the corners before and after `c` at the moment that it is inserted. O(n).
///
/// `order` has each of the corners `0..n` once, and `ring` is as long. There must be at least two.
///
/// ```
/// let mut ring = [[0_u32; 2]; 5];
/// fvd_constspace::chew::find_neighbors(&[0, 3, 1, 4, 2], &mut ring);
/// assert_eq!([ring[1], ring[4], ring[2]], [[0, 3], [3, 0], [1, 3]]);
/// ```
#[inline]
pub fn find_neighbors<W: Word>(order: &[W], ring: &mut [[W; 2]]) {
    for (corner, pair) in ring.iter_mut().enumerate() {
        *pair = [W::from_index(corner.wrapping_sub(1)), W::from_index(corner + 1)];
    }
    let last = ring.len() - 1;
    (ring[0][0], ring[last][1]) = (W::from_index(last), W::from_index(0));
    for &corner in order[2..].iter().rev() {
        let [before, after] = ring[corner.index()];
        (ring[before.index()][1], ring[after.index()][0]) = (after, before);
    }
}

/// Triangles, as a [`Cavity`] reads and changes them. A side runs from its *tail* to its *head*, with
/// its triangle on the left. Its *twin* is the same side in the triangle on the right.
pub trait Triangles<W> {
    /// The triangle of a side.
    fn triangle_of(side: W) -> W;

    /// The corner opposite a side. Beyond the hull it is any word that `conflict` knows to spare.
    fn apex(&self, side: W) -> W;

    /// The twins of the next and the previous side of the same triangle.
    fn exits(&self, side: W) -> [W; 2];

    /// Keeps three words in a triangle that is not in use.
    fn store(&mut self, triangle: W, words: [W; 3]);

    /// What was last stored there. If nothing was, any words will do.
    fn load(&self, triangle: W) -> [W; 3];

    /// Gives `triangle` the corners `[tail, new, head]`. Its side from `head` to `tail` becomes the twin
    /// of `rim`, and that from `tail` to `new` the twin of `spoke`. Returns its third side.
    /// `tied` says that the triangle of `rim` has the same circle.
    fn set_in_fan(&mut self, triangle: W, corners: [W; 3], rim: W, tied: bool, spoke: W) -> W;
}

/// Step 3: replaces the triangles that a new corner destroys by a fan round it. This is also Bowyer and
/// Watson's insertion into any Delaunay triangulation.
///
/// No corner is inside a cavity, so its triangles form a tree. A depth-first walk of that tree meets
/// the rim in clockwise order, and builds the fan as it goes, in the triangles that it has just freed.
/// Until their turn those hold the walk's stack, so it needs no memory of its own.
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
#[doc(alias("Bowyer-Watson", "conflict region"))]
#[derive(Clone, Copy, Debug)]
pub struct Cavity<W> {
    corners: [W; 3],
    side: W,
    spoke: W,
    /// The next triangle of the fan. Unless it is the `last`, it holds the `side`, head and `top` to go on with.
    top: W,
    last: W,
}

impl<W: Word> Cavity<W> {
    /// Starts with the `corners` `[tail, new, head]`, and the `side` from `tail` to `head` to look across.
    /// The fan starts at `spoke`, and ends with the unused triangle `fresh`.
    #[inline(always)]
    pub fn new(corners: [W; 3], side: W, spoke: W, fresh: W) -> Self {
        Self { corners, side, spoke, top: fresh, last: fresh }
    }

    /// Replaces the side at hand by two: `side`, from its tail to the corner `head`, and `later`, from
    /// there to its own head. The fan gains the unused triangle `free`.
    #[inline(always)]
    pub fn split(&mut self, mesh: &mut impl Triangles<W>, [later, side]: [W; 2], head: W, free: W) {
        mesh.store(free, [later, self.corners[2], self.top]);
        (self.side, self.corners[2], self.top) = (side, head, free);
    }

    /// Builds the fan, and returns its last side, which leaves `new` and is still to be linked.
    /// O(m) for m triangles.
    ///
    /// `conflict` gets the corners of a triangle, counter-clockwise with the apex last. It is positive if
    /// the new corner destroys that triangle, and zero if they are tied. A tied triangle stays.
    #[inline(always)]
    pub fn fill<M: Triangles<W>>(
        mut self,
        mesh: &mut M,
        mut conflict: impl FnMut([W; 3]) -> Sign,
    ) -> W {
        loop {
            let Self { corners: [tail, new, head], side, spoke, top, last } = self;
            let apex = mesh.apex(side);
            let verdict = conflict([tail, head, apex]);
            if verdict.is_positive() {
                self.split(mesh, mesh.exits(side), apex, M::triangle_of(side));
                continue;
            }
            let [later, later_head, below] = mesh.load(top);
            let spoke = mesh.set_in_fan(top, [tail, new, head], side, verdict.is_zero(), spoke);
            if top == last {
                return spoke;
            }
            self = Self { corners: [head, new, later_head], side: later, spoke, top: below, last };
        }
    }
}
