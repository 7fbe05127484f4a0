//! Pieces: the points and lines that the distance to the farthest segment is measured from.
//!
//! The geometry sees only pieces, never whole segments, so segments that share an end or overlap
//! need no two-dimensional bisector. Owners are labels.

use alloc::vec::Vec;

use predicates::tangent::{HalfPlane, Site};
use predicates::{Point, Segment};

use crate::{Arc, Direction, GaussianMap};

/// Stands for a missing index.
pub(crate) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// An end of a segment. `before` is the piece of the arc before, which may be the same point.
    Point { before: u32 },
    /// One side of a line, where the disk is round.
    Line,
    /// A bounding line, which a side of a square disk touches. It starts a quadrant.
    Axis { quadrant: u8 },
    /// One side of a line that a corner of a square disk touches.
    Slant { quadrant: u8 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) form: Form,
    /// For a line, its normal towards its face. For a point, the start of its arc.
    pub(crate) normal: Direction,
    /// The owner, starting at the point, or on the line.
    pub(crate) segment: Segment,
    pub(crate) site: u32,
}

impl Piece {
    /// The point, or a point of the line.
    #[inline]
    pub(crate) fn anchor(&self) -> Point {
        self.segment.from
    }

    #[inline]
    pub(crate) fn is_line(&self) -> bool {
        !matches!(self.form, Form::Point { .. })
    }

    #[inline(always)]
    pub(crate) fn half_plane(&self) -> HalfPlane {
        self.normal.ahead_of(self.anchor())
    }

    #[inline(always)]
    pub(crate) fn to_site(self) -> Site {
        if self.is_line() { Site::Line(self.half_plane()) } else { Site::Point(self.anchor()) }
    }

    #[inline]
    pub(crate) fn holds(&self, point: Point) -> bool {
        if self.is_line() {
            self.normal.rise(self.anchor(), point).is_zero()
        } else {
            self.anchor() == point
        }
    }

    pub(crate) fn faces_away_from(&self, other: &Self) -> bool {
        self.is_line() && other.is_line() && self.normal == other.normal.opposite()
    }

    pub(crate) fn of_arc(arc: &Arc, form: Form) -> Self {
        Self { form, normal: arc.start(), segment: arc.segment(), site: arc.site() as u32 }
    }
}

/// The point of each arc, and after it the line of the hull segment that follows, if one does.
/// A line takes the owner of the point before it, which always covers it.
pub(crate) fn ring(map: &GaussianMap) -> Vec<Piece> {
    let arcs = map.arcs();
    let (mut pieces, mut before) = (Vec::with_capacity(2 * arcs.len()), NONE);
    for (arc, next) in arcs.iter().zip(arcs.iter().cycle().skip(1)) {
        pieces.push(Piece::of_arc(arc, Form::Point { before }));
        before = pieces.len() as u32 - 1;
        if next.follows_segment(arc) {
            pieces.push(Piece { normal: next.start(), ..Piece::of_arc(arc, Form::Line) });
        }
    }
    pieces[0].form = Form::Point { before };
    pieces
}

/// If two pieces touch every common circle in one and the same point, so that their bisector is a
/// ray from that point: the piece that is the point, and the piece whose normal the ray follows.
#[inline]
pub(crate) fn shared_foot(pieces: &[Piece], [a, b]: [u32; 2]) -> Option<[u32; 2]> {
    let (first, second) = (&pieces[a as usize], &pieces[b as usize]);
    match (first.is_line(), second.is_line()) {
        (false, false) => (second.form == Form::Point { before: a }
            && first.anchor() == second.anchor())
        .then_some([b, b]),
        (false, true) => second.holds(first.anchor()).then_some([a, b]),
        (true, false) => first.holds(second.anchor()).then_some([b, a]),
        (true, true) => None,
    }
}

/// The face of each piece, and the owner of each face. A face is a run of one owner.
pub(crate) fn faces(pieces: &[Piece]) -> (Vec<u32>, Vec<u32>) {
    let (mut faces, mut owners) = (Vec::with_capacity(pieces.len()), Vec::new());
    for run in pieces.chunk_by(|a, b| a.site == b.site) {
        let wraps = faces.len() + run.len() == pieces.len() && owners.first() == Some(&run[0].site);
        faces.extend(run.iter().map(|_| if wraps { 0 } else { owners.len() as u32 }));
        owners.extend((!wraps).then_some(run[0].site));
    }
    (faces, owners)
}
