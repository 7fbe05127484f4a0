//! The events of L2, L1 and L∞, and how their collapse ends. Every decision is exact.

use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::Sign;
use predicates::real::{Fine, Real, Rough, cross};
use predicates::tangent::{CircleQuestion, Solution};

use super::{Events, Front, Root, Tree};
use crate::Direction;
use crate::piece::Form;
use crate::solve::{Recipe, Solver};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    recipe: Recipe,
    is_last: bool,
    /// The radius and its weight, kept so that a comparison seldom solves anything again.
    radius: [Fine; 2],
}

impl Event {
    fn new(recipe: Recipe, is_last: bool, circle: Option<Solution<Fine>>) -> Self {
        let radius =
            circle.map_or([Fine::from(f64::NAN); 2], |circle| [circle.radius, circle.weight]);
        Self { recipe, is_last, radius }
    }
}

/// The diagram of the pieces, by collapse.
pub(crate) fn collapse(solver: &Solver<'_>) -> Tree<Recipe> {
    finish(solver, Front::new(solver, solver.pieces.len()))
}

/// Collapses what is left of a front, and finds the root.
pub(super) fn finish<'a>(solver: &Solver<'a>, mut front: Front<'_, Solver<'a>>) -> Tree<Recipe> {
    let last = front.collapse();
    let left = front.pieces();
    let at = |recipe| Event::new(recipe, true, solver.circle(recipe).solve_finely().flatten());
    let (lines, points): (Vec<u32>, Vec<u32>) =
        left.iter().partition(|&&piece| solver.piece(piece).is_line());
    let is_apart = |&&piece: &&u32| !solver.piece(piece).holds(solver.piece(points[0]).anchor());
    let event_after = |line: u32| solver.event(front.triple(front.triple(line)[2]), None);

    let tree = match (last, &points[..], &lines[..]) {
        (Some(last), ..) => {
            // Only two opposite lines can keep some length to the end.
            let lasts = |&line: &u32| {
                let event = solver.event(front.triple(line), None);
                event.is_none_or(|event| solver.compare(&event, &last).is_ne())
            };
            match lines.into_iter().filter(lasts).collect::<Vec<_>>()[..] {
                [a, b] if let [Some(first), Some(second)] = [a, b].map(event_after) => {
                    front.end_in_interval([a, b], [first, second])
                }
                _ => front.end_at_vertex(last),
            }
        }
        (None, &[point, ..], _) => match (left.iter().find(is_apart), &lines[..]) {
            (None, _) => front.end_at_vertex(at(Recipe::At(point))),
            // All the segments are on one line, and share an interval of it.
            (Some(_), &[a, b]) => {
                let ends = [a, b].map(|line| at(Recipe::At(front.triple(line)[2])));
                front.end_in_interval([a, b], ends)
            }
            (Some(&other), _) => front.end(at(Recipe::Midway([point, other])), Root::Inside),
        },
        // The lines that are left cross in one point.
        (None, [], _) => {
            let triple = front.triple(left[0]);
            front.end_at_vertex(at(Recipe::Lines(triple)))
        }
    };
    tree.map(|event| event.recipe)
}

impl Events for Solver<'_> {
    type Event = Event;

    fn event(&self, triple: [u32; 3], _: Option<&Event>) -> Option<Event> {
        if self.metric.is_square() {
            return square_event(self, triple);
        }
        let question = Vanishing::new(self, triple)?;
        let exact = self.circle(question.recipe);
        let circle = match exact.solve_finely() {
            Some(circle) => Some(circle?),
            None => None,
        };
        let verdict = circle.as_ref().and_then(|circle| {
            question.ask(&circle.rough(), Rough::from).or_else(|| question.ask(circle, Fine::from))
        });
        let is_last = verdict.or_else(|| exact.decide_closely(&question))??;
        Some(Event::new(question.recipe, is_last, circle))
    }

    fn bounds(event: &Event) -> [f64; 2] {
        let [[low, high], [light, heavy]] = event.radius.map(|part| part.rough().bounds());
        if light > 0.0 && low > 0.0 {
            [(low / heavy).next_down(), (high / light).next_up()]
        } else {
            [f64::NEG_INFINITY, f64::INFINITY]
        }
    }

    fn compare(&self, a: &Event, b: &Event) -> Ordering {
        if a.recipe == b.recipe {
            return Ordering::Equal;
        }
        let sign = (a.radius[0] * b.radius[1] - b.radius[0] * a.radius[1]).sign();
        let closely = || self.circle(a.recipe).compare_radius_closely(&self.circle(b.recipe));
        sign.map(Into::into).or_else(closely).unwrap_or(Ordering::Equal)
    }

    fn is_last(event: &Event) -> bool {
        event.is_last
    }

    /// The radius changes all along every edge but that of the root.
    fn coincide(&self, a: &Event, b: &Event) -> bool {
        self.compare(a, b).is_eq()
    }
}

