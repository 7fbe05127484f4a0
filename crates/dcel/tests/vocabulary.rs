//! Cells, edges and point location, through the trait alone, against brute force.

use std::collections::BTreeMap;

use dcel::{AsPoint, Dcel, Diagram, FaceId, Kind, Point, Proximity, Rect, Sites, VertexId, Window};
use geo::{Area, Intersects, Validation};
use oracle::exact::{Exact, HalfPlane};
use oracle::inputs::{config, grid_points, points};
use oracle::{Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_convex::{ConvexPolygon, farthest};
use voronoi_general::{Options, order_k, voronoi};

/// Every kind of diagram of some points.
fn diagrams(points: &[Xy], seed: u64) -> Vec<Box<dyn Diagram + '_>> {
    let (nearest, options) = (voronoi(points).unwrap(), Options::default().with_seed(seed));
    let mut all: Vec<Box<dyn Diagram>> = vec![Box::new(farthest(points).unwrap())];
    for order in 1..nearest.dcel().face_count() {
        all.push(Box::new(order_k(&nearest, order, &options).unwrap()));
    }
    all.push(Box::new(nearest));
    all
}

/// Where the sites `own` beat all the others.
fn half_planes(points: &[Xy], kind: Kind, own: &[usize]) -> Vec<HalfPlane> {
    let (exact, sites) = (Exact::all(points), brute::distinct(points));
    let others = sites.iter().filter(|site| !own.contains(site));
    let pairs = others.flat_map(|&other| own.iter().map(move |&own| [own, other]));
    let wins = |[own, other]: [usize; 2]| match kind {
        Kind::Farthest => HalfPlane::nearer(&exact[other], &exact[own]),
        _ => HalfPlane::nearer(&exact[own], &exact[other]),
    };
    pairs.map(wins).collect()
}

fn sites_of(diagram: &dyn Diagram, face: FaceId) -> Vec<usize> {
    diagram.sites(face).collect()
}

fn sorted(corners: impl IntoIterator<Item = impl Into<Xy>>) -> Vec<Xy> {
    let mut corners: Vec<Xy> = corners.into_iter().map(Into::into).collect();
    corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
    corners
}

fn square(low: f64, high: f64) -> Window {
    Window::rect(Rect { min: Point::new(low, low), max: Point::new(high, high) }).unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    /// Even sites and whole corners, so that borders often run along edges and through vertices.
    #[test]
    fn cells_and_edges_are_those_of_the_half_planes(sites in grid_points(1, 6), frame in grid_points(3, 5)) {
        let sites: Vec<Xy> = sites.iter().map(|site| site.map(|value| 2.0 * value)).collect();
        let ring: Vec<Xy> = brute::hull(&frame).into_iter().map(|corner| frame[corner]).collect();
        let (Ok(window), ring) = (Window::convex(&ring), Exact::all(&ring)) else { return Ok(()) };
        for diagram in diagrams(&sites, 0) {
            let (diagram, dcel) = (&*diagram, diagram.dcel());
            let mut truth = BTreeMap::new();
            for face in dcel.faces() {
                let mut planes = half_planes(&sites, diagram.kind(), &sites_of(diagram, face));
                planes.extend((0..ring.len()).map(|i| HalfPlane::left_of(&ring[i], &ring[(i + 1) % ring.len()])));
                let corners = sorted(brute::intersection(&planes).iter().map(Exact::round));
                truth.extend((!corners.is_empty()).then_some((face, corners)));
            }
            let cells = diagram.cells(&window).map(|(face, cell)| (face, sorted(cell.into_corners())));
            prop_assert_eq!(cells.collect::<Vec<_>>(), Vec::from_iter(truth.clone()));

            // An edge is inside just if the cells on its two sides have two corners in common.
            let shared = |edge| {
                let [left, right] = dcel.sides(edge)?.map(|face| truth.get(&face));
                let (left, right) = (left?, right?);
                let ends: Vec<Xy> = left.iter().copied().filter(|corner| right.contains(corner)).collect();
                (ends.len() == 2).then_some((edge, ends))
            };
            let edges = diagram.edges(&window).map(|(edge, line)| (edge, sorted(line.iter().copied())));
            prop_assert_eq!(edges.collect::<Vec<_>>(), Vec::from_iter(dcel.canonical_edges().filter_map(shared)));
        }
    }

    #[test]
    fn a_query_goes_to_the_lowest_face_that_holds_it(sites in prop_oneof![3 => grid_points(1, 8), 1 => points(1, 5)], seed in any::<u64>()) {
        for diagram in diagrams(&sites, seed) {
            let (diagram, locator) = (&*diagram, diagram.locator());
            let lists = diagram.dcel().faces().map(|face| sites_of(diagram, face));
            let faces: BTreeMap<_, _> = lists.map(|own| (own.clone(), half_planes(&sites, diagram.kind(), &own))).collect();
            let between = brute::pairs(&sites).map(|[a, b]| a.to_point().midpoint(b.to_point()));
            let vertices = diagram.dcel().vertices().filter_map(|vertex| diagram.position(vertex));
            for query in between.chain(vertices.filter(|at| at.is_finite())).chain([Point::default()]) {
                let exact = Exact::of(query.into());
                let holds = |planes: &[HalfPlane]| planes.iter().all(|plane| plane.side(&exact).is_ge());
                let (lowest, _) = faces.iter().find(|(_, planes)| holds(planes)).unwrap();
                prop_assert_eq!(&locator.sites(query).unwrap().collect::<Vec<_>>(), lowest);
                prop_assert_eq!(&sites_of(diagram, locator.face(query).unwrap()), lowest);
                prop_assert_eq!(locator.site(query), Some(lowest[0]));
            }
            prop_assert_eq!([[f64::NAN, 0.0], [0.0, f64::INFINITY]].map(|query| locator.face(query)), [None; 2]);
        }
    }
}

