//! The circle with the least sum of squared distances to the points.
//!
//! A circle is held as a point on it, its normal there and its curvature. Unlike a centre and a radius,
//! these stay well conditioned as an arc flattens, and pass smoothly through a straight line.

use nalgebra::{Matrix2, Matrix3, Rotation2, Vector2, Vector3};
use predicates::{AsPoint, Circle, Point, Rect, check_points, is_convex};

use crate::{Reference, ReferenceError};

const MOST_STEPS: usize = 2000;

/// In units of the size of the points: a shorter step has converged, and a flatter circle is a line.
const NEGLIGIBLE: f64 = 1e-14;

/// The least-squares circle, by geometric distance. O(n) a step, and about twenty steps for a profile.
///
/// This is approximate: Levenberg and Marquardt's iteration, from both the algebraic circle and the
/// best line. On points that are nowhere near a circle, the better result may be only a local minimum.
///
/// # Errors
///
/// [`ReferenceError::Straight`] for collinear points or fewer than three, [`ReferenceError::Unsettled`]
/// if the iteration does not converge, and [`ReferenceError::Input`] for points that are not valid.
#[doc(alias("LSC", "circle fit", "best fit"))]
pub fn least_squares<P: AsPoint>(points: &[P]) -> Result<Reference, ReferenceError> {
    check_points(points)?;
    let bounds = Rect::around(points.iter().map(|point| point.to_point()));
    let bounds = bounds
        .filter(|_| !is_convex(points).is_some_and(|winding| winding.is_zero()))
        .ok_or(ReferenceError::Straight)?;
    let (origin, [width, height]) = (bounds.center(), bounds.half_size());
    // Half of the least double is zero.
    let size = width.max(height).max(0.0_f64.next_up());
    let local = |point: Point| Vector2::new(point.x - origin.x, point.y - origin.y) / size;
    let local: Vec<Vector2<f64>> = points.iter().map(|point| local(point.to_point())).collect();

    let fits = starts(&local).filter_map(|start| start.refined(&local));
    let (arc, _) = fits.min_by(|a, b| a.1.total_cmp(&b.1)).ok_or(ReferenceError::Unsettled)?;
    if arc.curvature.abs() < NEGLIGIBLE {
        return Err(ReferenceError::Straight);
    }
    let center = (arc.point + arc.normal / arc.curvature) * size;
    let circle = Circle {
        center: Point::new(origin.x + center.x, origin.y + center.y),
        radius: size / arc.curvature.abs(),
    };
    Ok(Reference::new(points, circle, Vec::new()))
}

#[derive(Clone, Copy)]
struct Arc {
    point: Vector2<f64>,
    /// A unit vector, towards the centre if the curvature is positive.
    normal: Vector2<f64>,
    curvature: f64,
}

/// Kasa's algebraic circle, which is close on a full profile, and the best line, which is on a short arc.
fn starts(points: &[Vector2<f64>]) -> impl Iterator<Item = Arc> {
    let mean = points.iter().sum::<Vector2<f64>>() / points.len() as f64;
    let offsets = || points.iter().map(|point| point - mean);
    let spread: Matrix2<f64> = offsets().map(|offset| offset * offset.transpose()).sum();
    let skew: Vector2<f64> = offsets().map(|offset| offset * offset.norm_squared() / 2.0).sum();
    let circle = spread.lu().solve(&skew).and_then(|center| {
        let radius = (center.norm_squared() + spread.trace() / points.len() as f64).sqrt();
        let normal = offsets().find_map(|offset| (center - offset).try_normalize(0.5 * radius))?;
        Some(Arc { point: mean + center - normal * radius, normal, curvature: radius.recip() })
    });
    let axes = spread.symmetric_eigen();
    let line = Arc {
        point: mean,
        normal: axes.eigenvectors.column(axes.eigenvalues.imin()).into(),
        curvature: 0.0,
    };
    circle.into_iter().chain([line])
}

impl Arc {
    /// The local minimum that this leads to and its sum of squares, or `None` if it does not settle.
    fn refined(mut self, points: &[Vector2<f64>]) -> Option<(Self, f64)> {
        let (mut model, mut damping, mut last_length) =
            (self.linearized(points), 1e-9, f64::INFINITY);
        for _ in 0..MOST_STEPS {
            let (normal, gradient, cost) = model;
            let damped = normal
                + Matrix3::from_diagonal(&normal.diagonal().add_scalar(NEGLIGIBLE)) * damping;
            let step = damped.cholesky()?.solve(&-gradient);
            let moved = self.moved(step);
            let trial = moved.linearized(points);
            // Near the minimum the sum changes by less than it is rounded by, while the steps still
            // tell. They shrink until they too are rounding, and that is the end.
            let (length, level) = (step.norm(), (trial.2 - cost).abs() <= 1e-12 * cost);
            if length < NEGLIGIBLE || (level && length >= last_length) {
                return Some((self, cost));
            } else if trial.2 < cost || level {
                (self, model, damping, last_length) =
                    (moved, trial, (damping / 10.0).max(1e-15), length);
            } else {
                damping *= 10.0;
            }
        }
        None
    }

    /// The normal matrix, the gradient and the sum of squares, for shifting, turning and bending the arc.
    fn linearized(&self, points: &[Vector2<f64>]) -> (Matrix3<f64>, Vector3<f64>, f64) {
        let (mut normal, mut gradient, mut cost) = (Matrix3::zeros(), Vector3::zeros(), 0.0);
        for point in points {
            let offset = point - self.point;
            let (along, across) = (offset.perp(&self.normal), offset.dot(&self.normal));
            // The distance d solves d + k d^2 / 2 = power, and `stretch` is 1 + k d.
            let (k, square) = (self.curvature, offset.norm_squared());
            let power = k * square / 2.0 - across;
            let stretch = Vector2::new(k * along, 1.0 - k * across).norm();
            let distance = 2.0 * power / (1.0 + stretch);
            // A point at the very centre is nearer after any move, so it has no slope. Give it one.
            let slope = match stretch > NEGLIGIBLE {
                true => {
                    Vector3::new(1.0 - k * across, along, (square - distance * distance) / 2.0)
                        / stretch
                }
                false => Vector3::new(0.6, 0.8 / k, 1.6 / (k * k)),
            };
            normal += slope * slope.transpose();
            gradient += slope * distance;
            cost += distance * distance;
        }
        (normal, gradient, cost)
    }

    fn moved(&self, step: Vector3<f64>) -> Self {
        let normal = (Rotation2::new(step.y) * self.normal).normalize();
        Self {
            point: self.point + self.normal * step.x,
            normal,
            curvature: self.curvature + step.z,
        }
    }
}
