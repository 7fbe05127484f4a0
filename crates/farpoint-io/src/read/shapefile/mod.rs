//! Shapefile: shapes in `.shp`, their places in `.shx`, attributes in `.dbf`, the system in `.prj`, and
//! the encoding in `.cpg`.

mod boxes;
mod dbase;
mod records;
mod rings;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use geo_types::{Geometry, LineString, MultiLineString, MultiPoint, MultiPolygon, Point};
use shapefile::{PolygonRing, Shape};

use super::builder::Builder;
use super::bytes::Bytes;
use super::fault::Fault;
use super::guard::guarded;
use super::heights::Heights;
use super::properties::Properties;
use super::text::decode;
use crate::crs::Crs;
use crate::format::Format;
use crate::geometry::polygon;
use dbase::Table;
use records::Records;

const NAME: &str = "Shapefile";

/// Opens the file of the set that has an extension, if there is one.
type Part<'a> = dyn FnMut(&str) -> Result<Option<File>, Fault> + 'a;

/// x, y, and the height or NaN.
type Position = [f64; 3];

/// A `.shp` file that is in no zip, with the files beside it.
pub(super) fn read_loose(mut bytes: Bytes<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.take_only_layer(bytes.path.file_stem().and_then(|stem| stem.to_str()));
    let mut part = |extension: &str| match extension {
        "shp" => Ok(Some(bytes.file()?)),
        _ if bytes.length.is_none() => Ok(None),
        _ => Ok(beside(&bytes.path, extension)?),
    };
    read(&mut part, builder)
}

fn beside(path: &Path, extension: &str) -> io::Result<Option<File>> {
    let paths = [extension.to_owned(), extension.to_uppercase()].map(|it| path.with_extension(it));
    paths.iter().find(|path| path.is_file()).map(File::open).transpose()
}

pub(super) fn read(part: &mut Part<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::Shapefile);
    builder.ignore_columns();
    let mut text = |extension: &str| {
        let mut bytes = Vec::new();
        part(extension)?.map(|file| file.take(1 << 20).read_to_end(&mut bytes)).transpose()?;
        Ok::<_, Fault>(
            Some(decode(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes)).trim().to_owned())
                .filter(|text| !text.is_empty()),
        )
    };
    let (system, label) = (text("prj")?, text("cpg")?);
    system.map_or(Ok(()), |system| builder.state(Crs::named(&system)))?;
    let mut properties = Properties::default();
    let table = part("dbf")?
        .map(|file| Table::open(file, label.as_deref(), &mut properties, builder.options));
    let mut table = table.transpose()?;
    if table.is_none() {
        builder.warn("there is no .dbf file, so the features have no attributes");
    }

    let shapes = part("shp")?.ok_or_else(|| damaged("there is no .shp file"))?;
    let mut records = Records::open(shapes, part("shx")?)?;
    guarded(NAME, || {
        while let Some(shape) = records.next()? {
            let row = builder.layer.len();
            // A row that is marked as deleted takes its shape along, and keeps its number as in GDAL.
            let is_kept =
                table.as_mut().map_or(Ok(true), |table| table.read_row(row, &mut properties))?;
            let geometry = if is_kept { geometry(shape, &mut builder.heights) } else { Ok(None) };
            builder.push_feature(geometry)?;
        }
        Ok(())
    })?;
    table.map_or(Ok(()), |table| table.finish(builder))?;
    builder.doubt_degrees("no .prj file says");
    properties.finish(false, builder)
}

fn damaged(problem: impl std::fmt::Display) -> Fault {
    Fault::damaged(NAME, problem)
}

trait Located {
    fn position(&self) -> Position;
}

impl Located for shapefile::Point {
    fn position(&self) -> Position {
        [self.x, self.y, f64::NAN]
    }
}

impl Located for shapefile::PointM {
    fn position(&self) -> Position {
        [self.x, self.y, f64::NAN]
    }
}

impl Located for shapefile::PointZ {
    fn position(&self) -> Position {
        [self.x, self.y, self.z]
    }
}

fn geometry(shape: Shape, heights: &mut Heights) -> Result<Option<Geometry>, String> {
    Ok(match shape {
        Shape::NullShape => None,
        Shape::Point(point) => points(&[point], heights).pop().map(Geometry::from),
        Shape::PointM(point) => points(&[point], heights).pop().map(Geometry::from),
        Shape::PointZ(point) => points(&[point], heights).pop().map(Geometry::from),
        Shape::Multipoint(all) => Some(MultiPoint(points(all.points(), heights)).into()),
        Shape::MultipointM(all) => Some(MultiPoint(points(all.points(), heights)).into()),
        Shape::MultipointZ(all) => Some(MultiPoint(points(all.points(), heights)).into()),
        Shape::Polyline(all) => Some(lines(all.parts(), heights)),
        Shape::PolylineM(all) => Some(lines(all.parts(), heights)),
        Shape::PolylineZ(all) => Some(lines(all.parts(), heights)),
        Shape::Polygon(all) => Some(polygons(all.rings(), heights)),
        Shape::PolygonM(all) => Some(polygons(all.rings(), heights)),
        Shape::PolygonZ(all) => Some(polygons(all.rings(), heights)),
        Shape::Multipatch(_) => return Err(super::wkt::unread("MultiPatch")),
    })
}

fn path(positions: impl IntoIterator<Item = Position>, heights: &mut Heights) -> LineString {
    positions.into_iter().map(|[x, y, z]| heights.position(x, y, Some(z))).collect()
}

fn points(points: &[impl Located], heights: &mut Heights) -> Vec<Point> {
    path(points.iter().map(Located::position), heights).into_points()
}

fn lines(parts: &[Vec<impl Located>], heights: &mut Heights) -> Geometry {
    let lines = parts.iter().map(|part| path(part.iter().map(Located::position), heights));
    <[_; 1]>::try_from(lines.collect::<Vec<_>>())
        .map_or_else(|all| MultiLineString(all).into(), |[one]| one.into())
}

fn polygons(all: &[PolygonRing<impl Located>], heights: &mut Heights) -> Geometry {
    let all =
        all.iter().map(|ring| ring.points().iter().map(Located::position).collect()).collect();
    let polygons = rings::group(all)
        .into_iter()
        .map(|rings| polygon(rings.into_iter().map(|ring| path(ring, heights)).collect()));
    <[_; 1]>::try_from(polygons.collect::<Vec<_>>())
        .map_or_else(|all| MultiPolygon(all).into(), |[one]| one.into())
}
