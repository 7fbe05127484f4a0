//! A diagram as JSON.

use std::ops::Range;

use dcel::{FaceId, HalfEdgeId, Positions, VertexId};
use farpoint_io::geo_types::{LineString, MultiPolygon, Polygon};
use farpoint_io::{Xy, append_positions, append_rows};
use predicates::Point;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::build::{Built, Disk};
use super::within::Within;
use crate::answer::{
    CurveKeys, EdgeJson, Entries, FaceJson, Item, LineKeys, Streamed, VertexNumbers,
    append_serialized,
};
use crate::sites::Sites;

/// What the JSON is made of.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    pub(super) built: &'a Built<'a>,
    pub(super) within: Option<&'a Within>,
    pub(super) disk: Option<&'a Disk>,
    pub(super) sites: &'a Sites<'a>,
}

#[derive(Serialize)]
struct CellKeys<'a> {
    #[serde(flatten)]
    face: FaceJson<'a>,
    polygons: Vec<Vec<Vec<Xy>>>,
}

/// What an edge needs besides its ends.
#[derive(Serialize)]
#[serde(untagged)]
enum EdgeKeys {
    Straight(LineKeys),
    Curved(CurveKeys),
}

#[derive(Serialize)]
struct DiskKeys {
    center: Xy,
    radius: f64,
    centers: Option<[Xy; 2]>,
    sites: Vec<usize>,
}

/// Nearly every face of a diagram of points is just this site.
#[derive(Serialize)]
#[serde(untagged)]
enum Face<'a> {
    Bare { sites: [usize; 1] },
    Other(FaceJson<'a>),
}

impl Item for Option<Xy> {
    fn append_all(places: &[Self], bytes: &mut Vec<u8>) {
        append_in_runs(places, bytes, |&place| place, append_positions);
    }
}

