//! CSV that is safe to open in a spreadsheet.

use std::borrow::Cow;
use std::io::{self, Write};

use geo_types::Geometry;
use wkt::ToWkt;

use crate::error::{Error, Result};
use crate::features::{Feature, Features, GeometryType, Schema};
use crate::value::Value;

pub(super) fn write(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let schema = features.schema();
    let axes = geometry_columns(schema);
    let (position, width) = (schema.geometry_position.min(schema.fields.len()), axes.len());
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(out);
    let mut write_row = |row: &[Value<'_>]| {
        writer.serialize(row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => Error::from(error),
            other => io::Error::other(format!("{other:?}")).into(),
        })
    };

    let mut header: Vec<_> =
        schema.fields.iter().map(|field| flat((&*field.name).into())).collect();
    header.splice(position..position, axes.into_iter().map(Value::from));
    let is_taken = schema.fields.iter().any(|field| field.name.eq_ignore_ascii_case("id"));
    header.extend(schema.has_ids.then_some(if is_taken { "fid" } else { "id" }.into()));
    write_row(&header)?;
    features.for_each(&mut |Feature { geometry, id, values }| {
        let mut row = Vec::with_capacity(header.len());
        let mut values = values.into_iter().chain(schema.has_ids.then_some(id)).map(flat);
        row.extend(values.by_ref().take(position));
        match (schema.geometry_type, geometry.as_deref()) {
            (_, None) => row.resize(position + width, Value::Null),
            (GeometryType::Point, Some(Geometry::Point(at))) => {
                row.extend([at.x(), at.y()].map(Value::Real));
            }
            (GeometryType::Segment, Some(Geometry::Line(line))) => {
                row.extend([line.start.x, line.start.y, line.end.x, line.end.y].map(Value::Real));
            }
            (_, Some(other)) => row.push(other.wkt_string().into()),
        }
        row.extend(values);
        write_row(&row)
    })?;
    Ok(writer.flush()?)
}

fn geometry_columns(schema: &Schema) -> Vec<String> {
    let axes = if schema.crs.is_geographic() { ["longitude", "latitude"] } else { ["x", "y"] };
    let at = |end: &'static str| axes.map(|axis| format!("{axis}{end}"));
    match schema.geometry_type {
        GeometryType::None => Vec::new(),
        GeometryType::Point => at("").into(),
        GeometryType::Segment => [at("1"), at("2")].concat(),
        GeometryType::Any => vec!["WKT".into()],
    }
}

/// A value as one field. A list of whole numbers has spaces between them, and any other is JSON.
fn flat(value: Value<'_>) -> Value<'_> {
    let whole = |item: &Value<'_>| match item {
        Value::Integer(number) => Some(number.to_string()),
        _ => None,
    };
    match value {
        Value::List(items) if matches!(items[..], [Value::Integer(_)]) => items[0].clone(),
        Value::List(ref items) => match items.iter().map(whole).collect::<Option<Vec<_>>>() {
            Some(numbers) => numbers.join(" ").into(),
            None => value.to_string().into(),
        },
        Value::Object(_) => value.to_string().into(),
        Value::Text(text) => inert(text).into(),
        other => other,
    }
}

/// Text that a spreadsheet will not run as a formula.
fn inert(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if is_formula { format!("'{text}").into() } else { text }
}
