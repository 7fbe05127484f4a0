//! The largest inscribed circle, by the search of boxes and from the whole medial axis.

use lec::{InscribedCircle, Options, Point, Polygon, inscribed_circle};
use oracle::inputs::config;
use oracle::outlines::{clearance, coast, comb, distance, grid_star, river, sides, winding};
use oracle::segments::Ends;
use oracle::{Xy, structured};
use predicates::count;
use proptest::prelude::*;

fn from_axis(polygon: &Polygon) -> InscribedCircle {
    InscribedCircle::of_axis(&polygon.medial_axis(&Options::default())).unwrap()
}

/// Its witnesses are right, and it is inside.
fn assert_sound(found: &InscribedCircle, sides: &[Ends], slack: f64) {
    let (center, radius) = (Xy::from(found.circle.center), found.circle.radius);
    assert_ne!(winding(sides, center), 0);
    assert!((clearance(center, sides) - radius).abs() < slack);
    assert!(found.sites.iter().all(|&side| distance(center, sides[side]) < radius + slack));
    assert!(found.contacts.len() >= 2);
    for &contact in &found.contacts {
        assert!(clearance(contact.into(), sides) < slack);
        assert!((contact.distance(found.circle.center) - radius).abs() < slack);
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn no_point_of_a_fine_grid_is_deeper(ring in grid_star(16)) {
        let (found, sides) = (inscribed_circle(&Polygon::of_ring(&ring).unwrap()), sides(&ring));
        assert_sound(&found, &sides, 1e-12);
        for place in (0..81 * 81).map(|i| [i % 81, i / 81].map(|step| f64::from(step) / 8.0 - 5.0)) {
            let gain = clearance(place, &sides) - found.circle.radius;
            let is_before = gain > -1e-12 && place < Xy::from(found.circle.center);
            prop_assert!((gain < 1e-12 && !is_before) || winding(&sides, place) == 0, "{place:?}");
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn the_search_agrees_with_the_whole_axis(seed in 0..1_000_000_u64, size in 200..3000_usize, kind in 0..5) {
        let (island, lake) = (coast(size, seed), coast(size / 3, seed + 1));
        let moved = |ring: &[Xy], scale: f64, x: f64| Vec::from_iter(ring.iter().map(|at| [at[0] * scale + x, at[1] * scale]));
        let polygon = match kind {
            0 => Polygon::of_ring(&island),
            1 => Polygon::new([[&island[..], &moved(&lake, 0.25, 1e7)]]),
            2 => Polygon::new([[&island[..]], [&moved(&island, 1.0, 2e9)[..]]]),
            3 => Polygon::of_ring(&moved(&island, 1e-8, 4e6)),
            _ => Polygon::of_ring(&river(size, seed)),
        };
        let polygon = polygon.unwrap();
        prop_assert_eq!(inscribed_circle(&polygon), from_axis(&polygon));
    }
}

#[test]
fn a_coast_needs_far_fewer_steps_than_its_diagram() {
    let ring = coast(20_000, 5);
    let (found, quick) = count::calls(|| inscribed_circle(&Polygon::of_ring(&ring).unwrap()));
    let (whole, slow) = count::calls(|| from_axis(&Polygon::of_ring(&ring).unwrap()));
    assert_eq!(found, whole);
    assert_sound(&found, &sides(&ring), 1e-5);
    assert!(quick < slow / 20, "{quick} and {slow}");
}

#[test]
fn a_plateau_costs_little_more_than_its_diagram() {
    for ring in [comb(500, 321), structured::even_circle(2000), river(4000, 1)] {
        let polygon = Polygon::of_ring(&ring).unwrap();
        let ((found, steps), (whole, least)) =
            (count::calls(|| inscribed_circle(&polygon)), count::calls(|| from_axis(&polygon)));
        assert_eq!(found, whole);
        assert_sound(&found, &sides(&ring), 1e-9);
        assert!(steps < 3 * least, "{steps} and {least}");
    }
}

#[test]
fn a_circle_that_slides_past_straight_corners_has_both_ends() {
    let long = (0..=300)
        .map(|x| [f64::from(x), 0.0])
        .chain((0..=150).rev().map(|x| [f64::from(2 * x), 40.0]));
    let found = inscribed_circle(&Polygon::of_ring(&Vec::from_iter(long)).unwrap());
    assert_eq!(found.centers, Some([Point::new(20.0, 20.0), Point::new(280.0, 20.0)]));
    assert_eq!(
        found.contacts,
        [Point::new(0.0, 20.0), Point::new(20.0, 0.0), Point::new(20.0, 40.0)]
    );
    assert_eq!(found.sites, [19, 20, 440, 441, 451]);
}

#[test]
fn radii_are_correctly_rounded() {
    let cross = [
        [-5, -1],
        [-1, -1],
        [-1, -5],
        [1, -5],
        [1, -1],
        [5, -1],
        [5, 1],
        [1, 1],
        [1, 5],
        [-1, 5],
        [-1, 1],
        [-5, 1],
    ];
    for exponent in [-1000, 0, 1020] {
        let scale = 2f64.powi(exponent);
        let ring = cross.map(|corner| corner.map(|part| f64::from(part) * scale));
        let found = inscribed_circle(&Polygon::of_ring(&ring).unwrap());
        assert_eq!(
            (found.circle.center, found.circle.radius),
            (Point::default(), 2f64.sqrt() * scale)
        );
    }
}

#[test]
fn a_collapsed_polygon_has_a_circle_of_no_radius() {
    let there_and_back = Vec::from_iter((0..300).chain((1..299).rev()).map(|x| [x + 1, x * x + 1]));
    for ring in
        [&[[1, 1]][..], &[[5, 1], [1, 1]], &[[3, 3], [1, 1], [2, 2], [3, 3]], &there_and_back]
    {
        let found = inscribed_circle(&Polygon::of_ring(ring).unwrap());
        assert_eq!((found.circle.center, found.circle.radius), (Point::new(1.0, 1.0), 0.0));
        assert!(!found.sites.is_empty());
    }
}
