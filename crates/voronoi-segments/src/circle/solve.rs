//! The formulas of the circles, which run in any kind of [`Real`].
//!
//! They differ from those of [`predicates::tangent`] in two ways. A point may be a crossing. And none
//! loses more than the first power of the angle between lines that are nearly parallel, as the
//! neighbouring sides of a real outline so often are.
//!
//! The origin is the first point. With a line of direction d and normal n, both of length λ, a centre z
//! has the coordinates U = d·z and W = n·z. If the origin is at the height H above that line, in the same
//! units, the circles that pass through the one and touch the other are W = (U² - H²) / 2H.

use predicates::Sign;
use predicates::real::{Real, cross, dot, normalizer};

use crate::geometry::{Carrier, Contact, Place, left_of};

/// What fixes a circle. Each has a formula of its own, so that what is zero by construction is never
/// left for exact arithmetic to prove.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form<'a> {
    /// It is this point, with radius 0.
    At(Place<'a>),
    /// It has this centre, and touches a point or a line.
    Around(Place<'a>, Contact<'a>),
    /// It touches a line at a point of it.
    Foot(Place<'a>, Carrier, Third<'a>),
    /// It passes through two points. The third is no line that it touches.
    Points([Place<'a>; 2], Third<'a>),
    /// It touches a line, passes through a point that is not on it, and meets the third, counter-clockwise.
    /// A track gives the circle at which the parabola, on its way along the line, crosses it to the right.
    Parabola(Carrier, Place<'a>, Third<'a>),
    /// It touches two lines. The third is no point.
    Lines([Carrier; 2], Third<'a>),
}

/// The last of three conditions on a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Third<'a> {
    Touches(Contact<'a>),
    /// The centre is on this line.
    Track(Carrier),
}

/// A circle over a common denominator. Its lengths are multiplied by `scale`, a power of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Solved<'a, T> {
    pub(super) origin: Place<'a>,
    pub(super) scale: f64,
    /// The vector from the origin to the centre, times `weight`.
    pub(super) center: [T; 2],
    /// The radius, times `weight`.
    pub(super) radius: T,
    /// It is positive.
    pub(super) weight: T,
}

impl<T: Real> Solved<'_, T> {
    /// The same circle from another origin.
    #[inline(always)]
    pub(super) fn seen_from<'b>(
        &self,
        origin: Place<'b>,
        number: impl Fn(f64) -> T + Copy,
    ) -> Solved<'b, T> {
        let Self { scale, mut center, mut radius, mut weight, .. } = *self;
        if origin != self.origin {
            let ([[x, y]], unit) = origin.offsets([self.origin], scale, number);
            if let Some(unit) = unit {
                (center, radius, weight) =
                    (center.map(|it| it * unit), radius * unit, weight * unit);
            }
            center = [center[0] + x * self.weight, center[1] + y * self.weight];
        }
        Solved { origin, scale, center, radius, weight }
    }
}

/// The centre and the radius, and their denominator, which may have any sign.
type Fraction<T> = ([T; 2], T, T);

impl<'a> Form<'a> {
    /// The circle; `Some(None)` if there is none; or `None` if that is in doubt. The radius is negative
    /// if the circle is behind its lines.
    #[inline(never)]
    pub(super) fn solve<T: Real>(
        &self,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<Solved<'a, T>>> {
        self.solve_in_place(number)
    }

