//! Splits segments where they cross, overlap or end on each other, so that they meet only at their ends.
//!
//! Nothing is rounded. A crossing is held as its two lines, and a piece keeps the line of its parent,
//! so the degree of the predicates does not grow.

mod cover;

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Stop, compare_sides, sweep};
use predicates::{Point, orient};

use crate::elements::Piece;
use crate::geometry::Carrier;
use crate::lists::Lists;
use crate::shapes::{MOST_ELEMENTS, NONE, ShapeError, Shapes};

/// The plane graph of some shapes. Nodes and pieces are in the order of the sweep: by x, then y.
pub(crate) struct Arrangement {
    /// Correctly rounded.
    pub(crate) nodes: Vec<Point>,
    /// The nodes that are no end of a segment, with two lines through each. The second turns left from the first.
    pub(crate) crossings: Vec<(u32, [Carrier; 2])>,
    /// Each runs from its lesser node to its greater.
    pub(crate) pieces: Vec<Piece>,
    /// The members of the shapes that each piece is a part of.
    pub(crate) members: Lists,
    /// Each member that has no length, after its node.
    pub(crate) points: Vec<(u32, u32)>,
    /// The piece that is next below each piece, just after its start.
    pub(crate) below_piece: Vec<u32>,
    /// The piece that is next below each node.
    pub(crate) below_node: Vec<u32>,
}

/// The distinct segments, sorted for the sweep.
struct Sides {
    ends: Vec<[Point; 2]>,
    members: Lists,
}

impl Sides {
    fn of(shapes: &Shapes) -> Self {
        let forwards = shapes.members.iter().map(|member| {
            // Adding zero makes the two zeros one.
            let [from, to] = member.segment.ends().map(|end| Point::new(end.x + 0.0, end.y + 0.0));
            if from.compare_xy(to).is_le() { [from, to] } else { [to, from] }
        });
        let mut sorted: Vec<([Point; 2], u32)> = forwards.zip(0..).collect();
        sorted.sort_unstable_by(|a, b| compare_sides(a.0, b.0).then(a.1.cmp(&b.1)));
        let mut sides = Self { ends: Vec::with_capacity(sorted.len()), members: Lists::new() };
        for same in sorted.chunk_by(|a, b| a.0 == b.0) {
            sides.ends.push(same[0].0);
            sides.members.push(same.iter().map(|side| side.1));
        }
        sides
    }
}

impl Arrangement {
    /// O((n + k) log n), where k counts the pieces of each segment.
    pub(crate) fn new(shapes: &Shapes) -> Result<Self, ShapeError> {
        shapes.check()?;
        let sides = Sides::of(shapes);
        let mut graph = Self {
            nodes: Vec::with_capacity(sides.ends.len()),
            crossings: Vec::new(),
            pieces: Vec::with_capacity(sides.ends.len()),
            members: Lists::new(),
            points: Vec::new(),
            below_piece: Vec::with_capacity(sides.ends.len()),
            below_node: Vec::with_capacity(sides.ends.len()),
        };
        let (mut current, mut count) = (vec![NONE; sides.ends.len()], 0);
        sweep(&sides.ends, &mut |stop| {
            count += 1 + stop.leaving.len();
            if count < MOST_ELEMENTS {
                graph.add_node(&stop, &sides, &mut current);
            }
        });
        if count < MOST_ELEMENTS { Ok(graph) } else { Err(ShapeError::TooMany { count }) }
    }

    /// `current` has the latest piece of each side.
    fn add_node(&mut self, stop: &Stop<'_>, sides: &Sides, current: &mut [u32]) {
        let (node, ends) = (self.nodes.len() as u32, |side: u32| sides.ends[side as usize]);
        self.nodes.push(stop.at);
        if let (true, &[lowest, .., highest]) = (stop.is_crossing, stop.arriving) {
            self.crossings.push((node, [highest, lowest].map(|side| Carrier::new(ends(side)))));
        }
        for &side in stop.arriving {
            self.pieces[current[side as usize] as usize].ends[1] = node;
        }
        if let Some(side) = stop.starting.clone().next().filter(|&side| ends(side)[1] == stop.at) {
            self.points.extend(sides.members.get(side).iter().map(|&member| (node, member)));
        }
        let mut below = stop.below.map_or(NONE, |side| current[side as usize]);
        self.below_node.push(below);
        let overlap = |&a: &u32, &b: &u32| orient(ends(a)[0], ends(a)[1], ends(b)[1]).is_zero();
        for same in stop.leaving.chunk_by(overlap) {
            self.below_piece.push(below);
            below = self.pieces.len() as u32;
            self.pieces.push(Piece { ends: [node, NONE], carrier: Carrier::new(ends(same[0])) });
            self.members.push(same.iter().flat_map(|&side| sides.members.get(side)).copied());
            same.iter().for_each(|&side| current[side as usize] = below);
        }
    }
}
