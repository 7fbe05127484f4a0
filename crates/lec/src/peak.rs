//! Whether a candidate is a local maximum.
//!
//! A move from the centre grows the circle if it nears none of the sites on it; even a move square to
//! a site does, to second order. Such directions form a cone. The centre is a local maximum just if
//! the region has none of them: no side that leaves the centre is in the cone, and one direction of
//! the cone, and so all of it, leads outside.

use alloc::vec::Vec;

use dcel::{Diagram, StraightDiagram};
use predicates::{AsPoint, Crossing, Line, Point, Sign};

use crate::Region;
use crate::candidate::{Candidate, Place};

/// O(1) for most candidates, and O(k) for one that is a maximum along its own part of the border.
pub(crate) fn is_peak<P: AsPoint>(candidate: &Candidate<'_, P>, region: &Region) -> bool {
    let (diagram, center) = (candidate.diagram, candidate.exact());
    let own_sides = match candidate.place {
        // If such a vertex is on the border, the walk round the border finds it again.
        Place::Vertex(vertex) => return diagram.is_surrounded(vertex),
        Place::Corner([before, corner, after], _) => [[corner, before], [corner, after]],
        Place::Crossing(_, side) => [side; 2],
    };
    let (faces, vertex) = candidate.touching();
    let sites: Vec<Point> = faces.iter().map(|&face| diagram.site_point(face)).collect();
    let grows =
        |way: Line| sites.iter().all(|&site| !center.side_of(&way.across(site)).is_negative());
    let grows_along = |[from, to]: [Point; 2]| {
        let side = Line::through(from, to);
        // How far along the side the centre is, as seen from each end.
        let past = |end: Point| center.side_of(&side.across(end));
        center.side_of(&side).is_zero()
            && match (past(from), past(to)) {
                (Sign::Zero, Sign::Negative) => grows(side),
                (Sign::Positive, Sign::Negative) => grows(side) || grows(side.reversed()),
                (Sign::Positive, Sign::Zero) => grows(side.reversed()),
                _ => false,
            }
    };
    if own_sides.into_iter().chain(region.sides()).any(grows_along) {
        return false;
    }
    let ways: Vec<Line> = match (vertex, &sites[..]) {
        (Some(vertex), _) => {
            diagram.dcel().around(vertex).filter_map(|edge| diagram.line(edge)).collect()
        }
        (None, &[a, b]) => [Line::bisector(a, b), Line::bisector(b, a)].into(),
        (None, _) => [Line::through(sites[0], candidate.rounded)].into(),
    };
    !ways.into_iter().any(|way| grows(way) && leads_inside(&center, &way, region))
}

/// Whether the region holds the points just past `center` along `way`, by the winding number there.
fn leads_inside(center: &Crossing, way: &Line, region: &Region) -> bool {
    let count =
        |[from, to]: [Point; 2]| match (way.side(from).is_positive(), way.side(to).is_positive()) {
            (false, true) => i64::from(center.side_of(&Line::through(from, to)).is_positive()),
            (true, false) => -i64::from(center.side_of(&Line::through(from, to)).is_negative()),
            _ => 0,
        };
    region.sides().map(count).sum::<i64>() > 0
}