impl Item for Face<'_> {
    fn append_all(faces: &[Self], bytes: &mut Vec<u8>) {
        let numbers = |face: &Self| match *face {
            Self::Bare { sites: [site] } => Some([site.try_into().ok()?]),
            Self::Other(_) => None,
        };
        append_in_runs(faces, bytes, numbers, |bytes, rows| {
            append_rows(bytes, rows, [r#",{"sites":["#], "]}");
        });
    }
}

impl Item for EdgeJson<Option<Box<EdgeKeys>>> {
    fn append_all(edges: &[Self], bytes: &mut Vec<u8>) {
        let numbers = |&Self { faces: [left, right], from, to, ref keys }: &Self| {
            keys.is_none().then_some([left as u32, right as u32, from?, to?])
        };
        append_in_runs(edges, bytes, numbers, |bytes, rows| {
            append_rows(bytes, rows, [r#",{"faces":["#, ",", r#"],"from":"#, r#","to":"#], "}");
        });
    }
}

/// Appends each run of items that are nothing but some `numbers` at once, and the others in the usual way.
#[inline(always)]
fn append_in_runs<T: Item, N>(
    mut items: &[T],
    bytes: &mut Vec<u8>,
    numbers: impl Fn(&T) -> Option<N>,
    append: impl Fn(&mut Vec<u8>, &[N]),
) {
    let mut run = Vec::with_capacity(items.len());
    loop {
        run.clear();
        run.extend(items.iter().map_while(&numbers));
        if !run.is_empty() {
            append(bytes, &run);
        }
        let Some((other, rest)) = items[run.len()..].split_first() else { return };
        append_serialized(other, bytes);
        items = rest;
    }
}

/// The canonical edges, in as little memory as will do. Going round the faces again would take as long as writing them.
struct Edges {
    /// For each, the face on its right and the numbers of its ends. One at infinity is `u32::MAX`.
    rows: Vec<[u32; 3]>,
    /// The first row of each face, and then their count.
    starts: Vec<u32>,
    /// The rows that need more keys, each with its half-edge.
    keyed: Vec<(u32, HalfEdgeId)>,
}

impl Edges {
    /// The vertices in the order of their numbers, and the edges.
    fn new(built: &Built<'_>, positions: &Positions) -> (Vec<VertexId>, Self) {
        let (dcel, is_curved) =
            (built.diagram().dcel(), matches!(built, Built::Farthest(_) | Built::Nearest(_)));
        let is_finite = |vertex| positions.get(vertex).is_some_and(Point::is_finite);
        // Nearly always every vertex is in range, and the edges need not look at theirs.
        let are_finite = dcel.vertices().all(is_finite);
        let is_known = |end: Option<VertexId>| end.is_some_and(|end| are_finite || is_finite(end));
        let (mut rows, mut starts, mut keyed) =
            (Vec::with_capacity(dcel.edge_count()), vec![0; dcel.face_count() + 1], Vec::new());
        let (order, _) = VertexNumbers::of_edges(
            dcel,
            |_| true,
            |listed, [from, to]| {
                let ([left, right], ends) = (listed.faces, listed.ends());
                if is_curved || !(is_known(ends[0]) && is_known(ends[1])) {
                    keyed.push((rows.len() as u32, listed.edge));
                }
                rows.push([right.index() as u32, from.unwrap_or(u32::MAX), to.unwrap_or(u32::MAX)]);
                starts[left.index() + 1] = rows.len() as u32;
            },
        );
        (1..starts.len()).for_each(|face| starts[face] = starts[face].max(starts[face - 1]));
        (order, Self { rows, starts, keyed })
    }

    /// Lists those that have some faces on their left.
    fn list(
        &self,
        faces: Range<usize>,
        keys: impl Fn(HalfEdgeId) -> Option<EdgeKeys>,
        listed: &mut Vec<EdgeJson<Option<Box<EdgeKeys>>>>,
    ) {
        let (first, mut left) = (self.starts[faces.start], faces.start);
        let rows = (first..).zip(&self.rows[first as usize..self.starts[faces.end] as usize]);
        let end = |number: u32| (number != u32::MAX).then_some(number);
        listed.extend(rows.map(|(row, &[right, from, to])| {
            while self.starts[left + 1] <= row {
                left += 1;
            }
            EdgeJson { faces: [left, right as usize], from: end(from), to: end(to), keys: None }
        }));
        for &(row, edge) in &self.keyed[self.keyed.partition_point(|keyed| keyed.0 < first)..] {
            let Some(own) = listed.get_mut((row - first) as usize) else { break };
            own.keys = keys(edge).map(Box::new);
        }
    }
}

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        self.list(&mut object)?;
        object.end()
    }
}

impl Json<'_> {
    /// Gives an object all the entries.
    pub(super) fn list<O: Entries>(self, object: &mut O) -> Result<(), O::Error> {
        let Self { built, within, disk, sites } = self;
        let (diagram, dcel) = (built.diagram(), built.diagram().dcel());
        object.entry("kind", &diagram.kind().to_string())?;

        let positions = diagram.positions();
        let (order, edges) = Edges::new(built, &positions);
        object.list("vertices", order.len(), |range, places| {
            order[range.clone()].iter().for_each(|&vertex| positions.prefetch(vertex));
            places.extend(
                order[range].iter().map(|&vertex| positions.get(vertex).map(|at| sites.place(at))),
            );
        })?;
        drop((order, positions));
        let face = |face| FaceJson::new(sites, diagram.sites(face));
        object.list("faces", dcel.face_count(), |range, faces| {
            faces.extend(range.map(FaceId::from_index).map(|own| match built {
                Built::Points(points) if !sites.has_names() => {
                    Face::Bare { sites: [sites.number(points.site(own))] }
                }
                _ => Face::Other(face(own)),
            }));
        })?;
        object.list("edges", dcel.face_count(), |faces, listed| {
            edges.list(faces, |edge| self.keys(edge), listed)
        })?;
        object.entry("duplicates", &built.duplicates(sites))?;

        if let Some((curved, disk)) = built.farthest().zip(disk) {
            let keys = DiskKeys {
                center: disk.circle.center.into(),
                radius: disk.circle.radius,
                centers: disk.centers,
                sites: sites.numbers(disk.sites.iter().copied()),
            };
            object.entry("metric", &curved.metric().to_string())?;
            object.entry("disk", &keys)?;
        }
        if let Some(within) = within {
            let ring = |ring: &LineString| ring.coords().map(|&at| at.into()).collect();
            let rings = |polygon: &Polygon| {
                [polygon.exterior()].into_iter().chain(polygon.interiors()).map(ring).collect()
            };
            let cell = |(own, all): (FaceId, MultiPolygon)| CellKeys {
                face: face(own),
                polygons: all.iter().map(rings).collect(),
            };
            object.entry("cells", &Streamed::new(within.joined.cells().map(cell)))?;
        }
        sites.projection().map_or(Ok(()), |projection| object.entry("projection", &projection))
    }

    fn keys(self, edge: HalfEdgeId) -> Option<EdgeKeys> {
        let Self { built, sites, .. } = self;
        match built {
            Built::Farthest(own) => CurveKeys::farthest(own, edge, sites).map(EdgeKeys::Curved),
            Built::Nearest(own) => CurveKeys::nearest(own, edge, sites).map(EdgeKeys::Curved),
            Built::Globe(own) => {
                LineKeys::on_earth(own.diagram.bisector(edge)?, sites).map(EdgeKeys::Straight)
            }
            _ => Some(EdgeKeys::Straight(LineKeys::new(built.straight()?.line(edge)?, sites))),
        }
    }
}
