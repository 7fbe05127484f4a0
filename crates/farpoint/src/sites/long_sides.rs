//! A side from longitude 179 to -179 is straight in degrees, which its author may not have meant.

use farpoint_io::Xy;
use predicates::Point;

use crate::text::pair;

/// The warning for the first side that joins the two edges of the map, unless it runs right across.
pub(crate) fn long_side_doubt(sides: impl IntoIterator<Item = [Point; 2]>) -> Option<String> {
    let is_doubtful = |[from, to]: &[Point; 2]| {
        (to.x - from.x).abs() < 360.0
            && from.x * to.x < 0.0
            && from.x.abs().min(to.x.abs()) > 160.0
            && from.y.abs() < 90.0
    };
    let side = sides.into_iter().find(is_doubtful)?.map(Xy::from);
    Some(format!(
        "{}; to cross the antimeridian, cut it there or let its longitudes run on past 180",
        long_way(side)
    ))
}

pub(super) fn long_way([from, to]: [Xy; 2]) -> String {
    format!(
        "the side from {} to {} is straight in degrees, so it goes the long way round",
        pair(from),
        pair(to)
    )
}
