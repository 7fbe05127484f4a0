//! From points to circles, building only the part of the diagram where a large gap can be.
//!
//! On a fine grid, a cell is *open* unless some site is surely within [`REACH`] cells of all of it. A
//! centre with a larger radius is in an open cell. Its nearest site is within `REACH` of an open cell
//! too, namely that of the point at that distance on the way to the centre. So in the open cells, the
//! diagram of the sites near them is the diagram of all. If the circles found there are larger than
//! `REACH`, they are the answer; if not, the whole diagram is built.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::PI;
use core::mem::replace;

use predicates::{AsPoint, InputError, Point, Rect, check_points, scan};
use voronoi_general::{Options, voronoi_with};

use crate::{EmptyCircle, Gaps, Region};

/// Fewer sites than this are not worth pruning.
const FEW: usize = 4096;

/// With this many cells a site, even a part of some uniform sites is likely to have a gap over [`REACH`].
const CELLS_A_SITE: f64 = 9.0;

/// The whole of many sites may have one on a grid as coarse as this, which keeps far fewer of them.
const FEWEST_CELLS_A_SITE: f64 = 6.5;

/// On a finer grid than this, most uniform sites are near an open cell.
const MOST_CELLS_A_SITE: f64 = 13.0;

const REACH: f64 = 5.5;

/// For each number of rows away, how many columns away a cell may be for all of it to be within
/// sqrt(29) of all of this one. That is short of [`REACH`] by far more than cells are misplaced by rounding.
const SURELY_WITHIN: [u32; 5] = [4, 4, 3, 2, 1];

/// The same for any of it to be within 5.6 of any of this one.
const PERHAPS_WITHIN: [u32; 7] = [6, 6, 6, 6, 5, 4, 3];

/// The largest empty circle with its centre in `region`, or by default in the hull of the points.
/// O(n log n), and then the search of [`Gaps`].
///
/// The hull of collinear points is a segment, and the centre is on it. In the hull of a single point
/// the radius is 0.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias(
    "pole of inaccessibility",
    "maximum empty circle",
    "obnoxious facility",
    "largest gap"
))]
pub fn largest_empty_circle<P: AsPoint>(
    points: &[P],
    region: Option<&Region>,
) -> Result<EmptyCircle, InputError> {
    largest_empty_circle_with(points, region, &Options::default())
}

/// Like [`largest_empty_circle`], with options for the diagram.
///
/// # Errors
///
/// Those of [`largest_empty_circle`].
pub fn largest_empty_circle_with<P: AsPoint>(
    points: &[P],
    region: Option<&Region>,
    options: &Options,
) -> Result<EmptyCircle, InputError> {
    largest_empty_circles(points, region, 1, options)?.pop().ok_or(InputError::Empty)
}

/// The `count` largest local maxima, as [`Gaps::local_maxima`] gives them, at the cost of
/// [`largest_empty_circle`]. There may be fewer.
///
/// # Errors
///
/// Those of [`largest_empty_circle`].
pub fn largest_empty_circles<P: AsPoint>(
    points: &[P],
    region: Option<&Region>,
    count: usize,
    options: &Options,
) -> Result<Vec<EmptyCircle>, InputError> {
    check_points(points)?;
    if let Some(circles) = near_gaps(points, region, count, options) {
        return Ok(circles);
    }
    let diagram = voronoi_with(points, options)?;
    let gaps = Gaps::of_nearest(&diagram);
    Ok(gaps.local_maxima(region.unwrap_or(&gaps.hull()), count))
}

/// The box round some points, of which there is one at least.
fn bounds_of<P: AsPoint>(points: &[P]) -> Rect {
    // One box would wait on itself at each point.
    let (mut boxes, (blocks, rest)) = (
        [Rect { min: points[0].to_point(), max: points[0].to_point() }; 4],
        points.as_chunks::<4>(),
    );
    for block in blocks {
        boxes
            .iter_mut()
            .zip(block)
            .for_each(|(bounds, point)| *bounds = bounds.including(point.to_point()));
    }
    let corners = boxes.into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
    corners.chain(rest.iter().map(|point| point.to_point())).fold(boxes[0], Rect::including)
}

