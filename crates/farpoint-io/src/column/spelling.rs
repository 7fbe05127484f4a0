//! The type that a piece of text spells.

use crate::value::FieldType;

/// `None` for text. Postcodes and phone numbers would lose their lead as numbers, and long serial
/// numbers their last digits, so those are text too.
pub(crate) fn type_of(field: &str, decimal: char) -> Option<FieldType> {
    if field.eq_ignore_ascii_case("true") || field.eq_ignore_ascii_case("false") {
        return Some(FieldType::Boolean);
    }
    let digits = field.strip_prefix('-').unwrap_or(field).as_bytes();
    if matches!(digits, [] | [b'0', b'0'..=b'9', ..]) || !digits[0].is_ascii_digit() {
        return None;
    }
    if digits.iter().all(u8::is_ascii_digit) {
        return field.parse::<i64>().ok().map(|_| FieldType::Integer);
    }
    // A code such as 12E3 has neither a decimal mark nor a sign in its exponent.
    let is_marked = field.contains(decimal) || field[1..].contains(['+', '-']);
    let has_other_mark = field.contains(if decimal == '.' { ',' } else { '.' });
    let number = field.replace(decimal, ".").parse::<f64>().ok();
    number
        .filter(|number| is_marked && !has_other_mark && number.is_finite())
        .map(|_| FieldType::Real)
}

/// Whether text has the form of ISO 8601 for a day, or for a moment.
pub(crate) fn calendar_type(text: &str) -> Option<FieldType> {
    let has_form = |form: &[u8]| {
        let fits = |(byte, &mark): (u8, &u8)| match mark {
            b'0' => byte.is_ascii_digit(),
            b'T' => byte == b'T' || byte == b' ',
            _ => byte == mark,
        };
        text.len() >= form.len() && text.bytes().zip(form).all(fits)
    };
    let is_tail = |byte: u8| byte.is_ascii_digit() || b":.+-Z".contains(&byte);
    if has_form(b"0000-00-00T00:00") && text.bytes().skip(16).all(is_tail) {
        return Some(FieldType::DateTime);
    }
    (text.len() == 10 && has_form(b"0000-00-00")).then_some(FieldType::Date)
}
