//! CSV that is safe to open in a spreadsheet.

use std::borrow::Cow;
use std::io::{self, Write};

use geo_types::Geometry;
use wkt::ToWkt;

use super::prune::pruned;
use crate::column::type_of;
use crate::error::{Error, Result};
use crate::features::{Feature, Features, GeometryType, Schema};
use crate::value::Value;

pub(super) fn write(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let schema = features.schema();
    let axes = geometry_columns(schema);
    let (position, width) = (schema.geometry_position.min(schema.fields.len()), axes.len());
    let mut writer = csv::WriterBuilder::new()
        .has_headers(false)
        .quote_style(csv::QuoteStyle::Never)
        .from_writer(out);
    let mut write_row = |row: &[Value<'_>]| {
        writer.serialize(row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => Error::from(error),
            other => io::Error::other(format!("{other:?}")).into(),
        })
    };

    let mut header: Vec<_> =
        schema.fields.iter().map(|field| flat((&*field.name).into())).collect();
    header.splice(position..position, axes.into_iter().map(Value::from));
    header.extend(schema.id_name().map(Value::from));
    write_row(&header)?;
    features.for_each(&mut |Feature { geometry, id, values }| {
        let mut row = Vec::with_capacity(header.len());
        let mut values = values.into_iter().chain(schema.id_type.map(|_| id)).map(flat);
        row.extend(values.by_ref().take(position));
        match (schema.geometry_type, geometry.as_deref()) {
            (_, None) => row.resize(position + width, Value::Null),
            (GeometryType::Point, Some(Geometry::Point(at))) => {
                row.extend([at.x(), at.y()].map(Value::Real));
            }
            (GeometryType::Segment, Some(Geometry::Line(line))) => {
                row.extend([line.start.x, line.start.y, line.end.x, line.end.y].map(Value::Real));
            }
            (_, Some(other)) => row.push(quoted(pruned(other).wkt_string().into())),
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
            None => quoted(value.to_string().into()),
        },
        Value::Object(_) | Value::Binary(_) => quoted(value.to_string().into()),
        Value::Text(text) => quoted(inert(text)),
        other => other,
    }
}

/// Text, in quotes if it would otherwise fall apart or pass for a number.
fn quoted(text: Cow<'_, str>) -> Value<'_> {
    // Spreadsheets also split at semicolons and tabs, and would run a formula that followed one.
    let is_marked =
        text.contains([',', ';', '\t', '"', '\n', '\r']) || text.starts_with(['#', '%', '/']);
    match is_marked || text.parse::<f64>().is_ok() || type_of(&text, '.').is_some() {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text.into(),
    }
}

/// Text that a spreadsheet will not run as a formula.
fn inert(text: Cow<'_, str>) -> Cow<'_, str> {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text.starts_with(['\t', '\r']);
    if is_formula { format!("'{text}").into() } else { text }
}
