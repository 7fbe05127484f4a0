//! Both diagrams and the hull, against brute force and against the crates that store them.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use dcel::Diagram as _;
use fvd_constspace::*;
use oracle::inputs::{config, convex_ring, points};
use oracle::{Summary, Xy, brute, shapes};
use predicates::count::{calls, passes};
use proptest::prelude::*;

const BOTH: [Proximity; 2] = [Proximity::Nearest, Proximity::Farthest];

/// Reads a diagram through its lists, and checks that they name nothing twice.
fn summary(diagram: Diagram<'_, Xy>, edges: Vec<Edge>, vertices: Vec<Vertex>) -> Summary {
    let name = |vertex: Vertex| {
        let sites: BTreeSet<usize> = diagram.around(vertex).map(HalfEdge::left).collect();
        assert!(vertex.sites().iter().all(|site| sites.contains(site)));
        (vertex, sites.into_iter().collect::<Vec<_>>())
    };
    let names: HashMap<_, _> = vertices.iter().copied().map(name).collect();
    let edge = |edge: &Edge| {
        let ends = [edge.from, edge.to].map(|end| end.map(|vertex| names[&vertex].clone()));
        ([vec![edge.half.left()], vec![edge.half.right()]], ends)
    };
    let summary = Summary {
        faces: diagram.faces().map(|site| vec![site]).collect(),
        edges: edges.iter().map(edge).collect(),
        vertices: vertices.iter().map(|v| (names[v].clone(), v.position().into())).collect(),
    };
    assert_eq!(
        [summary.vertices.len(), summary.edges.len(), summary.faces.len()],
        [vertices.len(), edges.len(), diagram.faces().count()]
    );
    summary
}

fn plain(points: &[Xy], proximity: Proximity) -> Summary {
    let diagram = PointSet::new(points).unwrap().diagram(proximity);
    summary(diagram, diagram.edges().collect(), diagram.vertices().collect())
}

fn buffered(points: &[Xy], words: usize) -> Summary {
    // What the buffer holds at first must not matter.
    let (set, mut buffer) = (PointSet::new(points).unwrap(), vec![0xdead_beef; words]);
    let edges = set.farthest_edges_with(&mut buffer).collect();
    summary(set.farthest(), edges, set.farthest_vertices_with(&mut buffer).collect())
}

fn stored(points: &[Xy], proximity: Proximity) -> dcel::PointDiagram<'_, Xy> {
    match proximity {
        Proximity::Nearest => voronoi_general::voronoi(points).unwrap(),
        Proximity::Farthest => voronoi_convex::farthest(points).unwrap(),
    }
}

/// An arc and one far point, whose face borders those of all the others.
fn fan(count: usize) -> Vec<Xy> {
    let arc = (0..count).map(|i| 0.2 * i as f64 / count as f64 - 0.1);
    let arc = arc.map(|angle: f64| [angle.cos(), angle.sin()]);
    arc.chain([[-3.0, 0.0]]).collect()
}

/// Enough points for the vector loops and for several rounds of a small buffer.
fn larger_inputs(count: usize) -> Vec<Vec<Xy>> {
    let circle = shapes::lattice_circle(1105);
    let steps = || (-6..6).flat_map(|x| (-6..6).map(move |y| [x, y].map(f64::from)));
    // A polygon with many cocircular groups of corners, and points along its sides.
    let lens =
        (-40..=40).flat_map(|x| [1, -1].map(|side| [2 * x, side * (1600 - x * x)].map(f64::from)));
    let shapes = [
        shapes::uniform(count),
        shapes::clusters(count),
        shapes::grid(count),
        shapes::profile(count),
        shapes::two_lines(count),
        shapes::ellipse(count),
        shapes::parabola(count),
        shapes::shuffled([shapes::ellipse(count / 2), shapes::ellipse(count / 2)].concat()),
        shapes::shuffled([circle.clone(), circle, steps().collect()].concat()),
        shapes::shuffled(lens.collect()),
        shapes::grid(count).into_iter().map(|[x, _]| [x, 2.0 * x]).collect(),
        shapes::shuffled(fan(count)),
        fan(count).into_iter().map(|[x, y]| [-x, y]).collect(),
        fan(count).into_iter().map(|[x, y]| [y, x]).collect(),
    ];
    let moves = [(1.0, 0.0), (1e-3, 1e9), (2f64.powi(-1000), 0.0), (2f64.powi(950), 0.0)];
    let moved = |points: &Vec<Xy>, (scale, shift)| {
        points.iter().map(|p| p.map(|v| v * scale + shift)).collect()
    };
    shapes.iter().flat_map(|points| moves.map(|change| moved(points, change))).collect()
}

