//! The farthest diagram of segments, through the report that all diagrams share.

use std::cell::OnceCell;
use std::io::{self, Write};

use dcel::{Dcel, Diagram, FaceId, HalfEdgeId, Kind, Sites, VertexId, Window};
use predicates::{Circle, Point, Rect};
use segment_hull::{Curve, Drawing, Feature, SegmentDiagram, farthest_with};
use serde::Serialize;
use serde_json::json;

use super::{Task, in_metric};
use crate::jobs::circles::{has_finite_outline, including_circle};
use crate::jobs::diagram::{DiagramReport, Drawable};
use crate::jobs::duplicates::Duplicates;
use crate::output::{Features, Ink, JsonObject, Out, Picture, Report, Table, View};
use crate::session::Session;
use crate::{Failure, Xy};

pub(in crate::jobs) fn run(
    session: Session<'_>,
    Task { input, segments, options }: Task<'_>,
) -> Result<(), Failure> {
    let diagram = session.compute(input, || farthest_with(&segments, &options))?;
    let positions = session.timed("compute", input, || diagram.positions());
    let owners = diagram.dcel().faces().map(|face| diagram.owner(face));
    let duplicates = Duplicates(Duplicates::among(input, owners).collect());
    let curved = Curved { diagram: &diagram, drawing: OnceCell::new() };
    session.finish(
        input,
        &WithDisk(DiagramReport {
            diagram: &curved,
            positions,
            duplicates,
            removed: Default::default(),
        }),
    )
}

struct Curved<'a> {
    diagram: &'a SegmentDiagram,
    /// A run writes one format, and so has one window and one tolerance.
    drawing: OnceCell<Drawing<'a>>,
}

impl<'a> Curved<'a> {
    fn drawing(&self, window: &Window, tolerance: f64) -> &Drawing<'a> {
        self.drawing.get_or_init(|| self.diagram.drawing(window, tolerance))
    }
}

impl Diagram for Curved<'_> {
    fn dcel(&self) -> &Dcel {
        self.diagram.dcel()
    }

    fn kind(&self) -> Kind {
        self.diagram.kind()
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        self.diagram.sites(face)
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.diagram.position(vertex)
    }
}

#[derive(Serialize)]
struct EdgeKeys {
    curve: &'static str,
    between: [FeatureKeys; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Xy>,
    #[serde(skip_serializing_if = "Option::is_none")]
    direction: Option<Xy>,
}

#[derive(Serialize)]
struct FeatureKeys {
    point: Xy,
    #[serde(skip_serializing_if = "Option::is_none")]
    normal: Option<Xy>,
}

impl Drawable for Curved<'_> {
    const IS_STRAIGHT: bool = false;

    fn edge_paths(&self, edge: HalfEdgeId, window: &Window, tolerance: f64) -> Vec<Vec<Point>> {
        self.drawing(window, tolerance).edge(edge)
    }

    fn cells(&self, window: &Window, tolerance: f64) -> impl Iterator<Item = (FaceId, Vec<Point>)> {
        let drawing = self.drawing(window, tolerance);
        self.dcel()
            .faces()
            .flat_map(|face| drawing.face(face).into_iter().map(move |ring| (face, ring)))
    }

    fn edge_keys(&self, edge: HalfEdgeId, _: &dcel::Positions, view: &View<'_>) -> impl Serialize {
        let keys = |feature| match feature {
            Feature::Point(point) => FeatureKeys { point: view.place(point), normal: None },
            Feature::Line { point, normal } => {
                FeatureKeys { point: view.place(point), normal: Some(normal.unit()) }
            }
        };
        let (curve, point, direction) = match self.diagram.curve(edge)? {
            Curve::Straight { point, direction } => {
                ("straight", Some(view.place(point)), Some(direction))
            }
            Curve::Parabola { .. } => ("parabola", None, None),
            _ => ("bisector", None, None),
        };
        Some(EdgeKeys { curve, between: self.diagram.features(edge)?.map(keys), point, direction })
    }
}

/// The diagram, and the smallest disk at its root.
struct WithDisk<'a>(DiagramReport<'a, Curved<'a>>);

impl WithDisk<'_> {
    fn diagram(&self) -> &SegmentDiagram {
        self.0.diagram.diagram
    }

    /// On the globe its radius is in metres.
    fn circle(&self, view: &View<'_>) -> Circle {
        let Circle { center, radius } = self.diagram().disk().circle;
        let on_rim = Point::new(center.x + radius, center.y);
        let radius =
            view.input.globe.as_ref().map_or(radius, |globe| globe.distance(center, on_rim));
        Circle { center, radius }
    }
}

impl Report for WithDisk<'_> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        self.0.text(view, out)?;
        let (Circle { center, radius }, metric) =
            (self.circle(view), in_metric(self.diagram().metric()));
        let (center, radius) = (view.place_text(center), view.length_text(radius));
        writeln!(out, "Smallest touching disk{metric}: centre {center}, radius {radius}")
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        self.0.json(view, object)?;
        let (disk, circle) = (self.diagram().disk(), self.circle(view));
        object.entry("metric", self.diagram().metric().to_string())?;
        let keys = json!({
            "center": view.place(circle.center),
            "radius": circle.radius,
            "centers": disk.centers.map(|ends| ends.map(|end| view.place(end))),
            "sites": view.numbers(disk.sites.iter().copied()),
        });
        object.entry("disk", keys)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        self.0.geojson(view, features)
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        self.0.csv(view, table)
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        let (title, metric) = (self.0.draw(view, picture)?, self.diagram().metric());
        let circle = self.diagram().disk().circle;
        if has_finite_outline(circle, metric) {
            let outline = metric.outline(circle, picture.tolerance());
            picture.rings(Ink::Answer, "smallest touching disk", &[outline])?;
        }
        picture.cross(Ink::Answer, circle.center)?;
        Ok(title + &in_metric(metric))
    }

    fn is_finite(&self) -> bool {
        self.diagram().disk().circle.radius.is_finite()
    }

    fn extent(&self, input: Rect) -> Rect {
        including_circle(self.0.extent(input), self.diagram().disk().circle)
    }
}
