//! Empty and inscribed circles, against a search, and against the exact planar ones where the Earth is flat.

use std::f64::consts::TAU;

use oracle::inputs::config;
use proptest::prelude::*;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use voronoi_globe::{
    Area, CenterKind, Ellipsoid, EmptyCircle, Obstacles, Piece, Point, Rect, enclosing_circle,
    hull, inscribed_circle, largest_empty_circles, largest_empty_circles_among,
    largest_empty_circles_inside,
};

use crate::families::{Xy, antipode, anywhere, cases, near, random, star};
use crate::hull::offset;
use crate::judge::{Shape, highest, least, mix, sides, to_side, xy};

fn area_of(ring: &[Xy]) -> (Area, Shape) {
    let area = Area::new([ring]).unwrap();
    let shape = Shape::new(&Vec::from_iter(area.rings().map(|ring| Piece::solid(ring.into()))));
    (area, shape)
}

fn starts_in(ring: &[Xy], random: &mut ChaCha8Rng, count: usize) -> Vec<Xy> {
    let mut corner = || ring[random.random_range(0..ring.len())];
    (0..count).map(|place| mix(corner(), corner(), (place % 10) as f64 / 10.0)).collect()
}

fn allowed(radius: f64) -> f64 {
    3e-4 + 3e-10 * radius
}

