//! What GeoJSON promises of its polygons.

mod common;

use common::{Folder, csv};
use geo::{Contains, Distance, Euclidean, Geodesic, Intersects, Polygon, Validation};
use oracle::structured::even_circle;
use oracle::{Xy, shapes};
use predicates::{AsPoint, Point, Rect};
use serde_json::Value;

/// The properties and the closed ring of each feature.
fn features(folder: &Folder, words: &str) -> Vec<(Value, Vec<Xy>)> {
    let mut all: Value =
        serde_json::from_str(&folder.answer(&format!("{words} --format geojson"))).unwrap();
    let feature = |feature: &mut Value| {
        (
            feature["properties"].take(),
            serde_json::from_value(feature["geometry"]["coordinates"][0].take()).unwrap(),
        )
    };
    all["features"].as_array_mut().unwrap().iter_mut().map(feature).collect()
}

fn rings(folder: &Folder, words: &str) -> Vec<Vec<Point>> {
    let open =
        |(_, ring): (Value, Vec<Xy>)| ring[1..].iter().map(|corner| corner.to_point()).collect();
    features(folder, words).into_iter().map(open).collect()
}

/// The polygon, the centre and the radius of each circle.
fn circles(folder: &Folder, words: &str) -> Vec<(Polygon, geo::Point, f64)> {
    let circle = |(keys, ring): (Value, Vec<Xy>)| {
        let center: Xy = serde_json::from_value(keys["center"].clone()).unwrap();
        (Polygon::new(ring.into(), Vec::new()), center.into(), keys["radius"].as_f64().unwrap())
    };
    features(folder, words).into_iter().map(circle).collect()
}

fn moved(points: &[Xy], scale: f64, [x, y]: Xy) -> Vec<Xy> {
    points.iter().map(|[u, v]| [x + scale * u, y + scale * v]).collect()
}

#[test]
fn the_cells_of_every_diagram_are_a_coverage() {
    let turned: Vec<Xy> =
        shapes::grid(144).iter().map(|[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y]).collect();
    let ring = moved(&even_circle(360), 3.7, [7.3, 5.1]);
    let window = Rect { min: Point::new(-20.0, -20.0), max: Point::new(20.0, 20.0) };
    for sites in [&turned, &ring] {
        let folder = Folder::with("a.csv", csv(sites.iter().copied()));
        for flags in
            ["", "--order 2", "--farthest", "--constant-space", "--farthest --constant-space"]
        {
            let cells = rings(&folder, &format!("voronoi a.csv --clip=-20,-20,20,20 {flags}"));
            crosscheck::coverage::assert_tiles(&cells, window);
        }
    }
    let cells = rings(&Folder::with("a.csv", csv(ring)), "skeleton a.csv");
    assert_eq!((cells.len(), crosscheck::coverage::outline(&cells).len()), (360, 360));
}

#[test]
fn cells_in_degrees_are_a_coverage() {
    let folder = Folder::with("a.csv", csv(moved(&even_circle(360), 1e-3, [7.3, 0.0])));
    let cells = rings(&folder, "voronoi a.csv --lonlat");
    assert_eq!(cells.len(), 360);
    // No side is left without a partner in the middle, where all the cells meet.
    let is_outside = |[from, _]: &[Point; 2]| from.distance(Point::new(7.3, 0.0)) > 1e-3;
    assert!(crosscheck::coverage::outline(&cells).iter().all(is_outside));
}

