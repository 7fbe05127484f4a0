//! The interior filters have no margin, so they must tell a tie from a difference of one last place.

use oracle::inputs::config;
use predicates::{Point, Segment};
use proptest::collection::vec;
use proptest::prelude::*;
use voronoi_convex::interior::{Extent, Slabs, inner_box};

const SIDE: u64 = 12;

/// A grid of neighbouring doubles.
fn at(first: f64, [column, row]: [u64; 2]) -> Point {
    Point::new(f64::from_bits(first.to_bits() + column), f64::from_bits(first.to_bits() + row))
}

/// How many points of the grid the slabs surround. It checks each of those, and each that the box does.
fn surrounded<E: Extent>(first: f64, sites: &[E]) -> usize {
    let (inner, slabs) = (inner_box(sites, |site| site), Slabs::of(sites, |&site| site).unwrap());
    let mut count = 0;
    for point in (0..SIDE * SIDE).map(|place| at(first, [place % SIDE, place / SIDE])) {
        let is_occupied = |quadrant: usize| {
            sites.iter().map(|site| site.bounds()).any(|site| {
                [site.max.x < point.x, site.min.x > point.x][quadrant % 2]
                    && [site.max.y < point.y, site.min.y > point.y][quadrant / 2]
            })
        };
        let verdicts = [inner.surrounds(point), slabs.surround(point)];
        assert!(verdicts == [false; 2] || (0..4).all(is_occupied), "{point:?}: {verdicts:?}");
        count += usize::from(verdicts[1]);
    }
    count
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn what_is_surrounded_has_a_site_in_each_open_quadrant(
        first in proptest::sample::select(vec![0.0, 1e-300, 1.0, 2.0_f64.next_down(), 1e308]),
        places in vec([0..SIDE, 0..SIDE], 256),
    ) {
        let points: Vec<Point> = places.iter().map(|&place| at(first, place)).collect();
        let segment = |&[x, y]: &[u64; 2]| Segment::new(at(first, [x, y]), at(first, [x ^ 1, y ^ 1]));
        let segments: Vec<Segment> = places.iter().map(segment).collect();
        for by_slabs in [surrounded(first, &points), surrounded(first, &segments)] {
            // Where a last place is subnormal, the density of the slabs overflows.
            prop_assert!(by_slabs > 0 || first < 1e-290);
        }
    }
}