/// Up to 150 points of a convex curve on a coarse grid, in any order: many corners, ties and repeats.
fn many_corners() -> impl Strategy<Value = Vec<Xy>> {
    let on_circle = proptest::sample::select(shapes::lattice_circle(1105));
    let rounded = (0.0..6.3_f64).prop_map(|a| [900.0 * a.cos(), 700.0 * a.sin()].map(f64::round));
    let on_parabola = (-40..40).prop_map(|x| [x, x * x].map(f64::from));
    let stray = [-1200..1200, -1200..1200].prop_map(|point| point.map(f64::from));
    let curve = prop_oneof![
        proptest::collection::vec(on_circle, 20..150),
        proptest::collection::vec(rounded, 20..150),
        proptest::collection::vec(on_parabola, 20..150),
    ];
    (curve, proptest::collection::vec(stray, 0..4))
        .prop_map(|(curve, strays)| [curve, strays].concat())
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_hull_matches_gift_wrapping(points in prop_oneof![3 => points(1, 40), 1 => convex_ring(12)]) {
        let (set, ring) = (PointSet::new(&points).unwrap(), brute::hull(&points));
        prop_assert_eq!(&set.hull().collect::<Vec<_>>(), &ring);
        prop_assert_eq!(&set.hull_with(&mut [0; LEAST_BUFFER]).collect::<Vec<_>>(), &ring);
        prop_assert_eq!(set.first_extreme_point(), ring[0]);
        for site in 0..=points.len() {
            let next = ring.iter().position(|&corner| corner == site).map(|at| ring[(at + 1) % ring.len()]);
            prop_assert_eq!((set.next_extreme_point(site), set.is_extreme_point(site)), (next, next.is_some()));
        }
    }

    #[test]
    fn both_diagrams_match_brute_force(points in points(1, 9)) {
        for proximity in BOTH {
            prop_assert_eq!(plain(&points, proximity), brute::voronoi(&points, proximity));
        }
    }

    #[test]
    fn both_diagrams_match_the_stored_ones(points in points(1, 70)) {
        for proximity in BOTH {
            prop_assert_eq!(plain(&points, proximity), Summary::of(&stored(&points, proximity)));
        }
    }

    #[test]
    fn the_walks_turn_as_those_of_the_stored_diagram(points in points(1, 20)) {
        for proximity in BOTH {
            let (diagram, stored) = (PointSet::new(&points).unwrap().diagram(proximity), stored(&points, proximity));
            for site in 0..=points.len() {
                let boundary: Vec<Edge> = diagram.boundary(site).collect();
                let mut expected: Vec<usize> = stored.neighbors(site).collect();
                let start = expected.iter().position(|&other| other == boundary[0].half.right());
                expected.rotate_left(start.unwrap_or(0));
                prop_assert_eq!(boundary.iter().map(|edge| edge.half.right()).collect::<Vec<_>>(), expected);
                for (edge, next) in boundary.iter().zip(boundary.iter().cycle().skip(1)) {
                    prop_assert_eq!(diagram.next_edge(edge.half), edge.to.map(|_| next.half));
                    prop_assert_eq!(diagram.previous_edge(next.half), next.from.map(|_| edge.half));
                    prop_assert_eq!(diagram.back_endpoint(edge.half).map(|end| end.vertex), edge.from);
                }
            }
            let turns = |ring: Vec<usize>| (0..ring.len()).map(|i| (ring[i], ring[(i + 1) % ring.len()])).collect::<BTreeMap<_, _>>();
            let dcel = stored.dcel();
            let expected: BTreeSet<_> = dcel.vertices().map(|v| turns(dcel.faces_around(v).map(|face| stored.site(face)).collect())).collect();
            let found: BTreeSet<_> = diagram.vertices().map(|v| turns(diagram.around(v).map(HalfEdge::left).collect())).collect();
            prop_assert_eq!(found, expected);
        }
    }

    #[test]
    fn a_buffer_does_not_change_the_diagram(points in prop_oneof![1 => points(1, 40), 2 => many_corners()], words in 200..1200_usize) {
        prop_assert_eq!(buffered(&points, words), Summary::of(&stored(&points, Proximity::Farthest)));
    }
}

