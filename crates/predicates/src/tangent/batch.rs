//! Many circles of three lines at once, on vectors.

use core::array::from_fn;

use super::lines::{Between, as_far_from};
use super::{HalfPlane, Tangency, TangentCircle};
use crate::lanes::Lanes;
use crate::real::{Fine, Question, Real, decide_closely, dot, vector};
use crate::{Circle, Point, scan};

const LANES: usize = 16;

/// Calls `found`, in order, with the label and the [rounded](TangentCircle::round) circle of each
/// [`Tangency::Lines`]. It is a few times faster than one call for each.
#[inline]
pub fn circles_between_lines(
    triples: impl Iterator<Item = (usize, [HalfPlane; 3])>,
    found: impl FnMut(usize, Option<Circle>),
) {
    let mut batch = Batch { lines: [[[0.0; LANES]; 6]; 3], rounded: [[0.0; LANES]; 3] };
    batch.solve_all(triples, found);
}

/// Each column is a circle.
struct Batch {
    lines: [[[f64; LANES]; 6]; 3],
    /// The x, the y and the radius, with NaN wherever floats leave doubt.
    rounded: [[f64; LANES]; 3],
}

impl Lanes<LANES> for Batch {
    type Input = [HalfPlane; 3];
    type Output = Option<Circle>;

    #[inline(always)]
    fn set(&mut self, lane: usize, lines: [HalfPlane; 3]) {
        for (rows, HalfPlane { anchor, heading: [from, to] }) in self.lines.iter_mut().zip(lines) {
            let parts = [anchor.x, anchor.y, from.x, from.y, to.x, to.y];
            rows.iter_mut().zip(parts).for_each(|(row, part)| row[lane] = part);
        }
    }

    #[inline(never)]
    fn estimate(&mut self) {
        scan::vectorized(
            #[inline(always)]
            || {
                for lane in 0..LANES {
                    let lines = [self.line(0, lane), self.line(1, lane), self.line(2, lane)];
                    let (circle, origin) = (solve(&lines, Fine::from), lines[0].anchor);
                    let w = circle.weight;
                    let x = circle.x().round_quotient(w, origin.x);
                    let y = circle.y().round_quotient(w, origin.y);
                    let radius = circle.radius().round_quotient(w, 0.0);
                    self.rounded[0][lane] = x.unwrap_or(f64::NAN);
                    self.rounded[1][lane] = y.unwrap_or(f64::NAN);
                    self.rounded[2][lane] = radius.unwrap_or(f64::NAN);
                }
            },
        );
    }

    #[inline(always)]
    fn get(&self, lane: usize) -> Option<Circle> {
        let parts = from_fn(|row| self.rounded[row][lane]);
        if parts.iter().all(|part| part.is_finite()) {
            Some(circle_of(parts))
        } else {
            self.fill_in(lane, parts)
        }
    }
}

impl Batch {
    #[inline(always)]
    fn line(&self, line: usize, lane: usize) -> HalfPlane {
        let rows = &self.lines[line];
        let point = |row: usize| Point::new(rows[row][lane], rows[row + 1][lane]);
        HalfPlane { anchor: point(0), heading: [point(2), point(4)] }
    }

    /// Rounds the parts that are left in doubt. On a symmetric polygon that is one coordinate of nearly
    /// every centre, which is all but zero. If it is all three, the lengths may only need scaling.
    #[inline(never)]
    fn fill_in(&self, lane: usize, known: [f64; 3]) -> Option<Circle> {
        let lines = from_fn(|line| self.line(line, lane));
        if known.iter().all(|part| part.is_nan()) {
            return TangentCircle::from(Tangency::Lines(lines)).round();
        }
        decide_closely(&Rest(&lines, known)).map(circle_of)
    }
}

#[inline(always)]
fn circle_of([x, y, radius]: [f64; 3]) -> Circle {
    Circle { center: Point::new(x, y), radius }
}

/// Nothing is scaled, so that there are no branches.
#[inline(always)]
fn solve<T: Real>(lines: &[HalfPlane; 3], number: impl Fn(f64) -> T + Copy) -> Between<T> {
    #[inline(always)]
    fn row<T: Real>(
        (first, first_normal): (&HalfPlane, [T; 2]),
        line: &HalfPlane,
        number: impl Fn(f64) -> T + Copy,
    ) -> [T; 3] {
        let normal = line.scaled_normal(1.0, number);
        let level = dot(normal, vector(first.anchor, line.anchor, 1.0, number));
        let is_acute = dot(first.rounded_heading(1.0), line.rounded_heading(1.0)) > 0.0;
        as_far_from(first_normal, (normal, level), None, is_acute)
    }
    let first @ (_, normal) = (&lines[0], lines[0].scaled_normal(1.0, number));
    Between::new(normal, row(first, &lines[1], number), row(first, &lines[2], number))
}

/// The parts of a circle, of which those that are not NaN are known already.
struct Rest<'a>(&'a [HalfPlane; 3], [f64; 3]);

impl Question for Rest<'_> {
    type Answer = [f64; 3];

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<[f64; 3]> {
        let (circle, origin) = (solve(self.0, number), self.0[0].anchor);
        let known = |part: usize| Some(self.1[part]).filter(|value| !value.is_nan());
        Some([
            known(0).or_else(|| circle.x().round_quotient(circle.weight, origin.x))?,
            known(1).or_else(|| circle.y().round_quotient(circle.weight, origin.y))?,
            known(2).or_else(|| circle.radius().round_quotient(circle.weight, 0.0))?,
        ])
    }
}
