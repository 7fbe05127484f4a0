//! What the coordinates of a layer mean.

mod compare;
mod definition;
mod method;
mod parameter;
mod projjson;
mod register;
mod shift;
mod translate;
mod wkt;

use std::fmt;
use std::sync::Arc;

use crate::geometry::Xy;
use crate::value::Value;
use definition::{Definition, Space};

/// What GeoJSON calls a plane that has no name. Without it, small numbers would be read back as degrees.
pub(crate) const LOCAL_PLANE: &str = r#"LOCAL_CS["planar"]"#;

const WGS_84: u32 = 4326;

/// A coordinate reference system. The default is a plane with no name.
///
/// Whether it is geographic comes from its definition: the one that the file holds, or else the one that
/// the EPSG register has for its code. It shows as its code and its title.
///
/// ```
/// use farpoint_io::Crs;
///
/// assert!(Crs::named("EPSG:7844").is_geographic());
/// assert_eq!(Crs::named("urn:ogc:def:crs:EPSG::4547").code(), Some(4547));
/// assert_eq!(Crs::named("25832").to_string(), "EPSG:25832 (ETRS89 / UTM zone 32N)");
/// ```
#[doc(alias("coordinate system", "SRID", "EPSG", "projection"))]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Crs {
    system: System,
    is_geographic: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum System {
    #[default]
    Unstated,
    Wgs84,
    Other(Arc<Stated>),
}

#[derive(Debug, PartialEq)]
struct Stated {
    /// The name or the definition, as it was given.
    text: String,
    /// Of a compound system with no code of its own, the horizontal part.
    code: Option<u32>,
    definition: Option<Definition>,
}

impl Crs {
    /// A plane with no name.
    pub const PLANAR: Self = Self { system: System::Unstated, is_geographic: false };

    /// Longitude and latitude in degrees, on WGS 84.
    pub const LONLAT: Self = Self { system: System::Wgs84, is_geographic: true };

    /// The system with a name such as `EPSG:27700` or `urn:ogc:def:crs:OGC:1.3:CRS84`, or with a
    /// definition in WKT or PROJJSON. One that is not [known](Self::is_known) is planar.
    pub fn named(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').trim();
        let own = match text.starts_with('{') {
            true => projjson::parse(&Value::from_json(text)),
            false => wkt::parse(text),
        };
        if own.as_ref().is_some_and(Definition::says_nothing) {
            return Self::PLANAR;
        }
        let code = match &own {
            Some(own) => own.code.or_else(|| register::identify(own)),
            None => register::code_in(text),
        };
        Self::new(text.into(), code, own.or_else(|| register::look_up(code?)))
    }

    /// The system of a file that gives a code, a definition, or both.
    #[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
    pub(crate) fn described(name: Option<String>, definition: Option<&str>) -> Option<Self> {
        let (named, defined) = (name.as_deref().map(Self::named), definition.map(Self::named));
        match defined.filter(Self::is_known) {
            Some(defined) if defined.code().is_some() => Some(defined),
            defined => named.clone().filter(Self::is_known).or(defined).or(named),
        }
    }

    fn new(text: String, code: Option<u32>, definition: Option<Definition>) -> Self {
        if code == Some(WGS_84) && !text.contains(['+', '&']) && !text.contains("crs,") {
            return Self::LONLAT;
        }
        let is_geographic = definition.as_ref().is_some_and(|it| it.space == Space::Geographic);
        Self { system: System::Other(Arc::new(Stated { text, code, definition })), is_geographic }
    }

    /// This system, to be taken as degrees on the globe or as a plane, whatever its definition says.
    #[must_use]
    pub fn with_geographic(self, is_geographic: bool) -> Self {
        match self.system {
            System::Unstated if is_geographic => Self::LONLAT,
            system => Self { system, is_geographic },
        }
    }

    /// Its name or its definition as that was given, unless it is a plane with no name, or WGS 84.
    pub fn name(&self) -> Option<&str> {
        self.stated().map(|stated| &*stated.text)
    }

