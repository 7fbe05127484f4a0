//! The plane, where places are points and nothing needs converting.

use dcel::Pieces;
use farpoint_io::geo_types::{Geometry, LineString, Polygon};
use farpoint_io::{Crs, Xy};
use predicates::{AsPoint, Circle, Point, Rect, Segment};
use segment_hull::Metric;

use super::interface::{Polygons, Projection, Rings, Surface};
use super::outline::{Fit, outline};
use crate::text::rounded;

#[derive(Debug)]
pub(crate) struct Plane(pub(crate) Crs);

impl Surface for Plane {
    fn crs(&self) -> Crs {
        self.0.clone()
    }

    fn projection(&self) -> Option<Projection> {
        None
    }

    fn point(&self, place: Xy) -> Point {
        place.to_point()
    }

    fn place(&self, point: Point) -> Xy {
        point.into()
    }

    fn path(&self, path: &[Point], _: f64) -> LineString {
        path.iter().copied().collect()
    }

    fn project_path(&self, path: &[Xy]) -> Vec<Xy> {
        path.into()
    }

    fn polygons<'a>(&self, rings: Rings<'a>, _: Pieces, _: f64) -> Polygons<'a> {
        Box::new(rings.map(|(face, ring)| (face, polygon(&ring))))
    }

    fn window(&self, clip: Option<Rect>, usual: Rect) -> Rect {
        clip.unwrap_or(usual)
    }

    fn outline(&self, circle: Circle, metric: Metric, tolerance: f64) -> Vec<Point> {
        outline(circle, metric, Fit::Near, tolerance)
    }

    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry {
        self.ring(&outline(circle, metric, fit, tolerance), tolerance)
    }

    fn enclosing_radius(&self, circle: Circle, _: &mut dyn Iterator<Item = Point>) -> f64 {
        circle.radius
    }

    fn empty_radii(&self, circles: &[Circle], _: &[Xy]) -> Vec<f64> {
        circles.iter().map(|circle| circle.radius).collect()
    }

    fn clear_radius(&self, circle: Circle, _: &mut dyn Iterator<Item = Segment>) -> f64 {
        circle.radius
    }

    fn check_metric(&self, _: Metric) -> Result<(), String> {
        Ok(())
    }

    fn admit_ring(&mut self, ring: Vec<Xy>, crs: &Crs) -> Result<Vec<Xy>, &'static str> {
        match crs.is_geographic() {
            true => Err(
                "this is in degrees, but the sites are planar; pass `lonlat` or `planar` to settle both",
            ),
            false => {
                // Sites that state no system are taken to be in that of their region.
                if !self.0.is_stated() {
                    self.0 = crs.clone();
                }
                Ok(ring)
            }
        }
    }

    fn period(&self) -> Option<f64> {
        None
    }

    fn has_plain_places(&self, _: Rect) -> bool {
        true
    }

    fn length_text(&self, length: f64) -> String {
        rounded(length)
    }

    fn scale_text(&self, length: f64) -> String {
        rounded(length)
    }

    fn unit(&self) -> f64 {
        1.0
    }
}

/// The polygon of a ring that is not closed.
pub(super) fn polygon(ring: &[Point]) -> Polygon {
    Polygon::new(ring.iter().chain(ring.first()).copied().collect(), Vec::new())
}
