//! Deals the points into the tiles of a k-d tree, which is that of a sample of them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use predicates::{Point, Rect, scan, threads};

use super::axis::Axis;
use super::sort::Sorter;
use crate::input::Input;

/// The sample has this many points for each tile.
const SAMPLE: usize = 32;

/// Points are read this many at a time.
const BLOCK: usize = 256;

/// The points below a value go to the first child of a node, and the others to the second.
#[derive(Clone, Copy)]
struct Cut {
    axis: Axis,
    value: f64,
}

/// The distinct points, tile by tile, and sorted within each. Each has the lowest index that it has in the input.
pub(super) struct Tiles {
    pub(super) corners: Vec<Point>,
    pub(super) sites: Vec<u32>,
    /// The box round the sample.
    pub(super) bounds: Rect,
    /// The root is node 1, and node i has the children 2 i and 2 i + 1. There are as many tiles as this is long.
    cuts: Vec<Cut>,
    /// The first corner of each tile.
    starts: Vec<u32>,
}

impl Tiles {
    /// Tiles whose mean size is at most `tile`. O(n log n).
    pub(super) fn new(points: &dyn Input, tile: usize) -> Self {
        let count = points.len();
        let filled = count.div_ceil(tile).min(1 << u16::BITS);
        let tile_count = filled.next_power_of_two();
        let picks: Vec<u32> = scan::scattered(count)
            .take(count.min(SAMPLE * filled))
            .map(|site| site as u32)
            .collect();
        let (mut sample, mut cuts) = (
            vec![Point::default(); picks.len()],
            vec![Cut { axis: Axis::X, value: f64::INFINITY }; tile_count],
        );
        points.gather(&picks, &mut sample);
        let bounds = Rect::around(sample.iter().copied())
            .unwrap_or(Rect { min: Point::default(), max: Point::default() });
        cut(&mut sample, filled, 1, &mut cuts);

        let (mut corners, mut sites) = (bytemuck::zeroed_vec(count), vec![0; count]);
        let sizes = deal(points, &cuts, &mut corners, &mut sites);
        let mut rooms = split(&mut corners, &mut sites, sizes.iter().copied());
        let mut distinct = vec![0; tile_count];
        let share = tile_count.div_ceil(8 * threads::count());
        threads::for_each(
            rooms.chunks_mut(share).zip(distinct.chunks_mut(share)),
            |(rooms, distinct)| {
                let mut sorter = Sorter::default();
                for ((corners, sites), distinct) in rooms.iter_mut().zip(distinct) {
                    *distinct = sorter.sort(corners, sites);
                }
            },
        );

        let (mut starts, mut from, mut to) = (Vec::with_capacity(tile_count), 0, 0);
        for (size, distinct) in sizes.into_iter().zip(distinct) {
            starts.push(to as u32);
            if to < from {
                corners.copy_within(from..from + distinct, to);
                sites.copy_within(from..from + distinct, to);
            }
            (from, to) = (from + size, to + distinct);
        }
        corners.truncate(to);
        sites.truncate(to);
        Self { corners, sites, bounds, cuts, starts }
    }

    /// The axis along which a node is cut and the first corner of its second child, or `None` for a tile.
    pub(super) fn split(&self, node: usize) -> Option<(Axis, u32)> {
        let (axis, second) = (self.cuts.get(node)?.axis, 2 * node + 1);
        let first_tile = second << (self.cuts.len().ilog2() - second.ilog2());
        Some((axis, self.starts[first_tile - self.cuts.len()]))
    }
}

/// Cuts a node across the longer side of its sample, and its children likewise, into this many equal `tiles`.
/// Its other tiles stay empty.
fn cut(sample: &mut [Point], tiles: usize, node: usize, cuts: &mut [Cut]) {
    let bounds = Rect::around(sample.iter().copied()).filter(|_| tiles > 1);
    let Some([width, height]) = bounds.map(Rect::half_size) else { return };
    let axis = if width < height { Axis::Y } else { Axis::X };
    let middle = sample.len() / tiles * (tiles / 2);
    let (_, median, _) =
        sample.select_nth_unstable_by(middle, |a, b| axis.of(*a).total_cmp(&axis.of(*b)));
    cuts[node] = Cut { axis, value: axis.of(*median) };
    let (low, high) = sample.split_at_mut(middle);
    cut(low, tiles / 2, 2 * node, cuts);
    cut(high, tiles - tiles / 2, 2 * node + 1, cuts);
}

