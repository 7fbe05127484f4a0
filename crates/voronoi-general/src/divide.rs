//! Guibas and Stolfi's divide and conquer: triangulate the left and right halves, then stitch them
//! together from the bottom up.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::{Point, in_circle, orient};

/// The Delaunay triangulation of distinct points that are sorted by x, then y.
pub(crate) fn triangulate(points: &[Point]) -> Triangulation {
    if points.len() < 2 {
        return Triangulation::default();
    }
    let mut graph = Graph { points, arcs: Vec::with_capacity(6 * points.len()), free: Vec::new() };
    let [leftmost, _] = graph.build(0, points.len() as u32);
    graph.into_triangulation(leftmost)
}

/// One direction of an edge. The other is at the index with the last bit flipped.
#[derive(Clone, Copy)]
struct Arc {
    origin: u32,
    counter_clockwise: u32,
    clockwise: u32,
}

/// A plane graph whose faces need not be triangles yet.
struct Graph<'a> {
    points: &'a [Point],
    arcs: Vec<Arc>,
    /// Edges that were deleted.
    free: Vec<u32>,
}

impl Graph<'_> {
    /// Triangulates the corners `start..end`, of which there are at least two. Returns the hull arcs
    /// that leave the leftmost counter-clockwise and the rightmost clockwise. It recurses log2(n) deep.
    fn build(&mut self, start: u32, end: u32) -> [u32; 2] {
        if end - start > 3 {
            let middle = start.midpoint(end);
            let (left, right) = (self.build(start, middle), self.build(middle, end));
            return self.stitch(left, right);
        }
        let first = self.add_edge(start, start + 1);
        if end - start == 2 {
            return [first, first ^ 1];
        }
        let second = self.add_edge(start + 1, start + 2);
        self.insert_after(first ^ 1, second);
        let turn = orient(self.from(first), self.from(second), self.to(second));
        match (!turn.is_zero()).then(|| self.connect(second, first)) {
            Some(third) if turn.is_negative() => [third ^ 1, third],
            _ => [first, second ^ 1],
        }
    }

    fn stitch(
        &mut self,
        [mut leftmost, mut left]: [u32; 2],
        [mut right, mut rightmost]: [u32; 2],
    ) -> [u32; 2] {
        // Slide down to the common tangent below both halves.
        loop {
            if self.is_left_of(left, self.from(right)) {
                left = self.next(left);
            } else if self.is_left_of(right ^ 1, self.from(left)) {
                right = self.arc(right ^ 1).counter_clockwise;
            } else {
                break;
            }
        }
        let mut base = self.connect(right ^ 1, left);
        if self.arc(left).origin == self.arc(leftmost).origin {
            leftmost = base ^ 1;
        }
        if self.arc(right).origin == self.arc(rightmost).origin {
            rightmost = base;
        }
        loop {
            let left = self.candidate(base, base ^ 1, |arc| arc.counter_clockwise);
            let right = self.candidate(base, base, |arc| arc.clockwise);
            base = match (left, right) {
                (None, None) => return [leftmost, rightmost],
                (Some(left), Some(right)) if !self.destroys(base, left, right) => {
                    self.connect(base ^ 1, left ^ 1)
                }
                (Some(left), None) => self.connect(base ^ 1, left ^ 1),
                (_, Some(right)) => self.connect(right, base ^ 1),
            };
        }
    }

    /// The arc from one end of `base` to the corner that could join it next. Deletes those in the way.
    fn candidate(&mut self, base: u32, end: u32, turn: impl Fn(Arc) -> u32) -> Option<u32> {
        let mut arc = turn(self.arc(end));
        if !self.is_left_of(base ^ 1, self.to(arc)) {
            return None;
        }
        loop {
            let following = turn(self.arc(arc));
            if following == end || !self.destroys(base, arc, following) {
                return Some(arc).filter(|&arc| self.is_left_of(base ^ 1, self.to(arc)));
            }
            self.delete_edge(arc);
            arc = following;
        }
    }

    /// Whether the end of `rival` is inside the circle through `base` and the end of `arc`.
    fn destroys(&self, base: u32, arc: u32, rival: u32) -> bool {
        in_circle(self.to(base), self.from(base), self.to(arc), self.to(rival)).is_positive()
    }

    fn into_triangulation(self, leftmost: u32) -> Triangulation {
        const UNSET: u32 = u32::MAX;
        let mut mesh = Triangulation::with_triangles(2 * self.points.len() - 2);
        let mut sides = vec![UNSET; self.arcs.len()];
        let heads = |arc: u32| self.arc(arc ^ 1).origin;
        // The outer face runs clockwise, so the ghost that follows each is the one made before it.
        let outside = core::iter::successors(Some(leftmost ^ 1), |&arc| {
            Some(self.next(arc)).filter(|&next| next != leftmost ^ 1)
        });
        let ghosts = outside.clone().count() as u32;
        for (ghost, arc) in (0..).zip(outside) {
            mesh.set_ghost(ghost, [heads(arc), heads(arc ^ 1)], (ghost + ghosts - 1) % ghosts);
            sides[arc as usize] = 3 * ghost;
        }
        let arcs = (0..self.arcs.len() as u32).filter(|&arc| self.arc(arc).origin != Self::DELETED);
        let mut triangle = ghosts;
        for arc in arcs.clone() {
            if sides[arc as usize] == UNSET {
                let ring = [arc, self.next(arc), self.next(self.next(arc))];
                mesh.set_triangle(triangle, ring.map(heads));
                (3 * triangle..).zip(ring).for_each(|(side, arc)| sides[arc as usize] = side);
                triangle += 1;
            }
        }
        for arc in arcs.filter(|arc| arc % 2 == 0) {
            let [side, twin] = [arc, arc ^ 1].map(|arc| sides[arc as usize]);
            let [apex, opposite] = [arc, arc ^ 1].map(|arc| self.to(self.next(arc)));
            let tied = side.min(twin) >= 3 * ghosts
                && in_circle(self.from(arc), self.to(arc), apex, opposite).is_zero();
            mesh.link(side, Link::new(twin, tied));
        }
        mesh
    }
}

