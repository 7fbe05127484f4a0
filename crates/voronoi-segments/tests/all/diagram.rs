//! Segments of every degenerate kind.

use oracle::inputs::config;
use oracle::segments::{Ends, any_scale, nudged, on_grid};
use oracle::{Xy, outlines, segments, shapes};
use proptest::prelude::*;
use voronoi_segments::{
    AsPoint, Curve, Diagram, Feature, NearestDiagram, Options, Order, Point, Rect, Segment,
    ShapeError, Shapes, Window, nearest,
};

use crate::judge::{
    assert_circles, assert_queries, assert_tiling, assert_witnesses, ring_area, window_round,
};

fn counts(diagram: &NearestDiagram) -> [usize; 3] {
    let dcel = diagram.dcel();
    [dcel.face_count(), dcel.edge_count(), dcel.vertex_count()]
}

/// The ends, the middles and their neighbours, where the ties are.
fn probes(segments: &[Ends]) -> Vec<Xy> {
    let ends = segments.as_flattened();
    let mix = |i: usize| {
        let (a, b) = (ends[i % ends.len()], ends[(3 * i + 1) % ends.len()]);
        [a, [a[0], b[1]], [a[0].midpoint(b[0]), a[1].midpoint(b[1])]]
    };
    (0..ends.len().min(12)).flat_map(mix).collect()
}

/// A turn that doubles cannot hold, which makes every tie a near one.
fn turned(segments: &[Ends]) -> Vec<Ends> {
    segments.iter().map(|ends| ends.map(|[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y])).collect()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn on_a_grid_every_tie_is_found(segments in on_grid(14)) {
        let diagram = nearest(&segments).unwrap();
        assert_circles(&diagram, &segments);
        assert_witnesses(&diagram, &segments, 1e-9);
        assert_queries(&diagram, &segments, &probes(&segments));
        assert_tiling(&diagram, &segments, &window_round(&segments, 3.0));
    }

    #[test]
    fn near_ties_are_told_apart(segments in prop_oneof![nudged(8), on_grid(10).prop_map(|it| turned(&it))]) {
        let diagram = nearest(&segments).unwrap();
        assert_circles(&diagram, &segments);
        assert_queries(&diagram, &segments, &probes(&segments));
        assert_tiling(&diagram, &segments, &window_round(&segments, 3.0));
    }

    #[test]
    fn crossings_far_from_the_origin_are_not_rounded(segments in on_grid(8), exponent in 47..53, sides in [-1..2, -1..2]) {
        let moved = |end: Xy| [0, 1].map(|axis| end[axis] + f64::from(sides[axis]) * 2f64.powi(exponent));
        let far = Vec::from_iter(segments.iter().map(|ends| ends.map(moved)));
        let diagram = nearest(&far).unwrap();
        assert_circles(&diagram, &far);
        prop_assert_eq!(counts(&diagram), counts(&nearest(&segments).unwrap()));
    }

    #[test]
    fn any_doubles_have_a_diagram(segments in any_scale(5)) {
        let diagram = nearest(&segments).unwrap();
        assert_circles(&diagram, &segments);
        assert_queries(&diagram, &segments, &probes(&segments));
        let bounds = Rect::around(segments.as_flattened().iter().map(|&end| end.to_point())).unwrap();
        if let Ok(window) = Window::rect(bounds) {
            prop_assert!(diagram.regions(&window).cells().count() > 0);
        }
    }

    #[test]
    fn the_diagram_does_not_depend_on_the_order_of_insertion(segments in on_grid(20), seed in any::<u64>()) {
        let options = Options::default().with_seed(seed).with_order(Order::Uniform);
        let [first, second] = [Options::default(), options].map(|it| Shapes::of_segments(&segments).diagram(&it).unwrap());
        prop_assert_eq!(serde_json::to_string(&first).unwrap(), serde_json::to_string(&second).unwrap());
        let window = window_round(&segments, 3.0);
        prop_assert!(first.cells(&window).eq(second.cells(&window)));
    }

    #[test]
    fn points_alone_have_the_diagram_of_points(points in oracle::inputs::points(1, 12)) {
        let own = nearest(&Vec::from_iter(points.iter().map(|&point| [point; 2]))).unwrap();
        let other = voronoi_general::voronoi(&points).unwrap();
        prop_assert_eq!(serde_json::to_string(&own).unwrap(), serde_json::to_string(&other).unwrap());
    }
}

#[test]
fn middle_sizes_match_brute_force() {
    let lattice = shapes::lattice_circle(65);
    let streets = (0..14)
        .flat_map(|i| [[[i, 0], [i, 13]], [[0, i], [13, i]]])
        .map(|it| it.map(|end| end.map(f64::from)));
    let streets: Vec<Ends> = streets.collect();
    let families: [Vec<Ends>; 9] = [
        segments::short(shapes::uniform(300), 0.1),
        shapes::uniform(60).chunks(2).map(|ends| [ends[0], ends[1]]).collect(),
        outlines::sides(&outlines::coast(400, 1)),
        outlines::sides(&outlines::comb(30, 7)),
        turned(&outlines::sides(&outlines::comb(30, 7))),
        // They all cross at one point that doubles do not hold.
        lattice.iter().map(|&[x, y]| [[x + 1.0, y], [-2.0 * x - 1.0, -2.0 * y + 1.0]]).collect(),
        lattice.iter().map(|&end| [[0.0, 0.0], end]).collect(),
        turned(&streets),
        streets,
    ];
    for segments in families {
        let diagram = nearest(&segments).unwrap();
        diagram.validate().unwrap();
        let size = window_round(&segments, 0.0).bounds().half_size()[0];
        for vertex in diagram.dcel().vertices() {
            let circle = diagram.circle(vertex).unwrap();
            let miss = outlines::clearance(circle.center.into(), &segments) - circle.radius;
            assert!(miss.abs() < 1e-13 * (size + circle.radius), "{circle:?} is off by {miss}");
        }
        assert_queries(&diagram, &segments, &probes(&segments));
        assert_tiling(&diagram, &segments, &window_round(&segments, size));
    }
}

