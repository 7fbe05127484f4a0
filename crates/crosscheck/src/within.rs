//! Cells that are cut to a region, against the definition of a coverage and the owners of some probes.

use dcel::{Cut, Diagram, Piece, Window, sides};
use oracle::Xy;
use oracle::segments::normalized_distance;
use predicates::{Point, Rect, orient};

use crate::coverage::{assert_apart, assert_ring};
use crate::{magnitude, to_points};

/// How often some rings wind round a point that is not on them.
pub(crate) fn winding<'a>(rings: impl IntoIterator<Item = &'a Vec<Point>>, at: Point) -> i32 {
    let step = |[from, to]: [Point; 2]| match (from.y <= at.y, to.y <= at.y) {
        (true, false) => i32::from(orient(from, to, at).is_positive()),
        (false, true) => -i32::from(orient(from, to, at).is_negative()),
        _ => 0,
    };
    rings.into_iter().flat_map(|ring| sides(ring)).map(step).sum()
}

fn rings(piece: &Piece) -> impl Iterator<Item = &Vec<Point>> {
    [&piece.outer].into_iter().chain(&piece.holes)
}

/// The rings of the region may be any that touch, cross or collapse.
pub fn point_cells(points: &[Xy], region: &[Vec<Xy>], choice: u64) {
    let all = [points, &region.concat()].concat();
    let Ok(window) = Window::rect(Rect::around(to_points(&all)).unwrap()) else { return };
    let diagram = match choice % 4 {
        0 => voronoi_convex::farthest(points).unwrap(),
        _ => voronoi_general::voronoi(points).unwrap(),
    };
    let cells =
        Vec::from_iter(diagram.cells(&window).map(|(face, it)| (face.index(), it.into_corners())));
    let region = Vec::from_iter(region.iter().map(|ring| to_points(ring)));
    let cut = Cut::new(cells.clone(), region.iter().map(Vec::as_slice)).unwrap();

    assert_apart(&Vec::from_iter(cut.sides().map(|(side, _)| side)));
    let found = Vec::from_iter(cut.cells());
    for piece in found.iter().flat_map(|(_, pieces)| pieces) {
        assert_ring(&piece.outer);
        for hole in &piece.holes {
            assert_ring(&Vec::from_iter(hole.iter().copied().rev()));
            let mut free = hole.iter().filter(|corner| !piece.outer.contains(corner));
            assert!(free.all(|&corner| winding([&piece.outer], corner) == 1), "{piece:?}");
        }
    }

    // Rounding may move a border by a few doubles, so the probes keep clear of them.
    let size = magnitude(&all).max(1e-300);
    let borders = || cells.iter().map(|cell| &cell.1).chain(&region).flat_map(|ring| sides(ring));
    let is_clear = |at: Point| {
        borders()
            .all(|side| normalized_distance(at.into(), side.map(Xy::from), 2.0, 1.0 / size) > 1e-13)
    };
    let corner =
        |place: u64| all[(choice.rotate_left(place as u32) % 65_521 + place) as usize % all.len()];
    let probe = |place: u64| {
        let mix = |axis: usize| {
            [0.21, 0.33, 0.46]
                .iter()
                .zip(3 * place..)
                .map(|(share, it)| share * corner(it)[axis])
                .sum()
        };
        Point::new(mix(0), mix(1))
    };
    for at in (0..12).map(probe).filter(|&at| at.is_finite() && is_clear(at)) {
        let owner = cells.iter().find(|cell| winding([&cell.1], at) == 1);
        let pieces =
            found.iter().flat_map(|(cell, pieces)| pieces.iter().map(move |it| (*cell, it)));
        let holders =
            pieces.map(|(cell, it)| (cell, winding(rings(it), at))).filter(|it| it.1 != 0);
        let expected = owner.filter(|_| winding(&region, at) > 0).map(|owner| (owner.0, 1));
        assert_eq!(Vec::from_iter(holders), Vec::from_iter(expected), "{at:?}");
    }
}
