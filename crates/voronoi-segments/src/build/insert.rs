//! Inserts an open piece, whose ends are there already, into the Delaunay graph.
//!
//! The vertices and edges of the diagram that are nearer to the piece form a tree. Its triangles are
//! removed, and the rim that is left is joined to the piece. The graph is not simple: two elements may
//! share several edges, and one may have only two neighbours.

use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::prefetch;

use super::conflict::Newcomer;
use super::graph::{Graph, State};
use crate::elements::Element;

/// What one insertion needs, kept for the next.
#[derive(Default)]
struct Scratch {
    cavity: Vec<u32>,
    rim: Vec<RimSide>,
    pending: Vec<u32>,
    unpaired: Vec<[u32; 2]>,
}

/// A side of the cavity that stays.
#[derive(Clone, Copy)]
struct RimSide {
    side: u32,
    twin: u32,
    tail: u32,
    head: u32,
    /// Whether the twin is on the rim too: both ends of the edge go, and its middle stays.
    is_pinched: bool,
}

impl Graph<'_> {
    /// Each step of the way from a piece to its first triangles is fetched a turn before the next.
    pub(super) fn insert_all(&mut self, order: &[u32]) {
        let (pieces, mut scratch) = (&self.elements.pieces, Scratch::default());
        for (turn, &piece) in order.iter().enumerate() {
            if let Some(&[next, second, third]) = order[turn + 1..].first_chunk() {
                prefetch(pieces, third as usize);
                for end in pieces[second as usize].ends {
                    prefetch(&self.spokes, end as usize);
                    prefetch(&self.elements.nodes, end as usize);
                }
                for end in pieces[next as usize].ends {
                    self.prefetch(self.spokes[end as usize]);
                }
            }
            let newcomer = Newcomer::new(self.elements, piece);
            let first = self.first_conflict(&newcomer);
            self.dig(first, &newcomer, &mut scratch);
            self.fill(piece, &mut scratch);
        }
    }

    /// A vertex in conflict. The face of each end has one, so it goes round both in turn: many pieces
    /// at one node then cost no more than their other ends do.
    fn first_conflict(&mut self, newcomer: &Newcomer) -> u32 {
        let mut spokes = newcomer.ends.map(|end| self.spokes[end as usize]);
        for turn in 0..6 * self.mesh.triangle_count() {
            let spoke = &mut spokes[turn % 2];
            if newcomer.takes_vertex(self, *spoke / 3) {
                return *spoke / 3;
            }
            *spoke = self.next_spoke(*spoke);
        }
        unreachable!("a piece leaves the face of its end, and takes a vertex of it")
    }

    /// Walks round the tree of conflicts, and so finds its rim in counter-clockwise order.
    fn dig(&mut self, first: u32, newcomer: &Newcomer, scratch: &mut Scratch) {
        let Scratch { cavity, rim, pending, .. } = scratch;
        cavity.push(first);
        (3 * first..3 * first + 3).for_each(|side| self.prefetch(self.mesh.twin(side)));
        pending.extend([3 * first + 2, 3 * first + 1, 3 * first]);
        while let Some(side) = pending.pop() {
            let (twin, [tail, head, _]) = (self.mesh.twin(side), self.mesh.corners(side));
            if newcomer.takes_edge(self, [Element(head), Element(tail)], [side / 3, twin / 3]) {
                let [next, previous] = Triangulation::others(twin);
                cavity.push(twin / 3);
                self.mesh.exits(twin).into_iter().for_each(|exit| self.prefetch(exit));
                pending.extend([previous, next]);
            } else {
                rim.push(RimSide { side, twin, tail, head, is_pinched: false });
            }
        }
        cavity.iter().for_each(|&triangle| self.states[triangle as usize] = State::Removed);
        rim.iter_mut()
            .for_each(|it| it.is_pinched = self.states[it.twin as usize / 3] == State::Removed);
    }

    /// Joins each side of the rim to the piece, which takes two more triangles than the cavity had.
    fn fill(&mut self, piece: u32, scratch: &mut Scratch) {
        let Scratch { cavity, rim, unpaired, .. } = scratch;
        // Their places go by the piece, and not by the time, so neighbours are near in memory too.
        let first_new = self.states.len() as u32 - 2 * (self.elements.pieces.len() as u32 - piece);
        cavity.extend([first_new, first_new + 1]);
        let [start, end] =
            self.elements.pieces[piece as usize].ends.map(|end| Element::node(end).0);
        // The rim passes each end once, and runs from the start to the end on the right of the piece.
        let last_end = rim.iter().rfind(|side| side.head == start || side.head == end);
        let mut is_right = last_end.is_some_and(|side| side.head == start);
        let mut before = cavity[cavity.len() - 1];
        for (&RimSide { side, twin, tail, head, is_pinched }, &triangle) in rim.iter().zip(&*cavity)
        {
            self.mesh.set_triangle(triangle, [head, Element::side(piece, is_right).0, tail]);
            self.mesh.link(3 * triangle + 2, Link::new(3 * before + 1, false));
            if !is_pinched {
                self.mesh.link(3 * triangle, Link::new(twin, false));
            } else if let Some([_, other]) = unpaired.pop_if(|&mut [old, _]| old == twin) {
                // The two sides of such edges nest like brackets.
                self.mesh.link(3 * triangle, Link::new(other, false));
            } else {
                unpaired.push([side, 3 * triangle]);
            }
            if let Some(node) = Element(head).as_node() {
                self.spokes[node as usize] = 3 * triangle;
            }
            is_right ^= head == start || head == end;
            (self.states[triangle as usize], before) = (State::Unsolved, triangle);
        }
        cavity.clear();
        rim.clear();
    }
}
