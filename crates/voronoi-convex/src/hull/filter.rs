//! Discards points that cannot be corners of the hull.

use alloc::vec::Vec;

use predicates::{AsPoint, InputError};

use crate::interior::{Slabs, inner_box};
use crate::sites::{Site, visible};

/// The points that may be corners, in their order. It checks that all are finite. O(n).
pub(super) fn candidates<P: AsPoint>(points: &[P]) -> Result<Vec<Site>, InputError> {
    let inner = inner_box(points, AsPoint::to_point);
    let mut sites = visible(points, |point| inner.surrounds(point))?;
    if let Some(slabs) = Slabs::of(&sites, |site| site.point) {
        sites.retain(|site| !slabs.surround(site.point));
    }
    Ok(sites)
}
