//! `voronoi-segments`, on outlines that are rough, smooth and full of ties, and on segments that cross.

use criterion::Criterion;
use dcel::{Diagram, Window};
use oracle::outlines::{coast, comb, sides};
use oracle::segments::{Ends, short};
use oracle::{shapes, structured};
use voronoi_segments::{NearestDiagram, Options, Shapes, nearest};

use crate::race::Race;

const SIZE: usize = 100_000;

pub(crate) fn run(criterion: &mut Criterion) {
    let inputs = || {
        let turned =
            comb(SIZE / 4, 0).into_iter().map(|[x, y]| [3.0 * x - 4.0 * y, 4.0 * x + 3.0 * y]);
        let rings =
            [coast(SIZE, 1), structured::even_circle(SIZE), comb(SIZE / 4, 0), turned.collect()];
        let mut all = Vec::from(rings.map(|ring| sides(&ring)));
        all.push(short(shapes::uniform(SIZE), 0.004));
        all
    };
    let mut race = Race::new(criterion, "outline diagram, 1e5 coast", inputs);
    let names = ["farpoint", "even circle", "comb", "turned comb", "crossing segments"];
    for (input, name) in names.into_iter().enumerate() {
        race.entry(name, |inputs| nearest(&inputs[input]));
    }
    drop(race);

    let input = || {
        let segments = short(shapes::uniform(SIZE), 0.001);
        (nearest(&segments).expect("finite segments"), segments, shapes::uniform(SIZE))
    };
    type Input = (NearestDiagram, Vec<Ends>, Vec<oracle::Xy>);
    let window = Window::convex(&[[0, 0], [1, 0], [1, 1], [0, 1]]).expect("a square");
    Race::new(criterion, "outline diagram, 1e5 short segments", input)
        .entry("farpoint", |(_, segments, _): &Input| nearest(segments))
        .entry("its cells", |(diagram, ..)| diagram.regions(&window).cells().count())
        .entry("1e5 queries", |(diagram, _, points)| {
            let locator = diagram.locator();
            points.iter().filter_map(|&[x, y]| locator.site([y, x])).count()
        })
        .entry("diagram and ten empty circles", |(_, segments, _)| {
            lec::largest_empty_circles_among(
                &Shapes::of_segments(segments),
                None,
                10,
                &Options::default(),
            )
        });
}
