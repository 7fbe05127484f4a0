//! The polygons of a file.

use std::path::Path;

use super::shapes::{self, Part, Shapes};
use super::source::{self, Source};
use super::{Fault, Input, Request, read_source};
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
    let in_file = |Fault(problem)| Failure::in_file(&file, problem);
    let of_shapes = |shapes: Shapes| (polygons(&shapes, &file), shapes.in_degrees);
    // It is opened only once, since a pipe cannot be read again.
    let (polygons, in_degrees) = match Source::open(path, &own).map_err(in_file)? {
        Source::Wkt(text) => of_shapes(shapes::parse_wkt(&text).map_err(in_file)?),
        Source::GeoJson(text) => {
            of_shapes(shapes::parse_geojson(&text, &own, &Request::POINTS).map_err(in_file)?)
        }
        list => {
            let (ring, _) = read_source(list, &file, &own, &Request::POINTS).map_err(in_file)?;
            (vec![Polygon { rings: vec![ring.points()?.into()], place: file.clone() }], false)
        }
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
