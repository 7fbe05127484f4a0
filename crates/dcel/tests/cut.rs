//! Cells that are cut to a region, against winding numbers in rationals and a check of every pair of sides.

use std::cmp::Ordering;
use std::collections::HashSet;

use dcel::{Cut, Diagram, Piece, Point, Rect, Window};
use geo::Validation;
use oracle::exact::{Exact, orient};
use oracle::{inputs, shapes};
use proptest::prelude::*;

type Ring = Vec<Point>;

fn ring(corners: &[[f64; 2]]) -> Ring {
    corners.iter().map(|&[x, y]| Point::new(x, y)).collect()
}

fn square(low: f64, high: f64) -> Ring {
    Rect { min: Point::new(low, low), max: Point::new(high, high) }.corners().into()
}

fn reversed(ring: Ring) -> Ring {
    ring.into_iter().rev().collect()
}

fn cells(sites: &[Point], window: &Ring) -> Vec<(usize, Ring)> {
    let (diagram, window) =
        (voronoi_general::voronoi(sites).unwrap(), Window::convex(window).unwrap());
    diagram.cells(&window).map(|(face, cell)| (face.index(), cell.into_corners())).collect()
}

fn cut(cells: &[(usize, Ring)], region: &[Ring]) -> Vec<(usize, Vec<Piece>)> {
    Cut::new(cells.to_vec(), region.iter().map(Vec::as_slice)).unwrap().cells().collect()
}

fn sides(ring: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

fn rings(piece: &Piece) -> impl Iterator<Item = &Ring> {
    [&piece.outer].into_iter().chain(&piece.holes)
}

fn turn(a: Point, b: Point, c: Point) -> Ordering {
    let [a, b, c] = [a, b, c].map(|point| Exact::of(point.into()));
    orient(&a, &b, &c)
}

fn winding<'a>(rings: impl IntoIterator<Item = &'a Ring>, at: Point) -> i32 {
    let step = |[from, to]: [Point; 2]| match (from.y <= at.y, to.y <= at.y) {
        (true, false) => i32::from(turn(from, to, at).is_gt()),
        (false, true) => -i32::from(turn(from, to, at).is_lt()),
        _ => 0,
    };
    rings.into_iter().flat_map(|ring| sides(ring)).map(step).sum()
}

/// Two sides meet only at their ends, or are one side seen from two cells. Holes are in their polygons.
fn assert_is_coverage(cut: &[(usize, Vec<Piece>)]) {
    let pieces = || cut.iter().flat_map(|cell| &cell.1);
    let all: Vec<[Point; 2]> = pieces().flat_map(rings).flat_map(|ring| sides(ring)).collect();
    let is_inside = |[a, b]: [Point; 2], at: Point| {
        a.compare_xy(at) == at.compare_xy(b) && turn(a, b, at).is_eq()
    };
    for (index, &own @ [a, b]) in all.iter().enumerate() {
        let bounds = Rect::around(own).unwrap();
        for &other @ [c, d] in &all[..index] {
            let theirs = Rect::around(other).unwrap();
            if bounds.min.x > theirs.max.x
                || theirs.min.x > bounds.max.x
                || bounds.min.y > theirs.max.y
                || theirs.min.y > bounds.max.y
            {
                continue;
            }
            let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
                turn(a, b, c) as i8 * (turn(a, b, d) as i8) < 0
            };
            assert!(own != other && !(parts(own, other) && parts(other, own)), "{own:?} {other:?}");
            assert!(
                ![(own, c), (own, d), (other, a), (other, b)]
                    .iter()
                    .any(|&(side, at)| is_inside(side, at))
            );
        }
    }
    for piece in pieces() {
        for (place, ring) in rings(piece).enumerate() {
            let distinct: HashSet<_> =
                ring.iter().map(|at| [at.x + 0.0, at.y + 0.0].map(f64::to_bits)).collect();
            assert_eq!(distinct.len(), ring.len(), "{ring:?}");
            assert_eq!(
                turn(ring[ring.len() - 1], ring[0], ring[1]).is_gt(),
                place == 0,
                "{piece:?}"
            );
        }
        let mut free = piece.holes.iter().flatten().filter(|corner| !piece.outer.contains(corner));
        assert!(free.all(|&corner| winding([&piece.outer], corner) == 1), "{piece:?}");
    }
}

