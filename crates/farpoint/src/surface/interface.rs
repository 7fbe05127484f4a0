//! All that differs between the plane and the globe.

use std::fmt;

use dcel::Pieces;
use farpoint_io::geo_types::{Geometry, LineString, Polygon};
use farpoint_io::{Crs, Xy};
use predicates::{Circle, Point, Rect, Segment};
use segment_hull::Metric;
use serde::Serialize;

use super::outline::Fit;

/// The counter-clockwise rings of a coverage, not closed, each with the number of its face.
pub(crate) type Rings<'a> = Box<dyn Iterator<Item = (usize, Vec<Point>)> + 'a>;

pub(super) type Polygons<'a> = Box<dyn Iterator<Item = (usize, Polygon)> + 'a>;

/// Where the sites are. The algorithms work on a [`Point`] of a plane; the user's *places* are [`Xy`]
/// in the coordinates of the input, and the user's lengths are along the surface.
pub(crate) trait Surface: fmt::Debug + Send + Sync {
    /// The system of the places.
    fn crs(&self) -> Crs;

    /// How places got to the plane, if they are not in it.
    fn projection(&self) -> Option<Projection>;

    fn point(&self, place: Xy) -> Point;

    fn place(&self, point: Point) -> Xy;

    /// Places that follow a path of the plane to within `tolerance`.
    fn path(&self, path: &[Point], tolerance: f64) -> LineString;

    /// The points that follow a path whose sides are straight between its places.
    fn project_path(&self, path: &[Xy]) -> Vec<Xy>;

    /// A coverage of the plane as one of places.
    fn polygons<'a>(&self, rings: Rings<'a>, pieces: Pieces, tolerance: f64) -> Polygons<'a>;

    /// The box of the plane to show: that of the places in `clip`, or else the `usual` one.
    fn window(&self, clip: Option<Rect>, usual: Rect) -> Rect;

    /// The corners in the plane of a circle, counter-clockwise and not closed.
    fn outline(&self, circle: Circle, metric: Metric, tolerance: f64) -> Vec<Point>;

    /// A circle as a polygon of places. One that is too small to draw is a point or a line.
    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry;

    /// The radius of a circle that just holds `points` in the plane.
    fn enclosing_radius(&self, circle: Circle, points: &mut dyn Iterator<Item = Point>) -> f64;

    /// The radii of circles that are just empty of `points` in the plane.
    fn empty_radii(&self, circles: &[Circle], points: &[Xy]) -> Vec<f64>;

    /// The radius of a circle that is just clear of `sides` in the plane.
    fn clear_radius(&self, circle: Circle, sides: &mut dyn Iterator<Item = Segment>) -> f64;

    /// Why lengths cannot be measured in a metric, if they cannot.
    fn check_metric(&self, metric: Metric) -> Result<(), String>;

    /// The corners in the plane of a ring of places in the system `crs`, or why it does not belong here.
    /// The [`projection`](Self::projection) answers for the ring from then on.
    fn admit_ring(&mut self, ring: Vec<Xy>, crs: &Crs) -> Result<Vec<Xy>, &'static str>;

    /// How much the first coordinate of a place can change for it to be the same place, if it can.
    fn period(&self) -> Option<f64>;

    /// Whether the places of a box of the plane lie side by side, as they do not round a pole.
    fn has_plain_places(&self, bounds: Rect) -> bool;

    /// A length, for a person.
    fn length_text(&self, length: f64) -> String;

    /// The same for the round length of a scale bar.
    fn scale_text(&self, length: f64) -> String;

    /// About how long one unit of a place's coordinates is.
    fn unit(&self) -> f64;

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

/// The plane in which an answer for places on the globe was found. It shows as a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Projection {
    /// What the projection is called.
    pub name: &'static str,
    /// The longitude and latitude of the plane's origin.
    pub center: Xy,
    /// The most by which it stretches a short length among the places, as a fraction.
    pub scale_error: f64,
}

impl Projection {
    pub(crate) fn warning(&self) -> Option<String> {
        let percent = 100.0 * self.scale_error;
        (percent > 1.0).then(|| {
            format!("the projection stretches lengths by up to {percent:.1}%, so the answer may be off by as much")
        })
    }
}

impl fmt::Display for Projection {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([longitude, latitude], percent) = (self.center, 100.0 * self.scale_error);
        write!(
            formatter,
            "On the globe, projected about ({longitude:.3}, {latitude:.3}) with a scale error of up to {percent:.3}%."
        )
    }
}
