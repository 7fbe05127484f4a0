//! Insertion and deletion against a fresh build, and deletion against its bound.

use oracle::exact::Exact;
use oracle::inputs::{config, grid_points, points};
use oracle::{Summary, Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_general::*;

/// `present` are the indices of the sites that are left.
fn check(changing: &DynamicVoronoi, points: &[Xy], present: &[usize]) {
    let left: Vec<Xy> = present.iter().map(|&site| points[site]).collect();
    let (Some(diagram), Ok(fresh)) = (changing.diagram(), voronoi(&left)) else {
        return assert!(present.is_empty() && changing.diagram().is_none());
    };
    assert_eq!(diagram.validate(), Ok(()));
    let renamed =
        |sites: Vec<usize>| sites.into_iter().map(|site| present[site]).collect::<Vec<_>>();
    let Summary { faces, edges, vertices } = Summary::of(&fresh);
    let truth = Summary {
        faces: faces.into_iter().map(renamed).collect(),
        edges: edges
            .into_iter()
            .map(|(sides, ends)| (sides.map(renamed), ends.map(|end| end.map(renamed))))
            .collect(),
        vertices: vertices
            .into_iter()
            .map(|(sites, position)| (renamed(sites), position))
            .collect(),
    };
    assert_eq!(Summary::of(&diagram), truth);
    for site in 0..points.len() {
        let mut neighbors: Vec<usize> = diagram.neighbors(site).collect();
        let lowest = (0..neighbors.len()).min_by_key(|&i| neighbors[i]).unwrap_or(0);
        neighbors.rotate_left(lowest);
        assert_eq!(changing.neighbors(site), neighbors);
    }
}

/// Points of one line, which may be level or upright, and at most one that is off it.
fn nearly_collinear() -> impl Strategy<Value = Vec<Xy>> {
    let steps = proptest::collection::vec(-9..9, 1..20);
    let scale = prop_oneof![Just(1.0), Just(f64::from_bits(2)), Just(2_f64.powi(1000))];
    (steps, [-1..2, -1..2], scale, any::<usize>()).prop_map(|(steps, [x, y], scale, stray)| {
        let on_line = |step: i32| [x, y].map(|slope| f64::from(step) * f64::from(slope) * scale);
        let mut points: Vec<Xy> = steps.into_iter().map(on_line).collect();
        if let Some(point) = points.get_mut(stray % 40) {
            *point = [3.0 * scale, -5.0 * scale];
        }
        points
    })
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn any_sequence_of_changes_leaves_the_diagram_of_a_fresh_build(
        points in prop_oneof![grid_points(1, 30), points(1, 24)],
        choices in proptest::collection::vec(any::<usize>(), 64),
        seed in any::<u64>(),
    ) {
        let mut added = choices[0] % (points.len() + 1);
        let mut changing = DynamicVoronoi::new(&points[..added], &Options::default().with_seed(seed)).unwrap();
        let mut present: Vec<usize> = (0..added).collect();
        for choice in choices {
            if added < points.len() && (choice % 2 == 0 || present.is_empty()) {
                prop_assert_eq!(changing.insert(points[added]), Ok(added));
                present.push(added);
                added += 1;
            } else if !present.is_empty() {
                let site = present.remove(choice / 2 % present.len());
                prop_assert_eq!(changing.remove(site), Ok(()));
                prop_assert!(changing.remove(site).is_err() && changing.point(site).is_none());
            }
            check(&changing, &points, &present);
        }
    }

    #[test]
    fn a_query_between_changes_gives_the_lowest_nearest_site(
        points in prop_oneof![grid_points(1, 30), points(1, 12), nearly_collinear()],
        choices in proptest::collection::vec(any::<[usize; 3]>(), 32),
    ) {
        let mut added = choices[0][1] % (points.len() + 1);
        let mut changing = DynamicVoronoi::new(&points[..added], &Options::default()).unwrap();
        let mut present: Vec<usize> = (0..added).collect();
        for [choice, first, second] in choices {
            if added < points.len() && choice % 3 != 0 {
                present.push(changing.insert(points[added]).unwrap());
                added += 1;
            } else if !present.is_empty() {
                changing.remove(present.remove(choice / 3 % present.len())).unwrap();
            }
            let left: Vec<Xy> = present.iter().map(|&site| points[site]).collect();
            let [a, b] = [first, second].map(|site| points[site % points.len()].to_point());
            for query in [a.midpoint(b), Point::new(a.y, b.x)] {
                let owners = brute::owners(&left, &Exact::of(query.into()), Proximity::Nearest);
                prop_assert_eq!(changing.locator().site(query), owners.first().map(|&site| present[site]));
            }
            prop_assert_eq!(changing.locator().site([f64::NAN, 0.0]), None);
        }
    }
}

#[test]
fn deleting_a_site_takes_steps_in_proportion_to_its_neighbours() {
    for count in [300, 20_000] {
        let line = (0..count).map(|i| [i as f64, 0.0]).collect::<Vec<_>>();
        let wheels = [
            ([0.0, 0.0], shapes::ellipse(count).into_iter().map(|[x, y]| [0.6 * x, y]).collect()),
            ([0.0, 0.0], shapes::lattice_circle(5 * 13 * 17 * 29 * 37)),
            ([-1.0, 1e12], shapes::parabola(count)),
            ([3.0, 3.0], [line.clone(), vec![[0.0, -9.0]]].concat()),
            ([3.0, 3.0], line),
        ];
        for (hub, rim) in wheels {
            let points = [vec![hub], rim].concat();
            let mut changing = DynamicVoronoi::new(&points, &Options::default()).unwrap();
            let degree = changing.neighbors(0).len() as u64;
            let spent = calls(|| changing.remove(0)).1;
            assert!(spent < 6 * degree, "{spent} for {degree}");
            check(&changing, &points, &(1..points.len()).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_bad_point_is_refused_and_changes_nothing() {
    let mut changing = DynamicVoronoi::new(&[[0.0, 0.0]], &Options::default()).unwrap();
    assert_eq!(changing.insert([f64::NAN, 0.0]), Err(InputError::NotFinite { index: 1 }));
    assert_eq!(
        (changing.insert([1.0, 0.0]), changing.remove(7).map_err(|error| error.index)),
        (Ok(1), Err(7))
    );
}

#[test]
fn the_default_diagram_starts_empty() {
    let mut changing = DynamicVoronoi::default();
    assert!(changing.diagram().is_none());
    assert_eq!((changing.insert([1, 2]), changing.locator().site([0, 0])), (Ok(0), Some(0)));
}

#[test]
fn the_centre_of_a_circle_goes_to_its_lowest_site_as_they_are_removed() {
    let points = shapes::shuffled(shapes::lattice_circle(5 * 13 * 17));
    let mut changing = DynamicVoronoi::new(&points, &Options::default()).unwrap();
    for site in 0..points.len() {
        assert_eq!(changing.locator().site([0, 0]), Some(site));
        assert!(changing.locator().sites([0, 0]).unwrap().eq([site]));
        changing.remove(site).unwrap();
    }
    assert_eq!(changing.locator().site([0, 0]), None);
}

#[test]
fn a_query_takes_few_steps_in_the_plane_and_on_a_line() {
    let line = (0..30_000).map(|i| [f64::from(i), f64::from(2 * i)]).collect();
    for points in [shapes::uniform(30_000), line] {
        let changing = DynamicVoronoi::new(&points, &Options::default()).unwrap();
        let sites = (0..points.len()).step_by(300);
        let finds = |site: usize| changing.locator().site(points[site]) == Some(site);
        let (found, spent) = calls(|| sites.clone().all(finds));
        assert!(found && spent < 200 * sites.len() as u64, "{spent}");
    }
}
