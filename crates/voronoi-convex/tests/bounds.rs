//! The steps that it takes to read the smallest enclosing circle from the farthest diagram.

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
