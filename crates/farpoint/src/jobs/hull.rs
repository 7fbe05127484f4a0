use std::io::{self, Write};

use predicates::Point;
use segment_hull::Metric;
use voronoi_convex::Hull;

use super::duplicates::Duplicates;
use super::segments::{self, Task};
use crate::Failure;
use crate::args::WithMetric;
use crate::input::Request;
use crate::output::{
    Features, Ink, JsonObject, Out, Picture, Report, Shape, Streamed, Table, View, counted,
};
use crate::session::Session;

/// The convex hull of points, or the farthest hull of segments
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Examples:\n  farpoint hull sightings.csv -o range.geojson\n  farpoint hull wires.csv -o hull.svg"
)]
pub(super) struct Args {
    #[command(flatten)]
    shared: WithMetric,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let &WithMetric { metric, ref common } = &args.shared;
    let session = Session::new(common, &[])?;
    let input = session.read(&Request { hull_only: metric == Metric::L2, ..Request::default() })?;
    if let Some(task) = Task::of(&session, &input, metric)? {
        return segments::hull::run(session, task);
    }
    let points = input.points()?;
    let hull = session.compute(&input, || voronoi_convex::hull(points))?;
    session.finish(&input, &hull)
}

impl Report for Hull {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        writeln!(
            out,
            "Convex hull of {}: {}",
            view.input.counted(),
            counted(self.sites().len(), "corner")
        )?;
        writeln!(out, "Counter-clockwise: {}", view.list(self.sites()))?;
        Duplicates::of(view, self.sites()).text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        object.entry("sites", view.numbers(self.sites()))?;
        object.entry("corners", Streamed::new(self.corners().map(|corner| view.place(corner))))?;
        view.names(self.sites()).map_or(Ok(()), |names| object.entry("names", names))?;
        Duplicates::of(view, self.sites()).json(view, object)
    }

    fn geojson(&self, _: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        features.add(Shape::Polygon(&self.corners().collect::<Vec<_>>()), self.sites(), &())
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        table.row((view.axes(), "site", "name"))?;
        self.sites().zip(self.corners()).try_for_each(|(site, corner)| {
            table.row((
                view.place(corner),
                view.input.number(site),
                view.input.name(site).map(Table::text),
            ))
        })
    }

    fn draw(&self, _: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        picture.rings(Ink::Answer, "hull", &[self.corners().collect::<Vec<Point>>()])?;
        picture.input_and_witnesses("corner", &self.sites().collect::<Vec<_>>())?;
        Ok("Convex hull".into())
    }
}
