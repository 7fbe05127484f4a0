//! The empty circles of a diagram, held exactly, and the questions that are asked about them.
//!
//! A question is first put to a [`Ball`]: the circle in doubles, with a bound on its error. Only what
//! that leaves in doubt goes on through the finer stages of [`predicates::real`].

mod nodes;
mod questions;
mod solve;

use core::cmp::Ordering;

use predicates::real::{Fine, Question, Real, Rough, decide_closely};
use predicates::{Circle, Point, Sign, tally};

use crate::elements::{Element, Elements};
use crate::geometry::{Carrier, Contact, Heading, Place};
pub(crate) use nodes::{in_circle, orient};
use questions::{Ask, CenterGap, Exists, Gain, Holds, Projection, RadiusGap, Reaches, Round};
use solve::Solved;
pub(crate) use solve::{Form, Third};

/// A circle whose coordinates and radius are each off by at most `error`, which may be infinite.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball {
    pub(crate) center: Point,
    pub(crate) radius: f64,
    pub(crate) error: f64,
}

impl Ball {
    pub(crate) const UNKNOWN: Self =
        Self { center: Point::new(0.0, 0.0), radius: 0.0, error: f64::INFINITY };

    /// A point, with radius 0.
    pub(crate) fn at(Place { at, crossing }: Place<'_>) -> Self {
        let rounding = Rough::around(at.x.abs().max(at.y.abs())).error();
        Self { center: at, radius: 0.0, error: if crossing.is_some() { rounding } else { 0.0 } }
    }

    #[inline(always)]
    fn of(Solved { origin, scale, center, radius, weight }: Solved<'_, Rough>) -> Self {
        let length = |top: Rough| match top.divided_by(weight) {
            quotient if scale == 1.0 => quotient,
            quotient => quotient * Rough::from(1.0 / scale),
        };
        let base = |at: f64| if origin.crossing.is_some() { Rough::around(at) } else { at.into() };
        let (x, y) = (base(origin.at.x) + length(center[0]), base(origin.at.y) + length(center[1]));
        let radius = length(radius);
        // The sum is there to notice a NaN, which `max` would pass over.
        match x.error() + y.error() + radius.error() < f64::INFINITY {
            true => Self {
                center: Point::new(x.value(), y.value()),
                radius: radius.value(),
                error: x.error().max(y.error()).max(radius.error()),
            },
            false => Self::UNKNOWN,
        }
    }

    #[inline(always)]
    fn solved(self) -> Solved<'static, Rough> {
        Solved {
            origin: self.center.into(),
            scale: 1.0,
            center: [Rough::within(0.0, self.error); 2],
            radius: Rough::within(self.radius, self.error),
            weight: Rough::from(1.0),
        }
    }

    /// The least and the greatest that the radius can be.
    pub(crate) fn radius_bounds(self) -> [f64; 2] {
        Rough::within(self.radius, self.error).bounds()
    }

    /// [`Exact::gain`], if the ball leaves no doubt.
    #[inline]
    pub(crate) fn gain(self, contacts: [Contact<'_>; 2], line: Carrier) -> Option<Sign> {
        tally();
        Gain { contacts, line }.ask([self.solved()], Rough::from)
    }

    /// Whether the two are surely different circles.
    #[inline]
    pub(crate) fn differs_from(self, other: Self) -> bool {
        let gap =
            (self.center.x - other.center.x).abs().max((self.center.y - other.center.y).abs());
        gap > 2.0 * (self.error + other.error)
    }
}

impl<'a> Form<'a> {
    /// The circle that touches three finite elements, counter-clockwise. Three times one node is that node.
    #[inline(always)]
    pub(crate) fn touching(elements: &'a Elements, [a, b, c]: [Element; 3]) -> Self {
        let mut through = None;
        for [before, own, after] in [[c, a, b], [a, b, c], [b, c, a]] {
            let Some(node) = own.as_node() else { continue };
            let (line, third) = match [before, after].map(|side| elements.is_end(own, side)) {
                [true, true] => return Self::At(elements.place(node)),
                [true, false] => (before, after),
                [false, true] => (after, before),
                [false, false] => {
                    through = through.or(before.as_piece().map(|_| [before, own, after]));
                    continue;
                }
            };
            if let Contact::Line(line) = elements.contact(line) {
                return Self::Foot(
                    elements.place(node),
                    line,
                    Third::Touches(elements.contact(third)),
                );
            }
        }
        let [first, second, third] = through.unwrap_or([a, b, c]);
        let third = Third::Touches(elements.contact(third));
        match (elements.contact(first), elements.contact(second)) {
            (Contact::Point(place), _) if first == second => Self::At(place),
            (first, second) => Self::on_bisector([first, second], third),
        }
    }

