//! The hull, by the azimuths of geodesics.

use oracle::inputs::config;
use proptest::prelude::*;
use voronoi_globe::{Ellipsoid, enclosing_circle, hull};

use crate::families::{Xy, cases, step};

/// How far `c` is to the left of the geodesic from `a` through `b`.
pub(crate) fn offset(earth: &Ellipsoid, a: Xy, b: Xy, c: Xy) -> f64 {
    let ((_, ahead), (distance, aside)) = (earth.course(a, b), earth.course(a, c));
    6.4e6 * (distance / 6.4e6).sin() * (ahead - aside).to_radians().sin()
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn no_site_is_outside_and_every_corner_turns_left(case in cases(60)) {
        let (earth, sites) = (case.earth(), case.places());
        let is_convex = enclosing_circle(&earth, &sites).unwrap().radius < std::f64::consts::FRAC_PI_2 * earth.radius() * (1.0 - earth.flattening());
        let found = hull(&earth, &sites).unwrap();
        prop_assert_eq!(found.is_some(), is_convex);
        let corners = Vec::from_iter(found.iter().flatten().map(|&site| sites[site]));
        for (place, &from) in corners.iter().enumerate().filter(|_| corners.len() > 1) {
            let [to, next] = [1, 2].map(|step| corners[(place + step) % corners.len()]);
            let length = earth.distance(from, to);
            for &site in &sites {
                // A short side has an uncertain direction.
                let slack = 2e-6 + 5e-8 * earth.distance(from, site) / length;
                prop_assert!(offset(&earth, from, to, site) > -slack, "{site:?} is outside {from:?}, {to:?}");
                prop_assert!(corners.len() > 2 || earth.distance(from, site) < length + 1e-6);
            }
            prop_assert!(corners.len() == 2 || offset(&earth, from, next, to) < 0.0);
        }
        prop_assert!(found.iter().flatten().all(|&site| !sites[..site].contains(&sites[site])));
    }
}

/// The plane through the two ends and the centre of the Earth is hundreds of metres from their geodesic.
#[test]
fn a_millimetre_from_a_long_side_decides() {
    let (earth, start) = (Ellipsoid::wgs84(), [-20.0, 30.0]);
    let (end, middle) = (step(&earth, start, 70.0, 6e6), step(&earth, start, 70.0, 2.5e6));
    let (_, azimuth) = earth.course(middle, end);
    let corners = |outwards: f64| {
        let sites = [start, end, [20.0, -10.0], step(&earth, middle, azimuth - 90.0, outwards)];
        hull(&earth, &sites).unwrap().unwrap()
    };
    assert_eq!(
        [corners(1e-3), corners(0.0), corners(-1e-3)],
        [vec![0, 2, 1, 3], vec![0, 2, 1], vec![0, 2, 1]]
    );
}
