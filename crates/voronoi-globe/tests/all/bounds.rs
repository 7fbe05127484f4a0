//! The bounds on time, by counting geodesics, predicates and visits to the index.

use predicates::count;
use voronoi_globe::{
    Area, Diagram, Ellipsoid, Obstacles, Point, Rect, enclosing_circle, farthest, hull,
    inscribed_circle, largest_empty_circles, largest_empty_circles_among, voronoi,
};

use crate::families::{Xy, anywhere, near, random, step};

fn world(count: usize) -> Vec<Xy> {
    let random = &mut random(1);
    (0..count).map(|_| anywhere(random)).collect()
}

fn country(count: usize) -> Vec<Xy> {
    let (earth, random) = (Ellipsoid::wgs84(), &mut random(1));
    (0..count).map(|_| near(&earth, random, [179.0, 50.0], 1e6)).collect()
}

fn graticule(count: usize) -> Vec<Xy> {
    let rows = (count / 2).isqrt();
    let place = |site: usize| {
        [(site / rows) as f64, 0.5 + (site % rows) as f64].map(|it| 180.0 * it / rows as f64)
    };
    (0..2 * rows * rows).map(place).map(|[x, y]| [x, y - 90.0]).collect()
}

fn meridian(count: usize) -> Vec<Xy> {
    (0..count).map(|site| [10.0, 40.0 + 5.0 * site as f64 / count as f64]).collect()
}

#[test]
fn steps_grow_as_n_log_n() {
    type Family = fn(usize) -> Vec<Xy>;
    type Job = fn(&Ellipsoid, &[Xy]) -> bool;
    let families: [(&str, Family); 4] =
        [("world", world), ("country", country), ("graticule", graticule), ("meridian", meridian)];
    let jobs: [(&str, Job); 5] = [
        ("voronoi", |earth, sites| voronoi(earth, sites).is_ok()),
        ("farthest", |earth, sites| farthest(earth, &sites[..sites.len() / 4]).is_ok()),
        ("hull", |earth, sites| hull(earth, sites).is_ok()),
        ("enclose", |earth, sites| enclosing_circle(earth, sites).is_ok()),
        ("lec", |earth, sites| largest_empty_circles(earth, sites, None, 3).is_ok()),
    ];
    for ((family, places), (job, run)) in
        families.into_iter().flat_map(|family| jobs.map(|job| (family, job)))
    {
        let [few, many] = [500, 8000]
            .map(|size| count::calls(|| assert!(run(&Ellipsoid::wgs84(), &places(size)))).1);
        // Sixteen times the size is 23 times n log n.
        assert!(many < 26 * few.max(500), "{job} of {family}: {few}, then {many}");
    }
}

/// The mesh numbers its corners in thin strips, so balls round runs of those would overlap widely.
#[test]
fn a_query_visits_few_balls_of_the_index() {
    let sites = country(21_000);
    let (sites, queries) = sites.split_at(20_000);
    let diagram = voronoi(&Ellipsoid::wgs84(), sites).unwrap();
    let locator = diagram.locator();
    let (found, steps) =
        count::calls(|| queries.iter().filter_map(|&query| locator.site(query)).count());
    assert!(found == queries.len() && steps < 50 * found as u64, "{steps}");
}

/// A bound of the first order would take millions of boxes along each of these ridges.
#[test]
fn a_ridge_takes_few_boxes() {
    let band = [[-180.0, 30.0], [180.0, 30.0], [180.0, 40.0], [-180.0, 40.0]];
    let lune = [[0.0, -60.0], [5.0, -60.0], [5.0, 60.0], [0.0, 60.0]];
    let slanted = [[0.0, 0.0], [4.0, 0.0], [54.0, 50.0], [50.0, 50.0]];
    let slit_cap = [[-179.9, 60.0], [179.9, 60.0], [179.9, 90.0], [-179.9, 90.0]];
    let ribbon = [[10.0, -50.0], [10.001, -50.0], [10.001, 50.0], [10.0, 50.0]];
    for ring in [band, lune, slanted, slit_cap, ribbon] {
        let (circle, steps) = count::calls(|| {
            inscribed_circle(&Ellipsoid::wgs84(), &Area::new([&ring[..]]).unwrap()).unwrap()
        });
        assert!(circle.tolerance < 1e-3 && steps < 150_000, "{steps} steps for {ring:?}");
    }
}

#[test]
fn sites_on_one_geodesic_take_few_flips_where_their_borders_meet() {
    let steps = |count: usize| {
        let diagram = voronoi(&Ellipsoid::wgs84(), &meridian(count)).unwrap();
        count::calls(|| diagram.cut(&Area::world(), 1e5).unwrap()).1
    };
    let [few, many] = [100, 1600].map(steps);
    assert!(many < 26 * few, "{few}, then {many}");
}

/// Each sliver would take dozens of geodesics for its vertex, and each equal gap dozens of visits to the index.
#[test]
fn sites_along_a_street_take_few_steps_each() {
    let (earth, count) = (Ellipsoid::wgs84(), 10_000);
    for [east, north] in [[3e-6, 2e-6], [3e-6, 0.0], [0.0, 2e-6]] {
        let sites = Vec::from_iter(
            (0..count).map(f64::from).map(|it| [10.0 + east * it, 50.0 + north * it]),
        );
        let diagram = count::calls(|| voronoi(&earth, &sites).unwrap()).1;
        let circle = count::calls(|| largest_empty_circles(&earth, &sites, None, 1).unwrap()).1;
        assert!(diagram.max(circle) < 30 * count as u64, "{diagram} and {circle} steps");
    }
}

#[test]
fn equal_gaps_between_buildings_are_not_searched_one_by_one() {
    let mut town = Obstacles::default();
    for site in 0..3600_u32 {
        let [x, y] = [10.0 + 1.5e-3 * f64::from(site % 60), 50.0 + 1e-3 * f64::from(site / 60)];
        town.add_polygon(
            site as usize,
            [&[[x, y], [x + 9e-4, y], [x + 9e-4, y + 6e-4], [x, y + 6e-4]][..]],
        );
    }
    let steps =
        count::calls(|| largest_empty_circles_among(&Ellipsoid::wgs84(), &town, None, 1).unwrap())
            .1;
    assert!(steps < 500 * 3600, "{steps}");
}

/// Traced all the way to the far side, each edge that crosses the hull would take hundreds of geodesics.
#[test]
fn the_cells_of_a_town_are_traced_only_near_it() {
    let (earth, random, count) = (Ellipsoid::wgs84(), &mut random(1), 2000);
    let town =
        Area::of_box(Rect { min: Point::new(9.8, 49.9), max: Point::new(10.2, 50.1) }).unwrap();
    let scattered = Vec::from_iter((0..count).map(|_| near(&earth, random, [10.0, 50.0], 9e3)));
    let ring =
        Vec::from_iter((0..count).map(|it| step(&earth, [10.0, 50.0], 0.18 * f64::from(it), 9e3)));
    for diagram in [farthest(&earth, &scattered), voronoi(&earth, &ring)].map(Result::unwrap) {
        let steps = count::calls(|| diagram.for_each_border(&town, 5.0, &mut |_| {})).1;
        assert!(steps < 30 * count as u64, "{steps}");
    }
}
