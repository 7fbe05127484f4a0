//! What a stored diagram and a streamed one say and show alike.

use dcel::Kind;
use farpoint_io::{Features, FieldType, GeometryType, Result};
use predicates::{Point, Rect};

use crate::answer::{Row, table};
use crate::sites::Sites;
use crate::text::counted;

/// The first line of a summary, from the numbers of faces, edges and vertices.
pub(crate) fn headline(kind: Kind, counts: [usize; 3], sites: &Sites<'_>) -> String {
    let counts = counts.into_iter().zip(["face", "edge", "vertex"]);
    let counts: Vec<String> = counts.map(|(count, noun)| counted(count, noun)).collect();
    format!("{} of {}: {}", title(kind), sites.counted(), counts.join(", "))
}

pub(crate) fn title(kind: Kind) -> String {
    match kind {
        Kind::Nearest => "Voronoi diagram".into(),
        Kind::Farthest => "Farthest-site Voronoi diagram".into(),
        Kind::Order(order) => format!("Order-{order} Voronoi diagram"),
        other => format!("Voronoi diagram ({other})"),
    }
}

/// Farthest faces lie opposite their sites and mostly outside the hull, so they need more room.
pub(crate) fn extent(kind: Kind, input: Rect) -> Rect {
    let [width, height] = input.half_size();
    let room = if kind == Kind::Farthest { 0.3 * width.max(height) } else { 0.0 };
    Rect {
        min: Point::new(input.min.x - room, input.min.y - room),
        max: Point::new(input.max.x + room, input.max.y + room),
    }
}

/// A row for each straight piece of an edge, with the sites on its left and on its right.
pub(crate) fn edge_table<'a>(
    sites: &'a Sites<'a>,
    produce: impl Fn(&mut dyn FnMut(Row<'_>) -> Result<()>) -> Result<()> + 'a,
) -> Features<'a> {
    let fields = [("left", FieldType::IntegerList), ("right", FieldType::IntegerList)];
    table(sites, (GeometryType::Segment, 0), &fields, produce)
}
