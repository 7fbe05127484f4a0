//! The ellipsoid itself. A point is a longitude and a latitude, and lengths are metres along geodesics.

use dcel::Piece;
use farpoint_io::geo_types::Geometry;
use farpoint_io::{Crs, Xy, is_degrees};
use predicates::{Circle, Point};
use segment_hull::Metric;
use voronoi_globe::{Ellipsoid, draw};

use super::azimuthal::middle;
use super::geometry::{of_lines, of_pieces};
use super::interface::Surface;
use super::outline::Fit;
use super::projection::Projection;

/// The middle of the places is taken from about this many of them.
const SAMPLE: usize = 1024;

#[derive(Clone, Debug)]
pub(crate) struct Earth {
    pub(super) ellipsoid: Ellipsoid,
    crs: Crs,
    /// The origin of the plane that directions are given in.
    middle: Xy,
}

impl Earth {
    /// That of a system, or why some places are not on it.
    pub(crate) fn new(places: &[Xy], crs: Crs) -> Result<Self, String> {
        if let Some([x, y]) = places.iter().find(|&&place| !is_degrees(place)) {
            return Err(format!(
                "({x}, {y}) is no longitude and latitude; swap the two, or give a planar system"
            ));
        }
        let ellipsoid = match crs.ellipsoid() {
            Some([radius, flattening]) => Ellipsoid::new(radius, flattening)
                .map_err(|why| format!("{crs} cannot be measured in, as {why}"))?,
            None => Ellipsoid::wgs84(),
        };
        let sample = places.iter().copied().step_by(1 + places.len() / SAMPLE);
        Ok(Self { ellipsoid, crs, middle: middle(sample) })
    }

    pub(super) fn disk(
        &self,
        Circle { center, radius }: Circle,
        fit: Fit,
        tolerance: f64,
    ) -> Vec<Piece> {
        match fit {
            Fit::Around => draw::around_circle(&self.ellipsoid, center, radius, tolerance),
            Fit::Near | Fit::Within => {
                draw::within_circle(&self.ellipsoid, center, radius, tolerance)
            }
        }
    }
}

impl Surface for Earth {
    fn boxed(&self) -> Box<dyn Surface> {
        Box::new(self.clone())
    }

    fn crs(&self) -> Crs {
        self.crs.clone()
    }

    fn ellipsoid(&self) -> Option<&Ellipsoid> {
        Some(&self.ellipsoid)
    }

    fn projection(&self) -> Option<Projection> {
        Some(Projection::new(&self.ellipsoid, self.middle, None))
    }

    fn place(&self, Point { x, y }: Point) -> Xy {
        [if x.abs() > 180.0 { x - 360_f64.copysign(x) } else { x }, y]
    }

    fn circle(&self, circle: Circle, _: Metric, fit: Fit, tolerance: f64) -> Geometry {
        match &self.disk(circle, fit, tolerance)[..] {
            [] => self.ring(&[circle.center], tolerance),
            pieces => of_pieces(pieces),
        }
    }

    fn outline(&self, circle: Circle, _: Metric, tolerance: f64) -> Vec<Vec<Point>> {
        let pieces = self.disk(circle, Fit::Near, tolerance).into_iter();
        pieces.flat_map(|piece| [piece.outer].into_iter().chain(piece.holes)).collect()
    }

    /// The system does not count, since a file with no word on it is read as planar.
    fn admit_ring(&mut self, ring: &[Xy], _: &Crs) -> Result<(), &'static str> {
        match ring.iter().all(|&corner| is_degrees(corner)) {
            true => Ok(()),
            false => Err("the sites are in degrees, but this is not; give both in one system"),
        }
    }

    /// It is convex, and its sides are geodesics.
    fn ring(&self, ring: &[Point], tolerance: f64) -> Geometry {
        match *ring {
            [point] => Geometry::Point(self.place(point).into()),
            [from, to] => of_lines(draw::geodesic_line(&self.ellipsoid, from, to, tolerance)),
            _ => of_pieces(&draw::convex_polygon(&self.ellipsoid, ring, tolerance)),
        }
    }
}
