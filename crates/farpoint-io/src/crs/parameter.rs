//! The numbers of a projection, under whichever name they come.

use Parameter::*;

/// What a number of a projection is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Parameter {
    Latitude,
    Longitude,
    FirstParallel,
    SecondParallel,
    Azimuth,
    Skew,
    Scale,
    Easting,
    Northing,
    Height,
}

impl Parameter {
    pub(super) const ALL: [Self; 10] = [
        Latitude,
        Longitude,
        FirstParallel,
        SecondParallel,
        Azimuth,
        Skew,
        Scale,
        Easting,
        Northing,
        Height,
    ];

    pub(super) fn named(name: &str) -> Option<Self> {
        const SIGNS: [(&str, Parameter); 14] = [
            ("scalefactor", Scale),
            ("easting", Easting),
            ("northing", Northing),
            ("azimuth", Azimuth),
            ("coneaxis", Azimuth),
            ("rectified", Skew),
            ("planerotation", Skew),
            ("height", Height),
            ("parallel2", SecondParallel),
            ("2nd", SecondParallel),
            ("parallel", FirstParallel),
            ("latitude", Latitude),
            ("longitude", Longitude),
            ("meridian", Longitude),
        ];
        let name = squashed(name);
        SIGNS.iter().find(|(sign, _)| name.contains(sign)).map(|&(_, parameter)| parameter)
    }

    /// What the first version of WKT calls it, in a method that `is_central` or not.
    pub(super) fn wkt_name(self, is_central: bool) -> &'static str {
        match self {
            Latitude if is_central => "latitude_of_center",
            Longitude if is_central => "longitude_of_center",
            Latitude => "latitude_of_origin",
            Longitude => "central_meridian",
            FirstParallel => "standard_parallel_1",
            SecondParallel => "standard_parallel_2",
            Azimuth => "azimuth",
            Skew => "rectified_grid_angle",
            Scale => "scale_factor",
            Easting => "false_easting",
            Northing => "false_northing",
            Height => "satellite_height",
        }
    }
}

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Angle,
    Length,
    Ratio,
}

impl Quantity {
    pub(super) fn of(parameter: &str) -> Self {
        match Parameter::named(parameter) {
            Some(Easting | Northing | Height) => Self::Length,
            None if squashed(parameter).contains("rotation") => Self::Angle,
            Some(Scale) | None => Self::Ratio,
            Some(_) => Self::Angle,
        }
    }
}

/// A name in small letters, with nothing between its words.
pub(super) fn squashed(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
