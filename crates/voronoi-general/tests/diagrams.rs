//! The general methods against brute force, against each other and Chew's, and against their bound.

use dcel::Proximity;
use oracle::exact::{Exact, orient};
use oracle::inputs::{config, convex_ring, grid_points, points};
use oracle::{Summary, Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_convex::ConvexPolygon;
use voronoi_general::*;

fn sorted_triangles<P: AsPoint>(diagram: &PointDiagram<'_, P>) -> Vec<[usize; 3]> {
    let mut triangles: Vec<_> = diagram.triangles().collect();
    triangles.sort_unstable();
    triangles
}

fn hard_inputs(count: usize) -> Vec<Vec<Xy>> {
    vec![
        shapes::uniform(count),
        shapes::clusters(count),
        shapes::grid(count),
        shapes::profile(count),
        shapes::spiral(count),
        shapes::two_lines(count),
        shapes::shuffled(shapes::parabola(count)),
        shapes::shuffled(shapes::lattice_circle(5 * 13 * 17 * 29 * 37)),
        shapes::uniform(count).into_iter().map(|point| point.map(|v| (30.0 * v).floor())).collect(),
        [shapes::ellipse(count), vec![[0.0, 0.0]]].concat(),
        [(0..count).map(|i| [i as f64, 0.0]).collect(), vec![[3.0, 3.0]]].concat(),
        shapes::uniform(count).into_iter().map(|point| point.map(|v| (-60.0 * v).exp2())).collect(),
        // Half the points share their x with the median, so one tile gets too many.
        shapes::uniform(count).into_iter().map(|[x, y]| [(x - 0.7).max(0.0), 1e-3 * y]).collect(),
    ]
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn every_method_matches_brute_force(points in points(1, 14), seed in any::<u64>()) {
        let (truth, options) = (brute::voronoi(&points, Proximity::Nearest), Options::default().with_seed(seed));
        let uniform = options.with_order(Order::Uniform);
        for diagram in [voronoi_with(&points, &options), incremental(&points, &uniform), divide_and_conquer(&points)] {
            let diagram = diagram.unwrap();
            prop_assert_eq!(diagram.validate(), Ok(()));
            prop_assert_eq!(&Summary::of(&diagram), &truth);
        }
    }

    #[test]
    fn the_methods_agree_on_crowded_grids(points in prop_oneof![grid_points(20, 120), points(20, 60)], seed in any::<u64>()) {
        let inserted = incremental(&points, &Options::default().with_seed(seed)).unwrap();
        let divided = divide_and_conquer(&points).unwrap();
        prop_assert_eq!(inserted.validate(), Ok(()));
        prop_assert_eq!(Summary::of(&inserted), Summary::of(&divided));
        prop_assert_eq!(sorted_triangles(&inserted), sorted_triangles(&divided));
    }

    #[test]
    fn chew_and_the_general_method_give_the_same_diagram(ring in convex_ring(40), seed in any::<u64>()) {
        let options = Options::default().with_seed(seed);
        let (chew, general) = (ConvexPolygon::new(&ring).unwrap().nearest(&options), incremental(&ring, &options).unwrap());
        prop_assert_eq!(Summary::of(&chew), Summary::of(&general));
    }

    #[test]
    fn the_triangles_fill_the_hull(points in points(1, 25)) {
        let (diagram, exact) = (voronoi(&points).unwrap(), Exact::all(&points));
        let area = |[a, b, c]: [usize; 3]| exact[b].minus(&exact[a]).cross(&exact[c].minus(&exact[a]));
        let total = |triangles: Vec<[usize; 3]>| triangles.into_iter().map(area).reduce(|a, b| a + b);
        let hull = brute::hull(&points);
        let fan = hull[1..].windows(2).map(|side| [hull[0], side[0], side[1]]).collect();
        prop_assert_eq!(total(diagram.triangles().collect()), total(fan));
        prop_assert!(diagram.triangles().all(|[a, b, c]| orient(&exact[a], &exact[b], &exact[c]).is_gt()));
        prop_assert_eq!(diagram.triangles().count(), diagram.triangle_count());
    }

    #[test]
    fn each_duplicate_points_to_its_first(points in grid_points(1, 30)) {
        let first = |site: usize| points.iter().position(|&point| point == points[site]).unwrap();
        let truth: Vec<_> = (0..points.len()).map(|site| [site, first(site)]).filter(|[a, b]| a != b).collect();
        let diagram = voronoi(&points).unwrap();
        prop_assert_eq!(diagram.duplicates(), truth);
        for site in 0..points.len() {
            prop_assert_eq!(diagram.face_of(site).map(|face| diagram.site(face)), (first(site) == site).then_some(site));
        }
    }

    #[test]
    fn the_nearest_site_is_the_lowest_of_those_tied(points in points(8, 50)) {
        let (sites, queries) = points.split_at(points.len() - 7);
        let diagram = voronoi(sites).unwrap();
        let locator = locator(&diagram);
        for &query in queries {
            prop_assert_eq!(locator.site(query), Some(brute::owners(sites, &Exact::of(query), Proximity::Nearest)[0]));
        }
    }
}

#[test]
fn no_shape_takes_more_than_n_log_n_signs() {
    for points in hard_inputs(20_000) {
        let bound = points.len() as u64 * u64::from(points.len().ilog2());
        let (inserted, inserting) = calls(|| incremental(&points, &Options::default()).unwrap());
        let (divided, dividing) = calls(|| divide_and_conquer(&points).unwrap());
        assert!(inserting < 12 * bound && dividing < 8 * bound, "{inserting} {dividing} {bound}");
        assert_eq!(inserted.validate(), Ok(()));
        assert_eq!(sorted_triangles(&inserted), sorted_triangles(&divided));
        let (tiled, tiling) = calls(|| voronoi(&points).unwrap());
        assert!(tiling < 8 * bound, "{tiling} {bound}");
        assert_eq!(tiled.validate(), Ok(()));
        assert_eq!(sorted_triangles(&tiled), sorted_triangles(&divided));
    }
}

#[test]
fn uniform_points_take_a_constant_number_of_signs_each() {
    for count in [2000, 100_000] {
        let points = shapes::uniform(count);
        let spent = calls(|| voronoi(&points).unwrap()).1;
        assert!(spent < 9 * count as u64, "{spent}");
        let spent = calls(|| incremental(&points, &Options::default()).unwrap()).1;
        assert!(spent < 20 * count as u64, "{spent}");
    }
}

#[test]
fn queries_take_few_signs_on_every_shape() {
    for points in hard_inputs(20_000) {
        let diagram = voronoi(&points).unwrap();
        let (locator, mut total) = (locator(&diagram), 0);
        for pair in shapes::shuffled(points.clone()).chunks(2).take(40) {
            let query = pair[0].to_point().midpoint(pair[1].to_point());
            let (site, spent) = calls(|| locator.site(query));
            let nearer = |&a: &usize, &b: &usize| {
                predicates::compare_distance(query, points[a].to_point(), points[b].to_point())
            };
            assert_eq!(site, (0..points.len()).min_by(nearer));
            total += spent;
        }
        assert!(total < 40 * 300, "{total} signs on the shape that starts with {:?}", &points[..2]);
        assert_eq!(locator.site([f64::NAN, 0.0]), None);

        let far = [[1e30, 3.0], [-1e300, 1e300], [f64::INFINITY, 0.0], [0.0, f64::NAN]];
        let queries = [&points[..points.len().min(4100)], &shapes::disk(200), &far].concat();
        let (faces, spent) = calls(|| locator.faces(&queries));
        assert!(spent < 400 * queries.len() as u64, "{spent}");
        assert_eq!(faces, diagram.locator().faces(&queries));
        assert_eq!(faces, Vec::from_iter(queries.iter().map(|&query| locator.face(query))));
    }
}

#[test]
fn a_query_a_hair_from_a_border_is_on_the_right_side_at_every_scale() {
    for scale in [1.0, 1e-160, 1e-310, 1e154, 1e300] {
        let points =
            Vec::from_iter(shapes::uniform(300).into_iter().map(|point| point.map(|v| v * scale)));
        let diagram = voronoi(&points).unwrap();
        let locator = locator(&diagram);
        for [a, b] in diagram.delaunay_edges().step_by(7) {
            let Point { x, y } = points[a].to_point().midpoint(points[b].to_point());
            for query in [x.next_down(), x, x.next_up()].map(|x| Point::new(x, y)) {
                let nearer = |&a: &usize, &b: &usize| {
                    predicates::compare_distance(query, points[a].to_point(), points[b].to_point())
                };
                assert_eq!(locator.site(query), (0..points.len()).min_by(nearer));
            }
        }
    }
}

#[test]
fn a_query_in_a_crowded_face_finds_the_way_out_in_every_direction() {
    let rim = shapes::lattice_circle(65);
    let sites =
        [vec![[0.0, 0.0]], rim.iter().map(|point| point.map(|v| 2.0 * v)).collect()].concat();
    let diagram = voronoi(&sites).unwrap();
    let locator = locator(&diagram);
    for query in (-70..=70).flat_map(|x| (-70..=70).map(move |y| [f64::from(x), f64::from(y)])) {
        let square = |&site: &usize| {
            ((sites[site][0] - query[0]).powi(2) + (sites[site][1] - query[1]).powi(2)) as i64
        };
        assert_eq!(locator.site(query), (0..sites.len()).min_by_key(square));
    }
}

#[test]
fn points_of_other_crates_work_as_they_are() {
    let points = shapes::uniform(50);
    fn summary<P: AsPoint>(points: &[Xy], convert: fn(f64, f64) -> P) -> Summary {
        Summary::of(
            &voronoi(&points.iter().map(|&[x, y]| convert(x, y)).collect::<Vec<_>>()).unwrap(),
        )
    }
    let truth = Summary::of(&voronoi(&points).unwrap());
    assert_eq!(summary(&points, |x, y| (x, y)), truth);
    assert_eq!(summary(&points, geo_types::Point::new), truth);
    assert_eq!(summary(&points, |x, y| geo_types::Coord { x, y }), truth);
    assert_eq!(summary(&points, nalgebra::Point2::new), truth);
    assert_eq!(summary(&points, nalgebra::Vector2::new), truth);
}

#[test]
fn bad_input_is_an_error() {
    assert_eq!(voronoi::<Xy>(&[]).err(), Some(InputError::Empty));
    let points = [[0.0, 0.0], [1.0, 0.0], [f64::NAN, 1.0]];
    assert_eq!(voronoi(&points).err(), Some(InputError::NotFinite { index: 2 }));
}
