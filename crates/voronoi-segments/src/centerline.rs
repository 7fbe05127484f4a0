//! The trunk of a medial axis.
//!
//! The axis is burnt from its leaves, at one speed, until only its cycles are left, or the middle of a tree.
//! That gives each branch its *reach*: the way to its farthest tip. At each junction the longest branch goes on
//! as the trunk, and another stays only if it reaches well beyond the circle there. Last, each tip is cut back
//! from the corner that it runs into.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use dcel::Diagram;
use predicates::Point;

use crate::lists::Lists;
use crate::medial::MedialAxis;
use crate::shapes::NONE;
use crate::strips::{offset, unit};

/// A branch stays if it reaches this many radii from the centre of its junction, which is one local width
/// beyond the circle. That of a corner does if the corner is sharper than 39°.
const RADII: f64 = 3.0;

/// An *arm* is this many of its own radii long, or more. A branch also stays if it ends in one that is as
/// long as the radius at its junction, as a river does beside a lake.
const ARM: f64 = 6.0;

/// A trunk that is shorter than this share of the radius is no more than rounding has made it.
const LEAST_TRUNK: f64 = 0.01;

impl MedialAxis {
    /// The centre line: one line for a road or a river, three for a junction, a loop for a ring road.
    /// Each runs from its leftmost end, and curves are flattened to within `tolerance`. O(n log n).
    ///
    /// A branch is dropped unless it reaches beyond the inscribed circle at its junction by that circle's
    /// diameter, or ends in a narrow arm that is as long as its radius. With `prune`, it must reach that far
    /// beyond instead, so with 0 the whole axis stays. A cycle is never cut, and each part that has area keeps
    /// a line: that of a square or a disk runs straight through its middle, and is as long as its radius.
    #[doc(alias("centre line", "center line", "pruned medial axis"))]
    pub fn centerline(&self, prune: Option<f64>, tolerance: f64) -> Vec<Vec<Point>> {
        let mut graph = Graph::of(self, tolerance);
        let is_spur = |Branch { reach, arm }: Branch, radius: f64| match prune {
            Some(length) => (reach - radius).max(0.0) < length,
            None => reach < RADII * radius && arm < radius,
        };
        graph.drop_spurs(&is_spur);
        // By default a tip gives way for as long as the circles grow faster than in a corner that would stay.
        let mut lines =
            graph.cut_back_tips(if prune.is_some() { 0.0 } else { 1.0 / RADII }, &is_spur);
        graph.take_lines(&mut lines);
        lines.iter_mut().for_each(Vec::dedup);
        lines.retain(|line| line.len() > 1);
        let runs_back = |line: &&mut Vec<Point>| line[0].compare_xy(line[line.len() - 1]).is_gt();
        lines.iter_mut().filter(runs_back).for_each(|line| line.reverse());
        lines
    }
}

/// The axis, with a node of its own for each end that is on the border. Half-edge `h` is the arc `h / 2`,
/// backwards if `h` is odd.
struct Graph {
    radii: Vec<f64>,
    /// The node that each half-edge leaves.
    origins: Vec<u32>,
    /// The half-edges that leave each node.
    leaving: Lists,
    arcs: Vec<Arc>,
}

struct Arc {
    path: Vec<Point>,
    length: f64,
    is_kept: bool,
}

/// The way from a tip to some node.
#[derive(Clone, Copy, Default)]
struct Branch {
    reach: f64,
    /// The length of the longest arm at its tip.
    arm: f64,
}

/// Whether a branch is a spur, at a junction of some radius.
type SpurTest<'a> = &'a dyn Fn(Branch, f64) -> bool;

impl Graph {
    fn of(axis: &MedialAxis, tolerance: f64) -> Self {
        let (diagram, dcel) = (axis.diagram(), axis.diagram().dcel());
        let (mut radii, mut origins, mut arcs) = (Vec::new(), Vec::new(), Vec::new());
        let mut nodes = vec![NONE; dcel.vertex_capacity()];
        for (edge, path) in axis.paths(tolerance) {
            for vertex in [dcel.origin(edge), dcel.destination(edge)] {
                if nodes[vertex.index()] == NONE || diagram.is_on_segment(vertex) {
                    nodes[vertex.index()] = radii.len() as u32;
                    radii.push(diagram.circle(vertex).map_or(0.0, |circle| circle.radius));
                }
                origins.push(nodes[vertex.index()]);
            }
            arcs.push(Arc { length: length_of(&path), path, is_kept: true });
        }
        let leaving = Lists::of_pairs(radii.len(), origins.iter().copied().zip(0..));
        Self { radii, origins, leaving, arcs }
    }

    fn arc(&mut self, half: u32) -> &mut Arc {
        &mut self.arcs[half as usize / 2]
    }

    fn destination(&self, half: u32) -> u32 {
        self.origins[half as usize ^ 1]
    }

    /// A branch with one more half-edge.
    fn grown(&self, branch: Branch, half: u32) -> Branch {
        let reach = branch.reach + self.arcs[half as usize / 2].length;
        let is_arm = reach >= ARM * self.radii[self.destination(half) as usize];
        Branch { reach, arm: if is_arm { reach } else { branch.arm } }
    }

    fn kept(&self, node: u32) -> impl Iterator<Item = u32> {
        self.leaving.get(node).iter().copied().filter(|&half| self.arcs[half as usize / 2].is_kept)
    }

