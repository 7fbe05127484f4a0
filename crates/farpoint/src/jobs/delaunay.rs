use std::io::{self, Write};

use dcel::{Diagram, PointDiagram, Proximity};
use predicates::{AsPoint, Point};

use super::duplicates::Duplicates;
use crate::args::Common;
use crate::input::Request;
use crate::output::{
    Features, Ink, JsonObject, Out, Picture, Report, Shape, Streamed, Table, View, counted,
};
use crate::session::Session;
use crate::{Failure, Xy};

/// The Delaunay triangulation: the triangles whose circles hold no site
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  farpoint delaunay survey.csv -o triangles.json")]
pub(super) struct Args {
    /// Give the triangles whose circles hold every site
    #[arg(long)]
    farthest: bool,
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let session = Session::new(&args.common, &[])?;
    let input = session.read(&Request { hull_only: args.farthest, ..Request::POINTS })?;
    let diagram = super::voronoi::of_points(&session, &input, input.points()?, args.farthest)?;
    session.finish(&input, &Triangles(diagram))
}

struct Triangles<'a>(PointDiagram<'a, Xy>);

impl Triangles<'_> {
    /// In an order that depends only on the input.
    fn sorted(&self) -> impl Iterator<Item = [usize; 3]> + use<> {
        let mut triangles: Vec<[u32; 3]> =
            self.0.triangles().map(|sites| sites.map(|site| site as u32)).collect();
        triangles.sort_unstable();
        triangles.into_iter().map(|sites| sites.map(|site| site as usize))
    }

    fn corners(&self, sites: [usize; 3]) -> [Point; 3] {
        sites.map(|site| self.0.points()[site].to_point())
    }

    fn title(&self) -> &'static str {
        match self.0.proximity() {
            Proximity::Nearest => "Delaunay triangulation",
            Proximity::Farthest => "Farthest-site Delaunay triangulation",
        }
    }
}

impl Report for Triangles<'_> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        let count = self.0.triangle_count();
        let reason = if count == 0 { ", since they lie on one line" } else { "" };
        writeln!(
            out,
            "{} of {}: {}{reason}",
            self.title(),
            view.input.counted(),
            counted(count, "triangle")
        )?;
        Duplicates(self.0.duplicates()).text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        object.entry(
            "triangles",
            Streamed::new(self.sorted().map(|sites| sites.map(|site| view.input.number(site)))),
        )?;
        Duplicates(self.0.duplicates()).json(view, object)
    }

    fn geojson(&self, _: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        self.sorted()
            .try_for_each(|sites| features.add(Shape::Polygon(&self.corners(sites)), sites, &()))
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        table.row(["a", "b", "c"])?;
        self.sorted().try_for_each(|sites| table.row(sites.map(|site| view.input.number(site))))
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        let outlines = self.sorted().map(|sites| self.corners(sites)).map(|[a, b, c]| [a, b, c, a]);
        picture.lines(Ink::Edge, "triangle", self.0.dcel().edge_count(), outlines)?;
        picture.input(Ink::Site, "site")?;
        picture.site_labels(0..view.input.len())?;
        Ok(self.title().into())
    }
}
