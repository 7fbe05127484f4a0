//! The smallest circle round points that nearly all lie on it, where a screen in doubles hides none.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use predicates::real::{Fine, Real};
use predicates::{AsPoint, Point, Sign, Support, scan};
use rand_chacha::ChaCha8Rng;

use super::{Input, solve_directly};

/// It solves a sample, adds all that its circle leaves out, and repeats. Each repeat brings in a point of the final
/// support, so there are at most four passes. Expected O(n).
pub(super) fn solve(points: &[Point], generator: &mut ChaCha8Rng) -> Option<Support> {
    let mut working = points.sample(3 * points.len().isqrt(), generator);
    loop {
        let (support, solved) = (solve_directly(&mut working, generator)?, working.len());
        let doubtful = not_inside(support, points).into_iter();
        working.extend(doubtful.filter(|&point| support.holds(point).is_negative()));
        if working.len() == solved {
            return Some(support);
        }
    }
}

/// Those that about 100 bits do not prove to be strictly inside a circle, in one vector pass.
pub(super) fn not_inside<P: AsPoint>(support: Support, points: &[P]) -> Vec<P> {
    let (Support::One(origin) | Support::Two(origin, _) | Support::Three(origin, ..)) = support;
    let offset = {
        #[inline(always)]
        move |to: Point| [Fine::from(to.x) - origin.x.into(), Fine::from(to.y) - origin.y.into()]
    };
    // With d the offset of a point, it is inside just if `bend |d|^2 < slope . d`.
    let (bend, slope) = match support {
        Support::One(end) | Support::Two(_, end) => (Fine::from(1.0), offset(end)),
        Support::Three(_, b, c) => {
            let ([bx, by], [cx, cy]) = (offset(b), offset(c));
            let (b, c) = (bx * bx + by * by, cx * cx + cy * cy);
            (bx * cy - by * cx, [b * cy - c * by, c * bx - b * cx])
        }
    };
    let mut kept = Vec::new();
    let _: ControlFlow<()> = scan::select(
        points,
        #[inline(always)]
        move |point| {
            let [x, y] = offset(point);
            (x * (bend * x - slope[0]) + y * (bend * y - slope[1])).sign() != Some(Sign::Negative)
        },
        |index, _| {
            kept.push(points[index]);
            ControlFlow::Continue(())
        },
    );
    kept
}

#[cfg(test)]
mod tests {
    use oracle::structured::even_circle;

    use super::*;

    #[test]
    fn only_points_that_are_strictly_inside_are_passed_over() {
        for (scale, shift) in [(1.0, 0.0), (3.0, 1e6), (1e-170, 0.0), (1e200, 0.0)] {
            let at = |[x, y]: [f64; 2]| Point::new(scale * x + shift, scale * y - shift);
            let points = Vec::from_iter(even_circle(1000).into_iter().map(at));
            let [a, b, c] = [1, 501, 777].map(|site| points[site]);
            for support in [Support::One(a), Support::Two(a, b), Support::Three(a, b, c)] {
                let kept = not_inside(support, &points);
                let wanted = points.iter().filter(|&&point| !support.holds(point).is_positive());
                assert!(wanted.clone().all(|point| kept.contains(point)));
                // Where the products overflow or underflow, it proves nothing.
                assert!(!(1.0..=3.0).contains(&scale) || kept.len() == wanted.count());
            }
        }
    }
}
