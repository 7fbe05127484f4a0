//! The smallest circle that holds every point, or touches every segment.

use std::borrow::Cow;

use farpoint_io::{Column, Result, Xy};
use segment_hull::{Metric, touching_disk_with};
use voronoi_convex::enclosing_circle_with;

use super::answer::{Circles, Purpose};
use super::circle::Circle;
use crate::options::{Options, Shapes, common_setters, refuse, setters};
use crate::sites::{Input, Sites};

/// The smallest circle that holds every point, in expected O(n), or touches every segment, in O(n log n).
///
/// ```
/// let answer = farpoint::enclose(&[[0, 0], [6, 0], [0, 8], [1, 1]])?;
/// let circle = &answer.circles()[0];
/// assert_eq!((circle.center, circle.radius), ([3.0, 4.0], 5.0));
/// assert_eq!(circle.sites, [0, 1, 2]);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites, one is not finite, or the circle is beyond the range of doubles.
#[doc(alias(
    "minimum bounding circle",
    "minimum enclosing circle",
    "smallest enclosing circle",
    "1-center"
))]
pub fn enclose<'a>(sites: impl Into<Input<'a>>) -> Result<Circles<'a>> {
    enclose_with(sites, &EncloseOptions::default())
}

/// Like [`enclose()`], for each group of sites or in another metric.
///
/// # Errors
///
/// Those of [`enclose()`] and of [`EncloseOptions::check`]; if there is no column to group by; or if
/// the metric is not L2 on the globe.
pub fn enclose_with<'a>(
    sites: impl Into<Input<'a>>,
    options: &EncloseOptions,
) -> Result<Circles<'a>> {
    find(sites.into(), options)
}

/// Which enclosing circles to find. By default it is one round all the sites, in L2.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EncloseOptions {
    /// Each value of this attribute gets a circle of its own.
    pub group_by: Option<String>,
    /// How distance is measured, and so what shape a circle has.
    pub metric: Metric,
    /// It takes a fixed amount of memory, at the cost of time.
    pub constant_space: bool,
    /// What all questions take.
    pub common: Options,
}

impl EncloseOptions {
    setters! {
        with_metric(metric: Metric);
        with_constant_space(constant_space: bool);
        with_common(common: Options);
    }
    common_setters!();

    /// These options with [`group_by`](Self::group_by) set.
    #[must_use]
    pub fn with_group_by(self, column: impl Into<String>) -> Self {
        Self { group_by: Some(column.into()), ..self }
    }

    /// Checks what can be checked without sites. [`enclose_with`] does this too.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or one is out of range.
    pub fn check(&self) -> Result<()> {
        refuse(&[
            (
                self.constant_space && self.group_by.is_some(),
                "`constant_space` cannot hold the groups of `group_by`; drop it, or give each group a file",
            ),
            (
                self.constant_space && self.metric != Metric::L2,
                "`constant_space` measures only in l2; drop it, or drop `metric`",
            ),
        ])?;
        self.common.check()
    }
}

/// Takes a site of one group to the site that it is among all.
type Among<'a> = &'a dyn Fn(usize) -> usize;

fn find<'a>(input: Input<'a>, options: &EncloseOptions) -> Result<Circles<'a>> {
    options.check()?;
    let EncloseOptions { ref group_by, metric, constant_space, ref common } = *options;
    let only_touches = common.shapes.is_none() && input.has_lines_and_polygons()[0];
    let mut sites = Sites::new(input, common, Shapes::Segments)?;
    let hint = "the circle touches each segment of a line, and need not hold it; pass `shapes` vertices to hold the lines whole";
    sites.warnings.extend((only_touches && sites.are_segments()).then(|| hint.into()));
    if sites.are_segments() {
        sites.doubt_own_sides();
    }
    let groups = group_by.as_deref().map(|name| sites.column(name)).transpose()?;
    let (purpose, circles) = match sites.segments(metric)? {
        _ if constant_space && (sites.earth().is_none() || sites.are_segments()) => {
            let set = sites.point_set()?;
            let found = set.enclosing_circle();
            (Purpose::Enclosing, vec![Circle::new(&sites, found.circle, None, found.sites())])
        }
        None => {
            let solve = |points: &[Xy], among: Among<'_>| enclosing(&sites, points, among, common);
            (Purpose::Enclosing, each_group(&sites, groups, sites.points()?, solve)?)
        }
        Some(segments) => {
            let options = common.for_segments(metric);
            let solve =
                |segments: &[_], among: Among<'_>| touching(&sites, segments, among, &options);
            (Purpose::Touching(metric), each_group(&sites, groups, &segments, solve)?)
        }
    };
    Circles::new(sites, common, (purpose, groups), circles)
}

fn enclosing(
    sites: &Sites<'_>,
    points: &[Xy],
    among: Among<'_>,
    options: &Options,
) -> Result<Circle> {
    if let Some(earth) = sites.earth() {
        return on_earth(sites, voronoi_globe::enclosing_circle(earth, points), among);
    }
    let found = enclosing_circle_with(points, &options.random()).map_err(|why| sites.error(why))?;
    Ok(Circle::new(sites, found.circle, None, found.sites.into_iter().map(among)))
}

fn touching(
    sites: &Sites<'_>,
    segments: &[[Xy; 2]],
    among: Among<'_>,
    options: &segment_hull::Options,
) -> Result<Circle> {
    if let Some(earth) = sites.earth() {
        return on_earth(sites, voronoi_globe::touching_circle(earth, segments), among);
    }
    let disk = touching_disk_with(segments, options).map_err(|why| sites.error(why))?;
    Ok(Circle::new(sites, disk.circle, disk.centers, disk.sites.into_iter().map(among)))
}

fn on_earth(
    sites: &Sites<'_>,
    found: Result<voronoi_globe::Circle, voronoi_globe::Error>,
    among: Among<'_>,
) -> Result<Circle> {
    let found = found.map_err(|why| sites.error(why))?;
    Ok(Circle::on_earth(sites, found.center, found.radius, found.sites.into_iter().map(among)))
}

/// Solves for each group of `all`, or once if there are no groups.
fn each_group<'a, T: Copy>(
    sites: &Sites<'a>,
    groups: Option<&'a Column>,
    all: &[T],
    solve: impl Fn(&[T], Among<'_>) -> Result<Circle>,
) -> Result<Vec<Circle>> {
    let Some(column) = groups else { return Ok(vec![solve(all, &|site| site)?]) };
    let solve_group = |(group, members): (Cow<'_, str>, Vec<usize>)| {
        let own: Vec<T> = members.iter().map(|&site| all[site]).collect();
        Ok(Circle { group: Some(group.into()), ..solve(&own, &|site| members[site])? })
    };
    sites.groups(column).into_iter().map(solve_group).collect()
}
