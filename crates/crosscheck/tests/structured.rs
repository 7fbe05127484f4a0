//! Hundreds to thousands of sites in the layouts that people have, and both sides of every size at
//! which a method changes path. `docs/testing.md` lists those.

use crosscheck::{coverage, linear, segments};
use oracle::inputs::{config, points};
use oracle::segments::{Ends, nudged, spokes};
use oracle::structured::{Family, Structured, structured, wheels};
use oracle::{Xy, shapes};
use proptest::prelude::*;
use segment_hull::Metric;

/// Each site joined to a later one.
fn joined(points: &[Xy], choice: u64) -> Vec<Ends> {
    let step = [1, 3, points.len() / 2][(choice >> 16) as usize % 3];
    (0..points.len()).map(|i| [points[i], points[(i + step) % points.len()]]).collect()
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn nearest(sites in structured(100, 10_000), choice: u64) {
        linear::nearest(&sites.points(), choice);
    }

    #[test]
    fn farthest(sites in structured(100, 10_000), choice: u64) {
        linear::farthest(&sites.points(), choice);
    }

    #[test]
    fn changes(sites in structured(100, 10_000), choice: u64) {
        linear::changes(&sites.points(), choice);
    }

    #[test]
    fn empty_circles(sites in structured(100, 10_000), choice: u64) {
        linear::empty(&sites.points(), choice);
    }

    #[test]
    fn minimum_zone(sites in structured(100, 10_000), choice: u64) {
        linear::zone(&sites.points(), choice);
    }

    #[test]
    fn medial_axis(sites in structured(100, 10_000), choice: u64) {
        linear::medial_axis(&sites.points(), choice);
        coverage::side_cells(&sites.points(), choice);
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn order_k(sites in structured(100, 10_000), choice: u64) {
        linear::order_k(&sites.points(), choice);
    }

    #[test]
    fn point_cells(sites in structured(100, 10_000), choice: u64) {
        coverage::point_cells(&sites.points(), choice);
    }

    #[test]
    fn segment_hulls_and_cells(sites in structured(100, 3000), choice: u64) {
        segments::hulls(&joined(&sites.points(), choice), choice);
        coverage::segment_cells(&joined(&sites.points(), choice), choice);
    }

    /// These hold every vertex against every segment.
    #[test]
    fn segment_diagrams(sites in structured(100, 400), choice: u64) {
        let wires = joined(&sites.points(), choice);
        segments::euclidean(&wires, choice);
        segments::square(&wires, [Metric::L1, Metric::LINF][choice as usize % 2], choice);
    }
}

proptest! {
    #![proptest_config(config(1500))]

    /// On a lattice of a few doubles each way, nearly every face folds.
    #[test]
    fn cells_a_few_doubles_wide(steps in prop::collection::vec([0..14_u8, 0..14_u8], 3..30), choice: u64) {
        let place = |step: u8| 2.0 + (f64::from(step) - 6.0) * 2.0 * f64::EPSILON;
        let sites: Vec<Xy> = steps.iter().map(|steps| steps.map(place)).collect();
        coverage::point_cells(&sites, choice);
        coverage::side_cells(&sites, choice);
    }

    #[test]
    fn cells_at_any_scale(sites in points(2, 9), choice: u64) {
        coverage::point_cells(&sites, choice);
        coverage::side_cells(&sites, choice);
    }

    #[test]
    fn cells_of_nearly_tied_segments(wires in nudged(6), choice: u64) {
        coverage::segment_cells(&wires, choice);
    }
}

#[test]
fn cells_of_a_rotated_grid_of_typed_trapezoids_and_of_spokes() {
    let turned: Vec<Xy> =
        shapes::grid(144).iter().map(|[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y]).collect();
    let trapezoid = [[-12.3, 51.1], [26.9, 51.1], [48.0, 93.8], [-33.4, 93.8]];
    for choice in 0..4 {
        coverage::point_cells(&turned, choice);
        coverage::point_cells(&trapezoid, choice);
        coverage::segment_cells(&spokes(300), choice);
    }
}

#[test]
fn the_diagram_of_nearly_concurrent_segments() {
    segments::euclidean(&spokes(400), 1);
}

#[test]
fn an_lp_diagram_with_few_vertices_and_with_too_many_to_check_in_full() {
    for count in [100, 300] {
        segments::lp(&oracle::segments::chords(count), 2);
    }
}

/// The meshes that fill holes are reused, and look 25 corners ahead.
#[test]
fn a_smaller_hole_after_a_larger_one() {
    for choice in [0, 1, 4, 5, 8, 9] {
        let hubs = wheels(&[300, 120, 60, 33, 28, 27, 26, 12, 9, 8, 200, 30]);
        let [grid, track] = [(Family::Grid, 1600), (Family::Track, 1030)]
            .map(|(family, count)| Structured { family, count, seed: 0 }.points());
        linear::changes(&hubs, choice);
        linear::changes(&grid, choice);
        linear::changes(&track, choice | 2);
        linear::order_k(&hubs, choice);
        linear::order_k(&track, choice);
    }
}

fn every_check(sites: Structured) {
    println!("{sites:?}");
    let checks = [
        linear::nearest,
        linear::farthest,
        linear::changes,
        linear::empty,
        linear::zone,
        linear::medial_axis,
    ];
    checks.iter().for_each(|check| check(&sites.points(), sites.seed));
}

#[test]
fn every_size_up_to_the_largest_block() {
    for count in 1..=70 {
        for family in [Family::Ring, Family::Hubs, Family::Decimals] {
            let sites = Structured { family, count, seed: count as u64 };
            every_check(sites);
            linear::order_k(&sites.points(), sites.seed);
            segments::hulls(&joined(&sites.points(), 0), sites.seed);
        }
    }
}

#[test]
fn both_sides_of_each_middling_threshold() {
    for threshold in [128, 256, 258, 512, 1536, 4096] {
        for count in threshold - 1..=threshold + 1 {
            for family in [Family::Ring, Family::Decimals] {
                every_check(Structured { family, count, seed: count as u64 });
            }
        }
    }
}

/// Batches start near 900 sites. They are judged from about 7,000 on, and patches start near 55,000.
#[test]
fn every_layout_in_one_tile_and_in_many() {
    for (seed, family) in (0..).zip(Family::ALL) {
        for count in [700, 2800, 2801, 12_000, 60_000] {
            linear::nearest(&Structured { family, count, seed }.points(), 0);
        }
    }
}

#[test]
fn both_sides_of_each_large_threshold() {
    for count in [
        1 << 15,
        (1 << 15) + 1,
        (1 << 15) + 2,
        (1 << 16) + 1,
        (1 << 16) + 2,
        1 << 18,
        (1 << 18) + 1,
    ] {
        linear::nearest(&shapes::uniform(count), 0);
    }
    for count in [(1 << 18) - 1, 1 << 18] {
        linear::farthest(&shapes::disk(count), 0);
    }
    for count in [(1 << 15) - 1, 1 << 15] {
        segments::hulls(&oracle::segments::scattered(count), 12_345);
    }
}
