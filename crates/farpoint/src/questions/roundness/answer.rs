//! The question, and its answer.

use std::fmt;

use farpoint_io::{Features, FieldType, GeometryType, Result, Unit, Value, Xy};
use predicates::{AsPoint, Circle, Point, Rect};
use roundness::{Departures, Orientation, Plane, ReferenceError};
use segment_hull::Metric;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::chart;
use super::measure::{Measure, Method};
use super::options::RoundnessOptions;
use super::profile::{center_projection, flatten, length_unit, prepared, strip};
use crate::answer::{Answer, Row, Shape, end_object, features, table, write_summary};
use crate::options::{Options, Shapes};
use crate::picture::Picture;
use crate::sites::{Duplicates, Input, Sites};
use crate::surface::Fit;
use crate::text::rounded;
use crate::view::{View, including_circle};

/// Roundness to ISO 12181: the four reference circles, each with its peak-to-valley width. A round
/// profile takes O(n log n).
///
/// ```
/// use farpoint::{Method, roundness};
///
/// let part = roundness(&[[5, 0], [0, 4], [-5, 0], [0, -4]])?;
/// assert_eq!(part.measure(Method::MinimumZone).unwrap().width, 1.0);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`](crate::voronoi()), and if a circle is beyond the range of doubles.
#[doc(alias("circularity", "minimum zone", "out-of-roundness"))]
pub fn roundness<'a>(profile: impl Into<Input<'a>>) -> Result<Roundness<'a>> {
    roundness_with(profile, &RoundnessOptions::default())
}

/// Like [`roundness()`], of a polar trace, through a filter, or by one method.
///
/// # Errors
///
/// Those of [`roundness()`] and of [`RoundnessOptions::check`]; if the profile cannot be prepared; or if
/// the one method that is asked for finds no circle.
pub fn roundness_with<'a>(
    profile: impl Into<Input<'a>>,
    options: &RoundnessOptions,
) -> Result<Roundness<'a>> {
    Roundness::new(profile.into(), options)
}

/// The roundness of a profile. Its features and its table are its references, and its picture is a polar chart.
#[derive(Debug)]
pub struct Roundness<'a> {
    sites: Sites<'a>,
    options: Options,
    prepared: Option<Vec<Xy>>,
    filter: Option<f64>,
    plane: Option<Plane>,
    unit: Option<Unit>,
    measures: Vec<(Method, Result<Measure, ReferenceError>)>,
}

impl<'a> Roundness<'a> {
    fn new(input: Input<'a>, options: &RoundnessOptions) -> Result<Self> {
        options.check()?;
        let mut sites = Sites::new(input, &options.common, Shapes::Vertices)?;
        center_projection(&mut sites, options)?;
        let plane = flatten(&mut sites, options)?;
        let (prepared, mut measures) = if options.constant_space {
            let zone = Measure::in_constant_space(sites.point_set()?, &options.common);
            (None, vec![(Method::MinimumZone, Ok(zone))])
        } else {
            let prepared = prepared(&mut sites, options)?;
            let profile = prepared.as_deref().unwrap_or(sites.points()?);
            let methods = options.method.as_ref().map_or(Method::ALL, std::slice::from_ref);
            let measures =
                methods.iter().map(|&method| (method, Measure::new(method, profile))).collect();
            (prepared, measures)
        };
        let found = measures.iter_mut().flat_map(|(_, measure)| measure);
        found.for_each(|measure: &mut Measure| {
            measure.sites = sites.numbers(measure.sites.iter().copied())
        });
        // Among four, one that does not exist is part of the answer. Alone, it is no answer.
        if let [(_, Err(error))] | [(_, Err(error @ ReferenceError::Input(_))), ..] = measures[..] {
            return Err(sites.error(error));
        }
        sites.expect_finite(
            measures.iter().flat_map(|(_, measure)| measure).all(Measure::is_finite),
        )?;
        Ok(Self {
            plane,
            unit: length_unit(&sites, options),
            sites,
            options: options.common.clone(),
            prepared,
            filter: options.filter,
            measures,
        })
    }

    /// What a method found. `None` if it was not asked for, or the profile has no such circle.
    pub fn measure(&self, method: Method) -> Option<&Measure> {
        self.found().find(|found| found.0 == method).map(|found| found.1)
    }

    /// Each method that was asked for, with what it found or why it found nothing.
    pub fn measures(&self) -> &[(Method, Result<Measure, ReferenceError>)] {
        &self.measures
    }

