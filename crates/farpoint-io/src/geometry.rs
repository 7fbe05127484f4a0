//! The geometries of a layer: how they are stored, and how one is taken apart.

use std::borrow::Cow;
use std::sync::Arc;

use geo_types::{Coord, Geometry, Line, LineString, Polygon};
use memmap2::Mmap;

/// A point: x and y, or longitude and latitude.
pub type Xy = [f64; 2];

/// The geometry of each feature of a [`Layer`](crate::Layer).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Geometries<'a> {
    /// Every feature is a point.
    Points(&'a [Xy]),
    /// Every feature is a line segment, as in a table with four columns of coordinates.
    Segments(&'a [[Xy; 2]]),
    /// Anything else. A feature may have no geometry.
    Any(&'a [Option<Geometry>]),
}

impl<'a> Geometries<'a> {
    /// The number of features.
    pub fn len(self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Segments(segments) => segments.len(),
            Self::Any(geometries) => geometries.len(),
        }
    }

    /// Whether there are no features.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The geometry of a feature, or `None` if it has none or there is no such feature.
    pub fn get(self, row: usize) -> Option<Cow<'a, Geometry>> {
        Some(match self {
            Self::Points(points) => Cow::Owned(Geometry::Point((*points.get(row)?).into())),
            Self::Segments(segments) => {
                let [from, to] = *segments.get(row)?;
                Cow::Owned(Line::new(from, to).into())
            }
            Self::Any(geometries) => Cow::Borrowed(geometries.get(row)?.as_ref()?),
        })
    }

    /// How many positions a feature has, with those that close its rings.
    pub(crate) fn positions(self, row: usize) -> usize {
        match self {
            Self::Points(_) => 1,
            Self::Segments(_) => 2,
            Self::Any(geometries) => {
                let all = geometries[row].iter().flat_map(parts);
                all.map(|part| part.paths().map(<[Coord]>::len).sum::<usize>()).sum()
            }
        }
    }
}

/// What holds [`Geometries`]. It stays flat for as long as the features allow.
#[derive(Clone, Debug)]
pub(crate) enum Store {
    Points(Vec<Xy>),
    /// It is aligned to a page, and holds a whole number of points.
    Mapped(Arc<Mmap>),
    Segments(Vec<[Xy; 2]>),
    Any(Vec<Option<Geometry>>),
}

impl Default for Store {
    fn default() -> Self {
        Self::Points(Vec::new())
    }
}

impl Store {
    #[inline]
    pub(crate) fn view(&self) -> Geometries<'_> {
        match self {
            Self::Points(points) => Geometries::Points(points),
            Self::Mapped(bytes) => Geometries::Points(bytemuck::cast_slice(bytes)),
            Self::Segments(segments) => Geometries::Segments(segments),
            Self::Any(geometries) => Geometries::Any(geometries),
        }
    }

    /// Adds a point, or the two ends of a segment.
    #[inline]
    pub(crate) fn push_ends(&mut self, ends: &[Xy]) {
        match (&mut *self, ends) {
            (Self::Points(points), &[point]) => points.push(point),
            (Self::Segments(segments), &[from, to]) => segments.push([from, to]),
            (_, &[from, to]) => self.push(Some(Line::new(from, to).into())),
            _ => self.push(ends.first().map(|&point| Geometry::Point(point.into()))),
        }
    }

    pub(crate) fn push(&mut self, geometry: Option<Geometry>) {
        let ends = |line: Line| [line.start.into(), line.end.into()];
        match (&mut *self, geometry) {
            (Self::Points(points), Some(Geometry::Point(point))) => points.push(point.into()),
            (Self::Points(points), Some(Geometry::Line(line))) if points.is_empty() => {
                *self = Self::Segments(vec![ends(line)]);
            }
            (Self::Segments(segments), Some(Geometry::Line(line))) => segments.push(ends(line)),
            (Self::Any(geometries), geometry) => geometries.push(geometry),
            (flat, geometry) => {
                let so_far = (0..flat.view().len()).map(|row| flat.view().get(row));
                let so_far = so_far.map(|geometry| geometry.map(Cow::into_owned));
                *self = Self::Any(so_far.chain([geometry]).collect());
            }
        }
    }

    /// Keeps these rows, which rise, in the memory that it has.
    pub(crate) fn retain(&mut self, rows: &[usize]) {
        fn close_up<T>(items: &mut Vec<T>, rows: &[usize]) {
            rows.iter().enumerate().for_each(|(place, &row)| items.swap(place, row));
            items.truncate(rows.len());
        }
        match self {
            Self::Points(points) => close_up(points, rows),
            Self::Segments(segments) => close_up(segments, rows),
            Self::Any(geometries) => close_up(geometries, rows),
            Self::Mapped(bytes) => {
                let points: &[Xy] = bytemuck::cast_slice(bytes);
                *self = Self::Points(rows.iter().map(|&row| points[row]).collect());
            }
        }
    }
}

