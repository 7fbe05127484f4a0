//! Tests of a few operations and no branches, which let a [scan](crate::scan::refine) pass over the
//! points that surely do not matter. What they leave open goes to an exact predicate.

use crate::circle::Circumcenter;
use crate::crossing::Meet;
use crate::real::normalizer;
use crate::real::{Difference, Formula, Plain, ROUNDOFF, Ring, offsets, power_of_two};
pub use crate::scan::Screen;
use crate::{Crossing, Point, Sign, Support};

/// Hides points that are strictly on one side of a circle or a line. Each constructor takes O(1).
///
/// `hidden` names the side: positive is the inside or the left. It must not be zero. About a point
/// with a coordinate beyond 10^291, nothing is hidden.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Rim {
    /// With d the offset from `origin`, a point is hidden if `bend |d|^2 - slope . d > margin`.
    origin: Point,
    bend: f64,
    slope: [f64; 2],
    margin: f64,
}

impl Rim {
    /// Hides nothing.
    pub const NONE: Self =
        Self { origin: Point::new(0.0, 0.0), bend: 0.0, slope: [0.0; 2], margin: f64::INFINITY };

    /// Hides everything, to end a search.
    pub const ALL: Self = Self { margin: f64::NEG_INFINITY, ..Self::NONE };

    /// Hides a point only if [`in_circle`](crate::in_circle) gives it the sign `hidden`.
    #[inline]
    pub fn through(a: Point, b: Point, c: Point, hidden: Sign) -> Self {
        Self::new(a, Plain::of::<Circumcenter, 4>(offsets(a, [b, c])), hidden)
    }

    /// The circle about `center` that passes through `on`.
    #[inline]
    pub fn about(center: Point, on: Point, hidden: Sign) -> Self {
        Self::of_offset(on, offsets(on, [center]), 1.0, hidden)
    }

    /// The same about a crossing.
    pub fn about_crossing(center: &Crossing, on: Point, hidden: Sign) -> Self {
        Self::new(on, Plain::of::<Meet, 12>(center.seen_from(on)), hidden)
    }

    /// Hides a point only if [`Support::holds`] gives it the sign `hidden`.
    pub fn of_support(support: &Support, hidden: Sign) -> Self {
        match *support {
            Support::One(a) => Self::about(a, a, hidden),
            Support::Two(a, b) => Self::of_offset(a, offsets(a, [b]), 2.0, hidden),
            Support::Three(a, b, c) => Self::through(a, b, c, hidden),
        }
    }

    /// The line through `on` that heads as from `from` to `to`.
    #[inline]
    pub fn parallel(on: Point, [from, to]: [Point; 2], hidden: Sign) -> Self {
        Self::of_offset(on, [Difference(from.y, to.y), Difference(to.x, from.x)], 0.0, hidden)
    }

    #[inline(always)]
    fn of_offset(origin: Point, offset: [Difference; 2], w: f64, hidden: Sign) -> Self {
        let Plain { values: [x, y], errors: [x_error, y_error], unit, factor } =
            Plain::of::<Unchanged, 2>(offset);
        let center = Plain { values: [x, y, w], errors: [x_error, y_error, 0.0], unit, factor };
        Self::new(origin, center, hidden)
    }

