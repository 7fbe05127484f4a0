//! Every check, on small inputs that are mostly degenerate.

use crosscheck::*;
use oracle::inputs::{config, points};
use oracle::outlines::grid_star;
use oracle::segments::any_scale;
use proptest::prelude::*;
use segment_hull::Metric;

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn point_hull(points in points(1, 12), choice: u64) {
        diagrams::hull(&points, choice);
    }

    #[test]
    fn point_nearest(points in points(1, 9), choice: u64) {
        diagrams::nearest(&points, choice);
    }

    #[test]
    fn point_farthest(points in points(1, 10), choice: u64) {
        diagrams::farthest(&points, choice);
    }

    #[test]
    fn point_convex(points in points(1, 12), choice: u64) {
        diagrams::convex(&points, choice);
    }

    #[test]
    fn point_changes(points in points(1, 10), choice: u64) {
        diagrams::changes(&points, choice);
    }

    #[test]
    fn point_order_k(points in points(1, 8), choice: u64) {
        order_k::order_k(&points, choice);
    }

    #[test]
    fn point_enclosing_circle(points in points(1, 10), choice: u64) {
        circles::enclosing(&points, choice);
    }

    #[test]
    fn point_empty_circle(points in points(3, 10), choice: u64) {
        circles::empty(&points, choice);
    }

    #[test]
    fn point_minimum_zone(points in points(1, 7), choice: u64) {
        circles::zone(&points, choice);
    }

    #[test]
    fn point_medial_axis(points in points(3, 8), choice: u64) {
        medial::medial_axis(&points, choice);
    }

    #[test]
    fn segment_hulls(segments in any_scale(6), choice: u64) {
        segments::hulls(&segments, choice);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn segment_diagram_l2(segments in any_scale(4), choice: u64) {
        segments::euclidean(&segments, choice);
    }

    #[test]
    fn segment_diagram_l1(segments in any_scale(4), choice: u64) {
        segments::square(&segments, Metric::L1, choice);
    }

    #[test]
    fn segment_diagram_linf(segments in any_scale(4), choice: u64) {
        segments::square(&segments, Metric::LINF, choice);
    }

    #[test]
    fn segment_diagram_lp(segments in any_scale(4), choice: u64) {
        segments::lp(&segments, choice);
    }

    #[test]
    fn outline_nearest(segments in any_scale(4), choice: u64) {
        outlines::nearest(&segments, choice);
    }

    #[test]
    fn outline_convex_axis(points in points(3, 7), choice: u64) {
        outlines::convex_axis(&points, choice);
    }

    #[test]
    fn outline_polygon(ring in points(3, 6), choice: u64) {
        outlines::polygon(&[ring], choice);
    }

    #[test]
    fn outline_centerline(ring in grid_star(10), choice: u64) {
        outlines::centerline(&[ring], choice);
    }

    #[test]
    fn outline_within(points in points(4, 14), choice: u64) {
        let (sites, corners) = points.split_at(1 + (choice >> 8) as usize % (points.len() - 3));
        within::point_cells(sites, &Vec::from_iter(corners.chunks(6).map(<[_]>::to_vec)), choice);
    }

    #[test]
    fn outline_obstacles(points in points(5, 9), choice: u64) {
        outlines::obstacles(points[3..].as_chunks().0, &points[..3], choice);
    }

    #[test]
    fn numerical_profiles(points in points(1, 7), choice: u64) {
        numerical::profiles(&points, choice);
    }

    #[test]
    fn numerical_cells(points in points(1, 9), choice: u64) {
        numerical::cells(&points, choice);
    }

    #[test]
    fn numerical_drawings(segments in any_scale(4), choice: u64) {
        numerical::drawings(&segments, choice);
    }

    #[test]
    fn refused_points(
        mut points in points(0, 40),
        bad in prop::sample::select(vec![f64::NAN, f64::INFINITY, f64::NEG_INFINITY]),
        places: [usize; 2],
    ) {
        let values = points.as_flattened_mut();
        for place in places.map(|place| place.checked_rem(values.len())).into_iter().flatten() {
            values[place] = bad;
        }
        refusals::bad_points(&points, 0);
    }

    #[test]
    fn refused_tables(points in points(1, 6), choice: u64) {
        refusals::bad_table(&points, choice);
    }
}

#[test]
fn a_strip_has_one_direction_whichever_of_its_points_fix_it() {
    let [two, three, six] = [2.0, 3.0, 6.0].map(f64::next_down);
    circles::zone(
        &[[-1.0_f64.next_up(), -three], [0.0, 0.0], [-2.0, -six], [0.0, 0.0], [two, six]],
        0,
    );
}

#[test]
fn a_corner_that_overflows_stays_out_of_a_drawing() {
    let (max, least) = (f64::MAX, 5e-324);
    numerical::drawings(&[[[max, 0.0], [-max, 0.0]], [[max, least], [-max, -least]]], 3);
}

#[test]
fn the_ends_of_a_slide_are_told_before_they_are_rounded() {
    let strip = [[1.0, 1.0], [2.0, 0.0], [0.0, 1.0], [0.0, 2.0], [1.0, 0.0]];
    outlines::convex_axis(&strip.map(|corner| corner.map(|part| part * 5e-324)), 0);
}