/// Whether a sample has sites in every part of the box, and no part is crowded.
fn fills_evenly<P: AsPoint>(points: &[P], bounds: Rect) -> bool {
    let (mut counts, [width, height]) = ([[0; 8]; 8], bounds.half_size());
    for point in scan::scattered(points.len()).take(64 * 32).map(|site| points[site].to_point()) {
        let part = |offset: f64, half: f64| ((4.0 * offset / half) as usize).min(7);
        counts[part(point.y - bounds.min.y, height)][part(point.x - bounds.min.x, width)] += 1;
    }
    counts.as_flattened().iter().all(|count| (12..60).contains(count))
}

fn near_gaps<P: AsPoint>(
    points: &[P],
    region: Option<&Region>,
    count: usize,
    options: &Options,
) -> Option<Vec<EmptyCircle>> {
    // A long border costs more than the diagram, and would be walked twice if pruning failed.
    let corners: usize = region.iter().flat_map(|region| region.rings()).map(<[_]>::len).sum();
    if points.len() < FEW || corners > points.len() / 2 {
        return None;
    }
    let bounds = bounds_of(points);
    let is_whole = region.is_none() && fills_evenly(points, bounds);
    let fewest = if is_whole { FEWEST_CELLS_A_SITE } else { CELLS_A_SITE };
    let cells_a_site = cells_a_site(points.len(), count).clamp(fewest, MOST_CELLS_A_SITE);
    let mut occupied = Grid::over(bounds, cells_a_site * points.len() as f64)?;
    let (mut cells, grid) = (Vec::new(), occupied.cells);
    scan::vectorized(
        #[inline(always)]
        || cells.extend(points.iter().map(move |point| grid.place(point.to_point()))),
    );
    cells.iter().for_each(|&cell| occupied.set(cell));
    let open = occupied.spread(&SURELY_WITHIN).inverted();
    let near = open.spread(&PERHAPS_WITHIN);
    // The sites on the hull have open cells outside them, so the hull stays the same.
    let mut kept = 0;
    for site in 0..cells.len() {
        // Which sites stay cannot be predicted, so each takes the place of a cell that has been read.
        let is_near = near.get(cells[site]);
        (cells[kept], kept) = (site as u32, kept + usize::from(is_near));
    }
    let kept = &cells[..kept];
    if kept.len() > points.len() / 2 {
        return None;
    }
    let subset: Vec<P> = kept.iter().map(|&site| points[site as usize]).collect();
    let diagram = voronoi_with(&subset, options).ok()?;
    let gaps = Gaps::of_nearest(&diagram);
    let is_open = |place: Point| open.get(grid.place(place));
    let best = gaps.best(region.unwrap_or(&gaps.hull()), count, is_open, |candidate| {
        candidate.exceeds(REACH * grid.size)
    });
    let renumbered = |circle: EmptyCircle| EmptyCircle {
        sites: circle.sites.iter().map(|&site| kept[site] as usize).collect(),
        ..circle
    };
    (best.len() == count)
        .then(|| best.iter().map(|candidate| renumbered(candidate.to_circle())).collect())
}

/// A grid that is fine enough for `count` gaps to be over [`REACH`]. Among n uniform sites, about
/// n t / e^t gaps have the area of t sites. This aims for twice as many as are wanted, and ten more.
fn cells_a_site(sites: usize, count: usize) -> f64 {
    let rarity = libm::log((sites as f64 / (2.0 * count as f64 + 10.0)).max(3.0));
    let area = rarity + libm::log(rarity + libm::log(rarity));
    PI * REACH * REACH / area
}

/// A bit for each square cell, row by row.
struct Grid {
    cells: Cells,
    words: Vec<u64>,
}

/// Where the cells are.
#[derive(Clone, Copy)]
struct Cells {
    corner: Point,
    size: f64,
    /// A multiple of 64.
    columns: u32,
    rows: u32,
}

