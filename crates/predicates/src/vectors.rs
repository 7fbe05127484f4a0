//! The vector instructions of the processor, which are chosen at run time.
//!
//! Most loops are left to the compiler, through [`scan::vectorized`](crate::scan::vectorized). It cannot
//! load scattered points into vectors, so [`Vectors`] does that by hand.
//!
//! ```
//! use predicates::{Point, vectors};
//!
//! let [a, b, c] = [(0.0, 0.0), (2.0, 0.0), (0.0, 2.0)].map(|(x, y)| Point::new(x, y));
//! let queries = [1.0, 2.0, 3.0, 1.5].map(|at| Point::new(at, at));
//! let signs = vectors::run(|vectors| vectors.in_circle(|lane| [&a, &b, &c, &queries[lane]]));
//! // The second query is on the circle, which no filter can tell.
//! assert_eq!((signs.positive, signs.negative), (0b1001, 0b0100));
//! ```

use crate::Point;
use crate::signs::in_circle_by_lifts;

/// Leave to use the instructions that some work was compiled for.
#[derive(Clone, Copy, Debug)]
pub struct Vectors {
    #[cfg(target_arch = "x86_64")]
    avx2: Option<pulp::x86::V3>,
}

/// What a filter is sure of, with a bit for each lane. A lane that has neither is in doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signs {
    /// The lanes that are positive.
    pub positive: u32,
    /// The lanes that are negative.
    pub negative: u32,
}

/// The most bits of a vector that are used.
#[cfg(target_arch = "x86_64")]
static LIMIT: core::sync::atomic::AtomicU32 = core::sync::atomic::AtomicU32::new(u32::MAX);

/// Keeps all threads from using wider vectors than this from now on, so that the code for a lesser
/// processor can be timed and tested. No answer changes.
pub fn limit_bits(bits: u32) {
    #[cfg(target_arch = "x86_64")]
    LIMIT.store(bits, core::sync::atomic::Ordering::Relaxed);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = bits;
}

/// The width of the vectors that are used: 512 with AVX-512, 256 with AVX2, and otherwise 128.
pub fn bits() -> u32 {
    #[cfg(target_arch = "x86_64")]
    match x86::best() {
        pulp::Arch::V4(_) => return 512,
        pulp::Arch::V3(_) => return 256,
        _ => {}
    }
    128
}

/// Runs `work` as compiled for the best instruction set of this processor. Only what is inlined into it gains.
#[inline(always)]
pub fn run<T>(work: impl FnOnce(Vectors) -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        let on = |avx2| {
            #[inline(always)]
            move || work(Vectors { avx2 })
        };
        match x86::best() {
            pulp::Arch::V4(avx512) => pulp::Simd::vectorize(avx512, on(Some(*avx512))),
            pulp::Arch::V3(avx2) => pulp::Simd::vectorize(avx2, on(Some(avx2))),
            _ => on(None)(),
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    work(Vectors {})
}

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

    /// Whether a fused multiply-add is one instruction here.
    #[inline(always)]
    pub(crate) fn can_fuse(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return cfg!(feature = "std") && self.avx2.is_some();
        #[cfg(not(target_arch = "x86_64"))]
        cfg!(all(feature = "std", target_arch = "aarch64"))
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use core::sync::atomic::Ordering;

    use pulp::x86::V3;
    use pulp::{Arch, cast, f64x4};

    use super::{LIMIT, Signs};
    use crate::Point;
    use crate::real::ring_operations;
    use crate::signs::in_circle_by_lifts;

    #[inline(always)]
    pub(super) fn best() -> Arch {
        match LIMIT.load(Ordering::Relaxed) {
            512.. => Arch::new(),
            256.. => V3::try_new().map_or(Arch::Scalar, Arch::V3),
            _ => Arch::Scalar,
        }
    }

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
