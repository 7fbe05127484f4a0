//! Point types, the checks at the door, and convex rings.

use oracle::inputs::{config, convex_ring};
use predicates::{
    AsPoint, InputError, Point, PolygonError, Sign, check_points, convex_winding, is_convex,
};
use proptest::prelude::*;

#[test]
fn the_first_bad_point_is_named_wherever_it_is() {
    assert_eq!(check_points::<Point>(&[]), Err(InputError::Empty));
    for index in 0..100 {
        let mut points = [[1.0, f64::MAX]; 100];
        assert_eq!(check_points(&points), Ok(()));
        points[99][0] = f64::NAN;
        points[index][index % 2] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY][index % 3];
        assert_eq!(check_points(&points), Err(InputError::NotFinite { index }));
    }
}

#[test]
fn narrower_numbers_are_read_without_loss() {
    assert_eq!([i32::MAX, -1].to_point(), Point::new(2_147_483_647.0, -1.0));
    assert_eq!((0.1_f32, 2.0_f32).to_point(), Point::new(0.10000000149011612, 2.0));
}

#[test]
fn the_dent_is_named_from_any_start_and_in_either_direction() {
    let dented = [[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]];
    for start in 0..5 {
        let mut ring = dented;
        ring.rotate_left(start);
        for _ in 0..2 {
            let index = ring.iter().position(|&corner| corner == [2, 1]).unwrap();
            assert_eq!(convex_winding(&ring), Err(PolygonError::Reflex { index }));
            assert_eq!(is_convex(&ring), None);
            ring.reverse();
        }
    }
}

#[test]
fn the_quick_test_sees_a_dent_anywhere_in_a_long_ring() {
    let ring = oracle::shapes::ellipse(600);
    assert_eq!(predicates::surely_strictly_convex(&ring), Some(Sign::Positive));
    assert_eq!(predicates::surely_strictly_convex(&[ring.clone(), ring.clone()].concat()), None);
    for index in 0..600 {
        let mut dented = ring.clone();
        dented[index] = [0.0, 0.0];
        assert_eq!(predicates::surely_strictly_convex(&dented), None);
    }
}

#[test]
fn spikes_and_stars_are_not_convex() {
    let spike = [[0, 0], [6, 0], [4, 0], [5, 0], [3, 3]];
    assert_eq!(convex_winding(&spike), Err(PolygonError::Reflex { index: 1 }));
    let star = [[0, 0], [5, 3], [-1, 3], [4, 0], [2, 5]];
    assert!(matches!(convex_winding(&star), Err(PolygonError::SecondLap { .. })));
    let twice = [[0, 0], [1, 0], [0, 1], [0, 0], [1, 0], [0, 1]];
    assert_eq!(convex_winding(&twice), Err(PolygonError::SecondLap { index: 3 }));
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn a_convex_ring_winds_as_its_area_says(ring in convex_ring(10)) {
        let exact = oracle::exact::Exact::all(&ring);
        let mut turns = exact.windows(2).map(|side| oracle::exact::orient(&exact[0], &side[0], &side[1]));
        let winding = turns.find(|turn| turn.is_ne()).map_or(Sign::Zero, Sign::from);
        prop_assert_eq!(convex_winding(&ring), Ok(winding));
        prop_assert_eq!(is_convex(&ring), Some(winding));
    }

    #[test]
    fn the_quick_test_passes_only_rings_that_are_their_own_hull(ring in prop_oneof![convex_ring(10), oracle::inputs::points(1, 6)]) {
        if let Some(winding) = predicates::surely_strictly_convex(&ring) {
            prop_assert_eq!((convex_winding(&ring), oracle::brute::hull(&ring).len()), (Ok(winding), ring.len()));
        }
    }
}
