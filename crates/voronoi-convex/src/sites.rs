//! The passes that pick a few sites out of many, for the hull and the enclosing circle.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use predicates::{AsPoint, InputError, Point, scan, threads};

/// A point with its index in the input.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(crate) struct Site {
    pub(crate) point: Point,
    pub(crate) index: usize,
}

impl AsPoint for Site {
    #[inline]
    fn to_point(self) -> Point {
        self.point
    }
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

/// Picks sites from a range of the input, and numbers them from its start. It is all that depends on
/// the type of the points, so what is behind this pointer is compiled again for each, and nothing else is.
pub(crate) type Pick<'a> = &'a (dyn Fn(Range<usize>) -> Result<Vec<Site>, InputError> + Sync);

/// Picks from a share of `count` points on each thread, and `thin`s each list there. The lists come in
/// order, with the indices of the whole input.
pub(crate) fn in_shares(
    count: usize,
    pick: Pick<'_>,
    thin: fn(Vec<Site>) -> Vec<Site>,
) -> Result<Vec<Vec<Site>>, InputError> {
    // A shorter pass is over before another thread has woken.
    let share = threads::share(count, 1 << 17);
    let part = |first: usize| match pick(first..count.min(first + share)) {
        Ok(sites) => {
            let mut sites = thin(sites);
            sites.iter_mut().for_each(|site| site.index += first);
            Ok(vec![sites])
        }
        Err(InputError::NotFinite { index }) => Err(InputError::NotFinite { index: first + index }),
        Err(other) => Err(other),
    };
    let join = |first: Result<Vec<_>, _>, second: Result<Vec<_>, _>| {
        let mut lists = first?;
        lists.append(&mut second?);
        Ok(lists)
    };
    threads::reduce((0..count).step_by(share), part, join).unwrap_or(Err(InputError::Empty))
}
