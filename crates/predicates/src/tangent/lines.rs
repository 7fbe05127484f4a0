//! The circle that touches three lines, of which the first passes through the origin.
//!
//! The unknowns are how far along and how far off the first line the centre is, in lengths of its
//! normal. Cramer's rule on x, y and r would lose the cube of the angle between lines that are nearly parallel.

use crate::real::{Real, cross, dot};

/// `[a, b, c]` such that the centre is as far from a line as from the first just if `a along + b off = c`.
///
/// The line is `normal · (x, y) = level`. `lengths` is the product of the lengths of the two normals;
/// without it that takes one root in place of two, but one that no other circle shares. `is_acute`
/// picks the form that is free of cancellation, and must be false for lines that face each other.
#[inline(always)]
pub(super) fn as_far_from<T: Real>(
    first: [T; 2],
    (normal, level): ([T; 2], T),
    lengths: Option<T>,
    is_acute: bool,
) -> [T; 3] {
    let (sine, cosine) = (cross(first, normal), dot(first, normal));
    let square = sine * sine;
    let lengths = match lengths {
        Some(lengths) => lengths,
        None => (square + cosine * cosine).sqrt(),
    };
    // Both say the same, since (lengths - cosine) (lengths + cosine) = sine^2.
    if is_acute {
        let sum = lengths + cosine;
        [sine * sum, -square, level * sum]
    } else {
        [sine, cosine - lengths, level]
    }
}

/// Where two such equations hold. Each part is to be divided by `weight`, which may have either sign.
pub(super) struct Between<T> {
    normal: [T; 2],
    along: T,
    pub(super) off: T,
    pub(super) weight: T,
}

impl<T: Real> Between<T> {
    #[inline(always)]
    pub(super) fn new(normal: [T; 2], [a, b, c]: [T; 3], [d, e, f]: [T; 3]) -> Self {
        Self { normal, along: c * e - f * b, off: a * f - d * c, weight: a * e - b * d }
    }

    #[inline(always)]
    pub(super) fn x(&self) -> T {
        self.off * self.normal[0] - self.along * self.normal[1]
    }

    #[inline(always)]
    pub(super) fn y(&self) -> T {
        self.off * self.normal[1] + self.along * self.normal[0]
    }

    #[inline(always)]
    pub(super) fn radius(&self) -> T {
        self.off * dot(self.normal, self.normal).sqrt()
    }
}
