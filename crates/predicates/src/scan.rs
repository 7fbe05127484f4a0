//! Passes over a slice at the speed of memory, with the widest vectors that the processor has.

use core::ops::ControlFlow;

use crate::screen::Screen;
use crate::{AsPoint, Point, prefetch};

/// Points screened between two branches: one bit of a mask for each.
const BLOCK: usize = u32::BITS as usize;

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
                let mut mask = match <&[P; BLOCK]>::try_from(block) {
                    Ok(whole) => mask_of(whole, &screen),
                    Err(_) => mask_of(block, &screen),
                };
                while mask != 0 {
                    let lane = mask.trailing_zeros() as usize;
                    visit(number * BLOCK + lane, block[lane].to_point())?;
                    mask &= mask - 1;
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
    while let Some((skipped, mut mask)) = first_open(&blocks[number..], screen) {
        number += skipped;
        // On a rising run, the last lane hides all the others.
        let last = mask.ilog2();
        offer(number * BLOCK + last as usize, &mut screen)?;
        mask ^= 1 << last;
        while mask != 0 {
            offer(number * BLOCK + mask.trailing_zeros() as usize, &mut screen)?;
            mask &= mask - 1;
        }
        number += 1;
    }
    let mut rest = points.len() - rest.len()..points.len();
    rest.next_back().into_iter().chain(rest).try_for_each(|index| offer(index, &mut screen))
}

/// The first block that the screen does not hide whole, and the mask of its open lanes.
#[inline]
fn first_open<P: AsPoint>(blocks: &[[P; BLOCK]], screen: impl Screen) -> Option<(usize, u32)> {
    vectorized(
        #[inline(always)]
        move || {
            for (number, block) in blocks.iter().enumerate() {
                fetch_after(block);
                let mask = mask_of(block, &|point| !screen.hides(point));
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
fn mask_of<P: AsPoint>(block: &[P], screen: &impl Fn(Point) -> bool) -> u32 {
    let mut mask = 0;
    for (lane, point) in block.iter().enumerate() {
        mask |= u32::from(screen(point.to_point())) << lane;
    }
    mask
}

/// Runs `work` as compiled for the best instruction set of this processor. Only what is inlined
/// into it gains. The results are the same everywhere, since the compiler fuses no operations.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    crate::vectors::run(
        #[inline(always)]
        |_| work(),
    )
}
