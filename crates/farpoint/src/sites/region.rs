//! The polygons of a layer, as a region for some sites.

use farpoint_io::{Crs, Format, Geometries, Layer, Part, Result, Xy, parts};
use lec::{Region, RegionError};
use predicates::AsPoint;

use super::list::{NEEDS_POINTS, NO_POINTS, Sites};

/// The rings of one polygon with the outer one first, and its row unless it is the whole layer.
type Outline = (Vec<Vec<Xy>>, Option<usize>);

/// The union of a layer's polygons, in the plane of the sites. A closed line is one ring, and so is a
/// plain list of points.
pub(crate) fn region(layer: &Layer, sites: &mut Sites<'_>) -> Result<Region> {
    let is_list = !layer.format().is_some_and(Format::is_geometric);
    let (outlines, crs) = match layer.geometries() {
        Geometries::Points([]) if is_list => return Err(layer.error(NO_POINTS)),
        // The headers of a table are too weak a sign of degrees to refuse it for.
        Geometries::Points(ring) if is_list => (vec![(vec![ring.into()], None)], &Crs::PLANAR),
        Geometries::Segments(_) => return Err(layer.error(NEEDS_POINTS)),
        geometries => (outlines(geometries), layer.crs()),
    };
    if outlines.is_empty() {
        return Err(layer.error("there is no polygon; give a POLYGON or a MULTIPOLYGON"));
    }
    let mut polygons = Vec::new();
    for (rings, row) in outlines {
        let admitted = rings.into_iter().map(|ring| sites.surface.admit_ring(ring, crs));
        let rings: Vec<_> = admitted.collect::<Result<_, _>>().map_err(|why| layer.error(why))?;
        let polygon = Region::with_holes(&rings[0], rings[1..].iter().map(Vec::as_slice));
        polygons.push(polygon.map_err(|mut error| {
            if let RegionError::Intersection { at } | RegionError::InsideOut { at } = &mut error {
                *at = sites.place(*at).to_point();
            }
            row.map_or_else(|| layer.error(error), |row| layer.error_at(row, error))
        })?);
    }
    Region::union(polygons).map_err(|error| sites.error(error))
}

fn outlines(geometries: Geometries<'_>) -> Vec<Outline> {
    let has_area = |part: &Part<'_>| match part {
        Part::Point(_) => false,
        Part::Line(line) => line.0.len() > 3 && line.is_closed(),
        Part::Polygon(polygon) => !polygon.exterior().0.is_empty(),
    };
    let mut outlines = Vec::new();
    for row in 0..geometries.len() {
        let geometry = geometries.get(row);
        for part in geometry.as_deref().into_iter().flat_map(parts).filter(has_area) {
            let rings = part.paths().map(|ring| ring.iter().map(|&corner| corner.into()).collect());
            outlines.push((rings.collect(), Some(row)));
        }
    }
    outlines
}