/// Each probe is in the one polygon that it should be in. They must be clear of all borders.
fn assert_owns(
    cut: &[(usize, Vec<Piece>)],
    cells: &[(usize, Ring)],
    region: &[Ring],
    probes: impl Iterator<Item = Point>,
) {
    for at in probes {
        let owner = cells
            .iter()
            .find(|cell| winding([&cell.1], at) == 1)
            .filter(|_| winding(region, at) > 0);
        let pieces = cut.iter().flat_map(|(cell, pieces)| {
            pieces.iter().map(move |piece| (*cell, winding(rings(piece), at)))
        });
        let holders: Vec<_> = pieces.filter(|found| found.1 != 0).collect();
        assert_eq!(holders, Vec::from_iter(owner.map(|owner| (owner.0, 1))), "{at:?}");
    }
}

fn probes(size: f64) -> impl Iterator<Item = Point> {
    shapes::uniform(60).into_iter().map(move |[x, y]| Point::new(size * x, size * y))
}

/// Corners on a grid of 7 by 7, so that sides overlap, and run along edges and through vertices.
fn corners(least: usize, most: usize) -> impl Strategy<Value = Vec<[i8; 2]>> {
    proptest::collection::vec(proptest::array::uniform2(0..7_i8), least..=most)
}

proptest! {
    #![proptest_config(inputs::config(150))]

    #[test]
    fn any_rings_on_a_grid_give_valid_polygons(sites in corners(1, 9), region in proptest::collection::vec(corners(3, 6), 1..4)) {
        let points = |corners: &Vec<[i8; 2]>| ring(&Vec::from_iter(corners.iter().map(|at| at.map(f64::from))));
        let (cells, region) = (cells(&points(&sites), &square(-1.0, 7.0)), Vec::from_iter(region.iter().map(points)));
        let cut = cut(&cells, &region);
        assert_is_coverage(&cut);
        assert_owns(&cut, &cells, &region, probes(6.0));
        for piece in cut.iter().flat_map(|cell| &cell.1) {
            let line = |ring: &Ring| geo::LineString::from_iter(ring.iter().map(|at| [at.x, at.y]));
            let polygon = geo::Polygon::new(line(&piece.outer), piece.holes.iter().map(line).collect());
            prop_assert!(polygon.is_valid(), "{piece:?}");
        }
    }

    /// A step of 1 is the spacing of doubles, so every crossing is rounded across other sides.
    #[test]
    fn rounding_folds_nothing(
        sites in corners(1, 12),
        region in proptest::collection::vec(corners(3, 8), 1..5),
        step in proptest::sample::select(vec![1.0, 2.0, 5.0, 33.0]),
        scale in proptest::sample::select(vec![1.0, 2_f64.powi(-1000), 2_f64.powi(900)]),
    ) {
        let place = |at: f64| (2_f64.powi(52) + 64.0 + step * at) * scale;
        let points = |corners: &Vec<[i8; 2]>| ring(&Vec::from_iter(corners.iter().map(|at| at.map(f64::from).map(place))));
        let cells = cells(&points(&sites), &square(place(-1.0), place(7.0)));
        assert_is_coverage(&cut(&cells, &Vec::from_iter(region.iter().map(points))));
    }

    /// Borders that were meant to be shared, and differ in their last digits.
    #[test]
    fn sides_that_nearly_overlap_give_valid_polygons(
        sites in corners(2, 8),
        region in proptest::collection::vec(corners(3, 5), 1..3),
        nudges in proptest::collection::vec(-2..3_i8, 64),
    ) {
        let mut nudges = nudges.into_iter().cycle();
        let mut points = |corners: &Vec<[i8; 2]>| {
            let mut nudged = |at: i8| (f64::from(at) / 7.0 + 0.1) * (1.0 + f64::from(nudges.next().unwrap()) * f64::EPSILON);
            ring(&Vec::from_iter(corners.iter().map(|at| at.map(&mut nudged))))
        };
        let cells = cells(&points(&sites), &square(0.0, 1.1));
        let region = Vec::from_iter(region.iter().cycle().take(4).map(points));
        let cut = cut(&cells, &region);
        assert_is_coverage(&cut);
        assert_owns(&cut, &cells, &region, probes(1.0));
    }
}

