//! The enclosing circle and the convex hull of each feature.

use std::borrow::Cow;

use farpoint_io::{Geometry, Layer, Result, Value, Xy};
use predicates::{AsPoint, Point};
use segment_hull::Metric;
use voronoi_globe::enclosing_circle_of_area;

use super::answer::Each;
use super::finding::{Finding, Settings, Subject};
use super::samples::Samples;
use crate::answer::Keys;
use crate::options::refuse;
use crate::questions::circles::{Circle, EncloseOptions, enclose_with};
use crate::questions::hull::{HullOptions, convex_geometry, hull_with};
use crate::sites::{Sites, long_side_doubt};
use crate::surface::has_finite_outline;
use crate::text::{counted, pair};
use crate::view::{Contents, View, rings_of};

/// In metres. On the Earth, a bowed side is followed no more closely.
const FINEST_SAG: f64 = 2e-4;

/// The smallest circle that holds each feature whole. Expected O(n) for n vertices.
///
/// ```
/// use farpoint::geo_types::{Line, Rect};
///
/// let shapes: [farpoint::io::Geometry; 2] = [Rect::new((0., 0.), (6., 8.)).into(), Line::new((0., 0.), (4., 0.)).into()];
/// let layer = farpoint::Layer::from_iter(shapes);
/// let circles = farpoint::enclose_each(&layer)?;
/// assert_eq!(Vec::from_iter(circles.iter().map(|(_, circle)| circle.radius)), [5.0, 2.0]);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If no feature has a geometry.
#[doc(alias("minimum bounding circles", "minimum bounding geometry"))]
pub fn enclose_each(layer: &Layer) -> Result<Each<'_, Circle>> {
    enclose_each_with(layer, &EncloseOptions::default())
}

/// Like [`enclose_each`], in any metric.
///
/// # Errors
///
/// Those of [`enclose_each`] and of [`EncloseOptions::check_each`].
pub fn enclose_each_with<'a>(
    layer: &'a Layer,
    options: &EncloseOptions,
) -> Result<Each<'a, Circle>> {
    options.check_each()?;
    Each::new(
        layer.into(),
        Settings { options: options.common.clone(), metric: options.metric, prune: None },
    )
}

/// The convex hull of each feature. O(n log n) for n vertices.
///
/// # Errors
///
/// If no feature has a geometry.
#[doc(alias("convex hulls"))]
pub fn hull_each(layer: &Layer) -> Result<Each<'_, Corners>> {
    hull_each_with(layer, &HullOptions::default())
}

/// Like [`hull_each`], with options.
///
/// # Errors
///
/// Those of [`hull_each`] and of [`HullOptions::check_each`].
pub fn hull_each_with<'a>(layer: &'a Layer, options: &HullOptions) -> Result<Each<'a, Corners>> {
    options.check_each()?;
    Each::new(layer.into(), Settings { options: options.common.clone(), ..Settings::default() })
}

impl EncloseOptions {
    /// Checks what can be checked without a layer, for [`enclose_each_with`].
    ///
    /// # Errors
    ///
    /// If the options ask for groups, for constant space or for segments.
    pub fn check_each(&self) -> Result<()> {
        refuse(&[
            (
                self.group_by.is_some(),
                "`each` makes every feature a group of its own; drop it, or drop `group_by`",
            ),
            (
                self.constant_space,
                "`constant_space` cannot hold the answers of `each`; drop one of them",
            ),
        ])?;
        self.common.check_each()
    }
}

impl HullOptions {
    /// Checks what can be checked without a layer, for [`hull_each_with`].
    ///
    /// # Errors
    ///
    /// If the options ask for a metric or for segments.
    pub fn check_each(&self) -> Result<()> {
        refuse(&[(
            self.metric != Metric::L2,
            "`each` gives convex hulls, which have no `metric`; drop one of them",
        )])?;
        self.common.check_each()
    }
}

/// The convex hull of one feature.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Corners {
    /// They run counter-clockwise.
    pub corners: Vec<Xy>,
    /// The number of each among the vertices of the whole layer. On the globe a corner may be on a side, and
    /// then has the number of the vertex that the side starts at.
    pub sites: Vec<usize>,
}

