//! GeoParquet 1.1, with geometries as WKB. One group of rows is held at a time.

use std::io::{self, Write};
use std::sync::Arc;

use bytes::Bytes;
use chrono::{DateTime, NaiveDate, NaiveDateTime};
use parquet::basic::{Compression, LogicalType, Repetition, TimeUnit, Type as Physical};
use parquet::column::writer::ColumnWriter;
use parquet::data_type::ByteArray;
use parquet::errors::ParquetError;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::Type;
use serde_json::json;

use super::Written;
use super::fields::{Names, misfit, values};
use super::survey::{Survey, append_wkb};
use crate::error::{Error, Result};
use crate::features::{Features, Field};
use crate::value::{FieldType, Value};

/// A group of rows ends once it has about this many bytes.
const GROUP_BYTES: usize = 16 << 20;

pub(super) fn write(features: &Features<'_>, out: &mut impl Write) -> Result<Written> {
    let (schema, mut names) = (features.schema(), Names::default());
    let mut fields = names.claim_fields(schema, usize::MAX);
    let zones = settle_times(features, &mut fields)?;
    let (count, geometry) = (fields.len(), names.claim("geometry", usize::MAX));
    fields.push(Field::new(&geometry, FieldType::Binary));
    let types = fields
        .iter()
        .zip(zones.into_iter().chain([false]))
        .map(|(field, is_utc)| column_type(field, is_utc));
    let types = types.collect::<Result<_, _>>().map_err(failure)?;
    let message = Type::group_type_builder("schema").with_fields(types).build().map_err(failure)?;
    // Compressing such coordinates is slow, and saves only a seventh of the bytes.
    let is_noisy = features.described().is_some_and(|described| described.rings.are_noisy());
    let codec = if is_noisy { Compression::UNCOMPRESSED } else { Compression::SNAPPY };
    let settings = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_column_compression(geometry.as_str().into(), codec)
        .set_column_dictionary_enabled(geometry.as_str().into(), false)
        .set_column_statistics_enabled(geometry.as_str().into(), EnabledStatistics::None);
    // The numbers of sites all differ, and a small dictionary gives up on them soon.
    let integers = fields.iter().filter_map(|field| match field.field_type {
        FieldType::Integer => Some(vec![field.name.clone()]),
        FieldType::IntegerList => Some(vec![field.name.clone(), "list".into(), "element".into()]),
        _ => None,
    });
    let settings = integers.fold(settings, |settings, path| {
        settings.set_column_dictionary_page_size_limit(path.into(), 1 << 15)
    });
    // The library wants a stream that can move between threads, so it gets a buffer that is emptied here.
    let mut writer = SerializedFileWriter::new(Vec::new(), message.into(), settings.build().into())
        .map_err(failure)?;

    let mut columns: Vec<Column> =
        fields.into_iter().map(|field| Column { field, cells: Cells::default() }).collect();
    let of_rings = features.described().map(|described| Survey::of_rings(&described.rings));
    let (mut survey, mut held) = (of_rings.unwrap_or_default(), 0);
    let mut write_group = |columns: &mut [Column]| {
        let mut group = writer.next_row_group().map_err(failure)?;
        for column in columns {
            let Some(mut chunk) = group.next_column().map_err(failure)? else { break };
            column.drain_into(chunk.untyped()).and_then(|_| chunk.close()).map_err(failure)?;
        }
        group.close().map_err(failure)?;
        writer.flush()?;
        out.write_all(writer.inner_mut())?;
        writer.inner_mut().clear();
        Ok::<_, Error>(())
    };
    features.visit(|feature, ring| {
        let (attributes, geometry) = columns.split_at_mut(count);
        for (column, value) in attributes.iter_mut().zip(values(feature)) {
            held += column.push(value).ok_or_else(|| misfit(&column.field, value))?;
        }
        let cells = &mut geometry[0].cells;
        match (ring, feature.geometry.as_deref()) {
            (Some(ring), _) => {
                // Little-endian, a polygon, and one ring.
                cells.bytes.extend_from_slice(&[1, 3, 0, 0, 0, 1, 0, 0, 0]);
                ring.append_to(&mut cells.bytes, 1);
            }
            (None, geometry) => {
                survey.add(geometry);
                geometry
                    .iter()
                    .try_for_each(|geometry| append_wkb(geometry, None, &mut cells.bytes))?;
            }
        }
        let is_there = ring.is_some() || feature.geometry.is_some();
        cells.definitions.push(is_there.into());
        held += if is_there { cells.end_bytes() } else { 2 };
        if held > GROUP_BYTES {
            held = 0;
            write_group(&mut columns)?;
        }
        Ok(())
    })?;
    if held > 0 {
        write_group(&mut columns)?;
    }

    let (kinds, crs) = (
        Vec::from_iter(survey.kinds.iter().map(|kind| format!("{kind:?}"))),
        schema.crs.to_projjson(),
    );
    let mut column = json!({"encoding": "WKB", "geometry_types": kinds, "crs": crs});
    survey.bounds.into_iter().for_each(|bounds| column["bbox"] = json!(bounds));
    let geo =
        json!({"version": "1.1.0", "primary_column": geometry, "columns": {&geometry: column}});
    writer.append_key_value_metadata(KeyValue::new("geo".into(), geo.to_string()));
    out.write_all(&writer.into_inner().map_err(failure)?)?;
    Ok(Written::with_system(&schema.crs, crs.is_some()))
}

