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

/// A branch stays if it reaches this many radii from the centre of its junction, which is one local width
/// beyond the circle. That of a corner does if the corner is sharper than 39°.
const RADII: f64 = 3.0;

/// A trunk that is shorter than this share of the radius is no more than rounding has made it.
const LEAST_TRUNK: f64 = 0.01;

impl MedialAxis {
    /// The centre line: one line for a road or a river, three for a junction, a loop for a ring road.
    /// Each runs from its leftmost end, and curves are flattened to within `tolerance`. O(n log n).
    ///
    /// A branch is dropped unless it reaches beyond the inscribed circle at its junction by that circle's
    /// diameter, or by `prune` if that is given. With 0 the whole axis stays. A cycle is never cut, and each
    /// part that has area keeps a line: that of a square or a disk is as long as its radius.
    #[doc(alias("centre line", "center line", "pruned medial axis"))]
    pub fn centerline(&self, prune: Option<f64>, tolerance: f64) -> Vec<Vec<Point>> {
        let mut graph = Graph::of(self, tolerance);
        let is_spur = |reach: f64, radius: f64| match prune {
            Some(length) => (reach - radius).max(0.0) < length,
            None => reach < RADII * radius,
        };
        graph.drop_spurs(&is_spur);
        // By default a tip gives way for as long as the circles grow faster than in a corner that would stay.
        let mut lines = match prune {
            Some(_) => graph.cut_back_tips(0.0, &is_spur),
            None => graph.cut_back_tips(1.0 / RADII, &|_, _| true),
        };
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

/// Whether a branch of some reach is a spur, at a junction of some radius.
type SpurTest<'a> = &'a dyn Fn(f64, f64) -> bool;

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

    fn kept(&self, node: u32) -> impl Iterator<Item = u32> {
        self.leaving.get(node).iter().copied().filter(|&half| self.arcs[half as usize / 2].is_kept)
    }

    /// Removes the arcs of the trees, and gives each with its reach, as a half-edge towards the middle.
    /// The shorter come first.
    fn burn(&mut self) -> Vec<(u32, f64)> {
        let mut degrees =
            Vec::from_iter((0..self.radii.len() as u32).map(|it| self.kept(it).count()));
        // Lengths are in the order of their bits.
        let fuse = |graph: &Self, node: u32, reach: f64| {
            let half = graph.kept(node).next()?;
            Some(Reverse(((reach + graph.arcs[half as usize / 2].length).to_bits(), half)))
        };
        let leaves = (0..).zip(&degrees).filter(|(_, degree)| **degree == 1);
        let mut fuses: BinaryHeap<_> =
            leaves.filter_map(|(node, _)| fuse(self, node, 0.0)).collect();
        let mut burnt = Vec::new();
        while let Some(Reverse((reach, half))) = fuses.pop() {
            if core::mem::take(&mut self.arc(half).is_kept) {
                let (reach, parent) = (f64::from_bits(reach), self.destination(half));
                burnt.push((half, reach));
                degrees[parent as usize] -= 1;
                fuses.extend(
                    (degrees[parent as usize] == 1).then(|| fuse(self, parent, reach)).flatten(),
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
        for &(half, reach) in burnt.iter().rev() {
            let parent = self.destination(half) as usize;
            let stays =
                needs[parent].is_some_and(|it| it > 0 || !is_spur(reach, self.radii[parent]));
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
    /// those that are `within` reach. Returns a short line for each part of which too little would be left.
    fn cut_back_tips(&mut self, slope: f64, within: SpurTest<'_>) -> Vec<Vec<Point>> {
        let (mut dropped, mut lines) = (Vec::new(), Vec::new());
        let is_tip = |node: u32| self.leaving.get(node).len() == 1;
        // How many half-edges go, their length, and the radius after them.
        let cut = |chain: &[u32]| {
            let (mut best, mut reach) = ((0, 0.0, 0.0), 0.0);
            for (count, &half) in (1..).zip(chain) {
                reach += self.arcs[half as usize / 2].length;
                let radius = self.radii[self.destination(half) as usize];
                if within(reach, radius) && radius - slope * reach > best.2 - slope * best.1 {
                    best = (count, reach, radius);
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
                    lines.push(stretch(&path, start - radius / 2.0, start + radius / 2.0));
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

/// The part of a path between two distances from its start.
fn stretch(path: &[Point], from: f64, to: f64) -> Vec<Point> {
    let (mut part, mut start) = (Vec::new(), 0.0);
    for ends in path.windows(2) {
        let (a, b, length) = (ends[0], ends[1], ends[0].distance(ends[1]));
        let at = |distance: f64| match (distance - start) / length {
            share if share >= 1.0 => b,
            share if share > 0.0 => {
                Point::new(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y))
            }
            _ => a,
        };
        if start < to && from < start + length {
            part.extend([at(from), at(to)]);
        }
        start += length;
    }
    part
}
