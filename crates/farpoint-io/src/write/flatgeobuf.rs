//! FlatGeobuf, with no index, so that the features keep their order.

use std::io::Write;

use flatbuffers::{FlatBufferBuilder, WIPOffset};
use flatgeobuf::{
    Column, ColumnArgs, ColumnType, CrsArgs, FeatureArgs, GeometryArgs, GeometryType, Header,
    HeaderArgs,
};
use geo_types::Geometry;

use super::fields::{Names, misfit, values};
use super::survey::{Kind, Survey, standard};
use crate::error::{Error, Result};
use crate::features::{Features, Field};
use crate::geometry::parts;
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

    let mut bytes = Vec::new();
    features.for_each(&mut |feature| {
        tables.reset();
        bytes.clear();
        for ((index, field), value) in (0..=u16::MAX).zip(&fields).zip(values(&feature)) {
            if *value != Value::Null {
                bytes.extend(index.to_le_bytes());
                append(field, value, &mut bytes)?;
            }
        }
        let geometry = feature.geometry.as_deref().map(|it| table(&standard(it, kind), tables));
        let properties = Some(tables.create_vector(&bytes));
        let feature = flatgeobuf::Feature::create(
            tables,
            &FeatureArgs { geometry, properties, columns: None },
        );
        tables.finish_size_prefixed(feature, None);
        Ok(out.write_all(tables.finished_data())?)
    })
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
    let sized = |content: &[u8]| [&(content.len() as u32).to_le_bytes(), content].concat();
    match (column_type(field.field_type), value, value.as_f64()) {
        (ColumnType::Bool, Value::Boolean(value), _) => bytes.push((*value).into()),
        (ColumnType::Long, Value::Integer(number), _) => bytes.extend(number.to_le_bytes()),
        (ColumnType::Double, _, Some(number)) => bytes.extend(number.to_le_bytes()),
        (ColumnType::Binary, Value::Binary(content), _) => bytes.extend(sized(content)),
        (ColumnType::Json, ..) => bytes.extend(sized(value.to_json().as_bytes())),
        (ColumnType::String | ColumnType::DateTime, ..) => {
            bytes.extend(sized(value.to_string().as_bytes()))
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
