//! Enclosing and touching circles, against a search.

use oracle::inputs::config;
use proptest::prelude::*;
use voronoi_globe::{
    Area, Ellipsoid, Point, enclosing_circle, enclosing_circle_of_area, touching_circle,
};

use crate::families::{Case, Family, antipode, anywhere, cases, random};
use crate::judge::{highest, least, mix, sides, to_side, xy};

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn no_centre_has_a_smaller_circle(case in cases(20)) {
        let (earth, sites, random) = (case.earth(), case.places(), &mut random(1));
        let circle = enclosing_circle(&earth, &sites).unwrap();
        let score = |at| least(&earth, &sites, at, -1.0);
        prop_assert!((score(xy(circle.center)) + circle.radius).abs() < 3e-6);
        prop_assert!(circle.sites.iter().all(|&site| earth.distance(circle.center, sites[site]) > circle.radius - 4e-6));
        prop_assert!(circle.sites.len() > 1 || circle.radius < 1e-6, "{circle:?}");
        let starts = Vec::from_iter((0..200).map(|_| anywhere(random)).chain([xy(circle.center)]));
        let gain = highest(&earth, &starts, circle.radius / 10.0, &score) + circle.radius;
        prop_assert!(gain < if circle.radius < 9e6 { 3e-6 } else { 6e-3 }, "{gain} m better than {circle:?}");
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn no_centre_nearby_touches_the_segments_with_less(case in cases(10)) {
        let (earth, ends) = (case.earth(), case.places());
        // Half the way is enough to leave the neighbourhood of the antimeridian, where a side would go the long way.
        let segments = Vec::from_iter(ends.chunks(2).map(|it| [it[0], mix(it[0], it[it.len() - 1], 0.3)]));
        let circle = touching_circle(&earth, &segments).unwrap();
        let score = |at| -segments.iter().map(|&side| to_side(&earth, side, at)).fold(0.0, f64::max);
        prop_assert!((score(xy(circle.center)) + circle.radius).abs() < 1e-4, "{circle:?}");
        // Beyond a hemisphere it is the least of all.
        let (is_wide, random) = (circle.radius > 1e7, &mut random(1));
        let starts = Vec::from_iter((0..if is_wide { 60 } else { 0 }).map(|_| anywhere(random)).chain([xy(circle.center)]));
        let gain = highest(&earth, &starts, circle.radius / 100.0, &score) + circle.radius;
        prop_assert!(gain < if is_wide { 6e-3 } else { 1e-3 }, "{gain} m better than {circle:?}");
    }
}

#[test]
fn antipodes_are_half_a_meridian_apart() {
    let earth = Ellipsoid::wgs84();
    for place in [[0.0, 90.0], [30.0, 0.0], [30.0, 40.0]] {
        let circle = enclosing_circle(&earth, &[place, antipode(place)]).unwrap();
        assert!((circle.radius - 10_001_965.729).abs() < 3e-3, "{circle:?}");
    }
    let one = enclosing_circle(&earth, &[[350.123456789012, 5.0]; 2]).unwrap();
    assert_eq!(
        (one.center, one.radius, one.sites),
        (Point::new(350.123456789012 - 360.0, 5.0), 0.0, vec![0])
    );
}

#[test]
fn many_sites_over_the_whole_earth_leave_a_small_gap() {
    let (earth, sites) =
        (Ellipsoid::wgs84(), Case { family: Family::World, count: 3000, seed: 2 }.places());
    let circle = enclosing_circle(&earth, &sites).unwrap();
    let gap = &voronoi_globe::largest_empty_circles(&earth, &sites, None, 1).unwrap()[0];
    let from_gap = -least(&earth, &sites, antipode(xy(gap.center)), -1.0);
    assert!(circle.sites.len() == 3 && circle.radius < from_gap && from_gap < circle.radius + 4e4);
}

