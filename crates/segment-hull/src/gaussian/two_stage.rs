//! The two-stage method, which inserts the right ends and the left ends apart.
//! It is from section 4.1 of Papadopoulou and Dey.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use predicates::{Point, sort};

use super::half::{Duel, Single, Tip, end_of_first, merge};
use super::{Arc, moved};
use crate::Direction;
use crate::filter::Site;

/// A right end counts only until the normal of its segment, and a left end only from there on.
pub(super) fn build(sites: &[Site]) -> Vec<Arc> {
    let (right, right_until) = right_ends(sites);

    // The left ends are the right ends in a mirror, where directions come in the opposite order.
    let mirror = |point: Point| Point::new(-point.x, point.y);
    let mirrored = |direction: Direction| direction.mapped(mirror).opposite();
    let (seen, mut end) = right_ends(&moved(sites, mirror));
    let back = |arc: &Arc| Arc {
        start: mirrored(core::mem::replace(&mut end, arc.start)),
        ..arc.mapped(mirror)
    };
    let left: Vec<Arc> = seen.iter().rev().map(back).collect();

    let (mut map, left_from) = (Vec::new(), left[0].start);
    for (a, b, range) in [
        (&right, &right, [Direction::EAST, left_from]),
        (&right, &left, [left_from, right_until]),
        (&left, &left, [right_until, Direction::WEST]),
    ] {
        if range[0] < range[1] {
            merge(a, b, range, &mut map);
        }
    }
    map
}

/// The map of the right ends alone, and the direction at which it stops.
///
/// They are inserted from left to right. A new end that beats the map anywhere then beats it up to
/// its own normal, so one search and a walk back that deletes what it passes are enough.
fn right_ends(sites: &[Site]) -> (Vec<Arc>, Direction) {
    let end_of = |&site: &Site| {
        let single = Single::of(site);
        (single.arcs()[0].tip, end_of_first(single.arcs()))
    };
    let mut ends: Vec<(Tip, Direction)> = sites.iter().map(end_of).collect();
    sort::by(&mut ends, |a, b| a.0.point.compare_xy(b.0.point));

    let (mut map, mut covered) = (BTreeMap::<Direction, Tip>::new(), Direction::EAST);
    for (tip, until) in ends {
        let mut start = until.min(covered);
        let resumed =
            map.range(..=until).next_back().map(|(_, &old)| old).filter(|_| until < covered);
        while let Some((&old_start, &old)) = map.range(..start).next_back() {
            let change = Duel::between(old, tip).change.filter(|change| change.start < start);
            let Some(change) = change else { break };
            if change.start > old_start {
                start = change.start;
                break;
            }
            map.remove(&old_start);
            start = old_start;
        }
        if start < until {
            map.insert(start, tip);
            map.extend(resumed.map(|old| (until, old)));
            covered = covered.max(until);
        }
    }
    (map.into_iter().map(|(start, tip)| Arc { start, tip }).collect(), covered)
}
