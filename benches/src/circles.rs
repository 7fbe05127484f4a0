//! `lec` and `roundness`. No Rust crate does these jobs, so the pruned defaults race the full methods.

use criterion::Criterion;
use lec::{Gaps, largest_empty_circle};
use oracle::shapes;
use oracle::structured::even_circle;
use voronoi_general::voronoi;

use crate::race::{LAYOUTS, Layout, Race};

pub(crate) fn run(criterion: &mut Criterion) {
    for (name, shape) in LAYOUTS {
        Race::new(criterion, &format!("largest empty circle, 1e6 {name}"), || shape(1_000_000))
            .entry("farpoint", |points| largest_empty_circle(points, None))
            .entry("whole diagram", |points| {
                voronoi(points)
                    .map(|diagram| Gaps::new(&diagram).map(|gaps| gaps.largest(&gaps.hull())))
            });
    }
    let profiles: [(&str, Layout, usize); 3] = [
        ("1e3 ellipse", shapes::ellipse, 1000),
        ("1e5 profile", shapes::profile, 100_000),
        ("1e3 even circle", even_circle, 1000),
    ];
    for (name, shape, count) in profiles {
        Race::new(criterion, &format!("minimum zone, {name}"), || shape(count))
            .entry("farpoint", |points| roundness::minimum_zone(points))
            .entry("whole overlay", |points| roundness::minimum_zone_by_overlay(points))
            .entry("least squares", |points| roundness::least_squares(points));
    }
}
