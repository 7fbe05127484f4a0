//! A disk that is cheap to test against, for passing over the points that are well inside a circle.

use alloc::vec::Vec;

use predicates::{AsPoint, Circle, InputError, Point};

use crate::sites::{Site, visible};

/// Far more than the relative error of any few roundings here.
const SLACK: f64 = 64.0 * f64::EPSILON;

/// Hides a point only if it is nearer to `center` than `radius * (1 + SLACK)`.
///
/// Distances are measured in units of the radius, so that they neither overflow nor underflow near
/// the rim. The squared one has seven roundings, and a point that overflows is not hidden.
#[derive(Clone, Copy)]
pub(super) struct Screen {
    center: Point,
    radius: f64,
}

impl Screen {
    /// Hides nothing.
    pub(super) const NONE: Self = Self { center: Point::new(0.0, 0.0), radius: 0.0 };

    /// A screen almost as large as the true circle that `circle` was rounded from, and within it.
    pub(super) fn inside(circle: Circle) -> Self {
        let radius = sure_radius(circle) * (1.0 - 4.0 * SLACK);
        Self::new(circle.center, radius)
    }

    /// This screen, shrunk until about `count` points of the sample pass it.
    pub(super) fn passing(self, sample: &[Point], count: usize) -> Self {
        let mut squares: Vec<f64> =
            sample.iter().map(|&point| self.squared_distance()(point)).collect();
        let rank = sample.len().saturating_sub(count);
        let (_, &mut square, _) = squares.select_nth_unstable_by(rank, f64::total_cmp);
        Self::new(self.center, self.radius * libm::sqrt(square.min(1.0)) * (1.0 - SLACK))
    }

    /// Whether every hidden point is strictly inside the true circle that `circle` was rounded from.
    pub(super) fn is_within(&self, circle: Circle) -> bool {
        let reach = (self.center.distance(circle.center) + self.radius) * (1.0 + 2.0 * SLACK);
        self.radius == 0.0 || reach < sure_radius(circle)
    }

    /// The points that are not hidden. No NaN or infinity is, so this pass finds them too.
    pub(super) fn outside<P: AsPoint>(&self, points: &[P]) -> Result<Vec<Site>, InputError> {
        let squared_distance = self.squared_distance();
        visible(points, move |point| squared_distance(point) < 1.0)
    }

    /// Where the radius or its inverse would lose precision, the screen hides nothing.
    fn new(center: Point, radius: f64) -> Self {
        if radius > 0.0 && radius.is_normal() && radius.recip().is_normal() {
            Self { center, radius }
        } else {
            Self::NONE
        }
    }

    #[inline(always)]
    fn squared_distance(&self) -> impl Fn(Point) -> f64 + use<> {
        let (center, scale) = (self.center, self.radius.recip());
        move |point| {
            let (x, y) = ((point.x - center.x) * scale, (point.y - center.y) * scale);
            x * x + y * y
        }
    }
}

/// A radius about the rounded centre that stays inside the true circle.
fn sure_radius(Circle { center, radius }: Circle) -> f64 {
    let center_error =
        f64::EPSILON * center.x.abs() + f64::EPSILON * center.y.abs() + f64::MIN_POSITIVE;
    radius.min(f64::MAX) * (1.0 - SLACK) - center_error
}

#[cfg(test)]
mod tests;
