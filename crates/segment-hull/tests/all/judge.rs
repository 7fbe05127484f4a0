//! Holds a diagram against distances by brute force.

use dcel::{Rect, Window};
use oracle::Xy;
use oracle::segments::{Ends, distance, exact_distance};
use segment_hull::{Curve, Diagram, Point, Segment, SegmentDiagram};

/// Everything about a diagram that does not depend on how it was built.
pub(crate) fn summary(diagram: &SegmentDiagram) -> String {
    let dcel = diagram.dcel();
    let edge = |edge| {
        let ends = dcel.ends(edge).map(|end| end.and_then(|vertex| diagram.circle(vertex)));
        (dcel.sides(edge), ends, diagram.curve(edge))
    };
    format!("{:?} {:?}", diagram.disk(), dcel.canonical_edges().map(edge).collect::<Vec<_>>())
}

/// A valid subdivision whose faces are all unbounded is a tree.
pub(crate) fn is_tree(diagram: &SegmentDiagram) {
    let dcel = diagram.dcel();
    assert_eq!(dcel.validate(), Ok(()));
    assert!(dcel.unbounded_faces().count() == dcel.face_count());
}

/// The locator gives a segment that is exactly the farthest.
pub(crate) fn locates(
    diagram: &SegmentDiagram,
    segments: &[Ends],
    queries: impl Iterator<Item = Xy>,
) {
    let (locator, p) = (diagram.locator(), diagram.metric().p());
    for query in queries.filter(|query| query.iter().all(|value| value.is_finite())) {
        let distances: Vec<_> =
            segments.iter().map(|&ends| exact_distance(query, ends, p)).collect();
        let site = locator.site(query).unwrap();
        assert!(Some(&distances[site]) == distances.iter().max(), "{site} from {query:?} in {p}");
        let owner = Diagram::locator(diagram).site(query).unwrap();
        assert!(distances[owner] == distances[site], "{owner} has no face at {query:?} in {p}");
    }
}

/// For input within 5 of the origin: the vertices, the disk, the edges and the faces are right.
pub(crate) fn matches_distances(diagram: &SegmentDiagram, segments: &[Ends]) {
    matches_with_overlap(diagram, segments, 1e-9);
    for ends in diagram.dcel().edges().map(|edge| diagram.dcel().ends(edge)) {
        let [from, until] = ends.map(|end| end.and_then(|vertex| diagram.position(vertex)));
        assert!(from.is_none() || from != until, "an edge has no length");
    }
}

/// Beside a tie, an edge may be shorter than the spacing of doubles, and polygons may overlap by an area.
pub(crate) fn matches_with_overlap(diagram: &SegmentDiagram, segments: &[Ends], overlap: f64) {
    let (dcel, p) = (diagram.dcel(), diagram.metric().p());
    let precision = if diagram.metric().is_exact() { 1e-11 } else { 2e-8 };
    let to = |point: Point, site: usize| distance(point.into(), segments[site], p);
    let farthest =
        |point: Point| (0..segments.len()).map(|site| to(point, site)).fold(0.0, f64::max);
    let close = |a: f64, b: f64| (a - b).abs() <= precision * (1.0 + b);

    let disk = diagram.disk();
    for center in disk.centers.into_iter().flatten().chain([disk.circle.center]) {
        assert!(close(farthest(center), disk.circle.radius), "{disk:?}");
        assert!(
            disk.sites.iter().all(|&site| close(to(center, site), disk.circle.radius)),
            "{disk:?}"
        );
    }
    for vertex in dcel.vertices() {
        let circle = diagram.circle(vertex).unwrap();
        assert!(close(farthest(circle.center), circle.radius), "{circle:?}");
        assert!(circle.radius >= disk.circle.radius);
        assert!(
            dcel.faces_around(vertex)
                .all(|face| close(to(circle.center, diagram.owner(face)), circle.radius))
        );
    }
    for edge in dcel.edges() {
        let [from, until] =
            dcel.ends(edge).map(|end| end.and_then(|vertex| diagram.position(vertex)));
        if let Some(Curve::Straight { point, direction: [x, y] }) = diagram.curve(edge) {
            let [a, b] = [(from, -1.0), (until, 1.0)]
                .map(|(end, way)| end.unwrap_or(Point::new(point.x + way * x, point.y + way * y)));
            assert!(
                (b.x - a.x) * x + (b.y - a.y) * y > 0.999 * a.distance(b) - 1e-6,
                "an edge heads the wrong way"
            );
            let middle = a.midpoint(b);
            assert!(
                dcel.sides(edge)
                    .unwrap()
                    .iter()
                    .all(|&face| close(to(middle, diagram.owner(face)), farthest(middle)))
            );
        }
    }

    let window =
        Window::rect(Rect { min: Point::new(-9.0, -8.0), max: Point::new(10.0, 8.0) }).unwrap();
    let (drawing, mut area) = (diagram.drawing(&window, 1e-2), 0.0);
    let locator = Diagram::locator(diagram);
    for face in dcel.faces() {
        for ring in drawing.face(face) {
            if let Some(point) = well_inside(&ring) {
                let found = locator.face(point).unwrap();
                let [own, other] = [face, found].map(|face| to(point, diagram.owner(face)));
                // Other metrics compare rounded distances, which cannot part owners that agree to rounding.
                let is_rounded = ![1.0, 2.0, f64::INFINITY].contains(&p);
                let is_other = diagram.owner(found) != diagram.owner(face);
                let is_blurred = is_rounded && is_other && (own - other).abs() <= 1e-14 * own;
                assert!(found == face || is_blurred, "{found:?} for {face:?} at {point:?}");
            }
            let sides = ring.iter().zip(ring.iter().cycle().skip(1));
            let part = sides.clone().map(|(a, b)| a.x * b.y - a.y * b.x).sum::<f64>() / 2.0;
            area += part.abs();
            for point in sides.map(|(a, b)| a.midpoint(*b)).step_by(1 + ring.len() / 12) {
                let reach = farthest(point);
                assert!(
                    reach - to(point, diagram.owner(face)) < 3e-2,
                    "{point:?} is not in {face:?}"
                );
                assert!(reach >= disk.circle.radius - precision, "a smaller disk is at {point:?}");
            }
        }
    }
    assert!((area - 19.0 * 16.0).abs() < overlap, "the faces cover {area}");
}

/// A point of a ring that is farther from its border than the drawing is from the truth.
fn well_inside(ring: &[Point]) -> Option<Point> {
    let sides = || ring.iter().zip(ring.iter().cycle().skip(1));
    let inward = |(a, b): (&Point, &Point)| {
        let (middle, step) = (a.midpoint(*b), 0.2 / a.distance(*b));
        Point::new(middle.x - step * (b.y - a.y), middle.y + step * (b.x - a.x))
    };
    let is_clear = |point: &Point| {
        sides().all(|(&a, &b)| Segment::new(a, b).nearest(*point).distance(*point) > 0.1)
    };
    let is_inside = |point: &Point| {
        let spans = sides().filter(|(a, b)| (a.y > point.y) != (b.y > point.y));
        let beyond =
            spans.filter(|(a, b)| a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) > point.x);
        beyond.count() % 2 == 1
    };
    sides().map(inward).filter(is_clear).find(is_inside)
}