    /// The points that were measured: the sites, out of polar form and through the filter.
    pub fn profile(&self) -> &[Xy] {
        self.prepared.as_deref().or_else(|| self.sites.points().ok()).unwrap_or_default()
    }

    /// The plane in which a profile with three coordinates was judged. The [profile](Self::profile) and
    /// the centres are in its coordinates.
    pub fn plane(&self) -> Option<&Plane> {
        self.plane.as_ref()
    }

    /// The unit of all lengths, if the input names it.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    /// What the summary says of a plane that is not that of x and y.
    fn plane_text(&self) -> Option<String> {
        let triple = |numbers: [f64; 3]| format!("({})", numbers.map(rounded).join(", "));
        let plane = self.plane.filter(|plane| plane.orientation != Orientation::Xy)?;
        let name = match plane.orientation {
            Orientation::Xz => "the plane of x and z".into(),
            Orientation::Yz => "the plane of y and z".into(),
            _ => format!("the least-squares plane, whose normal is {}", triple(plane.normal)),
        };
        let center = self
            .found()
            .find_map(|(method, measure)| Some((method.title(), measure.circle?.center)));
        let center = center.map(|(method, center)| {
            format!("; the {method} centre is at {}", triple(plane.lift(center)))
        });
        Some(format!(
            "Judged in {name}, through {}{}",
            triple(plane.origin),
            center.unwrap_or_default()
        ))
    }

    fn found(&self) -> impl Iterator<Item = (Method, &Measure)> {
        self.measures.iter().filter_map(|(method, measure)| Some((*method, measure.as_ref().ok()?)))
    }

    fn filter_text(&self) -> String {
        self.filter.map_or_else(
            || "unfiltered".into(),
            |cut_off| format!("Gaussian filter at {cut_off} UPR"),
        )
    }

    fn duplicates(&self) -> Duplicates<'_> {
        let touched = self.found().flat_map(|(_, measure)| measure.touched(&self.sites));
        Duplicates::of(&self.sites, &Vec::from_iter(touched))
    }

    /// The corners of the minimum zone, if it is a strip.
    fn strip(&self) -> Option<Vec<Point>> {
        Some(strip(self.profile(), self.found().find_map(|(_, measure)| measure.direction())?))
    }

    /// A square round the profile, which for a polar trace is not the box of the sites.
    fn view(&self) -> Result<View<'_>> {
        self.sites
            .expect_finite_shapes(self.strip().iter().flatten().all(|corner| corner.is_finite()))?;
        let bounds = Rect::around(self.profile().iter().map(|point| point.to_point()));
        let bounds = bounds.unwrap_or_else(|| self.sites.bounds());
        let (center, [width, height]) = (bounds.center(), bounds.half_size());
        let extent = including_circle(bounds, Circle { center, radius: width.max(height) });
        Ok(View::new(&self.sites, &self.options, extent))
    }
}