/// Steps and edits, which know nothing of Delaunay.
impl Graph<'_> {
    const DELETED: u32 = u32::MAX;

    fn arc(&self, arc: u32) -> Arc {
        self.arcs[arc as usize]
    }

    fn from(&self, arc: u32) -> Point {
        self.points[self.arc(arc).origin as usize]
    }

    fn to(&self, arc: u32) -> Point {
        self.from(arc ^ 1)
    }

    /// The arc that follows round the face on the left.
    fn next(&self, arc: u32) -> u32 {
        self.arc(arc ^ 1).clockwise
    }

    fn is_left_of(&self, arc: u32, point: Point) -> bool {
        orient(self.from(arc), self.to(arc), point).is_positive()
    }

    /// A new edge that touches no other.
    fn add_edge(&mut self, from: u32, to: u32) -> u32 {
        let arc = self.free.pop().unwrap_or(self.arcs.len() as u32);
        let alone = |origin: u32, arc: u32| Arc { origin, counter_clockwise: arc, clockwise: arc };
        let pair = [alone(from, arc), alone(to, arc ^ 1)];
        match self.arcs.get_mut(arc as usize..arc as usize + 2) {
            Some(reused) => reused.copy_from_slice(&pair),
            None => self.arcs.extend(pair),
        }
        arc
    }

    /// A new edge from the end of `before` to the start of `after`, across the face on their left.
    fn connect(&mut self, before: u32, after: u32) -> u32 {
        let arc = self.add_edge(self.arc(before ^ 1).origin, self.arc(after).origin);
        self.insert_after(self.next(before), arc);
        self.insert_after(after, arc ^ 1);
        arc
    }

    /// Puts `new` next after `old`, counter-clockwise round their origin.
    fn insert_after(&mut self, old: u32, new: u32) {
        let following = self.arc(old).counter_clockwise;
        self.join(old, new);
        self.join(new, following);
    }

    fn delete_edge(&mut self, arc: u32) {
        for half in [arc, arc ^ 1] {
            self.join(self.arc(half).clockwise, self.arc(half).counter_clockwise);
            self.arcs[half as usize].origin = Self::DELETED;
        }
        self.free.push(arc & !1);
    }

    fn join(&mut self, first: u32, second: u32) {
        self.arcs[first as usize].counter_clockwise = second;
        self.arcs[second as usize].clockwise = first;
    }
}
