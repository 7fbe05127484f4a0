use core::cmp::Ordering;
use core::ops::{Mul, Neg};

/// The sign of an exact quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Sign {
    /// Below zero: clockwise, to the right, or outside.
    Negative = -1,
    /// Exactly zero: on the line or the circle.
    Zero = 0,
    /// Above zero: counter-clockwise, to the left, or inside.
    Positive = 1,
}

impl Sign {
    /// Whether the quantity is above zero.
    #[inline]
    pub fn is_positive(self) -> bool {
        self == Self::Positive
    }

    /// Whether the quantity is below zero.
    #[inline]
    pub fn is_negative(self) -> bool {
        self == Self::Negative
    }

    /// Whether the quantity is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self == Self::Zero
    }

    /// The sign of a value that is off by at most `error`, if that leaves no doubt.
    /// A NaN in either leaves doubt, which is how overflow reaches the exact stage.
    #[inline(always)]
    pub(crate) fn of_estimate(value: f64, error: f64) -> Option<Self> {
        (value.abs() > error).then_some(if value > 0.0 { Self::Positive } else { Self::Negative })
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::from(0.cmp(&(self as i8)))
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::from((self as i8 * other as i8).cmp(&0))
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(ordering: Ordering) -> Self {
        match ordering {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Zero,
            Ordering::Greater => Self::Positive,
        }
    }
}

impl From<Sign> for Ordering {
    #[inline]
    fn from(sign: Sign) -> Self {
        sign.cmp(&Sign::Zero)
    }
}
