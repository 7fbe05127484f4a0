//! The vector instructions of the processor, which are chosen at run time.
//!
//! Most loops are left to the compiler, through [`vectorized`]. It cannot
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

/// Leave to use the instructions that some work was compiled for.
#[derive(Clone, Copy, Debug)]
pub struct Vectors {
    #[cfg(target_arch = "x86_64")]
    pub(crate) avx2: Option<pulp::x86::V3>,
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
    match best() {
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
        match best() {
            pulp::Arch::V4(avx512) => pulp::Simd::vectorize(avx512, on(Some(*avx512))),
            pulp::Arch::V3(avx2) => pulp::Simd::vectorize(avx2, on(Some(avx2))),
            _ => on(None)(),
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    work(Vectors {})
}

/// Runs `work` as compiled for the best instruction set of this processor. Only what is inlined
/// into it gains. The results are the same everywhere, since the compiler fuses no operations.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    run(
        #[inline(always)]
        |_| work(),
    )
}

impl Vectors {
    /// Whether a fused multiply-add is one instruction here.
    #[inline(always)]
    pub fn can_fuse(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return cfg!(feature = "std") && self.avx2.is_some();
        #[cfg(not(target_arch = "x86_64"))]
        cfg!(all(feature = "std", target_arch = "aarch64"))
    }
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn best() -> pulp::Arch {
    use pulp::{Arch, x86::V3};
    match LIMIT.load(core::sync::atomic::Ordering::Relaxed) {
        512.. => Arch::new(),
        256.. => V3::try_new().map_or(Arch::Scalar, Arch::V3),
        _ => Arch::Scalar,
    }
}
