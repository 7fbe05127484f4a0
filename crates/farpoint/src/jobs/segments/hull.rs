//! The farthest hull and its Gaussian map.

use std::io::{self, Write};

use predicates::{Point, Rect};
use segment_hull::{Arc, EdgeKind, FarthestHull, HullEdge, hull_with};
use serde_json::{Value, json};

use super::{Task, hull_picture, in_metric};
use crate::Failure;
use crate::jobs::duplicates::Duplicates;
use crate::output::{
    Features, JsonObject, Out, Picture, Report, Shape, Streamed, Table, View, counted,
};
use crate::session::Session;

pub(in crate::jobs) fn run(
    session: Session<'_>,
    Task { input, segments, options }: Task<'_>,
) -> Result<(), Failure> {
    let report = session.compute(input, || {
        hull_with(&segments, &options).map(|hull| HullReport {
            sites: hull.sites(),
            edges: hull.edges(),
            hull,
        })
    })?;
    session.finish(input, &report)
}

pub(super) struct HullReport {
    pub(super) hull: FarthestHull,
    pub(super) sites: Vec<usize>,
    pub(super) edges: Vec<HullEdge>,
}

/// The kinds of edge, each with its name in files and its name for a person.
pub(super) const KINDS: [(EdgeKind, &str, &str); 3] = [
    (EdgeKind::Segment, "segment", "hull segment"),
    (EdgeKind::Supporting, "supporting", "supporting segment"),
    (EdgeKind::Bounding, "bounding", "bounding line"),
];

fn kind_of(edge: &HullEdge) -> &'static str {
    KINDS.iter().find(|kind| kind.0 == edge.kind).map_or("other", |kind| kind.1)
}

impl HullReport {
    pub(super) fn arcs(&self) -> &[Arc] {
        self.hull.gaussian_map().map_or(&[], |map| map.arcs())
    }

    pub(super) fn title(&self) -> String {
        format!("Farthest hull{}", in_metric(self.hull.metric()))
    }

    /// A hull with no edges is one point.
    pub(super) fn corners(&self) -> Vec<Point> {
        match self.edges[..] {
            [] => self.arcs().iter().take(1).map(Arc::vertex).collect(),
            _ => self.edges.iter().map(|edge| edge.ends[0]).collect(),
        }
    }

    fn duplicates(&self, view: &View<'_>) -> Duplicates {
        Duplicates::of(view, self.sites.iter().copied())
    }
}

impl Report for HullReport {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        let counts = KINDS.map(|(kind, _, noun)| {
            (self.edges.iter().filter(|edge| edge.kind == kind).count(), noun)
        });
        let counts: Vec<String> = counts
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, noun)| counted(count, noun))
            .collect();
        let counts = if counts.is_empty() { "one point".into() } else { counts.join(", ") };
        writeln!(out, "{} of {}: {counts}", self.title(), view.input.counted())?;
        let (faces, sites) =
            (counted(self.sites.len(), "face"), view.list(self.sites.iter().copied()));
        writeln!(out, "The owners of {faces}, counter-clockwise: {sites}")?;
        self.duplicates(view).text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let sites = self.sites.iter().copied();
        object.entry("sites", view.numbers(sites.clone()))?;
        view.names(sites).map_or(Ok(()), |names| object.entry("names", names))?;
        object.entry("metric", self.hull.metric().to_string())?;
        object.entry(
            "corners",
            Streamed::new(self.corners().into_iter().map(|corner| view.place(corner))),
        )?;
        let edge = |edge: &HullEdge| -> Value {
            let [from, to] = edge.ends.map(|end| view.place(end));
            let (sites, normal) = (view.numbers(edge.sites), edge.normal.unit());
            json!({"kind": kind_of(edge), "from": from, "to": to, "sites": sites, "normal": normal})
        };
        object.entry("edges", Streamed::new(self.edges.iter().map(edge)))?;
        let arc = |arc: &Arc| {
            let (vertex, site) = (view.place(arc.vertex()), view.input.number(arc.site()));
            json!({"start": arc.start().unit(), "vertex": vertex, "site": site})
        };
        let map = self.hull.gaussian_map().map(|map| Streamed::new(map.arcs().iter().map(arc)));
        object.entry("gaussian_map", map)?;
        self.duplicates(view).json(view, object)
    }

    /// The hull may cross itself, so it is not a polygon but one feature for each edge.
    fn geojson(&self, _: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        if self.edges.is_empty() {
            return features.add(Shape::Polygon(&self.corners()), self.sites.iter().copied(), &());
        }
        self.edges.iter().try_for_each(|edge| {
            let ends = &edge.ends[..if edge.ends[0] == edge.ends[1] { 1 } else { 2 }];
            features.add(
                Shape::Polygon(ends),
                edge.sites,
                &json!({"kind": kind_of(edge), "normal": edge.normal.unit()}),
            )
        })
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        table.row((view.end_axes(), "kind", "sites", "normal_x", "normal_y"))?;
        self.edges.iter().try_for_each(|edge| {
            let sites = Table::sites(&view.numbers(edge.sites));
            table.row((
                edge.ends.map(|end| view.place(end)),
                kind_of(edge),
                sites,
                edge.normal.unit(),
            ))
        })
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        hull_picture::draw(self, view, picture)?;
        Ok(self.title() + ", and its Gaussian map")
    }

    fn is_finite(&self) -> bool {
        self.edges.iter().all(|edge| edge.ends[0].is_finite())
    }

    fn extent(&self, input: Rect) -> Rect {
        hull_picture::extent(self.corners().into_iter().fold(input, Rect::including))
    }
}
