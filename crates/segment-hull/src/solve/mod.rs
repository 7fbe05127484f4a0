//! The circles that touch pieces. This picks their formulas, and [`predicates::tangent`] solves them.

mod round;

use predicates::real::{Real, dot, scale_for, vector};
use predicates::tangent::{Tangency, TangentCircle};
use predicates::{Point, Rect};

use crate::Metric;
use crate::piece::{Form, Piece, shared_foot};

/// Which formula gives a circle, and from which pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Recipe {
    /// It touches three lines.
    Lines([u32; 3]),
    /// It touches a point and then, counter-clockwise, two more pieces.
    Through([u32; 3]),
    /// It touches `point` with the normal of the piece `normal`, and also touches `third`.
    Tangent { point: u32, normal: u32, third: u32 },
    /// It is a point, with radius 0.
    At(u32),
    /// It is the smallest that touches a point and another piece.
    Midway([u32; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Solver<'a> {
    pub(crate) pieces: &'a [Piece],
    pub(crate) metric: Metric,
    /// A power of two that keeps products of lengths in range.
    pub(crate) scale: f64,
}

impl<'a> Solver<'a> {
    /// O(h).
    pub(crate) fn new(pieces: &'a [Piece], metric: Metric) -> Self {
        let bounds = Rect::around(pieces.iter().flat_map(|piece| piece.segment.ends()));
        let size = bounds.map(Rect::half_size).map(|[x, y]| x.max(y)).filter(|&size| size > 0.0);
        Self { pieces, metric, scale: scale_for(size.unwrap_or(1.0)) }
    }

    #[inline]
    pub(crate) fn piece(&self, index: u32) -> &'a Piece {
        &self.pieces[index as usize]
    }

    /// The formula for the circle that touches three pieces counter-clockwise, unless it is plain
    /// that there is none. It sorts out the exact zeros that every hull segment brings.
    pub(crate) fn recipe(&self, [a, b, c]: [u32; 3]) -> Option<Recipe> {
        let rotations = [[a, b, c], [b, c, a], [c, a, b]];
        for [first, second, third] in rotations {
            if let Some([point, normal]) = shared_foot(self.pieces, [first, second]) {
                let (foot, other) = (self.piece(point).anchor(), self.piece(third));
                if other.holds(foot) {
                    return Some(Recipe::At(point));
                }
                let ahead = || self.piece(normal).normal.rise(foot, other.anchor()).is_positive();
                return (other.is_line() || ahead()).then_some(Recipe::Tangent {
                    point,
                    normal,
                    third,
                });
            }
        }
        let from_point = rotations.into_iter().filter(|triple| !self.piece(triple[0]).is_line());
        let is_repeated = |[first, second, _]: &[u32; 3]| {
            !self.piece(*second).is_line() && self.piece(*second).holds(self.piece(*first).anchor())
        };
        // Starting at the lowest piece gives the three rotations of a triple one recipe.
        Some(match (from_point.clone().find(is_repeated), from_point.min()) {
            (Some([point, ..]), _) => Recipe::At(point),
            (None, Some(triple)) => Recipe::Through(triple),
            (None, None) => Recipe::Lines(rotations[0].min(rotations[1]).min(rotations[2])),
        })
    }

    /// The circle of a recipe, in L2, L1 or L∞.
    pub(crate) fn circle(&self, recipe: Recipe) -> TangentCircle {
        let (point, site) = (|i| self.piece(i).anchor(), |i| self.piece(i).to_site());
        let tangency = match recipe {
            Recipe::At(at) => Tangency::At(point(at)),
            Recipe::Midway([a, b]) => Tangency::Smallest(point(a), site(b)),
            Recipe::Through([a, b, c]) => Tangency::Through(point(a), [site(b), site(c)]),
            Recipe::Tangent { point: foot, normal, third } => {
                Tangency::Foot(self.piece(normal).normal.ahead_of(point(foot)), site(third))
            }
            Recipe::Lines([a, b, c]) => {
                let [a, b, c] = [self.piece(a), self.piece(b), self.piece(c)];
                let lines = [a.half_plane(), b.half_plane(), c.half_plane()];
                match [self.corner(a), self.corner(b), self.corner(c)] {
                    [Some(a), Some(b), Some(c)] => Tangency::Polygonal(lines, [a, b, c]),
                    _ => Tangency::Lines(lines),
                }
            }
        };
        TangentCircle::with_scale(tangency, self.scale)
    }

    /// For a square disk, the vector to its centre from a corner that touches a line.
    #[inline]
    fn corner(&self, line: &Piece) -> Option<[f64; 2]> {
        match line.form {
            Form::Axis { quadrant } | Form::Slant { quadrant } => {
                Some(self.metric.corner(quadrant))
            }
            Form::Point { .. } | Form::Line => None,
        }
    }

    /// `to - from`, scaled.
    #[inline(always)]
    pub(crate) fn offset<T: Real>(
        &self,
        from: Point,
        to: Point,
        number: impl Fn(f64) -> T,
    ) -> [T; 2] {
        vector(from, to, self.scale, number)
    }

    /// `(n, l, k)` such that the point `x` from `origin` is at the distance (n·x - k) / l from a line, in any metric.
    #[inline(never)]
    pub(crate) fn equation<T: Real>(
        &self,
        line: &Piece,
        origin: Point,
        number: impl Fn(f64) -> T + Copy,
    ) -> ([T; 2], T, T) {
        let normal = line.normal.vector(number);
        let length = match self.corner(line) {
            Some([x, y]) => dot(normal, [number(x), number(y)]),
            None => match dot(normal, normal).sqrt() {
                length if self.metric == Metric::L2 => length,
                length => length * number(self.metric.dual().length(line.normal.unit())),
            },
        };
        (normal, length, dot(normal, self.offset(origin, line.anchor(), number)))
    }
}
