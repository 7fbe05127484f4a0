//! The enclosing circle and the annulus, against brute force and against their bounds.

use fvd_constspace::*;
use oracle::exact::{Exact, HalfPlane, Rational, rational, round, sign};
use oracle::inputs::{config, grid_points, points};
use oracle::{Xy, brute, shapes};
use predicates::count::passes;
use proptest::prelude::*;

fn large_inputs(count: usize) -> Vec<Vec<Xy>> {
    let circle = shapes::lattice_circle(1105);
    let rim = (0..count).map(|i| std::f64::consts::TAU * i as f64 / count as f64);
    vec![
        shapes::uniform(count),
        shapes::disk(count),
        shapes::clusters(count),
        shapes::grid(count),
        shapes::profile(count),
        shapes::two_lines(count),
        shapes::ellipse(count),
        shapes::spiral(count),
        shapes::parabola(count),
        rim.map(|angle| [angle.cos(), angle.sin()]).collect(),
        shapes::shuffled([circle.clone(), circle].concat()),
        [vec![[1.0, 1.0]; count], vec![[1.0, 2.0], [2.0, 1.0]]].concat(),
    ]
}

fn parts(found: EnclosingCircle<'_, Xy>) -> (Circle, Vec<usize>) {
    (found.circle, found.sites().collect())
}

/// A square root, to about 200 bits, by Newton's method.
fn root(square: &Rational) -> Rational {
    if sign(square).is_eq() {
        return Rational::ZERO;
    }
    let (mut scaled, mut unit) = (square.clone(), Rational::ONE);
    while !(1e-200..1e200).contains(&round(&scaled)) {
        let step = rational(2f64.powi(if scaled > Rational::ONE { 300 } else { -300 }));
        (scaled, unit) = (scaled / (&step * &step), unit * step);
    }
    let first = rational(round(&scaled).sqrt());
    (0..2).fold(first, |root, _| (&scaled / &root + root) * rational(0.5)) * unit
}

/// The least width, from every strip along two points and every crossing of two bisectors.
fn least_width(points: &[Xy]) -> f64 {
    let exact: Vec<Exact> =
        brute::distinct(points).into_iter().map(|i| Exact::of(points[i])).collect();
    let sites: Vec<&Exact> = exact.iter().collect();
    let range = |measure: &dyn Fn(&Exact) -> Rational| {
        let values: Vec<Rational> = exact.iter().map(measure).collect();
        (values.iter().min().unwrap().clone(), values.iter().max().unwrap().clone())
    };
    let strips = brute::pairs(&sites).map(|[a, b]| {
        let (low, high) = range(&|point| b.minus(a).cross(point));
        round(&((high - low) / root(&a.squared_distance(b))))
    });
    let bisectors: Vec<HalfPlane> =
        brute::pairs(&sites).map(|[a, b]| HalfPlane::nearer(a, b)).collect();
    let bisectors: Vec<&HalfPlane> = bisectors.iter().collect();
    let rings = brute::pairs(&bisectors).filter_map(|[a, b]| a.crossing(b)).map(|center| {
        let (low, high) = range(&|point| center.squared_distance(point));
        round(&((&high - &low) / (root(&high) + root(&low))))
    });
    strips.chain(rings).reduce(f64::min).unwrap_or(0.0)
}

fn ulps(a: f64, b: f64) -> u64 {
    a.to_bits().abs_diff(b.to_bits())
}

