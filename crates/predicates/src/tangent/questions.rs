//! The common questions about a circle. Each gives `None` only if there is no circle.

use core::cmp::Ordering;

use super::{CircleQuestion, Site, Solution, TangentCircle};
use crate::real::{Fine, Radicals, Real, Rough, Wide, dot};
use crate::{Circle, Line, Point, Sign, tally};

impl TangentCircle {
    /// Positive if a point is inside the circle, or if the circle reaches out of the half-plane of a
    /// line. Zero if it only touches the site.
    #[doc(alias("conflict", "incircle"))]
    #[inline]
    pub fn holds(&self, site: &Site) -> Option<Sign> {
        self.decide(&Holds(site))
    }

    /// Positive if the centre is to the left of `line`, negative if to the right, zero if on it.
    pub fn side_of(&self, line: &Line) -> Option<Sign> {
        self.decide(&Side(line))
    }

    /// Compares the radii.
    pub fn compare_radius(&self, other: &Self) -> Option<Ordering> {
        tally();
        let sign = radius_gap([self, other], Self::solve_roughly, Rough::from)
            .or_else(|| radius_gap([self, other], Self::solve_finely, Fine::from));
        sign.map_or_else(|| self.compare_radius_closely(other), |sign| sign.map(Into::into))
    }

    /// The same, for radii that [`Fine`] reals are known to leave in doubt.
    #[cold]
    pub fn compare_radius_closely(&self, other: &Self) -> Option<Ordering> {
        let sign = radius_gap([self, other], Self::solve_widely, Wide::from).or_else(|| {
            let radicals = Radicals::new();
            radius_gap(
                [self, other],
                |circle| Some(circle.solve_exactly(&radicals)),
                radicals.number(),
            )
        });
        sign.flatten().map(Into::into)
    }

    /// The centre and the radius, correctly rounded. So a circle has the same bits whichever sites gave it.
    pub fn round(&self) -> Option<Circle> {
        // Rough bounds never settle a rounding.
        tally();
        let finely = |circle: Solution<Fine>| Round.ask(&circle, Fine::from);
        let directly = match self.solve_finely() {
            Some(circle) => finely(circle?).or_else(|| finely(self.solve_steadily()?)),
            None => None,
        };
        directly.or_else(|| self.decide_closely(&Round))
    }

    #[inline]
    pub(super) fn radius_sign(&self) -> Option<Sign> {
        self.decide(&RadiusSign)
    }
}

/// The sign of the first radius less the second; `Some(None)` if a circle is missing; or `None` in doubt.
#[inline(always)]
fn radius_gap<T: Real>(
    [a, b]: [&TangentCircle; 2],
    solve: impl Fn(&TangentCircle) -> Option<Option<Solution<T>>>,
    number: impl Fn(f64) -> T,
) -> Option<Option<Sign>> {
    let (Some(a), Some(b)) = (solve(a)?, solve(b)?) else { return Some(None) };
    let (mut first, mut second) = (a.radius * b.weight, b.radius * a.weight);
    if a.scale != b.scale {
        (first, second) = (first * number(b.scale), second * number(a.scale));
    }
    (first - second).sign().map(Some)
}

struct RadiusSign;

impl CircleQuestion for RadiusSign {
    type Answer = Sign;

    fn ask<T: Real>(&self, circle: &Solution<T>, _: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        circle.radius.sign()
    }
}

struct Holds<'a>(&'a Site);

impl CircleQuestion for Holds<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, circle: &Solution<T>, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let spoke = circle.spoke(self.0.anchor(), number);
        match self.0 {
            Site::Point(_) => circle.radius * circle.radius - dot(spoke, spoke),
            Site::Line(line) => {
                let normal = line.normal(number);
                circle.radius * dot(normal, normal).sqrt() - dot(normal, spoke)
            }
        }
        .sign()
    }
}

struct Side<'a>(&'a Line);

impl CircleQuestion for Side<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, circle: &Solution<T>, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let length = |a: f64, b: f64| match number(a) - number(b) {
            length if circle.scale == 1.0 => length,
            length => length * number(circle.scale),
        };
        let [a, b, c] = self.0.equation(circle.origin, length);
        let half = dot([a, b], circle.center);
        (half + half - c * circle.weight).sign()
    }
}

struct Round;

impl CircleQuestion for Round {
    type Answer = Circle;

    #[inline(never)]
    fn ask<T: Real>(
        &self,
        circle: &Solution<T>,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Circle> {
        let Solution { origin, center: [x, y], .. } = *circle;
        let weight = circle.weight * number(circle.scale);
        let center =
            Point::new(x.round_quotient(weight, origin.x)?, y.round_quotient(weight, origin.y)?);
        Some(Circle { center, radius: circle.radius.round_quotient(weight, 0.0)? })
    }
}
