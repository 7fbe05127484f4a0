//! Hulls and diagrams of points. The methods in constant space share no code with those that store.

use std::collections::{BTreeSet, HashMap};

use dcel::{Diagram, PointDiagram, Proximity};
use fvd_constspace::{Edge, HalfEdge, LEAST_BUFFER, PointSet, Vertex};
use oracle::{Summary, Xy};
use predicates::{AsPoint, compare_distance};
use voronoi_convex::ConvexPolygon;
use voronoi_general::{DynamicVoronoi, divide_and_conquer, incremental, voronoi};

use crate::{convex_ring, options};

/// The sorted hull, the merge of two, and both hulls in constant space.
pub fn hull(points: &[Xy], choice: u64) {
    let (hull, set) = (voronoi_convex::hull(points).unwrap(), PointSet::new(points).unwrap());
    assert!(set.hull().eq(hull.sites()));
    assert!(set.hull_with(&mut [0; LEAST_BUFFER]).eq(hull.sites()));
    let (first, second) = points.split_at(choice as usize % points.len());
    if let Ok(head) = voronoi_convex::hull(first) {
        assert_eq!(head.merge(&voronoi_convex::hull(second).unwrap().offset(first.len())), hull);
    }
}

/// Insertion, divide and conquer, the walk in constant space, and a query.
pub fn nearest(points: &[Xy], choice: u64) {
    let inserted = incremental(points, &options(choice)).unwrap();
    let (summary, walked) = (certified(&inserted), PointSet::new(points).unwrap().nearest());
    assert_eq!(summary, Summary::of(&divide_and_conquer(points).unwrap()));
    assert_eq!(summary, Summary::of(&voronoi(points).unwrap()));
    assert_eq!(summary, streamed(walked, walked.edges().collect(), walked.vertices().collect()));
    locates(&inserted, choice);
}

/// Chew's method, the walk in constant space with and without a buffer, and a query.
pub fn farthest(points: &[Xy], choice: u64) {
    let stored = voronoi_convex::farthest_with(points, &options(choice)).unwrap();
    let (summary, set) = (certified(&stored), PointSet::new(points).unwrap());
    let (walked, buffer) = (set.farthest(), &mut [0; LEAST_BUFFER]);
    assert_eq!(summary, streamed(walked, walked.edges().collect(), walked.vertices().collect()));
    let edges = set.farthest_edges_with(buffer).collect();
    assert_eq!(summary, streamed(walked, edges, set.farthest_vertices_with(buffer).collect()));
    locates(&stored, choice);
}

/// Chew's nearest diagram of the border of the hull, from any corner and either way round.
pub fn convex(points: &[Xy], choice: u64) {
    let mut ring = convex_ring(points);
    let start = (choice / 4) as usize % ring.len();
    ring.rotate_left(start);
    if choice & 2 == 0 {
        ring.reverse();
    }
    let chew = ConvexPolygon::new(&ring).unwrap().nearest(&options(choice));
    assert_eq!(certified(&chew), Summary::of(&divide_and_conquer(&ring).unwrap()));
}

/// Insertions and deletions in any order, each followed by a comparison with a fresh build.
pub fn changes(points: &[Xy], choice: u64) {
    let mut added = (choice >> 56) as usize % (points.len() + 1);
    let mut changing = DynamicVoronoi::new(&points[..added], &options(choice)).unwrap();
    let mut present: Vec<usize> = (0..added).collect();
    for step in (0..12).map(|step| (choice >> (4 * step)) as usize % 16) {
        if added < points.len() && (step % 2 == 0 || present.is_empty()) {
            assert_eq!(changing.insert(points[added]), Ok(added));
            present.push(added);
            added += 1;
        } else if !present.is_empty() {
            assert_eq!(changing.remove(present.remove(step / 2 % present.len())), Ok(()));
        }
        let left: Vec<Xy> = present.iter().map(|&site| points[site]).collect();
        let (Some(changed), Ok(fresh)) = (changing.diagram(), voronoi(&left)) else {
            assert!(present.is_empty() && changing.diagram().is_none());
            continue;
        };
        // A valid diagram is the only one of its sites.
        assert_eq!(changed.validate(), Ok(()));
        let sites = fresh.dcel().faces().map(|face| present[fresh.site(face)]);
        assert!(changed.dcel().faces().map(|face| changed.site(face)).eq(sites));
        assert_eq!(changed.dcel().edge_count(), fresh.dcel().edge_count());
        let query = points[step % points.len()].to_point().midpoint(left[0].to_point());
        let nearest = fresh.locator().site(query).map(|site| present[site]);
        assert_eq!([changing.locator().site(query), changed.locator().site(query)], [nearest; 2]);
    }
}

fn certified(diagram: &PointDiagram<'_, Xy>) -> Summary {
    assert_eq!(diagram.validate(), Ok(()));
    Summary::of(diagram)
}

/// Asks at a vertex and halfway between two sites, where there are ties.
fn locates(diagram: &PointDiagram<'_, Xy>, choice: u64) {
    let (count, locator) = (diagram.points().len(), diagram.locator());
    let at = |site: usize| diagram.points()[site % count].to_point();
    let vertex = diagram.dcel().vertices().last().and_then(|vertex| diagram.position(vertex));
    let between = at(choice as usize).midpoint(at((choice >> 32) as usize));
    for query in vertex.into_iter().filter(|vertex| vertex.is_finite()).chain([between]) {
        let best = (0..count).min_by(|&a, &b| match diagram.proximity() {
            Proximity::Nearest => compare_distance(query, at(a), at(b)),
            Proximity::Farthest => compare_distance(query, at(b), at(a)),
        });
        assert_eq!(locator.site(query), best);
    }
}

fn streamed(
    diagram: fvd_constspace::Diagram<'_, Xy>,
    edges: Vec<Edge>,
    vertices: Vec<Vertex>,
) -> Summary {
    let name = |&vertex: &Vertex| {
        let sites: BTreeSet<usize> = diagram.around(vertex).map(HalfEdge::left).collect();
        (vertex, Vec::from_iter(sites))
    };
    let names: HashMap<_, _> = vertices.iter().map(name).collect();
    let edge = |edge: &Edge| {
        let ends = [edge.from, edge.to].map(|end| end.map(|vertex| names[&vertex].clone()));
        ([vec![edge.half.left()], vec![edge.half.right()]], ends)
    };
    let summary = Summary {
        faces: diagram.faces().map(|site| vec![site]).collect(),
        edges: edges.iter().map(edge).collect(),
        vertices: vertices.iter().map(|v| (names[v].clone(), v.position().into())).collect(),
    };
    assert_eq!([summary.vertices.len(), summary.edges.len()], [vertices.len(), edges.len()]);
    summary
}