fn a_box(west: f64, south: f64, east: f64, north: f64) -> Area {
    Area::of_box(Rect { min: Point::new(west, south), max: Point::new(east, north) }).unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn no_place_in_the_hull_is_emptier(case in cases(15)) {
        let (earth, sites, random) = (case.earth(), case.places(), &mut random(case.seed + 1));
        let found = &largest_empty_circles(&earth, &sites, None, 1).unwrap()[0];
        let corners = hull(&earth, &sites).unwrap().map(|it| Vec::from_iter(it.into_iter().map(|site| sites[site])));
        let outside = |at| corners.iter().flat_map(|it| sides(it)).map(|[a, b]| -offset(&earth, a, b, at)).fold(-1.0, f64::max);
        prop_assert!(found.radius == 0.0 || outside(xy(found.center)) < 1e-3, "{found:?}");
        prop_assert!((least(&earth, &sites, xy(found.center), 1.0) - found.radius).abs() < 2e-5);
        let disk = enclosing_circle(&earth, &sites).unwrap();
        let is_inside = |at| outside(at) < -1e-5 && (corners.is_none() || earth.distance(disk.center, at) < disk.radius);
        let score = |at| if is_inside(at) { least(&earth, &sites, at, 1.0) } else { f64::NEG_INFINITY };
        let reach = -least(&earth, &sites, sites[0], -1.0);
        let starts = Vec::from_iter((0..300).map(|it| near(&earth, random, sites[it % sites.len()], reach)).chain([xy(found.center)]));
        let gain = highest(&earth, &starts, found.radius / 4.0, &score) - found.radius;
        prop_assert!(gain < allowed(found.radius), "{gain} m better than {found:?}");
    }

    #[test]
    fn the_largest_circles_in_a_region_are_its_highest_peaks(case in cases(15), is_far: bool, zoom in 0..5) {
        let (earth, sites, random) = (case.earth(), case.places(), &mut random(case.seed + 1));
        let center = if is_far { antipode(sites[0]) } else { sites[0] };
        let ring = star(random, [center[0], center[1].clamp(-89.9, 89.9)], 60.0 / 10_f64.powi(zoom), 7);
        let (area, shape) = area_of(&ring);
        let found = largest_empty_circles(&earth, &sites, Some(&area), 4).unwrap();
        let score = |at| if shape.has(at) { least(&earth, &sites, at, 1.0) } else { f64::NEG_INFINITY };
        for circle in &found {
            let at = xy(circle.center);
            prop_assert!(shape.has(at) || sides(&ring).into_iter().any(|side| to_side(&earth, side, at) < 1e-4));
            prop_assert!((least(&earth, &sites, at, 1.0) - circle.radius).abs() < 2e-5 && !circle.sites.is_empty());
            let around = Vec::from_iter((0..30).map(|_| near(&earth, random, at, (1e-7 * circle.radius).min(600.0 / 10_f64.powi(zoom) * at[1].to_radians().cos()))));
            prop_assert!(around.iter().all(|&at| score(at) < circle.radius + allowed(circle.radius)), "{circle:?} is no peak");
        }
        let best = highest(&earth, &starts_in(&ring, random, 300), found[0].radius / 10.0, &score);
        prop_assert!(best < found[0].radius + allowed(best), "{best} m is more than {found:?}");
        let only = largest_empty_circles(&earth, &sites, Some(&area), 1).unwrap();
        prop_assert!((only[0].radius - found[0].radius).abs() < allowed(best));
    }

    /// On the equator, 100 m of the Earth are a plane to within a nanometre.
    #[test]
    fn on_a_small_scale_the_peaks_are_the_exact_planar_ones(seed: u32, count in 1..9_usize, kind in 0..3) {
        let (earth, random) = (Ellipsoid::wgs84(), &mut random(seed.into()));
        let degree = [earth.radius(), earth.radius() * (1.0 - earth.flattening()).powi(2)].map(f64::to_radians);
        let places = |path: &[Xy]| Vec::from_iter(path.iter().map(|[x, y]| [180.0 + x / degree[0], y / degree[1]]));
        let (ring, lake) = (star(random, [0.0; 2], 50.0, 8), star(random, [20.0, 5.0], 12.0, 4));
        let ends = Vec::from_iter((0..2 * count).map(|_| [random.random_range(-90.0..90.0), random.random_range(-50.0..50.0)]));
        let (region, area, options) = (lec::Region::polygon(&ring).unwrap(), Area::new([&places(&ring)[..]]).unwrap(), lec::Options::default());
        let (mut shapes, mut obstacles) = (lec::Shapes::default(), Obstacles::default());
        for (site, line) in ends.chunks(2).enumerate() {
            shapes.add_line(site, line);
            obstacles.add_line(site, &places(line));
        }
        shapes.add_polygon(count, [&lake[..]]);
        obstacles.add_polygon(count, [&places(&lake)[..]]);
        let (exact, found) = match kind {
            0 => (lec::largest_empty_circles(&ends, Some(&region), 5, &options).unwrap(), largest_empty_circles(&earth, &places(&ends), Some(&area), 5)),
            1 => (lec::largest_empty_circles_among(&shapes, Some(&region), 5, &options).unwrap(), largest_empty_circles_among(&earth, &obstacles, Some(&area), 5)),
            _ => (lec::largest_empty_circles_inside(&shapes, Some(&region), 5, &options).unwrap(), largest_empty_circles_inside(&earth, &obstacles, Some(&area), 5)),
        };
        let found: Vec<EmptyCircle> = found.unwrap();
        prop_assert_eq!(found.len(), exact.len(), "{:?} {:?}", found, exact);
        for (found, exact) in found.iter().zip(&exact) {
            prop_assert!((found.radius - exact.circle.radius).abs() < 1e-5, "{found:?} {exact:?}");
            prop_assert_eq!((&found.sites, found.center_kind), (&exact.sites, exact.center_kind), "{:?} {:?}", found, exact);
        }
    }
}

proptest! {
    #![proptest_config(config(25))]

    #[test]
    fn no_place_in_a_polygon_is_deeper(seed: u32, zoom in 0..5, corners in 3..9_u8) {
        let (earth, random) = (Ellipsoid::wgs84(), &mut random(seed.into()));
        let center = anywhere(random);
        let ring = star(random, center, 80.0 / 10_f64.powi(zoom), corners);
        let (area, shape) = area_of(&ring);
        let found = inscribed_circle(&earth, &area).unwrap();
        let depth = |at| sides(&ring).into_iter().map(|side| to_side(&earth, side, at)).fold(f64::INFINITY, f64::min);
        prop_assert!(shape.has(xy(found.center)) && (depth(xy(found.center)) - found.radius).abs() < 1e-5, "{found:?}");
        prop_assert!(found.contacts.len() > 1, "{found:?}");
        let score = |at| if shape.has(at) { depth(at) } else { f64::NEG_INFINITY };
        let starts = [starts_in(&ring, random, 40), vec![xy(found.center)]].concat();
        let gain = highest(&earth, &starts, found.radius / 4.0, &score) - found.radius;
        prop_assert!(gain < allowed(found.radius), "{gain} m better than {found:?}");
    }
}

