//! Whole features, with solid polygons that touch and overlap.

use oracle::Xy;
use oracle::inputs::config;
use oracle::outlines::{grid_star, nearest, sides, winding};
use oracle::segments::{Ends, on_grid};
use proptest::collection::vec;
use proptest::prelude::*;
use voronoi_segments::{Diagram, Options, Shapes};

use crate::judge::{area, window_round};

fn square([x, y]: Xy, size: f64) -> [Xy; 4] {
    [[x, y], [x + size, y], [x + size, y + size], [x, y + size]]
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn ground_goes_to_the_lowest_polygon_on_it_or_else_to_the_nearest_site(
        rings in vec((grid_star(4), -4..5, -4..5), 1..5),
        lines in on_grid(3),
    ) {
        let shifted = |(ring, x, y): &(Vec<Xy>, i32, i32)| Vec::from_iter(ring.iter().map(|at| [at[0] + f64::from(*x), at[1] + f64::from(*y)]));
        let (mut shapes, mut features) = (Shapes::of_segments(&lines), Vec::from_iter(lines.iter().map(|&it| vec![it])));
        for ring in rings.iter().map(shifted) {
            shapes.add_polygon(features.len(), [&ring[..]]);
            features.push(sides(&ring));
        }
        let diagram = shapes.diagram(&Options::default()).unwrap();
        diagram.validate().unwrap();
        let (locator, all): (_, Vec<Ends>) = (diagram.locator(), features.concat());
        let sites = Vec::from_iter(features.iter().enumerate().flat_map(|(site, own)| own.iter().map(move |_| site)));
        for query in (0..100).map(|i| [1.93 * f64::from(i % 10) - 9.017, 1.87 * f64::from(i / 10) - 8.9713]) {
            let covering = (lines.len()..features.len()).find(|&site| winding(&features[site], query) != 0);
            prop_assert_eq!(locator.site(query), covering.or(Some(sites[nearest(&all, query).1[0]])));
            prop_assert_eq!(diagram.is_solid(locator.face(query).unwrap()), covering.is_some());
        }
    }
}

#[test]
fn the_cell_of_a_ring_has_a_hole_for_what_is_in_its_yard() {
    let mut shapes = Shapes::default();
    shapes.add_polygon(0, [&square([0.0, 0.0], 10.0)[..], &square([1.0, 1.0], 8.0)]);
    shapes.add_point(1, [5, 5]);
    // Neither has ground of its own.
    shapes.add_point(2, [0.5, 5.0]);
    shapes.add_line(3, &[[0, 0], [10, 0]]);
    let window = window_round(&[[[0.0, 0.0], [10.0, 10.0]]], 1.0).with_tolerance(1e-7);
    let cut = shapes.diagram(&Options::default()).unwrap().regions(&window);
    let [(0, ring), (1, well)] = &Vec::from_iter(cut.cells())[..] else { panic!("not two cells") };
    assert_eq!((ring.len(), ring[0].holes.len(), well.len()), (1, 1, 1));
    // The points nearer to the middle of a square than to its sides have this share of it.
    let share = (4.0 * 2f64.sqrt() - 5.0) / 3.0;
    assert!(
        (area(well) - 64.0 * share).abs() < 1e-5 && (area(ring) + area(well) - 144.0).abs() < 1e-12
    );
}

#[test]
fn the_bounds_are_a_union_and_all_else_is_solid() {
    let mut shapes = Shapes::default();
    shapes.add_point(0, [3, 2]);
    shapes.add_bounds(1, [&square([0.0, 0.0], 4.0)[..]]);
    shapes.add_bounds(7, [&square([4.0, 0.0], 4.0)[..]]);
    let diagram = shapes.diagram(&Options::default()).unwrap();
    let locator = diagram.locator();
    assert_eq!(
        [[4.1, 2.0], [7.0, 2.0], [9.0, 2.0]].map(|at| locator.site(at)),
        [Some(0), Some(1), Some(1)]
    );
    assert_eq!(
        [[7, 2], [9, 2]].map(|at| diagram.is_solid(locator.face(at).unwrap())),
        [false, true]
    );
}

#[test]
fn each_part_of_a_geometry_belongs_to_its_site() {
    use geo_types::{Geometry, GeometryCollection, Line, Point, Rect};

    let parts = [
        Rect::new([0.0, 0.0], [9.0, 9.0]).into(),
        Geometry::Line(Line::new([20.0, 0.0], [20.0, 9.0])),
    ];
    let mut shapes = Shapes::default();
    shapes.add_geometry(0, &Geometry::GeometryCollection(GeometryCollection(parts.into())));
    shapes.add_geometry(1, &Point::new(4.0, 4.0).into());
    shapes.add_geometry(2, &Point::new(14.0, 4.0).into());
    let diagram = shapes.diagram(&Options::default()).unwrap();
    assert_eq!(
        [[4, 5], [13, 4], [19, 4]].map(|at| diagram.locator().site(at)),
        [0, 2, 0].map(Some)
    );
}
