//! The exact geometry of the medial axis.
//!
//! The depth inside a side is linear in x and y, so over the polygon it is a plane that rises at 45
//! degrees. The medial axis is the ridges of the roof that those planes make.

use core::ops::{Add, Mul, Sub};

use predicates::real::{Fine, Question, Real, Rough, decide, decide_closely, normalizer};
use predicates::{Line, Point, Sign, scan};

/// A side of the polygon, with the inside on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) from: Point,
    pub(super) to: Point,
    /// The inward normal, of length 1. Each part is within 8 u.
    normal: [f64; 2],
}

impl Side {
    pub(super) fn new(from: Point, to: Point) -> Self {
        let [x, y] = Line::through(from, to).direction();
        Self { from, to, normal: [-y, x] }
    }

    pub(super) fn line(&self) -> Line {
        Line::through(self.from, self.to)
    }
}

/// Positive if the circle that touches three sides, in ring order, crosses the line of `new`.
///
/// Where three sides have no circle inside them all, this carries on through infinity: it is the
/// orientation of four points on a cylinder, whose order round it is that of the normals.
#[inline(always)]
pub(super) fn conflict([a, b, c]: [&Side; 3], new: &Side) -> Sign {
    predicates::tally();
    let (value, error) = estimate_conflict([a, b, c], new);
    let quick = Rough::within(value, error).sign().filter(|_| value.is_finite());
    -quick.or_else(|| decide(&Conflict([a, b, c, new]))).unwrap_or(Sign::Zero)
}

/// The determinant in floats, and a bound on its error.
#[inline(always)]
fn estimate_conflict([a, b, c]: [&Side; 3], new: &Side) -> (f64, f64) {
    // For each side: its normal less that of `new`, and how deep the start of `new` is outside it.
    let row = |side: &Side| {
        let ([u, v], [x, y]) = (side.normal, [side.from.x - new.from.x, side.from.y - new.from.y]);
        ([u - new.normal[0], v - new.normal[1], u * x + v * y], x.abs() + y.abs())
    };
    let rows = [row(a), row(b), row(c)];
    // A difference of normals is off by under 19 u, and a depth by under 12 u of its length L. With T the
    // size of a difference plus twice its error, a minor is at most T T' and is off by 19 u (T + T') and two
    // roundings. Three more roundings follow. Underflow costs 2^-1075 a product, times a minor below 17.
    let size = |i: usize| rows[i].0[0].abs() + rows[i].0[1].abs() + 20.0 * f64::EPSILON;
    let term = |i: usize, j: usize, k: usize| {
        rows[i].1 * (size(j) * size(k)) + rows[i].0[2].abs() * (size(j) + size(k))
    };
    let error =
        10.0 * f64::EPSILON * (term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)) + f64::MIN_POSITIVE;
    (determinant(rows.map(|row| row.0)), error)
}

struct Conflict<'a>([&'a Side; 4]);

impl Question for Conflict<'_> {
    type Answer = Sign;

    #[inline(always)]
    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let (frame, [a, b, c, new]) = (Frame::new(self.0[3], number), self.0);
        let [a, b, c, [x, y, length, _]] =
            [frame.roof(a), frame.roof(b), frame.roof(c), frame.roof(new)];
        // The rows of the quick test, each times the two lengths that it was divided by.
        let row =
            |[u, v, own, offset]: [T; 4]| [u * length - x * own, v * length - y * own, offset];
        determinant([row(a), row(b), row(c)]).sign()
    }
}

#[inline(always)]
fn determinant<T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T>>(
    [a, b, c]: [[T; 3]; 3],
) -> T {
    a[2] * (b[0] * c[1] - b[1] * c[0])
        + b[2] * (c[0] * a[1] - c[1] * a[0])
        + c[2] * (a[0] * b[1] - a[1] * b[0])
}

