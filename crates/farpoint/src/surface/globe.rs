//! The globe. Places go to a local plane, answers come back to degrees, and lengths are measured
//! again along geodesics, in metres.

use std::cell::OnceCell;

use dcel::Pieces;
use farpoint_io::geo_types::{Geometry, LineString, Polygon};
use farpoint_io::{Crs, Xy, is_degrees};
use predicates::{AsPoint, Circle, Point, Rect, Segment};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use segment_hull::Metric;

use super::azimuthal::{Azimuthal, REACH};
use super::geodesic_circle::geodesic_circle;
use super::interface::{Polygons, Projection, Rings, Surface};
use super::outline::{Fit, unit_outline};
use super::plane::polygon;
use crate::text::{metres, rounded};

const METRES_A_DEGREE: f64 = 111e3;

#[derive(Debug)]
pub(crate) struct Globe(Azimuthal, Crs);

impl Globe {
    /// Turns places into points of a plane about their middle, or says why there is none.
    pub(crate) fn project(places: &mut [Xy], crs: Crs) -> Result<Self, String> {
        if let Some([x, y]) = places.iter().find(|&&place| !is_degrees(place)) {
            return Err(format!(
                "({x}, {y}) is no longitude and latitude; swap the two, or give a planar system"
            ));
        }
        let plane = Azimuthal::around(places)?;
        places.iter_mut().for_each(|place| *place = plane.project(*place));
        Ok(Self(plane, crs))
    }
}

impl Surface for Globe {
    fn crs(&self) -> Crs {
        self.1.clone()
    }

    fn projection(&self) -> Option<Projection> {
        let (center, scale_error) = (self.0.center, self.0.scale_error());
        Some(Projection { name: "azimuthal equidistant", center, scale_error })
    }

    fn point(&self, place: Xy) -> Point {
        self.0.project(place).to_point()
    }

    fn place(&self, point: Point) -> Xy {
        self.0.unproject(point)
    }

    fn path(&self, path: &[Point], tolerance: f64) -> LineString {
        self.0.unproject_path(path, tolerance).into()
    }

    fn project_path(&self, path: &[Xy]) -> Vec<Xy> {
        self.0.project_path(path)
    }

