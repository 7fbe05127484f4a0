//! A whole geometry in one field: WKT, WKB in hexadecimal, or GeoJSON.

use super::number::is_missing;
use crate::geometry::{Geometries, Xy};
use crate::read::builder::Builder;
use crate::read::{ReadOptions, json_object, wkb, wkt};
use crate::value::{Value, from_hexadecimal};

enum Language<'a> {
    Wkt,
    Hexadecimal(&'a str),
    GeoJson,
}

fn language(field: &str) -> Option<Language<'_>> {
    let digits = field.strip_prefix("\\x").or_else(|| field.strip_prefix("0x")).unwrap_or(field);
    let has_end = field.ends_with(')')
        || field
            .get(field.len().saturating_sub(5)..)
            .is_some_and(|end| end.eq_ignore_ascii_case("empty"));
    // The shortest geometry that has a position is a point of 21 bytes, and an empty one has 9.
    let is_long = digits.len() >= 42 || (digits.len() >= 18 && digits.ends_with("00000000"));
    if is_long
        && digits
            .get(..10)
            .and_then(from_hexadecimal)
            .and_then(|start| wkb::type_code(&start))
            .is_some()
    {
        Some(Language::Hexadecimal(digits))
    } else if field.starts_with('{')
        && field.contains("\"type\"")
        && field.contains("\"coordinates\"")
    {
        Some(Language::GeoJson)
    } else {
        (has_end && wkt::starts_a_geometry(field)).then_some(Language::Wkt)
    }
}

pub(super) fn is_geometry(field: &str) -> bool {
    match language(field) {
        // A label such as "Point (north)" is none.
        Some(Language::Wkt) => field.split_once('(').is_none_or(|(_, rest)| {
            rest.contains(|letter: char| letter.is_ascii_digit()) && rest.contains(' ')
        }),
        other => other.is_some(),
    }
}

/// The point that a field is, if it is a single one.
pub(super) fn point(field: &str) -> Option<Xy> {
    let options = ReadOptions::default().with_planar(true);
    let mut builder = Builder::new("", &options, None).ok()?;
    push(&field.into(), &mut builder).ok()?;
    if let Geometries::Points(&[point]) = builder.layer.geometries() { Some(point) } else { None }
}

/// Adds the feature that a field holds. One that is missing has no geometry.
pub(super) fn push(field: &Value<'_>, builder: &mut Builder<'_>) -> Result<(), String> {
    let heights = &mut builder.heights;
    let (srid, geometry) = match field {
        Value::Binary(bytes) => wkb::parse(bytes, heights)?,
        Value::Null => (None, None),
        Value::Text(text) if is_missing(text.as_bytes()) => (None, None),
        Value::Text(text) => match language(text) {
            Some(Language::Hexadecimal(digits)) => wkb::parse(
                &from_hexadecimal(digits)
                    .ok_or("the WKB is not all hexadecimal; export it again")?,
                heights,
            )?,
            Some(Language::GeoJson) => (None, json_object::parse_geometry(text, heights)?),
            Some(Language::Wkt) | None => wkt::parse(text, heights)?,
        },
        other => (None, json_object::parse_geometry(&other.to_json(), heights)?),
    };
    builder.state_srid(srid).map_err(|fault| fault.problem)?;
    builder.push_geometry(geometry)
}

/// Whether a field is GeoJSON, which is in degrees unless it cannot be.
pub(super) fn is_geojson(field: &str) -> bool {
    matches!(language(field), Some(Language::GeoJson))
}
