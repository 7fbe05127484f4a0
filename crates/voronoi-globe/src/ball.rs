//! Bounding disks on the ellipsoid.

use predicates::Rect;

use crate::ellipsoid::Ellipsoid;
use crate::vector::Vector;

/// All the spots within some metres of one, along the surface.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ball {
    pub(crate) center: Vector,
    pub(crate) radius: f64,
}

impl Ball {
    /// No less than half the width and half the height of a box of degrees, in metres.
    pub(crate) fn half_size(earth: &Ellipsoid, rect: Rect) -> [f64; 2] {
        let ([width, height], widest) = (rect.half_size(), 0_f64.clamp(rect.min.y, rect.max.y));
        [width * widest.to_radians().cos(), height]
            .map(|degrees| degrees.to_radians() * earth.flattest())
    }

    pub(crate) fn of_box(earth: &Ellipsoid, rect: Rect) -> Self {
        let [width, height] = Self::half_size(earth, rect);
        Self { center: earth.spot(rect.center()), radius: (width * width + height * height).sqrt() }
    }

    /// A small one that holds some others.
    pub(crate) fn about(earth: &Ellipsoid, parts: &[Self]) -> Self {
        Self::around(earth, parts, middle(parts))
    }

    /// The one in a `direction` from the centre of the Earth that holds some others.
    pub(crate) fn around(earth: &Ellipsoid, parts: &[Self], direction: Vector) -> Self {
        let center = earth.toward(direction);
        let reach = |part: &Self| {
            let (distance, error) = earth.rough_estimate(center, part.center);
            distance + error + part.radius
        };
        Self { center, radius: parts.iter().map(reach).fold(0.0, f64::max) }
    }
}

/// About the middle of the box round some balls.
fn middle(parts: &[Ball]) -> Vector {
    let axis = |part_of: fn(&Ball) -> f64| {
        let ends =
            parts.iter().map(|ball| [part_of(ball) - ball.radius, part_of(ball) + ball.radius]);
        let [low, high] =
            ends.fold([f64::MAX, f64::MIN], |all, own| [all[0].min(own[0]), all[1].max(own[1])]);
        low + high
    };
    Vector::new(axis(|ball| ball.center.x), axis(|ball| ball.center.y), axis(|ball| ball.center.z))
}
