//! The common projections, which the EPSG register, GDAL and Esri each call by their own names.

use super::definition::Definition;
use super::parameter::Parameter::{self, *};
use super::parameter::squashed;

type Parameters = &'static [(Parameter, &'static str)];

#[derive(Debug)]
pub(super) struct Method {
    /// Variants of one projection share this, since programs turn one into another.
    pub(super) family: &'static str,
    pub(super) epsg_name: &'static str,
    /// GDAL's comes first.
    pub(super) wkt_names: &'static [&'static str],
    pub(super) parameters: Parameters,
}

const LATITUDE: (Parameter, &str) = (Latitude, "Latitude of natural origin");
const LONGITUDE: (Parameter, &str) = (Longitude, "Longitude of natural origin");
const PARALLEL: (Parameter, &str) = (FirstParallel, "Latitude of 1st standard parallel");
const EASTING: (Parameter, &str) = (Easting, "False easting");
const NORTHING: (Parameter, &str) = (Northing, "False northing");
const NATURAL: Parameters = &[LATITUDE, LONGITUDE, EASTING, NORTHING];
const SCALED: Parameters =
    &[LATITUDE, LONGITUDE, (Scale, "Scale factor at natural origin"), EASTING, NORTHING];
const WORLD: Parameters = &[LONGITUDE, EASTING, NORTHING];
const CYLINDER: Parameters = &[PARALLEL, LONGITUDE, EASTING, NORTHING];
const CONE: Parameters = &[
    (Latitude, "Latitude of false origin"),
    (Longitude, "Longitude of false origin"),
    PARALLEL,
    (SecondParallel, "Latitude of 2nd standard parallel"),
    (Easting, "Easting at false origin"),
    (Northing, "Northing at false origin"),
];
const POLAR: Parameters = &[
    (FirstParallel, "Latitude of standard parallel"),
    (Longitude, "Longitude of origin"),
    EASTING,
    NORTHING,
];

const KROVAK: Parameters = &[
    (Latitude, "Latitude of projection centre"),
    (Longitude, "Longitude of origin"),
    (Azimuth, "Co-latitude of cone axis"),
    (FirstParallel, "Latitude of pseudo standard parallel"),
    (Scale, "Scale factor on pseudo standard parallel"),
    EASTING,
    NORTHING,
];

macro_rules! oblique {
    ($easting:expr, $northing:expr) => {
        &[
            (Latitude, "Latitude of projection centre"),
            (Longitude, "Longitude of projection centre"),
            (Azimuth, "Azimuth at projection centre"),
            (Skew, "Angle from Rectified to Skew Grid"),
            (Scale, "Scale factor at projection centre"),
            $easting,
            $northing,
        ]
    };
}

const fn method(
    family: &'static str,
    epsg_name: &'static str,
    wkt_names: &'static [&'static str],
    parameters: Parameters,
) -> Method {
    Method { family, epsg_name, wkt_names, parameters }
}