    /// The same, compiled into its caller, where the form and the circle can stay in registers.
    #[inline(always)]
    pub(super) fn solve_in_place<T: Real>(
        &self,
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<Solved<'a, T>>> {
        let [origin, second, third] = match *self {
            Self::At(origin) => {
                let (zero, weight) = (number(0.0), number(1.0));
                return Some(Some(Solved {
                    origin,
                    scale: 1.0,
                    center: [zero; 2],
                    radius: zero,
                    weight,
                }));
            }
            Self::Around(center, contact) => [center, center.at.into(), contact.anchor()],
            Self::Foot(foot, _, third) => [foot, foot.at.into(), third.anchor()],
            Self::Points([a, b], third) => [a, b, third.anchor()],
            Self::Parabola(line, focus, third) => [focus, line.from.into(), third.anchor()],
            Self::Lines([a, b], third) => [a.from.into(), b.from.into(), third.anchor()],
        };
        let scale = origin.scale_for(&[second, third]);
        let ([second, anchor], unit) = origin.offsets([second, third], scale, number);
        let (center, radius, weight) = match *self {
            Self::At(_) | Self::Around(_, Contact::Point(_)) => {
                ([number(0.0); 2], dot(anchor, anchor).sqrt(), number(1.0))
            }
            Self::Around(_, Contact::Line(line)) => {
                let frame = Frame::new(line, number);
                ([number(0.0); 2], frame.height_above(anchor) * frame.length(), frame.squared)
            }
            Self::Foot(_, line, third) => Frame::new(line, number).at_foot(third, anchor, number),
            Self::Points(_, third) => through_points(second, third, anchor, number),
            Self::Parabola(line, _, third) => {
                let frame = Frame::new(line, number);
                match frame.on_parabola(frame.height_above(second), third, anchor, number)? {
                    Some(circle) => circle,
                    None => return Some(None),
                }
            }
            Self::Lines([a, b], third) => {
                let rest = [(Third::Touches(Contact::Line(b)), second), (third, anchor)];
                Frame::new(a, number).between(rest, number)
            }
        };
        let weight = unit.map_or(weight, |unit| weight * unit);
        Some(match weight.sign()? {
            Sign::Zero => None,
            Sign::Positive => Some(Solved { origin, scale, center, radius, weight }),
            Sign::Negative => {
                let center = [-center[0], -center[1]];
                Some(Solved { origin, scale, center, radius: -radius, weight: -weight })
            }
        })
    }
}

impl<'a> Third<'a> {
    #[inline(always)]
    fn anchor(self) -> Place<'a> {
        match self {
            Self::Touches(contact) => contact.anchor(),
            Self::Track(line) => line.from.into(),
        }
    }

    /// `(m, k)` such that m·z = k, for a point or a track whose anchor is at `anchor`.
    #[inline(always)]
    fn as_linear<T: Real>(self, anchor: [T; 2], number: impl Fn(f64) -> T + Copy) -> ([T; 2], T) {
        let Self::Track(line) = self else { return bisector(anchor) };
        let normal = left_of(line.direction(number));
        (normal, dot(normal, anchor))
    }
}

/// The same for the centres that are as far from a point as from the origin.
#[inline(always)]
fn bisector<T: Real>(point @ [x, y]: [T; 2]) -> ([T; 2], T) {
    ([x + x, y + y], dot(point, point))
}

#[inline(always)]
fn through_points<T: Real>(
    point: [T; 2],
    third: Third<'_>,
    anchor: [T; 2],
    number: impl Fn(f64) -> T + Copy,
) -> Fraction<T> {
    let ((a, k), (b, l)) = (bisector(point), third.as_linear(anchor, number));
    let (center, weight) = ([k * b[1] - l * a[1], l * a[0] - k * b[0]], cross(a, b));
    // The radius takes the sign of the denominator. While that is in doubt, so is the circle.
    let radius = dot(center, center).sqrt();
    (center, if weight.sign() == Some(Sign::Negative) { -radius } else { radius }, weight)
}

/// The coordinates along a line and above it.
pub(super) struct Frame<T> {
    line: Carrier,
    pub(super) along: [T; 2],
    /// λ².
    squared: T,
}

/// How a second line, with a normal m of length μ, lies in a [`Frame`].
pub(super) struct Slant<T> {
    normal: [T; 2],
    /// s = m·d.
    pub(super) sine: T,
    /// λμ + m·n if the two face the same way, and else λμ - m·n. So nothing cancels. Their product is s².
    pub(super) sum: T,
    pub(super) is_acute: bool,
}

impl<T: Real> Frame<T> {
    #[inline(always)]
    pub(super) fn new(line: Carrier, number: impl Fn(f64) -> T + Copy) -> Self {
        let along = line.direction(number);
        Self { line, along, squared: dot(along, along) }
    }

    #[inline(always)]
    fn length(&self) -> T {
        self.line.length(self.squared)
    }

    /// H, given a point of the line.
    #[inline(always)]
    pub(super) fn height_above(&self, anchor: [T; 2]) -> T {
        cross(anchor, self.along)
    }

    /// λ² times the vector with the coordinates U and W.
    #[inline(always)]
    fn vector(&self, u: T, w: T) -> [T; 2] {
        let [x, y] = self.along;
        [u * x - w * y, u * y + w * x]
    }

    #[inline(always)]
    pub(super) fn slant(&self, other: Carrier, number: impl Fn(f64) -> T + Copy) -> Slant<T> {
        let direction = other.direction(number);
        let squares = self.squared * dot(direction, direction);
        let are_units = self.line.is_along_an_axis() && other.is_along_an_axis();
        let lengths = if are_units { squares } else { squares.sqrt() };
        // Either form is right. Rounding keeps the sign of each part, so opposite lines are never acute.
        let is_acute = dot(rounded_direction(self.line), rounded_direction(other)) > 0.0;
        let cosine = dot(direction, self.along);
        let sum = if is_acute { lengths + cosine } else { lengths - cosine };
        Slant { normal: left_of(direction), sine: cross(direction, self.along), sum, is_acute }
    }

