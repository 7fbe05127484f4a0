//! Divide and conquer that stops at tiles of a few thousand points.
//!
//! A k-d tree splits the points into tiles. Each is triangulated within the cache, by a [`sweep`] that
//! guesses most triangles right and by [`flips`] that mend the rest. Neighbours are then stitched as
//! Guibas and Stolfi do. The corners `start..end` own the triangles from `2 start` to `2 end`, so each
//! branch of the tree is a [`Patch`] that needs no locks. The tree depends on the input alone, so the
//! result is the same, to the last handle, on any number of threads.

mod axis;
mod flips;
mod front;
mod mesh;
mod partition;
mod sort;
mod sweep;

use alloc::vec::Vec;
use core::ops::Range;

use dcel::{Patch, Triangulation};
use predicates::{Point, Sign, in_circle, orient, threads};

use crate::divide::Builder;
use crate::input::{Input, rescale};
use axis::Axis;
use mesh::CAPACITY;
use partition::Tiles;
use sweep::Sweep;

/// The sizes of tiles, which tests make small.
#[derive(Clone, Copy)]
struct Sizes {
    /// The most on average. It leaves room below the [`CAPACITY`] for an unlucky sample.
    mean: usize,
    /// Fewer points than this are not worth the memory that a sweep sets up.
    fewest_swept: usize,
}

/// The triangulation of finite points, and the site of each corner. O(n log n).
pub(crate) fn triangulate(points: &dyn Input) -> (Triangulation, Vec<u32>) {
    triangulate_with(points, Sizes { mean: 2800, fewest_swept: 64 })
}

fn triangulate_with(points: &dyn Input, sizes: Sizes) -> (Triangulation, Vec<u32>) {
    let mut tiles = Tiles::new(points, sizes.mean);
    rescale(&mut tiles.corners, tiles.bounds);
    let count = tiles.corners.len();
    if count < 2 {
        return (Triangulation::default(), tiles.sites);
    }
    let mut mesh = Triangulation::with_triangles(2 * count);
    let whole = Branch { tiles: &tiles, sizes, node: 1, corners: 0..count as u32 };
    let shares = if threads::count() > 1 { 8 * threads::count() } else { 1 };
    if let Some(patch) = mesh.patches(2 * count).next() {
        whole.build(patch, &mut None, shares);
    }
    mesh.resize(2 * count - 2);
    (mesh, tiles.sites)
}

/// A node of the tree. Below a tile that is too full, it is a run of the tile's sorted corners.
struct Branch<'a> {
    tiles: &'a Tiles,
    sizes: Sizes,
    node: usize,
    corners: Range<u32>,
}

impl Branch<'_> {
    /// Fills all but the last two triangles of the patch, and returns an outer side unless there is
    /// only one corner. The work is offered to other threads in about as many parts as there are `shares`.
    fn build(&self, mut patch: Patch<'_>, sweep: &mut Option<Sweep>, shares: usize) -> Option<u32> {
        let Some((axis, [low, high])) = self.halves() else { return self.build_tile(patch, sweep) };
        if low.corners.is_empty() || high.corners.is_empty() {
            return if low.corners.is_empty() { high } else { low }.build(patch, sweep, shares);
        }
        let middle = high.corners.start;
        let [first, second] = patch.split_at(2 * middle);
        let outer = match shares / 2 {
            0 => (low.build(first, sweep, 0), high.build(second, sweep, 0)),
            shares => threads::join(
                || low.build(first, sweep, shares),
                || high.build(second, &mut None, shares),
            ),
        };
        let points = &self.tiles.corners[..];
        let mut builder = builder(points, patch, 2 * middle - 2);
        let order = |a: u32, b: u32| axis.order(points[a as usize], points[b as usize]);
        let last =
            outer.0.into_iter().flat_map(|side| builder.hull(side)).max_by(|&a, &b| order(a, b));
        let first =
            outer.1.into_iter().flat_map(|side| builder.hull(side)).min_by(|&a, &b| order(a, b));
        let facing = [last.unwrap_or(middle - 1), first.unwrap_or(middle)];
        Some(builder.merge_marking_ties(outer.into(), facing))
    }

    fn halves(&self) -> Option<(Axis, [Self; 2])> {
        let (Range { start, end }, tiles) = (self.corners.clone(), self.tiles);
        let (axis, middle, nodes) = match tiles.split(self.node) {
            Some((axis, middle)) => (axis, middle, [2 * self.node, 2 * self.node + 1]),
            None if self.corners.len() > CAPACITY => (Axis::X, start.midpoint(end), [self.node; 2]),
            None => return None,
        };
        let branch = |node, corners| Self { node, corners, ..*self };
        Some((axis, [branch(nodes[0], start..middle), branch(nodes[1], middle..end)]))
    }

    fn build_tile(&self, mut patch: Patch<'_>, sweep: &mut Option<Sweep>) -> Option<u32> {
        let (Range { start, end }, points) = (self.corners.clone(), &self.tiles.corners[..]);
        if self.corners.len() >= self.sizes.fewest_swept {
            let own = &points[start as usize..end as usize];
            if let Some(mesh) = sweep.get_or_insert_with(Sweep::new).triangulate(own) {
                return Some(mesh.copy_to(&mut patch, start));
            }
        }
        (end - start > 1).then(|| builder(points, patch, 2 * start).triangulate(start..end))
    }
}

fn builder<'a>(
    points: &'a [Point],
    patch: Patch<'a>,
    first_free: u32,
) -> Builder<'a, Point, impl Fn([Point; 3]) -> Sign, impl Fn([Point; 4]) -> Sign> {
    Builder::new(
        points,
        #[inline(always)]
        |[a, b, c]| orient(a, b, c),
        #[inline(always)]
        |[a, b, c, d]| in_circle(a, b, c, d),
        patch,
        first_free,
    )
}

#[cfg(test)]
mod tests {
    use dcel::Proximity;
    use oracle::inputs::{config, grid_points, points};
    use oracle::{Summary, brute};
    use proptest::prelude::*;

    use super::*;
    use crate::build::diagram_of;

    proptest! {
        #![proptest_config(config(600))]

        #[test]
        fn tiny_tiles_match_brute_force(points in points(1, 14), mean in 1..16_usize) {
            let (mesh, sites) = triangulate_with(&&points[..], Sizes { mean, fewest_swept: 2 });
            let diagram = diagram_of(&points, mesh, sites);
            prop_assert_eq!(diagram.validate(), Ok(()));
            prop_assert_eq!(Summary::of(&diagram), brute::voronoi(&points, Proximity::Nearest));
        }

        #[test]
        fn small_tiles_match_insertion(points in prop_oneof![grid_points(20, 150), points(20, 60)], mean in 1..150_usize) {
            let (mesh, sites) = triangulate_with(&&points[..], Sizes { mean, fewest_swept: 2 });
            let (tiled, inserted) = (diagram_of(&points, mesh, sites), crate::incremental(&points, &Default::default()).unwrap());
            prop_assert_eq!(tiled.validate(), Ok(()));
            prop_assert_eq!(tiled.duplicates(), inserted.duplicates());
            prop_assert_eq!(Summary::of(&tiled), Summary::of(&inserted));
        }
    }
}
