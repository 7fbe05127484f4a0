//! The check of a polygon, and its medial axis.

use std::collections::BTreeSet;

use oracle::Xy;
use oracle::brute::pairs;
use oracle::exact::{Exact, HalfPlane};
use oracle::inputs::config;
use oracle::outlines::{clearance, coast, comb, distance, grid_star, river, sides, winding};
use oracle::segments::{Ends, cross};
use proptest::collection::vec;
use proptest::prelude::*;
use voronoi_segments::{AsPoint, Diagram, Options, OutlineError, Point, Polygon};

use crate::judge::{area, assert_circles, ring_area};

fn square(x: i32, y: i32, size: i32) -> [[i32; 2]; 4] {
    [[x, y], [x + size, y], [x + size, y + size], [x, y + size]]
}

fn assert_axis(ring: &[Xy]) {
    let (axis, sides) =
        (Polygon::of_ring(ring).unwrap().medial_axis(&Options::default()), sides(ring));
    let size = axis.window().unwrap().bounds().half_size()[0];
    let (tolerance, mut total) = (1e-5 * size, 0.0);
    for (side, pieces) in axis.regions(tolerance).unwrap().cells() {
        total += area(&pieces);
        for corner in pieces.iter().flat_map(|piece| &piece.outer).map(|&corner| Xy::from(corner)) {
            assert!(distance(corner, sides[side]) - clearance(corner, &sides) < 1e-12 * size);
        }
    }
    let whole = ring_area(&Vec::from_iter(ring.iter().map(|corner| corner.to_point()))).abs();
    assert!((total / whole - 1.0).abs() < 1e-11, "the cells cover {total} of {whole}");
    // The axis of a simple polygon is a tree, with a leaf in each convex corner.
    let dcel = axis.diagram().dcel();
    let ends = axis.edges().flat_map(|edge| [dcel.origin(edge), dcel.destination(edge)]);
    let leaves = ends.filter(|&end| axis.diagram().is_on_segment(end)).count();
    assert_eq!(axis.edges().count() + 1, axis.vertices().count() + leaves);
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_cells_of_the_sides_fill_a_polygon(ring in grid_star(20)) {
        assert_axis(&ring);
        let axis = Polygon::of_ring(&ring).unwrap().medial_axis(&Options::default());
        assert_circles(axis.diagram(), &sides(&ring));
    }

    #[test]
    fn a_point_that_is_level_with_a_corner_is_placed_rightly(ring in grid_star(20)) {
        let (polygon, sides) = (Polygon::of_ring(&ring).unwrap(), sides(&ring));
        for probe in ring.iter().flat_map(|&[x, y]| [-9.5, -0.5, 0.5].map(|step| [x + step, y])) {
            let is_on_the_border = clearance(probe, &sides) < 1e-9;
            prop_assert!(is_on_the_border || polygon.contains(probe) == (winding(&sides, probe) != 0), "{probe:?}");
        }
    }

    #[test]
    fn a_ring_is_taken_just_if_it_winds_once_in_one_sense(ring in vec([0..4, 0..4], 1..9)) {
        let ring = Vec::from_iter(ring.into_iter().map(|corner: [i32; 2]| corner.map(f64::from)));
        let probes = Vec::from_iter((0..3600).map(|i| [0.0507 * f64::from(i % 60) + 0.00713, 0.0503 * f64::from(i / 60) + 0.00191]));
        let sides = sides(&ring);
        match Polygon::of_ring(&ring) {
            Ok(polygon) => {
                let windings = Vec::from_iter(probes.iter().step_by(7).map(|&probe| (probe, winding(&sides, probe))));
                prop_assert!([1, -1].iter().any(|sense| windings.iter().all(|it| [0, *sense].contains(&it.1))));
                prop_assert!(windings.iter().all(|&(probe, winding)| polygon.contains(probe) == (winding != 0)));
            }
            Err(OutlineError::Crossing { at } | OutlineError::Misplaced { at }) => {
                prop_assert!(sides.iter().filter(|&&side| distance(at.into(), side) < 1e-15).count() > 1);
                // Each face has a corner where two sides meet.
                let meet = |[[a, b], [c, d]]: [Ends; 2]| HalfPlane::left_of(&Exact::of(a), &Exact::of(b)).crossing(&HalfPlane::left_of(&Exact::of(c), &Exact::of(d)));
                let corners = Vec::from_iter(pairs(&sides).filter_map(meet).map(|corner| corner.round()));
                let near = |angle: f64| corners.iter().map(move |[x, y]| [x + 1e-3 * angle.cos(), y + 1e-3 * angle.sin()]);
                let mut windings = BTreeSet::from([0]);
                (0..64).flat_map(|i| near(f64::from(i) / 10.0 + 0.01)).find(|&probe| windings.insert(winding(&sides, probe)) && windings.len() > 2);
                prop_assert!(windings.len() > 2 || windings.iter().any(|it| it.abs() > 1));
            }
            Err(other) => prop_assert!(false, "{other}"),
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn one_corner_out_of_place_is_noticed(seed in 0..1000_u64, corner in 1..599_usize, shift in [-40.0..40.0, -40.0..40.0], is_river: bool) {
        let (mut ring, step) = if is_river { (river(600, seed), 0.1) } else { (coast(600, seed), 1e6) };
        ring[corner] = [0, 1].map(|axis| ring[corner][axis] + step * shift[axis]);
        let sides = sides(&ring);
        let apart = |own: usize| (0..600).filter(move |other: &usize| (2..599).contains(&other.abs_diff(own)));
        let crosses = [corner - 1, corner].iter().any(|&own| apart(own).any(|other| cross(sides[own], sides[other])));
        prop_assert_eq!(Polygon::of_ring(&ring).is_err(), crosses);
    }
}

#[test]
fn outlines_of_a_middle_size_have_their_axes() {
    [coast(500, 3), river(400, 4), comb(40, 3)].iter().for_each(|ring| assert_axis(ring));
}

#[test]
fn rings_may_touch_but_not_cross_or_stray() {
    let check = |parts: &[&[&[[i32; 2]]]]| {
        Polygon::new(parts.iter().map(|rings| rings.iter().copied())).err()
    };
    let (yard, at) = (&square(0, 0, 8)[..], |x: i32, y: i32| [x, y].to_point());
    assert_eq!(check(&[&[yard, &[[0, 4], [3, 6], [3, 2]]]]), None);
    assert_eq!(check(&[&[yard], &[&square(8, 8, 2)], &[&square(8, 0, 2)]]), None);
    assert_eq!(check(&[&[yard, &square(1, 1, 6)], &[&square(2, 2, 1)]]), None);
    assert_eq!(check(&[&[yard, &square(7, 3, 2)]]), Some(OutlineError::Crossing { at: at(8, 3) }));
    assert_eq!(
        check(&[&[yard], &[&square(7, 3, 2)]]),
        Some(OutlineError::Crossing { at: at(8, 3) })
    );
    assert_eq!(check(&[&[yard, &square(9, 3, 2)]]), Some(OutlineError::Misplaced { at: at(9, 3) }));
    assert_eq!(
        check(&[&[yard], &[&square(2, 3, 2)]]),
        Some(OutlineError::Misplaced { at: at(2, 3) })
    );
    let through_a_corner = [[0, 0], [4, 0], [2, 2], [0, 4], [4, 4], [2, 2]];
    assert_eq!(check(&[&[&through_a_corner]]), Some(OutlineError::Crossing { at: at(2, 2) }));
    assert_eq!(check(&[&[&[]]]), Some(OutlineError::Empty));
    let error = Polygon::of_ring(&[[0.0, 0.0], [1.0, f64::INFINITY]]).unwrap_err();
    assert_eq!(error, OutlineError::NotFinite { ring: 0, corner: 1 });
}

#[test]
fn sides_count_through_all_rings_with_those_of_no_length() {
    let outer = [[0, 0], [0, 0], [9, 0], [9, 9], [9, 9], [9, 9], [0, 9], [0, 0], [0, 0]];
    let polygon = Polygon::new([[&outer[..], &[[7, 7], [7, 7]], &square(1, 1, 1)]]).unwrap();
    assert_eq!(Vec::from_iter(polygon.sides().map(|side| side.0)), [1, 2, 5, 6, 8, 9, 10, 11, 12]);
    assert_eq!(
        polygon.sides().nth(2).unwrap().1.ends(),
        [Point::new(9.0, 9.0), Point::new(0.0, 9.0)]
    );
}
