//! Rounded cells against the definition of a coverage.

use std::collections::HashSet;

use dcel::{Diagram, StraightDiagram, Window, sides};
use oracle::Xy;
use oracle::segments::Ends;
use predicates::{Point, Rect, in_diametral_circle, orient};
use segment_hull::{Metric, Options};
use voronoi_convex::ConvexPolygon;
use voronoi_general::{order_k, voronoi};

use crate::{convex_ring, magnitude, options, to_points};

/// Every ring is simple and counter-clockwise, and no two run the same way along a side. Returns the
/// sides that have a ring on one side only. If those are a simple ring, the rings tile it.
pub fn outline(rings: &[Vec<Point>]) -> Vec<[Point; 2]> {
    let key = |side: [Point; 2]| side.map(|end| [end.x + 0.0, end.y + 0.0].map(f64::to_bits));
    let (all, mut seen) = (rings.iter().flat_map(|ring| sides(ring)), HashSet::new());
    rings.iter().for_each(|ring| assert_ring(ring));
    all.clone().for_each(|side| assert!(seen.insert(key(side)), "two rings have {side:?}"));
    all.filter(|&[from, to]| !seen.contains(&key([to, from]))).collect()
}

/// The sides, in any order, differ, and meet only at their ends.
pub(crate) fn assert_apart(sides: &[[Point; 2]]) {
    let is_within = |[a, b]: [Point; 2], c| {
        orient(a, b, c).is_zero() && in_diametral_circle(a, b, c).is_positive()
    };
    let parts =
        |[a, b]: [Point; 2], [c, d]: [Point; 2]| (orient(a, b, c) * orient(a, b, d)).is_negative();
    let mut sorted = Vec::from_iter(sides.iter().map(|&side| (Rect::around(side).unwrap(), side)));
    sorted.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    for (rank, &(Rect { min, max }, own)) in sorted.iter().enumerate() {
        let near = sorted[rank + 1..].iter().take_while(|other| other.0.min.x <= max.x);
        for &(_, other) in near.filter(|other| other.0.min.y <= max.y && min.y <= other.0.max.y) {
            let touches =
                (0..2).any(|end| is_within(own, other[end]) || is_within(other, own[end]));
            let crosses = parts(own, other) && parts(other, own);
            assert!(own != other && !touches && !crosses, "{own:?} meets {other:?}");
        }
    }
}

/// The sides, in any order, meet only end to end, and turn left at the leftmost corner.
fn assert_simple(sides: &[[Point; 2]]) {
    assert_apart(sides);
    let mut sorted = sides.to_vec();
    sorted.sort_by(|a, b| a[0].compare_xy(b[0]));
    assert!(sorted.windows(2).all(|two| two[0][0] != two[1][0]), "{sides:?} touch");
    let [corner, after] = sorted[0];
    let before = sides.iter().find(|side| side[1] == corner).unwrap()[0];
    assert!(orient(before, corner, after).is_positive(), "a ring is inside out at {corner:?}");
}

/// It is simple and counter-clockwise.
pub(crate) fn assert_ring(ring: &[Point]) {
    assert_simple(&Vec::from_iter(sides(ring)));
}

/// The rings are a valid coverage of exactly this box.
pub fn assert_tiles(rings: &[Vec<Point>], Rect { min, max }: Rect) {
    let outline = outline(rings);
    assert_simple(&outline);
    for [from, to] in outline {
        let is_upright = from.x == to.x && [min.x, max.x].contains(&to.x);
        assert!(
            is_upright || from.y == to.y && [min.y, max.y].contains(&to.y),
            "a gap at {from:?}"
        );
    }
}

/// A box that is somewhat larger than that of the points, or cuts through them.
pub(crate) fn window(points: &[Xy], choice: u64) -> Option<Window> {
    let bounds = Rect::around(to_points(points))?;
    let (center, [width, height]) = (bounds.center(), bounds.half_size());
    let reach = [1.3, 1.0, 0.4][(choice >> 8) as usize % 3] * width.max(height);
    let corner = |by: f64| Point::new(center.x + by, center.y + by);
    Window::rect(Rect { min: corner(-reach), max: corner(reach) }).ok()
}

/// The cells tile the window, and mending has moved no more ground than a few roundings would.
fn straight(diagram: &impl StraightDiagram, window: &Window) {
    let (faces, rings): (Vec<_>, Vec<_>) =
        diagram.cells(window).map(|(face, cell)| (face, cell.into_corners())).unzip();
    assert!(faces.is_sorted_by(|a, b| a < b));
    assert_tiles(&rings, window.bounds());

    let size =
        magnitude(&[window.bounds().min.into(), window.bounds().max.into()]).max(f64::MIN_POSITIVE);
    let scaled = |ring: &[Point]| -> Vec<Point> {
        ring.iter()
            .map(|at| Point::new(at.x / size - ring[0].x / size, at.y / size - ring[0].y / size))
            .collect()
    };
    let area = |ring: &[Point]| {
        sides(&scaled(ring)).map(|[a, b]| a.x * b.y - a.y * b.x).sum::<f64>() / 2.0
    };
    let length = |ring: &[Point]| sides(&scaled(ring)).map(|[a, b]| a.distance(b)).sum::<f64>();
    for face in diagram.dcel().faces() {
        let mended = faces.binary_search(&face).map_or(&[][..], |found| &rings[found]);
        let plain = diagram.clip_face(face, window).map_or_else(Vec::new, dcel::Cell::into_corners);
        let allowed = 16.0 * f64::EPSILON * (length(mended) + length(&plain) + 64.0 * f64::EPSILON);
        assert!((area(mended) - area(&plain)).abs() <= allowed, "{plain:?} became {mended:?}");
    }
}

/// The nearest, the farthest or an order-k diagram.
pub fn point_cells(points: &[Xy], choice: u64) {
    let (Some(window), nearest) = (window(points, choice), voronoi(points).unwrap()) else {
        return;
    };
    match choice as usize % 4 {
        0 => straight(&voronoi_convex::farthest(points).unwrap(), &window),
        1 => straight(&nearest, &window),
        order => order_k(&nearest, order, &options(choice))
            .iter()
            .for_each(|diagram| straight(diagram, &window)),
    }
}

/// The cells of the sides of the hull.
pub fn side_cells(points: &[Xy], choice: u64) {
    let ring = convex_ring(points);
    let Some(axis) = ConvexPolygon::new(&ring).unwrap().medial_axis(&options(choice)) else {
        return;
    };
    let rings: Vec<_> = axis.cells(&axis.window()).map(|(_, cell)| cell.into_corners()).collect();
    let outline = outline(&rings);
    // A polygon that is no thicker than rounding may fall into pieces, or vanish.
    if axis.inscribed_circle().circle.radius > 1e-6 * magnitude(&ring) {
        assert_simple(&outline);
    }
}

/// The flattened faces of the farthest diagram of segments.
pub fn segment_cells(segments: &[Ends], choice: u64) {
    let metric = [Metric::L2, Metric::L2, Metric::L1, Metric::LINF][choice as usize % 4];
    let diagram =
        segment_hull::farthest_with(segments, &Options::default().with_metric(metric)).unwrap();
    let Some(window) = window(segments.as_flattened(), choice) else { return };
    let tolerance = window.bounds().half_size()[0] * [1e-4, 0.1][(choice >> 4) as usize % 2];
    let drawing = diagram.drawing(&window, tolerance);
    let rings: Vec<_> = diagram.dcel().faces().flat_map(|face| drawing.face(face)).collect();
    assert_tiles(&rings, window.bounds());
}
