//! FlatGeobuf, through the library's tables. Its own reader believes every length in the file.

use std::io::{self, BufReader, Read};

use flatbuffers::VerifierOptions;
use flatgeobuf::packed_r_tree::PackedRTree;
use flatgeobuf::{
    ColumnType, GeometryType, Header, size_prefixed_root_as_feature_with_opts,
    size_prefixed_root_as_header_with_opts,
};
use geo_types::{
    Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon, Point,
};

use super::builder::Builder;
use super::fault::Fault;
use super::guard::guarded;
use super::heights::Heights;
use super::properties::{Properties, is_wanted};
use super::reader::Reader;
use super::text::decode;
use super::wkt::{unread, unread_type};
use crate::crs::Crs;
use crate::format::Format;
use crate::geometry::polygon;
use crate::value::{FieldType, Value};

const NAME: &str = "FlatGeobuf file";

pub(super) fn read(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::FlatGeobuf);
    builder.ignore_columns();
    guarded(NAME, || read_features(&mut BufReader::with_capacity(1 << 16, reader), builder))
}

fn read_features(reader: &mut impl Read, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let (mut header, mut feature) = (Vec::new(), Vec::new());
    reader.read_exact(&mut [0; 8]).map_err(damaged)?;
    next_table(reader, &mut header)?;
    let header =
        size_prefixed_root_as_header_with_opts(&bounds(&header), &header).map_err(damaged)?;
    let count = header.features_count();
    builder.expect_rows(count)?;
    builder.take_only_layer(header.name());
    system(&header).map_or(Ok(()), |crs| builder.state(crs))?;
    if header.index_node_size() > 1 && count > 0 {
        let size = PackedRTree::index_size(count as usize, header.index_node_size());
        io::copy(&mut reader.take(size as u64), &mut io::sink())?;
    }

    let mut properties = Properties::default();
    let columns: Vec<(ColumnType, Option<usize>)> = (header.columns().into_iter().flatten())
        .map(|column| {
            let (name, kind) = (column.name(), column.type_());
            (
                kind,
                is_wanted(name, builder.options)
                    .then(|| properties.declare(name, field_type(kind))),
            )
        })
        .collect();
    while next_table(reader, &mut feature)? {
        let row = builder.layer.len();
        let feature = size_prefixed_root_as_feature_with_opts(&bounds(&feature), &feature)
            .map_err(damaged)?;
        if feature.columns().is_some() {
            return Err(Fault::in_feature(
                row,
                "it has columns of its own, which are not read; export it with one schema",
            ));
        }
        let converted =
            feature.geometry().map(|it| geometry(it, header.geometry_type(), &mut builder.heights));
        builder.push_feature(converted.unwrap_or(Ok(None)))?;
        let mut rest = feature.properties().map_or(&[][..], |bytes| bytes.bytes());
        while let Some(index) = take(&mut rest).map(u16::from_le_bytes) {
            let column = columns.get(usize::from(index));
            let found = column.and_then(|&(kind, slot)| Some((slot, value(kind, &mut rest)?)));
            let (slot, value) =
                found.ok_or_else(|| damaged(format_args!("the attributes of feature {row}")))?;
            if let Some(slot) = slot {
                properties.set(slot, row, value);
            }
        }
    }
    match builder.layer.len() as u64 {
        found if count > 0 && found != count => {
            Err(damaged(format_args!("{found} features of {count}")))
        }
        _ => properties.finish(false, builder),
    }
}

/// Any number of parts may point at the same coordinates. In a real table they share only their layouts.
fn bounds(table: &[u8]) -> VerifierOptions {
    VerifierOptions {
        // As deep as collections come from any other format.
        max_depth: 130,
        max_tables: table.len(),
        max_apparent_size: table.len().saturating_mul(8),
        ..VerifierOptions::default()
    }
}

fn damaged(problem: impl std::fmt::Display) -> Fault {
    Fault::damaged(NAME, problem)
}

/// Reads a table with the length before it, unless the file ends. Only bytes that are there take room.
fn next_table(reader: &mut impl Read, table: &mut Vec<u8>) -> Result<bool, Fault> {
    table.clear();
    if reader.take(4).read_to_end(table)? == 0 {
        return Ok(false);
    }
    let length = table.first_chunk().map_or(1, |&length| u32::from_le_bytes(length));
    let is_whole = reader.take(length.into()).read_to_end(table)? == length as usize;
    if is_whole { Ok(true) } else { Err(damaged("it ends within a feature or its header")) }
}

fn system(header: &Header<'_>) -> Option<Crs> {
    let crs = header.crs()?;
    let code =
        (crs.code() != 0).then(|| crs.code().to_string()).or(crs.code_string().map(String::from));
    Crs::described(code.map(|code| format!("{}:{code}", crs.org().unwrap_or("EPSG"))), crs.wkt())
}

