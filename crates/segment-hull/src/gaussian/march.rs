//! Jarvis's march, over single segments or, as in Chan's method, over the maps of groups.
//! Both are from section 4.2 of Papadopoulou and Dey.

use alloc::vec::Vec;

use super::half::{Duel, Tip, end_of_first, skip_to};
use super::{Arc, divide};
use crate::Direction;
use crate::filter::Site;

pub(super) fn jarvis(sites: &[Site]) -> Vec<Arc> {
    march(sites, 1, usize::MAX).unwrap_or_default()
}

pub(super) fn chan(sites: &[Site]) -> Vec<Arc> {
    let mut guess: usize = 4;
    loop {
        if let Some(map) = march(sites, guess, guess) {
            return map;
        }
        guess = guess.saturating_mul(guess);
    }
}

/// The map, unless it has more than `most` arcs. O(n log size + most n / size).
fn march(sites: &[Site], size: usize, most: usize) -> Option<Vec<Arc>> {
    let (mut arcs, mut scratch, mut bounds) = (Vec::new(), Vec::new(), Vec::from([0]));
    for group in sites.chunks(size) {
        divide::push_map(group, &mut arcs, &mut scratch);
        bounds.push(arcs.len());
    }
    // What is left of each group's map. An arc that has once been beaten all along is gone for good.
    let mut groups: Vec<&[Arc]> = bounds.windows(2).map(|ends| &arcs[ends[0]..ends[1]]).collect();
    let (mut map, mut from) = (Vec::new(), Direction::EAST);
    while from != Direction::WEST {
        if map.len() == most {
            return None;
        }
        groups.iter_mut().for_each(|group| *group = skip_to(group, from));
        let begun = groups.iter().copied().filter(|group| group[0].start <= from);
        let leader = begun.reduce(|best, group| {
            if Duel::between(best[0].tip, group[0].tip).after(from) == best[0].tip {
                best
            } else {
                group
            }
        })?;
        let (tip, until) = (leader[0].tip, end_of_first(leader));
        map.push(Arc { start: from, tip });
        let overtakings = groups.iter_mut().filter_map(|group| overtaking(group, tip, from, until));
        from = overtakings.fold(until, Direction::min);
    }
    Some(map)
}

/// The first direction between `from` and `until` in which a group beats `leader`.
fn overtaking(
    group: &mut &[Arc],
    leader: Tip,
    from: Direction,
    until: Direction,
) -> Option<Direction> {
    while group[0].start < until && group[0].tip != leader {
        let (start, end) = (group[0].start.max(from), end_of_first(group));
        let duel = Duel::between(leader, group[0].tip);
        if duel.after(start) != leader {
            return Some(start);
        }
        let change = duel.change.filter(|change| change.tip != leader && change.start < end);
        if change.is_some() || end > until || group.len() == 1 {
            return change.map(|change| change.start);
        }
        *group = &group[1..];
    }
    None
}