fn failure(error: ParquetError) -> Error {
    io::Error::other(error).into()
}

/// Whether the moments of each field have a zone. A field that Parquet cannot hold exactly becomes text:
/// one that mixes both kinds, is finer than a microsecond, or has a day that does not exist.
fn settle_times(features: &Features<'_>, fields: &mut [Field]) -> Result<Vec<bool>> {
    let mut zones: Vec<Option<bool>> = vec![None; fields.len()];
    let is_time = |field: &Field| matches!(field.field_type, FieldType::Date | FieldType::DateTime);
    if fields.iter().any(is_time) {
        features.for_each(&mut |feature| {
            for ((field, zone), value) in fields.iter_mut().zip(&mut zones).zip(values(&feature)) {
                if is_time(field)
                    && *value != Value::Null
                    && moment(value).is_none_or(|(_, own)| *zone.get_or_insert(own) != own)
                {
                    field.field_type = FieldType::Text;
                }
            }
            Ok(())
        })?;
    }
    Ok(zones.into_iter().map(|zone| zone == Some(true)).collect())
}

/// The microseconds since 1970, and whether a zone fixes them.
fn moment(value: &Value<'_>) -> Option<(i64, bool)> {
    let text = value.as_str()?.replace(' ', "T");
    let zoned = DateTime::parse_from_rfc3339(&text).ok().map(|zoned| (zoned.to_utc(), true));
    let day = || text.parse::<NaiveDate>().ok().map(NaiveDateTime::from);
    let (moment, has_zone) = zoned
        .or_else(|| Some((text.parse::<NaiveDateTime>().ok().or_else(day)?.and_utc(), false)))?;
    (moment.timestamp_subsec_nanos() % 1000 == 0).then(|| (moment.timestamp_micros(), has_zone))
}

fn column_type(field: &Field, is_utc: bool) -> Result<Arc<Type>, ParquetError> {
    let (physical, logical) = match field.field_type {
        FieldType::Boolean => (Physical::BOOLEAN, None),
        FieldType::Integer | FieldType::IntegerList => (Physical::INT64, None),
        FieldType::Real | FieldType::RealList => (Physical::DOUBLE, None),
        FieldType::Text => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        FieldType::Date => (Physical::INT32, Some(LogicalType::Date)),
        FieldType::DateTime => {
            (Physical::INT64, Some(LogicalType::timestamp(is_utc, TimeUnit::MICROS)))
        }
        FieldType::Binary => (Physical::BYTE_ARRAY, None),
        FieldType::Json => (Physical::BYTE_ARRAY, Some(LogicalType::Json)),
    };
    if !is_list(field) {
        return Type::primitive_type_builder(&field.name, physical)
            .with_logical_type(logical)
            .build()
            .map(Arc::new);
    }
    let element = Type::primitive_type_builder("element", physical)
        .with_repetition(Repetition::REQUIRED)
        .build()?;
    let items = Type::group_type_builder("list")
        .with_repetition(Repetition::REPEATED)
        .with_fields(vec![element.into()]);
    let list = Type::group_type_builder(&field.name).with_repetition(Repetition::OPTIONAL);
    list.with_logical_type(Some(LogicalType::List))
        .with_fields(vec![items.build()?.into()])
        .build()
        .map(Arc::new)
}

fn is_list(field: &Field) -> bool {
    matches!(field.field_type, FieldType::IntegerList | FieldType::RealList)
}

struct Column {
    field: Field,
    cells: Cells,
}