    /// Removes the arcs of the trees, and gives each with its longest branch, as a half-edge towards the middle.
    /// The shorter come first.
    fn burn(&mut self) -> Vec<(u32, Branch)> {
        let mut degrees =
            Vec::from_iter((0..self.radii.len() as u32).map(|it| self.kept(it).count()));
        // Lengths are in the order of their bits.
        let fuse = |graph: &Self, node: u32, branch: Branch| {
            let half = graph.kept(node).next()?;
            let Branch { reach, arm } = graph.grown(branch, half);
            Some(Reverse((reach.to_bits(), half, arm.to_bits())))
        };
        let leaves = (0..).zip(&degrees).filter(|(_, degree)| **degree == 1);
        let mut fuses: BinaryHeap<_> =
            leaves.filter_map(|(node, _)| fuse(self, node, Branch::default())).collect();
        let mut burnt = Vec::new();
        while let Some(Reverse((reach, half, arm))) = fuses.pop() {
            if core::mem::take(&mut self.arc(half).is_kept) {
                let branch = Branch { reach: f64::from_bits(reach), arm: f64::from_bits(arm) };
                let parent = self.destination(half);
                burnt.push((half, branch));
                degrees[parent as usize] -= 1;
                fuses.extend(
                    (degrees[parent as usize] == 1).then(|| fuse(self, parent, branch)).flatten(),
                );
            }
        }
        burnt
    }

    fn drop_spurs(&mut self, is_spur: SpurTest<'_>) {
        let burnt = self.burn();
        // How many branches each node still needs for the trunk to go on, or `None` if it is dropped itself.
        let on_cycles = (0..self.radii.len() as u32).map(|node| self.kept(node).next().is_some());
        let mut needs: Vec<Option<u8>> =
            on_cycles.map(|is_on| Some(if is_on { 0 } else { 2 })).collect();
        for &(half, branch) in burnt.iter().rev() {
            let parent = self.destination(half) as usize;
            let stays =
                needs[parent].is_some_and(|it| it > 0 || !is_spur(branch, self.radii[parent]));
            needs[parent] = needs[parent].map(|count| count.saturating_sub(1));
            needs[self.origins[half as usize] as usize] = stays.then_some(1);
            self.arc(half).is_kept = stays;
        }
    }

    /// The half-edges from one on, up to a node that has not just two, or back to the start.
    fn chain(&self, first: u32) -> Vec<u32> {
        let following = |&half: &u32| {
            let mut others = self.kept(self.destination(half)).filter(|&it| it != half ^ 1);
            others.next().filter(|&next| others.next().is_none() && next != first)
        };
        core::iter::successors(Some(first), following).collect()
    }

    /// Ends each branch at the node with the greatest radius, less `slope` times the way from its tip, among
    /// those for which that way is a spur. Returns a short line for each part of which too little would be left.
    fn cut_back_tips(&mut self, slope: f64, is_spur: SpurTest<'_>) -> Vec<Vec<Point>> {
        let (mut dropped, mut lines) = (Vec::new(), Vec::new());
        let is_tip = |node: u32| self.leaving.get(node).len() == 1;
        // How many half-edges go, their length, and the radius after them.
        let cut = |chain: &[u32]| {
            let (mut best, mut branch) = ((0, 0.0, 0.0), Branch::default());
            for (count, &half) in (1..).zip(chain) {
                branch = self.grown(branch, half);
                let radius = self.radii[self.destination(half) as usize];
                if is_spur(branch, radius)
                    && radius - slope * branch.reach > best.2 - slope * best.1
                {
                    best = (count, branch.reach, radius);
                }
            }
            best
        };
        for tip in (0..self.radii.len() as u32).filter(|&node| is_tip(node)) {
            let Some(chain) = self.kept(tip).next().map(|half| self.chain(half)) else { continue };
            let ((count, start, radius), end) =
                (cut(&chain), self.destination(chain[chain.len() - 1]));
            dropped.extend(&chain[..count]);
            if is_tip(end) && tip < end {
                let back = Vec::from_iter(chain.iter().rev().map(|half| half ^ 1));
                let path = self.path(&chain);
                if length_of(&path) - start - cut(&back).1 < LEAST_TRUNK * radius {
                    let middle = self.path(&chain[..count]).pop().unwrap_or(path[0]);
                    let [x, y] = unit(offset(path[0], path[path.len() - 1]));
                    let end = |by: f64| Point::new(middle.x + by * x, middle.y + by * y);
                    lines.push(vec![end(-radius / 2.0), end(radius / 2.0)]);
                    dropped.extend(chain);
                }
            }
        }
        dropped.into_iter().for_each(|half| self.arc(half).is_kept = false);
        lines
    }

    fn path(&self, chain: &[u32]) -> Vec<Point> {
        let mut path = Vec::new();
        for &half in chain {
            let points = &self.arcs[half as usize / 2].path;
            path.pop();
            if half % 2 == 0 { path.extend(points) } else { path.extend(points.iter().rev()) }
        }
        path
    }

    /// The chains between junctions and ends, and then the loops that have neither.
    fn take_lines(&self, lines: &mut Vec<Vec<Point>>) {
        let mut is_taken = vec![false; self.arcs.len()];
        for are_loops in [false, true] {
            let starts =
                (0..self.radii.len() as u32).filter(|&it| are_loops || self.kept(it).count() != 2);
            for first in starts.flat_map(|node| self.kept(node)) {
                if !is_taken[first as usize / 2] {
                    let chain = self.chain(first);
                    chain.iter().for_each(|&half| is_taken[half as usize / 2] = true);
                    lines.push(self.path(&chain));
                }
            }
        }
    }
}

fn length_of(path: &[Point]) -> f64 {
    path.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
}
