//! The serialised forms that cannot be derived.

use alloc::string::String;
use alloc::vec::Vec;

use dcel::Diagram;
use serde::de::Error;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Arc, Direction, FarthestHull, Metric, SegmentDiagram};

/// As the text that it prints as.
impl Serialize for Metric {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Metric {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(Error::custom)
    }
}

/// As its [`unit`](Direction::unit) vector, which is rounded.
impl Serialize for Direction {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.unit().serialize(serializer)
    }
}

/// As its `start`, its `vertex` and its `site`.
impl Serialize for Arc {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut arc = serializer.serialize_struct("Arc", 3)?;
        arc.serialize_field("start", &self.start())?;
        arc.serialize_field("vertex", &self.vertex())?;
        arc.serialize_field("site", &self.site())?;
        arc.end()
    }
}

/// As its `metric`, its `sites`, its `edges` and its `gaussian_map`.
impl Serialize for FarthestHull {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut hull = serializer.serialize_struct("FarthestHull", 4)?;
        hull.serialize_field("metric", &self.metric())?;
        hull.serialize_field("sites", &self.sites())?;
        hull.serialize_field("edges", &self.edges())?;
        hull.serialize_field("gaussian_map", &self.gaussian_map())?;
        hull.end()
    }
}

/// As its `metric`, its `disk`, the `diagram` as any [`Diagram`] has it, and the `curves` of its edges.
impl Serialize for SegmentDiagram {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let curves = self.dcel().canonical_edges().filter_map(|edge| self.curve(edge));
        let mut diagram = serializer.serialize_struct("SegmentDiagram", 4)?;
        diagram.serialize_field("metric", &self.metric())?;
        diagram.serialize_field("disk", self.disk())?;
        diagram.serialize_field("diagram", self as &dyn Diagram)?;
        diagram.serialize_field("curves", &curves.collect::<Vec<_>>())?;
        diagram.end()
    }
}