#[test]
fn a_query_takes_few_steps_whoever_built_the_diagram() {
    let count = 20_000;
    let (spread, ring) = (shapes::uniform(count), shapes::ellipse(count));
    let line: Vec<Xy> = (0..count).map(|i| [i as f64, 0.0]).collect();
    let fence = [line.clone(), vec![[0.0, 1e9]]].concat();
    let chew = |points| ConvexPolygon::new(points).unwrap().nearest(&Options::default());
    for diagram in [
        voronoi(&spread).unwrap(),
        farthest(&ring).unwrap(),
        chew(&ring),
        chew(&line),
        chew(&fence),
    ] {
        let (locator, points) = ((&diagram as &dyn Diagram).locator(), diagram.points());
        let queries = points.iter().step_by(200);
        let (found, spent) = calls(|| Vec::from_iter(queries.clone().map(|&at| locator.site(at))));
        assert!(spent < 200 * found.len() as u64, "{spent}");
        for (query, site) in queries.zip(found) {
            let compare = |a: &usize, b: &usize| {
                let [a, b] = [a, b].map(|&site| points[site].to_point());
                let order = predicates::compare_distance(query.to_point(), a, b);
                if diagram.proximity() == Proximity::Nearest { order } else { order.reverse() }
            };
            assert_eq!(site, (0..points.len()).min_by(compare));
        }
    }
}

/// A diagram that gives only the required methods: nine squares of side 4 from (2, 2) to (14, 14),
/// with one corner moved so that a face is not convex.
struct Foreign {
    dcel: Dcel,
    positions: Vec<Option<Point>>,
}

impl Foreign {
    fn new() -> Self {
        let sites: Vec<[i32; 2]> = (0..25).map(|i| [i % 5 * 4, i / 5 * 4]).collect();
        let grid = voronoi(&sites).unwrap();
        let moved = |at| if at == Point::new(6.0, 6.0) { Point::new(9.0, 9.0) } else { at };
        let vertices = (0..grid.dcel().vertex_capacity()).map(VertexId::from_index);
        let positions = vertices.map(|vertex| grid.position(vertex).map(moved)).collect();
        Self { dcel: grid.dcel().clone(), positions }
    }

    /// The bounded faces, in order.
    fn polygons(&self) -> impl Iterator<Item = (FaceId, geo::Polygon)> {
        self.dcel.faces().filter_map(|face| {
            let corners =
                self.dcel.boundary(face).map(|edge| self.position(self.dcel.origin(edge)));
            Some((face, geo::Polygon::new(corners.collect::<Option<_>>()?, Vec::new())))
        })
    }
}

impl Diagram for Foreign {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        Kind::Nearest
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::owned(vec![100 + face.index() as u32])
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.positions[vertex.index()]
    }
}

#[test]
fn the_default_cells_are_the_bounded_faces_cut_to_the_window() {
    let foreign = Foreign::new();
    let area = |cell| {
        let polygon = geo::Polygon::from(cell);
        assert!(polygon.is_valid());
        polygon.signed_area()
    };
    let areas = |window| Vec::from_iter(foreign.cells(&window).map(|(f, cell)| (f, area(cell))));
    let whole = foreign.polygons().map(|(face, polygon)| (face, polygon.signed_area()));
    assert_eq!(areas(square(0.0, 16.0)), Vec::from_iter(whole));
    assert_eq!(areas(square(3.0, 12.0)).iter().map(|cell| cell.1).sum::<f64>(), 81.0);
    assert_eq!(areas(square(2.5, 3.5)), [(FaceId::from_index(6), 1.0)]);
    assert_eq!(areas(square(20.0, 30.0)), []);
}

#[test]
fn the_default_edges_are_the_bounded_ones_cut_to_the_window() {
    let foreign: &dyn Diagram = &Foreign::new();
    assert_eq!(foreign.edges(&square(0.0, 16.0)).count(), 24);
    for (edge, line) in foreign.edges(&square(0.0, 16.0)) {
        let ends = foreign.dcel().ends(edge).map(|end| foreign.position(end.unwrap()).unwrap());
        assert_eq!(*line, ends);
    }
    let cut = foreign.edges(&square(13.0, 20.0)).map(|(_, line)| sorted(line.iter().copied()));
    assert_eq!(Vec::from_iter(cut), [[[14.0, 13.0], [14.0, 14.0]], [[13.0, 14.0], [14.0, 14.0]]]);
}

#[test]
fn the_default_locator_gives_the_first_bounded_face_that_covers_a_point() {
    let foreign = Foreign::new();
    let locator = foreign.locator();
    for query in (0..33 * 33).map(|i| [i % 33, i / 33].map(|half| f64::from(half) / 2.0)) {
        let covers =
            |(_, polygon): &(_, geo::Polygon)| polygon.intersects(&geo::Coord::from(query));
        let face = foreign.polygons().find(covers).map(|(face, _)| face);
        assert_eq!(locator.face(query), face, "{query:?}");
        assert_eq!(locator.site(query), face.map(|face| 100 + face.index()));
    }
}
