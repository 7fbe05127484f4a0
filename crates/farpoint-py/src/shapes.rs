//! Geometries as the ragged arrays from which shapely makes them in bulk.

use farpoint::io::{Features, Geometry, Part, Xy, parts};
use farpoint::{CellList, Result};
use pyo3::prelude::*;

use crate::table::{List, Table};

// How many levels of offsets a geometry with one part has.
const POINTS: usize = 0;
const LINES: usize = 1;
const POLYGONS: usize = 2;

/// Geometries of one type, each with its row among all.
#[derive(IntoPyObject)]
pub(crate) struct Ragged {
    /// Its `shapely.GeometryType`.
    kind: u8,
    rows: List<i64>,
    coordinates: Table<f64, 2>,
    /// Where each path starts among the coordinates, each polygon among the paths, and each geometry among its
    /// parts, as far as the type has those.
    offsets: Vec<List<i64>>,
}

/// Geometries of any types. A row may have none.
#[derive(Default, IntoPyObject)]
#[pyo3(transparent)]
pub(crate) struct Shapes(Vec<Ragged>);

impl Shapes {
    pub(crate) fn of_one(geometry: &Geometry) -> Self {
        let mut shapes = Self::default();
        shapes.push(0, geometry);
        shapes
    }

    /// Those of the cells that are not empty.
    pub(crate) fn of_cells(list: &CellList) -> Self {
        let mut shapes = Self::default();
        // Nearly all the corners are those of plain polygons.
        shapes.of_kind(POLYGONS, false).coordinates.0.reserve(list.corner_count());
        for cell in list.filled() {
            shapes.push_parts(cell, POLYGONS, list.polygons(cell));
        }
        shapes.0.retain(|ragged| !ragged.rows.0.is_empty());
        shapes
    }

    /// Those of some features, each in the row that `rows` gives.
    pub(crate) fn of_features(
        features: Features<'_>,
        mut rows: impl Iterator<Item = usize>,
    ) -> Result<Self> {
        let mut shapes = Self::default();
        features.for_each(&mut |feature| {
            rows.next()
                .zip(feature.geometry)
                .into_iter()
                .for_each(|(row, it)| shapes.push(row, &it));
            Ok(())
        })?;
        Ok(shapes)
    }

    /// All the parts of a geometry have one dimension.
    fn push(&mut self, row: usize, geometry: &Geometry) {
        let all = Vec::from_iter(parts(geometry));
        let levels = match all.first() {
            None | Some(Part::Point(_)) => POINTS,
            Some(Part::Line(_)) => LINES,
            Some(Part::Polygon(_)) => POLYGONS,
        };
        self.push_parts(row, levels, all.iter().map(Part::paths));
    }

    /// Each part is its paths.
    fn push_parts<'a, C: Copy + Into<Xy> + 'a>(
        &mut self,
        row: usize,
        levels: usize,
        parts: impl ExactSizeIterator<Item: Iterator<Item = &'a [C]>>,
    ) {
        let is_multiple = match parts.len() {
            0 => return,
            count => count > 1,
        };
        let own = self.of_kind(levels, is_multiple);
        own.rows.0.push(row as i64);
        for part in parts {
            for path in part.filter(|path| !path.is_empty()) {
                own.coordinates.0.extend(path.iter().map(|&at| at.into()));
                (0..levels.min(1)).for_each(|level| own.close(level));
            }
            (1..levels).for_each(|level| own.close(level));
        }
        if is_multiple {
            own.close(levels);
        }
    }

    fn of_kind(&mut self, levels: usize, is_multiple: bool) -> &mut Ragged {
        let kind = if is_multiple { [4, 5, 6] } else { [0, 1, 3] }[levels];
        let place = self.0.iter().position(|ragged| ragged.kind == kind).unwrap_or_else(|| {
            let offsets = (0..levels + usize::from(is_multiple)).map(|_| List(vec![0])).collect();
            self.0.push(Ragged {
                kind,
                rows: List(Vec::new()),
                coordinates: Table(Vec::new()),
                offsets,
            });
            self.0.len() - 1
        });
        &mut self.0[place]
    }
}

impl Ragged {
    /// Ends an item of one level after all the items so far of the level below.
    fn close(&mut self, level: usize) {
        let below = level.checked_sub(1).map(|below| self.offsets[below].0.len() - 1);
        self.offsets[level].0.push(below.unwrap_or(self.coordinates.0.len()) as i64);
    }
}
