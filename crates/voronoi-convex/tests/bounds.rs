//! The steps that the smallest enclosing circle takes.

use oracle::{Xy, shapes};
use predicates::count::calls;
use voronoi_convex::{Diagram, enclosing_circle, enclosing_circle_from, farthest};

/// One vertex has every face round it.
fn cocircular(count: usize) -> Vec<Xy> {
    shapes::lattice_circle(if count < 500 { 1105 } else { 801_125 })
}

/// The same large vertex, which is not the centre.
fn cocircular_arc(count: usize) -> Vec<Xy> {
    cocircular(count).into_iter().filter(|&[_, y]| y > 0.0).collect()
}

#[test]
fn points_on_a_circle_but_for_rounding_take_fewer_signs_than_points() {
    let ring = oracle::structured::even_circle(30_000);
    let arc = ring[..12_000].to_vec();
    let moved = ring.iter().map(|[x, y]| [1e-3 * x + 5.0, 1e-3 * y - 7.0]).collect();
    for points in [ring, arc, moved] {
        let (circle, steps) = calls(|| enclosing_circle(&points).ok());
        assert_eq!(circle, enclosing_circle_from(&farthest(&points).unwrap()));
        assert!(steps < points.len() as u64, "{steps}");
    }
}

#[test]
fn the_circle_takes_a_few_steps_for_each_face() {
    // Of the points of a disk, few have faces, and the rest must cost nothing.
    for family in [
        shapes::ellipse,
        shapes::parabola,
        shapes::three_spikes,
        cocircular,
        cocircular_arc,
        shapes::disk,
    ] {
        for points in [256, 8192].map(family) {
            for points in [shapes::shuffled(points.clone()), points] {
                let diagram = farthest(&points).unwrap();
                let faces = diagram.dcel().face_count() as u64;
                let (circle, steps) = calls(|| enclosing_circle_from(&diagram));
                assert_eq!(circle, enclosing_circle(&points).ok());
                // There are under 4h half-edges, each tried at most twice, and up to h witnesses.
                assert!((1..=9 * faces).contains(&steps), "{steps} steps for {faces} faces");
            }
        }
    }
}
