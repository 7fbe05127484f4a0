//! Lines and polygons as sites, through the command line.

mod common;

use common::{Folder, csv};
use oracle::outlines::coast;
use serde_json::{Value, json};

const ELL: &str = "POLYGON((0 0, 9 0, 9 2, 4 2, 4 9, 0 9, 0 0))\n";
const CROSSING: &str = "x1,y1,x2,y2\n0,0,4,0\n2,-2,2,2\n4,0,0,0\n";

/// A house, no geometry, a road, and a well in the house.
const VILLAGE: &str = "name,height,wkt
house,7,\"POLYGON((0 0, 4 0, 4 4, 0 4, 0 0))\"
ruin,,
road,0,\"LINESTRING(8 -4, 8 2, 8 8)\"
well,-9,POINT(1 1)
";

fn features(folder: &Folder, words: &str) -> Vec<Value> {
    let layer: Value =
        serde_json::from_str(&folder.answer(&format!("{words} --format geojson"))).unwrap();
    layer["features"].as_array().unwrap().clone()
}

fn property(features: &[Value], name: &str) -> Value {
    features.iter().map(|feature| feature["properties"][name].clone()).collect()
}

fn area(feature: &Value) -> f64 {
    let Value::Array(all) = &feature["geometry"]["coordinates"] else { return 0.0 };
    let is_single = feature["geometry"]["type"] == "Polygon";
    let rings = all
        .iter()
        .flat_map(|it| if is_single { std::slice::from_ref(it) } else { it.as_array().unwrap() });
    let rings = rings.map(|ring| serde_json::from_value::<Vec<[f64; 2]>>(ring.clone()).unwrap());
    rings
        .map(|ring| {
            ring.windows(2).map(|it| it[0][0] * it[1][1] - it[0][1] * it[1][0]).sum::<f64>() / 2.0
        })
        .sum()
}

fn notes(folder: &Folder, words: &str) -> String {
    let done = folder.run(words);
    assert!(done.status.success(), "{words}");
    String::from_utf8(done.stderr).unwrap()
}

#[test]
fn every_answer_has_every_format() {
    let folder = Folder::with("ell.wkt", ELL).and("crossing.csv", CROSSING);
    insta::assert_snapshot!("inscribe", folder.every_format("inscribe ell.wkt --tolerance 0.5"));
    insta::assert_snapshot!(
        "centerline",
        folder.every_format("centerline ell.wkt --tolerance 0.1")
    );
    insta::assert_snapshot!("skeleton", folder.every_format("skeleton ell.wkt --tolerance 0.1"));
    insta::assert_snapshot!(
        "voronoi",
        folder.every_format("voronoi crossing.csv --clip=-1,-3,5,3")
    );
}

#[test]
fn segments_that_cross_have_a_cell_each() {
    let cells =
        features(&Folder::with("crossing.csv", CROSSING), "voronoi crossing.csv --clip=-1,-3,5,3");
    assert_eq!(
        (property(&cells, "site"), property(&cells, "duplicates")),
        (json!([0, 1]), json!([[2], []]))
    );
    assert!(
        cells.iter().all(|cell| cell["geometry"]["type"] == "MultiPolygon" && area(cell) == 18.0)
    );
}

#[test]
fn whole_features_keep_their_numbers_and_attributes() {
    let folder =
        Folder::with("village.csv", VILLAGE).and("plot.wkt", "POLYGON((2 1, 9 1, 9 3, 2 3, 2 1))");
    let cells = features(&folder, "voronoi village.csv --shapes whole --within plot.wkt");
    assert_eq!(
        (property(&cells, "site"), property(&cells, "height")),
        (json!([0, 2]), json!([7, 0]))
    );
    assert_eq!(Vec::from_iter(cells.iter().map(area)), [8.0, 6.0]);
    assert!(folder.answer("voronoi village.csv --shapes whole").contains("with no cell: 3 (well)"));
    assert!(folder.refusal("hull village.csv --shapes whole", 1).contains("--shapes vertices"));
}

