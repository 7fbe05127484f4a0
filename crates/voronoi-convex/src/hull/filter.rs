//! Discards points that cannot be corners of the hull.

use alloc::vec::Vec;

use predicates::{AsPoint, InputError, Point, Rect};

use crate::interior::{Slabs, box_among, sample_of};
use crate::sites::{Site, visible};

/// The points outside a box that is surrounded, in their order. It checks that all are finite. O(n).
pub(super) fn outside_box<P: AsPoint>(points: &[P]) -> Result<Vec<Site>, InputError> {
    let inner = box_among_points(&sample_of(points, AsPoint::to_point));
    visible(points, |point| inner.surrounds(point))
}

#[inline(never)]
fn box_among_points(sample: &[Point]) -> Rect {
    box_among(sample)
}

/// Keeps the sites that may be corners, in their order. O(n).
pub(super) fn thin(sites: &mut Vec<Site>) {
    if let Some(slabs) = Slabs::of(sites, |site| site.point) {
        sites.retain(|site| !slabs.surround(site.point));
    }
}