/// The levels of a column, and its values in the one list that is for their type.
#[derive(Default)]
struct Cells {
    /// 0 for a null, 1 for a value or an empty list, and 2 for an item.
    definitions: Vec<i16>,
    /// 1 for an item after the first.
    repetitions: Vec<i16>,
    booleans: Vec<bool>,
    days: Vec<i32>,
    integers: Vec<i64>,
    reals: Vec<f64>,
    bytes: Vec<u8>,
    /// Where each value ends among the bytes.
    ends: Vec<usize>,
}

impl Cells {
    /// Makes a value of the bytes that are in none yet, and gives about how many it takes.
    fn end_bytes(&mut self) -> usize {
        let start = self.ends.last().copied().unwrap_or(0);
        self.ends.push(self.bytes.len());
        16 + self.bytes.len() - start
    }
}

impl Column {
    /// Gives about how many bytes the value takes, or `None` if it is not of the column's type.
    fn push(&mut self, value: &Value<'_>) -> Option<usize> {
        let (cells, items) =
            (&mut self.cells, if is_list(&self.field) { value.items() } else { &[] });
        cells
            .definitions
            .push(i16::from(!matches!(value, Value::Null)) + i16::from(!items.is_empty()));
        cells.repetitions.push(0);
        for _ in 1..items.len() {
            cells.definitions.push(2);
            cells.repetitions.push(1);
        }
        let integer = |value: &Value<'_>| {
            if let Value::Integer(number) = *value { Some(number) } else { None }
        };
        let mut push_bytes = |append: &dyn Fn(&mut Vec<u8>)| {
            append(&mut cells.bytes);
            Some(cells.end_bytes())
        };
        match (self.field.field_type, value) {
            (_, Value::Null) => {}
            (FieldType::Text, _) => return push_bytes(&|bytes| _ = write!(bytes, "{value}")),
            (FieldType::Json, _) => return push_bytes(&|bytes| value.append_json(bytes)),
            (FieldType::Binary, Value::Binary(own)) => {
                return push_bytes(&|bytes| bytes.extend_from_slice(own));
            }
            (FieldType::Boolean, Value::Boolean(value)) => cells.booleans.push(*value),
            (FieldType::Integer, _) => cells.integers.push(integer(value)?),
            (FieldType::Real, _) => cells.reals.push(value.as_f64()?),
            (FieldType::Date, _) => {
                cells.days.push(moment(value)?.0.div_euclid(86_400_000_000) as i32)
            }
            (FieldType::DateTime, _) => cells.integers.push(moment(value)?.0),
            (FieldType::IntegerList, Value::List(_)) => {
                items.iter().try_for_each(|item| integer(item).map(|it| cells.integers.push(it)))?
            }
            (FieldType::RealList, Value::List(_)) => {
                items.iter().try_for_each(|item| item.as_f64().map(|it| cells.reals.push(it)))?
            }
            _ => return None,
        }
        Some(12 * (1 + items.len()))
    }

    fn drain_into(&mut self, writer: &mut ColumnWriter<'_>) -> Result<usize, ParquetError> {
        let cells = std::mem::take(&mut self.cells);
        let (definitions, repetitions) =
            (Some(&cells.definitions[..]), is_list(&self.field).then_some(&cells.repetitions[..]));
        match writer {
            ColumnWriter::BoolColumnWriter(it) => {
                it.write_batch(&cells.booleans, definitions, repetitions)
            }
            ColumnWriter::Int32ColumnWriter(it) => {
                it.write_batch(&cells.days, definitions, repetitions)
            }
            ColumnWriter::Int64ColumnWriter(it) => {
                it.write_batch(&cells.integers, definitions, repetitions)
            }
            ColumnWriter::DoubleColumnWriter(it) => {
                it.write_batch(&cells.reals, definitions, repetitions)
            }
            ColumnWriter::ByteArrayColumnWriter(it) => {
                let (bytes, mut start) = (Bytes::from(cells.bytes), 0);
                let value = |&end: &usize| {
                    ByteArray::from(bytes.slice(std::mem::replace(&mut start, end)..end))
                };
                let written = it.write_batch(
                    &Vec::from_iter(cells.ends.iter().map(value)),
                    definitions,
                    repetitions,
                );
                // Its pages are in use already, which those of a new one would not be.
                self.cells.bytes = bytes.into();
                self.cells.bytes.clear();
                written
            }
            _ => Err(ParquetError::General("a column has a type that was not asked for".into())),
        }
    }
}
