use std::io::{self, Write};

use dcel::{Diagram, FaceId, HalfEdgeId, Pieces};
use predicates::{AsPoint, Point};
use serde_json::json;
use voronoi_convex::{ConvexPolygon, InscribedCircle, MedialAxis};

use super::diagram::{VertexNumbers, tints};
use crate::args::{Common, Parts};
use crate::failure::check_usage;
use crate::input::Request;
use crate::output::{
    Features, Ink, JsonObject, Out, Picture, Report, Streamed, Table, View, counted,
};
use crate::session::Session;
use crate::{Failure, Xy};

/// The medial axis of a convex polygon, and its largest inscribed circle
///
/// A list of points is read as the ring. Side i runs from corner i to corner i + 1.
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  farpoint skeleton plot.wkt -o roof.svg")]
pub(super) struct Args {
    #[command(flatten)]
    common: Common,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let as_segments = args.common.input.shapes == Some(Parts::Segments);
    check_usage(&[(as_segments, "skeleton reads the corners of its polygon; drop --shapes")])?;
    let session = Session::new(&args.common, &[])?;
    let input = session.read(&Request { one_ring: true, ..Request::POINTS })?;
    let corners = input.points()?;
    let polygon = session.compute(&input, || ConvexPolygon::new(corners))?;
    let axis = session.compute(&input, || {
        polygon
            .medial_axis(&session.options())
            .ok_or("the corners are on one line; give a polygon with area")
    })?;
    let inscribed = session.timed("compute", &input, || axis.inscribed_circle());
    session.finish(&input, &Skeleton { corners, axis, inscribed })
}

struct Skeleton<'a> {
    corners: &'a [Xy],
    axis: MedialAxis,
    inscribed: InscribedCircle,
}

impl Skeleton<'_> {
    fn sites(&self, edge: HalfEdgeId) -> Vec<usize> {
        self.axis
            .dcel()
            .sides(edge)
            .into_iter()
            .flatten()
            .flat_map(|face| self.axis.sites(face))
            .collect()
    }
}

impl Report for Skeleton<'_> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        let (dcel, InscribedCircle { circle, sites, .. }) = (self.axis.dcel(), &self.inscribed);
        let (sides, edges) =
            (counted(dcel.face_count(), "side"), counted(dcel.edge_count(), "edge"));
        writeln!(
            out,
            "Medial axis of {sides}: {edges}, {}",
            counted(dcel.vertex_count(), "vertex")
        )?;
        let (center, radius) = (view.place_text(circle.center), view.length_text(circle.radius));
        writeln!(
            out,
            "Largest inscribed circle: centre {center}, radius {radius}, touching sides {}",
            view.list(sites.iter().copied())
        )?;
        self.inscribed.centers.map_or(Ok(()), |[_, last]| {
            writeln!(out, "It can slide as far as {}", view.place_text(last))
        })
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let (dcel, InscribedCircle { circle, sites, .. }) = (self.axis.dcel(), &self.inscribed);
        let centers = self.inscribed.centers.map(|ends| ends.map(|end| view.place(end)));
        object.entry("circles", [json!({"center": view.place(circle.center), "radius": circle.radius, "sites": sites, "centers": centers})])?;
        let numbers = VertexNumbers::new(dcel);
        object.entry(
            "vertices",
            Streamed::new(
                numbers
                    .in_order()
                    .map(|vertex| self.axis.position(vertex).map(|at| view.place(at))),
            ),
        )?;
        object.entry(
            "clearances",
            Streamed::new(numbers.in_order().map(|vertex| self.axis.clearance(vertex))),
        )?;
        object.entry(
            "faces",
            Streamed::new(
                dcel.faces().map(|face| json!({"sites": view.numbers(self.axis.sites(face))})),
            ),
        )?;
        let edge = |edge| {
            let ([from, to], faces) =
                (numbers.ends(edge), dcel.sides(edge).map(|faces| faces.map(FaceId::index)));
            let mut keys = json!({"faces": faces, "from": from, "to": to});
            if let Some(end) = [from, to].iter().position(Option::is_none) {
                keys["corner"] = json!(view.place(self.axis.segment(edge)[end]));
            }
            keys
        };
        object.entry("edges", Streamed::new(dcel.canonical_edges().map(edge)))
    }

    fn geojson(&self, _: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        let cells =
            self.axis.cells(&self.axis.window()).map(|(face, cell)| (face, cell.into_corners()));
        features.add_cells(cells, Pieces::One, |face| self.axis.sites(face))
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        let dcel = self.axis.dcel();
        table.row((view.end_axes(), "left", "right", "clearance1", "clearance2"))?;
        dcel.canonical_edges().try_for_each(|edge| {
            let clearances = [dcel.origin(edge), dcel.destination(edge)]
                .map(|vertex| self.axis.clearance(vertex));
            table.row((
                self.axis.segment(edge).map(|end| view.place(end)),
                self.sites(edge),
                clearances,
            ))
        })
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        let dcel = self.axis.dcel();
        for (face, tint) in dcel.faces().zip(tints(&self.axis)) {
            self.axis.cell(face).map_or(Ok(()), |cell| picture.fill(tint, cell.corners()))?;
        }
        picture.lines(
            Ink::Site,
            "medial axis",
            dcel.edge_count(),
            dcel.canonical_edges().map(|edge| self.axis.segment(edge)),
        )?;
        let ring: Vec<Point> =
            self.corners.iter().chain(&self.corners[..1]).map(|corner| corner.to_point()).collect();
        picture.lines(Ink::Outline, "polygon", 1, [ring])?;
        let circle = self.inscribed.circle;
        picture.circle(
            Ink::Answer,
            &format!("largest inscribed circle, radius {}", view.length_text(circle.radius)),
            circle,
        )?;
        picture.lines(Ink::Answer, "", 1, self.inscribed.centers)?;
        Ok("Medial axis".into())
    }
}
