//! The plane in which a profile with three coordinates is judged.

use nalgebra::{Matrix2, Matrix3, Vector2, Vector3};
use predicates::{InputError, Point, check_count};

use crate::least_squares::least_squares;
use crate::reference::departures;

/// A later plane must be rounder by this share, so that noise alone does not tip a level profile.
const MARGIN: f64 = 1e-3;

/// A profile that is this round is a circle to the last digits, and no plane can do better.
const PERFECT: f64 = 1e-12;

/// How a [`Plane`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Orientation {
    /// Along x and y.
    Xy,
    /// Along x and z.
    Xz,
    /// Along y and z.
    Yz,
    /// With the least sum of squared distances to the points.
    Fit,
}

/// A plane through the mean of some points. It is found in floats.
///
/// ```
/// use roundness::{Orientation, Plane, Point};
///
/// let bore = [[5.0, 2.0, 0.0], [0.0, 2.0, 5.0], [-5.0, 2.0, 0.0], [0.0, 2.0, -5.0]];
/// let plane = Plane::roundest(&bore)?;
/// assert_eq!(plane.orientation, Orientation::Xz);
/// assert_eq!(plane.project(bore[1]), Point::new(0.0, 5.0));
/// assert_eq!(plane.lift(Point::new(0.0, 0.0)), [0.0, 2.0, 0.0]);
/// # Ok::<(), roundness::InputError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Plane {
    /// How it lies.
    pub orientation: Orientation,
    /// The mean of the points.
    pub origin: [f64; 3],
    /// A unit vector across it, whose largest part is positive.
    pub normal: [f64; 3],
    /// The unit vectors that a point's two coordinates in it are measured along, from the origin of space.
    pub axes: [[f64; 3]; 2],
}

impl Plane {
    /// The plane that lies this way. O(n).
    ///
    /// # Errors
    ///
    /// If there are no points, or one is not finite.
    #[doc(alias("least-squares plane", "working plane"))]
    pub fn new(points: &[[f64; 3]], orientation: Orientation) -> Result<Self, InputError> {
        check_count(points.len())?;
        if let Some(index) = points.iter().position(|point| !point.iter().all(|it| it.is_finite()))
        {
            return Err(InputError::NotFinite { index });
        }
        // Halves cannot overflow, and offsets from one point keep a constant coordinate exact.
        let (first, count) = (Vector3::from(points[0]), points.len() as f64);
        let halves = || points.iter().map(|&point| Vector3::from(point) / 2.0 - first / 2.0);
        let middle: Vector3<f64> = halves().map(|half| half / count).sum();
        let normal = match orientation {
            Orientation::Xy => Vector3::z(),
            Orientation::Xz => Vector3::y(),
            Orientation::Yz => Vector3::x(),
            Orientation::Fit => {
                let size = halves().map(|half| half.amax()).fold(f64::MIN_POSITIVE, f64::max);
                let offsets = halves().map(|half| half / size - middle / size);
                let spread: Matrix3<f64> = offsets.map(|offset| offset * offset.transpose()).sum();
                let principal = spread.symmetric_eigen();
                let least: Vector3<f64> =
                    principal.eigenvectors.column(principal.eigenvalues.imin()).into();
                least * least[least.iamax()].signum()
            }
        };
        // They are the two axes of space that are nearest to the plane, tipped into it.
        let [along, up] =
            [[1, 2], [0, 2], [0, 1]][normal.iamax()].map(|axis| Vector3::ith(axis, 1.0));
        let along = (along - normal * normal.dot(&along)).normalize();
        let up = (up - normal * normal.dot(&up) - along * along.dot(&up)).normalize();
        let origin = (first + middle + middle).into();
        Ok(Self { orientation, origin, normal: normal.into(), axes: [along.into(), up.into()] })
    }

    /// That of x and y, unless the profile is rounder in another: that of two other axes, or its own.
    ///
    /// Seen edge-on a circle is a thin line, whose width says nothing. So what counts is the departure
    /// from the least-squares circle, as a share of how far the profile spreads where it is narrowest. O(n).
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    pub fn roundest(points: &[[f64; 3]]) -> Result<Self, InputError> {
        let level = Self::new(points, Orientation::Xy)?;
        if points.iter().all(|point| point[2] == points[0][2]) {
            return Ok(level);
        }
        let mut best = (level, level.relative_departure(points));
        for orientation in [Orientation::Xz, Orientation::Yz, Orientation::Fit] {
            let plane = Self::new(points, orientation)?;
            let departure = plane.relative_departure(points);
            if departure + PERFECT < best.1 * (1.0 - MARGIN) {
                best = (plane, departure);
            }
        }
        Ok(best.0)
    }

    /// The coordinates in the plane of the nearest point to one of space. In the plane of two axes they
    /// are just those two coordinates.
    pub fn project(&self, point: [f64; 3]) -> Point {
        let [x, y] = self.axes.map(|axis| Vector3::from(axis).dot(&Vector3::from(point)));
        Point::new(x, y)
    }

    /// The point of space that has these coordinates in the plane.
    pub fn lift(&self, Point { x, y }: Point) -> [f64; 3] {
        let ([along, up], normal) = (self.axes.map(Vector3::from), Vector3::from(self.normal));
        (along * x + up * y + normal * normal.dot(&Vector3::from(self.origin))).into()
    }

    fn relative_departure(&self, points: &[[f64; 3]]) -> f64 {
        let flat: Vec<Point> = points.iter().map(|&point| self.project(point)).collect();
        let (Ok(fit), mean) = (least_squares(&flat), self.project(self.origin)) else {
            return f64::INFINITY;
        };
        let offsets =
            flat.iter().map(|at| Vector2::new(at.x - mean.x, at.y - mean.y) / fit.circle.radius);
        let spread: Matrix2<f64> = offsets.map(|offset| offset * offset.transpose()).sum();
        let least =
            spread.try_symmetric_eigen(f64::EPSILON, 100).map_or(0.0, |it| it.eigenvalues.min());
        let narrowest = fit.circle.radius * (least / points.len() as f64).sqrt();
        // NaN, from a profile with no breadth, becomes infinity.
        (departures(&flat, fit.circle).root_mean_square / narrowest).min(f64::INFINITY)
    }
}