impl Subject<'_> {
    /// Its vertices, and on the Earth enough more places to bound its border to within `sag` metres.
    fn samples(&self, sag: impl FnOnce() -> Result<f64>) -> Result<Samples> {
        Ok(match self.all.earth().zip(self.geometry()) {
            Some((earth, geometry)) => Samples::new(earth, &geometry, self.vertices(), sag()?),
            None => Samples::of_vertices(self.vertices()),
        })
    }

    /// That of a view of its own `sites`.
    fn tolerance(&self, sites: &Sites<'_>) -> f64 {
        View::showing(sites, &self.options(), Contents::SITES).tolerance
    }

    fn layer(&self, places: Vec<Xy>) -> Layer {
        Layer::from(places).with_crs(self.all.surface.crs())
    }

    fn geometry(&self) -> Option<Cow<'_, Geometry>> {
        self.all.layer()?.geometries().get(self.all.row_of(self.own.start))
    }

    /// The warning for a side that may have been meant to cross the antimeridian.
    fn doubt(&self) -> Option<String> {
        let paths = rings_of(&*self.all.earth().and(self.geometry())?);
        long_side_doubt(
            paths.iter().flat_map(|path| path.windows(2)).map(|ends| [ends[0], ends[1]]),
        )
    }

    /// The numbers among all of the vertices that some points stand for.
    fn numbers(&self, points: &[usize], vertices: &[usize]) -> Vec<usize> {
        points.iter().map(|&point| self.all.number(self.own.start + vertices[point])).collect()
    }
}

impl Finding for Circle {
    const LIST: &str = "circles";
    const TITLE: &str = "Smallest enclosing circle";

    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)> {
        let Samples { places, vertices, ground } = subject.samples(|| Ok(FINEST_SAG))?;
        let mut circle = match subject.all.earth().zip(ground) {
            Some((earth, ground)) => {
                let sites = Sites::of_vertices(&places, subject.all.surface.crs())?;
                let found = enclosing_circle_of_area(earth, &places, &ground)
                    .map_err(|why| sites.error(why))?;
                Circle::on_earth(&sites, found.center, found.radius, found.sites)
            }
            None => {
                let options = EncloseOptions::default()
                    .with_common(subject.options())
                    .with_metric(subject.settings.metric);
                enclose_with(&subject.layer(places), &options)?.circles()[0].clone()
            }
        };
        circle.sites = subject.numbers(&circle.sites, &vertices);
        circle.sites.sort_unstable();
        circle.sites.dedup();
        Ok((circle, subject.doubt()))
    }

    fn shape(&self, subject: &Subject<'_>) -> Result<Option<Geometry>> {
        let (sites, circle, metric) = (subject.sites()?, self.in_plane(), subject.settings.metric);
        sites.expect_finite_shapes(has_finite_outline(circle, metric))?;
        let view = View::showing(
            &sites,
            &subject.options(),
            Contents { circles: &[circle], ..Contents::SITES },
        );
        Ok(Some(view.circle(circle, metric, self.fit_around(metric, subject.all))))
    }

    fn fields(&self, metric: Metric) -> Keys {
        self.keys(Some(metric).filter(|&metric| metric != Metric::L2))
    }

    fn lists(&self) -> Vec<(&'static str, Value<'static>)> {
        vec![("sites", self.sites.iter().copied().collect())]
    }

    fn center(&self) -> Option<Xy> {
        Some(self.center)
    }

    fn describe(&self, length: &dyn Fn(f64) -> String) -> String {
        format!("centre {}, radius {}", pair(self.center), length(self.radius))
    }
}

impl Finding for Corners {
    const LIST: &str = "hulls";
    const TITLE: &str = "Convex hull";

    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)> {
        // It follows a bowed side to within the tolerance.
        let Samples { places, vertices, ground } =
            subject.samples(|| Ok(subject.tolerance(&subject.sites()?).max(FINEST_SAG)))?;
        let points = subject.layer(places);
        let answer = hull_with(&points, &HullOptions::default().with_common(subject.options()))?;
        let (mut corners, mut sites) =
            (answer.corners(), subject.numbers(&answer.owners(), &vertices));
        // The antipode of a corner is outside the hull of the border, so ground there is all round that.
        let antipode = corners.first().map(|&[x, y]| Point::new(x - 180_f64.copysign(x), -y));
        if ground.zip(antipode).is_some_and(|(ground, antipode)| ground.contains(antipode)) {
            (corners, sites) = (Vec::new(), Vec::new());
        }
        Ok((Self { corners, sites }, subject.doubt()))
    }

    fn shape(&self, subject: &Subject<'_>) -> Result<Option<Geometry>> {
        let (sites, corners) =
            (subject.sites()?, Vec::from_iter(self.corners.iter().map(|it| it.to_point())));
        Ok(Some(convex_geometry(&corners, &sites, subject.tolerance(&sites))))
    }

    fn fields(&self, _: Metric) -> Keys {
        Vec::new()
    }

    fn lists(&self) -> Vec<(&'static str, Value<'static>)> {
        vec![
            ("sites", self.sites.iter().copied().collect()),
            ("corners", self.corners.iter().copied().collect()),
        ]
    }

    fn center(&self) -> Option<Xy> {
        None
    }

    fn describe(&self, _: &dyn Fn(f64) -> String) -> String {
        counted(self.corners.len(), "corner")
    }
}
