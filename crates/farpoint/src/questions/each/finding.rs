//! What a question that is asked of each feature must say.

use std::ops::Range;

use farpoint_io::{Geometry, Result, Value, Xy};
use segment_hull::Metric;

use crate::answer::Keys;
use crate::options::Options;
use crate::sites::{Outline, Rings, Sites};
use crate::surface::Projection;

/// What a question finds for one feature.
// It bounds a public type, but nobody has to name it.
pub trait Finding: Sized + Send + Sync {
    /// The key of their list in JSON.
    const LIST: &str;
    const TITLE: &str;
    /// Whether a feature without a polygon is skipped.
    const NEEDS_POLYGON: bool = false;

    /// It, and any warning about how the feature was measured.
    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)>;

    /// It, in the coordinates of the input.
    fn shape(&self, subject: &Subject<'_>) -> Result<Option<Geometry>>;

    /// What every output says of it.
    fn fields(&self, metric: Metric) -> Keys;

    /// What only JSON says.
    fn lists(&self) -> Vec<(&'static str, Value<'static>)>;

    /// The point that stands for it in a table, if one can.
    fn center(&self) -> Option<Xy>;

    /// The plane that it was found in, if the feature is on the globe and has one of its own.
    fn projection(&self) -> Option<Projection> {
        None
    }

    fn describe(&self, length: &dyn Fn(f64) -> String) -> String;
}

/// The options of all such questions.
#[derive(Clone, Debug, Default)]
pub(super) struct Settings {
    pub(super) options: Options,
    pub(super) metric: Metric,
    pub(super) prune: Option<f64>,
}

/// One feature.
#[derive(Debug)]
pub struct Subject<'a> {
    /// The vertices of all the features.
    pub(super) all: &'a Sites<'a>,
    pub(super) own: Range<usize>,
    /// They are among its own vertices.
    pub(super) rings: Rings,
    pub(super) settings: &'a Settings,
}

impl<'a> Subject<'a> {
    pub(super) fn vertices(&self) -> &'a [Xy] {
        &self.all.coordinates.flat()[self.own.clone()]
    }

    /// Its vertices, as sites of their own.
    pub(super) fn sites(&self) -> Result<Sites<'a>> {
        Sites::of_vertices(self.vertices(), self.all.surface.crs())
    }

    /// Its polygon, among the points of those `sites`.
    pub(super) fn outline(&self, sites: &Sites<'_>) -> Result<Outline> {
        self.rings.check_reach(sites)?;
        self.rings.outline(sites).map_err(|error| sites.error(error))
    }

    /// Each feature is drawn as finely as if it were alone.
    pub(super) fn options(&self) -> Options {
        let mut options = self.settings.options.clone();
        options.clip = None;
        options
    }
}
