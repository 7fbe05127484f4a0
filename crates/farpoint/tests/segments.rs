//! `hull`, `voronoi --farthest` and `enclose` on segments, and `--metric`.

mod common;

use common::Folder;
use insta::assert_snapshot;
use serde_json::json;

const TRIANGLE: &str = "x1,y1,x2,y2\n0,0,4,0\n4,0,0,3\n0,3,0,0\n";
const NETS: &str = "x1,y1,x2,y2,net\n0,0,4,0,clk\n9,0,9,4,vdd\n1,2,6,2,clk\n7,2,11,2,vdd\n";

#[test]
fn the_hull_in_each_format() {
    assert_snapshot!(
        Folder::with("wires.csv", TRIANGLE).every_format("hull wires.csv --metric linf")
    );
}

#[test]
fn the_diagram_in_each_format() {
    let folder = Folder::with("wires.csv", "x1,y1,x2,y2\n0,0,0,0\n-4,2,4,2\n");
    assert_snapshot!(folder.every_format("voronoi wires.csv --farthest --tolerance 1"));
}

#[test]
fn each_net_has_its_square_in_each_format() {
    assert_snapshot!(
        Folder::with("wires.csv", NETS)
            .every_format("enclose wires.csv --metric linf --group-by net")
    );
}

#[test]
fn the_hull_comes_with_its_gaussian_map() {
    let hull = Folder::with("wires.csv", "x1,y1,x2,y2\n0,0,4,0\n0,0,0,4\n").json("hull wires.csv");
    assert_eq!(hull["sites"], json!([1, 0]));
    let vertices: Vec<_> =
        hull["gaussian_map"].as_array().unwrap().iter().map(|arc| &arc["vertex"]).collect();
    assert_eq!(json!(vertices), json!([[0.0, 4.0], [4.0, 0.0], [0.0, 0.0], [0.0, 0.0]]));
    let kinds: Vec<_> =
        hull["edges"].as_array().unwrap().iter().map(|edge| &edge["kind"]).collect();
    assert_eq!(json!(kinds), json!(["segment", "supporting", "segment"]));
}

#[test]
fn lines_may_be_wkt_or_geojson() {
    let line = json!({"type": "LineString", "coordinates": [[0, 0], [4, 0], [0, 3], [0, 0]]});
    let folder =
        Folder::with("a.wkt", "LINESTRING(0 0, 4 0, 0 3, 0 0)").and("b.geojson", line.to_string());
    for file in ["a.wkt", "b.geojson --planar"] {
        let circle = &folder.json(&format!("enclose {file}"))["circles"][0];
        assert_eq!((&circle["center"], &circle["radius"]), (&json!([1.0, 1.0]), &json!(1.0)));
    }
    // A degree is about 111 km.
    let metres = folder.json("enclose b.geojson")["circles"][0]["radius"].as_f64().unwrap();
    assert!((metres / 111e3 - 1.0).abs() < 0.01, "{metres}");
    assert!(folder.refusal("enclose b.geojson --metric linf", 1).contains("--planar"));
}

#[test]
fn points_take_a_metric_too() {
    let folder = Folder::with("pins.csv", "x,y\n0,0\n4,2\n");
    for (metric, radius) in [("linf", 2.0), ("l1", 3.0), ("2", 5_f64.sqrt()), ("3", 9_f64.cbrt())] {
        let found =
            &folder.json(&format!("enclose pins.csv --metric {metric}"))["circles"][0]["radius"];
        assert!((found.as_f64().unwrap() - radius).abs() < 1e-12, "{metric}: {found}");
    }
}

#[test]
fn refusals_name_the_cure() {
    let folder = Folder::with("wires.csv", TRIANGLE);
    assert!(folder.refusal("voronoi wires.csv --order 2", 1).contains("--shapes vertices"));
    assert!(folder.refusal("voronoi wires.csv --metric l1", 2).contains("--farthest"));
    assert!(folder.refusal("enclose wires.csv --metric 0.5", 2).contains("at least 1"));
    assert!(folder.refusal("voronoi wires.csv --farthest --metric 1000", 1).contains("linf"));
    assert!(folder.refusal("voronoi wires.csv --farthest --metric 1.01", 1).contains("l1"));
    assert!(folder.answer("enclose wires.csv --metric 1000").contains("radius 0.85"));
}
