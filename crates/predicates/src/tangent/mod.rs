//! The circle that is tangent to three points or lines, exactly: a vertex of a Voronoi diagram of segments.
//!
//! ```
//! use predicates::tangent::{HalfPlane, Site, TangentCircle};
//! use predicates::{Circle, Point, Sign};
//!
//! let [a, b, c] = [Point::new(0.0, 0.0), Point::new(4.0, 0.0), Point::new(0.0, 3.0)];
//! let side = |from, to| Site::Line(HalfPlane::left_of(from, to));
//! let incircle = TangentCircle::new([side(a, b), side(b, c), side(c, a)]).unwrap();
//! assert_eq!(incircle.round(), Some(Circle { center: Point::new(1.0, 1.0), radius: 1.0 }));
//! assert_eq!(incircle.holds(&Site::Point(Point::new(2.0, 1.0))), Some(Sign::Zero));
//!
//! // Two circles pass through a point and touch two lines. The order of the sites picks one.
//! let point = Site::Point(Point::new(2.0, 1.0));
//! let radius = |sites| TangentCircle::new(sites)?.round().map(|circle| circle.radius);
//! assert_eq!(radius([side(a, b), point, side(c, a)]), Some(1.0));
//! assert_eq!(radius([point, side(a, b), side(c, a)]), Some(5.0));
//! ```
//!
//! | Task | Use |
//! |---|---|
//! | The circle of three sites, if there is one | [`TangentCircle::new`] |
//! | The same, if you know how the sites meet | [`Tangency`] |
//! | The conflict test of a vertex | [`TangentCircle::holds`] |
//! | Where the centre is; which circle is larger | [`TangentCircle::side_of`], [`TangentCircle::compare_radius`] |
//! | Doubles | [`TangentCircle::round`], or [`circles_between_lines`] for many |
//! | Any other predicate | [`CircleQuestion`] |
//!
//! A line site is a whole line with one side. Whether a circle touches it within some segment is a
//! question for [`side_of`](TangentCircle::side_of) and [`Line::across`](crate::Line::across).

mod batch;
mod lines;
mod questions;
mod site;
mod solve;
mod stages;

use crate::real::{Real, scale_for, vector};
use crate::{Point, Sign};
pub use batch::circles_between_lines;
pub use site::{HalfPlane, Site};
pub use stages::CircleQuestion;

/// What fixes a circle. Each has a formula of its own, so that what is zero by construction is never
/// left for exact arithmetic to prove.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Tangency {
    /// It is this point, with radius 0.
    At(Point),
    /// It is the smallest through a point that touches a site.
    Smallest(Point, Site),
    /// It passes through a point and then, counter-clockwise, touches two sites. The point must not be on either.
    Through(Point, [Site; 2]),
    /// It touches a line at that line's [`anchor`](HalfPlane::anchor), and also touches a site.
    Foot(HalfPlane, Site),
    /// It touches three lines, in any order.
    Lines([HalfPlane; 3]),
    /// It is a circle of a metric whose disk is a polygon, such as L1 or L∞, and touches three lines.
    /// With each comes the vector from the point of contact to the centre at radius 1.
    Polygonal([HalfPlane; 3], [[f64; 2]; 3]),
}

/// A circle that is held exactly, as the sites that it touches.
///
/// One from [`new`](Self::new) exists. One from a [`Tangency`] is not checked: every question gives
/// `None` if there is no such circle, and its radius is negative if it lies behind its lines or meets
/// its points in the wrong order.
#[doc(alias("Apollonius", "Voronoi vertex", "inscribed circle"))]
#[derive(Clone, Copy, Debug)]
pub struct TangentCircle {
    tangency: Tangency,
    scale: f64,
}

/// A circle in some kind of [`Real`], over a common denominator. Its lengths are multiplied by `scale`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solution<T> {
    /// A point of the first site.
    pub origin: Point,
    /// A power of two.
    pub scale: f64,
    /// The vector from `origin` to the centre, times `weight`.
    pub center: [T; 2],
    /// The radius, times `weight`.
    pub radius: T,
    /// The denominator, which is positive.
    pub weight: T,
}

impl<T: Real> Solution<T> {
    /// The vector from a point to the centre, in the units of [`center`](Self::center).
    #[inline(always)]
    pub fn spoke(&self, from: Point, number: impl Fn(f64) -> T) -> [T; 2] {
        if from == self.origin {
            return self.center;
        }
        let [x, y] = vector(from, self.origin, self.scale, number);
        [self.center[0] + x * self.weight, self.center[1] + y * self.weight]
    }
}

impl TangentCircle {
    /// The circle that touches three sites in counter-clockwise order, and lies in the half-plane of
    /// each line. There is at most one.
    ///
    /// If a point is on a line, the circle touches both there, and the order does not count. If it is
    /// on two, the radius is 0. Sites that repeat have no circle.
    #[inline]
    pub fn new(sites: [Site; 3]) -> Option<Self> {
        let circle = Self::from(Tangency::of(sites)?);
        (!circle.radius_sign()?.is_negative()).then_some(circle)
    }

    /// Like `from`, with the [`scale_for`] the distances between the sites given. That spares finding
    /// it for each circle of a diagram. Any power of two gives the same answers.
    #[inline]
    pub fn with_scale(tangency: Tangency, scale: f64) -> Self {
        Self { tangency, scale }
    }
}

impl From<Tangency> for TangentCircle {
    #[inline]
    fn from(tangency: Tangency) -> Self {
        let [origin, a, b] = tangency.anchors();
        let apart = |other: Point| (other.x - origin.x).abs().max((other.y - origin.y).abs());
        let size = apart(a).max(apart(b));
        Self { tangency, scale: if size > 0.0 { scale_for(size) } else { 1.0 } }
    }
}

impl Tangency {
    /// The formula for three sites in counter-clockwise order, unless it is plain that they have no circle.
    #[inline]
    fn of([a, b, c]: [Site; 3]) -> Option<Self> {
        let mut through = None;
        for [first, second, third] in [[c, a, b], [b, c, a], [a, b, c]] {
            let Site::Point(point) = first else { continue };
            match [second, third].map(|site| (site, site.passes_through(point))) {
                [(Site::Point(_), true), _] | [_, (Site::Point(_), true)] => return None,
                [(_, true), (_, true)] => return Some(Self::At(point)),
                [(Site::Line(line), true), (other, _)] | [(other, _), (Site::Line(line), true)] => {
                    return Some(Self::Foot(line.through(point), other));
                }
                _ => through = Some(Self::Through(point, [second, third])),
            }
        }
        let [Site::Line(a), Site::Line(b), Site::Line(c)] = [a, b, c] else { return through };
        // Three directions are in counter-clockwise order just if two of the turns between them are to the left.
        let turns = [(a, b), (b, c), (c, a)].map(|(from, to)| from.line().turn_to(&to.line()));
        let lefts = turns.iter().filter(|&&turn| turn == Sign::Positive).count();
        (lefts >= 2).then_some(Self::Lines([a, b, c]))
    }

    /// A point of each site. The first is the origin of a [`Solution`].
    #[inline(always)]
    fn anchors(&self) -> [Point; 3] {
        match self {
            Self::At(point) => [*point; 3],
            Self::Smallest(point, site) => [*point, site.anchor(), *point],
            Self::Through(point, [a, b]) => [*point, a.anchor(), b.anchor()],
            Self::Foot(line, site) => [line.anchor(), site.anchor(), line.anchor()],
            Self::Lines([a, b, c]) | Self::Polygonal([a, b, c], _) => {
                [a.anchor(), b.anchor(), c.anchor()]
            }
        }
    }
}
