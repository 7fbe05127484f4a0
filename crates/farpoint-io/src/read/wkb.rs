//! Well-known binary, in the standard's form and in that of PostGIS.

use geo_traits::{
    CoordTrait, Dimensions, GeometryCollectionTrait, GeometryTrait, GeometryType, LineStringTrait,
    MultiLineStringTrait, MultiPointTrait, MultiPolygonTrait, PointTrait, PolygonTrait,
};
use geo_types::{
    Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon,
    Point, Polygon,
};

use super::heights::Heights;
use super::wkt::{unread, unread_type};
use crate::error::{Error, Result};
use crate::geometry::Store;
use crate::layer::Layer;

impl Layer {
    /// The layer of some geometries in well-known binary, as a database or another library hands them over.
    /// A row may have none. Third coordinates become its [heights](Self::heights), and SRIDs are dropped.
    ///
    /// # Errors
    ///
    /// If one is damaged, or has curves.
    #[doc(alias("WKB", "EWKB"))]
    pub fn from_wkb<'a>(rows: impl IntoIterator<Item = Option<&'a [u8]>>) -> Result<Self> {
        let mut heights = Heights::new(true);
        let read = |(row, bytes): (usize, Option<&[u8]>)| {
            let parsed = bytes.map(|bytes| parse(bytes, &mut heights)).transpose();
            let parsed =
                parsed.map_err(|why| Error::input(format_args!("feature {row}: {why}")))?;
            Ok(parsed.and_then(|(_, geometry)| geometry))
        };
        let mut layer = Self::default();
        layer.store = Store::Any(rows.into_iter().enumerate().map(read).collect::<Result<_>>()?);
        let warning = heights.give_to(&mut layer);
        layer.warnings.extend(warning.map(String::from));
        Ok(layer)
    }
}

/// A geometry and its SRID. An empty point is no geometry.
pub(super) fn parse(
    bytes: &[u8],
    heights: &mut Heights,
) -> Result<(Option<i64>, Option<Geometry>), String> {
    const HAS_SRID: u32 = 0x2000_0000;
    if let Some(name) = type_code(bytes).and_then(unread_type) {
        return Err(unread(name));
    }
    let parsed = wkb::reader::read_wkb(bytes)
        .map_err(|error| format!("the WKB is damaged ({error}); export it again"))?;
    let srid = word(bytes, 1).filter(|flags| flags & HAS_SRID != 0).and_then(|_| word(bytes, 5));
    Ok((srid.map(|srid| srid.cast_signed().into()), convert(&parsed, heights)))
}

/// The code of the type that some bytes start with, whatever its dimensions.
pub(super) fn type_code(bytes: &[u8]) -> Option<u32> {
    let code = word(bytes, 1)? & 0x1fff_ffff;
    Some(code % 1000).filter(|kind| code < 4000 && (1..=17).contains(kind))
}

fn word(bytes: &[u8], start: usize) -> Option<u32> {
    let word = *bytes.get(start..)?.first_chunk()?;
    match bytes[0] {
        0 => Some(u32::from_be_bytes(word)),
        1 => Some(u32::from_le_bytes(word)),
        _ => None,
    }
}

/// The library limits how deep collections nest.
fn convert(geometry: &impl GeometryTrait<T = f64>, heights: &mut Heights) -> Option<Geometry> {
    Some(match geometry.as_type() {
        GeometryType::Point(one) => point(one, heights)?.into(),
        GeometryType::LineString(one) => path(one, heights).into(),
        GeometryType::Polygon(one) => polygon(one, heights).into(),
        GeometryType::MultiPoint(all) => {
            MultiPoint(all.points().filter_map(|one| point(&one, heights)).collect()).into()
        }
        GeometryType::MultiLineString(all) => {
            MultiLineString(all.line_strings().map(|one| path(&one, heights)).collect()).into()
        }
        GeometryType::MultiPolygon(all) => {
            MultiPolygon(all.polygons().map(|one| polygon(&one, heights)).collect()).into()
        }
        GeometryType::GeometryCollection(all) => Geometry::GeometryCollection(GeometryCollection(
            all.geometries().filter_map(|one| convert(&one, heights)).collect(),
        )),
        // WKB has no such types.
        GeometryType::Rect(_) | GeometryType::Triangle(_) | GeometryType::Line(_) => return None,
    })
}

fn point(point: &impl PointTrait<T = f64>, heights: &mut Heights) -> Option<Point> {
    let at = point.coord().filter(|at| !(at.x().is_nan() && at.y().is_nan()))?;
    Some(Point(position(&at, heights)))
}

fn path(line: &impl LineStringTrait<T = f64>, heights: &mut Heights) -> LineString {
    line.coords().map(|at| position(&at, heights)).collect()
}

fn polygon(polygon: &impl PolygonTrait<T = f64>, heights: &mut Heights) -> Polygon {
    let rings = polygon.exterior().into_iter().chain(polygon.interiors());
    crate::geometry::polygon(rings.map(|ring| path(&ring, heights)).collect())
}

fn position(at: &impl CoordTrait<T = f64>, heights: &mut Heights) -> Coord {
    let has_height = matches!(at.dim(), Dimensions::Xyz | Dimensions::Xyzm);
    heights.position(at.x(), at.y(), at.nth(2).filter(|_| has_height))
}
