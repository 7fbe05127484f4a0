//! Points that are the corners of a convex polygon.

use alloc::vec::Vec;

use dcel::sort_xy;
use predicates::{
    AsPoint, Point, PolygonError, Sign, convex_winding, is_convex, orient, surely_strictly_convex,
};

/// Points that are known to be the corners of a convex polygon, in order.
///
/// ```
/// use voronoi_convex::{ConvexPolygon, Options, PolygonError};
///
/// let kite = [[0.0, 0.0], [3.0, -1.0], [6.0, 0.0], [3.0, 1.0]];
/// let polygon = ConvexPolygon::new(&kite)?;
/// assert!(polygon.nearest(&Options::default()).delaunay_edges().any(|edge| edge == [1, 3]));
/// assert!(polygon.farthest(&Options::default()).delaunay_edges().any(|edge| edge == [0, 2]));
///
/// let dart = [[0.0, 0.0], [3.0, 0.5], [6.0, 0.0], [3.0, 1.0]];
/// assert_eq!(ConvexPolygon::new(&dart).err(), Some(PolygonError::Reflex { index: 1 }));
/// # Ok::<(), PolygonError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ConvexPolygon<'a, P> {
    pub(crate) points: &'a [P],
    winding: Sign,
    /// Whether it is known that no corner is straight or repeated.
    strict: bool,
}

impl<'a, P: AsPoint> ConvexPolygon<'a, P> {
    /// Checks the corners, in O(n). They may run either way. A corner may be straight, repeat the
    /// one before it, or close the ring. Collinear points count as convex in any order.
    ///
    /// # Errors
    ///
    /// [`PolygonError`] names a corner that is not finite, turns the wrong way or is on a second lap.
    /// There must be at least one.
    pub fn new(points: &'a [P]) -> Result<Self, PolygonError> {
        Self::strict(points).map_or_else(
            || Ok(Self { points, winding: convex_winding(points)?, strict: false }),
            Ok,
        )
    }

    /// Like [`new`](Self::new), but it does not say what is wrong, and so gives up on most lists in O(1).
    pub fn detect(points: &'a [P]) -> Option<Self> {
        Self::strict(points)
            .or_else(|| Some(Self { points, winding: is_convex(points)?, strict: false }))
    }

    fn strict(points: &'a [P]) -> Option<Self> {
        Some(Self { points, winding: surely_strictly_convex(points)?, strict: true })
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    /// Each side that has length, counter-clockwise, with its number; or `None` if the polygon is flat.
    pub(crate) fn sides(&self) -> Option<impl Iterator<Item = (u32, [Point; 2])>> {
        let count = self.points.len() as u32;
        let side = move |step: u32| {
            let site = if self.winding.is_positive() { step } else { count - 1 - step };
            let (from, to) =
                (self.point(site), self.point(if site + 1 == count { 0 } else { site + 1 }));
            (from != to)
                .then_some((site, if self.winding.is_positive() { [from, to] } else { [to, from] }))
        };
        (!self.winding.is_zero()).then(|| (0..count).filter_map(side))
    }

    /// The sites without repeats, counter-clockwise; or along their line if they are collinear.
    pub(crate) fn ring(&self) -> Vec<u32> {
        let mut ring: Vec<u32> = (0..self.points.len() as u32).collect();
        if self.winding.is_zero() {
            let mut sorted: Vec<_> =
                self.points.iter().map(|point| point.to_point()).zip(0..).collect();
            sort_xy(&mut sorted);
            ring.iter_mut().zip(sorted).for_each(|(place, (_, site))| *place = site);
        }
        if !self.strict {
            ring.dedup_by(|a, b| self.point(*a) == self.point(*b));
        }
        if ring.len() > 1 && self.point(ring[0]) == self.point(ring[ring.len() - 1]) {
            ring.pop();
        }
        if self.winding.is_negative() {
            ring.reverse();
        }
        ring
    }

    /// The same without the straight corners.
    pub(crate) fn strict_ring(&self) -> Vec<u32> {
        if self.winding.is_zero() {
            // Of equal points, `min_by` finds the first.
            let sites = 0..self.points.len() as u32;
            let order = |a: &u32, b: &u32| self.point(*a).compare_xy(self.point(*b));
            let ends = [sites.clone().min_by(order), sites.min_by(|a, b| order(b, a))];
            let mut ends: Vec<u32> = ends.into_iter().flatten().collect();
            ends.dedup();
            return ends;
        }
        let ring = self.ring();
        if self.strict {
            return ring;
        }
        let before = ring.last().into_iter().chain(&ring);
        let after = ring[1..].iter().chain(ring.first());
        let turns = before.zip(&ring).zip(after);
        let strict = turns.filter(|&((&a, &b), &c)| {
            !orient(self.point(a), self.point(b), self.point(c)).is_zero()
        });
        strict.map(|((_, &site), _)| site).collect()
    }

    fn point(&self, site: u32) -> Point {
        self.points[site as usize].to_point()
    }
}
