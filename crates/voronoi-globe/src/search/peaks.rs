//! The highest peaks that have been found so far.

use lec::CenterKind;
use predicates::Point;

use super::field::Field;
use super::tree::Hit;
use crate::ellipsoid::{TOUCH, short_way};
use crate::vector::Vector;

/// A place where no small move within the domain raises the least cost.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub(crate) spot: Vector,
    pub(crate) place: Point,
    pub(crate) cost: f64,
    pub(crate) kind: CenterKind,
}

pub(crate) struct Peaks {
    /// The highest first.
    pub(crate) found: Vec<Peak>,
    count: usize,
}

impl Peaks {
    pub(crate) fn new(count: usize) -> Self {
        Self { found: Vec::new(), count }
    }

    pub(super) fn wants_several(&self) -> bool {
        self.count > 1
    }

    /// The cost that a peak must beat, once there are enough.
    pub(crate) fn floor(&self) -> f64 {
        self.found.get(self.count - 1).map_or(f64::NEG_INFINITY, |last| last.cost)
    }

    /// Adds one that is known to be new.
    pub(crate) fn push(&mut self, peak: Peak) {
        self.found.insert(self.found.partition_point(|other| other.cost >= peak.cost), peak);
        self.found.truncate(self.count);
    }

    /// Adds one unless it is there already, or is on one plateau with another, to within `tolerance`.
    pub(super) fn offer(&mut self, field: &Field<'_>, peak: Peak, tolerance: f64) {
        let first = self.found.partition_point(|other| other.cost > peak.cost + tolerance);
        let mut level =
            self.found[first..].iter().take_while(|other| other.cost >= peak.cost - tolerance);
        let is_same = |other: &Peak| {
            let (from, to) = (other.place, peak.place);
            let east = short_way(to.x - from.x);
            let stays_level = |share: f64| {
                let between = Point::new(from.x + share * east, from.y + share * (to.y - from.y));
                field.lowest(field.cost.earth.spot(between)).cost >= peak.cost - tolerance
            };
            // Among points, two vertices may be close and the saddle between them shallow.
            let has_plateaus = !field.tree.sides.is_empty()
                || peak.kind != CenterKind::Vertex
                || peak.cost > 0.9 * field.cost.earth.convex_radius();
            (other.spot - peak.spot).length() <= 2.0 * field.probe_length(peak.cost)
                || has_plateaus && [0.5, 0.19, 0.83].into_iter().all(stays_level)
        };
        if !level.any(is_same) {
            self.push(peak);
        }
    }
}

impl Field<'_> {
    /// What the circle of a peak touches, and its radius from the rounded place.
    pub(crate) fn touching(&self, peak: &Peak) -> (Vec<Hit>, f64) {
        let radius = self.lowest(self.cost.earth.spot(peak.place)).cost;
        let hits = self.tree.within(self.cost, peak.spot, peak.cost + TOUCH);
        (hits, radius)
    }
}
