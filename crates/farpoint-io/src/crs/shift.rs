//! The shift from a datum to WGS 84, which a definition may state for itself.

use super::parameter::squashed;

pub(super) const ARC_SECOND: f64 = std::f64::consts::PI / 180.0 / 3600.0;

/// What the register calls the seven numbers.
pub(super) const NAMES: [&str; 7] = [
    "X-axis translation",
    "Y-axis translation",
    "Z-axis translation",
    "X-axis rotation",
    "Y-axis rotation",
    "Z-axis rotation",
    "Scale difference",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shift {
    /// As in `TOWGS84`: metres, seconds of arc that turn the position, and parts per million.
    Helmert([f64; 7]),
    /// By a grid, say, or to another datum. Only the text that states it can carry it.
    Other,
}

impl Shift {
    /// From a transformation to the system called `target`. Each of its `parameters` has a name, a value,
    /// and the size of its unit in metres, radians or unity, unless that is the unit of `TOWGS84`.
    pub(super) fn new(
        target: &str,
        method: &str,
        parameters: impl Iterator<Item = (String, f64, Option<f64>)>,
    ) -> Self {
        let method = squashed(method);
        let is_frame = method.starts_with("coordinateframe");
        let is_helmert = is_frame
            || ["positionvector", "geocentrictranslation"].iter().any(|it| method.starts_with(it));
        if !is_helmert || !squashed(target).starts_with("wgs84") {
            return Self::Other;
        }
        let mut numbers = [0.0; 7];
        for (name, value, unit) in parameters {
            let Some(place) = NAMES.iter().position(|own| own.eq_ignore_ascii_case(&name)) else {
                return Self::Other;
            };
            let own_unit = [1.0, ARC_SECOND, 1e-6][place / 3];
            let sign = if is_frame && place / 3 == 1 { -1.0 } else { 1.0 };
            // Units are given to 15 digits, which must not blur a value.
            let value = sign * value * unit.map_or(1.0, |unit| unit / own_unit);
            numbers[place] = (value * 1e8).round() / 1e8 + 0.0;
        }
        Self::Helmert(numbers)
    }
}
