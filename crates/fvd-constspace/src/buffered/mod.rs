//! The trade of space for time: with s words lent, one pass finds about s edges.
//!
//! The buffer holds indices and screens. It is divided into *lanes*, each with room for one edge that is
//! being trimmed and for its share of the rest:
//! - [`corners`] finds the hull, many corners a pass;
//! - [`mesh`] is the farthest triangulation of the few sites in the buffer;
//! - [`batch`] trims an edge in every lane with one pass;
//! - [`edges`] decides which edges to trim.

mod batch;
mod corners;
mod edges;
mod mesh;
mod topology;

use core::iter::from_fn;

use predicates::scan::scattered;
use predicates::{AsPoint, Rect};

use crate::point_set::Site;
use crate::{Edge, PointSet, Vertex};
use corners::Corners;
use edges::Edges;

/// A buffer of fewer words than this is not used.
pub const LEAST_BUFFER: usize = 4 * edges::LANE_WORDS;

/// However long its sides, a hull with more corners than this is worth the buffer.
const MOST_WRAPPED: usize = 16;

/// No site, or no half-edge. A slice is never this long.
const NONE: usize = usize::MAX;

impl<P: AsPoint> PointSet<'_, P> {
    /// The same corners as [`hull`](Self::hull), with the help of a buffer of s words, whose content
    /// does not matter. O(min(h, n / s)) passes, each O(n log s); usually six if the hull fits in half of it,
    /// and one more for each long side that it starts with.
    pub fn hull_with(self, buffer: &mut [usize]) -> impl Iterator<Item = usize> {
        // Long sides are few, and gift wrapping is the quickest way to find a few.
        let sample = scattered(self.points.len()).take(8).map(|index| self.point(index));
        let [width, height] = Rect::around(sample).map_or([0.0; 2], |sample| sample.half_size());
        let is_long = move |[from, to]: [Site; 2]| {
            2.0 * (to.point.x - from.point.x).abs() > width
                || 2.0 * (to.point.y - from.point.y).abs() > height
        };
        let (mut sides, mut given) = (self.hull_sides(), 0);
        let (mut buffer, mut lent) =
            (Some(buffer).filter(|buffer| buffer.len() >= LEAST_BUFFER), None);
        from_fn(move || {
            if let Some(corners) = &mut lent {
                return Iterator::next(corners);
            }
            let side = sides.next()?;
            given += 1;
            if given > MOST_WRAPPED || !is_long(side) {
                lent = buffer.take().map(|buffer| Corners::new(self, buffer).skip(given));
            }
            Some(side[0].index)
        })
    }

    /// Every edge of the farthest diagram once, with the lower of its two sites on the left, in an
    /// order that depends on the size of the buffer. Its content does not matter.
    ///
    /// With s words this takes O(n / s) passes, each in expected O(n log s), and usually three if
    /// the hull has at most s / 32 corners.
    pub fn farthest_edges_with(self, buffer: &mut [usize]) -> impl Iterator<Item = Edge> {
        let plain = (buffer.len() < LEAST_BUFFER).then(|| self.farthest().edges());
        let lent = plain.is_none().then(|| Edges::new(self, buffer));
        let lower_first =
            |edge: Edge| if edge.half.left() < edge.half.right() { edge } else { edge.twin() };
        plain.into_iter().flatten().chain(lent.into_iter().flatten().map(lower_first))
    }

    /// Every vertex of the farthest diagram once, at the cost of
    /// [`farthest_edges_with`](Self::farthest_edges_with).
    pub fn farthest_vertices_with(self, buffer: &mut [usize]) -> impl Iterator<Item = Vertex> {
        let plain = (buffer.len() < LEAST_BUFFER).then(|| self.farthest().vertices());
        let lent = plain.is_none().then(|| Edges::new(self, buffer));
        // The diagram is a tree, and these edges all point to its root, so one leaves each vertex.
        plain.into_iter().flatten().chain(lent.into_iter().flatten().filter_map(|edge| edge.from))
    }
}

/// Cuts `count` groups of `N` words from the front of a buffer.
fn carve<'b, const N: usize>(buffer: &mut &'b mut [usize], count: usize) -> &'b mut [[usize; N]] {
    let (front, rest) = core::mem::take(buffer).split_at_mut(N * count);
    *buffer = rest;
    front.as_chunks_mut().0
}

/// Moves the items that pass to the front, in order, and counts them.
fn retain<T: Copy>(items: &mut [T], mut keep: impl FnMut(&mut T) -> bool) -> usize {
    let mut count = 0;
    for place in 0..items.len() {
        if keep(&mut items[place]) {
            items[count] = items[place];
            count += 1;
        }
    }
    count
}
