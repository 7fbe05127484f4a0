use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use dcel::PointDiagram;
use segment_hull::Metric;

use super::duplicates::Duplicates;
use super::segments::{self, Task};
use crate::args::{WithMetric, parse_count};
use crate::failure::check_usage;
use crate::input::{Input, Request};
use crate::session::Session;
use crate::{Failure, Xy};

/// The Voronoi diagram: where each site is the nearest, or the farthest
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Examples:\n  farpoint voronoi clinics.csv -o cells.geojson\n  farpoint voronoi towns.csv --farthest -o farthest.svg\n  farpoint voronoi stations.csv --order 2 --remove 4,7 -o pairs.json"
)]
pub(super) struct Args {
    /// Give each site the face where it is the farthest; segments need this
    #[arg(long)]
    farthest: bool,
    /// Give each set of K sites the face where they are the nearest
    #[arg(long, value_name = "K", value_parser = parse_count)]
    order: Option<NonZeroUsize>,
    /// Delete these sites; the others keep their numbers
    #[arg(long, value_name = "I,J,...", value_delimiter = ',')]
    remove: Vec<usize>,
    /// Use a fixed amount of memory, at the cost of time
    #[arg(long)]
    constant_space: bool,
    #[command(flatten)]
    shared: WithMetric,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let &WithMetric { metric, ref common } = &args.shared;
    let (has_order, removes) = (args.order.is_some(), !args.remove.is_empty());
    check_usage(&[
        (
            has_order && args.farthest,
            "--order counts the nearest sites, so it cannot go with --farthest; drop one of them",
        ),
        (
            args.constant_space && has_order,
            "--constant-space gives only the nearest and farthest diagrams; drop it, or drop --order",
        ),
        (
            args.constant_space && removes,
            "--constant-space stores no diagram for --remove to change; drop it, or drop the rows instead",
        ),
        (
            args.constant_space && metric != Metric::L2,
            "--constant-space measures only in l2; drop it, or drop --metric",
        ),
        (
            !args.farthest && metric != Metric::L2,
            "--metric needs --farthest; nearest diagrams are Euclidean",
        ),
    ])?;
    let common = common.limited(args.constant_space);
    let session = Session::new(&common, &[])?;
    if args.constant_space {
        return super::constant_space::voronoi(session, args.farthest);
    }
    let hull_only = args.farthest && !removes && metric == Metric::L2;
    let input = session.read(&Request { hull_only, ..Request::default() })?;
    if let Some(task) = Task::of(&session, &input, metric)? {
        return if has_order {
            Err(input.failure(
                "--order is for points; pass --shapes vertices to use the ends of segments",
            ))
        } else if !args.farthest {
            Err(input
                .failure("segments need --farthest; or pass --shapes vertices to use their ends"))
        } else if removes {
            Err(input.failure("--remove is for points in l2; drop the rows instead"))
        } else {
            segments::diagram::run(session, task)
        };
    }
    match (args.order.map(NonZeroUsize::get).filter(|&order| order != 1), &args.remove[..]) {
        (None, []) => {}
        (None, removed) if !args.farthest => {
            return super::reduced::nearest(session, &input, removed);
        }
        (order, removed) => return super::reduced::other(session, &input, order, removed),
    }
    let diagram = of_points(&session, &input, input.points()?, args.farthest)?;
    let duplicates = Duplicates(diagram.duplicates());
    super::diagram::report(session, &input, &diagram, duplicates, BTreeSet::new())
}

/// The nearest or farthest diagram of some points of the input.
pub(super) fn of_points<'a>(
    session: &Session<'_>,
    input: &Input,
    points: &'a [Xy],
    farthest: bool,
) -> Result<PointDiagram<'a, Xy>, Failure> {
    session.compute(input, || match farthest {
        true => voronoi_convex::farthest_with(points, &session.options()),
        false => voronoi_general::voronoi_with(points, &session.options()),
    })
}
