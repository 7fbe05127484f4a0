//! GeoPackage: tables of features in an SQLite database.

use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use geo_types::Geometry;
use rusqlite::limits::Limit::SQLITE_LIMIT_LENGTH;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, OpenFlags, OptionalExtension};

use super::builder::Builder;
use super::bytes::Bytes;
use super::fault::Fault;
use super::heights::Heights;
use super::limit::Limit;
use super::properties::{Properties, is_wanted};
use super::text::decode;
use super::{table, wkb};
use crate::crs::Crs;
use crate::format::Format;
use crate::value::{FieldType, Value};

/// A view is a program, which may never end. It gets this many steps for each byte that the file may
/// unpack to.
const STEPS_A_BYTE: u64 = 2;

/// One step can be slow, so it also gets only this many seconds, and one more for each MiB of the file.
const VIEW_SECONDS: u64 = 5;

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(rusqlite::ErrorCode::OperationInterrupted) => {
                Self::new("a view in it takes too long; save it as a table")
            }
            Some(rusqlite::ErrorCode::TooBig) => {
                Self::new("a value in it is larger than the file; save any view as a table")
            }
            Some(rusqlite::ErrorCode::DatabaseBusy) => {
                Self::new("another program is writing to it; close it there")
            }
            _ => Self::damaged("GeoPackage", error),
        }
    }
}

pub(super) fn read(mut bytes: Bytes<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::GeoPackage);
    // A file is opened where it lies, so that edits which are still in its log count.
    if bytes.length.is_some()
        && let Ok(database) = open(&bytes.path)
    {
        return read_layer(database, &bytes.limit, builder);
    }
    let folder = tempfile::tempdir()?;
    let copy = folder.path().join("copy.gpkg");
    io::copy(&mut bytes.reader, &mut std::fs::File::create(&copy)?)?;
    read_layer(open(&copy)?, &bytes.limit, builder)
}

