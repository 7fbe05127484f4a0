//! Parquet's values as attributes.

use chrono::{DateTime, NaiveDate};
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type as Physical};
use parquet::data_type::Decimal;
use parquet::record::Field;
use parquet::schema::types::Type;

use crate::value::{FieldType, Value, hexadecimal};

/// The type of a column, unless only its values can tell.
pub(super) fn field_type(column: &Type) -> Option<FieldType> {
    let (info, physical) =
        (column.get_basic_info(), column.is_primitive().then(|| column.get_physical_type())?);
    Some(match (info.logical_type_ref(), info.converted_type(), physical) {
        (Some(LogicalType::Timestamp(_)), ..)
        | (_, ConvertedType::TIMESTAMP_MILLIS | ConvertedType::TIMESTAMP_MICROS, _)
        | (.., Physical::INT96) => FieldType::DateTime,
        (Some(LogicalType::Time(_) | LogicalType::Uuid), ..)
        | (_, ConvertedType::UTF8 | ConvertedType::TIME_MILLIS | ConvertedType::TIME_MICROS, _) => {
            FieldType::Text
        }
        (_, ConvertedType::DATE, _) => FieldType::Date,
        (Some(LogicalType::Unknown), ..) | (_, ConvertedType::DECIMAL, _) => return None,
        (.., Physical::BOOLEAN) => FieldType::Boolean,
        (.., Physical::INT32 | Physical::INT64) => FieldType::Integer,
        (.., Physical::FLOAT | Physical::DOUBLE) => FieldType::Real,
        _ => return None,
    })
}

/// The value of a cell. The library leaves some of what its `column` says unapplied.
pub(super) fn convert<'a>(cell: &'a Field, column: Option<&Type>) -> Value<'a> {
    let logical = column.and_then(|column| column.get_basic_info().logical_type_ref());
    let is_utc = matches!(logical, Some(LogicalType::Timestamp(it)) if it.is_adjusted_to_u_t_c);
    let inner = |cell: &Field, column: Option<&Type>| convert(cell, column).into_owned();
    match (cell, logical) {
        (&Field::Long(count), Some(LogicalType::Timestamp(it))) => {
            moment(count, per_second(&it.unit), is_utc)
        }
        (&Field::Long(count), Some(LogicalType::Time(it))) => time(count, per_second(&it.unit)),
        (Field::Str(text), Some(LogicalType::Json)) => Value::from_json(text),
        (Field::Bytes(bytes), Some(LogicalType::Uuid)) if bytes.len() == 16 => {
            let groups =
                [0..4, 4..6, 6..8, 8..10, 10..16].map(|group| hexadecimal(&bytes.data()[group]));
            groups.join("-").to_lowercase().into()
        }
        _ => match *cell {
            Field::Null => Value::Null,
            Field::Bool(value) => value.into(),
            Field::Byte(number) => Value::Integer(number.into()),
            Field::Short(number) => Value::Integer(number.into()),
            Field::Int(number) => Value::Integer(number.into()),
            Field::Long(number) => Value::Integer(number),
            Field::UByte(number) => Value::Integer(number.into()),
            Field::UShort(number) => Value::Integer(number.into()),
            Field::UInt(number) => Value::Integer(number.into()),
            Field::ULong(number) => Value::from_unsigned(number),
            Field::Float16(number) => Value::Real(number.into()),
            Field::Float(number) => Value::Real(number.into()),
            Field::Double(number) => Value::Real(number),
            Field::Decimal(ref number) => decimal(number),
            Field::Str(ref text) => text.as_str().into(),
            Field::Bytes(ref bytes) => Value::Binary(bytes.data().into()),
            Field::Date(days) => NaiveDate::from_epoch_days(days)
                .map_or(Value::Integer(days.into()), |day| day.to_string().into()),
            Field::TimeMillis(count) => time(count.into(), 1_000),
            Field::TimeMicros(count) => time(count, 1_000_000),
            Field::TimestampMillis(count) => moment(count, 1_000, is_utc),
            Field::TimestampMicros(count) => moment(count, 1_000_000, is_utc),
            Field::Group(ref row) => Value::Object(
                row.get_column_iter()
                    .enumerate()
                    .map(|(place, (key, cell))| (key.clone(), inner(cell, child(column, place))))
                    .collect(),
            ),
            Field::ListInternal(ref list) => {
                let item = item_type(column);
                list.elements().iter().map(|cell| inner(cell, item)).collect()
            }
            Field::MapInternal(ref map) => {
                let [keys, cells] = [0, 1].map(|place| child(child(column, 0), place));
                let entries = map.entries().iter();
                Value::Object(
                    entries
                        .map(|(key, cell)| (inner(key, keys).to_string(), inner(cell, cells)))
                        .collect(),
                )
            }
        },
    }
}

fn child(group: Option<&Type>, place: usize) -> Option<&Type> {
    group.filter(|it| it.is_group())?.get_fields().get(place).map(|it| &**it)
}

/// That of the items of a list in the standard's three levels.
fn item_type(list: Option<&Type>) -> Option<&Type> {
    let list = list.filter(|it| it.get_basic_info().converted_type() == ConvertedType::LIST);
    child(child(list, 0).filter(|level| level.name() == "list"), 0)
}

/// About how many bytes a cell takes once it is read.
pub(super) fn size(cell: &Field) -> u64 {
    match cell {
        Field::Null => 1,
        Field::Str(text) => 16 + text.len() as u64,
        Field::Bytes(bytes) => 16 + bytes.len() as u64,
        Field::Group(row) => row.get_column_iter().map(|(_, cell)| size(cell)).sum(),
        Field::ListInternal(list) => list.elements().iter().map(size).sum(),
        Field::MapInternal(map) => {
            map.entries().iter().map(|(key, cell)| size(key) + size(cell)).sum()
        }
        _ => 8,
    }
}

fn per_second(unit: &TimeUnit) -> i64 {
    match unit {
        TimeUnit::MILLIS => 1_000,
        TimeUnit::MICROS => 1_000_000,
        TimeUnit::NANOS => 1_000_000_000,
    }
}

fn spelled(count: i64, per_second: i64, form: &str) -> Value<'static> {
    let nanoseconds = count.rem_euclid(per_second) * (1_000_000_000 / per_second);
    let moment = DateTime::from_timestamp(count.div_euclid(per_second), nanoseconds as u32);
    moment.map_or(Value::Integer(count), |moment| moment.format(form).to_string().into())
}

fn moment(count: i64, per_second: i64, is_utc: bool) -> Value<'static> {
    spelled(
        count,
        per_second,
        if is_utc { "%Y-%m-%dT%H:%M:%S%.fZ" } else { "%Y-%m-%dT%H:%M:%S%.f" },
    )
}

fn time(count: i64, per_second: i64) -> Value<'static> {
    spelled(count, per_second, "%H:%M:%S%.f")
}

/// A whole number stays whole, and any other becomes the nearest double.
fn decimal(number: &Decimal) -> Value<'static> {
    let sign = -i128::from(number.data().first().is_some_and(|byte| byte & 0x80 != 0));
    let append = |digits: i128, &byte: &u8| digits.checked_mul(256)?.checked_add(byte.into());
    match (number.data().iter().try_fold(sign, append), number.scale()) {
        (Some(digits), 0) => {
            i64::try_from(digits).map_or_else(|_| digits.to_string().into(), Value::Integer)
        }
        (Some(digits), scale) => {
            format!("{digits}e{}", -i64::from(scale)).parse::<f64>().ok().into()
        }
        (None, _) => Value::Binary(number.data().to_vec().into()),
    }
}