/// Of those that share a name, the first whose parameters are all given is meant.
#[rustfmt::skip]
const METHODS: &[Method] = &[
    method("web", "Popular Visualisation Pseudo Mercator", &["Mercator_Auxiliary_Sphere"], NATURAL),
    method("transverse", "Transverse Mercator", &["Transverse_Mercator", "Gauss_Kruger", "Transverse_Mercator_Complex"], SCALED),
    method("south", "Transverse Mercator (South Orientated)", &["Transverse_Mercator_South_Orientated"], SCALED),
    method("conformal", "Lambert Conic Conformal (2SP)", &["Lambert_Conformal_Conic_2SP", "Lambert_Conformal_Conic"], CONE),
    method("conformal", "Lambert Conic Conformal (1SP)", &["Lambert_Conformal_Conic_1SP", "Lambert_Conformal_Conic"], SCALED),
    method("albers", "Albers Equal Area", &["Albers_Conic_Equal_Area", "Albers"], CONE),
    method("equal-area", "Lambert Azimuthal Equal Area", &["Lambert_Azimuthal_Equal_Area"], NATURAL),
    method("equidistant", "Azimuthal Equidistant", &["Azimuthal_Equidistant"], NATURAL),
    method("mercator", "Mercator (variant A)", &["Mercator_1SP"], SCALED),
    method("mercator", "Mercator (variant B)", &["Mercator_2SP", "Mercator"], CYLINDER),
    method("stereographic", "Oblique Stereographic", &["Oblique_Stereographic", "Double_Stereographic"], SCALED),
    method("polar", "Polar Stereographic (variant A)", &["Polar_Stereographic", "Stereographic"], SCALED),
    method("polar", "Polar Stereographic (variant B)", &["Polar_Stereographic", "Stereographic_North_Pole", "Stereographic_South_Pole"], POLAR),
    method("oblique", "Hotine Oblique Mercator (variant A)", &["Hotine_Oblique_Mercator", "Hotine_Oblique_Mercator_Azimuth_Natural_Origin", "Rectified_Skew_Orthomorphic_Natural_Origin"], oblique!(EASTING, NORTHING)),
    method("oblique", "Hotine Oblique Mercator (variant B)", &["Hotine_Oblique_Mercator_Azimuth_Center", "Rectified_Skew_Orthomorphic_Center"], oblique!((Easting, "Easting at projection centre"), (Northing, "Northing at projection centre"))),
    method("krovak", "Krovak (North Orientated)", &["Krovak"], KROVAK),
    method("krovak", "Krovak", &["Krovak"], KROVAK),
    method("cassini", "Cassini-Soldner", &["Cassini_Soldner", "Cassini"], NATURAL),
    method("polyconic", "American Polyconic", &["Polyconic"], NATURAL),
    method("new zealand", "New Zealand Map Grid", &["New_Zealand_Map_Grid"], NATURAL),
    method("plate", "Equidistant Cylindrical", &["Equirectangular", "Equidistant_Cylindrical", "Plate_Carree"], CYLINDER),
    method("cylinder", "Lambert Cylindrical Equal Area", &["Cylindrical_Equal_Area", "Behrmann"], CYLINDER),
    method("conformal", "Lambert Conic Conformal (2SP Belgium)", &["Lambert_Conformal_Conic_2SP_Belgium"], CONE),
    method("conic", "Equidistant Conic", &["Equidistant_Conic"], CONE),
    method("spherical stereographic", "Stereographic", &["Stereographic"], SCALED),
    method("orthographic", "Orthographic", &["Orthographic"], NATURAL),
    method("gnomonic", "Gnomonic", &["Gnomonic"], NATURAL),
    method("satellite", "Geostationary Satellite (Sweep Y)", &["Geostationary_Satellite"], &[LONGITUDE, (Height, "Satellite Height"), EASTING, NORTHING]),
    method("sinusoidal", "Sinusoidal", &["Sinusoidal"], WORLD),
    method("mollweide", "Mollweide", &["Mollweide"], WORLD),
    method("robinson", "Robinson", &["Robinson"], WORLD),
    method("equal earth", "Equal Earth", &["Equal_Earth"], WORLD),
    method("miller", "Miller Cylindrical", &["Miller_Cylindrical"], WORLD),
    method("eckert 4", "Eckert IV", &["Eckert_IV"], WORLD),
    method("eckert 6", "Eckert VI", &["Eckert_VI"], WORLD),
    method("grinten", "Van Der Grinten", &["VanDerGrinten", "Van_der_Grinten_I"], WORLD),
];

impl Method {
    pub(super) fn of(definition: &Definition) -> Option<&'static Self> {
        let (name, system) = (squashed(&definition.method), squashed(&definition.name));
        // The first version of WKT has no name for the projection of web maps.
        if name == "mercator1sp" && system.contains("pseudo") {
            return METHODS.first();
        }
        let is_named = |method: &&Self| {
            method.wkt_names.iter().chain([&method.epsg_name]).any(|own| squashed(own) == name)
        };
        let is_given = |method: &&Self| {
            let is_at_a_pole = definition.value(Latitude).is_some_and(|at| at.abs() == 90.0);
            method.parameters.iter().all(|&(parameter, _)| definition.value(parameter).is_some())
                && (method.family != "polar" || is_at_a_pole)
                && (method.family != "krovak"
                    || definition.axes.iter().all(|[_, way]| way != "south"))
        };
        let named = METHODS.iter().filter(is_named);
        named.clone().find(is_given).or_else(|| named.clone().next_back())
    }

    /// What a parameter is for, what the register calls it, and its value.
    pub(super) fn values(
        &self,
        definition: &Definition,
    ) -> impl Iterator<Item = (Parameter, &'static str, f64)> {
        self.parameters.iter().map(move |&(parameter, name)| {
            let stand_in = match parameter {
                Scale => Some(1.0),
                FirstParallel if definition.method == "Behrmann" => Some(30.0),
                Skew => definition.value(Azimuth),
                FirstParallel => definition.value(Latitude),
                _ => None,
            };
            (parameter, name, definition.value(parameter).or(stand_in).unwrap_or(0.0))
        })
    }

    /// A parameter that has an effect, and no place in this method.
    pub(super) fn left_out<'a>(&self, definition: &'a Definition) -> Option<&'a str> {
        let is_kept = |name: &str, value: f64| match Parameter::named(name) {
            Some(parameter) if self.parameters.iter().any(|own| own.0 == parameter) => true,
            // Esri's way to give the directions of the axes.
            Some(Skew) | None if self.family == "krovak" => true,
            Some(Scale) => value == 1.0,
            Some(Latitude | FirstParallel) => {
                value == 0.0
                    || self.values(definition).any(|(own, _, kept)| {
                        matches!(own, Latitude | FirstParallel) && kept == value
                    })
            }
            _ => value == 0.0,
        };
        definition.parameters.iter().find(|(name, value)| !is_kept(name, *value)).map(|it| &*it.0)
    }

    /// Whether the first version of WKT speaks of its centre, and not of its origin.
    pub(super) fn is_central(&self) -> bool {
        [
            "albers",
            "conic",
            "equal-area",
            "equidistant",
            "krovak",
            "miller",
            "oblique",
            "robinson",
            "sinusoidal",
        ]
        .contains(&self.family)
    }
}
