//! Input that is large enough for tiles and threads.

use crosscheck::linear::sorted_edges;
use dcel::{Diagram, StraightDiagram, Window};
use oracle::inputs::{config, points};
use oracle::{Xy, segments, shapes};
use predicates::{InputError, threads};
use proptest::prelude::*;
use segment_hull::Metric;
use voronoi_convex::{enclosing_circle, hull};
use voronoi_general::{Options, divide_and_conquer, incremental, voronoi};

/// What `work` gives on one thread, having checked that it gives the same on several.
fn on_any_threads<T: PartialEq + Send>(work: impl Fn() -> T + Sync) -> T {
    let on = |count: usize| {
        rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(&work)
    };
    let alone = on(1);
    for count in [2, 5] {
        assert!(on(count) == alone, "{count} threads");
    }
    alone
}

proptest! {
    #![proptest_config(config(40))]

    /// Copies of a small degenerate set, laid out on a grid, tie with each other too.
    #[test]
    fn tiles_match_insertion(
        motif in points(2, 6),
        step in prop::sample::select(vec![1.0, 0.1, 3.0, 1e-140, 1e140]),
        seed: u64,
    ) {
        let copy = |[x, y]: Xy| motif.iter().map(move |[u, v]| [u + step * x, v + step * y]);
        let mut points: Vec<Xy> = shapes::grid(1600).into_iter().flat_map(copy).collect();
        points.retain(|point| point.iter().all(|value| value.is_finite()));
        let inserted = incremental(&points, &Options::default().with_seed(seed)).unwrap();
        let tiled = voronoi(&points).unwrap();
        prop_assert_eq!(tiled.dcel().validate(), Ok(()));
        prop_assert_eq!(inserted.duplicates(), tiled.duplicates());
        prop_assert_eq!(sorted_edges(&inserted), sorted_edges(&tiled));
    }
}

#[test]
fn tiles_give_the_same_handles_on_any_threads() {
    const COUNT: usize = 190_000;
    let rounded = shapes::uniform(COUNT + COUNT / 8);
    let rounded = rounded.into_iter().map(|point| point.map(|v| (1000.0 * v).floor())).collect();
    for points in [shapes::clusters(COUNT), shapes::spiral(COUNT), rounded] {
        on_any_threads(|| {
            let diagram = voronoi(&points).unwrap();
            let (dcel, positions) = (diagram.dcel(), diagram.positions());
            let edges: Vec<_> = dcel.edges().map(|e| (e, dcel.twin(e), dcel.sides(e))).collect();
            (edges, dcel.vertices().map(|vertex| positions.get(vertex)).collect::<Vec<_>>())
        });
        let diagram = voronoi(&points).unwrap();
        let positions = diagram.positions();
        assert!(diagram.dcel().vertices().all(|v| positions.get(v) == diagram.position(v)));
        assert!(sorted_edges(&diagram) == sorted_edges(&divide_and_conquer(&points).unwrap()));
        assert!(
            sorted_edges(&diagram)
                == sorted_edges(&incremental(&points, &Options::default()).unwrap())
        );
    }
}

#[test]
fn cells_and_queries_are_the_same_on_any_threads() {
    let points = shapes::clusters(120_000);
    let (diagram, window) =
        (voronoi(&points).unwrap(), Window::convex(&[[0, 0], [1, 0], [1, 1], [0, 1]]).unwrap());
    let cells = on_any_threads(|| Vec::from_iter(diagram.cells(&window)));
    assert!(
        cells
            .iter()
            .step_by(50)
            .all(|(face, cell)| diagram.clip_face(*face, &window).as_ref() == Some(cell))
    );
    let faces = on_any_threads(|| diagram.locator().faces(&points));
    assert!(faces.into_iter().eq(diagram.dcel().faces().map(Some)));
}

#[test]
fn results_are_taken_in_order_until_one_fails() {
    let taken = on_any_threads(|| {
        let mut taken = Vec::new();
        let outcome = threads::in_order(
            2999,
            3,
            |part, room| *room = part.start / 3,
            |&mut part: &mut usize| {
                taken.push(part);
                if part == 777 { Err(part) } else { Ok(()) }
            },
        );
        (outcome, taken)
    });
    assert_eq!(taken, (Err(777), Vec::from_iter(0..=777)));
}

#[test]
fn hulls_and_circles_are_the_same_on_any_threads() {
    // Every point comes again in another share, and the first must stand for both.
    let mut points = shapes::disk(350_000).repeat(2);
    assert!(on_any_threads(|| hull(&points)).unwrap().sites().all(|site| site < 350_000));
    points.splice(0..0, shapes::uniform(200_000).into_iter().map(|p| p.map(|v| v / 4.0)));
    let witnesses = on_any_threads(|| enclosing_circle(&points)).unwrap().sites;
    assert!(witnesses.iter().all(|site| (200_000..550_000).contains(site)));
    on_any_threads(|| hull(&points)).unwrap();

    (points[600_000][1], points[800_000][0]) = (f64::NAN, f64::INFINITY);
    let first = Some(InputError::NotFinite { index: 600_000 });
    assert_eq!(on_any_threads(|| hull(&points).err()), first);
    assert_eq!(on_any_threads(|| enclosing_circle(&points).err()), first);
}

#[test]
fn farthest_hulls_are_the_same_on_any_threads() {
    let mut wires = [segments::scattered(45_000), segments::tangents(500)].concat().repeat(2);
    for metric in [Metric::L2, Metric::L1] {
        let options = segment_hull::Options::default().with_metric(metric);
        on_any_threads(|| segment_hull::hull_with(&wires, &options)).unwrap();
    }
    wires[70_000][1][0] = f64::NAN;
    let error = on_any_threads(|| segment_hull::hull(&wires).err());
    assert_eq!(error, Some(segment_hull::Error::NotFinite { index: 70_000 }));
}
