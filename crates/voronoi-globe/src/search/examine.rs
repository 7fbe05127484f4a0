//! One step of a search: what becomes of the cell with the highest bound.

use std::f64::consts::FRAC_PI_2;

use predicates::{Point, Rect};

use super::field::Position;
use super::{Cell, Entry, Hit, Search, plateau};
use crate::area::Overlap;
use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, NOISE};

enum Verdict<'a> {
    /// It has no peak that is wanted.
    Drop,
    /// Its top is within the tolerance of a position, and below a bound.
    Climb((Position<'a>, Hit), f64),
    /// Its halves are below a bound.
    Split(f64),
}

impl<'a> Search<'a> {
    pub(super) fn examine(&mut self, mut entry: Entry) {
        let (earth, Entry { reach, lowest, .. }) = (self.earth(), entry);
        match &mut entry.cell {
            Cell::Corner(corner) => return self.try_corner(*corner, lowest),
            Cell::Stretch(..) => {}
            Cell::Box(rect, overlap) => {
                if *overlap == Overlap::Partly {
                    *overlap = self.domain.overlap(earth, *rect, Ball::of_box(earth, *rect));
                }
                if *overlap == Overlap::Outside {
                    return;
                }
                if self.peaks.wants_several() && lowest.cost - reach > FRAC_PI_2 * earth.flattest()
                {
                    return self.try_summit();
                }
            }
        }
        // Planes say little of a cell that is as large as its distance from the items.
        let is_large =
            reach >= 0.7 * self.clearance(&lowest) && reach > self.tolerance(lowest.cost) / 2.0;
        match if is_large { self.judge_large(&entry) } else { self.judge_small(&entry) } {
            Verdict::Drop => {}
            Verdict::Climb(from, bound) => self.try_climb(from, reach, bound),
            Verdict::Split(bound) => self.split(entry.cell, bound),
        }
    }

    /// How far it is to where the cost of a hit is not smooth: its item, or the antipode of that.
    fn clearance(&self, lowest: &Hit) -> f64 {
        let start = if self.field.cost.sign > 0.0 { 0.0 } else { self.earth().half_meridian };
        (start + lowest.cost).min(0.5 * self.earth().radius)
    }

    fn judge_large(&self, &Entry { bound, reach, lowest, cell }: &Entry) -> Verdict<'a> {
        if self.field.tree.side(&lowest).is_none() {
            return Verdict::Split(bound);
        }
        let (earth, patch) = (self.earth(), self.patch(cell));
        let tighter = match cell {
            Cell::Stretch(side, span) => {
                let ends = span.map(|at| self.domain.border[side as usize].spot(earth, at));
                match self.field.beside(&patch, ends, &lowest) {
                    Some(beside) if beside <= lowest.cost + self.tolerance(bound.min(beside)) => {
                        return Verdict::Climb((patch.center, lowest), bound.min(beside));
                    }
                    beside => beside,
                }
            }
            _ if self.field.is_star(Ball { center: patch.center.spot, radius: reach }, &lowest) => {
                return Verdict::Drop;
            }
            Cell::Box(rect, Overlap::Partly) => {
                self.domain.fences(rect).and_then(|sides| plateau::strip(earth, rect, sides))
            }
            _ => None,
        };
        Verdict::Split(tighter.map_or(bound, |tighter| tighter.min(bound)))
    }

    fn judge_small(&self, &Entry { mut bound, reach, mut lowest, cell }: &Entry) -> Verdict<'a> {
        let (field, patch, floor) = (&self.field, self.patch(cell), self.floor(cell));
        let clearance = self.clearance(&lowest);
        if field.cost.sign < 0.0 {
            lowest = field.lowest(patch.center.spot);
        }
        let (mut outlook, mut is_level) = (field.explore(&patch, lowest, floor), false);
        bound = bound.min(outlook.bound);
        match cell {
            Cell::Box(rect, _)
                if let Some((half_width, middle)) = field.corridor(rect, &outlook.hits) =>
            {
                bound = bound.min(half_width);
                if let Some(on_middle) = middle.filter(|it| it.1.cost >= half_width - 4.0 * NOISE) {
                    (outlook.best, is_level) = (on_middle, true);
                }
            }
            Cell::Stretch(side, span)
                if field.is_level(&self.domain.border[side as usize], span, &lowest) =>
            {
                (bound, outlook.best, is_level) =
                    (bound.min(lowest.cost), (patch.center, lowest), true);
            }
            _ => {}
        }
        // With one peak to find, what rises is below that and drops out by itself, unless it rises to the border.
        let may_rise = self.peaks.wants_several() || matches!(cell, Cell::Box(_, Overlap::Partly));
        if bound <= floor || may_rise && field.cost.sign > 0.0 && field.rises(&patch, &outlook) {
            return Verdict::Drop;
        }
        // A cell may have a second, lower peak, unless the cost is as good as concave in it.
        let is_flat = |(hit, _): &(Hit, _)| {
            field.convexity(hit, reach) * reach * reach <= self.tolerance(bound) / 50.0
        };
        let is_small = !self.peaks.wants_several()
            || 16.0 * reach <= clearance && (is_level || outlook.hits.iter().all(is_flat));
        match is_small && bound <= outlook.best.1.cost + self.tolerance(bound) || reach <= NOISE {
            true => Verdict::Climb(outlook.best, bound),
            false => Verdict::Split(bound),
        }
    }

    fn split(&mut self, cell: Cell, bound: f64) {
        let parts = match cell {
            Cell::Box(rect, overlap) => {
                halves(self.earth(), rect).map(|half| Cell::Box(half, overlap))
            }
            Cell::Stretch(side, [from, to]) => {
                let middle = from.midpoint(to);
                [[from, middle], [middle, to]].map(|half| Cell::Stretch(side, half))
            }
            Cell::Corner(_) => return,
        };
        parts.into_iter().for_each(|half| self.add(half, bound));
    }
}

/// Those of a box of degrees, across its longer way on the ground.
pub(crate) fn halves(earth: &Ellipsoid, rect @ Rect { min, max }: Rect) -> [Rect; 2] {
    let ([width, height], middle) = (Ball::half_size(earth, rect), rect.center());
    let [end, start] = match width > height {
        true => [Point::new(middle.x, max.y), Point::new(middle.x, min.y)],
        false => [Point::new(max.x, middle.y), Point::new(min.x, middle.y)],
    };
    [Rect { min, max: end }, Rect { min: start, max }]
}
