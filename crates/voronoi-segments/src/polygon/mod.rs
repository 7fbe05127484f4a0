//! A polygon of any shape that has been checked, and can be asked about single points.

mod check;
mod probe;
mod simple;

use alloc::vec::Vec;

use predicates::{AsPoint, Point, Rect, Segment};
use voronoi_general::kernel::hilbert_order;

use crate::shapes::{self, INSIDE, MOST_ELEMENTS, Shapes, without_closing};
use crate::strips::StripTree;
pub use probe::Probe;

/// A leaf of the tree has up to this many sides.
const LEAF: usize = 16;

/// A polygon with any dents, holes and parts.
///
/// Rings may run either way, and their closing point may be repeated or missing. They may touch themselves
/// and each other, run along each other, and have no area, but they may not cross. Sides are numbered
/// from 0 through all rings in order, with those that have no length.
///
/// ```
/// use voronoi_segments::{OutlineError, Point, Polygon};
///
/// let (yard, pond) = ([[0, 0], [9, 0], [9, 9], [0, 9]], [[4, 4], [6, 4], [5, 6]]);
/// let garden = Polygon::new([[&yard[..], &pond]])?;
/// assert!(garden.contains([1, 1]) && !garden.contains([5, 5]));
///
/// let bow_tie = Polygon::of_ring(&[[0, 0], [2, 2], [2, 0], [0, 2]]);
/// assert_eq!(bow_tie.unwrap_err(), OutlineError::Crossing { at: Point::new(1.0, 1.0) });
/// # Ok::<(), OutlineError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polygon {
    outline: Outline,
    leaves: Vec<Leaf>,
    tree: StripTree,
}

/// The rings, each closed, and with no corner twice in a row unless it has only one.
#[derive(Clone, Debug, Default)]
struct Outline {
    corners: Vec<Point>,
    rings: Vec<Ring>,
    /// A corner, and the number of the side that starts there, wherever the count skips.
    numbers: Vec<[u32; 2]>,
}

#[derive(Clone, Copy, Debug)]
struct Ring {
    first: u32,
    /// The corner that closes it.
    last: u32,
    is_hole: bool,
}

/// The sides between two corners of one ring.
#[derive(Clone, Copy, Debug)]
struct Leaf {
    ring: u32,
    first: u32,
    last: u32,
}

/// Why some rings are not a [`Polygon`].
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum OutlineError {
    /// There is no corner.
    #[error("the polygon is empty")]
    Empty,
    /// A coordinate is NaN or infinite.
    #[error("corner {corner} of ring {ring} has a NaN or infinite coordinate")]
    NotFinite {
        /// The ring, counted through all parts.
        ring: usize,
        /// The index of the corner.
        corner: usize,
    },
    /// There are too many corners.
    #[error("there are more corners than the limit of {}; split the polygon", MOST_ELEMENTS / 2)]
    TooMany,
    /// A ring crosses itself or another.
    #[error("the border crosses itself at ({}, {}); untangle it there", at.x, at.y)]
    Crossing {
        /// The place, rounded.
        at: Point,
    },
    /// A hole is not in the area that it should be cut from, or a part is inside another.
    #[error("at ({}, {}) a hole is outside its polygon, or a part is inside another; remove that ring", at.x, at.y)]
    Misplaced {
        /// A corner of that ring.
        at: Point,
    },
}

impl Polygon {
    /// Takes some parts, each of which is its outer ring and then its holes.
    ///
    /// O(n log n). If the rings do not touch, the check mostly takes O(n).
    ///
    /// # Errors
    ///
    /// If there is no corner, one is not finite, or the rings cross or are out of place.
    pub fn new<'a, P: AsPoint + 'a>(
        parts: impl IntoIterator<Item = impl IntoIterator<Item = &'a [P]>>,
    ) -> Result<Self, OutlineError> {
        let (mut outline, mut sides) = (Outline::default(), 0);
        let rings = parts.into_iter().flat_map(|rings| rings.into_iter().enumerate());
        for (ring, (place, corners)) in rings.enumerate() {
            let (corners, first) = (without_closing(corners), outline.corners.len());
            if sides + corners.len() >= MOST_ELEMENTS / 2 {
                return Err(OutlineError::TooMany);
            }
            outline.corners.reserve(corners.len() + 1);
            outline.corners.extend(corners.iter().map(|corner| corner.to_point()));
            if let Some(corner) = outline.corners[first..].iter().position(|it| !it.is_finite()) {
                return Err(OutlineError::NotFinite { ring, corner });
            }
            outline.close_ring(first, sides as u32, place > 0);
            sides += corners.len();
        }
        Self::checked(outline)
    }

