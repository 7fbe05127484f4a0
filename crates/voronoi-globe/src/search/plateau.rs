//! Between two parallels a circle can slide, and no plane bounds the cost closely over much of the way.

use predicates::{Point, Rect};

use super::field::{Field, Position};
use super::peaks::Peak;
use super::tree::Hit;
use crate::ellipsoid::{TIE, TOUCH, wrapped};
use crate::vector::Vector;

impl Field<'_> {
    /// If a box lies between the parallels of two hits, half the way from one to the other; and the position
    /// that is halfway, if the box has such.
    pub(super) fn corridor<'a>(
        &self,
        rect: Rect,
        hits: &[(Hit, Vector)],
    ) -> Option<(f64, Option<(Position<'a>, Hit)>)> {
        let spanning = hits.iter().filter_map(|(hit, _)| {
            let side = self.tree.side(hit)?;
            let [west, east] =
                [f64::min, f64::max].map(|pick| pick(side.ends[0].x, side.ends[1].x));
            let spans = |shift: f64| west + shift <= rect.min.x && rect.max.x <= east + shift;
            side.parallel().filter(|_| [0.0, -360.0, 360.0].into_iter().any(spans))
        });
        let south = spanning.clone().filter(|&it| it <= rect.min.y).reduce(f64::max)?;
        let north = spanning.filter(|&it| it >= rect.max.y).reduce(f64::min)?;
        let (earth, longitude) = (self.cost.earth, rect.center().x);
        let half_width = earth.distance([longitude, south], [longitude, north]) / 2.0;
        let middle = earth.destination([longitude, south], 0.0, half_width);
        let spot = (rect.min.y..=rect.max.y).contains(&middle.y).then(|| earth.spot(middle));
        Some((half_width, spot.map(|spot| (Position::free(earth, spot), self.lowest(spot)))))
    }

    /// The western and the eastern end of the way that the highest peak can slide, if it is between two parallels.
    pub(crate) fn slide(&self, peak: &Peak) -> Option<[Point; 2]> {
        let (earth, Peak { place, cost, .. }) = (self.cost.earth, *peak);
        let touched = self.tree.within(self.cost, peak.spot, cost + TOUCH);
        let parallels = touched.iter().filter_map(|hit| self.tree.side(hit)?.parallel());
        let walls = [
            parallels.clone().find(|&it| it < place.y)?,
            parallels.clone().find(|&it| it > place.y)?,
        ];
        let latitude = earth
            .destination(
                [place.x, walls[0]],
                0.0,
                earth.distance([0.0, walls[0]], [0.0, walls[1]]) / 2.0,
            )
            .y;
        let spot = |east: f64| earth.spot(Point::new(place.x + east, latitude));
        let is_other = |side: u32| {
            self.tree.sides[side as usize].parallel().is_none_or(|it| !walls.contains(&it))
        };
        let room = |east: f64| {
            self.tree
                .lowest_of(self.cost, spot(east), &is_other)
                .map_or(f64::INFINITY, |hit| hit.cost - cost)
        };
        let metres = (earth.flattest() * latitude.to_radians().cos()).to_radians();
        let [west, east] = [-1.0, 1.0].map(|way: f64| {
            // It can surely go as far as the other sides leave it room.
            let (mut free, mut next) = (0.0, 0.0);
            while next < 360.0
                && let left @ 0.0.. = room(way * next) + TIE
            {
                (free, next) = (next, next + left.max(1e-3 * cost).max(TIE) / metres);
            }
            let mut blocked = next.min(360.0);
            for _ in 0..50 {
                let middle = free.midpoint(blocked);
                *(if room(way * middle) >= 0.0 { &mut free } else { &mut blocked }) = middle;
            }
            way * free
        });
        match (east - west) * metres {
            _ if east - west >= 360.0 => {
                Some([-180.0, 180.0].map(|it| Point::new(it, earth.rounded_place(spot(0.0)).y)))
            }
            1e-4.. => Some([west, east].map(|end| wrapped(earth.rounded_place(spot(end))))),
            _ => None,
        }
    }
}
