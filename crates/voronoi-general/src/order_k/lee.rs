//! Lee's step from the diagram of order k to that of order k + 1, as in application 2 of Chew's paper.
//!
//! Each face is cut by the nearest diagram of the sites that it lacks, which is a tree on those across
//! its edges. The trees' edges are the new diagram, and the old edges vanish.
//!
//! Ties need no special case. A vertex whose circle has m sites on it has m faces round it, each with
//! a run of those sites. While the runs are shorter than m - 1, the two edges of each face there lack
//! different sites, so one leaf of its tree ends there, and the vertex lives on with degree m.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, Sign, in_circle, prefetch};
use voronoi_convex::Options;
use voronoi_convex::kernel::{Holes, OwnedEdges};

use super::Nearest;

/// The ordinary diagram in the form that the step takes.
pub(super) fn first_order(Nearest { dcel, sites, .. }: &Nearest<'_>) -> OwnedEdges {
    let mut edges = OwnedEdges::default();
    let mut numbers = vec![0; dcel.half_edge_capacity()];
    for (edge, [left, right]) in dcel.edges().filter_map(|edge| Some((edge, dcel.sides(edge)?))) {
        let number = edges.add(sites[left.index()], sites[right.index()]);
        (numbers[edge.index()], numbers[dcel.twin(edge).index()]) = (number, number ^ 1);
    }
    for edge in dcel.edges().flat_map(|edge| [edge, dcel.twin(edge)]) {
        edges.topology.next[numbers[edge.index()] as usize] = numbers[dcel.next(edge).index()];
    }
    edges.topology.rays =
        dcel.outer_boundary().map(|edge| numbers[dcel.previous(edge).index()]).collect();
    edges.topology.join_rays();
    edges
}

/// Scratch space for the steps.
pub(super) struct Stepper<'a> {
    points: &'a [Point],
    holes: Holes,
    /// For each old half-edge: the new one that leaves its end, inside its face, or [`UNSEEN`].
    leaving: Vec<u32>,
    /// New half-edges that end at an old vertex, each with the old half-edge that their face runs on across.
    arriving: Vec<[u32; 2]>,
    waiting: Vec<[u32; 2]>,
    /// For the face at hand: the sites that it lacks, their positions, and the first and last edge of each.
    sites: Vec<u32>,
    rim: Vec<Point>,
    runs: Vec<[u32; 2]>,
    leaves: Vec<u32>,
}

const UNSEEN: u32 = u32::MAX;

impl<'a> Stepper<'a> {
    pub(super) fn new(points: &'a [Point], options: &Options) -> Self {
        let (leaving, arriving, waiting, sites, rim, runs, leaves) = Default::default();
        Self {
            points,
            holes: Holes::new(options),
            leaving,
            arriving,
            waiting,
            sites,
            rim,
            runs,
            leaves,
        }
    }

    /// Fills `new`, which may be a used one, with the next order. The sites must not be collinear.
    pub(super) fn step(&mut self, old: &OwnedEdges, new: &mut OwnedEdges) {
        new.clear();
        self.leaving.clear();
        self.leaving.resize(old.owners.len(), UNSEEN);
        // The unbounded faces go first and in order, so that the new rays are in order too.
        for &ray in &old.topology.rays {
            self.cut_face(old, old.topology.next[ray as usize], true, new);
        }
        for edge in 0..old.owners.len() as u32 {
            if edge % 4096 == 0 {
                self.join_arrivals(new);
            }
            // The sites are scattered in memory, and the edges that follow a later one may be far off.
            if let Some(&site) = old.owners.get(edge as usize + 64) {
                let following = old.topology.next[edge as usize + 64] as usize;
                prefetch(self.points, site as usize);
                prefetch(&old.topology.next, following);
                prefetch(&old.owners, following);
                prefetch(&self.leaving, following);
            }
            if self.leaving[edge as usize] == UNSEEN {
                self.cut_face(old, edge, false, new);
            }
        }
        for [edge, across] in self.arriving.drain(..).chain(self.waiting.drain(..)) {
            new.topology.next[edge as usize] = self.leaving[across as usize ^ 1];
        }
        new.topology.join_rays();
    }

