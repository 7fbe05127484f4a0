//! Checks that take about linear time, for inputs of thousands of sites.

use dcel::{Diagram, PointDiagram, StraightDiagram};
use fvd_constspace::{LEAST_BUFFER, PointSet};
use lec::{Gaps, largest_empty_circles};
use oracle::Xy;
use predicates::{AsPoint, Circle, Line, Point, Segment, Sign};
use voronoi_convex::{ConvexPolygon, enclosing_circle_from, enclosing_circle_with, farthest_with};
use voronoi_general::{DynamicVoronoi, divide_and_conquer, voronoi, voronoi_with};

use crate::{convex_ring, magnitude, options, to_points};

/// What takes a pass over the sites is checked at about this many places.
const SAMPLES: usize = 12;

/// The pairs of neighbours, in order.
pub fn sorted_edges(diagram: &PointDiagram<'_, impl AsPoint>) -> Vec<[usize; 2]> {
    let mut edges: Vec<_> = diagram.delaunay_edges().collect();
    edges.sort_unstable();
    edges
}

/// The nearest diagram is valid, is that of divide and conquer, and finds its own sites.
pub fn nearest(points: &[Xy], choice: u64) {
    let (diagram, divided) =
        (voronoi_with(points, &options(choice)).unwrap(), divide_and_conquer(points).unwrap());
    assert_eq!(diagram.validate(), Ok(()));
    assert!(sorted_edges(&diagram) == sorted_edges(&divided));
    assert_eq!(diagram.dcel().face_count() + diagram.duplicates().len(), points.len());
    let (locator, positions) = (voronoi_general::locator(&diagram), diagram.positions());
    for face in diagram.dcel().faces().step_by(1 + points.len() / 200) {
        assert_eq!(locator.site(diagram.site_point(face)), Some(diagram.site(face)));
        assert!(diagram.dcel().corners(face).all(|v| positions.get(v) == diagram.position(v)));
    }
}

/// The hull, the farthest diagram and the enclosing circle, stored and with a lent buffer.
pub fn farthest(points: &[Xy], choice: u64) {
    let (diagram, set) =
        (farthest_with(points, &options(choice)).unwrap(), PointSet::new(points).unwrap());
    assert_eq!(diagram.validate(), Ok(()));
    let hull = voronoi_convex::hull(points).unwrap();
    assert_eq!(hull.sites().count(), diagram.dcel().face_count());

    // What a buffer holds when it is lent must not matter, be it rubbish or the last job's.
    let buffer =
        &mut vec![choice as usize; LEAST_BUFFER.max((1 + choice as usize % 8) * 2 * points.len())];
    assert!(set.hull_with(buffer).eq(hull.sites()));
    let sites = |edge: fvd_constspace::Edge| [edge.half.left(), edge.half.right()];
    let mut edges: Vec<_> = set.farthest_edges_with(buffer).map(sites).collect();
    edges.sort_unstable();
    assert!(edges == sorted_edges(&diagram));

    let (found, other) =
        (enclosing_circle_with(points, &options(choice)).unwrap(), set.enclosing_circle());
    assert_eq!((other.circle, &other.sites().collect()), (found.circle, &found.sites));
    assert_eq!(enclosing_circle_from(&diagram), Some(found));
}

/// A run of sites from one end goes and comes back, and the diagram is valid both times.
pub fn changes(points: &[Xy], choice: u64) {
    let mut changing = DynamicVoronoi::new(points, &options(choice)).unwrap();
    let count = (points.len() / 3).min(100);
    let site = |rank: usize| if choice & 2 == 0 { rank } else { points.len() - 1 - rank };
    let matches = |changing: &DynamicVoronoi, left: Vec<Xy>| {
        let (changed, fresh) = (changing.diagram().unwrap(), voronoi(&left).unwrap());
        assert_eq!(changed.validate(), Ok(()));
        let sizes = |dcel: &dcel::Dcel| (dcel.face_count(), dcel.edge_count());
        assert_eq!(sizes(changed.dcel()), sizes(fresh.dcel()));
    };
    (0..count).for_each(|rank| changing.remove(site(rank)).unwrap());
    matches(&changing, (count..points.len()).map(|rank| points[site(rank)]).collect());
    (0..count).for_each(|rank| _ = changing.insert(points[site(rank)]).unwrap());
    matches(&changing, points.to_vec());
}