fn field_type(kind: ColumnType) -> Option<FieldType> {
    Some(match kind {
        ColumnType::Bool => FieldType::Boolean,
        ColumnType::Float | ColumnType::Double => FieldType::Real,
        ColumnType::String => FieldType::Text,
        ColumnType::DateTime => FieldType::DateTime,
        ColumnType::Binary => FieldType::Binary,
        ColumnType::Json => return None,
        _ => FieldType::Integer,
    })
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}

fn value<'a>(kind: ColumnType, rest: &mut &'a [u8]) -> Option<Value<'a>> {
    Some(match kind {
        ColumnType::Bool => Value::Boolean(take::<1>(rest)? != [0]),
        ColumnType::Byte => Value::Integer(i8::from_le_bytes(take(rest)?).into()),
        ColumnType::UByte => Value::Integer(u8::from_le_bytes(take(rest)?).into()),
        ColumnType::Short => Value::Integer(i16::from_le_bytes(take(rest)?).into()),
        ColumnType::UShort => Value::Integer(u16::from_le_bytes(take(rest)?).into()),
        ColumnType::Int => Value::Integer(i32::from_le_bytes(take(rest)?).into()),
        ColumnType::UInt => Value::Integer(u32::from_le_bytes(take(rest)?).into()),
        ColumnType::Long => Value::Integer(i64::from_le_bytes(take(rest)?)),
        ColumnType::ULong => Value::from_unsigned(u64::from_le_bytes(take(rest)?)),
        ColumnType::Float => Value::Real(f32::from_le_bytes(take(rest)?).into()),
        ColumnType::Double => Value::Real(f64::from_le_bytes(take(rest)?)),
        _ => {
            let length = u32::from_le_bytes(take(rest)?);
            let bytes = rest.split_off(..length as usize)?;
            match kind {
                ColumnType::String | ColumnType::DateTime => decode(bytes).into(),
                ColumnType::Json => Value::from_json(&decode(bytes)),
                ColumnType::Binary => Value::Binary(bytes.into()),
                _ => return None,
            }
        }
    })
}

/// The library's check of a feature limits how deep its parts nest.
fn geometry(
    table: flatgeobuf::Geometry<'_>,
    usual: GeometryType,
    heights: &mut Heights,
) -> Result<Option<Geometry>, String> {
    let parts = table.parts().into_iter().flatten();
    Ok(Some(match if usual == GeometryType::Unknown { table.type_() } else { usual } {
        GeometryType::Point => {
            return Ok(paths(table, heights)?
                .into_iter()
                .flatten()
                .next()
                .map(|at| Point(at).into()));
        }
        GeometryType::MultiPoint => {
            MultiPoint(paths(table, heights)?.into_iter().flatten().map(Point).collect()).into()
        }
        GeometryType::LineString => {
            LineString(paths(table, heights)?.into_iter().flatten().collect()).into()
        }
        GeometryType::MultiLineString => MultiLineString(paths(table, heights)?).into(),
        GeometryType::Polygon | GeometryType::Triangle => polygon(paths(table, heights)?).into(),
        GeometryType::MultiPolygon => MultiPolygon(
            parts.map(|part| paths(part, heights).map(polygon)).collect::<Result<_, _>>()?,
        )
        .into(),
        GeometryType::GeometryCollection => {
            let members =
                parts.filter_map(|part| geometry(part, GeometryType::Unknown, heights).transpose());
            Geometry::GeometryCollection(GeometryCollection(members.collect::<Result<_, _>>()?))
        }
        GeometryType(code) => {
            let name = unread_type(code.into());
            return Err(unread(name.unwrap_or("geometry of no known type")));
        }
    }))
}

fn paths(
    table: flatgeobuf::Geometry<'_>,
    heights: &mut Heights,
) -> Result<Vec<LineString>, String> {
    let Some(xy) = table.xy() else { return Ok(Vec::new()) };
    let mut ends: Vec<usize> = table.ends().into_iter().flatten().map(|end| end as usize).collect();
    if ends.is_empty() {
        ends.push(xy.len() / 2);
    }
    if !ends.is_sorted() || ends.last().map(|end| 2 * end) != Some(xy.len()) {
        return Err("its rings do not fit its coordinates; export it again".into());
    }
    let z = table.z().filter(|z| 2 * z.len() == xy.len());
    let mut position =
        |at: usize| heights.position(xy.get(2 * at), xy.get(2 * at + 1), z.map(|z| z.get(at)));
    let starts = [0].into_iter().chain(ends.iter().copied());
    Ok(starts.zip(&ends).map(|(start, &end)| (start..end).map(&mut position).collect()).collect())
}
