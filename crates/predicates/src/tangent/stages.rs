//! Runs a question about a circle through the stages of [`real`](crate::real).
//!
//! The formulas are long. They are compiled here, once for each kind of number, and not into each question.

use super::{Solution, TangentCircle};
use crate::real::{Fine, Radical, Radicals, Real, Rough, Wide};
use crate::{scan, tally};

/// A [`Question`](crate::real::Question) that starts from a solved circle.
///
/// ```
/// use predicates::real::Real;
/// use predicates::tangent::{CircleQuestion, Site, Solution, TangentCircle};
/// use predicates::{Point, Sign};
///
/// /// Is the radius more than this?
/// struct Exceeds(f64);
///
/// impl CircleQuestion for Exceeds {
///     type Answer = Sign;
///
///     fn ask<T: Real>(&self, circle: &Solution<T>, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
///         (circle.radius - number(self.0) * number(circle.scale) * circle.weight).sign()
///     }
/// }
///
/// let sites = [(0.0, 0.0), (8.0, 0.0), (0.0, 6.0)].map(|(x, y)| Site::Point(Point::new(x, y)));
/// assert_eq!(TangentCircle::new(sites).unwrap().decide(&Exceeds(5.0)), Some(Sign::Zero));
/// ```
pub trait CircleQuestion {
    /// What it finds.
    type Answer;

    /// Runs it, with `number` to turn finite doubles into reals. Give up with `?` on any doubt.
    fn ask<T: Real>(
        &self,
        circle: &Solution<T>,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Self::Answer>;
}

impl TangentCircle {
    /// The exact answer, or `None` if there is no circle.
    #[inline]
    pub fn decide<Q: CircleQuestion>(&self, question: &Q) -> Option<Q::Answer> {
        tally();
        if let Some(circle) = &self.solve_roughly()
            && let answer @ Some(_) = question.ask(circle.as_ref()?, Rough::from)
        {
            return answer;
        }
        if let Some(circle) = &self.solve_finely()
            && let answer @ Some(_) = question.ask(circle.as_ref()?, Fine::from)
        {
            return answer;
        }
        self.decide_closely(question)
    }

    /// [`decide`](Self::decide) for a question that [`Fine`] reals are known to leave in doubt.
    #[cold]
    #[inline(never)]
    pub fn decide_closely<Q: CircleQuestion>(&self, question: &Q) -> Option<Q::Answer> {
        if let Some(circle) = &self.solve_widely()
            && let answer @ Some(_) = question.ask(circle.as_ref()?, Wide::from)
        {
            return answer;
        }
        let radicals = Radicals::new();
        question.ask(&self.solve_exactly(&radicals)?, radicals.number())
    }

    /// The circle in doubles with error bounds, to keep for many questions. It is `Some(None)` if
    /// there is none, and `None` if that is in doubt.
    #[inline(never)]
    pub fn solve_roughly(&self) -> Option<Option<Solution<Rough>>> {
        self.solve(Rough::from)
    }

    /// The same to about 100 bits.
    #[inline(never)]
    pub fn solve_finely(&self) -> Option<Option<Solution<Fine>>> {
        scan::vectorized(
            #[inline(always)]
            || self.solve(Fine::from),
        )
    }

    #[inline(never)]
    pub(super) fn solve_widely(&self) -> Option<Option<Solution<Wide>>> {
        self.solve(Wide::from)
    }

    #[inline(never)]
    pub(super) fn solve_exactly<'a>(
        &self,
        radicals: &'a Radicals,
    ) -> Option<Solution<Radical<'a>>> {
        self.solve(radicals.number()).flatten()
    }
}

impl Solution<Fine> {
    /// The nearest doubles, with bounds on their errors.
    #[inline]
    pub fn rough(&self) -> Solution<Rough> {
        let Self { origin, scale, center: [x, y], radius, weight } = *self;
        let center = [x.rough(), y.rough()];
        Solution { origin, scale, center, radius: radius.rough(), weight: weight.rough() }
    }
}