#[test]
fn the_screens_hide_nothing_that_matters() {
    for points in larger_inputs(200) {
        for proximity in BOTH {
            assert_eq!(plain(&points, proximity), Summary::of(&stored(&points, proximity)));
        }
    }
}

#[test]
fn every_size_of_buffer_gives_the_same_hull_and_diagram() {
    for points in larger_inputs(300) {
        let (set, stored) = (PointSet::new(&points).unwrap(), stored(&points, Proximity::Farthest));
        let hull = voronoi_convex::hull(&points).unwrap();
        for words in [LEAST_BUFFER, 1500, 30_000] {
            assert!(set.hull_with(&mut vec![0; words]).eq(hull.sites()));
            assert_eq!(buffered(&points, words), Summary::of(&stored));
        }
    }
}

#[test]
fn a_corner_need_not_be_extreme_away_from_the_centroid() {
    assert!(PointSet::new(&[[0, 0], [10, 0], [9, 1]]).unwrap().is_extreme_point(2));
}

#[test]
fn the_front_endpoint_is_not_that_of_the_largest_circle() {
    let diagram = PointSet::new(&[[0, 0], [10, 0], [6, 2], [2, 1]]).unwrap().farthest();
    let edge = diagram.first_edge(0).unwrap();
    let front = diagram.front_endpoint(edge).unwrap();
    assert_eq!((edge.right(), front.adjoining.right()), (1, 2));
    assert_eq!(front.vertex.position(), Point::new(5.0, -5.0));
    assert_eq!(diagram.back_endpoint(edge), None);
}

#[test]
fn collinear_points_need_no_centroid() {
    let set = PointSet::new(&[[2, 2], [0, 0], [3, 3], [1, 1]]).unwrap();
    assert!(set.hull().eq([1, 2]));
    let sides = |edge: Edge| (edge.half.left(), edge.half.right(), edge.from, edge.to);
    assert!(set.farthest().edges().map(sides).eq([(1, 2, None, None)]));
    assert_eq!(set.nearest().edges().count(), 3);
}

#[test]
fn the_enumeration_goes_counter_clockwise_round_the_whole_hull() {
    let set = PointSet::new(&[[0, 0], [0, 2], [2, 2], [2, 0]]).unwrap();
    assert!(set.farthest().faces().eq([0, 3, 2, 1]));
    assert_eq!(set.farthest().edges().count(), 4);
}

#[test]
fn cocircular_points_meet_in_one_vertex() {
    let points = shapes::shuffled(shapes::lattice_circle(1105));
    for proximity in BOTH {
        let diagram = PointSet::new(&points).unwrap().diagram(proximity);
        let ends: HashSet<Vertex> =
            diagram.edges().flat_map(|edge| [edge.from, edge.to]).flatten().collect();
        assert_eq!((ends.len(), diagram.vertices().count(), diagram.edges().count()), (1, 1, 108));
    }
}

#[test]
fn bad_input_is_named() {
    let mut points = shapes::uniform(5000);
    (points[4000][0], points[1234][1]) = (f64::NAN, f64::NEG_INFINITY);
    assert_eq!(PointSet::new(&points).err(), Some(InputError::NotFinite { index: 1234 }));
    assert_eq!(PointSet::new(&points[..0]).err(), Some(InputError::Empty));
}

