//! Circles and geodesics as polygons in degrees.

use oracle::inputs::config;
use proptest::prelude::*;
use voronoi_globe::{Ellipsoid, Point, draw};

use crate::families::{antipode, anywhere, cases, random, step};
use crate::hull::offset;
use crate::judge::{Shape, mix, xy};

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn a_circle_is_between_its_polygons(case in cases(1), radius in prop::sample::select(vec![0.01, 900.0, 4e4, 3e6, 1e7, 1.7e7, 1.998e7, 2.0003e7])) {
        let (earth, center, random) = (case.earth(), case.places()[0], &mut random(case.seed));
        let tolerance = (radius * 1e-5_f64).max(1e-4);
        let [around, within] = [draw::around_circle, draw::within_circle].map(|it| Shape::new(&it(&earth, center, radius, tolerance)));
        prop_assert!(around.rim().all(|at| earth.distance(center, at) <= radius + tolerance));
        prop_assert!(within.rim().all(|at| earth.distance(center, at) <= radius));
        let on = |radius: f64| (0..24).map(move |way| step(&earth, center, 15.0 * f64::from(way), radius));
        for at in on(radius).chain(on(radius - tolerance)).chain([center, antipode(center), anywhere(random), [0.0, 90.0]]) {
            let distance = earth.distance(center, at);
            prop_assert!(distance > radius || around.has(at), "{at:?} is left out");
            prop_assert!(distance > radius - tolerance || within.has(at), "{at:?} is left out");
            prop_assert!(distance <= radius || !within.has(at));
        }
    }

    #[test]
    fn a_line_follows_its_geodesic(case in cases(2)) {
        let (earth, ends) = (case.earth(), case.places());
        let (from, to) = (ends[0], ends[ends.len() - 1]);
        if !(1.0..1.9e7).contains(&earth.distance(from, to)) {
            return Ok(());
        }
        let lines = draw::geodesic_line(&earth, from, to, 5.0);
        prop_assert!((1..=3).contains(&lines.len()));
        for side in lines.iter().flat_map(|line| line.windows(2)) {
            let at = mix(xy(side[0]), xy(side[1]), 0.4);
            prop_assert!(at[0].abs() <= 180.0 && offset(&earth, from, to, at).abs() <= 5.0, "{side:?}");
        }
    }
}

#[test]
fn a_disk_with_both_poles_is_the_map_with_a_hole() {
    let pieces = draw::around_circle(&Ellipsoid::wgs84(), [180, 0], 1.5e7, 1e3);
    assert_eq!((pieces.len(), pieces[0].holes.len()), (1, 1));
}

#[test]
fn a_meridian_goes_through_the_pole() {
    let lines = draw::geodesic_line(&Ellipsoid::wgs84(), [-90, 60], [90, 70], 1.0);
    let corners =
        [(-90.0, 60.0), (-90.0, 90.0), (90.0, 90.0), (90.0, 70.0)].map(|(x, y)| Point::new(x, y));
    assert_eq!(
        lines
            .concat()
            .into_iter()
            .filter(|at| at.y == 90.0 || corners.contains(at))
            .collect::<Vec<_>>(),
        corners
    );
}