    /// A polygon of one ring.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    pub fn of_ring<P: AsPoint>(ring: &[P]) -> Result<Self, OutlineError> {
        Self::new([[ring]])
    }

    fn checked(outline: Outline) -> Result<Self, OutlineError> {
        // Rings that are near each other must be so in the tree too.
        let starts =
            Vec::from_iter(outline.rings.iter().map(|it| outline.corners[it.first as usize]));
        let order = hilbert_order(&starts).map_err(|_| OutlineError::Empty)?;
        let leaves_of = |ring: u32| {
            let Ring { first, last, .. } = outline.rings[ring as usize];
            (first..last).step_by(LEAF).map(move |first| Leaf {
                ring,
                first,
                last: last.min(first + LEAF as u32),
            })
        };
        let leaves: Vec<Leaf> = order.into_iter().flat_map(leaves_of).collect();
        let (strips, runs) = simple::survey(&outline, &leaves);
        let polygon = Self { outline, leaves, tree: StripTree::new(strips) };
        if !polygon.is_surely_simple(&runs) {
            polygon.check_by_sweep()?;
        }
        Ok(polygon)
    }

    /// Each side with its number. Of those that have no length, it has only the rings of one corner.
    pub fn sides(&self) -> impl Iterator<Item = (usize, Segment)> {
        let corners = self.outline.rings.iter().flat_map(|ring| ring.first..ring.last);
        corners.map(|corner| self.outline.side(corner))
    }

    /// The number of [`sides`](Self::sides).
    pub fn side_count(&self) -> usize {
        self.outline.corners.len() - self.outline.rings.len()
    }

    /// The rings, closed.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.outline.rings.iter().map(|ring| self.outline.between(ring.first, ring.last))
    }

    /// The bounding box. O(n).
    pub fn bounds(&self) -> Rect {
        let first = self.outline.corners[0];
        self.outline.corners.iter().copied().fold(Rect { min: first, max: first }, Rect::including)
    }

    /// Whether a point is inside, exactly. One on the border may count either way. It takes about
    /// O(log n) for each side that is level with the point and to its right.
    pub fn contains(&self, point: impl AsPoint) -> bool {
        self.probe().contains(point)
    }

    /// Starts a series of questions about points, whose work is counted.
    pub fn probe(&self) -> Probe<'_> {
        Probe::new(self)
    }

    /// Its sides as sites, and its inside as solid ground that belongs to the nearest of them.
    pub(crate) fn shapes(&self) -> Shapes {
        let mut shapes = Shapes::default();
        shapes.members.reserve_exact(self.side_count());
        for (ring, &Ring { first, last, is_hole }) in (0..).zip(&self.outline.rings) {
            shapes.rings.push(shapes::Ring { part: 0, is_hole });
            for (number, side) in (first..last).map(|corner| self.outline.side(corner)) {
                shapes.add_member(number, side, ring);
            }
        }
        shapes.parts.push(Some(INSIDE));
        shapes
    }
}

impl Outline {
    /// Makes a ring of the corners from `first` on, whose first side has this `number`.
    fn close_ring(&mut self, first: usize, number: u32, is_hole: bool) {
        let Some(&start) = self.corners.get(first) else { return };
        self.corners.push(start);
        self.numbers.push([first as u32, number]);
        if self.corners[first..].windows(2).any(|ends| ends[0] == ends[1]) {
            for (side, corner) in (number..).zip(self.corners.split_off(first + 1)) {
                if self.corners.last() == Some(&corner) {
                    self.numbers.push([self.corners.len() as u32 - 1, side + 1]);
                } else {
                    self.corners.push(corner);
                }
            }
            if self.corners.len() == first + 1 {
                self.numbers.push([first as u32, number]);
                self.corners.push(start);
            }
        }
        self.rings.push(Ring { first: first as u32, last: self.corners.len() as u32 - 1, is_hole });
    }

    #[inline(always)]
    fn between(&self, first: u32, last: u32) -> &[Point] {
        &self.corners[first as usize..=last as usize]
    }

    /// The side that starts at a corner, with its number.
    fn side(&self, corner: u32) -> (usize, Segment) {
        let [first, number] = self.numbers[self.numbers.partition_point(|it| it[0] <= corner) - 1];
        let ends = self.between(corner, corner + 1);
        ((number + (corner - first)) as usize, Segment::new(ends[0], ends[1]))
    }
}

#[cfg(feature = "geo-types")]
impl TryFrom<&geo_types::Polygon> for Polygon {
    type Error = OutlineError;

    fn try_from(polygon: &geo_types::Polygon) -> Result<Self, OutlineError> {
        Self::new([shapes::rings_of(polygon)])
    }
}

#[cfg(feature = "geo-types")]
impl TryFrom<&geo_types::MultiPolygon> for Polygon {
    type Error = OutlineError;

    fn try_from(polygons: &geo_types::MultiPolygon) -> Result<Self, OutlineError> {
        Self::new(polygons.iter().map(shapes::rings_of))
    }
}
