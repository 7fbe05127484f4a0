//! The cells of a diagram, cut to a region.

use std::collections::HashMap;

use dcel::{Cut, FaceId, Piece};
use farpoint_io::geo_types::{LineString, MultiPolygon, Polygon};
use farpoint_io::{Geometry, Layer, Result};
use lec::Region;
use predicates::{Point, Rect};

use super::build::Built;
use crate::options::Options;
use crate::sites::{Sites, region, region_of_places};
use crate::text::counted;
use crate::view::View;

/// The cells are cut in the coordinates of the input, so that the region's corners stay as they were given.
#[derive(Debug)]
pub(super) struct Within {
    /// The number of a cell is that of its first face.
    cut: Cut,
    /// The box round the region, in the plane.
    pub(super) bounds: Rect,
}

impl Within {
    pub(super) fn new(
        built: &Built<'_>,
        layer: &Layer,
        sites: &mut Sites<'_>,
        options: &Options,
    ) -> Result<Self> {
        let in_plane = region(layer, sites)?;
        let corners = in_plane.rings().flatten().copied();
        let bounds = Rect::around(corners).unwrap_or_else(|| sites.bounds());
        let in_places = match sites.surface.period() {
            Some(period) => region_of_places(layer, period)?,
            None => in_plane,
        };
        let view = View::close(sites, options, bounds);
        if !sites.surface.has_plain_places(view.bounds) {
            return Err(layer.error(
                "this reaches too near a pole to cut cells in degrees; project both files first",
            ));
        }

        let (diagram, window) = (built.diagram(), view.window()?);
        // A segment may have several faces, which are one cell.
        let mut firsts = HashMap::new();
        let mut first = |face: FaceId| match built.curved() {
            Some(curved) => *firsts.entry(curved.owner(face)).or_insert(face.index()),
            None => face.index(),
        };
        let rings = diagram.cells(&window).map(|(face, cell)| (first(face), cell.into_corners()));
        let polygons = sites.surface.polygons(Box::new(rings), built.pieces(), window.tolerance());
        let cells = polygons.map(|(cell, polygon)| {
            (cell, polygon.exterior().coords().map(|at| Point::new(at.x, at.y)).collect())
        });
        let cut = match sites.surface.period() {
            Some(period) => {
                Cut::new(repeated(cells.collect(), period, &in_places), in_places.rings())
            }
            None => Cut::new(cells, in_places.rings()),
        };
        Ok(Self { cut: cut.map_err(|why| sites.error(why))?, bounds })
    }

    /// Each cell that has ground in the region, by one of its faces.
    pub(super) fn cells(&self) -> impl Iterator<Item = (FaceId, MultiPolygon)> {
        let ring =
            |ring: Vec<Point>| ring.iter().chain(ring.first()).copied().collect::<LineString>();
        let polygon = move |Piece { outer, holes, .. }| {
            Polygon::new(ring(outer), holes.into_iter().map(ring).collect())
        };
        self.cut.cells().map(move |(face, pieces)| {
            (FaceId::from_index(face), pieces.into_iter().map(polygon).collect())
        })
    }

    /// The same as features have them: a polygon, unless there are several.
    pub(super) fn shapes(&self) -> impl Iterator<Item = (FaceId, Geometry)> {
        self.cells().map(|(face, mut all)| {
            (face, if all.0.len() == 1 { all.0.remove(0).into() } else { all.into() })
        })
    }

    /// Each side of the cells once, in the coordinates of the input, with the faces on its left and right.
    pub(super) fn sides(&self) -> impl Iterator<Item = ([Point; 2], [Option<FaceId>; 2])> {
        self.cut.sides().map(|(ends, faces)| (ends, faces.map(|face| face.map(FaceId::from_index))))
    }

    /// The line for a summary.
    pub(super) fn line(&self) -> String {
        let counts = self.cut.cells().map(|(_, pieces)| pieces.len());
        let (cells, polygons) =
            counts.fold((0, 0), |(cells, polygons), count| (cells + 1, polygons + count));
        let (cells, polygons) = (counted(cells, "cell"), counted(polygons, "polygon"));
        format!("Within the region: {cells} in {polygons}")
    }
}

/// The cells wherever a region has their places, as on both sides of longitude 180.
fn repeated(
    cells: Vec<(usize, Vec<Point>)>,
    period: f64,
    region: &Region,
) -> impl Iterator<Item = (usize, Vec<Point>)> + use<> {
    let all = Rect::around(cells.iter().flat_map(|cell| cell.1.iter().copied()));
    let parts: Vec<Rect> =
        region.rings().filter_map(|ring| Rect::around(ring.iter().copied())).collect();
    let is_needed = |shift: &f64| {
        all.is_some_and(|all| {
            parts
                .iter()
                .any(|part| part.min.x < all.max.x + shift && all.min.x + shift < part.max.x)
        })
    };
    let shifts: Vec<f64> =
        (-2..=2).map(|turns| f64::from(turns) * period).filter(is_needed).collect();
    cells.into_iter().flat_map(move |(cell, ring)| {
        let moved =
            |shift: &f64| (cell, ring.iter().map(|at| Point::new(at.x + shift, at.y)).collect());
        shifts.iter().map(moved).collect::<Vec<_>>()
    })
}
