//! The report for any Voronoi diagram. Everything comes in an order that depends only on the input.

use std::collections::BTreeSet;
use std::io::{self, Write};

use dcel::{Dcel, Diagram, FaceId, HalfEdgeId, Kind, Positions, StraightDiagram, VertexId, Window};
use predicates::{Point, Rect};
use serde::Serialize;

use super::duplicates::Duplicates;
use crate::Xy;
use crate::output::{
    Features, Ink, JsonObject, Out, Picture, Report, Shape, Streamed, TINTS, Table, View, counted,
};

/// More faces than this are too small to be worth filling.
const MOST_FILLED: usize = 4000;

/// What the report needs beyond [`Diagram`]: the shapes of the edges and faces.
pub(super) trait Drawable: Diagram {
    /// The parts of a half-edge inside the window, as paths within `tolerance` of it.
    fn edge_paths(&self, edge: HalfEdgeId, window: &Window, tolerance: f64) -> Vec<Vec<Point>>;

    /// The parts of a face inside the window, as counter-clockwise rings.
    fn face_rings(&self, face: FaceId, window: &Window, tolerance: f64) -> Vec<Vec<Point>>;

    /// The JSON keys that say how to draw a half-edge, beyond its ends.
    fn edge_keys(&self, edge: HalfEdgeId, view: &View<'_>) -> impl Serialize;
}

/// The line of a straight edge that has a missing end.
#[derive(Serialize)]
pub(super) struct LineKeys {
    point: Xy,
    direction: Xy,
}

impl LineKeys {
    pub(super) fn new(line: predicates::Line, view: &View<'_>) -> Self {
        Self { point: view.place(line.anchor()), direction: line.direction() }
    }
}

impl<D: StraightDiagram> Drawable for D {
    fn edge_paths(&self, edge: HalfEdgeId, window: &Window, _: f64) -> Vec<Vec<Point>> {
        self.clip_edge(edge, window).map(Vec::from).into_iter().collect()
    }

    fn face_rings(&self, face: FaceId, window: &Window, _: f64) -> Vec<Vec<Point>> {
        self.clip_face(face, window).map(|cell| cell.corners().to_vec()).into_iter().collect()
    }

    fn edge_keys(&self, edge: HalfEdgeId, view: &View<'_>) -> impl Serialize {
        let is_known = |end: Option<_>| {
            end.and_then(|vertex| self.position(vertex)).is_some_and(Point::is_finite)
        };
        let line = self.line(edge).filter(|_| !self.dcel().ends(edge).into_iter().all(is_known));
        line.map(|line| LineKeys::new(line, view))
    }
}

pub(super) struct DiagramReport<'a, D> {
    pub(super) diagram: &'a D,
    pub(super) positions: Positions,
    pub(super) duplicates: Duplicates,
    /// The sites that were left out on request.
    pub(super) removed: BTreeSet<usize>,
}

#[derive(Serialize)]
pub(super) struct FaceJson<'a> {
    pub(super) sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) names: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
pub(super) struct EdgeJson<K> {
    pub(super) faces: [usize; 2],
    pub(super) from: Option<u32>,
    pub(super) to: Option<u32>,
    #[serde(flatten)]
    pub(super) keys: K,
}

/// The numbers of the vertices in JSON, in the order in which the edges first reach them.
pub(super) struct VertexNumbers<'a> {
    dcel: &'a Dcel,
    numbers: Vec<u32>,
}

impl<'a> VertexNumbers<'a> {
    pub(super) fn new(dcel: &'a Dcel) -> Self {
        let (mut numbers, mut count) = (vec![u32::MAX; dcel.vertex_capacity()], 0);
        for vertex in dcel.canonical_edges().flat_map(|edge| dcel.ends(edge)).flatten() {
            if numbers[vertex.index()] == u32::MAX {
                (numbers[vertex.index()], count) = (count, count + 1);
            }
        }
        Self { dcel, numbers }
    }

    /// Walking the edges again takes no memory, where a list of the vertices would.
    pub(super) fn in_order(&self) -> impl Iterator<Item = VertexId> {
        let mut next = 0;
        self.dcel.canonical_edges().flat_map(|edge| self.dcel.ends(edge)).flatten().filter(
            move |vertex| {
                let is_next = self.numbers[vertex.index()] == next;
                next += u32::from(is_next);
                is_next
            },
        )
    }

