//! Near ties on which the roundings line up.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use oracle::Xy;
use oracle::exact::{self, Exact, rational, sign};
use oracle::inputs::config;
use predicates::band::{Band, Center};
use predicates::screen::{Rim, Screen};
use predicates::*;
use proptest::prelude::*;

// These come from a search for the greatest value of the wrong sign in plain floats. Offsets are from
// the last point, which is tiny, so that each of them rounds by nearly half a place.

/// The wrong value is 0.74 of the bound.
const TURN: [Xy; 3] = [
    [1.0107253542029289, -1.0122561179256373],
    [-1.0004331828418505, 1.0019483588656035],
    [-1.1100943426957503e-16, -1.1100402626263042e-16],
];

/// The wrong value is 0.53 of the bound.
const RIGHT_ANGLE: [Xy; 3] = [
    [-0.00013406654731687968, -0.06402609554204139],
    [0.5083577610190145, -0.0010644686239976706],
    [5.549764751601551e-17, 1.0353701964921806e-16],
];

/// The wrong value is 0.76 of the bound.
const EQUALLY_FAR: [Xy; 3] = [
    [-0.0012236581984315898, 1.0212317472556576],
    [0.194207695462188, -1.0025962048429549],
    [-9.919610179190152e-17, -1.1011399891317353e-16],
];

/// The wrong value is 0.35 of the bound.
const COCIRCULAR: [Xy; 4] = [
    [0.13405788649718692, 0.0009377504142526211],
    [0.0007265966182928623, -1.0000043353312773],
    [0.004477328628655783, -1.0005135773946903],
    [1.1101819741374031e-16, 2.1920648694640262e-16],
];

/// The points under each symmetry of the square, at three scales. None of these changes a rounding.
fn images<const N: usize>(points: [Xy; N]) -> impl Iterator<Item = ([Point; N], [Exact; N])> {
    (0..24).map(move |image| {
        let scale = [1.0, 2f64.powi(-100), 2f64.powi(100)][image / 8];
        let [sx, sy] = [1, 2].map(|bit| if image & bit == 0 { scale } else { -scale });
        let points =
            points.map(|[x, y]| if image & 4 == 0 { [sx * x, sy * y] } else { [sy * y, sx * x] });
        (points.map(AsPoint::to_point), points.map(Exact::of))
    })
}

#[track_caller]
fn assert_misleads(plain: f64, truth: Ordering) {
    assert!(truth.is_ne() && plain.partial_cmp(&0.0) == Some(truth.reverse()));
}

#[test]
fn a_turn_is_exact_where_plain_floats_are_most_wrong() {
    for ([a, b, c], [p, q, r]) in images(TURN) {
        let truth = exact::orient(&p, &q, &r);
        assert_misleads((a.x - c.x) * (b.y - c.y) - (a.y - c.y) * (b.x - c.x), truth);
        assert_eq!(orient(a, b, c), truth.into());
        assert_eq!(Line::through(c, a).turn_to(&Line::through(c, b)), truth.into());
    }
}

#[test]
fn a_dent_that_plain_floats_take_for_a_corner_is_not_surely_convex() {
    for ([a, b, c], [p, q, r]) in images(TURN) {
        let turn = Sign::from(exact::orient(&p, &r, &q));
        let sides = [Point::new(-a.y, a.x), Point::new(a.y, -a.x)];
        let dented = sides.into_iter().find(|&far| orient(a, b, far) == -turn).unwrap();
        assert_eq!(surely_strictly_convex(&[a, b, dented]), Some(-turn));
        assert_eq!(surely_strictly_convex(&[a, c, b, dented]), None);
    }
}

#[test]
fn an_angle_is_exact_where_plain_floats_are_most_wrong() {
    for ([a, b, c], [p, q, r]) in images(RIGHT_ANGLE) {
        let truth = sign(&p.minus(&r).dot(&q.minus(&r)));
        assert_misleads((a.x - c.x) * (b.x - c.x) + (a.y - c.y) * (b.y - c.y), truth);
        assert_eq!(in_diametral_circle(a, b, c), truth.reverse().into());
    }
}

#[test]
fn distances_compare_exactly_where_plain_floats_are_most_wrong() {
    for ([a, b, query], [p, q, r]) in images(EQUALLY_FAR) {
        let truth = r.squared_distance(&p).cmp(&r.squared_distance(&q));
        let squared = |p: Point| (p.x - query.x).powi(2) + (p.y - query.y).powi(2);
        assert_misleads(squared(a) - squared(b), truth);
        assert_eq!(compare_distance(query, a, b), truth);
    }
}

