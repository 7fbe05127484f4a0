//! Discards points that cannot be corners of the hull.
//!
//! A point with another in each of the four open quadrants round it is inside the hull. Both filters
//! rest on that alone. They only compare coordinates, so they are exact at every scale.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use predicates::{AsPoint, InputError, Point, Rect, scan};

use super::Site;

/// Below this many points, sorting is quicker than filtering.
const FEW: usize = 128;

/// The points that may be corners, in their order. It checks that all are finite. O(n).
pub(super) fn candidates<P: AsPoint>(points: &[P]) -> Result<Vec<Site>, InputError> {
    let inner = inner_box(points);
    let mut sites = Vec::new();
    // No box surrounds a NaN or an infinity, so this one pass finds them too.
    let scanned = scan::select(
        points,
        |point| !inner.surrounds(point),
        |index, point| {
            sites.push(Site { point, index });
            if point.is_finite() { ControlFlow::Continue(()) } else { ControlFlow::Break(index) }
        },
    );
    if let ControlFlow::Break(index) = scanned {
        return Err(InputError::NotFinite { index });
    }
    if let Some(slabs) = Slabs::of(&sites) {
        sites.retain(|site| !slabs.surround(site.point));
    }
    Ok(sites)
}

/// A box, perhaps empty, that has a sampled point beyond each of its corners.
fn inner_box<P: AsPoint>(points: &[P]) -> Rect {
    // Short runs share cache lines. About 4 sqrt(n) of them balance sampling against what is kept.
    let runs = points.chunks((points.len().isqrt() / 4).max(FEW / 2));
    let sample = runs.flat_map(|run| run.iter().take(4)).map(|point| point.to_point());
    let sample: Vec<Point> = sample.filter(|point| point.is_finite()).collect();
    let Some(bounds) = Rect::around(sample.iter().copied()) else {
        return Rect { min: Point::default(), max: Point::default() };
    };
    // Any four points give a correct box. Those that are extreme along the diagonals give a large one.
    let [width, height] = bounds.half_size();
    let extreme = |x: f64, y: f64| {
        let (x, y) = (x / width, y / height);
        let reach = |point: Point| x * point.x + y * point.y;
        sample
            .iter()
            .fold(sample[0], |best, &point| if reach(point) > reach(best) { point } else { best })
    };
    let [sw, se, ne, nw] =
        [extreme(-1.0, -1.0), extreme(1.0, -1.0), extreme(1.0, 1.0), extreme(-1.0, 1.0)];
    Rect {
        min: Point::new(sw.x.max(nw.x), sw.y.max(se.y)),
        max: Point::new(se.x.min(ne.x), nw.y.min(ne.y)),
    }
}

/// Vertical slabs, each with the range of y that has points above and below it both to the left and
/// to the right. This follows any outline, where a box fits only some.
struct Slabs {
    left: f64,
    density: f64,
    ranges: Vec<[f64; 2]>,
}

impl Slabs {
    const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

    fn of(sites: &[Site]) -> Option<Self> {
        let points = sites.iter().map(|site| site.point);
        if points.len() < FEW {
            return None;
        }
        let count = (points.len() / 16).min(1 << 15);
        // Points beyond the sampled bounds fall in the end slabs.
        let bounds = Rect::around(points.clone().step_by(points.len() / FEW))?;
        let density = count as f64 / 2.0 / bounds.half_size()[0];
        let mut slabs = Self { left: bounds.min.x, density, ranges: vec![Self::EMPTY; count] };
        let widen =
            |[low, high]: [f64; 2], [bottom, top]: [f64; 2]| [low.min(bottom), high.max(top)];
        let mut spans = slabs.ranges.clone();
        for point in points {
            let span = &mut spans[slabs.index(point)];
            *span = widen(*span, [point.y; 2]);
        }
        let mut seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(&spans) {
            (*range, seen) = (seen, widen(seen, span));
        }
        seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(&spans).rev() {
            (*range, seen) = ([range[0].max(seen[0]), range[1].min(seen[1])], widen(seen, span));
        }
        Some(slabs)
    }

    /// Never falls as x rises, however it rounds, so a lower slab is strictly to the left.
    /// (A density of zero or infinity gives a NaN only where the index, 0, is right for that.)
    #[inline]
    fn index(&self, point: Point) -> usize {
        (((point.x - self.left) * self.density) as u32 as usize).min(self.ranges.len() - 1)
    }

    #[inline]
    fn surround(&self, point: Point) -> bool {
        let [low, high] = self.ranges[self.index(point)];
        (low < point.y) & (point.y < high)
    }
}
