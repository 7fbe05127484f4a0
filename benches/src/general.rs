//! `voronoi-general` and `dcel`, beside `delaunator` and `spade`.

use criterion::Criterion;
use dcel::{Diagram, StraightDiagram, Window};
use oracle::{Xy, shapes};
use spade::{DelaunayTriangulation, HierarchyHintGenerator, Point2, Triangulation};
use voronoi_general::{DynamicVoronoi, Options, locator, order_k, voronoi};

use crate::race::{LAYOUTS, Race};

pub(crate) fn for_spade(points: &[Xy]) -> Vec<Point2<f64>> {
    points.iter().map(|&point| point.into()).collect()
}

pub(crate) fn run(criterion: &mut Criterion) {
    delaunay(criterion, "1e4 uniform", || shapes::uniform(10_000));
    delaunay(criterion, "1e6 uniform", || shapes::uniform(1_000_000));
    delaunay(criterion, "1e6 grid", || shapes::grid(1_000_000));
    delaunay(criterion, "1e6 profile", || shapes::profile(1_000_000));
    // A million would take delaunator minutes.
    delaunay(criterion, "1e5 spiral", || shapes::spiral(100_000));
    delaunay(criterion, "1e6 tracks", || tracks(1_000_000));
    queries(criterion, "uniform", shapes::uniform);
    queries(criterion, "clusters", shapes::clusters);
    queries(criterion, "profile", shapes::profile);
    queries(criterion, "grid", shapes::grid);
    changes(criterion);

    let diagram = || voronoi(&shapes::uniform(100_000)).expect("finite points").into_owned();
    let window = Window::convex(&[[0, 0], [1, 0], [1, 1], [0, 1]]).expect("a square");
    Race::new(criterion, "cells, 1e5 uniform", diagram)
        .entry("farpoint", |diagram| diagram.cells(&window).count())
        .entry("the diagram", |diagram| voronoi(diagram.points()).map(|it| it.triangle_count()))
        .entry("clipped one by one", |diagram| {
            diagram.dcel().faces().filter_map(|face| diagram.clip_face(face, &window)).count()
        });
}

/// Wandering curves of 5,000 close points each.
pub(crate) fn tracks(count: usize) -> Vec<Xy> {
    let (mut at, mut heading) = ([0.0; 2], 0.0_f64);
    let step = |(number, random): (usize, Xy)| {
        if number % 5000 == 0 {
            (at, heading) = (random, 77.0 * random[0]);
        }
        heading += 0.1 * (random[1] - 0.5);
        at = [at[0] + 1e-4 * heading.cos(), at[1] + 1e-4 * heading.sin()];
        at
    };
    shapes::uniform(count).into_iter().enumerate().map(step).collect()
}

fn delaunay(criterion: &mut Criterion, input: &str, points: impl FnOnce() -> Vec<Xy>) {
    let for_delaunator = |points: &Vec<Xy>| {
        points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect::<Vec<_>>()
    };
    Race::new(criterion, &format!("Delaunay, {input}"), points)
        .entry("farpoint", |points| voronoi(points).map(|diagram| diagram.triangle_count()))
        .prepared("delaunator", for_delaunator, |points| delaunator::triangulate(&points))
        .prepared("spade", |points| for_spade(points), DelaunayTriangulation::<_>::bulk_load);
}

/// The queries are near the sites. On a grid each is halfway between two.
fn queries(criterion: &mut Criterion, input: &str, layout: fn(usize) -> Vec<Xy>) {
    type Hierarchy = DelaunayTriangulation<Point2<f64>, (), (), (), HierarchyHintGenerator<f64>>;
    let sites = layout(100_000);
    let diagram = voronoi(&sites).expect("finite points");
    let (ours, theirs) =
        (locator(&diagram), Hierarchy::bulk_load(for_spade(&sites)).expect("finite points"));
    let queries = || {
        let beside = |[a, b]: [usize; 2]| {
            let share = if input == "grid" { 0.5 } else { 0.3 };
            [0, 1].map(|axis| sites[a][axis] + share * (sites[b][axis] - sites[a][axis]))
        };
        shapes::shuffled(diagram.delaunay_edges().map(beside).collect())[..10_000].to_vec()
    };
    Race::new(criterion, &format!("1e4 nearest-site queries, 1e5 {input}"), queries)
        .entry("farpoint", |queries| queries.iter().filter_map(|&query| ours.site(query)).max())
        .entry("as a batch", |queries| ours.faces(queries))
        .entry("spade", |queries| {
            queries
                .iter()
                .filter_map(|&query| theirs.nearest_neighbor(query.into()))
                .map(|site| site.index())
                .max()
        });
}

fn changes(criterion: &mut Criterion) {
    const COUNT: usize = 1_000_000;
    let both = || {
        let points = shapes::uniform(COUNT);
        let ours = DynamicVoronoi::new(&points, &Options::default()).expect("finite points");
        (ours, DelaunayTriangulation::<_>::bulk_load(for_spade(&points)).expect("finite points"))
    };
    // A stride that is prime to the count scatters the deletions. Spade renumbers, so it picks among those left.
    let scattered =
        |left: fn(usize) -> usize| (0..COUNT / 10).map(move |gone| gone * 611_953 % left(gone));
    Race::new(criterion, "delete a tenth, 1e6 uniform", both)
        .prepared(
            "farpoint",
            |both| both.0.clone(),
            |mut diagram| {
                scattered(|_| COUNT)
                    .for_each(|site| diagram.remove(site).expect("each site comes once"));
                diagram
            },
        )
        .prepared(
            "spade",
            |both| both.1.clone(),
            |mut diagram| {
                for site in scattered(|gone| COUNT - gone) {
                    diagram.remove(spade::handles::FixedVertexHandle::from_index(site));
                }
                diagram
            },
        );

    let tenth_order = |points: &Vec<Xy>| {
        Some(order_k(&voronoi(points).ok()?, 10, &Options::default()).ok()?.positions())
    };
    for (name, shape) in LAYOUTS {
        Race::new(criterion, &format!("Voronoi with vertices, 1e5 {name}"), || shape(100_000))
            .entry("farpoint", |points| voronoi(points).map(|diagram| diagram.positions()))
            .entry("order 10", tenth_order);
    }
}
