//! The polygons of a layer, as a region for some sites.

use farpoint_io::geo_types::LineString;
use farpoint_io::{Crs, Format, Geometries, Layer, Part, Result, Xy, parts};
use lec::{Region, RegionError};
use predicates::{AsPoint, Point};

use super::list::{NEEDS_POINTS, NO_POINTS, Sites};

pub(crate) const NO_POLYGON: &str = "there is no polygon; give a POLYGON or a MULTIPOLYGON";

/// The rings of one polygon with the outer one first, and its row unless it is the whole layer.
type Outline = (Vec<Vec<Xy>>, Option<usize>);

/// The union of a layer's polygons, in the plane of the sites. A closed line is one ring, and so is a
/// plain list of points.
pub(crate) fn region(layer: &Layer, sites: &mut Sites<'_>) -> Result<Region> {
    let (own, theirs) = (layer.crs(), sites.surface.crs());
    if own.differs_from(&theirs) {
        return Err(layer.error(format_args!(
            "this is in {own}, but the sites are in {theirs}; reproject one of them, or if the sites state no system, pass `crs`"
        )));
    }
    sites.warnings.extend(layer.warnings().iter().map(|warning| layer.error(warning).to_string()));
    let (outlines, crs) = outlines_of(layer)?;
    let admit = |(rings, row): Outline| {
        let admitted = rings.into_iter().map(|ring| sites.surface.admit_ring(ring, crs));
        Ok((admitted.collect::<Result<_, _>>().map_err(|why| layer.error(why))?, row))
    };
    let outlines = outlines.into_iter().map(admit).collect::<Result<_>>()?;
    union(layer, outlines, &|at| sites.place(at).to_point())
}

/// The same in the coordinates of the input, once [`region`] has admitted it. A side that jumps by about
/// a `period` goes the short way instead.
pub(crate) fn region_of_places(layer: &Layer, period: f64) -> Result<Region> {
    let (mut outlines, _) = outlines_of(layer)?;
    for (rings, _) in &mut outlines {
        go_the_short_way(rings.iter_mut().flatten(), None, period);
    }
    union(layer, outlines, &|at| at)
}

/// Adds whole periods to each place, so that it is within half of one of the place `before`.
pub(super) fn go_the_short_way<'a>(
    places: impl Iterator<Item = &'a mut Xy>,
    mut before: Option<f64>,
    period: f64,
) {
    for [x, _] in places {
        *x -= period * ((*x - before.unwrap_or(*x)) / period).round();
        before = Some(*x);
    }
}

/// Whether a line stands for a polygon.
pub(super) fn is_ring(line: &LineString) -> bool {
    line.0.len() > 3 && line.is_closed()
}

/// Whether a layer is a plain list of points, which stands for one ring.
pub(crate) fn is_list(layer: &Layer) -> bool {
    matches!(layer.geometries(), Geometries::Points(_))
        && !layer.format().is_some_and(Format::is_geometric)
}

/// A fault is told at its `place`.
fn union(layer: &Layer, outlines: Vec<Outline>, place: &dyn Fn(Point) -> Point) -> Result<Region> {
    let polygon = |(rings, row): Outline| {
        Region::with_holes(&rings[0], rings[1..].iter().map(Vec::as_slice)).map_err(|mut error| {
            if let RegionError::Intersection { at } | RegionError::InsideOut { at } = &mut error {
                *at = place(*at);
            }
            row.map_or_else(|| layer.error(error), |row| layer.error_at(row, error))
        })
    };
    let polygons: Vec<Region> = outlines.into_iter().map(polygon).collect::<Result<_>>()?;
    Region::union(polygons).map_err(|error| layer.error(error))
}

fn outlines_of(layer: &Layer) -> Result<(Vec<Outline>, &Crs)> {
    match layer.geometries() {
        Geometries::Points([]) if is_list(layer) => Err(layer.error(NO_POINTS)),
        // The headers of a table are too weak a sign of degrees to refuse it for.
        Geometries::Points(ring) if is_list(layer) => {
            Ok((vec![(vec![ring.into()], None)], &Crs::PLANAR))
        }
        Geometries::Segments(_) => Err(layer.error(NEEDS_POINTS)),
        geometries => match outlines(geometries) {
            none if none.is_empty() => Err(layer.error(NO_POLYGON)),
            some => Ok((some, layer.crs())),
        },
    }
}

fn outlines(geometries: Geometries<'_>) -> Vec<Outline> {
    let has_area = |part: &Part<'_>| match part {
        Part::Point(_) => false,
        Part::Line(line) => is_ring(line),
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