#[track_caller]
fn assert_same_zone(points: &[Xy]) {
    let (set, expected) =
        (PointSet::new(points).unwrap(), roundness::minimum_zone(points).unwrap());
    for found in [set.minimum_zone(), set.minimum_zone_by_walk()] {
        assert_eq!((found.shape, found.width), (expected.shape, expected.width));
        assert_eq!(found.inner_sites().collect::<Vec<_>>(), expected.inner_sites);
        assert_eq!(found.outer_sites().collect::<Vec<_>>(), expected.outer_sites);
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn both_enclosing_circles_match_brute_force(points in points(1, 10)) {
        let (set, (center, sites)) = (PointSet::new(&points).unwrap(), brute::enclosing_circle(&points));
        let found = parts(set.enclosing_circle());
        prop_assert_eq!((found.0.center.into(), &found.1), (center.round(), &sites));
        prop_assert_eq!(parts(set.enclosing_circle_by_enumeration()), found);
    }

    #[test]
    fn both_enclosing_circles_match_the_other_crate(points in points(1, 100)) {
        let (set, expected) = (PointSet::new(&points).unwrap(), voronoi_convex::enclosing_circle(&points).unwrap());
        for found in [set.enclosing_circle(), set.enclosing_circle_by_enumeration()] {
            prop_assert_eq!(parts(found), (expected.circle, expected.sites.clone()));
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn both_annuli_have_the_least_width(points in points(1, 6)) {
        let (set, least) = (PointSet::new(&points).unwrap(), least_width(&points));
        for found in [set.minimum_zone(), set.minimum_zone_by_walk()] {
            prop_assert!(ulps(found.width, least) <= 6, "{} is not {least}", found.width);
        }
    }

    #[test]
    fn both_annuli_match_the_other_crate(points in points(7, 40)) {
        let (set, expected) = (PointSet::new(&points).unwrap(), roundness::minimum_zone(&points).unwrap());
        for found in [set.minimum_zone(), set.minimum_zone_by_walk()] {
            prop_assert!(ulps(found.width, expected.width) <= 6);
        }
    }

    #[test]
    fn exact_ties_between_annuli_go_as_in_the_other_crate(points in grid_points(1, 16)) {
        assert_same_zone(&points);
    }

    #[test]
    fn the_annulus_is_the_same_at_the_ends_of_the_range(
        points in grid_points(1, 10),
        unit in prop::sample::select(vec![5e-324, f64::MIN_POSITIVE, 2_f64.powi(1000), 2_f64.powi(1021)]),
    ) {
        let sites = |points: &[Xy]| {
            let zone = PointSet::new(points).unwrap().minimum_zone();
            [zone.inner_sites().collect::<Vec<_>>(), zone.outer_sites().collect()]
        };
        let scaled: Vec<Xy> = points.iter().map(|point| point.map(|value| value * unit)).collect();
        prop_assert_eq!(sites(&scaled), sites(&points));
    }
}

#[test]
fn widths_that_round_to_one_subnormal_are_told_apart() {
    let points = [[2, -1], [1, 7], [-1, -3], [7, -4], [3, -3], [1, -5]]
        .map(|point| point.map(|value| f64::from(value) * 5e-324));
    let zone = PointSet::new(&points).unwrap().minimum_zone();
    assert_eq!(zone.sites().collect::<Vec<_>>(), [0, 1, 2, 3]);
}

#[test]
fn the_annuli_of_larger_inputs_are_those_of_the_other_crate() {
    large_inputs(300).iter().for_each(|points| assert_same_zone(points));
}

#[test]
fn the_enclosing_circle_takes_a_few_passes_in_any_order_and_at_any_scale() {
    for points in large_inputs(20_000) {
        for (scale, shift) in [(1.0, 0.0), (1e-3, 1e9), (1e-310, 0.0), (1e298, 0.0)] {
            let points: Vec<Xy> = points.iter().map(|p| p.map(|v| v * scale + shift)).collect();
            let (set, expected) = (
                PointSet::new(&points).unwrap(),
                voronoi_convex::enclosing_circle(&points).unwrap(),
            );
            let (found, passes) = passes(|| set.enclosing_circle());
            assert!(passes <= 6, "{passes} passes");
            assert_eq!(found.circle, expected.circle);
            assert!(found.sites().take(20).eq(expected.sites.into_iter().take(20)));
        }
    }
}

#[test]
fn a_diametral_pair_counts_only_if_its_midpoint_is_on_its_edge() {
    // Every pair of an acute triangle has an edge, and a smaller circle than the answer.
    let points = [[0.0, 0.0], [8.0, 0.0], [4.0, 8.0]];
    let found = parts(PointSet::new(&points).unwrap().enclosing_circle_by_enumeration());
    assert_eq!(found, (Circle { center: Point::new(4.0, 3.0), radius: 5.0 }, vec![0, 1, 2]));
}

#[test]
fn the_minimum_zone_may_be_a_strip() {
    let set = PointSet::new(&[[0, 0], [10, 1], [20, 0], [30, 1], [40, 0], [50, 1]]).unwrap();
    for found in [set.minimum_zone(), set.minimum_zone_by_walk()] {
        assert_eq!((found.width, found.shape), (1.0, Shape::Strip { direction: [1.0, 0.0] }));
        assert!(
            found.sites().eq(0..6)
                && found.inner_sites().eq([0, 2, 4])
                && found.outer_sites().eq([1, 3, 5])
        );
    }
}

#[test]
fn least_area_is_not_least_width() {
    let set = PointSet::new(&[[7, 0], [6, 3], [6, 6], [5, 3], [2, 8]]).unwrap();
    for found in [set.minimum_zone(), set.minimum_zone_by_walk()] {
        let Shape::Annulus { center, .. } = found.shape else { panic!("a strip") };
        assert_eq!(center, Point::new(-89.0 / 26.0, 35.0 / 26.0));
        assert_eq!(format!("{:.6}", found.width), "1.925741");
    }
}

#[test]
fn degenerate_points_have_an_annulus_of_no_width() {
    let shape = |points: &[Xy]| {
        let found = PointSet::new(points).unwrap().minimum_zone();
        assert_eq!(found.width, 0.0);
        assert!(found.sites().eq(brute::distinct(points)));
        found.shape
    };
    let ring =
        |center, radius| Shape::Annulus { center, inner_radius: radius, outer_radius: radius };
    assert_eq!(shape(&[[3.0, 4.0]; 3]), ring(Point::new(3.0, 4.0), 0.0));
    assert_eq!(shape(&shapes::lattice_circle(1105)), ring(Point::default(), 1105.0));
    let line = shape(&[[0.0, 2.0], [0.0, 1.0], [0.0, 5.0]]);
    assert_eq!(line, Shape::Strip { direction: [0.0, 1.0] });
}

#[test]
fn the_walk_takes_a_pass_for_each_edge_and_each_crossing() {
    for points in [shapes::uniform(150), shapes::profile(100), shapes::ellipse(60)] {
        let set = PointSet::new(&points).unwrap();
        let crosses = |near: &Edge, far: &Edge| {
            let straddles = |edge: &Edge, other: &Edge| {
                let (line, heading) =
                    (other.half.line(), other.half.line().turn_to(&edge.half.line()));
                let side = |end: Option<Vertex>| end.map(|vertex| vertex.crossing().side_of(&line));
                side(edge.from).unwrap_or(-heading) != side(edge.to).unwrap_or(heading)
            };
            straddles(near, far) && straddles(far, near)
        };
        let farthest: Vec<Edge> = set.farthest().edges().collect();
        let count = |near: Edge| farthest.iter().filter(|far| crosses(&near, far)).count();
        let crossings: usize = set.nearest().edges().map(count).sum();
        let (walked, passes) = passes(|| set.minimum_zone_by_walk());
        // 8n for the nearest edges, 2 for each of those, 2h for the strips and 6h for the farthest vertices.
        let bound = 14 * points.len() + 8 * set.hull().count() + crossings;
        assert!(passes <= bound as u64, "{passes} passes, {crossings} crossings");
        assert_eq!(walked.shape, set.minimum_zone().shape);
    }
}

#[test]
fn a_sample_that_fills_up_gives_way_to_the_walk() {
    // With a point in the middle of a circle, each gap in the rim has an annulus of nearly the same width.
    let rim = shapes::ellipse(200).into_iter().map(|[x, y]| [x / 2.0, y]);
    let points: Vec<Xy> = rim.chain([[0.0, 0.0]]).collect();
    let mut reported = Vec::new();
    let found =
        PointSet::new(&points).unwrap().minimum_zone_with_progress(|done| reported.push(done));
    assert!(!reported.is_empty() && reported.is_sorted());
    assert_eq!(found.shape, roundness::minimum_zone(&points).unwrap().shape);
}