#[test]
fn the_polygon_of_an_enclosing_circle_holds_it_and_that_of_an_empty_one_is_within_it() {
    for (scale, origin) in
        [(1.0, [0.0, 0.0]), (0.01, [512_000.1, 4_649_000.0]), (1e-14, [1.0, 1.0])]
    {
        let sites = moved(&even_circle(97), scale, origin);
        let folder = Folder::with("a.csv", csv(sites.iter().copied()));
        for words in [
            "enclose a.csv",
            "enclose a.csv --constant-space",
            "enclose a.csv --tolerance 5",
            "roundness a.csv --method mcc",
        ] {
            let (polygon, center, radius) = circles(&folder, words).remove(0);
            assert!(
                polygon.is_valid()
                    && sites.iter().all(|&site| polygon.contains(&geo::Point::from(site))),
                "{words}"
            );
            assert!(Euclidean.distance(&center, polygon.exterior()) >= radius, "{words}");
        }
        for words in ["lec a.csv", "roundness a.csv --method mic"] {
            let (polygon, center, radius) = circles(&folder, words).remove(0);
            assert!(
                polygon.is_valid()
                    && !sites.iter().any(|&site| polygon.intersects(&geo::Point::from(site))),
                "{words}"
            );
            assert!(
                polygon
                    .exterior()
                    .points()
                    .all(|corner| Euclidean.distance(center, corner) <= radius),
                "{words}"
            );
        }
    }
}

#[test]
fn the_polygon_of_a_disk_holds_its_points_in_every_metric() {
    let sites = moved(&shapes::disk(40), 0.7, [0.1, 0.3]);
    let folder = Folder::with("a.csv", csv(sites.iter().copied()));
    for metric in ["l1", "linf", "1.5", "3", "40"] {
        let (polygon, ..) =
            circles(&folder, &format!("enclose a.csv --metric {metric} --tolerance 0.01"))
                .remove(0);
        assert!(sites.iter().all(|&site| polygon.intersects(&geo::Point::from(site))), "{metric}");
    }
}

#[test]
fn on_the_globe_the_sides_are_read_as_straight_in_degrees() {
    for (scale, origin) in [(1e-4, [7.0, 51.0]), (0.5, [-70.0, -33.0]), (9.0, [20.0, 66.0])] {
        let folder = Folder::with("a.csv", csv(moved(&even_circle(9), scale, origin)));
        for (command, outwards) in [("enclose", 1.0), ("lec", -1.0)] {
            let (polygon, center, radius) =
                circles(&folder, &format!("{command} a.csv --lonlat")).remove(0);
            let along = |side: geo::Line| {
                (0..8).map(move |step| side.start + side.delta() * (f64::from(step) / 8.0))
            };
            for place in polygon.exterior().lines().flat_map(along) {
                let excess = outwards * (Geodesic.distance(center, place.into()) - radius);
                assert!((0.0..0.01 * radius).contains(&excess), "{command} at {scale}: {excess}");
            }
        }
    }
}

#[test]
fn on_the_globe_a_polygon_keeps_its_promise_near_a_pole_and_far_from_the_sites() {
    let holds =
        |(polygon, ..): &(Polygon, _, _), site: &Xy| polygon.contains(&geo::Point::from(*site));
    for sites in [
        &[[16.0, 18.0], [51.0, 32.0], [23.0, 40.0], [25.0, 71.0]][..],
        &[[-5.0, 67.0], [-17.0, 79.0], [23.0, 67.0], [7.0, 58.0]],
        &[[0.0, 70.0], [0.0, 89.9], [10.0, 80.0]],
        &[[0.0, 85.0], [120.0, 85.0], [-120.0, 85.0]],
        &[[10.0, -85.0], [170.0, -70.0], [-100.0, -80.0]],
    ] {
        let found = circles(&Folder::with("a.csv", csv(sites.to_vec())), "enclose a.csv --lonlat")
            .remove(0);
        assert!(found.0.is_valid() && sites.iter().all(|site| holds(&found, site)), "{sites:?}");
    }
    let sites = [[-50.0, 0.0], [50.0, 0.0], [0.0, 10.0]];
    let folder =
        Folder::with("a.csv", csv(sites)).and("far.wkt", "POLYGON((113 -1,114 0,113 1,113 -1))");
    let found = circles(&folder, "lec a.csv --lonlat --within far.wkt").remove(0);
    assert!(found.0.is_valid() && holds(&found, &[51.0, 0.0]) && !holds(&found, &sites[1]));

    let tiny =
        Folder::with("a.csv", csv([[10.0, 50.0], [10.0000000001, 50.0], [10.0, 50.0000000001]]));
    assert!(tiny.answer("lec a.csv --lonlat --format geojson").contains(r#""type":"Point""#));
}
