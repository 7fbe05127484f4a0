//! What the faces belong to: nodes, and the two sides of each open piece between two nodes.
//!
//! A segment is its two ends and its interior. That makes every face simply connected, and settles the
//! tie behind a shared corner: the ground there belongs to the corner.

use alloc::vec::Vec;

use dcel::Triangulation;
use predicates::Point;

use crate::geometry::{Carrier, Contact, Heading, Place};

/// A node, or one side of a piece. It is also a corner of the Delaunay graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Element(pub(crate) u32);

impl Element {
    pub(crate) const INFINITY: Self = Self(Triangulation::INFINITY);

    #[inline(always)]
    pub(crate) fn node(node: u32) -> Self {
        Self(node << 1)
    }

    /// The left side of a piece, or its right.
    #[inline(always)]
    pub(crate) fn side(piece: u32, is_right: bool) -> Self {
        Self(piece << 2 | u32::from(is_right) << 1 | 1)
    }

    #[inline(always)]
    pub(crate) fn as_node(self) -> Option<u32> {
        (self.0 & 1 == 0).then_some(self.0 >> 1)
    }

    #[inline(always)]
    pub(crate) fn as_piece(self) -> Option<u32> {
        (self.0 & 1 == 1 && self != Self::INFINITY).then_some(self.0 >> 2)
    }

    #[inline(always)]
    pub(crate) fn is_right(self) -> bool {
        self.0 & 2 != 0
    }
}

/// A stretch of a segment, with no node inside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub(crate) ends: [u32; 2],
    /// The whole segment, directed as the ends are.
    pub(crate) carrier: Carrier,
}

/// The geometry of the nodes and the pieces.
#[derive(Clone, Debug)]
pub(crate) struct Elements {
    /// Correctly rounded.
    pub(crate) nodes: Vec<Point>,
    /// Where the lines of each node are among the `crossings`. It is empty if doubles hold all the nodes.
    pub(crate) crossing_of: Vec<u32>,
    pub(crate) crossings: Vec<[Carrier; 2]>,
    pub(crate) pieces: Vec<Piece>,
}

impl Elements {
    #[inline(always)]
    pub(crate) fn place(&self, node: u32) -> Place<'_> {
        let crossing = self.crossing_of.get(node as usize);
        Place {
            at: self.nodes[node as usize],
            crossing: crossing.and_then(|&index| self.crossings.get(index as usize)),
        }
    }

    /// The piece of a side, directed so that the side is on its left.
    #[inline(always)]
    pub(crate) fn directed(&self, side: Element) -> Option<Piece> {
        let piece @ Piece { ends: [from, to], carrier } = self.pieces[side.as_piece()? as usize];
        Some(if side.is_right() {
            Piece { ends: [to, from], carrier: carrier.reversed() }
        } else {
            piece
        })
    }

    /// The element must be finite.
    #[inline(always)]
    pub(crate) fn contact(&self, element: Element) -> Contact<'_> {
        match self.directed(element) {
            Some(piece) => Contact::Line(piece.carrier),
            None => Contact::Point(self.place(element.0 >> 1)),
        }
    }

    /// Whether `node` is a node, and an end of the piece of `side`.
    #[inline(always)]
    pub(crate) fn is_end(&self, node: Element, side: Element) -> bool {
        match (node.as_node(), side.as_piece()) {
            (Some(node), Some(piece)) => self.pieces[piece as usize].ends.contains(&node),
            _ => false,
        }
    }

    /// Whether one is an end of the other, so that their edge is the perpendicular there.
    #[inline(always)]
    pub(crate) fn are_incident(&self, a: Element, b: Element) -> bool {
        self.is_end(a, b) || self.is_end(b, a)
    }
}

/// What an edge runs along. Each is directed as the half-edge is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Course<'a> {
    /// A piece, between its two sides.
    Piece(Piece),
    /// The perpendicular on the left of a line, at a node of it. The edge leaves the node, or comes to it.
    Perpendicular { foot: Place<'a>, line: Carrier, leaves: bool },
    /// The bisector of the points on its left and on its right.
    Points([Place<'a>; 2]),
    /// The bisector of the lines on its left and on its right.
    Lines([Carrier; 2]),
    /// A parabola, in the direction of its directrix or against it.
    Parabola { focus: Place<'a>, directrix: Carrier, is_forwards: bool },
}

impl Elements {
    /// The course of the half-edge that has these finite elements on its left and on its right.
    pub(crate) fn course(&self, [left, right]: [Element; 2]) -> Course<'_> {
        let place = |node: Element| self.place(node.0 >> 1);
        let beside = |node: Element, Piece { ends, carrier }: Piece, is_left: bool| {
            match ends.iter().position(|&end| Element::node(end) == node) {
                // A face is walked counter-clockwise, so it leaves its piece at the far end.
                Some(end) => Course::Perpendicular {
                    foot: place(node),
                    line: carrier,
                    leaves: (end == 1) == is_left,
                },
                None => Course::Parabola {
                    focus: place(node),
                    directrix: carrier,
                    is_forwards: !is_left,
                },
            }
        };
        match [left, right].map(|side| self.directed(side)) {
            [None, None] => Course::Points([place(left), place(right)]),
            [Some(piece), None] => beside(right, piece, true),
            [None, Some(piece)] => beside(left, piece, false),
            [Some(piece), _] if left.as_piece() == right.as_piece() => Course::Piece(piece),
            [Some(a), Some(b)] => {
                let shared = a.ends.into_iter().find(|end| b.ends.contains(end));
                match shared.filter(|_| a.carrier.turn_to(b.carrier).is_zero()) {
                    Some(node) => beside(Element::node(node), a, true),
                    None => Course::Lines([a.carrier, b.carrier]),
                }
            }
        }
    }
}

impl<'a> Course<'a> {
    /// A direction in which the edge moves on all the time.
    pub(crate) fn heading(self) -> Heading<'a> {
        let directed =
            |line: Carrier, is_forwards| if is_forwards { line } else { line.reversed() };
        match self {
            Self::Piece(piece) => Heading::Along(piece.carrier),
            Self::Perpendicular { line, leaves, .. } => Heading::Across(directed(line, leaves)),
            Self::Points(chord) => Heading::AcrossChord(chord),
            Self::Lines([_, right]) => Heading::Along(right),
            Self::Parabola { directrix, is_forwards, .. } => {
                Heading::Along(directed(directrix, is_forwards))
            }
        }
    }
}
