//! Longitude and latitude over the whole Earth, through the command line.

mod common;

use common::Folder;
use farpoint::geo_types::{Coord, Geometry};
use farpoint::io::Crs;
use farpoint::{Answer, Layer};
use geo::{Area, CoordsIter, Intersects, Point, Validation};
use serde_json::{Value, json};
use voronoi_globe::Ellipsoid;

const WORLD: &str = "lon,lat\n0,51\n140,36\n175,-41\n-58,-35\n37,-1\n-99,19\n0,90\n190,-14\n";
const PACIFIC: &str = "lon,lat\n178,-18\n-172,-14\n-175,-21\n168,-17\n179,-9\n-179,-15\n";

/// They must be valid, and on the map.
#[track_caller]
fn shapes(folder: &Folder, words: &str) -> Vec<Geometry> {
    folder.answer(&format!("{words} -o out.geojson"));
    let layer = farpoint::read(folder.path("out.geojson")).unwrap();
    let all = Vec::from_iter(
        (0..layer.len()).filter_map(|row| Some(layer.geometries().get(row)?.into_owned())),
    );
    for shape in &all {
        assert!(
            shape.coords_iter().all(|Coord { x, y }| x.abs() <= 180.0 && y.abs() <= 90.0),
            "{words}"
        );
        assert!(
            shape.coords_count() > 1000 || shape.is_valid(),
            "{words}: {:?}",
            shape.validation_errors()
        );
    }
    all
}

#[track_caller]
fn covers(folder: &Folder, words: &str, expected: f64) {
    let area: f64 = shapes(folder, words).iter().map(Area::unsigned_area).sum();
    assert!((area / expected - 1.0).abs() < 1e-9, "{words}: {area}, not {expected}");
}

fn number(value: &Value, pointer: &str) -> f64 {
    value.pointer(pointer).and_then(Value::as_f64).unwrap_or_else(|| panic!("{pointer} in {value}"))
}

#[test]
fn cells_and_triangles_cover_the_map() {
    let folder = Folder::with("p.csv", WORLD);
    for words in [
        "voronoi",
        "voronoi --farthest",
        "voronoi --remove 1,6",
        "voronoi --constant-space",
        "delaunay",
        "delaunay --farthest",
        "hull",
    ] {
        covers(&folder, &format!("{words} p.csv"), 360.0 * 180.0);
    }
    assert_eq!(folder.json("hull p.csv")["corners"], json!([]));
    assert_eq!(folder.json("voronoi p.csv --remove 1")["faces"][1]["sites"], json!([2]));
    assert_eq!(folder.json("voronoi p.csv --constant-space"), folder.json("voronoi p.csv"));
}

#[test]
fn the_window_is_the_box_that_was_asked_for() {
    let folder = Folder::with("p.csv", PACIFIC)
        .and("s.csv", "lon1,lat1,lon2,lat2\n177,-18,179,-17\n181,-15,183,-19\n");
    for words in ["p.csv", "p.csv --farthest", "p.csv --order 2", "s.csv", "s.csv --farthest"] {
        covers(&folder, &format!("voronoi {words} --clip 170,-25,195,-5"), 25.0 * 20.0);
        covers(&folder, &format!("voronoi {words} --clip=-180,-25,-170,-5"), 10.0 * 20.0);
        assert!(!shapes(&folder, &format!("voronoi {words}")).is_empty());
    }
    covers(&folder, "voronoi p.csv --clip=-900,-100,900,0", 360.0 * 90.0);
    assert!(folder.refusal("voronoi p.csv --clip 0,91,10,99 --format geojson", 1).contains("pole"));
    let rows = folder.answer("voronoi p.csv --format csv");
    let spans = rows
        .lines()
        .skip(1)
        .map(|row| Vec::from_iter(row.split(',').take(3).map(|it| it.parse::<f64>().unwrap())));
    assert!(spans.map(|row| (row[0] - row[2]).abs()).fold(0.0, f64::max) < 20.0);
}

#[test]
fn what_a_projection_finds_is_cut_at_the_antimeridian_too() {
    let folder =
        Folder::with("p.wkt", "SRID=4326;POLYGON((178 0, 183 0, 183 2, 180.5 1.5, 178 2, 178 0))")
            .and("convex.wkt", "SRID=4326;POLYGON((178 0, 183 0, 181 2, 178 0))")
            .and("long.wkt", "SRID=4326;POLYGON((179 0, -179 0, -179 2, 180 1, 179 2, 179 0))");
    for words in [
        "skeleton p.wkt",
        "skeleton convex.wkt",
        "centerline p.wkt",
        "hull p.wkt --shapes segments",
    ] {
        assert!(
            shapes(&folder, words).iter().any(|shape| shape.coords_iter().any(|at| at.x == -180.0)),
            "{words}"
        );
    }
    assert!(folder.refusal("centerline long.wkt", 1).contains("the long way round"));
}

