//! Quickhull, after section 4.2 of Papadopoulou and Dey.
//!
//! The segments that win at the two ends of a range of directions give a first map of it. Those that
//! beat that map nowhere are dropped. If any others are left, the range is split at a direction where
//! the map is in doubt, which either confirms an edge of the hull or finds a new arc.

use alloc::vec;
use alloc::vec::Vec;

use super::Arc;
use super::half::{Duel, Single, Tip, WHOLE, end_of_first, extend, merge, skip_to};
use crate::filter::Site;

pub(super) fn build(sites: &[Site]) -> Vec<Arc> {
    let (mut map, mut guess, mut trial) = (Vec::new(), Vec::new(), Vec::new());
    let mut pending = vec![(WHOLE, sites.to_vec())];
    while let Some((range @ [from, to], mut sites)) = pending.pop() {
        let first = winner(&sites, |arcs| skip_to(arcs, from)[0].tip, |duel| duel.after(from));
        let last_of = |arcs: &[Arc]| arcs[usize::from(end_of_first(arcs) < to)].tip;
        let last = winner(&sites, last_of, |duel| duel.before(to));
        guess.clear();
        merge(Single::of(first).arcs(), Single::of(last).arcs(), range, &mut guess);

        sites.retain(|&site| {
            trial.clear();
            merge(&guess, Single::of(site).arcs(), range, &mut trial);
            trial != guess
        });
        if sites.is_empty() {
            guess.iter().for_each(|&arc| extend(&mut map, arc));
            continue;
        }
        // A segment can beat a single arc between its ends only round its own normal.
        let split = match guess.len() {
            1 => end_of_first(Single::of(sites[sites.len() / 2]).arcs()),
            count => guess[count / 2].start,
        };
        sites.extend([first, last]);
        pending.push(([split, to], sites.clone()));
        pending.push(([from, split], sites));
    }
    map
}

/// The site whose tip wins every duel.
fn winner(sites: &[Site], tip_of: impl Fn(&[Arc]) -> Tip, judge: impl Fn(Duel) -> Tip) -> Site {
    let entry = |site: Site| (site, tip_of(Single::of(site).arcs()));
    let best = sites[1..].iter().map(|&site| entry(site)).fold(entry(sites[0]), |best, other| {
        if judge(Duel::between(best.1, other.1)) == best.1 { best } else { other }
    });
    best.0
}
