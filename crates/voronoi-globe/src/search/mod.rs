//! The highest peaks of the least cost in a domain, by branch and bound.
//!
//! Boxes of degrees, and stretches of the border, are taken up by their bounds, the highest first. One is dropped
//! if it cannot beat the peaks that are known, or has no peak. It is done when some place in it comes within the
//! tolerance of its bound, and Newton's method then goes from there to the top.

mod climb;
mod domain;
mod examine;
mod field;
mod peaks;
mod planes;
mod plateau;
mod slopes;
mod tops;
mod tree;

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use predicates::Rect;

use crate::area::Overlap;
use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, compass};
use crate::side::Span;
use crate::vector::Vector;
pub(crate) use domain::Domain;
pub(crate) use examine::halves;
pub(crate) use field::Field;
use field::{Patch, Position};
pub(crate) use peaks::{Peak, Peaks};
pub(crate) use tree::{Hit, Tree};

/// After this many steps, and [`STEPS_AN_ITEM`] more for each item, the tolerance doubles every tenth of that.
/// Only a long sliver or a long, even corridor takes so many.
const STEPS: usize = 3_000_000;
const STEPS_AN_ITEM: usize = 200;

/// No peak that is higher than a `cost` by more than this is missed.
pub(crate) fn tolerance(cost: f64) -> f64 {
    2.5e-4 + 2.5e-10 * cost.abs().min(1e8)
}

#[derive(Clone, Copy)]
enum Cell {
    Box(Rect, Overlap),
    /// A part of a side of the border.
    Stretch(u32, Span),
    /// One of the corners of the border.
    Corner(u32),
}

/// A part of a side of the border, and a cost that nothing on it is above.
#[derive(Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) side: u32,
    pub(crate) span: Span,
    pub(crate) bound: f64,
}

/// Places that between them are about as high as each peak off the border, if that is low enough.
pub(crate) struct Summits {
    /// Each with about its cost, the highest first. Some may be no peaks, and some outside the domain.
    pub(crate) places: Box<dyn Iterator<Item = (Vector, f64)>>,
    /// They stand for the peaks up to this cost.
    pub(crate) most: f64,
}

#[derive(Clone, Copy)]
struct Entry {
    bound: f64,
    reach: f64,
    /// What costs least in its middle, or for the sign -1 something that costs no less.
    lowest: Hit,
    cell: Cell,
}

pub(crate) struct Search<'a> {
    field: Field<'a>,
    domain: Domain<'a>,
    peaks: Peaks,
    /// The peaks off the border that are no higher than this are known already.
    known_below: f64,
    corners: Vec<Vec<(u32, f64)>>,
    queue: BinaryHeap<Entry>,
    /// The cells that have a bound and nothing else yet, with the highest last.
    waiting: Vec<(f64, Cell)>,
    /// How many times the usual tolerance the search has come to.
    looseness: f64,
    has_summit: bool,
}

impl<'a> Search<'a> {
    /// It will add to `peaks`, which has those off the border that cost up to `known_below`.
    pub(crate) fn new(
        field: Field<'a>,
        domain: Domain<'a>,
        peaks: Peaks,
        known_below: f64,
    ) -> Self {
        let whole = |side: u32| Stretch { side, span: [0.0, 1.0], bound: f64::INFINITY };
        Self::along(field, domain, peaks, known_below, (0..domain.border.len() as u32).map(whole))
    }

    /// The same with the border in some `stretches`. Those that cannot beat the peaks may be left out.
    pub(crate) fn along(
        field: Field<'a>,
        domain: Domain<'a>,
        peaks: Peaks,
        known_below: f64,
        stretches: impl IntoIterator<Item = Stretch>,
    ) -> Self {
        let (mut waiting, mut ends) =
            (Vec::new(), vec![[f64::NEG_INFINITY; 2]; domain.border.len()]);
        for Stretch { side, span, bound } in stretches {
            waiting.push((bound, Cell::Stretch(side, span)));
            for end in (0..2).filter(|&end| span[end] == end as f64) {
                ends[side as usize][end] = bound;
            }
        }
        let corners = if waiting.is_empty() { Vec::new() } else { domain.corners() };
        waiting.extend((0..).zip(&corners).map(|(corner, sides)| {
            (ends[sides[0].0 as usize][sides[0].1 as usize], Cell::Corner(corner))
        }));
        waiting.push((f64::INFINITY, Cell::Box(domain.bounds(), Overlap::Partly)));
        waiting.sort_by(|a, b| a.0.total_cmp(&b.0));
        let queue = BinaryHeap::new();
        Self {
            field,
            domain,
            peaks,
            known_below,
            corners,
            queue,
            waiting,
            looseness: 1.0,
            has_summit: false,
        }
    }

    /// The peaks, and how many times the usual tolerance it took to end.
    pub(crate) fn run(self) -> (Vec<Peak>, f64) {
        let items = self.field.tree.len() + self.domain.border.len();
        self.run_for(STEPS + STEPS_AN_ITEM * items)
    }

    fn run_for(mut self, steps: usize) -> (Vec<Peak>, f64) {
        let mut is_done = self.advance(steps);
        while !is_done {
            self.looseness *= 2.0;
            is_done = self.advance(steps.div_ceil(10));
        }
        (self.peaks.found, self.looseness)
    }

