//! Reads the Delaunay graph as a subdivision that depends on the input alone.
//!
//! Each piece becomes an edge between the faces of its two sides, and each node with pieces a vertex. Edges of
//! no length are contracted, and a node whose face has no area gets none.
//!
//! ```text
//!           :  left             left  :  left            node  :  left
//!      node o--------         --------o--------       - - - - -o--------
//!           :  right           right  :  right            left | `.  right
//!                                                              |   `.
//!        a free end           a straight corner               a corner
//! ```

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Dcel, Successors, Triangulation, VertexId};

use super::graph::Graph;
use crate::circle::Ball;
use crate::diagram::{Face, Vertex};
use crate::elements::Element;
use crate::layout::Layout;
use crate::lists::Lists;
use crate::shapes::{INSIDE, NONE};

/// The half-edge of a side that is still to be looked at.
const OPEN: u32 = NONE - 1;

/// That of a side whose two triangles have the same circle. One that is dropped has [`NONE`].
const TIED: u32 = NONE - 2;

/// Piece p has the half-edges 2 p and 2 p + 1.
struct Assembly<'a> {
    graph: Graph<'a>,
    /// The half-edge that leaves a triangle through each side.
    halves: Vec<u32>,
    /// The element on the left of each half-edge.
    lefts: Vec<Element>,
    /// For each half-edge that leaves a vertex, a triangle of that; or after all of those, its node.
    origins: Vec<u32>,
    successors: Successors,
    /// The triangles that belong to a vertex already.
    is_placed: Vec<bool>,
    /// What is solid in the face of each node, or `None` if it has no face.
    node_faces: Vec<Option<u32>>,
}

pub(super) fn assemble(graph: Graph<'_>, layout: &Layout) -> (Dcel, Vec<Face>, Vec<Vertex>) {
    let (count, pieces) = (graph.mesh.triangle_count(), layout.elements.pieces.len() as u32);
    let mut assembly = Assembly {
        halves: vec![OPEN; 3 * count],
        lefts: Vec::with_capacity(3 * count + 6 * pieces as usize),
        origins: Vec::new(),
        successors: Successors::default(),
        is_placed: vec![false; count],
        node_faces: layout.solid_at_node.iter().map(|&solid| Some(solid)).collect(),
        graph,
    };
    for piece in 0..pieces {
        assembly.add_edge([false, true].map(|is_right| Element::side(piece, is_right)));
    }
    let mut stars = Lists::new();
    let (mut spokes, mut leaving) = (Vec::new(), Vec::new());
    for node in 0..layout.elements.nodes.len() as u32 {
        assembly.find_spokes(node, &mut spokes);
        assembly.open_node(node, &spokes, layout, &mut leaving);
        stars.push(leaving.drain(..));
    }
    assembly.add_other_edges();

    assembly.successors.next = vec![NONE; assembly.lefts.len()];
    assembly.origins = vec![NONE; assembly.lefts.len()];
    for node in 0..layout.elements.nodes.len() as u32 {
        assembly.add_vertex(stars.get(node), count as u32 + node);
    }
    assembly.add_round_vertices();
    assembly.add_rays();
    assembly.finish(layout)
}