#[test]
fn an_empty_circle_keeps_clear_of_what_the_flag_says() {
    let folder = Folder::with("lake.wkt", "POLYGON((1 1, 9 1, 9 8, 1 8, 1 1))")
        .and("county.wkt", "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))");
    let radius = |flags: &str| {
        folder.json(&format!("lec lake.wkt --within county.wkt {flags}"))["circles"][0]["radius"]
            .as_f64()
            .unwrap()
    };
    assert_eq!(
        [radius(""), radius("--shapes segments"), radius("--shapes whole")],
        [28.25f64.sqrt(), 3.5, 5f64.sqrt()]
    );
    assert_eq!(radius("--shapes whole --inside"), 1.0);
    let summary = folder.answer("lec lake.wkt --within county.wkt --shapes whole --inside");
    assert!(summary.contains("touching 0 and the border"), "{summary}");
}

#[test]
fn a_default_that_reduces_shapes_names_the_other_reading() {
    let folder = Folder::with("ell.wkt", ELL)
        .and("road.wkt", "LINESTRING(0 0, 9 0, 9 9)")
        .and("crossing.csv", CROSSING);
    for (words, flag) in [
        ("lec ell.wkt", "whole"),
        ("lec road.wkt", "whole"),
        ("voronoi ell.wkt", "whole"),
        ("enclose road.wkt", "vertices"),
    ] {
        let notes = notes(&folder, words);
        assert!(
            notes.lines().count() == 1 && notes.contains(&format!("--shapes {flag}")),
            "{words}: {notes}"
        );
    }
    for words in [
        "lec ell.wkt --shapes vertices",
        "voronoi road.wkt",
        "voronoi ell.wkt --farthest",
        "enclose ell.wkt",
        "enclose crossing.csv",
        "lec crossing.csv",
    ] {
        assert_eq!(notes(&folder, words), "", "{words}");
    }
}

#[test]
fn empty_features_are_counted_and_collapsed_ones_answered() {
    let folder = Folder::with(
        "lakes.wkt",
        format!("POLYGON EMPTY\n{ELL}POINT(1 1)\nPOLYGON((5 5, 3 3, 4 4, 5 5))\n"),
    );
    let circles = features(&folder, "inscribe lakes.wkt");
    assert_eq!(
        (property(&circles, "feature"), property(&circles, "radius")),
        (json!([1, 3]), json!([2.0, 0.0]))
    );
    assert_eq!(circles[1]["geometry"], Value::Null);
    assert_eq!(circles[1]["properties"]["center"], json!([3.0, 3.0]));
    folder.answer("inscribe lakes.wkt -o circles.shp");
    assert_eq!(features(&folder, "centerline lakes.wkt")[1]["geometry"], Value::Null);
    assert!(notes(&folder, "inscribe lakes.wkt").contains("skipped 2 features"));
    let folder = Folder::with("none.wkt", "POLYGON EMPTY").and("point.wkt", "POINT(1 1)");
    assert!(
        ["none", "point"]
            .iter()
            .all(|it| folder.refusal(&format!("inscribe {it}.wkt"), 1).contains("no polygon"))
    );
}

#[test]
fn a_border_that_crosses_itself_is_refused_with_its_feature_and_place() {
    let folder =
        Folder::with("lakes.wkt", format!("{ELL}POLYGON((20 0, 22 2, 22 0, 20 2, 20 0))\n"));
    for command in ["inscribe", "centerline", "skeleton"] {
        let message = folder.refusal(&format!("{command} lakes.wkt"), 1);
        assert!(message.contains("feature 1: the border crosses itself at (21, 1)"), "{message}");
    }
    assert!(folder.refusal("centerline lakes.wkt --prune -1", 2).contains("--prune"));
}

