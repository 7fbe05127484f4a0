//! From the tree of the pieces to the subdivision by owners.
//!
//! Edges of no length are contracted. Edges between pieces of one face are dropped, which leaves a
//! vertex of degree 2 wherever an edge changes from one curve to another.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Dcel, HalfEdgeId, Successors};

use crate::piece::NONE;
use crate::tree::{Root, Tree};

/// What the radius does along a half-edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Course {
    Falls,
    Rises,
    /// It falls to the root, and then rises.
    Dips,
    Level,
}

/// A half-edge, by the piece on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) piece: u32,
    pub(super) course: Course,
}

pub(super) struct Assembly {
    pub(super) dcel: Dcel,
    /// For each half-edge; `None` if it is fictitious.
    pub(super) sides: Vec<Option<Side>>,
    /// The node of each vertex that is not at infinity. Those that are come first.
    pub(super) nodes: Vec<u32>,
}

/// O(h).
pub(super) fn assemble<E>(tree: &Tree<E>, faces: &[u32], face_count: usize) -> Assembly {
    let halves = half_edges(tree, faces);
    let node_count = tree.nodes.len() as u32;
    // The pieces round a vertex are in the order of the ring, and so are the rays.
    let order = (0..halves.len() as u32).collect();
    let order = sorted_by(order, faces.len(), |half| halves[half as usize].1.piece);
    let order = sorted_by(order, tree.nodes.len() + faces.len(), |half| halves[half as usize].0);
    let finite = order.partition_point(|&half| halves[half as usize].0 < node_count);

    let rays = order[finite..].iter().map(|&inwards| inwards ^ 1).collect();
    let mut topology = Successors { next: vec![NONE; halves.len()], rays };
    topology.join_rays();
    for fan in order[..finite].chunk_by(|&a, &b| halves[a as usize].0 == halves[b as usize].0) {
        topology.join(fan);
    }
    let left: Vec<u32> = halves.iter().map(|(_, side)| faces[side.piece as usize]).collect();
    let (dcel, sources) = topology.into_dcel(&left, face_count);
    let source = |edge: HalfEdgeId| halves[sources[edge.index()] as usize];
    let leaving = dcel.vertices().filter_map(|vertex| dcel.around(vertex).next());
    let nodes = leaving.map(|edge| source(edge).0).collect();
    let sides = sources.iter().map(|&half| Some(halves.get(half as usize)?.1)).collect();
    Assembly { dcel, sides, nodes }
}

/// The origin and the side of each half-edge, twins together. Past the nodes, an origin is the far
/// end of the ray that follows a piece.
fn half_edges<E>(tree: &Tree<E>, faces: &[u32]) -> Vec<(u32, Side)> {
    let representatives = tree.representatives();
    let origin = |node: u32, piece: u32| match node {
        NONE => tree.nodes.len() as u32 + piece,
        _ => representatives[node as usize],
    };
    let mut halves = Vec::new();
    let mut add = |nodes: [u32; 2], pieces: [u32; 2], courses: [Course; 2]| {
        if faces[pieces[0] as usize] != faces[pieces[1] as usize] {
            let half = |end: usize| {
                (origin(nodes[end], pieces[end]), Side { piece: pieces[end], course: courses[end] })
            };
            halves.extend([0, 1].map(half));
        }
    };
    let vertices = &tree.nodes[..tree.nodes.len() - usize::from(tree.root != Root::Vertex)];
    for (index, node) in (0..).zip(vertices) {
        for side in (0..2).filter(|&side| !node.tied[side]) {
            let pieces = [node.triple[side], node.triple[side + 1]];
            add([node.children[side], index], pieces, [Course::Falls, Course::Rises]);
        }
    }
    let [a, b, _] = tree.top().triple;
    match tree.root {
        Root::Vertex => {}
        Root::Inside => add(tree.top().children, [a, b], [Course::Dips; 2]),
        Root::Interval => add(tree.top().children, [a, b], [Course::Level; 2]),
    }
    halves
}

/// A stable counting sort, for keys below `limit`.
fn sorted_by(items: Vec<u32>, limit: usize, key: impl Fn(u32) -> u32) -> Vec<u32> {
    let mut places = vec![0_u32; limit];
    items.iter().for_each(|&item| places[key(item) as usize] += 1);
    let mut start = 0;
    for place in &mut places {
        start += core::mem::replace(place, start);
    }
    let mut sorted = vec![0; items.len()];
    for item in items {
        let place = &mut places[key(item) as usize];
        sorted[*place as usize] = item;
        *place += 1;
    }
    sorted
}
