//! Inserts sites one by one: walks to each, and hands over to the shared kernel.

use alloc::vec::Vec;

use dcel::{Link, PatchView, Triangulation};
use predicates::{Point, orient, scan};
use voronoi_convex::kernel::{circle_conflict, insert_in_triangle};

/// A growing triangulation of some of the distinct `points`, in which a corner is its index among them.
pub(super) struct Inserter<'a> {
    points: &'a [Point],
    mesh: Triangulation,
    unused: [u32; 2],
    /// The corner that went in last, where the next walk starts.
    recent: u32,
    /// The number of triangles looked at so far.
    steps: u64,
}

impl<'a> Inserter<'a> {
    /// Starts with three corners that are not collinear.
    pub(super) fn new(points: &'a [Point], [a, b, c]: [u32; 3]) -> Self {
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
        let unused = [2 * b + 1, 2 * c + 1];
        Self { points, mesh, unused, recent: a, steps: 0 }
    }

    /// The triangulation, once every point is in.
    pub(super) fn finish(mut self) -> Triangulation {
        self.mesh.remove_unused(Vec::from(self.unused));
        self.mesh
    }

    /// Inserts the corners, or gives `None` once the steps of all calls pass `budget`, which each
    /// corner raises by `allowance`.
    pub(super) fn insert(
        &mut self,
        corners: &[u32],
        reach: u32,
        mut budget: u64,
        allowance: u64,
    ) -> Option<()> {
        scan::vectorized(
            #[inline(always)]
            || {
                for &corner in corners {
                    self.insert_one(corner, reach);
                    budget += allowance;
                    if self.steps > budget {
                        return None;
                    }
                }
                Some(())
            },
        )
    }

    #[inline(always)]
    fn insert_one(&mut self, corner: u32, reach: u32) {
        let (points, point) = (self.points, self.points[corner as usize]);
        let mut start = 2 * self.recent + 1;
        if corner.abs_diff(self.recent) > reach {
            start = triangle_near(self.mesh.view(), corner, reach).unwrap_or(start);
        }
        let (side, _) = walk(&self.mesh, points, 3 * start, point, &mut self.steps);
        insert_in_triangle(
            &mut self.mesh,
            corner,
            side,
            [2 * corner, 2 * corner + 1],
            #[inline(always)]
            |corners| {
                self.steps += 1;
                circle_conflict(points, corners, point)
            },
        );
        self.recent = corner;
    }
}

/// A triangle with a corner that is at most `reach` from this one along the curve, and so is near it.
/// It is looked for among those that such corners brought.
#[inline(never)]
fn triangle_near(patch: PatchView<'_>, corner: u32, reach: u32) -> Option<u32> {
    let is_near = |triangle: u32| {
        // A triangle that is not set yet has the same corner three times.
        patch.apexes(triangle).is_some_and(|[a, b, c]| {
            a != b && a.abs_diff(corner).min(b.abs_diff(corner)).min(c.abs_diff(corner)) <= reach
        })
    };
    (1..=2 * reach).find_map(|gap| {
        [(2 * corner).wrapping_sub(gap), 2 * corner + 1 + gap].into_iter().find(|&t| is_near(t))
    })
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
