//! `voronoi --remove` and `--order`.

use std::collections::BTreeSet;

use dcel::{Dcel, Diagram, FaceId, HalfEdgeId, Kind, Sites, StraightDiagram, VertexId};
use predicates::{Line, Point};
use voronoi_general::{DynamicVoronoi, OrderError, order_k, order_k_bytes};

use super::diagram::report;
use super::duplicates::Duplicates;
use crate::input::Input;
use crate::session::Session;
use crate::{Failure, Xy};

/// The nearest diagram, built whole and then with sites deleted from it one by one.
pub(super) fn nearest(
    session: Session<'_>,
    input: &Input,
    removed: &[usize],
) -> Result<(), Failure> {
    let (points, gone) = (input.points()?, checked(input, removed)?);
    let mut changing =
        session.compute(input, || DynamicVoronoi::new(points, &session.options()))?;
    let removal = session
        .timed("remove", input, || removed.iter().try_for_each(|&site| changing.remove(site)));
    removal.map_err(|error| Failure::Usage(format!("--remove: {error}")))?;
    let diagram = session.compute(input, || changing.diagram().ok_or("no points are left"))?;
    let duplicates = Duplicates(
        diagram.duplicates().into_iter().filter(|[site, _]| !gone.contains(site)).collect(),
    );
    report(session, input, &diagram, duplicates, gone)
}

/// The diagram of some order, or with `None` the farthest, of the sites that are not removed.
pub(super) fn other(
    session: Session<'_>,
    input: &Input,
    order: Option<usize>,
    removed: &[usize],
) -> Result<(), Failure> {
    let (all, gone, options) = (input.points()?, checked(input, removed)?, session.options());
    let kept: Vec<usize> = (0..all.len()).filter(|site| !gone.contains(site)).collect();
    let points: Vec<Xy> = kept.iter().map(|&site| all[site]).collect();
    let first = super::voronoi::of_points(&session, input, &points, order.is_none())?;
    let duplicates = Duplicates(
        first.duplicates().into_iter().map(|pair| pair.map(|site| kept[site])).collect(),
    );
    let Some(order) = order else {
        return report(session, input, &Renumbered { diagram: first, kept }, duplicates, gone);
    };

    let distinct = first.dcel().face_count();
    // Sorting the faces holds every list of sites for a while.
    let bytes = order_k_bytes(distinct, order).saturating_add(
        (8 * order as u64)
            .saturating_mul(order as u64)
            .saturating_mul(distinct.saturating_sub(order) as u64),
    );
    let is_too_large = order < distinct
        && first.dcel().vertex_count() > 0
        && available_memory().is_some_and(|free| bytes > free);
    let mut diagram = session.compute(input, || {
        if is_too_large {
            Err(OrderError::TooLarge { bytes })
        } else {
            order_k(&first, order, &options)
        }
    })?;
    session.timed("compute", input, || diagram.sort_faces());
    report(session, input, &Renumbered { diagram, kept }, duplicates, gone)
}

fn checked(input: &Input, removed: &[usize]) -> Result<BTreeSet<usize>, Failure> {
    let mut gone = BTreeSet::new();
    for &site in removed {
        if site >= input.len() {
            let last = input.len() - 1;
            return Err(Failure::Usage(format!(
                "--remove: there is no site {site}; they run from 0 to {last}"
            )));
        } else if !gone.insert(site) {
            return Err(Failure::Usage(format!("--remove: site {site} is listed twice")));
        }
    }
    Ok(gone)
}

/// The bytes that Linux can give without swapping, within any limit on this container.
fn available_memory() -> Option<u64> {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    let free: u64 = read("/proc/meminfo")?
        .split("MemAvailable:")
        .nth(1)?
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    let limit = read("/sys/fs/cgroup/memory.max").and_then(|text| text.trim().parse().ok());
    Some((free << 10).min(limit.unwrap_or(u64::MAX)))
}

/// A diagram of some of the sites, with the numbers that they have among all.
struct Renumbered<D> {
    diagram: D,
    kept: Vec<usize>,
}

impl<D: Diagram> Diagram for Renumbered<D> {
    fn dcel(&self) -> &Dcel {
        self.diagram.dcel()
    }

    fn kind(&self) -> Kind {
        self.diagram.kind()
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::owned(self.diagram.sites(face).map(|site| self.kept[site] as u32).collect())
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.diagram.position(vertex)
    }

    fn cells(&self, window: &dcel::Window) -> dcel::Cells<'_> {
        self.diagram.cells(window)
    }
}

impl<D: StraightDiagram> StraightDiagram for Renumbered<D> {
    fn line(&self, edge: HalfEdgeId) -> Option<Line> {
        self.diagram.line(edge)
    }
}
