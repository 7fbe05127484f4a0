//! WKT and GeoJSON, and the sites that their geometries stand for.

use geo_types::{Coord, Geometry, LineString, Polygon};
use geojson::{Feature, GeoJson, GeometryValue, JsonObject, JsonValue};
use wkt::TryFromWkt;

use super::collect::{Collector, Tags};
use super::pairs::json_fault;
use super::{Fault, Request};
use crate::args::{InputFlags, Parts};
use crate::globe::is_degrees;

/// The codes of the geographic systems in common use: WGS 84, NAD83, NAD27, ETRS89, GDA94 and so on.
/// The EPSG register keeps the rest of them in 4000 to 4999 too.
const GEOGRAPHIC_CODES: std::ops::Range<u32> = 4000..5000;

/// The geometries of a file.
#[derive(Default)]
pub(super) struct Shapes {
    pub(super) shapes: Vec<Shape>,
    pub(super) in_degrees: bool,
}

pub(super) struct Shape {
    pub(super) geometry: Geometry,
    /// Where it is in the file, for messages.
    pub(super) place: String,
    name: Option<String>,
    group: Option<String>,
}

/// A piece of a geometry that has no pieces of its own.
pub(super) enum Part<'a> {
    Point(Coord),
    Line(&'a LineString),
    Polygon(&'a Polygon),
}

/// One geometry after another, each perhaps with an `SRID=...;` before it.
pub(super) fn parse_wkt(text: &str) -> Result<Shapes, Fault> {
    let (mut shapes, mut line, mut rest) = (Shapes::default(), 1, text);
    loop {
        let start =
            rest.len() - rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';').len();
        line += rest[..start].matches('\n').count() as u64;
        let (mut piece, after) = rest[start..].split_at(wkt_length(&rest[start..]));
        if piece.is_empty() {
            return Ok(shapes);
        }
        let lines = piece.matches('\n').count() as u64;
        if let Some((srid, geometry)) = piece.split_once(';').filter(|(srid, _)| is_srid(srid)) {
            shapes.in_degrees = is_geographic(srid);
            piece = geometry;
        }
        let geometry = Geometry::try_from_wkt_str(piece);
        let geometry =
            geometry.map_err(|error| Fault::at(line, format_args!("{error}; correct the WKT")))?;
        shapes.shapes.push(Shape {
            geometry,
            place: format!("line {line}"),
            name: None,
            group: None,
        });
        (line, rest) = (line + lines, after);
    }
}

/// Anything else before a semicolon may be data, and is left for the parser to refuse.
fn is_srid(text: &str) -> bool {
    text.split_once('=').is_some_and(|(key, code)| {
        key.trim().eq_ignore_ascii_case("SRID") && code.trim().parse::<i64>().is_ok()
    })
}

/// The length of the first geometry: up to its closing bracket, or its word EMPTY.
fn wkt_length(text: &str) -> usize {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    let ends = |&end: &usize| {
        depth += i32::from(bytes[end - 1] == b'(') - i32::from(bytes[end - 1] == b')');
        depth <= 0
            && (bytes[end - 1] == b')'
                || bytes[end.saturating_sub(5)..end].eq_ignore_ascii_case(b"EMPTY"))
    };
    (1..=bytes.len()).find(ends).unwrap_or(bytes.len())
}

/// A geometry, a feature or a collection, or several of them one after another.
pub(super) fn parse_geojson(
    text: &str,
    flags: &InputFlags,
    request: &Request<'_>,
) -> Result<Shapes, Fault> {
    let (mut features, mut projected) = (Vec::new(), false);
    for document in serde_json::Deserializer::from_str(text).into_iter() {
        let mut declare = |members: &Option<JsonObject>| {
            let system = members.as_ref().and_then(|members| members.get("crs")?.get("properties"));
            projected |= system.is_some_and(|system| !is_geographic(&system.to_string()));
        };
        let first = features.len();
        match document
            .map_err(|error| json_fault(&error, "give GeoJSON, or a list of pairs [[x, y], ...]"))?
        {
            GeoJson::Geometry(geometry) => {
                declare(&geometry.foreign_members);
                features.push(Feature::from(geometry));
            }
            GeoJson::Feature(feature) => features.push(feature),
            GeoJson::FeatureCollection(collection) => {
                declare(&collection.foreign_members);
                features.extend(collection.features);
            }
        }
        features[first..].iter().for_each(|feature| declare(&feature.foreign_members));
    }

    let labels = |asked: Option<&str>, usual: &[&str]| match asked {
        Some(key) => labels(&features, key)
            .map(Some)
            .ok_or_else(|| Fault::new(format_args!("no feature has the property {key:?}"))),
        None => Ok(usual.iter().find_map(|key| labels(&features, key))),
    };
    let (names, groups) =
        (labels(flags.name.as_deref(), &["name", "id"])?, labels(request.group_by, &[])?);
    let mut shapes = Shapes::default();
    for (index, feature) in features.iter().enumerate() {
        let Some(geometry) = &feature.geometry else { continue };
        let place = format!("feature {index}");
        if has_short_position(&geometry.value) {
            return Err(Fault::new(format_args!("{place}: a position has no x and y; give both")));
        }
        let geometry = Geometry::try_from(geometry)
            .map_err(|error| Fault::new(format_args!("{place}: {error}")))?;
        let [name, group] =
            [&names, &groups].map(|labels| labels.as_ref().map(|labels| labels[index].clone()));
        shapes.shapes.push(Shape { geometry, place, name, group });
    }
    shapes.in_degrees = !projected && shapes.coordinates().all(|point| is_degrees(point.into()));
    Ok(shapes)
}

