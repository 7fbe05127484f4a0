//! Order-k diagrams against brute force, and against their bound.

use oracle::exact::Exact;
use oracle::inputs::{config, grid_points, points};
use oracle::{Summary, Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_general::*;

fn build(points: &[Xy], order: usize) -> Result<OrderKDiagram, OrderError> {
    order_k(&voronoi(points).unwrap(), order, &Options::default())
}

fn nearest_by_sorting(points: &[Xy], query: Xy, order: usize) -> Vec<usize> {
    let mut sites = brute::distinct(points);
    sites.sort_by_cached_key(|&site| Exact::of(points[site]).squared_distance(&Exact::of(query)));
    sites[..order].to_vec()
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn every_order_matches_brute_force(points in prop_oneof![grid_points(2, 9), points(2, 8)]) {
        for order in 1..brute::distinct(&points).len() {
            let mut diagram = build(&points, order).unwrap();
            prop_assert_eq!(diagram.dcel().validate(), Ok(()));
            let truth = brute::order_k(&points, order);
            prop_assert_eq!(&Summary::of(&diagram), &truth);
            diagram.sort_faces();
            prop_assert!(diagram.dcel().faces().map(|face| diagram.sites(face).collect::<Vec<_>>()).eq(truth.faces));
        }
    }

    #[test]
    fn a_query_gives_the_k_nearest_with_ties_to_the_lowest(points in prop_oneof![grid_points(14, 70), points(14, 40)], choice in any::<usize>()) {
        let (queries, sites) = points.split_at(12);
        let distinct = brute::distinct(sites).len();
        prop_assume!(distinct > 1);
        let order = 1 + choice % (distinct - 1);
        let diagram = build(sites, order).unwrap();
        prop_assert_eq!(diagram.dcel().validate(), Ok(()));
        for query in queries.windows(2).map(|pair| pair[0].to_point().midpoint(pair[1].to_point()).into()) {
            prop_assert_eq!(diagram.nearest(query), Some(nearest_by_sorting(sites, query, order)));
        }
    }

    #[test]
    fn the_last_order_is_the_farthest_diagram(points in prop_oneof![grid_points(2, 50), points(2, 30)]) {
        let sites = brute::distinct(&points);
        prop_assume!(sites.len() > 1);
        let (last, farthest) = (Summary::of(&build(&points, sites.len() - 1).unwrap()), Summary::of(&voronoi_convex::farthest(&points).unwrap()));
        let others = |face: &Vec<usize>| sites.iter().copied().filter(|site| !face.contains(site)).collect::<Vec<_>>();
        // Taking complements reverses the order of the two faces, and so the direction of the edge.
        let edges = |summary: &Summary| summary.edges.values().map(|ends| ends.clone().map(|end| end.map(|name| summary.vertices[&name]))).collect::<Vec<_>>();
        let turned = last.edges.keys().zip(edges(&last)).map(|([a, b], [from, to])| ([others(b), others(a)], [to, from]));
        let mut turned: Vec<_> = turned.collect();
        turned.sort_by(|a, b| a.0.cmp(&b.0));
        prop_assert_eq!(turned, farthest.edges.keys().cloned().zip(edges(&farthest)).collect::<Vec<_>>());
    }
}

#[test]
fn the_steps_are_in_proportion_to_k_squared_n() {
    for (count, order) in [(500, 4), (8000, 4), (500, 24)] {
        for points in [
            shapes::uniform(count),
            shapes::grid(count),
            shapes::parabola(count),
            [shapes::ellipse(count), vec![[0.0; 2]]].concat(),
        ] {
            let nearest = voronoi(&points).unwrap();
            let spent = calls(|| order_k(&nearest, order, &Options::default()).unwrap()).1;
            assert!(spent < 5 * (order * order * count) as u64, "{spent} for {count} and {order}");
        }
    }
}

#[test]
fn an_order_out_of_range_or_too_large_is_refused() {
    let repeated = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 0.0]];
    for order in [0, 3, usize::MAX] {
        assert_eq!(build(&repeated, order).err(), Some(OrderError::OutOfRange { distinct: 3 }));
    }
    let line: Vec<Xy> = (0..100_000).map(|x| [f64::from(x), 0.0]).collect();
    assert!(matches!(build(&line, 50_000), Err(OrderError::TooLarge { .. })));
    assert!(matches!(build(&shapes::uniform(60_000), 30_000), Err(OrderError::TooLarge { .. })));
}

#[test]
fn the_diagram_can_be_had_straight_from_points() {
    let stations = [[0, 0], [4, 0], [4, 4], [0, 4], [9, 2]];
    assert_eq!(order_k_voronoi(&stations, 2).unwrap().nearest([8, 1]), Some(vec![4, 1]));
    assert_eq!(order_k_voronoi(&stations, 5).err(), Some(OrderError::OutOfRange { distinct: 5 }));
    assert_eq!(order_k_voronoi(&stations[..0], 1).err(), Some(InputError::Empty.into()));
}

#[test]
fn sorting_puts_the_lists_in_order_and_each_stays_with_its_face() {
    for points in [shapes::uniform(4000), shapes::grid(900), shapes::profile(300)] {
        let mut diagram = build(&points, 7).unwrap();
        let lists = |diagram: &OrderKDiagram| {
            Vec::from_iter(diagram.dcel().faces().map(|face| Vec::from_iter(diagram.sites(face))))
        };
        let mut expected = lists(&diagram);
        expected.sort();
        for _ in 0..2 {
            diagram.sort_faces();
            assert!(lists(&diagram) == expected);
        }
        for query in shapes::uniform(50).into_iter().map(|[x, y]| [y, x]) {
            assert_eq!(diagram.nearest(query), Some(nearest_by_sorting(&points, query, 7)));
        }
    }
}
