//! Empty circles among lines and solid polygons.

use lec::{
    CenterKind, EmptyCircle, Options, Region, Shapes, largest_empty_circles,
    largest_empty_circles_among, largest_empty_circles_inside,
};
use oracle::Xy;
use oracle::inputs::{config, grid_points};
use oracle::outlines::{clearance, distance, grid_star, sides, winding};
use oracle::segments::{Ends, on_grid};
use proptest::prelude::*;

fn among(shapes: &Shapes, region: &Region, count: usize) -> Vec<EmptyCircle> {
    largest_empty_circles_among(shapes, Some(region), count, &Options::default()).unwrap()
}

fn inside(shapes: &Shapes, region: &Region, count: usize) -> Vec<EmptyCircle> {
    largest_empty_circles_inside(shapes, Some(region), count, &Options::default()).unwrap()
}

fn rect([left, bottom, right, top]: [i32; 4]) -> [[i32; 2]; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn circles(found: &[EmptyCircle]) -> Vec<[f64; 3]> {
    found.iter().map(|it| [it.circle.center.x, it.circle.center.y, it.circle.radius]).collect()
}

/// Holds the peaks of a clearance against its values on a fine grid, and round each peak.
fn assert_peaks(found: &[EmptyCircle], border: &[Ends], height: &dyn Fn(Xy) -> f64) {
    let is_in = |place: Xy| clearance(place, border) < 1e-12 || winding(border, place) != 0;
    assert!(found.is_sorted_by(|a, b| a.circle.radius >= b.circle.radius));
    for [x, y, radius] in circles(found) {
        assert!(is_in([x, y]) && (height([x, y]) - radius).abs() < 1e-9, "({x}, {y}) is not clear");
        for angle in (0..64).map(|step| f64::from(step) * std::f64::consts::TAU / 64.0) {
            let place = [x + 1e-6 * angle.cos(), y + 1e-6 * angle.sin()];
            assert!(height(place) < radius + 1e-11 || !is_in(place), "({x}, {y}) is no peak");
        }
    }
    for place in (0..61 * 61).map(|i| [i % 61, i / 61].map(|step| f64::from(step) / 6.0 - 5.0)) {
        assert!(
            height(place) < found[0].circle.radius + 1e-9 || !is_in(place),
            "{place:?} is clearer"
        );
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn peaks_among_segments_and_a_lake(segments in on_grid(7), region in grid_star(8), lake in grid_star(3), has_lake: bool) {
        let lake = Vec::from_iter(lake.iter().filter(|_| has_lake).map(|[x, y]| [x + 3.0, y - 2.0]));
        let (mut shapes, shore) = (Shapes::of_segments(&segments), sides(&lake));
        shapes.add_polygon(segments.len(), [&lake[..]]);
        let (all, border) = ([&segments[..], &shore].concat(), sides(&region));
        let height = |place: Xy| if winding(&shore, place) == 0 { clearance(place, &all) } else { 0.0 };
        let region = Region::polygon(&region).unwrap();

        let found = among(&shapes, &region, 1000);
        assert_peaks(&found, &border, &height);
        prop_assert_eq!(&among(&shapes, &region, 1)[..], &found[..1]);
        for EmptyCircle { circle, sites, .. } in found.iter().filter(|it| it.circle.radius > 0.0) {
            let is_on = |&site: &usize| distance(circle.center.into(), all[site]) < circle.radius + 1e-9;
            let mut touched = Vec::from_iter((0..all.len()).filter(is_on).map(|it| it.min(segments.len())));
            touched.dedup();
            prop_assert_eq!(sites, &touched);
        }
        let fenced = |place: Xy| height(place).min(clearance(place, &border));
        assert_peaks(&inside(&shapes, &region, 1000), &border, &fenced);
    }

    #[test]
    fn points_alone_have_the_peaks_of_points(points in grid_points(1, 12), region in grid_star(8), in_hull: bool) {
        let shapes = Shapes::of_segments(&Vec::from_iter(points.iter().map(|&point| [point; 2])));
        let (region, options) = (Region::polygon(&region).unwrap(), Options::default());
        let region = Some(&region).filter(|_| !in_hull);
        let own = largest_empty_circles_among(&shapes, region, 1000, &options).unwrap();
        let other = largest_empty_circles(&points, region, 1000, &options).unwrap();
        let facts = |it: &EmptyCircle| (it.circle.center, it.center_kind, it.surrounded, it.sites[0]);
        prop_assert_eq!(Vec::from_iter(own.iter().map(facts)), Vec::from_iter(other.iter().map(facts)));
    }

    #[test]
    fn a_mirror_image_has_as_many_peaks(segments in on_grid(8), region in grid_star(6)) {
        let radii = |flip: fn(Xy) -> Xy| {
            let shapes = Shapes::of_segments(&Vec::from_iter(segments.iter().map(|ends| ends.map(flip))));
            let region = Region::polygon(&Vec::from_iter(region.iter().copied().map(flip))).unwrap();
            [among, inside].map(|find| Vec::from_iter(find(&shapes, &region, 1000).iter().map(|it| it.circle.radius)))
        };
        prop_assert_eq!(radii(|at| at), radii(|[x, y]| [-x, y]));
        prop_assert_eq!(radii(|at| at), radii(|[x, y]| [y, x]));
    }
}

#[test]
fn a_lake_is_no_gap_but_its_island_is() {
    let (county, mut lake) = (Region::polygon(&rect([0, 0, 10, 10])).unwrap(), Shapes::default());
    lake.add_polygon(0, [&rect([1, 1, 9, 8])[..]]);
    assert_eq!(circles(&among(&lake, &county, 1)), [[0.0, 10.0, 5f64.sqrt()]]);

    let mut lake = Shapes::default();
    lake.add_polygon(0, [&rect([-9, -9, 19, 19])[..], &rect([2, 2, 4, 4])]);
    assert_eq!(circles(&among(&lake, &county, 9)), [[3.0, 3.0, 1.0]]);
    lake.add_polygon(1, [&rect([1, 1, 5, 5])[..]]);
    let drowned = among(&lake, &county, 9);
    assert_eq!((circles(&drowned), &drowned[0].sites), (vec![[0.0; 3]], &vec![0]));
}

#[test]
fn a_plateau_counts_once_and_only_if_it_is_closed() {
    let mut yard = Shapes::default();
    yard.add_line(0, &[[9, 0], [4, 0], [0, 0], [0, 2], [6, 2], [9, 2]]);
    let region = Region::polygon(&rect([0, 0, 12, 2])).unwrap();
    assert_eq!(circles(&among(&yard, &region, 9)), [[12.0, 1.0, 10f64.sqrt()]]);
    yard.add_segment(1, [9, 0, 9, 2]);
    let found = among(&yard, &region, 9);
    assert_eq!(circles(&found), [[12.0, 0.0, 3.0], [1.0, 1.0, 1.0]]);
    let kinds = Vec::from_iter(found.iter().map(|it| (it.center_kind, it.surrounded)));
    assert_eq!(kinds, [(CenterKind::Corner, false), (CenterKind::Vertex, true)]);
}

#[test]
fn a_circle_stays_inside_the_union_of_the_polygons() {
    let mut well = Shapes::default();
    well.add_point(0, [1, 1]);
    for [first, second] in [[[0, 0, 5, 10], [5, 0, 12, 10]], [[0, 0, 7, 10], [3, 0, 12, 10]]] {
        let region =
            Region::union([first, second].map(|it| Region::polygon(&rect(it)).unwrap())).unwrap();
        let found = inside(&well, &region, 9);
        let behind_the_well = found[1].circle.radius;
        assert_eq!(circles(&found), [[5.0; 3], [behind_the_well; 3]]);
        assert!((behind_the_well - (2.0 - 2f64.sqrt())).abs() < 1e-15 && !found[0].surrounded);
        assert!(found[0].sites.is_empty());
    }
}
