use dcel::Diagram;

use super::diagram::DiagramReport;
use super::duplicates::Duplicates;
use super::segments::{self, MetricFlag};
use crate::Failure;
use crate::args::Common;
use crate::input::Request;
use crate::session::Session;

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
    #[arg(long, value_name = "K", conflicts_with = "farthest")]
    order: Option<usize>,
    /// Delete these sites; the others keep their numbers
    #[arg(long, value_name = "I,J,...", value_delimiter = ',')]
    remove: Vec<usize>,
    /// Use a fixed amount of memory, at the cost of time
    #[arg(long, conflicts_with_all = ["order", "remove", "metric"])]
    constant_space: bool,
    #[command(flatten)]
    metric: MetricFlag,
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    if !args.farthest && !args.metric.is_euclidean() {
        return Err(Failure::Usage(
            "--metric needs --farthest; nearest diagrams are Euclidean".into(),
        ));
    }
    let session = Session::new(&args.common, &[])?;
    if args.constant_space {
        return super::constant_space::voronoi(session, args.farthest);
    }
    let hull_only = args.farthest && args.remove.is_empty() && args.metric.is_euclidean();
    let input = session.read(&Request { hull_only, ..Request::default() })?;
    if let Some(task) = args.metric.task(&session, &input)? {
        return match (args.farthest, args.remove.is_empty()) {
            (true, true) => segments::diagram::run(session, task),
            (true, false) => {
                Err(input.failure("--remove is for points in l2; drop the rows instead"))
            }
            (false, _) => Err(input
                .failure("segments need --farthest; or pass --shapes vertices to use their ends")),
        };
    }
    match (args.order.filter(|&order| order != 1), &args.remove[..]) {
        (None, []) => {}
        (None, removed) if !args.farthest => {
            return super::reduced::nearest(session, &input, removed);
        }
        (order, removed) => return super::reduced::other(session, &input, order, removed),
    }
    let (points, options) = (input.points()?, session.options());
    let diagram = session.compute(&input, || match args.farthest {
        true => voronoi_convex::farthest_with(points, &options),
        false => voronoi_general::voronoi_with(points, &options),
    })?;
    let positions = session.timed("compute", &input, || diagram.positions());
    session.finish(
        &input,
        &DiagramReport {
            diagram: &diagram,
            positions,
            duplicates: Duplicates(diagram.duplicates()),
            removed: Default::default(),
        },
    )
}
