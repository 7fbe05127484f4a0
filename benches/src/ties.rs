//! Input that is full of near-ties, beside plain input of the same size.

use criterion::Criterion;
use dcel::{Diagram, Point, Rect, Window};
use lec::{Options, largest_empty_circles};
use oracle::structured::{Family, Structured, even_circle};
use oracle::{Xy, segments, shapes};
use voronoi_convex::ConvexPolygon;
use voronoi_general::voronoi;

use crate::race::Race;

pub(crate) fn run(criterion: &mut Criterion) {
    let axis = |ring: &[Xy]| {
        ConvexPolygon::new(ring).map(|polygon| polygon.medial_axis(&Options::default()))
    };
    let even = |count| even_circle(count).into_iter().map(|[x, y]| [2.0 * x, y]).collect();
    Race::new(criterion, "ties, medial axis, 1e5 ellipse", || {
        [shapes::ellipse(100_000), even(100_000)]
    })
    .entry("farpoint", |[plain, _]| axis(plain))
    .entry("even steps", |[_, tied]| axis(tied));

    let top = |sites: &[Xy]| largest_empty_circles(sites, None, 5, &Options::default());
    Race::new(criterion, "ties, five empty circles, 1e4 profile", || {
        [shapes::profile(10_000), even_circle(10_000)]
    })
    .entry("farpoint", |[plain, _]| top(plain))
    .entry("even circle", |[_, tied]| top(tied));

    let wheel = || [even_circle(30_000), vec![[0.0, 0.0]]].concat();
    Race::new(criterion, "ties, Voronoi diagram, 3e4 circle and centre", wheel)
        .entry("farpoint", |points| voronoi(points).map(|diagram| diagram.positions()))
        .entry("its minimum zone", |points| roundness::minimum_zone(points));

    let diagram =
        |wires: &[segments::Ends]| segment_hull::farthest(wires).map(|found| found.positions());
    Race::new(criterion, "ties, segment diagram, 8e3 faces of tangents", || {
        [segments::tangents(8000), segments::spokes(4000)]
    })
    .entry("farpoint", |[plain, _]| diagram(plain))
    .entry("nearly concurrent", |[_, tied]| diagram(tied));

    let cells = |sites: &[Xy]| {
        let window =
            Window::rect(Rect::around(sites.iter().map(|&[x, y]| Point::new(x, y)))?).ok()?;
        Some(voronoi(sites).ok()?.cells(&window).count())
    };
    let turned = Structured { family: Family::RotatedGrid, count: 100_000, seed: 1 };
    Race::new(criterion, "ties, diagram and coverage, 1e5 uniform", || {
        [shapes::uniform(100_000), turned.points()]
    })
    .entry("farpoint", |[plain, _]| cells(plain))
    .entry("rotated grid", |[_, tied]| cells(tied));
}
