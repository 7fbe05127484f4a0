//! Each step from a rounded circle to a hidden point keeps its promise, in rationals.

use alloc::vec::Vec;
use core::f64::consts::TAU;

use oracle::exact::{Exact, Rational, rational, sign};
use oracle::inputs::config;
use predicates::{Circle, Point};
use proptest::prelude::*;

use super::{SLACK, Screen, sure_radius};

fn toward(from: Point, heading: f64, distance: f64) -> Point {
    Point::new(from.x + distance * libm::cos(heading), from.y + distance * libm::sin(heading))
}

/// Circles of any size, from those about the origin to those of a few places of their centre.
fn circles() -> impl Strategy<Value = Circle> {
    let scale = prop_oneof![4 => Just(0), 1 => -960..960];
    (1.0..2.0, 0.0..TAU, -8..45, scale).prop_map(|(radius, heading, remoteness, scale)| Circle {
        center: toward(Point::default(), heading, libm::scalbn(1.1, scale + remoteness)),
        radius: libm::scalbn(radius, scale),
    })
}

fn is_nearer(a: &Exact, b: Point, distance: Rational) -> bool {
    sign(&distance).is_gt() && a.squared_distance(&Exact::of(b.into())) < distance.sqr()
}

/// Whether a disk about the rounded centre is inside the least and farthest circle that rounds to
/// `circle`: half a place off in each coordinate, and two places less in radius.
fn is_inside_any_original(circle: Circle, radius: f64) -> bool {
    let halfway = |value: f64| {
        let outwards = value.abs().next_up().copysign(value);
        (rational(value) + rational(outwards)) * rational(0.5)
    };
    let place = circle.radius.next_up() - circle.radius;
    let room = rational(circle.radius) - rational(2.0 * place) - rational(radius);
    is_nearer(&Exact(halfway(circle.center.x), halfway(circle.center.y)), circle.center, room)
}

/// How far from its centre a screen promises that its hidden points are.
fn reach(screen: Screen) -> Rational {
    rational(screen.radius) * (rational(1.0) + rational(SLACK))
}

/// The greatest double from 0 to `most` that passes, found by bisection.
fn last_that(most: f64, passes: impl Fn(f64) -> bool) -> f64 {
    let (mut low, mut high) = (0, most.to_bits());
    assert!(passes(0.0) && !passes(most));
    while high - low > 1 {
        let middle = low.midpoint(high);
        *(if passes(f64::from_bits(middle)) { &mut low } else { &mut high }) = middle;
    }
    f64::from_bits(low)
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn the_sure_radius_is_inside_the_true_circle(circle in circles()) {
        prop_assert!(is_inside_any_original(circle, sure_radius(circle)));
    }

    #[test]
    fn the_farthest_hidden_point_is_within_reach(circle in circles(), heading in 0.0..TAU) {
        let screen = Screen::new(circle.center, circle.radius);
        let at = |distance: f64| toward(circle.center, heading, distance);
        let hides = |distance: f64| screen.outside(&[at(distance)]).unwrap().is_empty();
        let farthest = Exact::of(at(last_that(2.0 * circle.radius, hides)).into());
        prop_assert!(is_nearer(&farthest, screen.center, reach(screen)));
    }

    #[test]
    fn the_largest_screen_within_a_circle_stops_short_of_its_sure_radius(
        circle in circles(),
        heading in 0.0..TAU,
        away in prop_oneof![0.0..1e-3, 0.0..0.9],
    ) {
        let center = toward(circle.center, heading, away * circle.radius);
        let is_within = |radius: f64| Screen { center, radius }.is_within(circle);
        let largest = Screen { center, radius: last_that(2.0 * circle.radius, is_within) };
        let room = rational(sure_radius(circle)) - reach(largest);
        prop_assert!(is_nearer(&Exact::of(center.into()), circle.center, room));
    }

    /// Otherwise the search would repeat its last pass for ever.
    #[test]
    fn a_screen_is_within_the_circle_that_it_was_made_inside(circle in circles()) {
        let screen = Screen::inside(circle);
        prop_assert!(screen.radius > 0.9 * circle.radius && screen.is_within(circle));
    }

    #[test]
    fn a_shrunken_screen_lets_through_the_point_that_set_its_size(
        circle in circles(),
        heading in 0.0..TAU,
        spacing in 0.1..0.2,
    ) {
        let at = |step: u8| toward(circle.center, heading, f64::from(step) * spacing * circle.radius);
        let sample: Vec<Point> = (1..5).map(at).collect();
        let screen = Screen::inside(circle).passing(&sample, 2);
        prop_assert_eq!(screen.outside(&sample).unwrap().len(), 2);
    }
}

#[test]
fn a_circle_of_subnormal_size_has_no_sure_radius_outside_it() {
    for places in 0..53 {
        let circle = Circle { center: Point::default(), radius: f64::from_bits(1 << places) };
        assert!(is_inside_any_original(circle, sure_radius(circle)), "{circle:?}");
    }
}