#[test]
fn a_side_across_the_map_goes_the_long_way_with_a_warning() {
    let folder = Folder::with("p.csv", PACIFIC)
        .and("r.wkt", "POLYGON((175 -20, -175 -20, -175 -10, 175 -10, 175 -20))");
    covers(&folder, "voronoi p.csv --within r.wkt", 350.0 * 10.0);
    assert!(
        String::from_utf8(folder.run("lec p.csv --within r.wkt").stderr)
            .unwrap()
            .contains("the long way round")
    );
}

#[test]
fn the_ellipsoid_is_that_of_the_system() {
    let folder = Folder::with("p.csv", "lon,lat\n0,0\n0,90\n");
    // The quarter meridians of WGS 84, of Clarke's ellipsoid of 1866, and of a sphere.
    for (code, quarter) in [
        (4326, 10_001_965.729),
        (4267, 10_001_888.043),
        (4047, std::f64::consts::FRAC_PI_2 * 6_371_007.0),
    ] {
        let answer = folder.json(&format!("enclose p.csv --crs EPSG:{code}"));
        assert!((2.0 * number(&answer, "/circles/0/radius") - quarter).abs() < 1e-3, "{answer}");
        assert_eq!(
            (&answer["projection"]["geodesic"], number(&answer, "/projection/scale_error")),
            (&json!(true), 0.0)
        );
    }
    assert!(folder.answer("hull p.csv --crs EPSG:4267").contains("radius 6378206.4 m"));
}

#[test]
fn two_commands_give_one_disk() {
    let folder = Folder::with(
        "s.csv",
        "lon1,lat1,lon2,lat2\n-120,35,-118,45\n-80,30,-75,40\n-100,48,-90,49\n",
    );
    let (circle, diagram) =
        (&folder.json("enclose s.csv")["circles"][0], folder.json("voronoi s.csv --farthest"));
    assert_eq!(
        (&circle["center"], &circle["radius"]),
        (&diagram["disk"]["center"], &diagram["disk"]["radius"])
    );
    let (center, earth) =
        ([0, 1].map(|axis| number(circle, &format!("/center/{axis}"))), Ellipsoid::wgs84());
    let along = (0..=100_000)
        .map(|step| f64::from(step) / 1e5)
        .map(|it| earth.distance(center, [-80.0 + 5.0 * it, 30.0 + 10.0 * it]));
    assert!((along.fold(f64::INFINITY, f64::min) - number(circle, "/radius")).abs() < 1e-3);
}

#[test]
fn a_ray_has_its_direction_in_the_plane_of_the_projection() {
    let answer = Folder::with("p.csv", "lon,lat\n179,0\n-177,0\n").json("voronoi p.csv");
    let edge = &answer["edges"][0];
    assert_eq!(
        (&edge["from"], &edge["to"], &edge["point"]),
        (&Value::Null, &Value::Null, &json!([-179.0, 0.0]))
    );
    assert!(number(edge, "/direction/0").abs() < 1e-6 && number(edge, "/direction/1") > 0.999_999);
}

#[test]
fn all_spellings_of_a_place_are_one_site() {
    let folder = Folder::with("p.csv", "lon,lat\n180,10\n30,90\n-180,10\n-70,90\n190,0\n-170,0\n");
    for command in ["voronoi", "delaunay", "hull", "enclose"] {
        let found = &folder.json(&format!("{command} p.csv"))["duplicates"];
        assert!(
            *found == json!([[2, 0], [3, 1], [5, 4]])
                || command == "enclose" && *found == json!([[3, 1], [5, 4]]),
            "{command}: {found}"
        );
    }
    assert_eq!(
        folder.json("hull p.csv")["corners"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| **it == json!([-170.0, 0.0]))
            .count(),
        1
    );
}

#[test]
fn circles_are_drawn_over_a_pole_and_inscribed_across_a_cut() {
    let antarctica = "SRID=4326;POLYGON((-180 -90, 180 -90, 180 -70, 0 -70, -180 -70, -180 -90))";
    let folder = Folder::with("land.wkt", antarctica).and("p.csv", WORLD);
    let circle = &folder.json("inscribe land.wkt")["circles"][0];
    assert!(
        (number(circle, "/radius") - Ellipsoid::wgs84().distance([0, -90], [0, -70])).abs() < 1e-5,
        "{circle}"
    );
    assert_eq!(circle["sites"], json!([2, 3]));
    for words in ["inscribe land.wkt", "lec p.csv --within land.wkt", "enclose land.wkt --each"] {
        assert!(shapes(&folder, words)[0].intersects(&Point::new(12.0, -89.9)), "{words}");
    }
}

#[test]
fn roundness_is_measured_from_the_centre_of_the_circle() {
    let earth = Ellipsoid::wgs84();
    let arc = (0..40)
        .map(|step| earth.destination([20, 60], 5.0 * f64::from(step), 1.5e6))
        .map(|at| format!("{:?},{:?}\n", at.x, at.y));
    let zone = &Folder::with("p.csv", arc.fold("lon,lat\n".to_owned(), |all, row| all + &row))
        .json("roundness p.csv")["minimum_zone"];
    assert!(
        number(zone, "/width") < 1e-3 && (number(zone, "/radius") - 1.5e6).abs() < 1e-3,
        "{zone}"
    );
}

