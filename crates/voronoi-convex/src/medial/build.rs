//! The topology of the medial axis: Chew's algorithm on the sides, then a cut above each straight corner.
//!
//! Chew sketches this as his fifth application, "Line Segment Voronoi Diagram for a Convex Polygon".

use alloc::vec::Vec;
use core::ops::Range;

use predicates::orient;
use predicates::tangent::{Site, Tangency, TangentCircle};

use super::plane::{Side, conflict};
use crate::Options;
use crate::kernel::{OwnedEdges, triangulate_ring};

/// What fixes a vertex, as indices of sides.
#[derive(Clone, Copy, Debug)]
pub(super) enum Anchor {
    /// It is as deep inside each of three sides that are not collinear.
    Sides([u32; 3]),
    /// It is as deep inside the two, and straight above the start of the first.
    Foot([u32; 2]),
    /// It is a corner of the polygon.
    Corner,
}

impl Anchor {
    pub(super) fn circle(self, sides: &[Side]) -> Option<TangentCircle> {
        let side = |index: u32| sides[index as usize].inside();
        match self {
            Self::Sides(sides) => Some(Tangency::Lines(sides.map(side)).into()),
            Self::Foot([a, b]) => Some(Tangency::Foot(side(a), Site::Line(side(b))).into()),
            Self::Corner => None,
        }
    }
}

/// The first of each run of collinear sides, given that the very first starts one.
pub(super) fn runs(sides: &[Side]) -> Vec<u32> {
    let starts_run = |&side: &usize| side == 0 || turns(&sides[side - 1], &sides[side]);
    (0..sides.len()).filter(starts_run).map(|side| side as u32).collect()
}

/// Whether the corner between a side and the next is not straight.
#[inline]
pub(super) fn turns(before: &Side, side: &Side) -> bool {
    !orient(before.from, side.from, side.to).is_zero()
}

/// The edges, whose owners are indices of sides. The rays are those that end in the corners.
pub(super) struct Tree {
    pub(super) edges: OwnedEdges,
    /// The origin of each half-edge, if a corner is straight. If none is, any three sides at a vertex fix it.
    pub(super) origins: Vec<Anchor>,
}

impl Tree {
    /// `sides` are counter-clockwise, from a corner that is not straight.
    pub(super) fn new(sides: &[Side], options: &Options) -> Self {
        // Collinear sides share a plane, so at first only one of each run takes part.
        let runs = runs(sides);
        let side = |run: u32| &sides[runs[run as usize] as usize];
        let order = options.insertion_order(runs.len() as u32, 1);
        let mesh = triangulate_ring(
            &order,
            #[inline(always)]
            |[a, b, c], new| conflict([side(a), side(b), side(c)], side(new)),
        );

        let (mut edges, mut leaves) = (OwnedEdges::default(), Vec::new());
        edges.owners.reserve(4 * sides.len());
        edges.topology.next.reserve(4 * sides.len());
        edges.add_tree(&mesh, &runs, &mut leaves);
        drop(mesh);
        if runs.len() == sides.len() {
            // A ray has on its left the side that starts at its corner.
            leaves.rotate_right(1);
            edges.topology.rays = leaves;
            edges.topology.join_rays();
            return Self { edges, origins: Vec::new() };
        }
        let clockwise = |edge: u32| edges.topology.next[edge as usize ^ 1];
        let among = |edge: u32| {
            [edge, clockwise(edge), clockwise(clockwise(edge))]
                .map(|edge| edges.owners[edge as usize])
        };
        let mut origins: Vec<Anchor> =
            (0..edges.owners.len() as u32).map(|edge| Anchor::Sides(among(edge))).collect();
        leaves.iter().for_each(|&leaf| origins[leaf as usize ^ 1] = Anchor::Corner);

        let mut tree = Self { edges, origins };
        let ends = runs[1..].iter().copied().chain([sides.len() as u32]);
        for ((&start, end), leaf) in runs.iter().zip(ends).zip(leaves) {
            tree.cut_face(sides, start..end, leaf ^ 1);
        }
        tree.edges.topology.rays.resize(sides.len(), 0);
        for (edge, _) in
            (0..).zip(&tree.origins).filter(|(_, origin)| matches!(origin, Anchor::Corner))
        {
            tree.edges.topology.rays[tree.edges.owners[edge as usize] as usize] = edge ^ 1;
        }
        tree.edges.topology.join_rays();
        tree
    }

    /// Cuts the face of a run of sides into one for each. `edge` leaves the end of the run. From there the
    /// boundary goes steadily back along the run, so one walk meets every cut.
    fn cut_face(&mut self, sides: &[Side], run: Range<u32>, mut edge: u32) {
        let mut before = None;
        for side in (run.start + 1..run.end).rev() {
            let own = &sides[side as usize];
            let upright = own.line().across(own.from);
            let reach = loop {
                self.edges.owners[edge as usize] = side;
                match self.origins[edge as usize ^ 1]
                    .circle(sides)
                    .and_then(|end| end.side_of(&upright))
                {
                    Some(reach) if reach.is_positive() => {
                        (before, edge) = (Some(edge), self.edges.topology.next[edge as usize])
                    }
                    reach => break reach,
                }
            };
            if !reach.is_some_and(|reach| reach.is_zero()) {
                edge = self.split(before, edge);
            }
            let cut = self.edges.add(side, side - 1);
            self.origins.extend([self.origins[edge as usize ^ 1], Anchor::Corner]);
            let onward = core::mem::replace(&mut self.edges.topology.next[edge as usize], cut);
            self.edges.topology.next[cut as usize ^ 1] = onward;
            self.edges.owners[onward as usize] = side - 1;
            (before, edge) = (Some(cut ^ 1), onward);
        }
    }

    /// Splits `edge` above the start of its owner, and returns the first part, which is the new one.
    fn split(&mut self, before: Option<u32>, edge: u32) -> u32 {
        let owners = [edge, edge ^ 1].map(|half| self.edges.owners[half as usize]);
        let first = self.edges.add(owners[0], owners[1]);
        let start = core::mem::replace(&mut self.origins[edge as usize], Anchor::Foot(owners));
        self.origins.extend([start, Anchor::Foot(owners)]);
        let next = &mut self.edges.topology.next;
        before.into_iter().for_each(|before| next[before as usize] = first);
        next[first as usize] = edge;
        next[first as usize ^ 1] = core::mem::replace(&mut next[edge as usize ^ 1], first ^ 1);
        first
    }
}
