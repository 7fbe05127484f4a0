//! Guibas and Stolfi's divide and conquer: triangulate the left and right halves, then stitch them
//! together from the bottom up.
//!
//! Their quad-edges are not needed, since every edge that comes or goes borders the outside, and the
//! outside is a ring of ghost triangles. An *outer* side is one whose apex is at infinity. Those run
//! clockwise round what is built so far, and a corner may come up more than once on the way.

use core::ops::Range;

use dcel::{Link, Patch, Triangulation};
use predicates::{Point, Sign, in_circle, orient};

const INFINITY: u32 = Triangulation::INFINITY;

/// The Delaunay triangulation of distinct points that are sorted by x, then y.
pub(crate) fn triangulate(points: &[Point]) -> Triangulation {
    triangulate_sorted(points, |[a, b, c]| orient(a, b, c), |[a, b, c, d]| in_circle(a, b, c, d))
}

/// The Delaunay triangulation of points of any kind, such as those that doubles do not hold. O(n log n).
///
/// They must be distinct, and sorted by x, then y. Corner i is point i. The two signs must be exact, and
/// mean what those of [`orient`](fn@orient) and [`in_circle`](fn@in_circle) do.
pub fn triangulate_sorted<P: Copy + PartialEq>(
    points: &[P],
    orient: impl Fn([P; 3]) -> Sign,
    in_circle: impl Fn([P; 4]) -> Sign,
) -> Triangulation {
    if points.len() < 2 {
        return Triangulation::default();
    }
    let mut mesh = Triangulation::with_triangles(2 * points.len() - 2);
    if let Some(whole) = mesh.patches(2 * points.len()).next() {
        Builder::new(points, orient, in_circle, whole, 0).triangulate(0..points.len() as u32);
    }
    mesh
}

/// Triangulates, or merges triangulations, within a patch.
pub(crate) struct Builder<'a, P, O, C> {
    points: &'a [P],
    orient: O,
    in_circle: C,
    mesh: Patch<'a>,
    /// The next triangle that is free.
    used: u32,
}

impl<'a, P: Copy + PartialEq, O: Fn([P; 3]) -> Sign, C: Fn([P; 4]) -> Sign> Builder<'a, P, O, C> {
    /// It takes its triangles from `first_free` on.
    pub(crate) fn new(
        points: &'a [P],
        orient: O,
        in_circle: C,
        mesh: Patch<'a>,
        first_free: u32,
    ) -> Self {
        Self { points, orient, in_circle, mesh, used: first_free }
    }

    /// Triangulates two or more sorted corners, with two triangles for each but one. Returns an outer side.
    pub(crate) fn triangulate(&mut self, corners: Range<u32>) -> u32 {
        let first = self.used;
        let outer = self.build(corners.start, corners.end);
        for side in 3 * first..3 * self.used {
            if self.twin(side) < side {
                self.mark_tie(side);
            }
        }
        outer
    }

    /// Merges two finished triangulations that a line parts, with two more triangles, and returns an outer side.
    ///
    /// Each is given by an `outer` side unless it is a lone corner. Along some axis across the line, `facing` are
    /// the last corner of the first and the first corner of the second.
    pub(crate) fn merge_marking_ties(&mut self, outer: [Option<u32>; 2], facing: [u32; 2]) -> u32 {
        let base = self.bridge(outer, facing);
        self.stitch::<true>(base)
    }

    /// The corners of the hull that has an outer side.
    pub(crate) fn hull(&self, first: u32) -> impl Iterator<Item = u32> {
        let following = move |&side: &u32| Some(self.following(side)).filter(|&side| side != first);
        core::iter::successors(Some(first), following).map(|side| self.tail(side))
    }

