//! The diagrams and the triangulation, against the distances to all the sites.

use std::collections::HashSet;

use oracle::inputs::config;
use proptest::prelude::*;
use rand::RngExt;
use voronoi_globe::dcel::{FaceId, Window};
use voronoi_globe::{
    Area, Diagram, Ellipsoid, Error, GlobeDiagram, Point, Rect, farthest, hull, voronoi,
};

use crate::families::{Case, Family, Xy, antipode, anywhere, cases, near, random, star, step};
use crate::judge::{Shape, least, mix, xy};

/// Vertices are rounded to a micrometre, and sites within ten count as one.
const SLACK: f64 = 3e-5;

fn build(earth: &Ellipsoid, sites: &[Xy], sign: f64) -> GlobeDiagram {
    if sign > 0.0 { voronoi(earth, sites) } else { farthest(earth, sites) }.unwrap()
}

fn check_vertices(earth: &Ellipsoid, sites: &[Xy], sign: f64) -> GlobeDiagram {
    check_vertices_within(earth, sites, sign, SLACK)
}

fn check_vertices_within(earth: &Ellipsoid, sites: &[Xy], sign: f64, slack: f64) -> GlobeDiagram {
    let diagram = build(earth, sites, sign);
    let dcel = diagram.dcel();
    if dcel.ray_count() > 0 { dcel.validate() } else { dcel.validate_closed() }.unwrap();
    assert_eq!(diagram.face_count() + diagram.duplicates().len(), sites.len());
    for &[site, first] in diagram.duplicates() {
        assert!(first < site && earth.distance(sites[site], sites[first]) < SLACK);
    }
    for (rank, vertex) in dcel.vertices().enumerate() {
        let at = xy(diagram.position(vertex).unwrap());
        // Of many sites, most vertices meet only those of their own and the next vertices.
        let next = dcel.around(vertex).flat_map(|edge| dcel.faces_around(dcel.destination(edge)));
        let near = Vec::from_iter(
            dcel.faces_around(vertex).chain(next).map(|face| sites[diagram.site(face)]),
        );
        let is_full = sites.len() <= 120 || rank % 16 == 0 || near.len() > sites.len();
        let best = least(earth, if is_full { sites } else { &near }, at, sign);
        for site in dcel.faces_around(vertex).map(|face| diagram.site(face)) {
            let loss = sign * earth.distance(at, sites[site]) - best;
            assert!(loss < slack, "site {site} loses {loss} m at {at:?}, at {best}");
        }
    }
    diagram
}

fn check_cells(earth: &Ellipsoid, sites: &[Xy], sign: f64, window: Rect, tolerance: f64) {
    check_cells_in(earth, sites, sign, &Area::of_box(window).unwrap(), tolerance);
}

fn check_cells_in(earth: &Ellipsoid, sites: &[Xy], sign: f64, area: &Area, tolerance: f64) {
    let (diagram, ground) = (build(earth, sites, sign), Shape::new(area.pieces()));
    let cut = diagram.cut(area, tolerance).unwrap();
    let cells = Vec::from_iter(
        cut.cells()
            .map(|(face, pieces)| (diagram.site(FaceId::from_index(face)), Shape::new(&pieces))),
    );
    let (covered, whole) = (cells.iter().map(|cell| cell.1.area()).sum::<f64>(), ground.area());
    assert!((covered / whole - 1.0).abs() < 1e-6, "{covered} of {whole} is covered");
    let (rim, mut random) = (Vec::from_iter(ground.rim()), random(0));
    let probes = [(); 20].map(|()| {
        let [from, to] = [(); 2].map(|()| rim[random.random_range(0..rim.len())]);
        mix(from, to, random.random())
    });
    for (site, cell) in &cells {
        let stride = 1 + cell.rim().count() / 40;
        for at in
            cell.rim().step_by(stride).chain(probes.into_iter().filter(|&probe| cell.has(probe)))
        {
            let loss = sign * earth.distance(at, sites[*site]) - least(earth, sites, at, sign);
            assert!(loss <= 2.0 * tolerance + SLACK, "site {site} loses {loss} m at {at:?}");
        }
        let is_apart =
            sites.iter().all(|&other| !(1e-9..1e-3).contains(&earth.distance(other, sites[*site])));
        assert!(
            sign < 0.0 || !is_apart || !ground.surrounds(sites[*site]) || cell.has(sites[*site]),
            "site {site} at {:?} is not in its cell",
            sites[*site]
        );
    }
}

