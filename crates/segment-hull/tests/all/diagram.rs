use oracle::inputs::{config, grid_points};
use oracle::segments::{self, any_scale, distance, nudged, on_grid};
use proptest::prelude::*;
use segment_hull::{
    Circle, Diagram, LP_DIAGRAM_RANGE, Method, Metric, Point, farthest, farthest_with, hull_with,
    touching_disk_with,
};

use crate::{EXACT, judge, options};

fn exponents() -> impl Strategy<Value = f64> {
    let (least, most) = LP_DIAGRAM_RANGE.into_inner();
    proptest::sample::select(vec![least, 1.5, 3.0, 8.0, 30.0, most])
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn exact_diagrams_match_brute_force(segments in on_grid(8), queries in grid_points(12, 12)) {
        for metric in EXACT {
            let diagram = farthest_with(&segments, &options(metric)).unwrap();
            judge::is_tree(&diagram);
            judge::matches_distances(&diagram, &segments);
            let queries = queries.iter().enumerate().map(|(i, query)| query.map(|value| value * [0.5, 1.0, 3.0][i % 3]));
            judge::locates(&diagram, &segments, queries);
            let owners: Vec<usize> = diagram.dcel().faces().map(|face| diagram.owner(face)).collect();
            prop_assert_eq!(owners, hull_with(&segments, &options(metric)).unwrap().sites());
            prop_assert_eq!(diagram.disk(), &touching_disk_with(&segments, &options(metric)).unwrap());
        }
    }

    #[test]
    fn near_ties_and_extreme_scales_are_exact(segments in any_scale(5)) {
        for metric in EXACT {
            let diagram = farthest_with(&segments, &options(metric)).unwrap();
            judge::is_tree(&diagram);
            // A rounded vertex is the hardest query: only the last bits say whose face it is in.
            let vertices = diagram.dcel().vertices().filter_map(|vertex| diagram.position(vertex));
            judge::locates(&diagram, &segments, vertices.map(Into::into).chain([segments[0][0]]).take(6));
        }
    }

    #[test]
    fn the_randomized_method_agrees_with_the_collapse(
        segments in prop_oneof![3 => on_grid(10), 1 => any_scale(6)],
        seed: u64,
        order in prop_oneof![Just(segment_hull::Order::Rounds), Just(segment_hull::Order::Uniform)],
    ) {
        let randomized = options(Metric::L2).with_method(Method::Randomized).with_seed(seed).with_order(order);
        prop_assert_eq!(
            judge::summary(&farthest_with(&segments, &randomized).unwrap()),
            judge::summary(&farthest_with(&segments, &randomized.with_method(Method::Collapse)).unwrap())
        );
    }

    #[test]
    fn points_give_the_farthest_diagram_of_points(points in oracle::inputs::points(1, 9)) {
        let ours = farthest(&points.iter().map(|&point| [point; 2]).collect::<Vec<_>>()).unwrap();
        let theirs = voronoi_convex::farthest(&points).unwrap();
        let counts = |diagram: &dyn Diagram| (diagram.dcel().vertex_count(), diagram.dcel().edge_count());
        prop_assert_eq!(counts(&ours), counts(&theirs));
        // Only a coordinate that is far smaller than its radius is rounded differently.
        let agrees = |circle: Circle, other: Point| {
            let pairs = [(circle.center.x, other.x), (circle.center.y, other.y)];
            pairs.iter().all(|&(a, b)| a == b || (a - b).abs() <= circle.radius / 2_f64.powi(61))
        };
        for circle in ours.dcel().vertices().filter_map(|vertex| ours.circle(vertex)) {
            prop_assert!(theirs.dcel().vertices().filter_map(|v| theirs.position(v)).any(|at| agrees(circle, at)));
        }
        prop_assert!(agrees(ours.disk().circle, voronoi_convex::enclosing_circle(&points).unwrap().circle.center));
    }

    #[test]
    fn l1_is_linf_turned(segments in on_grid(8)) {
        let turned: Vec<_> = segments.iter().map(|ends| ends.map(|[x, y]| [x + y, y - x])).collect();
        let diamond = farthest_with(&segments, &options(Metric::L1)).unwrap();
        let square = farthest_with(&turned, &options(Metric::LINF)).unwrap();
        let key = |diagram: &segment_hull::SegmentDiagram| {
            (diagram.dcel().face_count(), diagram.dcel().edge_count(), diagram.disk().circle.radius, diagram.disk().sites.clone())
        };
        prop_assert_eq!(key(&diamond), key(&square));
    }

    #[test]
    fn lp_diagrams_match_brute_force(segments in on_grid(7), p in exponents()) {
        let diagram = farthest_with(&segments, &options(Metric::lp(p).unwrap())).unwrap();
        judge::is_tree(&diagram);
        judge::matches_distances(&diagram, &segments);
    }

    #[test]
    fn lp_diagrams_match_brute_force_beside_ties(segments in nudged(6), p in exponents()) {
        let diagram = farthest_with(&segments, &options(Metric::lp(p).unwrap())).unwrap();
        judge::is_tree(&diagram);
        // The edges of a face with no width may cross, at an angle of a millionth.
        judge::matches_with_overlap(&diagram, &segments, 1e-4);
    }

    #[test]
    fn every_p_has_a_disk(segments in on_grid(7), p in proptest::sample::select(vec![1.0 + 1e-9, 1.001, 2.5, 1e3, 1e12, 1e300])) {
        let disk = touching_disk_with(&segments, &options(Metric::lp(p).unwrap())).unwrap().circle;
        let reach = |center: [f64; 2]| segments.iter().map(|&ends| distance(center, ends, p)).fold(0.0, f64::max);
        prop_assert!((reach(disk.center.into()) - disk.radius).abs() < 1e-9);
        // The exact disks of the other metrics are centres to beat, and bound the radius from below.
        for metric in EXACT {
            let other = touching_disk_with(&segments, &options(metric)).unwrap().circle;
            prop_assert!(reach(other.center.into()) > disk.radius - 1e-9);
            let ratio = 2_f64.powf((1.0 / p - 1.0 / metric.p()).min(0.0));
            prop_assert!(disk.radius > ratio * other.radius - 1e-9);
        }
    }
}

