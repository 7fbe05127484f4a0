//! A GeoJSON FeatureCollection, with a line for each feature. A number that is not finite is `null`.

use std::io::Write;

use geo_types::{Coord, Geometry, LineString, Polygon};
use predicates::{prefetch, threads};

use super::encode::encode;
use crate::crs::{Crs, LOCAL_PLANE};
use crate::digits::append_position;
use crate::error::Result;
use crate::features::{Feature, Features};
use crate::geometry::Xy;
use crate::positions::{Spelling, spell};
use crate::rings::Ring;
use crate::value::Value;

pub(super) fn write(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let (schema, mut head) = (features.schema(), Vec::new());
    let mut json = Json(&mut head);
    json.text(r#"{"type":"FeatureCollection","#);
    if let Some(name) = system_name(&schema.crs) {
        json.text(r#""crs":{"type":"name","properties":{"name":"#);
        json.value(&name.into());
        json.text("}},");
    }
    for (key, value) in &schema.metadata {
        json.text(&key_of(key));
        json.value(value);
        json.text(",");
    }
    json.text(r#""features":["#);
    out.write_all(&head)?;

    let keys = Vec::from_iter(schema.fields.iter().map(|field| key_of(&field.name)));
    let rings = features.described().map(|described| &described.rings);
    let spellings = rings
        .filter(|rings| rings.are_shared())
        .map(|rings| spell_all(&rings.points))
        .unwrap_or_default();
    let append =
        |feature: &Feature<'_>, ring: Option<Ring<'_>>, (): &mut (), bytes: &mut Vec<u8>| {
            Json(bytes).feature(feature, &keys, ring, &spellings);
            Ok(())
        };
    // Each feature starts with a comma, which the first must not have.
    let mut skipped = 1;
    encode(features, append, |bytes| {
        let Some(rest) = bytes.get(skipped..) else { return Ok(()) };
        skipped = 0;
        Ok(out.write_all(rest)?)
    })?;
    Ok(out.write_all(b"\n]}\n")?)
}

fn key_of(name: &str) -> String {
    Value::from(name).to_json() + ":"
}

/// A point that is a corner of several rings is spelt once.
fn spell_all(points: &[Xy]) -> Vec<Spelling> {
    const SHARE: usize = 1 << 16;
    let mut spellings: Vec<Spelling> = bytemuck::zeroed_vec(points.len());
    let shares = points.chunks(SHARE).zip(spellings.chunks_mut(SHARE));
    threads::for_each(shares, |(points, spellings)| spell(points, spellings));
    spellings
}

/// What GDAL reads back as this system, unless it is the one that GeoJSON takes for granted.
fn system_name(crs: &Crs) -> Option<String> {
    match (crs.name(), crs.code()) {
        (None, Some(_)) => None,
        (Some(name), _) if name.starts_with("urn:") || name.starts_with("EPSG:") => {
            Some(name.into())
        }
        (_, Some(code)) => Some(format!("urn:ogc:def:crs:EPSG::{code}")),
        (name, None) => Some(name.unwrap_or(LOCAL_PLANE).into()),
    }
}

struct Json<'a>(&'a mut Vec<u8>);

impl Json<'_> {
    #[inline(always)]
    fn text(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    #[inline(always)]
    fn value(&mut self, value: &Value<'_>) {
        value.append_json(self.0);
    }

    #[inline(always)]
    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        self.text(open);
        let start = self.0.len();
        items.into_iter().for_each(|item| {
            write(self, item);
            self.text(",");
        });
        self.0.truncate(start.max(self.0.len() - 1));
        self.text(close);
    }

    fn feature(
        &mut self,
        Feature { geometry, id, values }: &Feature<'_>,
        keys: &[String],
        ring: Option<Ring<'_>>,
        spellings: &[Spelling],
    ) {
        self.text(",\n{\"type\":\"Feature\",");
        if !matches!(id, Value::Null) {
            self.text(r#""id":"#);
            self.value(id);
            self.text(",");
        }
        self.list(
            [r#""properties":{"#, r#"},"geometry":"#],
            keys.iter().zip(values),
            |json, (key, value)| {
                json.text(key);
                json.value(value);
            },
        );
        match (ring, geometry) {
            (Some(ring), _) => self.ring(ring, spellings),
            (None, Some(geometry)) => self.geometry(geometry),
            (None, None) => self.text("null"),
        }
        self.text("}");
    }

    fn ring(&mut self, ring: Ring<'_>, spellings: &[Spelling]) {
        self.text(r#"{"type":"Polygon","coordinates":["#);
        let first_comma = self.0.len();
        for (corner, later) in ring.closed() {
            if let Some(spelling @ &[.., length @ 1..=u8::MAX]) = spellings.get(corner) {
                prefetch(spellings.as_flattened(), later * size_of::<Spelling>());
                prefetch(spellings.as_flattened(), (later + 1) * size_of::<Spelling>() - 1);
                // Copying all of it is quicker than copying as much as is used.
                let end = self.0.len() + usize::from(length);
                self.0.extend_from_slice(spelling);
                self.0.truncate(end);
            } else {
                prefetch(ring.points, later);
                self.text(",");
                append_position(self.0, ring.points[corner]);
            }
        }
        self.0[first_comma] = b'[';
        self.text("]]}");
    }

    fn geometry(&mut self, geometry: &Geometry) {
        let name = match geometry {
            Geometry::Point(_) => "Point",
            Geometry::MultiPoint(_) => "MultiPoint",
            Geometry::Line(_) | Geometry::LineString(_) => "LineString",
            Geometry::MultiLineString(_) => "MultiLineString",
            Geometry::Polygon(_) | Geometry::Rect(_) | Geometry::Triangle(_) => "Polygon",
            Geometry::MultiPolygon(_) => "MultiPolygon",
            Geometry::GeometryCollection(_) => "GeometryCollection",
        };
        let key = if name == "GeometryCollection" { "geometries" } else { "coordinates" };
        [r#"{"type":""#, name, r#"",""#, key, r#"":"#].iter().for_each(|text| self.text(text));
        match geometry {
            Geometry::Point(point) => self.position(point.0),
            Geometry::MultiPoint(all) => self.list(ARRAY, all, |json, one| json.position(one.0)),
            Geometry::Line(line) => self.path(&line.into()),
            Geometry::LineString(line) => self.path(line),
            Geometry::MultiLineString(all) => self.list(ARRAY, all, Self::path),
            Geometry::Polygon(polygon) => self.rings(polygon),
            Geometry::Rect(rect) => self.rings(&rect.to_polygon()),
            Geometry::Triangle(triangle) => self.rings(&triangle.to_polygon()),
            Geometry::MultiPolygon(all) => self.list(ARRAY, all, Self::rings),
            Geometry::GeometryCollection(all) => self.list(ARRAY, all, Self::geometry),
        }
        self.text("}");
    }

    fn rings(&mut self, polygon: &Polygon) {
        let outer = Some(polygon.exterior()).filter(|ring| !ring.0.is_empty());
        self.list(ARRAY, outer.into_iter().chain(polygon.interiors()), Self::path)
    }

    fn path(&mut self, line: &LineString) {
        self.list(ARRAY, line.0.iter().copied(), Self::position)
    }

    fn position(&mut self, Coord { x, y }: Coord) {
        append_position(self.0, [x, y]);
    }
}

const ARRAY: [&str; 2] = ["[", "]"];
