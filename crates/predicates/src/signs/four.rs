//! The filter of the in-circle test, four lanes at a time.

use super::in_circle_by_lifts;
use crate::Point;
use crate::vectors::{Signs, Vectors};

impl Vectors {
    /// The filter of [`in_circle`](crate::in_circle), on the four points of each of four lanes. A NaN leaves its lane in doubt.
    #[inline(always)]
    pub fn in_circle<'a>(self, points: impl Fn(usize) -> [&'a Point; 4]) -> Signs {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2 {
            return x86::in_circle(avx2, points);
        }
        let mut signs = Signs::default();
        for lane in 0..4 {
            let [a, b, c, d] = points(lane);
            let offsets = [a.x - d.x, a.y - d.y, b.x - d.x, b.y - d.y, c.x - d.x, c.y - d.y];
            let (value, error) = in_circle_by_lifts(offsets, |constant| constant);
            signs.positive |= u32::from(value > error) << lane;
            signs.negative |= u32::from(value < -error) << lane;
        }
        signs
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use pulp::x86::V3;
    use pulp::{cast, f64x4};

    use super::Signs;
    use crate::Point;
    use crate::real::ring_operations;
    use crate::signs::in_circle_by_lifts;

    #[derive(Clone, Copy)]
    struct Four(V3, f64x4);

    ring_operations! { Four, |a, b|
        Add::add => Self(a.0, a.0.add_f64x4(a.1, b.1)),
        Sub::sub => Self(a.0, a.0.sub_f64x4(a.1, b.1)),
        Mul::mul => Self(a.0, a.0.mul_f64x4(a.1, b.1)),
    }

    #[inline(always)]
    pub(super) fn in_circle<'a>(simd: V3, points: impl Fn(usize) -> [&'a Point; 4]) -> Signs {
        let ([a, b, c], [d, e, f]) =
            (offsets(simd, points(0), points(2)), offsets(simd, points(1), points(3)));
        let ([ax, ay], [bx, by], [cx, cy]) = (unzip(a, d), unzip(b, e), unzip(c, f));
        let (Four(_, value), Four(_, error)) = in_circle_by_lifts(
            [ax, ay, bx, by, cx, cy],
            #[inline(always)]
            |constant| Four(simd, simd.splat_f64x4(constant)),
        );
        let is_sure = simd.cmp_gt_f64x4(simd.abs_f64x4(value), error);
        let sure = simd.avx._mm256_movemask_pd(cast(is_sure)) as u32;
        let below = simd.avx._mm256_movemask_pd(cast(value)) as u32;
        Signs { positive: sure & !below, negative: sure & below }
    }

    /// The first three points of two lanes, as seen from the fourth.
    #[inline(always)]
    fn offsets(simd: V3, low: [&Point; 4], high: [&Point; 4]) -> [Four; 3] {
        let origin = pair(simd, low[3], high[3]);
        [
            pair(simd, low[0], high[0]) - origin,
            pair(simd, low[1], high[1]) - origin,
            pair(simd, low[2], high[2]) - origin,
        ]
    }

    #[inline(always)]
    fn pair(simd: V3, low: &Point, high: &Point) -> Four {
        Four(simd, cast(simd.avx._mm256_set_m128d(cast(*high), cast(*low))))
    }

    /// The x and the y of all lanes, from the points of the even lanes and of the odd.
    #[inline(always)]
    fn unzip(Four(simd, even): Four, Four(_, odd): Four) -> [Four; 2] {
        let (even, odd) = (cast(even), cast(odd));
        [
            Four(simd, cast(simd.avx._mm256_unpacklo_pd(even, odd))),
            Four(simd, cast(simd.avx._mm256_unpackhi_pd(even, odd))),
        ]
    }
}
