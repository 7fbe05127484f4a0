//! The hull and the enclosing circle against brute force, and against their bounds.

use oracle::exact::Exact;
use oracle::inputs::{config, convex_ring, points};
use oracle::{Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_convex::*;

/// Enough points for the filters and the sampling to run, in shapes that suit them and that do not.
fn large_inputs() -> Vec<Vec<Xy>> {
    let circle = shapes::lattice_circle(5 * 13 * 17 * 29 * 37);
    let shapes = [
        shapes::uniform(3000),
        shapes::disk(3000),
        shapes::clusters(3000),
        shapes::grid(3000),
        shapes::profile(3000),
        shapes::two_lines(3000),
        shapes::shuffled([circle.clone(), circle].concat()),
        shapes::grid(3000).into_iter().map(|[x, _]| [x, 2.0 * x]).collect(),
        shapes::grid(3000).into_iter().map(|[_, y]| [1.0, y]).collect(),
        [vec![[1.0, 1.0]; 3000], vec![[1.0, 2.0], [2.0, 1.0]]].concat(),
        [shapes::uniform(3000), vec![[1e9, 0.5]]].concat(),
    ];
    let moves = [(1.0, 0.0), (1e-3, 1e9), (1e-310, 0.0), (1e298, 0.0)];
    let moved = |points: &Vec<Xy>, (scale, shift)| {
        points.iter().map(|p| p.map(|v| v * scale + shift)).collect()
    };
    shapes.iter().flat_map(|points| moves.map(|change| moved(points, change))).collect()
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_hull_matches_gift_wrapping(points in prop_oneof![3 => points(1, 30), 1 => convex_ring(12)]) {
        prop_assert_eq!(hull(&points).unwrap().sites().collect::<Vec<_>>(), brute::hull(&points));
    }

    #[test]
    fn merging_the_hulls_of_two_parts_gives_the_hull_of_all(points in points(2, 30), cut in any::<usize>()) {
        let cut = 1 + cut % (points.len() - 1);
        let (first, second) = (hull(&points[..cut]).unwrap(), hull(&points[cut..]).unwrap().offset(cut));
        prop_assert_eq!(first.merge(&second), hull(&points).unwrap());
        prop_assert_eq!(second.merge(&first), hull(&points).unwrap());
    }

    #[test]
    fn concatenated_hulls_number_their_own_sites(points in points(1, 30), length in 1_usize..9) {
        let parts: Vec<Hull> = points.chunks(length).map(|part| hull(part).unwrap()).collect();
        let forwards = parts.iter().cloned().reduce(|before, part| before.concat(&part));
        let backwards = parts.into_iter().rev().reduce(|after, part| part.concat(&after));
        for joined in [forwards.unwrap(), backwards.unwrap()] {
            prop_assert_eq!((joined.site_count(), joined), (points.len(), hull(&points).unwrap()));
        }
    }

    #[test]
    fn both_enclosing_circles_match_brute_force(points in points(1, 10), seed in any::<u64>()) {
        let found = enclosing_circle_with(&points, &Options::default().with_seed(seed)).unwrap();
        let (center, sites) = brute::enclosing_circle(&points);
        prop_assert_eq!((found.circle.center.into(), &found.sites), (center.round(), &sites));
        let offset = center.minus(&Exact::of(points[sites[0]])).round();
        let radius = offset[0].hypot(offset[1]);
        prop_assert!(found.circle.radius.to_bits().abs_diff(radius.to_bits()) <= 2);
        prop_assert_eq!(enclosing_circle_from(&farthest(&points).unwrap()), Some(found));
    }
}

#[test]
fn the_filters_drop_no_corner() {
    for points in large_inputs() {
        // Parts this small are not filtered.
        let parts = points.chunks(3).enumerate().map(|(i, part)| hull(part).unwrap().offset(3 * i));
        let mut parts: Vec<Hull> = parts.collect();
        while parts.len() > 1 {
            parts = parts.chunks(2).map(|pair| pair[0].merge(&pair[pair.len() - 1])).collect();
        }
        assert_eq!(hull(&points).unwrap(), parts[0]);
    }
}

#[test]
fn the_screened_circle_is_that_of_the_farthest_diagram() {
    for (seed, points) in (0..).zip(large_inputs()) {
        let direct = enclosing_circle_with(&points, &Options::default().with_seed(seed)).ok();
        assert_eq!(direct, enclosing_circle_from(&farthest(&points).unwrap()));
    }
}

#[test]
fn an_obtuse_triangle_has_the_circle_of_its_longest_side() {
    let found = enclosing_circle(&[[0, 0], [10, 0], [9, 1]]).unwrap();
    assert_eq!(
        (found.circle, found.sites),
        (Circle { center: Point::new(5.0, 0.0), radius: 5.0 }, vec![0, 1])
    );
}

#[test]
fn the_first_bad_point_is_named() {
    let mut points = shapes::uniform(5000);
    (points[4000][0], points[1234][1], points[1235][0]) = (f64::NAN, f64::NEG_INFINITY, f64::NAN);
    let error = Some(InputError::NotFinite { index: 1234 });
    assert_eq!(
        [hull(&points).err(), enclosing_circle(&points).err(), farthest(&points).err()],
        [error; 3]
    );
    let (none, empty): ([Xy; 0], _) = ([], Some(InputError::Empty));
    assert_eq!(
        [hull(&none).err(), enclosing_circle(&none).err(), farthest(&none).err()],
        [empty; 3]
    );
}

#[test]
fn sorted_input_and_merging_take_a_linear_number_of_signs() {
    let mut sorted = shapes::ellipse(50_000);
    sorted.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let (whole, spent) = calls(|| hull(&sorted).unwrap());
    assert_eq!(whole.sites().len(), 50_000);
    assert!(spent <= 4 * 50_000);
    assert!(calls(|| whole.merge(&whole)).1 <= 4 * 50_000);
}

#[test]
fn the_enclosing_circle_of_ordinary_points_tests_few_of_them_exactly() {
    for points in [shapes::uniform(400_000), shapes::disk(400_000), shapes::profile(400_000)] {
        let spent = calls(|| enclosing_circle(&points).unwrap()).1;
        assert!(spent < 100_000, "{spent}");
    }
}

proptest! {
    #![proptest_config(config(60))]

    /// Every point is within rounding of the circle, so the screens have only their margins to go by.
    #[test]
    fn the_screens_of_the_circle_drop_no_point_of_a_rounded_rim(
        center in prop_oneof![Just([0.0; 2]), [-1e4..1e4, -1.0..1.0], [-1.0..1.0, -1e4..1e4]],
        scale in prop_oneof![3 => Just(1.0), 1 => Just(1e-318)],
        seed: u64,
    ) {
        let turns = shapes::uniform(2000 + seed as usize % 1000).into_iter().map(|[turn, _]| (7.0 * turn).sin_cos());
        let points: Vec<Xy> = turns.map(|(y, x)| [(center[0] + x) * scale, (center[1] + y) * scale]).collect();
        let direct = enclosing_circle_with(&points, &Options::default().with_seed(seed)).ok();
        prop_assert_eq!(direct, enclosing_circle_from(&farthest(&points).unwrap()));
    }
}