/// Copies the points to their tiles, in the order of their sites, and returns the size of each tile.
fn deal(points: &dyn Input, cuts: &[Cut], corners: &mut [Point], sites: &mut [u32]) -> Vec<usize> {
    let share = threads::share(points.len(), 1 << 14);
    let mut tiles = vec![0_u16; points.len()];
    let mut sizes = vec![vec![0_usize; cuts.len()]; points.len().div_ceil(share)];
    threads::for_each(
        tiles.chunks_mut(share).zip(&mut sizes).enumerate(),
        |(number, (tiles, sizes))| {
            for_blocks(points, number * share, tiles.len(), |range, block| {
                descend(cuts, block, &mut tiles[range.clone()]);
                tiles[range].iter().for_each(|&tile| sizes[usize::from(tile)] += 1);
            });
        },
    );
    // Each thread has a part of each tile to itself.
    let parts = (0..cuts.len()).flat_map(|tile| sizes.iter().map(move |sizes| sizes[tile]));
    let mut rooms: Vec<Vec<_>> = sizes.iter().map(|_| Vec::with_capacity(cuts.len())).collect();
    for (part, (corners, sites)) in split(corners, sites, parts).into_iter().enumerate() {
        rooms[part % sizes.len()].push((corners.iter_mut(), sites.iter_mut()));
    }
    threads::for_each(
        tiles.chunks(share).zip(rooms).enumerate(),
        |(number, (tiles, mut rooms))| {
            let rooms = &mut rooms[..];
            for_blocks(points, number * share, tiles.len(), |range, block| {
                let own = (number * share + range.start) as u32..;
                for ((&tile, &point), site) in tiles[range].iter().zip(block).zip(own) {
                    let (corners, sites) = &mut rooms[usize::from(tile)];
                    predicates::prefetch(corners.as_slice(), 4);
                    predicates::prefetch(sites.as_slice(), 4);
                    if let (Some(corner), Some(place)) = (corners.next(), sites.next()) {
                        (*corner, *place) = (point, site);
                    }
                }
            });
        },
    );
    (0..cuts.len()).map(|tile| sizes.iter().map(|sizes| sizes[tile]).sum()).collect()
}

/// Reads `count` sites from `first` on, and gives each block with its places among them.
#[inline(always)]
fn for_blocks(
    points: &dyn Input,
    first: usize,
    count: usize,
    mut visit: impl FnMut(Range<usize>, &[Point; BLOCK]),
) {
    let mut block = [Point::default(); BLOCK];
    for start in (0..count).step_by(BLOCK) {
        let range = start..count.min(start + BLOCK);
        points.read(first + start, &mut block[..range.len()]);
        visit(range, &block);
    }
}

/// Finds the tile of each point. Several descend together, since each step waits for the one before.
#[inline(never)]
fn descend(cuts: &[Cut], block: &[Point; BLOCK], tiles: &mut [u16]) {
    const LANES: usize = 8;
    let (mut found, mask) = ([[0; LANES]; BLOCK / LANES], cuts.len() - 1);
    let cuts = &cuts[..=mask];
    for (points, found) in block.as_chunks::<LANES>().0.iter().zip(&mut found) {
        let (points, mut nodes) = (points.map(<[f64; 2]>::from), [1; LANES]);
        for _ in 0..cuts.len().ilog2() {
            for (node, point) in nodes.iter_mut().zip(&points) {
                let Cut { axis, value } = cuts[*node & mask];
                *node = 2 * *node + usize::from(point[axis as usize] >= value);
            }
        }
        *found = nodes.map(|node| (node & mask) as u16);
    }
    tiles.copy_from_slice(&found.as_flattened()[..tiles.len()]);
}

/// Both lists in parts of the given lengths.
fn split<'a>(
    mut corners: &'a mut [Point],
    mut sites: &'a mut [u32],
    lengths: impl Iterator<Item = usize>,
) -> Vec<(&'a mut [Point], &'a mut [u32])> {
    lengths
        .filter_map(|length| corners.split_off_mut(..length).zip(sites.split_off_mut(..length)))
        .collect()
}