const WORLD: Rect = Rect { min: Point::new(-180.0, -90.0), max: Point::new(180.0, 90.0) };

fn window_round([x, y]: Xy, half: f64) -> Rect {
    Rect { min: Point::new(x - half, y - half), max: Point::new(x + half, y + half) }
}

fn signs() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![1.0, -1.0])
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn each_vertex_is_equally_far_from_its_sites_and_no_other_beats_them(case in cases(40), sign in signs()) {
        check_vertices(&case.earth(), &case.places(), sign);
    }

    #[test]
    fn a_query_gets_the_best_site(case in cases(60), sign in signs()) {
        let (earth, sites, random) = (case.earth(), case.places(), &mut random(case.seed + 1));
        let diagram = build(&earth, &sites, sign);
        let locator = diagram.locator();
        for at in [anywhere(random), near(&earth, random, sites[0], 1e4), near(&earth, random, antipode(sites[0]), 5e4)] {
            let found = sites[locator.site(at).unwrap()];
            prop_assert!(sign * earth.distance(at, found) - least(&earth, &sites, at, sign) < SLACK);
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn hundreds_of_sites_have_their_vertices(case in cases(500), sign in signs()) {
        // The manual's exception: along a line that is nearly a geodesic, close sites magnify a tie.
        let slack = if case.family == Family::Transect { 2e-3 } else { SLACK };
        check_vertices_within(&case.earth(), &Case { count: case.count + 100, ..case }.places(), sign, slack);
    }

    #[test]
    fn cells_tile_the_world(case in cases(14), sign in signs(), tolerance in prop::sample::select(vec![30.0, 3000.0])) {
        check_cells(&case.earth(), &case.places(), sign, WORLD, tolerance);
    }

    #[test]
    fn cells_tile_a_window_at_the_sites_or_at_their_antipodes(case in cases(25), sign in signs(), is_far: bool, zoom in 0..5) {
        let (sites, half) = (case.places(), 10_f64.powi(1 - zoom));
        let center = if is_far { antipode(sites[0]) } else { sites[0] };
        check_cells(&case.earth(), &sites, sign, window_round(center, half), 5.0 * half);
    }

    /// Edges are cut off at a fence round a small window, which may be off to one side of the sites.
    #[test]
    fn cells_tile_a_small_window_beside_the_sites(case in cases(40), sign in signs(), zoom in 0..4, aside in 0.0..4.0) {
        let (sites, half) = (case.places(), 2.0 / 6_f64.powi(zoom));
        let center = step(&case.earth(), sites[0], case.seed as f64, 1e5 * half * aside);
        check_cells(&case.earth(), &sites, sign, window_round(center, half), 5.0 * half);
    }

    #[test]
    fn cells_tile_a_region_with_a_lake(case in cases(25), sign in signs(), zoom in 0..5) {
        let (sites, size, random) = (case.places(), 40.0 / 10_f64.powi(zoom), &mut random(case.seed));
        let center = [sites[0][0], sites[0][1].clamp(size - 90.0, 90.0 - size)];
        let (shore, mut lake) = (star(random, center, size, 9), star(random, center, size / 4.0, 5));
        lake.reverse();
        check_cells_in(&case.earth(), &sites, sign, &Area::new([&shore[..], &lake]).unwrap(), 5.0 * size);
    }

    /// These have polygons on the far side that are large enough to be triangulated anew.
    #[test]
    fn the_far_side_of_many_sites_on_a_line_or_a_ring(case in cases(90), sign in signs()) {
        if matches!(case.family, Family::Meridian | Family::Geodesic | Family::Transect | Family::Ring) && case.count > 45 {
            check_cells(&case.earth(), &case.places(), sign, WORLD, 300.0);
        }
    }

    /// Their triangles are slivers, whose circles are rough until the ties are known.
    #[test]
    fn close_sites_along_a_line_or_an_arc(seed: u32, spacing in -2..3, curl in 0..4, sign in signs()) {
        let (earth, random) = (Case { family: Family::World, count: 0, seed: seed.into() }.earth(), &mut random(seed.into()));
        let ([x, y], spacing) = (anywhere(random), 3.0 * 10_f64.powi(spacing));
        let (azimuth, radius) = (random.random_range(0.0..360.0), 10_f64.powf(random.random_range(4.7..7.2)));
        let (sin, cos) = f64::to_radians(azimuth).sin_cos();
        let site = |place: u8| {
            // The last few are far from the rest.
            let along = spacing * f64::from(place) * if place > 116 { 7.0 } else { 1.0 };
            match curl {
                0 => step(&earth, [x, y], azimuth + (along / radius).to_degrees(), radius),
                1 => step(&earth, [x, y], azimuth + (along / radius).to_degrees(), radius + 1e-7 * f64::from(place % 7)),
                _ => [x + along * sin / 1e5, (y + along * cos / 1e5).clamp(-90.0, 90.0)],
            }
        };
        check_vertices(&earth, &Vec::from_iter((0..120).map(site)), sign);
    }

    #[test]
    fn triangles_fill_the_hull_or_the_earth(case in cases(30)) {
        let (earth, sites) = (case.earth(), case.places());
        let diagram = voronoi(&earth, &sites).unwrap();
        let triangles = Vec::from_iter(diagram.triangles());
        prop_assert_eq!(triangles.len(), diagram.triangle_count());
        let mut ends = Vec::new();
        diagram.for_each_side(&sites, 1e4, &mut |line| ends.extend([line[0], line[line.len() - 1]].map(xy)));
        let sides: HashSet<_> = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [a, c], [b.min(c), b.max(c)]]).collect();
        let is_plain = matches!(case.family, Family::World | Family::Cluster);
        prop_assert!(!is_plain || ends.iter().filter(|end| sites.contains(end)).count() == 2 * sides.len());
        prop_assert!(triangles.iter().all(|[a, b, c]| a < b && a < c && b != c));
        // Other families have sites on the sides of their hull, or triangles with no area.
        if !is_plain || sites.len() < 3 {
            return Ok(());
        }
        let darts: HashSet<_> = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let rim: HashSet<_> = darts.iter().copied().filter(|&[a, b]| !darts.contains(&[b, a])).collect();
        let draw = diagram.triangle_polygons(&sites, 1000.0);
        let area: f64 = triangles.iter().map(|&triangle| Shape::new(&draw(triangle)).area()).sum();
        match hull(&earth, &sites).unwrap() {
            Some(corners) => prop_assert_eq!(rim, corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| [a, b]).collect()),
            None => prop_assert!(!rim.is_empty() || (area - 64_800.0).abs() < 1e-6, "{area}"),
        }
    }
}

