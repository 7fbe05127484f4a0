//! Input that has no answer. These checks take any doubles, and any number of them.

use dcel::{Dcel, Diagram, Window};
use fvd_constspace::PointSet;
use lec::Region;
use oracle::Xy;
use predicates::{AsPoint, InputError};
use voronoi_convex::{ConvexPolygon, Options};
use voronoi_general::{DynamicVoronoi, voronoi};

/// Every entry point refuses an empty list, and names the first point that is not finite.
pub fn bad_points(points: &[Xy], _: u64) {
    let bad = points.iter().position(|point| !point.to_point().is_finite());
    let empty = points.is_empty().then_some(InputError::Empty);
    let Some(expected) = bad.map(|index| InputError::NotFinite { index }).or(empty) else { return };
    let errors = [
        voronoi(points).err(),
        voronoi_general::incremental(points, &Options::default()).err(),
        voronoi_general::divide_and_conquer(points).err(),
        DynamicVoronoi::new(points, &Options::default()).err().or(empty),
        voronoi_convex::hull(points).err(),
        voronoi_convex::farthest(points).err(),
        voronoi_convex::enclosing_circle(points).err(),
        PointSet::new(points).err(),
        lec::largest_empty_circle(points, None).err(),
        roundness::minimum_zone(points).err(),
        roundness::minimum_zone_by_overlay(points).err(),
    ];
    assert_eq!(errors, [Some(expected); 11]);
    assert_eq!(roundness::least_squares(points), Err(expected.into()));
    assert_eq!(roundness::from_polar(points, 1.0), Err(expected.into()));
    assert!(ConvexPolygon::new(points).is_err() && ConvexPolygon::detect(points).is_none());
    assert!(Region::polygon(points).is_err() && Window::convex(points).is_err());
    let segments: Vec<_> = points.iter().map(|&point| [[1.0, 2.0], point]).collect();
    assert!(segment_hull::farthest(&segments).is_err());
}

/// A table with one pointer changed is refused, or else is a subdivision that can be walked.
pub fn bad_table(points: &[Xy], choice: u64) {
    let Ok(diagram) = voronoi(points) else { return };
    let mut table = diagram.dcel().to_table();
    assert!(Dcel::from_table(&table).is_ok());
    let [row, field, value] = [0, 16, 32].map(|shift| (choice >> shift) as usize % 256);
    let count = table.edges.len();
    let Some(edge) = table.edges.get_mut(row % count.max(1)) else { return };
    let value = value % (count + 1);
    match field % 6 {
        0 => edge.begin = value,
        1 => edge.end = value,
        2 => edge.left = value.checked_sub(1),
        3 => edge.right = value.checked_sub(1),
        4 => edge.previous = value,
        _ => edge.next = value,
    }
    assert_eq!(Dcel::from_table(&table).is_ok(), table == diagram.dcel().to_table());
}