#[test]
fn the_sides_of_a_skeleton_count_through_all_rings() {
    let rings = "POLYGON((10 0, 30 0, 30 20, 10 20, 10 0, 10 0), (12 2, 14 2, 12 4, 12 2))\nLINESTRING(0 0, 9 0, 9 9, 0 9, 0 0)\n";
    let folder = Folder::with("parts.wkt", rings);
    let cells = features(&folder, "skeleton parts.wkt");
    // Side 4 has no length, and the pond holds the circle back with its long side.
    assert_eq!(folder.json("inscribe parts.wkt")["circles"][0]["sites"], json!([1, 2, 6]));
    assert_eq!(property(&cells, "site"), json!([0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11]));
    assert!((cells.iter().map(area).sum::<f64>() - 479.0).abs() < 1e-9);
}

#[test]
fn on_the_globe_lengths_are_metres() {
    let folder = Folder::with(
        "field.wkt",
        "POLYGON((179.99 0, 180.01 0, 180.01 0.01, 179.99 0.01, 179.99 0))",
    );
    let circle = &folder.json("inscribe field.wkt --lonlat")["circles"][0];
    // A degree of latitude is 110,574 m at the equator, and one of longitude 111,319 m.
    assert!((circle["radius"].as_f64().unwrap() - 552.87).abs() < 0.01, "{circle}");
    let line = &folder.json("centerline field.wkt --lonlat")["centerlines"][0];
    assert!((line["length"].as_f64().unwrap() - (2226.39 - 1105.74)).abs() < 0.1, "{line}");
    assert_eq!(features(&folder, "voronoi field.wkt --lonlat --shapes segments").len(), 4);
}

#[test]
fn on_the_globe_sides_are_straight_in_degrees_and_a_cut_is_no_border() {
    let radius = |polygon: &str| {
        let folder = Folder::with("land.wkt", polygon);
        folder.answer("centerline land.wkt --lonlat");
        folder.json("inscribe land.wkt --lonlat")["circles"][0]["radius"].as_f64().unwrap()
    };
    let assert_near =
        |found: f64, expected: f64| assert!((found / expected - 1.0).abs() < 1e-3, "{found}");
    assert_near(
        radius("POLYGON((-110 49, -100 49, -100 49.05, -105 49.05, -110 49.05, -110 49))"),
        2780.3,
    );
    // The two halves do not end at the same latitude.
    let halves = "MULTIPOLYGON(((178 0, 180 0, 180 2, 178 2, 178 0)), ((-180 0.001, -179 0, -179 2, -180 2.001, -180 0.001)))";
    assert_near(radius(halves), 110_575.0);
    assert_near(
        radius("POLYGON((-180 -90, 180 -90, 180 -80, 60 -80, -60 -80, -180 -80, -180 -90))"),
        1_116_826.0,
    );

    let touching = "POLYGON((10 50, 10.01 50, 10.01 50.01, 10 50.01, 10 50), (10.005 50, 10.006 50.002, 10.004 50.002, 10.005 50))";
    let cells = features(&Folder::with("field.wkt", touching), "skeleton field.wkt --lonlat");
    assert_eq!(cells.len(), 7);
    let message = Folder::with("x.wkt", "POLYGON((0 50, 2 52, 2 50, 0 52, 0 50))")
        .refusal("inscribe x.wkt --lonlat", 1);
    assert!(message.contains("at (1, 51)"), "{message}");
}

#[test]
fn neither_seed_nor_threads_change_a_byte() {
    let ring =
        |seed| Vec::from_iter(coast(300, seed).iter().map(|[x, y]| format!("{x} {y}"))).join(",");
    let islands = String::from_iter((0..40).map(|seed| format!("POLYGON(({}))\n", ring(seed))));
    let folder = Folder::with("islands.wkt", &islands)
        .and("two.wkt", Vec::from_iter(islands.lines().take(2)).join("\n"))
        .and("coast.csv", csv(coast(300, 1)));
    for words in [
        "inscribe islands.wkt",
        "centerline islands.wkt",
        "skeleton coast.csv",
        "voronoi two.wkt --shapes whole",
        "lec two.wkt --shapes segments --top 9",
    ] {
        for format in ["json", "geojson"] {
            let [one, two] = ["--threads 1", "--threads 2 --seed 5"]
                .map(|flags| folder.answer(&format!("{words} {flags} --format {format}")));
            assert!(one == two, "{words} as {format}");
        }
    }
}
