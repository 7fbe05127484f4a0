//! The polygons of a layer, as a region for some sites.

use farpoint_io::geo_types::LineString;
use farpoint_io::{Crs, Error, Format, Geometries, Layer, Part, Result, Xy, parts};
use lec::Region;
use predicates::{AsPoint, Point, Rect};
use voronoi_globe::Area;

use super::list::{NEEDS_POINTS, NO_POINTS, Sites};

pub(crate) const NO_POLYGON: &str = "there is no polygon; give a POLYGON or a MULTIPOLYGON";

/// The rings of one polygon with the outer one first, and its row unless it is the whole layer.
type Outline = (Vec<Vec<Xy>>, Option<usize>);

/// The union of a layer's polygons. A closed line is one ring, and so is a plain list of points.
#[derive(Debug)]
pub(crate) struct Ground {
    /// It in the coordinates of the input.
    pub(crate) places: Region,
    area: Option<Area>,
}

impl Ground {
    pub(crate) fn new(layer: &Layer, sites: &mut Sites<'_>) -> Result<Self> {
        // Without the name of a file, its faults would read as those of the sites.
        Self::checked(layer, sites).map_err(|error| match error.file() {
            Some(_) => error,
            None => Error::input(format_args!("`within`: {}", error.message())),
        })
    }

    fn checked(layer: &Layer, sites: &mut Sites<'_>) -> Result<Self> {
        let (own, theirs) = (layer.crs(), sites.surface.crs());
        if own.differs_from(&theirs) {
            return Err(layer.error(format_args!(
                "this is in {own}, but the sites are in {theirs}; reproject one of them, or if the sites state no system, pass `crs`"
            )));
        }
        sites
            .warnings
            .extend(layer.warnings().iter().map(|warning| layer.error(warning).to_string()));
        let (outlines, crs) = outlines_of(layer)?;
        for ring in outlines.iter().flat_map(|outline| &outline.0) {
            sites.surface.admit_ring(ring, crs).map_err(|why| layer.error(why))?;
        }
        let places = union(layer, outlines)?;
        if !crs.is_stated() && seems_in_degrees(&places, sites) {
            let doubt = "the region is far from the sites, and may be in degrees while they are not; nothing is reprojected";
            sites.warnings.push(doubt.into());
        }
        sites.doubt_long_sides(places.rings().flat_map(dcel::sides));
        let area = sites.surface.ellipsoid().map(|_| Area::new(places.rings()));
        Ok(Self { area: area.transpose().map_err(|why| layer.error(why))?, places })
    }

    /// It on the globe, if that is where it is.
    pub(crate) fn area(&self) -> Option<&Area> {
        self.area.as_ref()
    }

    /// Its sides, as [`Options::clip`](crate::Options::clip) has them, if it is an upright box in a plane.
    pub(crate) fn as_box(&self) -> Option<[f64; 4]> {
        let mut rings = self.places.rings();
        let ring = rings
            .next()
            .filter(|ring| ring.len() == 4 && rings.len() == 0 && self.area.is_none())?;
        let bounds @ Rect { min, max } = Rect::around(ring.iter().copied())?;
        let is_box = bounds.corners().iter().all(|corner| ring.contains(corner));
        (is_box && min.x < max.x && min.y < max.y).then_some([min.x, min.y, max.x, max.y])
    }

    /// Its rings, as points of the sites' surface.
    pub(crate) fn rings(&self, sites: &Sites<'_>) -> Vec<Vec<Point>> {
        let Some(area) = &self.area else { return self.places.rings().map(Vec::from).collect() };
        let points = |ring: &[Point]| {
            let closed =
                Vec::from_iter(ring.iter().chain(ring.first()).map(|&corner| Xy::from(corner)));
            sites
                .surface
                .project_path(&closed)
                .iter()
                .skip(1)
                .map(|point| point.to_point())
                .collect()
        };
        area.rings().map(points).collect()
    }
}

/// Whether a region would fit a map in degrees, while planar sites are well clear of that.
fn seems_in_degrees(region: &Region, sites: &Sites<'_>) -> bool {
    let Rect { min, max } = sites.bounds();
    let is_clear = min.x.max(min.y).max(-max.x).max(-max.y) > 1000.0;
    let is_on_map = |corner: &Point| corner.x.abs() <= 360.0 && corner.y.abs() <= 90.0;
    is_clear && sites.surface.ellipsoid().is_none() && region.rings().flatten().all(is_on_map)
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

fn union(layer: &Layer, outlines: Vec<Outline>) -> Result<Region> {
    let polygon = |(rings, row): Outline| {
        let region = Region::with_holes(&rings[0], rings[1..].iter().map(Vec::as_slice));
        region.map_err(|error| {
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