    /// The circle that touches two contacts, of which neither is on the other, and meets a third condition.
    #[inline(always)]
    pub(crate) fn on_bisector(contacts: [Contact<'a>; 2], third: Third<'a>) -> Self {
        match contacts {
            [Contact::Point(a), Contact::Point(b)] => Self::Points([a, b], third),
            [Contact::Line(a), Contact::Line(b)] => Self::Lines([a, b], third),
            [Contact::Line(line), Contact::Point(focus)]
            | [Contact::Point(focus), Contact::Line(line)] => Self::Parabola(line, focus, third),
        }
    }

    /// The circle, worked out in doubles.
    #[inline(always)]
    pub(crate) fn rough_ball(&self) -> Ball {
        match self.solve_in_place(Rough::from) {
            Some(Some(circle)) => Ball::of(circle),
            _ => Ball::UNKNOWN,
        }
    }

    /// The same from about 100 bits, which makes it right to the last few places, unless it is very ill-conditioned.
    pub(crate) fn fine_ball(&self) -> Ball {
        self.solve(Fine::from).flatten().map_or(Ball::UNKNOWN, |circle| {
            let Solved { origin, scale, center, radius, weight } = circle;
            let (radius, weight) = (radius.rough(), weight.rough());
            Ball::of(Solved { origin, scale, center: center.map(Fine::rough), radius, weight })
        })
    }
}

/// A circle that exists, held exactly.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exact<'a> {
    pub(crate) form: Form<'a>,
    pub(crate) ball: Ball,
}

impl<'a> Exact<'a> {
    /// The form must have a circle.
    #[inline(never)]
    pub(crate) fn new(form: Form<'a>) -> Self {
        Self { form, ball: form.rough_ball() }
    }

    /// `None` if the form has no circle.
    pub(crate) fn checked(form: Form<'a>) -> Option<Self> {
        let ball = form.solve(Rough::from).map_or(Some(Ball::UNKNOWN), |it| it.map(Ball::of))?;
        let circle = Self { form, ball };
        (ball.error.is_finite() || decide_finely([&circle], &Exists).is_some()).then_some(circle)
    }

    /// The sign of the way from a place to the centre, along a heading.
    #[inline]
    pub(crate) fn lies(&self, heading: Heading<'_>, from: Place<'_>) -> Sign {
        sign_of([self], &Projection { from, heading })
    }

    /// Positive if the centre is on the left of a line.
    pub(crate) fn side_of(&self, line: Carrier) -> Sign {
        self.lies(Heading::Across(line), line.from.into())
    }

    /// Positive if a place is inside the circle, and zero if it is on it.
    pub(crate) fn holds(&self, place: Place<'_>) -> Sign {
        sign_of([self], &Holds(place))
    }

    /// Positive if the circle crosses a line, and zero if it touches it.
    pub(crate) fn reaches(&self, line: Carrier) -> Sign {
        sign_of([self], &Reaches(line))
    }

    /// As the circle moves along the edge that has these contacts on its left and on its right, whether it
    /// reaches more or less far to the right of a line. One contact must be a point.
    pub(crate) fn gain(&self, contacts: [Contact<'_>; 2], line: Carrier) -> Sign {
        sign_of([self], &Gain { contacts, line })
    }

    pub(crate) fn compare_radius(&self, other: &Self) -> Ordering {
        sign_of([self, other], &RadiusGap).into()
    }

    /// Compares how far along a heading the centres are.
    pub(crate) fn compare_along(&self, other: &Self, heading: Heading<'_>) -> Ordering {
        sign_of([self, other], &CenterGap(heading)).into()
    }

    /// The centre and the radius times a power of two, correctly rounded.
    pub(crate) fn round(&self, factor: f64) -> Circle {
        match self.form {
            Form::At(Place { at, .. }) => {
                Circle { center: Point::new(at.x * factor, at.y * factor), radius: 0.0 }
            }
            _ => decide_finely([self], &Round(factor)).expect("the circle exists"),
        }
    }
}

#[inline]
fn sign_of<const N: usize>(
    circles: [&Exact<'_>; N],
    question: &impl Ask<N, Answer = Sign>,
) -> Sign {
    tally();
    let roughly = question.ask(circles.map(|circle| circle.ball.solved()), Rough::from);
    roughly.or_else(|| decide_finely(circles, question)).expect("the circles exist")
}

/// The answer, or `None` if a circle does not exist.
#[inline(never)]
fn decide_finely<const N: usize, Q: Ask<N>>(
    circles: [&Exact<'_>; N],
    question: &Q,
) -> Option<Q::Answer> {
    let solving = Solving { forms: circles.map(|circle| &circle.form), question };
    solving.ask(Fine::from).or_else(|| decide_closely(&solving)).flatten()
}

/// A question with the circles that it is about.
struct Solving<'a, const N: usize, Q> {
    forms: [&'a Form<'a>; N],
    question: &'a Q,
}

impl<const N: usize, Q: Ask<N>> Question for Solving<'_, N, Q> {
    type Answer = Option<Q::Answer>;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Self::Answer> {
        let Some(first) = self.forms[0].solve(number)? else { return Some(None) };
        let mut circles = [first; N];
        for (slot, form) in circles.iter_mut().zip(self.forms).skip(1) {
            let Some(circle) = form.solve(number)? else { return Some(None) };
            *slot = circle;
        }
        self.question.ask(circles, number).map(Some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ball_of_a_crossing_holds_all_that_rounds_to_it() {
        let crossing = Some(&[Carrier::X_AXIS, Carrier::Y_AXIS]);
        for [x, y] in [[1e9, 1.0], [-1e9, 1.0], [1.0, 1e9], [1.0, -1e9]] {
            let ball = Ball::at(Place { at: Point::new(x, y), crossing });
            assert!(ball.error >= (1e9_f64.next_up() - 1e9) / 2.0, "{ball:?}");
        }
    }
}
