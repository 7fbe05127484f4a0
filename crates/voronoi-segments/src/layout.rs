//! From the order of the sweep to that of a Hilbert curve, which keeps neighbours near in memory.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, orient};
use voronoi_general::kernel::hilbert_order;

use crate::arrangement::Arrangement;
use crate::elements::{Element, Elements, Piece};
use crate::geometry::Carrier;
use crate::lists::Lists;
use crate::shapes::{NONE, ShapeError, Shapes};

/// The elements of a diagram, and the sites that they belong to.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    pub(crate) elements: Elements,
    /// The sites that hold each node, in no order and with repeats.
    node_sites: Lists,
    piece_sites: Lists,
    /// The lowest site that is solid just below each node.
    pub(crate) solid_at_node: Vec<u32>,
    /// The same on the left and on the right of each piece.
    pub(crate) solid_at_piece: Vec<[u32; 2]>,
}

impl Layout {
    /// The layout, and its nodes by x, then y. It leaves out the borders between polygons of the bounds.
    pub(crate) fn new(graph: Arrangement, shapes: &Shapes) -> Result<(Self, Vec<u32>), ShapeError> {
        let grounds = graph.grounds(shapes);
        let above = |piece: u32| grounds[(piece as usize).min(graph.pieces.len())];
        let beside = |piece: u32| [above(piece), above(graph.below_piece[piece as usize])];
        let is_of_bounds = |member: u32| {
            let ring = shapes.rings.get(shapes.members[member as usize].ring as usize);
            shapes.outside.is_some()
                && ring.is_some_and(|it| shapes.parts[it.part as usize].is_none())
        };
        let site = |member: u32| shapes.members[member as usize].site;
        let sites_of = |piece: u32| {
            let is_inner = beside(piece).iter().all(|ground| ground.is_in_bounds);
            let members = graph.members.get(piece).iter().copied();
            members.filter(move |&member| !(is_inner && is_of_bounds(member))).map(site)
        };
        let pieces = (0..graph.pieces.len() as u32).filter(|&it| sites_of(it).next().is_some());
        let points = graph.points.iter().filter(|point| !is_of_bounds(point.1));
        let ends = |piece: u32| graph.pieces[piece as usize].ends;

        let mut numbers = vec![NONE; graph.nodes.len()];
        let used = pieces.clone().flat_map(ends).chain(points.clone().map(|point| point.0));
        used.for_each(|node| numbers[node as usize] = 0);
        let mut nodes = hilbert_order(&graph.nodes).map_err(|_| ShapeError::Empty)?;
        nodes.retain(|&node| numbers[node as usize] != NONE);
        (0..).zip(&nodes).for_each(|(number, &node)| numbers[node as usize] = number);
        let number = |node: u32| numbers[node as usize];
        let pieces = pieces.map(|piece| (number(ends(piece)[0]), piece));
        let pieces = Lists::of_pairs(nodes.len(), pieces).into_items();

        let mut elements = Elements {
            nodes: nodes.iter().map(|&node| graph.nodes[node as usize]).collect(),
            crossing_of: Vec::new(),
            crossings: Vec::new(),
            pieces: (pieces.iter().map(|&piece| graph.pieces[piece as usize]))
                .map(|piece| Piece { ends: piece.ends.map(number), ..piece })
                .collect(),
        };
        for &(node, lines) in &graph.crossings {
            if number(node) != NONE && !is_on_both(graph.nodes[node as usize], lines) {
                elements.crossing_of.resize(nodes.len(), NONE);
                elements.crossing_of[number(node) as usize] = elements.crossings.len() as u32;
                elements.crossings.push(lines);
            }
        }
        let mut piece_sites = Lists::new();
        pieces.iter().for_each(|&piece| piece_sites.push(sites_of(piece)));
        let at_ends = (0..).zip(&elements.pieces).flat_map(|(index, piece)| {
            piece_sites.get(index).iter().flat_map(|&site| piece.ends.map(|end| (end, site)))
        });
        let alone = points.map(|&(node, member)| (number(node), site(member)));
        let layout = Self {
            node_sites: Lists::of_pairs(nodes.len(), at_ends.chain(alone)),
            solid_at_node: nodes
                .iter()
                .map(|&it| above(graph.below_node[it as usize]).solid)
                .collect(),
            solid_at_piece: pieces.iter().map(|&piece| beside(piece).map(|it| it.solid)).collect(),
            piece_sites,
            elements,
        };
        numbers.retain(|&number| number != NONE);
        if numbers.is_empty() { Err(ShapeError::Empty) } else { Ok((layout, numbers)) }
    }

    /// The sites that hold an element, in no order and with repeats. There is at least one.
    pub(crate) fn sites(&self, element: Element) -> &[u32] {
        match element.as_piece() {
            Some(piece) => self.piece_sites.get(piece),
            None => self.node_sites.get(element.0 >> 1),
        }
    }
}

/// Whether doubles hold a crossing, as on a grid they do. It then costs no more than an end.
fn is_on_both(rounded: Point, lines: [Carrier; 2]) -> bool {
    lines.iter().all(|line| orient(line.from, line.to, rounded).is_zero())
}
