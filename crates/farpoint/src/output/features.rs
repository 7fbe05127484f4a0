//! A GeoJSON FeatureCollection, written one feature at a time.

use std::io::{self, Write};

use dcel::Pieces;
use predicates::{Circle, Point};
use segment_hull::Metric;
use serde::Serialize;

use super::{Fit, Out, View};
use crate::Xy;

#[derive(Clone, Copy)]
pub(crate) enum Shape<'a> {
    Point(Point),
    /// Counter-clockwise and not closed. With fewer than three corners it is a line or a point.
    Polygon(&'a [Point]),
}

#[derive(Serialize)]
#[serde(tag = "type", content = "coordinates")]
enum Geometry {
    Point(Xy),
    LineString(Vec<Xy>),
    Polygon([Vec<Xy>; 1]),
}

#[derive(Serialize)]
#[serde(tag = "type")]
struct Feature<'a, P> {
    properties: Properties<'a, P>,
    geometry: Geometry,
}

#[derive(Serialize)]
struct Properties<'a, P> {
    sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(flatten)]
    more: &'a P,
}

pub(crate) struct Features<'a, 'out> {
    view: &'a View<'a>,
    out: &'a mut Out<'out>,
    started: bool,
}

impl<'a, 'out> Features<'a, 'out> {
    pub(super) fn new(view: &'a View<'a>, out: &'a mut Out<'out>) -> io::Result<Self> {
        write!(out, r#"{{"type":"FeatureCollection","#)?;
        match &view.input.globe {
            Some(globe) => write!(out, r#""projection":{},"#, globe.json())?,
            // Without this, small planar numbers would be read back as degrees.
            None => write!(
                out,
                r#""crs":{{"type":"name","properties":{{"name":"LOCAL_CS[\"planar\"]"}}}},"#
            )?,
        }
        write!(out, r#""features":["#)?;
        Ok(Self { view, out, started: false })
    }

    /// Adds a feature with the properties `sites`, their `name` if they have any, and those of `more`.
    pub(crate) fn add(
        &mut self,
        shape: Shape<'_>,
        sites: impl IntoIterator<Item = usize> + Clone,
        more: &impl Serialize,
    ) -> io::Result<()> {
        let geometry = match shape {
            Shape::Point(point) | Shape::Polygon(&[point]) => {
                Geometry::Point(self.view.place(point))
            }
            Shape::Polygon(path @ [_, _]) => Geometry::LineString(self.path(path)),
            Shape::Polygon(ring) => Geometry::Polygon([self.path(&[ring, &ring[..1]].concat())]),
        };
        self.write(geometry, sites, more)
    }

    /// The same for a circle. One that is too small to draw is a point.
    pub(crate) fn add_circle(
        &mut self,
        (circle, metric, fit): (Circle, Metric, Fit),
        sites: impl IntoIterator<Item = usize> + Clone,
        more: &impl Serialize,
    ) -> io::Result<()> {
        let tolerance = self.view.tolerance();
        match &self.view.input.globe {
            _ if circle.radius <= 0.0 => self.add(Shape::Point(circle.center), sites, more),
            Some(globe) if metric == Metric::L2 && fit != Fit::Near => {
                let center = globe.unproject(circle.center);
                let ring = globe.circle(center, circle.radius, fit == Fit::Around, tolerance);
                self.write(
                    ring.map_or(Geometry::Point(center), |ring| Geometry::Polygon([ring])),
                    sites,
                    more,
                )
            }
            _ => self.add(
                Shape::Polygon(&self.view.outline(circle, metric, fit, tolerance)),
                sites,
                more,
            ),
        }
    }

    /// Adds a polygon for each ring of a coverage, with the `sites` of its face.
    pub(crate) fn add_cells<F: Copy, S: IntoIterator<Item = usize> + Clone>(
        &mut self,
        mut cells: impl Iterator<Item = (F, Vec<Point>)>,
        pieces: Pieces,
        sites: impl Fn(F) -> S,
    ) -> io::Result<()> {
        let Some(globe) = &self.view.input.globe else {
            return cells
                .try_for_each(|(face, ring)| self.add(Shape::Polygon(&ring), sites(face), &()));
        };
        let (faces, rings): (Vec<F>, Vec<Vec<Point>>) = cells.unzip();
        for (face, rings) in
            faces.into_iter().zip(globe.unproject_cells(rings, pieces, self.view.tolerance()))
        {
            for ring in rings {
                let closed = ring.iter().chain(&ring[..1]).map(|&corner| corner.into()).collect();
                self.write(Geometry::Polygon([closed]), sites(face), &())?;
            }
        }
        Ok(())
    }

    fn write(
        &mut self,
        geometry: Geometry,
        sites: impl IntoIterator<Item = usize> + Clone,
        more: &impl Serialize,
    ) -> io::Result<()> {
        let name = self.view.names(sites.clone()).map(|names| names.join(", "));
        let properties = Properties { sites: self.view.numbers(sites), name, more };
        self.out.write_all(if std::mem::replace(&mut self.started, true) {
            b",\n"
        } else {
            b"\n"
        })?;
        Ok(serde_json::to_writer(&mut *self.out, &Feature { properties, geometry })?)
    }

    fn path(&self, path: &[Point]) -> Vec<Xy> {
        match &self.view.input.globe {
            Some(globe) => globe.unproject_path(path, self.view.tolerance()),
            None => path.iter().map(|&point| point.into()).collect(),
        }
    }

    pub(super) fn finish(self) -> io::Result<()> {
        writeln!(self.out, "\n]}}")
    }
}
