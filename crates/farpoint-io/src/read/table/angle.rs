//! Degrees, minutes and seconds.

use super::names::Role;

const DEGREES: [char; 5] = ['°', 'º', '˚', 'd', 'D'];
const MINUTES: [char; 6] = ['\'', '′', '’', '´', 'm', 'M'];
const SECONDS: [char; 4] = ['"', '″', '”', 's'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Angle {
    pub(super) degrees: f64,
    /// What the letter of a hemisphere makes it.
    pub(super) role: Option<Role>,
    /// Whether it can be nothing else, such as a time of day or a label.
    pub(super) is_evident: bool,
}

/// Reads `52°30'12.5"N`, `N 52° 30.2'`, `-52:30:12.5`, `52 30 12,5 S`, `52-30-12N` or `13.4E`.
pub(super) fn parse(field: &str) -> Option<Angle> {
    let text = field.trim();
    let hemisphere = |letter: char| match letter {
        // After minutes, a small s is for seconds.
        's' if text.contains('m') => None,
        _ => ['N', 'S', 'E', 'W'].into_iter().find(|own| own.eq_ignore_ascii_case(&letter)),
    };
    let (side, text) =
        match (hemisphere(text.chars().next()?), hemisphere(text.chars().next_back()?)) {
            (Some(side), None) => (Some(side), &text[1..]),
            (None, Some(side)) => (Some(side), &text[..text.len() - 1]),
            _ => (None, text),
        };
    let unsigned = text.trim().strip_prefix(['-', '\u{2212}']).filter(|_| side.is_none());
    let mut rest = unsigned.unwrap_or(text.trim().trim_start_matches('+'));

    let (mut seconds, mut place, mut count, mut has_fraction) = (0.0, 0, 0, false);
    while !rest.is_empty() {
        let is_digit = |letter: char| letter.is_ascii_digit() || letter == '.' || letter == ',';
        let (digits, after) =
            rest.split_at(rest.find(|letter| !is_digit(letter)).unwrap_or(rest.len()));
        let (mark, after) = after.split_at(after.find(is_digit).unwrap_or(after.len()));
        let marked = match mark.trim() {
            "" | ":" => place,
            "-" if side.is_some() => place,
            "''" | "′′" | "’’" => 2,
            mark => [&DEGREES[..], &MINUTES, &SECONDS]
                .iter()
                .position(|marks| mark.strip_prefix(*marks) == Some(""))?,
        };
        let value: f64 = digits.replace(',', ".").parse().ok()?;
        // Seconds that were rounded up may be 60.
        if marked < place
            || marked > 2
            || has_fraction
            || (count == 0 && marked > 0)
            || (marked > 0 && value > 60.0)
        {
            return None;
        }
        seconds += value * [3600.0, 60.0, 1.0][marked];
        (rest, place, count, has_fraction) =
            (after, marked + 1, count + 1, digits.contains(['.', ',']));
        if count == 1 && rest.is_empty() {
            return side.map(|side| {
                new(value, Some(side), false, has_fraction || !mark.trim().is_empty())
            });
        }
    }
    let is_evident = side.is_some() || text.contains(&DEGREES[..3]);
    (count > 1).then(|| new(seconds / 3600.0, side, unsigned.is_some(), is_evident))
}

/// The first of some fields that can be nothing but an angle.
pub(super) fn first_evident<'a>(fields: impl Iterator<Item = &'a str>) -> Option<Angle> {
    fields.filter_map(parse).find(|angle| angle.is_evident)
}

fn new(size: f64, side: Option<char>, has_minus: bool, is_evident: bool) -> Angle {
    let degrees = if has_minus || matches!(side, Some('S' | 'W')) { -size } else { size };
    let role =
        side.map(|side| if matches!(side, 'N' | 'S') { Role::Latitude } else { Role::Longitude });
    Angle { degrees, role, is_evident }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn every_spelling_gives_the_same_angle() {
        let spellings = [
            "0°30'36\"S",
            "S 0° 30.6′",
            "-0:30:36",
            "−0°30′36″",
            "0 30 36,0 s",
            "0-30-36S",
            "0d30m36sS",
            "-0d30m36s",
            "0º30'36''W",
            "0.51S",
            "W0.51°",
        ];
        for text in spellings {
            assert_eq!(parse(text).map(|angle| angle.degrees), Some(-0.51), "{text}");
        }
        assert_eq!(parse("1°36\"").unwrap().degrees, 1.01);
    }

    #[test]
    fn what_is_no_angle_is_not_guessed_at() {
        for text in [
            "-1°2'S",
            "1°61'",
            "1.5°30'",
            "1'2°",
            "1 2 3 4",
            "2024-05-31",
            "N",
            "1°2'O",
            "N1S",
            "30'N",
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
