//! The formulas, which run in any kind of [`Real`].
//!
//! A circle is (x, y, r) over a common denominator, seen from a point of its first site. A line with
//! normal n and level k gives the equation n·(x, y) - |n| r = k. So does a point q, with (-2 q, 0) in
//! the place of (n, -|n|) and k = -|q|², for the circles that pass through the origin too.

use super::lines::{Between, as_far_from};
use super::{HalfPlane, Site, Solution, Tangency, TangentCircle};
use crate::real::{Fine, Real, cross, dot, vector};
use crate::{Point, Sign};

/// `(e, k)` such that e·(x, y, r) = k. A circle is written likewise, as (x, y, r) and its denominator.
type Equation<T> = ([T; 3], T);

impl TangentCircle {
    /// The circle; `Some(None)` if there is none; or `None` if that is in doubt.
    #[inline(always)]
    pub(super) fn solve<T: Real>(
        &self,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<Solution<T>>> {
        let (origin, scale, zero) = (self.tangency.anchors()[0], self.scale, number(0.0));
        let lines;
        let (sites, spokes): (&[Site], &[[f64; 2]]) = match &self.tangency {
            Tangency::At(_) => (&[], &[]),
            Tangency::Smallest(_, site) | Tangency::Foot(_, site) => {
                (core::slice::from_ref(site), &[])
            }
            Tangency::Through(_, sites) => (sites, &[]),
            Tangency::Lines([_, b, c]) => {
                lines = [Site::Line(*b), Site::Line(*c)];
                (&lines, &[])
            }
            Tangency::Polygonal([_, b, c], spokes) => {
                lines = [Site::Line(*b), Site::Line(*c)];
                (&lines, &spokes[1..])
            }
        };
        // One loop serves every formula, since a copy of it in each would be most of the code.
        let mut equations = [([zero; 3], zero); 2];
        for (place, (site, slot)) in sites.iter().zip(&mut equations).enumerate() {
            *slot = equation(site, spokes.get(place), origin, scale, number);
        }
        let [second @ (e, k), third] = equations;

        let ([x, y, radius], weight) = match &self.tangency {
            Tangency::At(_) => ([zero; 3], number(1.0)),
            Tangency::Smallest(_, site) => {
                let squared = e[0] * e[0] + e[1] * e[1];
                let weight =
                    if matches!(site, Site::Line(_)) { squared + squared } else { squared };
                ([k * e[0], k * e[1], -k * squared.sqrt()], weight)
            }
            Tangency::Through(_, [Site::Point(_), Site::Point(_)]) => through_points(second, third),
            Tangency::Through(..) => match through_origin(second, third)? {
                Some(circle) => circle,
                None => return Some(None),
            },
            Tangency::Foot(first, site) => at_foot(first, site, second, number),
            Tangency::Lines(lines) => between_lines(lines, &equations, number),
            Tangency::Polygonal([first, ..], [[x, y], ..]) => {
                let normal = first.normal(number);
                let a = [normal[0], normal[1], -dot(normal, [number(*x), number(*y)])];
                let (f, l) = third;
                let (fa, ae) = (cross3(f, a), cross3(a, e));
                let sum = [k * fa[0] + l * ae[0], k * fa[1] + l * ae[1], k * fa[2] + l * ae[2]];
                (sum, f[0] * ae[0] + f[1] * ae[1] + f[2] * ae[2])
            }
        };
        Some(match weight.sign()? {
            Sign::Zero => None,
            Sign::Positive => Some(Solution { origin, scale, center: [x, y], radius, weight }),
            Sign::Negative => {
                Some(Solution { origin, scale, center: [-x, -y], radius: -radius, weight: -weight })
            }
        })
    }

    /// A second try at [`solve_finely`](Self::solve_finely), for a circle through a point that touches
    /// two lines. It is `None` for any other, and the circle must exist.
    ///
    /// If the lines are nearly parallel, the usual formula loses the fourth power of their angle, and
    /// this one only the first. It has too many roots for the exact stage.
    pub fn solve_steadily(&self) -> Option<Solution<Fine>> {
        let Tangency::Through(origin, lines @ [Site::Line(_), Site::Line(_)]) = self.tangency
        else {
            return None;
        };
        let [(n, n_length, n_height), (m, m_length, m_height)] = lines.map(
            #[inline(never)]
            |line| {
                let ([x, y, length], level) = equation(&line, None, origin, self.scale, Fine::from);
                ([x, y], -length, -level)
            },
        );
        // As a complex number, the square root of the centre solves two linear equations.
        let (lengths, sine) = (n_length * m_length, cross(n, m));
        // Half the angle from the first normal to the second, counter-clockwise.
        let cosine = lengths + dot(n, m);
        let [cosine, sine] =
            if sine.sign()?.is_negative() { [-cosine, -sine] } else { [cosine, sine] };
        let (a, b) = ((n_height * m_length).sqrt(), (m_height * n_length).sqrt());
        let [x, y] = [a * cosine - b * (cosine * cosine + sine * sine).sqrt(), a * sine];
        let (real, imaginary) = (x * x - y * y, (x + x) * y);
        Some(Solution {
            origin,
            scale: self.scale,
            center: [n[0] * real - n[1] * imaginary, n[1] * real + n[0] * imaginary],
            radius: n_length * (x * x + y * y),
            weight: (sine + sine) * sine * n_length * lengths,
        })
    }
}

/// A line with a `spoke` is touched by a polygon, and else by a round disk.
#[inline(always)]
fn equation<T: Real>(
    site: &Site,
    spoke: Option<&[f64; 2]>,
    origin: Point,
    scale: f64,
    number: impl Fn(f64) -> T + Copy,
) -> Equation<T> {
    let offset @ [x, y] = vector(origin, site.anchor(), scale, number);
    let Site::Line(line) = site else {
        return ([-(x + x), -(y + y), number(0.0)], -dot(offset, offset));
    };
    let normal = line.normal(number);
    let length = match spoke {
        Some(&[x, y]) => dot(normal, [number(x), number(y)]),
        None => dot(normal, normal).sqrt(),
    };
    ([normal[0], normal[1], -length], dot(normal, offset))
}

/// The cosine and the sine of the angle between two lines, roughly and times their lengths.
#[inline(always)]
fn angle(first: &HalfPlane, second: &HalfPlane) -> [f64; 2] {
    let (a, b) = (first.rounded_heading(first.scale()), second.rounded_heading(second.scale()));
    [dot(a, b), cross(a, b)]
}

#[inline(always)]
fn between_lines<T: Real>(
    lines: &[HalfPlane; 3],
    equations: &[Equation<T>; 2],
    number: impl Fn(f64) -> T + Copy,
) -> Equation<T> {
    let normal = lines[0].normal(number);
    let length = dot(normal, normal).sqrt();
    let mut rows = [[length; 3]; 2];
    for (place, &(e, level)) in equations.iter().enumerate() {
        let is_acute = angle(&lines[0], &lines[place + 1])[0] > 0.0;
        rows[place] = as_far_from(normal, ([e[0], e[1]], level), Some(-(length * e[2])), is_acute);
    }
    let between = Between::new(normal, rows[0], rows[1]);
    ([between.x(), between.y(), between.off * length], between.weight)
}

/// The circle that touches the first line at the origin, and satisfies the equation of a site.
#[inline(always)]
fn at_foot<T: Real>(
    first: &HalfPlane,
    site: &Site,
    (e, k): Equation<T>,
    number: impl Fn(f64) -> T + Copy,
) -> Equation<T> {
    let normal @ [x, y] = first.normal(number);
    let length = dot(normal, normal).sqrt();
    let (cosine, lengths) = (dot(normal, [e[0], e[1]]), -(length * e[2]));
    // The short form loses the square of the angle between the lines, so here at most 20 bits.
    let is_close = |[cosine, sine]: [f64; 2]| cosine > 1024.0 * sine.abs();
    let (off, weight) = match site {
        Site::Line(line) if is_close(angle(first, line)) => {
            let sine = cross(normal, [e[0], e[1]]);
            (k * (lengths + cosine), -(sine * sine))
        }
        _ => (k, cosine - lengths),
    };
    ([off * x, off * y, off * length], weight)
}

#[inline(always)]
fn through_points<T: Real>((e1, k1): Equation<T>, (e2, k2): Equation<T>) -> Equation<T> {
    let m = [k2 * e1[0] - k1 * e2[0], k2 * e1[1] - k1 * e2[1]];
    ([-m[1], m[0], dot(m, m).sqrt()], e1[0] * e2[1] - e1[1] * e2[0])
}

/// The circle through the origin that satisfies two equations, and touches in their order.
///
/// The equations leave a line of (x, y, r) with direction D, which meets the cone x² + y² = r² twice.
/// The order of the sites picks the root.
#[inline(always)]
fn through_origin<T: Real>(
    (e1, k1): Equation<T>,
    (e2, k2): Equation<T>,
) -> Option<Option<Equation<T>>> {
    let d = cross3(e1, e2);
    let m = [k2 * e1[0] - k1 * e2[0], k2 * e1[1] - k1 * e2[1], k2 * e1[2] - k1 * e2[2]];
    let (w, s) = (on_cone(d), on_cone(m));
    if s.sign()?.is_negative() {
        return Some(None);
    }
    if w.sign()?.is_zero() {
        return along_cone(&d, &m);
    }
    let (root, base) = (s.sqrt(), cross3(m, [d[0], d[1], -d[2]]));
    Some(Some(([root * d[0] + base[0], root * d[1] + base[1], root * d[2] + base[2]], -w)))
}

/// The same where the line runs along the cone, and meets it once.
#[inline(never)]
fn along_cone<T: Real>(d: &[T; 3], m: &[T; 3]) -> Option<Option<Equation<T>>> {
    let z = [-m[1], m[0]];
    let (half, squared) = (dot(z, [d[0], d[1]]), dot(z, z));
    let b = half + half;
    let circle = [b * z[0] - squared * d[0], b * z[1] - squared * d[1], -(squared * d[2])];
    let weight = b * d[2];
    Some(weight.sign()?.is_negative().then_some((circle, weight)))
}

#[inline(always)]
fn on_cone<T: Real>(v: [T; 3]) -> T {
    v[0] * v[0] + v[1] * v[1] - v[2] * v[2]
}

#[inline(always)]
fn cross3<T: Real>(a: [T; 3], b: [T; 3]) -> [T; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
