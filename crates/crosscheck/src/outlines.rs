//! The nearest diagram of segments, and what is built on it.

use dcel::Diagram;
use lec::{
    InscribedCircle, Polygon, Region, Shapes, largest_empty_circles_among,
    largest_empty_circles_inside,
};
use oracle::Xy;
use oracle::outlines::{clearance, distance, sides};
use oracle::segments::Ends;
use predicates::{AsPoint, Circle};
use voronoi_convex::ConvexPolygon;
use voronoi_segments::{Locator, NearestDiagram};

use crate::coverage::{assert_tiles, window};
use crate::within::winding;
use crate::{convex_ring, magnitude, options, to_points};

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
    assert_eq!((bits(own.circle), own.centers), (bits(other.circle), other.centers));
    assert_eq!(own.sites, other.sites);
}

/// Any rings are refused, or have the same largest circle as an inscribed one, as an empty one among their sides,
/// and as an empty one that stays inside. Their centre line is drawn without a fault.
pub fn polygon(rings: &[Vec<Xy>], choice: u64) {
    let region = Region::with_holes(&rings[0], rings[1..].iter().map(Vec::as_slice));
    let Ok(polygon) = Polygon::new([rings.iter().map(Vec::as_slice)]) else {
        return assert!(region.is_err());
    };
    let (options, inscribed) = (options(choice), lec::inscribed_circle(&polygon).circle);
    let lines = polygon.medial_axis(&options).centerline(None, inscribed.radius / 100.0);
    assert!(lines.iter().flatten().all(|corner| corner.is_finite()));
    // A radius that underflows looks like none.
    let Some(region) = region.ok().filter(|_| inscribed.radius > 0.0) else { return };
    let (mut fence, mut post) = (Shapes::default(), Shapes::default());
    polygon.sides().for_each(|(number, side)| fence.add_segment(number, side));
    post.add_point(0, rings[0][0]);
    let among =
        largest_empty_circles_among(&fence, Some(&region), 1 + choice as usize % 3, &options);
    let inside = largest_empty_circles_inside(&post, Some(&region), 1, &options);
    assert_eq!([among, inside].map(|found| bits(found.unwrap()[0].circle)), [bits(inscribed); 2]);
}

/// For moderate coordinates: each vertex is as far from the nearest segment, and from its own, as its radius says.
pub fn clearances(segments: &[Ends], choice: u64) {
    let diagram = Shapes::of_segments(segments).diagram(&options(choice)).unwrap();
    let size = magnitude(segments.as_flattened());
    for vertex in diagram.dcel().vertices() {
        let disk = diagram.disk(vertex).unwrap();
        let (center, radius) = (Xy::from(disk.round().center), disk.round().radius);
        let own = disk.sites().into_iter().map(|site| distance(center, segments[site]));
        for found in own.chain([clearance(center, segments)]) {
            assert!(
                (found - radius).abs() <= 4e-15 * (size + radius),
                "{center:?} is not {radius} away"
            );
        }
    }
}

/// For moderate coordinates: the centre line is inside, equally near two places of the border, and goes round each hole.
pub fn centerline(rings: &[Vec<Xy>], choice: u64) {
    let Ok(polygon) = Polygon::new([rings.iter().map(Vec::as_slice)]) else { return };
    let (axis, radius) =
        (polygon.medial_axis(&options(choice)), lec::inscribed_circle(&polygon).circle.radius);
    let prune = [None, None, Some(0.0), Some(radius), Some(1e9)][(choice >> 8) as usize % 5];
    let (tolerance, border) =
        (radius / 1000.0, Vec::from_iter(rings.iter().flat_map(|it| sides(it))));
    let (lines, slack) = (axis.centerline(prune, tolerance), 1e-14 * magnitude(&rings[0]));
    assert_eq!(lines.is_empty(), radius == 0.0);
    let corners = Vec::from_iter(rings.iter().map(|ring| to_points(ring)));
    let all = Vec::from_iter(lines.iter().flat_map(|line| line.windows(2)));
    for middle in all.iter().step_by(1 + all.len() / 200).map(|ends| ends[0].midpoint(ends[1])) {
        let depth = clearance(middle.into(), &border);
        assert!(depth <= radius + slack, "{middle:?} is deeper than the inscribed circle");
        let is_inside = corners.iter().map(|it| winding([it], middle).abs()).sum::<i32>() == 1;
        assert!(is_inside || depth <= tolerance + slack, "{middle:?} is outside");
        let is_near =
            |side: &&Ends| distance(middle.into(), **side) <= depth + 2.0 * tolerance + slack;
        assert!(border.iter().filter(is_near).nth(1).is_some(), "{middle:?} is not medial");
    }
    // Where rings touch, the lines may part or a cycle may open.
    let touches =
        |side: &Ends| border.iter().filter(|it| distance(side[0], **it) <= slack).count() > 2;
    if !lines.is_empty() && !border.iter().any(touches) {
        let mut nodes = Vec::from_iter(lines.iter().flat_map(|it| [it[0], it[it.len() - 1]]));
        nodes.sort_by(|a, b| a.compare_xy(*b));
        nodes.dedup();
        // Junctions that round to one place can join two branches, which then makes another cycle.
        assert!(lines.len() + 1 >= nodes.len() + rings.len() - 1, "a cycle is cut");
    }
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
