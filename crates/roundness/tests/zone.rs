//! The minimum zone against brute force, and its two methods against each other.

use dcel::Proximity;
use oracle::exact::{Exact, HalfPlane, rational, round};
use oracle::inputs::{config, grid_points, points};
use oracle::structured::even_circle;
use oracle::{Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use roundness::*;

/// The width of the annulus about a centre, to a few roundings: R - r = (R^2 - r^2) / (R + r).
fn width_about(center: &Exact, points: &[Exact]) -> f64 {
    let squares = || points.iter().map(|point| point.squared_distance(center));
    let (inner, outer) = (squares().min().unwrap(), squares().max().unwrap());
    round(&((&outer - &inner) / rational(round(&outer).sqrt() + round(&inner).sqrt())))
}

/// Tries the crossing of every two bisectors, and the strip along every two points.
fn least_width(points: &[Xy]) -> f64 {
    let exact: Vec<Exact> =
        brute::distinct(points).into_iter().map(|site| Exact::of(points[site])).collect();
    let pairs: Vec<[&Exact; 2]> = brute::pairs(&exact.iter().collect::<Vec<_>>()).collect();
    let strips = pairs.iter().map(|[a, b]| {
        let heights = || exact.iter().map(|point| b.minus(a).cross(&point.minus(a)));
        round(&(heights().max().unwrap() - heights().min().unwrap()))
            / round(&a.squared_distance(b)).sqrt()
    });
    let centers = brute::pairs(&pairs)
        .filter_map(|[[a, b], [c, d]]| HalfPlane::nearer(a, b).crossing(&HalfPlane::nearer(c, d)));
    centers.map(|center| width_about(&center, &exact)).chain(strips).reduce(f64::min).unwrap_or(0.0)
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn no_annulus_or_strip_is_thinner(points in prop_oneof![grid_points(1, 8), points(1, 7)]) {
        // The brute force squares its lengths in floats, so it needs ordinary scales.
        prop_assume!(points.as_flattened().iter().all(|&v| v == 0.0 || (1e-30..1e30).contains(&v.abs())));
        let (zone, truth) = (minimum_zone(&points).unwrap(), least_width(&points));
        prop_assert!((zone.width - truth).abs() <= 1e-15 * truth, "{zone:?} {truth}");
    }

    #[test]
    fn the_witnesses_are_the_nearest_and_farthest_points(points in grid_points(3, 12)) {
        let zone = minimum_zone(&points).unwrap();
        let (&[a, b, ..], &[c, d, ..], Shape::Annulus { center, .. }) = (&zone.inner_sites[..], &zone.outer_sites[..], zone.shape) else { return Ok(()) };
        let bisector = |a: usize, b: usize| HalfPlane::nearer(&Exact::of(points[a]), &Exact::of(points[b]));
        let others = [[c, d], [c, *zone.outer_sites.last().unwrap()], [a, *zone.inner_sites.last().unwrap()]];
        let exact = others.iter().find_map(|&[c, d]| bisector(a, b).crossing(&bisector(c, d))).unwrap();
        prop_assert_eq!(exact.round(), <[f64; 2]>::from(center));
        prop_assert_eq!(zone.inner_sites, brute::owners(&points, &exact, Proximity::Nearest));
        prop_assert_eq!(zone.outer_sites, brute::owners(&points, &exact, Proximity::Farthest));
    }

    #[test]
    fn a_power_of_two_only_scales_the_answer(points in grid_points(1, 9), exponent in -900..900) {
        let factor = 2f64.powi(exponent);
        let scaled: Vec<Xy> = points.iter().map(|point| point.map(|v| v * factor)).collect();
        let (plain, scaled) = (minimum_zone(&points).unwrap(), minimum_zone(&scaled).unwrap());
        prop_assert_eq!((plain.width * factor, plain.inner_sites, plain.outer_sites), (scaled.width, scaled.inner_sites, scaled.outer_sites));
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn pruning_gives_the_overlay_of_everything(points in points(50, 90)) {
        prop_assert_eq!(minimum_zone(&points), minimum_zone_by_overlay(&points));
    }
}

#[test]
fn pruning_gives_the_overlay_of_everything_on_larger_shapes() {
    let flat = shapes::uniform(2000).into_iter().map(|[x, y]| [100.0 * x, y]).collect();
    for points in [
        shapes::profile(2000),
        shapes::profile(6000)[..900].to_vec(),
        shapes::disk(2000),
        shapes::grid(900),
        shapes::ellipse(300),
        flat,
    ] {
        assert_eq!(minimum_zone(&points), minimum_zone_by_overlay(&points));
    }
}

#[test]
fn a_round_profile_takes_fewer_exact_steps_than_it_has_points() {
    let points = shapes::profile(500_000);
    let spent = calls(|| minimum_zone(&points)).1;
    assert!(spent < 250_000, "{spent}");
}

#[test]
fn the_minimum_zone_may_be_a_strip() {
    let zone = minimum_zone(&[[0, 0], [10, 1], [20, 0], [30, 1], [40, 0], [50, 1]]).unwrap();
    assert_eq!((zone.shape, zone.width), (Shape::Strip { direction: [1.0, 0.0] }, 1.0));
    assert_eq!((zone.inner_sites, zone.outer_sites), (vec![0, 2, 4], vec![1, 3, 5]));
}

#[test]
fn least_width_is_not_least_area() {
    let zone = minimum_zone(&[[7, 0], [6, 3], [6, 6], [5, 3], [2, 8]]).unwrap();
    assert!((zone.width - 1.925741).abs() < 1e-6);
    assert!(
        matches!(zone.shape, Shape::Annulus { center, .. } if center == Point::new(-89.0 / 26.0, 35.0 / 26.0))
    );
}

#[test]
fn cocircular_points_have_no_width() {
    let zone = minimum_zone(&shapes::lattice_circle(1105)).unwrap();
    let circle =
        Shape::Annulus { center: Point::default(), inner_radius: 1105.0, outer_radius: 1105.0 };
    assert_eq!((zone.shape, zone.width, zone.inner_sites.len()), (circle, 0.0, 108));
}

/// Every gap between two points holds an annulus that is as thin as the best but for rounding.
#[test]
fn a_circle_with_its_centre_takes_linear_steps() {
    for (count, hub) in [(1000, 0), (1000, 1000), (20_000, 20_000), (100_000, 7)] {
        let mut wheel = even_circle(count);
        wheel.insert(hub, [0.0, 0.0]);
        let (zone, spent) = calls(|| minimum_zone(&wheel).unwrap());
        assert!(spent < 150 * count as u64, "{spent} for {count}");
        // The centre is as far from the hub as from the two ends of a side, and opposite another side.
        let cos = (std::f64::consts::PI / count as f64).cos();
        let inner = 0.5 / cos;
        let width = (1.0 + inner * inner + 2.0 * inner * cos).sqrt() - inner;
        assert!((zone.width - width).abs() < 1e-14 && zone.inner_sites.contains(&hub), "{zone:?}");
    }
}

#[test]
fn the_overlay_takes_steps_in_proportion_to_its_sites_and_crossings() {
    let steps = |points: &[Xy]| calls(|| minimum_zone_by_overlay(points)).1;
    for count in [1000, 8000] {
        for points in [shapes::uniform(count), shapes::profile(count), shapes::grid(count)] {
            assert!(steps(&points) < 150 * count as u64, "{} for {count}", steps(&points));
        }
    }
    // The n long edges between the sites of a column each cross the faces of the h sites of an arc.
    for (n, h) in [(100, 50), (400, 50), (100, 200)] {
        let column = (0..n).map(|i| [0.0, f64::from(i) / f64::from(n) - 0.5]);
        let arc = (0..h)
            .map(|i| 0.4 * f64::from(i) / f64::from(h) - 0.2)
            .map(|x| [1e3 * x, 1e4 * (1.0 - x * x)]);
        let (spent, most) = (steps(&column.chain(arc).collect::<Vec<_>>()), (n * h) as u64);
        assert!(most < spent && spent < 20 * most, "{spent} for {n} and {h}");
    }
}

/// On these the whole overlay is quadratic, so it must not be what a long search falls back on.
#[test]
fn an_oval_with_its_centre_takes_linear_steps() {
    for width in [1.0 + 1e-9, 1.0 + 1e-6, 1.001, 1.01, 1.2, 3.0] {
        for count in [5000, 20_000] {
            let oval = even_circle(count).into_iter().map(|[x, y]| [width * x, y]);
            let points: Vec<Xy> = oval.chain([[0.0, 0.0]]).collect();
            // A search that stalls pays for a few overlays of everything, at about 70 signs a point.
            let spent = calls(|| minimum_zone(&points)).1;
            assert!(spent < 250 * count as u64, "{spent} for {count} and {width}");
        }
    }
}

#[test]
fn the_first_bad_point_is_named_whether_or_not_it_is_sampled() {
    for bad in [[1001, 2047], [1001, 2048], [0, 4999], [4999, 4999]] {
        let mut points = oracle::shapes::profile(5000);
        (points[bad[0]][1], points[bad[1]][0]) = (f64::NAN, f64::INFINITY);
        let refusal = roundness::minimum_zone(&points).err();
        assert_eq!(refusal, Some(roundness::InputError::NotFinite { index: bad[0] }));
    }
}