/// Every edge of an order from 2 to 5 swaps one site, and some vertices are held against all the sites.
pub fn order_k(points: &[Xy], choice: u64) {
    let (nearest, order) = (voronoi(points).unwrap(), 2 + (choice / 2) as usize % 4);
    let Ok(diagram) = voronoi_general::order_k(&nearest, order, &options(choice)) else {
        return assert!(nearest.dcel().face_count() <= order);
    };
    let (dcel, at) = (diagram.dcel(), to_points(points));
    assert_eq!(dcel.validate(), Ok(()));
    let mut members: Vec<Vec<usize>> =
        dcel.faces().map(|face| diagram.sites(face).collect()).collect();
    let only_in = |[a, b]: [dcel::FaceId; 2]| {
        let own = members[a.index()].iter().filter(|site| !members[b.index()].contains(site));
        let [only] = own.copied().collect::<Vec<_>>()[..] else { panic!("{a:?} and {b:?}") };
        only
    };
    for edge in dcel.edges() {
        let [left, right] = dcel.sides(edge).unwrap();
        let bisector = Line::bisector(at[only_in([left, right])], at[only_in([right, left])]);
        // Its ends are on that bisector, and in the order that puts each site's face on its own side.
        let ends = dcel.ends(edge).map(|end| diagram.crossing(end?));
        assert!(ends.iter().flatten().all(|end| end.side_of(&bisector).is_zero()));
        if let [Some(from), Some(to)] = ends {
            let [x, y] = [[1.0, 0.0], [0.0, 1.0]]
                .map(|[x, y]| bisector.along(&Line::through(Default::default(), Point::new(x, y))));
            assert_eq!(Sign::from(to.compare_xy(&from)), if x.is_zero() { y } else { x });
        }
    }
    for vertex in dcel.vertices().step_by(1 + dcel.vertex_count() / SAMPLES) {
        let (center, face) =
            (diagram.crossing(vertex).unwrap(), dcel.faces_around(vertex).next().unwrap());
        let is_nearer = |a: usize, b: usize| {
            a != b && center.side_of(&Line::bisector(at[a], at[b])).is_positive()
        };
        let own = &members[face.index()];
        let last = own.iter().copied().reduce(|a, b| if is_nearer(a, b) { b } else { a }).unwrap();
        let mut sites = nearest.dcel().faces().map(|face| nearest.site(face));
        assert!(sites.all(|site| own.contains(&site) || !is_nearer(site, last)));
    }
    members.sort_unstable();
    assert!(members.iter().all(|own| own.len() == order) && members.is_sorted_by(|a, b| a < b));
}

/// Pruning changes no empty circle, a longer list starts with a shorter one, and the circles are empty.
pub fn empty(points: &[Xy], choice: u64) {
    let diagram = voronoi(points).unwrap();
    let gaps = Gaps::new(&diagram).unwrap();
    let (all, count) = (gaps.local_maxima(&gaps.hull(), usize::MAX), 1 + choice as usize % SAMPLES);
    let found = largest_empty_circles(points, None, count, &options(choice)).unwrap();
    assert_eq!(found, all[..count.min(all.len())]);
    for lec::EmptyCircle { circle, .. } in found {
        let least = to_points(points)
            .iter()
            .map(|&point| circle.center.distance(point))
            .fold(f64::MAX, f64::min);
        assert!((least - circle.radius).abs() <= rounding(circle), "{least} in {circle:?}");
    }
}

/// The minimum zone just holds the points, and up to a size is that of the whole overlay.
pub fn zone(points: &[Xy], _: u64) {
    let zone = roundness::minimum_zone(points).unwrap();
    if let roundness::Shape::Annulus { center, inner_radius, outer_radius } = zone.shape {
        let radii: Vec<f64> =
            to_points(points).iter().map(|&point| center.distance(point)).collect();
        let slack = rounding(Circle { center, radius: outer_radius });
        assert!((radii.iter().copied().fold(f64::MAX, f64::min) - inner_radius).abs() <= slack);
        assert!((radii.iter().copied().fold(0.0, f64::max) - outer_radius).abs() <= slack);
    }
    if points.len() <= 2000 {
        assert_eq!(roundness::minimum_zone_by_overlay(points), Ok(zone));
    }
}

/// The medial axis of the hull is a tree, and each vertex is as far from its sides as it says.
pub fn medial_axis(points: &[Xy], choice: u64) {
    let ring = convex_ring(points);
    let Some(axis) = ConvexPolygon::new(&ring).unwrap().medial_axis(&options(choice)) else {
        return;
    };
    let (dcel, corners) = (axis.dcel(), to_points(&ring));
    assert_eq!(dcel.validate(), Ok(()));
    assert_eq!(dcel.unbounded_faces().count(), ring.len());
    let (stride, grain) =
        (1 + dcel.vertex_count() / SAMPLES, 8.0 * f64::EPSILON * magnitude(&ring));
    for (rank, vertex) in dcel.vertices().enumerate() {
        let circle =
            Circle { center: axis.position(vertex).unwrap(), radius: axis.clearance(vertex) };
        let gap = |side: usize| {
            let (from, to) = (corners[side], corners[(side + 1) % corners.len()]);
            circle.center.distance(Segment::new(from, to).nearest(circle.center)) - circle.radius
        };
        let slack = rounding(circle) + grain;
        assert!(
            dcel.faces_around(vertex).all(|face| gap(face.index()).abs() <= slack),
            "{circle:?}"
        );
        assert!(
            rank % stride != 0 || (0..ring.len()).all(|side| gap(side) >= -slack),
            "{circle:?}"
        );
    }
}

/// More than rounding a circle, and measuring to it in floats, can cost.
fn rounding(Circle { center, radius }: Circle) -> f64 {
    8.0 * f64::EPSILON * (center.x.abs() + center.y.abs() + radius)
}