proptest! {
    #![proptest_config(config(6))]

    /// The blocks are equal to within a centimetre, so the search gives way to the diagram in the plane.
    #[test]
    fn the_largest_of_many_nearly_equal_blocks(seed: u32, count in 1..4_usize, is_turned: bool, jitter in 0..3) {
        let (earth, random) = (Ellipsoid::wgs84(), &mut random(seed.into()));
        let (origin, (sin, cos)) = ([179.99, random.random_range(-60.0..60.0_f64)], if is_turned { 0.4_f64.sin_cos() } else { (0.0, 1.0) });
        let across = 1e-3 / origin[1].to_radians().cos();
        let crossings = Vec::from_iter((0..900).map(|it| {
            let [x, y] = [it % 30, it / 30].map(|it| f64::from(it) + 1e-5 * f64::from(jitter) * random.random_range(-4.0..4.0));
            [origin[0] + across * (x * cos - 1.3 * y * sin), origin[1] + 1e-3 * (x * sin + 1.3 * y * cos)]
        }));
        let blocks = (0..870).filter(|it| it % 30 < 29).map(|it| [it, it + 1, it + 31, it + 30].map(|it| crossings[it]));
        let mut streets = Obstacles::default();
        blocks.clone().enumerate().for_each(|(site, ring)| streets.add_line(site, &[&ring[..], &ring[..1]].concat()));
        let found = largest_empty_circles_among(&earth, &streets, None, count).unwrap();
        let mut radii = Vec::from_iter(blocks.clone().map(|ring| inscribed_circle(&earth, &Area::new([&ring[..]]).unwrap()).unwrap().radius));
        radii.sort_by(|a, b| b.total_cmp(a));
        prop_assert_eq!(found.len(), count);
        for (circle, radius) in found.iter().zip(radii) {
            prop_assert!((5e-4..1e-3).contains(&circle.tolerance), "the plane was not used for {circle:?}");
            prop_assert!((-circle.tolerance..3e-4).contains(&(circle.radius - radius)), "{circle:?} against {radius}");
            let near = blocks.clone().filter(|ring| earth.distance(ring[0], circle.center) < 400.0).flat_map(|ring| sides(&ring));
            let clear = near.map(|side| to_side(&earth, side, xy(circle.center))).fold(f64::INFINITY, f64::min);
            prop_assert!((clear - circle.radius).abs() < 1e-5);
        }
    }
}

#[test]
fn a_ridge_that_rises_by_micrometres_a_metre_has_one_peak() {
    let (earth, mut rails) = (Ellipsoid::wgs84(), Obstacles::default());
    // Two meridians draw apart towards the equator. Each is given in many sides.
    for (site, x) in [10.0, 10.002].into_iter().enumerate() {
        rails.add_line(
            site,
            &Vec::from_iter((0..=40).map(|step| [x, 3.0 + 1e-3 * f64::from(step)])),
        );
    }
    let found =
        largest_empty_circles_among(&earth, &rails, Some(&a_box(10.0, 3.001, 10.002, 3.039)), 5)
            .unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|it| it.center.y)), [3.001]);
}

#[test]
fn the_middle_of_a_side_of_the_hull_is_a_saddle() {
    let earth = Ellipsoid::wgs84();
    let oval = (0..600).map(|step| (TAU * f64::from(step) / 600.0).sin_cos());
    let sites =
        Vec::from_iter(oval.map(|(sin, cos)| [10.0 + 0.04 * cos + 0.01 * sin, 50.0 + 0.02 * sin]));
    let found = largest_empty_circles(&earth, &sites, None, 9).unwrap();
    assert!(found.iter().all(|it| it.center_kind == CenterKind::Vertex), "{found:?}");
}

