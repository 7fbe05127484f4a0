//! The polygons of a file.

use std::path::Path;

use super::shapes::{self, Part, Shapes};
use super::source::{self, Source};
use super::{Fault, Input, Request};
use crate::args::InputFlags;
use crate::globe::is_degrees;
use crate::{Failure, Xy};

/// The rings of one polygon, the outer one first, in the coordinates of its file.
pub(crate) struct Polygon {
    pub(crate) rings: Vec<Vec<Xy>>,
    /// The file and the place in it, for messages.
    pub(crate) place: String,
}

/// Reads a region for `sites`, whose coordinates it must share. A closed line, or a plain list of
/// points, is one ring.
pub(crate) fn read_region(
    path: &Path,
    flags: &InputFlags,
    sites: &Input,
) -> Result<Vec<Polygon>, Failure> {
    let file = source::display_name(path);
    let own = InputFlags {
        planar: true,
        decimal: flags.decimal,
        encoding: flags.encoding,
        ..InputFlags::default()
    };
    let parse = || match Source::open(path, &own)? {
        Source::Wkt(text) => shapes::parse_wkt(&text).map(Some),
        Source::GeoJson(text) => shapes::parse_geojson(&text, &own, &Request::POINTS).map(Some),
        _ => Ok(None),
    };
    let (polygons, in_degrees) =
        match parse().map_err(|Fault(problem)| Failure::in_file(&file, problem))? {
            Some(shapes) => (polygons(&shapes, &file), shapes.in_degrees),
            None => (
                vec![Polygon {
                    rings: vec![super::read(path, &own, &Request::POINTS)?.0.points()?.into()],
                    place: file.clone(),
                }],
                false,
            ),
        };
    let mut corners = polygons.iter().flat_map(|polygon| &polygon.rings).flatten();
    let problem = match sites.globe {
        _ if polygons.is_empty() => "there is no polygon; give a POLYGON or a MULTIPOLYGON",
        Some(_) if !corners.all(|&corner| is_degrees(corner)) => {
            "the sites are in degrees, but this is not; give both in one system"
        }
        None if in_degrees && !flags.planar => {
            "this is in degrees, but the sites are planar; pass --lonlat or --planar to settle both"
        }
        _ => return Ok(polygons),
    };
    Err(Failure::in_file(file, problem))
}

fn polygons(shapes: &Shapes, file: &str) -> Vec<Polygon> {
    let mut polygons = Vec::new();
    for shape in &shapes.shapes {
        for part in shape.parts() {
            let has_area = match part {
                Part::Point(_) => false,
                Part::Line(line) => line.0.len() > 3 && line.is_closed(),
                Part::Polygon(polygon) => !polygon.exterior().0.is_empty(),
            };
            let rings = part
                .paths()
                .into_iter()
                .map(|ring| ring.iter().map(|&corner| corner.into()).collect());
            polygons.extend(has_area.then(|| Polygon {
                rings: rings.collect(),
                place: format!("{file}: {}", shape.place),
            }));
        }
    }
    polygons
}
