//! The highest peaks of the least cost in a domain, by branch and bound.
//!
//! Boxes of degrees, and stretches of the border, are taken up by their bounds, the highest first. One is dropped
//! if it cannot beat the peaks that are known, or has no peak. It is done when some place in it comes within the
//! tolerance of its bound, and Newton's method then goes from there to the top.

mod climb;
mod domain;
mod field;
mod peaks;
mod planes;
mod plateau;
mod slopes;
mod tree;

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::f64::consts::FRAC_PI_2;

use lec::CenterKind;
use predicates::{Point, Rect};

use crate::area::Overlap;
use crate::ellipsoid::{Ellipsoid, NOISE, compass, wrapped};
use crate::side::Span;
pub(crate) use domain::Domain;
pub(crate) use field::Field;
use field::{Patch, Position};
pub(crate) use peaks::{Peak, Peaks};
pub(crate) use tree::{Ball, Hit, Tree};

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
        let (corners, queue) = (domain.corners(), BinaryHeap::new());
        Self {
            field,
            domain,
            peaks,
            known_below,
            corners,
            queue,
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
        self.add(Cell::Box(self.domain.bounds(), Overlap::Partly), f64::INFINITY);
        (0..self.domain.border.len() as u32)
            .for_each(|side| self.add(Cell::Stretch(side, [0.0, 1.0]), f64::INFINITY));
        (0..self.corners.len() as u32)
            .for_each(|corner| self.add(Cell::Corner(corner), f64::INFINITY));
        let mut left = steps;
        while let Some(entry) = self.queue.pop() {
            if entry.bound > self.floor(entry.cell) {
                self.examine(&entry);
                left -= 1;
            }
            if left == 0 {
                (self.looseness, left) = (2.0 * self.looseness, steps.div_ceil(10));
            }
        }
        (self.peaks.found, self.looseness)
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

    fn examine(&mut self, &Entry { mut bound, reach, mut lowest, mut cell }: &Entry) {
        if let Cell::Box(rect, overlap @ Overlap::Partly) = &mut cell {
            *overlap = self.domain.overlap(self.earth(), *rect, Ball::of_box(self.earth(), *rect));
            if *overlap == Overlap::Outside {
                return;
            }
        }
        if let Cell::Corner(corner) = cell {
            return self.try_corner(corner, lowest);
        }
        let is_box = matches!(cell, Cell::Box(..));
        if is_box
            && self.peaks.wants_several()
            && lowest.cost - reach > FRAC_PI_2 * self.earth().flattest()
        {
            return self.try_summit();
        }
        // Planes say little of a cell that is as large as its distance from the items.
        let half_meridian =
            if self.field.cost.sign > 0.0 { 0.0 } else { self.earth().half_meridian };
        let clearance = (half_meridian + lowest.cost).min(0.5 * self.earth().radius);
        let is_large = reach >= 0.7 * clearance && reach > self.tolerance(lowest.cost) / 2.0;
        if is_large && self.field.tree.side(&lowest).is_some() {
            let (earth, patch) = (self.earth(), self.patch(cell));
            if let Cell::Stretch(side, span) = cell {
                let ends =
                    span.map(|at| earth.spot(self.domain.border[side as usize].place(earth, at)));
                let beside = self.field.beside(&patch, ends, &lowest).unwrap_or(f64::INFINITY);
                bound = bound.min(beside);
                if beside <= lowest.cost + self.tolerance(bound) {
                    return self.try_climb((patch.center, lowest), reach, bound);
                }
            } else if self.field.is_star(Ball { center: patch.center.spot, radius: reach }, &lowest)
            {
                return;
            } else if let Cell::Box(rect, Overlap::Partly) = cell
                && let Some(sides) = self.domain.fences(rect)
            {
                bound = plateau::strip(earth, rect, sides).map_or(bound, |strip| strip.min(bound));
            }
        } else if !is_large {
            let (patch, floor) = (self.patch(cell), self.floor(cell));
            if self.field.cost.sign < 0.0 {
                lowest = self.field.lowest(patch.center.spot);
            }
            let mut outlook = self.field.explore(&patch, lowest, floor);
            bound = bound.min(outlook.bound);
            let mut is_level = false;
            if let Cell::Box(rect, _) = cell
                && let Some((half_width, middle)) = self.field.corridor(rect, &outlook.hits)
            {
                bound = bound.min(half_width);
                if let Some(on_middle) = middle.filter(|it| it.1.cost >= half_width - 4.0 * NOISE) {
                    (outlook.best, is_level) = (on_middle, true);
                }
            }
            if let Cell::Stretch(side, span) = cell
                && let side = &self.domain.border[side as usize]
                && let [from, to] = span.map(|at| side.place(self.earth(), at).x)
                && side
                    .parallel()
                    .and(self.field.wall(&lowest, [from.min(to), from.max(to)]))
                    .is_some()
            {
                (bound, outlook.best, is_level) =
                    (bound.min(lowest.cost), (patch.center, lowest), true);
            }
            // With one peak to find, what rises is below that and drops out by itself, unless it rises to the border.
            let may_rise =
                self.peaks.wants_several() || matches!(cell, Cell::Box(_, Overlap::Partly));
            if bound <= floor
                || may_rise && self.field.cost.sign > 0.0 && self.field.rises(&patch, &outlook)
            {
                return;
            }
            // A cell may have a second, lower peak, unless the cost is as good as concave in it.
            let is_flat = |(hit, _): &(Hit, _)| {
                self.field.convexity(hit, reach) * reach * reach <= self.tolerance(bound) / 50.0
            };
            let is_small = !self.peaks.wants_several()
                || 16.0 * reach <= clearance && (is_level || outlook.hits.iter().all(is_flat));
            if is_small && bound <= outlook.best.1.cost + self.tolerance(bound) || reach <= NOISE {
                return self.try_climb(outlook.best, reach, bound);
            }
        }
        match cell {
            Cell::Box(rect @ Rect { min, max }, overlap) => {
                let ([width, height], middle) =
                    (Ball::half_size(self.earth(), rect), rect.center());
                let [end, start] = match width > height {
                    true => [Point::new(middle.x, max.y), Point::new(middle.x, min.y)],
                    false => [Point::new(max.x, middle.y), Point::new(min.x, middle.y)],
                };
                self.add(Cell::Box(Rect { min, max: end }, overlap), bound);
                self.add(Cell::Box(Rect { min: start, max }, overlap), bound);
            }
            Cell::Stretch(side, [from, to]) => {
                self.add(Cell::Stretch(side, [from, from.midpoint(to)]), bound);
                self.add(Cell::Stretch(side, [from.midpoint(to), to]), bound);
            }
            Cell::Corner(_) => {}
        }
    }

    /// Where the cost is above a quarter of a meridian it is concave, so the whole Earth has at most one peak there.
    fn try_summit(&mut self) {
        if !std::mem::replace(&mut self.has_summit, true) {
            let (summits, _) = Search::new(self.field, Domain::default(), Peaks::new(1), 0.0).run();
            for Peak { spot, .. } in summits {
                self.try_top((Position::free(self.earth(), spot), self.field.lowest(spot)));
            }
        }
    }

    /// Goes from a position to the top of a cell that has a `reach` and a `bound`.
    fn try_climb(&mut self, from: (Position<'a>, Hit), reach: f64, bound: f64) {
        let ceiling = bound.max(from.1.cost) + 2.0 * self.tolerance(bound);
        if bound > self.tolerance(0.0) || self.field.cost.sign < 0.0 {
            self.field.climb(from, reach, ceiling).into_iter().for_each(|top| self.try_top(top));
        }
    }

    /// Takes the end of a climb, if it is a peak of the domain.
    fn try_top(&mut self, top @ (Position { spot, track, .. }, hit): (Position<'a>, Hit)) {
        let (earth, place) = (self.earth(), self.earth().rounded_place(spot));
        match track {
            None if self.domain.contains(earth, spot) => self.offer(top, place, CenterKind::Vertex),
            Some(track) if track.at == 0.0 || track.at == 1.0 => {
                let place = wrapped(track.side.ends[track.at as usize]);
                let of = |ends: &Vec<(u32, f64)>| {
                    wrapped(self.domain.border[ends[0].0 as usize].ends[ends[0].1 as usize])
                };
                let corner =
                    self.corners.partition_point(|ends| of(ends).compare_xy(place).is_lt());
                self.try_corner(corner as u32, hit);
            }
            Some(_) if self.domain.is_clear(place) && !self.rises_inwards(top) => {
                self.offer(top, place, CenterKind::Crossing)
            }
            _ => {}
        }
    }

    fn try_corner(&mut self, corner: u32, lowest: Hit) {
        let (earth, border, ends) =
            (self.earth(), self.domain.border, &self.corners[corner as usize]);
        let (place, position) = (
            border[ends[0].0 as usize].ends[ends[0].1 as usize],
            self.patch(Cell::Corner(corner)).center,
        );
        let rises_along = |&(side, end): &(u32, f64)| {
            let side = &border[side as usize];
            self.field.probe_lengths(lowest.cost).into_iter().any(|length| {
                let share = (length / side.length(earth, [0.0, 1.0])).min(1.0);
                self.field.lowest(earth.spot(side.place(earth, (end - share).abs()))).cost
                    > lowest.cost + NOISE
            })
        };
        if self.domain.is_clear(place)
            && !ends.iter().any(rises_along)
            && !self.rises_inwards((position, lowest))
        {
            self.offer((position, lowest), place, CenterKind::Corner);
        }
    }

    /// The moves that raise the cost form a cone. If it has no side of the border in it, any one of them tells.
    fn rises_inwards(&self, (position, lowest): (Position<'a>, Hit)) -> bool {
        // With one peak to find, a better one would only take its place.
        if !self.peaks.wants_several() {
            return false;
        }
        let free = Position::free(self.earth(), position.spot);
        self.field.probe_lengths(lowest.cost).into_iter().any(|length| {
            let (next, hit) = self.field.step((free, lowest), length).best;
            hit.cost > lowest.cost + NOISE && self.domain.contains(self.earth(), next.spot)
        })
    }

    fn offer(
        &mut self,
        (Position { spot, .. }, Hit { cost, .. }): (Position<'a>, Hit),
        place: Point,
        kind: CenterKind,
    ) {
        let tolerance = self.tolerance(cost);
        self.peaks.offer(&self.field, Peak { spot, place, cost, kind }, tolerance);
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
