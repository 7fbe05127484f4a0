//! The root of a function of one variable.

/// What is known of where the root is.
#[derive(Clone, Copy)]
pub(crate) struct Bracket {
    /// The function is positive here.
    pub(crate) low: f64,
    /// It is negative here.
    pub(crate) high: f64,
    pub(crate) guess: f64,
    /// No first step is longer. Later ones may double.
    pub(crate) stride: f64,
}

/// Where `function`, which gives its value, its slope and anything else, is within `tolerance` of zero; or
/// else jumps across it. This is Newton's method, with bisection where that stalls, as it does at a crease.
pub(crate) fn root<T>(
    Bracket { mut low, mut high, guess, mut stride }: Bracket,
    tolerance: f64,
    mut function: impl FnMut(f64) -> (f64, f64, T),
) -> (f64, T) {
    let (mut at, mut widths) = (guess, [f64::INFINITY; 3]);
    loop {
        let (value, slope, found) = function(at);
        *(if value > 0.0 { &mut low } else { &mut high }) = at;
        let middle = low.midpoint(high);
        if value.abs() <= tolerance
            || high - low <= 2.0 * f64::EPSILON
            || middle <= low
            || middle >= high
        {
            return (at, found);
        }
        let step = if slope < 0.0 { (value / slope).abs() } else { f64::INFINITY };
        let newton = at + step.min(stride).copysign(value);
        // Either the step or the bracket must halve in a few rounds.
        let progress = step.min(high - low);
        let is_closing = step > stride || 2.0 * progress <= widths[0];
        at = if is_closing && low < newton && newton < high { newton } else { middle };
        stride *= if step > stride { 2.0 } else { 1.0 };
        widths = [widths[1], widths[2], progress];
    }
}
