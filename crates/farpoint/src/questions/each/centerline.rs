//! The centre line of each feature.

use farpoint_io::geo_types::{LineString, MultiLineString};
use farpoint_io::{FieldType, Geometry, Result, Value, Xy};
use segment_hull::Metric;

use super::answer::Each;
use super::finding::{Finding, Settings, Subject};
use crate::answer::Keys;
use crate::options::{Options, common_setters, refuse, setters};
use crate::sites::Input;
use crate::surface::Projection;
use crate::text::counted;
use crate::view::{View, rings_of};

/// The centre line of each polygon: the trunk of its medial axis, without the spurs into its corners. It is
/// one line for a road or a river, three for a junction, and a loop for a ring road. Expected O(n log n).
///
/// The input is read as for [`inscribe`](crate::inscribe()). A polygon that has no area has no lines.
///
/// ```
/// let found = farpoint::centerline(&[[0, 0], [100, 0], [100, 6], [0, 6]])?;
/// assert_eq!(found.get(0).unwrap().lines, [[[3.0, 3.0], [97.0, 3.0]]]);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`inscribe`](crate::inscribe()).
#[doc(alias("centre line", "center line", "pruned medial axis", "polygon to line"))]
pub fn centerline<'a>(polygons: impl Into<Input<'a>>) -> Result<Each<'a, Centerline>> {
    centerline_with(polygons, &CenterlineOptions::default())
}

/// Like [`centerline()`], with options.
///
/// # Errors
///
/// Those of [`centerline()`] and of [`CenterlineOptions::check`].
pub fn centerline_with<'a>(
    polygons: impl Into<Input<'a>>,
    options: &CenterlineOptions,
) -> Result<Each<'a, Centerline>> {
    options.check()?;
    let (options, prune) = (options.common.clone(), options.prune);
    Each::new(polygons.into(), Settings { options, prune, ..Settings::default() })
}

/// Which branches a centre line keeps.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CenterlineOptions {
    /// A branch is dropped unless it reaches this far beyond the inscribed circle at its junction. By default
    /// that is the circle's diameter. With 0 the whole medial axis stays. On the globe it is in metres.
    pub prune: Option<f64>,
    /// What all questions take.
    pub common: Options,
}

impl CenterlineOptions {
    setters! {
        with_prune(prune: impl Into<Option<f64>>);
        with_common(common: Options);
    }
    common_setters!();

    /// Checks what can be checked without polygons. [`centerline_with`] does this too.
    ///
    /// # Errors
    ///
    /// If an option is out of range, or `shapes` asks for segments.
    pub fn check(&self) -> Result<()> {
        let is_length = |prune: f64| prune >= 0.0 && prune.is_finite();
        refuse(&[(!self.prune.is_none_or(is_length), "`prune` takes a length from 0")])?;
        self.common.check_polygons()
    }
}

/// The centre line of one feature, in the coordinates of the input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Centerline {
    /// Each runs between junctions or ends, or is a loop.
    pub lines: Vec<Vec<Xy>>,
    /// Their length in all. On the globe it is in metres, in the plane of the feature's projection.
    pub length: f64,
    /// That projection.
    pub projection: Option<Projection>,
}

impl Finding for Centerline {
    const LIST: &str = "centerlines";
    const TITLE: &str = "Centre line";
    const NEEDS_POLYGON: bool = true;

    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)> {
        let (mut sites, options) = (subject.sites()?, subject.options());
        sites.project(None)?;
        let polygon = subject.outline(&sites)?.polygon;
        let tolerance = View::new(&sites, &options, polygon.bounds()).tolerance;
        let lines =
            polygon.medial_axis(&options.random()).centerline(subject.settings.prune, tolerance);
        let sides = lines.iter().flat_map(|line| line.windows(2));
        let length = sides.fold(0.0, |sum, ends| sum + ends[0].distance(ends[1]));
        sites.expect_finite(length.is_finite())?;
        let lines = lines
            .iter()
            .map(|line| sites.surface.exported(sites.surface.path(line, tolerance).into()));
        let lines = lines
            .flat_map(|line| rings_of(&line))
            .map(|line| line.into_iter().map(Xy::from).collect());
        Ok((
            Self { lines: lines.collect(), length, projection: sites.projection() },
            sites.warnings().pop(),
        ))
    }

    fn shape(&self, _: &Subject<'_>) -> Result<Option<Geometry>> {
        let mut lines = Vec::from_iter(self.lines.iter().cloned().map(LineString::from));
        Ok(if lines.len() > 1 {
            Some(MultiLineString(lines).into())
        } else {
            lines.pop().map(Into::into)
        })
    }

    fn fields(&self, _: Metric) -> Keys {
        vec![("length", FieldType::Real, self.length.into())]
    }

    fn lists(&self) -> Vec<(&'static str, Value<'static>)> {
        vec![(
            "lines",
            self.lines.iter().map(|line| Value::from_iter(line.iter().copied())).collect(),
        )]
    }

    fn center(&self) -> Option<Xy> {
        None
    }

    fn projection(&self) -> Option<Projection> {
        self.projection
    }

    fn describe(&self, length: &dyn Fn(f64) -> String) -> String {
        format!("{}, length {}", counted(self.lines.len(), "line"), length(self.length))
    }
}
