//! An annulus or a strip, held exactly: a candidate in a search for the minimum-width annulus.
//!
//! ```
//! use predicates::Point;
//! use predicates::band::{Band, Border, Center};
//!
//! let center = Center::At(Point::new(0.0, 0.0).into());
//! let band = Band::new(center, Point::new(3.0, 0.0), Point::new(3.0, 4.0));
//! assert_eq!(band.estimate_width(), 2.0);
//! assert!(band.excess(Border::Outer, Point::new(5.0, 1.0)).is_positive());
//! ```
//!
//! Widths have square roots, so each question about them comes twice: `estimate_` needs no heap, and
//! the plain one is exact. A feature never changes what a method does.

#[cfg(feature = "alloc")]
mod thinnest;
mod width;

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
use crate::real::decide;
use crate::real::{Question, Real, estimate, normalizer};
use crate::screen::Rim;
use crate::{Crossing, Line, Point, Shape, Sign};
#[cfg(feature = "alloc")]
pub use thinnest::Thinnest;
pub use width::{annulus_width, strip_width};

/// A strip counts as an annulus whose centre is infinitely far to its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Border {
    /// The smaller circle, or the right edge.
    Inner,
    /// The larger circle, or the left edge.
    Outer,
}

impl Border {
    /// The inner, then the outer.
    pub const BOTH: [Self; 2] = [Self::Inner, Self::Outer];

    /// Positive if to go beyond this border is to go away from the centre.
    fn outwards(self) -> Sign {
        if self == Self::Outer { Sign::Positive } else { Sign::Negative }
    }
}

/// The centre of a [`Band`].
#[derive(Clone, Copy, Debug)]
pub enum Center {
    /// That of an annulus.
    At(Crossing),
    /// To the right of the line through these two different points.
    Infinite([Point; 2]),
}

/// The ground between two borders about one centre. Every method takes O(1).
#[doc(alias("annulus", "strip"))]
#[derive(Clone, Copy, Debug)]
pub struct Band {
    center: Center,
    /// A point on each border.
    on: [Point; 2],
}

impl Band {
    /// The band whose borders pass through `inner` and `outer`.
    pub fn new(center: Center, inner: Point, outer: Point) -> Self {
        Self { center, on: [inner, outer] }
    }

    /// Its centre.
    pub fn center(&self) -> &Center {
        &self.center
    }

    /// The point that fixes a border.
    pub fn on(&self, border: Border) -> Point {
        self.on[border as usize]
    }

    /// The same with one border through another point.
    #[must_use]
    pub fn moved(mut self, border: Border, through: Point) -> Self {
        self.on[border as usize] = through;
        self
    }

    /// Positive if `point` is beyond a border, and zero if it is on it.
    pub fn excess(&self, border: Border, point: Point) -> Sign {
        let on = self.on(border);
        if point == on {
            return Sign::Zero;
        }
        border.outwards()
            * match &self.center {
                Center::At(center) => center.side_of(&Line::bisector(on, point)),
                Center::Infinite([from, to]) => {
                    Line::through(*from, *to).turn_to(&Line::through(on, point))
                }
            }
    }

    /// Hides points whose excess is negative.
    pub fn screen(&self, border: Border) -> Rim {
        match self.center {
            Center::At(center) => Rim::about_crossing(&center, self.on(border), border.outwards()),
            Center::Infinite(along) => Rim::parallel(self.on(border), along, -border.outwards()),
        }
    }

    /// The same ground. A strip is turned to run to the right, or else up.
    #[must_use]
    pub fn canonical(self) -> Self {
        match self.center {
            Center::Infinite([from, to]) if to.compare_xy(from).is_lt() => {
                Self::new(Center::Infinite([to, from]), self.on[1], self.on[0])
            }
            _ => self,
        }
    }

    /// Where it is, rounded.
    pub fn shape(&self) -> Shape {
        match self.center {
            Center::At(center) => {
                let [inner_radius, outer_radius] = self.on.map(|on| center.distance(on));
                Shape::Annulus { center: center.round(), inner_radius, outer_radius }
            }
            Center::Infinite([from, to]) => Shape::Strip { direction: direction(from, to) },
        }
    }

    /// Whether its two borders are one.
    pub fn is_flat(&self) -> bool {
        self.excess(Border::Inner, self.on[1]).is_zero()
    }

    /// The width, correctly rounded.
    #[cfg(feature = "alloc")]
    pub fn width(&self) -> f64 {
        decide(&Width(self)).unwrap_or_else(|| self.estimate_width())
    }

    /// The width, correctly rounded where 100 bits can tell, and else within six units in the last place.
    pub fn estimate_width(&self) -> f64 {
        let [inner, outer] = self.on;
        estimate(&Width(self)).unwrap_or_else(|| match self.center {
            Center::At(center) => annulus_width(&center, inner, outer),
            Center::Infinite(along) => strip_width(along, inner, outer),
        })
    }

