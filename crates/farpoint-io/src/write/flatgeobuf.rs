//! FlatGeobuf, with no index, so that the features keep their order.

use std::io::Write;

use flatbuffers::{FlatBufferBuilder, WIPOffset};
use flatgeobuf::{
    Column, ColumnArgs, ColumnType, CrsArgs, FeatureArgs, GeometryArgs, GeometryType, Header,
    HeaderArgs,
};
use geo_types::Geometry;

use super::encode::encode;
use super::fields::{Names, misfit, values};
use super::survey::{Kind, Survey, standard};
use crate::error::{Error, Result};
use crate::features::{Feature, Features, Field};
use crate::geometry::parts;
use crate::rings::Ring;
use crate::value::{FieldType, Value};

pub(super) fn write(features: &Features<'_>, name: &str, out: &mut impl Write) -> Result<()> {
    let (schema, survey) = (features.schema(), Survey::of(features)?);
    let (fields, kind) = (Names::default().claim_fields(schema, usize::MAX), survey.kind());
    if fields.len() > usize::from(u16::MAX) {
        return Err(Error::input("FlatGeobuf holds at most 65,535 fields; drop some"));
    }
    let tables = &mut FlatBufferBuilder::new();
    let column = |field: &Field| {
        let name = Some(tables.create_string(&field.name));
        Column::create(
            tables,
            &ColumnArgs { name, type_: column_type(field.field_type), ..ColumnArgs::default() },
        )
    };
    let columns: Vec<_> = fields.iter().map(column).collect();
    let crs = schema.crs.is_stated().then(|| {
        let code = schema.crs.code().and_then(|code| code.try_into().ok());
        let org = code.map(|_| tables.create_string("EPSG"));
        let wkt = schema.crs.to_wkt().map(|text| tables.create_string(&text));
        let code_string = schema
            .crs
            .name()
            .filter(|_| code.is_none() && wkt.is_none())
            .map(|it| tables.create_string(it));
        flatgeobuf::Crs::create(
            tables,
            &CrsArgs { org, code: code.unwrap_or(0), wkt, code_string, ..CrsArgs::default() },
        )
    });
    let header = HeaderArgs {
        name: Some(tables.create_string(name)),
        envelope: survey.bounds.map(|bounds| tables.create_vector(&bounds)),
        geometry_type: GeometryType(kind.map_or(0, |kind| kind as u8)),
        columns: Some(tables.create_vector(&columns)),
        features_count: survey.count,
        index_node_size: 0,
        crs,
        ..HeaderArgs::default()
    };
    let header = Header::create(tables, &header);
    tables.finish_size_prefixed(header, None);
    out.write_all(b"fgb\x03fgb\x01")?;
    out.write_all(tables.finished_data())?;

    let append_feature = |feature: &Feature<'_>,
                          ring: Option<Ring<'_>>,
                          scratch: &mut Scratch,
                          bytes: &mut Vec<u8>| {
        let Scratch { tables, properties } = scratch;
        properties.clear();
        for ((index, field), value) in (0..=u16::MAX).zip(&fields).zip(values(feature)) {
            if !matches!(value, Value::Null) {
                properties.extend_from_slice(&index.to_le_bytes());
                append(field, value, properties)?;
            }
        }
        if let Some(ring) = ring {
            append_ring(ring, properties, bytes);
            return Ok(());
        }
        tables.reset();
        let geometry = feature.geometry.as_deref().map(|it| table(&standard(it, kind), tables));
        let properties = Some(tables.create_vector(properties));
        let feature = flatgeobuf::Feature::create(
            tables,
            &FeatureArgs { geometry, properties, columns: None },
        );
        tables.finish_size_prefixed(feature, None);
        bytes.extend_from_slice(tables.finished_data());
        Ok(())
    };
    encode(features, append_feature, |bytes| Ok(out.write_all(bytes)?))
}

#[derive(Default)]
struct Scratch {
    tables: FlatBufferBuilder<'static>,
    properties: Vec<u8>,
}

