//! The caller's points, whatever their type.

use core::ops::Range;

use predicates::{AsPoint, Point, Rect};

/// The builders read points through a pointer to this, many at a call. So they are compiled once, here,
/// and only these few loops again for each type of point.
pub(crate) trait Input: Sync {
    fn len(&self) -> usize;

    /// The bounding box of some sites.
    fn bounds(&self, sites: Range<usize>) -> Option<Rect>;

    /// Fills `points` with the sites from `first` on.
    fn read(&self, first: usize, points: &mut [Point]);

    /// Fills `points` with the given sites.
    fn gather(&self, sites: &[u32], points: &mut [Point]);
}

impl<P: AsPoint> Input for &[P] {
    fn len(&self) -> usize {
        <[P]>::len(self)
    }

    fn bounds(&self, sites: Range<usize>) -> Option<Rect> {
        Rect::around(self[sites].iter().map(|point| point.to_point()))
    }

    fn read(&self, first: usize, points: &mut [Point]) {
        points.iter_mut().zip(&self[first..]).for_each(|(point, site)| *point = site.to_point());
    }

    fn gather(&self, sites: &[u32], points: &mut [Point]) {
        for (point, &site) in points.iter_mut().zip(sites) {
            *point = self[site as usize].to_point();
        }
    }
}

/// Signs are the same at every scale, but far from 1 the quick filters cannot tell them. So this brings the
/// size of `bounds` near 1 by a power of two, if that is needed and rounds none of the points.
pub(crate) fn rescale(points: &mut [Point], bounds: Rect) {
    const EXPONENT: u64 = 0x7ff << 52;
    let [width, height] = bounds.half_size();
    let unit = f64::from_bits(width.max(height).to_bits() & EXPONENT).max(f64::MIN_POSITIVE);
    let factor = 1.0 / unit;
    let is_exact = |value: f64| value * factor * unit == value;
    if !(1e-30..1e30).contains(&unit) && points.iter().all(|p| is_exact(p.x) & is_exact(p.y)) {
        points.iter_mut().for_each(|point| *point = Point::new(point.x * factor, point.y * factor));
    }
}