/// A vertex of the medial axis, held exactly: as deep inside `first` as inside `second`, and one more thing.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub(super) first: &'a Side,
    pub(super) second: &'a Side,
    pub(super) third: Third<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Third<'a> {
    /// It is as deep inside this side.
    Side(&'a Side),
    /// It is straight above this point of `first`.
    Foot(Point),
}

impl Node<'_> {
    /// The x, the y and the depth, correctly rounded.
    pub(super) fn round(&self) -> [f64; 3] {
        decide(&Rounding(self, [f64::NAN; 3])).unwrap_or([
            self.first.from.x,
            self.first.from.y,
            0.0,
        ])
    }

    /// Fills in what [`round_many`] has left in doubt. On a symmetric polygon that is one coordinate of
    /// nearly every vertex, which is all but zero.
    pub(super) fn round_rest(&self, known: [f64; 3]) -> [f64; 3] {
        let is_hopeless = known.iter().all(|part| part.is_nan());
        let closely = (!is_hopeless).then(|| decide_closely(&Rounding(self, known)));
        closely.flatten().unwrap_or_else(|| self.round())
    }

    /// Positive if this is further along `side` than its point `foot`.
    pub(super) fn past(&self, side: &Side, foot: Point) -> Sign {
        decide(&Past(self, side.line().across(foot))).unwrap_or(Sign::Zero)
    }

    /// The unknowns are how many lengths of `first` the node is along it and above it. That leaves two
    /// equations, in which nothing cancels even where the sides are nearly parallel.
    #[inline(always)]
    fn solve<T: Real>(&self, frame: &Frame<impl Fn(f64) -> T + Copy>) -> Solved<T> {
        let [x, y] = frame.vector(self.first.from, self.first.to);
        let [a, b, c] = self.as_deep_inside(self.second, [x, y], frame);
        let [d, e, f] = match self.third {
            Third::Side(side) => self.as_deep_inside(side, [x, y], frame),
            Third::Foot(foot) => {
                let [u, v] = frame.vector(frame.origin, foot);
                [x * x + y * y, (frame.number)(0.0), x * u + y * v]
            }
        };
        Solved { side: [x, y], along: b * f - c * e, above: a * f - c * d, weight: b * d - a * e }
    }

    /// `[a, b, c]` such that the node is as deep inside `side` just if `a along - b above = c`.
    #[inline(always)]
    fn as_deep_inside<T: Real>(
        &self,
        side: &Side,
        [x, y]: [T; 2],
        frame: &Frame<impl Fn(f64) -> T + Copy>,
    ) -> [T; 3] {
        let [u, v] = frame.vector(side.from, side.to);
        let (cross, dot, offset) = (u * y - v * x, u * x + v * y, frame.offset(-v, u, side.from));
        let square = cross * cross;
        let lengths = (square + dot * dot).sqrt();
        // Both forms are exact, since (lengths - dot) (lengths + dot) = cross^2.
        if side.normal[0] * self.first.normal[0] + side.normal[1] * self.first.normal[1] > 0.0 {
            let sum = lengths + dot;
            [cross * sum, square, offset * sum]
        } else {
            [cross, lengths - dot, offset]
        }
    }
}

/// A node in lengths of its first side. Each of its parts is to be divided by `weight`.
struct Solved<T> {
    side: [T; 2],
    along: T,
    above: T,
    weight: T,
}

impl<T: Real> Solved<T> {
    #[inline(always)]
    fn x(&self) -> T {
        self.along * self.side[0] - self.above * self.side[1]
    }

    #[inline(always)]
    fn y(&self) -> T {
        self.along * self.side[1] + self.above * self.side[0]
    }

    #[inline(always)]
    fn depth(&self) -> T {
        self.above * (self.side[0] * self.side[0] + self.side[1] * self.side[1]).sqrt()
    }
}

/// The number of vertices that [`round_many`] takes.
pub(super) const LANES: usize = 16;