#[test]
fn the_smallest_inputs_have_the_faces_that_they_should() {
    let count = |segments: &[[i32; 4]]| counts(&nearest(segments).unwrap());
    assert_eq!(count(&[[1, 1, 1, 1]]), [1, 0, 0]);
    assert_eq!(count(&[[0, 0, 2, 1]]), [4, 5, 2]);
    // A straight corner has no face, and neither has a crossing.
    assert_eq!(count(&[[0, 0, 1, 0], [1, 0, 2, 0]]), [6, 8, 3]);
    assert_eq!(count(&[[0, 0, 2, 0], [1, 0, 1, 0]]), [6, 8, 3]);
    assert_eq!(count(&[[-1, 0, 1, 0], [0, -1, 0, 1]]), [12, 20, 9]);
}

#[test]
fn a_point_over_a_segment_has_a_true_parabola() {
    let diagram = nearest(&[[-4, 0, 4, 0], [0, 2, 0, 2]]).unwrap();
    let dcel = diagram.dcel();
    let bent = |&edge: &_| matches!(diagram.curve(edge), Some(Curve::Parabola { .. }));
    let edge = dcel.canonical_edges().find(bent).unwrap();
    let (focus, directrix) =
        (Point::new(0.0, 2.0), Segment::new([-4, 0].to_point(), [4, 0].to_point()));
    assert_eq!(diagram.curve(edge), Some(Curve::Parabola { focus, directrix }));
    let features = dcel.sides(edge).unwrap().map(|face| diagram.feature(face));
    assert_eq!(
        features,
        [Feature::Piece { ends: directrix.ends(), direction: [1.0, 0.0] }, Feature::Point(focus)]
    );
    let ends = dcel.ends(edge).map(|end| Xy::from(diagram.position(end.unwrap()).unwrap()));
    assert_eq!(ends, [[4.0, 5.0], [-4.0, 5.0]]);

    let window = window_round(&[[[-9.0, -9.0], [9.0, 9.0]]], 0.0).with_tolerance(1e-3);
    let (_, path) = diagram.edges(&window).find(|(own, _)| *own == edge).unwrap();
    assert!(path.iter().all(|at| (at.y - (at.x * at.x / 4.0 + 1.0)).abs() < 1e-14));
    assert!((30..100).contains(&path.len()) && path.contains(&Point::new(0.0, 1.0)));
}

#[test]
fn a_straight_edge_runs_along_its_curve() {
    let diagram =
        nearest(&shapes::uniform(24).chunks(2).map(|it| [it[0], it[1]]).collect::<Vec<_>>())
            .unwrap();
    for (edge, path) in diagram.edges(&window_round(&[[[0.0, 0.0], [1.0, 1.0]]], 2.0)) {
        let Some(Curve::Straight { point, direction: [x, y] }) = diagram.curve(edge) else {
            continue;
        };
        assert!(path.iter().all(|at| ((at.x - point.x) * y - (at.y - point.y) * x).abs() < 1e-12));
        assert!((path[1].x - path[0].x) * x + (path[1].y - path[0].y) * y > 0.0);
    }
}

#[test]
fn cells_are_the_same_at_every_scale_and_in_any_window() {
    let unit =
        [[[-1.0, -0.75], [0.5, 0.25]], [[-0.5, 1.0], [1.0, -1.0]], [[1.0, 0.75], [1.0, 0.75]]];
    let areas = |scale: f64| {
        let segments = unit.map(|ends| ends.map(|end| end.map(|part| part * scale)));
        let (diagram, window) = (nearest(&segments).unwrap(), window_round(&segments, 0.5 * scale));
        let shrunk = |cell: &[Point]| {
            Vec::from_iter(cell.iter().map(|at| Point::new(at.x / scale, at.y / scale)))
        };
        Vec::from_iter(diagram.cells(&window).map(|(_, cell)| ring_area(&shrunk(cell.corners()))))
    };
    for exponent in [-1000, -500, 500, 1023] {
        let (plain, scaled) = (areas(1.0), areas(2f64.powi(exponent)));
        assert_eq!(plain.len(), scaled.len());
        assert!(plain.iter().zip(scaled).all(|(a, b)| (a - b).abs() < 1e-9), "at 2^{exponent}");
    }
    let diagram = nearest(&unit).unwrap();
    for [x, y, size] in [[0.6, 0.5, 0.01], [1e6, -3e5, 10.0], [0.0, 0.0, 1e9]] {
        assert_tiling(&diagram, &unit, &window_round(&[[[x, y]; 2]], size));
    }
}

#[test]
fn bad_input_is_refused_with_its_site() {
    assert_eq!(nearest::<Ends>(&[]).unwrap_err(), ShapeError::Empty);
    let segments = [[0.0, 0.0, 1.0, 1.0], [0.0, f64::NAN, 1.0, 1.0]];
    assert_eq!(nearest(&segments).unwrap_err(), ShapeError::NotFinite { site: 1 });
    let mut shapes = Shapes::default();
    shapes.add_point(usize::MAX, [0, 0]);
    assert_eq!(
        shapes.diagram(&Options::default()).unwrap_err(),
        ShapeError::TooMany { count: usize::MAX }
    );
}
