//! The circles that touch pieces, as formulas that run in any kind of [`Real`].
//!
//! A circle is (x, y, r) over a common denominator, seen from a point of one of its pieces. A line
//! with normal n and level c gives the equation n·(x, y) - |n| r = c.

mod round;

use predicates::real::{Fine, Real, Rough, normalizer};
use predicates::{Point, Rect, Sign, scan};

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

/// The centre is `origin + center / weight`, in scaled lengths. The weight is positive.
#[derive(Clone, Copy)]
pub(crate) struct Solved<T> {
    origin: Point,
    center: [T; 2],
    pub(crate) radius: T,
    pub(crate) weight: T,
}

impl Solved<Fine> {
    pub(crate) fn rough(self) -> Solved<Rough> {
        let Self { origin, center, radius, weight } = self;
        Solved {
            origin,
            center: center.map(Fine::rough),
            radius: radius.rough(),
            weight: weight.rough(),
        }
    }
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

    /// [`solve`](Self::solve) in [`Fine`] reals, which is most of the work of a diagram.
    #[inline(never)]
    pub(crate) fn solve_finely(&self, recipe: Recipe) -> Option<Option<Solved<Fine>>> {
        scan::vectorized(
            #[inline(always)]
            || self.solve(recipe, Fine::from),
        )
    }

