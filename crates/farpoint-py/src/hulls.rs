//! Convex and farthest hulls.

use farpoint::{Hull, HullOptions};
use pyo3::prelude::*;

use crate::features::Merged;
use crate::reply::Reply;
use crate::source::{self, Source, options};
use crate::table::{List, Table};
use crate::work;

#[derive(IntoPyObject)]
pub(crate) struct Outline {
    sites: List<i64>,
    corners: Table<f64, 2>,
}

impl From<&Hull<'_>> for Outline {
    fn from(hull: &Hull<'_>) -> Self {
        Self { sites: List::of_sites(hull.owners()), corners: Table(hull.corners()) }
    }
}

#[pyfunction]
pub(crate) fn convex_hull(
    py: Python<'_>,
    sites: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Outline>> {
    let sites = sites.given()?;
    work::run(py, || {
        let (sites, options) = (
            sites.held()?,
            HullOptions::default().with_common(options(Some("vertices"), tolerance)?),
        );
        let Some(merged) = sites.features().map(Merged::new) else {
            let hull = farpoint::hull_with(sites.input(), &options)?;
            return Reply::new(&hull, (&hull).into(), draw);
        };
        let answer = farpoint::hull_each_with(&merged.layer, &options)?;
        let (sites, corners) = answer
            .iter()
            .next()
            .map(|(_, hull)| (&hull.sites[..], hull.corners.clone()))
            .unwrap_or_default();
        Reply::new(&answer, Outline { sites: merged.rows(sites), corners: Table(corners) }, draw)
    })
}

/// Its shapes are its edges, unless the sites are points in L2.
#[pyfunction]
pub(crate) fn farthest_hull(
    py: Python<'_>,
    sites: Source<'_>,
    metric: &str,
    draw: bool,
) -> PyResult<Reply<Outline>> {
    let sites = sites.given()?;
    work::run(py, || {
        let (sites, options) =
            (sites.held()?, HullOptions::default().with_common(options(Some("segments"), None)?));
        let hull =
            farpoint::hull_with(sites.input(), &options.with_metric(source::metric(metric)?))?;
        Reply::new(&hull, (&hull).into(), draw)
    })
}