    /// `[a, b, k]` such that a U + b W = k, for the circles that touch this line, if the origin is on it,
    /// and meet a `third` line.
    #[inline(always)]
    fn equation(
        &self,
        third: Third<'_>,
        anchor: [T; 2],
        number: impl Fn(f64) -> T + Copy,
    ) -> [T; 3] {
        let Third::Touches(Contact::Line(line)) = third else {
            let (normal, level) = third.as_linear(anchor, number);
            return [dot(normal, self.along), cross(self.along, normal), self.squared * level];
        };
        let Slant { normal, sine, sum, is_acute } = self.slant(line, number);
        let level = -(self.squared * dot(normal, anchor));
        if is_acute { [-(sine * sum), sine * sine, level * sum] } else { [-sine, sum, level] }
    }

    #[inline(always)]
    fn at_foot(
        &self,
        third: Third<'_>,
        anchor: [T; 2],
        number: impl Fn(f64) -> T + Copy,
    ) -> Fraction<T> {
        let ([_, b, k], [x, y]) = (self.equation(third, anchor, number), self.along);
        ([-(k * y), k * x], k * self.length(), b * self.squared)
    }

    #[inline(always)]
    fn between(
        &self,
        rest: [(Third<'_>, [T; 2]); 2],
        number: impl Fn(f64) -> T + Copy,
    ) -> Fraction<T> {
        let [a, b, k] = self.equation(rest[0].0, rest[0].1, number);
        let [c, d, l] = self.equation(rest[1].0, rest[1].1, number);
        let (u, w) = (k * d - l * b, a * l - c * k);
        (self.vector(u, w), w * self.length(), (a * d - c * b) * self.squared)
    }

    /// The third condition is a quadratic in U, and the circle is the root at which that falls.
    #[inline(always)]
    fn on_parabola(
        &self,
        height: T,
        third: Third<'_>,
        anchor: [T; 2],
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Option<Fraction<T>>> {
        let (top, bottom) = match third {
            Third::Touches(Contact::Point(_)) => {
                let (a, b) = (dot(self.along, anchor), cross(self.along, anchor));
                // The discriminant is a product, so it stays accurate where a point is nearly on the line.
                let (squared, other) = (a * a, height + b);
                let root = (height * other * (squared + b * b)).sqrt();
                falling_root([b, a * height, -(height * (squared + b * other))], root)
            }
            Third::Touches(Contact::Line(line)) => {
                let Slant { normal, sine, sum, is_acute } = self.slant(line, number);
                let half = self.squared * sum * height * -dot(normal, anchor);
                let root = (half + half).sqrt();
                match is_acute {
                    true if sine.sign()?.is_negative() => (height * sum + root, sine),
                    true => (height * sum - root, sine),
                    false => (height * sine - root, sum),
                }
            }
            Third::Track(_) => {
                let [s, c, k] = self.equation(third, anchor, number);
                let [b, constant] = [height * s, -(height * (c * height + k + k))];
                let discriminant = b * b - c * constant;
                if discriminant.sign()?.is_negative() {
                    return Some(None);
                }
                falling_root([c, b, constant], discriminant.sqrt())
            }
        };
        let raised = height * bottom;
        let (twice, squares) = (raised + raised, [top * top, raised * raised]);
        let center = self.vector(twice * top, squares[0] - squares[1]);
        let radius = (squares[0] + squares[1]) * self.length();
        Some(Some((center, radius, twice * bottom * self.squared)))
    }
}

/// The solution of a U² + 2 b U + c = 0 at which a U + b = -`root`, as a fraction in which nothing cancels.
#[inline(always)]
fn falling_root<T: Real>([a, b, c]: [T; 3], root: T) -> (T, T) {
    match b.sign() {
        Some(Sign::Positive | Sign::Zero) => (-(b + root), a),
        Some(Sign::Negative) | None => (c, root - b),
    }
}

#[inline(always)]
fn rounded_direction(Carrier { from, to }: Carrier) -> [f64; 2] {
    let [x, y] = [to.x - from.x, to.y - from.y];
    let scale = normalizer(x.abs().max(y.abs()));
    [x * scale, y * scale]
}
