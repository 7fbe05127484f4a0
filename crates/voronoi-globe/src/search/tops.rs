//! From the places that a search ends at to the peaks that it keeps.

use lec::CenterKind;
use predicates::Point;

use super::climb::first_rise;
use super::field::Position;
use super::{Cell, Domain, Hit, Peak, Peaks, Search};
use crate::ellipsoid::{NOISE, wrapped};

impl<'a> Search<'a> {
    /// Where the cost is above a quarter of a meridian it is concave, so the whole Earth has at most one peak there.
    pub(super) fn try_summit(&mut self) {
        if !std::mem::replace(&mut self.has_summit, true) {
            let (summits, _) = Search::new(self.field, Domain::default(), Peaks::new(1), 0.0).run();
            for Peak { spot, .. } in summits {
                self.try_top((Position::free(self.earth(), spot), self.field.lowest(spot)));
            }
        }
    }

    /// Goes from a position to the top of a cell that has a `reach` and a `bound`.
    pub(super) fn try_climb(&mut self, mut from: (Position<'a>, Hit), mut reach: f64, bound: f64) {
        if bound <= self.tolerance(0.0) && self.field.cost.sign > 0.0 {
            return;
        }
        let ceiling = bound.max(from.1.cost) + 2.0 * self.tolerance(bound);
        while let Some(top) = self.field.climb(from, reach, ceiling) {
            // With one peak to find, a better one would only take its place.
            match self
                .peaks
                .wants_several()
                .then(|| self.field.up_the_ridge(top, &|_| true))
                .flatten()
            {
                Some((higher, _)) if higher.1.cost > ceiling => return,
                Some(higher) => (from, reach) = higher,
                None => return self.try_top(top),
            }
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

    pub(super) fn try_corner(&mut self, corner: u32, lowest: Hit) {
        let (earth, border, ends) =
            (self.earth(), self.domain.border, &self.corners[corner as usize]);
        let (place, position) = (
            border[ends[0].0 as usize].ends[ends[0].1 as usize],
            self.patch(Cell::Corner(corner)).center,
        );
        let rises_along = |&(side, end): &(u32, f64)| {
            let side = &border[side as usize];
            let cost = |length: f64| {
                let share = (length / side.length(earth, [0.0, 1.0])).min(1.0);
                self.field.lowest(side.spot(earth, (end - share).abs())).cost
            };
            let far = self.field.long_probes(lowest.cost).map(|length| (cost(length), ()));
            self.field
                .probe_lengths(lowest.cost)
                .into_iter()
                .any(|length| cost(length) > lowest.cost + NOISE)
                || self.peaks.wants_several() && first_rise(lowest.cost, far).is_some()
        };
        if self.domain.is_clear(place)
            && !ends.iter().any(rises_along)
            && !self.rises_inwards((position, lowest))
        {
            self.offer((position, lowest), place, CenterKind::Corner);
        }
    }

    /// The moves that raise the cost form a cone, or at a saddle two opposite ones. If those have no side of the
    /// border in them, any one move of each tells.
    fn rises_inwards(&self, (position, lowest): (Position<'a>, Hit)) -> bool {
        // With one peak to find, a better one would only take its place.
        if !self.peaks.wants_several() {
            return false;
        }
        let (earth, free) = (self.earth(), Position::free(self.earth(), position.spot));
        let at_once = |length: f64| {
            let (next, hit) = self.field.step((free, lowest), length).best;
            let back = earth.toward(free.spot * 2.0 - next.spot);
            hit.cost > lowest.cost + NOISE
                && (self.domain.contains(earth, next.spot)
                    || self.field.lowest(back).cost > lowest.cost + NOISE
                        && self.domain.contains(earth, back))
        };
        self.field.probe_lengths(lowest.cost).into_iter().any(at_once)
            || self
                .field
                .up_the_ridge((free, lowest), &|spot| self.domain.contains(earth, spot))
                .is_some()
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
