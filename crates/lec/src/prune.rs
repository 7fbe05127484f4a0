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

use predicates::{AsPoint, InputError, Point, Rect, check_points};
use voronoi_general::{Options, voronoi_with};

use crate::{EmptyCircle, Gaps, Region};

/// Fewer sites than this are not worth pruning.
const FEW: usize = 4096;

/// With this many cells a site, the largest gap among uniform sites is a little over [`REACH`].
const CELLS_A_SITE: f64 = 9.0;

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

fn near_gaps<P: AsPoint>(
    points: &[P],
    region: Option<&Region>,
    count: usize,
    options: &Options,
) -> Option<Vec<EmptyCircle>> {
    // A long border costs more than the diagram, and would be walked twice if pruning failed.
    let corners: usize = region.iter().flat_map(|region| region.rings()).map(<[_]>::len).sum();
    if corners > points.len() / 2 {
        return None;
    }
    let mut occupied = Grid::over(points, cells_a_site(points.len(), count))?;
    points.iter().for_each(|point| occupied.set(point.to_point()));
    let open = occupied.spread(&SURELY_WITHIN).inverted();
    let near = open.spread(&PERHAPS_WITHIN);
    // The sites on the hull have open cells outside them, so the hull stays the same.
    let kept: Vec<usize> =
        (0..points.len()).filter(|&site| near.get(points[site].to_point())).collect();
    if kept.len() > points.len() / 2 {
        return None;
    }
    let subset: Vec<P> = kept.iter().map(|&site| points[site]).collect();
    let diagram = voronoi_with(&subset, options).ok()?;
    let gaps = Gaps::of_nearest(&diagram);
    let best = gaps.best(region.unwrap_or(&gaps.hull()), count, |candidate| {
        candidate.exceeds(REACH * open.cell) && open.get(candidate.rounded)
    });
    let renumbered = |circle: EmptyCircle| EmptyCircle {
        sites: circle.sites.iter().map(|&site| kept[site]).collect(),
        ..circle
    };
    (best.len() == count)
        .then(|| best.iter().map(|candidate| renumbered(candidate.to_circle())).collect())
}

/// A grid that is fine enough for `count` gaps to be over [`REACH`]. Among n uniform sites, about
/// n t / e^t gaps have the area of t sites. This aims for twice as many as are wanted.
fn cells_a_site(sites: usize, count: usize) -> f64 {
    let rarity = libm::log((sites as f64 / (2.0 * count as f64)).max(3.0));
    let area = rarity + libm::log(rarity + libm::log(rarity));
    (PI * REACH * REACH / area).clamp(CELLS_A_SITE, MOST_CELLS_A_SITE)
}

/// A bit for each square cell, row by row.
#[derive(Clone)]
struct Grid {
    corner: Point,
    cell: f64,
    row_words: usize,
    words: Vec<u64>,
}

impl Grid {
    /// The margin, in cells. Its outer cells are open, and stand for all the plane beyond.
    const MARGIN: usize = 8;

    /// `None` if the points are few, nearly on a line, or too fine for their coordinates to place them.
    fn over<P: AsPoint>(points: &[P], cells_a_site: f64) -> Option<Self> {
        let bounds = Rect::around(points.iter().map(|point| point.to_point()))
            .filter(|_| points.len() >= FEW)?;
        let [width, height] = bounds.half_size().map(|half| 2.0 * half);
        let cell = libm::sqrt(width) * libm::sqrt(height / (cells_a_site * points.len() as f64));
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
        let (corner, row_words) =
            (Point::new(bounds.min.x - margin, bounds.min.y - margin), columns.div_ceil(64));
        Some(Self { corner, cell, row_words, words: vec![0; rows * row_words] })
    }

    /// The word and bit of a point. One outside the grid goes to its rim.
    #[inline]
    fn place(&self, point: Point) -> (usize, u64) {
        let column =
            (((point.x - self.corner.x) / self.cell) as u32 as usize).min(64 * self.row_words - 1);
        let row = ((point.y - self.corner.y) / self.cell) as u32 as usize;
        (
            (row * self.row_words).min(self.words.len() - self.row_words) + column / 64,
            1 << (column % 64),
        )
    }

    #[inline]
    fn set(&mut self, point: Point) {
        let (word, bit) = self.place(point);
        self.words[word] |= bit;
    }

    #[inline]
    fn get(&self, point: Point) -> bool {
        let (word, bit) = self.place(point);
        self.words[word] & bit != 0
    }

    fn inverted(mut self) -> Self {
        self.words.iter_mut().for_each(|word| *word = !*word);
        self
    }

    /// Sets each cell that has a set one within `columns[r]` columns of it, r rows up or down.
    fn spread(&self, columns: &[u32]) -> Self {
        let (mut wide, mut width) = (self.clone(), 0);
        let mut spread = Self { words: vec![0; self.words.len()], ..*self };
        for (rows, &wanted) in columns.iter().enumerate().rev() {
            (width..wanted).for_each(|_| wide.widen());
            width = wanted;
            let shift = rows * self.row_words;
            spread.words[shift..]
                .iter_mut()
                .zip(&wide.words)
                .for_each(|(word, from)| *word |= from);
            spread
                .words
                .iter_mut()
                .zip(&wide.words[shift..])
                .for_each(|(word, from)| *word |= from);
        }
        spread
    }

    fn widen(&mut self) {
        for row in self.words.chunks_mut(self.row_words) {
            let mut before = 0;
            for i in 0..row.len() {
                let (word, after) = (row[i], row.get(i + 1).copied().unwrap_or(0));
                row[i] = word | word << 1 | word >> 1 | before >> 63 | after << 63;
                before = word;
            }
        }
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
