//! Cells that are joined from several faces, or cut to a region, and so may have holes and parts.

use dcel::{Cells, Cut, FaceId, Piece, Pieces};
use farpoint_io::geo_types::{LineString, MultiPolygon, Polygon};
use farpoint_io::{Geometry, Result};
use lec::Region;
use predicates::{Point, Rect};

use crate::view::View;

/// They are in the coordinates of the input, so that the corners of a region stay as they were given.
#[derive(Clone, Debug)]
pub(crate) struct Joined {
    /// The number of a cell is that of one of its faces.
    cut: Cut,
}

impl Joined {
    /// Joins the `cells` that are in a view. A `region` is in the coordinates of the input.
    ///
    /// Where faces have an `owner`, they may have any shape, and those of one owner are one cell.
    pub(crate) fn new(
        cells: Cells<'_>,
        owner: Option<&dyn Fn(FaceId) -> usize>,
        view: &View<'_>,
        region: Option<&Region>,
    ) -> Result<Self> {
        let (sites, mut firsts) = (view.sites, Vec::new());
        if !sites.surface.has_plain_places(view.bounds) {
            return Err(sites.error("the cells reach too near a pole to be joined in degrees; project the file first, or pass a smaller `clip`"));
        }
        let mut first = |face: FaceId| match owner.map(|owner| owner(face)) {
            Some(site) => {
                firsts.resize(firsts.len().max(site + 1), None);
                firsts[site].get_or_insert(face).index()
            }
            None => face.index(),
        };
        let rings = cells.map(|(face, cell)| (first(face), cell.into_corners()));
        let pieces = if owner.is_some() { Pieces::Many } else { Pieces::One };
        let polygons = sites.surface.polygons(Box::new(rings), pieces, view.tolerance);
        let cells = polygons.map(|(cell, polygon)| {
            (cell, polygon.exterior().coords().map(|at| Point::new(at.x, at.y)).collect())
        });
        let cut = match (region, sites.surface.period()) {
            (Some(region), Some(period)) => {
                Cut::new(repeated(cells.collect(), period, region), region.rings())
            }
            (Some(region), None) => Cut::new(cells, region.rings()),
            (None, _) => Cut::of_cells(cells),
        };
        Ok(Self { cut: cut.map_err(|why| sites.error(why))? })
    }

    /// Each cell that has ground, by one of its faces.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (FaceId, MultiPolygon)> {
        let ring =
            |ring: Vec<Point>| ring.iter().chain(ring.first()).copied().collect::<LineString>();
        let polygon = move |Piece { outer, holes, .. }| {
            Polygon::new(ring(outer), holes.into_iter().map(ring).collect())
        };
        self.cut.cells().map(move |(face, pieces)| {
            (FaceId::from_index(face), pieces.into_iter().map(polygon).collect())
        })
    }

    /// How many polygons each of those has.
    pub(crate) fn counts(&self) -> impl Iterator<Item = usize> {
        self.cut.cells().map(|(_, pieces)| pieces.len())
    }

    /// The cells as features have them: a polygon, unless there are several.
    pub(crate) fn shapes(&self) -> impl Iterator<Item = (FaceId, Geometry)> {
        self.cells().map(|(face, mut all)| {
            (face, if all.0.len() == 1 { all.0.remove(0).into() } else { all.into() })
        })
    }

    /// Each side of the cells once, with the faces on its left and right.
    pub(crate) fn sides(&self) -> impl Iterator<Item = ([Point; 2], [Option<FaceId>; 2])> {
        self.cut.sides().map(|(ends, faces)| (ends, faces.map(|face| face.map(FaceId::from_index))))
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