#[test]
fn both_lobes_of_a_ring_that_crosses_itself_are_solid() {
    let (earth, mut bow_tie) = (Ellipsoid::wgs84(), Obstacles::default());
    bow_tie.add_polygon(0, [&[[0, 0], [9, 5], [9, -2], [0, 4]][..]]);
    for lobe in [a_box(0.2, 1.5, 1.0, 2.5), a_box(7.0, 1.0, 8.0, 2.0)] {
        assert_eq!(
            largest_empty_circles_among(&earth, &bow_tie, Some(&lobe), 1).unwrap()[0].radius,
            0.0
        );
    }
}

#[test]
fn a_small_circle_slides_between_parallels() {
    let earth = Ellipsoid::wgs84();
    let circle = inscribed_circle(&earth, &a_box(10.0, 50.0, 10.003, 50.0005)).unwrap();
    assert!((circle.radius - earth.distance([0.0, 50.0], [0.0, 50.0005]) / 2.0).abs() < 2e-6);
    for (end, wall) in circle.centers.unwrap().into_iter().zip([10.0, 10.003]) {
        assert!(
            (to_side(&earth, [[wall, 50.0], [wall, 50.0005]], xy(end)) - circle.radius).abs()
                < 1e-5
        );
    }
}

#[test]
fn one_site_is_farthest_from_its_antipode_and_two_poles_from_the_equator() {
    let (earth, world) = (Ellipsoid::wgs84(), Area::world());
    for site in [[30.0, 0.0], [30.0, 45.0], [0.0, 90.0]] {
        let found = largest_empty_circles(&earth, &[site], Some(&world), 3).unwrap();
        assert_eq!(found.len(), 1);
        assert!(
            (found[0].radius - 20_003_931.459).abs() < 6e-3
                && earth.distance(found[0].center, antipode(site)) < 50.0,
            "{found:?}"
        );
    }
    let found = largest_empty_circles(&earth, &[[0, 90], [0, -90]], None, 1).unwrap();
    assert!(found.len() == 1 && found[0].center.y.abs() < 1e-7, "{found:?}");
}

#[test]
fn a_circle_slides_between_parallels() {
    let earth = Ellipsoid::wgs84();
    let colorado = inscribed_circle(&earth, &a_box(-109.0, 37.0, -102.0, 41.0)).unwrap();
    let [west, east] = colorado.centers.unwrap();
    assert!(
        (colorado.radius - earth.distance([0, 37], [0, 41]) / 2.0).abs() < 2e-6
            && colorado.center == west
    );
    assert!(
        (west.x + east.x + 211.0).abs() < 1e-9
            && (to_side(&earth, [[-109.0, 37.0], [-109.0, 41.0]], xy(west)) - colorado.radius)
                .abs()
                < 1e-5
    );
    let tropics = inscribed_circle(&earth, &a_box(0.0, -20.0, 360.0, 20.0)).unwrap();
    assert_eq!(tropics.centers, Some([Point::new(-180.0, 0.0), Point::new(180.0, 0.0)]));

    let mut lines = Obstacles::default();
    (0..3).for_each(|site| {
        lines.add_line(site, &[[-180.0, [0.0, 10.0, 15.0][site]], [180.0, [0.0, 10.0, 15.0][site]]])
    });
    let found =
        largest_empty_circles_among(&earth, &lines, Some(&a_box(-50.0, 0.0, 50.0, 15.0)), 5)
            .unwrap();
    assert_eq!(Vec::from_iter(found.into_iter().map(|it| it.sites)), [[0, 1], [1, 2]]);
}

#[test]
fn a_cut_is_no_side_but_the_antimeridian_can_be_one() {
    let earth = Ellipsoid::wgs84();
    let radius = |area: &Area| inscribed_circle(&earth, area).unwrap().radius;
    let [across, beside, plain] =
        [177.0, 174.0, 0.0].map(|west| radius(&a_box(west, -10.0, west + 6.0, 10.0)));
    assert!((across - plain).abs() < 1e-4 && (beside - plain).abs() < 1e-4);
    assert_eq!(radius(&Area::world()), earth.distance([0, -90], [0, 90]));
}

