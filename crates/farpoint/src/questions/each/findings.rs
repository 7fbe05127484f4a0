//! The questions that can be asked of each feature, and what they find.

use farpoint_io::{Layer, Result, Value, Xy};
use segment_hull::Metric;

use super::answer::{Each, Finding};
use crate::answer::{Answer, Keys};
use crate::options::{Options, refuse};
use crate::questions::circles::{Circle, EncloseOptions, enclose_with};
use crate::questions::hull::{HullOptions, hull_with};
use crate::text::{counted, pair};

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
/// If no feature has a geometry, or one spans more than a hemisphere.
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
    Each::new(layer, &options.common, options.metric)
}

/// The convex hull of each feature. O(n log n) for n vertices.
///
/// # Errors
///
/// If no feature has a geometry, or one spans more than a hemisphere.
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
    Each::new(layer, &options.common, Metric::L2)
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
    /// The number of each among the vertices of the whole layer.
    pub sites: Vec<usize>,
}

impl Finding for Circle {
    const LIST: &str = "circles";
    const TITLE: &str = "Smallest enclosing circle";

    fn ask<'a>(
        vertices: &'a Layer,
        options: &Options,
        metric: Metric,
    ) -> Result<(Self, Box<dyn Answer + 'a>)> {
        let options = EncloseOptions::default().with_common(options.clone()).with_metric(metric);
        let answer = enclose_with(vertices, &options)?;
        Ok((answer.circles()[0].clone(), Box::new(answer)))
    }

    fn sites(&mut self) -> &mut Vec<usize> {
        &mut self.sites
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

    fn ask<'a>(
        vertices: &'a Layer,
        options: &Options,
        _: Metric,
    ) -> Result<(Self, Box<dyn Answer + 'a>)> {
        let answer = hull_with(vertices, &HullOptions::default().with_common(options.clone()))?;
        Ok((Self { corners: answer.corners(), sites: answer.owners() }, Box::new(answer)))
    }

    fn sites(&mut self) -> &mut Vec<usize> {
        &mut self.sites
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
