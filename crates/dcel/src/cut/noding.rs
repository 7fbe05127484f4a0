//! Splits sides until they meet only at their ends, and all those are doubles.
//!
//! The first round splits them where they cross, rounded. That bends them a little, so they may cross
//! anew. Later rounds invent no corner: they lead a side through one that is on it or just across it, as
//! the mending of a [`Coverage`](crate::Coverage) does. That gives shorter sides between the same corners,
//! so it ends. Mostly the second round finds nothing.

use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::{Line, Point, in_diametral_circle};

use crate::coverage::nearest_corner;
use crate::{compare_sides, sweep};

/// The owner of a side of the region.
pub(super) const REGION: u32 = u32::MAX;

/// A side of one ring, from left to right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dart {
    ends: [Point; 2],
    pub(super) owner: u32,
    /// How the winding number of its ring changes from below it to above.
    pub(super) step: i32,
}

impl Dart {
    /// `None` if it has no length.
    pub(super) fn new([from, to]: [Point; 2], owner: u32) -> Option<Self> {
        match from.compare_xy(to) {
            Ordering::Less => Some(Self { ends: [from, to], owner, step: 1 }),
            Ordering::Greater => Some(Self { ends: [to, from], owner, step: -1 }),
            Ordering::Equal => None,
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        compare_sides(self.ends, other.ends)
    }
}

/// A side that has a place inside it where another ends or crosses.
#[derive(Clone, Copy, Debug)]
struct Meeting {
    side: u32,
    /// The place, rounded.
    at: Point,
    /// A side that crosses it there, unless the place is a corner.
    crossed_by: Option<u32>,
}

/// The meetings from left to right; and for each side, the one that is next below it just after its start.
fn survey(sides: &[[Point; 2]]) -> (Vec<Meeting>, Vec<Option<u32>>) {
    let (mut meetings, mut below) = (Vec::new(), alloc::vec![None; sides.len()]);
    let line = |side: u32| Line::through(sides[side as usize][0], sides[side as usize][1]);
    sweep(sides, &mut |stop| {
        let mut under = stop.below;
        for &side in stop.leaving {
            if stop.starting.contains(&side) {
                below[side as usize] = under;
            } else {
                let outer = [stop.arriving[0], stop.arriving[stop.arriving.len() - 1]];
                let crosses =
                    |&other: &u32| stop.is_crossing && !line(side).turn_to(&line(other)).is_zero();
                let crossed_by = outer.into_iter().find(crosses);
                meetings.push(Meeting { side, at: stop.at, crossed_by });
            }
            under = Some(side);
        }
    });
    (meetings, below)
}

/// Sides that meet only at their ends.
pub(super) struct Graph {
    darts: Vec<Dart>,
    /// For each side, the one next below it.
    pub(super) below: Vec<Option<u32>>,
}

impl Graph {
    /// The ends of each side with its darts, in the order of the sweep.
    pub(super) fn sides(&self) -> impl Iterator<Item = ([Point; 2], &[Dart])> {
        self.darts.chunk_by(|a, b| a.ends == b.ends).map(|same| (same[0].ends, same))
    }
}

pub(super) fn node(mut darts: Vec<Dart>) -> Graph {
    darts.sort_unstable_by(Dart::compare);
    let (mut graph, mut is_first_round) = (Graph { darts, below: Vec::new() }, true);
    loop {
        let sides: Vec<[Point; 2]> = graph.sides().map(|(ends, _)| ends).collect();
        let (meetings, below) = survey(&sides);
        if meetings.is_empty() {
            return Graph { below, ..graph };
        }
        let mut stops: Vec<(u32, Point)> = match core::mem::take(&mut is_first_round) {
            true => meetings.iter().map(|meeting| (meeting.side, meeting.at)).collect(),
            false => detours(&meetings, &sides),
        };
        stops.sort_by_key(|stop| stop.0);
        split(&mut graph.darts, &sides, &stops);
    }
}

/// The corners to lead sides through, in order along each.
fn detours(meetings: &[Meeting], sides: &[[Point; 2]]) -> Vec<(u32, Point)> {
    let ends = |side: u32| sides[side as usize];
    let detour = |&Meeting { side, at, crossed_by }: &Meeting| {
        let Some(other) = crossed_by else { return Some((side, at)) };
        let (split, corner) = nearest_corner([ends(side), ends(other)])?;
        Some((if split == ends(side) { side } else { other }, corner))
    };
    let mut all: Vec<(u32, Point)> = meetings.iter().filter_map(detour).collect();
    all.sort_by(|&(side, a), &(other, b)| {
        let [from, to] = ends(side);
        let along = |at: Point| match (to.y - from.y).abs() > to.x - from.x {
            true if to.y < from.y => Point::new(-at.y, at.x),
            true => Point::new(at.y, at.x),
            false => at,
        };
        side.cmp(&other).then_with(|| along(a).compare_xy(along(b)))
    });
    // Two corners on the rim of a side's disk could be as far apart as its own ends.
    all.dedup_by(|(side, corner), earlier| {
        *side == earlier.0
            && !in_diametral_circle(ends(*side)[0], ends(*side)[1], *corner).is_positive()
    });
    all
}

/// Leads the darts of each side through its `stops`, and keeps them in order.
fn split(darts: &mut Vec<Dart>, sides: &[[Point; 2]], stops: &[(u32, Point)]) {
    let (mut paths, mut pieces) = (stops.chunk_by(|a, b| a.0 == b.0).peekable(), Vec::new());
    let mut side = 0;
    darts.retain(|dart| {
        side += usize::from(dart.ends != sides[side]);
        paths.next_if(|path| (path[0].0 as usize) < side);
        let Some(path) = paths.peek().filter(|path| path[0].0 as usize == side) else {
            return true;
        };
        let mut from = dart.ends[0];
        for to in path.iter().map(|stop| stop.1).chain([dart.ends[1]]) {
            let piece = Dart::new([core::mem::replace(&mut from, to), to], dart.owner);
            pieces.extend(piece.map(|piece| Dart { step: piece.step * dart.step, ..piece }));
        }
        false
    });
    pieces.sort_unstable_by(Dart::compare);
    // They are merged in from the end, which needs no second list.
    let mut kept = darts.len();
    darts.extend_from_slice(&pieces);
    while let Some(piece) = pieces.pop() {
        let place = darts[..kept].partition_point(|dart| dart.compare(&piece).is_le());
        darts.copy_within(place..kept, place + pieces.len() + 1);
        (darts[place + pieces.len()], kept) = (piece, place);
    }
}
