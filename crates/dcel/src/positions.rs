//! The places of all the vertices of a diagram.

use alloc::vec::Vec;

use predicates::{Point, circumcenters, threads};

use crate::VertexId;

/// The positions of all the vertices of one diagram.
#[derive(Clone, Debug)]
pub struct Positions(Vec<Point>);

impl Positions {
    /// No real vertex has a NaN, and an `Option` would take half as much space again.
    const AT_INFINITY: Point = Point::new(f64::NAN, f64::NAN);

    /// The centre of the circle through the three points that `circle` gives for each of
    /// `count` vertices. It is asked in order, on each thread, and gives `None` for a vertex at infinity.
    pub fn of_circles(
        count: usize,
        circle: impl Fn(VertexId) -> Option<[Point; 3]> + Sync,
    ) -> Self {
        Self::in_shares(count, &|first, positions| {
            let positions = core::cell::Cell::from_mut(positions).as_slice_of_cells();
            let triangles = positions.iter().enumerate().filter_map(
                #[inline(always)]
                |(place, position)| {
                    position.set(Self::AT_INFINITY);
                    Some((place, circle(VertexId::from_index(first + place))?))
                },
            );
            circumcenters(triangles, |place, center| {
                positions[place].set(center.unwrap_or(Self::AT_INFINITY));
            });
        })
    }

    /// What `position` gives for each of `count` vertices, on all threads.
    pub fn of_each(count: usize, position: &(dyn Fn(VertexId) -> Option<Point> + Sync)) -> Self {
        Self::in_shares(count, &|first, positions| {
            for (vertex, place) in (first..).zip(positions) {
                *place = position(VertexId::from_index(vertex)).unwrap_or(Self::AT_INFINITY);
            }
        })
    }

    /// `fill` gets the first vertex of a share, and its room. It is behind a pointer so that the code for
    /// threads is compiled once.
    fn in_shares(count: usize, fill: &(dyn Fn(usize, &mut [Point]) + Sync)) -> Self {
        // A share is a huge page, so that two threads seldom wait for the same one.
        const SHARE: usize = 1 << 17;
        let mut positions = bytemuck::zeroed_vec(count);
        let shares = positions.chunks_mut(SHARE).enumerate();
        threads::for_each(shares, |(share, positions)| fill(share * SHARE, positions));
        Self(positions)
    }

    /// With NaN for a vertex at infinity.
    pub(crate) fn as_points(&self) -> &[Point] {
        &self.0
    }

    pub(crate) fn into_points(self) -> Vec<Point> {
        self.0
    }

    /// Starts to fetch the position of a vertex into the cache.
    #[inline]
    pub fn prefetch(&self, vertex: VertexId) {
        predicates::prefetch(&self.0, vertex.index());
    }

    /// The same as [`Diagram::position`](crate::Diagram::position).
    #[inline]
    pub fn get(&self, vertex: VertexId) -> Option<Point> {
        Some(self.0[vertex.index()]).filter(|point| !point.x.is_nan())
    }
}

impl FromIterator<Option<Point>> for Positions {
    fn from_iter<I: IntoIterator<Item = Option<Point>>>(positions: I) -> Self {
        Self(positions.into_iter().map(|position| position.unwrap_or(Self::AT_INFINITY)).collect())
    }
}