/// Three lines always have a square, unless one corner of it would have to touch them all.
fn square_event(solver: &Solver<'_>, triple: [u32; 3]) -> Option<Event> {
    let [a, b, c] = triple.map(|piece| solver.piece(piece));
    if let Form::Slant { quadrant } = b.form
        && [b.form, Form::Axis { quadrant }].contains(&a.form)
        && [b.form, Form::Axis { quadrant: (quadrant + 1) % 4 }].contains(&c.form)
    {
        return None;
    }
    let recipe = solver.recipe(triple)?;
    let is_last = !a.normal.turn_to(c.normal).is_positive();
    Some(Event::new(recipe, is_last, solver.circle(recipe).solve_finely().flatten()))
}

/// Does the middle piece vanish at the circle of a triple? It does if the radius is positive and
/// the normals there turn left from each piece to the next. If they turn by half a turn or more in
/// all, nothing is left after it. The answer is `Some(is_last)` for an event.
struct Vanishing<'a> {
    solver: &'a Solver<'a>,
    triple: [u32; 3],
    recipe: Recipe,
    /// The normals that are known without the centre, and the turns between those.
    normals: [Option<Direction>; 3],
    turns: [Option<Sign>; 3],
}

impl<'a> Vanishing<'a> {
    const PAIRS: [[usize; 2]; 3] = [[0, 1], [1, 2], [0, 2]];

    fn new(solver: &'a Solver<'a>, triple: [u32; 3]) -> Option<Self> {
        let recipe = solver.recipe(triple).filter(|recipe| !matches!(recipe, Recipe::At(_)))?;
        let normals = triple.map(|piece| match recipe {
            Recipe::Tangent { normal, third, .. } if piece != third => {
                Some(solver.piece(normal).normal)
            }
            _ => Some(solver.piece(piece)).filter(|piece| piece.is_line()).map(|line| line.normal),
        });
        let turns = Self::PAIRS.map(|[from, to]| Some(normals[from]?.turn_to(normals[to]?)));
        (!turns[..2].contains(&Some(Sign::Negative))).then_some(Self {
            solver,
            triple,
            recipe,
            normals,
            turns,
        })
    }
}

impl CircleQuestion for Vanishing<'_> {
    type Answer = Option<bool>;

    fn ask<T: Real>(
        &self,
        circle: &Solution<T>,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<bool>> {
        if !circle.radius.sign()?.is_positive() {
            return Some(None);
        }
        let normal = |place: usize| match self.normals[place] {
            Some(normal) => normal.vector(number),
            None => circle.spoke(self.solver.piece(self.triple[place]).anchor(), number),
        };
        let turn = |pair: usize| {
            let [from, to] = Self::PAIRS[pair];
            self.turns[pair].or_else(|| cross(normal(from), normal(to)).sign())
        };
        if turn(0)?.is_negative() || turn(1)?.is_negative() {
            return Some(None);
        }
        Some(Some(!turn(2)?.is_positive()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Metric, Options, hull_with};

    /// This is why the queue of a square disk costs O(1) a step.
    #[test]
    fn a_square_disk_never_has_more_than_eight_events() {
        let options = Options::default().with_metric(Metric::LINF);
        let hull = hull_with(&oracle::segments::most_square_faces(60), &options).unwrap();
        let pieces = hull.pieces();
        let solver = Solver::new(&pieces, Metric::LINF);
        let mut front = Front::new(&solver, pieces.len());
        loop {
            let event = |piece| Some((piece, solver.event(front.triple(piece), None)?));
            let events: Vec<_> = front.pieces().into_iter().filter_map(event).collect();
            assert!(events.len() <= 8);
            match events.into_iter().max_by(|a, b| solver.compare(&a.1, &b.1)) {
                Some((piece, event)) if !event.is_last => front.remove(piece, event),
                _ => break,
            }
        }
        assert!(front.len() < 10);
    }
}
