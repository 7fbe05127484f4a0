//! Enclosing circles, empty circles and annuli.

use fvd_constspace::PointSet;
use lec::{Region, largest_empty_circles};
use oracle::{Xy, brute};
use predicates::{Crossing, Line, Point};
use voronoi_convex::{enclosing_circle_from, enclosing_circle_with};

use crate::{options, to_points};

/// Welzl's method, the root of the farthest diagram, and both methods in constant space.
pub fn enclosing(points: &[Xy], choice: u64) {
    let found = enclosing_circle_with(points, &options(choice)).unwrap();
    let set = PointSet::new(points).unwrap();
    for other in [set.enclosing_circle(), set.enclosing_circle_by_enumeration()] {
        assert_eq!((other.circle, &other.sites().collect()), (found.circle, &found.sites));
    }
    assert_eq!(enclosing_circle_from(&voronoi_convex::farthest(points).unwrap()), Some(found));
}

/// The minimum zone by overlay, and by the walk in constant space.
pub fn zone(points: &[Xy], choice: u64) {
    let (zone, set) = (roundness::minimum_zone(points).unwrap(), PointSet::new(points).unwrap());
    let other = match choice % 2 {
        0 => set.minimum_zone(),
        _ => set.minimum_zone_by_walk(),
    };
    // With no heap, widths are compared after rounding, each within six places.
    assert!(other.width.to_bits().abs_diff(zone.width.to_bits()) <= 6, "{other:?} {zone:?}");
    if other.inner_sites().eq(zone.inner_sites) && other.outer_sites().eq(zone.outer_sites) {
        assert!(other.shape == zone.shape || zone.width == 0.0, "{other:?} {:?}", zone.shape);
    }
}

/// The largest empty circle against every candidate. Up to five points are the region if they make
/// a polygon, and otherwise the hull is.
pub fn empty(points: &[Xy], choice: u64) {
    let (corners, sites) = points.split_at((2 + choice as usize % 4).min(points.len() - 1));
    let (region, hull) = (Region::polygon(corners).ok(), voronoi_convex::hull(sites).unwrap());
    let found = largest_empty_circles(sites, region.as_ref(), 1, &options(choice)).unwrap();
    let mut ring = if region.is_some() { to_points(corners) } else { hull.corners().collect() };
    ring.dedup();
    let sides: Vec<[Point; 2]> =
        (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]]).collect();

    let (distinct, sites) = (brute::distinct(sites), to_points(sites));
    let nearer = |center: &Crossing, a: usize, b: usize| {
        center.side_of(&Line::bisector(sites[a], sites[b])).is_positive()
    };
    let is_empty = |(center, on): &(Crossing, usize)| {
        !distinct.iter().any(|&other| other != *on && nearer(center, other, *on))
    };
    let at_corners =
        ring.iter().flat_map(|&corner| distinct.iter().map(move |&on| (corner.into(), on)));
    let on_sides = brute::pairs(&distinct).flat_map(|[a, b]| {
        let line = Line::bisector(sites[a], sites[b]);
        let cut = sides.iter().filter(move |[from, to]| line.side(*from) != line.side(*to));
        cut.filter_map(move |&[from, to]| Some((Crossing::new(line, Line::through(from, to))?, a)))
    });
    let within = brute::triples(&distinct)
        .filter_map(|[a, b, c]| Some((Crossing::circumcenter(sites[a], sites[b], sites[c])?, a)))
        .filter(|(center, _)| winds_round(&sides, center));
    let candidates = at_corners.chain(on_sides).chain(within).filter(is_empty);
    let (center, on) = candidates
        .max_by(|(a, on_a), (b, on_b)| {
            (a.compare_distance(sites[*on_a], b, sites[*on_b]))
                .then_with(|| b.round().compare_xy(a.round()))
                .then_with(|| b.compare_xy(a))
        })
        .unwrap();
    let touching: Vec<usize> =
        distinct.iter().copied().filter(|&site| !nearer(&center, on, site)).collect();
    assert_eq!(
        (found[0].circle.center, found[0].circle.radius, &found[0].sites),
        (center.round(), center.distance(sites[touching[0]]), &touching)
    );
}

/// A point on the border may go either way.
fn winds_round(sides: &[[Point; 2]], center: &Crossing) -> bool {
    let is_above = |Point { y, .. }: Point| {
        center.side_of(&Line::through(Point::new(0.0, y), Point::new(1.0, y))).is_negative()
    };
    let crossed = sides.iter().filter(|&&[from, to]| {
        let [low, high] = if from.y < to.y { [from, to] } else { [to, from] };
        is_above(high) && !is_above(low) && center.side_of(&Line::through(low, high)).is_positive()
    });
    crossed.count() % 2 == 1
}
