//! Joins the borders of one cell into polygons.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::{Point, orient};

use super::Piece;
use super::owners::Border;
use crate::ring::leftmost;

/// A border, walked with the cell on its left.
#[derive(Clone, Copy)]
struct Step {
    from: Point,
    to: Point,
    /// The place of the border among those of the cell.
    place: usize,
}

/// The polygons of the cell that has these borders, which come in order.
pub(super) fn pieces(own: &[(u32, u32)], borders: &[Border]) -> Vec<Piece> {
    let (cell, border) = (own[0].0, |place: usize| &borders[own[place].1 as usize]);
    let is_above = |place: usize| border(place).owners[1] == cell;
    let step = |place: usize| {
        let [left, right] = border(place).ends;
        if is_above(place) {
            Step { from: left, to: right, place }
        } else {
            Step { from: right, to: left, place }
        }
    };
    let mut rings = rings((0..own.len()).map(step).collect());
    let first = |ring: &[Step]| ring.iter().map(|step| step.place).min().unwrap_or(0);
    rings.sort_by_cached_key(|ring| first(ring));

    // The first border of a ring is the lowest at its leftmost corner. The cell is above that of an outer
    // ring. That of a hole has a floor in a ring of the same polygon, which has come before.
    let (mut pieces, mut piece_of) = (Vec::<Piece>::new(), vec![0; own.len()]);
    for ring in rings {
        let mut corners: Vec<Point> = ring.iter().map(|step| step.from).collect();
        let start = leftmost(&corners).unwrap_or(0);
        corners.rotate_left(start);
        let lowest = first(&ring);
        let floor =
            own.binary_search(&(cell, border(lowest).floor)).ok().filter(|_| !is_above(lowest));
        let piece = floor.map_or(pieces.len(), |floor| piece_of[floor]);
        match pieces.get_mut(piece) {
            Some(piece) => piece.holes.push(corners),
            None => pieces.push(Piece { outer: corners, holes: Vec::new() }),
        }
        ring.iter().for_each(|step| piece_of[step.place] = piece);
    }
    pieces
}

/// Where there is a choice, a walk turns left as sharply as it can, and so goes round one polygon. Where
/// it comes back to a corner, as at a hole that touches the outer ring, a ring is cut off.
fn rings(mut steps: Vec<Step>) -> Vec<Vec<Step>> {
    steps
        .sort_unstable_by(|a, b| a.from.compare_xy(b.from).then_with(|| round(a.from, a.to, b.to)));
    let leaving = |at: Point| {
        let start = steps.partition_point(|step| step.from.compare_xy(at).is_lt());
        start..start + steps[start..].partition_point(|step| step.from == at)
    };
    let (mut rings, mut is_taken) = (Vec::new(), vec![false; steps.len()]);
    for start in 0..steps.len() {
        // For each fork on the way, the length that the path had there.
        let (mut path, mut forks) = (Vec::<Step>::new(), BTreeMap::new());
        let (mut next, mut ways) =
            (start, if is_taken[start] { 0..0 } else { leaving(steps[start].from) });
        while !core::mem::replace(&mut is_taken[next], true) {
            if ways.len() > 1 {
                let length = forks.get(&ways.start).copied().filter(|&length: &usize| {
                    path.get(length).is_some_and(|step| step.from == steps[next].from)
                });
                rings.extend(length.map(|length| path.split_off(length)));
                forks.insert(ways.start, path.len());
            }
            let step @ Step { from, to, .. } = steps[next];
            path.push(step);
            ways = leaving(to);
            let before = steps[ways.clone()]
                .partition_point(|way| ways.len() > 1 && round(to, way.to, from).is_lt());
            next = ways.start + (before + ways.len() - 1) % ways.len();
        }
        rings.extend((!path.is_empty()).then_some(path));
    }
    rings
}

/// The order of two points round a centre, counter-clockwise from just after straight down.
fn round(center: Point, a: Point, b: Point) -> Ordering {
    let is_left = |point: Point| point.compare_xy(center).is_lt();
    is_left(a).cmp(&is_left(b)).then_with(|| orient(center, b, a).into())
}
