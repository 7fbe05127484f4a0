//! Orders points along a Hilbert curve, so that neighbours in the order are neighbours in the plane.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use dcel::sort_xy;
use predicates::{Point, Rect, scan, threads};

use super::radix::{self, BUCKETS};
use crate::input::Input;

/// Points that share a grid cell are sorted again on a grid of their own if there are more than this.
const CROWD: usize = 16;

/// The curve is followed this many levels at a time.
const STRIDE: u32 = 4;

/// This many points are sorted within the cache. More are first dealt into buckets, this many at a time.
const CHUNK: usize = 1 << 15;

/// Points are read this many at a time.
const BLOCK: usize = 256;

/// The distinct points along the curve, each with the lowest index that it has in the input.
pub(crate) struct Sorted {
    pub(super) corners: Vec<Point>,
    pub(crate) sites: Vec<u32>,
    pub(super) bounds: Rect,
}

/// O(n) for each level of nested clusters.
pub(crate) fn sort(points: &dyn Input) -> Sorted {
    let chunks =
        (0..points.len()).step_by(CHUNK).map(|first| first..points.len().min(first + CHUNK));
    let both = |a: Option<Rect>, b: Option<Rect>| Some(a?.including(b?.min).including(b?.max));
    let bounds = threads::reduce(chunks.clone(), |chunk| points.bounds(chunk), both).flatten();
    let bounds = bounds.unwrap_or(Rect { min: Point::default(), max: Point::default() });
    let grid = Grid::over(bounds);

    let (mut corners, mut sites) = (bytemuck::zeroed_vec(points.len()), vec![0; points.len()]);
    let distinct = if points.len() <= CHUNK {
        sort_bucket(points, grid.entries(points, 0..points.len()), 0, &mut corners, &mut sites)
    } else {
        let mut entries = vec![0; points.len()];
        let mut starts = vec![[0; BUCKETS + 1]; points.len().div_ceil(CHUNK)];
        let chunks = chunks.zip(entries.chunks_mut(CHUNK)).zip(&mut starts);
        threads::for_each(chunks, |((chunk, entries), starts)| {
            *starts = radix::deal(&grid.entries(points, chunk), entries, 0);
        });
        let pieces = |bucket: usize| {
            let chunks = entries.chunks(CHUNK).zip(&starts);
            chunks.map(move |(chunk, starts)| {
                &chunk[starts[bucket] as usize..starts[bucket + 1] as usize]
            })
        };
        let mut rest = (&mut corners[..], &mut sites[..]);
        let buckets = (0..BUCKETS).map(|bucket| {
            let length = pieces(bucket).map(<[u64]>::len).sum();
            (bucket, rest.0.split_off_mut(..length).zip(rest.1.split_off_mut(..length)))
        });
        let sort = |(bucket, room): (usize, Option<(_, &mut [u32])>)| {
            let (corners, sites) = room.unwrap_or_default();
            let mut entries = Vec::with_capacity(sites.len());
            pieces(bucket).for_each(|piece| entries.extend_from_slice(piece));
            sort_bucket(points, entries, 1, corners, sites)
        };
        threads::reduce(buckets, sort, |a, b| a + b).unwrap_or(0)
    };
    if distinct < points.len() {
        let mut flags = sites.iter();
        corners.retain(|_| flags.next() != Some(&REPEAT));
        sites.retain(|&site| site != REPEAT);
    }
    Sorted { corners, sites, bounds }
}

/// The site of a corner that is equal to the one before.
const REPEAT: u32 = u32::MAX;

/// Sorts entries whose keys agree in their first `known` digits, writes out their points, and returns
/// how many are distinct.
fn sort_bucket(
    points: &dyn Input,
    mut entries: Vec<u64>,
    known: u32,
    corners: &mut [Point],
    sites: &mut [u32],
) -> usize {
    let mut spare = vec![0; entries.len()];
    let (mut distinct, total) = (entries.len(), points.len());
    let mut crowds: Vec<Range<usize>> = Vec::new();
    let mut current = Some((0..entries.len(), known));
    while let Some((range, known)) = current {
        let entries_here = &mut entries[range.clone()];
        let shift = radix::sort(entries_here, &mut spare[range.clone()], known);
        sites[range.clone()]
            .iter_mut()
            .zip(&*entries_here)
            .for_each(|(site, &entry)| *site = entry as u32);
        points.gather(&sites[range.clone()], &mut corners[range.clone()]);
        let mut start = range.start;
        for cell in entries_here.chunk_by(|a, b| a >> shift == b >> shift) {
            let cell = start..start + cell.len();
            start = cell.end;
            if cell.len() > CROWD && cell.len() < total && (known > 0 || cell != range) {
                crowds.push(cell);
            } else if cell.len() > 1 {
                distinct -= mark_repeats(&corners[cell.clone()], &mut sites[cell]);
            }
        }
        current = crowds.pop().and_then(|crowd| {
            let grid = Grid::over(Rect::around(corners[crowd.clone()].iter().copied())?);
            for place in crowd.clone() {
                entries[place] = grid.entry(corners[place], sites[place]);
            }
            Some((crowd, 0))
        });
    }
    distinct
}