    /// Triangulates the corners `start..end`, of which there are at least two, and returns an outer side.
    /// It recurses log2(n) deep.
    fn build(&mut self, start: u32, end: u32) -> u32 {
        if end - start > 3 {
            let middle = start.midpoint(end);
            let (left, right) = (self.build(start, middle), self.build(middle, end));
            let base = self.bridge([Some(left), Some(right)], [middle - 1, middle]);
            return self.stitch::<false>(base);
        }
        let [ab, ba] = self.add_edge(start, start + 1);
        self.chain(ba, ab);
        if end - start == 2 {
            self.chain(ab, ba);
            return ab;
        }
        let [bc, cb] = self.add_edge(start + 1, start + 2);
        [[ab, bc], [bc, cb], [cb, ba]].into_iter().for_each(|[from, to]| self.chain(from, to));
        match (self.orient)([start, start + 1, start + 2].map(|corner| self.at(corner))) {
            turn if turn.is_positive() => self.cut_off(ab, bc),
            turn if turn.is_negative() => self.cut_off(cb, ba),
            _ => ab,
        }
    }

    /// Joins two halves by their common tangent below, and returns its upper side.
    #[inline(always)]
    fn bridge(
        &mut self,
        [mut left, mut right]: [Option<u32>; 2],
        [mut from, mut to]: [u32; 2],
    ) -> u32 {
        while let Some(side) = left.filter(|&side| self.tail(side) != from) {
            left = Some(self.following(side));
        }
        while let Some(side) = right.filter(|&side| self.head(side) != to) {
            right = Some(self.preceding(side));
        }
        loop {
            if let Some(side) = left.filter(|&side| self.faces(side, to)) {
                (left, from) = (Some(self.following(side)), self.head(side));
            } else if let Some(side) = right.filter(|&side| self.faces(side, from)) {
                (right, to) = (Some(self.preceding(side)), self.tail(side));
            } else {
                break;
            }
        }
        let (before, after) =
            (left.map(|side| self.preceding(side)), right.map(|side| self.following(side)));
        let [upper, lower] = self.add_edge(from, to);
        self.chain(before.unwrap_or(lower), upper);
        self.chain(upper, after.unwrap_or(lower));
        self.chain(right.unwrap_or(upper), lower);
        self.chain(lower, left.unwrap_or(upper));
        upper
    }

    /// Fills the gap above `base`, and returns the common tangent on top.
    fn stitch<const MARKS_TIES: bool>(&mut self, mut base: u32) -> u32 {
        let (mut from, mut to) = (self.at(self.tail(base)), self.at(self.head(base)));
        loop {
            let left = self.candidate::<true>(self.preceding(base), from, to);
            let right = self.candidate::<false>(self.following(base), from, to);
            let is_beaten = |corner: P| {
                right.is_some_and(|(_, rival)| {
                    (self.in_circle)([from, to, corner, rival]).is_positive()
                })
            };
            match (left.filter(|&(_, corner)| !is_beaten(corner)), right) {
                (Some((side, corner)), _) => (base, from) = (self.cut_off(side, base), corner),
                (None, Some((side, corner))) => (base, to) = (self.cut_off(base, side), corner),
                (None, None) => return base,
            }
            if MARKS_TIES {
                Triangulation::others(self.twin(base))
                    .into_iter()
                    .for_each(|side| self.mark_tie(side));
            }
        }
    }

    /// The corner that could join the base `from`, `to` next on its `LEFT` or right, with the outer side
    /// between them. `side` is the one that adjoins the base there now. Deletes the edges in the way.
    #[inline(always)]
    fn candidate<const LEFT: bool>(&mut self, mut side: u32, from: P, to: P) -> Option<(u32, P)> {
        let is_above = |this: &Self, corner: P| (this.orient)([from, to, corner]).is_positive();
        let first = self.at(if LEFT { self.tail(side) } else { self.head(side) });
        if !is_above(self, first) {
            return None;
        }
        let mut corner = first;
        while let Some(&beyond) = self.points.get(self.mesh.apex(self.twin(side)) as usize)
            && (self.in_circle)([from, to, corner, beyond]).is_positive()
        {
            (side, corner) = (self.delete_edge(side)[usize::from(LEFT)], beyond);
        }
        (corner == first || is_above(self, corner)).then_some((side, corner))
    }

