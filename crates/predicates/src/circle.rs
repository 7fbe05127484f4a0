//! Circles, and the centres of circles through three points.

use crate::arithmetic::{Formula, Ring, estimate_point, offsets, round_point};
use crate::{Point, scan};

/// A circle, rounded to doubles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    /// The centre.
    pub center: Point,
    /// The radius.
    pub radius: f64,
}

/// The centre of the circle through three points, or `None` if they are collinear.
///
/// Each coordinate is the double nearest to the true one (infinite beyond the range of doubles), so
/// any three points of one circle, in any order, give the same bits.
pub fn circumcenter(a: Point, b: Point, c: Point) -> Option<Point> {
    // The centres of a grid often lie halfway between two doubles, which only the exact stage could
    // tell. Its triangles have a horizontal and a vertical side, and those give the answer at once.
    let sides = [(a, b), (b, c), (c, a)];
    let horizontal = sides.iter().find(|(p, q)| p.y == q.y && p.x != q.x);
    let vertical = sides.iter().find(|(p, q)| p.x == q.x && p.y != q.y);
    if let (Some(&(p, q)), Some(&(r, s))) = (horizontal, vertical) {
        return Some(Point::new(p.midpoint(q).x, r.midpoint(s).y));
    }
    round_point::<Circumcenter, 4>(a, offsets(a, [b, c]))
}

/// The [`circumcenter`] of each triangle, in order. It works on several at once, and is a few times
/// faster than one call for each.
pub fn circumcenters(
    triangles: impl Iterator<Item = [Point; 3]>,
) -> impl Iterator<Item = Option<Point>> {
    let mut triangles = triangles.fuse();
    let mut batch = Batch { corners: [[0.0; LANES]; 6], centers: [[0.0; LANES]; 2] };
    let mut ready = 0..0;
    core::iter::from_fn(move || {
        if ready.is_empty() {
            ready = 0..batch.fill(&mut triangles);
        }
        ready.next().map(|lane| batch.center(lane))
    })
}

const LANES: usize = 64;

/// Triangles and their centres, with a row for each coordinate.
struct Batch {
    corners: [[f64; LANES]; 6],
    centers: [[f64; LANES]; 2],
}

impl Batch {
    /// Takes up to [`LANES`] triangles, estimates their centres, and returns how many it took.
    #[inline(never)]
    fn fill(&mut self, triangles: &mut impl Iterator<Item = [Point; 3]>) -> usize {
        let mut filled = 0;
        for (lane, [a, b, c]) in (0..LANES).zip(triangles) {
            for (row, value) in self.corners.iter_mut().zip([a.x, a.y, b.x, b.y, c.x, c.y]) {
                row[lane] = value;
            }
            filled += 1;
        }
        scan::vectorized(
            #[inline(always)]
            || self.estimate(),
        );
        filled
    }

    #[inline(always)]
    fn triangle(&self, lane: usize) -> [Point; 3] {
        let corner = |row: usize| Point::new(self.corners[row][lane], self.corners[row + 1][lane]);
        [corner(0), corner(2), corner(4)]
    }

    #[inline(always)]
    fn estimate(&mut self) {
        for lane in 0..LANES {
            let [a, b, c] = self.triangle(lane);
            let center = estimate_point::<Circumcenter, 4>(a, offsets(a, [b, c]));
            (self.centers[0][lane], self.centers[1][lane]) = (center.x, center.y);
        }
    }

    #[inline]
    fn center(&self, lane: usize) -> Option<Point> {
        let estimate = Point::new(self.centers[0][lane], self.centers[1][lane]);
        if estimate.is_finite() {
            return Some(estimate);
        }
        let [a, b, c] = self.triangle(lane);
        circumcenter(a, b, c)
    }
}

/// The centre of the circle through the origin and two points.
pub(crate) struct Circumcenter;

impl Formula<4, 3> for Circumcenter {
    const DEGREE: u32 = 3;

    #[inline(always)]
    fn evaluate<T: Ring>([ax, ay, bx, by]: [T; 4]) -> [T; 3] {
        let (a, b, cross) = (ax * ax + ay * ay, bx * bx + by * by, ax * by - ay * bx);
        [a * by - b * ay, b * ax - a * bx, cross + cross]
    }
}
