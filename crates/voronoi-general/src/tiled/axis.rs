//! The two directions in which tiles are cut and sorted.

use core::cmp::Ordering;

use predicates::Point;

#[derive(Clone, Copy)]
pub(super) enum Axis {
    X,
    Y,
}

impl Axis {
    #[inline(always)]
    pub(super) fn of(self, point: Point) -> f64 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }

    /// The order by x and then y, in a plane that is turned so that this axis is its x.
    #[inline]
    pub(super) fn order(self, a: Point, b: Point) -> Ordering {
        let turned = |point: Point| Point::new(point.y, -point.x);
        match self {
            Self::X => a.compare_xy(b),
            Self::Y => turned(a).compare_xy(turned(b)),
        }
    }
}
