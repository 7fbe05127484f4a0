//! The steps for points that come in parts, which `farpoint.dask` puts into task graphs.

use farpoint::{CellOptions, Error, Tile, Verdict};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::circles::{self, Disk};
use crate::reply::Reply;
use crate::shapes::Shapes;
use crate::source::{self, Source};
use crate::table::{List, points};
use crate::work;

/// The corners of the hull, without its polygon.
#[pyfunction]
pub(crate) fn hull_corners(
    py: Python<'_>,
    sites: PyReadonlyArray2<'_, f64>,
) -> PyResult<List<i64>> {
    let sites = points(&sites)?;
    work::run(py, || Ok(List::of_sites(farpoint::hull(sites)?.owners())))
}

/// The default window of the nearest diagram of any points with these corners.
#[pyfunction]
pub(crate) fn window(
    py: Python<'_>,
    corners: PyReadonlyArray2<'_, f64>,
) -> PyResult<Option<[f64; 4]>> {
    let corners = points(&corners)?;
    work::run(py, || Ok(farpoint::voronoi(corners)?.window()))
}

/// Whether the minimum zone of `sample` holds the `sites`; and its witnesses among them, or else its violators.
#[pyfunction]
pub(crate) fn check_zone(
    py: Python<'_>,
    sample: PyReadonlyArray2<'_, f64>,
    sites: PyReadonlyArray2<'_, f64>,
    most: usize,
) -> PyResult<(bool, List<i64>)> {
    let (sample, sites) = (points(&sample)?, points(&sites)?);
    work::run(py, || {
        Ok(match farpoint::check_zone(sample, sites, most).map_err(Error::input)? {
            Verdict::Witnesses(sites) => (true, List::of_sites(sites)),
            Verdict::Violators(sites) => (false, List::of_sites(sites)),
        })
    })
}

/// The sites of a tile, which of them are pending, and its box.
type Parts<'py> = (Source<'py>, PyReadonlyArray1<'py, bool>, [f64; 4]);

fn with_tile<T: Send>(
    py: Python<'_>,
    (sites, is_pending, bounds): &Parts<'_>,
    within: &Option<Source<'_>>,
    step: impl FnOnce(&Tile<'_>, Option<&farpoint::Layer>) -> farpoint::Result<T> + Send,
) -> PyResult<T> {
    let (sites, is_pending, within) =
        (sites.given()?, is_pending.as_slice()?, source::region(within)?);
    work::run(py, || {
        let pending = Vec::from_iter((0..is_pending.len()).filter(|&site| is_pending[site]));
        step(&Tile::new(sites.held()?.input(), &pending, *bounds)?, within()?.as_ref())
    })
}

/// The sites of the halo, and those that are pending. `with_gap`, that of the largest gap is among them.
#[pyfunction]
pub(crate) fn tile_halo(
    py: Python<'_>,
    tile: Parts<'_>,
    with_gap: bool,
    within: Option<Source<'_>>,
) -> PyResult<[List<i64>; 2]> {
    with_tile(py, &tile, &within, |tile, within| {
        let gap = if with_gap { tile.largest_gap(within)? } else { None };
        let halo = tile.halo(gap.map(|(site, _)| site));
        Ok([halo.sites, halo.pending].map(List::of_sites))
    })
}

/// The settled sites, and their cells in the rows from 0.
#[pyfunction]
pub(crate) fn tile_cells(
    py: Python<'_>,
    tile: Parts<'_>,
    within: Option<Source<'_>>,
    clip: Option<[f64; 4]>,
) -> PyResult<(List<i64>, Shapes)> {
    with_tile(py, &tile, &within, |tile, within| {
        let cells = tile.cells(&CellOptions::default().with_within(within).with_clip(clip))?;
        Ok((List::of_sites(tile.settled().iter().copied()), Shapes::of_cells(&cells)))
    })
}

#[pyfunction]
pub(crate) fn tile_gap(
    py: Python<'_>,
    tile: Parts<'_>,
    within: Option<Source<'_>>,
    draw: bool,
) -> PyResult<Reply<Vec<Disk>>> {
    with_tile(py, &tile, &within, |tile, within| {
        let none = || {
            Error::input(
                "no cell meets the region; do the partitions give the same points on each pass?",
            )
        };
        circles::reply(&tile.largest_gap(within)?.ok_or_else(none)?.1, draw)
    })
}
