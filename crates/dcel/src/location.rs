//! Point location, as [`Diagram`](crate::Diagram) gives it.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use predicates::{AsPoint, Point, threads};

use crate::{FaceId, Sites};

/// Point location in any diagram: which face holds a point, and so which sites are nearest to it or
/// farthest from it. Make one with [`Diagram::locator`](crate::Diagram::locator), and share it between threads.
///
/// A point on a border goes to one of the faces there, chosen by the input alone. Each query gives
/// `None` for a point that is not finite, or that is in no face.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour"))]
pub struct PointLocator<'a> {
    /// Fills in the face of each point.
    faces: Box<Batch<'a>>,
    sites: Box<dyn Fn(FaceId) -> Sites<'a> + Send + Sync + 'a>,
}

impl<'a> PointLocator<'a> {
    /// For implementing [`Diagram`](crate::Diagram). `face` is asked only about finite points.
    pub fn new(
        face: impl Fn(Point) -> Option<FaceId> + Send + Sync + 'a,
        sites: impl Fn(FaceId) -> Sites<'a> + Send + Sync + 'a,
    ) -> Self {
        let fill = move |queries: &[Point], faces: &mut [Option<FaceId>]| {
            for (query, found) in queries.iter().zip(faces) {
                *found = query.is_finite().then(|| face(*query)).flatten();
            }
        };
        Self::of_batches(Box::new(fill), sites)
    }

    pub(crate) fn of_batches(
        faces: Box<Batch<'a>>,
        sites: impl Fn(FaceId) -> Sites<'a> + Send + Sync + 'a,
    ) -> Self {
        Self { faces, sites: Box::new(sites) }
    }

    /// The face that holds a point.
    pub fn face(&self, query: impl AsPoint) -> Option<FaceId> {
        let mut face = [None];
        (self.faces)(&[query.to_point()], &mut face);
        face[0]
    }

    /// The face that holds each of many points. It shares them between threads, and in the nearest diagram of
    /// points it is the quicker way on one thread too.
    #[doc(alias("batch", "query"))]
    pub fn faces<Q: AsPoint>(&self, queries: &[Q]) -> Vec<Option<FaceId>> {
        in_batches(queries, &self.faces)
    }

    /// The sites of that face, in rising order.
    pub fn sites(&self, query: impl AsPoint) -> Option<Sites<'a>> {
        self.face(query).map(&self.sites)
    }

    /// The first of those sites, which is the only one unless the order is above 1.
    pub fn site(&self, query: impl AsPoint) -> Option<usize> {
        self.sites(query)?.next()
    }
}

impl fmt::Debug for PointLocator<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("PointLocator").finish_non_exhaustive()
    }
}

/// What `locate` fills in for each batch of queries, on all threads.
pub(crate) fn in_batches<Q: AsPoint>(queries: &[Q], locate: &Batch<'_>) -> Vec<Option<FaceId>> {
    const BATCH: usize = 4096;
    let mut faces = vec![None; queries.len()];
    threads::for_each(queries.chunks(BATCH).zip(faces.chunks_mut(BATCH)), |(queries, faces)| {
        locate(&Vec::from_iter(queries.iter().map(|query| query.to_point())), faces);
    });
    faces
}

pub(crate) type Batch<'a> = dyn Fn(&[Point], &mut [Option<FaceId>]) + Send + Sync + 'a;