    /// Notes whether the triangles on both sides of a side have the same circle.
    #[inline(always)]
    fn mark_tie(&mut self, side: u32) {
        let (twin, [next, previous]) = (self.twin(side), Triangulation::others(side));
        let at = |side: u32| self.points.get(self.mesh.apex(side) as usize).copied();
        if let (Some(a), Some(b), Some(c), Some(d)) = (at(side), at(next), at(previous), at(twin)) {
            self.mesh.link(side, Link::new(twin, (self.in_circle)([a, b, c, d]).is_zero()));
        }
    }

    fn at(&self, corner: u32) -> P {
        self.points[corner as usize]
    }

    /// Whether a corner is strictly beyond an outer side.
    fn faces(&self, side: u32, corner: u32) -> bool {
        let [tail, head] = Triangulation::others(side).map(|side| self.mesh.apex(side));
        (self.orient)([self.at(tail), self.at(head), self.at(corner)]).is_positive()
    }
}

/// Steps and edits on outer sides, which know nothing of Delaunay.
impl<P, O, C> Builder<'_, P, O, C> {
    #[inline(always)]
    fn twin(&self, side: u32) -> u32 {
        self.mesh.view().twin(side)
    }

    fn tail(&self, side: u32) -> u32 {
        self.mesh.apex(Triangulation::next(side))
    }

    fn head(&self, side: u32) -> u32 {
        self.mesh.apex(Triangulation::previous(side))
    }

    fn following(&self, side: u32) -> u32 {
        Triangulation::next(self.twin(Triangulation::next(side)))
    }

    fn preceding(&self, side: u32) -> u32 {
        Triangulation::previous(self.twin(Triangulation::previous(side)))
    }

    #[inline(always)]
    fn link(&mut self, side: u32, twin: u32) {
        self.mesh.link(side, Link::new(twin, false));
    }

    /// Makes `second` follow `first`.
    fn chain(&mut self, first: u32, second: u32) {
        self.link(Triangulation::next(first), Triangulation::previous(second));
    }

    /// The two sides of a new edge, still to be chained. The first runs `from`, `to`.
    fn add_edge(&mut self, from: u32, to: u32) -> [u32; 2] {
        let first = self.used;
        self.used += 2;
        for (side, apex) in (3 * first..).zip([INFINITY, from, to, INFINITY, to, from]) {
            self.mesh.set_apex(side, apex);
        }
        self.link(3 * first, 3 * first + 3);
        [3 * first, 3 * first + 3]
    }

    /// Makes a real triangle of two sides in a row, and returns the outer side that closes it.
    #[inline(always)]
    fn cut_off(&mut self, first: u32, second: u32) -> u32 {
        let ([first_next, first_previous], [second_next, second_previous]) =
            (Triangulation::others(first), Triangulation::others(second));
        let (before, across) = (self.twin(first_previous), self.twin(second));
        self.mesh.set_apex(first, self.mesh.apex(second_previous));
        self.mesh.set_apex(second_next, self.mesh.apex(first_next));
        self.link(first_next, across);
        self.link(first_previous, second);
        self.link(second_previous, before);
        second
    }

    /// Opens the real triangle behind an outer side, and returns the two that take its place, in order.
    #[inline(always)]
    fn delete_edge(&mut self, side: u32) -> [u32; 2] {
        let twin = self.twin(side);
        let ([next, previous], [twin_next, second]) =
            (Triangulation::others(side), Triangulation::others(twin));
        let (after, across) = (self.twin(next), self.twin(twin_next));
        self.mesh.set_apex(previous, self.mesh.apex(twin));
        self.mesh.set_apex(second, INFINITY);
        self.link(side, across);
        self.link(twin, after);
        self.link(next, twin_next);
        [side, second]
    }
}
