//! A diagram as JSON. Its vertices are numbered, so it is held whole, and put in the usual order.

use std::collections::HashMap;

use fvd_constspace::{Edge, Vertex};
use predicates::{Point, orient, sort};
use serde::Serializer;
use serde::ser::SerializeMap;

use super::passes::Passes;
use crate::answer::{EdgeJson, FaceJson, LineKeys, Streamed, end_object};
use crate::sites::{Duplicates, Sites};

pub(super) fn serialize<S: Serializer>(
    passes: &Passes<'_>,
    sites: &Sites<'_>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let edges = passes.with_edges(|edges| in_canonical_order(edges, sites));
    let mut faces: Vec<usize> = passes.with_faces(|faces| faces.collect());
    faces.sort_unstable();
    let mut object = serializer.serialize_map(None)?;
    object.serialize_entry("kind", &passes.kind().to_string())?;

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
    object
        .serialize_entry("vertices", &Streamed::new(positions.iter().map(|&at| sites.place(at))))?;

    let face = |&site: &usize| FaceJson::new(sites, [site].into_iter());
    object.serialize_entry("faces", &Streamed::new(faces.iter().map(face)))?;
    let edge = |(edge, [from, to]): (&Edge, [Option<u32>; 2])| {
        let is_known = |end: Option<u32>| end.is_some_and(|at| positions[at as usize].is_finite());
        EdgeJson {
            faces: [edge.half.left(), edge.half.right()]
                .map(|site| faces.partition_point(|&other| other < site)),
            from,
            to,
            keys: (!(is_known(from) && is_known(to)))
                .then(|| LineKeys::new(edge.half.line(), sites)),
        }
    };
    object.serialize_entry("edges", &Streamed::new(edges.iter().zip(ends).map(edge)))?;
    object.serialize_entry("duplicates", &Duplicates::of(sites, &faces))?;
    end_object(object, sites)
}

/// Face by face, and round each from its lowest neighbour, with the lower face on the left.
fn in_canonical_order(edges: impl Iterator<Item = Edge>, sites: &Sites<'_>) -> Vec<Edge> {
    let mut halves: Vec<Edge> = edges.flat_map(|edge| [edge, edge.twin()]).collect();
    let sides = |edge: &Edge| (edge.half.left(), edge.half.right());
    sort::by(&mut halves, |a, b| sides(a).cmp(&sides(b)));
    let point = |site: usize| sites.ends(site)[0];
    for face in halves.chunk_by_mut(|a, b| a.half.left() == b.half.left()) {
        // In either diagram, the edges go round a face as its neighbours go round its site.
        let (own, lowest) = (point(face[0].half.left()), point(face[0].half.right()));
        let mut others = face[1..].to_vec();
        sort::by(&mut others, |a, b| {
            let [a, b] = [a, b].map(|edge| point(edge.half.right()));
            let side = |other: Point| orient(own, lowest, other);
            side(b).cmp(&side(a)).then_with(|| orient(own, b, a).into())
        });
        face[1..].copy_from_slice(&others);
    }
    halves.retain(|edge| edge.half.left() < edge.half.right());
    halves
}
