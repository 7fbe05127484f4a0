//! The serialised form of the medial axis.

use alloc::vec::Vec;

use predicates::Point;
use serde::{Serialize, Serializer};

use super::{InscribedCircle, MedialAxis};

#[derive(Serialize)]
#[serde(rename = "MedialAxis")]
struct Form {
    edges: Vec<Edge>,
    inscribed_circle: InscribedCircle,
}

#[derive(Serialize)]
struct Edge {
    sites: [u32; 2],
    ends: [Point; 2],
    clearances: [f64; 2],
}

/// It has the `inscribed_circle` and the `edges`, each with the `sites` on its left and its right,
/// its two `ends` and the `clearances` there.
impl Serialize for MedialAxis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let edge = |edge| {
            let vertices = [self.dcel.origin(edge), self.dcel.destination(edge)];
            Some(Edge {
                sites: self.dcel.sides(edge)?.map(|face| self.sites[face.index()]),
                ends: self.segment(edge),
                clearances: vertices.map(|vertex| self.clearance(vertex)),
            })
        };
        let edges = self.dcel.canonical_edges().filter_map(edge).collect();
        Form { edges, inscribed_circle: self.inscribed_circle() }.serialize(serializer)
    }
}
