//! A GeoPackage of one layer. SQLite needs a file to work in, so that is made first and then copied.

use std::io::{self, Write};

use geo_types::Geometry;
use rusqlite::types::{Assign, ToSql, ValueRef};
use rusqlite::{Connection, params};

use super::fields::{Names, values};
use super::survey::{Kind, Survey, append_wkb, bounds};
use crate::crs::Crs;
use crate::error::{Error, Result};
use crate::features::Features;
use crate::value::{FieldType, Value};

/// The tables that version 1.3 of the standard asks for. The id spells `GPKG`.
const TABLES: &str = "
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    PRAGMA application_id = 1196444487;
    PRAGMA user_version = 10300;
    BEGIN;
    CREATE TABLE gpkg_spatial_ref_sys (
        srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
        organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
    CREATE TABLE gpkg_contents (
        table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
        description TEXT DEFAULT '',
        last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
        min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
        srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
    CREATE TABLE gpkg_geometry_columns (
        table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
        geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
        z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
    INSERT INTO gpkg_spatial_ref_sys VALUES
        ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
        ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);";

/// The same input gives the same bytes, so the time of the last change is fixed.
const LAST_CHANGE: &str = "1970-01-01T00:00:00.000Z";

/// The id of a system that has no code.
const OWN_SYSTEM: i32 = 100_000;

/// SQLite's 2,000 columns, less the key and the geometry.
const MAX_FIELDS: usize = 1998;

pub(super) fn write(features: &Features<'_>, name: &str, out: &mut impl Write) -> Result<()> {
    let (mut file, path) = tempfile::NamedTempFile::new()?.into_parts();
    let database = Connection::open(&path).map_err(failure)?;
    database.execute_batch(TABLES).map_err(failure)?;
    // With no journal it needs no name, and without one a run that is killed leaves nothing behind.
    let _path = cfg!(windows).then_some(path);
    let is_reserved =
        ["gpkg", "sqlite_", "rtree_"].iter().any(|start| name.to_lowercase().starts_with(start));
    fill(&database, features, &if is_reserved { format!("layer_{name}") } else { name.into() })?;
    database.execute_batch("COMMIT").map_err(failure)?;
    drop(database);
    io::copy(&mut file, out)?;
    Ok(())
}

fn failure(error: rusqlite::Error) -> Error {
    io::Error::other(error).into()
}

fn fill(database: &Connection, features: &Features<'_>, table: &str) -> Result<()> {
    let (schema, survey, mut names) = (features.schema(), Survey::of(features)?, Names::default());
    let fields = names.claim_fields(schema, usize::MAX);
    if fields.len() > MAX_FIELDS {
        return Err(Error::input(format_args!(
            "a GeoPackage holds at most {MAX_FIELDS} fields; drop some, or write FlatGeobuf"
        )));
    }
    let (key, column, kind) =
        (names.claim("fid", usize::MAX), names.claim("geom", usize::MAX), survey.kind());
    let type_name = kind.map_or("GEOMETRY".into(), |kind| format!("{kind:?}").to_uppercase());
    let quoted = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
    let declared: String = fields
        .iter()
        .map(|field| format!(", {} {}", quoted(&field.name), type_of(field.field_type)))
        .collect();

    let describe = || {
        add_system(database, &Crs::LONLAT)?;
        let system = add_system(database, &schema.crs)?;
        let [left, bottom, right, top] =
            [0, 1, 2, 3].map(|side| survey.bounds.map(|bounds| bounds[side]));
        let contents = params![table, LAST_CHANGE, left, bottom, right, top, system];
        database.execute(
            "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, '', ?2, ?3, ?4, ?5, ?6, ?7)",
            contents,
        )?;
        database.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)",
            params![table, column, type_name, system],
        )?;
        let [table, key, column] = [table, &key, &column].map(quoted);
        database.execute_batch(&format!("CREATE TABLE {table} ({key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {column} {type_name}{declared})"))?;
        Ok((
            system,
            database.prepare(&format!(
                "INSERT INTO {table} VALUES (NULL, ?{})",
                ", ?".repeat(fields.len())
            ))?,
        ))
    };
    let (system, mut insert) = describe().map_err(failure)?;
    features.for_each(&mut |feature| {
        let geometry =
            feature.geometry.as_deref().map(|geometry| blob(geometry, kind, system)).transpose()?;
        let geometry = geometry.map_or(Value::Null, |bytes| Value::Binary(bytes.into()));
        let cells =
            values(&feature).zip(&fields).map(|(value, field)| Cell(value, field.field_type));
        let cells = [Cell(&geometry, FieldType::Binary)].into_iter().chain(cells);
        insert.execute(rusqlite::params_from_iter(cells)).map(drop).map_err(failure)
    })
}