#[test]
fn large_diagrams_are_right() {
    for segments in [segments::chords(300), segments::tangents(300), segments::most_faces(40)] {
        for metric in EXACT {
            let diagram = farthest_with(&segments, &options(metric)).unwrap();
            judge::is_tree(&diagram);
            let vertices = diagram.dcel().vertices().filter_map(|vertex| diagram.position(vertex));
            judge::locates(&diagram, &segments, vertices.map(Into::into).step_by(90));
        }
        let [collapse, randomized] = [Method::Collapse, Method::Randomized].map(|method| {
            farthest_with(&segments, &options(Metric::L2).with_method(method)).unwrap()
        });
        assert_eq!(judge::summary(&collapse), judge::summary(&randomized));
        let numerical = farthest_with(&segments, &options(Metric::lp(3.0).unwrap())).unwrap();
        judge::is_tree(&numerical);
        assert_eq!(numerical.dcel().face_count(), collapse.dcel().face_count());
    }
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn lp_refuses_no_near_tie_at_any_scale(segments in any_scale(6), p in exponents()) {
        judge::is_tree(&farthest_with(&segments, &options(Metric::lp(p).unwrap())).unwrap());
    }
}

#[test]
fn lp_edges_and_faces_are_right_where_the_collapse_fails() {
    let (up, down) = (f64::next_up, f64::next_down);
    let flat =
        vec![[[4.0, 1.0], [4.0, -3.0]], [[0.0, -2.0], [0.0, 4.0]], [[3.0, -1.0], [-1.0, 4.0]]];
    let in_line = vec![
        [[up(1.0), 3.0], [0.25, up(0.75)]],
        [[0.25, up(0.75)], [up(0.75), 2.25]],
        [[0.0, 0.0], [down(0.75), up(2.25)]],
    ];
    let subnormal = vec![[[5e-324, 0.0], [1.0, 1.0]], [[5e-324, 5e-324], [0.0, 0.0]]];
    let far_vertices = vec![[[0.0, 5e-324], [0.5, down(1.5)]], [[0.0, 5e-324], [-0.5, -1.5]]];
    let stray_bisector = vec![[[0.0, 5e-324], [-1.0, -3.0]], [[0.0, 0.0], [0.0, 5e-324]]];
    let no_near_edge =
        vec![[[-5e-324, -5e-324], [5e-324, 0.0]], [[5e-324, -5e-324], [up(-0.25), -0.75]]];
    let beside_an_arc = vec![[[-2.0, -5e-324], [down(-1.0), up(3.0)]], [[-2.0, 0.0], [3.0, -1.0]]];
    let line_after_a_point =
        vec![[[4.0, down(-3.0)], [4.0, down(-2.0)]], [[-2.0, up(4.0)], [down(-2.0), 4.0]]];
    let crossing_edges = vec![
        [[up(-1.0), down(1.0)], [5e-324, 5e-324]],
        [[down(-1.0), 1.0], [up(1.0), down(1.0)]],
        [[up(-1.0), 1.0], [1.0, down(1.0)]],
        [[up(-1.0), down(1.0)], [-5e-324, up(1.0)]],
    ];
    let there_and_back =
        vec![[[5e-324, -5e-324], [5e-324, 0.0]], [[5e-324, 0.0], [0.0, down(-1.0)]]];
    let level_edge = vec![
        [[down(1.0), up(-1.0)], [1.0, down(1.0)]],
        [[5e-324, 5e-324], [1.0, 0.0]],
        [[-1.0, -1.0], [up(-1.0), down(1.0)]],
    ];
    let sideways = vec![
        [[-5e-324, 5e-324], [1.0, down(-1.0)]],
        [[-5e-324, -5e-324], [down(-1.0), 5e-324]],
        [[-5e-324, 5e-324], [up(1.0), 0.0]],
        [[0.0, -5e-324], [down(-1.0), -5e-324]],
    ];
    let interval_of_no_length = vec![
        [[0.0, -1.0], [0.0, down(1.0)]],
        [[-5e-324, -5e-324], [0.0, -5e-324]],
        [[1.0, -5e-324], [-1.0, 0.0]],
        [[down(1.0), 0.0], [-1.0, 0.0]],
    ];
    for (segments, p) in [
        (line_after_a_point, 1.1),
        (crossing_edges, 30.0),
        (there_and_back, 30.0),
        (level_edge, 1.1),
        (sideways, 100.0),
        (interval_of_no_length, 30.0),
        (flat, 100.0),
        (in_line, 3.0),
        (subnormal, 1.1),
        (far_vertices, 1.1),
        (stray_bisector, 100.0),
        (no_near_edge, 30.0),
        (beside_an_arc, 3.0),
    ] {
        let diagram = farthest_with(&segments, &options(Metric::lp(p).unwrap())).unwrap();
        judge::is_tree(&diagram);
        judge::matches_distances(&diagram, &segments);
    }
}