    /// Gives the recent arrivals their successors while both are in the cache. Those that meet a face
    /// that is not cut yet wait until the end.
    fn join_arrivals(&mut self, new: &mut OwnedEdges) {
        let mut early = 0;
        for place in 0..self.arriving.len() {
            let [edge, across] = self.arriving[place];
            let successor = self.leaving[across as usize ^ 1];
            new.topology.next[edge as usize] = successor;
            self.arriving[early] = [edge, across];
            early += usize::from(successor == UNSEEN);
        }
        self.waiting.extend(&self.arriving[..early]);
        self.arriving.clear();
    }

    /// An open face is given by the half-edge that comes in from infinity.
    #[inline]
    fn cut_face(&mut self, old: &OwnedEdges, first: u32, open: bool, new: &mut OwnedEdges) {
        let count = self.list_rim(old, first, open);
        let sites = &self.sites[..count];
        match sites {
            [_] => return,
            [_, _] | [_, _, _] | [_, _, _, _] if !open => self.add_small_tree(count, new),
            _ => {
                self.rim.clear();
                self.rim.extend(sites.iter().map(|&site| self.points[site as usize]));
                new.add_tree(self.holes.fill(&self.rim, open), sites, &mut self.leaves);
            }
        }
        let runs = &self.runs[..count];
        for (run, &leaf) in self.leaves.iter().enumerate() {
            self.leaving[runs[run][1] as usize] = leaf ^ 1;
            self.arriving.push([leaf, runs[if run + 1 == count { 0 } else { run + 1 }][0]]);
        }
    }

    /// Most faces lack at most four sites, whose tree takes one sign or none.
    #[inline]
    fn add_small_tree(&mut self, count: usize, new: &mut OwnedEdges) {
        self.leaves.clear();
        let mut leaf = |from: u32, to: u32| new.add(to, from);
        match self.sites[..count] {
            [a, b] => {
                let edge = leaf(a, b);
                self.leaves.extend([edge, edge ^ 1]);
            }
            [a, b, c] => {
                let leaves = [leaf(a, b), leaf(b, c), leaf(c, a)];
                new.topology.join(&leaves);
                self.leaves.extend(leaves);
            }
            [a, b, c, d] => {
                let [ab, bc, cd, da] = [leaf(a, b), leaf(b, c), leaf(c, d), leaf(d, a)];
                self.leaves.extend([ab, bc, cd, da]);
                let at = |site: u32| self.points[site as usize];
                let (across, first, second) = match in_circle(at(a), at(b), at(c), at(d)) {
                    Sign::Zero => return new.topology.join(&[ab, bc, cd, da]),
                    Sign::Negative => (leaf(c, a), [ab, bc], [cd, da]),
                    Sign::Positive => (leaf(d, b), [bc, cd], [da, ab]),
                };
                new.topology.join(&[first[0], first[1], across]);
                new.topology.join(&[second[0], second[1], across ^ 1]);
            }
            _ => {}
        }
    }

    /// The edges that lack one site are consecutive, so each site is listed once. Returns how many are.
    #[inline]
    fn list_rim(&mut self, old: &OwnedEdges, first: u32, open: bool) -> usize {
        let (next, mut edge) = (&old.topology.next[..], first);
        let (mut count, mut current) = (0, UNSEEN);
        // Where a run ends cannot be predicted, so each edge is written as if it might start one.
        loop {
            if self.sites.len() <= count {
                self.sites.resize(2 * count + 2, 0);
                self.runs.resize(2 * count + 2, [0; 2]);
            }
            self.leaving[edge as usize] = 0;
            let site = old.owners[edge as usize ^ 1];
            (self.sites[count], self.runs[count][0]) = (site, edge);
            count += usize::from(site != current);
            (self.runs[count - 1][1], current) = (edge, site);
            edge = next[edge as usize];
            if edge == first {
                break;
            }
        }
        let wraps = !open & (count > 1) & (self.sites[0] == current);
        self.runs[0][0] = self.runs[if wraps { count - 1 } else { 0 }][0];
        count - usize::from(wraps)
    }
}