fn add_system(database: &Connection, crs: &Crs) -> rusqlite::Result<i32> {
    let (id, authority) = match crs.code().and_then(|code| code.try_into().ok()) {
        Some(code) => (code, "EPSG"),
        None if crs.is_stated() && crs.is_known() => (OWN_SYSTEM, "NONE"),
        None => return Ok(-1),
    };
    let row = params![crs.to_string(), id, authority, crs.to_wkt().unwrap_or("undefined".into())];
    database.execute(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)",
        row,
    )?;
    Ok(id)
}

fn type_of(field_type: FieldType) -> &'static str {
    match field_type {
        FieldType::Boolean => "BOOLEAN",
        FieldType::Integer => "INTEGER",
        FieldType::Real => "REAL",
        FieldType::Date => "DATE",
        FieldType::DateTime => "DATETIME",
        FieldType::Binary => "BLOB",
        FieldType::Text | FieldType::IntegerList | FieldType::RealList | FieldType::Json => "TEXT",
    }
}

/// The standard has moments in UTC alone.
fn in_utc(text: &str) -> Option<String> {
    let zoned = chrono::DateTime::parse_from_rfc3339(text).ok().filter(|_| !text.ends_with('Z'))?;
    Some(zoned.to_utc().to_rfc3339_opts(chrono::SecondsFormat::AutoSi, true))
}

struct Cell<'a>(&'a Value<'a>, FieldType);

impl ToSql for Cell<'_> {
    fn to_sql(&self, place: Assign) -> rusqlite::Result<()> {
        match self.0 {
            Value::Null => ValueRef::Null.to_sql(place),
            Value::Boolean(value) => value.to_sql(place),
            Value::Integer(number) => number.to_sql(place),
            Value::Real(number) => number.to_sql(place),
            Value::Text(text) if self.1 == FieldType::DateTime => {
                in_utc(text).as_deref().unwrap_or(text).to_sql(place)
            }
            Value::Text(text) => text.to_sql(place),
            Value::Binary(bytes) => ValueRef::Blob(bytes).to_sql(place),
            Value::List(_) | Value::Object(_) => self.0.to_json().to_sql(place),
        }
    }
}

/// A header and then WKB. The envelope lets readers pass over a feature unparsed.
fn blob(geometry: &Geometry, kind: Option<Kind>, system: i32) -> io::Result<Vec<u8>> {
    const LITTLE_ENDIAN: u8 = 1;
    const HAS_ENVELOPE: u8 = 2;
    const IS_EMPTY: u8 = 16;
    let (flags, envelope) = match bounds(geometry) {
        None => (IS_EMPTY, None),
        Some(_) if kind == Some(Kind::Point) => (0, None),
        Some([left, bottom, right, top]) => (HAS_ENVELOPE, Some([left, right, bottom, top])),
    };
    let mut bytes = Vec::with_capacity(256);
    bytes.extend([b'G', b'P', 0, flags | LITTLE_ENDIAN].into_iter().chain(system.to_le_bytes()));
    bytes.extend(envelope.into_iter().flatten().flat_map(f64::to_le_bytes));
    append_wkb(geometry, kind, &mut bytes).map(|()| bytes)
}
