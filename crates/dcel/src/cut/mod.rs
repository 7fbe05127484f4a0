//! Cells cut to a region with any holes and parts, as a coverage that is valid after rounding.
//!
//! The sides of the cells and of the region are [noded](noding) until none crosses another, with all
//! their corners doubles. They are then a plane graph, and each face of that belongs to one cell or to
//! none. [Rings](rings) are read off that graph, so neighbours share their corners and cannot overlap.

mod noding;
mod owners;
mod rings;

use alloc::vec::Vec;

use predicates::{InputError, Point};

use crate::ring::{leftmost, sides};
use noding::{Dart, REGION};
use owners::{Border, NONE};

/// Cells that are cut to a region.
///
/// ```
/// use dcel::{Cut, Point};
///
/// let ring = |corners: &[[f64; 2]]| Vec::from_iter(corners.iter().map(|&[x, y]| Point::new(x, y)));
/// let west = ring(&[[0., 0.], [5., 0.], [5., 9.], [0., 9.]]);
/// let east = ring(&[[5., 0.], [9., 0.], [9., 9.], [5., 9.]]);
/// let island = ring(&[[1., 1.], [8., 1.], [1., 8.]]);
/// let lake = ring(&[[2., 2.], [2., 3.], [3., 2.]]);
///
/// let cut = Cut::new([(0, west), (1, east)], [&island[..], &lake])?;
/// let cells = Vec::from_iter(cut.cells());
/// assert_eq!(cells[0].1[0].holes, [lake]);
/// assert_eq!(cells[1].1[0].outer, ring(&[[5., 1.], [8., 1.], [5., 4.]]));
/// # Ok::<(), predicates::InputError>(())
/// ```
#[doc(alias("clip", "intersection", "overlay"))]
#[derive(Clone, Debug)]
pub struct Cut {
    /// The sides that have different owners on their two sides, in the order of the sweep.
    borders: Vec<Border>,
    /// Each cell with each of its borders, in order.
    by_cell: Vec<(u32, u32)>,
}

/// One polygon of a cell. Its rings are simple, start at their leftmost corner, and are not closed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Piece {
    /// It runs counter-clockwise.
    pub outer: Vec<Point>,
    /// They run clockwise.
    pub holes: Vec<Vec<Point>>,
}

impl Piece {
    /// One with no holes, from a simple ring that runs counter-clockwise.
    pub fn solid(mut outer: Vec<Point>) -> Self {
        let start = leftmost(&outer).unwrap_or(0);
        outer.rotate_left(start);
        Self { outer, holes: Vec::new() }
    }
}

impl Cut {
    /// Cuts `cells` to a `region`. O((n + k) log n) for n corners and k crossings.
    ///
    /// The cells are counter-clockwise rings that do not overlap, such as those of
    /// [`Diagram::cells`](crate::Diagram::cells). Rings with the same number are one cell. The region is
    /// the ground that its rings wind round counter-clockwise: so holes run clockwise, and parts may touch
    /// or overlap.
    ///
    /// Every decision is exact. A corner of the input stays where it is, and a crossing goes to the
    /// nearest doubles. Where that takes a side across a corner, the side is led through that corner.
    ///
    /// # Errors
    ///
    /// If a corner is not finite, with its place among those of the cells and then of the region, or if
    /// there are more corners, or higher numbers, than the most sites allow for.
    pub fn new<'a>(
        cells: impl IntoIterator<Item = (usize, Vec<Point>)>,
        region: impl IntoIterator<Item = &'a [Point]>,
    ) -> Result<Self, InputError> {
        Self::of(&mut cells.into_iter(), &mut region.into_iter(), 0)
    }

    /// The same with no region: the rings with one number are only joined.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    #[doc(alias("dissolve", "union"))]
    pub fn of_cells(
        cells: impl IntoIterator<Item = (usize, Vec<Point>)>,
    ) -> Result<Self, InputError> {
        Self::of(&mut cells.into_iter(), &mut core::iter::empty(), 1)
    }

    /// Far away, the region has the winding number `beyond`.
    fn of(
        cells: &mut dyn Iterator<Item = (usize, Vec<Point>)>,
        region: &mut dyn Iterator<Item = &[Point]>,
        beyond: i32,
    ) -> Result<Self, InputError> {
        const MOST: usize = 1 << 30;
        let (mut darts, mut corners) = (Vec::new(), 0);
        let mut add = |owner: u32, ring: &[Point]| {
            if let Some(place) = ring.iter().position(|corner| !corner.is_finite()) {
                return Err(InputError::NotFinite { index: corners + place });
            }
            corners += ring.len();
            darts.extend(sides(ring).filter_map(|ends| Dart::new(ends, owner)));
            if corners < MOST { Ok(()) } else { Err(InputError::TooMany { count: corners }) }
        };
        for (cell, ring) in cells {
            add(
                if cell < MOST { cell as u32 } else { Err(InputError::TooMany { count: cell })? },
                &ring,
            )?;
        }
        for ring in region {
            add(REGION, ring)?;
        }
        let borders = owners::borders(&noding::node(darts), beyond);
        let owned =
            (0..).zip(&borders).flat_map(|(index, border)| border.owners.map(|cell| (cell, index)));
        let mut by_cell: Vec<(u32, u32)> = owned.filter(|&(cell, _)| cell != NONE).collect();
        by_cell.sort_unstable();
        Ok(Self { borders, by_cell })
    }

    /// Each cell that has ground in the region, in the order of their numbers, with its polygons.
    /// O(m log m) for the m corners of each.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Vec<Piece>)> {
        self.by_cell
            .chunk_by(|a, b| a.0 == b.0)
            .map(|own| (own[0].0 as usize, rings::pieces(own, &self.borders)))
    }

    /// Each side of those polygons once, with the cells on its left and on its right. On the border of
    /// the region, one of them is `None`.
    pub fn sides(&self) -> impl Iterator<Item = ([Point; 2], [Option<usize>; 2])> {
        self.borders.iter().map(|border| {
            let [below, above] = border.owners.map(|cell| (cell != NONE).then_some(cell as usize));
            (border.ends, [above, below])
        })
    }
}

#[cfg(feature = "geo-types")]
impl From<&Piece> for geo_types::Polygon {
    fn from(Piece { outer, holes }: &Piece) -> Self {
        let closed = |ring: &Vec<Point>| ring.iter().chain(ring.first()).copied().collect();
        Self::new(closed(outer), holes.iter().map(closed).collect())
    }
}
