//! The farthest segment from a point.
//!
//! From a vertex, the ray straight away from a piece stays in that piece's face. So three rays part
//! the plane into sectors, with one branch of the tree in each. Asking always at the centroid of what
//! is left of the tree comes down to one edge in O(log h) steps.

use alloc::vec;
use alloc::vec::Vec;

use predicates::real::{Question, Real, decide};
use predicates::{AsPoint, Point, Segment, Sign};

use super::SegmentDiagram;
use super::collapse::{Node, Tree};
use super::shrunk::{SHRINK, scaled};
use crate::piece::{Form, NONE, Piece};
use crate::solve::{Recipe, Solver, cross, dot};

/// Answers farthest-segment queries on a [`SegmentDiagram`].
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    diagram: &'a SegmentDiagram,
    first: u32,
    /// For each node, the node to ask next in each of its sectors.
    steps: Vec<[u32; 3]>,
}

impl SegmentDiagram {
    /// Prepares for queries, in O(h log h).
    pub fn locator(&self) -> Locator<'_> {
        let (first, steps) = self.tree.as_ref().map_or((NONE, Vec::new()), centroids);
        Locator { diagram: self, first, steps }
    }
}

impl Locator<'_> {
    /// A segment that no other is farther than, or `None` if the query is not finite.
    ///
    /// In L1, L2 and L∞ it is exact and takes O(log h). In other metrics it compares rounded distances
    /// to the owners of all the faces, in O(h).
    pub fn site(&self, query: impl AsPoint) -> Option<usize> {
        let query = Some(query.to_point()).filter(|query| query.is_finite())?;
        let solver = &self.diagram.solver();
        let Some(tree) = &self.diagram.tree else {
            let factor = if self.diagram.may_overflow(&[query]) { SHRINK } else { 1.0 };
            let distances = solver.pieces.iter().map(|piece| {
                let [from, to] = piece.segment.ends().map(|end| scaled(end, factor));
                (solver.metric.distance(scaled(query, factor), Segment::new(from, to)), piece)
            });
            return distances
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, piece)| piece.site as usize);
        };
        let ([a, b, _], mut next) = (tree.top().triple, self.first);
        let mut pair = [a, b];
        while let Some(node) = tree.nodes.get(next as usize) {
            let sector = decide(&Sector { solver, node, query })?;
            pair = [node.triple[sector], node.triple[(sector + 1) % 3]];
            next = self.steps[next as usize][sector];
        }
        let [a, b] = pair.map(|piece| solver.piece(piece));
        let site = match a.site == b.site {
            true => a.site,
            false => match decide(&DistanceGap { solver, pieces: [a, b], query })? {
                Sign::Positive => a.site,
                Sign::Negative => b.site,
                Sign::Zero => a.site.min(b.site),
            },
        };
        Some(site as usize)
    }
}

/// The centroid decomposition of the nodes below the root: its top, and the steps from each node.
fn centroids(tree: &Tree<Recipe>) -> (u32, Vec<[u32; 3]>) {
    let count = tree.nodes.len() - 1;
    let mut links = vec![[NONE; 3]; count];
    for (index, node) in (0..).zip(&tree.nodes) {
        for (side, child) in node.children.into_iter().enumerate() {
            let is_root = index as usize == count;
            if child != NONE {
                links[child as usize][2] = if is_root { node.children[1 - side] } else { index };
            }
            if !is_root {
                links[index as usize][side] = child;
            }
        }
    }
    let (mut first, mut steps, mut sizes) = (NONE, vec![[NONE; 3]; count], vec![0; count]);
    let mut pending: Vec<(u32, Option<(u32, usize)>)> =
        (count > 0).then_some((0, None)).into_iter().collect();
    let mut part: Vec<[u32; 2]> = Vec::new();
    while let Some((start, asker)) = pending.pop() {
        part.clear();
        part.push([start, NONE]);
        let mut visited = 0;
        while let Some(&[node, from]) = part.get(visited) {
            let onward =
                links[node as usize].into_iter().filter(|&next| next != NONE && next != from);
            part.extend(onward.map(|next| [next, node]));
            (sizes[node as usize], visited) = (1, visited + 1);
        }
        let mut centroid = start;
        for &[node, from] in part.iter().rev() {
            if 2 * sizes[node as usize] > part.len() {
                centroid = node;
                break;
            }
            sizes[from as usize] += sizes[node as usize];
        }
        match asker {
            Some((node, sector)) => steps[node as usize][sector] = centroid,
            None => first = centroid,
        }
        for (sector, next) in
            links[centroid as usize].into_iter().enumerate().filter(|link| link.1 != NONE)
        {
            links[next as usize]
                .iter_mut()
                .filter(|back| **back == centroid)
                .for_each(|back| *back = NONE);
            pending.push((next, Some((centroid, sector))));
        }
    }
    (first, steps)
}

