//! `lec` and `roundness`.

mod common;

use common::{Folder, csv};
use insta::assert_snapshot;
use serde_json::json;

const CLINICS: &str = "name,x,y\nNorth,2,9\nMarket,5,4\nHarbour,11,1\nMill,0,0\n";

#[test]
fn lec_in_each_format() {
    let folder = Folder::with("clinics.csv", CLINICS)
        .and("town.wkt", "POLYGON((0 0, 12 0, 12 8, 0 8), (7 4, 9 4, 9 6))");
    assert_snapshot!(
        folder.every_format("lec clinics.csv --within town.wkt --top 2 --tolerance 1")
    );
}

#[test]
fn a_region_may_be_wkt_geojson_or_a_list_of_corners() {
    let ring = json!([[3, 5], [4, 5], [4, 6], [3, 5]]);
    let folder = Folder::with("clinics.csv", CLINICS)
        .and("a.wkt", "polygon((3 5, 4 5, 4 6))")
        .and("b.geojson", json!({"type": "MultiPolygon", "coordinates": [[ring]]}).to_string())
        .and("c.json", ring.to_string());
    for region in ["a.wkt", "b.geojson --planar", "c.json"] {
        let circle = &folder.json(&format!("lec clinics.csv --within {region}"))["circles"][0];
        assert_eq!(
            (&circle["center"], &circle["center_kind"]),
            (&json!([3.0, 5.0]), &json!("corner"))
        );
    }
    assert!(
        folder.refusal("lec clinics.csv --within b.geojson", 1).contains("--lonlat or --planar")
    );
    assert!(
        folder
            .refusal("lec clinics.csv --within a.wkt -o a.wkt --format json", 2)
            .contains("also an input")
    );
}

#[test]
fn a_bad_region_is_refused_with_its_place() {
    let folder = Folder::with("clinics.csv", CLINICS)
        .and("tie.wkt", "POINT(0 0)\nPOLYGON((0 0, 2 2, 2 0, 0 2))")
        .and("dot.wkt", "POINT(0 0)");
    assert!(
        folder
            .refusal("lec clinics.csv --within tie.wkt", 1)
            .contains("tie.wkt: line 2: the border intersects itself at (1, 1)")
    );
    assert!(folder.refusal("lec clinics.csv --within dot.wkt", 1).contains("no polygon"));
}

#[test]
fn on_the_globe_a_border_follows_its_parallel() {
    // The spot is on the northern side, midway between the two towns. A chord would bulge 0.4 degrees north.
    let folder = Folder::with("towns.csv", "lon,lat\n-10,44\n10,44\n")
        .and("box.wkt", "POLYGON((-10 44, 10 44, 10 46, -10 46))");
    let center = &folder.json("lec towns.csv --within box.wkt")["circles"][0]["center"];
    assert!(
        center[0].as_f64().unwrap().abs() < 1e-6
            && (center[1].as_f64().unwrap() - 46.0).abs() < 1e-4,
        "{center}"
    );
}

#[test]
fn roundness_in_each_exact_format() {
    let folder = Folder::with("bore.csv", "x,y\n5,0\n0,4\n-5,0\n0,-4\n3,3\n");
    assert_snapshot!(
        ["text", "json", "csv"]
            .map(|format| folder
                .answer(&format!("roundness bore.csv --method minimum-zone --format {format}")))
            .concat()
    );
}

#[test]
fn a_strip_has_a_direction_and_an_open_arc_no_inscribed_circle() {
    let folder = Folder::with("flat.csv", "x,y\n0,0\n10,1\n20,0\n30,1\n40,0\n50,1\n")
        .and("arc.csv", "x,y\n5,0\n4,3\n3,4\n0,5\n");
    let zone = &folder.json("roundness flat.csv")["minimum_zone"];
    assert_eq!(
        (&zone["center"], &zone["direction"], &zone["width"]),
        (&json!(null), &json!([1.0, 0.0]), &json!(1.0))
    );
    let arc = folder.json("roundness arc.csv");
    assert!(
        arc["maximum_inscribed"].is_null()
            && arc["missing"]["maximum_inscribed"].as_str().unwrap().contains("open arc")
    );
    assert!(folder.refusal("roundness arc.csv --method maximum-inscribed", 1).contains("open arc"));
    for file in ["flat.csv", "arc.csv"] {
        assert!(!folder.every_format(&format!("roundness {file}")).contains("NaN"));
    }
}

#[test]
fn a_polar_trace_is_filtered_to_half_at_the_cut_off() {
    let trace = (0..1440)
        .map(|i| f64::from(i) / 4.0)
        .map(|degrees| [degrees, 0.01 * (15.0 * degrees.to_radians()).cos()]);
    let folder = Folder::with("trace.csv", csv(trace).replace("x,y", "Angle [deg],Reading [mm]"))
        .and("short.csv", "angle,r\n0,5\n2,5\n4,5\n");
    let width = |flags: &str| {
        folder.json(&format!("roundness trace.csv --polar --nominal 20 {flags}"))["minimum_zone"]["width"].as_f64().unwrap()
    };
    assert!((width("") - 0.02).abs() < 1e-9 && (width("--filter 15") - 0.01).abs() < 1e-9);
    assert!(folder.refusal("roundness trace.csv --polar", 1).contains("--nominal"));
    assert!(folder.refusal("roundness trace.csv", 1).contains("--polar"));
    assert!(folder.refusal("roundness short.csv --polar", 1).contains("--angles"));
}
