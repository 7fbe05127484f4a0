//! An annulus or a strip, held exactly.

use std::cmp::Ordering;

use predicates::real::{Question, Real, decide, normalizer};
use predicates::{AsPoint, Crossing, Line, Point, Sign};

use super::{Shape, Zone};

/// The band between two points: round a centre, or along a line.
#[derive(Clone, Copy)]
pub(super) struct Band {
    pub(super) axis: Axis,
    /// On the smaller circle, or on the right edge.
    pub(super) inner: Point,
    pub(super) outer: Point,
}

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Center(Crossing),
    /// Only its direction matters, which is towards greater x, or else greater y.
    Along(Line),
}

impl Band {
    /// Positive if `point` is further out than `rim`, which is `inner` or `outer`.
    pub(super) fn beyond(&self, rim: Point, point: Point) -> Sign {
        match self.axis {
            Axis::Center(center) => center.side_of(&Line::bisector(rim, point)),
            Axis::Along(line) => line.parallel(rim).side(point),
        }
    }

    /// The thinner is the lesser. Ties go to an annulus, then to the leftmost centre or the lowest slope.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let widths = decide(&WidthGap([self, other])).map_or(Ordering::Equal, Ordering::from);
        widths.then_with(|| match (&self.axis, &other.axis) {
            (Axis::Center(own), Axis::Center(others)) => own.compare_xy(others),
            (Axis::Center(_), Axis::Along(_)) => Ordering::Less,
            (Axis::Along(_), Axis::Center(_)) => Ordering::Greater,
            (Axis::Along(own), Axis::Along(others)) => others.turn_to(own).into(),
        })
    }

    /// `near` must include every point on either rim.
    pub(super) fn to_zone<P: AsPoint>(
        self,
        points: &[P],
        near: impl IntoIterator<Item = usize>,
    ) -> Zone {
        let point = |site: usize| points[site].to_point();
        let mut near: Vec<usize> = near.into_iter().collect();
        near.sort_by(|&a, &b| point(a).compare_xy(point(b)).then(a.cmp(&b)));
        near.dedup_by_key(|site| point(*site));
        near.sort_unstable();
        let on = |rim: Point| {
            near.iter()
                .copied()
                .filter(|&site| self.beyond(rim, point(site)).is_zero())
                .collect::<Vec<_>>()
        };
        let (inner_sites, outer_sites) = (on(self.inner), on(self.outer));
        let shape = match self.axis {
            Axis::Center(center) => Shape::Annulus {
                center: center.round(),
                inner_radius: center.distance(point(inner_sites[0])),
                outer_radius: center.distance(point(outer_sites[0])),
            },
            Axis::Along(line) => Shape::Strip { direction: line.direction() },
        };
        Zone { shape, width: decide(&self).unwrap_or(f64::NAN), inner_sites, outer_sites }
    }

    /// A power of two that brings this band's lengths near 1.
    fn scale(&self) -> f64 {
        normalizer(
            [self.inner.x, self.inner.y, self.outer.x, self.outer.y]
                .iter()
                .fold(0.0, |size, v| v.abs().max(size)),
        )
    }

    /// The width times `scale`, as a fraction with a positive denominator.
    #[inline(always)]
    fn width<T: Real>(&self, number: impl Fn(f64) -> T + Copy, scale: f64) -> [T; 2] {
        let length = |a: f64, b: f64| (number(a) - number(b)) * number(scale);
        let [dx, dy] = [length(self.outer.x, self.inner.x), length(self.outer.y, self.inner.y)];
        match &self.axis {
            Axis::Center(center) => {
                let [x, y, w] = center.offset(self.inner, length);
                let [u, v] = [x - dx * w, y - dy * w];
                [(u * u + v * v).sqrt() - (x * x + y * y).sqrt(), w]
            }
            Axis::Along(line) => {
                let [a, b, _] = line.equation(self.inner, length);
                [a * dx + b * dy, (a * a + b * b).sqrt()]
            }
        }
    }
}

/// A band, asked, gives its rounded width.
impl Question for Band {
    type Answer = f64;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<f64> {
        let [top, bottom] = self.width(number, self.scale());
        top.round_quotient(bottom * number(self.scale()), 0.0)
    }
}

struct WidthGap<'a>([&'a Band; 2]);

impl Question for WidthGap<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let scale = self.0[0].scale().min(self.0[1].scale());
        let ([a, b], [c, d]) = (self.0[0].width(number, scale), self.0[1].width(number, scale));
        (a * d - c * b).sign()
    }
}
