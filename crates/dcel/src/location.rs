//! Point location, as [`Diagram`](crate::Diagram) gives it.

use alloc::boxed::Box;
use core::fmt;

use predicates::{AsPoint, Point};

use crate::{FaceId, Sites};

/// Point location in any diagram: which face holds a point, and so which sites are nearest to it or
/// farthest from it. Make one with [`Diagram::locator`](crate::Diagram::locator), and share it between threads.
///
/// A point on a border goes to one of the faces there, chosen by the input alone. Each query gives
/// `None` for a point that is not finite, or that is in no face.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour"))]
pub struct PointLocator<'a> {
    face: Box<dyn Fn(Point) -> Option<FaceId> + Send + Sync + 'a>,
    sites: Box<dyn Fn(FaceId) -> Sites<'a> + Send + Sync + 'a>,
}

impl<'a> PointLocator<'a> {
    /// For implementing [`Diagram`](crate::Diagram). `face` is asked only about finite points.
    pub fn new(
        face: impl Fn(Point) -> Option<FaceId> + Send + Sync + 'a,
        sites: impl Fn(FaceId) -> Sites<'a> + Send + Sync + 'a,
    ) -> Self {
        Self { face: Box::new(face), sites: Box::new(sites) }
    }

    /// The face that holds a point.
    pub fn face(&self, query: impl AsPoint) -> Option<FaceId> {
        Some(query.to_point()).filter(|query| query.is_finite()).and_then(&self.face)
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
