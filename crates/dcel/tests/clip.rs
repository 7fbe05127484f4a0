//! Clipped cells against the exact intersection of half-planes.

use dcel::{AsPoint, Diagram, Point, Proximity, Rect, StraightDiagram, Window, WindowError};
use geo::{Area, Validation};
use oracle::exact::{Exact, HalfPlane};
use oracle::inputs::{config, grid_points, points};
use oracle::{Xy, brute, shapes};
use proptest::prelude::*;

fn sorted(mut corners: Vec<Xy>) -> Vec<Xy> {
    corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
    corners.dedup();
    corners
}

/// Each cell with its true corners, rounded.
fn cells(points: &[Xy], window: &Window, farthest: bool) -> Vec<(Option<dcel::Cell>, Vec<Xy>)> {
    let diagram =
        if farthest { voronoi_convex::farthest(points) } else { voronoi_general::voronoi(points) };
    let (diagram, exact) = (diagram.unwrap(), Exact::all(points));
    let ring: Vec<Exact> =
        window.corners().iter().map(|&corner| Exact::of(corner.into())).collect();
    let cell = |face| {
        let own = &exact[diagram.site(face)];
        let against = |other| match diagram.proximity() {
            Proximity::Nearest => HalfPlane::nearer(own, other),
            Proximity::Farthest => HalfPlane::nearer(other, own),
        };
        let sides =
            (0..ring.len()).map(|i| HalfPlane::left_of(&ring[i], &ring[(i + 1) % ring.len()]));
        let half_planes: Vec<_> = exact.iter().map(against).chain(sides).collect();
        let corners = brute::intersection(&half_planes).iter().map(Exact::round).collect();
        (diagram.clip_face(face, window), sorted(corners))
    };
    diagram.dcel().faces().map(cell).collect()
}

fn hull_window(points: &[Xy]) -> Option<Window> {
    Window::convex(&brute::hull(points).into_iter().map(|site| points[site]).collect::<Vec<_>>())
        .ok()
}

proptest! {
    #![proptest_config(config(400))]

    /// Even sites and whole corners, so that borders often run along edges and through vertices.
    #[test]
    fn cells_have_exactly_the_true_corners(sites in grid_points(1, 7), frame in grid_points(3, 5), [boxed, farthest] in any::<[bool; 2]>()) {
        let sites: Vec<Xy> = sites.iter().map(|site| site.map(|value| 2.0 * value)).collect();
        let bounds = Rect::around(frame.iter().map(|corner| corner.to_point())).unwrap();
        let Some(window) = (if boxed { Window::rect(bounds).ok() } else { hull_window(&frame) }) else { return Ok(()) };
        let mut area = 0.0;
        for (cell, truth) in cells(&sites, &window, farthest) {
            let corners: Vec<Xy> = cell.iter().flat_map(|cell| cell.corners()).map(|&c| c.into()).collect();
            prop_assert_eq!(corners.len(), truth.len());
            prop_assert_eq!(sorted(corners), truth);
            area += cell.map_or(0.0, |cell| geo::Polygon::from(cell).signed_area());
        }
        let whole = geo::Polygon::new(window.corners().iter().copied().collect(), Vec::new()).signed_area();
        prop_assert!((area - whole).abs() < 1e-12);
    }

    #[test]
    fn near_ties_and_extreme_scales_give_only_true_corners(sites in points(3, 7), farthest in any::<bool>()) {
        let Some(window) = hull_window(&sites) else { return Ok(()) };
        for (cell, truth) in cells(&sites, &window, farthest) {
            let corners: Vec<Xy> = cell.iter().flat_map(|cell| cell.corners()).map(|&c| c.into()).collect();
            prop_assert!(corners.iter().all(|corner| truth.contains(corner)));
            let hull = |corners: &[Xy]| if corners.is_empty() { Vec::new() } else { brute::hull(corners).iter().map(|&i| corners[i]).collect() };
            let true_hull = hull(&truth);
            prop_assert_eq!(hull(&corners), if true_hull.len() < 3 { Vec::new() } else { true_hull });
        }
    }
}

