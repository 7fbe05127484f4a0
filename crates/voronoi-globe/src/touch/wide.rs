//! The smallest circle that touches segments all round the Earth, by branch and bound.
//!
//! The radius about a centre changes by at most the distance moved. Beyond a hemisphere, distances are concave, so
//! a least radius is at the bottom of a sharp pit, and that bound soon closes in on it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use predicates::{Rect, tally};

use super::settle;
use crate::area::WORLD;
use crate::ball::Ball;
use crate::bisector::Cost;
use crate::error::Error;
use crate::search::{Tree, halves, tolerance};
use crate::side::Side;
use crate::vector::Vector;

/// Only the floor of a long, level valley takes so many, and any place on that is as good as another.
const MOST_BOXES: usize = 100_000;

/// The sides that may be the farthest somewhere in a box.
type Candidates = Rc<[u32]>;

struct Search<'a> {
    cost: Cost<'a>,
    sides: &'a [Side],
    /// The ends and the middle of each side.
    spots: Vec<[Vector; 3]>,
    /// The best centre so far, and its radius.
    best: (Vector, f64),
}

/// Its centre and its radius.
pub(super) fn circle(cost: Cost<'_>, sides: &[Side]) -> Result<(Vector, f64), Error> {
    let earth = cost.earth;
    let spots = sides.iter().map(|side| [0.0, 0.5, 1.0].map(|at| side.spot(earth, at))).collect();
    let mut search = Search { cost, sides, spots, best: (Vector::default(), f64::INFINITY) };
    let all: Candidates = (0..sides.len() as u32).collect();
    // Doubles from zero up are in the order of their bits.
    let mut boxes: Vec<(Rect, Option<Candidates>)> = vec![(WORLD, Some(all.clone()))];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    while let Some(Reverse((bound, index))) = queue.pop()
        && f64::from_bits(bound) < search.ceiling()
        && boxes.len() < MOST_BOXES + 10 * sides.len()
        && let (rect, Some(candidates)) = (boxes[index].0, boxes[index].1.take())
    {
        for half in halves(earth, rect) {
            if let Some((bound, left)) = search.examine(Ball::of_box(earth, half), &candidates)? {
                queue.push(Reverse((bound.max(0.0).to_bits(), boxes.len())));
                boxes.push((half, Some(left)));
            }
        }
    }

    let (center, radius) = std::mem::replace(&mut search.best, (Vector::default(), f64::INFINITY));
    let near = search.examine(Ball { center, radius: 1e-5 * earth.radius }, &all)?;
    let trees = near.iter().flat_map(|it| it.1.iter()).map(|&side| search.tree(side));
    let (polished, _) = settle(cost, &trees.collect::<Result<Vec<_>, _>>()?, center);
    search.best = (center, radius + 2.0 * tolerance(radius));
    search.examine(Ball { center: polished, radius: 0.0 }, &all)?;
    Ok(if search.best.0 == polished { search.best } else { (center, radius) })
}

impl Search<'_> {
    /// A box whose bound is no lower is of no use.
    fn ceiling(&self) -> f64 {
        self.best.1 - tolerance(self.best.1)
    }

    fn tree(&self, side: u32) -> Result<Tree, Error> {
        Tree::of_sides(self.cost.earth, vec![self.sides[side as usize]])
    }

    /// Tries the middle of a ball. If it may have a better centre, it gives a bound and the candidates that are left.
    fn examine(
        &mut self,
        ball: Ball,
        candidates: &[u32],
    ) -> Result<Option<(f64, Candidates)>, Error> {
        let most = |side: u32| {
            let estimates =
                self.spots[side as usize].map(|spot| self.cost.earth.estimate(ball.center, spot));
            (
                estimates
                    .into_iter()
                    .map(|(distance, error)| distance + error)
                    .fold(f64::MAX, f64::min),
                side,
            )
        };
        let (mut distances, mut radius) =
            (Vec::from_iter(candidates.iter().copied().map(most)), 0_f64);
        distances.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        for (distance, side) in &mut distances {
            if *distance <= radius {
                break;
            }
            tally();
            *distance = self.tree(*side)?.lowest(self.cost, ball.center).cost;
            radius = radius.max(*distance);
            if radius - ball.radius >= self.ceiling() {
                return Ok(None);
            }
        }
        if radius < self.best.1 {
            self.best = (ball.center, radius);
        }
        let left = distances.iter().filter(|it| it.0 >= radius - 2.0 * ball.radius).map(|it| it.1);
        Ok(Some((radius - ball.radius, left.collect())))
    }
}
