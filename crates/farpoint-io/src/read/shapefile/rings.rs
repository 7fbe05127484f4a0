//! A Shapefile lists the rings of a feature in any order. Outer ones run clockwise, and holes do not.

use geo_types::Coord;
use predicates::{Point, Rect, Sign, orient};

use super::Position;
use crate::geometry::is_clockwise;

type Ring = Vec<Position>;

/// The rings of each polygon, with the outer one first. A hole that is in no outer ring is one itself.
pub(super) fn group(rings: Vec<Ring>) -> Vec<Vec<Ring>> {
    let is_finite = rings.iter().flatten().all(|at| point(at).is_finite());
    if rings.len() < 2 || !is_finite {
        return rings.into_iter().map(|ring| vec![ring]).collect();
    }
    let (outers, holes): (Vec<Ring>, Vec<Ring>) =
        (rings.into_iter().filter(|ring| !ring.is_empty()))
            .partition(|ring| is_clockwise(ring.iter().map(|&[x, y, _]| Coord { x, y })));
    let bounds = |ring: &Ring| Rect::around(ring.iter().map(point));
    // Rings do not cross, so of those round a hole, the innermost starts farthest to the right.
    let mut boxes: Vec<(usize, Rect)> = outers.iter().filter_map(bounds).enumerate().collect();
    boxes.sort_by(|(_, a), (_, b)| b.min.x.total_cmp(&a.min.x).then(a.max.x.total_cmp(&b.max.x)));
    let mut polygons: Vec<Vec<Ring>> = outers.into_iter().map(|outer| vec![outer]).collect();
    for (inner, hole) in holes.into_iter().filter_map(|hole| Some((bounds(&hole)?, hole))) {
        let is_round =
            |(_, outer): &&(usize, Rect)| outer.including(inner.min).including(inner.max) == *outer;
        let mut candidates = boxes.iter().filter(is_round).map(|&(index, _)| index).peekable();
        // The last is taken unseen, so that a country with many lakes is not walked once for each.
        let owner = std::iter::from_fn(|| {
            candidates.next().map(|index| (index, candidates.peek().is_none()))
        })
        .find(|&(index, is_last)| is_last || holds(&polygons[index][0], &hole));
        match owner {
            Some((index, _)) => polygons[index].push(hole),
            None => polygons.push(vec![hole]),
        }
    }
    polygons
}

fn point(&[x, y, _]: &Position) -> Point {
    Point::new(x, y)
}

/// The first corner of the hole that is not on the ring decides.
fn holds(ring: &Ring, hole: &Ring) -> bool {
    let is_inside = |at: Point| {
        ring.windows(2).try_fold(false, |is_inside, side| {
            let (from, to) = (point(&side[0]), point(&side[1]));
            if (from.y > at.y) == (to.y > at.y) {
                let is_on = from == at
                    || (from.y == at.y && to.y == at.y && (from.x < at.x) != (to.x < at.x));
                return (!is_on).then_some(is_inside);
            }
            match orient(from, to, at) {
                Sign::Zero => None,
                turn => Some(is_inside != ((turn == Sign::Positive) == (to.y > from.y))),
            }
        })
    };
    hole.iter().find_map(|at| is_inside(point(at))).unwrap_or(true)
}
