//! The predicates on solved circles, each written once for every kind of [`Real`].

use predicates::real::{Real, cross, dot};
use predicates::{Circle, Point, Sign};

use super::solve::{Frame, Slant, Solved};
use crate::geometry::{Carrier, Contact, Heading, Place, left_of};

/// A question about N circles.
pub(super) trait Ask<const N: usize> {
    type Answer;

    /// It gives up with `None` on any doubt.
    fn ask<T: Real>(
        &self,
        circles: [Solved<'_, T>; N],
        number: impl Fn(f64) -> T + Copy,
    ) -> Option<Self::Answer>;
}

/// Implements [`Ask`] with a body that sees the question, the circles and the way to make numbers.
macro_rules! question {
    ($name:ty, $count:literal -> $answer:ty, |$own:pat_param, $circles:pat_param, $number:pat_param| $body:expr) => {
        impl Ask<$count> for $name {
            type Answer = $answer;

            #[inline]
            fn ask<T: Real>(
                &self,
                $circles: [Solved<'_, T>; $count],
                $number: impl Fn(f64) -> T + Copy,
            ) -> Option<$answer> {
                let $own = *self;
                $body
            }
        }
    };
}

#[derive(Clone, Copy)]
pub(super) struct Exists;

question!(Exists, 1 -> (), |_, _, _| Some(()));

#[derive(Clone, Copy)]
pub(super) struct Projection<'a> {
    pub(super) from: Place<'a>,
    pub(super) heading: Heading<'a>,
}

question!(Projection<'_>, 1 -> Sign, |Self { from, heading }, [circle], number| {
    dot(heading.vector(number), circle.seen_from(from, number).center).sign()
});

#[derive(Clone, Copy)]
pub(super) struct Holds<'a>(pub(super) Place<'a>);

question!(Holds<'_>, 1 -> Sign, |Self(place), [circle], number| {
    let Solved { center, radius, .. } = circle.seen_from(place, number);
    (radius * radius - dot(center, center)).sign()
});

#[derive(Clone, Copy)]
pub(super) struct Reaches(pub(super) Carrier);

question!(Reaches, 1 -> Sign, |Self(line), [circle], number| {
    let (circle, along) = (circle.seen_from(line.from.into(), number), line.direction(number));
    let height = cross(along, circle.center);
    (circle.radius * circle.radius * dot(along, along) - height * height).sign()
});

/// The derivative along an edge of the radius, less the height of the centre above a line.
#[derive(Clone, Copy)]
pub(super) struct Gain<'a> {
    pub(super) contacts: [Contact<'a>; 2],
    pub(super) line: Carrier,
}

question!(Gain<'_>, 1 -> Sign, |Self { contacts, line }, [circle], number| match contacts {
    [Contact::Point(left), Contact::Point(right)] => {
        let (circle, along) = (circle.seen_from(left, number), line.direction(number));
        let way = Heading::AcrossChord([left, right]).vector(number);
        let length = line.length(dot(along, along));
        (dot(way, circle.center) * length - dot(way, left_of(along)) * circle.radius).sign()
    }
    [Contact::Point(focus), Contact::Line(directrix)] => {
        gain_on_parabola(&circle.seen_from(focus, number), directrix, line, number)
    }
    [Contact::Line(directrix), other] => {
        let circle = circle.seen_from(other.anchor(), number);
        gain_on_parabola(&circle, directrix, line, number).map(|sign| -sign)
    }
});

/// That derivative in the direction of the directrix, for a circle that is seen from the focus.
#[inline(always)]
fn gain_on_parabola<T: Real>(
    circle: &Solved<'_, T>,
    directrix: Carrier,
    line: Carrier,
    number: impl Fn(f64) -> T + Copy,
) -> Option<Sign> {
    let frame = Frame::new(directrix, number);
    let ([anchor], unit) = circle.origin.offsets([directrix.from.into()], circle.scale, number);
    let along = dot(frame.along, circle.center);
    let (u, height) =
        (unit.map_or(along, |unit| along * unit), frame.height_above(anchor) * circle.weight);
    match frame.slant(line, number) {
        Slant { is_acute: true, sine, sum, .. } => {
            Some(sine.sign()? * (sine * u - sum * height).sign()?)
        }
        Slant { sine, sum, .. } => (sum * u - sine * height).sign(),
    }
}

/// The sign of a length of the first circle less one of the second, each over its own denominator.
#[inline(always)]
fn gap<T: Real>(
    [a, b]: [Solved<'_, T>; 2],
    length: impl Fn(&Solved<'_, T>) -> T,
    number: impl Fn(f64) -> T,
) -> Option<Sign> {
    let (first, second) = (length(&a) * b.weight, length(&b) * a.weight);
    match a.scale == b.scale {
        true => (first - second).sign(),
        false => (first * number(b.scale) - second * number(a.scale)).sign(),
    }
}

#[derive(Clone, Copy)]
pub(super) struct RadiusGap;

question!(RadiusGap, 2 -> Sign, |_, circles, number| gap(circles, |circle| circle.radius, number));

#[derive(Clone, Copy)]
pub(super) struct CenterGap<'a>(pub(super) Heading<'a>);

question!(CenterGap<'_>, 2 -> Sign, |Self(heading), [a, b], number| {
    let way = heading.vector(number);
    gap([a, b.seen_from(a.origin, number)], |circle| dot(way, circle.center), number)
});

/// The circle times a power of two, in doubles.
#[derive(Clone, Copy)]
pub(super) struct Round(pub(super) f64);

question!(Round, 1 -> Circle, |Self(factor), [circle], number| {
    let base = circle.origin.at;
    let Solved { center: [x, y], radius, weight, scale, .. } = circle.seen_from(base.into(), number);
    let weight = weight * number(scale);
    let round = |top: T, base: f64| match factor {
        1.0 => top.round_quotient(weight, base),
        _ => (top * number(factor)).round_quotient(weight, base * factor),
    };
    Some(Circle { center: Point::new(round(x, base.x)?, round(y, base.y)?), radius: round(radius, 0.0)? })
});
