use core::ops::RangeInclusive;

/// The exponents, besides 1 and ∞, for which there are diagrams. Disks and hulls have no such limit.
pub const LP_DIAGRAM_RANGE: RangeInclusive<f64> = 1.1..=100.0;

/// The most segments that one call takes. Handles are 32 bits wide, and a segment needs up to 60.
pub(crate) const MAX_SEGMENTS: usize = 70_000_000;

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The list is empty.
    #[error("there are no segments")]
    Empty,
    /// A coordinate is NaN or infinite.
    #[error("segment {index} has a NaN or infinite coordinate")]
    NotFinite {
        /// The first such segment.
        index: usize,
    },
    /// There are more than 70 million segments, or a merge would number one past `u32::MAX`.
    #[error("{count} segments are too many; split them")]
    TooMany {
        /// How many there are.
        count: usize,
    },
    /// The text or number is not a metric.
    #[error("a metric is l1, l2, linf, or a number p of at least 1")]
    NotAMetric,
    /// Two hulls that were to be merged are in different metrics.
    #[error("the hulls are in different metrics; build both with the same options")]
    MixedMetrics,
    /// The exponent is outside [`LP_DIAGRAM_RANGE`].
    #[error(
        "a diagram needs p from {} to {}, not {p}; the metric {} is close to that, and exact",
        LP_DIAGRAM_RANGE.start(), LP_DIAGRAM_RANGE.end(), if *p < 2.0 { "l1" } else { "linf" }
    )]
    ExponentOutOfRange {
        /// The exponent.
        p: f64,
    },
    /// A numerical result failed its check against the distance function, and was withheld.
    #[error("with p = {p} these segments cannot be resolved in doubles; l1, l2 and linf are exact")]
    Inaccurate {
        /// The exponent.
        p: f64,
    },
}
