//! Insertion of one segment into a map, after section 4.1 of Papadopoulou and Dey.
//!
//! The x axis and the segment's two normals cut the directions into four sectors, in each of which
//! only one of its ends counts. A binary search finds each normal, and walks from there to the axis
//! find the arcs that the end beats. Only those are merged with it.
//!
//! Within half a turn, the directions in which a segment beats a point form one interval. So a
//! segment that beats the new end at both edges of a run of arcs *shields* all of them. That ends a
//! walk, as it does in the paper, and also lets it leap.

use alloc::vec::Vec;

use predicates::{Point, Segment};

use super::half::{Duel, Range, Single, Tip, WHOLE, extend, merge};
use super::{Arc, GaussianMap, turned};
use crate::Direction;
use crate::filter::Site;

impl GaussianMap {
    /// Adds a segment whose index is not yet in the map.
    pub(crate) fn insert(&mut self, site: Site) {
        self.open();
        let halves = Sector::halves(&self.arcs, site);
        let sectors = halves.iter().flatten().flatten();
        let mut beaten = Vec::new();
        sectors.clone().for_each(|sector| sector.find_beaten(&mut beaten));
        // An arc that lies in several sectors may have been found in each.
        beaten.dedup();
        let (Some(&first), Some(&last)) = (beaten.first(), beaten.last()) else {
            return self.close(0..0);
        };

        let (mut arcs, mut scratch, mut kept_from) = (Vec::new(), Vec::new(), first);
        for place in beaten {
            arcs.extend_from_slice(&self.arcs[kept_from..place]);
            sectors.clone().for_each(|sector| sector.share_out(place, &mut arcs, &mut scratch));
            kept_from = place + 1;
        }
        let with_new_neighbor = first..first + arcs.len() + 1;
        self.arcs.splice(first..=last, arcs);
        self.close(with_new_neighbor);
    }

    /// Cuts the arc that holds east in two, so that the arcs are in the order of their starts.
    fn open(&mut self) {
        let first = self.arcs[0];
        if first.start != Direction::EAST {
            self.arcs[0].start = Direction::EAST;
            self.arcs.push(first);
        }
    }
}

/// The arcs between the x axis and a normal of the new segment, with the end of it that counts there.
#[derive(Clone, Copy)]
struct Sector<'a> {
    /// The first and the last may reach beyond the sector.
    arcs: &'a [Arc],
    /// The place of the first in the map.
    offset: usize,
    /// Whether the arcs must be turned to lie in the upper half. `range` and `tip` already do.
    is_lower: bool,
    range: Range,
    tip: Tip,
    /// Whether the normal is at the end of `range`, so that the walk is clockwise.
    walks_back: bool,
}

impl<'a> Sector<'a> {
    /// The sectors of each half of an opened map, counter-clockwise. A half has only one if the
    /// segment is upright or has no length. O(log h).
    fn halves(arcs: &'a [Arc], site: Site) -> [[Option<Self>; 2]; 2] {
        let (upper, lower) = split_at(arcs, Direction::WEST);
        [(upper, 0, false), (lower, arcs.len() - lower.len(), true)].map(
            |(arcs, offset, is_lower)| {
                let [from, to] = site.segment.ends().map(|end| turned_if(is_lower, end));
                let single = Single::of(Site { segment: Segment::new(from, to), ..site });
                let tip = single.arcs()[0].tip;
                let half = Self { arcs, offset, is_lower, range: WHOLE, tip, walks_back: true };
                let Some(&Arc { start: normal, tip }) = single.arcs().get(1) else {
                    return [Some(half), None];
                };
                let (before, after) =
                    split_at(arcs, normal.mapped(|point| turned_if(is_lower, point)));
                let offset = offset + arcs.len() - after.len();
                let range = [normal, Direction::WEST];
                [
                    Some(Self { arcs: before, range: [Direction::EAST, normal], ..half }),
                    Some(Self { arcs: after, offset, is_lower, range, tip, walks_back: false }),
                ]
            },
        )
    }