#[test]
fn a_world_picture_is_a_map_and_a_regional_one_has_a_scale() {
    let picture = |sites: &str, words: &str| {
        Folder::with("p.csv", sites).answer(&format!("{words} p.csv --format svg"))
    };
    for words in ["voronoi", "voronoi --farthest", "delaunay", "hull", "enclose", "lec"] {
        let (world, region) = (picture(WORLD, words), picture(PACIFIC, words));
        assert!(
            world.contains("Equal Earth") && world.contains("graticule") && !world.contains(" km<"),
            "{words}"
        );
        assert!(
            !region.contains("Equal Earth")
                && region.contains(" km<")
                && !(world + &region).contains("NaN"),
            "{words}"
        );
    }
}

#[test]
fn the_library_locates_anywhere() {
    let layer =
        Layer::from(vec![[8.0, 47.0], [8.9, 47.2], [8.4, 46.4], [8.4, 46.9]]).with_crs(Crs::LONLAT);
    let nearest = farpoint::voronoi(&layer).unwrap();
    assert_eq!(
        (nearest.locator().site([-171.6, -30.0]), nearest.polygons().unwrap().len()),
        (Some(1), 4)
    );
    let farthest =
        farpoint::voronoi_with(&layer, &farpoint::VoronoiOptions::default().with_farthest(true))
            .unwrap();
    // The site inside the hull is the farthest only round its antipode.
    assert_eq!(
        (farthest.locator().site([-171.6, -46.9]), farthest.features().unwrap().len()),
        (Some(3), 3)
    );
}

#[test]
fn a_feature_is_held_with_its_bowed_sides_and_its_pole() {
    let features = "SRID=4326;POLYGON((-180 70, 180 70, 180 90, -180 90, -180 70))\nSRID=4326;LINESTRING(-170 10, 170 10)\nSRID=4326;POLYGON((-100 -70, 100 -70, 100 70, -100 70, -100 -70))\nSRID=4326;POLYGON((-125 25, -66 25, -66 49, -125 49, -125 25))\n";
    let folder = Folder::with("f.wkt", features);
    for words in ["enclose", "hull"] {
        let found = shapes(&folder, &format!("{words} f.wkt --each"));
        for (shape, (x, y)) in
            found.iter().zip([(0.0, 70.1), (0.0, 10.1), (0.0, 0.0), (-95.5, 25.05)])
        {
            assert!(shape.intersects(&Point::new(x, y)), "{words} leaves out ({x}, {y})");
        }
    }
    let radius = number(&folder.json("enclose f.wkt --each"), "/circles/0/radius");
    assert!((radius - Ellipsoid::wgs84().distance([0, 70], [0, 90])).abs() < 1e-3, "{radius}");
}

#[test]
fn a_polygon_that_leaves_only_a_pond_is_held_whole() {
    let world = "SRID=4326;POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90), (20.6 30.6, 20.6 31.4, 21.4 31.4, 21.4 30.6, 20.6 30.6))";
    let folder = Folder::with("f.wkt", world);
    let radius = number(&folder.json("enclose f.wkt --each"), "/circles/0/radius");
    assert!((19_950_000.0..20_000_000.0).contains(&radius), "{radius}");
    assert_eq!(folder.json("hull f.wkt --each")["hulls"][0]["corners"], json!([]));
}

#[test]
fn a_centre_line_over_a_pole_does_not_jump() {
    let folder =
        Folder::with("cap.wkt", "SRID=4326;POLYGON((0 -90, 360 -90, 360 -70, 0 -70, 0 -90))");
    let answer = folder.json("centerline cap.wkt");
    for line in answer["centerlines"][0]["lines"].as_array().unwrap() {
        assert!(
            line.as_array()
                .unwrap()
                .windows(2)
                .all(|ends| (number(&ends[0], "/0") - number(&ends[1], "/0")).abs() <= 180.0)
        );
    }
    folder.answer("skeleton cap.wkt");
}

#[test]
fn an_answer_for_each_feature_says_how_it_was_measured() {
    let shapes =
        "POLYGON((0 0,0.1 0,0.1 0.01,0 0.01,0 0))\nPOLYGON((20 50,30 50,30 51,20 51,20 50))";
    let folder = Folder::with("strips.wkt", shapes);
    let projection =
        |command| folder.json(&format!("{command} strips.wkt --lonlat"))["projection"].clone();
    assert_eq!(projection("inscribe")["geodesic"], true);
    assert_eq!(projection("centerline")["center"][0].as_f64().unwrap().round(), 25.0);
    assert!(
        folder.answer("centerline strips.wkt --lonlat").contains("with a scale error of up to")
    );
}
