//! What an answer says of how it was measured on the globe.

use std::fmt;

use farpoint_io::{Value, Xy};
use serde::{Serialize, Serializer};
use voronoi_globe::Ellipsoid;

/// How an answer for places on the globe was found. It shows as a sentence.
///
/// The directions of rays are always in its plane. The answer itself was found there only if it is not
/// [`geodesic`](Self::geodesic).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Projection {
    /// What the projection is called.
    pub name: &'static str,
    /// The longitude and latitude of the plane's origin.
    pub center: Xy,
    /// The most by which a short length among the places was stretched, as a fraction.
    pub scale_error: f64,
    /// Whether the answer was found on the ellipsoid itself, so that nothing was stretched.
    pub geodesic: bool,
    /// The equatorial radius of the ellipsoid, in metres.
    pub semi_major_axis: f64,
    /// That of the ellipsoid.
    pub flattening: f64,
}

impl Projection {
    /// It is geodesic unless it has a `scale_error`.
    pub(super) fn new(earth: &Ellipsoid, center: Xy, scale_error: Option<f64>) -> Self {
        Self {
            name: "azimuthal equidistant",
            center,
            scale_error: scale_error.unwrap_or(0.0),
            geodesic: scale_error.is_none(),
            semi_major_axis: earth.radius(),
            flattening: earth.flattening(),
        }
    }

    pub(crate) fn warning(&self) -> Option<String> {
        let percent = 100.0 * self.scale_error;
        (percent > 1.0).then(|| {
            format!("the projection stretches lengths by up to {percent:.1}%, so the answer may be off by as much")
        })
    }

    /// It as files have it.
    pub(crate) fn value(&self) -> Value<'static> {
        Value::Object(vec![
            ("name".into(), self.name.into()),
            ("center".into(), self.center.into()),
            ("scale_error".into(), self.scale_error.into()),
            ("geodesic".into(), self.geodesic.into()),
            ("semi_major_axis".into(), self.semi_major_axis.into()),
            ("flattening".into(), self.flattening.into()),
        ])
    }
}

impl Serialize for Projection {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(serializer)
    }
}

impl fmt::Display for Projection {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([longitude, latitude], percent) = (self.center, 100.0 * self.scale_error);
        let (radius, usual) = (self.semi_major_axis, Ellipsoid::wgs84());
        match (self.geodesic, self.flattening) {
            (false, _) => write!(
                formatter,
                "On the globe, projected about ({longitude:.3}, {latitude:.3}) with a scale error of up to {percent:.3}%."
            ),
            (true, flattening) if (radius, flattening) == (usual.radius(), usual.flattening()) => {
                formatter.write_str("On the globe, along geodesics of WGS 84.")
            }
            (true, 0.0) => {
                write!(formatter, "On the globe, along geodesics of a sphere of radius {radius} m.")
            }
            (true, flattening) => write!(
                formatter,
                "On the globe, along geodesics of the ellipsoid of radius {radius} m and flattening 1/{:.6}.",
                flattening.recip()
            ),
        }
    }
}