    fn polygons<'a>(&self, rings: Rings<'a>, pieces: Pieces, tolerance: f64) -> Polygons<'a> {
        let (faces, rings): (Vec<usize>, _) = rings.unzip();
        let cells = faces.into_iter().zip(self.0.unproject_cells(rings, pieces, tolerance));
        Box::new(
            cells.flat_map(|(face, rings)| {
                rings.into_iter().map(move |ring| (face, polygon(&ring)))
            }),
        )
    }

    fn window(&self, clip: Option<Rect>, usual: Rect) -> Rect {
        let Rect { min, max } = clip.and_then(|clip| self.0.project_rect(clip)).unwrap_or(usual);
        // The corners must stay short of the antipode.
        let short = |value: f64| value.clamp(-0.7 * REACH, 0.7 * REACH);
        let [min, max] = [min, max].map(|corner| Point::new(short(corner.x), short(corner.y)));
        Rect { min, max }
    }

    fn outline(
        &self,
        Circle { center, radius }: Circle,
        metric: Metric,
        tolerance: f64,
    ) -> Vec<Point> {
        let ways = unit_outline(metric, radius / tolerance).into_iter();
        ways.map(|way| self.0.step(center, -way.y.atan2(way.x).to_degrees(), radius)).collect()
    }

    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry {
        if fit == Fit::Near {
            return self.ring(&self.outline(circle, metric, tolerance), tolerance);
        }
        let center = self.place(circle.center);
        match geodesic_circle(&self.0, center, circle.radius, fit == Fit::Around, tolerance) {
            Some(ring) => Polygon::new(ring.into(), Vec::new()).into(),
            None => Geometry::Point(center.into()),
        }
    }

    fn enclosing_radius(&self, circle: Circle, points: &mut dyn Iterator<Item = Point>) -> f64 {
        let center = self.place(circle.center);
        let distances = points.map(|point| self.0.between(center, self.place(point)));
        distances.reduce(f64::max).unwrap_or(circle.radius)
    }

    /// The distance along the Earth to the nearest point, for all the circles in one pass.
    fn empty_radii(&self, circles: &[Circle], points: &[Xy]) -> Vec<f64> {
        // The plane stretches no length by more than pi / 2, so farther sites cannot be the nearest.
        let reach = |circle: &Circle| 2.0 * circle.radius;
        let bounds = |(index, circle): (usize, &Circle)| {
            let (Point { x, y }, reach) = (circle.center, reach(circle));
            let square = Rectangle::from_corners([x - reach, y - reach], [x + reach, y + reach]);
            GeomWithData::new(square, index)
        };
        let tree = RTree::bulk_load(circles.iter().enumerate().map(bounds).collect());
        let centers: Vec<Xy> = circles.iter().map(|circle| self.place(circle.center)).collect();
        let mut radii: Vec<Option<f64>> = vec![None; circles.len()];
        for point in points {
            let (at, place) = (point.to_point(), OnceCell::new());
            let near = tree.locate_in_envelope_intersecting(&AABB::from_point(*point));
            for index in near.map(|near| near.data) {
                if at.distance(circles[index].center) <= reach(&circles[index]) {
                    let distance =
                        self.0.between(centers[index], *place.get_or_init(|| self.place(at)));
                    radii[index] = Some(radii[index].map_or(distance, |least| least.min(distance)));
                }
            }
        }
        circles.iter().zip(radii).map(|(circle, radius)| radius.unwrap_or(circle.radius)).collect()
    }

    fn clear_radius(&self, circle: Circle, sides: &mut dyn Iterator<Item = Segment>) -> f64 {
        // The plane shrinks no length, so only a side that is about as near in it can be the nearest.
        let reach = circle.radius * (1.001 + 2.0 * self.0.scale_error());
        let nearest = sides.map(|side| side.nearest(circle.center));
        let (near, center) =
            (nearest.filter(|at| at.distance(circle.center) <= reach), self.place(circle.center));
        near.map(|at| self.0.between(center, self.place(at)))
            .reduce(f64::min)
            .unwrap_or(circle.radius)
    }

    fn check_metric(&self, metric: Metric) -> Result<(), String> {
        match metric {
            Metric::L2 => Ok(()),
            _ => Err(format!(
                "the globe has no axes for `metric` {metric}; project the data first, or pass `planar`"
            )),
        }
    }

    /// The system does not count, since a file with no word on it is read as planar.
    fn admit_ring(&mut self, mut ring: Vec<Xy>, _: &Crs) -> Result<Vec<Xy>, &'static str> {
        if !ring.iter().all(|&corner| is_degrees(corner)) {
            return Err("the sites are in degrees, but this is not; give both in one system");
        }
        ring.extend(ring.first().copied());
        let ring = self.0.project_path(&ring);
        self.0.cover(&ring);
        Ok(ring)
    }

    fn period(&self) -> Option<f64> {
        Some(360.0)
    }

    /// Longitudes jump on the axis of y, beyond each pole.
    fn has_plain_places(&self, Rect { min, max }: Rect) -> bool {
        let [south, north] =
            [-90.0, 90.0].map(|latitude| self.0.project([self.0.center[0], latitude])[1]);
        min.x > 0.0 || max.x < 0.0 || (south < min.y && max.y < north)
    }

    fn length_text(&self, length: f64) -> String {
        metres(length)
    }

    fn scale_text(&self, length: f64) -> String {
        match length {
            1000.0.. => format!("{} km", rounded(length / 1000.0)),
            _ => format!("{} m", rounded(length)),
        }
    }

    fn unit(&self) -> f64 {
        METRES_A_DEGREE
    }
}
