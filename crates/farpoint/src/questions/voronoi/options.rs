use farpoint_io::{Layer, Result};
use segment_hull::Metric;

use crate::options::{Options, common_setters, refuse, setters};

/// Which Voronoi diagram to build. By default it is the nearest one, of all the sites, in L2.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VoronoiOptions<'a> {
    /// Each site gets the face where it is the farthest.
    pub farthest: bool,
    /// Each set of this many sites gets the face where they are the nearest.
    pub order: Option<usize>,
    /// The numbers of sites to delete. The others keep theirs.
    pub remove: Vec<usize>,
    /// How distance is measured, in a farthest diagram.
    pub metric: Metric,
    /// The polygons to cut the cells to, in the system of the sites. They may have holes, and may touch
    /// or overlap each other.
    #[doc(alias("clip", "mask", "boundary"))]
    pub within: Option<&'a Layer>,
    /// What all questions take.
    pub common: Options,
}

impl<'a> VoronoiOptions<'a> {
    setters! {
        with_farthest(farthest: bool);
        with_order(order: impl Into<Option<usize>>);
        with_remove(remove: &[usize]);
        with_metric(metric: Metric);
        with_within(within: impl Into<Option<&'a Layer>>);
        with_common(common: Options);
    }
    common_setters!();

    /// Checks what can be checked without sites. [`voronoi_with`](crate::voronoi_with) does this too.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or one is out of range.
    pub fn check(&self) -> Result<()> {
        refuse(&[
            (self.order == Some(0), "`order` takes a whole number from 1"),
            (
                self.order.is_some() && self.farthest,
                "`order` counts the nearest sites, so it cannot go with `farthest`; drop one of them",
            ),
            (
                !self.farthest && self.metric != Metric::L2,
                "`metric` needs `farthest`; nearest diagrams are Euclidean",
            ),
        ])?;
        self.common.check()
    }

    /// The same for [`streamed_voronoi_with`](crate::streamed_voronoi_with).
    ///
    /// # Errors
    ///
    /// Those of [`check`](Self::check), and if there is an `order`, a `metric`, a region to stay `within` or a
    /// site to `remove`.
    pub fn check_streamed(&self) -> Result<()> {
        refuse(&[
            (
                self.order.is_some(),
                "`constant_space` gives only the nearest and farthest diagrams; drop it, or drop `order`",
            ),
            (
                !self.remove.is_empty(),
                "`constant_space` stores no diagram for `remove` to change; drop it, or drop the rows instead",
            ),
            (
                self.within.is_some(),
                "`constant_space` cannot hold the cells to cut for `within`; drop it, or pass `clip`",
            ),
            (
                self.metric != Metric::L2,
                "`constant_space` measures only in l2; drop it, or drop `metric`",
            ),
        ])?;
        self.check()
    }
}
