use core::array::from_fn;
use core::cmp::Ordering;

use crate::line::equation;
use crate::real::Real;
use crate::real::{Difference, Formula, Ring, round_point, sign};
use crate::{Line, Point, Sign, tally};

/// The point where two lines cross, held exactly although no double may be there.
///
/// ```
/// use predicates::{Crossing, Line, Point, Sign};
///
/// let [a, b, c] = [Point::new(0.0, 0.0), Point::new(1.0, 0.0), Point::new(2.0, 3.0)];
/// let center = Crossing::new(Line::bisector(a, b), Line::bisector(a, c)).unwrap();
/// assert_eq!(center.round(), Point::new(0.5, 11.0 / 6.0));
/// assert_eq!(center.side_of(&Line::bisector(b, c)), Sign::Zero);
/// ```
#[doc(alias("line intersection"))]
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    /// The second heads to the left of the first, so that denominators are positive.
    lines: [Line; 2],
}

impl Crossing {
    /// Where two lines cross, or `None` if they are parallel.
    #[inline]
    pub fn new(first: Line, second: Line) -> Option<Self> {
        match first.turn_to(&second) {
            Sign::Positive => Some(Self { lines: [first, second] }),
            Sign::Negative => Some(Self { lines: [first, second.reversed()] }),
            Sign::Zero => None,
        }
    }

    /// The centre of the circle through three points, or `None` if they are collinear.
    #[inline]
    pub fn circumcenter(a: Point, b: Point, c: Point) -> Option<Self> {
        Self::new(Line::bisector(a, b), Line::bisector(a, c))
    }

    /// The point halfway between two, or `None` if they are equal.
    pub fn midpoint(a: Point, b: Point) -> Option<Self> {
        Self::new(Line::bisector(a, b), Line::through(a, b))
    }

    /// Positive if this point is to the left of `line`, negative if to the right, zero if on it.
    pub fn side_of(&self, line: &Line) -> Sign {
        tally();
        let origin = self.lines[0].origin();
        let (own, other) = (self.seen_from(origin), line.seen_from(origin));
        sign::<Side, 18>(from_fn(|i| if i < 12 { own[i] } else { other[i - 12] }))
    }

    /// The nearest point with double coordinates. A coordinate beyond their range is infinite.
    pub fn round(&self) -> Point {
        let origin = self.lines[0].origin();
        self.shifted(origin, origin)
    }

    /// The distance to `point`, within two units in the last place. It depends only on where the
    /// crossing is, and not on the lines that gave it.
    pub fn distance(&self, point: Point) -> f64 {
        self.shifted(point, Point::default()).distance(Point::default())
    }

    /// Compares the distance from this point to `own` with that from `other` to `others`.
    pub fn compare_distance(&self, own: Point, other: &Self, others: Point) -> Ordering {
        tally();
        let views = [self.seen_from(own), other.seen_from(others)];
        sign::<DistanceGap, 24>(from_fn(|i| views[i / 12][i % 12])).into()
    }

    /// Orders by x, then by y, exactly.
    pub fn compare_xy(&self, other: &Self) -> Ordering {
        tally();
        let origin = self.lines[0].origin();
        let views = [self.seen_from(origin), other.seen_from(origin)];
        let inputs = from_fn(|i| views[i / 12][i % 12]);
        Ordering::from(sign::<AxisGap<0>, 24>(inputs))
            .then_with(|| sign::<AxisGap<1>, 24>(inputs).into())
    }

    /// `[x, y, w]`, with w positive, such that this point is `origin + (x, y) / w`. `length` turns the
    /// difference of two coordinates into a real.
    #[inline(always)]
    pub fn offset<T: Real>(&self, origin: Point, length: impl Fn(f64, f64) -> T) -> [T; 3] {
        // `map` is not inlined, and so would miss the caller's vector instructions.
        let differences = self.seen_from(origin);
        let mut lengths = [length(0.0, 0.0); 12];
        for (own, Difference(a, b)) in lengths.iter_mut().zip(differences) {
            *own = length(a, b);
        }
        Meet::evaluate(lengths)
    }

    /// `self - from + to`, correctly rounded.
    fn shifted(&self, from: Point, to: Point) -> Point {
        // The denominator is zero only for lines that were built from NaNs or infinities.
        round_point::<Meet, 12>(to, self.seen_from(from)).unwrap_or(Point::new(f64::NAN, f64::NAN))
    }

    #[inline(always)]
    pub(crate) fn seen_from(&self, origin: Point) -> [Difference; 12] {
        let lines = [self.lines[0].seen_from(origin), self.lines[1].seen_from(origin)];
        from_fn(|i| lines[i / 6][i % 6])
    }
}

impl Line {
    /// The [`anchor`](Self::anchor), exactly.
    pub fn anchor_crossing(&self) -> Crossing {
        Crossing::midpoint(self.anchors[0], self.anchors[1])
            .unwrap_or_else(|| self.anchors[0].into())
    }
}

impl From<Point> for Crossing {
    /// A point that doubles do hold, as the crossing of a horizontal and a vertical line.
    fn from(point: Point) -> Self {
        // Any other coordinate will do. One of the same size keeps the filters sharp.
        let size = point.x.abs().max(point.y.abs()).max(f64::MIN_POSITIVE);
        let other = |value: f64| if value > 0.0 { -size } else { size };
        let across = Line::through(point, Point::new(other(point.x), point.y));
        let upright = Line::through(point, Point::new(point.x, other(point.y)));
        Self {
            lines: [
                across,
                if (point.x > 0.0) == (point.y > 0.0) { upright } else { upright.reversed() },
            ],
        }
    }
}

/// `[x, y, w]` such that two lines cross at `(x, y) / 2w`, by Cramer's rule.
#[inline(always)]
fn meet<T: Ring>(lines: &[T]) -> [T; 3] {
    let ([a, b, c], [d, e, f]) = (equation(&lines[..6]), equation(&lines[6..]));
    [c * e - f * b, f * a - c * d, a * e - b * d]
}

pub(crate) struct Meet;

impl Formula<12, 3> for Meet {
    const DEGREE: u32 = 3;

    #[inline(always)]
    fn evaluate<T: Ring>(lines: [T; 12]) -> [T; 3] {
        let [x, y, w] = meet(&lines);
        [x, y, w + w]
    }
}

struct Side;

impl Formula<18> for Side {
    const DEGREE: u32 = 4;

    #[inline(always)]
    fn evaluate<T: Ring>(lines: [T; 18]) -> [T; 1] {
        let ([x, y, w], [a, b, c]) = (meet(&lines), equation(&lines[12..]));
        [a * x + b * y - c * w]
    }
}

struct AxisGap<const AXIS: usize>;

impl<const AXIS: usize> Formula<24> for AxisGap<AXIS> {
    const DEGREE: u32 = 5;

    #[inline(always)]
    fn evaluate<T: Ring>(lines: [T; 24]) -> [T; 1] {
        let (first, second) = (meet(&lines), meet(&lines[12..]));
        [first[AXIS] * second[2] - second[AXIS] * first[2]]
    }
}

struct DistanceGap;

impl Formula<24> for DistanceGap {
    const DEGREE: u32 = 10;

    #[inline(always)]
    fn evaluate<T: Ring>(lines: [T; 24]) -> [T; 1] {
        let ([x, y, w], [u, v, z]) = (meet(&lines), meet(&lines[12..]));
        [(x * x + y * y) * (z * z) - (u * u + v * v) * (w * w)]
    }
}
