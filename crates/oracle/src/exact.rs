//! Geometry in big rationals.

use std::cmp::Ordering;

use dashu_int::IBig;
pub use dashu_ratio::Relaxed as Rational;

use crate::Xy;

/// The value of a finite double.
pub fn rational(value: f64) -> Rational {
    Rational::try_from(value).expect("test coordinates are finite")
}

/// The sign of a number, as its order against zero.
pub fn sign(value: &Rational) -> Ordering {
    value.numerator().cmp(&IBig::ZERO)
}

/// The nearest double, found by comparing exactly with the midpoints between doubles.
pub fn round(value: &Rational) -> f64 {
    let magnitude = if sign(value).is_lt() { -value.clone() } else { value.clone() };
    // Past the largest double, the next step would be to 2^1024.
    let at = |bits: u64| match f64::from_bits(bits) {
        f64::INFINITY => rational(2f64.powi(1023)) * rational(2.0),
        finite => rational(finite),
    };
    let rounds_up = |bits: u64| match (&magnitude + &magnitude).cmp(&(at(bits) + at(bits + 1))) {
        Ordering::Equal => bits % 2 == 1,
        order => order.is_gt(),
    };
    let mut bits = magnitude.to_f64_fast().to_bits().saturating_sub(4);
    assert!(bits == 0 || rounds_up(bits - 1), "the first guess is too high");
    while bits < f64::INFINITY.to_bits() && rounds_up(bits) {
        bits += 1;
    }
    if sign(value).is_lt() { 0.0 - f64::from_bits(bits) } else { f64::from_bits(bits) }
}

/// A point with rational coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exact(pub Rational, pub Rational);

impl Exact {
    /// The same point.
    pub fn of([x, y]: Xy) -> Self {
        Self(rational(x), rational(y))
    }

    /// The same points.
    pub fn all(points: &[Xy]) -> Vec<Self> {
        points.iter().copied().map(Self::of).collect()
    }

    /// The nearest point with double coordinates.
    pub fn round(&self) -> Xy {
        [round(&self.0), round(&self.1)]
    }

    /// The vector from `other` to this point.
    pub fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    /// The dot product.
    pub fn dot(&self, other: &Self) -> Rational {
        &self.0 * &other.0 + &self.1 * &other.1
    }

    /// The cross product.
    pub fn cross(&self, other: &Self) -> Rational {
        &self.0 * &other.1 - &self.1 * &other.0
    }

    /// The squared distance.
    pub fn squared_distance(&self, other: &Self) -> Rational {
        let offset = self.minus(other);
        offset.dot(&offset)
    }

    /// The point halfway to `other`.
    pub fn midpoint(&self, other: &Self) -> Self {
        Self((&self.0 + &other.0) * rational(0.5), (&self.1 + &other.1) * rational(0.5))
    }
}

/// `Greater` if the points turn counter-clockwise.
pub fn orient(a: &Exact, b: &Exact, c: &Exact) -> Ordering {
    sign(&b.minus(a).cross(&c.minus(a)))
}

/// The centre of the circle through three points.
pub fn circumcenter(a: &Exact, b: &Exact, c: &Exact) -> Option<Exact> {
    HalfPlane::nearer(a, b).crossing(&HalfPlane::nearer(a, c))
}

/// The points p with `normal . p >= offset`.
#[derive(Clone, Debug)]
pub struct HalfPlane {
    normal: Exact,
    offset: Rational,
}

impl HalfPlane {
    /// The points at least as near to `a` as to `b`.
    pub fn nearer(a: &Exact, b: &Exact) -> Self {
        let normal = a.minus(b);
        Self { offset: normal.dot(&a.midpoint(b)), normal }
    }

    /// The points on or to the left of the line from `a` to `b`.
    pub fn left_of(a: &Exact, b: &Exact) -> Self {
        let normal = Exact(&a.1 - &b.1, &b.0 - &a.0);
        Self { offset: normal.dot(a), normal }
    }

    /// `Greater` strictly inside, and `Equal` on the border.
    pub fn side(&self, point: &Exact) -> Ordering {
        self.normal.dot(point).cmp(&self.offset)
    }

    /// Where the two borders cross.
    pub fn crossing(&self, other: &Self) -> Option<Exact> {
        let determinant = self.normal.cross(&other.normal);
        sign(&determinant).is_ne().then(|| {
            let x = &self.offset * &other.normal.1 - &other.offset * &self.normal.1;
            let y = &other.offset * &self.normal.0 - &self.offset * &other.normal.0;
            Exact(x / &determinant, y / &determinant)
        })
    }
}
