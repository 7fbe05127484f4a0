//! A local projection of the Earth, for the questions that only a plane answers. Places go to that plane,
//! and answers come back to degrees.

use dcel::Pieces;
use farpoint_io::geo_types::{Coord, Geometry, LineString, Polygon};
use farpoint_io::{Crs, Part, Xy, parts};
use predicates::{AsPoint, Circle, Point, Rect};
use segment_hull::Metric;
use voronoi_globe::{Area, Ellipsoid, draw};

use super::azimuthal::{Azimuthal, REACH};
use super::earth::Earth;
use super::geometry::{of_lines, of_pieces, ring_of};
use super::interface::{Polygons, Rings, Surface};
use super::outline::{Fit, unit_outline};
use super::projection::Projection;

#[derive(Clone, Debug)]
pub(crate) struct Local(Azimuthal, Earth);

impl Local {
    /// Turns places into points of a plane about a `center` or else their middle, or says why there is none.
    pub(crate) fn project(places: &mut [Xy], crs: Crs, center: Option<Xy>) -> Result<Self, String> {
        let earth = Earth::new(places, crs)?;
        let plane = Azimuthal::around(earth.ellipsoid, places, center)?;
        places.iter_mut().for_each(|place| *place = plane.project(*place));
        Ok(Self(plane, earth))
    }
}

impl Surface for Local {
    fn boxed(&self) -> Box<dyn Surface> {
        Box::new(self.clone())
    }

    fn crs(&self) -> Crs {
        self.1.crs()
    }

    fn ellipsoid(&self) -> Option<&Ellipsoid> {
        self.1.ellipsoid()
    }

    fn projection(&self) -> Option<Projection> {
        Some(Projection::new(&self.0.earth, self.0.center, Some(self.0.scale_error())))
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
        Box::new(cells.flat_map(|(face, rings)| {
            rings.into_iter().map(move |ring| (face, Polygon::new(ring_of(&ring), Vec::new())))
        }))
    }

    /// One that runs on past longitude 180 is cut there.
    fn exported(&self, geometry: Geometry) -> Geometry {
        let all = Vec::from_iter(parts(&geometry));
        let paths = || all.iter().flat_map(Part::paths);
        let is_across = |path: &[Coord]| {
            path.iter().any(|at| at.x.abs() > 180.0)
                || path.windows(2).any(|it| (it[1].x - it[0].x).abs() > 180.0)
        };
        match all.first() {
            // Behind a pole, the longitudes of a line jump.
            Some(Part::Line(_)) if paths().any(is_across) => {
                of_lines(paths().flat_map(draw::lines).collect())
            }
            _ if paths().flatten().all(|place| place.x.abs() <= 180.0) => geometry,
            _ => Area::new(paths()).map_or(geometry, |area| of_pieces(area.pieces())),
        }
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
    ) -> Vec<Vec<Point>> {
        let ways = unit_outline(metric, radius / tolerance).into_iter();
        vec![
            ways.map(|way| self.0.step(center, -way.y.atan2(way.x).to_degrees(), radius)).collect(),
        ]
    }

    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry {
        self.1.circle(
            Circle { center: self.place(circle.center).to_point(), ..circle },
            metric,
            fit,
            tolerance,
        )
    }

    fn admit_ring(&mut self, ring: &[Xy], crs: &Crs) -> Result<(), &'static str> {
        self.1.admit_ring(ring, crs)?;
        let closed = Vec::from_iter(ring.iter().chain(ring.first()).copied());
        self.0.cover(&self.0.project_path(&closed));
        Ok(())
    }
}
