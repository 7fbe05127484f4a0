//! The Delaunay graph of the elements, with the circles of its triangles.

use alloc::vec;
use alloc::vec::Vec;

use dcel::Triangulation;
use predicates::prefetch;

use crate::circle::{Ball, Exact, Form};
use crate::elements::{Element, Elements};

/// The Delaunay graph. Its corners are elements, and each triangle names the side of a piece that it is on.
pub(super) struct Graph<'a> {
    pub(super) elements: &'a Elements,
    pub(super) mesh: Triangulation,
    /// The circle of each triangle, which is worked out when it is first needed.
    balls: Vec<Ball>,
    pub(super) states: Vec<State>,
    /// For each node, a side whose head it is.
    pub(super) spokes: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    Unsolved,
    Rough,
    Fine,
    Removed,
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
        Self { elements, mesh, balls, states, spokes }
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

    #[inline(always)]
    pub(super) fn prefetch(&self, side: u32) {
        self.mesh.prefetch(side / 3);
        prefetch(&self.balls, side as usize / 3);
    }
}