fn open(path: &Path) -> Result<Connection, Fault> {
    // With a folder before it, no name is taken for a URI.
    let database =
        Connection::open_with_flags(Path::new(".").join(path), OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    database.execute_batch("PRAGMA trusted_schema = OFF; SELECT 1 FROM sqlite_master LIMIT 0")?;
    // SQLite would fill up a last page that is cut short with zeros.
    let page: u32 = database.query_row("PRAGMA page_size", [], |row| row.get(0))?;
    match std::fs::metadata(path)?.len().is_multiple_of(page.into()) {
        true => Ok(database),
        false => Err(Fault::damaged("GeoPackage", "its last page is not whole")),
    }
}

/// Bounds what the views of a database may take.
fn restrain(database: &mut Connection, limit: &Limit) -> rusqlite::Result<()> {
    let number = |query: &str| database.query_row(query, [], |row| row.get::<_, u32>(0));
    let bytes = u64::from(number("PRAGMA page_count")?) * u64::from(number("PRAGMA page_size")?);
    // Text in UTF-16 grows as it is read.
    database.set_limit(SQLITE_LIMIT_LENGTH, (2 * bytes).clamp(1 << 20, 1 << 30) as i32)?;
    let has_views = number("SELECT count(*) FROM sqlite_master WHERE type LIKE 'view'")? > 0;
    let end = has_views.then(|| Instant::now() + Duration::from_secs(VIEW_SECONDS + (bytes >> 20)));
    let mut hundreds = limit.most() * STEPS_A_BYTE / 100;
    let is_over = move || {
        hundreds = hundreds.saturating_sub(1);
        hundreds == 0 || end.is_some_and(|end| Instant::now() > end)
    };
    database.progress_handler(100, Some(is_over))
}

fn read_layer(
    mut database: Connection,
    limit: &Limit,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    restrain(&mut database, limit)?;
    let database = &database;
    let name = choose(database, builder)?;
    let query = "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?1 COLLATE NOCASE";
    let spatial: Option<(String, i64)> =
        match database.table_exists(None, "gpkg_geometry_columns")? {
            true => database.query_row(query, [&name], |row| row.try_into()).optional()?,
            false => None,
        };
    if let Some((_, srs)) = spatial {
        system(database, srs)?.map_or(Ok(()), |crs| builder.state(crs))?;
        builder.ignore_columns();
    }

    let mut properties = Properties::default();
    let query = "SELECT count(*) > 0 FROM sqlite_master WHERE type LIKE 'view' AND name = ?1 COLLATE NOCASE";
    let is_view: bool = database.query_row(query, [&name], |row| row.get(0))?;
    // Of the generated columns only the stored ones are read. The others are programs, as views are.
    let mut listing = database
        .prepare("SELECT name, type, pk FROM pragma_table_xinfo(?1) WHERE hidden IN (0, 3)")?;
    let (mut names, mut uses) = (Vec::new(), Vec::new());
    for column in listing.query_map([&name], |row| <(String, String, i64)>::try_from(row))? {
        let (name, declared, key) = column?;
        uses.push(match &spatial {
            Some((geometry, _)) if geometry.eq_ignore_ascii_case(&name) => Use::Geometry,
            // A key with a name of its own is an attribute to its user.
            _ if key == 1
                && ["fid", "ogc_fid"].iter().any(|own| own.eq_ignore_ascii_case(&name)) =>
            {
                Use::Id
            }
            Some(_) if !is_wanted(&name, builder.options) => match is_view {
                true => Use::Nothing,
                false => continue,
            },
            _ => {
                let declared = field_type(&declared);
                Use::Attribute(properties.declare(&name, declared), declared)
            }
        });
        names.push(quoted(&name));
    }
    if names.is_empty() || spatial.is_some() != uses.contains(&Use::Geometry) {
        return Err(Fault::damaged(
            "GeoPackage",
            format_args!("the table {name} or its geometry is missing"),
        ));
    }

    // SQLite would walk any index that holds the wanted columns, and the rows would come in its order.
    let order = if is_view { "" } else { " NOT INDEXED" };
    let mut select =
        database.prepare(&format!("SELECT {} FROM {}{order}", names.join(","), quoted(&name)))?;
    let (mut rows, mut count, mut size) = (select.query([])?, 0, 0);
    while let Some(row) = rows.next()? {
        for (index, purpose) in uses.iter().enumerate() {
            let cell = row.get_ref(index)?;
            size += 16 + cell.as_bytes().map_or(0, <[u8]>::len) as u64;
            match *purpose {
                Use::Geometry => {
                    let geometry = geometry(cell, &mut builder.heights);
                    builder.push_feature(geometry)?;
                }
                Use::Nothing => {}
                Use::Id => properties.set_id(count, value(cell, None)),
                Use::Attribute(slot, declared) => {
                    properties.set(slot, count, value(cell, declared))
                }
            }
        }
        limit.check(size)?;
        count += 1;
    }
    if let Some((_, srs)) = spatial {
        // By the standard this id is geographic, but programs write it for any unknown system.
        if srs == 0 {
            builder.doubt_degrees("its system is undefined, so nothing says");
        }
        properties.finish(false, builder)
    } else {
        table::locate(properties, count, builder)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Geometry,
    Id,
    /// A view is asked for all its columns, so that its order does not depend on which are wanted.
    Nothing,
    Attribute(usize, Option<FieldType>),
}

fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

/// A table with no geometry, such as that of QGIS's styles, counts only if it is asked for, or alone.
fn choose(database: &Connection, builder: &mut Builder<'_>) -> Result<String, Fault> {
    if !database.table_exists(None, "gpkg_contents")? {
        return Err(Fault::new(
            "this SQLite database is no GeoPackage; export the table as one, or as CSV",
        ));
    }
    let query = "SELECT table_name, data_type = 'features' FROM gpkg_contents WHERE data_type IN ('features', 'attributes') LIMIT 100000";
    let mut listing = database.prepare(query)?;
    let mut tables: Vec<(String, bool)> =
        listing.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?;
    if builder.wanted_layer.is_none() && tables.iter().any(|table| table.1) {
        tables.retain(|table| table.1);
    }
    let mut names: Vec<String> = tables.into_iter().map(|table| table.0).collect();
    Ok(names.swap_remove(builder.choose_layer(&names)?))
}

/// The ids 0 and -1 stand for no system.
fn system(database: &Connection, id: i64) -> rusqlite::Result<Option<Crs>> {
    let describe = |row: &rusqlite::Row<'_>| {
        let text =
            |column: &str| row.get::<_, String>(column).ok().filter(|text| text != "undefined");
        let authority =
            text("organization").filter(|name| !["NONE", "GDAL"].contains(&&*name.to_uppercase()));
        let code: i64 = row.get("organization_coordsys_id")?;
        let definition = text("definition").or_else(|| text("definition_12_063"));
        Ok(Crs::described(authority.map(|name| format!("{name}:{code}")), definition.as_deref()))
    };
    let found =
        database.query_row("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?1", [id], describe);
    let crs = found.optional()?.unwrap_or_else(|| Some(Crs::named(&format!("EPSG:{id}"))));
    Ok(crs.filter(|crs| id > 0 || (id < -1 && crs.is_known())))
}

fn field_type(declared: &str) -> Option<FieldType> {
    Some(match declared.split('(').next()?.trim().to_uppercase().as_str() {
        "BOOLEAN" => FieldType::Boolean,
        "TINYINT" | "SMALLINT" | "MEDIUMINT" | "INT" | "INTEGER" => FieldType::Integer,
        "FLOAT" | "DOUBLE" | "REAL" => FieldType::Real,
        "TEXT" => FieldType::Text,
        "BLOB" => FieldType::Binary,
        "DATE" => FieldType::Date,
        "DATETIME" => FieldType::DateTime,
        _ => return None,
    })
}

fn value(cell: ValueRef<'_>, declared: Option<FieldType>) -> Value<'_> {
    match cell {
        ValueRef::Null => Value::Null,
        ValueRef::Integer(number) if declared == Some(FieldType::Boolean) => {
            Value::Boolean(number != 0)
        }
        ValueRef::Integer(number) => number.into(),
        ValueRef::Real(number) => number.into(),
        ValueRef::Text(text) => decode(text).into(),
        ValueRef::Blob(bytes) => Value::Binary(bytes.into()),
    }
}

/// WKB after a header, whose flags give the length of its envelope.
fn geometry(cell: ValueRef<'_>, heights: &mut Heights) -> Result<Option<Geometry>, String> {
    let body = match cell {
        ValueRef::Null => return Ok(None),
        ValueRef::Blob([b'G', b'P', _, flags, rest @ ..]) => [0, 32, 48, 48, 64]
            .get(usize::from(flags >> 1 & 7))
            .and_then(|envelope| rest.get(4 + envelope..)),
        _ => None,
    };
    Ok(wkb::parse(body.ok_or("its geometry has no valid header; export it again")?, heights)?.1)
}
