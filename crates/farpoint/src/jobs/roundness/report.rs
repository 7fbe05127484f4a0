use std::io::{self, Write};

use predicates::{AsPoint, Circle, Rect};
use roundness::{Reference, ReferenceError, Shape as ZoneShape, Zone};
use segment_hull::Metric;
use serde_json::{Map, Value, json};

use super::{Method, chart};
use crate::Xy;
use crate::jobs::circles::{including_circle, is_finite};
use crate::jobs::duplicates::Duplicates;
use crate::output::{Features, Fit, JsonObject, Out, Picture, Report, Shape, Table, View, rounded};

/// What any of the four methods finds.
pub(super) struct Measure {
    /// The band that holds the profile.
    pub(super) shape: ZoneShape,
    /// The radius of the reference circle. That of the minimum zone is midway between its two.
    pub(super) radius: Option<f64>,
    pub(super) width: f64,
    pub(super) sites: Vec<usize>,
}

impl From<Zone> for Measure {
    fn from(zone: Zone) -> Self {
        let mut sites = [zone.inner_sites, zone.outer_sites].concat();
        sites.sort_unstable();
        sites.dedup();
        Self::of_zone(zone.shape, zone.width, sites)
    }
}

impl From<fvd_constspace::Zone<'_, Xy>> for Measure {
    fn from(zone: fvd_constspace::Zone<'_, Xy>) -> Self {
        Self::of_zone(zone.shape, zone.width, zone.sites().collect())
    }
}

impl From<Reference> for Measure {
    fn from(Reference { circle, inner_radius, outer_radius, width, sites, .. }: Reference) -> Self {
        let shape = ZoneShape::Annulus { center: circle.center, inner_radius, outer_radius };
        Self { shape, radius: Some(circle.radius), width, sites }
    }
}

impl Measure {
    fn of_zone(shape: ZoneShape, width: f64, sites: Vec<usize>) -> Self {
        let radius = match shape {
            ZoneShape::Annulus { inner_radius, outer_radius, .. } => {
                Some(inner_radius.midpoint(outer_radius))
            }
            ZoneShape::Strip { .. } => None,
        };
        Self { shape, radius, width, sites }
    }

    pub(super) fn circle(&self) -> Option<Circle> {
        match self.shape {
            ZoneShape::Annulus { center, .. } => Some(Circle { center, radius: self.radius? }),
            ZoneShape::Strip { .. } => None,
        }
    }

    fn keys(&self, view: &View<'_>) -> Map<String, Value> {
        let center = json!(self.circle().map(|circle| view.place(circle.center)));
        let mut keys =
            vec![("center", center), ("radius", json!(self.radius)), ("width", json!(self.width))];
        match self.shape {
            ZoneShape::Annulus { inner_radius, outer_radius, .. } => {
                keys.extend([
                    ("inner_radius", json!(inner_radius)),
                    ("outer_radius", json!(outer_radius)),
                ]);
            }
            ZoneShape::Strip { direction } => {
                keys.extend([
                    ("inner_radius", Value::Null),
                    ("outer_radius", Value::Null),
                    ("direction", json!(direction)),
                ]);
            }
        }
        keys.into_iter().map(|(key, value)| (key.into(), value)).collect()
    }
}

impl Method {
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::MinimumZone => "minimum zone",
            Self::LeastSquares => "least squares",
            Self::MinimumCircumscribed => "minimum circumscribed",
            Self::MaximumInscribed => "maximum inscribed",
        }
    }

    fn key(self) -> String {
        self.title().replace(' ', "_")
    }
}

pub(super) struct Roundness<'a> {
    pub(super) profile: &'a [Xy],
    pub(super) measures: Vec<(Method, Result<Measure, ReferenceError>)>,
    pub(super) filter: Option<f64>,
}

