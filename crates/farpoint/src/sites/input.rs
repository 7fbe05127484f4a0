//! What a caller can ask a question about.

use std::borrow::Cow;

use farpoint_io::{Format, Geometries, Layer, Part, Xy, parts};
use predicates::{AsPoint, AsSegment};

use super::explode::Coordinates;

/// What a question is asked about: a `&`[`Layer`], or a slice, an array or a vector of points. Every
/// question converts these itself.
///
/// A point may be `[x, y]`, `(x, y)`, or that of `geo_types` or `nalgebra`. Bare points are in a plane;
/// for longitude and latitude, give a layer with a geographic [`Crs`](farpoint_io::Crs). A planar
/// layer of points and a slice of `[f64; 2]` are borrowed, and anything else is copied once.
#[derive(Clone, Debug)]
pub struct Input<'a>(pub(super) Given<'a>);

#[derive(Clone, Debug)]
pub(super) enum Given<'a> {
    Bare(Coordinates<'a>),
    Layer(&'a Layer),
}

impl<'a> Input<'a> {
    /// Line segments in a plane, such as `[[x1, y1], [x2, y2]]` or `geo_types::Line`.
    pub fn segments<S: AsSegment + 'static>(segments: &'a [S]) -> Self {
        let copy =
            |all: &[S]| all.iter().map(|one| one.to_segment().ends().map(Xy::from)).collect();
        let segments = castaway::cast!(segments, &[[Xy; 2]]).map_or_else(copy, Cow::Borrowed);
        Self(Given::Bare(Coordinates::Segments(segments)))
    }

    pub(crate) fn layer(&self) -> Option<&'a Layer> {
        match self.0 {
            Given::Layer(layer) => Some(layer),
            Given::Bare(_) => None,
        }
    }

    /// Whether it has no vertex.
    pub(crate) fn is_empty(&self) -> bool {
        match &self.0 {
            Given::Bare(coordinates) => coordinates.len() == 0,
            Given::Layer(layer) => {
                let (all, has_vertex) = (layer.geometries(), |part: Part<'_>| {
                    part.paths().any(|path| !path.is_empty())
                });
                !(0..all.len())
                    .filter_map(|row| all.get(row))
                    .any(|geometry| parts(&geometry).any(has_vertex))
            }
        }
    }

    /// Whether some feature is a line, and whether some is a polygon. A table of segments has neither.
    pub(crate) fn has_lines_and_polygons(&self) -> [bool; 2] {
        match self.layer().map(|layer| (layer.geometries(), layer.format())) {
            Some((Geometries::Any(all), _)) => {
                let kinds = all.iter().flatten().flat_map(parts);
                kinds.fold([false; 2], |[line, polygon], part| {
                    [
                        line | matches!(part, Part::Line(_)),
                        polygon | matches!(part, Part::Polygon(_)),
                    ]
                })
            }
            Some((Geometries::Segments(_), format)) => {
                [format.is_some_and(Format::is_geometric), false]
            }
            _ => [false; 2],
        }
    }
}

impl<'a> From<&'a Layer> for Input<'a> {
    fn from(layer: &'a Layer) -> Self {
        Self(Given::Layer(layer))
    }
}

impl<'a, P: AsPoint + 'static> From<&'a [P]> for Input<'a> {
    fn from(points: &'a [P]) -> Self {
        let copy = |all: &[P]| all.iter().map(|point| Xy::from(point.to_point())).collect();
        let points = castaway::cast!(points, &[Xy]).map_or_else(copy, Cow::Borrowed);
        Self(Given::Bare(Coordinates::Points(points)))
    }
}

impl<'a, P: AsPoint + 'static> From<&'a Vec<P>> for Input<'a> {
    fn from(points: &'a Vec<P>) -> Self {
        points.as_slice().into()
    }
}

impl<'a, P: AsPoint + 'static, const N: usize> From<&'a [P; N]> for Input<'a> {
    fn from(points: &'a [P; N]) -> Self {
        points.as_slice().into()
    }
}

/// Drops the points of a planar layer that are no corners of its convex hull, and leaves any other
/// layer as it is. Those that stay keep their numbers. O(n log n).
///
/// With [`read_in_chunks`](farpoint_io::read_in_chunks) it reads a file that is larger than memory,
/// for the questions that only the hull decides: the hull, the enclosing circle and the farthest
/// diagram, in L2.
///
/// ```
/// use farpoint::io::{ReadOptions, Source, read_in_chunks};
///
/// let source = Source::stream("survey.csv", "0,0\n1,1\n6,0\n0,8\n".as_bytes());
/// let corners = read_in_chunks(source, &ReadOptions::default(), farpoint::keep_hull)?;
/// assert_eq!(farpoint::enclose(&corners)?.circles()[0].radius, 5.0);
/// # Ok::<(), farpoint::Error>(())
/// ```
pub fn keep_hull(layer: &mut Layer) {
    if let Geometries::Points(points) = layer.geometries()
        && !layer.crs().is_geographic()
        && let Ok(hull) = voronoi_convex::hull(points)
    {
        layer.retain(hull.sites());
    }
}
