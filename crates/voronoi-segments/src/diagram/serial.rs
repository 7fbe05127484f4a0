//! The serialised form of a diagram.

use dcel::Diagram;
use serde::{Serialize, Serializer};

use super::NearestDiagram;

/// As any [`Diagram`].
impl Serialize for NearestDiagram {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self as &dyn Diagram).serialize(serializer)
    }
}
