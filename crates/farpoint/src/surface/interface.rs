//! All that differs between the surfaces, short of the algorithms.

use std::fmt;

use dcel::Pieces;
use farpoint_io::geo_types::{Geometry, LineString, Polygon};
use farpoint_io::{Crs, Xy};
use predicates::{AsPoint, Circle, Point, Rect};
use segment_hull::Metric;
use voronoi_globe::Ellipsoid;

use super::geometry::ring_of;
use super::outline::Fit;
use super::projection::Projection;

/// The counter-clockwise rings of a coverage, not closed, each with the number of its face.
pub(crate) type Rings<'a> = Box<dyn Iterator<Item = (usize, Vec<Point>)> + 'a>;

pub(super) type Polygons<'a> = Box<dyn Iterator<Item = (usize, Polygon)> + 'a>;

/// Where the sites are. The algorithms work on a [`Point`]; the user's *places* are [`Xy`] in the coordinates
/// of the input, and the user's lengths are along the surface. Unless a surface says otherwise, a point is its place.
pub(crate) trait Surface: fmt::Debug + Send + Sync {
    /// A copy of it.
    fn boxed(&self) -> Box<dyn Surface>;

    /// The system of the places.
    fn crs(&self) -> Crs;

    /// The ellipsoid, if places are longitude and latitude.
    fn ellipsoid(&self) -> Option<&Ellipsoid> {
        None
    }

    /// How lengths are measured on that.
    fn projection(&self) -> Option<Projection> {
        None
    }

    fn point(&self, place: Xy) -> Point {
        place.to_point()
    }

    fn place(&self, point: Point) -> Xy {
        point.into()
    }

    /// Places that follow a path of points to within `tolerance`.
    fn path(&self, path: &[Point], _tolerance: f64) -> LineString {
        path.iter().copied().collect()
    }

    /// The points that follow a path whose sides are straight between its places.
    fn project_path(&self, path: &[Xy]) -> Vec<Xy> {
        path.into()
    }

    /// A coverage of points as one of places.
    fn polygons<'a>(&self, rings: Rings<'a>, _: Pieces, _tolerance: f64) -> Polygons<'a> {
        Box::new(rings.map(|(face, ring)| (face, Polygon::new(ring_of(&ring), Vec::new()))))
    }

    /// A geometry of places as a file should have it.
    fn exported(&self, geometry: Geometry) -> Geometry {
        geometry
    }

    /// The box of points to show: that of the places in `clip`, or else the `usual` one.
    fn window(&self, clip: Option<Rect>, usual: Rect) -> Rect {
        clip.unwrap_or(usual)
    }

    /// A circle as a polygon of places. One that is too small to draw is a point or a line.
    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry;

    /// The rings of points to draw for a circle, not closed.
    fn outline(&self, circle: Circle, metric: Metric, tolerance: f64) -> Vec<Vec<Point>>;

    /// Says why a ring of places in the system `crs` does not belong here, if it does not.
    /// The [`projection`](Self::projection) answers for the ring from then on.
    fn admit_ring(&mut self, ring: &[Xy], crs: &Crs) -> Result<(), &'static str>;

    /// A ring that is counter-clockwise and not closed. With fewer than three corners it is a line or a point.
    fn ring(&self, ring: &[Point], tolerance: f64) -> Geometry {
        match *ring {
            [point] => Geometry::Point(self.place(point).into()),
            [] | [_, _] => self.path(ring, tolerance).into(),
            [first, ..] => {
                Polygon::new(self.path(&[ring, &[first]].concat(), tolerance), Vec::new()).into()
            }
        }
    }
}
