//! Numbers as people write them: with either decimal mark, and perhaps with grouped digits.

use super::angle;
use super::names::Role;
use crate::error::excerpt;
use crate::read::options::DecimalMark;
use crate::read::text::decode;

/// Whether a field is a number, or can only be an angle.
pub(super) fn is_coordinate(field: &str) -> bool {
    is_number(field) || angle::parse(field).is_some_and(|angle| angle.is_evident)
}

/// Whether a field is empty, or what some program writes for that.
pub(super) fn is_missing(field: &[u8]) -> bool {
    const WORDS: [&str; 13] =
        ["", "-", ".", "?", "na", "n/a", "#n/a", "<na>", "nan", "nil", "none", "null", "\\n"];
    WORDS.iter().any(|word| field.trim_ascii().eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether a field is a number under either mark. NaN and infinity count, so that a row with one is
/// refused and not taken for a title.
pub(super) fn is_number(field: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].iter().any(|&mark| parse_with(mark, field).is_some())
}

/// Reads the numbers of one table, which must all use the same mark.
pub(super) struct Numbers {
    /// Unknown for as long as only whole numbers have been seen.
    mark: Option<DecimalMark>,
    /// Whether semicolons part the fields.
    has_semicolons: bool,
    /// For x and for y, what it is if it may be in degrees, minutes and seconds.
    angles: [Option<Role>; 2],
}

impl Numbers {
    pub(super) fn new<'a>(
        chosen: Option<DecimalMark>,
        has_semicolons: bool,
        angles: [Option<Role>; 2],
        mut sample: impl Iterator<Item = &'a String>,
    ) -> Self {
        Self {
            mark: chosen.or_else(|| sample.find_map(|field| only_mark(field))),
            has_semicolons,
            angles,
        }
    }

    /// The decimal mark, as far as it is known.
    pub(super) fn decimal(&self) -> char {
        // Semicolons are what spreadsheets use when the comma is taken.
        let has_commas = self.mark.is_none() && self.has_semicolons;
        if has_commas || self.mark == Some(DecimalMark::Comma) { ',' } else { '.' }
    }

    /// The coordinate at some place among x, y, x2 and y2. The error finishes a sentence that starts with
    /// the column's name.
    #[inline(always)]
    pub(super) fn parse(&mut self, field: &[u8], axis: usize) -> Result<f64, String> {
        self.parse_plain(field).or_else(|problem| self.parse_angle(field, axis, problem))
    }

    #[cold]
    fn parse_angle(&self, field: &[u8], axis: usize, problem: String) -> Result<f64, String> {
        let text = decode(field);
        match self.angles[axis % 2].zip(angle::parse(&text)) {
            Some((wanted, angle)) if angle.role.is_none_or(|role| role == wanted) => {
                Ok(angle.degrees)
            }
            Some(_) => Err(format!(
                "is {text:?}, whose letter is for the other axis; correct it, or swap the `columns`"
            )),
            None if is_missing(field) => Err(format!("{problem}, or pass `skip_missing`")),
            None => Err(problem),
        }
    }

    #[inline(always)]
    pub(super) fn parse_plain(&mut self, field: &[u8]) -> Result<f64, String> {
        let plain = match self.mark {
            Some(DecimalMark::Comma) => parse_with_comma(field),
            None if field.contains(&b'.') => None,
            _ => fast_float2::parse(field).ok(),
        };
        plain.filter(|value| value.is_finite()).map_or_else(|| self.parse_unusual(field), Ok)
    }

    /// The number that a text starts with and what follows it, if that needs no thought about the decimal mark.
    #[inline(always)]
    pub(super) fn parse_start<'t>(&self, text: &'t [u8]) -> Option<(f64, &'t [u8])> {
        let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
        let (number, rest) = text.split_at(length);
        let is_plain = self.mark == Some(DecimalMark::Point) || !number.contains(&b'.');
        (is_plain && value.is_finite()).then_some((value, rest))
    }

    #[cold]
    fn parse_unusual(&mut self, field: &[u8]) -> Result<f64, String> {
        let text = decode(field);
        let quoted = || format!("{:?}", excerpt(&text));
        if self.mark.is_none() && text.contains(['.', ',']) {
            self.mark = Some(match only_mark(&text) {
                Some(mark) => mark,
                None if text.contains('.') => DecimalMark::Point,
                // Semicolons are what spreadsheets use when the comma is taken.
                None if self.has_semicolons || !is_number(&text) => DecimalMark::Comma,
                None => {
                    return Err(format!(
                        "is {}, which reads two ways; pass `decimal` comma or `decimal` point",
                        quoted()
                    ));
                }
            });
        }
        match parse_with(self.mark.unwrap_or(DecimalMark::Point), &text) {
            Some(value) if value.is_finite() => Ok(value),
            Some(_) => Err(format!(
                "is {}, which is not a finite number; correct it or remove the row",
                quoted()
            )),
            None if text.trim().is_empty() => Err("is empty; fill it in or remove the row".into()),
            None if is_number(&text) => Err(format!(
                "is {}, but other numbers have the other decimal mark; use one throughout",
                quoted()
            )),
            None => {
                Err(format!("is {}, which is not a number; correct it or remove the row", quoted()))
            }
        }
    }
}

/// A short number that has a decimal comma or none, and no groups.
#[inline]
fn parse_with_comma(field: &[u8]) -> Option<f64> {
    let mut room = [0; 32];
    let swapped = room.get_mut(..field.len())?;
    // A point becomes a comma, which the parser refuses.
    let swap = |byte: u8| if byte == b',' || byte == b'.' { byte ^ b',' ^ b'.' } else { byte };
    swapped.iter_mut().zip(field).for_each(|(place, &byte)| *place = swap(byte));
    fast_float2::parse(swapped).ok()
}

/// The mark under which a field is a number, if it is one under only one.
fn only_mark(field: &str) -> Option<DecimalMark> {
    match (parse_with(DecimalMark::Point, field), parse_with(DecimalMark::Comma, field)) {
        (Some(_), None) => Some(DecimalMark::Point),
        (None, Some(_)) => Some(DecimalMark::Comma),
        _ => None,
    }
}

fn parse_with(mark: DecimalMark, field: &str) -> Option<f64> {
    let (decimal, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let field = field.trim().trim_end_matches('°');
    if !field.contains(other)
        && let Ok(value) = fast_float2::parse(field)
    {
        return Some(value);
    }
    let digits = field.trim_start_matches(['-', '+', '\u{2212}']);
    let sign = match &field[..field.len() - digits.len()] {
        "" | "+" => "",
        "-" | "\u{2212}" => "-",
        _ => return None,
    };
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> =
        whole.split([other, ' ', '\'', '\u{2019}', '\u{a0}', '\u{202f}']).collect();
    if let [first, rest @ ..] = &groups[..]
        && !rest.is_empty()
        && !((1..=3).contains(&first.len())
            && !first.starts_with('0')
            && rest.iter().all(|group| group.len() == 3))
    {
        return None;
    }
    let point = if digits.contains(decimal) { "." } else { "" };
    // Fortran writes its exponents with a D.
    fast_float2::parse(format!(
        "{sign}{}{point}{}",
        groups.concat(),
        fraction.replace(['d', 'D'], "e")
    ))
    .ok()
}