/// Four sites on a circle of the ellipsoid, with one moved in or out by a millimetre. The sphere is off by metres.
#[test]
fn the_ellipsoid_turns_edges_that_the_sphere_gets_wrong() {
    let earth = Ellipsoid::wgs84();
    for (latitude, radius) in [(0.0, 3e6), (35.0, 1e6), (-50.0, 6e6), (10.0, 2e5)] {
        for (moved, shift) in [(0, 1e-3), (0, -1e-3), (1, 1e-3), (1, -1e-3)] {
            let site = |place: u8| {
                step(
                    &earth,
                    [20.0, latitude],
                    f64::from(place) * 90.0 + 5.0,
                    radius + if place == moved { shift } else { 0.0 },
                )
            };
            let diagram = check_vertices(&earth, &[0, 1, 2, 3].map(site), 1.0);
            let shares_the_diagonal =
                diagram.triangles().all(|triangle| triangle.contains(&moved.into()));
            assert_eq!((diagram.triangle_count(), shares_the_diagonal), (2, shift < 0.0));
        }
    }
}

#[test]
fn sites_that_are_millimetres_apart_agree_at_their_antipodes() {
    for seed in [857, 8407, 19_922, 1_086_348_565] {
        let case = Case { family: Family::Twins, count: 21, seed };
        check_vertices(&case.earth(), &case.places(), -1.0);
    }
}

/// Only some of their triangles have no area, since the geodesic is not the shortest way between all of them.
#[test]
fn sites_along_more_than_half_a_geodesic() {
    for (count, seed, sign) in
        [(14, 4_038_579_714, 1.0), (21, 660, -1.0), (9, 4282, 1.0), (19, 72_740, 1.0)]
    {
        let case = Case { family: Family::Geodesic, count, seed };
        check_vertices(&case.earth(), &case.places(), sign);
    }
}