    /// The circle through `origin` about `origin + unit (x, y) / w`. Its outside is where
    /// `w |d|^2 / unit - 2 (x, y) . d` is positive, which for w = 0 is a half-plane.
    ///
    /// In `height`, each term takes at most six roundings, so each coefficient's error grows by under
    /// 8 u of its size. An error of e in the slope costs `e |d| <= e (|d|^2 / unit + unit) / 2`, which
    /// is charged twice over to the bend and the margin. An underflow in the bend or in a last
    /// product is far below the `MIN_POSITIVE` of each, and one in `bend * d` far below e.
    ///
    /// As x and y are at most 2^9, the slopes are at most 1/4. So a term reaches plus infinity only
    /// if the bend is positive and its part is three times what the slopes can take away.
    #[inline(always)]
    fn new(origin: Point, center: Plain<3>, hidden: Sign) -> Self {
        const SHRINK: f64 = power_of_two(-12);
        if !has_finite_offsets(origin) {
            return Self::NONE;
        }
        let Plain { values: [x, y, w], errors: [x_error, y_error, w_error], unit, factor } = center;
        let signed = if hidden.is_positive() { -SHRINK } else { SHRINK };
        let slope_error = 2.0 * SHRINK * (x_error + y_error + 8.0 * ROUNDOFF * (x.abs() + y.abs()));
        let bend_error = 2.0 * SHRINK * (w_error + 8.0 * ROUNDOFF * w.abs());
        Self {
            origin,
            bend: (signed * w - (bend_error + slope_error)) * factor - f64::MIN_POSITIVE,
            slope: [2.0 * signed * x, 2.0 * signed * y],
            margin: slope_error * unit + f64::MIN_POSITIVE,
        }
    }

    /// `bend |d|^2 - slope . d`, rounded.
    #[inline(always)]
    fn height(&self, point: Point) -> f64 {
        let (x, y) = (point.x - self.origin.x, point.y - self.origin.y);
        x * (self.bend * x - self.slope[0]) + y * (self.bend * y - self.slope[1])
    }
}

impl Screen for Rim {
    #[inline(always)]
    fn hides(&self, point: Point) -> bool {
        self.height(point) > self.margin
    }
}

/// Hides points that are strictly inside an angle of less than half a turn.
#[derive(Clone, Copy, Debug)]
pub struct Wedge {
    apex: Point,
    /// The directions of the two arms, each turned a little inwards.
    arms: [[f64; 2]; 2],
}

impl Wedge {
    /// Hides nothing.
    pub const NONE: Self = Self { apex: Point::new(0.0, 0.0), arms: [[0.0; 2]; 2] };

    /// The angle at `apex` that runs counter-clockwise from `first` to `last`. O(1).
    /// The three must not turn clockwise. If they are collinear, `apex` must not be in the middle.
    ///
    /// Rounding is monotone, so one rounded product exceeds another only if the true one does.
    /// Rounding an offset turns it by at most u, and making an arm by under 4 u, which `TURN` covers.
    #[inline]
    pub fn new(apex: Point, first: Point, last: Point) -> Self {
        const TURN: f64 = 16.0 * ROUNDOFF;
        let arm = |end: Point, turn: f64| {
            let (x, y) = (end.x - apex.x, end.y - apex.y);
            let factor = normalizer(x.abs().max(y.abs()));
            let (x, y) = (x * factor, y * factor);
            [x - turn * y, y + turn * x]
        };
        let arms = [arm(first, TURN), arm(last, -TURN)];
        // The arms of a very narrow wedge have passed each other.
        let is_open = arms[0][0] * arms[1][1] > arms[0][1] * arms[1][0];
        if is_open && has_finite_offsets(apex) { Self { apex, arms } } else { Self::NONE }
    }
}

impl Screen for Wedge {
    #[inline(always)]
    fn hides(&self, point: Point) -> bool {
        let (x, y, [first, last]) = (point.x - self.apex.x, point.y - self.apex.y, self.arms);
        (first[0] * y > first[1] * x) & (last[1] * x > last[0] * y)
    }
}

/// Whether no finite point's offset from `origin` overflows: it is below half the last place of `MAX`.
#[inline(always)]
fn has_finite_offsets(origin: Point) -> bool {
    origin.x.abs().max(origin.y.abs()) < power_of_two(969)
}

struct Unchanged;

impl Formula<2, 2> for Unchanged {
    const DEGREE: u32 = 1;

    #[inline(always)]
    fn evaluate<T: Ring>(offset: [T; 2]) -> [T; 2] {
        offset
    }
}

#[cfg(test)]
mod tests;
