//! One circle of an answer.

use farpoint_io::{FieldType, Xy};
use lec::CenterKind;
use predicates::{Point, Sign, orient};
use segment_hull::Metric;

use crate::answer::Keys;
use crate::sites::Sites;
use crate::surface::Fit;

/// A circle of an answer, in the coordinates of the input, with its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Circle {
    /// Its centre.
    pub center: Xy,
    /// Its radius, which on the globe is in metres. In L∞ it is half the side of a square.
    pub radius: f64,
    /// The numbers of the sites that it touches, in rising order.
    pub sites: Vec<usize>,
    /// The [group](crate::EncloseOptions::group_by) that it is for.
    pub group: Option<String>,
    /// If it can slide, the ends of the interval of its centres.
    pub centers: Option<[Xy; 2]>,
    /// For an empty circle, what kind of place its centre is.
    pub center_kind: Option<CenterKind>,
    /// If it was kept [inside](crate::LecOptions::inside) a region, whether it touches the border of that.
    pub touches_border: Option<bool>,
    /// Its centre as a point of the surface, and the interval there.
    pub(super) plane: (Point, Option<[Point; 2]>),
}

impl Circle {
    pub(super) fn new(
        sites: &Sites<'_>,
        predicates::Circle { center, radius }: predicates::Circle,
        slide: Option<[Point; 2]>,
        touched: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self {
            center: sites.place(center),
            radius,
            sites: sites.numbers(touched),
            group: None,
            centers: slide.map(|ends| ends.map(|end| sites.place(end))),
            center_kind: None,
            touches_border: None,
            plane: (center, slide),
        }
    }

    /// One that was found on the Earth.
    pub(crate) fn on_earth(
        sites: &Sites<'_>,
        center: Point,
        radius: f64,
        touched: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self::new(sites, predicates::Circle { center, radius }, None, touched)
    }

    /// What JSON and features say of it, with more if it `touches` segments in some metric.
    pub(crate) fn keys(&self, touches: Option<Metric>) -> Keys {
        let mut keys =
            Vec::from_iter(self.group.clone().map(|it| ("group", FieldType::Text, it.into())));
        keys.push(("center", FieldType::RealList, self.center.into()));
        keys.push(("radius", FieldType::Real, self.radius.into()));
        if let Some(metric) = touches {
            keys.push(("metric", FieldType::Text, metric.to_string().into()));
            keys.push(("centers", FieldType::Json, self.centers.into()));
        }
        keys.extend(
            self.center_kind.map(|kind| ("center_kind", FieldType::Text, words_for(kind).0.into())),
        );
        keys.extend(
            self.touches_border.map(|it| ("touches_border", FieldType::Boolean, it.into())),
        );
        keys
    }

    /// The centre is a point of the surface, and the radius along the surface.
    pub(crate) fn in_plane(&self) -> predicates::Circle {
        predicates::Circle { center: self.plane.0, radius: self.radius }
    }

    pub(crate) fn touched(&self, sites: &Sites<'_>) -> Vec<usize> {
        sites.find_all(&self.sites)
    }

    pub(super) fn is_finite(&self) -> bool {
        let (center, slide) = self.plane;
        self.radius.is_finite() && slide.iter().flatten().chain([&center]).all(|at| at.is_finite())
    }

    /// How its polygon must lie to it, to hold the sites.
    pub(crate) fn fit_around(&self, metric: Metric, sites: &Sites<'_>) -> Fit {
        if self.is_exact_square(metric, sites) { Fit::Near } else { Fit::Around }
    }

    /// Whether it is a square whose corners doubles hold, and which does reach its sites. Then its
    /// polygon needs no room for rounding, and stays on the grid of a layout.
    fn is_exact_square(&self, metric: Metric, sites: &Sites<'_>) -> bool {
        let circle @ predicates::Circle { center, radius } = self.in_plane();
        let adds_exactly = |a: f64, b: f64| (a + b) - a == b && (a + b) - b == a;
        let is_exact = |at: f64| adds_exactly(at, radius) && adds_exactly(at, -radius);
        if !metric.is_square() || !is_exact(center.x) || !is_exact(center.y) {
            return false;
        }
        let corners = metric.outline(circle, radius);
        self.touched(sites).into_iter().map(|site| sites.ends(site)).all(|ends @ [from, to]| {
            let is_beyond = |i: usize| {
                ends.iter().all(|&end| orient(corners[i], corners[(i + 1) % 4], end).is_negative())
            };
            let passes_by = |side| corners.iter().all(|&corner| orient(from, to, corner) == side);
            !(0..4).any(is_beyond) && !passes_by(Sign::Positive) && !passes_by(Sign::Negative)
        })
    }
}

/// The name of a kind of centre in files, and for a person.
pub(super) fn words_for(kind: CenterKind) -> (&'static str, &'static str) {
    match kind {
        CenterKind::Vertex => ("vertex", "at a Voronoi vertex"),
        CenterKind::Crossing => ("crossing", "where the border crosses a Voronoi edge"),
        CenterKind::Corner => ("corner", "at a corner of the region"),
    }
}
