//! Exact questions about a closed ring of doubles. Its first corner is not repeated at the end.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::{Point, Sign, is_convex, orient};

/// A point that can be a key, in the order of [`Point::compare_xy`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner(pub(crate) Point);

impl Eq for Corner {}

impl Ord for Corner {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare_xy(other.0)
    }
}

impl PartialOrd for Corner {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The ends of each side of a ring whose first corner is not repeated at the end.
pub fn sides<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> + Clone {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// Removes each corner that equals the one before it.
pub(crate) fn drop_repeats(ring: &mut Vec<Point>) {
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
}

pub(crate) fn leftmost(ring: &[Point]) -> Option<usize> {
    (0..ring.len()).min_by_key(|&corner| Corner(ring[corner]))
}

/// Whether a point is inside a ring or on it, by the even-odd rule.
pub(crate) fn covers(ring: &[Point], point: Point) -> bool {
    let mut is_inside = false;
    for [from, to] in sides(ring) {
        let side = orient(from, to, point);
        if from == point || side.is_zero() && from.compare_xy(point) == point.compare_xy(to) {
            return true;
        }
        is_inside ^=
            (from.y > point.y) != (to.y > point.y) && side.is_positive() == (to.y > from.y);
    }
    is_inside
}

/// Whether a ring that never meets itself runs counter-clockwise.
pub(crate) fn is_counter_clockwise(ring: &[Point]) -> bool {
    leftmost(ring).is_some_and(|corner| {
        let at = |step: usize| ring[(corner + step) % ring.len()];
        orient(at(ring.len() - 1), at(0), at(1)).is_positive()
    })
}

/// Whether a ring that is not closed, and has no corner twice in a row, is counter-clockwise and never meets
/// itself. O(n) if it is convex, and about O(n log n) if it spans each x only a few times.
pub fn is_simple(ring: &[Point]) -> bool {
    is_convex(ring) == Some(Sign::Positive)
        || is_counter_clockwise(ring) && meeting_sides(ring).is_empty()
}

/// The pairs of sides that have a point in common, other than the corner between two neighbours.
/// The ring of a face spans each x only a few times, so few pairs are compared.
pub(crate) fn meeting_sides(ring: &[Point]) -> Vec<[[Point; 2]; 2]> {
    let in_order = |[a, b]: [Point; 2]| if a.compare_xy(b).is_le() { [a, b] } else { [b, a] };
    let mut sorted: Vec<([Point; 2], usize)> = sides(ring).map(in_order).zip(0..).collect();
    sorted.sort_unstable_by(|a, b| a.0[0].compare_xy(b.0[0]));
    let mut pairs = Vec::new();
    for (rank, &([a, b], i)) in sorted.iter().enumerate() {
        let overlapping =
            sorted[rank + 1..].iter().take_while(|([c, _], _)| c.compare_xy(b).is_le());
        let meeting = overlapping.filter(|&&([c, d], j)| {
            if (i + 1) % ring.len() == j || (j + 1) % ring.len() == i {
                c != b && orient(a, b, c).is_zero() && orient(a, b, d).is_zero()
            } else {
                !(orient(a, b, c) * orient(a, b, d)).is_positive()
                    && !(orient(c, d, a) * orient(c, d, b)).is_positive()
            }
        });
        pairs.extend(meeting.map(|&(other, _)| [[a, b], other]));
    }
    pairs
}

/// Cuts a ring wherever it comes back to a corner, and drops what only goes there and back.
pub(crate) fn loops(ring: Vec<Point>) -> Vec<Vec<Point>> {
    let (mut loops, mut path, mut places) = (Vec::new(), Vec::new(), BTreeMap::new());
    for corner in ring {
        if let Some(&place) = places.get(&Corner(corner)) {
            let closed: Vec<Point> = path.split_off(place);
            closed.iter().for_each(|&corner| _ = places.remove(&Corner(corner)));
            loops.push(closed);
        }
        places.insert(Corner(corner), path.len());
        path.push(corner);
    }
    loops.push(path);
    loops.retain(|ring| ring.len() >= 3);
    loops
}
