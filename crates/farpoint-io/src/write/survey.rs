//! What a header must say of the geometries that follow it.

use std::borrow::Cow;

use geo_types::{Geometry, MultiLineString, MultiPoint, MultiPolygon};

use crate::geometry::parts;

/// The types of geometry, with the codes that WKB and FlatGeobuf give them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Point = 1,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
}

impl Kind {
    pub(super) fn of(geometry: &Geometry) -> Self {
        match geometry {
            Geometry::Point(_) => Self::Point,
            Geometry::Line(_) | Geometry::LineString(_) => Self::LineString,
            Geometry::Polygon(_) | Geometry::Rect(_) | Geometry::Triangle(_) => Self::Polygon,
            Geometry::MultiPoint(_) => Self::MultiPoint,
            Geometry::MultiLineString(_) => Self::MultiLineString,
            Geometry::MultiPolygon(_) => Self::MultiPolygon,
            Geometry::GeometryCollection(_) => Self::GeometryCollection,
        }
    }

    #[cfg(any(feature = "flatgeobuf", feature = "geopackage", feature = "shapefile"))]
    fn multiple(self) -> Self {
        match self {
            Self::Point => Self::MultiPoint,
            Self::LineString => Self::MultiLineString,
            Self::Polygon => Self::MultiPolygon,
            other => other,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Survey {
    pub(super) count: u64,
    pub(super) kinds: Vec<Kind>,
    /// The least x and y, and the greatest.
    pub(super) bounds: Option<[f64; 4]>,
}

impl Survey {
    /// Makes the features once, only to look at them.
    #[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
    pub(super) fn of(features: &crate::Features<'_>) -> crate::Result<Self> {
        if let Some(described) = features.described() {
            return Ok(Self::of_rings(&described.rings));
        }
        let mut survey = Self::default();
        features.for_each(&mut |feature| {
            survey.add(feature.geometry.as_deref());
            Ok(())
        })?;
        Ok(survey)
    }

    #[cfg(any(feature = "flatgeobuf", feature = "geopackage", feature = "geoparquet"))]
    pub(super) fn of_rings(rings: &crate::Rings) -> Self {
        let (count, corners) = rings.contents();
        let bounds = predicates::Rect::around(corners.map(predicates::AsPoint::to_point));
        Self {
            count: count as u64,
            kinds: Vec::from_iter((count > 0).then_some(Kind::Polygon)),
            bounds: bounds.map(|predicates::Rect { min, max }| [min.x, min.y, max.x, max.y]),
        }
    }

    pub(super) fn add(&mut self, geometry: Option<&Geometry>) {
        self.count += 1;
        let Some(geometry) = geometry else { return };
        self.kinds.extend(Some(Kind::of(geometry)).filter(|kind| !self.kinds.contains(kind)));
        self.bounds = self.bounds.into_iter().chain(bounds(geometry)).reduce(union);
    }

    /// The one kind that all geometries can be written as, if there is one.
    #[cfg(any(feature = "flatgeobuf", feature = "geopackage", feature = "shapefile"))]
    pub(super) fn kind(&self) -> Option<Kind> {
        match self.kinds[..] {
            [only] => Some(only),
            [first, second] if first.multiple() == second.multiple() => Some(first.multiple()),
            _ => None,
        }
    }
}

pub(super) fn bounds(geometry: &Geometry) -> Option<[f64; 4]> {
    let of_part = |part: crate::Part<'_>| {
        part.paths().flatten().map(|at| [at.x, at.y, at.x, at.y]).reduce(union)
    };
    parts(geometry).filter_map(of_part).reduce(union)
}

fn union(a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
    [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
}

/// A geometry as one of the standard's types, and as a multiple one if its layer is of that `kind`.
#[cfg_attr(
    not(any(feature = "flatgeobuf", feature = "geopackage", feature = "geoparquet")),
    allow(dead_code, reason = "a Shapefile has only parts")
)]
pub(super) fn standard(geometry: &Geometry, kind: Option<Kind>) -> Cow<'_, Geometry> {
    let single = match geometry {
        Geometry::Line(line) => Cow::Owned(Geometry::LineString(line.into())),
        Geometry::Rect(rect) => Cow::Owned(rect.to_polygon().into()),
        Geometry::Triangle(triangle) => Cow::Owned(triangle.to_polygon().into()),
        other => Cow::Borrowed(other),
    };
    if kind.is_none_or(|kind| kind == Kind::of(geometry)) {
        return single;
    }
    Cow::Owned(match single.into_owned() {
        Geometry::Point(one) => MultiPoint(vec![one]).into(),
        Geometry::LineString(one) => MultiLineString(vec![one]).into(),
        Geometry::Polygon(one) => MultiPolygon(vec![one]).into(),
        other => other,
    })
}

/// Appends a geometry as little-endian WKB.
#[cfg(any(feature = "geopackage", feature = "geoparquet"))]
pub(super) fn append_wkb(
    geometry: &Geometry,
    kind: Option<Kind>,
    bytes: &mut Vec<u8>,
) -> std::io::Result<()> {
    let options = wkb::writer::WriteOptions { endianness: wkb::Endianness::LittleEndian };
    wkb::writer::write_geometry(bytes, &*super::prune::pruned(&standard(geometry, kind)), &options)
        .map_err(std::io::Error::other)
}