    /// Takes up to some steps, and says whether that ends the search.
    pub(crate) fn advance(&mut self, mut steps: usize) -> bool {
        while steps > 0 {
            let highest = self.queue.peek().map_or(f64::NEG_INFINITY, |entry| entry.bound);
            if let Some((bound, cell)) =
                self.waiting.pop_if(|cell| cell.0 > highest || cell.0 == f64::INFINITY)
            {
                self.add(cell, bound);
            } else if let Some(entry) = self.queue.pop() {
                if entry.bound > self.floor(entry.cell) {
                    self.examine(entry);
                    steps -= 1;
                }
            } else {
                return true;
            }
        }
        false
    }

    /// The cost that a peak must beat by now.
    pub(crate) fn to_beat(&self) -> f64 {
        self.peaks.floor()
    }

    /// Climbs from as many of some summits as can matter, in place of a search for what they stand for. Their
    /// costs must be within the usual tolerance.
    pub(crate) fn climb_summits(&mut self, Summits { places, most }: Summits) {
        let earth = self.earth();
        for (spot, cost) in places {
            if cost <= self.peaks.floor().max(0.0) + self.tolerance(cost) {
                break;
            }
            if self.domain.contains(earth, spot) {
                let from = (Position::free(earth, spot), self.field.lowest(spot));
                self.try_climb(from, 0.0, cost);
            }
        }
        self.known_below = self.known_below.max(most);
    }

    fn earth(&self) -> &'a Ellipsoid {
        self.field.cost.earth
    }

    fn tolerance(&self, cost: f64) -> f64 {
        self.looseness * tolerance(cost)
    }

    /// A cell whose bound is no higher is of no use.
    fn floor(&self, cell: Cell) -> f64 {
        let known = if let Cell::Box(..) = cell { self.known_below } else { f64::NEG_INFINITY };
        let floor = self.peaks.floor().max(if self.field.cost.sign > 0.0 { 0.0 } else { f64::MIN });
        (floor + self.tolerance(floor)).max(known)
    }

    fn patch(&self, cell: Cell) -> Patch<'a> {
        let (earth, border) = (self.earth(), self.domain.border);
        match cell {
            Cell::Box(rect, _) => {
                let (Ball { center: spot, radius: reach }, half) =
                    (Ball::of_box(earth, rect), Ball::half_size(earth, rect));
                // Meridians converge, which turns the sides of the box.
                let room = reach * rect.half_size()[0].to_radians();
                let center = Position { spot, axes: compass(rect.center()), track: None };
                Patch { center, half: half.map(|half| reach.min(half + room)), reach, bend: 0.0 }
            }
            Cell::Stretch(side, span) => {
                let side = &border[side as usize];
                let (center, reach) = (
                    Position::on(earth, side, span[0].midpoint(span[1])),
                    side.length(earth, span) / 2.0,
                );
                Patch { center, half: [reach, 0.0], reach, bend: side.curvature(earth, span) }
            }
            Cell::Corner(corner) => {
                let (side, end) = self.corners[corner as usize][0];
                Patch {
                    center: Position::on(earth, &border[side as usize], end),
                    half: [0.0; 2],
                    reach: 0.0,
                    bend: 0.0,
                }
            }
        }
    }

    /// Queues a cell that is known to have a `bound`. The cost changes by at most the distance moved.
    fn add(&mut self, cell: Cell, bound: f64) {
        if bound <= self.floor(cell) {
            return;
        }
        let (earth, border) = (self.earth(), self.domain.border);
        let ball = match cell {
            Cell::Box(rect, _) => Ball::of_box(earth, rect),
            Cell::Stretch(side, span) => border[side as usize].ball(earth, span),
            Cell::Corner(_) => Ball { center: self.patch(cell).center.spot, radius: 0.0 },
        };
        let lowest = self.field.no_lower(ball.center);
        // Inside a solid the cost is 0, however far its rim is.
        let is_buried =
            matches!(cell, Cell::Stretch(..)) && !self.domain.is_clear(earth.place(ball.center));
        let bound = bound.min(ball.radius + if is_buried { -lowest.cost } else { lowest.cost });
        if bound > self.floor(cell) {
            self.queue.push(Entry { bound, reach: ball.radius, lowest, cell });
        }
    }
}

/// Of equal bounds the smaller cell comes first, so that a plateau gives a peak early.
impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound).then(other.reach.total_cmp(&self.reach))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Entry {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::area::Area;
    use crate::bisector::Cost;
    use crate::side::Side;

    #[test]
    fn a_search_that_is_cut_short_says_how_far_off_it_may_be() {
        let (earth, area) =
            (&Ellipsoid::wgs84(), Area::new([&[[0, 0], [4, 0], [54, 50], [50, 50]][..]]).unwrap());
        let tree = &Tree::of_sides(earth, area.border().into_iter().map(Side::straight).collect())
            .unwrap();
        let (field, domain) = (
            Field { cost: Cost { earth, sign: 1.0 }, tree },
            Domain { area: Some(&area), ..Domain::default() },
        );
        let [(full, usual), (short, looseness)] =
            [STEPS, 40].map(|steps| Search::new(field, domain, Peaks::new(1), 0.0).run_for(steps));
        assert!(
            usual == 1.0
                && looseness > 1.0
                && full[0].cost <= short[0].cost + looseness * tolerance(full[0].cost)
        );
    }
}