    /// Adds the places in the map of the arcs that the new end beats somewhere, in rising order.
    ///
    /// Steps count arcs from the normal. The stride doubles while the arc that it reaches shields
    /// those that it passes, and halves when that fails.
    fn find_beaten(&self, beaten: &mut Vec<usize>) {
        let (known, last) = (beaten.len(), self.arcs.len() - 1);
        let (mut next, mut stride, mut trailing) = (0, 1, 0);
        loop {
            let reached = last.min(next + stride - 1);
            if self.shields(reached, [next, reached]) {
                stride *= 2;
            } else if reached > next {
                stride = (reached - next).div_ceil(2);
                continue;
            } else {
                beaten.push(self.offset + self.place_of(reached));
                stride = 1;
            }
            next = reached + 1;
            // A leap may pass the one arc that shields all the rest. A second walk, which trails
            // behind an arc at a time, finds it in no more rounds than if there were no leaps.
            let shields_rest = |step| self.shields(step, [next, last]);
            if next > last
                || shields_rest(reached)
                || (trailing < reached && shields_rest(trailing))
            {
                break;
            }
            trailing += 1;
        }
        if self.walks_back {
            beaten[known..].reverse();
        }
    }

    /// Whether the segment at one step beats the new end all along the arcs from `near` to `far`.
    fn shields(&self, step: usize, [near, far]: [usize; 2]) -> bool {
        let [first, last] = if self.walks_back { [far, near] } else { [near, far] };
        let (from, to) = (self.edge(self.place_of(first)), self.edge(self.place_of(last) + 1));
        let old = self.arc(self.place_of(step)).tip;
        [old.other, old.point].into_iter().all(|point| {
            let duel = Duel::between(Tip { point, ..old }, self.tip);
            // The two change places at most once, so the old end has only one edge to fear.
            let winner =
                if duel.early.site == old.site { duel.before(to) } else { duel.after(from) };
            winner.site == old.site
        })
    }

    /// Adds to `map` what becomes of the part of an arc that is in this sector, if any is.
    fn share_out(&self, place_in_map: usize, map: &mut Vec<Arc>, scratch: &mut Vec<Arc>) {
        let place = place_in_map.checked_sub(self.offset);
        let Some(place) = place.filter(|&place| place < self.arcs.len()) else { return };
        let new = Arc { start: self.range[0], tip: self.tip };
        merge(&[self.arc(place)], &[new], [self.edge(place), self.edge(place + 1)], scratch);
        for arc in scratch.drain(..) {
            extend(map, arc.mapped(|point| turned_if(self.is_lower, point)));
        }
    }

    fn place_of(&self, step: usize) -> usize {
        if self.walks_back { self.arcs.len() - 1 - step } else { step }
    }

    /// An arc, in the upper half.
    fn arc(&self, place: usize) -> Arc {
        self.arcs[place].mapped(|point| turned_if(self.is_lower, point))
    }

    /// Where an arc starts, or the last one ends, within the sector.
    fn edge(&self, place: usize) -> Direction {
        match place {
            0 => self.range[0],
            _ if place == self.arcs.len() => self.range[1],
            _ => self.arc(place).start,
        }
    }
}

/// The arcs before and after a direction, which must be past the start of the first. An arc that has
/// it inside is in both. O(log h).
fn split_at(arcs: &[Arc], direction: Direction) -> (&[Arc], &[Arc]) {
    let count = 1 + arcs[1..].partition_point(|arc| arc.start < direction);
    let is_between = arcs.get(count).is_some_and(|arc| arc.start == direction);
    (&arcs[..count], &arcs[count - usize::from(!is_between)..])
}

fn turned_if(is_lower: bool, point: Point) -> Point {
    if is_lower { turned(point) } else { point }
}
