//! The serialised forms that cannot be derived. What is read back is checked.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{AsPoint, Point};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::ring::{drop_repeats, is_simple};
use crate::{Cell, Dcel, Diagram, FaceId, Kind, PointDiagram, Polyline, Sites};

#[derive(Serialize)]
#[serde(rename = "Diagram")]
struct Graph<'a> {
    kind: Kind,
    faces: Vec<Sites<'a>>,
    edges: Vec<Edge>,
    vertices: Vec<Point>,
}

#[derive(Serialize)]
struct Edge {
    left: FaceId,
    right: FaceId,
    from: Option<u32>,
    to: Option<u32>,
}

impl<'a> Graph<'a> {
    fn of(diagram: &'a dyn Diagram) -> Self {
        let (dcel, positions) = (diagram.dcel(), diagram.positions());
        let (mut numbers, mut vertices) = (vec![None; dcel.vertex_capacity()], Vec::new());
        let edges = dcel.canonical_edges().filter_map(|edge| {
            let [left, right] = dcel.sides(edge)?;
            let [from, to] = [dcel.origin(edge), dcel.destination(edge)].map(|vertex| {
                let position = positions.get(vertex)?;
                Some(*numbers[vertex.index()].get_or_insert_with(|| {
                    vertices.push(position);
                    vertices.len() as u32 - 1
                }))
            });
            Some(Edge { left, right, from, to })
        });
        let (edges, faces) = (edges.collect(), dcel.faces().map(|face| diagram.sites(face)));
        Self { kind: diagram.kind(), faces: faces.collect(), edges, vertices }
    }
}

/// Any diagram, in O(n), as its `kind`, the sites of its `faces`, its `edges` and its `vertices`.
///
/// An edge has the numbers of the faces on its `left` and `right`, and of the vertices that it runs `from`
/// and `to`, with none for an end at infinity. Edges are in the order of [`Dcel::canonical_edges`], and
/// vertices in the order in which those meet them. So only the order of the faces affects the result.
impl Serialize for dyn Diagram + '_ {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Graph::of(self).serialize(serializer)
    }
}

/// As any [`Diagram`].
impl<P: AsPoint> Serialize for PointDiagram<'_, P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self as &dyn Diagram).serialize(serializer)
    }
}

/// As its [`EdgeTable`](crate::EdgeTable), which [`Dcel::from_table`] reads back.
impl Serialize for Dcel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_table().serialize(serializer)
    }
}

/// As the list of those that are left.
impl Serialize for Sites<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.clone())
    }
}

/// As the list of its corners.
impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.corners().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut corners = Vec::<Point>::deserialize(deserializer)?;
        drop_repeats(&mut corners);
        Some(corners)
            .filter(|corners| corners.iter().all(|corner| corner.is_finite()) && is_simple(corners))
            .and_then(Self::of_simple)
            .ok_or_else(|| Error::custom("a cell must be a simple, counter-clockwise polygon"))
    }
}

/// As the list of its points.
impl Serialize for Polyline {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Polyline {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Vec::deserialize(deserializer)? {
            path if path.len() < 2 => Err(Error::invalid_length(path.len(), &"two or more points")),
            path => Ok(Self::new(path)),
        }
    }
}
