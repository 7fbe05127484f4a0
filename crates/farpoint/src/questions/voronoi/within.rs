//! The cells of a diagram, cut to a region.

use farpoint_io::Result;
use predicates::Rect;

use super::build::Built;
use crate::answer::Joined;
use crate::options::Options;
use crate::sites::{Ground, Sites};
use crate::text::counted;
use crate::view::{Contents, View};

#[derive(Debug)]
pub(super) struct Within {
    pub(super) joined: Joined,
    /// The box round the region, among the points of the surface.
    pub(super) bounds: Rect,
    pub(super) region: Ground,
}

impl Within {
    pub(super) fn new(
        built: &Built<'_>,
        region: Ground,
        sites: &Sites<'_>,
        options: &Options,
    ) -> Result<Self> {
        let bounds = Contents { rings: &region.rings(sites), ..Contents::default() }.extent(sites);
        let joined = built.joined(&View::close(sites, options, bounds), Some(&region))?;
        Ok(Self { joined, bounds, region })
    }

    /// The line for a summary.
    pub(super) fn line(&self) -> String {
        let counts = self.joined.counts();
        let (cells, polygons) =
            counts.fold((0, 0), |(cells, polygons), count| (cells + 1, polygons + count));
        let (cells, polygons) = (counted(cells, "cell"), counted(polygons, "polygon"));
        format!("Within the region: {cells} in {polygons}")
    }
}
