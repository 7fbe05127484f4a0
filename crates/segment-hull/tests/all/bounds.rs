//! The bounds on faces and on steps.

use oracle::inputs::config;
use oracle::segments::{self, Ends, on_grid};
use oracle::shapes;
use predicates::count::calls;
use proptest::prelude::*;
use segment_hull::{
    Construction, Diagram, Direction, Method, Metric, SegmentDiagram, farthest_with, hull,
    hull_with,
};

use crate::families::{in_three_orders, mapped, points, slants};
use crate::options;

fn face_count(segments: &[Ends], metric: Metric) -> usize {
    farthest_with(segments, &options(metric)).unwrap().dcel().face_count()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn face_counts_are_within_their_bounds(segments in on_grid(8)) {
        prop_assert!(face_count(&segments, Metric::L2) <= (6 * segments.len() - 6).max(1));
        prop_assert!(face_count(&segments, Metric::LINF) <= segments.len() + 8);
        let mut apart: Vec<Ends> = Vec::new();
        for segment in segments {
            if apart.iter().all(|&other| !segments::cross(segment, other)) {
                apart.push(segment);
            }
        }
        prop_assert!(face_count(&apart, Metric::L2) <= (2 * apart.len() - 2).max(1));
    }
}

#[test]
fn the_families_reach_their_counts() {
    for n in (2..=14).chain([200]) {
        assert_eq!(face_count(&segments::most_faces(n), Metric::L2) as i64, 5 * n - 6);
        let owners = hull(&segments::one_owner(n)).unwrap().sites();
        assert_eq!(face_count(&segments::one_owner(n), Metric::L2) as i64, 4 * n - 4);
        assert_eq!(owners.iter().filter(|&&site| site == 0).count() as i64, 2 * n - 2);
        assert_eq!(face_count(&segments::most_square_faces(n + 3), Metric::LINF) as i64, n + 3 + 8);
    }
}

/// `count` segments, of which `faces` are on the hull, mixed so that no order helps.
fn with_faces(count: usize, faces: usize) -> Vec<Ends> {
    let inner =
        shapes::uniform(count - faces).into_iter().map(|point| point.map(|value| value / 4.0));
    let all = [segments::chords(faces), segments::short(inner.collect(), 1e-3)].concat();
    (0..count).map(|index| all[index * 1237 % count]).collect()
}

fn steps_each(segments: &[Ends], construction: Construction) -> f64 {
    let options = options(Metric::L2).with_construction(construction).with_filter(false);
    calls(|| hull_with(segments, &options)).1 as f64 / segments.len() as f64
}

#[test]
fn chans_steps_grow_with_log_h_and_not_with_n() {
    // Chords keep the maps of the groups large, which is what a bound of n log n would pay for.
    let steps = |count, faces| steps_each(&with_faces(count, faces), Construction::Chan);
    let by_faces = [8, 128, 8192].map(|faces| (faces as f64, steps(8192, faces)));
    assert!(by_faces.iter().all(|(faces, steps)| *steps < 25.0 * faces.log2()), "{by_faces:?}");
    assert!(by_faces.is_sorted_by(|a, b| a.1 < b.1), "{by_faces:?}");
    assert!(steps(16_384, 8) < 1.1 * steps(1024, 8));
    assert!(steps_each(&with_faces(1024, 512), Construction::JarvisMarch) > 5.0 * steps(1024, 512));
}

#[test]
fn each_construction_keeps_its_bound() {
    for construction in [Construction::DivideAndConquer, Construction::TwoStage] {
        for family in [|n| with_faces(n, n), |n| segments::most_faces(n as i64)] {
            let [small, large] = [256, 4096].map(|n| steps_each(&family(n), construction));
            assert!(large < 1.8 * small, "{construction:?}: {small} and {large}");
        }
    }
    for construction in [Construction::JarvisMarch, Construction::Quickhull] {
        for (count, faces) in [(256, 8), (4096, 8), (1024, 128)] {
            let steps = steps_each(&with_faces(count, faces), construction);
            assert!(steps < 25.0 * faces as f64, "{construction:?}: {steps} for {faces}");
        }
    }
}

