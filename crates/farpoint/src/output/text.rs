//! Numbers and counts for a person.

/// Ten significant digits, without trailing zeros. The other formats keep every digit.
pub(crate) fn rounded(value: f64) -> String {
    let value: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    match value.abs() {
        f64::INFINITY => "beyond the range of doubles".into(),
        0.0 | 1e-5..1e15 => format!("{}", value + 0.0),
        _ => format!("{value:e}"),
    }
}

/// Such as "1 face" or "2 vertices".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}
