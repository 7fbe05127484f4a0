//! What the coordinates of a layer mean.

use crate::geometry::Xy;

/// The codes of the geographic systems in common use: WGS 84, NAD83, NAD27, ETRS89, GDA94 and so on.
/// The EPSG register keeps the rest of them in 4000 to 4999 too.
const GEOGRAPHIC_CODES: std::ops::Range<u32> = 4000..5000;

/// What GeoJSON calls a plane that has no name. Without it, small numbers would be read back as degrees.
pub(crate) const LOCAL_PLANE: &str = r#"LOCAL_CS["planar"]"#;

/// A coordinate reference system. The default is a plane with no name.
#[doc(alias("coordinate system", "SRID", "EPSG", "projection"))]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Crs {
    name: Option<String>,
    is_geographic: bool,
}

impl Crs {
    /// A plane with no name.
    pub const PLANAR: Self = Self { name: None, is_geographic: false };

    /// Longitude and latitude in degrees, on WGS 84.
    pub const LONLAT: Self = Self { name: None, is_geographic: true };

    /// The system with a name such as `EPSG:27700` or `urn:ogc:def:crs:OGC:1.3:CRS84`.
    pub fn named(name: &str) -> Self {
        let code = code_in(name);
        if name.contains("CRS8") || code == Some(4326) {
            return Self::LONLAT;
        }
        let is_geographic = code.is_some_and(|code| GEOGRAPHIC_CODES.contains(&code));
        Self { name: (name != LOCAL_PLANE).then(|| name.into()), is_geographic }
    }

    /// Its name, unless it is [`PLANAR`](Self::PLANAR) or [`LONLAT`](Self::LONLAT).
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its code in the EPSG register, if it has one.
    pub fn code(&self) -> Option<u32> {
        self.name().map_or(self.is_geographic.then_some(4326), code_in)
    }

    /// Whether coordinates are longitude and latitude, in that order and in degrees.
    pub fn is_geographic(&self) -> bool {
        self.is_geographic
    }
}

fn code_in(name: &str) -> Option<u32> {
    name.rsplit(|letter: char| !letter.is_ascii_digit()).find_map(|digits| digits.parse().ok())
}

/// Whether two numbers can be a longitude and a latitude. Longitudes may run to 360.
#[inline]
pub fn is_degrees([longitude, latitude]: Xy) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}