impl Answer for Roundness<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let (view, strip) = (self.view()?, self.strip());
        let all: Vec<_> =
            self.found().map(|(_, measure)| measure.keys(&self.sites, self.plane())).collect();
        let is_used = |&(place, _): &(usize, _)| {
            place < Measure::ALWAYS || all.iter().any(|keys| keys[place].2 != Value::Null)
        };
        let used = all.iter().take(1).flatten().enumerate().filter(is_used);
        let (places, mut fields): (Vec<_>, Vec<_>) =
            used.map(|(place, key)| (place, (key.0, key.1))).unzip();
        fields.push(("method", FieldType::Text));
        Ok(features(&self.sites, &fields, move |sink| {
            self.found().zip(&all).try_for_each(|((method, measure), keys)| {
                let fit = match method {
                    Method::MinimumCircumscribed => Fit::Around,
                    Method::MaximumInscribed => Fit::Within,
                    Method::MinimumZone | Method::LeastSquares => Fit::Near,
                };
                let geometry = match measure.circle {
                    Some(circle) => view.circle(circle, Metric::L2, fit),
                    None => view.ring(strip.as_deref().unwrap_or_default()),
                };
                let values =
                    places.iter().map(|&place| keys[place].2.clone()).chain([method.key().into()]);
                sink(Shape(geometry, &measure.touched(&self.sites), values.collect()))
            })
        }))
    }

    fn table(&self) -> Result<Features<'_>> {
        let mut fields = vec![
            ("method", FieldType::Text),
            ("radius", FieldType::Real),
            ("width", FieldType::Real),
            ("sites", FieldType::IntegerList),
            ("ronp", FieldType::Real),
            ("ronv", FieldType::Real),
            ("ronq", FieldType::Real),
        ];
        // In any other plane, the columns x and y are not those of the input.
        let plane = self.plane.filter(|plane| plane.orientation != Orientation::Xy);
        let in_space = ["center_x", "center_y", "center_z"].map(|name| (name, FieldType::Real));
        fields.extend(plane.iter().flat_map(|_| in_space));
        fields.extend(self.unit.map(|_| ("unit", FieldType::Text)));
        Ok(table(&self.sites, (GeometryType::Point, 1), &fields, move |sink| {
            self.found().try_for_each(
                |(method, Measure { width, circle, sites, departures, .. })| {
                    let (center, radius) =
                        circle.map(|circle| (circle.center, circle.radius)).unzip();
                    let mut values = vec![
                        method.key().into(),
                        radius.into(),
                        (*width).into(),
                        sites.iter().copied().collect(),
                        departures.map(|it| it.peak).into(),
                        departures.map(|it| it.valley).into(),
                        departures.map(|it| it.root_mean_square).into(),
                    ];
                    let lifted = plane.map(|plane| center.map(|center| plane.lift(center)));
                    values.extend(
                        lifted
                            .iter()
                            .flat_map(|at| [0, 1, 2].map(|axis| at.map(|at| at[axis]).into())),
                    );
                    values.extend(self.unit.map(|unit| unit.to_string().into()));
                    sink(Row(center.as_slice(), values))
                },
            )
        }))
    }

    fn picture(&self) -> Result<Picture> {
        Ok(chart::draw(
            self.profile(),
            &Vec::from_iter(self.found()),
            &self.filter_text(),
            self.view()?,
        ))
    }
}

impl fmt::Display for Roundness<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.unit.map(|unit| format!(", in {unit}")).unwrap_or_default();
        let mut lines =
            vec![format!("Roundness of {}, {}{unit}", self.sites.counted(), self.filter_text())];
        lines.extend(self.measures.iter().map(|(method, measure)| match measure {
            Ok(measure) => format!("  {:22} {}", method.title(), measure.describe(&self.sites)),
            Err(reason) => format!("  {:22} none: {reason}", method.title()),
        }));
        lines.extend(self.found().find_map(|(_, measure)| measure.departures).map(|departures| {
            let Departures { peak, valley, root_mean_square, .. } = departures;
            let [peak, valley, mean] =
                [peak, valley, root_mean_square].map(|it| self.sites.length_text(it));
            format!("About the least-squares circle: RONp {peak}, RONv {valley}, RONq {mean}")
        }));
        lines.extend(self.plane_text());
        lines.extend(self.duplicates().line());
        write_summary(formatter, &self.sites, lines)
    }
}

impl Serialize for Roundness<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let keys = |measure: &Measure| {
            let keys = measure.keys(&self.sites, self.plane()).into_iter().enumerate();
            let keys = keys.filter(|(place, key)| *place < Measure::ALWAYS || key.2 != Value::Null);
            let sites = ("sites".into(), measure.sites.iter().copied().collect());
            Value::Object(
                keys.map(|(_, (name, _, value))| (name.into(), value)).chain([sites]).collect(),
            )
        };
        let (mut object, mut missing) = (serializer.serialize_map(None)?, Vec::new());
        for (method, measure) in &self.measures {
            missing.extend(
                measure.as_ref().err().map(|reason| (method.key(), reason.to_string().into())),
            );
            object.serialize_entry(&method.key(), &measure.as_ref().ok().map(keys))?;
        }
        object.serialize_entry("missing", &Value::Object(missing))?;
        object.serialize_entry("filter", &self.filter)?;
        if let Some(Plane { origin, normal, axes, .. }) = self.plane {
            let keys =
                [("origin", Value::from(origin)), ("normal", normal.into()), ("axes", axes.into())];
            object.serialize_entry(
                "plane",
                &Value::Object(keys.map(|(name, value)| (name.into(), value)).into()),
            )?;
        }
        if let Some(unit) = self.unit {
            object.serialize_entry("unit", &unit.to_string())?;
        }
        object.serialize_entry("duplicates", &self.duplicates())?;
        end_object(object, &self.sites)
    }
}
