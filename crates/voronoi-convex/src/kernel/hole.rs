//! Filling a hole with the Delaunay triangles of its rim: the step of deletion and of order k
//! (Chew, applications 1 and 2).

use alloc::vec::Vec;

use dcel::Triangulation;
use predicates::{Point, Sign, in_circle, orient};
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::ring::Ring;
use crate::Options;

/// Up to this many corners, no order is slow enough to be worth shuffling against.
const FEW_CORNERS: usize = 8;

/// Triangulates the neighbours of a face, of a nearest or an order-k diagram, as if its sites were gone.
///
/// The neighbours need not be convex. But lifted to the paraboloid, and seen from the sites of the
/// face, they are; and the in-circle sign is the same from any point of view. So Chew's algorithm
/// applies as it is. For an unbounded face, the paper tests which neighbours are parted by its open
/// end. Here that end is one more corner, straight above the paraboloid, and needs no test.
#[derive(Clone, Debug)]
pub struct Holes {
    ring: Ring,
    order: Vec<u32>,
    generator: ChaCha8Rng,
}

impl Holes {
    /// Scratch space for any number of holes.
    pub fn new(options: &Options) -> Self {
        Self { ring: Ring::default(), order: Vec::new(), generator: options.generator() }
    }

    /// The triangulation, laid out as by [`triangulate_ring`](super::triangulate_ring), in expected O(m).
    ///
    /// `rim` is counter-clockwise. If `open`, the ring has the further corner `rim.len()` at infinity.
    /// It must have at least three corners in all.
    #[inline]
    pub fn fill(&mut self, rim: &[Point], open: bool) -> &Triangulation {
        // With infinity there from the start, collinear corners never make a triangle of their own.
        self.order.clear();
        self.order.extend(open.then_some(rim.len() as u32).into_iter().chain(0..rim.len() as u32));
        if rim.len() > FEW_CORNERS {
            self.order[usize::from(open)..].shuffle(&mut self.generator);
        }
        self.ring.triangulate(
            &self.order,
            #[inline(always)]
            |corners, new| circle_conflict(rim, corners, rim[new as usize]),
        )
    }
}

/// Positive if `point` destroys a Delaunay triangle, and zero if it is on its circle. A corner that is
/// no index into `points` is at infinity.
#[inline(always)]
pub fn circle_conflict(points: &[Point], [a, b, c]: [u32; 3], point: Point) -> Sign {
    let at = |corner: u32| points.get(corner as usize);
    match (at(a), at(b), at(c)) {
        (Some(&a), Some(&b), Some(&c)) => in_circle(a, b, c, point),
        (Some(from), Some(to), None)
        | (None, Some(from), Some(to))
        | (Some(to), None, Some(from)) => ghost_conflict(from, to, point),
        _ => Sign::Negative,
    }
}

/// The circle of a ghost is the open half-plane to the left of its hull side, and the inside of that side.
#[cold]
#[inline(never)]
fn ghost_conflict(&from: &Point, &to: &Point, point: Point) -> Sign {
    match orient(from, to, point) {
        Sign::Zero if from.compare_xy(point) == point.compare_xy(to) => Sign::Positive,
        Sign::Zero => Sign::Negative,
        side => side,
    }
}