#[test]
fn each_lake_belongs_to_its_own_island() {
    let nested = (0..6).map(|depth| {
        let ring = square(f64::from(depth), f64::from(12 - depth));
        if depth % 2 == 0 { ring } else { reversed(ring) }
    });
    let touching = ring(&[[0.0, 6.0], [0.5, 7.0], [0.5, 5.0]]);
    let region: Vec<Ring> = nested.chain([touching.clone()]).collect();
    let [(7, pieces)] = &cut(&[(7, square(-1.0, 13.0))], &region)[..] else {
        panic!("not one cell")
    };
    let starts = pieces.iter().map(|piece| Vec::from_iter(rings(piece).map(|ring| ring[0].x)));
    assert_eq!(Vec::from_iter(starts), [vec![0.0, 0.0, 1.0], vec![2.0, 3.0], vec![4.0, 5.0]]);
    assert_eq!(pieces[0].holes[0], touching);
}

#[test]
fn parts_that_share_a_border_or_overlap_become_one() {
    let region = [
        square(0.0, 2.0),
        ring(&[[2.0, 0.0], [4.0, 0.0], [4.0, 1.0], [2.0, 1.0]]),
        square(1.0, 1.5),
    ];
    let outline =
        [[0.0, 0.0], [2.0, 0.0], [4.0, 0.0], [4.0, 1.0], [2.0, 1.0], [2.0, 2.0], [0.0, 2.0]];
    let cut = cut(&[(0, square(-1.0, 5.0))], &region);
    assert_eq!(
        (cut[0].1.len(), &cut[0].1[0].outer, cut[0].1[0].holes.len()),
        (1, &ring(&outline), 0)
    );
}

#[test]
fn a_corner_that_is_not_finite_is_named() {
    let region = ring(&[[0.0, 0.0], [f64::NAN, 0.0], [0.0, 1.0]]);
    let error = Cut::new([(0, square(0.0, 1.0))], [&region[..]]).unwrap_err();
    assert_eq!(error, predicates::InputError::NotFinite { index: 5 });
}

/// Long teeth side by side, whose boxes all overlap, and which the sweep line crosses all at once.
fn comb(teeth: usize) -> Ring {
    let tooth = |tooth: usize| {
        let up = 0.02 * tooth as f64 / teeth as f64;
        [[0.1, 0.1 + up], [0.9, 0.8 + up]]
    };
    ring(&Vec::from_iter((0..teeth).flat_map(tooth).chain([[0.05, 0.9], [0.05, 0.1]])))
}

#[test]
fn a_sweep_line_of_many_runs_gives_the_same_ground() {
    let (cells, region) = (cells(&ring(&shapes::uniform(12)), &square(0.0, 1.0)), [comb(700)]);
    let within_the_teeth =
        probes(1.0).take(12).map(|at| Point::new(0.1 + 0.8 * at.x, 0.1 + 0.7 * at.x + 0.02 * at.y));
    assert_owns(&cut(&cells, &region), &cells, &region, within_the_teeth);
}

#[test]
fn ten_times_the_input_costs_little_more_than_ten_times_the_work() {
    let work = |sites: usize, region: Ring| {
        let cells = cells(&ring(&shapes::uniform(sites)), &square(0.0, 1.0));
        predicates::count::calls(|| cut(&cells, &[region])).1
    };
    let coast = |count: usize| {
        let corner = |(index, [noise, _]): (usize, [f64; 2])| {
            let angle = std::f64::consts::TAU * index as f64 / count as f64;
            let radius = 0.4 + 0.05 * (9.0 * angle).sin() + 10.0 * noise / count as f64;
            Point::new(0.5 + radius * angle.cos(), 0.5 + radius * angle.sin())
        };
        shapes::uniform(count).into_iter().enumerate().map(corner).collect()
    };
    let ([small, large], [few, many]) = (
        [1000, 10_000].map(|count| work(count, coast(count))),
        [500, 5000].map(|teeth| work(5, comb(teeth))),
    );
    assert!(
        small > 1000 && large < 14 * small && few > 500 && many < 14 * few,
        "{small} {large} {few} {many}"
    );
}