/// The parser lets such a position through, and the conversion would panic at it.
fn has_short_position(geometry: &GeometryValue) -> bool {
    let is_short = |position: &geojson::Position| position.len() < 2;
    match geometry {
        GeometryValue::Point { coordinates } => is_short(coordinates),
        GeometryValue::MultiPoint { coordinates } | GeometryValue::LineString { coordinates } => {
            coordinates.iter().any(is_short)
        }
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            coordinates.iter().flatten().any(is_short)
        }
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.iter().flatten().flatten().any(is_short)
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().any(|member| has_short_position(&member.value))
        }
    }
}

/// One property of every feature, as text, if any has it. The case of the key does not matter.
fn labels(features: &[Feature], key: &str) -> Option<Vec<String>> {
    let label = |feature: &Feature| {
        let property = feature.properties_iter().find(|(name, _)| name.eq_ignore_ascii_case(key));
        let id = || {
            feature.id.as_ref().filter(|_| key == "id").and_then(|id| serde_json::to_value(id).ok())
        };
        match property.map(|(_, value)| value.clone()).or_else(id)? {
            JsonValue::Null => None,
            JsonValue::String(text) => Some(text),
            other => Some(other.to_string()),
        }
    };
    let any = features.iter().any(|feature| label(feature).is_some());
    any.then(|| features.iter().map(|feature| label(feature).unwrap_or_default()).collect())
}

/// Whether the name of a coordinate system, such as `urn:ogc:def:crs:EPSG::4326`, is one of degrees.
fn is_geographic(name: &str) -> bool {
    let code = name.rsplit(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok());
    name.contains("CRS8") || code.is_some_and(|code| GEOGRAPHIC_CODES.contains(&code))
}

impl Shape {
    pub(super) fn parts(&self) -> Vec<Part<'_>> {
        let (mut parts, mut pending) = (Vec::new(), vec![&self.geometry]);
        while let Some(geometry) = pending.pop() {
            match geometry {
                Geometry::Point(point) => parts.push(Part::Point(point.0)),
                Geometry::MultiPoint(points) => {
                    parts.extend(points.iter().map(|point| Part::Point(point.0)))
                }
                Geometry::LineString(line) => parts.push(Part::Line(line)),
                Geometry::MultiLineString(lines) => parts.extend(lines.iter().map(Part::Line)),
                Geometry::Polygon(polygon) => parts.push(Part::Polygon(polygon)),
                Geometry::MultiPolygon(polygons) => {
                    parts.extend(polygons.iter().map(Part::Polygon))
                }
                Geometry::GeometryCollection(members) => pending.extend(members.0.iter().rev()),
                // Neither format has these.
                Geometry::Line(_) | Geometry::Rect(_) | Geometry::Triangle(_) => {}
            }
        }
        parts
    }
}

impl Part<'_> {
    /// The point, the line, or each ring.
    pub(super) fn paths(&self) -> Vec<&[Coord]> {
        match self {
            Self::Point(point) => vec![std::slice::from_ref(point)],
            Self::Line(line) => vec![&line.0],
            Self::Polygon(polygon) => [polygon.exterior()]
                .into_iter()
                .chain(polygon.interiors())
                .map(|ring| &ring.0[..])
                .collect(),
        }
    }
}

impl Shapes {
    pub(super) fn coordinates(&self) -> impl Iterator<Item = Coord> {
        self.shapes.iter().flat_map(Shape::parts).flat_map(|part| part.paths().concat())
    }

    /// Turns each geometry into sites. The closing point of a ring is not a site of its own.
    pub(super) fn collect(self, collector: &mut Collector<'_>) -> Result<(), Fault> {
        if self.in_degrees {
            collector.suggest_degrees();
        }
        if self.shapes.iter().all(|shape| shape.name.is_none() && shape.group.is_none()) {
            collector.expect_no_labels()?;
        }
        let paths = self
            .shapes
            .iter()
            .flat_map(Shape::parts)
            .filter(|part| !matches!(part, Part::Point(_)));
        if collector.request.one_ring && paths.map(|part| part.paths().len()).sum::<usize>() > 1 {
            return Err(Fault::new(
                "there is more than one ring; give one convex polygon, without holes",
            ));
        }
        let chosen = collector.flags.shapes;
        for shape in &self.shapes {
            let tags = Tags { name: shape.name.as_deref(), group: shape.group.as_deref() };
            for part in shape.parts() {
                let is_polygon = matches!(part, Part::Polygon(_));
                let usual =
                    if is_polygon { Some(Parts::Vertices) } else { collector.request.lines };
                for path in part.paths() {
                    let mut sites = match chosen.or(usual) {
                        _ if path.len() < 2 => path.windows(1),
                        Some(Parts::Vertices) => {
                            path[..path.len() - usize::from(is_polygon)].windows(1)
                        }
                        Some(Parts::Segments) | None => path.windows(2),
                    };
                    sites
                        .try_for_each(|ends| {
                            collector.push(
                                &[ends[0].into(), ends[ends.len() - 1].into()][..ends.len()],
                                tags,
                            )
                        })
                        .map_err(|problem| {
                            Fault::new(format_args!("{}: {problem}", shape.place))
                        })?;
                }
            }
        }
        Ok(())
    }
}
