//! From a place to the peak above it.

use lec::CenterKind;

use super::field::{Field, Outlook, Patch, Position};
use super::tree::Hit;
use super::{Peak, tolerance};
use crate::ellipsoid::{NOISE, TIE};
use crate::vector::Vector;

/// A climb to a vertex takes a few steps, and one along a ridge some dozen.
const MOST_STEPS: usize = 400;

impl Field<'_> {
    /// The shortest step that tells a saddle from a peak: square to a site with this cost, it gains a micrometre.
    /// Near its antipode the distance bends as sharply as it does near the site.
    pub(super) fn probe_length(&self, cost: f64) -> f64 {
        (2e-6 * cost.abs().min(self.cost.earth.half_meridian - cost.abs())).sqrt().max(1e-5)
    }

    /// That and shorter ones, since the next bend of a border may be nearer.
    pub(super) fn probe_lengths(&self, cost: f64) -> [f64; 3] {
        [1.0, 0.03, 1e-3].map(|share| (share * self.probe_length(cost)).max(1e-5))
    }

    /// The best of the steps that the planes suggest, up to `stride` along each axis.
    pub(super) fn step<'a>(
        &self,
        (center, lowest): (Position<'a>, Hit),
        stride: f64,
    ) -> Outlook<'a> {
        let half = [stride, if center.track.is_some() { 0.0 } else { stride }];
        self.explore(&Patch { center, half, reach: 0.0, bend: 0.0 }, lowest, f64::NEG_INFINITY)
    }

    /// A ridge may rise so gently that no step of a climb gains more than rounding. This looks along it each way
    /// until it rises or falls, and gives a higher position that is wanted and how far off that is.
    pub(super) fn up_the_ridge<'a>(
        &self,
        (center, lowest): (Position<'a>, Hit),
        is_wanted: &dyn Fn(Vector) -> bool,
    ) -> Option<((Position<'a>, Hit), f64)> {
        let (earth, least) = (self.cost.earth, self.probe_length(lowest.cost));
        let way = match center.track {
            Some(_) => [1.0, 0.0],
            None => {
                let hits = self.step((center, lowest), least).hits;
                let mut pairs = hits.iter().flat_map(|a| hits.iter().map(|b| (a.1, b.1)));
                let (left, right) = pairs.find(|&(left, right)| (left + right).length() < 1e-3)?;
                center.axes.map(|axis| earth.up(center.spot).cross(left - right).unit().dot(axis))
            }
        };
        [1.0, -1.0].into_iter().find_map(|sign| {
            let top = |length: f64| {
                let there = center.moved(earth, way.map(|part| sign * length * part));
                let there = (there, self.lowest(there.spot));
                let top = if center.track.is_some() {
                    there
                } else {
                    self.step(there, length / 100.0).best
                };
                (top.1.cost, (top, length))
            };
            first_rise(lowest.cost, self.long_probes(lowest.cost).map(top))
                .filter(|(top, _)| is_wanted(top.0.spot))
        })
    }

    /// Ever longer steps, up to about the distance from the items.
    pub(super) fn long_probes(&self, cost: f64) -> impl Iterator<Item = f64> + use<> {
        let most = cost.abs().min(0.01 * self.cost.earth.radius);
        std::iter::successors(Some(self.probe_length(cost)), move |&length| {
            (length < most).then_some(8.0 * length)
        })
    }

    /// The peak that a spot is within the tolerance of.
    pub(crate) fn peak_above(&self, spot: Vector) -> Option<Peak> {
        let (earth, hit) = (self.cost.earth, self.lowest(spot));
        let ceiling = hit.cost + 2.0 * tolerance(hit.cost);
        let (Position { spot, .. }, Hit { cost, .. }) =
            self.climb((Position::free(earth, spot), hit), 0.0, ceiling)?;
        Some(Peak { spot, place: earth.rounded_place(spot), cost, kind: CenterKind::Vertex })
    }

    /// Newton's method, with a stride that doubles on success and shrinks on failure. It gives up above a
    /// `ceiling`, on its way to a peak that is not the one that was looked for.
    pub(super) fn climb<'a>(
        &self,
        mut here: (Position<'a>, Hit),
        stride: f64,
        ceiling: f64,
    ) -> Option<(Position<'a>, Hit)> {
        let (least, most) = (self.probe_length(here.1.cost), 0.05 * self.cost.earth.radius);
        let mut stride = stride.clamp(least, most);
        for _ in 0..MOST_STEPS {
            let Outlook { bound, step, best: mut next, .. } = self.step(here, stride);
            if step.iter().all(|part| part.abs() < stride) {
                // The planes meet. A longer step may have found more, but on the slope of another peak.
                let top = here.0.moved(self.cost.earth, step);
                let top = (top, self.lowest(top.spot));
                if bound <= here.1.cost + NOISE {
                    return Some(if top.1.cost >= here.1.cost - NOISE { top } else { here });
                }
                if stride <= least
                    && (top.1.cost - here.1.cost).abs() <= NOISE
                    && next.1.cost <= here.1.cost + NOISE
                {
                    return Some(top);
                }
                next = if top.1.cost > here.1.cost + NOISE { top } else { next };
            }
            // A step along a curved ridge comes off it, and a short one goes back.
            if next.1.cost <= here.1.cost + NOISE {
                next = self.step(next, stride / 8.0).best;
            }
            if next.1.cost > ceiling {
                return None;
            } else if next.1.cost > here.1.cost + NOISE {
                (here, stride) = (next, (2.0 * stride).min(most));
            } else if stride > least {
                stride = (stride / 4.0).max(least);
            } else {
                break;
            }
        }
        Some(here)
    }
}

/// What comes with the first of some `costs` that is clearly not the `level`, if that is above it.
pub(super) fn first_rise<T>(level: f64, mut costs: impl Iterator<Item = (f64, T)>) -> Option<T> {
    costs.find(|it| (it.0 - level).abs() > TIE).filter(|it| it.0 > level).map(|it| it.1)
}
