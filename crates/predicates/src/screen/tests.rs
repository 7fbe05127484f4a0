//! What a screen sets aside covers its roundings, and the errors of the centre that it was given.

use oracle::exact::{Exact, rational};

use super::{Plain, Rim, Screen, Wedge, has_finite_offsets};
use crate::real::{Difference, power_of_two};
use crate::signs::search::{Dice, assert_reaches, exactly, share};
use crate::{Point, Sign};

/// The share of a rim's allowance that is needed at one point. The exponents are those of the unit,
/// and of x, y, w and their errors where these are not zero.
fn rim(dice: &mut Dice, unit: i32, values: [Option<i32>; 3], errors: [Option<i32>; 3]) -> f64 {
    let [values, offs] =
        [values, errors].map(|sizes| sizes.map(|size| size.map_or(0.0, |size| dice.double(size))));
    let [dx, dy] = [(); 2].map(|()| {
        let exponent = unit + dice.between(-4, 3);
        dice.difference(exponent)
    });
    let (origin, point) = (Point::new(dx.1, dy.1), Point::new(dx.0, dy.0));
    let (hidden, signed) = dice.pick(&[(Sign::Negative, 1.0), (Sign::Positive, -1.0)]);
    let (unit, factor) = (power_of_two(unit), power_of_two(-unit));
    let rim = Rim::new(origin, Plain { values, errors: offs.map(f64::abs), unit, factor }, hidden);

    let [x, y, w] = [0, 1, 2].map(|i| rational(values[i]) + rational(offs[i]));
    let (offset, shrink) = (Exact(exactly(dx), exactly(dy)), rational(signed * power_of_two(-12)));
    let (square, bend) = (offset.dot(&offset), &shrink * rational(factor));
    let truth = w * &bend * &square - rational(2.0) * shrink * Exact(x, y).dot(&offset);
    // The height is lowered on purpose, by what was taken from the bend.
    let lowered = (rational(values[2]) * bend - rational(rim.bend)) * square;
    share(rational(rim.height(point)) + &lowered - truth, lowered + rational(rim.margin))
}

const NONE: [Option<i32>; 3] = [None; 3];

/// Only x, only y, or only w, at 2^`exponent`.
fn only(part: usize, exponent: i32) -> [Option<i32>; 3] {
    core::array::from_fn(|i| (i == part).then_some(exponent))
}

#[test]
fn a_rim_allows_for_the_roundings_of_each_coefficient() {
    for (part, least) in [1.0 / 8.0, 1.0 / 8.0, 1.0 / 4.0].into_iter().enumerate() {
        assert_reaches(least, 6000, |dice| rim(dice, 40, only(part, 0), NONE));
    }
}

#[test]
fn a_rim_allows_for_the_error_of_each_coefficient() {
    for part in 0..3 {
        for unit in [-40, 40] {
            assert_reaches(0.45, 1600, |dice| rim(dice, unit, [Some(0); 3], only(part, -20)));
        }
    }
}

#[test]
fn a_rim_allows_for_underflow_in_its_bend_and_in_its_height() {
    for mut dice in (0..200).map(Dice::seeded) {
        let (unit, values) = dice.pick(&[(1010, only(2, -20)), (-1020, only(0, -20))]);
        rim(&mut dice, unit, values, NONE);
    }
}

#[test]
fn the_first_point_that_a_wedge_hides_beside_an_arm_is_inside_it() {
    for mut dice in (0..3000).map(Dice::seeded) {
        // Away from the axes, the roundings of x and of y both turn an offset.
        let [Difference(x, apex_x), Difference(y, apex_y)] =
            [0, -1].map(|size| dice.difference(size));
        let (apex, end, inwards) = (Point::new(apex_x, apex_y), Point::new(x, y), dice.sign());
        let other = Point::new(-inwards * y, inwards * x);
        let [first, last] = if inwards > 0.0 { [end, other] } else { [other, end] };
        let wedge = Wedge::new(apex, first, last);

        // At another scale than the arm's end, the offset of a point can round the other way.
        let (along, step) = (dice.double(-6).abs(), power_of_two(-59) * inwards * x.signum());
        let start = Point::new(apex.x + x * along, apex.y + y * along);
        let mut walk = (-6..200).map(|i| Point::new(start.x, start.y + f64::from(i) * step));
        let hidden = walk.find(|&point| wedge.hides(point)).expect("the margin is a few places");
        let [apex, end, hidden] = [apex, end, hidden].map(|point| Exact::of(point.into()));
        let side = oracle::exact::orient(&apex, &end, &hidden);
        assert_eq!(Some(side), inwards.partial_cmp(&0.0), "{wedge:?}");
    }
}

#[test]
fn no_offset_overflows_from_an_origin_that_is_accepted() {
    for size in (960..980).map(power_of_two).flat_map(|size| [size.next_down(), size]) {
        for origin in [Point::new(-size, 0.0), Point::new(0.0, size)] {
            assert!(!has_finite_offsets(origin) || (f64::MAX + size).is_finite(), "{size:e}");
        }
    }
    assert!(has_finite_offsets(Point::new(1e291, -1e291)));
}
