//! Which candidates are local maxima.
//!
//! A move from the centre grows the circle if it nears none of the sites on it; even a move square to
//! a site does, to second order. Such directions form a cone. The centre is a local maximum just if
//! the region has none of them: no side that leaves the centre is in the cone, and one direction of
//! the cone, and so all of it, leads outside.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cell::LazyCell;

use dcel::{Diagram, StraightDiagram};
use predicates::{AsPoint, Crossing, Line, Point};

use crate::Region;
use crate::candidate::{Candidate, Place};
use crate::region::SideIndex;

/// The `count` largest of the candidates that are local maxima, with one for each place.
///
/// Candidates are tried in the order of their bounds, and only the maxima are compared exactly. Along an even ring
/// thousands tie but for rounding, and hardly any is a maximum.
pub(crate) fn largest_peaks<'a, P: AsPoint>(
    candidates: &[Candidate<'a, P>],
    count: usize,
    region: &Region,
) -> Vec<Candidate<'a, P>> {
    let (sides, mut verdicts) = (LazyCell::new(|| SideIndex::new(region)), BTreeMap::new());
    // A border through a vertex meets each of its edges there, and one verdict serves for all.
    let mut judge = |index: usize| {
        let candidate = &candidates[index];
        let key = [candidate.rounded.x, candidate.rounded.y].map(f64::to_bits);
        let known = verdicts.get(&key).filter(|&&(other, _)| candidate.is_at(&candidates[other]));
        let verdict = known.map_or_else(|| is_peak(candidate, &sides), |known| known.1);
        verdicts.insert(key, (index, verdict));
        verdict
    };
    // Positive doubles are in the order of their bits.
    let mut untried =
        BinaryHeap::from_iter(candidates.iter().map(|it| it.bounds[1].to_bits()).zip(0..));
    let (mut found, mut peaks) = (BinaryHeap::<&Candidate<'a, P>>::new(), Vec::new());
    while peaks.len() < count {
        while let Some(&(high, index)) = untried.peek()
            && !found.peek().is_some_and(|best| best.bounds[0] > f64::from_bits(high))
        {
            untried.pop();
            found.extend(judge(index).then_some(&candidates[index]));
        }
        let Some(&peak) = found.pop() else { break };
        // Those at one place come one after another.
        peaks.extend(peaks.last().is_none_or(|last| !peak.is_at(last)).then_some(peak));
    }
    peaks
}

/// O(1) for most candidates, and else a search of the `sides`.
fn is_peak<P: AsPoint>(
    candidate: &Candidate<'_, P>,
    sides: &LazyCell<SideIndex, impl FnOnce() -> SideIndex>,
) -> bool {
    let (diagram, center) = (candidate.diagram, candidate.exact());
    let own_sides = match candidate.place {
        // If such a vertex is on the border, the walk round the border finds it again.
        Place::Vertex(vertex) => return diagram.is_surrounded(vertex),
        Place::Corner([before, corner, after], _) => [[corner, before], [corner, after]],
        Place::Crossing(_, side) => [side; 2],
    };
    // Along its sides such a corner has but one nearest site, which spares going round its face for others.
    if let Place::Corner(_, face) = candidate.place
        && candidate.sides_stay_in_face
        && own_sides.iter().any(|&side| grows_along(&center, &[diagram.site_point(face)], side))
    {
        return false;
    }
    let (faces, vertex) = candidate.touching();
    let sites: Vec<Point> = faces.iter().map(|&face| diagram.site_point(face)).collect();
    if own_sides.iter().any(|&side| grows_along(&center, &sites, side)) {
        return false;
    }
    let meeting = sides.through(&center, candidate.rounded);
    if meeting.iter().any(|&side| grows_along(&center, &sites, side)) {
        return false;
    }
    let ways: Vec<Line> = match (vertex, &sites[..]) {
        (Some(vertex), _) => {
            diagram.dcel().around(vertex).filter_map(|edge| diagram.line(edge)).collect()
        }
        (None, &[a, b]) => [Line::bisector(a, b), Line::bisector(b, a)].into(),
        (None, _) => [Line::through(sites[0], candidate.rounded)].into(),
    };
    !ways
        .into_iter()
        .any(|way| grows(&center, &sites, way) && sides.leads_inside(&center, &meeting, &way))
}

/// Whether a move from `center` in the direction of `way` nears none of the sites.
fn grows(center: &Crossing, sites: &[Point], way: Line) -> bool {
    sites.iter().all(|&site| !center.side_of(&way.across(site)).is_negative())
}

/// The same for either way along a side that passes through `center`.
fn grows_along(center: &Crossing, sites: &[Point], [from, to]: [Point; 2]) -> bool {
    let side = Line::through(from, to);
    // How far along the side the centre is, as seen from each end.
    let past = |end: Point| center.side_of(&side.across(end));
    past(to).is_negative() && grows(center, sites, side)
        || past(from).is_positive() && grows(center, sites, side.reversed())
}
