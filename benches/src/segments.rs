//! `segment-hull`, beside `geo`'s hull of the ends and our own diagram of points.

use criterion::Criterion;
use dcel::Diagram;
use oracle::segments::{self, Ends};
use oracle::shapes;
use segment_hull::{
    Construction, Method, Metric, Options, SegmentDiagram, farthest, farthest_with, hull_with,
};

use crate::race::Race;

pub(crate) fn run(criterion: &mut Criterion) {
    let in_metric = |metric: Metric| {
        move |segments: &Vec<Ends>| farthest_with(segments, &Options::default().with_metric(metric))
    };
    let ends = |segments: &Vec<Ends>| {
        segments.as_flattened().iter().map(|&end| geo::Coord::from(end)).collect::<Vec<_>>()
    };
    Race::new(criterion, "segment diagram, 1e6 short", || segments::scattered(1_000_000))
        .entry("farpoint", |segments| farthest(segments))
        .entry("in Linf", in_metric(Metric::LINF))
        .entry("in L1", in_metric(Metric::L1))
        .prepared("geo hull of the ends", ends, |mut ends| geo::convex_hull::quick_hull(&mut ends));

    for (name, shape) in
        [("chords", segments::chords as fn(usize) -> Vec<Ends>), ("tangents", segments::tangents)]
    {
        let input = || (shape(100_000), shapes::uniform(1_000_000));
        Race::new(criterion, &format!("segment diagram, 1e5 faces of {name}"), input)
            .entry("farpoint", |(segments, _)| farthest(segments))
            .entry("nearest diagram of 1e6 points", |(_, points)| {
                voronoi_general::voronoi(points).map(|diagram| diagram.positions())
            });
        let by = |method: Method| {
            move |hull: &Result<_, _>| {
                hull.as_ref().ok().map(|hull| {
                    SegmentDiagram::from_hull(hull, &Options::default().with_method(method))
                })
            }
        };
        Race::new(criterion, &format!("diagram from the hull, 1e5 {name}"), || {
            segment_hull::hull(&shape(100_000))
        })
        .entry("farpoint", by(Method::Collapse))
        .entry("randomized", by(Method::Randomized));
    }

    // Each entry builds 1e5 faces in all, so the ratios are those of the time for each face.
    let square = Options::default().with_metric(Metric::LINF);
    let mut race = Race::new(criterion, "Linf diagrams, 1e5 faces in all", || {
        [100_000, 10_000, 1000].map(segments::most_square_faces)
    });
    for (size, name) in ["farpoint", "10 of 1e4 faces", "100 of 1e3 faces"].into_iter().enumerate()
    {
        race.entry(name, |inputs| {
            let diagrams =
                (0..100_000 / inputs[size].len()).map(|_| farthest_with(&inputs[size], &square));
            diagrams.flatten().map(|diagram| diagram.dcel().face_count()).sum::<usize>()
        });
    }
    drop(race);

    for (name, shape, count) in [
        ("1e6 short", segments::scattered as fn(usize) -> Vec<Ends>, 1_000_000),
        ("1e3 chords", segments::chords, 1000),
    ] {
        let mut race = Race::new(criterion, &format!("farthest hull, {name}"), || shape(count));
        for &construction in Construction::ALL {
            let name = if construction == Construction::default() {
                "farpoint".into()
            } else {
                format!("{construction:?}")
            };
            race.entry(&name, |segments| {
                hull_with(segments, &Options::default().with_construction(construction))
            });
        }
    }
}
