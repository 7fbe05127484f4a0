use dcel::Diagram;

use super::diagram::DiagramReport;
use super::duplicates::Duplicates;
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
    /// Give each site the face where it is the farthest
    #[arg(long)]
    farthest: bool,
    /// Give each set of K sites the face where they are the nearest
    #[arg(long, value_name = "K", conflicts_with = "farthest")]
    order: Option<usize>,
    /// Delete these sites; the others keep their numbers
    #[arg(long, value_name = "I,J,...", value_delimiter = ',')]
    remove: Vec<usize>,
    /// Use a fixed amount of memory, at the cost of time
    #[arg(long, conflicts_with_all = ["order", "remove"])]
    constant_space: bool,
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let session = Session::new(&args.common, &[])?;
    if args.constant_space {
        return super::constant_space::voronoi(session, args.farthest);
    }
    let input = session.read(&Request {
        hull_only: args.farthest && args.remove.is_empty(),
        ..Request::default()
    })?;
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
