//! `--constant-space`: the same answers from `fvd-constspace`, over a file that is mapped if it can be.

mod diagram;
mod json;
mod lowest;

use fvd_constspace::{PointSet, Proximity, Zone};
use predicates::AsPoint;

use super::circles::{Circles, Found};
use crate::input::{Input, Request};
use crate::progress::Quadratic;
use crate::session::Session;
use crate::{Failure, Xy};
use diagram::StreamedDiagram;

pub(super) fn voronoi(session: Session<'_>, farthest: bool) -> Result<(), Failure> {
    let input = session.map_or_read(&Request { hull_only: farthest, ..Request::default() })?;
    let proximity = if farthest { Proximity::Farthest } else { Proximity::Nearest };
    let report =
        StreamedDiagram::new(checked(&session, &input)?, proximity, session.writes_to_terminal());
    session.stream(&input, &report, &report.progress.bar)
}

pub(super) fn enclose(session: Session<'_>) -> Result<(), Failure> {
    let input = session.map_or_read(&Request { hull_only: true, ..Request::default() })?;
    let set = checked(&session, &input)?;
    let found = session.timed("compute", &input, || {
        let found = set.enclosing_circle();
        let points = set.points().iter().map(|point| point.to_point());
        Found::new(found.circle, found.sites().collect()).measured(&input, points)
    });
    session.finish(&input, &Circles::enclosing(super::enclose::TITLE, vec![found]))
}

/// The minimum zone of the input, as `read` takes it from the answer.
pub(super) fn minimum_zone<T>(
    session: &Session<'_>,
    input: &Input,
    read: impl FnOnce(Zone<'_, Xy>) -> T,
) -> Result<T, Failure> {
    let set = checked(session, input)?;
    let progress = Quadratic::new(Some(input.len() as u64));
    let report = |done: usize| {
        // Each site has about three edges, and each of those takes a few passes.
        progress.announce(
            "the minimum zone of points that are no ring",
            input.len(),
            16 * input.len(),
        );
        progress.reach(done);
    };
    Ok(session.timed_quietly("compute", || read(set.minimum_zone_with_progress(report))))
}

fn checked<'a>(session: &Session<'_>, input: &'a Input) -> Result<PointSet<'a, Xy>, Failure> {
    let points = input.points().map_err(|_| {
        input.failure("--constant-space takes points, not segments; drop it, or pass --shapes vertices to use their ends")
    })?;
    session.compute(input, || PointSet::new(points))
}
