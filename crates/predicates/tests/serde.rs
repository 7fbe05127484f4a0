//! The value types keep their serialised form, and come back from it unchanged.

use std::fmt::Debug;

use predicates::{Circle, Point, Proximity, Rect, Segment, Shape, Sign};
use serde::{Serialize, de::DeserializeOwned};

#[track_caller]
fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
}

#[test]
fn values_round_trip() {
    let (a, b) = (Point::new(0.1, 5e-324), Point::new(2.0, 3.0));
    check(a, r#"{"x":0.1,"y":5e-324}"#);
    check(Circle { center: b, radius: 1.5 }, r#"{"center":{"x":2.0,"y":3.0},"radius":1.5}"#);
    check(Rect { min: a, max: b }, r#"{"min":{"x":0.1,"y":5e-324},"max":{"x":2.0,"y":3.0}}"#);
    check(Segment::new(b, a), r#"{"from":{"x":2.0,"y":3.0},"to":{"x":0.1,"y":5e-324}}"#);
    check(Shape::Strip { direction: [0.0, 1.0] }, r#"{"strip":{"direction":[0.0,1.0]}}"#);
    check(
        Shape::Annulus { center: b, inner_radius: 1.0, outer_radius: 2.0 },
        r#"{"annulus":{"center":{"x":2.0,"y":3.0},"inner_radius":1.0,"outer_radius":2.0}}"#,
    );
    check([Sign::Negative, Sign::Zero, Sign::Positive], r#"["negative","zero","positive"]"#);
    check([Proximity::Nearest, Proximity::Farthest], r#"["nearest","farthest"]"#);
}
