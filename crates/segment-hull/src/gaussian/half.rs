//! Maps of the upper half turn, and their linear merge (Lemmas 4 to 6 of Papadopoulou and Dey).
//!
//! Every construction works on the directions from east up to west. The lower half is the upper
//! half of the segments turned about the origin. Within half a turn, two points change places at most once.

use alloc::vec::Vec;

use predicates::Point;

use super::Arc;
use crate::Direction;
use crate::filter::Site;

/// From the first direction up to, but without, the second.
pub(super) type Range = [Direction; 2];

pub(super) const WHOLE: Range = [Direction::EAST, Direction::WEST];

/// One end of a segment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tip {
    pub(crate) point: Point,
    pub(crate) other: Point,
    pub(crate) site: u32,
}

/// Which of two tips is the farther from far away: `early` at first, and then perhaps the other.
pub(super) struct Duel {
    pub(super) early: Tip,
    pub(super) change: Option<Arc>,
}

impl Duel {
    /// Of equal points, the one of the lower site wins.
    #[inline]
    pub(super) fn between(a: Tip, b: Tip) -> Self {
        let a_first = (a.point.x, a.point.y, a.site) < (b.point.x, b.point.y, b.site);
        let (early, late) = if a_first { (a, b) } else { (b, a) };
        let change = Arc { start: Direction::left_of(early.point, late.point), tip: late };
        Self { early, change: (early.point.x != late.point.x).then_some(change) }
    }

    /// The winner just counter-clockwise of a direction.
    pub(super) fn after(&self, direction: Direction) -> Tip {
        self.change
            .filter(|change| change.start <= direction)
            .map_or(self.early, |change| change.tip)
    }

    /// The winner just clockwise of a direction.
    pub(super) fn before(&self, direction: Direction) -> Tip {
        self.change
            .filter(|change| change.start < direction)
            .map_or(self.early, |change| change.tip)
    }
}

/// The map of one segment: its right end, and then its left end unless it is upright.
pub(super) struct Single {
    arcs: [Arc; 2],
    count: usize,
}

impl Single {
    #[inline]
    pub(super) fn of(Site { segment, index }: Site) -> Self {
        let [a, b] = segment.ends();
        let (left, right) = if (a.x, a.y) < (b.x, b.y) { (a, b) } else { (b, a) };
        let arc = |start, point, other| Arc { start, tip: Tip { point, other, site: index } };
        Self {
            arcs: [
                arc(Direction::EAST, right, left),
                arc(Direction::left_of(left, right), left, right),
            ],
            count: if left.x == right.x { 1 } else { 2 },
        }
    }

    pub(super) fn arcs(&self) -> &[Arc] {
        &self.arcs[..self.count]
    }
}

/// Where the first of some arcs ends.
#[inline]
pub(super) fn end_of_first(arcs: &[Arc]) -> Direction {
    arcs.get(1).map_or(Direction::WEST, |next| next.start)
}

/// The arcs from the one that holds `direction` on.
#[inline]
pub(super) fn skip_to(mut arcs: &[Arc], direction: Direction) -> &[Arc] {
    while arcs.len() > 1 && arcs[1].start <= direction {
        arcs = &arcs[1..];
    }
    arcs
}

/// Adds an arc, unless it only continues the last one.
#[inline]
pub(super) fn extend(map: &mut Vec<Arc>, arc: Arc) {
    if map.last().is_none_or(|last| last.tip != arc.tip) {
        map.push(arc);
    }
}

/// Adds to `map` the map of two sets together, over a range that both of theirs cover. O(|a| + |b|).
pub(super) fn merge(a: &[Arc], b: &[Arc], [mut from, to]: Range, map: &mut Vec<Arc>) {
    let (mut a, mut b) = (skip_to(a, from), skip_to(b, from));
    loop {
        let order = end_of_first(a).cmp(&end_of_first(b));
        let end = end_of_first(if order.is_le() { a } else { b });
        let is_last = end >= to;
        let until = if is_last { to } else { end };
        let Duel { early, change } = Duel::between(a[0].tip, b[0].tip);
        match change.filter(|change| change.start < until) {
            Some(change) if change.start <= from => extend(map, Arc { start: from, ..change }),
            change => {
                extend(map, Arc { start: from, tip: early });
                map.extend(change);
            }
        }
        if is_last {
            return;
        }
        (a, b) = (&a[usize::from(order.is_le())..], &b[usize::from(order.is_ge())..]);
        from = until;
    }
}
