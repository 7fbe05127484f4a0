//! Outlines of hundreds of sides: turned, moved by 10⁷, and rounded to few decimals.

use crosscheck::{outlines, within};
use oracle::Xy;
use oracle::inputs::config;
use oracle::outlines::sides;
use oracle::segments::Ends;
use oracle::structured::structured;
use oracle::surveyed::surveyed;
use proptest::prelude::*;

fn border(rings: &[Vec<Xy>]) -> Vec<Ends> {
    rings.iter().flat_map(|ring| sides(ring)).collect()
}

/// The points, scaled and moved to about the box of a ring.
fn laid_over(points: &[Xy], ring: &[Xy]) -> Vec<Xy> {
    let span = |points: &[Xy], axis: usize| {
        let values = points.iter().map(|point| point[axis]);
        let least = values.clone().fold(f64::MAX, f64::min);
        (least, values.fold(f64::MIN, f64::max) - least)
    };
    let [own, other] = [points, ring].map(|points| [0, 1].map(|axis| span(points, axis)));
    let scale = other[0].1.max(other[1].1) / own[0].1.max(own[1].1);
    let moved = |at: &Xy| [0, 1].map(|axis| other[axis].0 + scale * (at[axis] - own[axis].0));
    points.iter().map(moved).collect()
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn surveyed_diagram(outline in surveyed(100, 600), has_chords: bool, choice: u64) {
        let mut segments = border(&outline.rings());
        let chord = |i: usize| [segments[i][0], segments[(i * i + 7) % segments.len()][0]];
        let chords = Vec::from_iter((0..segments.len()).step_by(17).filter(|_| has_chords).map(chord));
        segments.extend(chords);
        outlines::nearest(&segments, choice);
        outlines::clearances(&segments, choice);
    }

    #[test]
    fn surveyed_inscribed_circle(outline in surveyed(100, 1000), choice: u64) {
        outlines::polygon(&outline.rings(), choice);
    }

    #[test]
    fn surveyed_centerline(outline in surveyed(100, 1000), choice: u64) {
        outlines::centerline(&outline.rings(), choice);
    }

    /// Sites that are corners of the region have edges through the middles of its sides.
    #[test]
    fn surveyed_within(outline in surveyed(100, 1000), sites in structured(100, 1000), choice: u64) {
        let rings = outline.rings();
        let sites = if choice.is_multiple_of(3) { rings.concat() } else { laid_over(&sites.points(), &rings[0]) };
        within::point_cells(&sites, &rings, choice);
    }
}
