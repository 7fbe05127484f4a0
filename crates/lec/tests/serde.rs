//! The answer keeps its serialised form.

use lec::{EmptyCircle, Options, largest_empty_circle_with};
use serde_json::{from_value, json, to_value};

#[test]
fn a_circle_has_its_witnesses_and_reads_back() {
    let sites = [[0, 0], [8, 0], [8, 6], [0, 6]];
    let found = largest_empty_circle_with(&sites, None, &Options::default().with_seed(2)).unwrap();
    let written = json!({
        "circle": {"center": {"x": 4.0, "y": 3.0}, "radius": 5.0},
        "sites": [0, 1, 2, 3],
        "center_kind": "vertex",
        "surrounded": true,
    });
    assert_eq!(to_value(&found).unwrap(), written);
    assert_eq!(from_value::<EmptyCircle>(written).unwrap(), found);
}
