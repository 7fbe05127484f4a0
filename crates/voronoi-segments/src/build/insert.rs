//! Inserts an open piece, whose ends are there already, into the Delaunay graph.
//!
//! The vertices and edges of the diagram that are nearer to the piece form a tree. Its triangles are
//! removed, and the rim that is left is joined to the piece. The graph is not simple: two elements may
//! share several edges, and one may have only two neighbours.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::prefetch;

use super::conflict::Newcomer;
use crate::circle::{Ball, Exact, Form};
use crate::elements::{Element, Elements};

/// The Delaunay graph. Its corners are elements, and each triangle names the side of a piece that it is on.
pub(super) struct Graph<'a> {
    pub(super) elements: &'a Elements,
    pub(super) mesh: Triangulation,
    /// The circle of each triangle, which is worked out when it is first needed.
    balls: Vec<Ball>,
    states: Vec<State>,
    /// For each node, a side whose head it is.
    pub(super) spokes: Vec<u32>,
    scratch: Scratch,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unsolved,
    Rough,
    Fine,
    Removed,
}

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

impl<'a> Graph<'a> {
    /// Takes the Delaunay triangulation of the nodes.
    pub(super) fn new(elements: &'a Elements, mut mesh: Triangulation) -> Self {
        let count = mesh.triangle_count();
        let mut spokes = vec![0; elements.nodes.len()];
        for side in 0..3 * count as u32 {
            if let Some(node) = Element(mesh.corners(side)[1]).as_node() {
                spokes[node as usize] = side;
            }
        }
        let room = count + 2 * elements.pieces.len();
        mesh.resize(room);
        let (balls, states) = (vec![Ball::UNKNOWN; room], vec![State::Unsolved; room]);
        Self { elements, mesh, balls, states, spokes, scratch: Scratch::default() }
    }

    #[inline(always)]
    pub(super) fn corners(&self, triangle: u32) -> [Element; 3] {
        self.mesh.triangle(triangle).map(Element)
    }

    /// The next side with the same head, counter-clockwise round it.
    #[inline(always)]
    pub(super) fn next_spoke(&self, side: u32) -> u32 {
        Triangulation::previous(self.mesh.twin(side))
    }

    /// The circle of a finite triangle.
    #[inline(always)]
    pub(super) fn ball(&mut self, triangle: u32) -> Ball {
        if self.states[triangle as usize] == State::Unsolved {
            self.solve(triangle);
        }
        self.balls[triangle as usize]
    }

    #[inline(never)]
    fn solve(&mut self, triangle: u32) {
        self.balls[triangle as usize] = self.form(triangle).rough_ball();
        self.states[triangle as usize] = State::Rough;
    }

    /// The same, for a test that the first ball has left in doubt.
    #[inline(never)]
    pub(super) fn fine_ball(&mut self, triangle: u32) -> Ball {
        if self.states[triangle as usize] != State::Fine {
            self.balls[triangle as usize] = self.form(triangle).fine_ball();
            self.states[triangle as usize] = State::Fine;
        }
        self.balls[triangle as usize]
    }

    #[inline]
    pub(super) fn circle(&mut self, triangle: u32) -> Exact<'a> {
        Exact { ball: self.ball(triangle), form: self.form(triangle) }
    }

    #[inline(always)]
    fn form(&self, triangle: u32) -> Form<'a> {
        Form::touching(self.elements, self.corners(triangle))
    }

    /// Each step of the way from a piece to its first triangles is fetched a turn before the next.
    pub(super) fn insert_all(&mut self, order: &[u32]) {
        let pieces = &self.elements.pieces;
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
            self.insert(piece);
        }
    }

    #[inline(always)]
    fn prefetch(&self, side: u32) {
        self.mesh.prefetch(side / 3);
        prefetch(&self.balls, side as usize / 3);
    }

    fn insert(&mut self, piece: u32) {
        let newcomer = Newcomer::new(self.elements, piece);
        let mut scratch = core::mem::take(&mut self.scratch);
        let first = self.first_conflict(&newcomer);
        self.dig(first, &newcomer, &mut scratch);
        self.fill(piece, &mut scratch);
        self.scratch = scratch;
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
