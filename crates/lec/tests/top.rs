//! The steps that a list of local maxima takes, where most candidates are on the border.

use lec::*;
use oracle::structured::even_circle;
use oracle::{Xy, shapes};
use predicates::count::calls;

/// The circles, and the signs that they take for each site and corner, over the logarithm of those.
fn top(sites: &[Xy], region: Option<Region>, count: usize) -> (Vec<EmptyCircle>, f64) {
    let diagram = voronoi(sites).unwrap();
    let gaps = Gaps::new(&diagram).unwrap();
    let region = region.unwrap_or_else(|| gaps.hull());
    let size = (sites.len() + region.rings().map(<[_]>::len).sum::<usize>()) as f64;
    let (circles, spent) = calls(|| gaps.local_maxima(&region, count));
    assert_eq!(circles[0], gaps.largest(&region));
    (circles, spent as f64 / (size * size.log2()))
}

#[test]
fn an_even_circle_has_one_gap_though_every_side_has_a_candidate() {
    for count in [500, 4000] {
        let (circles, steps) = top(&even_circle(count), None, 5);
        // Putting all the candidates in order would take the logarithm more.
        let each = steps * (2.0 * count as f64).log2();
        assert!(each < 24.0, "{each} for {count}");
        assert!(circles.iter().all(|found| (found.circle.radius - 1.0).abs() < 1e-12));
    }
}

#[test]
fn a_maximum_in_one_parcel_does_not_look_at_all_the_others() {
    for side in [20, 80] {
        let step = 1.0 / side as f64;
        let parcel = |corner: &Xy| {
            let corners = [[0.0, 0.0], [0.8, 0.0], [0.8, 0.8], [0.0, 0.8]];
            Region::polygon(&corners.map(|[x, y]| [(corner[0] + x) * step, (corner[1] + y) * step]))
                .unwrap()
        };
        // They come in no order.
        let parcels = Region::union(shapes::grid(side * side).iter().map(parcel)).ok();
        let (circles, steps) = top(&shapes::uniform(side * side), parcels, side * side / 20);
        assert!(circles.len() == side * side / 20 && steps < 6.0, "{steps} for {side}");
    }
}

#[test]
fn a_corner_does_not_go_round_the_face_that_it_is_in() {
    for count in [500, 4000] {
        let wheel = [even_circle(count), vec![[0.0, 0.0]]].concat();
        let oval: Vec<Xy> = even_circle(count).iter().map(|[x, y]| [0.4 * x, 0.2 * y]).collect();
        let (circles, steps) = top(&wheel, Region::polygon(&oval).ok(), 5);
        assert!(steps < 6.0, "{steps} for {count}");
        // The sides at the two flattest corners cut inwards, so those are maxima too.
        assert!(circles.iter().map(|found| found.circle.radius).eq([0.4, 0.4, 0.2, 0.2]));
    }
}

#[test]
fn a_long_list_is_pruned_too() {
    let sites = shapes::uniform(200_000);
    let (pruned, spent) = calls(|| largest_empty_circles(&sites, None, 200, &Options::default()));
    let (diagram, building) = calls(|| voronoi(&sites).unwrap());
    let gaps = Gaps::new(&diagram).unwrap();
    assert_eq!(pruned.unwrap(), gaps.local_maxima(&gaps.hull(), 200));
    assert!(spent < building, "{spent} against {building}");
}

#[test]
fn each_tip_of_a_star_is_judged_by_its_own_two_sides() {
    for tips in [250, 2000] {
        let corner = |(i, corner): (usize, Xy)| corner.map(|part| part * [1.0, 0.5][i % 2]);
        let star: Vec<Xy> = even_circle(2 * tips).into_iter().enumerate().map(corner).collect();
        let (circles, steps) = top(&[[0.0, 0.0]], Region::polygon(&star).ok(), 2 * tips);
        assert!(circles.len() == tips && steps < 6.0, "{steps} for {tips}");
    }
}

#[test]
fn a_long_border_is_walked_only_once() {
    let (sites, options) = (shapes::uniform(10_000), Options::default());
    let border: Vec<Xy> = even_circle(40_000).iter().map(|at| at.map(|v| 0.5 + 0.01 * v)).collect();
    let region = Region::polygon(&border).unwrap();
    let (found, spent) = calls(|| largest_empty_circles(&sites, Some(&region), 3, &options));
    let (whole, once) =
        calls(|| Gaps::new(&voronoi(&sites).unwrap()).unwrap().local_maxima(&region, 3));
    assert_eq!((found.unwrap(), spent), (whole, once));
}
