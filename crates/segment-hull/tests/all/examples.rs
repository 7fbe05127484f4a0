//! Small cases that are worked out in full, and bad input.

use oracle::segments;
use segment_hull::{
    Diagram, Error, Metric, Point, SegmentDiagram, TouchingDisk, farthest, farthest_with, hull,
    hull_with, touching_disk_with,
};

use crate::options;

/// `root` holds the centre and radius of the disk, or of both ends of its interval.
#[track_caller]
fn check(segments: &[[i32; 4]], metric: Metric, faces: usize, root: &[[f64; 3]]) -> SegmentDiagram {
    let diagram = farthest_with(segments, &options(metric)).unwrap();
    let disk = diagram.disk();
    let centers = disk.centers.map_or(vec![disk.circle.center], Vec::from);
    let found: Vec<_> =
        centers.iter().map(|center| [center.x, center.y, disk.circle.radius]).collect();
    assert_eq!((diagram.dcel().face_count(), &found[..]), (faces, root));
    diagram
}

#[track_caller]
fn check_l2(segments: &[[i32; 4]], faces: usize, root: &[[f64; 3]], others: &[[f64; 3]]) {
    let diagram = check(segments, Metric::L2, faces, root);
    let circles = diagram.dcel().vertices().filter_map(|vertex| diagram.circle(vertex));
    let mut found: Vec<_> =
        circles.map(|circle| [circle.center.x, circle.center.y, circle.radius]).collect();
    found.retain(|vertex| !root.contains(vertex));
    assert!(
        found.len() == others.len() && others.iter().all(|vertex| found.contains(vertex)),
        "{found:?}"
    );
}

const TRIANGLE: [[i32; 4]; 3] = [[0, 0, 4, 0], [4, 0, 0, 3], [0, 3, 0, 0]];
const STAGGERED: [[i32; 4]; 2] = [[0, 0, 4, 0], [1, 2, 6, 2]];

#[test]
fn euclidean_vertices_are_correctly_rounded() {
    check_l2(
        &[[0, 0, 0, 0], [-4, 2, 4, 2]],
        2,
        &[[0.0, 1.0, 1.0]],
        &[[4.0, -3.0, 5.0], [-4.0, -3.0, 5.0]],
    );
    check_l2(
        &STAGGERED,
        2,
        &[[1.0, 1.0, 1.0], [4.0, 1.0, 1.0]],
        &[[0.0, 1.25, 1.25], [6.0, 0.0, 2.0]],
    );
    check_l2(&[[0, 0, 4, 0], [0, 2, 4, 2]], 2, &[[0.0, 1.0, 1.0], [4.0, 1.0, 1.0]], &[]);
    let joints = [
        [0.0, 4.0 / 3.0, 4.0 / 3.0],
        [1.5, 0.0, 1.5],
        [-9.0 / 8.0, 1.5, 15.0 / 8.0],
        [3.0, 3.0, 3.0],
        [2.0, -8.0 / 3.0, 10.0 / 3.0],
        [4.0, 25.0 / 6.0, 25.0 / 6.0],
    ];
    check_l2(&TRIANGLE, 3, &[[1.0; 3]], &joints);
}

#[test]
fn segments_with_a_common_point_have_radius_zero() {
    let tips =
        [[4.0, 0.0], [-4.0, 0.0], [0.0, 4.0], [0.0, -4.0]].map(|[x, y]| [x, y, 8_f64.sqrt()]);
    check_l2(&[[-2, -2, 2, 2], [-2, 2, 2, -2]], 4, &[[0.0; 3]], &tips);
    check_l2(&[[0, 0, 4, 0], [0, 0, 0, 4]], 2, &[[0.0; 3]], &[[4.0; 3]]);
    check_l2(
        &[[0, 0, 10, 0], [2, 0, 20, 0], [-5, 0, 8, 0]],
        2,
        &[[2.0, 0.0, 0.0], [8.0, 0.0, 0.0]],
        &[],
    );
    check_l2(&[[0, 0, 2, 0], [0, 0, -1, 2], [0, 0, -1, -2]], 3, &[[0.0; 3]], &[]);
    check_l2(&[[0, 0, 2, 1]], 1, &[[0.0; 3], [2.0, 1.0, 0.0]], &[]);
    check_l2(&[[3, 4, 3, 4]; 2], 1, &[[3.0, 4.0, 0.0]], &[]);
}

