//! Circles, corners, directions and heights as doubles.

use predicates::real::{Fine, Question, Real, decide, decide_closely, normalizer};
use predicates::{Circle, Point};

use super::{Recipe, Solved, Solver, cross, cross3, dot};
use crate::Metric;
use crate::piece::Piece;

impl<T: Real> Solved<T> {
    /// Correctly rounded, with one exception in L2. Symmetric input puts many centres all but on an
    /// axis, where the last bits of so small a coordinate would take the exact stage each time. So one
    /// below about 2^-10 of the radius goes to the nearest multiple of about 2^-61 of the radius.
    fn round(self, solver: &Solver<'_>, number: impl Fn(f64) -> T) -> Option<Circle> {
        let (Self { origin, center: [x, y], .. }, weight) =
            (self, self.weight * number(solver.scale));
        let radius = self.radius.round_quotient(weight, 0.0)?;
        let has_floor = solver.metric == Metric::L2 && radius.is_normal();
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
        struct Round<'a>(&'a Solver<'a>, Recipe);

        impl Question for Round<'_> {
            type Answer = Circle;

            fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Circle> {
                self.0.solve(self.1, number)??.round(self.0, number)
            }
        }

        // Rough bounds never settle a rounding.
        let round = Round(self, recipe);
        let steadily = || self.between_close_lines(recipe)?.round(self, Fine::from);
        let directly = self.solve_finely(recipe).and_then(|circle| circle?.round(self, Fine::from));
        let circle = directly.or_else(steadily).or_else(|| decide_closely(&round));
        circle.unwrap_or(Circle { center: self.pieces[0].anchor(), radius: f64::NAN })
    }

    /// The circle through a point that touches two lines, for when they are nearly parallel.
    ///
    /// The usual formula then loses the fourth power of their angle, and this one only the first: as
    /// a complex number, the square root of the centre solves two linear equations. It has too many
    /// roots for the exact stage.
    fn between_close_lines(&self, recipe: Recipe) -> Option<Solved<Fine>> {
        let Recipe::Through([point, first, second]) = recipe else { return None };
        let origin = self.piece(point).anchor();
        let [first, second] = [first, second].map(|line| {
            let line = Some(self.piece(line)).filter(|piece| piece.is_line())?;
            let ([x, y, length], level) = self.equation(line, origin, Fine::from);
            Some(([x, y], -length, -level))
        });
        let ((n, n_length, n_height), (m, m_length, m_height)) = (first?, second?);
        let (lengths, sine) = (n_length * m_length, cross(n, m));
        // Half the angle from the first normal to the second, counter-clockwise.
        let cosine = lengths + dot(n, m);
        let [cosine, sine] =
            if sine.sign()?.is_negative() { [-cosine, -sine] } else { [cosine, sine] };
        let (a, b) = ((n_height * m_length).sqrt(), (m_height * n_length).sqrt());
        let [x, y] = [a * cosine - b * (cosine * cosine + sine * sine).sqrt(), a * sine];
        let (real, imaginary) = (x * x - y * y, (x + x) * y);
        Some(Solved {
            origin,
            center: [n[0] * real - n[1] * imaginary, n[1] * real + n[0] * imaginary],
            radius: n_length * (x * x + y * y),
            weight: (sine + sine) * sine * n_length * lengths,
        })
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
                    let ([x, y, length], level) = solver.equation(line, origin, number);
                    ([x, y], level - length * number(*radius) * scale)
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
                let [a, b] = self.1.map(|line| self.0.equation(line, line.anchor(), number).0);
                let [x, y, _] = cross3(b, a);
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
