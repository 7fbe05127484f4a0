//! Checks the rings of a polygon with a sweep from left to right, in O(k log k) (Shamos and Hoey).
//!
//! The leftmost crossing is between sides that have been neighbours on the sweep line, so only those
//! are compared. Going up that line, the sides must also enter and leave the polygon in turn, which
//! catches rings that cross at a corner and holes that are out of place.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Bound::{Excluded, Unbounded};

use dcel::sides;
use predicates::{Crossing, Line, Point, orient};

use super::RegionError;

#[derive(Clone, Copy)]
struct Side {
    left: Point,
    right: Point,
    /// Whether the polygon is above it.
    enters: bool,
}

pub(super) fn check(rings: &[Vec<Point>]) -> Result<(), RegionError> {
    let side = |[from, to]: [Point; 2]| match from.compare_xy(to) {
        Ordering::Less => Side { left: from, right: to, enters: true },
        _ => Side { left: to, right: from, enters: false },
    };
    let all = rings.iter().flat_map(|ring| sides(ring)).map(side);
    let mut events: Vec<(Point, bool, Side)> =
        all.flat_map(|side| [(side.left, true, side), (side.right, false, side)]).collect();
    // At one point, sides end before others start.
    events.sort_by(|a, b| a.0.compare_xy(b.0).then(a.1.cmp(&b.1)));

    let (mut open, mut changed) = (Open(BTreeSet::new()), Vec::new());
    for group in events.chunk_by(|a, b| a.0 == b.0) {
        let at = group[0].0;
        for &(_, starts, side) in group {
            let [below, above] = open.neighbors(&side);
            if starts {
                if !open.0.insert(side) {
                    return Err(RegionError::Intersection { at });
                }
                changed.push(side);
                apart(below, Some(side)).and(apart(Some(side), above))?;
            } else {
                open.0.remove(&side);
                changed
                    .extend([below, above].into_iter().flatten().filter(|side| side.right != at));
                apart(below, above)?;
            }
        }
        if !changed.drain(..).all(|side| open.alternates(&side)) {
            return Err(RegionError::InsideOut { at });
        }
    }
    Ok(())
}

/// Refuses two sides that cross at a point inside both.
fn apart(first: Option<Side>, second: Option<Side>) -> Result<(), RegionError> {
    let straddles = |a: &Side, b: &Side| {
        (orient(a.left, a.right, b.left) * orient(a.left, a.right, b.right)).is_negative()
    };
    let crossing = first.zip(second).filter(|(a, b)| straddles(a, b) && straddles(b, a));
    match crossing.and_then(|(a, b)| {
        Crossing::new(Line::through(a.left, a.right), Line::through(b.left, b.right))
    }) {
        Some(crossing) => Err(RegionError::Intersection { at: crossing.round() }),
        None => Ok(()),
    }
}

/// The sides that the sweep line meets, from the bottom up.
struct Open(BTreeSet<Side>);

impl Open {
    fn neighbors(&self, side: &Side) -> [Option<Side>; 2] {
        [
            self.0.range(..side).next_back().copied(),
            self.0.range((Excluded(side), Unbounded)).next().copied(),
        ]
    }

    fn alternates(&self, side: &Side) -> bool {
        let [below, above] = self.neighbors(side);
        below.is_some_and(|below| below.enters) != side.enters
            && above.is_none_or(|above| above.enters) != side.enters
    }
}

/// Which is above, where the later of the two starts. Sides that share a stretch are equal.
impl Ord for Side {
    fn cmp(&self, other: &Self) -> Ordering {
        let over = |a: &Self, b: &Self| {
            Ordering::from(orient(b.left, b.right, a.left))
                .then_with(|| orient(b.left, b.right, a.right).into())
        };
        if self.left.compare_xy(other.left).is_ge() {
            over(self, other)
        } else {
            over(other, self).reverse()
        }
    }
}

impl PartialOrd for Side {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Side {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Side {}
