//! The trunk of the medial axis.

use oracle::inputs::config;
use oracle::outlines::{clearance, grid_star, river, sides, winding};
use oracle::{Xy, structured};
use proptest::prelude::*;
use voronoi_segments::{AsPoint, Options, Point, Polygon};

fn trunk<P: AsPoint>(rings: &[&[P]], prune: Option<f64>) -> Vec<Vec<Point>> {
    Polygon::new([rings.iter().copied()])
        .unwrap()
        .medial_axis(&Options::default())
        .centerline(prune, 1e-4)
}

fn length(lines: &[Vec<Point>]) -> f64 {
    lines.iter().flat_map(|line| line.windows(2)).map(|ends| ends[0].distance(ends[1])).sum()
}

fn ends(lines: &[Vec<Point>]) -> Vec<[Xy; 2]> {
    let mut ends =
        Vec::from_iter(lines.iter().map(|line| [line[0], line[line.len() - 1]].map(Xy::from)));
    ends.sort_by(|a, b| a.partial_cmp(b).unwrap());
    ends
}

/// A road that is 100 long and 4 wide, with a side road of some length.
fn junction(side_road: i32) -> [[i32; 2]; 8] {
    let top = 4 + side_road;
    [[0, 0], [100, 0], [100, 4], [52, 4], [52, top], [48, top], [48, 4], [0, 4]]
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_polygon_keeps_a_line_inside_it(ring in grid_star(20), prune in prop::option::of(0.0..20.0)) {
        let (lines, sides) = (trunk(&[&ring], prune), sides(&ring));
        prop_assert!(!lines.is_empty() && length(&lines) <= length(&trunk(&[&ring], Some(0.0))) + 1e-9);
        for middle in lines.iter().flat_map(|line| line.windows(2)).map(|ends| ends[0].midpoint(ends[1])) {
            prop_assert!(winding(&sides, middle.into()) != 0 && clearance(middle.into(), &sides) > 0.0);
        }
        // The lines are one tree.
        let mut nodes = ends(&lines).concat();
        nodes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        nodes.dedup();
        prop_assert_eq!(nodes.len(), lines.len() + 1);
    }
}

#[test]
fn a_river_is_one_line_from_end_to_end() {
    for seed in 0..5 {
        let lines = trunk(&[&river(2000, seed)], None);
        let [[from, to]] = ends(&lines)[..] else { panic!("{} lines", lines.len()) };
        assert!(
            (0.5..1.5).contains(&from[0]) && (998.5..999.5).contains(&to[0]),
            "{from:?} {to:?}"
        );
        assert!(lines[0].iter().all(|at| (at.y - 5.0 * (at.x / 20.0).sin()).abs() < 0.05));
    }
}

#[test]
fn a_side_road_counts_if_it_is_longer_than_the_road_is_wide() {
    let three =
        [[[2.0, 2.0], [50.0, 2.5]], [[50.0, 2.5], [50.0, 22.0]], [[50.0, 2.5], [98.0, 2.0]]];
    assert_eq!(ends(&trunk(&[&junction(20)], None)), three);
    assert_eq!(ends(&trunk(&[&junction(3)], None)), [[[2.0, 2.0], [98.0, 2.0]]]);
}

#[test]
fn a_river_goes_on_through_a_lake() {
    let half = [[0, -2], [30, -2], [30, -20], [70, -20], [70, -2], [100, -2]];
    let ring = Vec::from_iter(half.into_iter().chain(half.into_iter().rev().map(|[x, y]| [x, -y])));
    assert_eq!(ends(&trunk(&[&ring], None)), [[[2.0, 0.0], [98.0, 0.0]]]);
}

#[test]
fn a_length_overrides_the_default() {
    assert_eq!(trunk(&[&junction(3)], Some(1.0)).len(), 3);
    assert_eq!(trunk(&[&junction(20)], Some(15.0)).len(), 3);
    assert_eq!(ends(&trunk(&[&junction(20)], Some(25.0))), [[[2.0, 2.0], [98.0, 2.0]]]);
    assert_eq!(trunk(&[&junction(20)], Some(0.0)).len(), 9);
}

#[test]
fn a_ring_road_is_one_loop_however_hard_it_is_pruned() {
    let [outer, inner] = [10.0, 8.0].map(|radius| {
        Vec::from_iter(structured::even_circle(64).iter().map(|at| at.map(|part| part * radius)))
    });
    for prune in [None, Some(1e9)] {
        let lines = trunk(&[&outer, &inner], prune);
        assert!(lines.len() == 1 && lines[0].first() == lines[0].last());
        assert!((length(&lines) / (18.0 * std::f64::consts::PI) - 1.0).abs() < 0.01);
    }
}

#[test]
fn a_square_and_a_disk_keep_a_short_line_and_a_collapsed_polygon_none() {
    assert!((length(&trunk(&[&[[0, 0], [8, 0], [8, 8], [0, 8]]], None)) - 4.0).abs() < 1e-12);
    let lines = trunk(&[&structured::even_circle(200)], None);
    assert!(lines.len() == 1 && (length(&lines) - 1.0).abs() < 0.01);
    assert!(trunk(&[&[[0, 0], [8, 8], [4, 4]]], None).is_empty());
}

#[test]
fn parts_that_touch_have_a_line_each() {
    let parts = [[[0, 0], [9, 0], [9, 2], [0, 2]], [[9, 2], [11, 2], [11, 9], [9, 9]]];
    let axis = Polygon::new(parts.iter().map(|ring| [&ring[..]]))
        .unwrap()
        .medial_axis(&Options::default());
    assert_eq!(
        ends(&axis.centerline(None, 0.1)),
        [[[1.0, 1.0], [8.0, 1.0]], [[10.0, 3.0], [10.0, 8.0]]]
    );
}
