//! Which rings are a polygon.

use geo_types::{MultiPolygon, polygon};
use lec::{Point, Region, RegionError};
use oracle::exact::{Exact, orient, sign};
use oracle::inputs::{config, grid_points};
use oracle::{Xy, brute};
use predicates::count::calls;
use proptest::prelude::*;

const SQUARE: [[i32; 2]; 4] = [[0, 0], [8, 0], [8, 8], [0, 8]];

/// Whether no two sides cross or share a stretch, and the ring winds the same way round all that it encloses.
fn is_polygon(ring: &[Xy]) -> bool {
    let exact = Exact::all(ring);
    let sides: Vec<(&Exact, &Exact)> =
        exact.iter().zip(exact.iter().cycle().skip(1)).filter(|(a, b)| a != b).collect();
    let meet = |[(a, b), (c, d)]: [(&Exact, &Exact); 2]| match [
        orient(a, b, c),
        orient(a, b, d),
        orient(c, d, a),
        orient(c, d, b),
    ] {
        signs if signs.iter().all(|sign| sign.is_eq()) => {
            let ahead = |from: &Exact, to: &Exact| {
                [c, d].iter().any(|end| sign(&end.minus(from).dot(&to.minus(from))).is_gt())
            };
            ahead(a, b) && ahead(b, a)
        }
        [p, q, r, s] => p.is_ne() && p == q.reverse() && r.is_ne() && r == s.reverse(),
    };
    // Each part of the plane borders on a side next to a corner, so probing round the corners finds all.
    let probes = ring.iter().flat_map(|&[x, y]| {
        (0..600)
            .map(move |i| (f64::from(i) * 0.0105 + 0.001).sin_cos())
            .map(move |(s, c)| [x + 1e-3 * c, y + 1e-3 * s])
    });
    let winding = |[x, y]: Xy| {
        let count = |(a, b): (&Xy, &Xy)| {
            (i32::from(b[1] > y) - i32::from(a[1] > y))
                * i32::from(a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x)
        };
        ring.iter().zip(ring.iter().cycle().skip(1)).map(count).sum::<i32>()
    };
    sides.len() >= 3
        && !brute::pairs(&sides).any(meet)
        && probes.map(winding).collect::<std::collections::BTreeSet<_>>().len() == 2
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn the_sweep_agrees_with_trying_all_pairs(ring in grid_points(1, 8)) {
        prop_assert_eq!(Region::polygon(&ring).is_ok(), is_polygon(&ring));
    }
}

#[test]
fn a_crossing_is_refused_with_its_place() {
    let at = Point::new(1.0, 1.0);
    assert_eq!(
        Region::polygon(&[[0, 0], [2, 2], [2, 0], [0, 2]]),
        Err(RegionError::Intersection { at })
    );
    assert_eq!(
        Region::polygon(&[[0, 0], [1, 1], [2, 2], [2, 0], [1, 1], [0, 2]]),
        Err(RegionError::InsideOut { at })
    );
}

#[test]
fn holes_may_touch_but_must_be_inside() {
    let with = |holes: &[&[[i32; 2]]]| Region::with_holes(&SQUARE, holes.iter().copied());
    assert!(with(&[&[[4, 0], [6, 3], [4, 4]], &[[4, 4], [0, 8], [1, 4]]]).is_ok());
    assert!(matches!(with(&[&[[9, 1], [11, 1], [10, 2]]]), Err(RegionError::InsideOut { .. })));
    assert!(matches!(
        with(&[&[[1, 1], [7, 1], [4, 7]], &[[3, 2], [5, 2], [4, 3]]]),
        Err(RegionError::InsideOut { .. })
    ));
    assert!(matches!(with(&[&[[6, 1], [11, 1], [6, 2]]]), Err(RegionError::Intersection { .. })));
    assert_eq!(with(&[&[[1, 1], [2, 2], [1, 1]]]), Err(RegionError::TooFewCorners { ring: 1 }));
}

#[test]
fn direction_and_closing_point_do_not_matter() {
    let closed_clockwise = polygon![(x: 0.0, y: 8.0), (x: 8.0, y: 8.0), (x: 8.0, y: 8.0), (x: 8.0, y: 0.0), (x: 0.0, y: 0.0)];
    assert_eq!(Region::try_from(&closed_clockwise), Region::polygon(&SQUARE));
    assert_eq!(Region::try_from(&MultiPolygon::<f64>(Vec::new())), Err(RegionError::Empty));
    assert_eq!(
        Region::polygon(&[[0.0, f64::NAN]]),
        Err(RegionError::NotFinite { ring: 0, corner: 0 })
    );
}

#[test]
fn the_check_takes_k_log_k_steps_when_all_sides_are_open_at_once() {
    for k in [1000_u32, 32_000] {
        let comb: Vec<[u32; 2]> = (0..=k).map(|i| [1 + 9 * (i % 2), i]).chain([[0, 1]]).collect();
        let (region, spent) = calls(|| Region::polygon(&comb));
        assert!(region.is_ok() && spent < 60 * u64::from(k * k.ilog2()), "{spent}");
    }
}