/// Of each set of equal corners, marks all but the one with the lowest site. Returns how many it marked.
fn mark_repeats(corners: &[Point], sites: &mut [u32]) -> usize {
    if let [a, b] = corners
        && a != b
    {
        return 0;
    }
    let mut order: Vec<(Point, u32)> = corners.iter().copied().zip(0..).collect();
    sort_xy(&mut order);
    let mut marked = 0;
    for equal in order.chunk_by(|a, b| a.0 == b.0) {
        let lowest =
            equal.iter().fold(REPEAT, |lowest, &(_, place)| lowest.min(sites[place as usize]));
        for &(_, place) in equal {
            let site = &mut sites[place as usize];
            *site = if *site == lowest { lowest } else { REPEAT };
        }
        marked += equal.len() - 1;
    }
    marked
}

/// A square grid of 2^16 by 2^16 cells.
struct Grid {
    corner: Point,
    /// Cells in two units of length. It is the largest double if the grid is tiny, or a point.
    density: f64,
}

impl Grid {
    fn over(bounds: Rect) -> Self {
        let [width, height] = bounds.half_size();
        Self { corner: bounds.min, density: (65536.0 / width.max(height)).min(f64::MAX) }
    }

    /// The [`entry`](Self::entry) of each site in a range.
    fn entries(&self, points: &dyn Input, sites: Range<usize>) -> Vec<u64> {
        let (mut entries, mut block) = (vec![0; sites.len()], [Point::default(); BLOCK]);
        for (first, entries) in sites.step_by(BLOCK).zip(entries.chunks_mut(BLOCK)) {
            points.read(first, &mut block[..entries.len()]);
            scan::vectorized(
                #[inline(always)]
                || {
                    for (place, (entry, &point)) in entries.iter_mut().zip(&block).enumerate() {
                        *entry = self.entry(point, (first + place) as u32);
                    }
                },
            );
        }
        entries
    }

    /// The point's place on the curve in the upper half, and its site in the lower.
    #[inline(always)]
    fn entry(&self, point: Point, site: u32) -> u64 {
        let cell = |value: f64, low: f64| {
            // Halving first avoids overflow.
            let cell = (0.5 * value - 0.5 * low) * self.density;
            // Adding 2^36 leaves the whole part in bits 16 to 31, which is quicker than a cast.
            let cell = if cell < 65535.0 { cell } else { 65535.0 };
            (cell + 68_719_476_736.0).to_bits() as u32 >> 16
        };
        let (x, y) = (cell(point.x, self.corner.x), cell(point.y, self.corner.y));
        let (mut key, mut state) = (0, 0);
        for shift in [3 * STRIDE, 2 * STRIDE, STRIDE, 0] {
            let step =
                u32::from(STEPS[(state | (x >> shift & 15) << 4 | (y >> shift & 15)) as usize]);
            (key, state) = (key << 8 | step & 0xff, step & 0x300);
        }
        u64::from(key) << 32 | u64::from(site)
    }
}

/// For a state (bits 8 and 9) and four bits each of x and y: the next state, and eight bits of the key.
/// The state says whether the square is mirrored in its main diagonal, and whether turned half round.
static STEPS: [u16; 1024] = {
    let mut steps = [0; 1024];
    let mut entry = 0;
    while entry < steps.len() {
        let (mut mirrored, mut turned, mut key) = (entry >> 8 & 1, entry >> 9, 0);
        let mut level = STRIDE;
        while level > 0 {
            level -= 1;
            let (x, y) = ((entry >> (4 + level) & 1) ^ turned, (entry >> level & 1) ^ turned);
            let (x, y) = if mirrored == 1 { (y, x) } else { (x, y) };
            key = key << 2 | x << 1 | (x ^ y);
            if y == 0 {
                (mirrored, turned) = (mirrored ^ 1, turned ^ x);
            }
        }
        steps[entry] = (turned << 9 | mirrored << 8 | key) as u16;
        entry += 1;
    }
    steps
};

#[cfg(test)]
mod tests {
    use predicates::AsPoint;

    use super::*;

    #[test]
    fn each_step_on_a_grid_goes_to_a_neighbour_even_beside_an_outlier() {
        let mut points: Vec<[f64; 2]> =
            (0..4096).map(|i| [f64::from(i % 64), f64::from(i / 64)]).collect();
        points.push([-1e300, -1e300]);
        let order = sort(&&points[..]).sites;
        assert_eq!(order[0], 4096);
        for pair in order[1..].windows(2) {
            let [a, b] = [pair[0], pair[1]].map(|site| points[site as usize].to_point());
            assert_eq!(a.distance(b), 1.0);
        }
    }
}