/// A piece of a geometry that has no pieces of its own.
#[derive(Clone, Debug, PartialEq)]
pub enum Part<'a> {
    /// A point.
    Point(Coord),
    /// A line, which may be closed.
    Line(Cow<'a, LineString>),
    /// A polygon with its holes.
    Polygon(Cow<'a, Polygon>),
}

impl Part<'_> {
    /// The point, the line, or each ring with the outer one first. Rings are closed.
    pub fn paths(&self) -> impl Iterator<Item = &[Coord]> {
        let (first, holes): (&[Coord], &[LineString]) = match self {
            Self::Point(point) => (std::slice::from_ref(point), &[]),
            Self::Line(line) => (&line.0, &[]),
            Self::Polygon(polygon) => (&polygon.exterior().0, polygon.interiors()),
        };
        [first].into_iter().chain(holes.iter().map(|hole| &hole.0[..]))
    }
}

/// The points, lines and polygons of a geometry, in order, however deep its collections nest.
pub fn parts(geometry: &Geometry) -> impl Iterator<Item = Part<'_>> {
    // The geometry at hand, how many of its parts are done, and the rest of each collection round it.
    let (mut current, mut done, mut outer) = (geometry, 0, Vec::new());
    std::iter::from_fn(move || {
        loop {
            if let Geometry::GeometryCollection(members) = current {
                outer.push(members.0.iter());
            } else if let Some(part) = part(current, done) {
                done += 1;
                return Some(part);
            }
            while outer.last()?.len() == 0 {
                outer.pop();
            }
            (current, done) = (outer.last_mut()?.next()?, 0);
        }
    })
}

/// One part of a geometry that is no collection.
#[inline]
fn part(geometry: &Geometry, index: usize) -> Option<Part<'_>> {
    Some(match geometry {
        Geometry::MultiPoint(all) => Part::Point(all.0.get(index)?.0),
        Geometry::MultiLineString(all) => Part::Line(Cow::Borrowed(all.0.get(index)?)),
        Geometry::MultiPolygon(all) => Part::Polygon(Cow::Borrowed(all.0.get(index)?)),
        Geometry::GeometryCollection(_) => return None,
        _ if index > 0 => return None,
        Geometry::Point(point) => Part::Point(point.0),
        Geometry::Line(one) => Part::Line(Cow::Owned(one.into())),
        Geometry::LineString(one) => Part::Line(Cow::Borrowed(one)),
        Geometry::Polygon(one) => Part::Polygon(Cow::Borrowed(one)),
        Geometry::Rect(one) => Part::Polygon(Cow::Owned(one.to_polygon())),
        Geometry::Triangle(one) => Part::Polygon(Cow::Owned(one.to_polygon())),
    })
}

/// The first coordinate of a geometry that `is_wanted`.
pub(crate) fn find_coordinate(geometry: &Geometry, is_wanted: impl Fn(Xy) -> bool) -> Option<Xy> {
    parts(geometry)
        .find_map(|part| part.paths().flatten().map(|&at| at.into()).find(|&at| is_wanted(at)))
}

/// The polygon of some rings, with the outer one first.
pub(crate) fn polygon(mut rings: Vec<LineString>) -> Polygon {
    let outer = if rings.is_empty() { LineString(Vec::new()) } else { rings.remove(0) };
    rings.shrink_to_fit();
    Polygon::new(outer, rings)
}

/// Whether a simple ring runs clockwise, which the turn at its least corner tells exactly. Where a spike
/// ends there, the area tells.
#[cfg(feature = "shapefile")]
pub(crate) fn is_clockwise(ring: impl Iterator<Item = Coord>) -> bool {
    // Adding zero turns -0.0 into 0.0, which it would otherwise sort before.
    let mut ring: Vec<_> = ring.map(|at| predicates::Point::new(at.x + 0.0, at.y + 0.0)).collect();
    ring.dedup();
    if ring.first() == ring.last() {
        ring.pop();
    }
    let is_before = |a: &usize, b: &usize| {
        ring[*a].x.total_cmp(&ring[*b].x).then(ring[*a].y.total_cmp(&ring[*b].y))
    };
    let least = (0..ring.len()).min_by(is_before).filter(|_| ring.iter().all(|at| at.is_finite()));
    least.is_some_and(|at| {
        let [before, after] = [ring.len() - 1, 1].map(|step| ring[(at + step) % ring.len()]);
        match predicates::orient(before, ring[at], after) {
            predicates::Sign::Zero => {
                twice_area(ring.iter().map(|at| Coord { x: at.x, y: at.y })) < 0.0
            }
            turn => turn == predicates::Sign::Negative,
        }
    })
}

/// Twice the area of a ring, rounded. It is negative if the ring runs clockwise.
#[cfg(feature = "shapefile")]
pub(crate) fn twice_area(mut ring: impl Iterator<Item = Coord>) -> f64 {
    let first = ring.next().unwrap_or_default();
    let add = |(sum, from): (f64, Coord), to: Coord| (sum + (from.x * to.y - from.y * to.x), to);
    ring.map(|at| at - first).fold((0.0, Coord::zero()), add).0
}
