//! Every entry point that takes points.

#![no_main]

use crosscheck::{circles, diagrams, medial, numerical, order_k, refusals};

type Check = fn(&[[f64; 2]], u64);

/// Each with the most points that it takes in good time.
const CHECKS: [(Check, usize); 13] = [
    (diagrams::hull, 64),
    (diagrams::nearest, 24),
    (diagrams::farthest, 24),
    (diagrams::convex, 32),
    (diagrams::changes, 16),
    (order_k::order_k, 10),
    (circles::enclosing, 32),
    (circles::empty, 12),
    (circles::zone, 10),
    (medial::medial_axis, 10),
    (numerical::profiles, 10),
    (numerical::cells, 12),
    (refusals::bad_table, 8),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((which, choice, points)) = fuzz::decode(bytes, 64) else { return };
    let (check, most) = CHECKS[which % CHECKS.len()];
    match predicates::check_points(&points) {
        Ok(()) => check(&points[..most.min(points.len())], choice),
        Err(_) => refusals::bad_points(&points, choice),
    }
});
