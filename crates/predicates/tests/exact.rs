//! Every sign and construction against big rationals, on ties and near ties at every scale.

use std::cmp::Ordering;

use oracle::exact::{self, Exact, HalfPlane, rational};
use oracle::inputs::{any_double, config, points, tuple};
use oracle::{Xy, brute};
use predicates::*;
use proptest::prelude::*;

fn both<const N: usize>(points: [Xy; N]) -> ([Point; N], [Exact; N]) {
    (points.map(AsPoint::to_point), points.map(Exact::of))
}

/// A line of either kind, and the half-plane on its left.
fn line(is_bisector: bool, ends: [Xy; 2]) -> (Line, HalfPlane) {
    let ([a, b], [p, q]) = both(ends);
    match is_bisector {
        true => (Line::bisector(a, b), HalfPlane::nearer(&p, &q)),
        false => (Line::through(a, b), HalfPlane::left_of(&p, &q)),
    }
}

fn check_signs(input: [Xy; 4]) {
    let ([a, b, c, d], [p, q, r, s]) = both(input);
    let turn = exact::orient(&p, &q, &r);
    assert_eq!(orient(a, b, c), turn.into());
    assert_eq!(compare_distance(a, b, c), p.squared_distance(&q).cmp(&p.squared_distance(&r)));
    let inside =
        |center: Exact| Sign::from(center.squared_distance(&p).cmp(&center.squared_distance(&s)));
    assert_eq!(in_diametral_circle(a, b, d), inside(p.midpoint(&q)));
    if let Some(center) = exact::circumcenter(&p, &q, &r) {
        assert_eq!(in_circle(a, b, c, d), inside(center) * turn.into());
    }
    circumcenter_disks([(0, [a, b, c])].into_iter(), |_, disk| {
        let Some(Circle { center, radius }) = disk else { return };
        let truth = exact::circumcenter(&p, &q, &r).unwrap();
        assert!(
            truth.squared_distance(&Exact::of(center.into()))
                <= rational(radius) * rational(radius)
        );
        for (is_bisector, first) in [(true, 0), (true, 1), (true, 2), (false, 2)] {
            let (line, half) = line(is_bisector, [input[first], input[first + 1]]);
            assert!(
                line.side_of_disk(center, radius)
                    .is_none_or(|side| side == half.side(&truth).into())
            );
        }
    });
    if a != c && a != d {
        let rate = |other: &Exact| q.minus(&p).dot(&other.minus(&p)) / other.squared_distance(&p);
        assert_eq!(compare_exits(a, b, c, d), rate(&r).cmp(&rate(&s)));
    }
}

