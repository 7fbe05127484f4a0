//! The plane, where places are points and nothing needs converting.

use farpoint_io::geo_types::Geometry;
use farpoint_io::{Crs, Xy};
use predicates::{Circle, Point};
use segment_hull::Metric;

use super::interface::Surface;
use super::outline::{Fit, outline};

#[derive(Clone, Debug)]
pub(crate) struct Plane(pub(crate) Crs);

impl Surface for Plane {
    fn boxed(&self) -> Box<dyn Surface> {
        Box::new(self.clone())
    }

    fn crs(&self) -> Crs {
        self.0.clone()
    }

    fn outline(&self, circle: Circle, metric: Metric, tolerance: f64) -> Vec<Vec<Point>> {
        vec![outline(circle, metric, Fit::Near, tolerance)]
    }

    fn circle(&self, circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Geometry {
        self.ring(&outline(circle, metric, fit, tolerance), tolerance)
    }

    fn admit_ring(&mut self, _: &[Xy], crs: &Crs) -> Result<(), &'static str> {
        match crs.is_geographic() {
            true => Err(
                "this is in degrees, but the sites are planar; pass `lonlat` or `planar` to settle both",
            ),
            false => {
                // Sites that state no system are taken to be in that of their region.
                if !self.0.is_stated() {
                    self.0 = crs.clone();
                }
                Ok(())
            }
        }
    }
}