    pub(super) fn ends(&self, edge: HalfEdgeId) -> [Option<u32>; 2] {
        self.dcel.ends(edge).map(|end| end.map(|vertex| self.numbers[vertex.index()]))
    }
}

pub(super) fn title(kind: Kind) -> String {
    match kind {
        Kind::Nearest => "Voronoi diagram".into(),
        Kind::Farthest => "Farthest-site Voronoi diagram".into(),
        Kind::Order(order) => format!("Order-{order} Voronoi diagram"),
        other => format!("Voronoi diagram ({other})"),
    }
}

/// Farthest faces lie opposite their sites and mostly outside the hull, so they need more room.
pub(super) fn extent(kind: Kind, input: Rect) -> Rect {
    let [width, height] = input.half_size();
    let room = if kind == Kind::Farthest { 0.3 * width.max(height) } else { 0.0 };
    Rect {
        min: Point::new(input.min.x - room, input.min.y - room),
        max: Point::new(input.max.x + room, input.max.y + room),
    }
}

impl<D: Drawable> Report for DiagramReport<'_, D> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        let dcel = self.diagram.dcel();
        let counts = [
            (dcel.face_count(), "face"),
            (dcel.edge_count(), "edge"),
            (dcel.vertex_count(), "vertex"),
        ];
        let counts = counts.map(|(count, noun)| counted(count, noun)).join(", ");
        writeln!(out, "{} of {}: {counts}", title(self.diagram.kind()), view.input.counted())?;
        if self.diagram.kind() == Kind::Farthest {
            writeln!(out, "Sites with a face: {}", view.list(self.owners()))?;
        }
        if !self.removed.is_empty() {
            writeln!(out, "Removed: {}", view.list(self.removed.iter().copied()))?;
        }
        self.duplicates.text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let dcel = self.diagram.dcel();
        object.entry("kind", self.diagram.kind().to_string())?;

        let numbers = VertexNumbers::new(dcel);
        let place = |vertex| self.positions.get(vertex).map(|position| view.place(position));
        object.entry("vertices", Streamed::new(numbers.in_order().map(place)))?;
        let face = |face| FaceJson {
            sites: view.numbers(self.diagram.sites(face)),
            names: view.names(self.diagram.sites(face)),
        };
        object.entry("faces", Streamed::new(dcel.faces().map(face)))?;
        let edge = |edge| {
            let [from, to] = numbers.ends(edge);
            Some(EdgeJson {
                faces: dcel.sides(edge)?.map(FaceId::index),
                from,
                to,
                keys: self.diagram.edge_keys(edge, view),
            })
        };
        object.entry("edges", Streamed::new(dcel.canonical_edges().filter_map(edge)))?;
        self.duplicates.json(view, object)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        let (window, tolerance) = (view.window()?, view.tolerance());
        for face in self.diagram.dcel().faces() {
            for ring in self.diagram.face_rings(face, &window, tolerance) {
                features.add(Shape::Polygon(&ring), self.diagram.sites(face), &())?;
            }
        }
        Ok(())
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        let (dcel, window, tolerance) = (self.diagram.dcel(), view.window()?, view.tolerance());
        table.row((
            [1, 2].map(|end| view.axes().map(|axis| format!("{axis}{end}"))),
            "left",
            "right",
        ))?;
        for (edge, sides) in
            dcel.canonical_edges().filter_map(|edge| Some((edge, dcel.sides(edge)?)))
        {
            let owners = sides.map(|face| Table::sites(&view.numbers(self.diagram.sites(face))));
            for path in self.diagram.edge_paths(edge, &window, tolerance) {
                path.windows(2).try_for_each(|ends| {
                    table.row((view.place(ends[0]), view.place(ends[1]), &owners))
                })?;
            }
        }
        Ok(())
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        let (dcel, window, tolerance) = (self.diagram.dcel(), view.window()?, picture.tolerance());
        let tints = tints(self.diagram);
        let rings = |(face, &tint)| (face, tint, self.diagram.face_rings(face, &window, tolerance));
        let cells: Vec<_> = dcel.faces().zip(&tints).map(rings).collect();
        for (_, tint, rings) in &cells {
            rings.iter().try_for_each(|ring| picture.fill(*tint, ring))?;
        }
        let paths = dcel
            .canonical_edges()
            .flat_map(|edge| self.diagram.edge_paths(edge, &window, tolerance));
        picture.lines(Ink::Edge, "edge", dcel.edge_count(), paths)?;
        if self.diagram.kind() != Kind::Farthest || tints.is_empty() {
            let kept = (0..view.input.len()).filter(|site| !self.removed.contains(site));
            picture.sites(Ink::Site, "site", view.input.len(), kept)?;
            if !self.removed.is_empty() {
                picture.sites(
                    Ink::Answer,
                    "removed site",
                    view.input.len(),
                    self.removed.iter().copied(),
                )?;
            }
            picture.site_labels(0..view.input.len())?;
            for (face, tint, rings) in
                cells.iter().filter(|_| matches!(self.diagram.kind(), Kind::Order(_)))
            {
                rings.iter().try_for_each(|ring| {
                    picture.caption(Ink::Owner(*tint), ring, &self.labels(*face, view))
                })?;
            }
            return Ok(title(self.diagram.kind()));
        }

        // A farthest face is nowhere near its site, so the two share a colour and a label.
        picture.input(Ink::Idle, "site without a face")?;
        for tint in 0..TINTS.len() {
            let owned = cells
                .iter()
                .filter(|cell| cell.1 == tint)
                .flat_map(|cell| self.diagram.sites(cell.0));
            picture.sites(
                Ink::Owner(tint),
                "site, in the colour of its face",
                cells.len(),
                owned,
            )?;
        }
        picture.site_labels(self.owners().into_iter())?;
        for (face, tint, rings) in &cells {
            let text = self.labels(*face, view);
            rings.iter().try_for_each(|ring| {
                picture.caption(Ink::Owner(*tint), ring, &format!("far from {text}"))
            })?;
        }
        Ok(title(self.diagram.kind()))
    }

    fn extent(&self, input: Rect) -> Rect {
        extent(self.diagram.kind(), input)
    }
}

