//! What a small move does to a circle.
//!
//! The moves that near no contact form a cone, whose edges are square to spokes. The region's part of that
//! cone, if it has one, holds such an edge or a side of the region, so only those ways are tried. Along one
//! the circle grows, if only to second order, unless it rolls along a piece.

use alloc::vec::Vec;

use dcel::FaceId;
use predicates::{Line, Point, Rect, Segment, Sign};
use voronoi_segments::Disk;

use crate::region::SideIndex;

/// A direction from the centre of a disk.
#[derive(Clone, Copy)]
pub(super) enum Way {
    Along(Segment),
    /// Straight away from the contact of a face.
    Spoke(FaceId),
    /// Square to that: to its left if the sign is positive.
    Tangent(FaceId, Sign),
}

fn line(segment: Segment) -> Line {
    Line::through(segment.from, segment.to)
}

impl Way {
    /// Positive if it heads to the left of a line.
    fn across(self, disk: &Disk<'_>, other: Segment) -> Sign {
        match self {
            Self::Along(own) => line(other).turn_to(&line(own)),
            Self::Spoke(face) => disk.spoke_across(face, other),
            Self::Tangent(face, sign) => sign * disk.spoke_along(face, other),
        }
    }

    /// Positive if it heads forwards along a line.
    fn along(self, disk: &Disk<'_>, other: Segment) -> Sign {
        match self {
            Self::Along(own) => line(other).along(&line(own)),
            Self::Spoke(face) => disk.spoke_along(face, other),
            Self::Tangent(face, sign) => -sign * disk.spoke_across(face, other),
        }
    }
}

/// Whether the region, with its border, holds the centre of a disk after each of some `moves`. The first is
/// infinitesimal, and each later one is so beside the one before.
pub(super) fn covers(sides: &SideIndex, disk: &Disk<'_>, moves: &[Way]) -> bool {
    let side_of = |from: Point, to: Point| {
        let line = Segment::new(from, to);
        let shifts = moves.iter().map(|way| way.across(disk, line));
        [disk.side_of(line)]
            .into_iter()
            .chain(shifts)
            .find(|it| !it.is_zero())
            .unwrap_or(Sign::Zero)
    };
    let above = |at: Point| side_of(Point::new(0.0, at.y), Point::new(1.0, at.y));
    let right_of = |at: Point| side_of(Point::new(at.x, 1.0), Point::new(at.x, 0.0));
    let (Rect { min, max }, mut winding) = (disk.center_bounds(), 0);
    for [from, to] in sides.near(Rect { min, max: Point::new(f64::INFINITY, max.y) }) {
        let [start, end] = [from, to].map(above);
        match side_of(from, to) {
            _ if start == end && !start.is_zero() => {}
            Sign::Zero if start != end || !(right_of(from) * right_of(to)).is_positive() => {
                return true;
            }
            Sign::Positive if !start.is_negative() && end.is_negative() => winding += 1,
            Sign::Negative if start.is_negative() && !end.is_negative() => winding -= 1,
            _ => {}
        }
    }
    winding > 0
}

pub(super) struct Outlook {
    /// Whether some move within the region enlarges the circle.
    pub(super) rises: bool,
    /// Whether none would, even beyond the region.
    pub(super) is_surrounded: bool,
    /// The faces in which it can roll, within the region, to a lesser place; and to a greater one.
    pub(super) level_back: Vec<FaceId>,
    pub(super) level_on: Vec<FaceId>,
}

impl Outlook {
    /// With no `sides`, the region is the whole plane.
    pub(super) fn new(disk: &Disk<'_>, sides: Option<&SideIndex>) -> Self {
        let mut outlook = Self {
            rises: false,
            is_surrounded: true,
            level_back: Vec::new(),
            level_on: Vec::new(),
        };
        let faces = disk.faces();
        for (place, &face) in faces.iter().enumerate() {
            // Of many contacts, it is a neighbour that is in the way.
            let near = [place + 1, place + faces.len() - 1].map(|other| faces[other % faces.len()]);
            for sign in [Sign::Positive, Sign::Negative] {
                let slope = |other: FaceId| sign * disk.turn(face, other);
                if !near.iter().any(|&other| slope(other).is_negative()) {
                    outlook.look(disk, Way::Tangent(face, sign), &slope, sides);
                }
            }
        }
        for [a, b] in sides.into_iter().flat_map(|sides| sides.near(disk.center_bounds())) {
            for side in [Segment::new(a, b), Segment::new(b, a)] {
                outlook.look(disk, Way::Along(side), &|face| disk.spoke_along(face, side), sides);
            }
        }
        outlook
    }

    /// Tries one way, along which the distance to the contact of each face has some `slope`.
    fn look(
        &mut self,
        disk: &Disk<'_>,
        way: Way,
        slope: &dyn Fn(FaceId) -> Sign,
        sides: Option<&SideIndex>,
    ) {
        let mut rolls = Vec::new();
        for &face in disk.faces() {
            match slope(face) {
                Sign::Negative => return,
                Sign::Positive => {}
                Sign::Zero => {
                    let both =
                        [true, false].into_iter().filter_map(|to_left| disk.roll(face, to_left));
                    rolls.extend(
                        both.filter(|&it| way.along(disk, it).is_positive()).map(|it| (face, it)),
                    );
                }
            }
        }
        let leads_inside = |moves: &[Way]| sides.is_none_or(|sides| covers(sides, disk, moves));
        self.is_surrounded &= rolls.len() > 1;
        if !leads_inside(&[way]) {
            return;
        }
        match rolls[..] {
            [] => self.rises = true,
            // Only the border can keep it on a single piece.
            [(face, _)] => self.rises |= leads_inside(&[way, Way::Spoke(face)]),
            _ => {}
        }
        for (face, Segment { from, to }) in rolls {
            if from.compare_xy(to).is_lt() { &mut self.level_on } else { &mut self.level_back }
                .push(face);
        }
    }
}