#[test]
fn three_segments_can_have_nine_faces() {
    let segments = segments::most_faces(3);
    let mut owners = hull(&segments).unwrap().sites();
    assert!((0..9).any(|_| {
        owners.rotate_left(1);
        owners == [2, 1, 0, 1, 0, 2, 0, 2, 1]
    }));
    let circle = farthest(&segments).unwrap().disk().circle;
    assert!(circle.center.distance(Point::new(-0.139_204, 0.913_493)) < 1e-6);
    assert!((circle.radius - 0.086_507).abs() < 1e-6);
}

#[test]
fn squares_come_with_all_their_centres() {
    check(&[[0; 4], [4, 2, 4, 2]], Metric::LINF, 2, &[[2.0, 0.0, 2.0], [2.0, 2.0, 2.0]]);
    check(&TRIANGLE, Metric::LINF, 4, &[[6.0 / 7.0; 3]]);
    check(&STAGGERED, Metric::LINF, 2, &[[0.0, 1.0, 1.0], [5.0, 1.0, 1.0]]);
    let lines = |segments: &[[i32; 4]]| hull_with(segments, &options(Metric::LINF)).unwrap();
    assert_eq!(lines(&TRIANGLE).edges().len(), 5);
    let mirrored = lines(&[[1, 10, 10, 1], [-1, 10, -10, 1], [-1, -10, -10, -1], [1, -10, 10, -1]]);
    assert_eq!((mirrored.edges().len(), mirrored.sites().len()), (8, 4));
    // The third misses the box of the bounding lines and ends in a quadrant, yet it has a face.
    assert!(lines(&[[0; 4], [4; 4], [3, -3, 9, 5]]).sites().contains(&2));
}

#[test]
fn l1_does_not_round_the_sum_of_coordinates() {
    // In doubles, x + y and x - y are the same for all three.
    let points = [0.0, 1e-20, -1e-20].map(|y| Point::new(1.0, y));
    let disk = touching_disk_with(&points, &options(Metric::L1)).unwrap();
    assert_eq!(
        (disk.circle.center, disk.circle.radius, disk.sites),
        (points[0], 1e-20, vec![1, 2])
    );
}

#[test]
fn an_lp_disk_slides_between_parallel_segments() {
    let disk = touching_disk_with(&STAGGERED, &options(Metric::lp(3.0).unwrap())).unwrap();
    let [from, to] = disk.centers.unwrap();
    assert!(
        from.distance(Point::new(1.0, 1.0)) < 1e-12 && to.distance(Point::new(4.0, 1.0)) < 1e-12
    );
    assert_eq!((disk.circle.radius, disk.sites), (1.0, vec![0, 1]));
}

#[test]
fn a_disk_that_slides_past_the_largest_double_stays_at_its_other_end() {
    let unit = 2_f64.powi(1021);
    let at = |x: f64, y: f64| Point::new(x * unit, y * unit);
    let points = [at(-2.0, -2.0), at(-5.0, -3.0), at(7.0, -3.0)];
    let disk = touching_disk_with(&points, &options(Metric::LINF)).unwrap();
    assert_eq!(disk.centers, Some([at(1.0, f64::NEG_INFINITY), at(1.0, 3.0)]));
    assert_eq!((disk.circle.center, disk.circle.radius), (at(1.0, 3.0), 6.0 * unit));
}

