//! The whole cost of enumerating the farthest diagram, and of finding circles, in points read.

use std::cell::Cell;

use fvd_constspace::{AsPoint, Point, PointSet};
use oracle::{Xy, shapes};
use predicates::count::{calls, passes};

thread_local!(static READS: Cell<u64> = const { Cell::new(0) });

/// A point that counts its reads, since most that a pass reads never reach a predicate.
#[derive(Clone, Copy)]
struct Counted(Xy);

impl AsPoint for Counted {
    fn to_point(self) -> Point {
        READS.set(READS.get() + 1);
        self.0.to_point()
    }
}

/// Hulls of a few to a few hundred corners, with and without many other points.
fn inputs() -> Vec<Vec<Xy>> {
    let filled = |corners| {
        let inner = shapes::disk(4000).into_iter().map(|point| point.map(|value| value / 4.0));
        inner.chain(shapes::ellipse(corners)).collect()
    };
    let cocircular = shapes::lattice_circle(5525);
    let arc = cocircular.iter().copied().filter(|&[_, y]| y > 0.0).collect();
    let ordered = [
        shapes::ellipse(32),
        shapes::ellipse(400),
        shapes::parabola(400),
        shapes::three_spikes(32),
        shapes::three_spikes(400),
        filled(8),
        filled(64),
        shapes::grid(4096),
        shapes::ellipse(16).repeat(100),
        cocircular,
        arc,
    ];
    ordered.into_iter().flat_map(|points| [shapes::shuffled(points.clone()), points]).collect()
}

/// The work may take `most` passes for each corner of the hull, and O(n) for each of those passes.
fn assert_passes_for_each_corner<T>(
    points: &[Xy],
    most: u64,
    work: impl FnOnce(PointSet<'_, Counted>) -> T,
) -> T {
    let counted: Vec<Counted> = points.iter().copied().map(Counted).collect();
    let set = PointSet::new(&counted).unwrap();
    let (count, corners) = (points.len() as u64, set.hull().count() as u64);
    READS.set(0);
    let ((result, signs), passes) = passes(|| calls(|| work(set)));
    let reads = READS.get();
    let report = format!("{passes} passes, {reads} reads, {signs} signs for {corners} of {count}");
    assert!((1..most * corners).contains(&passes), "{report}");
    assert!(reads <= 2 * passes * count && signs <= 2 * passes * count, "{report}");
    result
}

#[test]
fn enumeration_takes_n_steps_for_each_corner() {
    for points in inputs() {
        let edges = assert_passes_for_each_corner(&points, 5, |set| set.farthest().edges().count());
        let vertices =
            assert_passes_for_each_corner(&points, 5, |set| set.farthest().vertices().count());
        // The edges form a tree, with a ray for each corner.
        assert_eq!(edges + 1, vertices + PointSet::new(&points).unwrap().hull().count());
    }
}

#[test]
fn the_circle_by_enumeration_takes_n_steps_for_each_corner() {
    for points in inputs() {
        // Under 5h for the edges, as many for the vertices, and under 3h to go round those.
        let circle = assert_passes_for_each_corner(&points, 13, |set| {
            set.enclosing_circle_by_enumeration().circle
        });
        assert_eq!(circle, voronoi_convex::enclosing_circle(&points).unwrap().circle);
    }
}

#[test]
fn a_round_profile_takes_tens_of_passes() {
    // The passes over the sample are not passes over the input, so count the points that are read.
    let points: Vec<Counted> = shapes::profile(100_000).into_iter().map(Counted).collect();
    READS.set(0);
    let found = PointSet::new(&points).unwrap().minimum_zone();
    assert!(READS.get() < 40 * points.len() as u64, "{} reads", READS.get());
    assert!(found.inner_sites().count() == 2 && found.outer_sites().count() == 2);
}
