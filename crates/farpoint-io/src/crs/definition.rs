//! The horizontal part of a coordinate system, whichever language it was written in.

use super::parameter::Parameter;
use super::shift::Shift;

pub(super) const DEGREE: f64 = std::f64::consts::PI / 180.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Space {
    Geographic,
    Projected,
    Geocentric,
    /// A plane that is tied to no place on the Earth.
    #[default]
    Local,
}

/// Something with a name and a size.
pub(super) type Named = (String, f64);

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Definition {
    pub(super) space: Space,
    pub(super) name: String,
    /// The EPSG code of the whole system, or else of its horizontal part.
    pub(super) code: Option<u32>,
    /// That of the horizontal part.
    pub(super) horizontal: Option<u32>,
    pub(super) is_compound: bool,
    /// The geographic system that a projection starts from.
    pub(super) base: String,
    pub(super) datum: String,
    /// Its EPSG code. Other programs find the way to WGS 84 by this, or else by its exact name.
    pub(super) datum_code: Option<u32>,
    pub(super) shift: Option<Shift>,
    /// Whether a string for PROJ overrules the rest.
    pub(super) is_extended: bool,
    /// Its semi-major axis in metres.
    pub(super) ellipsoid: Named,
    /// Zero for a sphere.
    pub(super) inverse_flattening: f64,
    /// In degrees from Greenwich.
    pub(super) meridian: Named,
    /// In radians.
    pub(super) angle_unit: Named,
    /// In metres.
    pub(super) length_unit: Named,
    pub(super) method: String,
    /// In degrees and metres.
    pub(super) parameters: Vec<Named>,
    /// The name and the direction of each axis, if they are given.
    pub(super) axes: Vec<[String; 2]>,
}

impl Definition {
    /// Whether it is one of the stand-ins that programs write for no system.
    pub(super) fn says_nothing(&self) -> bool {
        let name = self.name.to_lowercase();
        self.space == Space::Local
            && ["planar", "undefined", "unknown"].iter().any(|word| name.starts_with(word))
    }

    pub(super) fn objection(&self) -> Option<String> {
        let ((unit, radians), (_, radius)) = (&self.angle_unit, &self.ellipsoid);
        match self.space {
            Space::Geocentric => Some("has its axes through the centre of the Earth".into()),
            Space::Geographic if is_apart(*radians, DEGREE) => {
                Some(format!("measures angles in the unit {unit:?}, not in degrees"))
            }
            Space::Geographic if !(6.3e6..6.4e6).contains(radius) => {
                Some("is not on the Earth".into())
            }
            _ => None,
        }
    }

    pub(super) fn value(&self, wanted: Parameter) -> Option<f64> {
        let mut parameters = self.parameters.iter();
        parameters.find(|(name, _)| Parameter::named(name) == Some(wanted)).map(|found| found.1)
    }
}

/// Definitions print their numbers to different lengths, of nine digits or more.
pub(super) fn is_apart(own: f64, other: f64) -> bool {
    (own - other).abs() > 2e-8 * own.abs().max(other.abs())
}
