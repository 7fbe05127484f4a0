//! Passes over a slice at the speed of memory, with the widest vectors that the processor has.

use core::array::from_fn;
use core::iter::once;
use core::ops::ControlFlow;

pub use crate::vectors::vectorized;
use crate::{AsPoint, Point, prefetch};

/// Points screened between two branches: one bit of a mask for each.
pub const BLOCK: usize = u32::BITS as usize;

/// A test that may leave any point open, but never hides one wrongly. A closure is one.
pub trait Screen: Copy {
    /// Whether `point` surely does not matter.
    fn hides(&self, point: Point) -> bool;

    /// Whether a whole block surely does not matter, which is quicker to tell than which of its points may.
    #[inline(always)]
    fn hides_all<P: AsPoint>(&self, block: &[P; BLOCK]) -> bool {
        block.iter().fold(true, |all, point| all & self.hides(point.to_point()))
    }

    /// A bit for each point of a block that it does not hide. A screen whose test has a loop can put that outside.
    #[inline(always)]
    fn open<P: AsPoint>(&self, block: &[P; BLOCK]) -> u32 {
        mask_of(block, &|point| !self.hides(point))
    }
}

impl<F: Fn(Point) -> bool + Copy> Screen for F {
    #[inline(always)]
    fn hides(&self, point: Point) -> bool {
        self(point)
    }
}

/// Calls `visit`, in order, with the index and position of each point that `screen` lets through,
/// until `visit` breaks. O(n).
///
/// `screen` runs on several points at once if it is small and has no branches: use `&`, not `&&`.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let points = [[1.0, 5.0], [2.0, -1.0], [3.0, -2.0]];
/// let below = predicates::scan::select(&points, |p| p.y < 0.0, |index, _| ControlFlow::Break(index));
/// assert_eq!(below, ControlFlow::Break(1));
/// ```
#[inline]
pub fn select<P: AsPoint, B>(
    points: &[P],
    screen: impl Fn(Point) -> bool,
    mut visit: impl FnMut(usize, Point) -> ControlFlow<B>,
) -> ControlFlow<B> {
    tally_pass();
    vectorized(
        #[inline(always)]
        || {
            for (number, block) in points.chunks(BLOCK).enumerate() {
                fetch_after(block);
                let mask = match <&[P; BLOCK]>::try_from(block) {
                    Ok(whole) => mask_of(whole, &screen),
                    Err(_) => mask_of(block, &screen),
                };
                for lane in set_bits(mask.into()) {
                    visit(number * BLOCK + lane, block[lane].to_point())?;
                }
            }
            ControlFlow::Continue(())
        },
    )
}

/// Searches for a best point: calls `visit` with the index and position of each point that `screen`
/// does not hide, until `visit` breaks. O(n). As the search learns, `visit` replaces the screen.
///
/// In sorted input every point could beat the one before it. So about sqrt(n) scattered points come
/// first, and the rest are not quite in order: `visit` must break ties by index, and may see a
/// point twice.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use predicates::Point;
///
/// let points: Vec<[i32; 2]> = (0..10_000).map(|i| [0, i]).collect();
/// let below = |height: f64| move |point: Point| point.y <= height;
/// let (mut highest, mut visits) = (0, 0);
/// let _ = predicates::scan::refine(&points, below(f64::MIN), |index, point, screen| {
///     (highest, visits, *screen) = (index, visits + 1, below(point.y));
///     ControlFlow::Continue(())
/// });
/// assert!(highest == 9_999 && visits < 20);
/// ```
#[inline]
pub fn refine<P: AsPoint, S: Screen>(
    points: &[P],
    screen: S,
    mut visit: impl FnMut(usize, Point, &mut S) -> ControlFlow<()>,
) -> ControlFlow<()> {
    refine_with(points, screen, &mut visit)
}

/// The visitor is behind a pointer so that each kind of screen has one copy of the loop.
fn refine_with<P: AsPoint, S: Screen>(
    points: &[P],
    mut screen: S,
    visit: &mut dyn FnMut(usize, Point, &mut S) -> ControlFlow<()>,
) -> ControlFlow<()> {
    tally_pass();
    let mut offer = |index: usize, screen: &mut S| {
        let point = points[index].to_point();
        if screen.hides(point) { ControlFlow::Continue(()) } else { visit(index, point, screen) }
    };
    for index in scattered(points.len()).take(points.len().isqrt() / 2) {
        offer(index, &mut screen)?;
    }
    let (blocks, rest) = points.as_chunks::<BLOCK>();
    let mut number = 0;
    while let Some((skipped, mask)) = first_open(&blocks[number..], &screen) {
        number += skipped;
        last_first(mask).try_for_each(|lane| offer(number * BLOCK + lane, &mut screen))?;
        number += 1;
    }
    let mut rest = points.len() - rest.len()..points.len();
    rest.next_back().into_iter().chain(rest).try_for_each(|index| offer(index, &mut screen))
}

