//! The four references, and what each finds.

use farpoint_io::{FieldType, Value, Xy};
use predicates::Circle;
use roundness::{Departures, Plane, Reference, ReferenceError, Shape};

use crate::answer::Keys;
use crate::options::{Event, Options};
use crate::sites::Sites;
use crate::text::pair;

/// A reference circle of ISO 12181.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The middle of the thinnest annulus (MZC).
    MinimumZone,
    /// The least sum of squared distances (LSC). It alone is approximate.
    LeastSquares,
    /// The smallest round the profile (MCC).
    MinimumCircumscribed,
    /// The largest inside the profile (MIC).
    MaximumInscribed,
}

impl Method {
    /// All of them, in the order of a report.
    pub const ALL: &[Self] = &[
        Self::MinimumZone,
        Self::LeastSquares,
        Self::MinimumCircumscribed,
        Self::MaximumInscribed,
    ];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::MinimumZone => "minimum zone",
            Self::LeastSquares => "least squares",
            Self::MinimumCircumscribed => "minimum circumscribed",
            Self::MaximumInscribed => "maximum inscribed",
        }
    }

    pub(super) fn key(self) -> String {
        self.title().replace(' ', "_")
    }
}

/// What a [`Method`] finds. On the globe it is in the plane of the [projection](Sites::projection).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// The roundness, from peak to valley (RONt).
    pub width: f64,
    /// The reference circle, unless the profile is straighter than any.
    pub circle: Option<Circle>,
    /// The band about it that holds the profile.
    pub shape: Shape,
    /// The numbers of the sites that fix it, in rising order.
    pub sites: Vec<usize>,
    /// RONp, RONv and RONq, which only the least-squares circle has.
    pub departures: Option<Departures>,
}

impl Measure {
    pub(super) fn new(method: Method, profile: &[Xy]) -> Result<Self, ReferenceError> {
        let Reference { circle, inner_radius, outer_radius, width, sites, .. } = match method {
            Method::LeastSquares => roundness::least_squares(profile)?,
            Method::MinimumCircumscribed => roundness::minimum_circumscribed(profile)?,
            Method::MaximumInscribed => roundness::maximum_inscribed(profile)?,
            Method::MinimumZone => {
                let zone = roundness::minimum_zone(profile)?;
                let mut sites = [zone.inner_sites, zone.outer_sites].concat();
                sites.sort_unstable();
                sites.dedup();
                return Ok(Self::of_zone(zone.shape, zone.width, sites));
            }
        };
        let shape = Shape::Annulus { center: circle.center, inner_radius, outer_radius };
        let departures =
            (method == Method::LeastSquares).then(|| roundness::departures(profile, circle));
        Ok(Self { width, circle: Some(circle), shape, sites, departures })
    }

    pub(super) fn in_constant_space(
        set: fvd_constspace::PointSet<'_, Xy>,
        options: &Options,
    ) -> Self {
        let count = set.points().len();
        let zone = set.minimum_zone_with_progress(|done| {
            // Each site has about three edges, and each of those takes a few passes.
            options.announce("the minimum zone of points that are no ring", count, 16 * count);
            options.tell(Event::Progress { done, total: Some(count) });
        });
        Self::of_zone(zone.shape, zone.width, zone.sites().collect())
    }

    fn of_zone(shape: Shape, width: f64, sites: Vec<usize>) -> Self {
        let circle = match shape {
            Shape::Annulus { center, inner_radius, outer_radius } => {
                Some(Circle { center, radius: inner_radius.midpoint(outer_radius) })
            }
            Shape::Strip { .. } => None,
        };
        Self { width, circle, shape, sites, departures: None }
    }

    pub(super) fn is_finite(&self) -> bool {
        let is_finite = |circle: Circle| circle.center.is_finite() && circle.radius.is_finite();
        self.width.is_finite() && self.circle.is_none_or(is_finite)
    }

    pub(super) fn direction(&self) -> Option<[f64; 2]> {
        if let Shape::Strip { direction } = self.shape { Some(direction) } else { None }
    }

    /// The places among the sites of those that fix it.
    pub(super) fn touched(&self, sites: &Sites<'_>) -> Vec<usize> {
        sites.find_all(&self.sites)
    }

    /// What is said of it. Those after the first [`ALWAYS`](Self::ALWAYS) are null where they do not apply.
    pub(super) fn keys(&self, sites: &Sites<'_>, plane: Option<&Plane>) -> Keys {
        let [inner, outer] = match self.shape {
            Shape::Annulus { inner_radius, outer_radius, .. } => {
                [inner_radius, outer_radius].map(Value::from)
            }
            Shape::Strip { .. } => [Value::Null, Value::Null],
        };
        let (center, radius) = self.circle.map(|circle| (circle.center, circle.radius)).unzip();
        vec![
            ("center", FieldType::RealList, center.map(|center| sites.place(center)).into()),
            ("radius", FieldType::Real, radius.into()),
            ("width", FieldType::Real, self.width.into()),
            ("inner_radius", FieldType::Real, inner),
            ("outer_radius", FieldType::Real, outer),
            ("direction", FieldType::RealList, self.direction().into()),
            (
                "center_3d",
                FieldType::RealList,
                plane.zip(center).map(|(plane, center)| plane.lift(center)).into(),
            ),
            ("ronp", FieldType::Real, self.departures.map(|it| it.peak).into()),
            ("ronv", FieldType::Real, self.departures.map(|it| it.valley).into()),
            ("ronq", FieldType::Real, self.departures.map(|it| it.root_mean_square).into()),
        ]
    }

    pub(super) const ALWAYS: usize = 5;

    pub(super) fn describe(&self, sites: &Sites<'_>) -> String {
        let width = sites.length_text(self.width);
        let Some(Circle { center, radius }) = self.circle else {
            return format!(
                "width {width:15} a straight strip along {}",
                pair(self.direction().unwrap_or_default())
            );
        };
        let (radius, center) = (sites.length_text(radius), sites.place_text(center));
        format!("width {width:15} radius {radius:13} centre {center}")
    }
}
