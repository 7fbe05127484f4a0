//! Well-known binary, in the standard's form and in that of PostGIS.

use geo_types::{
    Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon,
    Point,
};

use super::heights::Heights;
use super::wkt::{unread, unread_type};
use crate::error::{Error, Result};
use crate::geometry::{Store, polygon};
use crate::layer::Layer;

const MAX_DEPTH: usize = 128;

/// The flags that PostGIS adds to the code of a type.
const HAS_Z: u32 = 0x8000_0000;
const HAS_M: u32 = 0x4000_0000;
const HAS_SRID: u32 = 0x2000_0000;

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
    let geometry = Parser { rest: bytes, heights, is_big_endian: false, has_z: false, width: 0 }
        .geometry(0)?;
    let srid = word(bytes, 1).filter(|flags| flags & HAS_SRID != 0).and_then(|_| word(bytes, 5));
    Ok((srid.map(|srid| srid.cast_signed().into()), geometry))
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

fn damaged(problem: &str) -> String {
    format!("the WKB is damaged ({problem}); export it again")
}

/// Each member has a byte order and dimensions of its own, which the `wkb` crate takes from the whole.
struct Parser<'a> {
    rest: &'a [u8],
    heights: &'a mut Heights,
    is_big_endian: bool,
    has_z: bool,
    /// The bytes of a position.
    width: usize,
}

impl<'a> Parser<'a> {
    fn geometry(&mut self, depth: usize) -> Result<Option<Geometry>, String> {
        Ok(Some(match self.header()? {
            1 => return Ok(self.point()?.map(Geometry::from)),
            2 => self.path()?.into(),
            3 => polygon(self.list(Self::path)?).into(),
            4 => MultiPoint::from_iter(self.members(1, Self::point)?.into_iter().flatten()).into(),
            5 => MultiLineString(self.members(2, Self::path)?).into(),
            6 => MultiPolygon(self.members(3, |it| it.list(Self::path).map(polygon))?).into(),
            _ if depth == MAX_DEPTH => return Err(damaged("its collections nest too deep")),
            _ => {
                let members = self.list(|it| it.geometry(depth + 1))?;
                Geometry::GeometryCollection(GeometryCollection(
                    members.into_iter().flatten().collect(),
                ))
            }
        }))
    }

    /// Takes up the byte order and the dimensions of the next geometry, and gives its type, from 1 to 7.
    fn header(&mut self) -> Result<u32, String> {
        let start = self.take(5)?;
        let (kind, code) =
            type_code(start).zip(word(start, 1)).ok_or_else(|| damaged("a type is not known"))?;
        unread_type(kind).map_or(Ok(()), |name| Err(unread(name)))?;
        let thousands = (code & !(HAS_Z | HAS_M | HAS_SRID)) / 1000;
        let has_m = code & HAS_M != 0 || thousands & 2 != 0;
        self.has_z = code & HAS_Z != 0 || thousands & 1 != 0;
        self.width = 8 * (2 + usize::from(self.has_z) + usize::from(has_m));
        self.is_big_endian = start[0] == 0;
        self.take(if code & HAS_SRID == 0 { 0 } else { 4 })?;
        Ok(kind)
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], String> {
        self.rest.split_off(..count).ok_or_else(|| damaged("it ends too soon"))
    }

    fn count(&mut self) -> Result<usize, String> {
        let count = u32::from_le_bytes(bytemuck::pod_read_unaligned(self.take(4)?));
        Ok(if self.is_big_endian { count.swap_bytes() } else { count } as usize)
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T, String>) -> Result<Vec<T>, String> {
        let count = self.count()?;
        // The count is not believed until its items have been read.
        let mut items = Vec::with_capacity(count.min(64));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn members<T>(
        &mut self,
        kind: u32,
        body: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        self.list(|it| match it.header()? == kind {
            true => body(it),
            false => Err(damaged("a member is of the wrong type")),
        })
    }

    fn point(&mut self) -> Result<Option<Point>, String> {
        let bytes = self.take(self.width)?;
        let is_empty = self.number(bytes, 0).is_nan() && self.number(bytes, 1).is_nan();
        Ok((!is_empty).then(|| Point(self.position(bytes))))
    }

    fn path(&mut self) -> Result<LineString, String> {
        let length = self.count()?.saturating_mul(self.width);
        Ok(self.take(length)?.chunks_exact(self.width).map(|bytes| self.position(bytes)).collect())
    }

    #[inline]
    fn position(&mut self, bytes: &[u8]) -> Coord {
        let z = self.has_z.then(|| self.number(bytes, 2));
        self.heights.position(self.number(bytes, 0), self.number(bytes, 1), z)
    }

    #[inline]
    fn number(&self, position: &[u8], axis: usize) -> f64 {
        let bytes = position.as_chunks().0[axis];
        if self.is_big_endian { f64::from_be_bytes(bytes) } else { f64::from_le_bytes(bytes) }
    }
}
