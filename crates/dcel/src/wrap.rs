use alloc::vec::Vec;

use predicates::{Point, orient};

/// Sorts numbered points by [`Point::compare_xy`], and equal ones by their numbers. O(n log n), and O(n)
/// if they are in order or in reverse.
///
/// A sort is several kilobytes of code for each comparison that it is given, so builders share this one.
#[inline(never)]
pub fn sort_xy(points: &mut [(Point, u32)]) {
    points.sort_unstable_by(|a, b| a.0.compare_xy(b.0).then(a.1.cmp(&b.1)));
}

/// The strict corners of the convex hull of items that are sorted by [`Point::compare_xy`],
/// counter-clockwise from the first. Andrew's monotone chain, in O(n).
#[doc(alias("convex hull", "monotone chain"))]
pub fn wrap_sorted<T: Copy>(sorted: &[T], point: impl Fn(&T) -> Point) -> Vec<T> {
    if sorted.first().map(&point) == sorted.last().map(&point) {
        return sorted.first().copied().into_iter().collect();
    }
    let mut hull: Vec<T> = Vec::new();
    let mut add_chain = |items: &mut dyn Iterator<Item = &T>| {
        let start = hull.len();
        for item in items {
            while matches!(&hull[start..], [.., a, b] if !orient(point(a), point(b), point(item)).is_positive())
            {
                hull.pop();
            }
            hull.push(*item);
        }
        // The other chain starts where this one ends.
        hull.pop();
    };
    add_chain(&mut sorted.iter());
    add_chain(&mut sorted.iter().rev());
    hull
}
