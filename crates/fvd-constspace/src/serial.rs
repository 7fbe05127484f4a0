//! Serialises the answers as they are worked out, with no heap.

use predicates::AsPoint;
use serde::ser::{SerializeSeq, SerializeStruct};
use serde::{Serialize, Serializer};

use crate::{Diagram, EnclosingCircle, HalfEdge, Vertex, Zone};

/// A list that is worked out twice, since the binary formats that firmware uses need its length first.
struct Counted<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Counted<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.0().count()))?;
        self.0().try_for_each(|item| list.serialize_element(&item))?;
        list.end()
    }
}

/// As its `left` and `right` sites.
impl Serialize for HalfEdge {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("HalfEdge", 2)?;
        fields.serialize_field("left", &self.left())?;
        fields.serialize_field("right", &self.right())?;
        fields.end()
    }
}

/// As its `position` and three of its `sites`.
impl Serialize for Vertex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Vertex", 2)?;
        fields.serialize_field("position", &self.position())?;
        fields.serialize_field("sites", &self.sites())?;
        fields.end()
    }
}

/// As its `proximity` and its `edges`, in twice the passes of [`Diagram::edges`].
impl<P: AsPoint> Serialize for Diagram<'_, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Diagram", 2)?;
        fields.serialize_field("proximity", &self.proximity())?;
        fields.serialize_field("edges", &Counted(|| self.edges()))?;
        fields.end()
    }
}

/// As its `circle` and `sites`.
impl<P: AsPoint> Serialize for EnclosingCircle<'_, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("EnclosingCircle", 2)?;
        fields.serialize_field("circle", &self.circle)?;
        fields.serialize_field("sites", &Counted(|| self.sites()))?;
        fields.end()
    }
}

/// As its `width`, `shape`, `inner_sites` and `outer_sites`.
impl<P: AsPoint> Serialize for Zone<'_, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Zone", 4)?;
        fields.serialize_field("width", &self.width)?;
        fields.serialize_field("shape", &self.shape)?;
        fields.serialize_field("inner_sites", &Counted(|| self.inner_sites()))?;
        fields.serialize_field("outer_sites", &Counted(|| self.outer_sites()))?;
        fields.end()
    }
}
