//! The nested lists of a GeoJSON geometry, read straight into the room that they will keep.

use std::fmt;

use geo_types::{Coord, Geometry, LineString, MultiLineString, MultiPoint, MultiPolygon, Point};
use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

use crate::geometry::polygon;
use crate::read::heights::Heights;

/// The type may come after the coordinates, so only their depth is known while they are read.
pub(super) enum Nested {
    Number(f64),
    Empty,
    Position(Coord),
    Path(Vec<Coord>),
    Lists(Vec<Nested>),
}

pub(super) struct Coordinates<'a>(pub(super) &'a mut Heights);

impl<'de> DeserializeSeed<'de> for Coordinates<'_> {
    type Value = Nested;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Nested, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Coordinates<'_> {
    type Value = Nested;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a coordinate")
    }

    fn visit_f64<E>(self, value: f64) -> Result<Nested, E> {
        Ok(Nested::Number(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Nested, E> {
        Ok(Nested::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Nested, E> {
        Ok(Nested::Number(value as f64))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Nested, A::Error> {
        let short = || A::Error::custom("a position has no x and y; give both");
        Ok(match items.next_element_seed(Coordinates(self.0))? {
            None => Nested::Empty,
            Some(Nested::Number(x)) => {
                let y = items.next_element()?.ok_or_else(short)?;
                let z: Option<Option<f64>> = items.next_element()?;
                while z.is_some() && items.next_element::<Option<f64>>()?.is_some() {}
                Nested::Position(self.0.position(x, y, z.flatten()))
            }
            Some(Nested::Position(first)) => {
                let mut path = vec![first];
                while let Some(next) = items.next_element_seed(Coordinates(self.0))? {
                    let Nested::Position(at) = next else { return Err(short()) };
                    path.push(at);
                }
                path.shrink_to_fit();
                Nested::Path(path)
            }
            Some(first) => {
                let rest =
                    std::iter::from_fn(|| items.next_element_seed(Coordinates(self.0)).transpose());
                Nested::Lists([Ok(first)].into_iter().chain(rest).collect::<Result<_, _>>()?)
            }
        })
    }
}

impl Nested {
    /// The geometry of a GeoJSON type. An empty point is none.
    pub(super) fn into_geometry(self, kind: &str) -> Result<Option<Geometry>, String> {
        let polygon = |rings: Self| rings.each(Self::path).map(polygon);
        let geometry = match (kind, self) {
            ("Point", Self::Empty) => return Ok(None),
            ("Point", Self::Position(at)) => Some(Point(at).into()),
            ("MultiPoint", all) => all.path().map(|all| MultiPoint(all.into_points()).into()),
            ("LineString", line) => line.path().map(Geometry::from),
            ("MultiLineString", all) => all.each(Self::path).map(|all| MultiLineString(all).into()),
            ("Polygon", rings) => polygon(rings).map(Geometry::from),
            ("MultiPolygon", all) => all.each(polygon).map(|all| MultiPolygon(all).into()),
            _ => None,
        };
        let fault = || {
            format!(
                "the coordinates are not those of a {kind}: a position has no x and y, or the lists nest wrongly; correct them"
            )
        };
        geometry.map(Some).ok_or_else(fault)
    }

    fn path(self) -> Option<LineString> {
        match self {
            Self::Empty => Some(LineString(Vec::new())),
            Self::Path(path) => Some(LineString(path)),
            _ => None,
        }
    }

    fn each<T>(self, convert: impl FnMut(Self) -> Option<T>) -> Option<Vec<T>> {
        let mut all: Vec<T> = match self {
            Self::Empty => Vec::new(),
            Self::Lists(lists) => lists.into_iter().map(convert).collect::<Option<_>>()?,
            _ => return None,
        };
        all.shrink_to_fit();
        Some(all)
    }
}
