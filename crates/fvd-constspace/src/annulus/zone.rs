//! An annulus or a strip, held exactly.

use core::cmp::Ordering;

use predicates::real::{Question, Real, estimate, normalizer};
use predicates::screen::Rim;
use predicates::{Crossing, Line, Point, Shape, Sign, annulus_width, strip_width};

/// A strip counts as a ring whose centre is infinitely far to its right.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Border {
    Inner,
    Outer,
}

impl Border {
    pub(super) const BOTH: [Self; 2] = [Self::Inner, Self::Outer];

    /// Positive if to go beyond this border is to go away from the centre.
    fn outwards(self) -> Sign {
        if self == Self::Outer { Sign::Positive } else { Sign::Negative }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Center {
    At(Crossing),
    /// To the right of the line through these two different points.
    Infinite([Point; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Zone {
    center: Center,
    /// A point on each border.
    on: [Point; 2],
}

impl Zone {
    pub(super) fn new(center: Center, inner: Point, outer: Point) -> Self {
        Self { center, on: [inner, outer] }
    }

    pub(super) fn on(&self, border: Border) -> Point {
        self.on[border as usize]
    }

    pub(super) fn moved(mut self, border: Border, through: Point) -> Self {
        self.on[border as usize] = through;
        self
    }

    /// Positive if `point` is beyond a border, and zero if it is on it.
    pub(super) fn excess(&self, border: Border, point: Point) -> Sign {
        let on = self.on(border);
        if point == on {
            return Sign::Zero;
        }
        border.outwards()
            * match self.center {
                Center::At(center) => center.side_of(&Line::bisector(on, point)),
                Center::Infinite([from, to]) => {
                    Line::through(from, to).turn_to(&Line::through(on, point))
                }
            }
    }

    /// Hides points whose excess is negative.
    pub(super) fn screen(&self, border: Border) -> Rim {
        match self.center {
            Center::At(center) => Rim::about_crossing(&center, self.on(border), border.outwards()),
            Center::Infinite(along) => Rim::parallel(self.on(border), along, -border.outwards()),
        }
    }

    /// The same ground. A strip is turned to run to the right.
    pub(super) fn canonical(self) -> Self {
        match self.center {
            Center::Infinite([from, to]) if to.compare_xy(from).is_lt() => {
                Self::new(Center::Infinite([to, from]), self.on[1], self.on[0])
            }
            _ => self,
        }
    }

    pub(super) fn shape(&self) -> Shape {
        match self.center {
            Center::At(center) => {
                let [inner_radius, outer_radius] = self.on.map(|on| center.distance(on));
                Shape::Annulus { center: center.round(), inner_radius, outer_radius }
            }
            Center::Infinite([from, to]) => {
                Shape::Strip { direction: Line::through(from, to).direction() }
            }
        }
    }

    pub(super) fn is_flat(&self) -> bool {
        self.excess(Border::Inner, self.on[1]).is_zero()
    }

    /// Correctly rounded where 100 bits can tell, and else nearly.
    pub(super) fn width(&self) -> f64 {
        let [inner, outer] = self.on;
        estimate(&Width(self)).unwrap_or_else(|| match self.center {
            Center::At(center) => annulus_width(&center, inner, outer),
            Center::Infinite(along) => strip_width(along, inner, outer),
        })
    }

    /// The thinner is the lesser. Ties go to a ring, then to the leftmost centre or the lowest slope.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        self.compare_width(other).then_with(|| match (self.center, other.center) {
            (Center::At(own), Center::At(others)) => own.round().compare_xy(others.round()),
            (Center::At(_), Center::Infinite(_)) => Ordering::Less,
            (Center::Infinite(_), Center::At(_)) => Ordering::Greater,
            (Center::Infinite([a, b]), Center::Infinite([c, d])) => {
                Line::through(c, d).turn_to(&Line::through(a, b)).into()
            }
        })
    }

    /// Compares widths to 100 bits, or where those are lost to a mix of scales, as rounded.
    fn compare_width(&self, other: &Self) -> Ordering {
        estimate(&WidthGap([self, other]))
            .map_or_else(|| self.width().total_cmp(&other.width()), Ordering::from)
    }

    /// A power of two that brings the lengths of this zone near 1.
    fn scale(&self) -> f64 {
        let [inner, outer] = self.on;
        normalizer(inner.x.midpoint(-outer.x).abs().max(inner.y.midpoint(-outer.y).abs()))
    }

    /// The width times `scale`, as a numerator and a positive denominator.
    fn fraction<T: Real>(&self, scale: f64, number: impl Fn(f64) -> T + Copy) -> [T; 2] {
        let length = |a: f64, b: f64| (number(a) - number(b)) * number(scale);
        let hypot = |x: T, y: T| (x * x + y * y).sqrt();
        let [inner, outer] = self.on;
        let (across_x, across_y) = (length(outer.x, inner.x), length(outer.y, inner.y));
        match self.center {
            // R - r = (R^2 - r^2) / (R + r), in which the roots do not cancel.
            Center::At(center) => {
                let [x, y, w] = center.offset(inner, length);
                let (far_x, far_y) = (across_x * w - x, across_y * w - y);
                [across_x * (far_x - x) + across_y * (far_y - y), hypot(x, y) + hypot(far_x, far_y)]
            }
            Center::Infinite([from, to]) => {
                let (x, y) = (length(to.x, from.x), length(to.y, from.y));
                [x * across_y - y * across_x, hypot(x, y)]
            }
        }
    }
}

struct Width<'z>(&'z Zone);

impl Question for Width<'_> {
    type Answer = f64;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<f64> {
        let scale = self.0.scale();
        let [top, bottom] = self.0.fraction(scale, number);
        Some(top.round_quotient(bottom, 0.0)? / scale)
    }
}

struct WidthGap<'z>([&'z Zone; 2]);

impl Question for WidthGap<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let scale = self.0[0].scale().min(self.0[1].scale());
        let [[a, b], [c, d]] = self.0.map(|zone| zone.fraction(scale, number));
        (a * d - c * b).sign()
    }
}