    /// Its code in the EPSG register, if it has one. A compound system that has none gives that of its
    /// horizontal part.
    pub fn code(&self) -> Option<u32> {
        match &self.system {
            System::Unstated => None,
            System::Wgs84 => Some(WGS_84),
            System::Other(stated) => stated.code,
        }
    }

    /// Whether coordinates are longitude and latitude, in that order.
    #[inline]
    pub fn is_geographic(&self) -> bool {
        self.is_geographic
    }

    /// The equatorial radius in metres and the flattening of its ellipsoid, unless it states none or is WGS 84.
    pub fn ellipsoid(&self) -> Option<[f64; 2]> {
        let definition = self.stated()?.definition.as_ref()?;
        let (radius, inverse) = (definition.ellipsoid.1, definition.inverse_flattening);
        (radius > 0.0).then(|| [radius, if inverse == 0.0 { 0.0 } else { inverse.recip() }])
    }

    /// Whether it is any system but a plane with no name.
    pub fn is_stated(&self) -> bool {
        self.system != System::Unstated
    }

    /// Whether it has a definition, of its own or in the register. That covers 6,184 codes.
    pub fn is_known(&self) -> bool {
        self.stated().is_none_or(|stated| stated.definition.is_some())
    }

    /// Whether both are stated, and the same numbers would be different places in them.
    pub fn differs_from(&self, other: &Self) -> bool {
        if !self.is_stated() || !other.is_stated() || self.system == other.system {
            return false;
        }
        let horizontal = |crs: &Self| crs.definition().and_then(|it| it.horizontal).or(crs.code());
        match (horizontal(self).zip(horizontal(other)), self.definition().zip(other.definition())) {
            (Some((own, other)), _) if own == other => false,
            // The register gives one plane several codes, as for each order of its axes.
            (codes, Some((own, other))) => {
                let base = |code: u32| register::look_up(code).map(|listed| listed.base);
                let is_on_one_datum =
                    |(own, other)| base(own).is_some() && base(own) == base(other);
                own.differs_from(&other) || !codes.is_none_or(is_on_one_datum)
            }
            _ => true,
        }
    }

    /// Why its coordinates can be taken neither as a plane nor as degrees on the Earth, if so.
    pub fn objection(&self) -> Option<String> {
        match &self.stated()?.definition {
            None => Some("is not known, and the file does not define it".into()),
            Some(definition) => definition.objection(),
        }
    }

    /// Whether its definition is geographic, however it is taken.
    pub(crate) fn is_defined_as_geographic(&self) -> bool {
        self.definition().is_some_and(|definition| definition.space == Space::Geographic)
    }

    fn stated(&self) -> Option<&Stated> {
        if let System::Other(stated) = &self.system { Some(stated) } else { None }
    }

    fn definition(&self) -> Option<Definition> {
        match &self.system {
            System::Unstated => None,
            System::Wgs84 => register::look_up(WGS_84),
            System::Other(stated) => stated.definition.clone(),
        }
    }
}

impl fmt::Display for Crs {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.code(), self.definition(), self.name()) {
            (Some(code), Some(it), _) => {
                write!(formatter, "EPSG:{code} ({})", it.name.escape_debug())
            }
            (Some(code), None, _) => write!(formatter, "EPSG:{code}"),
            (None, Some(it), _) if it.parameters.is_empty() => write!(formatter, "{:?}", it.name),
            (None, Some(it), _) => {
                let values: Vec<f64> =
                    it.parameters.iter().take(9).map(|parameter| parameter.1).collect();
                write!(formatter, "{:?} ({} with {values:?})", it.name, it.method.escape_debug())
            }
            (None, None, Some(text)) => {
                write!(formatter, "{:?}", text.chars().take(60).collect::<String>())
            }
            (None, None, None) => formatter.write_str("a plane with no name"),
        }
    }
}

/// Whether two numbers can be a longitude and a latitude. Longitudes may run to 360.
#[inline]
pub fn is_degrees([longitude, latitude]: Xy) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}
