//! GeoParquet, and plain Parquet with columns for coordinates.

mod edges;
mod file;
mod pages;
mod thrift;
mod values;

use std::sync::Arc;

use geo_types::{Coord, Geometry, LineString, MultiLineString, MultiPoint, MultiPolygon, Point};
use parquet::basic::{ConvertedType, LogicalType};
use parquet::errors::ParquetError;
use parquet::file::metadata::FileMetaData;
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::Field;
use parquet::record::reader::TreeBuilder;
use parquet::schema::types::{SchemaDescriptor, Type};

use super::builder::Builder;
use super::bytes::Bytes;
use super::fault::Fault;
use super::guard::guarded;
use super::heights::Heights;
use super::properties::{Properties, is_wanted};
use super::{table, wkb};
use crate::crs::Crs;
use crate::format::Format;
use crate::geometry::polygon;
use crate::value::Value;
use file::Checked;
use pages::{Budget, Group};

const NAME: &str = "Parquet file";

/// How many values are decoded ahead, in all columns together.
const BATCH_VALUES: usize = 1 << 20;

impl From<ParquetError> for Fault {
    fn from(error: ParquetError) -> Self {
        match error {
            ParquetError::External(cause) if cause.to_string().starts_with("it unpacks") => {
                Self::new(cause)
            }
            other => Self::damaged(NAME, other),
        }
    }
}

/// The column of geometries.
struct Spatial {
    name: String,
    /// `WKB`, or the type that nested lists hold.
    encoding: String,
    crs: Crs,
    /// Whether sides are the shortest ways on the globe.
    is_spherical: bool,
    /// The column that only repeats their bounds.
    covering: Option<String>,
}

pub(super) fn read(mut bytes: Bytes<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::GeoParquet);
    let file = Checked::new(bytes.file()?, bytes.limit.most())?;
    guarded(NAME, || {
        file.check_schema()?;
        let reader = SerializedFileReader::new(file)?;
        let (groups, metadata) =
            (reader.metadata().row_groups(), reader.metadata().file_metadata());
        let sizes =
            groups.iter().flat_map(|group| group.columns()).map(|chunk| chunk.uncompressed_size());
        bytes.limit.check(sizes.map(i64::unsigned_abs).fold(0, u64::saturating_add))?;
        let spatial = spatial(metadata);
        if let Some(spatial) = &spatial {
            builder.state(spatial.crs.clone())?;
            builder.ignore_columns();
        }

        let is_spherical =
            spatial.as_ref().is_some_and(|it| it.is_spherical) && builder.layer.crs.is_geographic();
        let (mut properties, mut fields, mut slots) =
            (Properties::default(), Vec::new(), Vec::new());
        for field in metadata.schema().get_fields() {
            let name = field.name();
            slots.push(match &spatial {
                Some(spatial) if spatial.name == name => None,
                Some(spatial)
                    if spatial.covering.as_deref() == Some(name)
                        || !is_wanted(name, builder.options) =>
                {
                    continue;
                }
                _ if has_interval(field) => {
                    builder
                        .warn(format!("the column {name:?} holds intervals, which are not read"));
                    continue;
                }
                _ => Some(properties.declare(name, values::field_type(field))),
            });
            fields.push(Arc::clone(field));
        }
        if spatial.is_some() && !slots.contains(&None) {
            return Err(Fault::damaged(NAME, "its column of geometries is missing"));
        }

        let projection = Type::group_type_builder(metadata.schema().name())
            .with_fields(fields.clone())
            .build()?;
        let (mut count, mut size) = (0, 0);
        let budget = Arc::new(Budget { spent: 0.into(), most: bytes.limit.most() });
        let projection = Arc::new(SchemaDescriptor::new(projection.into()));
        let batch = (BATCH_VALUES / projection.num_columns().max(1)).clamp(1, 1024);
        let rows = TreeBuilder::new().with_batch_size(batch);
        for index in 0..groups.len() {
            let group = Group { reader: reader.get_row_group(index)?, budget: Arc::clone(&budget) };
            for row in rows.as_iter(Arc::clone(&projection), &group)? {
                for (((_, cell), field), slot) in row?.get_column_iter().zip(&fields).zip(&slots) {
                    size += values::size(cell);
                    match (slot, &spatial) {
                        (Some(slot), _) => {
                            properties.set(*slot, count, values::convert(cell, Some(field)))
                        }
                        (None, spatial) => {
                            let encoding = spatial.as_ref().map_or("", |spatial| &spatial.encoding);
                            let geometry = geometry(cell, encoding, &mut builder.heights);
                            builder.push_feature(geometry.and_then(|geometry| {
                                geometry
                                    .iter()
                                    .filter(|_| is_spherical)
                                    .try_for_each(edges::expect_straight)?;
                                Ok(geometry)
                            }))?;
                        }
                    }
                }
                // One value in a dictionary can stand for any number of rows.
                size += size_of::<Geometry>() as u64;
                bytes.limit.check(size)?;
                count += 1;
            }
        }
        if count as i64 != metadata.num_rows() {
            return Err(Fault::damaged(
                NAME,
                format_args!("{count} rows of {}", metadata.num_rows()),
            ));
        }
        if spatial.is_some() {
            properties.finish(false, builder)
        } else {
            table::locate(properties, count, builder)
        }
    })
}

