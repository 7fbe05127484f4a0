//! Cells cut to a coast. The peer intersects each cell with the whole coast, on a grid of integers.

use std::f64::consts::TAU;

use criterion::Criterion;
use dcel::{Cut, Diagram, Point, Rect, Window};
use geo::{BooleanOps, Polygon};
use oracle::shapes;

use crate::race::Race;

type Input = (Vec<(usize, Vec<Point>)>, Vec<Point>);

pub(crate) fn run(criterion: &mut Criterion) {
    let cut = |(cells, coast): &Input| {
        Cut::new(cells.clone(), [&coast[..]]).map(|cut| cut.cells().count())
    };
    let polygon = |ring: &[Point]| Polygon::new(ring.iter().copied().collect(), Vec::new());
    Race::new(criterion, "cut 1e3 cells to a coast of 1e4", || input(1000, 10_000))
        .entry("farpoint", cut)
        .entry("geo", |(cells, coast)| {
            let coast = polygon(coast);
            cells.iter().map(|(_, cell)| polygon(cell).intersection(&coast).0.len()).sum::<usize>()
        });
    let both = || [input(10_000, 10_000), input(100_000, 100_000)];
    Race::new(criterion, "cut 1e4 cells to a coast of 1e4", both)
        .entry("farpoint", |[small, _]| cut(small))
        .entry("ten times as many of each", |[_, large]| cut(large));
}

/// The cells of uniform sites, and a ring with waves of every length down to a few corners.
fn input(sites: usize, corners: usize) -> Input {
    let square = Rect { min: Point::new(0.0, 0.0), max: Point::new(1.0, 1.0) };
    let (points, window) = (shapes::uniform(sites), Window::rect(square).expect("it has area"));
    let diagram = voronoi_general::voronoi(&points).expect("the points are finite");
    let cells = diagram.cells(&window).map(|(face, cell)| (face.index(), cell.into_corners()));
    let corner = |step: usize| {
        let angle = TAU * step as f64 / corners as f64;
        let waves = (1..corners.ilog2() - 1).map(|octave| f64::from(1 << octave) + 1.0);
        let radius =
            0.35 + waves.map(|count| 0.1 * (count * angle + count).sin() / count).sum::<f64>();
        Point::new(0.5 + radius * angle.cos(), 0.5 + radius * angle.sin())
    };
    (cells.collect(), (0..corners).map(corner).collect())
}
