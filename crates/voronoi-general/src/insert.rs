//! Inserts a site into a Delaunay triangulation: walks to it, and hands over to the shared kernel.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::{Point, orient};
use voronoi_convex::kernel::{Cavity, circle_conflict};

/// What became of a site.
pub(crate) enum Outcome {
    Inserted,
    /// This corner is already at the same place.
    Duplicate(u32),
}

/// A growing triangulation of some of `points`, in which a corner is its index among them.
///
/// Corner `c` brings the triangles `2 c` and `2 c + 1`, so neighbours along the curve that the points
/// are sorted by are neighbours in memory too.
pub(crate) struct Inserter<'a> {
    points: &'a [Point],
    mesh: Triangulation,
    unused: Vec<u32>,
    /// A side of a triangle at the last site, where the next walk starts.
    recent: u32,
    steps: u64,
    cavity: Cavity,
}

impl<'a> Inserter<'a> {
    /// Starts with three corners that are not collinear.
    pub(crate) fn new(points: &'a [Point], [a, b, c]: [u32; 3]) -> Self {
        let at = |corner: u32| points[corner as usize];
        let ring = if orient(at(a), at(b), at(c)).is_positive() { [a, b, c] } else { [b, a, c] };
        let mut mesh = Triangulation::with_triangles(2 * points.len());
        let first = 2 * a + 1;
        mesh.set_triangle(first, ring);
        for side in 3 * first..3 * first + 3 {
            let [from, to, _] = mesh.corners(side);
            mesh.set_ghost(2 * from, [from, to], 2 * to);
            mesh.link(side, Link::new(3 * (2 * from), false));
        }
        let unused = vec![2 * b + 1, 2 * c + 1];
        Self { points, mesh, unused, recent: 3 * first, steps: 0, cavity: Cavity::default() }
    }

    /// The number of triangles looked at so far.
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// The triangulation, once every point has been offered.
    pub(crate) fn finish(mut self) -> Triangulation {
        self.mesh.remove_unused(self.unused);
        self.mesh
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, corner: u32) -> Outcome {
        let (points, fresh) = (self.points, [2 * corner, 2 * corner + 1]);
        let point = points[corner as usize];
        let (side, on_border) = walk(&self.mesh, points, self.recent, point, &mut self.steps);
        let is_equal = |other: &u32| points.get(*other as usize) == Some(&point);
        if on_border && let Some(equal) = self.mesh.corners(side).into_iter().find(is_equal) {
            self.recent = side;
            self.unused.extend(fresh);
            return Outcome::Duplicate(equal);
        }
        self.cavity.insert_in_triangle(
            &mut self.mesh,
            corner,
            side,
            fresh,
            #[inline(always)]
            |corners| {
                self.steps += 1;
                circle_conflict(points, corners, point)
            },
        );
        self.recent = 3 * fresh[1];
        Outcome::Inserted
    }
}

/// Walks from `side` to a triangle that holds `point`, or to a ghost whose hull side it is strictly
/// beyond. Returns a side of it, and false if the point is surely none of its corners.
///
/// In a Delaunay triangulation, crossing any side that faces the point never leads in a circle.
#[inline(always)]
pub(crate) fn walk(
    mesh: &Triangulation,
    points: &[Point],
    mut side: u32,
    point: Point,
    steps: &mut u64,
) -> (u32, bool) {
    let at = |corner: u32| points.get(corner as usize).copied();
    let (mut tail, mut head) = loop {
        let [tail, head, _] = mesh.corners(side);
        match (at(tail), at(head)) {
            (Some(tail), Some(head)) => break (tail, head),
            _ => side = Triangulation::next(side),
        }
    };
    let turn = orient(tail, head, point);
    if turn.is_negative() || (turn.is_zero() && at(mesh.apex(side)).is_none()) {
        (side, tail, head) = (mesh.twin(side), head, tail);
    }
    loop {
        *steps += 1;
        let Some(apex) = at(mesh.apex(side)) else { return (side, false) };
        let [right, left] = mesh.exits(side);
        let onward = orient(head, apex, point);
        if onward.is_negative() {
            (side, tail) = (right, apex);
            continue;
        }
        let back = orient(apex, tail, point);
        if !back.is_negative() {
            // A corner is on two sides, so on one of these.
            return (side, onward.is_zero() || back.is_zero());
        }
        (side, head) = (left, apex);
    }
}
