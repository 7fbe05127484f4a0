//! The annulus of least width.

mod between;
mod overlay;
mod pruned;

use predicates::{AsPoint, InputError, Shape, check_count, check_points};
use predicates::{
    band::{Band, Border},
    sort,
};

/// The thinnest annulus that holds all the points, with its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Zone {
    /// Where it is.
    pub shape: Shape,
    /// The difference of the radii (RONt), correctly rounded.
    pub width: f64,
    /// The points on the inner circle, or on the right edge of a strip, in rising order. Of equal points, the first.
    pub inner_sites: Vec<usize>,
    /// The same for the outer circle, or the left edge.
    pub outer_sites: Vec<usize>,
}

impl Zone {
    /// `near` must include every site on either border.
    fn new<P: AsPoint>(band: Band, points: &[P], near: Vec<usize>) -> Self {
        let point = |site: usize| points[site].to_point();
        let [inner_sites, outer_sites] = on_borders(&band, points, near);
        // Measuring to the first witnesses makes the radii the same whichever were found.
        let band = Band::new(*band.center(), point(inner_sites[0]), point(outer_sites[0]));
        Self { shape: band.shape(), width: band.width(), inner_sites, outer_sites }
    }
}

/// Those of the sites `near` that are on each border, in rising order. Of equal points, the first.
fn on_borders<P: AsPoint>(band: &Band, points: &[P], mut near: Vec<usize>) -> [Vec<usize>; 2] {
    let point = |site: usize| points[site].to_point();
    sort::by(&mut near, |&a, &b| point(a).compare_xy(point(b)).then(a.cmp(&b)));
    near.dedup_by_key(|site| point(*site));
    near.sort_unstable();
    Border::BOTH.map(|border| {
        let is_on = |site: &usize| band.excess(border, point(*site)).is_zero();
        near.iter().copied().filter(is_on).collect()
    })
}

/// The annulus of least width, among all annuli and strips. Every comparison is exact.
///
/// It solves a few of the points with [`minimum_zone_by_overlay`], adds those that the result leaves
/// out, and repeats: an optimum of some points that holds all is the optimum of all. A round profile
/// takes one vector pass. At worst it is a constant factor slower than the overlay of everything.
///
/// Of equally thin annuli it gives the one with the leftmost centre, and a strip only if it is thinner.
/// Collinear points give a strip of width 0, and a single point an annulus of radius 0.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias("MZC", "circularity", "minimum width annulus", "Chebyshev fit"))]
pub fn minimum_zone<P: AsPoint>(points: &[P]) -> Result<Zone, InputError> {
    check_count(points.len())?;
    let (band, touching) = pruned::thinnest(points)?;
    Ok(Zone::new(band, points, touching))
}

/// The same annulus, from where the edges of the nearest and the farthest Voronoi diagram cross.
/// O(n h) at worst, for h corners of the hull.
///
/// # Errors
///
/// Those of [`minimum_zone`].
pub fn minimum_zone_by_overlay<P: AsPoint>(points: &[P]) -> Result<Zone, InputError> {
    Ok(Zone::new(overlay::thinnest(points)?, points, (0..points.len()).collect()))
}

/// How some points lie to the minimum zone of a sample. Each list rises.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Verdict {
    /// It leaves some out, and these are the farthest out on either side.
    Violators(Vec<usize>),
    /// It holds them all, and these are on its borders. Of equal points, the first.
    Witnesses(Vec<usize>),
}

/// One pass of the search for a minimum zone, for points that come in parts. It is exact, and gives at `most`
/// so many violators for each border, though at least one. O(n), beyond the zone of the sample.
///
/// Add the violators of all parts to the sample, and repeat until there are none. Then the [`minimum_zone`] of the
/// sample and the witnesses is that of all the points.
///
/// ```
/// use roundness::{Verdict, check_zone};
///
/// let sample = [[5, 0], [0, 4], [-5, 0], [0, -4]];
/// assert_eq!(check_zone(&sample, &[[3, 3], [4, 3]], 8)?, Verdict::Witnesses(vec![1]));
/// assert_eq!(check_zone(&sample, &[[6, 0], [0, 7], [1, 1]], 1)?, Verdict::Violators(vec![1, 2]));
/// # Ok::<(), roundness::InputError>(())
/// ```
///
/// # Errors
///
/// Those of [`minimum_zone`], for either list.
#[doc(alias("sample and violators", "distributed", "out of core"))]
pub fn check_zone<S: AsPoint, P: AsPoint>(
    sample: &[S],
    points: &[P],
    most: usize,
) -> Result<Verdict, InputError> {
    check_points(sample)?;
    check_points(points)?;
    let (band, _) = pruned::thinnest(sample)?;
    let near = between::Between::of(&band).outside(points);
    let (mut sites, verdict): (_, fn(_) -> _) =
        match pruned::worst_strays(&band, points, &near, most.max(1)) {
            none if none.is_empty() => {
                (on_borders(&band, points, near).concat(), Verdict::Witnesses)
            }
            strays => (strays, Verdict::Violators),
        };
    sites.sort_unstable();
    sites.dedup();
    Ok(verdict(sites))
}
