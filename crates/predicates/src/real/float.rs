//! What every stage needs to know about doubles.

/// The largest relative error of one rounding, called u in the proofs.
pub(crate) const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// 2^`exponent`, for the exponents of normal doubles.
#[inline(always)]
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// Both are correctly rounded, but the compiler can vectorise only the first.
#[inline(always)]
pub(super) fn square_root(value: f64) -> f64 {
    #[cfg(feature = "std")]
    return value.sqrt();
    #[cfg(not(feature = "std"))]
    libm::sqrt(value)
}

/// The magnitude of a finite double as an odd number and an exponent of two, or `None` for zero.
#[inline]
pub(super) fn decompose(value: f64) -> Option<(u64, i32)> {
    let bits = value.abs().to_bits();
    let (field, fraction) = ((bits >> 52) as i32, bits & ((1 << 52) - 1));
    let mantissa = fraction | u64::from(field != 0) << 52;
    let zeros = mantissa.trailing_zeros();
    (mantissa != 0).then(|| (mantissa >> zeros, field.max(1) - 1075 + zeros as i32))
}

/// Implements `+`, `-` and `*` for a kind of number, each as one expression in the two operands.
macro_rules! ring_operations {
    ($number:ty, |$a:ident, $b:ident| $($name:ident::$method:ident => $body:expr,)+) => {$(
        impl core::ops::$name for $number {
            type Output = Self;

            #[inline(always)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "error bounds add up under subtraction")]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }
    )+};
}
pub(crate) use ring_operations;
