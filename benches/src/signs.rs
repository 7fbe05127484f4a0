//! `predicates`, beside `robust`.

use criterion::Criterion;
use oracle::{Xy, shapes};
use predicates::{AsPoint, in_circle};

use crate::race::Race;

pub(crate) fn run(criterion: &mut Criterion) {
    let rounded_circle = || shapes::ellipse(2000).into_iter().map(|[x, y]| [x / 2.0, y]).collect();
    race(criterion, "in-circle, 2000 uniform", || shapes::uniform(2000));
    race(criterion, "in-circle, 2000 near ties", || shapes::shuffled(rounded_circle()));
    race(criterion, "in-circle, 972 ties", || {
        shapes::shuffled(shapes::lattice_circle(5 * 13 * 17 * 29 * 37))
    });
}

fn race(criterion: &mut Criterion, name: &str, points: impl FnOnce() -> Vec<Xy>) {
    fn inside(points: &[Xy], test: impl Fn([Xy; 4]) -> bool) -> usize {
        points.array_windows().filter(|&&four| test(four)).count()
    }
    let coord = |[x, y]: Xy| robust::Coord { x, y };
    Race::new(criterion, name, points)
        .entry("farpoint", |points| {
            inside(points, |[a, b, c, d]| {
                in_circle(a.to_point(), b.to_point(), c.to_point(), d.to_point()).is_positive()
            })
        })
        .entry("robust", |points| {
            inside(points, |[a, b, c, d]| {
                robust::incircle(coord(a), coord(b), coord(c), coord(d)) > 0.0
            })
        });
}
