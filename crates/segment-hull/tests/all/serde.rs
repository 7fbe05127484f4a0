//! The answers keep their serialised form.

use segment_hull::{Metric, Options, TouchingDisk, farthest, hull, touching_disk};
use serde_json::{from_value, json, to_value};

const WIRES: [[i32; 4]; 2] = [[0, 0, 0, 2], [4, 0, 4, 2]];

#[test]
fn a_disk_and_the_options_read_back() {
    let disk = touching_disk(&WIRES).unwrap();
    let written = to_value(&disk).unwrap();
    assert_eq!(written["circle"], json!({"center": {"x": 2.0, "y": 1.0}, "radius": 2.0}));
    assert_eq!(from_value::<TouchingDisk>(written).unwrap(), disk);

    let options: Options = from_value(json!({"metric": "linf", "random": {"seed": 3}})).unwrap();
    assert_eq!(options, Options::default().with_metric(Metric::LINF).with_seed(3));
    assert_eq!(from_value::<Options>(to_value(options).unwrap()).unwrap(), options);
    assert!(from_value::<Metric>(json!("0.5")).is_err());
}

#[test]
fn a_hull_has_its_edges_and_a_diagram_a_curve_for_each_edge() {
    let written = to_value(hull(&WIRES).unwrap()).unwrap();
    assert_eq!(written["metric"], "l2");
    let edges = written["edges"].as_array().unwrap();
    assert_eq!(edges.iter().filter(|edge| edge["kind"] == "segment").count(), 2);
    assert!(written["gaussian_map"]["arcs"][0]["vertex"].is_object());

    let written = to_value(farthest(&WIRES).unwrap()).unwrap();
    let (curves, edges) = (written["curves"].as_array(), written["diagram"]["edges"].as_array());
    assert_eq!([curves.unwrap().len(), edges.unwrap().len()], [3, 3]);
    assert_eq!(written["curves"][0]["straight"]["point"]["x"], 2.0);
}
