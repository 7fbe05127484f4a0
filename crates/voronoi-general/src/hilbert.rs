//! Orders points along a Hilbert curve, so that neighbours in the order are neighbours in the plane.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{AsPoint, Point, Rect};

/// Points that share a grid cell are sorted again on a grid of their own if there are more than this.
const CROWD: usize = 16;

/// The curve is followed this many levels at a time.
const STRIDE: u32 = 4;

/// The indices of the points, along the curve. O(n) for each level of nested clusters.
pub(crate) fn order<P: AsPoint>(points: &[P]) -> Vec<u32> {
    // An entry is a key in its upper half and an index in its lower.
    let mut entries: Vec<u64> = (0..points.len() as u64).collect();
    let mut spare = vec![0; points.len()];
    let point = |entry: u64| points[entry as u32 as usize].to_point();
    let mut pending = Vec::new();
    pending.push(0..points.len());
    while let Some(range) = pending.pop() {
        let crowd = &mut entries[range.clone()];
        let Some(grid) = Rect::around(crowd.iter().map(|&entry| point(entry))).and_then(Grid::over)
        else {
            continue;
        };
        for entry in crowd.iter_mut() {
            *entry = u64::from(grid.key(point(*entry))) << 32 | u64::from(*entry as u32);
        }
        sort_by_key(crowd, &mut spare[range.clone()]);
        let mut start = range.start;
        for cell in crowd.chunk_by(|a, b| a >> 32 == b >> 32) {
            if cell.len() > CROWD && cell.len() < range.len() {
                pending.push(start..start + cell.len());
            }
            start += cell.len();
        }
    }
    entries.iter().map(|&entry| entry as u32).collect()
}

/// A square grid of 2^16 by 2^16 cells.
struct Grid {
    corner: Point,
    half_side: f64,
}

impl Grid {
    fn over(bounds: Rect) -> Option<Self> {
        let [width, height] = bounds.half_size();
        Some(Self { corner: bounds.min, half_side: width.max(height) })
            .filter(|grid| grid.half_side > 0.0)
    }

    #[inline]
    fn key(&self, point: Point) -> u32 {
        // Halving first avoids overflow, and the cast saturates.
        let cell = |value: f64, low: f64| {
            u32::from(((0.5 * value - 0.5 * low) / self.half_side * 65536.0) as u16)
        };
        let (x, y) = (cell(point.x, self.corner.x), cell(point.y, self.corner.y));
        let (mut key, mut state) = (0, 0);
        for shift in [3 * STRIDE, 2 * STRIDE, STRIDE, 0] {
            let step =
                u32::from(STEPS[(state | (x >> shift & 15) << 4 | (y >> shift & 15)) as usize]);
            (key, state) = (key << 8 | step & 0xff, step & 0x300);
        }
        key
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

/// A radix sort by the upper half of each entry, least significant digit first.
fn sort_by_key(entries: &mut [u64], spare: &mut [u64]) {
    const DIGIT_BITS: u32 = 11;
    if entries.len() < 1 << (DIGIT_BITS - 1) {
        return entries.sort_unstable();
    }
    let digit = |entry: u64, pass: usize| {
        (entry >> (32 + DIGIT_BITS * pass as u32)) as usize % (1 << DIGIT_BITS)
    };
    let mut places = vec![[0_u32; 1 << DIGIT_BITS]; 3];
    for &entry in entries.iter() {
        (0..3).for_each(|pass| places[pass][digit(entry, pass)] += 1);
    }
    let mut scatter = |pass: usize, from: &[u64], to: &mut [u64]| {
        let places = &mut places[pass];
        places.iter_mut().fold(0, |start, place| start + core::mem::replace(place, start));
        for &entry in from {
            let place = &mut places[digit(entry, pass)];
            to[*place as usize] = entry;
            *place += 1;
        }
    };
    scatter(0, entries, spare);
    scatter(1, spare, entries);
    scatter(2, entries, spare);
    entries.copy_from_slice(spare);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_step_on_a_grid_goes_to_a_neighbour_even_beside_an_outlier() {
        let mut points: Vec<[f64; 2]> =
            (0..4096).map(|i| [f64::from(i % 64), f64::from(i / 64)]).collect();
        points.push([-1e300, -1e300]);
        let order = order(&points);
        assert_eq!(order[0], 4096);
        for pair in order[1..].windows(2) {
            let [a, b] = [pair[0], pair[1]].map(|site| points[site as usize].to_point());
            assert_eq!(a.distance(b), 1.0);
        }
    }
}
