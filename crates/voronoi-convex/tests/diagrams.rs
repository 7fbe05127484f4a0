//! Chew's diagrams against brute force, and against their bound.

use oracle::exact::Exact;
use oracle::inputs::{config, convex_ring, points};
use oracle::{Summary, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_convex::*;

fn options() -> impl Strategy<Value = Options> {
    let order = prop_oneof![Just(Order::Rounds), Just(Order::Uniform)];
    (any::<u64>(), order)
        .prop_map(|(seed, order)| Options::default().with_seed(seed).with_order(order))
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn both_diagrams_of_a_polygon_match_brute_force(ring in convex_ring(14), options in options()) {
        let polygon = ConvexPolygon::new(&ring).unwrap();
        for diagram in [polygon.nearest(&options), polygon.farthest(&options)] {
            prop_assert_eq!(diagram.validate(), Ok(()));
            prop_assert_eq!(Summary::of(&diagram), brute::voronoi(&ring, diagram.proximity()));
        }
    }

    #[test]
    fn the_farthest_diagram_of_any_points_matches_brute_force(points in points(1, 14), options in options()) {
        let diagram = farthest_with(&points, &options).unwrap();
        prop_assert_eq!(diagram.validate(), Ok(()));
        prop_assert_eq!(Summary::of(&diagram), brute::voronoi(&points, Proximity::Farthest));
        let mut hull: Vec<usize> = diagram.hull().collect();
        let truth = brute::hull(&points);
        let start = hull.iter().position(|&site| site == truth[0]).unwrap();
        hull.rotate_left(start);
        prop_assert_eq!(hull, truth);
    }

    #[test]
    fn the_farthest_site_is_the_lowest_of_those_tied(points in points(8, 20)) {
        let (sites, queries) = points.split_at(points.len() - 7);
        let diagram = farthest(sites).unwrap();
        let locator = locator(&diagram);
        for &query in queries {
            prop_assert_eq!(locator.site(query), Some(brute::owners(sites, &Exact::of(query), Proximity::Farthest)[0]));
        }
    }
}

#[test]
fn the_number_of_signs_is_linear_in_either_order() {
    for (count, order) in
        [1000, 64_000].into_iter().flat_map(|n| [(n, Order::Uniform), (n, Order::Rounds)])
    {
        for ring in [shapes::ellipse(count), shapes::parabola(count)] {
            let (polygon, options) =
                (ConvexPolygon::new(&ring).unwrap(), Options::default().with_order(order));
            let (nearest, nearest_calls) = calls(|| polygon.nearest(&options));
            let (farthest, farthest_calls) = calls(|| polygon.farthest(&options));
            assert_eq!([nearest.validate(), farthest.validate()], [Ok(()); 2]);
            // Five is the paper's bound.
            let bound = if order == Order::Uniform { 5 } else { 8 } * count as u64;
            assert!(
                nearest_calls.max(farthest_calls) < bound,
                "{nearest_calls} {farthest_calls} {order:?}"
            );
        }
    }
}

#[test]
fn insertion_in_ring_order_is_quadratic_as_the_paper_warns() {
    let ring: Vec<Point> = shapes::parabola(500).into_iter().map(AsPoint::to_point).collect();
    let order: Vec<u32> = (0..500).rev().collect();
    let at = |corner: u32| ring[corner as usize];
    let conflict = |[a, b, c]: [u32; 3], new| predicates::in_circle(at(a), at(b), at(c), at(new));
    assert!(calls(|| kernel::triangulate_ring(&order, conflict)).1 > 500 * 500 / 4);
}

#[test]
fn a_query_takes_few_signs_even_at_a_face_with_every_site_as_neighbour() {
    for ring in [shapes::parabola(20_000), shapes::ellipse(20_000)] {
        let polygon = ConvexPolygon::new(&ring).unwrap();
        for diagram in [polygon.nearest(&Options::default()), polygon.farthest(&Options::default())]
        {
            let (locator, mut total) = (locator(&diagram), 0);
            // Each query is near a vertex, where the answer is hardest to tell.
            let vertices =
                diagram.dcel().vertices().step_by(200).filter_map(|v| diagram.position(v));
            for query in vertices {
                let (site, spent) = calls(|| locator.site(query).unwrap());
                let order = |&a: &usize, &b: &usize| {
                    let nearer =
                        predicates::compare_distance(query, ring[a].to_point(), ring[b].to_point());
                    if diagram.proximity() == Proximity::Nearest {
                        nearer
                    } else {
                        nearer.reverse()
                    }
                };
                assert_eq!(Some(site), (0..ring.len()).min_by(order));
                total += spent;
            }
            assert!(total < 100 * 300, "{total}");
        }
    }
}
