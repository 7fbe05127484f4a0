//! What is worked out in plain floats, or cut to a window: an answer is never NaN.

use dcel::{Diagram, StraightDiagram, Window};
use oracle::Xy;
use oracle::segments::Ends;
use predicates::{AsPoint, Point, Rect};
use roundness::{Reference, from_polar, gaussian_filter};
use segment_hull::{Metric, Options, farthest_with, hull_with, touching_disk_with};

use crate::to_points;

/// The three other reference circles, the polar conversion and the filter.
pub fn profiles(points: &[Xy], choice: u64) {
    let references = [
        roundness::least_squares(points),
        roundness::minimum_circumscribed(points),
        roundness::maximum_inscribed(points),
    ];
    for found in references.into_iter().flatten() {
        let Reference { circle, inner_radius, outer_radius, width, .. } = found;
        let numbers = [circle.center.x, circle.center.y, circle.radius, inner_radius, outer_radius];
        assert!(!numbers.iter().any(|value| value.is_nan()) && width >= 0.0, "{found:?}");
    }
    let cut_off = [1.0, 15.0, 50.0][choice as usize % 3];
    let filtered = gaussian_filter(&points[1..], points[0].to_point(), cut_off);
    for profile in [filtered, from_polar(points, points[0][0])].into_iter().flatten() {
        assert!(profile.iter().all(|point| point.is_finite()), "{profile:?}");
    }
}

/// Cells and edges lie within their window, and the crossings of its border form a round trip.
pub fn cells(points: &[Xy], choice: u64) {
    let (corners, sites) = points.split_at(3.min(points.len() - 1));
    let Some(window) = Window::convex(corners).ok().or_else(|| box_round(points)) else { return };
    let diagram = match choice % 2 {
        0 => voronoi_general::voronoi(sites).unwrap(),
        _ => voronoi_convex::farthest(sites).unwrap(),
    };
    let dcel = diagram.dcel();
    for cell in dcel.faces().filter_map(|face| diagram.clip_face(face, &window)) {
        lies_within(cell.corners(), &window);
    }
    for ends in dcel.edges().filter_map(|edge| diagram.clip_edge(edge, &window)) {
        lies_within(&ends, &window);
    }
    let crossings = lec::crossings(&diagram, &window);
    for (crossing, next) in crossings.iter().zip(crossings.iter().cycle().skip(1)) {
        assert_eq!(dcel.right(crossing.edge), dcel.left(next.edge));
    }
}

/// The drawing of a diagram of segments, the edges of its hull, and a disk for any exponent.
pub fn drawings(segments: &[Ends], choice: u64) {
    let exponents = [2.0, 1.0, f64::INFINITY, 3.0, 1.0 + 1e-9, 1e12];
    let metric = Metric::lp(exponents[choice as usize % 6]).unwrap();
    let options = Options::default().with_metric(metric);
    for edge in hull_with(segments, &options).unwrap().edges() {
        assert!(edge.ends.iter().all(|end| !end.x.is_nan() && !end.y.is_nan()), "{edge:?}");
    }
    let disk = touching_disk_with(segments, &options).unwrap().circle;
    assert!(!disk.center.x.is_nan() && !disk.center.y.is_nan() && disk.radius >= 0.0, "{disk:?}");
    let diagram = farthest_with(segments, &options);
    let (Ok(diagram), Some(window)) = (diagram, box_round(segments.as_flattened())) else { return };
    let [width, height] = window.bounds().half_size();
    let drawing = diagram.drawing(&window, width.max(height) / 8.0);
    let rings = diagram.dcel().faces().flat_map(|face| drawing.face(face));
    let paths = diagram.dcel().edges().flat_map(|edge| drawing.edge(edge));
    rings.chain(paths).for_each(|path| lies_within(&path, &window));
}

fn box_round(points: &[Xy]) -> Option<Window> {
    Window::rect(Rect::around(to_points(points))?).ok()
}

fn lies_within(points: &[Point], window: &Window) {
    let Rect { min, max } = window.bounds();
    for point in points {
        let is_within = (min.x..=max.x).contains(&point.x) && (min.y..=max.y).contains(&point.y);
        assert!(is_within, "{point:?} is outside {window:?}");
    }
}