fn check_crossing(input: [Xy; 6], kinds: [bool; 3]) {
    let [first, second, third] =
        [0, 1, 2].map(|i| line(kinds[i], [input[2 * i], input[2 * i + 1]]));
    let (point, exact_point) = (input[4].to_point(), Exact::of(input[4]));
    assert_eq!(first.0.side(point), first.1.side(&exact_point).into());
    assert_eq!(first.0.reversed().side(point), -first.0.side(point));
    let (crossing, truth) = (Crossing::new(first.0, second.0), first.1.crossing(&second.1));
    assert_eq!(crossing.map(|crossing| crossing.round().into()), truth.as_ref().map(Exact::round));
    if let (Some(crossing), Some(truth)) = (crossing, truth) {
        assert_eq!(crossing.side_of(&third.0), third.1.side(&truth).into());
        let (given, site) = (Crossing::from(point), Exact::of(input[5]));
        assert_eq!((given.round(), given.side_of(&first.0)), (point, first.0.side(point)));
        assert_eq!(
            crossing.compare_xy(&given),
            (&truth.0, &truth.1).cmp(&(&exact_point.0, &exact_point.1))
        );
        let order =
            truth.squared_distance(&Exact::of(input[0])).cmp(&exact_point.squared_distance(&site));
        assert_eq!(
            crossing.compare_distance(input[0].to_point(), &given, input[5].to_point()),
            order
        );
        let (distance, square) = (crossing.distance(point), truth.squared_distance(&exact_point));
        let squared = |value: f64| rational(value) * rational(value);
        assert!(squared(distance.next_down().next_down().max(0.0)) <= square);
        let above = distance.next_up().next_up();
        assert!(above.is_infinite() || square <= squared(above));
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn signs_are_exact(input in tuple()) {
        check_signs(input);
    }

    #[test]
    fn crossings_are_exact(input in tuple(), kinds in any::<[bool; 3]>()) {
        check_crossing(input, kinds);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_tie_between_huge_and_tiny_numbers_is_found(x in [any_double(), any_double()], y in [any_double(), any_double()]) {
        let corners = [[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]]];
        let [a, b, c, d] = corners.map(AsPoint::to_point);
        prop_assert_eq!(in_circle(a, b, c, d), Sign::Zero);
        check_signs(corners);
        check_crossing([corners[0], corners[1], corners[0], corners[2], corners[1], corners[3]], [true; 3]);
    }

    #[test]
    fn circumcenters_are_correctly_rounded(input in points(3, 9)) {
        let triangles: Vec<[Xy; 3]> = brute::triples(&input).collect();
        let mut batch = Vec::new();
        circumcenters(triangles.iter().map(|&triangle| both(triangle).0).enumerate(), |label, center| {
            assert_eq!(label, batch.len());
            batch.push(center);
        });
        prop_assert_eq!(batch.len(), triangles.len());
        for (triangle, batched) in triangles.into_iter().zip(batch) {
            let ([a, b, c], [p, q, r]) = both(triangle);
            let bits = |center: Xy| center.map(f64::to_bits);
            let truth = exact::circumcenter(&p, &q, &r).map(|center| bits(center.round()));
            prop_assert_eq!(circumcenter(a, b, c).map(|center| bits(center.into())), truth);
            prop_assert_eq!(batched.map(|center| bits(center.into())), truth);
        }
    }

    #[test]
    fn a_direction_is_a_unit_vector_along_the_line([from, to] in tuple()) {
        prop_assume!(from != to);
        let direction = Line::through(from.to_point(), to.to_point()).direction();
        prop_assert!((direction[0].hypot(direction[1]) - 1.0).abs() < 1e-15);
        let (offset, unit) = (Exact::of(to).minus(&Exact::of(from)), Exact::of(direction));
        prop_assert!(exact::round(&(offset.cross(&unit) / offset.dot(&unit))).abs() < 1e-15);
        prop_assert_eq!(exact::sign(&offset.dot(&unit)), Ordering::Greater);
    }
}

#[test]
fn orientation_is_right_in_every_last_place_near_a_line() {
    let (b, c) = (Point::new(12.0, 12.0), Point::new(24.0, 24.0));
    for (i, j) in (0..64).flat_map(|i| (0..64).map(move |j| (i, j))) {
        let a = Point::new(
            0.5 + f64::from(i) * f64::EPSILON / 2.0,
            0.5 + f64::from(j) * f64::EPSILON / 2.0,
        );
        assert_eq!(orient(a, b, c), j.cmp(&i).into());
    }
}

#[test]
fn coordinates_that_are_not_finite_do_not_panic() {
    let (a, b) = (Point::new(0.0, 1.0), Point::new(2.0, 3.0));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(|value| Point::new(value, 1.5)) {
        assert_eq!([orient(a, b, bad), in_circle(a, b, bad, bad)], [Sign::Zero; 2]);
        assert_eq!(circumcenter(a, b, bad), None);
    }
}

proptest! {
    #![proptest_config(config(2000))]

    /// The centre is rounded from a place that is about a radius from the line, and maybe far along it.
    #[test]
    fn a_disk_is_on_a_side_only_if_all_of_it_is(
        ends in [[-1.0..1.0, -1.0..1.0], [-1.0..1.0, -1.0..1.0]],
        (is_bisector, along, power) in (any::<bool>(), -1.0..1.0, 0..9),
        (radius, height) in (prop_oneof![Just(0.0), Just(1e-6)], -2.0..2.0),
    ) {
        let (line, half) = line(is_bisector, ends);
        let (anchor, [x, y], along) = (line.anchor(), line.direction(), along * 10_f64.powi(power));
        let at = |height: f64| Point::new(anchor.x + along * x - height * y, anchor.y + along * y + height * x);
        let center = at(height * radius);
        if let Some(side) = line.side_of_disk(center, radius) {
            for across in [-0.999 * radius, 0.999 * radius] {
                let rim = Exact::of(center.into()).minus(&Exact::of([-across * y, across * x]));
                prop_assert_eq!(side, half.side(&rim).into());
            }
        }
        prop_assert_eq!(line.side_of_disk(at(1e-5), radius), Some(Sign::Positive));
    }
}
