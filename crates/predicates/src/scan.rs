//! Passes over a slice at the speed of memory, with the widest vectors that the processor has.

use core::ops::ControlFlow;

use crate::{AsPoint, Point};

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
    vectorized(
        #[inline(always)]
        || {
            for (number, block) in points.chunks(BLOCK).enumerate() {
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

#[inline(always)]
fn mask_of<P: AsPoint>(block: &[P], screen: &impl Fn(Point) -> bool) -> u32 {
    let mut mask = 0;
    for (lane, point) in block.iter().enumerate() {
        mask |= u32::from(screen(point.to_point())) << lane;
    }
    mask
}

/// Runs `work` as compiled for the best instruction set of this processor. Only what is inlined
/// into it gains. The results are the same everywhere, since no operations are fused.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(work)
}
