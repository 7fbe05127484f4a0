//! The least cost as a function of place, and what can be said of it near one place.
//!
//! On a surface that curves as the Earth does, a distance is never above its tangent plane by more than in a
//! plane (Toponogov's theorem). So the tangent planes of a few nearest items, each raised by that much, bound
//! the function from above, to second order. Not raised, they give Newton's step to its peak.

use super::planes::{Plane, highest};
use super::tree::{Hit, Tree, concavity};
use crate::bisector::Cost;
use crate::ellipsoid::{Ellipsoid, NOISE};
use crate::side::Side;
use crate::vector::Vector;

/// No more planes than this go into a bound.
const MOST_PLANES: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(crate) cost: Cost<'a>,
    pub(crate) tree: &'a Tree,
}

/// A spot that may move freely, or only along a side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Position<'a> {
    pub(super) spot: Vector,
    /// The ways to move. On a side the second is zero.
    pub(super) axes: [Vector; 2],
    pub(super) track: Option<Track<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Track<'a> {
    pub(super) side: &'a Side,
    pub(super) at: f64,
    /// Metres for each unit of the parameter.
    pub(super) speed: f64,
}

impl<'a> Position<'a> {
    pub(super) fn free(earth: &Ellipsoid, spot: Vector) -> Self {
        Self { spot, axes: earth.up(spot).frame(), track: None }
    }

    pub(super) fn on(earth: &Ellipsoid, side: &'a Side, at: f64) -> Self {
        let (spot, velocity) = side.motion(earth, at);
        let track = Some(Track { side, at, speed: velocity.length() });
        Self { spot, axes: [velocity.unit(), Vector::default()], track }
    }

    pub(super) fn moved(&self, earth: &Ellipsoid, [x, y]: [f64; 2]) -> Self {
        match self.track {
            Some(Track { side, at, speed }) if speed > 0.0 => {
                Self::on(earth, side, (at + x / speed).clamp(0.0, 1.0))
            }
            Some(_) => *self,
            None => {
                Self::free(earth, earth.toward(self.spot + self.axes[0] * x + self.axes[1] * y))
            }
        }
    }
}

/// Some places round a position.
#[derive(Clone, Copy)]
pub(super) struct Patch<'a> {
    pub(super) center: Position<'a>,
    /// They are within this much of it along each axis.
    pub(super) half: [f64; 2],
    /// And within these metres. With 0, planes are not raised, and bound nothing.
    pub(super) reach: f64,
    /// No less than the curvature of the side that they are on.
    pub(super) bend: f64,
}

/// What is found out about a patch.
pub(super) struct Outlook<'a> {
    /// The top of the planes.
    pub(super) bound: f64,
    /// The step to that.
    pub(super) step: [f64; 2],
    /// The best position that was tried, and what costs least there.
    pub(super) best: (Position<'a>, Hit),
    /// The items of the planes, each with its gradient.
    pub(super) hits: Vec<(Hit, Vector)>,
}

impl Field<'_> {
    pub(crate) fn lowest(&self, at: Vector) -> Hit {
        self.tree.lowest(self.cost, at)
    }

    /// The same, or a hit that is said to cost more. Near the antipodes of many sites each distance takes a slow
    /// geodesic, and the estimate for the site whose antipode is the nearest will mostly do.
    pub(super) fn no_lower(&self, at: Vector) -> Hit {
        if self.cost.sign > 0.0 {
            return self.lowest(at);
        }
        let hit = self.tree.lowest(Cost { sign: 1.0, ..self.cost }, -at);
        let (distance, error) = self.cost.earth.estimate(at, hit.spot);
        if hit.cost < 0.1 * self.cost.earth.radius {
            Hit { cost: error - distance, ..hit }
        } else {
            self.lowest(at)
        }
    }

    /// Starts from the `lowest` at the centre, and adds the plane of what costs least at the top of those so far.
    /// It stops when that changes nothing, or the top is down to `floor`.
    pub(super) fn explore<'a>(&self, patch: &Patch<'a>, lowest: Hit, floor: f64) -> Outlook<'a> {
        let (center, earth) = (patch.center, self.cost.earth);
        let (plane, gradient) = self.plane(patch, center.spot, &lowest, patch.reach);
        let (mut planes, mut hits, mut best) =
            (vec![plane], vec![(lowest, gradient)], None::<(Position<'a>, Hit)>);
        loop {
            let (bound, step) = highest(&planes, patch.half);
            if bound > floor {
                let trial = center.moved(earth, step);
                let hit = self.lowest(trial.spot);
                best = best.filter(|best| best.1.cost > hit.cost + NOISE).or(Some((trial, hit)));
                if hit.cost < bound - NOISE && planes.len() < MOST_PLANES {
                    // An item that has a plane already may have a crease, or a second nearest place.
                    let (from, hit, reach) = match hits.iter().any(|known| known.0.item == hit.item)
                    {
                        true => (trial.spot, hit, 2.5 * patch.reach),
                        false => (
                            center.spot,
                            self.tree.hit_of(self.cost, center.spot, hit.item),
                            patch.reach,
                        ),
                    };
                    let (plane, gradient) = self.plane(patch, from, &hit, reach);
                    if plane.at(step) < bound - NOISE {
                        planes.push(plane);
                        hits.push((hit, gradient));
                        continue;
                    }
                }
            }
            return Outlook { bound, step, best: best.unwrap_or((center, lowest)), hits };
        }
    }

    /// The tangent plane of a hit `from` some spot, raised to hold within `reach` of that; and its gradient.
    fn plane(&self, patch: &Patch<'_>, from: Vector, hit: &Hit, reach: f64) -> (Plane, Vector) {
        let (earth, gradient) = (self.cost.earth, self.cost.link(from, hit.spot).away);
        let rise = match reach > 0.0 {
            true => {
                (self.convexity(hit, reach) + patch.bend + reach / earth.radius.powi(2))
                    * reach
                    * reach
                    / 2.0
            }
            false => 0.0,
        };
        if rise > reach {
            return (Plane { height: hit.cost + reach, slope: [0.0; 2] }, gradient);
        }
        let height = hit.cost + rise + gradient.dot(patch.center.spot - from);
        (Plane { height, slope: patch.center.axes.map(|axis| gradient.dot(axis)) }, gradient)
    }

    /// No less than the second derivative of the cost of a hit, within `reach`.
    pub(super) fn convexity(&self, hit: &Hit, reach: f64) -> f64 {
        let (earth, distance) = (self.cost.earth, hit.cost.abs());
        if self.cost.sign < 0.0 {
            return concavity(earth, distance + reach);
        }
        if distance <= reach {
            return f64::INFINITY;
        }
        let of_point =
            (((distance - reach) / earth.flattest()).tan().recip() / earth.flattest()).max(0.0);
        self.sliding(hit, reach).map_or(of_point, |of_side| of_side.min(of_point))
    }

    /// The curvature of the side of a hit, if the nearest place can slide by `reach` each way and stay on it.
    pub(super) fn sliding(&self, hit: &Hit, reach: f64) -> Option<f64> {
        let (side, earth) = (self.tree.side(hit)?, self.cost.earth);
        let room = 1.5 * reach / side.motion(earth, hit.at).1.length();
        (room <= hit.at && hit.at + room <= 1.0 && hit.is_inner)
            .then(|| side.curvature(earth, [hit.at - room, hit.at + room]))
    }
}
