//! A screen never hides a point wrongly, and does hide those that are plainly on its side.

use std::ops::ControlFlow;

use oracle::inputs::{config, tuple};
use predicates::band::{annulus_width, strip_width};
use predicates::screen::{Rim, Screen, Wedge};
use predicates::*;
use proptest::prelude::*;

const SIDES: [Sign; 2] = [Sign::Negative, Sign::Positive];

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn a_rim_hides_only_its_own_side(points in tuple::<6>()) {
        let [a, b, c, d, e, point] = points.map(AsPoint::to_point);
        for side in SIDES {
            let mut rims = vec![
                (Rim::through(a, b, c, side), in_circle(a, b, c, point)),
                (Rim::about(a, b, side), compare_distance(a, b, point).into()),
                (Rim::of_support(&Support::Two(a, b), side), in_diametral_circle(a, b, point)),
                (Rim::of_support(&Support::One(a), side), Support::One(a).holds(point)),
                (Rim::parallel(c, [a, b], side), Line::through(a, b).turn_to(&Line::through(c, point))),
            ];
            if let Some(center) = Crossing::new(Line::bisector(a, b), Line::bisector(c, d)) {
                rims.extend([a, e].map(|on| (Rim::about_crossing(&center, on, side), center.side_of(&Line::bisector(point, on)))));
            }
            for (rim, truth) in rims {
                prop_assert!(!rim.hides(point) || truth == side, "{rim:?}");
            }
        }
    }

    #[test]
    fn a_wedge_hides_only_its_inside(points in tuple::<4>()) {
        let [apex, a, b, point] = points.map(AsPoint::to_point);
        let [first, last] = if orient(apex, a, b).is_negative() { [b, a] } else { [a, b] };
        let is_straight = orient(apex, a, b).is_zero() && a.compare_xy(apex) != b.compare_xy(apex);
        if !is_straight && Wedge::new(apex, first, last).hides(point) {
            prop_assert_eq!([orient(apex, last, point), orient(apex, first, point)], SIDES);
        }
    }
}

#[test]
fn points_that_miss_by_a_trillionth_are_hidden_at_every_scale() {
    for scale in [1e-280, 1.0, 1e280] {
        let at = |x: f64, y: f64| Point::new(x * scale, y * scale);
        let (a, b, c) = (at(5.0, 0.0), at(0.0, 5.0), at(-3.0, -4.0));
        assert!(Rim::through(a, b, c, Sign::Positive).hides(at(4.0, 3.0 - 1e-12)));
        assert!(Rim::through(a, b, c, Sign::Negative).hides(at(4.0, 3.0 + 1e-12)));
        assert!(Rim::parallel(a, [a, b], Sign::Positive).hides(at(2.0, 3.0 - 1e-12)));
        assert!(Wedge::new(a, b, c).hides(at(2.0, 3.0 - 1e-12)));
    }
}

#[test]
fn refining_visits_every_point_that_stays_open() {
    for count in 0..200 {
        let points: Vec<[i32; 2]> = (0..count).map(|i| [i % 3, i]).collect();
        let mut seen = std::collections::BTreeSet::new();
        let _ = scan::refine(
            &points,
            |point: Point| point.x == 1.0,
            |index, _, _| {
                seen.insert(index);
                ControlFlow::Continue(())
            },
        );
        assert!(seen.into_iter().eq((0..points.len()).filter(|index| index % 3 != 1)));
    }
}

#[test]
fn a_width_is_kept_where_the_radii_are_beyond_doubles() {
    let (tiny, at) = (5e-324, Point::new);
    let center = Crossing::circumcenter(at(-1e300, 0.0), at(0.0, tiny), at(1e300, 0.0)).unwrap();
    assert_eq!(annulus_width(&center, at(0.0, tiny), at(0.0, 4.0 * tiny)), 3.0 * tiny);
    assert_eq!(strip_width([at(0.0, 0.0), at(3.0, 4.0)], at(1.0, 1.0), at(-3.0, 4.0)), 5.0);
}
