//! A diagram as JSON. Its vertices are numbered, so it is held whole, and put in the usual order.

use std::collections::HashMap;
use std::io;

use fvd_constspace::{Edge, Vertex};
use predicates::{Point, orient};

use super::diagram::StreamedDiagram;
use crate::jobs::diagram::{EdgeJson, FaceJson, LineKeys};
use crate::jobs::duplicates::Duplicates;
use crate::output::{JsonObject, Streamed, View};

pub(super) fn write(
    report: &StreamedDiagram<'_>,
    view: &View<'_>,
    object: &mut JsonObject<'_, '_>,
) -> io::Result<()> {
    let edges = report.with_edges(|edges| in_canonical_order(edges, view));
    let mut faces: Vec<usize> = report.with_faces(|faces| faces.collect());
    faces.sort_unstable();
    report.start_writing();
    object.entry("kind", report.kind().to_string())?;

    // Vertices are numbered as the edges first reach them.
    let (mut numbers, mut positions) = (HashMap::<Vertex, u32>::new(), Vec::<Point>::new());
    let mut number = |vertex: Vertex| {
        *numbers.entry(vertex).or_insert_with(|| {
            positions.push(vertex.position());
            positions.len() as u32 - 1
        })
    };
    let ends: Vec<_> =
        edges.iter().map(|edge| [edge.from, edge.to].map(|end| end.map(&mut number))).collect();
    object.entry("vertices", Streamed::new(positions.iter().map(|&at| view.place(at))))?;

    let face = |&site: &usize| FaceJson { sites: view.numbers([site]), names: view.names([site]) };
    object.entry("faces", Streamed::new(faces.iter().map(face)))?;
    let edge = |(edge, [from, to]): (&Edge, [Option<u32>; 2])| {
        let is_known = |end: Option<u32>| end.is_some_and(|at| positions[at as usize].is_finite());
        EdgeJson {
            faces: [edge.half.left(), edge.half.right()]
                .map(|site| faces.partition_point(|&other| other < site)),
            from,
            to,
            keys: (!(is_known(from) && is_known(to)))
                .then(|| LineKeys::new(edge.half.line(), view)),
        }
    };
    object.entry("edges", Streamed::new(edges.iter().zip(ends).map(edge)))?;
    Duplicates::of(view, faces).json(view, object)
}

/// Face by face, and round each from its lowest neighbour, with the lower face on the left.
fn in_canonical_order(edges: impl Iterator<Item = Edge>, view: &View<'_>) -> Vec<Edge> {
    let mut halves: Vec<Edge> = edges.flat_map(|edge| [edge, edge.twin()]).collect();
    halves.sort_unstable_by_key(|edge| (edge.half.left(), edge.half.right()));
    let point = |site: usize| view.input.ends(site)[0];
    for face in halves.chunk_by_mut(|a, b| a.half.left() == b.half.left()) {
        // In either diagram, the edges go round a face as its neighbours go round its site.
        let (own, lowest) = (point(face[0].half.left()), point(face[0].half.right()));
        face[1..].sort_unstable_by(|a, b| {
            let [a, b] = [a, b].map(|edge| point(edge.half.right()));
            let side = |other: Point| orient(own, lowest, other);
            side(b).cmp(&side(a)).then_with(|| orient(own, b, a).into())
        });
    }
    halves.retain(|edge| edge.half.left() < edge.half.right());
    halves
}
