//! Inserts a site into a Delaunay triangulation (Bowyer and Watson).
//!
//! The triangles whose circles hold the site form a *cavity*. It is replaced by a fan from the site
//! to its rim. A site on a circle leaves that triangle alone and marks the side between as tied.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::{Point, Sign, in_circle, orient};

/// What became of a site.
pub(crate) enum Outcome {
    Inserted,
    /// This corner is already at the same place.
    Duplicate(u32),
}

/// A growing triangulation of some of `points`, in which a corner is its index among them.
pub(crate) struct Inserter<'a> {
    points: &'a [Point],
    mesh: Triangulation,
    triangle_count: u32,
    /// A side of a real triangle at the last site, where the next walk starts.
    recent: u32,
    steps: u64,
    /// For each corner on the rim, the new triangle whose outer side ends there. The last is for infinity.
    fan: Vec<u32>,
    scratch: Vec<Scratch>,
}

/// Three lists that grow in step, so that one check makes room in all.
#[derive(Clone, Copy, Default)]
struct Scratch {
    /// A side to look across, from the cavity.
    queued: u32,
    /// A triangle of the cavity.
    dug: u32,
    /// A side of the rim, in the triangle outside it.
    rim: Link,
}

impl<'a> Inserter<'a> {
    /// Starts with three corners that are not collinear.
    pub(crate) fn new(points: &'a [Point], [a, b, c]: [u32; 3]) -> Self {
        let at = |corner: u32| points[corner as usize];
        let ring = if orient(at(a), at(b), at(c)).is_positive() { [a, b, c] } else { [b, a, c] };
        let mut mesh = Triangulation::with_triangles(2 * points.len() - 2);
        mesh.set_triangle(0, ring);
        for side in 0..3 {
            let [from, to, _] = mesh.corners(side);
            mesh.set_ghost(1 + side, [from, to], 1 + (side + 1) % 3);
            mesh.link(side, Link::new(3 * (1 + side), false));
        }
        let (fan, scratch) = (vec![0; points.len() + 1], vec![Scratch::default(); 64]);
        Self { points, mesh, triangle_count: 4, recent: 0, steps: 0, fan, scratch }
    }

    /// The number of triangles looked at so far.
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    pub(crate) fn finish(mut self) -> Triangulation {
        self.mesh.resize(self.triangle_count as usize);
        self.mesh
    }

    #[inline]
    pub(crate) fn insert(&mut self, corner: u32) -> Outcome {
        let point = self.points[corner as usize];
        let side = self.walk_to(point);
        let corners = self.mesh.corners(side);
        if let Some(&equal) =
            corners.iter().find(|&&other| self.points.get(other as usize) == Some(&point))
        {
            self.recent = side;
            return Outcome::Duplicate(equal);
        }
        let rim_length = self.dig(side, point);
        self.fill(corner, rim_length);
        Outcome::Inserted
    }

    /// A side of a triangle that holds `point`, or of a ghost whose hull side it is strictly beyond.
    /// In a Delaunay triangulation, crossing any side that faces the point never leads in a circle.
    #[inline]
    fn walk_to(&mut self, point: Point) -> u32 {
        let mut side = self.recent;
        let [mut tail, mut head, _] =
            self.mesh.corners(side).map(|corner| self.points[corner as usize]);
        if orient(tail, head, point).is_negative() {
            (side, tail, head) = (self.mesh.twin(side), head, tail);
        }
        loop {
            self.steps += 1;
            let next = Triangulation::next(side);
            let Some(&apex) = self.points.get(self.mesh.head(next) as usize) else { return side };
            if orient(head, apex, point).is_negative() {
                (side, tail) = (self.mesh.twin(next), apex);
            } else if orient(apex, tail, point).is_negative() {
                (side, head) = (self.mesh.twin(Triangulation::previous(side)), apex);
            } else {
                return side;
            }
        }
    }

    /// Lists the cavity round the triangle of `side`, and its rim. Returns the length of the rim.
    ///
    /// No corner is inside a cavity, so its triangles form a tree and none is reached twice. Whether
    /// a triangle belongs is a coin toss to the processor, so both outcomes are written down and only
    /// the lengths of the lists depend on it.
    #[inline]
    fn dig(&mut self, side: u32, point: Point) -> usize {
        let first = side / 3;
        self.scratch[0].dug = first;
        for (entry, side) in self.scratch.iter_mut().zip(3 * first..3 * first + 3) {
            entry.queued = self.mesh.twin(side);
        }
        let (mut looked, mut dug) = (0, 1);
        while looked < 2 * dug + 1 {
            if self.scratch.len() < 2 * dug + 3 {
                self.scratch.resize(4 * dug, Scratch::default());
            }
            let side = self.scratch[looked].queued;
            let verdict = self.conflict(self.mesh.corners(side), point);
            self.scratch[2 * dug + 1].queued = self.mesh.twin(Triangulation::next(side));
            self.scratch[2 * dug + 2].queued = self.mesh.twin(Triangulation::previous(side));
            self.scratch[dug].dug = side / 3;
            self.scratch[looked + 1 - dug].rim = Link::new(side, verdict.is_zero());
            dug += usize::from(verdict.is_positive());
            looked += 1;
        }
        self.steps += looked as u64;
        dug + 2
    }

    /// Positive if `point` destroys the triangle, and zero if it is on its circle.
    #[inline(always)]
    fn conflict(&self, [a, b, c]: [u32; 3], point: Point) -> Sign {
        let at = |corner: u32| self.points.get(corner as usize);
        match (at(a), at(b), at(c)) {
            (Some(&a), Some(&b), Some(&c)) => in_circle(a, b, c, point),
            (Some(&from), Some(&to), None)
            | (None, Some(&from), Some(&to))
            | (Some(&to), None, Some(&from)) => ghost_conflict(from, to, point),
            _ => Sign::Negative,
        }
    }

    /// Joins `corner` to the rim, in the triangles of the cavity and two new ones.
    #[inline]
    fn fill(&mut self, corner: u32, rim_length: usize) {
        let entries = &mut self.scratch[..rim_length];
        entries[rim_length - 2].dug = self.triangle_count;
        entries[rim_length - 1].dug = self.triangle_count + 1;
        self.triangle_count += 2;
        let infinity = self.points.len();
        for &Scratch { dug: triangle, rim, .. } in entries.iter() {
            let [from, to, _] = self.mesh.corners(rim.side());
            self.mesh.set_triangle(triangle, [from, corner, to]);
            self.mesh.link(3 * triangle, rim);
            self.fan[infinity.min(from as usize)] = triangle;
            if from.max(to) != Triangulation::INFINITY {
                self.recent = 3 * triangle;
            }
        }
        for &Scratch { dug: triangle, .. } in entries.iter() {
            let neighbor = self.fan[infinity.min(self.mesh.head(3 * triangle + 2) as usize)];
            self.mesh.link(3 * triangle + 2, Link::new(3 * neighbor + 1, false));
        }
    }
}

/// The circle of a ghost is the open half-plane to the left of its hull side, and the inside of that side.
#[inline(never)]
fn ghost_conflict(from: Point, to: Point, point: Point) -> Sign {
    match orient(from, to, point) {
        Sign::Zero if from.compare_xy(point) == point.compare_xy(to) => Sign::Positive,
        Sign::Zero => Sign::Negative,
        side => side,
    }
}
