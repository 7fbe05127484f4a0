//! Point location between changes.

use alloc::collections::BTreeSet;
use alloc::vec;
use core::cmp::Ordering;
use core::ops::Bound::{Excluded, Unbounded};

use dcel::Sites;
use predicates::{AsPoint, Point, compare_distance};

use super::{DynamicVoronoi, Placed, Shape};

/// Point location in a [`DynamicVoronoi`] as it is now.
///
/// It reads like a [`PointLocator`](dcel::PointLocator), but a changing diagram has no handles for
/// its faces, so it answers only with sites.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour"))]
#[derive(Clone, Copy, Debug)]
pub struct DynamicLocator<'a>(&'a DynamicVoronoi);

impl DynamicVoronoi {
    /// Point location. Nothing is built, so this takes O(1), and can be called after every change.
    pub fn locator(&self) -> DynamicLocator<'_> {
        DynamicLocator(self)
    }
}

impl DynamicLocator<'_> {
    /// The nearest site, exactly, or `None` if there are no sites or `query` is not finite. Of several
    /// at the same distance it is the lowest.
    ///
    /// It walks as an [insertion](DynamicVoronoi::insert) does: about n^(1/3) steps on evenly spread
    /// sites, and O(n) at worst. Collinear sites take at most 64 searches of O(log n).
    pub fn site(&self, query: impl AsPoint) -> Option<usize> {
        let query = Some(query.to_point()).filter(|query| query.is_finite())?;
        let site = match &self.0.shape {
            Shape::Plane(mesh) => mesh.nearest(&self.0.points, query),
            Shape::Line(line) => nearest_on_line(line, query)?,
        };
        Some(site as usize)
    }

    /// The same site as a list, as [`PointLocator::sites`](dcel::PointLocator::sites) gives it.
    pub fn sites(&self, query: impl AsPoint) -> Option<Sites<'static>> {
        Some(Sites::owned(vec![self.site(query)? as u32]))
    }
}

/// Along a line the distance falls and then rises. A set can be searched only by key, so this
/// bisects the doubles between its ends.
fn nearest_on_line(line: &BTreeSet<Placed>, query: Point) -> Option<u32> {
    let (mut low, mut high) = (line.first()?, line.last()?);
    while low != high {
        let (from, to) = (low.point, high.point);
        let point = if from.x == to.x {
            Point::new(from.x, halfway(from.y, to.y))
        } else {
            Point::new(halfway(from.x, to.x), f64::INFINITY)
        };
        let cut = Placed { point, site: u32::MAX };
        let before = line.range(..=cut).next_back()?;
        let after = line.range((Excluded(cut), Unbounded)).next()?;
        match compare_distance(query, before.point, after.point) {
            Ordering::Less => high = before,
            Ordering::Greater => low = after,
            Ordering::Equal => return Some(before.site.min(after.site)),
        }
    }
    Some(low.site)
}

/// The middle one of the doubles from `low` up to, but not including, `high`.
fn halfway(low: f64, high: f64) -> f64 {
    let rank = |value: f64| value.abs().to_bits() as i64 * if value < 0.0 { -1 } else { 1 };
    let middle = rank(low).midpoint(rank(high) - 1);
    f64::from_bits(middle.unsigned_abs()).copysign(middle as f64)
}