/// [`Node::round`] for several vertices that three sides fix, on vectors. Each column of `sides` is a
/// vertex. The rows of the result are x, y and the depth, with NaN wherever floats leave doubt.
pub(super) fn round_many(sides: &[[Side; LANES]; 3]) -> [[f64; LANES]; 3] {
    let mut rounded = [[0.0; LANES]; 3];
    scan::vectorized(
        #[inline(always)]
        || {
            for lane in 0..LANES {
                let (first, second) = (&sides[0][lane], &sides[1][lane]);
                let node = Node { first, second, third: Third::Side(&sides[2][lane]) };
                let frame = Frame { origin: first.from, scale: None, number: Fine::from };
                let node = node.solve(&frame);
                let w = node.weight;
                rounded[0][lane] = node.x().round_quotient(w, first.from.x).unwrap_or(f64::NAN);
                rounded[1][lane] = node.y().round_quotient(w, first.from.y).unwrap_or(f64::NAN);
                rounded[2][lane] = node.depth().round_quotient(w, 0.0).unwrap_or(f64::NAN);
            }
        },
    );
    rounded
}

/// The parts of a node, of which those that are not NaN are known already.
struct Rounding<'a>(&'a Node<'a>, [f64; 3]);

impl Question for Rounding<'_> {
    type Answer = [f64; 3];

    #[inline(always)]
    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<[f64; 3]> {
        let frame = Frame::new(self.0.first, number);
        let node = self.0.solve(&frame);
        let (w, origin) = (frame.scaled(node.weight), frame.origin);
        let known = |part: usize| Some(self.1[part]).filter(|value| !value.is_nan());
        Some([
            known(0).or_else(|| node.x().round_quotient(w, origin.x))?,
            known(1).or_else(|| node.y().round_quotient(w, origin.y))?,
            known(2).or_else(|| node.depth().round_quotient(w, 0.0))?,
        ])
    }
}

struct Past<'a>(&'a Node<'a>, Line);

impl Question for Past<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let frame = Frame::new(self.0.first, number);
        let (node, [a, b, c]) =
            (self.0.solve(&frame), self.1.equation(frame.origin, |a, b| frame.length(a, b)));
        Some(
            (number(2.0) * (a * node.x() + b * node.y()) - c * node.weight).sign()?
                * node.weight.sign()?,
        )
    }
}

/// Coordinates from the start of one side, scaled if they would otherwise leave the range of floats.
struct Frame<N> {
    origin: Point,
    scale: Option<f64>,
    number: N,
}

impl<T: Real, N: Fn(f64) -> T + Copy> Frame<N> {
    #[inline(always)]
    fn new(side: &Side, number: N) -> Self {
        let size = (side.to.x - side.from.x).abs().max((side.to.y - side.from.y).abs());
        Self {
            origin: side.from,
            scale: (!(1e-20..1e20).contains(&size)).then(|| normalizer(size)),
            number,
        }
    }

    #[inline(always)]
    fn scaled(&self, value: T) -> T {
        self.scale.map_or(value, |scale| value * (self.number)(scale))
    }

    #[inline(always)]
    fn length(&self, a: f64, b: f64) -> T {
        self.scaled((self.number)(a) - (self.number)(b))
    }

    /// `[a, b, l, c]` for the plane `a x + b y - l depth = c`.
    #[inline(always)]
    fn roof(&self, &Side { from, to, .. }: &Side) -> [T; 4] {
        let (a, b) = (self.length(from.y, to.y), self.length(to.x, from.x));
        [a, b, (a * a + b * b).sqrt(), self.offset(a, b, from)]
    }

    #[inline(always)]
    fn vector(&self, from: Point, to: Point) -> [T; 2] {
        [self.length(to.x, from.x), self.length(to.y, from.y)]
    }

    #[inline(always)]
    fn offset(&self, a: T, b: T, point: Point) -> T {
        a * self.length(point.x, self.origin.x) + b * self.length(point.y, self.origin.y)
    }
}

#[cfg(test)]
mod tests;
