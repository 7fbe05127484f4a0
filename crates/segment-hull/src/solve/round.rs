//! Circles, corners, directions and heights as doubles.

use predicates::real::{Fine, Question, Real, cross, decide, dot, normalizer};
use predicates::tangent::{CircleQuestion, Solution};
use predicates::{Circle, Point};

use super::{Recipe, Solver};
use crate::Metric;
use crate::piece::Piece;

/// Rounds correctly, with one exception in L2. Symmetric input puts many centres all but on an axis,
/// where the last bits of so small a coordinate would take the exact stage each time. So one below
/// about 2^-10 of the radius goes to the nearest multiple of about 2^-61 of the radius.
struct Round(Metric);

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
        let radius = circle.radius.round_quotient(weight, 0.0)?;
        let has_floor = self.0 == Metric::L2 && radius.is_normal();
        let small = if has_floor { 1.0 / normalizer(radius) / 1024.0 } else { 0.0 };
        let coordinate = |offset: T, base: f64| match offset.round_quotient(weight, base) {
            Some(value) if value.abs() >= small => Some(value),
            nearest => {
                let shifted =
                    (offset + number(3.0 * small) * weight).round_quotient(weight, base)?;
                Some(shifted - 3.0 * small).filter(|value| nearest.is_some() || value.abs() < small)
            }
        };
        Some(Circle {
            center: Point::new(coordinate(x, origin.x)?, coordinate(y, origin.y)?),
            radius,
        })
    }
}

impl Solver<'_> {
    /// The circle in doubles, which are the same for every recipe that gives it. There must be one.
    pub(crate) fn round(&self, recipe: Recipe) -> Circle {
        // Rough bounds never settle a rounding.
        let (circle, round) = (self.circle(recipe), Round(self.metric));
        let finely = |solution: Option<Solution<Fine>>| round.ask(&solution?, Fine::from);
        (finely(circle.solve_finely().flatten()))
            .or_else(|| finely(circle.solve_steadily()))
            .or_else(|| circle.decide_closely(&round))
            .unwrap_or(Circle { center: self.pieces[0].anchor(), radius: f64::NAN })
    }

    /// The point at `radius` from two lines that are not parallel, correctly rounded.
    pub(crate) fn corner_of_lines(&self, lines: [u32; 2], radius: f64) -> Point {
        struct Corner<'a>(&'a Solver<'a>, [&'a Piece; 2], f64);

        impl Question for Corner<'_> {
            type Answer = Point;

            fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Point> {
                let Self(solver, lines, radius) = self;
                let (origin, scale) = (lines[0].anchor(), number(solver.scale));
                let [(a, ka), (b, kb)] = lines.map(|line| {
                    let (normal, length, level) = solver.equation(line, origin, number);
                    (normal, level + length * number(*radius) * scale)
                });
                let weight = cross(a, b) * scale;
                Some(Point::new(
                    (ka * b[1] - kb * a[1]).round_quotient(weight, origin.x)?,
                    (kb * a[0] - ka * b[0]).round_quotient(weight, origin.y)?,
                ))
            }
        }

        let lines = lines.map(|line| self.piece(line));
        decide(&Corner(self, lines, radius)).unwrap_or(lines[0].anchor())
    }

    /// The unit vector along the bisector of two lines that has the face of the first on its left.
    pub(crate) fn bisector_of_lines(&self, lines: [u32; 2]) -> [f64; 2] {
        struct Bisector<'a>(&'a Solver<'a>, [&'a Piece; 2]);

        impl Question for Bisector<'_> {
            type Answer = [f64; 2];

            fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<[f64; 2]> {
                let [(a, a_length, _), (b, b_length, _)] =
                    self.1.map(|line| self.0.equation(line, line.anchor(), number));
                let (x, y) = (b_length * a[1] - b[1] * a_length, b[0] * a_length - b_length * a[0]);
                let length = (x * x + y * y).sqrt();
                Some([x.round_quotient(length, 0.0)?, y.round_quotient(length, 0.0)?])
            }
        }

        decide(&Bisector(self, lines.map(|line| self.piece(line)))).unwrap_or_default()
    }

    /// The Euclidean distance of a point from a line, negative behind it, correctly rounded.
    pub(crate) fn height(&self, line: &Piece, point: Point) -> f64 {
        struct Height<'a>(&'a Solver<'a>, &'a Piece, Point);

        impl Question for Height<'_> {
            type Answer = f64;

            fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<f64> {
                let Self(solver, line, point) = self;
                let normal = line.normal.vector(number);
                let length = dot(normal, normal).sqrt() * number(solver.scale);
                dot(normal, solver.offset(line.anchor(), *point, number))
                    .round_quotient(length, 0.0)
            }
        }

        if line.holds(point) { 0.0 } else { decide(&Height(self, line, point)).unwrap_or(0.0) }
    }
}
