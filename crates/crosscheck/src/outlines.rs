//! The nearest diagram of segments, and what is built on it.

use dcel::Diagram;
use lec::{
    InscribedCircle, Polygon, Region, Shapes, largest_empty_circles_among,
    largest_empty_circles_inside,
};
use oracle::Xy;
use oracle::segments::Ends;
use predicates::{AsPoint, Circle};
use voronoi_convex::ConvexPolygon;
use voronoi_segments::{Locator, NearestDiagram};

use crate::coverage::{assert_tiles, window};
use crate::{convex_ring, options};

/// Each vertex with the number of its faces, sorted.
fn vertices(diagram: &NearestDiagram) -> Vec<([u64; 3], usize)> {
    let dcel = diagram.dcel();
    let vertex = |vertex| Some((bits(diagram.circle(vertex)?), dcel.around(vertex).len()));
    let mut all = Vec::from_iter(dcel.vertices().filter_map(vertex));
    all.sort_unstable();
    all
}

fn bits(Circle { center, radius }: Circle) -> [u64; 3] {
    [center.x, center.y, radius].map(|value| (value + 0.0).to_bits())
}

/// The diagram is valid, the same from another order of the segments and of their insertion, and its cells tile.
pub fn nearest(segments: &[Ends], choice: u64) {
    let diagram = Shapes::of_segments(segments).diagram(&options(choice)).unwrap();
    assert_eq!(diagram.validate(), Ok(()));
    let backwards = Vec::from_iter(segments.iter().rev().map(|&[from, to]| [to, from]));
    let other = Shapes::of_segments(&backwards).diagram(&options(!choice)).unwrap();
    assert_eq!(vertices(&diagram), vertices(&other));
    if let Some(window) = window(segments.as_flattened(), choice) {
        let cells = Vec::from_iter(diagram.cells(&window).map(|(_, cell)| cell.into_corners()));
        assert_tiles(&cells, window.bounds());
    }
}

/// The general axis of a convex polygon is that of Chew's method, to the last bit.
pub fn convex_axis(points: &[Xy], choice: u64) {
    let ring = convex_ring(points);
    let general = Polygon::of_ring(&ring).unwrap().medial_axis(&options(choice));
    let Some(convex) = ConvexPolygon::new(&ring).unwrap().medial_axis(&options(choice)) else {
        return assert_eq!(InscribedCircle::of_axis(&general), None);
    };
    let circle = |vertex| {
        Some(Circle { center: convex.position(vertex)?, radius: convex.clearance(vertex) })
    };
    let mut expected = Vec::from_iter(convex.dcel().vertices().filter_map(circle).map(bits));
    let mut found =
        Vec::from_iter(general.vertices().filter_map(|it| general.diagram().circle(it)).map(bits));
    expected.sort_unstable();
    found.sort_unstable();
    assert_eq!(found, expected);
    let (own, other) = (InscribedCircle::of_axis(&general).unwrap(), convex.inscribed_circle());
    // Chew's method orders the ends of a slide after it has rounded them.
    if own.centers.is_some_and(|[first, last]| first.x == last.x) {
        return assert!(other.centers.is_some_and(|ends| ends.contains(&own.circle.center)));
    }
    assert_eq!((bits(own.circle), own.centers), (bits(other.circle), other.centers));
    let may_slide = general.edges().any(|edge| general.diagram().is_level(edge));
    assert!(own.sites == other.sites || (may_slide && own.centers.is_none()));
}

/// Any ring is refused, or has the same largest circle as an inscribed one, as an empty one among its sides,
/// and as an empty one that stays inside. Its centre line is drawn without a fault.
pub fn polygon(ring: &[Xy], choice: u64) {
    let Ok(polygon) = Polygon::of_ring(ring) else {
        return assert!(Region::polygon(ring).is_err());
    };
    let (options, inscribed) = (options(choice), lec::inscribed_circle(&polygon).circle);
    let lines = polygon.medial_axis(&options).centerline(None, inscribed.radius / 100.0);
    assert!(lines.iter().flatten().all(|corner| corner.is_finite()));
    // A radius that underflows looks like none.
    let Some(region) = Region::polygon(ring).ok().filter(|_| inscribed.radius > 0.0) else {
        return;
    };
    let (mut fence, mut post) = (Shapes::default(), Shapes::default());
    polygon.sides().for_each(|(number, side)| fence.add_segment(number, side));
    post.add_point(0, ring[0]);
    let among =
        largest_empty_circles_among(&fence, Some(&region), 1 + choice as usize % 3, &options);
    let inside = largest_empty_circles_inside(&post, Some(&region), 1, &options);
    assert_eq!([among, inside].map(|found| bits(found.unwrap()[0].circle)), [bits(inscribed); 2]);
}

/// No corner of the region is clearer than the largest empty circle, which is among the peaks.
pub fn obstacles(segments: &[Ends], region: &[Xy], choice: u64) {
    let (shapes, options) = (Shapes::of_segments(segments), options(choice));
    let Ok(polygon) = Region::polygon(region) else { return };
    let [best, peaks] = [1, 99].map(|count| {
        largest_empty_circles_among(&shapes, Some(&polygon), count, &options).unwrap()
    });
    assert_eq!(best[..], peaks[..1]);
    assert!(peaks.is_sorted_by(|a, b| a.circle.radius >= b.circle.radius));
    let diagram = shapes.diagram(&options).unwrap();
    let locator = Locator::new(&diagram);
    for corner in region {
        assert!(locator.disk(corner.to_point()).unwrap().round().radius <= best[0].circle.radius);
    }
}