#[test]
fn sites_that_are_on_one_line_in_space_are_tied_once() {
    let sites = Vec::from_iter((0..12).map(|step| [1e-9 * f64::from(step), 0.0]));
    check_vertices(&Ellipsoid::wgs84(), &sites, 1.0);
    check_cells(&Ellipsoid::wgs84(), &sites, 1.0, WORLD, 3000.0);
}

#[test]
fn a_tiny_triangle_beside_a_large_one_is_flipped_at_the_antipodes() {
    for (seed, sign) in [(185, -1.0), (1094, 1.0), (1154, 1.0), (2447, -1.0), (2_744_076_717, -1.0)]
    {
        let case = Case { family: Family::Twins, count: 10, seed };
        let sites = case.places();
        check_cells(&case.earth(), &sites, sign, window_round(antipode(sites[6]), 1.0), 5.0);
    }
}

#[test]
fn a_graticule_has_one_vertex_for_each_of_its_boxes() {
    let rows = (-80..=80)
        .step_by(10)
        .flat_map(|y| (-180..=180).step_by(10).map(move |x| [f64::from(x), f64::from(y)]));
    let diagram = check_vertices(&Ellipsoid::wgs84(), &Vec::from_iter(rows), 1.0);
    assert_eq!((diagram.dcel().vertex_count(), diagram.duplicates().len()), (36 * 16 + 2, 17));
    let cut = diagram.cut(&Area::world(), 1e3).unwrap();
    let parts = Vec::from_iter(cut.cells().map(|(_, pieces)| pieces.len()));
    assert_eq!((parts.len(), parts.iter().sum()), (36 * 17, 37 * 17));
}

#[test]
fn each_site_of_a_town_has_a_farthest_cell_round_its_antipode() {
    let (earth, random) = (Ellipsoid::wgs84(), &mut random(3));
    for latitude in [0.0, 45.0, 80.0] {
        let sites = Vec::from_iter((0..60).map(|_| near(&earth, random, [10.0, latitude], 8000.0)));
        let window = window_round([-170.0, -latitude], 1.0);
        check_cells(&earth, &sites, -1.0, window, 0.05);
        let diagram = farthest(&earth, &sites).unwrap();
        assert_eq!(diagram.dcel().face_count(), hull(&earth, &sites).unwrap().unwrap().len());
        let cut = diagram.cut(&Area::of_box(window).unwrap(), 0.05).unwrap();
        let holds = |(face, pieces): &(usize, Vec<_>)| {
            Shape::new(pieces).has(antipode(sites[diagram.site(FaceId::from_index(*face))]))
        };
        assert_eq!(cut.cells().filter(holds).count(), sites.len());
    }
}

#[test]
fn many_sites_reach_the_threads_and_the_short_formula() {
    for (family, seed) in [(Family::World, 2), (Family::Cluster, 4), (Family::Cluster, 6)] {
        let case = Case { family, count: 40_000, seed };
        let (earth, sites) = (case.earth(), case.places());
        let diagram = voronoi(&earth, &sites).unwrap();
        let (dcel, positions) = (diagram.dcel(), diagram.positions());
        for edge in dcel.edges().step_by(7) {
            let [Some(from), Some(to)] = dcel.ends(edge) else { continue };
            let at = positions.get(from).unwrap();
            let radius = earth.distance(at, sites[diagram.site(dcel.left(edge).unwrap())]);
            assert!(
                dcel.faces_around(from)
                    .all(|face| (earth.distance(at, sites[diagram.site(face)]) - radius).abs()
                        < 3e-6)
            );
            assert!(
                dcel.faces_around(to)
                    .all(|face| earth.distance(at, sites[diagram.site(face)]) > radius - 3e-6)
            );
        }
    }
}

