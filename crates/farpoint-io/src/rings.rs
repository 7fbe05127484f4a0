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
    /// The first is there again at the end.
    pub(crate) corners: &'a [u32],
    /// As many of those that come soon.
    later: &'a [u32],
}

/// Writers take this many rings at a time, whose bytes fit the cache.
pub(crate) const PART: usize = 512;

/// Points are scattered in memory, so the one that is this many corners on is fetched in the meantime.
const AHEAD: usize = 48;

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

    /// The rings of a range, with `None` for an empty one. Their corners are first lined up in some `room`.
    #[inline]
    pub(crate) fn within<'a>(
        &'a self,
        range: Range<usize>,
        room: &'a mut Vec<u32>,
    ) -> impl Iterator<Item = Option<Ring<'a>>> {
        room.clear();
        for ring in range.clone() {
            let later = self.spans.get(ring + 24).map_or(0, |span| span[0] as usize);
            [later, later + 7].into_iter().for_each(|corner| prefetch(&self.corners, corner));
            let [start, end] = self.spans[ring].map(|place| place as usize);
            // A copy of a fixed length is the quicker.
            let filled = room.len() + end - start;
            match self.corners[start..].first_chunk::<12>().filter(|some| end - start <= some.len())
            {
                Some(some) => room.extend_from_slice(some),
                None => room.extend_from_slice(&self.corners[start..end]),
            }
            room.truncate(filled);
            room.extend(self.corners[start..end].first());
        }
        room.extend([0; AHEAD]);
        let mut rest = &room[..];
        self.spans[range].iter().map(move |&[start, end]| {
            let count = if start < end { (end - start) as usize + 1 } else { return None };
            let (corners, later) = (&rest[..count], &rest[AHEAD..][..count]);
            rest = &rest[count..];
            Some(Ring { points: &self.points, corners, later })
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
    /// Its corners, each with a later one to fetch.
    #[inline(always)]
    pub(crate) fn closed(self) -> impl Iterator<Item = (usize, usize)> {
        self.corners
            .iter()
            .zip(self.later)
            .map(|(&corner, &later)| (corner as usize, later as usize))
    }

    /// Appends their number and their coordinates, as the little-endian formats have them. Each counts as `weight`.
    #[cfg(any(feature = "flatgeobuf", feature = "geoparquet"))]
    #[inline]
    pub(crate) fn append_to(self, bytes: &mut Vec<u8>, weight: u32) {
        bytes.extend_from_slice(&(weight * self.corners.len() as u32).to_le_bytes());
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
