//! A diagram as JSON.

use dcel::{FaceId, Positions};
use farpoint_io::Xy;
use farpoint_io::geo_types::{LineString, MultiPolygon, Polygon};
use predicates::Point;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::build::{Built, Disk};
use super::within::Within;
use crate::answer::{CurveKeys, EdgeJson, FaceJson, LineKeys, Streamed, VertexNumbers, end_object};
use crate::sites::Sites;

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

pub(super) fn serialize<S: Serializer>(
    built: &Built<'_>,
    positions: &Positions,
    (within, disk): (Option<&Within>, Option<&Disk>),
    sites: &Sites<'_>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let (diagram, mut object) = (built.diagram(), serializer.serialize_map(None)?);
    let dcel = diagram.dcel();
    object.serialize_entry("kind", &diagram.kind().to_string())?;

    let reached = || dcel.canonical_edges().flat_map(|edge| dcel.ends(edge)).flatten();
    let numbers = VertexNumbers::new(dcel, reached());
    let place = |vertex| positions.get(vertex).map(|position| sites.place(position));
    object.serialize_entry("vertices", &Streamed::new(numbers.in_order(reached()).map(place)))?;
    let face = |face| FaceJson::new(sites, diagram.sites(face));
    object.serialize_entry("faces", &Streamed::new(dcel.faces().map(face)))?;
    let is_known =
        |end: Option<_>| end.and_then(|vertex| positions.get(vertex)).is_some_and(Point::is_finite);
    let keys = |edge| match built {
        Built::Farthest(own) => CurveKeys::farthest(own, edge, sites).map(EdgeKeys::Curved),
        Built::Nearest(own) => CurveKeys::nearest(own, edge, sites).map(EdgeKeys::Curved),
        _ if dcel.ends(edge).into_iter().all(is_known) => None,
        Built::Globe(own) => {
            LineKeys::on_earth(own.diagram.bisector(edge)?, sites).map(EdgeKeys::Straight)
        }
        _ => Some(EdgeKeys::Straight(LineKeys::new(built.straight()?.line(edge)?, sites))),
    };
    let edge = |edge| {
        let [from, to] = numbers.of(dcel.ends(edge));
        Some(EdgeJson { faces: dcel.sides(edge)?.map(FaceId::index), from, to, keys: keys(edge) })
    };
    object.serialize_entry("edges", &Streamed::new(dcel.canonical_edges().filter_map(edge)))?;
    object.serialize_entry("duplicates", &built.duplicates(sites))?;

    if let Some((curved, disk)) = built.farthest().zip(disk) {
        let keys = DiskKeys {
            center: disk.circle.center.into(),
            radius: disk.circle.radius,
            centers: disk.centers,
            sites: sites.numbers(disk.sites.iter().copied()),
        };
        object.serialize_entry("metric", &curved.metric().to_string())?;
        object.serialize_entry("disk", &keys)?;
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
        object.serialize_entry("cells", &Streamed::new(within.joined.cells().map(cell)))?;
    }
    end_object(object, sites)
}
