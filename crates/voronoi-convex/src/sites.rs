//! The passes that pick a few sites out of many, for the hull and the enclosing circle.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use predicates::{AsPoint, InputError, Point, scan, threads};

/// A point with its index in the input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(crate) struct Site {
    pub(crate) point: Point,
    pub(crate) index: usize,
}

impl Site {
    pub(crate) fn of<P: AsPoint>(points: &[P], index: usize) -> Self {
        Self { point: points[index].to_point(), index }
    }
}

/// The points that are not `hidden`, in their order. A point that is not finite must never be hidden, so
/// that this one pass finds those too.
#[inline]
pub(crate) fn visible<P: AsPoint>(
    points: &[P],
    hidden: impl Fn(Point) -> bool,
) -> Result<Vec<Site>, InputError> {
    let mut sites = Vec::new();
    let scanned = scan::select(
        points,
        |point| !hidden(point),
        |index, point| {
            sites.push(Site { point, index });
            if point.is_finite() { ControlFlow::Continue(()) } else { ControlFlow::Break(index) }
        },
    );
    scanned.break_value().map_or(Ok(sites), |index| Err(InputError::NotFinite { index }))
}

/// Does `work` on a share of the points for each thread, and joins the results. `shift` gives a result the
/// indices of the whole list.
pub(crate) fn in_shares<P: AsPoint, R: Send>(
    points: &[P],
    work: impl Fn(&[P]) -> Result<R, InputError> + Sync,
    shift: impl Fn(R, usize) -> R + Sync,
    join: impl Fn(R, R) -> R + Sync,
) -> Result<R, InputError> {
    // A shorter pass is over before another thread has woken.
    let share = threads::share(points.len(), 1 << 17);
    let part = |(number, chunk)| match work(chunk) {
        Ok(result) => Ok(shift(result, number * share)),
        Err(InputError::NotFinite { index }) => {
            Err(InputError::NotFinite { index: number * share + index })
        }
        Err(other) => Err(other),
    };
    threads::reduce(points.chunks(share).enumerate(), part, |a, b| Ok(join(a?, b?)))
        .unwrap_or(Err(InputError::Empty))
}
