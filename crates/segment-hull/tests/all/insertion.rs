//! Insertion, against the other constructions and brute force, and its steps.

use std::f64::consts::TAU;

use oracle::inputs::config;
use oracle::segments::{self, Ends, any_scale, farthest_towards, nudged, on_grid};
use oracle::shapes;
use predicates::count::calls;
use proptest::prelude::*;
use segment_hull::{
    Construction, Direction, FarthestHull, Metric, SegmentDiagram, hull, hull_with,
};

use crate::families::{in_three_orders, mapped, points, slants};
use crate::{EXACT, judge, options};

fn built(segments: &[Ends], metric: Metric) -> FarthestHull {
    hull_with(segments, &options(metric)).unwrap()
}

fn grown(segments: &[Ends], metric: Metric) -> FarthestHull {
    let mut hull = built(&segments[..1], metric);
    for (index, &segment) in segments.iter().enumerate().skip(1) {
        assert_eq!(hull.insert(segment), Ok(index));
    }
    hull
}

/// Equal directions may be held as different pairs of points, which round differently. Printing
/// tells those apart, and the two zeros too.
fn printed(hull: &FarthestHull) -> String {
    format!("{hull:?}")
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_insertion_gives_the_hull_so_far(
        segments in prop_oneof![4 => on_grid(16), 1 => nudged(8), 1 => any_scale(8)],
    ) {
        for metric in EXACT {
            let mut hull = built(&segments[..1], metric);
            for (index, &segment) in segments.iter().enumerate().skip(1) {
                prop_assert_eq!(hull.insert(segment), Ok(index));
                prop_assert_eq!(printed(&hull), printed(&built(&segments[..=index], metric)));
            }
        }
    }

    #[test]
    fn a_grown_map_matches_brute_force(segments in on_grid(6)) {
        let hull = grown(&segments, Metric::L2);
        let ends = segments.as_flattened();
        let normals = ends.iter().flat_map(|a| ends.iter().map(|b| [a[1] - b[1], b[0] - a[0]]));
        for [x, y] in normals.chain([[1.0, 0.0], [-1.0, 0.0]]) {
            let Some(direction) = Direction::new(x, y) else { continue };
            let arc = hull.gaussian_map().unwrap().arc_at(direction);
            prop_assert_eq!((arc.site(), arc.vertex().into()), farthest_towards(&segments, [x, y]));
        }
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn the_diagram_of_a_grown_hull_matches_distances(segments in on_grid(8)) {
        for metric in EXACT {
            let diagram = SegmentDiagram::from_hull(&grown(&segments, metric), &options(metric));
            judge::matches_distances(&diagram.unwrap(), &segments);
        }
    }
}

#[test]
fn thousands_of_insertions_give_the_hull_of_all() {
    let snapped = |segments: Vec<Ends>, scale: f64| {
        mapped(&segments, |end| end.map(|value| (value * scale).round()))
    };
    let rim = shapes::lattice_circle(5525);
    let sharing_ends = (0..2000).map(|k| [rim[k % rim.len()], rim[(k + k / 90) % rim.len()]]);
    for segments in [
        segments::chords(2000),
        segments::tangents(2000),
        segments::most_faces(1000),
        segments::one_owner(1000),
        segments::most_square_faces(2000),
        segments::short(shapes::disk(3000), 0.3),
        snapped(segments::chords(3000), 40.0),
        snapped(segments::tangents(3000), 6.0),
        sharing_ends.collect(),
        points(shapes::spiral(2000)),
    ] {
        for segments in in_three_orders(segments) {
            for metric in EXACT {
                assert!(grown(&segments, metric) == built(&segments, metric), "in {metric}");
            }
        }
    }
}

#[test]
fn a_refused_segment_leaves_the_hull_as_it_was() {
    for metric in EXACT {
        let mut hull = built(&segments::chords(5), metric);
        let before = hull.clone();
        assert!(hull.insert([0.0, 0.0, f64::INFINITY, 9.0]).is_err());
        assert_eq!(hull, before);
    }
}

/// The arcs of a hull, or its edges in L1 and L∞, by what they belong to.
fn parts(hull: &FarthestHull) -> Vec<(usize, Direction)> {
    let mut parts: Vec<_> = match hull.gaussian_map() {
        Some(map) => map.arcs().iter().map(|arc| (arc.site(), arc.start())).collect(),
        None => hull.edges().iter().map(|edge| (edge.sites[0], edge.normal)).collect(),
    };
    parts.sort_unstable();
    parts
}

/// Inserts each segment into its own copy of a hull. It may take `search` steps for each halving of
/// the hull, and 10 for each part that comes or goes. Returns the most parts that did.
fn assert_local(hull: &FarthestHull, segments: &[Ends], search: f64) -> usize {
    let before = parts(hull);
    let changes = segments.iter().map(|&segment| {
        let mut hull = hull.clone();
        let steps = calls(|| hull.insert(segment).unwrap()).1;
        let after = parts(&hull);
        let kept = after.iter().filter(|part| before.binary_search(part).is_ok()).count();
        let changed = before.len() + after.len() - 2 * kept;
        let bound = search * (before.len() as f64).log2() + 10.0 * changed as f64;
        assert!(steps as f64 <= bound, "{steps} steps change {changed} of {}", before.len());
        changed
    });
    changes.max().unwrap()
}

#[test]
fn an_insertion_takes_log_h_steps_and_a_few_for_each_arc_that_changes() {
    for count in [256, 4096] {
        // Deep inside the ellipse, a hair inside it, a hair outside, and far outside.
        let scaled =
            |scale: f64| shapes::ellipse(6).into_iter().map(move |at| at.map(|v| v * scale));
        let starts: Vec<_> = [0.3, 0.9999, 1.0001, 3.0].into_iter().flat_map(scaled).collect();
        let new = [segments::short(starts.clone(), 1e-5), points(starts)].concat();
        for old in [segments::chords(count), points(shapes::ellipse(count))] {
            let new = [&new, &old[count / 3..][..2], &segments::tangents(4)].concat();
            assert!(assert_local(&hull(&old).unwrap(), &new, 16.0) > count / 4);
        }
    }
}

#[test]
fn a_walk_leaps_over_long_segments_too() {
    let inner =
        segments::short(shapes::disk(10).iter().map(|at| at.map(|v| v / 2.0)).collect(), 0.1);
    for count in [256, 4096] {
        let new = [inner.clone(), segments::tangents(7)].concat();
        assert_local(&hull(&segments::tangents(count)).unwrap(), &new, 30.0);
    }
}

#[test]
fn a_walk_ends_at_an_arc_that_it_has_leapt_over() {
    // These tangents of the unit circle are so long that each shields the middle for only a few arcs.
    const COUNT: usize = 2048;
    let reach = COUNT as f64 / TAU / 4.0;
    let tangent = |step: usize| {
        let (y, x) = (TAU * step as f64 / COUNT as f64).sin_cos();
        [-reach, reach].map(|along| [x - along * y, y + along * x])
    };
    // Two points shield it for half a turn each, but show only through gaps beside the new normals.
    let shields = points(vec![[0.0, 0.8125], [0.0, -0.8125]]);
    for gap in 1..8 {
        let steps = (0..COUNT).filter(|step| (step % (COUNT / 2)).abs_diff(COUNT / 4) != gap);
        let old: Vec<Ends> = steps.map(tangent).chain(shields.clone()).collect();
        assert_eq!(assert_local(&hull(&old).unwrap(), &[[[-1e-3, 0.0], [1e-3, 0.0]]], 30.0), 0);
    }
}

#[test]
fn a_square_insertion_takes_log_h_steps_and_a_few_for_each_edge_that_changes() {
    for count in [256, 2048] {
        // Repeats and parallels of the segments, then points that push the bounding lines out.
        let new = |old: &[Ends]| {
            let (some, size) = (&old[count / 3..][..2], (count * count) as f64);
            let shifted =
                [0.0, 1.0, -1.0, -size / 64.0].map(|by| mapped(some, |[x, y]| [x + by, y]));
            let far = [[0.0, 0.0], [-1.0, 0.0], [0.0, -1.0], [-1.0, -1.0], [30.0, 30.0]];
            [shifted.concat(), points(far.map(|at| at.map(|value| value * size)).into())].concat()
        };
        for metric in [Metric::LINF, Metric::L1] {
            for quadrant in 0..4 {
                let all = slants(count, new, metric, quadrant);
                let (old, new) = all.split_at(count);
                assert!(assert_local(&built(old, metric), new, 9.0) > count / 4);
                assert!(grown(&all, metric) == built(&all, metric));
            }
        }
    }
}

#[test]
fn building_by_insertion_takes_log_n_steps_for_each_segment() {
    let options = options(Metric::L2).with_construction(Construction::Insertion).with_filter(false);
    let parabola = |count| points(shapes::parabola(count));
    for family in [segments::chords, segments::tangents, segments::scattered, parabola] {
        for count in [256, 4096] {
            for segments in in_three_orders(family(count)) {
                let steps = calls(|| hull_with(&segments, &options)).1 as f64 / count as f64;
                assert!(steps < 16.0 * (count as f64).log2(), "{steps} for each of {count}");
            }
        }
    }
}
