//! Proofs that a patch has no peak, which a search for several needs on the slopes of the higher ones.

use predicates::Point;

use super::field::{Field, Outlook, Patch};
use super::tree::{Hit, Visitor};
use crate::ball::Ball;
use crate::ellipsoid::TOUCH;
use crate::side::Side;
use crate::vector::Vector;

impl Field<'_> {
    /// Whether all that may be nearest in a ball is straight, and meets in one place. The cost then rises along
    /// each ray from there. This serves right beside the sides, where directions turn too fast to tell.
    pub(super) fn is_star(&self, Ball { center, radius }: Ball, lowest: &Hit) -> bool {
        let limit = lowest.cost + 2.0 * radius;
        let Some(side) = self.tree.side(lowest) else { return false };
        // Sides that meet far away may draw apart and together again.
        let [first, second] =
            side.ends.map(|end| (self.cost.earth.spot(end) - center).length() <= 2.0 * limit);
        let mut star =
            Star { field: self, lowest, ends: side.ends, anchors: [true, first, second], limit };
        self.tree.walk(self.cost, center, &mut star);
        star.limit > f64::NEG_INFINITY
    }

    /// No less than the cost along a patch of the border that is close to a side, whose distance is convex there.
    pub(super) fn beside(&self, patch: &Patch<'_>, ends: [Vector; 2], lowest: &Hit) -> Option<f64> {
        let (earth, side) = (self.cost.earth, self.tree.side(lowest)?);
        let hits = ends.map(|end| self.tree.hit_of(self.cost, end, lowest.item));
        let curvature = side.curvature(earth, hits.map(|hit| hit.at)) + patch.bend;
        (patch.reach < 0.1 * earth.radius)
            .then(|| hits[0].cost.max(hits[1].cost) + curvature * patch.reach * patch.reach)
    }

    /// Whether some one move raises the least cost everywhere in a patch, which then has no peak.
    pub(super) fn rises(&self, patch: &Patch<'_>, Outlook { hits, .. }: &Outlook<'_>) -> bool {
        let gradients = || hits.iter().map(|hit| hit.1);
        let ways: Vec<Vector> = match patch.center.track {
            Some(_) => vec![patch.center.axes[0], -patch.center.axes[0]],
            None => gradients()
                .enumerate()
                .flat_map(|(place, a)| gradients().take(place + 1).map(move |b| (a + b).unit()))
                .collect(),
        };
        let least = |way: Vector| (gradients().map(|it| it.dot(way)).fold(1.0, f64::min), way);
        let Some((0.0.., way)) = ways.into_iter().map(least).max_by(|a, b| a.0.total_cmp(&b.0))
        else {
            return false;
        };
        let mut rise = Rise { field: self, patch, way, limit: hits[0].0.cost + 2.0 * patch.reach };
        self.tree.walk(self.cost, patch.center.spot, &mut rise);
        rise.limit > f64::NEG_INFINITY
    }
}

/// Looks for an item that may be the nearest somewhere in a patch, and that a move may near.
struct Rise<'a> {
    field: &'a Field<'a>,
    patch: &'a Patch<'a>,
    way: Vector,
    /// It drops to minus infinity when one is found.
    limit: f64,
}

impl Rise<'_> {
    /// The most by which the direction to a place turns, if the two are moved by `moved` in all.
    fn turn(&self, moved: f64, [nearest, farthest]: [f64; 2]) -> f64 {
        let (earth, reach) = (self.field.cost.earth, self.patch.reach);
        let radius = earth.polar_radius();
        let reduced =
            radius * ((nearest - reach) / radius).sin().min(((farthest + reach) / radius).sin());
        if nearest > reach && reduced > 0.0 { 1.05 * moved / reduced } else { f64::INFINITY }
    }

    fn is_passed(&self, gradient: Vector, turn: f64) -> bool {
        gradient.dot(self.way) > turn + self.patch.bend * self.patch.reach
    }
}

impl Visitor for Rise<'_> {
    fn limit(&self) -> f64 {
        self.limit
    }

    fn skips(&self, ball: Ball, least: f64) -> bool {
        let (earth, center) = (self.field.cost.earth, self.patch.center.spot);
        let turn =
            self.turn(self.patch.reach + ball.radius, [least, self.limit + 2.0 * ball.radius]);
        // The chord leaves in nearly the direction of the geodesic, until it nears the antipode.
        let error =
            2.0 * earth.e2 * (center - ball.center).square() / (center + ball.center).square();
        turn < 1.0
            && self.is_passed((center - ball.center).across(earth.up(center)).unit(), turn + error)
    }

    fn visit(&mut self, hit: Hit) {
        let (field, reach, earth) = (self.field, self.patch.reach, self.field.cost.earth);
        let slide = if field.tree.side(&hit).is_some() { 3.0 * reach + hit.leeway } else { 0.0 };
        let mut turn = self.turn(reach + slide, [hit.cost; 2]);
        if let Some(curvature) =
            field.sliding(&hit, 3.0 * reach).filter(|_| hit.leeway == 0.0 && hit.cost > reach)
        {
            turn = turn.min(
                3.0 * reach * (curvature + (hit.cost / earth.polar_radius()).tan() / earth.radius),
            );
        }
        if !self.is_passed(field.cost.link(self.patch.center.spot, hit.spot).away, turn) {
            self.limit = f64::NEG_INFINITY;
        }
    }
}

/// Looks for an item that does not pass through a place that the others have in common.
struct Star<'a> {
    field: &'a Field<'a>,
    lowest: &'a Hit,
    ends: [Point; 2],
    /// Whether all so far pass through the nearest place of the lowest, its first end, and its second.
    anchors: [bool; 3],
    /// It drops to minus infinity when they have none.
    limit: f64,
}

impl Visitor for Star<'_> {
    fn limit(&self) -> f64 {
        self.limit
    }

    fn visit(&mut self, hit: Hit) {
        let (earth, side) = (self.field.cost.earth, &self.field.tree.sides[hit.source as usize]);
        let is_same = hit.source == self.lowest.source;
        self.anchors[0] &= is_same || (hit.spot - self.lowest.spot).length() <= TOUCH;
        (0..2).for_each(|end| self.anchors[1 + end] &= side.ends.contains(&self.ends[end]));
        let is_straight = |side: &Side| {
            (side.curvature(earth, [0.0, 1.0]) + earth.radius.recip()) * self.limit < 0.1
        };
        if !self.anchors.contains(&true) || !is_straight(side) {
            self.limit = f64::NEG_INFINITY;
        }
    }
}