#[test]
fn cells_stay_valid_where_vertices_are_a_few_places_apart() {
    let turned = shapes::grid(400).into_iter().map(|[x, y]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y]);
    let wheel = (0..300)
        .map(|i| f64::from(i) * std::f64::consts::TAU / 300.0)
        .map(|t| [3.3 + t.cos(), 7.7 + t.sin()]);
    let window =
        Window::rect(Rect { min: Point::new(-30.0, -30.0), max: Point::new(30.0, 30.0) }).unwrap();
    for sites in [turned.collect::<Vec<_>>(), wheel.collect()] {
        let diagram = voronoi_general::voronoi(&sites).unwrap();
        let cells = diagram.dcel().faces().map(|face| diagram.clip_face(face, &window).unwrap());
        let polygons: Vec<geo::Polygon> = cells.map(Into::into).collect();
        assert!(polygons.iter().all(Validation::is_valid));
        assert!((polygons.iter().map(Area::signed_area).sum::<f64>() - 3600.0).abs() < 1e-9);
    }
}

#[test]
fn an_edge_is_clipped_from_its_bisector_when_its_vertex_is_beyond_the_doubles() {
    let sites = [[0.0, 0.0], [2.0, 1e-320], [4.0, 0.0]];
    let diagram = voronoi_general::voronoi(&sites).unwrap();
    let vertex = diagram.dcel().vertices().next().unwrap();
    assert_eq!(diagram.position(vertex), Some(Point::new(2.0, f64::NEG_INFINITY)));
    let window = Window::convex(&[[0, -1], [4, -1], [4, 1], [0, 1]]).unwrap();
    let edges =
        diagram.dcel().canonical_edges().filter_map(|edge| diagram.clip_edge(edge, &window));
    assert!(edges.eq([1.0, 3.0].map(|x| [Point::new(x, -1.0), Point::new(x, 1.0)])));
}

#[test]
fn a_window_needs_area() {
    let rect = |min: [i32; 2], max: [i32; 2]| {
        Window::rect(Rect { min: min.to_point(), max: max.to_point() })
    };
    assert_eq!(rect([0, 0], [0, 1]), Err(WindowError::NoArea));
    assert_eq!(rect([2, 2], [1, 1]), Err(WindowError::NoArea));
    assert_eq!(Window::convex(&[[1, 1]]), Err(WindowError::NoArea));
}

#[test]
fn a_ring_that_is_not_convex_falls_into_parts() {
    let points = |corners: &[[i32; 2]]| -> Vec<dcel::Point> {
        corners.iter().map(|&corner| dcel::AsPoint::to_point(corner)).collect()
    };
    let window = Window::convex(&[[0, 0], [9, 0], [9, 9], [0, 9]]).unwrap();
    // A letter U, whose bend touches the border from outside.
    let ring = points(&[[1, -2], [7, -2], [7, 4], [4, 0], [1, 4]]);
    assert_eq!(
        window.clip_ring(ring.clone()),
        [points(&[[7, 0], [7, 4], [4, 0]]), points(&[[4, 0], [1, 4], [1, 0]])]
    );
    assert_eq!(
        window.clip_path(ring),
        [points(&[[7, 0], [7, 4], [4, 0]]), points(&[[4, 0], [1, 4]])]
    );
}

#[test]
fn a_ring_falls_apart_where_a_notch_reaches_the_border_from_inside() {
    let window = Window::convex(&[[0, 0], [9, 0], [9, 9], [0, 9]]).unwrap();
    let ring = [[1, 0], [7, 0], [7, 4], [4, 0], [1, 4]].map(AsPoint::to_point);
    assert_eq!(window.clip_ring(ring.to_vec()).iter().map(Vec::len).collect::<Vec<_>>(), [3, 3]);
}

proptest! {
    #![proptest_config(config(10_000))]

    /// These rings stand for convex ones that rounding has folded.
    #[test]
    fn a_cell_keeps_its_corners_just_if_they_are_a_valid_ring(mut ring in grid_points(3, 6)) {
        ring.dedup();
        let cell = dcel::Cell::new(ring.iter().map(|corner| corner.to_point()).collect());
        let given = geo::Polygon::new(ring.clone().into(), Vec::new());
        if let Some(polygon) = cell.clone().map(geo::Polygon::from) {
            prop_assert!(polygon.is_valid() && polygon.signed_area() > 0.0);
        }
        let exact = Exact::all(&ring);
        let is_straight = |i: usize| {
            let [a, b, c] = [0, 1, 2].map(|step| &exact[(i + step) % ring.len()]);
            oracle::exact::orient(a, b, c).is_eq()
        };
        if !(0..ring.len()).any(is_straight) && given.is_valid() && given.signed_area() > 0.0 {
            prop_assert_eq!(cell.map(|cell| cell.corners().len()), Some(ring.len()));
        }
    }
}
