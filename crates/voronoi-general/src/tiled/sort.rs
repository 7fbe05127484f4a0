//! Sorts the points of a tile by x, then y, in O(n) if they are evenly spread and O(n log n) at worst.

use alloc::vec::Vec;
use core::ops::Range;

use dcel::sort_xy;
use predicates::{Point, Rect, scan};

use super::axis::Axis;

/// Insertion sort is left at most this many points of one cell.
const CROWD: u32 = 12;

/// The points of a crowded cell are spread over cells of their own at most this often.
const DEEPEST: u32 = 3;

/// The memory in which tiles are sorted, one after another.
#[derive(Default)]
pub(super) struct Sorter {
    entries: Vec<(Point, u32)>,
    cells: Vec<u32>,
    places: Vec<u32>,
    crowds: Vec<(Range<usize>, u32)>,
}

/// The cell of a value, from 0 to `last`, where `density` cells span two units of length. It never falls as the value rises.
#[inline(always)]
pub(crate) fn cell(value: f64, low: f64, density: f64, last: f64) -> u32 {
    // Halving first avoids overflow.
    let cell = (0.5 * value - 0.5 * low) * density;
    predicates::scan::nearest_whole(if cell < last { cell } else { last })
}

impl Sorter {
    /// Moves the distinct points to the front, each with the lowest of its sites, and returns how many they are.
    /// Equal points must come in the order of their sites.
    pub(super) fn sort(&mut self, points: &mut [Point], sites: &mut [u32]) -> usize {
        self.crowds.push((0..points.len(), 0));
        while let Some((range, depth)) = self.crowds.pop() {
            let (start, points, sites) =
                (range.start, &mut points[range.clone()], &mut sites[range]);
            self.entries.clear();
            self.entries.extend(points.iter().copied().zip(sites.iter().copied()));
            if depth < DEEPEST {
                self.spread(points, sites, start, depth);
            } else {
                sort_xy(&mut self.entries);
                for ((point, site), entry) in points.iter_mut().zip(sites).zip(&self.entries) {
                    (*point, *site) = *entry;
                }
            }
        }
        insert(points, sites)
    }

    /// A counting sort of the entries into twice as many cells, which notes those that are crowded.
    fn spread(&mut self, points: &mut [Point], sites: &mut [u32], start: usize, depth: u32) {
        let Some(bounds @ Rect { min, max }) = Rect::around(points.iter().copied()) else { return };
        if min == max {
            return;
        }
        let (axis, count) = (if min.x < max.x { Axis::X } else { Axis::Y }, 2 * points.len());
        let last = (count - 1) as f64;
        let density = (last / bounds.half_size()[axis as usize]).min(f64::MAX);
        self.cells.clear();
        scan::vectorized(
            #[inline(always)]
            || {
                self.cells.extend(
                    points.iter().map(|&point| cell(axis.of(point), axis.of(min), density, last)),
                )
            },
        );
        self.places.clear();
        self.places.resize(count, 0);
        let places = &mut self.places[..];
        self.cells.iter().for_each(|&cell| places[cell as usize] += 1);
        let mut sum = 0;
        for place in places.iter_mut() {
            let size = core::mem::replace(place, sum);
            if size > CROWD {
                self.crowds.push((start + sum as usize..start + (sum + size) as usize, depth + 1));
            }
            sum += size;
        }
        let sites = &mut sites[..points.len()];
        for (&cell, &entry) in self.cells.iter().zip(&self.entries) {
            let place = &mut places[cell as usize];
            (points[*place as usize], sites[*place as usize]) = entry;
            *place += 1;
        }
    }
}

/// An insertion sort that drops each point that equals an earlier one, and returns how many are left.
fn insert(points: &mut [Point], sites: &mut [u32]) -> usize {
    let (sites, mut kept) = (&mut sites[..points.len()], points.len().min(1));
    let is_before = |a: Point, b: Point| (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
    for next in 1..points.len() {
        let (point, site) = (points[next], sites[next]);
        let mut place = kept;
        if points[kept - 1].x >= point.x {
            while place > 0 && is_before(point, points[place - 1]) {
                (points[place], sites[place]) = (points[place - 1], sites[place - 1]);
                place -= 1;
            }
            if place > 0 && points[place - 1] == point {
                if place < kept {
                    points.copy_within(place + 1..=kept, place);
                    sites.copy_within(place + 1..=kept, place);
                }
                continue;
            }
        }
        (points[place], sites[place]) = (point, site);
        kept += 1;
    }
    kept
}