    /// The thinner is the lesser. Ties go to an annulus, then to the leftmost centre or the lowest slope.
    #[cfg(feature = "alloc")]
    pub fn compare(&self, other: &Self) -> Ordering {
        self.order_given(decide(&WidthGap([self, other])), other)
    }

    /// The same, once the sign of the difference of the widths is known.
    #[cfg(feature = "alloc")]
    fn order_given(&self, widths: Option<Sign>, other: &Self) -> Ordering {
        let widths = widths.map_or(Ordering::Equal, Ordering::from);
        widths.then_with(|| self.break_tie(other, Crossing::compare_xy))
    }

    /// The same order, with widths to 100 bits, or as rounded where those are lost to a mix of scales.
    pub fn estimate_order(&self, other: &Self) -> Ordering {
        let rounded = || self.estimate_width().total_cmp(&other.estimate_width());
        let widths = estimate(&WidthGap([self, other])).map_or_else(rounded, Ordering::from);
        widths.then_with(|| self.break_tie(other, |a, b| a.round().compare_xy(b.round())))
    }

    fn break_tie(&self, other: &Self, compare: fn(&Crossing, &Crossing) -> Ordering) -> Ordering {
        match (&self.center, &other.center) {
            (Center::At(own), Center::At(others)) => compare(own, others),
            (Center::At(_), Center::Infinite(_)) => Ordering::Less,
            (Center::Infinite(_), Center::At(_)) => Ordering::Greater,
            (&Center::Infinite([a, b]), &Center::Infinite([c, d])) => {
                Line::through(c, d).turn_to(&Line::through(a, b)).into()
            }
        }
    }

    /// A power of two that brings the lengths of this band near 1.
    fn scale(&self) -> f64 {
        let [inner, outer] = self.on;
        normalizer(inner.x.midpoint(-outer.x).abs().max(inner.y.midpoint(-outer.y).abs()))
    }

    /// The width times `scale`, as a numerator and a positive denominator.
    #[inline(always)]
    fn fraction<T: Real>(&self, scale: f64, number: impl Fn(f64) -> T + Copy) -> [T; 2] {
        // A product at 100 bits overflows if a factor is huge, so scaling is done in doubles if it can be.
        let scaled = |value: f64| {
            let product = value * scale;
            let is_exact =
                value == 0.0 || (product.is_finite() && product.abs() > f64::MIN_POSITIVE);
            is_exact.then_some(product)
        };
        let length = |a: f64, b: f64| match scaled(a).zip(scaled(b)) {
            Some((a, b)) => number(a) - number(b),
            None => (number(a) - number(b)) * number(scale),
        };
        self.fraction_of(length, number)
    }

    /// The same, where `length` makes the difference of two coordinates a real.
    #[inline(always)]
    fn fraction_of<T: Real>(
        &self,
        length: impl Fn(f64, f64) -> T + Copy,
        number: impl Fn(f64) -> T,
    ) -> [T; 2] {
        let [inner, outer] = self.on;
        // Both radii may then be zero, and so would be the denominator below.
        if inner == outer {
            return [0.0, 1.0].map(number);
        }
        let hypot = |x: T, y: T| (x * x + y * y).sqrt();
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

/// A unit vector from the correctly rounded slope, so that any two points of a line give the same bits.
fn direction(from: Point, to: Point) -> [f64; 2] {
    let (origin, line) = (Point::default(), Line::through(from, to));
    let corner = Point::new(1.0_f64.copysign(to.x - from.x), 1.0_f64.copysign(to.y - from.y));
    let meet = |axis: Point| {
        let point = Crossing::new(line.parallel(origin), Line::through(axis, corner))?.round();
        (point.x.abs() <= 1.0 && point.y.abs() <= 1.0).then_some(point)
    };
    let on_square = meet(Point::new(corner.x, 0.0)).or_else(|| meet(Point::new(0.0, corner.y)));
    on_square.map_or(line, |point| Line::through(origin, point)).direction()
}

struct Width<'b>(&'b Band);

impl Question for Width<'_> {
    type Answer = f64;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<f64> {
        let scale = self.0.scale();
        let [top, bottom] = self.0.fraction(scale, number);
        let scaled = top.round_quotient(bottom, 0.0)?;
        // Dividing by the scale is exact between normal numbers. Elsewhere it would round twice.
        match scaled.is_normal() && (scaled / scale).abs() > f64::MIN_POSITIVE {
            true => Some(scaled / scale),
            false => top.round_quotient(bottom * number(scale), 0.0),
        }
    }
}

struct WidthGap<'b>([&'b Band; 2]);

impl Question for WidthGap<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let scale = self.0[0].scale().min(self.0[1].scale());
        let [[a, b], [c, d]] = self.0.map(|band| band.fraction(scale, number));
        (a * d - c * b).sign()
    }
}
