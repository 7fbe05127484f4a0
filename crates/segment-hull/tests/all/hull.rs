use oracle::inputs::{self, config};
use oracle::segments::{self, any_scale, exact_distance, farthest_towards, on_grid};
use oracle::{brute, shapes};
use proptest::prelude::*;
use segment_hull::{Construction, Direction, EdgeKind, Half, Metric, hull, hull_with};

use crate::{EXACT, options};

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn all_constructions_agree(segments in prop_oneof![3 => on_grid(24), 1 => any_scale(12)]) {
        let expected = hull(&segments).unwrap();
        for &construction in Construction::ALL {
            let built = hull_with(&segments, &options(Metric::L2).with_construction(construction)).unwrap();
            prop_assert_eq!(&built, &expected, "{:?}", construction);
        }
    }

    #[test]
    fn the_map_matches_brute_force(segments in on_grid(8)) {
        let hull = hull(&segments).unwrap();
        let map = hull.gaussian_map().unwrap();
        // Every arc starts at a normal of two ends, or on an axis.
        let ends = segments.as_flattened();
        let normals = ends.iter().flat_map(|a| ends.iter().map(|b| [a[1] - b[1], b[0] - a[0]]));
        for [x, y] in normals.chain([[1.0, 0.0], [-1.0, 0.0]]) {
            let Some(direction) = Direction::new(x, y) else { continue };
            let arc = map.arc_at(direction);
            prop_assert_eq!((hull.farthest_in(direction), arc.vertex().into()), farthest_towards(&segments, [x, y]));
        }
    }

    #[test]
    fn the_dual_envelopes_bound_the_wedges(segments in on_grid(8)) {
        let hull = hull(&segments).unwrap();
        for (half, up) in [(Half::Upper, 1.0), (Half::Lower, -1.0)] {
            let envelope = hull.gaussian_map().unwrap().dual_envelope(half);
            for x in (-40..40).map(|step| f64::from(step) / 4.0) {
                let height = |[a, b]: [f64; 2]| up * (a * x - b);
                let top = segments.iter().map(|&[a, b]| height(a).min(height(b))).fold(f64::MIN, f64::max);
                let edge = envelope[envelope.partition_point(|edge| edge.from <= x) - 1];
                prop_assert_eq!(height(edge.vertex.into()), top);
            }
        }
    }

    #[test]
    fn edges_close_up_and_have_the_far_owners(segments in on_grid(8), [x, y] in [-3..=3_i32, 1..=3], flip: bool) {
        let [x, y] = [x, if flip { -y } else { y }].map(f64::from);
        for metric in EXACT {
            let hull = hull_with(&segments, &options(metric)).unwrap();
            let edges = hull.edges();
            for (edge, next) in edges.iter().zip(edges.iter().cycle().skip(1)) {
                prop_assert_eq!(edge.ends[1], next.ends[0]);
                if edge.kind == EdgeKind::Segment && metric == Metric::L2 {
                    let on_owner = |end: segment_hull::Point| exact_distance(end.into(), segments[edge.sites[0]], 2.0).is_zero();
                    prop_assert!(edge.ends.into_iter().all(on_owner));
                }
            }
            let far = [1e9 * x - 1e4 * y, 1e9 * y + 1e4 * x];
            let distances: Vec<_> = segments.iter().map(|&ends| exact_distance(far, ends, metric.p())).collect();
            let site = hull.farthest_in(Direction::new(x, y).unwrap());
            prop_assert!(Some(&distances[site]) == distances.iter().max());
        }
    }

    #[test]
    fn merging_and_inserting_give_the_hull_of_all(segments in on_grid(12), cut in 1..12_usize) {
        for metric in EXACT {
            let of = |part: &[segments::Ends]| hull_with(part, &options(metric)).unwrap();
            let (first, second) = segments.split_at(cut.min(segments.len()));
            let mut grown = of(first);
            if !second.is_empty() {
                prop_assert_eq!(grown.merge(&of(second)).unwrap(), of(&segments));
            }
            for (index, &segment) in segments.iter().enumerate().skip(first.len()) {
                prop_assert_eq!(grown.insert(segment), Ok(index));
            }
            prop_assert_eq!(grown, of(&segments));
        }
    }

    #[test]
    fn points_give_the_convex_hull(points in inputs::points(1, 12)) {
        let segments: Vec<_> = points.iter().map(|&point| [point; 2]).collect();
        prop_assert_eq!(hull(&segments).unwrap().sites(), brute::hull(&points));
    }
}

#[test]
fn the_filter_changes_nothing() {
    let snapped = |segments: Vec<segments::Ends>| {
        segments
            .into_iter()
            .map(|ends| ends.map(|end| end.map(|value| (value * 12.0).round())))
            .collect()
    };
    for length in [1e-3, 0.1, 1.0] {
        let [square, disk] =
            [shapes::uniform, shapes::disk].map(|shape| segments::short(shape(3000), length));
        for segments in [snapped(square.clone()), snapped(disk.clone()), square, disk] {
            for metric in EXACT {
                let unfiltered = hull_with(&segments, &options(metric).with_filter(false));
                assert_eq!(hull_with(&segments, &options(metric)), unfiltered);
            }
        }
    }
}
