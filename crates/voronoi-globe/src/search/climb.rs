//! From a place to the peak above it.

use super::field::{Field, Patch, Position};
use super::tree::Hit;
use crate::ellipsoid::NOISE;

/// A climb to a vertex takes a few steps, and one along a ridge some dozen.
const MOST_STEPS: usize = 400;

/// The shortest step that tells a saddle from a peak: square to a site at this distance, it gains a micrometre.
pub(super) fn probe_length(cost: f64) -> f64 {
    (2e-6 * cost.abs()).sqrt().max(1e-5)
}

impl Field<'_> {
    /// The best of the steps that the planes suggest, up to `stride` along each axis; and whether they meet
    /// in a peak that is nearer than that.
    pub(super) fn step<'a>(
        &self,
        (center, lowest): (Position<'a>, Hit),
        stride: f64,
    ) -> ((Position<'a>, Hit), bool) {
        let half = [stride, if center.track.is_some() { 0.0 } else { stride }];
        let outlook =
            self.explore(&Patch { center, half, reach: 0.0, bend: 0.0 }, lowest, f64::NEG_INFINITY);
        let is_short = outlook.step.iter().all(|part| part.abs() < stride);
        (outlook.best, is_short && outlook.bound <= lowest.cost + NOISE)
    }

    /// Newton's method, with a stride that doubles on success and shrinks on failure.
    pub(super) fn climb<'a>(
        &self,
        mut here: (Position<'a>, Hit),
        stride: f64,
    ) -> (Position<'a>, Hit) {
        let (least, most) = (probe_length(here.1.cost), 0.05 * self.cost.earth.radius);
        let mut stride = stride.clamp(least, most);
        for _ in 0..MOST_STEPS {
            let (mut next, is_peak) = self.step(here, stride);
            if is_peak {
                return if next.1.cost >= here.1.cost - NOISE { next } else { here };
            }
            // A step along a curved ridge comes off it, and a short one goes back.
            if next.1.cost <= here.1.cost + NOISE {
                next = self.step(next, stride / 8.0).0;
            }
            if next.1.cost > here.1.cost + NOISE {
                (here, stride) = (next, (2.0 * stride).min(most));
            } else if stride > least {
                stride = (stride / 4.0).max(least);
            } else {
                break;
            }
        }
        here
    }
}
