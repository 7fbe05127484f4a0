//! The libraries for WKT and WKB panic at an empty ring or member, or write what cannot be read.

use std::borrow::Cow;

use geo_types::{Geometry, GeometryCollection, LineString, MultiLineString, MultiPolygon, Polygon};

use crate::geometry::{parts, polygon};

/// A geometry without its empty rings, and without the empty members of its multiple lines and polygons.
pub(super) fn pruned(geometry: &Geometry) -> Cow<'_, Geometry> {
    if parts(geometry).all(|part| part.paths().all(|path| !path.is_empty())) {
        return Cow::Borrowed(geometry);
    }
    let is_filled = |path: &&LineString| !path.0.is_empty();
    let rings = |one: &Polygon| {
        let all = [one.exterior()].into_iter().chain(one.interiors());
        polygon(all.filter(is_filled).cloned().collect())
    };
    Cow::Owned(match geometry {
        Geometry::Polygon(one) => rings(one).into(),
        Geometry::MultiLineString(all) => {
            MultiLineString(all.iter().filter(is_filled).cloned().collect()).into()
        }
        Geometry::MultiPolygon(all) => {
            MultiPolygon(all.iter().map(rings).filter(|one| is_filled(&one.exterior())).collect())
                .into()
        }
        Geometry::GeometryCollection(all) => {
            let members = all.iter().map(|one| pruned(one).into_owned());
            Geometry::GeometryCollection(GeometryCollection(members.collect()))
        }
        other => other.clone(),
    })
}
