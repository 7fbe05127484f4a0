use predicates::{AsPoint, InputError};
use segment_hull::Metric;
use voronoi_convex::{Options, enclosing_circle_with};

use super::circles::{Circles, Found};
use super::segments::{self, Task};
use crate::args::WithMetric;
use crate::failure::check_usage;
use crate::input::{Input, Request};
use crate::session::Session;
use crate::{Failure, Xy};

pub(super) const TITLE: &str = "Smallest enclosing circle";

/// The smallest circle that holds every point, or touches every segment
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Examples:\n  farpoint enclose villages.csv\n  farpoint enclose shots.csv --group-by shooter -o groups.svg\n  farpoint enclose wires.csv --metric linf --group-by net"
)]
pub(super) struct Args {
    /// Give one circle for each value of this column or property
    #[arg(long, value_name = "COLUMN")]
    group_by: Option<String>,
    /// Use a fixed amount of memory, at the cost of time
    #[arg(long)]
    constant_space: bool,
    #[command(flatten)]
    shared: WithMetric,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let &WithMetric { metric, ref common } = &args.shared;
    check_usage(&[
        (
            args.constant_space && args.group_by.is_some(),
            "--constant-space cannot hold the groups of --group-by; drop it, or give each group a file",
        ),
        (
            args.constant_space && metric != Metric::L2,
            "--constant-space measures only in l2; drop it, or drop --metric",
        ),
    ])?;
    let common = common.limited(args.constant_space);
    let session = Session::new(&common, &[])?;
    if args.constant_space {
        return super::constant_space::enclose(session);
    }
    let input = session.read(&Request {
        hull_only: metric == Metric::L2,
        group_by: args.group_by.as_deref(),
        ..Request::default()
    })?;
    if let Some(task) = Task::of(&session, &input, metric)? {
        return segments::enclose::run(session, task);
    }
    let (points, options) = (input.points()?, session.options());
    let circles = session.compute(&input, || {
        each_group(&input, points, |points| circle(&input, points, &options))
    })?;
    session.finish(&input, &Circles::enclosing(TITLE, circles))
}

fn circle(input: &Input, points: &[Xy], options: &Options) -> Result<Found, InputError> {
    let found = enclosing_circle_with(points, options)?;
    Ok(Found::new(found.circle, found.sites)
        .measured(input, points.iter().map(|point| point.to_point())))
}

/// Solves for each group of `sites`, or once for all if there are no groups.
pub(super) fn each_group<T: Copy, E>(
    input: &Input,
    sites: &[T],
    solve: impl Fn(&[T]) -> Result<Found, E>,
) -> Result<Vec<Found>, E> {
    let Some(groups) = input.groups() else { return Ok(vec![solve(sites)?]) };
    let solve_group = |(group, members): (&str, Vec<usize>)| {
        let found = solve(&members.iter().map(|&site| sites[site]).collect::<Vec<_>>())?;
        Ok(Found {
            sites: found.sites.iter().map(|&site| members[site]).collect(),
            group: Some(group.into()),
            ..found
        })
    };
    groups.into_iter().map(solve_group).collect()
}