impl Cells {
    /// The number of the cell of a point. One outside the grid goes to its rim.
    #[inline(always)]
    fn place(self, point: Point) -> u32 {
        let place = |offset: f64, count: u32| {
            scan::nearest_whole(
                (offset * self.size.recip() - 0.5).max(0.0).min(f64::from(count - 1)),
            )
        };
        place(point.y - self.corner.y, self.rows) * self.columns
            + place(point.x - self.corner.x, self.columns)
    }
}

impl Grid {
    /// The margin, in cells. Its outer cells are open, and stand for all the plane beyond.
    const MARGIN: usize = 8;

    /// `None` if the points are nearly on a line, or too fine for their coordinates to place them.
    fn over(bounds: Rect, cells: f64) -> Option<Self> {
        let [width, height] = bounds.half_size().map(|half| 2.0 * half);
        let cell = libm::sqrt(width) * libm::sqrt(height / cells);
        let largest = bounds
            .corners()
            .iter()
            .fold(0.0, |largest: f64, corner| largest.max(corner.x.abs()).max(corner.y.abs()));
        if !(cell > 1e-12 * largest
            && (1e-150..1e150).contains(&cell)
            && width.min(height) > 16.0 * cell)
        {
            return None;
        }
        let [columns, rows] =
            [width, height].map(|length| (length / cell) as usize + 2 * Self::MARGIN + 1);
        let margin = Self::MARGIN as f64 * cell;
        let (corner, columns) = (
            Point::new(bounds.min.x - margin, bounds.min.y - margin),
            columns.next_multiple_of(64),
        );
        let count = u32::try_from(columns.checked_mul(rows)?).ok()?;
        let cells = Cells { corner, size: cell, columns: columns as u32, rows: rows as u32 };
        Some(Self { cells, words: vec![0; count as usize / 64] })
    }

    #[inline]
    fn set(&mut self, cell: u32) {
        self.words[cell as usize / 64] |= 1 << (cell % 64);
    }

    #[inline]
    fn get(&self, cell: u32) -> bool {
        self.words[cell as usize / 64] >> (cell % 64) & 1 == 1
    }

    fn inverted(mut self) -> Self {
        self.words.iter_mut().for_each(|word| *word = !*word);
        self
    }

    /// Sets each cell that has a set one within `columns[r]` columns of it, r rows up or down.
    ///
    /// A row runs on into the next, but no further than its margin, which is open and near in any case.
    fn spread(&self, columns: &[u32]) -> Self {
        let (words, row) = (&self.words[..], self.cells.columns as usize / 64);
        let (mut spread, mut wide, mut width) = (vec![0; words.len()], words.to_vec(), 0);
        scan::vectorized(
            #[inline(always)]
            || {
                for (rows, &wanted) in columns.iter().enumerate().rev() {
                    for step in replace(&mut width, wanted) + 1..=wanted {
                        wide.iter_mut()
                            .zip(words)
                            .for_each(|(wide, word)| *wide |= word << step | word >> step);
                        wide[1..]
                            .iter_mut()
                            .zip(words)
                            .for_each(|(wide, before)| *wide |= before >> (64 - step));
                        wide.iter_mut()
                            .zip(&words[1..])
                            .for_each(|(wide, after)| *wide |= after << (64 - step));
                    }
                    spread[rows * row..]
                        .iter_mut()
                        .zip(&wide)
                        .for_each(|(word, from)| *word |= from);
                    spread
                        .iter_mut()
                        .zip(&wide[rows * row..])
                        .for_each(|(word, from)| *word |= from);
                }
            },
        );
        Self { cells: self.cells, words: spread }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_neighbourhoods_are_on_either_side_of_the_reach() {
        for (rows, columns) in (0..10).flat_map(|rows| (0..10).map(move |columns| (rows, columns)))
        {
            let holds =
                |table: &[u32]| table.get(rows as usize).is_some_and(|&most| columns <= most);
            let apart = |more: f64| {
                libm::hypot((f64::from(rows) + more).max(0.0), (f64::from(columns) + more).max(0.0))
            };
            assert!(!holds(&SURELY_WITHIN) || apart(1.0) < REACH - 0.1);
            assert!(holds(&PERHAPS_WITHIN) || apart(-1.0) > REACH + 0.1);
        }
    }
}
