//! Hulls, diagrams and disks of segments.

use dcel::Diagram;
use oracle::segments::{Ends, exact_distance, normalized_distance};
use predicates::Circle;
use predicates::real::normalizer;
use segment_hull::{
    Construction, LP_TOLERANCE, Method, Metric, Options, SegmentDiagram, farthest_with, hull_with,
};

use crate::magnitude;

/// Every construction of the hull, which L2 shares with Lp, and in each metric the merge of two parts.
pub fn hulls(segments: &[Ends], choice: u64) {
    let round = segment_hull::hull(segments).unwrap();
    for &construction in Construction::ALL {
        let options = Options::default().with_construction(construction);
        assert_eq!(hull_with(segments, &options).unwrap(), round, "{construction:?}");
    }
    let (first, second) = segments.split_at(choice as usize % segments.len());
    for metric in [Metric::L2, Metric::LINF, Metric::L1].into_iter().filter(|_| !first.is_empty()) {
        let of = |part| hull_with(part, &Options::default().with_metric(metric)).unwrap();
        assert_eq!(of(first).merge(&of(second)), Ok(of(segments)), "{metric}");
    }
}

/// The collapse against randomized insertion, and against distances.
pub fn euclidean(segments: &[Ends], choice: u64) {
    let [collapsed, inserted] = [Method::Collapse, Method::Randomized].map(|method| {
        farthest_with(segments, &Options::default().with_method(method).with_seed(choice)).unwrap()
    });
    let edges = |diagram: &SegmentDiagram| {
        let (dcel, circle) = (diagram.dcel(), |end: Option<_>| diagram.circle(end?));
        let edge = |edge| (dcel.sides(edge), dcel.ends(edge).map(circle), diagram.features(edge));
        dcel.canonical_edges().map(edge).collect::<Vec<_>>()
    };
    assert_eq!((edges(&collapsed), collapsed.disk()), (edges(&inserted), inserted.disk()));
    matches_distances(&collapsed, segments, 0.0);
    locates(&collapsed, segments, choice);
}

/// The diagram in L1 or L∞ against distances.
pub fn square(segments: &[Ends], metric: Metric, choice: u64) {
    let diagram = farthest_with(segments, &Options::default().with_metric(metric)).unwrap();
    matches_distances(&diagram, segments, 0.0);
    locates(&diagram, segments, choice);
}

/// The diagram in some other Lp is not refused, and matches distances.
pub fn lp(segments: &[Ends], choice: u64) {
    let (least, most) = segment_hull::LP_DIAGRAM_RANGE.into_inner();
    let p = [least, 1.5, 3.0, 8.0, 30.0, most][choice as usize % 6];
    let options = Options::default().with_metric(Metric::lp(p).unwrap());
    matches_distances(&farthest_with(segments, &options).unwrap(), segments, LP_TOLERANCE);
}

/// The diagram is a tree, and each circle touches its owners and reaches every segment. That holds
/// to rounding, and to `tolerance` as a share of the radius plus the size of the input.
fn matches_distances(diagram: &SegmentDiagram, segments: &[Ends], tolerance: f64) {
    let (dcel, disk, p) = (diagram.dcel(), diagram.disk(), diagram.metric().p());
    assert_eq!(dcel.validate(), Ok(()));
    assert_eq!(dcel.unbounded_faces().count(), dcel.face_count());
    let (ends, largest) = (segments.as_flattened(), magnitude(segments.as_flattened()));
    let check = |circle @ Circle { center, radius }: Circle, owners: &[usize]| {
        assert!(![center.x, center.y, radius].iter().any(|value| value.is_nan()), "{circle:?}");
        assert!(radius >= disk.circle.radius, "{circle:?} is below {disk:?}");
        if !(center.is_finite() && radius.is_finite()) {
            return;
        }
        let scale = normalizer(largest.max(radius));
        let spread = |axis: usize| {
            let values = || ends.iter().map(|end| end[axis] * scale);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        let slack = tolerance * (spread(0).max(spread(1)) + radius * scale)
            + 32.0 * f64::EPSILON * largest.max(radius).max(f64::MIN_POSITIVE) * scale;
        for (site, &segment) in segments.iter().enumerate() {
            let excess = normalized_distance(center.into(), segment, p, scale) - radius * scale;
            let is_right = excess <= slack && (excess >= -slack || !owners.contains(&site));
            assert!(is_right, "in L{p}, {site} is {:e} slacks beyond {circle:?}", excess / slack);
        }
    };
    for center in disk.centers.into_iter().flatten().chain([disk.circle.center]) {
        check(Circle { center, ..disk.circle }, &disk.sites);
    }
    for vertex in dcel.vertices() {
        let owners: Vec<usize> = dcel.faces_around(vertex).map(|f| diagram.owner(f)).collect();
        check(diagram.circle(vertex).unwrap(), &owners);
    }
}

/// Asks at a rounded vertex, where only the last bits say whose face it is, and compares in rationals.
fn locates(diagram: &SegmentDiagram, segments: &[Ends], choice: u64) {
    let vertex =
        diagram.dcel().vertices().nth(choice as usize % diagram.dcel().vertex_count().max(1));
    let query = vertex.and_then(|vertex| diagram.position(vertex)).filter(|at| at.is_finite());
    let query = query.map_or(segments[0][0], Into::into);
    let distances: Vec<_> =
        segments.iter().map(|&ends| exact_distance(query, ends, diagram.metric().p())).collect();
    let site = diagram.locator().site(query).unwrap();
    assert!(Some(&distances[site]) == distances.iter().max(), "{site} from {query:?}");
}
