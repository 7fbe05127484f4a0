//! Points and directions in space. Work is done on these, so poles and the antimeridian are nothing special.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// Its axes run from the centre of the Earth to longitude 0, to longitude 90 and to the north pole.
/// One that is on the ellipsoid, in metres, is called a *spot*.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Zeroable)]
pub(crate) struct Vector {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) z: f64,
}

impl Vector {
    pub(crate) const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    pub(crate) fn cross(self, Self { x, y, z }: Self) -> Self {
        Self::new(self.y * z - self.z * y, self.z * x - self.x * z, self.x * y - self.y * x)
    }

    pub(crate) fn square(self) -> f64 {
        self.dot(self)
    }

    pub(crate) fn length(self) -> f64 {
        self.square().sqrt()
    }

    /// Its direction, or zero if it has none.
    pub(crate) fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self / length } else { self }
    }

    /// What is left without its part along a unit vector.
    pub(crate) fn across(self, unit: Self) -> Self {
        self - unit * self.dot(unit)
    }

    /// Two unit vectors that make a right-handed frame with this one.
    pub(crate) fn frame(self) -> [Self; 2] {
        let other = if self.z.abs() < 0.7 { Self::new(0., 0., 1.) } else { Self::new(1., 0., 0.) };
        let first = other.cross(self).unit();
        [first, self.cross(first)]
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y, self.z + other.z)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y, self.z - other.z)
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Div<f64> for Vector {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        self.mul(divisor.recip())
    }
}

/// The same triangle, with its longest side from the first corner to the second.
#[inline]
pub(crate) fn longest_first([a, b, c]: [Vector; 3]) -> [Vector; 3] {
    let (ab, bc, ca) = ((b - a).square(), (c - b).square(), (a - c).square());
    // No branch would be guessed well here.
    let first = usize::from((ab < bc) | (ab < ca)) * (1 + usize::from(bc < ca));
    let twice = [a, b, c, a, b];
    [twice[first], twice[first + 1], twice[first + 2]]
}
