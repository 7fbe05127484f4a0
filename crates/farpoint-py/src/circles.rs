//! Enclosing, touching and empty circles.

use farpoint::io::Xy;
use farpoint::{Circle, Circles, EncloseOptions, LecOptions, Result};
use pyo3::prelude::*;

use crate::features::Merged;
use crate::reply::Reply;
use crate::source::{self, Source, options};
use crate::table::List;
use crate::work;

#[derive(IntoPyObject)]
pub(crate) struct Disk {
    pub(crate) center: Xy,
    pub(crate) radius: f64,
    pub(crate) sites: List<i64>,
    pub(crate) centers: Option<[Xy; 2]>,
    touches_border: Option<bool>,
}

impl From<&Circle> for Disk {
    fn from(&Circle { center, radius, ref sites, centers, touches_border, .. }: &Circle) -> Self {
        Self {
            center,
            radius,
            sites: List::of_sites(sites.iter().copied()),
            centers,
            touches_border,
        }
    }
}

pub(crate) fn reply(answer: &Circles<'_>, draw: bool) -> Result<Reply<Vec<Disk>>> {
    Reply::new(answer, answer.circles().iter().map(Disk::from).collect(), draw)
}

#[pyfunction]
pub(crate) fn enclose(
    py: Python<'_>,
    sites: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Vec<Disk>>> {
    let sites = sites.given()?;
    work::run(py, || {
        let (sites, options) = (
            sites.held()?,
            EncloseOptions::default().with_common(options(Some("vertices"), tolerance)?),
        );
        let Some(merged) = sites.features().map(Merged::new) else {
            return reply(&farpoint::enclose_with(sites.input(), &options)?, draw);
        };
        let answer = farpoint::enclose_each_with(&merged.layer, &options)?;
        let disk = |(_, circle): (_, &Circle)| {
            let mut rows = merged.rows(&circle.sites);
            rows.0.dedup();
            Disk { sites: rows, ..circle.into() }
        };
        Reply::new(&answer, answer.iter().map(disk).collect(), draw)
    })
}

#[pyfunction]
pub(crate) fn touch(
    py: Python<'_>,
    sites: Source<'_>,
    metric: &str,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Vec<Disk>>> {
    let sites = sites.given()?;
    work::run(py, || {
        let options = EncloseOptions::default().with_common(options(Some("segments"), tolerance)?);
        reply(
            &farpoint::enclose_with(
                sites.held()?.input(),
                &options.with_metric(source::metric(metric)?),
            )?,
            draw,
        )
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Search {
    top: usize,
    inside: bool,
    shapes: String,
    tolerance: Option<f64>,
}

#[pyfunction]
pub(crate) fn empty_circles(
    py: Python<'_>,
    sites: Source<'_>,
    within: Option<Source<'_>>,
    search: Search,
    draw: bool,
) -> PyResult<Reply<Vec<Disk>>> {
    let (sites, within) = (sites.given()?, source::region(&within)?);
    let Search { top, inside, shapes, tolerance } = search;
    work::run(py, || {
        let (sites, within) = (sites.held()?, within()?);
        let options = LecOptions::default().with_common(options(Some(&shapes), tolerance)?);
        let options = options.with_within(within.as_ref()).with_top(top).with_inside(inside);
        reply(&farpoint::lec_with(sites.input(), &options)?, draw)
    })
}
