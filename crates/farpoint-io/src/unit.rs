//! The units that the header of a table can name.

use std::fmt;

/// A unit of length or of angle. It shows as its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is its name")]
pub enum Unit {
    Nanometre,
    Micrometre,
    Millimetre,
    Centimetre,
    Metre,
    Kilometre,
    Microinch,
    /// A thousandth of an inch.
    Mil,
    Inch,
    Foot,
    Degree,
    Radian,
    Milliradian,
    /// 400 to a turn.
    Gon,
    /// The gon in English and French, but the degree in German. So it has no size.
    Grad,
    Turn,
}

/// The first of each is its symbol.
const SPELLINGS: [(Unit, &[&str]); 16] = [
    (Unit::Nanometre, &["nm", "nanometre", "nanometer"]),
    (
        Unit::Micrometre,
        &["µm", "μm", "um", "mum", "micron", "micrometre", "micrometer", "mikrometer"],
    ),
    (Unit::Millimetre, &["mm", "millimetre", "millimeter"]),
    (Unit::Centimetre, &["cm", "centimetre", "centimeter"]),
    (Unit::Metre, &["m", "metre", "meter"]),
    (Unit::Kilometre, &["km", "kilometre", "kilometer"]),
    (Unit::Microinch, &["µin", "μin", "uin", "microinch", "microinches"]),
    (Unit::Mil, &["mil", "thou"]),
    (Unit::Inch, &["in", "inch", "inches"]),
    (Unit::Foot, &["ft", "foot", "feet"]),
    (Unit::Degree, &["deg", "°", "º", "degree", "dd"]),
    (Unit::Radian, &["rad", "radian"]),
    (Unit::Milliradian, &["mrad"]),
    (Unit::Gon, &["gon", "gradian", "neugrad"]),
    (Unit::Grad, &["grad"]),
    (Unit::Turn, &["turn", "rev", "revolution"]),
];

impl Unit {
    /// The unit with this symbol or name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_lowercase();
        let singular = name.strip_suffix('s').filter(|rest| rest.len() > 2).unwrap_or(&name);
        let is_named = |names: &[&str]| names.contains(&&*name) || names.contains(&singular);
        SPELLINGS.iter().find(|(_, names)| is_named(names)).map(|&(unit, _)| unit)
    }

    /// How many nanometres it is, if it is a length.
    pub fn nanometres(self) -> Option<f64> {
        Some(match self {
            Self::Nanometre => 1.0,
            Self::Micrometre => 1e3,
            Self::Millimetre => 1e6,
            Self::Centimetre => 1e7,
            Self::Metre => 1e9,
            Self::Kilometre => 1e12,
            Self::Microinch => 25.4,
            Self::Mil => 25.4e3,
            Self::Inch => 25.4e6,
            Self::Foot => 304.8e6,
            _ => return None,
        })
    }

    /// How many of it make a turn, if it is an angle.
    pub fn turn(self) -> Option<f64> {
        match self {
            Self::Degree => Some(360.0),
            Self::Radian => Some(std::f64::consts::TAU),
            Self::Milliradian => Some(1e3 * std::f64::consts::TAU),
            Self::Gon => Some(400.0),
            Self::Turn => Some(1.0),
            _ => None,
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelled = SPELLINGS.iter().find(|(unit, _)| unit == self);
        spelled.iter().try_for_each(|(_, names)| formatter.write_str(names[0]))
    }
}