/// The library panics at one.
fn has_interval(field: &Type) -> bool {
    field.get_basic_info().converted_type() == ConvertedType::INTERVAL
        || (field.is_group() && field.get_fields().iter().any(|inner| has_interval(inner)))
}

/// From the key `geo`, or else from Parquet's own types. Both take a missing system for WGS 84.
fn spatial(metadata: &FileMetaData) -> Option<Spatial> {
    let text = |key: &str| {
        metadata.key_value_metadata()?.iter().find(|pair| pair.key == key)?.value.as_deref()
    };
    let described = text("geo").map(Value::from_json).and_then(|geo| {
        let name = geo.get("primary_column")?.to_string();
        let column = geo.get("columns")?.get(&name)?;
        let crs = match column.get("crs") {
            None => Crs::LONLAT,
            Some(Value::Null) => Crs::PLANAR,
            Some(crs) => Crs::named(&crs.to_string()),
        };
        let covering =
            || Some(column.get("covering")?.get("bbox")?.get("xmin")?.items().first()?.to_string());
        Some(Spatial {
            encoding: column.get("encoding")?.to_string(),
            crs,
            is_spherical: column
                .get("edges")
                .and_then(Value::as_str)
                .is_some_and(|it| it != "planar"),
            covering: covering(),
            name,
        })
    });
    let typed = |field: &Arc<Type>| {
        let (crs, is_spherical) = match field.get_basic_info().logical_type_ref()? {
            LogicalType::Geometry(it) => (it.crs.as_deref(), false),
            LogicalType::Geography(it) => (it.crs.as_deref(), true),
            _ => return None,
        };
        let crs = crs.map_or(Crs::LONLAT, |crs| match crs.split_once(':') {
            Some(("projjson", key)) => Crs::named(text(key).unwrap_or(crs)),
            Some(("srid", "0")) => Crs::PLANAR,
            Some(("srid", code)) => Crs::named(code),
            _ => Crs::named(crs),
        });
        Some(Spatial {
            name: field.name().into(),
            encoding: "WKB".into(),
            crs,
            is_spherical,
            covering: None,
        })
    };
    described.or_else(|| metadata.schema().get_fields().iter().find_map(typed))
}

fn geometry(
    cell: &Field,
    encoding: &str,
    heights: &mut Heights,
) -> Result<Option<Geometry>, String> {
    let rings = |cell: &Field, heights: &mut Heights| each(cell, heights, path).map(polygon);
    let geometry = match (cell, encoding) {
        (Field::Null, _) => return Ok(None),
        (Field::Bytes(bytes), _) => return Ok(wkb::parse(bytes.data(), heights)?.1),
        (_, "point") => match position(cell, heights) {
            Some(at) if at.x.is_nan() && at.y.is_nan() => return Ok(None),
            found => found.map(|at| Point(at).into()),
        },
        (_, "multipoint") => path(cell, heights).map(|all| MultiPoint(all.into_points()).into()),
        (_, "linestring") => path(cell, heights).map(Geometry::from),
        (_, "multilinestring") => each(cell, heights, path).map(|all| MultiLineString(all).into()),
        (_, "polygon") => rings(cell, heights).map(Geometry::from),
        (_, "multipolygon") => each(cell, heights, rings).map(|all| MultiPolygon(all).into()),
        _ => None,
    };
    geometry
        .map(Some)
        .ok_or_else(|| format!("its geometry is not in the encoding {encoding:?}; save it as WKB"))
}

fn each<T>(
    cell: &Field,
    heights: &mut Heights,
    convert: impl Fn(&Field, &mut Heights) -> Option<T>,
) -> Option<Vec<T>> {
    let Field::ListInternal(list) = cell else { return None };
    list.elements().iter().map(|item| convert(item, heights)).collect()
}

fn path(cell: &Field, heights: &mut Heights) -> Option<LineString> {
    each(cell, heights, position).map(LineString)
}

fn position(cell: &Field, heights: &mut Heights) -> Option<Coord> {
    let Field::Group(axes) = cell else { return None };
    let axis = |name: &str| match axes.get_column_iter().find(|axis| axis.0 == name)?.1 {
        Field::Double(value) => Some(*value),
        _ => None,
    };
    Some(heights.position(axis("x")?, axis("y")?, axis("z")))
}