/// Many searches like [`refine`] in one pass, each with its own screen. O(n) for each.
/// `visit` is first given the number of the search. Each point is read once, apart from the scattered ones.
pub fn refine_each<P: AsPoint, S: Screen>(
    points: &[P],
    screens: &mut [S],
    visit: &mut dyn FnMut(usize, usize, Point, &mut S),
) {
    tally_pass();
    let mut search = |index_of: &dyn Fn(usize) -> usize, block: &[Point; BLOCK]| {
        let mut number = 0;
        while let Some((skipped, mask)) = first_screen_open(&screens[number..], block) {
            number += skipped;
            for lane in last_first(mask) {
                if !screens[number].hides(block[lane]) {
                    visit(number, index_of(lane), block[lane], &mut screens[number]);
                }
            }
            number += 1;
        }
    };
    let mut samples = scattered(points.len());
    for _ in 0..(points.len().isqrt() / 2).div_ceil(BLOCK) {
        let indices: [usize; BLOCK] = from_fn(|_| samples.next().unwrap_or(0));
        search(&|lane| indices[lane], &indices.map(|index| points[index].to_point()));
    }
    for start in (0..points.len()).step_by(BLOCK) {
        fetch_after(&points[start..]);
        // The last point fills up the last block.
        let index_of = |lane: usize| (start + lane).min(points.len() - 1);
        search(&index_of, &from_fn(|lane| points[index_of(lane)].to_point()));
    }
}

/// The lanes of a mask that is not zero. On a rising run the last hides all the others, so it comes first.
#[inline(always)]
fn last_first(mask: u32) -> impl Iterator<Item = usize> {
    let last = mask.ilog2();
    once(last as usize).chain(set_bits(u64::from(mask ^ 1 << last)))
}

/// The places of the bits of `mask` that are set, from the lowest.
#[inline(always)]
pub fn set_bits(mut mask: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let place = (mask != 0).then(|| mask.trailing_zeros() as usize % 64);
        mask &= mask.wrapping_sub(1);
        place
    })
}

/// The whole number that is nearest to a value from 0 to 2^32 - 1. Unlike a cast, it is one vector instruction.
#[inline(always)]
pub fn nearest_whole(value: f64) -> u32 {
    // Adding 2^52 leaves it in the low bits.
    (value + 4_503_599_627_370_496.0).to_bits() as u32
}

/// The first screen that does not hide a whole block, and the mask of the lanes that it leaves open.
#[inline]
fn first_screen_open(screens: &[impl Screen], block: &[Point; BLOCK]) -> Option<(usize, u32)> {
    vectorized(
        #[inline(always)]
        move || {
            for (number, screen) in screens.iter().enumerate() {
                if screen.hides_all(block) {
                    continue;
                }
                let mask = screen.open(block);
                if mask != 0 {
                    return Some((number, mask));
                }
            }
            None
        },
    )
}

/// The first block that the screen does not hide whole, and the mask of its open lanes.
#[inline]
fn first_open<P: AsPoint>(blocks: &[[P; BLOCK]], screen: &impl Screen) -> Option<(usize, u32)> {
    vectorized(
        #[inline(always)]
        move || {
            for (number, block) in blocks.iter().enumerate() {
                fetch_after(block);
                // Open blocks come in runs, and asking first would read each of those twice.
                if number > 0 && screen.hides_all(block) {
                    continue;
                }
                let mask = screen.open(block);
                if mask != 0 {
                    return Some((number, mask));
                }
            }
            None
        },
    )
}

/// Endless indices below `count`, of which any first few are spread evenly: the multiples of the
/// golden ratio. They may repeat.
pub fn scattered(count: usize) -> impl Iterator<Item = usize> {
    let fractions = (1_u64..).map(|step| step.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    fractions.map(move |fraction| ((u128::from(fraction) * count as u128) >> 64) as usize)
}

/// Starts to fetch a later block. Left to itself, the processor stops fetching at the end of each page.
#[inline(always)]
fn fetch_after<P>(block: &[P]) {
    const AHEAD: usize = 8 * BLOCK;
    let line = (64 / size_of::<P>().max(1)).max(1);
    (0..BLOCK).step_by(line).for_each(|place| prefetch(block, AHEAD + place));
}

#[inline(always)]
fn tally_pass() {
    #[cfg(feature = "count")]
    crate::count::add_pass();
}

#[inline(always)]
pub(crate) fn mask_of<P: AsPoint>(block: &[P], screen: &impl Fn(Point) -> bool) -> u32 {
    let mut mask = 0;
    for (lane, point) in block.iter().enumerate() {
        mask |= u32::from(screen(point.to_point())) << lane;
    }
    mask
}
