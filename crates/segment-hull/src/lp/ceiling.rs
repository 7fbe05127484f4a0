//! A bound on distances from above that takes no power, so that most segments need no closer look.

use predicates::{Point, Segment};

use crate::Metric;
use crate::metric::dot;

const STEPS: usize = 64;

/// The lengths of the vectors (1, t) at even steps of t. A norm is convex, so it is below their chords.
pub(super) struct Ceiling([f64; STEPS + 2]);

impl Ceiling {
    pub(super) fn new(metric: Metric) -> Self {
        Self(core::array::from_fn(|step| metric.length([1.0, step as f64 / STEPS as f64])))
    }

    /// At least [`Metric::distance`] with its rounding, or NaN. It measures to the Euclidean foot on the segment.
    #[inline]
    pub(super) fn distance(&self, point: Point, Segment { from, to }: Segment) -> f64 {
        let (offset, along) =
            ([point.x - from.x, point.y - from.y], [to.x - from.x, to.y - from.y]);
        let share = dot(offset, along) / dot(along, along);
        let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
        let [x, y] = [0, 1].map(|axis| (offset[axis] - share * along[axis]).abs());
        let (longer, shorter) = if x > y { (x, y) } else { (y, x) };
        let place = STEPS as f64 * (shorter / longer);
        let step = (place as usize).min(STEPS);
        let length =
            longer * (self.0[step] + (place - step as f64) * (self.0[step + 1] - self.0[step]));
        length + 1e-12 * (length + along[0].abs() + along[1].abs())
    }

    /// Whether a segment may be as far from a point as `reach`.
    #[inline]
    pub(super) fn may_reach(&self, point: Point, segment: Segment, reach: f64) -> bool {
        self.distance(point, segment).partial_cmp(&reach).is_none_or(|order| order.is_ge())
    }
}

#[cfg(test)]
mod tests {
    use oracle::{segments, shapes};
    use predicates::{AsPoint, AsSegment};

    use super::*;

    #[test]
    fn it_is_above_each_distance_and_close_to_that_of_a_point() {
        for metric in [1.1, 3.0, 2.5, 100.0].map(|p| Metric::lp(p).unwrap()) {
            let ceiling = Ceiling::new(metric);
            for (point, ends) in shapes::disk(500).into_iter().zip(segments::tangents(500)) {
                let (point, segment, dot) =
                    (point.to_point(), ends.to_segment(), [ends[0]; 2].to_segment());
                assert!(ceiling.may_reach(point, segment, metric.distance(point, segment)));
                assert!(ceiling.may_reach(point, dot, metric.distance(point, dot)));
                assert!(!ceiling.may_reach(point, dot, 1.002 * metric.distance(point, dot)));
            }
        }
    }
}
