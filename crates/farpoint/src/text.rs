//! Numbers and counts for a person.

use segment_hull::Metric;

/// Ten significant digits, without trailing zeros. The other formats keep every digit.
pub(crate) fn rounded(value: f64) -> String {
    let value = significant(value, 10);
    match value.abs() {
        f64::INFINITY => "beyond the range of doubles".into(),
        0.0 | 1e-5..1e15 => format!("{}", value + 0.0),
        _ => format!("{value:e}"),
    }
}

/// `value` to some significant digits. One that would round up to infinity keeps them all.
pub(crate) fn significant(value: f64, digits: usize) -> f64 {
    let short = format!("{value:.*e}", digits - 1).parse().ok();
    short.filter(|short: &f64| short.is_finite()).unwrap_or(value)
}

/// Such as "1 face" or "2 vertices".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// The longest of 1, 2 or 5 times a power of ten that is at most `length`.
pub(crate) fn round_length(length: f64) -> f64 {
    let decade = 10_f64.powf(length.log10().floor());
    [5.0 * decade, 2.0 * decade].into_iter().find(|&round| round <= length).unwrap_or(decade)
}

/// Text without the control characters that a terminal would obey and XML does not allow.
pub(crate) fn printable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

/// Such as "(1.5, 2)".
pub(crate) fn pair(numbers: [f64; 2]) -> String {
    format!("({})", numbers.map(rounded).join(", "))
}

/// Such as " in L∞", for a title. The usual metric goes without saying.
pub(crate) fn in_metric(metric: Metric) -> String {
    match metric.p() {
        2.0 => String::new(),
        f64::INFINITY => " in L∞".into(),
        p => format!(" in L{p}"),
    }
}

/// A summary describes this many circles at most.
pub(crate) const MOST_DESCRIBED: usize = 1000;

/// A length on the globe.
pub(crate) fn metres(length: f64) -> String {
    format!("{length:.2} m")
}