#[test]
fn solids_that_cover_the_region_leave_no_circle() {
    let (earth, mut parcels) = (Ellipsoid::wgs84(), Obstacles::default());
    parcels.add_polygon(0, [&[[0, 0], [5, 0], [6, 9], [0, 9]][..]]);
    parcels.add_polygon(1, [&[[5, 0], [6, 9], [9, 9], [9, 0]][..]]);
    let found =
        largest_empty_circles_among(&earth, &parcels, Some(&a_box(0.0, 0.0, 9.0, 9.0)), 2).unwrap();
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| (it.radius, it.center_kind))),
        [(0.0, CenterKind::Corner)]
    );
    // The geodesic between the two northern corners bows out beyond their parallel.
    let in_hull = &largest_empty_circles_among(&earth, &parcels, None, 1).unwrap()[0];
    assert!(in_hull.center.y > 9.0 && (3000.0..3100.0).contains(&in_hull.radius), "{in_hull:?}");
}

#[test]
fn a_sliver_is_widest_where_its_sides_have_drawn_apart() {
    let earth = Ellipsoid::wgs84();
    for top in [61.0, 60.01] {
        let ring = [[0.0, 0.0], [80.0, 60.0], [80.0, top]];
        let depth = |at| {
            sides(&ring)
                .into_iter()
                .map(|side| to_side(&earth, side, at))
                .fold(f64::INFINITY, f64::min)
        };
        let along = (1..100)
            .map(|step| depth(mix(ring[0], mix(ring[1], ring[2], 0.5), f64::from(step) / 100.0)));
        let (found, sampled) = (
            inscribed_circle(&earth, &Area::new([&ring[..]]).unwrap()).unwrap(),
            along.fold(0.0, f64::max),
        );
        assert!(
            sampled <= found.radius && (depth(xy(found.center)) - found.radius).abs() < 1e-5,
            "{sampled} {found:?}"
        );
    }
}

#[test]
fn a_level_ridge_round_a_pole_is_one_peak() {
    let earth = Ellipsoid::wgs84();
    assert_eq!(largest_empty_circles(&earth, &[[0, 90], [0, -90]], None, 3).unwrap().len(), 1);
    assert_eq!(
        largest_empty_circles(&earth, &[[0, 90]], Some(&a_box(-180.0, 50.0, 180.0, 90.0)), 3)
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn among_many_sites_the_largest_circles_are_the_largest_vertices() {
    use voronoi_globe::Diagram;

    let (earth, random) = (Ellipsoid::wgs84(), &mut random(9));
    // Most of them, and all the largest gaps, are outside the small region.
    let sites = Vec::from_iter((0..20_000).map(|site| {
        if site % 5 == 0 { near(&earth, random, [5.0, 5.0], 1e6) } else { anywhere(random) }
    }));
    let diagram = voronoi_globe::voronoi(&earth, &sites).unwrap();
    let circle = |vertex| {
        let (center, face) = (
            diagram.position(vertex).unwrap(),
            diagram.dcel().faces_around(vertex).next().unwrap(),
        );
        (center, earth.distance(center, sites[diagram.site(face)]))
    };
    let circles = Vec::from_iter(diagram.dcel().vertices().map(circle));
    for area in [Area::world(), a_box(0.0, 0.0, 10.0, 10.0)] {
        let largest =
            circles.iter().filter(|it| area.contains(it.0)).map(|it| it.1).fold(0.0, f64::max);
        let found = largest_empty_circles(&earth, &sites, Some(&area), 30).unwrap();
        let vertex = found.iter().find(|it| it.center_kind == CenterKind::Vertex).unwrap();
        assert!(
            found.len() == 30 && (vertex.radius - largest).abs() < 1e-5,
            "{largest} {vertex:?}"
        );
    }
}
