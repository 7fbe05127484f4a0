//! Discards segments that are never the farthest, in any of the metrics.
//!
//! Take a point with a whole segment in each of the four open quadrants round it. From anywhere, one
//! of those four is farther than the point, and so than any segment that ends in the point. Both
//! filters rest on that alone. They only compare coordinates, so they are exact at every scale.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{AsSegment, Point, Rect, Segment, scan};

use crate::Error;
use crate::error::MAX_SEGMENTS;

/// Below this many segments, building is quicker than filtering.
const FEW: usize = 64;

/// Segments screened between two branches: one bit of a mask for each.
const BLOCK: usize = u32::BITS as usize;

const NOWHERE: Rect = Rect { min: Point::new(0.0, 0.0), max: Point::new(0.0, 0.0) };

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
    let inner = if filter && segments.len() >= FEW { inner_box(segments) } else { NOWHERE };
    let mut sites = outside(segments, inner);
    if let Some(site) = sites.iter().find(|site| !site.segment.is_finite()) {
        return Err(Error::NotFinite { index: site.index as usize });
    }
    if filter && let Some(slabs) = Slabs::of(&sites) {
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

fn bounds(Segment { from, to }: Segment) -> Rect {
    Rect { min: from, max: from }.including(to)
}

/// A box, perhaps empty, that has a sampled segment beyond each of its corners.
fn inner_box<S: AsSegment>(segments: &[S]) -> Rect {
    let runs = segments.chunks((segments.len().isqrt() / 4).max(FEW / 2));
    let sample = runs.flat_map(|run| run.iter().take(4)).map(|segment| segment.to_segment());
    let sample: Vec<Rect> = sample.filter(|segment| segment.is_finite()).map(bounds).collect();
    let Some(all) = Rect::around(sample.iter().map(|rect| rect.center())) else { return NOWHERE };
    let [width, height] = all.half_size();
    // Of a segment beyond a corner, what counts is the corner of its own box that faces inwards.
    let extreme = |facing: usize, x: f64, y: f64| {
        let (x, y) = (x / width, y / height);
        let reach = |point: Point| x * point.x + y * point.y;
        let corners = sample.iter().map(|rect| rect.corners()[facing]);
        let best =
            corners.reduce(|best, point| if reach(point) > reach(best) { point } else { best });
        best.unwrap_or_default()
    };
    let [sw, se, ne, nw] = [
        extreme(2, -1.0, -1.0),
        extreme(3, 1.0, -1.0),
        extreme(0, 1.0, 1.0),
        extreme(1, -1.0, 1.0),
    ];
    Rect {
        min: Point::new(sw.x.max(nw.x), sw.y.max(se.y)),
        max: Point::new(se.x.min(ne.x), nw.y.min(ne.y)),
    }
}

/// Vertical slabs, each with the range of y that has whole segments above and below it, both to the
/// left and to the right. This follows any outline, where a box fits only some.
struct Slabs {
    left: f64,
    density: f64,
    ranges: Vec<[f64; 2]>,
}

impl Slabs {
    const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

    fn of(sites: &[Site]) -> Option<Self> {
        if sites.len() < FEW {
            return None;
        }
        let count = (sites.len() / 8).min(1 << 14);
        let sampled =
            Rect::around(sites.iter().step_by(sites.len() / FEW).map(|site| site.segment.from))?;
        let density = count as f64 / 2.0 / sampled.half_size()[0];
        let mut slabs = Self { left: sampled.min.x, density, ranges: vec![Self::EMPTY; count] };
        let widen =
            |[low, high]: [f64; 2], [top, bottom]: [f64; 2]| [low.min(top), high.max(bottom)];
        let (mut ending, mut starting) = (slabs.ranges.clone(), slabs.ranges.clone());
        for Rect { min, max } in sites.iter().map(|site| bounds(site.segment)) {
            for span in [&mut starting[slabs.index(min)], &mut ending[slabs.index(max)]] {
                *span = widen(*span, [max.y, min.y]);
            }
        }
        let mut seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(&ending) {
            (*range, seen) = (seen, widen(seen, span));
        }
        seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(&starting).rev() {
            (*range, seen) = ([range[0].max(seen[0]), range[1].min(seen[1])], widen(seen, span));
        }
        Some(slabs)
    }

    /// Never falls as x rises, however it rounds, so a lower slab is strictly to the left.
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
