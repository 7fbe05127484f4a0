//! The Lp metrics, and what plain floats can say in them.

use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};
use core::fmt;
use core::str::FromStr;

use predicates::{Circle, Line, Point, Segment};

use crate::Error;

/// The distance (|x|^p + |y|^p)^(1/p), for some p from 1 to infinity.
///
/// It parses from, and prints as, `l1`, `l2`, `linf` or the number p.
#[doc(alias("Minkowski", "Manhattan", "Chebyshev", "norm"))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Metric(f64);

impl Metric {
    /// The taxicab metric. Its disk is a diamond.
    pub const L1: Self = Self(1.0);
    /// The Euclidean metric.
    pub const L2: Self = Self(2.0);
    /// The maximum metric. Its disk is a square, and its radius half the side.
    pub const LINF: Self = Self(f64::INFINITY);

    /// The metric with exponent `p`.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMetric`] if `p` is below 1 or NaN.
    pub fn lp(p: f64) -> Result<Self, Error> {
        if p >= 1.0 { Ok(Self(p)) } else { Err(Error::NotAMetric) }
    }

    /// The exponent.
    pub fn p(self) -> f64 {
        self.0
    }

    /// Whether diagrams and disks are exact in this metric, as they are in L1, L2 and L∞.
    pub fn is_exact(self) -> bool {
        self == Self::L2 || self.is_square()
    }

    /// The length of a vector, in plain floats.
    pub fn length(self, [x, y]: [f64; 2]) -> f64 {
        let (longer, shorter) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
        match self.0 {
            1.0 => longer + shorter,
            2.0 => libm::hypot(x, y),
            p if p == f64::INFINITY || shorter == 0.0 => longer,
            p => longer * power(1.0 + power(shorter / longer, p), 1.0 / p),
        }
    }

    /// The distance from a point to a segment, in plain floats.
    pub fn distance(self, point: Point, segment: Segment) -> f64 {
        self.separation(point, segment).0
    }

    /// The corners of a polygon within `tolerance` of a circle of this metric, counter-clockwise.
    /// In L1 and L∞ there are four, and there are never more than a million. O(1) each.
    pub fn outline(self, Circle { center, radius }: Circle, tolerance: f64) -> Vec<Point> {
        let place = |[x, y]: [f64; 2]| Point::new(center.x + radius * x, center.y + radius * y);
        if self.is_square() {
            return (0..4).map(|quadrant| place(self.corner(quadrant))).collect();
        }
        // A chord is within half its length, times its turn, of the curve. Steps by position bound the
        // length and steps by normal bound the turn, so both sets are used.
        let steps =
            libm::ceil(PI * libm::sqrt(radius / tolerance) / 4.0).clamp(2.0, 6e4) as u32 * 8;
        let angles = (0..steps).map(|step| TAU * f64::from(step) / f64::from(steps));
        let mut corners: Vec<(f64, [f64; 2])> = angles
            .flat_map(|angle| {
                [self.toward(angle), self.support([libm::cos(angle), libm::sin(angle)])]
            })
            .map(|[x, y]| (libm::atan2(y, x), [x, y]))
            .collect();
        corners.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        corners.dedup_by(|a, b| a.0 - b.0 < 1e-9);
        corners.into_iter().map(|corner| place(corner.1)).collect()
    }

    /// Whether the disk is a square, upright or on its corner.
    pub fn is_square(self) -> bool {
        self == Self::L1 || self == Self::LINF
    }

    /// The metric in which normals are measured: 1/p + 1/q = 1.
    pub(crate) fn dual(self) -> Self {
        if self == Self::LINF { Self::L1 } else { Self(self.0 / (self.0 - 1.0)) }
    }

    /// For a square disk, the normals of its sides, counter-clockwise.
    pub(crate) fn axis(self, quadrant: u8) -> [f64; 2] {
        turned(if self == Self::L1 { [1.0, 1.0] } else { [1.0, 0.0] }, quadrant)
    }

    /// For a square disk, the corner between this axis and the next.
    pub(crate) fn corner(self, quadrant: u8) -> [f64; 2] {
        turned(if self == Self::L1 { [0.0, 1.0] } else { [1.0, 1.0] }, quadrant)
    }

    /// The point of the unit circle at an angle.
    pub(crate) fn toward(self, angle: f64) -> [f64; 2] {
        let (y, x) = libm::sincos(angle);
        self.normalized([x, y])
    }

    pub(crate) fn normalized(self, vector: [f64; 2]) -> [f64; 2] {
        let length = self.length(vector);
        vector.map(|part| part / length)
    }

    /// A point of the unit circle that has this outward normal.
    pub(crate) fn support(self, normal: [f64; 2]) -> [f64; 2] {
        let (longer, exponent) = (normal[0].abs().max(normal[1].abs()), 1.0 / (self.0 - 1.0));
        self.normalized(normal.map(|part| power(part.abs() / longer, exponent).copysign(part)))
    }

    /// The distance from a segment to a point, and a direction in which it grows.
    pub(crate) fn separation(self, point: Point, segment: Segment) -> (f64, [f64; 2]) {
        let [from, to] = segment.ends().map(|end| [point.x - end.x, point.y - end.y]);
        let mut end = from;
        if segment.from != segment.to {
            let along = Line::through(segment.from, segment.to).direction();
            let normal = self.dual().normalized([-along[1], along[0]]);
            let height = dot(normal, if dot(along, from) < -dot(along, to) { from } else { to });
            // The disk meets the line this far along from the foot of the perpendicular.
            let slip = height * dot(along, self.support(normal));
            if dot(along, to) > slip {
                end = to;
            } else if dot(along, from) >= slip {
                return (height.abs(), normal.map(|part| part * height.signum()));
            }
        }
        let length = self.length(end);
        (length, if length > 0.0 { self.dual().support(end) } else { [0.0; 2] })
    }
}

/// A base from 0 to a few, to a positive power. It is off by about as many units in the last place as the result
/// has leading zeros, which is nothing beside 1, and it spares the extra precision of one that is rounded well.
#[inline]
pub(crate) fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        _ if base == 1.0 => 1.0,
        0.5 => libm::sqrt(base),
        1.5 => base * libm::sqrt(base),
        2.0 => base * base,
        3.0 => base * base * base,
        4.0 => (base * base) * (base * base),
        _ => libm::exp(exponent * libm::log(base)),
    }
}

pub(crate) fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn turned(vector: [f64; 2], quarters: u8) -> [f64; 2] {
    (0..quarters).fold(vector, |[x, y], _| [0.0 - y, x])
}

impl Default for Metric {
    fn default() -> Self {
        Self::L2
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            1.0 => formatter.write_str("l1"),
            2.0 => formatter.write_str("l2"),
            f64::INFINITY => formatter.write_str("linf"),
            p => write!(formatter, "{p}"),
        }
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let number = text.strip_prefix(['l', 'L']).unwrap_or(text);
        Self::lp(number.parse().map_err(|_| Error::NotAMetric)?)
    }
}
