//! The answers keep their serialised form.

use fvd_constspace::PointSet;
use serde_json::{json, to_value};

#[test]
fn circles_have_their_witnesses() {
    let oval = PointSet::new(&[[5, 0], [0, 4], [-5, 0], [0, -4]]).unwrap();
    let center = json!({"x": 0.0, "y": 0.0});
    assert_eq!(
        to_value(oval.enclosing_circle()).unwrap(),
        json!({"circle": {"center": center, "radius": 5.0}, "sites": [0, 2]})
    );
    let shape = json!({"annulus": {"center": center, "inner_radius": 4.0, "outer_radius": 5.0}});
    assert_eq!(
        to_value(oval.minimum_zone()).unwrap(),
        json!({"width": 1.0, "shape": shape, "inner_sites": [1, 3], "outer_sites": [0, 2]})
    );
}

#[test]
fn a_diagram_is_its_edges() {
    let diagram = PointSet::new(&[[0, 0], [2, 0], [0, 2]]).unwrap().farthest();
    let written = to_value(diagram).unwrap();
    assert_eq!(written["proximity"], "farthest");
    assert_eq!(written["edges"], to_value(Vec::from_iter(diagram.edges())).unwrap());
    let vertex = json!({"position": {"x": 1.0, "y": 1.0}, "sites": [0, 1, 2]});
    assert_eq!(
        written["edges"][0],
        json!({"half": {"left": 0, "right": 1}, "from": null, "to": vertex})
    );
}
