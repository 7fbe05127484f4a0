//! The reference circles of a profile.

use farpoint::io::Xy;
use farpoint::{
    AngleUnit, Answer, Measure, Method, Orientation, Roundness, RoundnessOptions, Shape,
};
use pyo3::prelude::*;

use crate::reply::Reply;
use crate::source::{Source, one_of};
use crate::table::{List, Table};
use crate::work;

const METHODS: [(&str, Method); 4] = [
    ("minimum_zone", Method::MinimumZone),
    ("least_squares", Method::LeastSquares),
    ("minimum_circumscribed", Method::MinimumCircumscribed),
    ("maximum_inscribed", Method::MaximumInscribed),
];
const ANGLES: [(&str, AngleUnit); 3] =
    [("degrees", AngleUnit::Degrees), ("radians", AngleUnit::Radians), ("gon", AngleUnit::Gon)];
const PLANES: [(&str, Orientation); 4] = [
    ("xy", Orientation::Xy),
    ("xz", Orientation::Xz),
    ("yz", Orientation::Yz),
    ("fit", Orientation::Fit),
];

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    method: Option<String>,
    polar: bool,
    nominal: Option<f64>,
    angles: Option<String>,
    filter: Option<f64>,
    plane: Option<String>,
}

#[derive(IntoPyObject)]
pub(crate) struct Report {
    /// Those that were found, in the order of the shapes.
    fits: Vec<Fit>,
    /// Why each of the others was not.
    missing: Vec<(&'static str, String)>,
    /// The points that were measured, unless they are those that were given.
    profile: Option<Table<f64, 2>>,
    plane: Option<[[f64; 3]; 2]>,
}

#[derive(IntoPyObject)]
struct Fit {
    method: &'static str,
    width: f64,
    sites: List<i64>,
    center: Option<Xy>,
    center_3d: Option<[f64; 3]>,
    /// That of the reference, the inner and the outer circle.
    radii: Option<[f64; 3]>,
    direction: Option<Xy>,
    /// RONp, RONv and RONq.
    departures: Option<[f64; 3]>,
}

#[pyfunction]
pub(crate) fn roundness(
    py: Python<'_>,
    profile: Source<'_>,
    settings: Settings,
    draw: bool,
) -> PyResult<Reply<Report>> {
    let profile = profile.given()?;
    work::run(py, || {
        let Settings { method, polar, nominal, angles, filter, plane } = settings;
        let options =
            RoundnessOptions::default().with_polar(polar).with_nominal(nominal).with_filter(filter);
        let options = options.with_method(one_of("method", method.as_deref(), &METHODS)?);
        let options = options.with_angles(one_of("angles", angles.as_deref(), &ANGLES)?);
        let options = options.with_plane(one_of("plane", plane.as_deref(), &PLANES)?);
        let profile = profile.held()?;
        let answer = farpoint::roundness_with(
            profile.input(),
            &options.with_shapes(farpoint::Shapes::Vertices),
        )?;

        let is_moved = polar || filter.is_some() || answer.plane().is_some();
        let mut report = Report {
            fits: Vec::new(),
            missing: Vec::new(),
            profile: (is_moved && answer.sites().projection().is_none())
                .then(|| Table(answer.profile().into())),
            plane: answer.plane().map(|plane| [plane.origin, plane.normal]),
        };
        for (method, measure) in answer.measures() {
            let name = METHODS.iter().find(|known| known.1 == *method).map_or("", |known| known.0);
            match measure {
                Ok(measure) => report.fits.push(fit(name, measure, &answer)),
                Err(why) => report.missing.push((name, why.to_string())),
            }
        }
        Reply::new(&answer, report, draw)
    })
}

fn fit(method: &'static str, measure: &Measure, answer: &Roundness<'_>) -> Fit {
    let (radii, direction) = match measure.shape {
        Shape::Annulus { inner_radius, outer_radius, .. } => {
            (measure.circle.map(|circle| [circle.radius, inner_radius, outer_radius]), None)
        }
        Shape::Strip { direction } => (None, Some(direction)),
    };
    let center = measure.circle.map(|circle| circle.center);
    Fit {
        method,
        width: measure.width,
        sites: List::of_sites(measure.sites.iter().copied()),
        center: center.map(|center| answer.sites().place(center)),
        center_3d: answer.plane().zip(center).map(|(plane, center)| plane.lift(center)),
        radii,
        direction,
        departures: measure.departures.map(|it| [it.peak, it.valley, it.root_mean_square]),
    }
}
