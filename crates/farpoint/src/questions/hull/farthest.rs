//! What a farthest hull says.

use farpoint_io::{Features, FieldType, GeometryType, Value, Xy};
use predicates::Point;
use segment_hull::{Arc, EdgeKind, FarthestHull, HullEdge};
use serde::Serialize;
use serde::ser::SerializeMap;

use crate::answer::{Row, Shape, Streamed, features, table};
use crate::sites::Sites;
use crate::text::{counted, in_metric};
use crate::view::View;

#[derive(Debug)]
pub(super) struct Farthest {
    pub(super) hull: FarthestHull,
    pub(super) owners: Vec<usize>,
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

#[derive(Serialize)]
struct EdgeKeys {
    kind: &'static str,
    from: Xy,
    to: Xy,
    sites: [usize; 2],
    normal: Xy,
}

#[derive(Serialize)]
struct ArcKeys {
    start: Xy,
    vertex: Xy,
    site: usize,
}

impl Farthest {
    pub(super) fn new(hull: FarthestHull) -> Self {
        Self { owners: hull.sites(), edges: hull.edges(), hull }
    }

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

    pub(super) fn summary(&self, sites: &Sites<'_>) -> Vec<String> {
        let counts = KINDS.iter().filter_map(|&(kind, _, noun)| {
            let count = self.edges.iter().filter(|edge| edge.kind == kind).count();
            (count > 0).then(|| counted(count, noun))
        });
        let counts = if self.edges.is_empty() {
            "one point".into()
        } else {
            Vec::from_iter(counts).join(", ")
        };
        let (faces, owners) =
            (counted(self.owners.len(), "face"), sites.list(self.owners.iter().copied()));
        vec![
            format!("{} of {}: {counts}", self.title(), sites.counted()),
            format!("The owners of {faces}, counter-clockwise: {owners}"),
        ]
    }

    pub(super) fn serialize_edges_and_map<M: SerializeMap>(
        &self,
        sites: &Sites<'_>,
        object: &mut M,
    ) -> Result<(), M::Error> {
        let edge = |edge: &HullEdge| {
            let ([from, to], normal) = (edge.ends.map(|end| sites.place(end)), edge.normal.unit());
            EdgeKeys {
                kind: kind_of(edge),
                from,
                to,
                sites: edge.sites.map(|site| sites.number(site)),
                normal,
            }
        };
        object.serialize_entry("edges", &Streamed::new(self.edges.iter().map(edge)))?;
        let arc = |arc: &Arc| ArcKeys {
            start: arc.start().unit(),
            vertex: sites.place(arc.vertex()),
            site: sites.number(arc.site()),
        };
        let map = self.hull.gaussian_map().map(|map| Streamed::new(map.arcs().iter().map(arc)));
        object.serialize_entry("gaussian_map", &map)
    }

    pub(super) fn features<'a>(&'a self, view: View<'a>) -> Features<'a> {
        if self.edges.is_empty() {
            let point = move || Shape(view.ring(&self.corners()), &self.owners, Vec::new());
            return features(view.sites, &[], move |sink| sink(point()));
        }
        features(
            view.sites,
            &[("kind", FieldType::Text), ("normal", FieldType::RealList)],
            move |sink| {
                self.edges.iter().try_for_each(|edge| {
                    let ends = &edge.ends[..if edge.ends[0] == edge.ends[1] { 1 } else { 2 }];
                    sink(Shape(
                        view.ring(ends),
                        &edge.sites,
                        vec![kind_of(edge).into(), edge.normal.unit().into()],
                    ))
                })
            },
        )
    }

    pub(super) fn table<'a>(&'a self, sites: &'a Sites<'a>) -> Features<'a> {
        let fields = [
            ("kind", FieldType::Text),
            ("sites", FieldType::IntegerList),
            ("normal_x", FieldType::Real),
            ("normal_y", FieldType::Real),
        ];
        table(sites, (GeometryType::Segment, 0), &fields, |sink| {
            self.edges.iter().try_for_each(|edge| {
                let (owners, [x, y]) =
                    (edge.sites.map(|site| sites.number(site)), edge.normal.unit());
                sink(Row(
                    &edge.ends,
                    vec![kind_of(edge).into(), Value::from(owners), x.into(), y.into()],
                ))
            })
        })
    }
}
