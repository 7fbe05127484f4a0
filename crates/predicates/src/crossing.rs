use core::array::from_fn;

use crate::arithmetic::{Difference, Formula, Ring, round_point, sign};
use crate::line::equation;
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

    /// `self - from + to`, correctly rounded.
    fn shifted(&self, from: Point, to: Point) -> Point {
        // The denominator is zero only for lines that were built from NaNs or infinities.
        round_point::<Meet, 12>(to, self.seen_from(from)).unwrap_or(Point::new(f64::NAN, f64::NAN))
    }

    #[inline(always)]
    fn seen_from(&self, origin: Point) -> [Difference; 12] {
        let lines = [self.lines[0].seen_from(origin), self.lines[1].seen_from(origin)];
        from_fn(|i| lines[i / 6][i % 6])
    }
}

/// `[x, y, w]` such that two lines cross at `(x, y) / 2w`, by Cramer's rule.
#[inline(always)]
fn meet<T: Ring>(lines: &[T]) -> [T; 3] {
    let ([a, b, c], [d, e, f]) = (equation(&lines[..6]), equation(&lines[6..]));
    [c * e - f * b, f * a - c * d, a * e - b * d]
}

struct Meet;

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
