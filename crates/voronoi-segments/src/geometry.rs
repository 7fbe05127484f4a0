//! Points, lines and directions that are held exactly, and read in any kind of [`Real`].

use predicates::real::{Real, cross, normalizer, scale_for, vector};
use predicates::{Line, Point, Sign};

/// The directed line through two different doubles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Carrier {
    pub(crate) from: Point,
    pub(crate) to: Point,
}

/// A point: a pair of doubles, or the crossing of two lines that rounds to them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place<'a> {
    pub(crate) at: Point,
    /// The second line turns left from the first.
    pub(crate) crossing: Option<&'a [Carrier; 2]>,
}

/// What a circle touches. It lies on the left of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contact<'a> {
    Point(Place<'a>),
    Line(Carrier),
}

/// A direction, of no particular length.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Heading<'a> {
    Along(Carrier),
    /// Square to a line, to its left.
    Across(Carrier),
    /// Square to the way from one point to another, to its left.
    AcrossChord([Place<'a>; 2]),
}

impl Carrier {
    pub(crate) const X_AXIS: Self = Self::new([Point::new(0.0, 0.0), Point::new(1.0, 0.0)]);
    pub(crate) const Y_AXIS: Self = Self::new([Point::new(0.0, 0.0), Point::new(0.0, 1.0)]);

    #[inline(always)]
    pub(crate) const fn new([from, to]: [Point; 2]) -> Self {
        Self { from, to }
    }

    #[inline(always)]
    pub(crate) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }

    #[inline(always)]
    pub(crate) fn line(self) -> Line {
        Line::through(self.from, self.to)
    }

    /// Positive if `other` heads to the left.
    #[inline]
    pub(crate) fn turn_to(self, other: Self) -> Sign {
        self.line().turn_to(&other.line())
    }

    #[inline(always)]
    pub(crate) fn is_along_an_axis(self) -> bool {
        (self.from.x == self.to.x) | (self.from.y == self.to.y)
    }

    /// The direction, with a length near 1. Along an axis that is just 1, so the many ties of right
    /// angles need no root, and are proved without exact arithmetic.
    #[inline(always)]
    pub(crate) fn direction<T: Real>(self, number: impl Fn(f64) -> T + Copy) -> [T; 2] {
        let [x, y] = [self.to.x - self.from.x, self.to.y - self.from.y];
        if self.is_along_an_axis() {
            let sign = |part: f64| if part == 0.0 { 0.0 } else { 1.0_f64.copysign(part) };
            return [number(sign(x)), number(sign(y))];
        }
        vector(self.from, self.to, normalizer(x.abs().max(y.abs())), number)
    }

    /// The length of that direction, from its square.
    #[inline(always)]
    pub(crate) fn length<T: Real>(self, squared: T) -> T {
        if self.is_along_an_axis() { squared } else { squared.sqrt() }
    }
}

impl From<Point> for Place<'_> {
    #[inline(always)]
    fn from(at: Point) -> Self {
        Self { at, crossing: None }
    }
}

impl Place<'_> {
    /// A power of two that brings the distances to some other places to a moderate size.
    #[inline(always)]
    pub(crate) fn scale_for(self, others: &[Place<'_>]) -> f64 {
        let apart = |to: &Place<'_>| (to.at.x - self.at.x).abs().max((to.at.y - self.at.y).abs());
        let size = others.iter().map(apart).fold(0.0, f64::max);
        if size > 0.0 { scale_for(size) } else { 1.0 }
    }

    /// The vectors from here to other places, times `scale`. If a crossing is among them, they are over
    /// a common denominator, which is positive.
    #[inline(always)]
    pub(crate) fn offsets<T: Real, const N: usize>(
        self,
        others: [Place<'_>; N],
        scale: f64,
        number: impl Fn(f64) -> T + Copy,
    ) -> ([[T; 2]; N], Option<T>) {
        // A loop is inlined where `map` is not.
        let mut offsets = [[number(0.0); 2]; N];
        for (offset, other) in offsets.iter_mut().zip(others) {
            *offset = vector(self.at, other.at, scale, number);
        }
        let are_plain = self.crossing.is_none() && others.iter().all(|it| it.crossing.is_none());
        let unit = (!are_plain).then(|| self.correct(&others, &mut offsets, scale, number));
        (offsets, unit)
    }

    /// Takes the rounding of each crossing out of the `offsets`, and returns their denominator.
    #[inline(never)]
    fn correct<T: Real>(
        self,
        others: &[Place<'_>],
        offsets: &mut [[T; 2]],
        scale: f64,
        number: impl Fn(f64) -> T + Copy,
    ) -> T {
        let mut unit = number(1.0);
        for (index, place) in others.iter().chain([&self]).enumerate() {
            let Some([first, second]) = place.crossing else { continue };
            let (a, b) = (first.direction(number), second.direction(number));
            let (start, weight) = (vector(place.at, first.from, scale, number), cross(a, b));
            let reach = cross(vector(first.from, second.from, scale, number), b);
            let residue = [0, 1].map(|axis| (start[axis] * weight + a[axis] * reach) * unit);
            for (own, offset) in offsets.iter_mut().enumerate() {
                *offset = [0, 1].map(|axis| match offset[axis] * weight {
                    scaled if own == index => scaled + residue[axis],
                    scaled if index == others.len() => scaled - residue[axis],
                    scaled => scaled,
                });
            }
            unit = unit * weight;
        }
        unit
    }
}

impl<'a> Contact<'a> {
    /// The point, or one of the line.
    #[inline(always)]
    pub(crate) fn anchor(self) -> Place<'a> {
        match self {
            Self::Point(place) => place,
            Self::Line(line) => line.from.into(),
        }
    }
}

impl Heading<'_> {
    #[inline(always)]
    pub(crate) fn vector<T: Real>(self, number: impl Fn(f64) -> T + Copy) -> [T; 2] {
        match self {
            Self::Along(line) => line.direction(number),
            Self::Across(line) => left_of(line.direction(number)),
            Self::AcrossChord([from, to]) => {
                left_of(from.offsets([to], from.scale_for(&[to]), number).0[0])
            }
        }
    }
}

/// A vector turned left by a right angle.
#[inline(always)]
pub(crate) fn left_of<T: Real>([x, y]: [T; 2]) -> [T; 2] {
    [-y, x]
}