#[test]
fn merges_and_linear_diagrams_take_the_same_steps_for_each_face() {
    let randomized = options(Metric::L2).with_method(Method::Randomized);
    let square = |count| segments::most_square_faces(count as i64);
    for (options, family) in [
        (randomized, segments::chords as fn(usize) -> Vec<Ends>),
        (randomized, segments::tangents),
        (options(Metric::LINF), square),
    ] {
        let [small, large] = [256, 4096].map(|count| {
            let hull = hull_with(&family(count), &options).unwrap();
            let moved: Vec<Ends> =
                family(count).iter().map(|ends| ends.map(|[x, y]| [x + 0.125, y])).collect();
            let other = hull_with(&moved, &options).unwrap();
            assert!(hull.sites().len() >= count);
            let steps = [
                calls(|| SegmentDiagram::from_hull(&hull, &options)).1,
                calls(|| hull.merge(&other)).1,
            ];
            steps.map(|steps| steps as f64 / count as f64)
        });
        assert!(
            large[0] < 1.2 * small[0] && large[1] < 1.2 * small[1],
            "{options:?}: {small:?} {large:?}"
        );
    }
}

/// Takes n and the steps, for a small input and a large one. The steps must grow no faster than
/// n log2 n, and stay under `most` times that.
fn assert_n_log_n(sizes: [(usize, u64); 2], most: f64) {
    let [small, large] =
        sizes.map(|(count, steps)| steps as f64 / (count as f64 * (count as f64).log2()));
    assert!(large < most && large < 1.2 * small, "{sizes:?}");
}

#[test]
fn the_collapse_takes_log_h_steps_for_each_face() {
    // All the events of a circle tie exactly.
    let circle = |count| points(shapes::lattice_circle(if count < 500 { 5525 } else { 1_185_665 }));
    let families: [fn(usize) -> Vec<Ends>; 7] = [
        segments::chords,
        segments::tangents,
        |count| segments::most_faces(count as i64 / 4),
        |count| segments::one_owner(count as i64 / 4),
        |count| points(shapes::ellipse(count)),
        |count| points(shapes::parabola(count)),
        circle,
    ];
    for family in families {
        let sizes = [128, 2048].map(|count| {
            let hull = hull(&family(count)).unwrap();
            let (diagram, steps) = calls(|| SegmentDiagram::from_hull(&hull, &options(Metric::L2)));
            (diagram.unwrap().dcel().face_count(), steps)
        });
        assert!(sizes[1].0 > 5 * sizes[0].0, "{sizes:?}");
        assert_n_log_n(sizes, 15.0);
    }
}

#[test]
fn a_square_hull_takes_log_n_steps_for_each_segment() {
    type More = fn(&[Ends]) -> Vec<Ends>;
    let others: [More; 4] = [
        |_| Vec::new(),
        |slants| slants.to_vec(),
        |slants| mapped(slants, |[x, y]| [x - 0.5, y]),
        // One line that takes the faces of most of the others.
        |slants| {
            let shift = slants.len().pow(2) as f64 / 8.0;
            mapped(&slants[slants.len() / 2..][..1], |end| end.map(|value| value - shift))
        },
    ];
    for metric in [Metric::LINF, Metric::L1] {
        let options = options(metric).with_filter(false);
        for (quadrant, more) in others.into_iter().enumerate() {
            let [small, large] = [128, 2048].map(|count| {
                in_three_orders(slants(count, more, metric, quadrant))
                    .map(|segments| (segments.len(), calls(|| hull_with(&segments, &options)).1))
            });
            small.into_iter().zip(large).for_each(|sizes| assert_n_log_n(sizes.into(), 6.0));
        }
    }
}

#[test]
fn queries_take_log_h_steps() {
    let hull = hull(&segments::chords(2048)).unwrap();
    let diagram = SegmentDiagram::from_hull(&hull, &options(Metric::L2)).unwrap();
    let locator = diagram.locator();
    for [x, y] in shapes::disk(50) {
        assert!(calls(|| locator.site([x, y])).1 <= 15);
        assert!(calls(|| hull.farthest_in(Direction::new(x, y).unwrap())).1 <= 15);
    }
}

/// All the circles are smaller than the rounding of the ends, so 100 bits leave many in doubt.
#[test]
fn nearly_concurrent_segments_need_exact_arithmetic_only_for_true_ties() {
    let spokes = segments::spokes(1000);
    let (diagram, exact) = predicates::count::exact_questions(|| {
        let diagram = segment_hull::farthest(&spokes).unwrap();
        dcel::Diagram::positions(&diagram);
        diagram
    });
    assert!(exact < 1500 && diagram.disk().circle.radius < 1e-16, "{exact}");
}