/// Which sector of a node holds the query? Sector i starts at the ray of the node's piece i.
struct Sector<'a> {
    solver: &'a Solver<'a>,
    node: &'a Node<Recipe>,
    query: Point,
}

impl Question for Sector<'_> {
    type Answer = usize;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<usize> {
        let Self { solver, node, query } = self;
        let circle = solver.solve(node.event, number)??;
        let rays = node.triple.map(|piece| solver.piece(piece)).map(|piece| match piece.form {
            Form::Axis { quadrant } => solver.metric.axis(quadrant).map(number),
            Form::Slant { quadrant } => solver.metric.corner(quadrant).map(number),
            Form::Point { .. } if !matches!(node.event, Recipe::At(_)) => {
                solver.spoke(piece.anchor(), &circle, number)
            }
            Form::Point { .. } | Form::Line => piece.normal.vector(number),
        });
        let back = solver.spoke(*query, &circle, number);
        let mut is_past = [false; 3];
        for (is_past, ray) in is_past.iter_mut().zip(rays) {
            *is_past = !cross(back, ray).sign()?.is_negative();
        }
        if let Some(sector) = (0..3).find(|&ray| is_past[ray] && !is_past[(ray + 1) % 3]) {
            return Some(sector);
        }
        // All three rays are on one side of the query, so it is in the sector of half a turn or more.
        // That is the last, which leads to the root, except at the root itself.
        for sector in [2, 0, 1] {
            let (from, to) = (rays[sector], rays[(sector + 1) % 3]);
            let turn = cross(from, to).sign()?;
            if turn.is_negative() || (turn.is_zero() && dot(from, to).sign()?.is_negative()) {
                return Some(sector);
            }
        }
        Some(2)
    }
}

/// Is the owner of the first piece farther from the query than that of the second?
struct DistanceGap<'a> {
    solver: &'a Solver<'a>,
    pieces: [&'a Piece; 2],
    query: Point,
}

impl DistanceGap<'_> {
    /// A fraction that grows with the distance.
    fn measure<T: Real>(&self, piece: &Piece, number: impl Fn(f64) -> T + Copy) -> Option<[T; 2]> {
        let Self { solver, query, .. } = self;
        if solver.metric.is_square() {
            let ([_, _, length], level) = solver.equation(piece, *query, number);
            return Some([-level, -length]);
        }
        let [from, to] = piece.segment.ends();
        let along = solver.offset(from, to, number);
        let [a, b] = [from, to].map(|end| solver.offset(end, *query, number));
        Some(if from == to || !dot(along, a).sign()?.is_positive() {
            [dot(a, a), number(1.0)]
        } else if !dot(along, b).sign()?.is_negative() {
            [dot(b, b), number(1.0)]
        } else {
            [cross(along, a) * cross(along, a), dot(along, along)]
        })
    }
}

impl Question for DistanceGap<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let (a, b) = (self.measure(self.pieces[0], number)?, self.measure(self.pieces[1], number)?);
        cross(a, b).sign()
    }
}
