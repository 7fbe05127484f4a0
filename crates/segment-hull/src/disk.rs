//! A disk that touches every segment, with its witnesses.

use alloc::vec::Vec;

use predicates::{Circle, Point};

use crate::solve::{Recipe, Solver};
use crate::tree::{Root, Tree};

/// The smallest disk of a metric that touches every segment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TouchingDisk {
    /// The disk. Its radius is 0 if the segments have a point in common. In L∞ it is half the side.
    pub circle: Circle,
    /// If the disk can slide, the ends of the interval of its centres, the lesser in x and y first.
    /// The centre of `circle` is then halfway between them. An end beyond the range of doubles is
    /// infinite, and the centre is then the other end.
    pub centers: Option<[Point; 2]>,
    /// The segments that keep it from shrinking, in rising order: the owners of the faces that meet
    /// at its centre. Of segments that touch it in the same point, only one need be listed.
    pub sites: Vec<usize>,
}

impl TouchingDisk {
    pub(crate) fn new(circle: Circle, centers: Option<[Point; 2]>, mut sites: Vec<usize>) -> Self {
        sites.sort_unstable();
        sites.dedup();
        let centers = centers.map(|[a, b]| if a.compare_xy(b).is_le() { [a, b] } else { [b, a] });
        let center = centers.map_or(circle.center, |[a, b]| match (a.is_finite(), b.is_finite()) {
            (true, true) => a.midpoint(b),
            (true, false) => a,
            (false, _) => b,
        });
        Self { circle: Circle { center, ..circle }, centers, sites }
    }

    pub(crate) fn at_root(solver: &Solver<'_>, tree: &Tree<Recipe>) -> Self {
        let end = |child: u32| solver.round(tree.nodes[child as usize].event).center;
        let centers = (tree.root == Root::Interval).then(|| tree.top().children.map(end));
        let nodes = tree.nodes.iter().zip(tree.representatives());
        let at_root =
            nodes.filter(|&(_, representative)| representative as usize == tree.nodes.len() - 1);
        let sites = at_root
            .flat_map(|(node, _)| node.triple)
            .map(|piece| solver.piece(piece).site as usize);
        Self::new(solver.round(tree.top().event), centers, sites.collect())
    }
}
