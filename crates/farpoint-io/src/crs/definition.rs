//! The horizontal part of a coordinate system, whichever language it was written in.

use super::method::{Method, Parameter};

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

    /// Whether something that both state is different. Programs spell names as they please, so of a
    /// datum only the ellipsoid counts.
    pub(super) fn differs_from(&self, other: &Self) -> bool {
        let sizes = |it: &Self| {
            let unit = if it.space == Space::Geographic { &it.angle_unit } else { &it.length_unit };
            [it.ellipsoid.1, it.inverse_flattening, it.meridian.1, unit.1]
        };
        let family = |it: &Self| Method::of(it).map(|method| method.family);
        self.space != other.space
            || sizes(self).into_iter().zip(sizes(other)).any(|(own, other)| is_apart(own, other))
            || family(self).zip(family(other)).is_some_and(|(own, other)| own != other)
            || Parameter::ALL.into_iter().any(|parameter| {
                let values = self.comparable(parameter).zip(other.comparable(parameter));
                values.is_some_and(|(own, other)| is_apart(own, other))
            })
    }

    pub(super) fn value(&self, wanted: Parameter) -> Option<f64> {
        let mut parameters = self.parameters.iter();
        parameters.find(|(name, _)| Parameter::named(name) == Some(wanted)).map(|found| found.1)
    }

    /// Two standard parallels may come in either order, and a direction may be counted either way.
    fn comparable(&self, parameter: Parameter) -> Option<f64> {
        let both = self.value(Parameter::FirstParallel).zip(self.value(Parameter::SecondParallel));
        match (parameter, both) {
            (Parameter::FirstParallel, Some((first, second))) => Some(first.min(second)),
            (Parameter::SecondParallel, Some((first, second))) => Some(first.max(second)),
            (Parameter::Azimuth | Parameter::Skew, _) => {
                self.value(parameter).map(|it| it.rem_euclid(360.0))
            }
            _ => self.value(parameter),
        }
    }
}

/// Definitions print their numbers to different lengths, of nine digits or more.
fn is_apart(own: f64, other: f64) -> bool {
    (own - other).abs() > 2e-8 * own.abs().max(other.abs())
}

/// A name in small letters, with nothing between its words.
pub(super) fn squashed(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