impl Assembly<'_> {
    /// Returns the half-edge that has the first element on its left.
    fn add_edge(&mut self, sides: [Element; 2]) -> u32 {
        self.lefts.extend(sides);
        self.lefts.len() as u32 - 2
    }

    fn add_vertex(&mut self, leaving: &[u32], origin: u32) {
        self.successors.join(leaving);
        leaving.iter().for_each(|&half| self.origins[half as usize] = origin);
    }

    fn ends(&self, side: u32) -> [Element; 2] {
        let [tail, head, _] = self.graph.mesh.corners(side);
        [Element(tail), Element(head)]
    }

    fn is_ghost(&self, triangle: u32) -> bool {
        self.graph.corners(triangle).contains(&Element::INFINITY)
    }

    /// The sides whose head is a node, counter-clockwise, up to and with one that comes from a piece
    /// of it. There are none if it has no pieces.
    fn find_spokes(&self, node: u32, spokes: &mut Vec<u32>) {
        let first = (!self.halves.is_empty()).then(|| self.graph.spokes[node as usize]);
        let following =
            |&side: &u32| Some(self.graph.next_spoke(side)).filter(|&it| Some(it) != first);
        spokes.clear();
        spokes.extend(core::iter::successors(first, following));
        match spokes.iter().position(|&side| self.is_perpendicular(side)) {
            Some(place) => spokes.rotate_left(place + 1),
            None => spokes.clear(),
        }
    }

    fn is_perpendicular(&self, spoke: u32) -> bool {
        let [tail, head] = self.ends(spoke);
        self.graph.elements.is_end(head, tail)
    }

    /// Makes the edges that leave a node, wedge by wedge between its pieces.
    fn open_node(
        &mut self,
        node: u32,
        mut spokes: &[u32],
        layout: &Layout,
        leaving: &mut Vec<u32>,
    ) {
        let (own, elements) = (Element::node(node), self.graph.elements);
        self.node_faces[node as usize].take_if(|_| !spokes.is_empty());
        while let Some(length) = spokes.iter().position(|&side| self.is_perpendicular(side)) {
            let (wedge, rest) = spokes.split_at(length + 1);
            let (opening, closing) = (Triangulation::next(wedge[0]), wedge[length]);
            let (first, last) = (self.ends(opening)[1], self.ends(closing)[0]);
            let turn = elements.directed(first).zip(elements.directed(last));
            let turn = turn.map(|(a, b)| (a.carrier, b.carrier.reversed()));
            let is_straight = first.as_piece() != last.as_piece()
                && turn.is_some_and(|(a, b)| a.turn_to(b).is_zero());
            (self.halves[opening as usize], self.halves[closing as usize]) = (NONE, NONE);
            // The half-edges of a piece have the numbers of its sides.
            leaving.push(first.0 >> 1);
            if length == 0 {
                // The pieces make less than a straight angle, and their bisector starts here.
                let (side, half) = (Triangulation::previous(closing), self.add_edge([last, first]));
                self.set_halves(side, half, half ^ 1);
                self.is_placed[side as usize / 3] = true;
                leaving.push(half);
            } else if is_straight {
                let half = self.add_edge([first, last]);
                self.halves[opening as usize] = half;
                for &side in &wedge[..length] {
                    let mark = if self.ends(side)[0] == Element::INFINITY { NONE } else { TIED };
                    self.set_halves(side, mark, mark);
                }
                leaving.push(half ^ 1);
            } else {
                let [inwards, back] = [self.add_edge([first, own]), self.add_edge([own, last])];
                (self.halves[opening as usize], self.halves[closing as usize]) = (inwards, back);
                leaving.extend([inwards ^ 1, back ^ 1]);
                let beside = layout.solid_at_piece[first.0 as usize >> 2];
                self.node_faces[node as usize] = Some(beside[usize::from(first.is_right())]);
            }
            spokes = rest;
        }
    }

    fn set_halves(&mut self, side: u32, own: u32, twins: u32) {
        self.halves[side as usize] = own;
        self.halves[self.graph.mesh.twin(side) as usize] = twins;
    }

    fn add_other_edges(&mut self) {
        for side in 0..self.halves.len() as u32 {
            if self.halves[side as usize] != OPEN {
                continue;
            }
            let [right, left] = self.ends(side);
            if left == Element::INFINITY || right == Element::INFINITY {
                self.set_halves(side, NONE, NONE);
            } else if self.has_no_length([left, right], [side / 3, self.graph.mesh.twin(side) / 3])
            {
                self.set_halves(side, TIED, TIED);
            } else {
                let half = self.add_edge([left, right]);
                self.set_halves(side, half, half ^ 1);
            }
        }
    }

    fn has_no_length(&mut self, sides: [Element; 2], [from, to]: [u32; 2]) -> bool {
        if self.is_ghost(from)
            || self.is_ghost(to)
            || self.graph.ball(from).differs_from(self.graph.ball(to))
            || self.graph.fine_ball(from).differs_from(self.graph.fine_ball(to))
        {
            return false;
        }
        let heading = self.graph.elements.course(sides).heading();
        self.graph.circle(from).compare_along(&self.graph.circle(to), heading).is_eq()
    }

    /// Makes a vertex of each group of triangles with one circle, by walking round its outline.
    fn add_round_vertices(&mut self) {
        let mut leaving = Vec::new();
        for triangle in 0..self.is_placed.len() as u32 {
            if self.is_placed[triangle as usize] || self.is_ghost(triangle) {
                continue;
            }
            let mut side = 3 * triangle;
            leaving.clear();
            loop {
                self.is_placed[side as usize / 3] = true;
                match self.halves[side as usize] {
                    TIED => side = self.graph.mesh.twin(side),
                    NONE => {}
                    half => leaving.push(half),
                }
                side = Triangulation::next(side);
                if side == 3 * triangle {
                    break;
                }
            }
            self.add_vertex(&leaving, triangle);
        }
    }

    fn add_rays(&mut self) {
        let mesh = &self.graph.mesh;
        let first =
            (0..self.halves.len() as u32).find(|&side| mesh.apex(side) == Element::INFINITY.0);
        let following = |&side: &u32| {
            let spoke = self.graph.next_spoke(Triangulation::previous(side));
            Some(spoke).filter(|&spoke| Some(spoke) != first)
        };
        let halves =
            core::iter::successors(first, following).map(|side| self.halves[side as usize]);
        self.successors.rays = halves.filter(|&half| half != NONE).map(|half| half ^ 1).collect();
        self.successors.join_rays();
    }

    /// Numbers the faces by their owners.
    fn finish(self, layout: &Layout) -> (Dcel, Vec<Face>, Vec<Vertex>) {
        let Self { lefts, origins, successors, node_faces, mut graph, halves, .. } = self;
        drop(halves);
        let nodes = (0..)
            .zip(&node_faces)
            .filter_map(|(node, solid)| Some((Element::node(node), (*solid)?)));
        let sides = (0..).zip(&layout.solid_at_piece).flat_map(|(piece, &[left, right])| {
            [(Element::side(piece, false), left), (Element::side(piece, true), right)]
        });
        let face = |(element, solid): (Element, u32)| {
            let nearest = || layout.sites(element).iter().copied().min().unwrap_or_default();
            Face {
                owner: if solid < INSIDE { solid } else { nearest() },
                element,
                is_solid: solid != NONE,
            }
        };
        let mut faces: Vec<Face> = nodes.chain(sides).map(face).collect();
        faces.sort_unstable_by_key(|face| u64::from(face.owner) << 32 | u64::from(face.element.0));
        let mut numbers = vec![NONE; 2 * node_faces.len().max(2 * layout.solid_at_piece.len())];
        (0..).zip(&faces).for_each(|(number, face)| numbers[face.element.0 as usize] = number);

        let lefts: Vec<u32> = lefts.into_iter().map(|left| numbers[left.0 as usize]).collect();
        let (dcel, sources) = successors.into_dcel(&lefts, faces.len());
        let triangles = graph.mesh.triangle_count() as u32;
        let vertex = |index| {
            let half = dcel.around(VertexId::from_index(index)).next();
            match half.map_or(NONE, |half| origins[sources[half.index()] as usize]) {
                NONE => Vertex::AT_INFINITY,
                own if own < triangles => {
                    Vertex { corners: graph.corners(own), ball: graph.ball(own) }
                }
                own => {
                    let ball = Ball::at(layout.elements.place(own - triangles));
                    Vertex { corners: [Element::node(own - triangles); 3], ball }
                }
            }
        };
        let vertices = (0..dcel.vertex_capacity()).map(vertex).collect();
        (dcel, faces, vertices)
    }
}
