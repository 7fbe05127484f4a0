//! Circles, and the centres of circles through three points.

use bytemuck::Zeroable;

use crate::lanes::Lanes;
use crate::real::{Formula, Fusing, Ring, estimate_point_by, offsets, round_point};
use crate::{Point, vectors};

/// A circle, rounded to doubles.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
#[doc(alias("circumcentre", "circumcircle"))]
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

/// Calls `found`, in order, with the label and the [`circumcenter`] of each triangle. It works on several
/// at once, and is a few times faster than one call for each.
#[inline]
pub fn circumcenters(
    triangles: impl Iterator<Item = (usize, [Point; 3])>,
    found: impl FnMut(usize, Option<Point>),
) {
    Batch::<false>::zeroed().solve_all(triangles, found);
}

/// The same, but each is only a disk that holds the centre. It is a few doubles wide, at the size of the centre or
/// of the radius. That never takes exact arithmetic, so it is `None` for a few triangles that do have a centre.
#[inline]
pub fn circumcenter_disks(
    triangles: impl Iterator<Item = (usize, [Point; 3])>,
    found: impl FnMut(usize, Option<Circle>),
) {
    Batch::<true>::zeroed().solve_all(triangles, found);
}

const LANES: usize = 64;

/// Triangles and their centres, with a row for each corner. The centres may be measured from the first corners.
#[derive(Zeroable)]
#[repr(align(64))]
struct Batch<const FROM_CORNER: bool> {
    corners: [[Point; LANES]; 3],
    centers: [Point; LANES],
}

impl Lanes<LANES> for Batch<false> {
    type Input = [Point; 3];
    type Output = Option<Point>;

    #[inline(always)]
    fn set(&mut self, lane: usize, triangle: [Point; 3]) {
        self.put(lane, triangle);
    }

    fn estimate(&mut self) {
        self.estimate_all();
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Option<Point> {
        if self.centers[lane].is_finite() {
            return Some(self.centers[lane]);
        }
        let [a, b, c] = self.triangle(lane);
        circumcenter(a, b, c)
    }
}

impl Lanes<LANES> for Batch<true> {
    type Input = [Point; 3];
    type Output = Option<Circle>;

    #[inline(always)]
    fn set(&mut self, lane: usize, triangle: [Point; 3]) {
        self.put(lane, triangle);
    }

    fn estimate(&mut self) {
        self.estimate_all();
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Option<Circle> {
        let (corner, offset) = (self.corners[0][lane], self.centers[lane]);
        let center = Point::new(corner.x + offset.x, corner.y + offset.y);
        // Both the offset and the sum are correctly rounded.
        let size = center.x.abs() + center.y.abs() + offset.x.abs() + offset.y.abs();
        size.is_finite()
            .then_some(Circle { center, radius: f64::EPSILON * size + f64::MIN_POSITIVE })
    }
}

impl<const FROM_CORNER: bool> Batch<FROM_CORNER> {
    #[inline(always)]
    fn put(&mut self, lane: usize, [a, b, c]: [Point; 3]) {
        let [first, second, third] = &mut self.corners;
        (first[lane], second[lane], third[lane]) = (a, b, c);
    }

    #[inline(never)]
    fn estimate_all(&mut self) {
        vectors::run(
            #[inline(always)]
            |vectors| match vectors.can_fuse() {
                true => self.estimate_by::<true>(),
                false => self.estimate_by::<false>(),
            },
        );
    }

    #[inline(always)]
    fn estimate_by<const FUSED: bool>(&mut self)
    where
        Fusing<FUSED>: Ring,
    {
        for lane in 0..LANES {
            let [a, b, c] = self.triangle(lane);
            let origin = if FROM_CORNER { Point::default() } else { a };
            self.centers[lane] =
                estimate_point_by::<Circumcenter, 4, FUSED>(origin, offsets(a, [b, c]));
        }
    }

    #[inline(always)]
    fn triangle(&self, lane: usize) -> [Point; 3] {
        [self.corners[0][lane], self.corners[1][lane], self.corners[2][lane]]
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
