//! Cells that are joined from several faces, or cut to a region or to the map, and so may have holes and parts.

use dcel::{Cells, Cut, FaceId, Pieces};
use farpoint_io::geo_types::MultiPolygon;
use farpoint_io::{Geometry, Result};
use predicates::Point;
use voronoi_globe::{GlobeDiagram, draw};

use crate::sites::Ground;
use crate::surface::of_pieces;
use crate::view::View;

/// They are in the coordinates of the input, so that the corners of a region stay as they were given.
#[derive(Clone, Debug)]
pub(crate) struct Joined {
    /// The number of a cell is that of one of its faces. There is none if the window misses the region.
    cut: Option<Cut>,
}

impl Joined {
    /// Joins the `cells` that are in a view, and in any region.
    ///
    /// Where faces have an `owner`, they may have any shape, and those of one owner are one cell.
    pub(crate) fn new(
        cells: Cells<'_>,
        owner: Option<&dyn Fn(FaceId) -> usize>,
        view: &View<'_>,
        region: Option<&Ground>,
    ) -> Result<Self> {
        let (sites, mut firsts) = (view.sites, Vec::new());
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
        if sites.surface.ellipsoid().is_some() {
            let cut =
                view.area(region.and_then(Ground::area))?.map(|area| draw::cut_paths(cells, &area));
            return Ok(Self { cut: cut.transpose().map_err(|why| sites.error(why))? });
        }
        let cut = match region {
            Some(region) => Cut::new(cells, region.places.rings()),
            None => Cut::of_cells(cells),
        };
        Ok(Self { cut: Some(cut.map_err(|why| sites.error(why))?) })
    }

    /// Those of a diagram on the ellipsoid.
    pub(crate) fn on_earth(
        diagram: &GlobeDiagram,
        view: &View<'_>,
        region: Option<&Ground>,
    ) -> Result<Self> {
        let cut = view
            .area(region.and_then(Ground::area))?
            .map(|area| diagram.cut(&area, view.tolerance));
        Ok(Self { cut: cut.transpose().map_err(|why| view.sites.error(why))? })
    }

    /// Each cell that has ground, by one of its faces.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (FaceId, MultiPolygon)> {
        let cells = self.cut.iter().flat_map(Cut::cells);
        cells.map(|(face, pieces)| {
            (FaceId::from_index(face), pieces.iter().map(geo_types::Polygon::from).collect())
        })
    }

    /// How many polygons each of those has.
    pub(crate) fn counts(&self) -> impl Iterator<Item = usize> {
        self.cut.iter().flat_map(Cut::cells).map(|(_, pieces)| pieces.len())
    }

    /// The cells as features have them: a polygon, unless there are several.
    pub(crate) fn shapes(&self) -> impl Iterator<Item = (FaceId, Geometry)> {
        self.cut
            .iter()
            .flat_map(Cut::cells)
            .map(|(face, pieces)| (FaceId::from_index(face), of_pieces(&pieces)))
    }

    /// Each side of the cells once, with the faces on its left and right.
    pub(crate) fn sides(&self) -> impl Iterator<Item = ([Point; 2], [Option<FaceId>; 2])> {
        let sides = self.cut.iter().flat_map(Cut::sides);
        sides.map(|(ends, faces)| (ends, faces.map(|face| face.map(FaceId::from_index))))
    }
}