#[test]
fn each_operation_is_one_pass_with_few_exact_tests_in_any_order() {
    let count = 40_000;
    let mut sorted = shapes::disk(count);
    sorted.sort_by(|a, b| b[0].total_cmp(&a[0]));
    for points in [
        shapes::uniform(count),
        shapes::ellipse(count),
        shapes::parabola(count),
        shapes::spiral(count),
        sorted,
    ] {
        let set = PointSet::new(&points).unwrap();
        let check = |name: &str, operation: &dyn Fn() -> bool| {
            let ((_, signs), passes) = passes(|| calls(operation));
            assert!(
                passes == 1 && signs < count as u64 / 20,
                "{name}: {passes} passes, {signs} signs"
            );
        };
        let corner = set.hull().nth(3).unwrap();
        check("first", &|| set.first_extreme_point() == 0);
        check("next", &|| set.next_extreme_point(corner).is_some());
        check("test", &|| set.is_extreme_point(count / 2));
        for diagram in BOTH.map(|proximity| set.diagram(proximity)) {
            let edge = diagram.boundary(corner).nth(1).unwrap().half;
            check("front", &|| diagram.front_endpoint(edge).is_some());
            check("back", &|| diagram.back_endpoint(edge).is_some());
            check("next edge", &|| diagram.next_edge(edge).is_some());
        }
    }
}

#[test]
fn enumeration_takes_a_few_passes_for_each_face() {
    for points in larger_inputs(200).into_iter().step_by(4) {
        let set = PointSet::new(&points).unwrap();
        let (count, corners) = (points.len() as u64, set.hull().count() as u64);
        assert!(passes(|| set.farthest().edges().count()).1 < 5 * corners);
        assert!(passes(|| set.nearest().vertices().count()).1 < 8 * count);
    }
}

#[test]
fn passes_fall_in_proportion_to_the_buffer_and_each_stays_near_linear() {
    let count = 2048;
    let turned: Vec<Xy> = fan(count).into_iter().map(|[x, y]| [y, x]).collect();
    for points in [
        shapes::ellipse(count),
        shapes::shuffled(shapes::ellipse(count)),
        shapes::parabola(count),
        fan(count),
        turned,
    ] {
        let set = PointSet::new(&points).unwrap();
        let (edges, unaided) = passes(|| set.farthest().edges().count());
        assert!(unaided >= 4 * count as u64);
        for lanes in [16, 64, 256] {
            let mut buffer = vec![0; 64 * lanes];
            let ((found, signs), passes) =
                passes(|| calls(|| set.farthest_edges_with(&mut buffer).count()));
            assert_eq!(found, edges);
            assert!(
                passes <= 12 * (count / lanes) as u64 + 20,
                "{passes} passes with {lanes} lanes"
            );
            // Trimming each lane by itself would take at least `lanes` signs for each point.
            assert!(signs <= 8 * passes * count as u64, "{signs} signs with {lanes} lanes");
        }
    }
}

#[test]
fn a_hull_that_fits_in_the_buffer_takes_three_passes() {
    let points = shapes::disk(100_000);
    let set = PointSet::new(&points).unwrap();
    let (edges, passes) = passes(|| set.farthest_edges_with(&mut [0; 8192]).count());
    assert_eq!((edges, passes), (stored(&points, Proximity::Farthest).dcel().edge_count(), 3));
}

#[test]
fn more_lanes_than_screens_give_the_same_edges() {
    for points in [shapes::shuffled(shapes::ellipse(3500)), fan(3500)] {
        let set = PointSet::new(&points).unwrap();
        let sites = |edge: Edge| [edge.half.left(), edge.half.right()];
        let mut found = Vec::from_iter(set.farthest_edges_with(&mut vec![0; 40_000]).map(sites));
        let mut expected = Vec::from_iter(stored(&points, Proximity::Farthest).delaunay_edges());
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected);
    }
}
