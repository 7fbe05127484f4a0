//! Holds a diagram against brute force.

use oracle::Xy;
use oracle::exact::{Rational, rational};
use oracle::outlines::{clearance, distance, nearest};
use oracle::segments::{Ends, exact_distance};
use voronoi_segments::dcel::Piece;
use voronoi_segments::{AsPoint, Diagram, NearestDiagram, Point, Rect, Window};

/// In rationals: the circle of each vertex is empty and touches the owners round it, to within its rounding.
pub(crate) fn assert_circles(diagram: &NearestDiagram, segments: &[Ends]) {
    diagram.validate().unwrap();
    for vertex in diagram.dcel().vertices() {
        let circle = diagram.circle(vertex).unwrap();
        let (center, radius) = (Xy::from(circle.center), circle.radius);
        if !(circle.center.is_finite() && radius.is_finite()) {
            continue;
        }
        let [least, most] = diagram.radius_bounds(vertex);
        assert!(least <= radius && radius <= most);
        let half_step = |value: f64| rational(value.abs() - value.abs().next_down());
        let slack = half_step(center[0]) + half_step(center[1]) + half_step(radius);
        let square = |length: Rational| &length * &length;
        let inner = square((rational(radius) - &slack).max(Rational::ZERO));
        let outer = square(rational(radius) + &slack);
        assert!(nearest(segments, center).0 >= inner, "{circle:?} is not empty");
        for site in diagram.disk(vertex).unwrap().sites() {
            assert!(
                exact_distance(center, segments[site], 2.0) <= outer,
                "{circle:?} misses {site}"
            );
        }
    }
}

/// In floats, for large input and for small integers, where a near tie is a tie.
pub(crate) fn assert_witnesses(diagram: &NearestDiagram, segments: &[Ends], slack: f64) {
    for vertex in diagram.dcel().vertices() {
        let disk = diagram.disk(vertex).unwrap();
        let (center, radius) = (Xy::from(disk.round().center), disk.round().radius);
        let is_near = |&site: &usize| distance(center, segments[site]) < radius + slack;
        assert_eq!(disk.sites(), Vec::from_iter((0..segments.len()).filter(is_near)), "{center:?}");
        assert!((clearance(center, segments) - radius).abs() < slack);
    }
}

/// In rationals: point location gives the lowest of the nearest sites, and the disk gives them all.
pub(crate) fn assert_queries(diagram: &NearestDiagram, segments: &[Ends], queries: &[Xy]) {
    let (locator, exact) = (diagram.locator(), voronoi_segments::Locator::new(diagram));
    for &query in queries {
        let sites = nearest(segments, query).1;
        assert!(sites.contains(&locator.site(query).unwrap()), "{query:?}");
        assert_eq!(exact.disk(query).unwrap().sites(), sites, "{query:?}");
    }
}

pub(crate) fn window_round(segments: &[Ends], margin: f64) -> Window {
    let Rect { min, max } =
        Rect::around(segments.as_flattened().iter().map(|&end| end.to_point())).unwrap();
    let corners =
        [[min.x - margin, min.y - margin], [max.x + margin, max.y + margin]].map(AsPoint::to_point);
    Window::rect(Rect { min: corners[0], max: corners[1] }).unwrap()
}

pub(crate) fn ring_area(ring: &[Point]) -> f64 {
    let (origin, sides) = (ring[0], ring.windows(2));
    let cross = |a: Point, b: Point| {
        (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x)
    };
    sides.map(|ends| cross(ends[0], ends[1])).sum::<f64>() / 2.0
}

pub(crate) fn area(pieces: &[Piece]) -> f64 {
    pieces
        .iter()
        .flat_map(|piece| piece.holes.iter().chain([&piece.outer]))
        .map(|ring| ring_area(ring))
        .sum()
}

/// The cells of the sites fill the window, and each corner and each middle of a side is near its own site.
pub(crate) fn assert_tiling(diagram: &NearestDiagram, segments: &[Ends], window: &Window) {
    let (mut total, slack) = (0.0, 2.0 * window.tolerance());
    for (site, pieces) in diagram.regions(window).cells() {
        total += area(&pieces);
        for ring in pieces.iter().flat_map(|piece| piece.holes.iter().chain([&piece.outer])) {
            let middles = ring.windows(2).map(|ends| ends[0].midpoint(ends[1]));
            for point in ring.iter().copied().chain(middles).map(Xy::from) {
                let loss = distance(point, segments[site]) - clearance(point, segments);
                assert!(loss <= slack, "{point:?} is not in the cell of {site}, by {loss}");
            }
        }
    }
    assert!((total / ring_area(window.corners()) - 1.0).abs() < 1e-9, "the cells cover {total}");
}