impl<D: Diagram> DiagramReport<'_, D> {
    fn labels(&self, face: FaceId, view: &View<'_>) -> String {
        self.diagram.sites(face).map(|site| view.label(site)).collect::<Vec<_>>().join(", ")
    }

    /// The sites that have a face, in order.
    fn owners(&self) -> Vec<usize> {
        let mut owners: Vec<usize> =
            self.diagram.dcel().faces().flat_map(|face| self.diagram.sites(face)).collect();
        owners.sort_unstable();
        owners.dedup();
        owners
    }
}

/// A tint for each face: the same for faces with the same sites, and else, where it can be, not a neighbour's.
/// There are none if the faces are too many to fill.
pub(super) fn tints(diagram: &impl Diagram) -> Vec<usize> {
    let dcel = diagram.dcel();
    if dcel.face_count() > MOST_FILLED {
        return Vec::new();
    }
    let mut faces: Vec<(Vec<usize>, FaceId)> =
        dcel.faces().map(|face| (diagram.sites(face).collect(), face)).collect();
    faces.sort();
    let mut groups: Vec<_> = faces.chunk_by(|a, b| a.0 == b.0).collect();
    // Faces with many neighbours choose first, while they still have a choice.
    groups.sort_by_key(|group| {
        std::cmp::Reverse(group.iter().map(|face| dcel.neighbors(face.1).count()).sum::<usize>())
    });
    let (mut tints, mut uses) = (vec![usize::MAX; dcel.face_count()], [0; TINTS.len()]);
    for group in groups {
        let beside: Vec<usize> = group
            .iter()
            .flat_map(|face| dcel.neighbors(face.1))
            .map(|face| tints[face.index()])
            .collect();
        let tint =
            (0..TINTS.len()).min_by_key(|tint| (beside.contains(tint), uses[*tint])).unwrap_or(0);
        uses[tint] += 1;
        group.iter().for_each(|face| tints[face.1.index()] = tint);
    }
    tints
}
