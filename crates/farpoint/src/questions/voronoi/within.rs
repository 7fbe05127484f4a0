//! The cells of a diagram, cut to a region.

use farpoint_io::{Layer, Result};
use predicates::Rect;

use super::build::Built;
use crate::answer::Joined;
use crate::options::Options;
use crate::sites::{Sites, region, region_of_places};
use crate::text::counted;
use crate::view::View;

#[derive(Debug)]
pub(super) struct Within {
    pub(super) joined: Joined,
    /// The box round the region, in the plane.
    pub(super) bounds: Rect,
}

impl Within {
    pub(super) fn new(
        built: &Built<'_>,
        layer: &Layer,
        sites: &mut Sites<'_>,
        options: &Options,
    ) -> Result<Self> {
        let in_plane = region(layer, sites)?;
        let corners = in_plane.rings().flatten().copied();
        let bounds = Rect::around(corners).unwrap_or_else(|| sites.bounds());
        let in_places = match sites.surface.period() {
            Some(period) => region_of_places(layer, period)?,
            None => in_plane,
        };
        let view = View::close(sites, options, bounds);
        if !sites.surface.has_plain_places(view.bounds) {
            return Err(layer.error(
                "this reaches too near a pole to cut cells in degrees; project both files first",
            ));
        }
        Ok(Self { joined: built.joined(&view, Some(&in_places))?, bounds })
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