/// The feature of a polygon with one ring. Its tables are always the same, so they are laid out here once,
/// without the builder. An offset counts from where it stands.
fn append_ring(ring: Ring<'_>, properties: &[u8], bytes: &mut Vec<u8>) {
    const XY: u32 = 60;
    let pair = |low: u32, high: u32| high << 16 | low;
    let after_xy = XY + 4 + 16 * ring.corners.len() as u32;
    let size = (after_xy + 4 + properties.len() as u32).next_multiple_of(8);
    #[rustfmt::skip]
    let words: [u32; XY as usize / 4] = [
        // 0: the size of the rest, and the offset of the feature.
        size - 4, 12,
        // 8: the feature's list of fields. Its own size, that of the table, and the places of geometry and properties.
        pair(8, 12), pair(4, 8),
        // 16: the feature. How far back its list is, and the two offsets.
        8, 28, after_xy - 24,
        // 28: the geometry's list, in which `xy` is the second field and `type` the seventh.
        pair(18, 12), pair(0, 4), 0, 0, 8,
        // 48: the geometry.
        20, XY - 52, Kind::Polygon as u32,
    ];
    let end = bytes.len() + size as usize;
    bytes.extend_from_slice(words.map(u32::to_le_bytes).as_flattened());
    ring.append_to(bytes, 2);
    bytes.extend_from_slice(&(properties.len() as u32).to_le_bytes());
    bytes.extend_from_slice(properties);
    bytes.resize(end, 0);
}

fn column_type(field_type: FieldType) -> ColumnType {
    match field_type {
        FieldType::Boolean => ColumnType::Bool,
        FieldType::Integer => ColumnType::Long,
        FieldType::Real => ColumnType::Double,
        FieldType::Text => ColumnType::String,
        FieldType::Date | FieldType::DateTime => ColumnType::DateTime,
        FieldType::Binary => ColumnType::Binary,
        FieldType::IntegerList | FieldType::RealList | FieldType::Json => ColumnType::Json,
    }
}

fn append(field: &Field, value: &Value<'_>, bytes: &mut Vec<u8>) -> Result<()> {
    let sized = |bytes: &mut Vec<u8>, content: &dyn Fn(&mut Vec<u8>)| {
        bytes.extend_from_slice(&[0; 4]);
        let start = bytes.len();
        content(bytes);
        let size = (bytes.len() - start) as u32;
        bytes[start - 4..start].copy_from_slice(&size.to_le_bytes());
    };
    match (column_type(field.field_type), value, value.as_f64()) {
        (ColumnType::Bool, Value::Boolean(value), _) => bytes.push((*value).into()),
        (ColumnType::Long, Value::Integer(number), _) => bytes.extend(number.to_le_bytes()),
        (ColumnType::Double, _, Some(number)) => bytes.extend(number.to_le_bytes()),
        (ColumnType::Binary, Value::Binary(content), _) => {
            sized(bytes, &|bytes| bytes.extend_from_slice(content))
        }
        (ColumnType::Json, ..) => sized(bytes, &|bytes| value.append_json(bytes)),
        (ColumnType::String | ColumnType::DateTime, ..) => {
            sized(bytes, &|bytes| _ = write!(bytes, "{value}"))
        }
        _ => return Err(misfit(field, value)),
    }
    Ok(())
}

fn table<'a>(
    geometry: &Geometry,
    tables: &mut FlatBufferBuilder<'a>,
) -> WIPOffset<flatgeobuf::Geometry<'a>> {
    let mut fields =
        GeometryArgs { type_: GeometryType(Kind::of(geometry) as u8), ..GeometryArgs::default() };
    let members: Option<Vec<_>> = match geometry {
        Geometry::MultiPolygon(all) => {
            Some(all.iter().map(|one| table(&one.clone().into(), tables)).collect())
        }
        Geometry::GeometryCollection(all) => {
            Some(all.iter().map(|one| table(one, tables)).collect())
        }
        _ => None,
    };
    if let Some(members) = members {
        fields.parts = Some(tables.create_vector(&members));
    } else {
        let (mut xy, mut ends) = (Vec::new(), Vec::new());
        for path in Vec::from_iter(parts(geometry))
            .iter()
            .flat_map(|part| part.paths())
            .filter(|path| !path.is_empty())
        {
            xy.extend(path.iter().flat_map(|at| [at.x, at.y]));
            ends.push((xy.len() / 2) as u32);
        }
        let has_ends = ends.len() > 1 && Kind::of(geometry) != Kind::MultiPoint;
        fields.ends = has_ends.then(|| tables.create_vector(&ends));
        fields.xy = Some(tables.create_vector(&xy));
    }
    flatgeobuf::Geometry::create(tables, &fields)
}
