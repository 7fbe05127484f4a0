//! Discards points that cannot be corners of the hull.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use predicates::{AsPoint, InputError, scan};

use super::Site;
use crate::interior::{Slabs, inner_box};

/// The points that may be corners, in their order. It checks that all are finite. O(n).
pub(super) fn candidates<P: AsPoint>(points: &[P]) -> Result<Vec<Site>, InputError> {
    let inner = inner_box(points, AsPoint::to_point);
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
    if let Some(slabs) = Slabs::of(&sites, |site| site.point) {
        sites.retain(|site| !slabs.surround(site.point));
    }
    Ok(sites)
}
