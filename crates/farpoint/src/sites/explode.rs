//! The sites that the geometries of a layer stand for.

use std::borrow::Cow;

use farpoint_io::geo_types::Geometry;
use farpoint_io::{Geometries, Layer, Part, Xy, parts};
use voronoi_globe::Obstacles;

use super::whole::{Role, Whole};
use crate::options::Shapes;

#[derive(Clone, Debug)]
pub(crate) enum Coordinates<'a> {
    Points(Cow<'a, [Xy]>),
    Segments(Cow<'a, [[Xy; 2]]>),
    Whole(Whole),
}

impl<'a> Coordinates<'a> {
    /// The sites of some features, and the row of each if they are not one for one.
    /// Lines are `usual` unless the caller has `chosen`.
    pub(super) fn of(
        geometries: Geometries<'a>,
        chosen: Option<Shapes>,
        usual: Shapes,
    ) -> (Self, Option<Vec<u32>>) {
        match geometries {
            Geometries::Points(points) => (Self::Points(points.into()), None),
            Geometries::Segments(segments) => Self::Segments(segments.into()).split(chosen),
            Geometries::Any(all) if chosen == Some(Shapes::Whole) => {
                let (whole, rows) = Whole::of(all);
                match whole.vertices.len() == whole.len() {
                    true => (Self::Points(whole.vertices.into()), Some(rows)),
                    false => (Self::Whole(whole), Some(rows)),
                }
            }
            Geometries::Any(all) => {
                let (sites, rows) = explode(all, chosen, usual);
                (sites, Some(rows))
            }
        }
    }

    /// The same for bare sites. Segments stay whole unless their vertices are `chosen`.
    pub(super) fn split(self, chosen: Option<Shapes>) -> (Self, Option<Vec<u32>>) {
        let (Self::Segments(segments), Some(Shapes::Vertices)) = (&self, chosen) else {
            return (self, None);
        };
        let rows = (0..2 * segments.len()).map(|end| (end / 2) as u32).collect();
        (Self::Points(segments.as_flattened().to_vec().into()), Some(rows))
    }

    /// The same, without a copy of points or segments.
    pub(super) fn borrowed(&self) -> Coordinates<'_> {
        match self {
            Self::Points(points) => Coordinates::Points(Cow::Borrowed(points)),
            Self::Segments(segments) => Coordinates::Segments(Cow::Borrowed(segments)),
            Self::Whole(whole) => Coordinates::Whole(whole.clone()),
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Segments(segments) => segments.len(),
            Self::Whole(whole) => whole.len(),
        }
    }

    /// The points, both ends of each segment, or all the vertices.
    pub(crate) fn flat(&self) -> &[Xy] {
        match self {
            Self::Points(points) => points,
            Self::Segments(segments) => segments.as_flattened(),
            Self::Whole(whole) => &whole.vertices,
        }
    }

    pub(super) fn flat_mut(&mut self) -> &mut [Xy] {
        match self {
            Self::Points(points) => points.to_mut(),
            Self::Segments(segments) => segments.to_mut().as_flattened_mut(),
            Self::Whole(whole) => &mut whole.vertices,
        }
    }

    /// The segments, or else each vertex as one of no length.
    pub(crate) fn as_segments(&self) -> Cow<'_, [[Xy; 2]]> {
        match self {
            Self::Segments(segments) => Cow::Borrowed(segments),
            _ => self.flat().iter().map(|&point| [point; 2]).collect(),
        }
    }

    /// The sites as those of a nearest diagram.
    pub(crate) fn shapes(&self) -> lec::Shapes {
        let Self::Whole(whole) = self else { return lec::Shapes::of_segments(&self.as_segments()) };
        let mut shapes = lec::Shapes::default();
        whole.for_each_part(|site, part| match part[0] {
            (path, Role::Open) => shapes.add_line(site, path),
            _ => shapes.add_polygon(site, part.iter().map(|ring| ring.0)),
        });
        shapes
    }

    /// The same on the Earth.
    pub(crate) fn obstacles(&self) -> Obstacles {
        let mut obstacles = Obstacles::default();
        match self {
            Self::Whole(whole) => whole.for_each_part(|site, part| match part[0] {
                (path, Role::Open) => obstacles.add_line(site, path),
                _ => obstacles.add_polygon(site, part.iter().map(|ring| ring.0)),
            }),
            _ => self
                .as_segments()
                .iter()
                .enumerate()
                .for_each(|(site, ends)| obstacles.add_line(site, ends)),
        }
        obstacles
    }

    /// Adds a point, or the two ends of a segment.
    fn push(&mut self, first: Xy, second: Option<Xy>) {
        match (&mut *self, second) {
            (Self::Points(points), None) => points.to_mut().push(first),
            (Self::Segments(segments), _) => {
                segments.to_mut().push([first, second.unwrap_or(first)])
            }
            _ => {
                *self = Self::Segments(self.as_segments().into_owned().into());
                self.push(first, second);
            }
        }
    }
}

fn explode(
    geometries: &[Option<Geometry>],
    chosen: Option<Shapes>,
    usual: Shapes,
) -> (Coordinates<'static>, Vec<u32>) {
    let (mut sites, mut rows) = (Coordinates::Points(Cow::default()), Vec::new());
    for (row, geometry) in (0..).zip(geometries) {
        for part in geometry.iter().flat_map(parts) {
            let is_polygon = matches!(part, Part::Polygon(_));
            let shapes = chosen.unwrap_or(if is_polygon { Shapes::Vertices } else { usual });
            for path in part.paths() {
                let pieces = match shapes {
                    _ if path.len() < 2 => path.windows(1),
                    // The closing point of a ring is not a site of its own.
                    Shapes::Vertices => path[..path.len() - usize::from(is_polygon)].windows(1),
                    Shapes::Segments | Shapes::Whole => path.windows(2),
                };
                pieces.for_each(|ends| {
                    sites.push(ends[0].into(), ends.get(1).map(|&end| end.into()))
                });
            }
        }
        rows.resize(sites.len(), row);
    }
    (sites, rows)
}

/// The height of each vertex that is a site, if the layer has heights.
pub(crate) fn heights(layer: &Layer) -> Option<Vec<f64>> {
    let (mut rest, Geometries::Any(all)) = (layer.heights()?, layer.geometries()) else {
        return layer.heights().map(Vec::from);
    };
    let mut heights = Vec::new();
    for part in all.iter().flatten().flat_map(parts) {
        for path in part.paths() {
            let closing = usize::from(matches!(part, Part::Polygon(_)) && path.len() > 1);
            heights.extend(&rest.split_off(..path.len())?[..path.len() - closing]);
        }
    }
    Some(heights)
}
