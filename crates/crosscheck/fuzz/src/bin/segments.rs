//! Every entry point that takes segments.

#![no_main]

use crosscheck::{numerical, outlines, segments};
use segment_hull::Metric;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((which, choice, points)) = fuzz::decode(bytes, 12) else { return };
    let (ends, _) = points.as_chunks::<2>();
    if predicates::check_points(ends.as_flattened()).is_err() {
        return assert!(segment_hull::hull(ends).is_err());
    }
    match which % 9 {
        0 => segments::hulls(ends, choice),
        1 => segments::euclidean(ends, choice),
        2 => segments::square(ends, Metric::L1, choice),
        3 => segments::square(ends, Metric::LINF, choice),
        4 => segments::lp(ends, choice),
        5 => outlines::nearest(ends, choice),
        6 => outlines::polygon(&[ends.as_flattened().to_vec()], choice),
        7 => outlines::convex_axis(ends.as_flattened(), choice),
        _ => numerical::drawings(ends, choice),
    }
});
