//! Bounds for long corridors, where tangent planes would need very many boxes. Between two parallels a circle
//! can even slide.

use predicates::{Point, Rect, orient};

use super::field::{Field, Position};
use super::peaks::Peak;
use super::planes::{Plane, highest};
use super::tree::Hit;
use crate::ellipsoid::{Ellipsoid, NOISE, TIE, TOUCH, wrapped};
use crate::side::{Side, Span};
use crate::solve::{Bracket, root};
use crate::vector::Vector;

impl Field<'_> {
    /// The latitude of a hit that is as far from all places of a parallel between two longitudes: a side along
    /// another parallel, or a pole.
    fn wall(&self, hit: &Hit, [west, east]: [f64; 2]) -> Option<f64> {
        if hit.spot.x == 0.0 && hit.spot.y == 0.0 {
            return Some(90_f64.copysign(hit.spot.z)).filter(|_| self.cost.sign > 0.0);
        }
        let side = self.tree.side(hit)?;
        let [first, last] = [f64::min, f64::max].map(|pick| pick(side.ends[0].x, side.ends[1].x));
        side.parallel().filter(|_| {
            [0.0, -360.0, 360.0].iter().any(|shift| first + shift <= west && east <= last + shift)
        })
    }

    /// Whether a part of a side runs along a parallel, beside the wall of a hit.
    pub(super) fn is_level(&self, side: &Side, span: Span, hit: &Hit) -> bool {
        side.parallel().is_some() && {
            let [from, to] = span.map(|at| side.place(self.cost.earth, at).x);
            self.wall(hit, [from.min(to), from.max(to)]).is_some()
        }
    }

    /// If a box lies between the walls of two hits, half the way from one to the other; and the position
    /// that is halfway, if the box has such.
    pub(super) fn corridor<'a>(
        &self,
        rect: Rect,
        hits: &[(Hit, Vector)],
    ) -> Option<(f64, Option<(Position<'a>, Hit)>)> {
        let spanning = hits.iter().filter_map(|(hit, _)| self.wall(hit, [rect.min.x, rect.max.x]));
        let south = spanning.clone().filter(|&it| it <= rect.min.y).reduce(f64::max)?;
        let north = spanning.filter(|&it| it >= rect.max.y).reduce(f64::min)?;
        let (earth, longitude) = (self.cost.earth, rect.center().x);
        let half_width = earth.distance([longitude, south], [longitude, north]) / 2.0;
        let middle = earth.destination([longitude, south], 0.0, half_width);
        let spot = (rect.min.y - 1e-12..=rect.max.y + 1e-12)
            .contains(&middle.y)
            .then(|| earth.spot(middle));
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
        let other = |east: f64| self.tree.lowest_of(self.cost, spot(east), &is_other);
        let left_by = |hit: Option<Hit>| hit.map_or(f64::INFINITY, |hit| hit.cost - cost);
        let metres = (earth.flattest() * latitude.to_radians().cos()).to_radians();
        let [west, east] = [-1.0, 1.0].map(|way: f64| {
            // It can surely go as far as the other sides leave it room.
            let (mut free, mut next) = (0.0, 0.0);
            while next < 360.0
                && let left @ 0.0.. = left_by(other(way * next)) + TIE
            {
                (free, next) = (next, next + left.max(1e-3 * cost).max(TIE) / metres);
            }
            if next >= 360.0 {
                return way * next;
            }
            let (guess, stride) = (free.midpoint(next), next - free);
            let (end, ()) =
                root(Bracket { low: free, high: next, guess, stride }, NOISE / 10.0, |end| {
                    let (at, hit) = (spot(way * end), other(way * end));
                    let east = Vector::new(-at.y, at.x, 0.0).unit();
                    let slope = hit.map_or(0.0, |hit| self.cost.link(at, hit.spot).away.dot(east));
                    (left_by(hit), slope * way * metres, ())
                });
            way * end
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

/// No less than the distance to the nearer of two sides from any place of a box that is between them, if
/// they run past the box and face each other. With the largest scales of the neighbourhood, degrees are a plane
/// in which no way is shorter than on the Earth.
pub(super) fn strip(
    earth: &Ellipsoid,
    rect: Rect,
    sides @ [first, second]: [[Point; 2]; 2],
) -> Option<f64> {
    let (center, half) = (rect.center(), rect.half_size());
    let room = 2.0 * half[0].hypot(half[1]);
    let [south, north] = [rect.min.y - room, rect.max.y + room].map(|it| it.clamp(-90.0, 90.0));
    let [widest, steepest] =
        [0_f64.clamp(south, north), north.max(-south)].map(|it| it.to_radians().sin_cos());
    let across = |sin: f64| earth.radius.to_radians() / (1.0 - earth.e2 * sin * sin).sqrt();
    let scale = [
        across(widest.0) * widest.1,
        across(steepest.0) * (1.0 - earth.e2) / (1.0 - earth.e2 * steepest.0 * steepest.0),
    ];
    let metres = |place: Point| [(place.x - center.x) * scale[0], (place.y - center.y) * scale[1]];
    let half = [half[0] * scale[0], half[1] * scale[1]];
    let plane = |([from, to], other): ([Point; 2], [Point; 2])| {
        let (start, end) = (metres(from), metres(to));
        let length = (end[0] - start[0]).hypot(end[1] - start[1]);
        let [x, y] = [0, 1].map(|axis| (end[axis] - start[axis]) / length);
        let (along, spread) =
            (-(x * start[0] + y * start[1]), x.abs() * half[0] + y.abs() * half[1]);
        let nearest = Point::new(
            from.x + (to.x - from.x) * along / length,
            from.y + (to.y - from.y) * along / length,
        );
        let faces = !orient(other[0], other[1], nearest).is_negative();
        (faces && spread <= along && along + spread <= length)
            .then_some(Plane { height: y * start[0] - x * start[1], slope: [-y, x] })
    };
    let opposed = (0..2)
        .map(|axis| sides.map(|[from, to]| metres(to)[axis] - metres(from)[axis]))
        .map(|[a, b]| a * b)
        .sum::<f64>()
        < 0.0;
    let planes = [plane((first, second))?, plane((second, first))?];
    opposed.then(|| highest(&planes, half).0)
}
