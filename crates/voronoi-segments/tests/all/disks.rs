//! The disks whose centres are where a track meets the edges of a diagram.

use oracle::Xy;
use oracle::inputs::config;
use oracle::outlines::{clearance, distance};
use oracle::segments::{Ends, on_grid};
use proptest::prelude::*;
use voronoi_segments::{AsPoint, Locator, Segment, nearest};

/// The centre and the radius of each.
fn crossings(segments: &[Ends], [from, to]: Ends) -> Vec<(Xy, f64)> {
    let diagram = nearest(segments).unwrap();
    let start = Locator::new(&diagram).disk(from).unwrap();
    let disks = diagram.crossings(Segment::new(from.to_point(), to.to_point()), start.faces());
    disks.iter().map(|disk| (disk.round().center.into(), disk.round().radius)).collect()
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_track_has_an_empty_disk_wherever_its_nearest_site_changes(
        segments in on_grid(6),
        track in [[-16..17, -16..17], [-16..17, -16..17]],
    ) {
        let track @ [from, to] = track.map(|end| end.map(|part| f64::from(part) / 2.0));
        let disks = crossings(&segments, track);
        for &(center, radius) in &disks {
            prop_assert!(distance(center, track) < 1e-12);
            prop_assert!((clearance(center, &segments) - radius).abs() < 1e-12, "{center:?}: {radius}");
        }
        let at = |step: i32| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * f64::from(step) / 32.0);
        for stretch in (0..32).map(|step| [at(step), at(step + 1)]) {
            let is_nearest = |site: Ends| stretch.iter().all(|&end| distance(end, site) < clearance(end, &segments) + 1e-9);
            // A piece is an edge too, but has no disk.
            let may_meet_a_piece = clearance(stretch[0], &segments) <= distance(stretch[0], [stretch[1]; 2]) + 1e-9;
            let has_a_disk = disks.iter().any(|&(center, _)| distance(center, stretch) < 1e-9);
            prop_assert!(segments.iter().copied().any(is_nearest) || may_meet_a_piece || has_a_disk, "{stretch:?}");
        }
    }
}

#[test]
fn a_track_that_only_touches_a_parabola_has_its_disk() {
    let segments = [[[-4.0, 0.0], [4.0, 0.0]], [[0.0, 2.0]; 2]];
    let at_height = |height: f64| crossings(&segments, [[-1.0, height], [1.0, height]]);
    assert_eq!(at_height(1.0), [([0.0, 1.0], 1.0); 2]);
    assert_eq!(at_height(1.0_f64.next_down()), []);
}