#[test]
fn bad_input_is_named() {
    assert_eq!(hull::<Point>(&[]), Err(Error::Empty));
    for (index, bad) in [(0, f64::NAN), (777, f64::INFINITY), (999, f64::NAN)] {
        let mut segments = segments::scattered(1000);
        segments[index][1][0] = bad;
        assert_eq!(hull(&segments), Err(Error::NotFinite { index }));
    }
    for text in ["0.5", "-2", "nan", "", "manhattan"] {
        assert_eq!(text.parse::<Metric>(), Err(Error::NotAMetric));
    }
    let refusal =
        |p| farthest_with(&TRIANGLE, &options(Metric::lp(p).unwrap())).unwrap_err().to_string();
    assert!(refusal(1.0001).contains("l1") && refusal(1e4).contains("linf"));

    let mut round = hull(&TRIANGLE).unwrap();
    assert_eq!(
        round.merge(&hull_with(&TRIANGLE, &options(Metric::L1)).unwrap()),
        Err(Error::MixedMetrics)
    );
    assert_eq!(round.insert([f64::NAN; 4]), Err(Error::NotFinite { index: 3 }));
    assert_eq!(farthest(&TRIANGLE).unwrap().locator().site([f64::NAN, 0.0]), None);
}

#[test]
fn a_query_on_an_edge_goes_to_the_lower_site() {
    for segments in [[[0, 0, 4, 0], [0, 2, 4, 2]], [[0, 2, 4, 2], [0, 0, 4, 0]]] {
        assert_eq!(farthest(&segments).unwrap().locator().site([2, 1]), Some(0));
    }
}

#[test]
fn lp_works_up_to_the_largest_doubles() {
    let (max, cubic) = (f64::MAX, options(Metric::lp(3.0).unwrap()));
    let diagram = farthest_with(&[[-max, -max, -max, max], [max, -max, max, 0.0]], &cubic).unwrap();
    assert_eq!((diagram.disk().circle.center.x, diagram.disk().circle.radius), (0.0, max));
    let locator = diagram.locator();
    assert_eq!([locator.site([max, 0.0]), locator.site([-max, max])], [Some(0), Some(1)]);
}

#[test]
fn faces_tile_a_window_near_the_largest_doubles() {
    let size = f64::MAX / 4.0;
    let diagram = farthest(&[[0.0, 0.0, size, 0.0], [0.0, 0.0, 0.0, size]]).unwrap();
    let window = dcel::Window::convex(&[[0.0, 0.0], [size, 0.0], [size, size], [0.0, size]]);
    let drawing = diagram.drawing(&window.unwrap(), size / 100.0);
    for face in diagram.dcel().faces() {
        let ring = drawing.face(face).concat();
        let sides = ring.iter().zip(ring.iter().cycle().skip(1));
        let twice: f64 =
            sides.map(|(a, b)| a.x / size * (b.y / size) - a.y / size * (b.x / size)).sum();
        assert!((twice - 1.0).abs() < 1e-12, "{ring:?}");
    }
}

#[test]
fn a_direction_just_below_the_axis_has_nearly_a_full_turn() {
    let direction = segment_hull::Direction::new(1e300, -1e-300).unwrap();
    assert_eq!(direction.angle(), std::f64::consts::TAU);
}

#[test]
fn what_is_built_from_a_hull_is_in_its_metric() {
    for (own, other) in [
        (Metric::LINF, Metric::L2),
        (Metric::L2, Metric::L1),
        (Metric::lp(3.0).unwrap(), Metric::L2),
    ] {
        let hull = hull_with(&TRIANGLE, &options(own)).unwrap();
        let disk = touching_disk_with(&TRIANGLE, &options(own)).unwrap();
        assert_ne!(disk, touching_disk_with(&TRIANGLE, &options(other)).unwrap());
        assert_eq!(TouchingDisk::from_hull(&hull, &options(other)).unwrap(), disk);
        let diagram = SegmentDiagram::from_hull(&hull, &options(other)).unwrap();
        assert_eq!((diagram.metric(), diagram.disk()), (own, &disk));
    }
}
