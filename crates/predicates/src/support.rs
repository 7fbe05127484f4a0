//! A circle as the points that fix it, and the exact incremental method for the smallest one.

use crate::{Circle, Crossing, Point, Sign, in_circle, in_diametral_circle, orient};

/// A circle, held exactly.
#[derive(Clone, Copy, Debug)]
pub enum Support {
    /// A circle of radius zero.
    One(Point),
    /// The ends of a diameter.
    Two(Point, Point),
    /// Counter-clockwise.
    Three(Point, Point, Point),
}

impl Support {
    /// The smallest circle round the points, or `None` if there are none (Welzl).
    /// Expected O(n) if they are in random order, and O(n^3) at worst.
    #[doc(alias("minimum bounding circle", "smallest enclosing circle", "Welzl"))]
    pub fn of(points: &[Point]) -> Option<Self> {
        let mut support = Self::One(*points.first()?);
        // A point outside the circle of those before it is on the circle that includes it.
        for (i, &a) in points.iter().enumerate() {
            if support.holds(a).is_negative() {
                support = Self::through_one(a, &points[..i]);
            }
        }
        Some(support)
    }

    /// The smallest circle round `a` and `others`, given that `a` is outside that of `others`.
    /// Expected O(n) if they are in random order, and O(n^2) at worst.
    pub fn through_one(a: Point, others: &[Point]) -> Self {
        let mut support = Self::One(a);
        for (i, &b) in others.iter().enumerate() {
            if support.holds(b).is_negative() {
                support = Self::through_two(a, b, &others[..i]);
            }
        }
        support
    }

    fn through_two(a: Point, b: Point, others: &[Point]) -> Self {
        others.iter().fold(Self::Two(a, b), |support, &c| match support.holds(c) {
            Sign::Negative if orient(a, b, c).is_positive() => Self::Three(a, b, c),
            Sign::Negative => Self::Three(b, a, c),
            Sign::Zero | Sign::Positive => support,
        })
    }

    /// Positive if `point` is inside, zero if it is on the circle.
    #[inline]
    pub fn holds(&self, point: Point) -> Sign {
        match *self {
            Self::One(a) if a == point => Sign::Zero,
            Self::One(_) => Sign::Negative,
            Self::Two(a, b) => in_diametral_circle(a, b, point),
            Self::Three(a, b, c) => in_circle(a, b, c, point),
        }
    }

    /// Whether `point` is one of those that fix the circle.
    pub fn rests_on(&self, point: Point) -> bool {
        match *self {
            Self::One(a) => a == point,
            Self::Two(a, b) => [a, b].contains(&point),
            Self::Three(a, b, c) => [a, b, c].contains(&point),
        }
    }

    /// The rounded circle, with its radius measured to the point `on` it.
    pub fn circle(&self, on: Point) -> Circle {
        let center = match *self {
            Self::One(_) => None,
            Self::Two(a, b) => Crossing::midpoint(a, b),
            Self::Three(a, b, c) => Crossing::circumcenter(a, b, c),
        };
        center.map_or(Circle { center: on, radius: 0.0 }, |center| Circle {
            center: center.round(),
            radius: center.distance(on),
        })
    }

    /// The same, measured to any point of the support.
    pub fn rough_circle(&self) -> Circle {
        let (Self::One(on) | Self::Two(on, _) | Self::Three(on, _, _)) = *self;
        self.circle(on)
    }
}