#[test]
fn a_circle_test_is_exact_where_plain_floats_are_most_wrong() {
    for ([a, b, c, d], [p, q, r, s]) in images(COCIRCULAR) {
        let center = exact::circumcenter(&p, &q, &r).unwrap();
        let inside = center.squared_distance(&p).cmp(&center.squared_distance(&s));
        let truth = if exact::orient(&p, &q, &r).is_gt() { inside } else { inside.reverse() };
        let offsets = [a.x - d.x, a.y - d.y, b.x - d.x, b.y - d.y, c.x - d.x, c.y - d.y];
        assert_misleads(in_circle_estimate(offsets).0, truth);
        assert_eq!(in_circle(a, b, c, d), truth.into());
    }
}

fn on_unit_circle(center: f64, angle: f64) -> Xy {
    [center + angle.cos(), center + angle.sin()]
}

proptest! {
    #![proptest_config(config(1500))]

    /// The centre's offset from a corner all but cancels that corner, which lays bare its second word.
    #[test]
    fn a_centre_near_the_origin_is_correctly_rounded(
        angles in [0.0..2.0, 2.1..4.1, 4.2..6.2],
        exponent in -53..-38,
    ) {
        let points = angles.map(|angle| on_unit_circle(2f64.powi(exponent), angle));
        let ([a, b, c], [p, q, r]) = (points.map(AsPoint::to_point), points.map(Exact::of));
        let truth = exact::circumcenter(&p, &q, &r).unwrap().round().to_point();
        prop_assert_eq!(circumcenter(a, b, c), Some(truth));
        prop_assert_eq!(Crossing::circumcenter(a, b, c).unwrap().round(), truth);
    }

    /// On a short arc, the errors of the centre far outweigh the roundings of the test.
    #[test]
    fn the_first_point_that_a_rim_hides_on_the_way_across_it_is_on_its_side(
        [start, heading] in [0.0..TAU, 0.0..TAU],
        arc in prop_oneof![1.0..3.0, 1e-3..1e-2],
        hides_inside in any::<bool>(),
    ) {
        let points = [0.0, arc, 2.0 * arc].map(|turn| on_unit_circle(0.0, start + turn));
        let ([a, b, c], [p, q, r]) = (points.map(AsPoint::to_point), points.map(Exact::of));
        let (side, step) = if hides_inside { (Sign::Positive, -0.5) } else { (Sign::Negative, 0.5) };
        let center = exact::circumcenter(&p, &q, &r).unwrap();
        let crossing = Crossing::circumcenter(a, b, c).unwrap();
        let at = |way: f64| on_unit_circle(0.0, heading).map(|part| part * (1.0 + way * step));
        for rim in [Rim::through(a, b, c, side), Rim::about_crossing(&crossing, a, side)] {
            let (mut open, mut hidden) = (-1e-3, 1e-3);
            prop_assert!(rim.hides(at(hidden).to_point()));
            for _ in 0..50 {
                let middle = f64::midpoint(open, hidden);
                *(if rim.hides(at(middle).to_point()) { &mut hidden } else { &mut open }) = middle;
            }
            let reach = center.squared_distance(&Exact::of(at(hidden)));
            prop_assert_eq!(Sign::from(center.squared_distance(&p).cmp(&reach)), side);
        }
    }
}

#[test]
fn a_subnormal_width_is_rounded_once() {
    // A width is a whole number of fifths of the least double. Rounded to halves first, some would tie.
    let along = Center::Infinite([Point::new(0.0, 0.0), Point::new(3.0, 4.0)]);
    for places in (0..20).map(|more| (1 << 52) + more) {
        let height = f64::from_bits(places);
        let band = Band::new(along, Point::new(0.0, 0.0), Point::new(0.0, height));
        assert_eq!(band.width(), exact::round(&(rational(height) * rational(3.0) / rational(5.0))));
    }
}

#[test]
fn a_width_keeps_the_last_bit_of_a_coordinate_that_scaling_makes_subnormal() {
    let along = Center::Infinite([Point::new(0.0, 0.0), Point::new(1.0, 0.0)]);
    for exponent in -930..-915 {
        let height = (1.5 * 2f64.powi(exponent)).next_up();
        let band = Band::new(along, Point::new(0.0, 0.0), Point::new(2f64.powi(101), height));
        assert_eq!(band.width(), height);
    }
}
