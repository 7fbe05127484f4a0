//! Where a centre may be.

use predicates::{Point, Rect};

use crate::area::{Area, Overlap, WORLD, is_along_map_edge};
use crate::ball::Ball;
use crate::ellipsoid::{Ellipsoid, wrapped};
use crate::hull::Rim;
use crate::side::Side;
use crate::vector::Vector;

/// The places that are in an area and in a hull, as far as there is either.
#[derive(Clone, Copy, Default)]
pub(crate) struct Domain<'a> {
    /// It has no solids in it. Without it, the solids must keep clear of the edge of the map.
    pub(crate) area: Option<&'a Area>,
    pub(crate) hull: Option<&'a Rim>,
    /// Its border, as far as a peak may be on it. This may run through solids.
    pub(crate) border: &'a [Side],
    pub(crate) solids: Option<&'a Area>,
}

impl Domain<'_> {
    pub(super) fn bounds(&self) -> Rect {
        self.area.map_or(WORLD, Area::bounds)
    }

    pub(crate) fn contains(&self, earth: &Ellipsoid, spot: Vector) -> bool {
        let place = earth.place(spot);
        self.area.map_or_else(|| self.is_clear(place), |area| area.contains(place))
            && self.hull.is_none_or(|hull| hull.contains(earth, spot))
    }

    /// Whether a place on the border is clear of the solids.
    pub(super) fn is_clear(&self, place: Point) -> bool {
        self.solids.is_none_or(|solids| !solids.contains(wrapped(place)))
    }

    pub(super) fn overlap(&self, earth: &Ellipsoid, rect: Rect, ball: Ball) -> Overlap {
        let with_hull = self.hull.map_or(Overlap::Inside, |hull| hull.overlap(earth, ball));
        with_hull.min(match (self.area, self.solids) {
            _ if with_hull == Overlap::Outside => with_hull,
            (Some(area), _) => area.overlap(rect),
            (None, Some(solids)) => !solids.overlap(rect),
            (None, None) => Overlap::Inside,
        })
    }

    /// The two sides of the area that meet a box, if no others do and no circle may cross them.
    pub(super) fn fences(&self, rect: Rect) -> Option<[[Point; 2]; 2]> {
        let mut sides = self.area.filter(|_| self.border.is_empty())?.sides_in(rect);
        Some([sides.next()?, sides.next()?])
            .filter(|both| sides.next().is_none() && !both.iter().copied().any(is_along_map_edge))
    }

    /// The corners of the border, each with the sides that end there and which end that is.
    pub(super) fn corners(&self) -> Vec<Vec<(u32, f64)>> {
        let ends = (0..).zip(self.border).flat_map(|(index, side)| {
            [0, 1].map(|end| (wrapped(side.ends[end]), index, end as f64))
        });
        let mut ends = Vec::from_iter(ends);
        ends.sort_by(|a, b| a.0.compare_xy(b.0));
        ends.chunk_by(|a, b| a.0 == b.0)
            .map(|same| same.iter().map(|end| (end.1, end.2)).collect())
            .collect()
    }
}
