//! The answers keep their serialised form.

use roundness::{Reference, Zone, minimum_circumscribed, minimum_zone};
use serde_json::{from_value, json, to_value};

#[test]
fn a_zone_and_a_reference_read_back() {
    let oval = [[5, 0], [0, 4], [-5, 0], [0, -4]];
    let (zone, reference) = (minimum_zone(&oval).unwrap(), minimum_circumscribed(&oval).unwrap());
    let written = to_value(&zone).unwrap();
    assert_eq!([&written["width"], &written["inner_sites"]], [&json!(1.0), &json!([1, 3])]);
    assert_eq!(from_value::<Zone>(written).unwrap(), zone);
    let written = to_value(&reference).unwrap();
    assert_eq!([&written["circle"]["radius"], &written["sites"]], [&json!(5.0), &json!([0, 2])]);
    assert_eq!(from_value::<Reference>(written).unwrap(), reference);
}
