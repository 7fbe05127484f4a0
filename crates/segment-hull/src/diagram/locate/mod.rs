//! The farthest segment from a point.
//!
//! From a vertex, the ray straight away from a piece stays in that piece's face. So three rays part
//! the plane into sectors, with one branch of the tree in each. Asking always at the centroid of what
//! is left of the tree comes down to one edge in O(log h) steps.

mod questions;

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Diagram, FaceId, Sites};
use predicates::real::{cross, decide, dot};
use predicates::{AsPoint, Point, Segment, Sign};
use voronoi_convex::CentroidTree;

use super::SegmentDiagram;
use super::shrunk::{SHRINK, scaled};
use crate::Direction;
use crate::piece::{self, NONE, Piece};
use crate::solve::{Recipe, Solver};
use crate::tree::Tree;
use questions::{DistanceGap, Sector};

/// Point location in a [`SegmentDiagram`]: which segment is the farthest from a point.
///
/// In L1, L2 and L∞ a query is exact and takes O(log h). In other metrics it compares rounded
/// distances to the owners of all the faces, in O(h). Each gives `None` for a point that is not finite.
#[doc(alias("point location"))]
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    diagram: &'a SegmentDiagram,
    /// Of the nodes below the root.
    centroids: CentroidTree,
    /// The face of each piece.
    faces: Vec<u32>,
}

impl SegmentDiagram {
    /// Prepares for point location, in O(h log h). [`Diagram::locator`] gives the same faces.
    pub fn locator(&self) -> Locator<'_> {
        let centroids = CentroidTree::new(self.tree.as_ref().map_or_else(Vec::new, links));
        Locator { diagram: self, centroids, faces: piece::faces(&self.pieces).0 }
    }
}

impl<'a> Locator<'a> {
    /// The face that holds a point. One on a border goes to one of the faces there.
    pub fn face(&self, query: impl AsPoint) -> Option<FaceId> {
        self.face_at(query.to_point())
    }

    /// The sites of that face, which are just its owner.
    pub fn sites(&self, query: impl AsPoint) -> Option<Sites<'a>> {
        self.face(query).map(|face| self.diagram.sites(face))
    }

    /// A segment that no other is farther than. It is the owner of the [`face`](Self::face), or else
    /// one that is just as far and has a lower index.
    pub fn site(&self, query: impl AsPoint) -> Option<usize> {
        self.site_at(query.to_point())
    }

    fn site_at(&self, query: Point) -> Option<usize> {
        let solver = &self.diagram.solver();
        let pieces @ [a, b] = self.candidates(query)?.map(|piece| solver.piece(piece));
        let site = match a.site == b.site {
            true => a.site,
            false => match decide(&DistanceGap { solver, pieces, query, to_owners: true })? {
                Sign::Positive => a.site,
                Sign::Negative => b.site,
                Sign::Zero => a.site.min(b.site),
            },
        };
        Some(site as usize)
    }

    /// Owners can be equally far over a whole area, so it is their pieces that are compared.
    fn face_at(&self, query: Point) -> Option<FaceId> {
        let (pair, solver) = (self.candidates(query)?, &self.diagram.solver());
        let pieces @ [a, b] = pair.map(|piece| solver.piece(piece));
        let [first, second] = pair.map(|piece| self.faces[piece as usize]);
        let face = if first == second || !is_in_arc(solver, pair[1], query) {
            first
        } else if !is_in_arc(solver, pair[0], query) {
            second
        } else {
            match decide(&DistanceGap { solver, pieces, query, to_owners: false })? {
                Sign::Positive => first,
                Sign::Negative => second,
                Sign::Zero => (a.site, first).min((b.site, second)).1,
            }
        };
        Some(FaceId::from_index(face as usize))
    }

    /// Two pieces, of which one has the query in its face.
    fn candidates(&self, query: Point) -> Option<[u32; 2]> {
        let solver = Some(self.diagram.solver()).filter(|_| query.is_finite())?;
        let Some(tree) = &self.diagram.tree else { return Some([self.farthest_piece(query)?; 2]) };
        let ([a, b, _], mut next) = (tree.top().triple, self.centroids.top());
        let mut pair = [a, b];
        while let Some(index) = next {
            let node = &tree.nodes[index];
            let sector =
                solver.circle(node.event).decide(&Sector { solver: &solver, node, query })?;
            pair = [node.triple[sector], node.triple[(sector + 1) % 3]];
            next = self.centroids.next(index, sector);
        }
        Some(pair)
    }

    /// In plain floats: of the pieces of the farthest owners, the one whose arc is nearest to the
    /// direction in which the distance to its owner grows. Owners with a common end tie over an area.
    fn farthest_piece(&self, query: Point) -> Option<u32> {
        let SegmentDiagram { pieces, metric, .. } = self.diagram;
        let factor = if self.diagram.may_overflow(&[query]) { SHRINK } else { 1.0 };
        let separation = |piece: &Piece| {
            let [from, to] = piece.segment.ends().map(|end| scaled(end, factor));
            metric.separation(scaled(query, factor), Segment::new(from, to))
        };
        let separations: Vec<_> = pieces.iter().map(separation).collect();
        let farthest = separations.iter().map(|&(distance, _)| distance).max_by(f64::total_cmp)?;
        let miss = |index: usize| {
            let (arc, (_, growth @ [x, y])) = (arc_of(pieces, index), separations[index]);
            let [a, b] = arc.map(|end| end.unit());
            let apart = |end: [f64; 2]| libm::atan2(cross(end, growth).abs(), dot(end, growth));
            let is_within = Direction::new(x, y).is_some_and(|growth| holds(arc, growth));
            (if is_within { 0.0 } else { apart(a).min(apart(b)) }, index as u32)
        };
        let tied =
            (0..pieces.len()).filter(|&index| separations[index].0.total_cmp(&farthest).is_eq());
        tied.map(miss).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, index)| index)
    }
}

/// The first and the last direction of a piece. For a line they are the same.
fn arc_of(pieces: &[Piece], index: usize) -> [Direction; 2] {
    [pieces[index].normal, pieces[(index + 1) % pieces.len()].normal]
}

fn holds([start, end]: [Direction; 2], direction: Direction) -> bool {
    if start <= end {
        (start..=end).contains(&direction)
    } else {
        start <= direction || direction <= end
    }
}

/// Whether a piece can be what the distance is measured from. A point can only within its arc.
fn is_in_arc(solver: &Solver<'_>, index: u32, query: Point) -> bool {
    let piece = solver.piece(index);
    piece.is_line()
        || piece.anchor() == query
        || holds(arc_of(solver.pieces, index as usize), Direction::towards(piece.anchor(), query))
}

/// For each node below the root, its neighbour in each sector.
fn links(tree: &Tree<Recipe>) -> Vec<[Option<u32>; 3]> {
    let count = tree.nodes.len() - 1;
    let mut links = vec![[None; 3]; count];
    let some = |node: u32| (node != NONE).then_some(node);
    for (index, node) in (0..).zip(&tree.nodes) {
        for (side, child) in node.children.into_iter().enumerate() {
            let is_root = index as usize == count;
            if child != NONE {
                links[child as usize][2] =
                    some(if is_root { node.children[1 - side] } else { index });
            }
            if !is_root {
                links[index as usize][side] = some(child);
            }
        }
    }
    links
}