#[test]
fn sites_in_a_hemisphere_have_rays() {
    let earth = Ellipsoid::wgs84();
    let counts = |sites: &[Xy], sign| {
        let diagram = check_vertices(&earth, sites, sign);
        [diagram.dcel().face_count(), diagram.dcel().vertex_count(), diagram.dcel().ray_count()]
    };
    let town = [[8.0, 47.0], [8.9, 47.2], [8.4, 46.4], [8.3, 46.9]];
    assert_eq!([counts(&town, 1.0), counts(&town, -1.0)], [[4, 3, 3], [3, 1, 3]]);
    let street = [[8.0, 47.0], [8.0, 47.3], [8.0, 47.1], [8.0, 47.2]];
    assert_eq!([counts(&street, 1.0), counts(&street, -1.0)], [[4, 0, 6], [2, 0, 2]]);
    let equator = [[0.0, 0.0], [120.0, 0.0], [240.0, 0.0], [60.0, 0.0]];
    assert_eq!([counts(&equator, 1.0), counts(&equator, -1.0)], [[4, 2, 0]; 2]);
    let random = &mut random(4);
    let crowded =
        voronoi(&earth, &Vec::from_iter((0..5000).map(|_| [anywhere(random)[0], 0.0]))).unwrap();
    assert_eq!(
        (crowded.dcel().vertex_count(), crowded.dcel().ray_count(), crowded.triangle_count()),
        (2, 0, 0)
    );
    assert_eq!(counts(&[[3.0, 90.0], [-70.0, 90.0]], -1.0), [1, 0, 0]);

    // Between sites on the equator, the border runs north with the western one on its left.
    for (sign, azimuth) in [(1.0, 0.0), (-1.0, 180.0)] {
        let diagram = build(&earth, &[[179.0, 0.0], [-177.0, 0.0]], sign);
        let (middle, found) =
            diagram.bisector(diagram.dcel().canonical_edges().next().unwrap()).unwrap();
        assert_eq!((middle, found.abs().round()), (Point::new(-179.0, 0.0), azimuth));
    }
}

#[test]
fn the_common_vocabulary_has_no_holes() {
    let (earth, sites) =
        (Ellipsoid::wgs84(), [[0.0, 0.0], [60.0, 0.0], [-30.0, 50.0], [-30.0, -50.0]]);
    let window = Window::rect(WORLD).unwrap().with_tolerance(1e4);
    for diagram in [voronoi(&earth, &sites), voronoi(&earth, &[[0.0, 5.0], [170.0, -10.0]])]
        .map(Result::unwrap)
    {
        let area = |ring: &[Point]| Shape::new(&[voronoi_globe::Piece::solid(ring.into())]).area();
        assert!(
            (diagram.cells(&window).map(|(_, cell)| area(cell.corners())).sum::<f64>() - 64_800.0)
                .abs()
                < 1e-6
        );
        let edges: HashSet<_> = diagram.edges(&window).map(|(edge, _)| edge).collect();
        assert_eq!(edges.len(), diagram.dcel().edge_count());
    }
}

#[test]
fn what_is_no_place_is_refused_by_its_index() {
    let earth = Ellipsoid::wgs84();
    assert!(matches!(
        voronoi(&earth, &[[0.0, 0.0], [10.0, 91.0]]),
        Err(Error::NoPlace { index: 1, .. })
    ));
    assert!(matches!(farthest(&earth, &[[f64::NAN, 0.0]]), Err(Error::NoPlace { index: 0, .. })));
    assert!(matches!(voronoi::<Xy>(&earth, &[]), Err(Error::Input(_))));
    assert_eq!(Ellipsoid::new(6.4e6, 0.1).err(), Some(Error::Ellipsoid));
}

#[test]
fn a_needle_takes_few_corners_and_a_great_circle_has_no_triangle() {
    let (earth, sites) =
        (Ellipsoid::wgs84(), [[0.0, 0.0], [0.0, 0.001], [70.0, 40.0], [-60.0, 30.0]]);
    let diagram = voronoi(&earth, &sites).unwrap();
    let draw = diagram.triangle_polygons(&sites, 1e3);
    assert!(
        diagram
            .triangles()
            .all(|triangle| (1..6000).contains(&Shape::new(&draw(triangle)).rim().count()))
    );
    let dome = [[0, 0], [60, 0], [120, 0], [180, 0], [240, 0], [300, 0], [5, 50]];
    for diagram in [voronoi(&earth, &dome), farthest(&earth, &dome)].map(Result::unwrap) {
        assert!(
            diagram.triangle_count() == 6
                && diagram.triangles().filter(|triangle| triangle.contains(&6)).count() == 6
        );
    }
}
