//! Polygons that share their corners, which writers can take far faster than one geometry after another.

use std::fmt;
use std::ops::Range;

use geo_types::{Geometry, LineString, Polygon};
use predicates::prefetch;

use crate::error::{Error, Result};
use crate::geometry::Xy;

/// Polygons with one ring each, such as cells or triangles, for [`Features::of_rings`](crate::Features::of_rings).
pub struct Rings {
    pub(crate) points: Vec<Xy>,
    corners: Vec<u32>,
    spans: Vec<[u32; 2]>,
}

/// One of them, which has corners.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub(crate) points: &'a [Xy],
    pub(crate) corners: &'a [u32],
    /// The corners of a ring that comes soon, and whatever follows them.
    later: &'a [u32],
}

impl Rings {
    /// The `corners` are places among the `points`. Each of the `spans` says where a ring starts and ends among the
    /// corners. A ring is not closed. It may be empty, and then has no feature.
    ///
    /// # Errors
    ///
    /// If a corner or a span is out of range.
    pub fn new(points: Vec<Xy>, corners: Vec<u32>, spans: Vec<[u32; 2]>) -> Result<Self> {
        let is_span = |&[start, end]: &[u32; 2]| start <= end && end as usize <= corners.len();
        let last = corners.iter().copied().max();
        match last.is_none_or(|last| (last as usize) < points.len()) && spans.iter().all(is_span) {
            true => Ok(Self { points, corners, spans }),
            false => Err(Error::input("a ring has a corner that is not among the points")),
        }
    }

    /// How many there are, with the empty ones.
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether the average point is a corner more than twice.
    pub(crate) fn are_shared(&self) -> bool {
        self.corners.len() > 2 * self.points.len()
    }

    /// Whether most coordinates use all their bits, as those that are computed do.
    #[cfg(feature = "geoparquet")]
    pub(crate) fn are_noisy(&self) -> bool {
        let sample = self.points.iter().step_by(1 + self.points.len() / 64).flatten();
        sample.map(|value| if value.to_bits() as u16 == 0 { -1 } else { 1 }).sum::<i32>() > 0
    }

    /// The rings of a range, with `None` for an empty one.
    #[inline]
    pub(crate) fn within(&self, range: Range<usize>) -> impl Iterator<Item = Option<Ring<'_>>> {
        range.map(move |ring| {
            let start = |ring: usize| self.spans.get(ring).map_or(0, |span| span[0] as usize);
            prefetch(&self.corners, start(ring + 12));
            prefetch(&self.corners, start(ring + 12) + 7);
            let (corners, later) = (
                &self.corners[start(ring)..self.spans[ring][1] as usize],
                &self.corners[start(ring + 4)..],
            );
            (!corners.is_empty()).then_some(Ring { points: &self.points, corners, later })
        })
    }

    /// The number of rings that are not empty, and the points of all corners, of which some may be in no ring.
    #[cfg(any(feature = "flatgeobuf", feature = "geopackage", feature = "geoparquet"))]
    pub(crate) fn contents(&self) -> (usize, impl Iterator<Item = Xy>) {
        let filled = self.spans.iter().filter(|[start, end]| start < end);
        (filled.count(), self.corners.iter().map(|&corner| self.points[corner as usize]))
    }
}

impl Ring<'_> {
    /// Its corners, with the first again at the end. Rings are scattered in memory, so with each comes a corner of
    /// a later ring, to fetch in the meantime.
    #[inline(always)]
    pub(crate) fn closed(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.corners.len() + 1).map(move |place| {
            let corner = *self.corners.get(place).unwrap_or(&self.corners[0]);
            (corner as usize, *self.later.get(place).unwrap_or(&corner) as usize)
        })
    }

    /// Appends their number and their coordinates, as the little-endian formats have them. Each counts as `weight`.
    #[cfg(any(feature = "flatgeobuf", feature = "geoparquet"))]
    #[inline]
    pub(crate) fn append_to(self, bytes: &mut Vec<u8>, weight: u32) {
        bytes.extend_from_slice(&(weight * (self.corners.len() as u32 + 1)).to_le_bytes());
        for (corner, later) in self.closed() {
            prefetch(self.points, later);
            let [x, y] = self.points[corner];
            bytes.extend_from_slice([x.to_le_bytes(), y.to_le_bytes()].as_flattened());
        }
    }

    pub(crate) fn geometry(self) -> Geometry {
        Polygon::new(
            LineString::from_iter(self.closed().map(|(corner, later)| {
                prefetch(self.points, later);
                self.points[corner]
            })),
            Vec::new(),
        )
        .into()
    }
}

impl fmt::Debug for Rings {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Rings").field("count", &self.len()).finish_non_exhaustive()
    }
}
