//! Many cells, held in a few arrays.

use std::ops::Range;

use dcel::{FaceId, FlatCells};
use farpoint_io::Geometry;
use farpoint_io::geo_types::{LineString, MultiPolygon, Polygon};
use predicates::{AsPoint, Point};

/// What [`Voronoi::cells`](crate::Voronoi::cells) gives. Cell i is that of site i, or above order 1 that of
/// face i. Equal sites have the same cell, and a site may have none.
#[derive(Clone, Debug)]
pub struct CellList {
    corners: Vec<Point>,
    /// Where each ring starts among the corners, and then their count.
    rings: Vec<usize>,
    /// The same for each polygon among the rings. It is empty if each ring is one polygon.
    polygons: Vec<usize>,
    /// The polygons of each cell.
    pub(super) cells: Vec<Range<u32>>,
    pub(super) warnings: Vec<String>,
}

impl CellList {
    /// `count` cells, from faces that each have an `owner` among those.
    pub(super) fn of_flat(
        faces: &FlatCells,
        count: usize,
        owner: impl Fn(FaceId) -> Option<usize>,
    ) -> Self {
        let mut corners = Vec::with_capacity(faces.corners.len() + faces.rings.len());
        let (mut rings, mut cells) = (vec![0], vec![0..0; count]);
        for face in 0..faces.rings.len() {
            let (ring, number) = (faces.ring(face), rings.len() as u32 - 1);
            if let (Some(first), Some(cell)) =
                (ring.clone().next(), owner(FaceId::from_index(face)))
            {
                corners.extend(ring);
                corners.push(first);
                rings.push(corners.len());
                cells[cell] = number..number + 1;
            }
        }
        Self { corners, rings, polygons: Vec::new(), cells, warnings: Vec::new() }
    }

    pub(super) fn of_polygons(all: Vec<MultiPolygon>) -> Self {
        let (mut corners, mut rings, mut polygons, mut cells) =
            (Vec::new(), vec![0], vec![0], Vec::new());
        for cell in all {
            let first = polygons.len() as u32 - 1;
            for polygon in cell {
                for ring in [polygon.exterior()].into_iter().chain(polygon.interiors()) {
                    corners.extend(ring.coords().map(|corner| corner.to_point()));
                    rings.push(corners.len());
                }
                polygons.push(rings.len() - 1);
            }
            cells.push(first..polygons.len() as u32 - 1);
        }
        Self { corners, rings, polygons, cells, warnings: Vec::new() }
    }

    /// The number of cells, with those that are empty.
    pub fn count(&self) -> usize {
        self.cells.len()
    }

    /// The number of corners that it holds. Equal sites share theirs.
    pub fn corner_count(&self) -> usize {
        self.corners.len()
    }

    /// The cells that are not empty, in rising order.
    pub fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.count()).filter(|&cell| !self.cells[cell].is_empty())
    }

    /// The polygons of a cell, each as its closed rings with the outer one first. A cell past the end has none.
    pub fn polygons(
        &self,
        cell: usize,
    ) -> impl ExactSizeIterator<Item = impl Iterator<Item = &[Point]>> {
        let start =
            |polygon: u32| self.polygons.get(polygon as usize).copied().unwrap_or(polygon as usize);
        let ring = |ring: usize| &self.corners[self.rings[ring]..self.rings[ring + 1]];
        let own = self.cells.get(cell).cloned().unwrap_or_default();
        own.map(move |polygon| (start(polygon)..start(polygon + 1)).map(ring))
    }

    /// A cell as a polygon, which may be empty, or as a multi-polygon if it has several parts.
    pub fn geometry(&self, cell: usize) -> Geometry {
        let mut parts = Vec::from_iter(self.polygons(cell).map(|rings| {
            let mut rings = rings.map(|ring| LineString::from_iter(ring.iter().copied()));
            Polygon::new(rings.next().unwrap_or_else(LineString::empty), rings.collect())
        }));
        match parts.len() {
            0 | 1 => parts.pop().unwrap_or_else(Polygon::empty).into(),
            _ => MultiPolygon(parts).into(),
        }
    }

    /// What the user should know about the sites and the region.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