#[test]
fn segments_that_cross_have_a_common_point() {
    let circle =
        touching_circle(&Ellipsoid::wgs84(), &[[[0, 0], [20, 60]], [[0, 60], [20, 0]]]).unwrap();
    assert_eq!((circle.center, circle.radius), (Point::new(10.0, 30.0), 0.0));
}

#[test]
fn between_two_meridians_the_gap_is_least_at_their_ends() {
    let earth = Ellipsoid::wgs84();
    let circle = touching_circle(&earth, &[[[0, -40], [0, 40]], [[20, -40], [20, 40]]]).unwrap();
    assert!((circle.radius - earth.distance([0, 40], [20, 40]) / 2.0).abs() < 1e-5, "{circle:?}");
    let circle = touching_circle(&earth, &[[[0, 10], [40, 10]], [[10, 20], [60, 20]]]).unwrap();
    assert!(
        (circle.radius - earth.distance([0, 10], [0, 20]) / 2.0).abs() < 1e-5
            && circle.sites == [0, 1],
        "{circle:?}"
    );
}

#[test]
fn a_sample_finds_the_circle_of_many_sites() {
    let earth = Ellipsoid::wgs84();
    let random = &mut random(5);
    let sites = Vec::from_iter(
        (0..14_000).map(|_| crate::families::near(&earth, random, [20.0, 10.0], 1.4e7)),
    );
    let circle = enclosing_circle(&earth, &sites).unwrap();
    // These are too few to be sampled.
    let outer = Vec::from_iter(
        sites
            .into_iter()
            .enumerate()
            .filter(|it| it.0 % 2 == 0 || circle.sites.contains(&it.0))
            .map(|it| it.1),
    );
    assert!(
        (enclosing_circle(&earth, &outer).unwrap().radius - circle.radius).abs() < 4e-3
            && circle.sites.len() == 3
    );
}

#[test]
fn short_segments_all_round_the_earth_have_about_the_circle_of_their_ends() {
    let (earth, sites) =
        (Ellipsoid::wgs84(), Case { family: Family::World, count: 300, seed: 2 }.places());
    let segments =
        Vec::from_iter(sites.iter().map(|&[x, y]| [[x, y], [x, y - 1e-4_f64.copysign(y)]]));
    let (touching, of_ends) =
        (touching_circle(&earth, &segments).unwrap(), enclosing_circle(&earth, &sites).unwrap());
    assert!(
        (-12.0..6e-3).contains(&(touching.radius - of_ends.radius)),
        "{touching:?} {of_ends:?}"
    );
    assert_eq!(touching.sites, of_ends.sites);
}

#[test]
fn the_circle_of_an_area_leaves_out_its_widest_gap() {
    let (earth, map) =
        (Ellipsoid::wgs84(), [[-180.0, -90.0], [180.0, -90.0], [180.0, 90.0], [-180.0, 90.0]]);
    let lake =
        |[x, y]: [f64; 2], size: f64| [[x - size, y], [x, y + size], [x + size, y], [x, y - size]];
    let lakes = [lake([21.0, 31.0], 0.5), lake([25.0, 33.0], 0.9)];
    let shores = lakes.iter().flat_map(|ring| sides(ring));
    let shores = Vec::from_iter(
        shores
            .flat_map(|[from, to]| (0..50).map(move |step| mix(from, to, f64::from(step) / 50.0))),
    );
    let ground = Area::new([&map[..], &lakes[0], &lakes[1]]).unwrap();
    let circle = enclosing_circle_of_area(&earth, &shores, &ground).unwrap();
    assert!(earth.distance(antipode(xy(circle.center)), [25.0, 33.0]) < 2e4, "{circle:?}");
    let score = |at| least(&earth, &shores, at, -1.0);
    let gain = highest(&earth, &[antipode([25.0, 33.0]), antipode([21.0, 31.0])], 5e3, &score)
        + circle.radius;
    assert!((-1.0..6e-3).contains(&gain), "{gain}");
    let whole = enclosing_circle_of_area(&earth, &map, &Area::world()).unwrap();
    assert_eq!(whole.radius, earth.distance([0, -90], [0, 90]));
}
