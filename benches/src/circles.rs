//! `lec` and `roundness`. No Rust crate does these jobs, so the pruned defaults race the full methods.

use criterion::Criterion;
use lec::{Gaps, largest_empty_circle};
use oracle::shapes;
use voronoi_general::voronoi;

use crate::race::Race;

pub(crate) fn run(criterion: &mut Criterion) {
    Race::new(criterion, "largest empty circle, 1e6 uniform", || shapes::uniform(1_000_000))
        .entry("farpoint", |points| largest_empty_circle(points, None))
        .entry("whole diagram", |points| {
            voronoi(points)
                .map(|diagram| Gaps::new(&diagram).map(|gaps| gaps.largest(&gaps.hull())))
        });
    Race::new(criterion, "minimum zone, 1e5 profile", || shapes::profile(100_000))
        .entry("farpoint", |points| roundness::minimum_zone(points))
        .entry("whole overlay", |points| roundness::minimum_zone_by_overlay(points));
    Race::new(criterion, "least-squares circle, 1e5 profile", || shapes::profile(100_000))
        .entry("farpoint", |points| roundness::least_squares(points));
}
