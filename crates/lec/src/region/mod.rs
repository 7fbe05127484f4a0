//! The region that a centre must lie in.

mod index;
mod sweep;

use alloc::vec::Vec;

use dcel::sides;
use predicates::{AsPoint, Point, orient};

pub(crate) use index::SideIndex;

/// A union of polygons with holes, border included.
///
/// Rings may run either way, and their closing point may be repeated or missing. The rings of one
/// polygon may touch at points, but not cross or share a stretch. Different polygons may overlap freely.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// Each has the inside on its left, and no corner twice in a row.
    rings: Vec<Vec<Point>>,
    /// The number of rings of each polygon. Only where there are several can one cover the border of another.
    parts: Vec<usize>,
}

/// Why some rings are not a polygon.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RegionError {
    /// There is no polygon.
    #[error("the region is empty")]
    Empty,
    /// A coordinate is NaN or infinite.
    #[error("corner {corner} of ring {ring} has a NaN or infinite coordinate")]
    NotFinite {
        /// The ring within its polygon. The outer one is 0.
        ring: usize,
        /// The index of the corner.
        corner: usize,
    },
    /// A ring has fewer than three distinct corners.
    #[error("ring {ring} has fewer than three corners")]
    TooFewCorners {
        /// The ring within its polygon. The outer one is 0.
        ring: usize,
    },
    /// Two sides cross, or run along each other.
    #[error("the border intersects itself at ({}, {}); untangle it there", at.x, at.y)]
    Intersection {
        /// The place, rounded.
        at: Point,
    },
    /// The rings cross at a corner, or a hole is not in the area that it should be cut from.
    #[error("at ({}, {}) the border intersects itself, or a hole is outside its polygon; untangle it there", at.x, at.y)]
    InsideOut {
        /// The corner.
        at: Point,
    },
}

impl Region {
    /// A polygon without holes. O(k log k).
    ///
    /// # Errors
    ///
    /// If the ring has fewer than three corners, one that is not finite, or sides that cross.
    pub fn polygon<P: AsPoint>(ring: &[P]) -> Result<Self, RegionError> {
        Self::with_holes(ring, [])
    }

    /// A polygon with holes. O(k log k).
    ///
    /// # Errors
    ///
    /// Those of [`polygon`](Self::polygon) for any ring, or if rings cross or a hole is outside.
    pub fn with_holes<'a, P: AsPoint + 'a>(
        outer: &'a [P],
        holes: impl IntoIterator<Item = &'a [P]>,
    ) -> Result<Self, RegionError> {
        let rings = [outer].into_iter().chain(holes).enumerate();
        let rings =
            rings.map(|(number, ring)| oriented(number, ring)).collect::<Result<Vec<_>, _>>()?;
        sweep::check(&rings)?;
        Ok(Self { parts: alloc::vec![rings.len()], rings })
    }

    /// All that is in any of the parts. O(k).
    ///
    /// # Errors
    ///
    /// [`RegionError::Empty`] if there are no parts.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Result<Self, RegionError> {
        let joined = parts.into_iter().reduce(|mut all, part| {
            all.rings.extend(part.rings);
            all.parts.extend(part.parts);
            all
        });
        joined.ok_or(RegionError::Empty)
    }

    /// The rings, not closed. Outer ones are counter-clockwise, and holes clockwise.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.rings.iter().map(Vec::as_slice)
    }

    /// A hull, which needs no check and may be a segment or a point.
    pub(crate) fn hull(ring: Vec<Point>) -> Self {
        Self { rings: alloc::vec![ring], parts: alloc::vec![1] }
    }

    /// The rings of each polygon, with the outer one first.
    pub(crate) fn polygons(&self) -> impl Iterator<Item = &[Vec<Point>]> {
        self.parts.iter().scan(&self.rings[..], |rest, &count| rest.split_off(..count))
    }

    /// The rings in an order in which each is near the one before, up and down columns. O(r log r).
    pub(crate) fn tour(&self) -> Vec<&[Point]> {
        let mut rings: Vec<&[Point]> = self.rings().collect();
        rings.sort_by(|a, b| a[0].compare_xy(b[0]));
        let height = rings.len().isqrt().max(1);
        for (number, column) in rings.chunks_mut(height).enumerate() {
            column.sort_by(|a, b| a[0].y.total_cmp(&b[0].y));
            if number % 2 == 1 {
                column.reverse();
            }
        }
        rings
    }

    pub(crate) fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings().flat_map(sides).filter(|[from, to]| from != to)
    }
}

/// Ring 0 counter-clockwise, or any other clockwise, without repeats.
fn oriented<P: AsPoint>(ring: usize, corners: &[P]) -> Result<Vec<Point>, RegionError> {
    let mut corners: Vec<Point> = corners.iter().map(|corner| corner.to_point()).collect();
    if let Some(corner) = corners.iter().position(|corner| !corner.is_finite()) {
        return Err(RegionError::NotFinite { ring, corner });
    }
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
    let leftmost =
        corners.iter().copied().min_by(|a, b| a.compare_xy(*b)).filter(|_| corners.len() >= 3);
    let leftmost = leftmost.ok_or(RegionError::TooFewCorners { ring })?;
    // The ring may visit that corner twice. The lowest side there has the inside above it.
    let spokes = sides(&corners).filter(|side| side.contains(&leftmost));
    let spokes = spokes.map(|[from, to]| if from == leftmost { (to, true) } else { (from, false) });
    let lowest = spokes.max_by(|a, b| orient(leftmost, a.0, b.0).into());
    if lowest.is_some_and(|(_, leaves)| leaves != (ring == 0)) {
        corners.reverse();
    }
    Ok(corners)
}

#[cfg(feature = "geo-types")]
impl TryFrom<&geo_types::Polygon> for Region {
    type Error = RegionError;

    fn try_from(polygon: &geo_types::Polygon) -> Result<Self, RegionError> {
        Self::with_holes(&polygon.exterior().0, polygon.interiors().iter().map(|hole| &hole.0[..]))
    }
}

#[cfg(feature = "geo-types")]
impl TryFrom<&geo_types::MultiPolygon> for Region {
    type Error = RegionError;

    fn try_from(polygons: &geo_types::MultiPolygon) -> Result<Self, RegionError> {
        Self::union(polygons.iter().map(Self::try_from).collect::<Result<Vec<_>, _>>()?)
    }
}
