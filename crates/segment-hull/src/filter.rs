//! Discards segments that are never the farthest, in any of the metrics.
//!
//! From anywhere, some site is farther than a point of their [interior](voronoi_convex::interior), and
//! so than any segment that ends in that point.

use alloc::vec::Vec;

use predicates::{AsSegment, Rect, Segment, scan};
use voronoi_convex::interior::{Extent, NOWHERE, Slabs, inner_box};

use crate::Error;
use crate::error::MAX_SEGMENTS;

/// Segments screened between two branches: one bit of a mask for each.
const BLOCK: usize = u32::BITS as usize;

/// A segment and its place in the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Site {
    pub(crate) segment: Segment,
    pub(crate) index: u32,
}

/// The segments that may be on the hull, in their order. It checks the input too. O(n).
pub(crate) fn candidates<S: AsSegment>(segments: &[S], filter: bool) -> Result<Vec<Site>, Error> {
    match segments.len() {
        0 => return Err(Error::Empty),
        count if count > MAX_SEGMENTS => return Err(Error::TooMany { count }),
        _ => {}
    }
    let filter = filter && segments.len() >= Segment::FEW;
    let inner = if filter { inner_box(segments, AsSegment::to_segment) } else { NOWHERE };
    let mut sites = outside(segments, inner);
    if let Some(site) = sites.iter().find(|site| !site.segment.is_finite()) {
        return Err(Error::NotFinite { index: site.index as usize });
    }
    if filter && let Some(slabs) = Slabs::of(&sites, |site| site.segment) {
        sites.retain(|site| !site.segment.ends().into_iter().any(|end| slabs.surround(end)));
    }
    Ok(sites)
}

/// The segments that have no end in a box, or that are not finite. One vector pass.
fn outside<S: AsSegment>(segments: &[S], inner: Rect) -> Vec<Site> {
    let mut sites = Vec::new();
    scan::vectorized(
        #[inline(always)]
        || {
            for (number, block) in segments.chunks(BLOCK).enumerate() {
                let mut mask = match <&[S; BLOCK]>::try_from(block) {
                    Ok(whole) => mask_of(whole, inner),
                    Err(_) => mask_of(block, inner),
                };
                while mask != 0 {
                    let lane = mask.trailing_zeros() as usize;
                    let index = (number * BLOCK + lane) as u32;
                    sites.push(Site { segment: block[lane].to_segment(), index });
                    mask &= mask - 1;
                }
            }
        },
    );
    sites
}

#[inline(always)]
fn mask_of<S: AsSegment>(block: &[S], inner: Rect) -> u32 {
    let mut mask = 0;
    for (lane, segment) in block.iter().enumerate() {
        let segment = segment.to_segment();
        let is_inside = inner.surrounds(segment.from) | inner.surrounds(segment.to);
        mask |= u32::from(!(is_inside & segment.is_finite())) << lane;
    }
    mask
}
