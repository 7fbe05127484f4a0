//! Rings and lines of points as the geometries of a layer.

use dcel::Piece;
use farpoint_io::geo_types::{Geometry, LineString, MultiLineString, MultiPolygon, Polygon};
use predicates::Point;

/// The line round a ring that is not closed.
pub(super) fn ring_of(ring: &[Point]) -> LineString {
    ring.iter().chain(ring.first()).copied().collect()
}

/// A polygon, unless there are several or none.
pub(crate) fn of_pieces(pieces: &[Piece]) -> Geometry {
    match pieces {
        [only] => Polygon::from(only).into(),
        _ => MultiPolygon(pieces.iter().map(Polygon::from).collect()).into(),
    }
}

/// A line, unless there are several or none.
pub(crate) fn of_lines(lines: Vec<Vec<Point>>) -> Geometry {
    let mut lines = Vec::from_iter(lines.into_iter().map(LineString::from_iter));
    if lines.len() == 1 { lines.remove(0).into() } else { MultiLineString(lines).into() }
}
