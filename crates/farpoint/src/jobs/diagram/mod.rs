//! The report for any Voronoi diagram. Everything comes in an order that depends only on the input.

mod drawable;
mod json;
mod picture;

use std::collections::BTreeSet;
use std::io::{self, Write};

use dcel::{Diagram, FaceId, Kind, Pieces, Positions};
use predicates::{Point, Rect};

use super::duplicates::Duplicates;
use crate::Failure;
use crate::input::Input;
use crate::output::{Features, JsonObject, Out, Picture, Report, Streamed, Table, View, counted};
use crate::session::Session;
pub(super) use drawable::{Drawable, LineKeys};
pub(super) use json::{EdgeJson, FaceJson, VertexNumbers};
pub(super) use picture::{Tinted, draw_far_owners, tints};

pub(super) struct DiagramReport<'a, D> {
    pub(super) diagram: &'a D,
    pub(super) positions: Positions,
    pub(super) duplicates: Duplicates,
    /// The sites that were left out on request.
    pub(super) removed: BTreeSet<usize>,
}

/// Finds the vertices of a diagram, and writes it.
pub(super) fn report(
    session: Session<'_>,
    input: &Input,
    diagram: &impl Drawable,
    duplicates: Duplicates,
    removed: BTreeSet<usize>,
) -> Result<(), Failure> {
    let positions = session.timed("compute", input, || diagram.positions());
    session.finish(input, &DiagramReport { diagram, positions, duplicates, removed })
}

/// The first line of a summary, from the numbers of faces, edges and vertices.
pub(super) fn headline(kind: Kind, counts: [usize; 3], view: &View<'_>) -> String {
    let counts = counts.into_iter().zip(["face", "edge", "vertex"]);
    let counts: Vec<String> = counts.map(|(count, noun)| counted(count, noun)).collect();
    format!("{} of {}: {}", title(kind), view.input.counted(), counts.join(", "))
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
        let counts = [dcel.face_count(), dcel.edge_count(), dcel.vertex_count()];
        writeln!(out, "{}", headline(self.diagram.kind(), counts, view))?;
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
                keys: self.diagram.edge_keys(edge, &self.positions, view),
            })
        };
        object.entry("edges", Streamed::new(dcel.canonical_edges().filter_map(edge)))?;
        self.duplicates.json(view, object)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        let (window, tolerance) = (view.window()?, view.tolerance());
        let pieces = if D::IS_STRAIGHT { Pieces::One } else { Pieces::Many };
        features.add_cells(Drawable::cells(self.diagram, &window, tolerance), pieces, |face| {
            self.diagram.sites(face)
        })
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        let (dcel, window, tolerance) = (self.diagram.dcel(), view.window()?, view.tolerance());
        table.row((view.end_axes(), "left", "right"))?;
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
        picture::draw(self, view, picture)?;
        Ok(title(self.diagram.kind()))
    }

    fn extent(&self, input: Rect) -> Rect {
        extent(self.diagram.kind(), input)
    }
}

impl<D: Diagram> DiagramReport<'_, D> {
    /// The sites that have a face, in order.
    fn owners(&self) -> Vec<usize> {
        let mut owners: Vec<usize> =
            self.diagram.dcel().faces().flat_map(|face| self.diagram.sites(face)).collect();
        owners.sort_unstable();
        owners.dedup();
        owners
    }
}
