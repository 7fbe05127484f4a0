/// A point where a rising function is zero, given `(x, value)` on either side of one.
///
/// Chandrupatla's rule: inverse quadratic interpolation where the last three points allow it, and
/// otherwise bisection. It stops at a width of a few doubles, or of `precision`.
pub(crate) fn zero(
    function: impl Fn(f64) -> f64,
    low: (f64, f64),
    high: (f64, f64),
    precision: f64,
) -> f64 {
    if low.1 >= 0.0 || high.1 <= 0.0 {
        return if low.1 >= 0.0 { low.0 } else { high.0 };
    }
    let (mut newest, mut across, mut share) = (low, high, 0.5);
    for _ in 0..200 {
        let x = newest.0 + share * (across.0 - newest.0);
        let value = function(x);
        let mut dropped = core::mem::replace(&mut newest, (x, value));
        if (value < 0.0) != (dropped.1 < 0.0) {
            core::mem::swap(&mut dropped, &mut across);
        }
        let least = (f64::EPSILON * x.abs() + precision) / (across.0 - x).abs();
        if value == 0.0 || least >= 0.5 || least.is_nan() {
            break;
        }
        let [(a, fa), (b, fb), (c, fc)] = [newest, across, dropped];
        let (along, up) = ((a - b) / (c - b), (fa - fb) / (fc - fb));
        share = if up * up < along && (1.0 - up) * (1.0 - up) < 1.0 - along {
            fa / (fb - fa) * (fc / (fb - fc))
                + (c - a) / (b - a) * (fa / (fc - fa)) * (fb / (fc - fb))
        } else {
            0.5
        };
        share = share.clamp(least, 1.0 - least);
    }
    if newest.1.abs() <= across.1.abs() { newest.0 } else { across.0 }
}
