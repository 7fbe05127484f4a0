//! Large inputs, made from those of the oracle.

use oracle::segments::{self, Ends};
use oracle::{Xy, shapes};
use segment_hull::Metric;

/// Segments of no length.
pub(crate) fn points(points: Vec<Xy>) -> Vec<Ends> {
    points.into_iter().map(|point| [point; 2]).collect()
}

/// The same segments, with each end moved.
pub(crate) fn mapped(segments: &[Ends], map: impl Fn(Xy) -> Xy) -> Vec<Ends> {
    segments.iter().map(|ends| ends.map(&map)).collect()
}

/// The segments as they are, backwards, and shuffled.
pub(crate) fn in_three_orders(segments: Vec<Ends>) -> [Vec<Ends>; 3] {
    let places = shapes::shuffled((0..segments.len()).map(|place| [place as f64; 2]).collect());
    let shuffled = places.into_iter().map(|[place, _]| segments[place as usize]).collect();
    let backwards = segments.iter().rev().copied().collect();
    [segments, backwards, shuffled]
}

/// Segments that all have a face in L∞, and then what `more` makes of them. They are turned so that
/// the faces are in one quadrant of L∞ or L1.
pub(crate) fn slants(
    count: usize,
    more: impl Fn(&[Ends]) -> Vec<Ends>,
    metric: Metric,
    quadrant: usize,
) -> Vec<Ends> {
    let mut all = segments::most_square_faces(count as i64);
    all.extend(more(&all));
    mapped(&all, |end| {
        let [x, y] = (0..quadrant).fold(end, |[x, y], _| [-y, x]);
        if metric == Metric::L1 { [x - y, x + y] } else { [x, y] }
    })
}
