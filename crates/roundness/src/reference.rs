//! A reference circle, and the two that touch the profile from one side.

use lec::largest_empty_circle;
use predicates::{AsPoint, Circle, InputError};
use voronoi_convex::enclosing_circle;

/// A reference circle, and how far the profile strays from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Reference {
    /// The circle.
    pub circle: Circle,
    /// The distance from its centre to the deepest valley.
    pub inner_radius: f64,
    /// The distance from its centre to the highest peak.
    pub outer_radius: f64,
    /// From peak to valley (RONt). It is measured in floats, from the rounded centre.
    pub width: f64,
    /// The points that the circle touches, in rising order. The least-squares circle lists none.
    pub sites: Vec<usize>,
}

/// Why a profile has no reference circle of some kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReferenceError {
    /// The points are not valid.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The largest gap is at the mouth of the profile, so a circle there could grow by moving out.
    #[error("the profile is an open arc, and encloses no circle")]
    Open,
    /// The best fit has no curvature that doubles can tell, or there are fewer than three distinct points.
    #[error("the points fit a straight line, and fix no circle")]
    Straight,
    /// The iteration was still moving at its limit.
    #[error("the fit does not settle, so the points are far from any one circle")]
    Unsettled,
}

impl Reference {
    pub(crate) fn new<P: AsPoint>(points: &[P], circle: Circle, sites: Vec<usize>) -> Self {
        let distances = points.iter().map(|point| point.to_point().distance(circle.center));
        let (inner_radius, outer_radius) =
            distances.fold((f64::INFINITY, 0.0_f64), |(low, high), d| (low.min(d), high.max(d)));
        let width =
            if outer_radius.is_finite() { outer_radius - inner_radius } else { f64::INFINITY };
        Self { circle, inner_radius, outer_radius, width, sites }
    }
}

/// The smallest circle round the profile. Expected O(n). A single point has a circle of radius 0.
///
/// # Errors
///
/// [`ReferenceError::Input`] if there are no points or too many, or one is not finite.
#[doc(alias("MCC", "minimum bounding circle", "ring gauge"))]
pub fn minimum_circumscribed<P: AsPoint>(points: &[P]) -> Result<Reference, ReferenceError> {
    let found = enclosing_circle(points)?;
    Ok(Reference::new(points, found.circle, found.sites))
}

/// The largest circle inside the profile. O(n log n).
///
/// That is the largest empty circle with its centre in the hull, if the points on it surround its
/// centre.
///
/// # Errors
///
/// [`ReferenceError::Open`] if they do not, as on an arc of half a turn or less, and those of
/// [`minimum_circumscribed`].
#[doc(alias("MIC", "pole of inaccessibility", "plug gauge"))]
pub fn maximum_inscribed<P: AsPoint>(points: &[P]) -> Result<Reference, ReferenceError> {
    let found = Some(largest_empty_circle(points, None)?)
        .filter(|found| found.surrounded)
        .ok_or(ReferenceError::Open)?;
    Ok(Reference::new(points, found.circle, found.sites))
}

/// How far a profile strays from a circle. About the least-squares circle, these are parameters of
/// ISO 12181-1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Departures {
    /// The most by which a point is outside the circle (RONp).
    pub peak: f64,
    /// The most by which one is inside (RONv), as a positive number.
    pub valley: f64,
    /// The root mean square of all departures (RONq). Each point counts the same.
    pub root_mean_square: f64,
}

/// The departures of some points from a circle, in floats. With no points they are zero. O(n).
#[doc(alias("RONp", "RONv", "RONq"))]
pub fn departures<P: AsPoint>(points: &[P], circle: Circle) -> Departures {
    let all =
        || points.iter().map(|point| point.to_point().distance(circle.center) - circle.radius);
    let (peak, valley) =
        all().fold((0.0_f64, 0.0_f64), |(peak, valley), off| (peak.max(off), valley.max(-off)));
    // In units of the largest, the squares neither overflow nor vanish.
    let unit = peak.max(valley).max(f64::MIN_POSITIVE);
    let squares: f64 = all().map(|off| (off / unit).powi(2)).sum();
    Departures {
        peak,
        valley,
        root_mean_square: unit * (squares / points.len().max(1) as f64).sqrt(),
    }
}