    /// The circle; `Some(None)` if there is none; or `None` if that is in doubt.
    #[inline(always)]
    pub(crate) fn solve<T: Real>(
        &self,
        recipe: Recipe,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<Solved<T>>> {
        let (Recipe::Lines([first, ..])
        | Recipe::Through([first, ..])
        | Recipe::Tangent { point: first, .. }
        | Recipe::At(first)
        | Recipe::Midway([first, _])) = recipe;
        let (origin, zero) = (self.piece(first).anchor(), number(0.0));
        let equation = |piece: u32| self.equation(self.piece(piece), origin, number);
        let ([x, y, radius], weight) = match recipe {
            Recipe::At(_) => ([zero; 3], number(1.0)),
            Recipe::Lines(lines) if self.metric == Metric::L2 => between_lines(lines.map(equation)),
            Recipe::Lines(lines) => {
                let [(a, _), (b, kb), (c, kc)] = lines.map(equation);
                let (ca, ab) = (cross3(c, a), cross3(a, b));
                let sum = [0, 1, 2].map(|i| kb * ca[i] + kc * ab[i]);
                (sum, c[0] * ab[0] + c[1] * ab[1] + c[2] * ab[2])
            }
            Recipe::Tangent { normal, third, .. } => {
                let [x, y] = self.piece(normal).normal.vector(number);
                let (length, (e, k)) = ((x * x + y * y).sqrt(), equation(third));
                ([k * x, k * y, k * length], e[0] * x + e[1] * y + e[2] * length)
            }
            Recipe::Midway([_, other]) => {
                let ([x, y, _], k) = equation(other);
                let squared = x * x + y * y;
                let weight = if self.piece(other).is_line() { squared + squared } else { squared };
                ([k * x, k * y, -k * squared.sqrt()], weight)
            }
            Recipe::Through([_, b, c]) => {
                let only_points = !self.piece(b).is_line() && !self.piece(c).is_line();
                match through_origin(equation(b), equation(c), only_points)? {
                    Some(circle) => circle,
                    None => return Some(None),
                }
            }
        };
        Some(match weight.sign()? {
            Sign::Zero => None,
            Sign::Positive => Some(Solved { origin, center: [x, y], radius, weight }),
            Sign::Negative => {
                Some(Solved { origin, center: [-x, -y], radius: -radius, weight: -weight })
            }
        })
    }

    /// `to - from`, scaled.
    #[inline(always)]
    pub(crate) fn offset<T: Real>(
        &self,
        from: Point,
        to: Point,
        number: impl Fn(f64) -> T,
    ) -> [T; 2] {
        scaled([number(to.x) - number(from.x), number(to.y) - number(from.y)], self.scale, number)
    }

    /// The vector from a point to the centre of a circle, times the circle's weight.
    #[inline(always)]
    pub(crate) fn spoke<T: Real>(
        &self,
        from: Point,
        circle: &Solved<T>,
        number: impl Fn(f64) -> T,
    ) -> [T; 2] {
        if from == circle.origin {
            return circle.center;
        }
        let [x, y] = self.offset(from, circle.origin, number);
        [circle.center[0] + x * circle.weight, circle.center[1] + y * circle.weight]
    }

    /// `(e, k)` such that circles that touch the piece have e·(x, y, r) = k. For a point, this holds
    /// of the circles that pass through the origin too.
    #[inline(always)]
    pub(crate) fn equation<T: Real>(
        &self,
        piece: &Piece,
        origin: Point,
        number: impl Fn(f64) -> T + Copy,
    ) -> ([T; 3], T) {
        let offset = self.offset(origin, piece.anchor(), number);
        if !piece.is_line() {
            let [x, y] = offset;
            return ([-(x + x), -(y + y), number(0.0)], -dot(offset, offset));
        }
        let normal = piece.normal.vector(number);
        let length = match piece.form {
            Form::Axis { quadrant } | Form::Slant { quadrant } => {
                dot(normal, self.metric.corner(quadrant).map(number))
            }
            _ if self.metric == Metric::L2 => dot(normal, normal).sqrt(),
            _ => {
                dot(normal, normal).sqrt() * number(self.metric.dual().length(piece.normal.unit()))
            }
        };
        ([normal[0], normal[1], -length], dot(normal, offset))
    }
}

/// The Euclidean circle that touches three lines, of which the first passes through the origin.
///
/// It finds how far along and how far off that line the centre is. Cramer's rule would lose the cube
/// of the angle between lines that are nearly parallel.
#[inline]
fn between_lines<T: Real>([([x, y, length], _), second, third]: [([T; 3], T); 3]) -> ([T; 3], T) {
    let [(a, b, k), (c, d, l)] = [second, third].map(|(e, level)| {
        let (sine, cosine, lengths) =
            (cross([x, y], [e[0], e[1]]), dot([x, y], [e[0], e[1]]), length * e[2]);
        // Both rows say the same. Each is free of cancellation on its own side.
        match cosine.sign() {
            Some(Sign::Positive) => {
                (sine * (lengths + cosine), -(sine * sine), level * (lengths + cosine))
            }
            _ => (sine, cosine - lengths, level),
        }
    });
    let (along, off) = (k * d - l * b, a * l - c * k);
    ([off * x - along * y, off * y + along * x, -(off * length)], a * d - b * c)
}

/// The circle through the origin that satisfies two equations, and touches in their order.
///
/// The equations leave a line of (x, y, r) with direction D, which meets the cone x² + y² = r² twice.
/// The order of the pieces picks the root.
#[inline(always)]
fn through_origin<T: Real>(
    (e1, k1): ([T; 3], T),
    (e2, k2): ([T; 3], T),
    only_points: bool,
) -> Option<Option<([T; 3], T)>> {
    if only_points {
        let m = [0, 1].map(|i| k2 * e1[i] - k1 * e2[i]);
        let turn = e1[0] * e2[1] - e1[1] * e2[0];
        return Some(Some(([-m[1], m[0], dot(m, m).sqrt()], turn)));
    }
    let (d, m) = (cross3(e1, e2), [0, 1, 2].map(|i| k2 * e1[i] - k1 * e2[i]));
    let on_cone = |v: [T; 3]| v[0] * v[0] + v[1] * v[1] - v[2] * v[2];
    let (w, s) = (on_cone(d), on_cone(m));
    if s.sign()?.is_negative() {
        return Some(None);
    }
    if !w.sign()?.is_zero() {
        let (root, base) = (s.sqrt(), cross3(m, [d[0], d[1], -d[2]]));
        return Some(Some(([0, 1, 2].map(|i| root * d[i] + base[i]), -w)));
    }
    // The line runs along the cone, and meets it once.
    let z = [-m[1], m[0]];
    let (half, squared) = (dot(z, [d[0], d[1]]), dot(z, z));
    let b = half + half;
    let circle = [b * z[0] - squared * d[0], b * z[1] - squared * d[1], -(squared * d[2])];
    Some((b * d[2]).sign()?.is_negative().then_some((circle, b * d[2])))
}

/// A power of two that makes a length moderate. For most it is 1, which costs no multiplication.
#[inline(always)]
pub(crate) fn scale_for(length: f64) -> f64 {
    if (1e-6..1e7).contains(&length) { 1.0 } else { normalizer(length) }
}

#[inline(always)]
pub(crate) fn scaled<T: Real>([x, y]: [T; 2], scale: f64, number: impl Fn(f64) -> T) -> [T; 2] {
    if scale == 1.0 { [x, y] } else { [x * number(scale), y * number(scale)] }
}

#[inline(always)]
pub(crate) fn dot<T: Real>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[0] + a[1] * b[1]
}

#[inline(always)]
pub(crate) fn cross<T: Real>(a: [T; 2], b: [T; 2]) -> T {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
fn cross3<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
