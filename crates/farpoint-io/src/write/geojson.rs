//! A GeoJSON FeatureCollection, with a line for each feature. A number that is not finite is `null`.

use std::io::{self, Write};

use geo_types::{Coord, Geometry, LineString, Polygon};
use serde::Serialize;

use crate::crs::{Crs, LOCAL_PLANE};
use crate::error::Result;
use crate::features::{Feature, Features};
use crate::value::Value;

pub(super) fn write(features: &Features<'_>, out: &mut impl Write) -> Result<()> {
    let (schema, mut json) = (features.schema(), Json(out));
    json.text(r#"{"type":"FeatureCollection","#)?;
    if let Some(name) = system_name(&schema.crs) {
        json.text(r#""crs":{"type":"name","properties":{"name":"#)?;
        json.value(&name)?;
        json.text("}},")?;
    }
    for (key, value) in &schema.metadata {
        json.entry(key, value)?;
        json.text(",")?;
    }
    json.text(r#""features":["#)?;
    let (keys, mut separator) = (schema.fields.iter().map(|field| &*field.name), "\n");
    features.for_each(&mut |feature| {
        json.text(std::mem::replace(&mut separator, ",\n"))?;
        Ok(json.feature(&feature, keys.clone())?)
    })?;
    Ok(json.text("\n]}\n")?)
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

struct Json<W>(W);

impl<W: Write> Json<W> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        self.0.write_all(text.as_bytes())
    }

    fn value(&mut self, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
        Ok(serde_json::to_writer(&mut self.0, value)?)
    }

    fn entry(&mut self, key: &str, value: &Value<'_>) -> io::Result<()> {
        self.value(key)?;
        self.text(":")?;
        self.value(value)
    }

    fn list<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        self.text(open)?;
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(",")?;
            }
            write(self, item)?;
        }
        self.text(close)
    }

    fn feature<'a>(
        &mut self,
        Feature { geometry, id, values }: &Feature<'_>,
        keys: impl Iterator<Item = &'a str>,
    ) -> io::Result<()> {
        self.text(r#"{"type":"Feature","#)?;
        if *id != Value::Null {
            self.entry("id", id)?;
            self.text(",")?;
        }
        let properties = keys.zip(values);
        self.list([r#""properties":{"#, "},"], properties, |json, (key, value)| {
            json.entry(key, value)
        })?;
        self.text(r#""geometry":"#)?;
        match geometry {
            Some(geometry) => self.geometry(geometry)?,
            None => self.text("null")?,
        }
        self.text("}")
    }

    fn geometry(&mut self, geometry: &Geometry) -> io::Result<()> {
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
        [r#"{"type":""#, name, r#"",""#, key, r#"":"#]
            .iter()
            .try_for_each(|text| self.text(text))?;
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
        }?;
        self.text("}")
    }

    fn rings(&mut self, polygon: &Polygon) -> io::Result<()> {
        let outer = Some(polygon.exterior()).filter(|ring| !ring.0.is_empty());
        self.list(ARRAY, outer.into_iter().chain(polygon.interiors()), Self::path)
    }

    fn path(&mut self, line: &LineString) -> io::Result<()> {
        self.list(ARRAY, line.0.iter().copied(), Self::position)
    }

    fn position(&mut self, Coord { x, y }: Coord) -> io::Result<()> {
        self.value(&[x, y])
    }
}

const ARRAY: [&str; 2] = ["[", "]"];
