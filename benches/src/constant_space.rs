//! `fvd-constspace`: each operation beside a plain read of the slice, and the trade of space for time.

use std::hint::black_box;

use criterion::Criterion;
use fvd_constspace::{HalfEdge, PointSet, Proximity};
use oracle::{Xy, shapes};
use predicates::scan::vectorized;

use crate::race::Race;

/// A set with a corner of its hull, and an edge of that corner in each diagram.
struct Subject {
    set: PointSet<'static, Xy>,
    corner: usize,
    nearest: HalfEdge,
    farthest: HalfEdge,
}

impl Subject {
    fn new(points: Vec<Xy>) -> Self {
        let set = leaked(points);
        let corner = set.hull().nth(3).expect("the shapes have many corners");
        let [nearest, farthest] = [Proximity::Nearest, Proximity::Farthest]
            .map(|kind| set.diagram(kind).boundary(corner).nth(1).expect("a second edge").half);
        Self { set, corner, nearest, farthest }
    }
}

fn leaked(points: Vec<Xy>) -> PointSet<'static, Xy> {
    PointSet::new(points.leak()).expect("the shapes are finite")
}

/// Loads every word with the widest vectors, and does the least that keeps the loads.
fn read(points: &[Xy]) -> u64 {
    let words = black_box(points).as_flattened();
    vectorized(
        #[inline(always)]
        || words.iter().fold(0, |all, word| all ^ word.to_bits()),
    )
}

pub(crate) fn run(criterion: &mut Criterion) {
    // The read is the entry that the others are divided by, so a ratio is the cost of an operation in reads.
    for (name, shape, count) in [
        ("1e3 disk", shapes::disk as fn(usize) -> Vec<Xy>, 1000),
        ("1e5 disk", shapes::disk, 100_000),
        ("1e6 disk", shapes::disk, 1_000_000),
        ("1e6 ellipse", shapes::ellipse, 1_000_000),
    ] {
        Race::new(criterion, &format!("constant space, plain read of {name}"), || {
            Subject::new(shape(count))
        })
        .entry("farpoint", |subject| read(subject.set.points()))
        .entry("first extreme point", |subject| subject.set.first_extreme_point())
        .entry("next extreme point", |subject| subject.set.next_extreme_point(subject.corner))
        .entry("extreme-point test", |subject| subject.set.is_extreme_point(subject.corner))
        .entry("front endpoint", |subject| subject.set.farthest().front_endpoint(subject.farthest))
        .entry("back endpoint", |subject| subject.set.farthest().back_endpoint(subject.farthest))
        .entry("next edge", |subject| subject.set.farthest().next_edge(subject.farthest))
        .entry("next nearest edge", |subject| subject.set.nearest().next_edge(subject.nearest))
        .entry("enclosing circle", |subject| subject.set.enclosing_circle().circle);
    }

    Race::new(criterion, "constant space, enclosing circle of 1e6 disk", || {
        leaked(shapes::disk(1_000_000))
    })
    .entry("farpoint", |set| set.enclosing_circle().circle)
    .entry("plain read", |set| read(set.points()))
    .entry("with a heap", |set| voronoi_convex::enclosing_circle(set.points()));
    Race::new(criterion, "constant space, annulus of 1e6 profile", || {
        leaked(shapes::profile(1_000_000))
    })
    .entry("farpoint", |set| set.minimum_zone().width)
    .entry("plain read", |set| read(set.points()))
    .entry("with a heap", |set| roundness::minimum_zone(set.points()));

    for (name, shape, count) in [
        ("5e3 ellipse", shapes::ellipse as fn(usize) -> Vec<Xy>, 5000),
        ("1e5 disk", shapes::disk, 100_000),
        ("1e5 uniform", shapes::uniform, 100_000),
        ("1e3 even circle", oracle::structured::even_circle, 1000),
    ] {
        let lent = |words: usize| {
            move |set: &PointSet<'_, Xy>| set.farthest_edges_with(&mut vec![0; words]).count()
        };
        Race::new(criterion, &format!("constant space, farthest edges of {name}"), || {
            leaked(shape(count))
        })
        .entry("farpoint", lent(0))
        .entry("lent 256 words", lent(1 << 8))
        .entry("lent 4096 words", lent(1 << 12))
        .entry("lent 65536 words", lent(1 << 16));
    }
}
