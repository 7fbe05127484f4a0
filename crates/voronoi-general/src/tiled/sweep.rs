//! A first triangulation of a tile, by Žalik's advancing front.
//!
//! The points come from left to right. The *front* is the right border of what is triangulated, and
//! rises from its first corner to its last. A new point is joined to the side at its own height, and
//! then the acute notches beside it are filled. Wider notches are left for the points to come, which
//! is why most triangles are Delaunay already.
//!
//! ```text
//!      \                  \
//!       o                  o
//!      /                  / \
//!     o          ->      o---p       p is joined to the side below the notch, and fills the notch.
//!      \      p           \ /
//!       o                  o
//! ```
//!
//! No step needs a sign. A new point is right of both ends of its side, and an acute notch is left of both
//! its neighbours, so each triangle has area whatever the rounding.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::cold_path;
use core::mem::replace;

use predicates::{Point, orient, scan};

use super::flips::{Flipper, LONGEST_LIST};
use super::front::Front;
use super::mesh::{Arrays, Corner, Side, TileMesh};

const FAR: Corner = Corner::FAR;

/// The flips may take this many tests for each point. Evenly spread points need about six.
const TESTS_A_POINT: usize = 80;

/// The search of the front may take this many steps for each point.
const STEPS_A_POINT: usize = 64;

/// The memory in which tiles are triangulated, one after another.
pub(super) struct Sweep {
    mesh: TileMesh,
    front: Box<Front>,
    flipper: Flipper,
    /// The corners that were above or below all before them, which make up the left border.
    outermost: Vec<Corner>,
}

/// The triangles so far, and the sides that they share.
struct Growth<'a> {
    mesh: &'a mut Arrays,
    shared: &'a mut [Side; LONGEST_LIST],
    shared_count: usize,
    /// The first side of the next triangle.
    end: Side,
}

impl Sweep {
    pub(super) fn new() -> Self {
        let mut mesh = TileMesh { arrays: bytemuck::zeroed_box(), end: 0, ties: Vec::new() };
        mesh.arrays.points[FAR.index()] = Point::new(f64::NAN, f64::NAN);
        Self { mesh, front: bytemuck::zeroed_box(), flipper: Flipper::new(), outermost: Vec::new() }
    }

    /// The Delaunay triangulation of two or more distinct points that are sorted by x, then y. It takes
    /// O(n), and so gives up on points that do not suit it, such as those along a curve.
    pub(super) fn triangulate(&mut self, points: &[Point]) -> Option<&TileMesh> {
        let Self { mesh, front, flipper, outermost } = self;
        mesh.arrays.points[..points.len()].copy_from_slice(points);
        outermost.clear();
        let (arrays, shared) = (&mut *mesh.arrays, &mut flipper.lists.doubtful);
        let mut growth = scan::vectorized(
            #[inline(always)]
            || advance(front, points, arrays, shared, outermost),
        )?;
        // The border of a curve has most of its points, and would be filled with fans that take long to mend.
        if usize::from(growth.end) / 4 < points.len() / 4 {
            return None;
        }
        growth.close(front, outermost);
        let Growth { end, shared_count, .. } = growth;
        mesh.end = end;
        flipper.legalize(mesh, shared_count, TESTS_A_POINT * points.len())?;
        Some(mesh)
    }
}

