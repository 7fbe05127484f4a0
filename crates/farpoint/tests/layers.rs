//! From a GIS layer to one that the user can work with: identity, systems, regions, and each feature.

mod common;

use common::Folder;
use farpoint::io::{Geometry, Layer, Value};
use geo::{Area, Contains, Validation};
use serde_json::json;

/// Four stations, of which the last repeats the first, and a feature with no geometry.
fn stations(system: &str) -> String {
    let feature = |(number, place): (usize, &str)| {
        let geometry = if place.is_empty() {
            "null".into()
        } else {
            format!(r#"{{"type":"Point","coordinates":[{place}]}}"#)
        };
        let keys = format!(
            r#""NAME":"n{number}","site":"s{number}","source_site":{number},"zip":"0{number}""#
        );
        format!(
            r#"{{"type":"Feature","id":"st-{number}","properties":{{{keys}}},"geometry":{geometry}}}"#
        )
    };
    let features =
        Vec::from_iter(["2,2", "", "8,2", "2,8", "2,2"].into_iter().enumerate().map(feature))
            .join(",");
    format!(
        r#"{{"type":"FeatureCollection","crs":{{"type":"name","properties":{{"name":"{system}"}}}},"features":[{features}]}}"#
    )
}

/// A square of 100 with a lake of 4 on the border of two cells, and an island of 1.
const LAND: &str =
    "MULTIPOLYGON(((0 0,10 0,10 10,0 10,0 0),(4 1,6 1,6 3,4 3,4 1)),((12 0,13 0,13 1,12 1,12 0)))";

fn folder() -> Folder {
    Folder::with("stations.geojson", stations("EPSG:25832")).and("land.wkt", LAND)
}

#[track_caller]
fn written(folder: &Folder, words: &str, name: &str) -> Layer {
    folder.answer(&format!("{words} -o {name}"));
    farpoint::read(folder.path(name)).unwrap()
}

#[track_caller]
fn texts(layer: &Layer, column: &str) -> Vec<String> {
    let column = layer.columns().iter().find(|own| own.name() == column).unwrap();
    (0..layer.len()).map(|row| column.text(row).into()).collect()
}

fn shapes(layer: &Layer) -> Vec<Geometry> {
    (0..layer.len()).map(|row| layer.geometries().get(row).unwrap().into_owned()).collect()
}

#[test]
fn cells_within_a_region_carry_their_sites_to_every_format() {
    let folder = folder();
    for extension in ["geojson", "gpkg", "fgb", "parquet", "shp", "zip"] {
        let cells = written(
            &folder,
            "voronoi stations.geojson --within land.wkt",
            &format!("cells.{extension}"),
        );
        let renamed =
            if matches!(extension, "shp" | "zip") { "source_sou" } else { "source_source_site" };
        let found = ["site", "duplicates", "NAME", "zip", renamed]
            .map(|column| texts(&cells, column).join(" "));
        assert_eq!(
            found,
            ["0 2 3", "[4] [] []", "n0 n2 n3", "00 02 03", "s0 s2 s3"],
            "{extension}"
        );
        assert_eq!(cells.column("id").or(cells.ids()).unwrap().get(1), "st-2".into());
        assert_eq!(
            (cells.column("site").unwrap().get(1), cells.crs().code()),
            (Value::Integer(2), Some(25832))
        );
        assert_eq!(
            cells.columns().iter().any(|column| column.name() == "name"),
            extension == "geojson"
        );
        assert_eq!(
            Vec::from_iter(shapes(&cells).iter().map(Area::unsigned_area)),
            [23.0, 36.5, 37.5]
        );
        assert!(shapes(&cells).iter().all(Validation::is_valid));
    }
    insta::assert_snapshot!(folder.every_format("voronoi stations.geojson --within land.wkt"));
}

#[test]
fn every_kind_of_diagram_is_cut_to_the_region() {
    let folder = folder().and("wires.csv", "x1,y1,x2,y2\n0,5,10,5\n4,0,5,2\n5,8,6,10\n");
    for words in [
        "stations.geojson --farthest",
        "stations.geojson --order 2",
        "stations.geojson --remove 2",
        "wires.csv --farthest",
        "wires.csv --farthest --metric linf",
    ] {
        let cells =
            written(&folder, &format!("voronoi {words} --within land.wkt"), "cells.geojson");
        let area: f64 = shapes(&cells).iter().map(Area::unsigned_area).sum();
        assert!(
            (area - 97.0).abs() < 1e-9 && shapes(&cells).iter().all(Validation::is_valid),
            "{words}: {area}"
        );
        let owners = texts(&cells, "sites");
        assert_eq!(
            owners.len(),
            std::collections::HashSet::<_>::from_iter(&owners).len(),
            "{words}"
        );
    }
    let clipped = written(
        &folder,
        "voronoi stations.geojson --within land.wkt --clip=-1,-1,5,5",
        "cells.geojson",
    );
    assert_eq!(Vec::from_iter(shapes(&clipped).iter().map(Area::unsigned_area)), [23.0]);
    assert!(
        folder
            .refusal("voronoi stations.geojson --within land.wkt --constant-space", 2)
            .contains("--within")
    );
}

#[test]
fn the_library_gives_a_multi_polygon_for_each_site() {
    let land = farpoint::read(folder().path("land.wkt")).unwrap();
    let options = farpoint::VoronoiOptions::default().with_within(&land);
    let diagram = farpoint::voronoi_with(&[[2, 5], [8, 5], [90, 5], [2, 5]], &options).unwrap();
    assert_eq!(
        Vec::from_iter(diagram.multi_polygons().unwrap().iter().map(|cell| cell.0.len())),
        [1, 2, 0, 1]
    );
    assert!(diagram.polygons().is_err());
}

#[test]
fn on_the_globe_the_region_keeps_its_corners_across_longitude_180() {
    let halves = "SRID=4326;MULTIPOLYGON(((179 -17,180 -17,180 -16,179 -16.123456789012345,179 -17)),((-180 -17,-179 -17,-179 -16,-180 -16,-180 -17)))";
    let folder =
        Folder::with("towns.csv", "lon,lat\n179.2,-16.5\n-179.6,-16.5\n").and("land.wkt", halves);
    let cells = written(&folder, "voronoi towns.csv --within land.wkt", "cells.geojson");
    let area: f64 = shapes(&cells).iter().map(Area::unsigned_area).sum();
    assert!((area - (2.0 - 0.123_456_789_012_345 / 2.0)).abs() < 1e-12, "{area}");
    assert!(
        folder.read("cells.geojson").contains("[-179.0,-17.0]")
            && !folder.read("cells.geojson").contains("[181")
    );
    assert!(folder.read("cells.geojson").contains("[179.0,-16.123456789012344]"));
    let arctic = Folder::with("camps.csv", "lon,lat\n0,88\n170,88\n")
        .and("cap.wkt", "POLYGON((-80 85,80 85,80 89.9,-80 89.9,-80 85))");
    for words in
        ["voronoi camps.csv --within cap.wkt", "voronoi camps.csv --within cap.wkt --farthest"]
    {
        let area: f64 =
            shapes(&written(&arctic, words, "cells.geojson")).iter().map(Area::unsigned_area).sum();
        assert!((area - 160.0 * 4.9).abs() < 1e-9, "{area}");
    }
}

#[test]
fn a_region_in_another_system_is_refused_with_both_names() {
    let folder = folder()
        .and("east.wkt", format!("SRID=25833;{LAND}"))
        .and("same.wkt", format!("SRID=25832;{LAND}"))
        .and("plain.csv", "x,y\n1,1\n2,2\n");
    for command in ["lec", "voronoi"] {
        let message = folder.refusal(&format!("{command} stations.geojson --within east.wkt"), 1);
        assert!(
            message.contains("east.wkt")
                && message.contains("zone 32N")
                && message.contains("zone 33N"),
            "{message}"
        );
        folder.answer(&format!("{command} stations.geojson --within same.wkt"));
        assert!(
            folder
                .refusal(&format!("{command} plain.csv --crs EPSG:4326 --within same.wkt"), 1)
                .contains("25832")
        );
    }
    assert_eq!(
        written(&folder, "voronoi plain.csv --within east.wkt", "cells.gpkg").crs().code(),
        Some(25833)
    );
    folder.answer("lec stations.geojson --within east.wkt --lonlat");
    assert!(folder.refusal("hull plain.csv --crs somewhere", 2).contains("EPSG:27700"));
}

#[test]
fn a_geographic_system_goes_through() {
    let folder = Folder::with("stations.geojson", stations("EPSG:7844"));
    let circle = written(&folder, "enclose stations.geojson", "circle.gpkg");
    assert_eq!(circle.crs().code(), Some(7844));
    assert!(circle.column("radius").unwrap().get(0).as_f64().unwrap() > 4e5);
}

#[test]
fn rows_that_are_left_out_renumber_nothing_in_any_answer() {
    let rows = ["0,0", "8,0", "8,6", "0,6", "0,6"];
    let with_gaps: String = rows.iter().map(|row| format!("NA,NA\n{row}\n")).collect();
    let folder = Folder::with("gaps.csv", format!("x,y\n{with_gaps}"));
    let lists = [
        ("hull", "/sites", json!([1, 3, 5, 7])),
        ("hull", "/duplicates", json!([[9, 7]])),
        ("enclose", "/circles/0/sites", json!([1, 3, 5, 7])),
        ("lec", "/circles/0/sites", json!([1, 3, 5, 7])),
        ("voronoi --remove 3", "/faces/1/sites", json!([5])),
        ("voronoi --constant-space", "/duplicates", json!([[9, 7]])),
        ("delaunay", "/duplicates", json!([[9, 7]])),
        ("roundness", "/minimum_circumscribed/sites", json!([1, 3, 5, 7])),
        ("skeleton", "/circles/0/sites", json!([1, 5, 9])),
        ("enclose --each", "/circles/4/feature", json!(9)),
    ];
    for (command, key, expected) in lists {
        assert_eq!(
            folder.json(&format!("{command} gaps.csv --skip-missing")).pointer(key),
            Some(&expected),
            "{command}"
        );
    }
    let notes =
        String::from_utf8(folder.run("roundness gaps.csv --skip-missing --format svg").stderr)
            .unwrap();
    assert_eq!(notes, "warning: 5 rows have no coordinates; the others keep their numbers\n");
    assert!(
        folder.refusal("voronoi gaps.csv --skip-missing --remove 2", 2).contains("no coordinates")
    );
}

#[test]
fn names_from_another_column_do_not_lose_the_attribute() {
    let folder = Folder::with("teams.csv", "name,team,x,y\nA,red,0,0\n,blue,1,0\n");
    let cells = written(&folder, "voronoi teams.csv --name team", "cells.gpkg");
    assert_eq!([texts(&cells, "name"), texts(&cells, "source_name")], [["red", "blue"], ["A", ""]]);
    assert_eq!(
        folder.answer("hull teams.csv --format csv"),
        "x,y,site,name,team\n0.0,0.0,0,A,red\n1.0,0.0,1,,blue\n"
    );
}

const THINGS: &str = "name,radius,WKT\nplot,a,\"POLYGON((0 0,6 0,3 1,6 8,0 8,0 0))\"\nnone,b,\nroad,c,\"LINESTRING(10 0,12 1,14 0)\"\nwell,d,POINT(12 6)\n";

#[test]
fn each_feature_gets_its_own_circle_and_hull() {
    let folder = Folder::with("things.csv", THINGS);
    let circles = written(&folder, "enclose things.csv --each", "circles.gpkg");
    assert_eq!(
        ["feature", "radius", "source_radius"].map(|column| texts(&circles, column).join(" ")),
        ["0 2 3", "5.0 2.0 0.0", "a c d"]
    );
    let plot = shapes(&written(&folder, "hull things.csv --each", "hulls.fgb")).remove(0);
    assert!(plot.unsigned_area() == 48.0 && shapes(&circles)[0].contains(&plot));
    assert_eq!(folder.json("enclose things.csv --each --metric linf")["circles"][0]["radius"], 4.0);
    for words in [
        "enclose --group-by name",
        "enclose --constant-space",
        "enclose --shapes segments",
        "hull --metric l1",
    ] {
        assert!(
            folder.refusal(&format!("{words} things.csv --each"), 2).contains("--each"),
            "{words}"
        );
    }
    insta::assert_snapshot!(
        folder.every_format("hull things.csv --each")
            + &folder.answer("enclose things.csv --each --format csv")
    );
}

#[test]
fn features_all_over_the_earth_are_each_measured_where_they_are() {
    let folder = Folder::with(
        "lines.wkt",
        "SRID=4326;LINESTRING(0 0,1 0)\nLINESTRING(179.5 0,180.5 0)\nLINESTRING(-90 0,-91 0)",
    );
    for circle in folder.json("enclose lines.wkt --each")["circles"].as_array().unwrap() {
        assert!((circle["radius"].as_f64().unwrap() - 55_659.745).abs() < 1e-3, "{circle}");
    }
}

#[test]
fn the_layer_of_a_region_has_a_flag_of_its_own() {
    let polygon = |name: &str, size: u8| {
        format!(
            "<Folder><name>{name}</name><Placemark><LinearRing><coordinates>0,0 {size},0 0,{size} 0,0</coordinates></LinearRing></Placemark></Folder>"
        )
    };
    let folder = Folder::with("towns.csv", "lon,lat\n0,0\n")
        .and("lands.kml", format!("<kml>{}{}</kml>", polygon("small", 1), polygon("large", 2)));
    assert!(folder.refusal("lec towns.csv --within lands.kml", 1).contains("--within-layer"));
    assert_eq!(
        folder.json("lec towns.csv --within lands.kml --within-layer large")["circles"][0]["center"],
        json!([2.0, 0.0])
    );
}