impl Roundness<'_> {
    pub(super) fn found(&self) -> impl Iterator<Item = (Method, &Measure)> {
        self.measures.iter().filter_map(|(method, measure)| Some((*method, measure.as_ref().ok()?)))
    }

    pub(super) fn filter_text(&self) -> String {
        self.filter.map_or_else(
            || "unfiltered".into(),
            |cut_off| format!("Gaussian filter at {cut_off} UPR"),
        )
    }

    fn duplicates(&self, view: &View<'_>) -> Duplicates {
        Duplicates::of(view, self.found().flat_map(|(_, measure)| measure.sites.iter().copied()))
    }
}

impl Report for Roundness<'_> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        writeln!(out, "Roundness of {}, {}", view.input.counted(), self.filter_text())?;
        for (method, measure) in &self.measures {
            let result = match measure {
                Err(reason) => format!("none: {reason}"),
                Ok(Measure { shape, radius, width, .. }) => match *shape {
                    ZoneShape::Annulus { center, .. } => {
                        let radius =
                            radius.map(|radius| view.length_text(radius)).unwrap_or_default();
                        format!(
                            "width {:15} radius {radius:13} centre {}",
                            view.length_text(*width),
                            view.place_text(center)
                        )
                    }
                    ZoneShape::Strip { direction: [x, y] } => {
                        format!(
                            "width {:15} a straight strip along ({}, {})",
                            view.length_text(*width),
                            rounded(x),
                            rounded(y)
                        )
                    }
                },
            };
            writeln!(out, "  {:22} {result}", method.title())?;
        }
        self.duplicates(view).text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let mut missing = Map::new();
        for (method, measure) in &self.measures {
            let keys = measure.as_ref().map(|measure| {
                let mut keys = measure.keys(view);
                keys.insert("sites".into(), json!(measure.sites));
                keys
            });
            missing.extend(
                keys.as_ref().err().map(|reason| (method.key(), json!(reason.to_string()))),
            );
            object.entry(&method.key(), keys.ok())?;
        }
        object.entry("missing", missing)?;
        object.entry("filter", self.filter)?;
        self.duplicates(view).json(view, object)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        for (method, measure) in self.found() {
            let mut keys = measure.keys(view);
            keys.insert("method".into(), json!(method.key()));
            let sites = measure.sites.iter().copied();
            match measure.shape {
                ZoneShape::Strip { direction } => {
                    features.add(
                        Shape::Polygon(&chart::strip(self.profile, direction)),
                        sites,
                        &keys,
                    )?;
                }
                ZoneShape::Annulus { center, .. } => {
                    let fit = match method {
                        Method::MinimumCircumscribed => Fit::Around,
                        Method::MaximumInscribed => Fit::Within,
                        Method::MinimumZone | Method::LeastSquares => Fit::Near,
                    };
                    let circle = Circle { center, radius: measure.radius.unwrap_or(0.0) };
                    features.add_circle((circle, Metric::L2, fit), sites, &keys)?;
                }
            }
        }
        Ok(())
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        table.row(("method", view.axes(), "radius", "width", "sites"))?;
        self.found().try_for_each(|(method, measure)| {
            let center =
                measure.circle().map_or([None; 2], |circle| view.place(circle.center).map(Some));
            table.row((
                method.key(),
                center,
                measure.radius,
                measure.width,
                Table::sites(&measure.sites),
            ))
        })
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        chart::draw(self, view, picture)
    }

    fn is_finite(&self) -> bool {
        self.found()
            .all(|(_, measure)| measure.width.is_finite() && measure.circle().is_none_or(is_finite))
    }

    fn has_finite_shapes(&self) -> bool {
        self.found().all(|(_, measure)| match measure.shape {
            ZoneShape::Strip { direction } => {
                chart::strip(self.profile, direction).iter().all(|corner| corner.is_finite())
            }
            ZoneShape::Annulus { .. } => true,
        })
    }

    /// A square round the profile, which for a polar trace is not the input's box.
    fn extent(&self, input: Rect) -> Rect {
        let bounds =
            Rect::around(self.profile.iter().map(|point| point.to_point())).unwrap_or(input);
        let (center, [width, height]) = (bounds.center(), bounds.half_size());
        including_circle(bounds, Circle { center, radius: width.max(height) })
    }
}