/// Sweeps over all the points.
#[inline(always)]
fn advance<'a>(
    front: &mut Front,
    points: &[Point],
    mesh: &'a mut Arrays,
    shared: &'a mut [Side; LONGEST_LIST],
    outermost: &mut Vec<Corner>,
) -> Option<Growth<'a>> {
    let mut growth = Growth { mesh, shared, shared_count: 0, end: 0 };
    let mut budget = STEPS_A_POINT * points.len();
    front.start(points);
    for new in (1..points.len()).map(Corner::new) {
        let (point, mut low) = (*growth.mesh.point(new), front.somewhat_below(new));
        let mut high = front[low].above;
        while growth.mesh.point(high).y <= point.y {
            (low, high, budget) = (high, front[high].above, budget.checked_sub(1)?);
        }
        let [mut from_low, mut to_high] = if low == FAR || high == FAR {
            cold_path();
            outermost.push(new);
            [stand_in(new); 2]
        } else {
            let first = growth.add([new, high, low]);
            growth.share(first, front[low].inner);
            [first | 1, first | 2]
        };
        // The point of the corner at infinity makes this false, which ends each loop.
        let is_acute = |mesh: &Arrays, notch: Corner, beyond: Corner| {
            let (notch, beyond) = (mesh.point(notch), mesh.point(beyond));
            (point.x - notch.x) * (beyond.x - notch.x)
                > -((point.y - notch.y) * (beyond.y - notch.y))
        };
        while let beyond = front[high].above
            && is_acute(growth.mesh, high, beyond)
        {
            to_high = growth.fill([new, high, beyond], [to_high, front[high].inner]);
            front.forget(replace(&mut high, beyond));
        }
        while let beyond = front[low].below
            && is_acute(growth.mesh, low, beyond)
        {
            from_low = growth.fill([beyond, low, new], [front[beyond].inner, from_low]);
            front.forget(replace(&mut low, beyond));
        }
        front.insert([low, new, high], [from_low, to_high]);
    }
    Some(growth)
}

/// A spare side, for the one that joins an outermost corner to the front and has nothing on its left yet.
#[inline(always)]
fn stand_in(outermost: Corner) -> Side {
    4 * outermost.index() as Side + 3
}

impl Growth<'_> {
    /// Adds a triangle, and returns its first side.
    #[inline(always)]
    fn add(&mut self, [a, b, c]: [Corner; 3]) -> Side {
        let first = self.end & !3;
        self.mesh.set_apex(first, a);
        self.mesh.set_apex(first | 1, b);
        self.mesh.set_apex(first | 2, c);
        self.end += 4;
        first
    }

    #[inline(always)]
    fn share(&mut self, new: Side, old: Side) {
        self.mesh.link(new, old);
        self.shared[self.shared_count % LONGEST_LIST] = new;
        self.shared_count += 1;
    }

    /// Fills the notch between two sides of the border, and returns the side that takes their place.
    #[inline(always)]
    fn fill(&mut self, [from, notch, to]: [Corner; 3], [before, after]: [Side; 2]) -> Side {
        let first = self.add([notch, from, to]);
        self.share(first | 1, after);
        self.share(first | 2, before);
        first
    }

    /// Fills the rest of the hull, up the front and then down the left border, and rings it with ghosts.
    fn close(&mut self, front: &Front, outermost: &[Corner]) {
        let mut ghosts =
            self.wrap(&Vec::from_iter(front.corners()), &|_, from, _| front[from].inner);
        let height = self.mesh.points[0].y;
        let (mut border, lower): (Vec<_>, Vec<_>) =
            outermost.iter().partition(|&&corner| self.mesh.point(corner).y >= height);
        border.reverse();
        border.extend([Corner::new(0)].into_iter().chain(lower));
        ghosts.extend(self.wrap(&border, &|mesh, from, to| mesh.twin(stand_in(from.max(to)))));
        for [earlier, later] in dcel::sides(&ghosts) {
            self.mesh.link(later + 1, earlier + 2);
        }
    }

    /// Graham's scan along a `border` that is monotone in y, whose `inner` sides are on its left. Returns the
    /// outer side of a ghost for each side that is left.
    fn wrap(
        &mut self,
        border: &[Corner],
        inner: &dyn Fn(&Arrays, Corner, Corner) -> Side,
    ) -> Vec<Side> {
        let mut hull: Vec<(Corner, Corner, Side)> = Vec::new();
        for &[mut from, to] in border.array_windows() {
            let mut side = inner(self.mesh, from, to);
            while let Some(&(before, _, earlier)) = hull.last()
                && let [a, b, c] = [before, from, to].map(|corner| *self.mesh.point(corner))
                && orient(a, b, c).is_negative()
            {
                (from, side) = (before, self.fill([before, from, to], [earlier, side]));
                hull.pop();
            }
            hull.push((from, to, side));
        }
        let ghost = |(from, to, side)| {
            let outer = self.add([FAR, to, from]);
            self.mesh.link(outer, side);
            outer
        };
        hull.into_iter().map(ghost).collect()
    }
}
