//! The polygon that stands for a circle.

use std::f64::consts::{PI, TAU};

use predicates::{Circle, Point, Segment, Sign, is_convex};
use segment_hull::{LP_TOLERANCE, Metric};

/// Which side of its circle a polygon must stay on, for the answer to be true of the polygon too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// The corners are on the circle.
    Near,
    /// The polygon holds the circle, and so all that the circle encloses.
    Around,
    /// The circle holds the polygon, so that is as empty as the circle.
    Within,
}

/// The corners, counter-clockwise and not closed.
/// A circle that is too small for doubles to draw may have fewer than three.
pub(super) fn outline(circle: Circle, metric: Metric, fit: Fit, tolerance: f64) -> Vec<Point> {
    let Circle { center, radius } = circle;
    // The centre, the radius and each corner are all rounded.
    let slack = [center.x, center.y, radius].map(|part| 4.0 * f64::EPSILON * part.abs());
    let slack = slack.iter().sum::<f64>() + 4.0 * f64::from_bits(1);
    // The ends of a tangent are up to 2% farther from the arc than the middle of a chord is.
    let unit =
        unit_outline(metric, radius / tolerance * if fit == Fit::Around { 1.02 } else { 1.0 });
    let reach = match fit {
        Fit::Near => radius,
        Fit::Around => (radius + slack) / clearance(&unit, metric),
        Fit::Within => (radius - slack).max(0.0),
    };
    // A circle may reach past the largest double, where no window goes.
    let at =
        |center: f64, part: f64| (center + reach.min(f64::MAX) * part).clamp(-f64::MAX, f64::MAX);
    let corners: Vec<Point> =
        unit.iter().map(|way| Point::new(at(center.x, way.x), at(center.y, way.y))).collect();
    if fit == Fit::Near || is_convex(&corners) == Some(Sign::Positive) {
        return corners;
    }
    // Rounding has dented it, and may have folded it.
    voronoi_convex::hull(&corners).map(|hull| hull.corners().collect()).unwrap_or(corners)
}

/// A round outline has enough corners to be cut off at the largest double. The others may have four.
pub(crate) fn has_finite_outline(circle: Circle, metric: Metric) -> bool {
    let reach = circle.center.x.abs().max(circle.center.y.abs()) + circle.radius;
    metric == Metric::L2 || reach.is_finite()
}

/// Corners on the unit circle, for a circle whose radius is `fineness` times the tolerance.
pub(super) fn unit_outline(metric: Metric, fineness: f64) -> Vec<Point> {
    if metric != Metric::L2 {
        return metric.outline(Circle { center: Point::default(), radius: 1.0 }, 1.0 / fineness);
    }
    // A chord that spans an angle a is r a^2 / 8 from its arc.
    let count = ((PI * (fineness / 2.0).sqrt()).ceil() as u32).clamp(16, 1_000_000);
    let angles = (0..count).map(|corner| TAU * f64::from(corner) / f64::from(count));
    angles.map(|angle| Point::new(angle.cos(), angle.sin())).collect()
}

/// No more than the distance from the origin to the nearest side of a polygon round it.
fn clearance(unit: &[Point], metric: Metric) -> f64 {
    let distances = dcel::sides(unit)
        .map(|[from, to]| metric.distance(Point::default(), Segment::new(from, to)));
    let error = if metric.is_exact() { 4.0 * f64::EPSILON } else { LP_TOLERANCE };
    distances.fold(1.0, f64::min) - error
}
