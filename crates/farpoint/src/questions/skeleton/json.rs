//! A medial axis as JSON.

use dcel::FaceId;
use farpoint_io::Xy;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::axis::{Axis, Inscribed};
use crate::answer::{CurveKeys, EdgeJson, Streamed, VertexNumbers, end_object};
use crate::sites::Sites;

#[derive(Serialize)]
struct CircleKeys {
    center: Xy,
    radius: f64,
    sites: Vec<usize>,
    centers: Option<[Xy; 2]>,
}

#[derive(Serialize)]
struct FaceKeys {
    sites: Vec<usize>,
}

#[derive(Serialize)]
struct EdgeKeys {
    /// Where an edge that has a missing end meets the polygon.
    #[serde(skip_serializing_if = "Option::is_none")]
    corner: Option<Xy>,
    #[serde(flatten)]
    curve: Option<CurveKeys>,
}

pub(super) fn serialize<S: Serializer>(
    axis: &Axis,
    inscribed: &Inscribed,
    sites: &Sites<'_>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let (diagram, mut object) = (axis.diagram(), serializer.serialize_map(None)?);
    let circle = CircleKeys {
        center: sites.place(inscribed.circle.center),
        radius: inscribed.circle.radius,
        sites: sites.numbers(inscribed.sites.iter().copied()),
        centers: inscribed.centers.map(|ends| ends.map(|end| sites.place(end))),
    };
    object.serialize_entry("circles", &[circle])?;

    let reached = || axis.edges().flat_map(|edge| axis.ends(edge)).flatten();
    let (dcel, numbers) = (diagram.dcel(), VertexNumbers::new(diagram.dcel(), reached()));
    let leaving = numbers.in_order(reached()).filter_map(|vertex| dcel.around(vertex).next());
    let circles = Vec::from_iter(leaving.map(|edge| axis.circle(edge, 0)));
    object.serialize_entry(
        "vertices",
        &Streamed::new(circles.iter().map(|it| sites.place(it.center))),
    )?;
    object.serialize_entry("clearances", &Streamed::new(circles.iter().map(|it| it.radius)))?;

    // JSON has one face for each side.
    let owners = axis.sites();
    let face = |&site: &usize| FaceKeys { sites: vec![sites.number(site)] };
    object.serialize_entry("faces", &Streamed::new(owners.iter().map(face)))?;
    let number = |face: FaceId| match axis {
        Axis::Convex(_) => face.index(),
        Axis::General { .. } => owners.partition_point(|&owner| owner < axis.site(face)),
    };
    let edge = |edge| {
        let ends @ [from, to] = numbers.of(axis.ends(edge));
        let corner = ends
            .iter()
            .position(Option::is_none)
            .map(|end| sites.place(axis.circle(edge, end).center));
        let curve = match axis {
            Axis::Convex(_) => None,
            Axis::General { axis, .. } => CurveKeys::nearest(axis.diagram(), edge, sites),
        };
        Some(EdgeJson {
            faces: dcel.sides(edge)?.map(number),
            from,
            to,
            keys: EdgeKeys { corner, curve },
        })
    };
    object.serialize_entry("edges", &Streamed::new(axis.edges().filter_map(edge)))?;
    end_object(object, sites)
}
