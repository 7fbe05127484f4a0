//! Finds ground that is surrounded by the input, so that what lies there can be discarded.
//!
//! Take a point with a whole site in each of the four open quadrants round it. It is inside their
//! hull; and from anywhere, in any Lp metric, one of those four is farther than it. Both filters rest
//! on that alone. They only compare coordinates, so they are exact at every scale.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, Rect, Segment};

/// A box that surrounds no point.
pub const NOWHERE: Rect = Rect { min: Point::new(0.0, 0.0), max: Point::new(0.0, 0.0) };

/// A site, as the filters see it.
pub trait Extent: Copy {
    /// Below this many sites, building a hull is quicker than filtering.
    const FEW: usize;
    /// Whether its box is always a point, which saves half of the work.
    const IS_POINT: bool;

    /// Whether no coordinate is NaN or infinite.
    fn is_finite(self) -> bool;

    /// Its bounding box.
    fn bounds(self) -> Rect;
}

impl Extent for Point {
    const FEW: usize = 128;
    const IS_POINT: bool = true;

    #[inline]
    fn is_finite(self) -> bool {
        Point::is_finite(self)
    }

    #[inline]
    fn bounds(self) -> Rect {
        Rect { min: self, max: self }
    }
}

impl Extent for Segment {
    const FEW: usize = 64;
    const IS_POINT: bool = false;

    #[inline]
    fn is_finite(self) -> bool {
        Segment::is_finite(self)
    }

    #[inline]
    fn bounds(self) -> Rect {
        self.from.bounds().including(self.to)
    }
}

/// A box, perhaps empty, that has a sampled site beyond each of its corners. O(sqrt(n)).
pub fn inner_box<T: Copy, E: Extent>(items: &[T], site: impl Fn(T) -> E) -> Rect {
    box_among(&sample_of(items, site))
}

pub(crate) fn sample_of<T: Copy, E: Extent>(items: &[T], site: impl Fn(T) -> E) -> Vec<E> {
    // Short runs share cache lines. About 4 sqrt(n) of them balance sampling against what is kept.
    let runs = items.chunks((items.len().isqrt() / 4).max(E::FEW / 2));
    let sample = runs.flat_map(|run| run.iter().take(4)).map(|&item| site(item));
    sample.filter(|site| site.is_finite()).collect()
}

pub(crate) fn box_among<E: Extent>(sample: &[E]) -> Rect {
    let Some(all) = Rect::around(sample.iter().map(|site| site.bounds().min)) else {
        return NOWHERE;
    };
    // Any four sites give a correct box. Those that are extreme along the diagonals give a large one.
    let [width, height] = all.half_size();
    // Of a site beyond a corner, what counts is the corner of its own box that faces inwards.
    let extreme = |facing: usize, x: f64, y: f64| {
        let (x, y) = (x / width, y / height);
        let reach = |point: Point| x * point.x + y * point.y;
        let corners = sample.iter().map(|site| {
            if E::IS_POINT { site.bounds().min } else { site.bounds().corners()[facing] }
        });
        // A new best is rare, so a branch is quicker than to wait for each comparison.
        let mut best = (f64::NEG_INFINITY, None);
        for point in corners {
            if reach(point) > best.0 || best.1.is_none() {
                core::hint::cold_path();
                best = (reach(point), Some(point));
            }
        }
        best.1.unwrap_or_default()
    };
    let (sw, se) = (extreme(2, -1.0, -1.0), extreme(3, 1.0, -1.0));
    let (ne, nw) = (extreme(0, 1.0, 1.0), extreme(1, -1.0, 1.0));
    Rect {
        min: Point::new(sw.x.max(nw.x), sw.y.max(se.y)),
        max: Point::new(se.x.min(ne.x), nw.y.min(ne.y)),
    }
}

/// Vertical slabs, each with the range of y that has whole sites above and below it, both to the
/// left and to the right. This follows any outline, where a box fits only some.
#[derive(Debug)]
pub struct Slabs {
    left: f64,
    density: f64,
    ranges: Vec<[f64; 2]>,
}

impl Slabs {
    const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

    /// The slabs of some finite sites, or `None` if they are too few to be worth it. O(n).
    pub fn of<T, E: Extent>(items: &[T], site: impl Fn(&T) -> E) -> Option<Self> {
        if items.len() < E::FEW {
            return None;
        }
        let boxes = items.iter().map(|item| site(item).bounds());
        let count = (8 * items.len() / E::FEW).min(256 * E::FEW);
        // Sites beyond the sampled bounds fall in the end slabs.
        let sample = items.iter().step_by(items.len() / E::FEW);
        let sampled = Rect::around(sample.map(|item| site(item).bounds().min))?;
        let density = count as f64 / 2.0 / sampled.half_size()[0];
        let mut slabs = Self { left: sampled.min.x, density, ranges: vec![Self::EMPTY; count] };
        let widen =
            |[low, high]: [f64; 2], [top, bottom]: [f64; 2]| [low.min(top), high.max(bottom)];

        // The lowest top and the highest bottom of the sites that end in each slab, or start there.
        let mut ending = slabs.ranges.clone();
        let mut starting = if E::IS_POINT { Vec::new() } else { ending.clone() };
        for Rect { min, max } in boxes {
            let add = |span: &mut [f64; 2]| *span = widen(*span, [max.y, min.y]);
            add(&mut ending[slabs.index(max)]);
            if !E::IS_POINT {
                add(&mut starting[slabs.index(min)]);
            }
        }
        let starting = if E::IS_POINT { &ending } else { &starting };

        let mut seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(&ending) {
            (*range, seen) = (seen, widen(seen, span));
        }
        seen = Self::EMPTY;
        for (range, &span) in slabs.ranges.iter_mut().zip(starting).rev() {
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

    /// Whether there is surely a whole site in each quadrant round `point`. O(1).
    #[inline]
    pub fn surround(&self, point: Point) -> bool {
        let [low, high] = self.ranges[self.index(point)];
        (low < point.y) & (point.y < high)
    }
}
