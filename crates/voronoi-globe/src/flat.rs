//! The inscribed circle of an area so small that its tangent plane is as good as the ellipsoid.

use predicates::{Point, Segment};

use crate::area::Area;
use crate::ellipsoid::{Ellipsoid, compass};
use crate::inscribe::InscribedCircle;
use crate::search::{Ball, tolerance};
use crate::side::Side;

/// In metres. A side is cut into pieces that are this near to straight in the plane.
const SAG: f64 = 4e-5;

/// It is the exact circle of the plane, measured again. `None` if that could be off by more than the tolerance
/// of a search, or if the circle may slide.
pub(crate) fn inscribed_circle(earth: &Ellipsoid, area: &Area) -> Option<InscribedCircle> {
    let (bounds, Ball { center: origin, radius: reach }) =
        (area.bounds(), Ball::of_box(earth, area.bounds()));
    let bend = Side::straight([bounds.min, bounds.max]).curvature(earth, [0.0, 1.0]);
    // Seen from above, a length shrinks by at most this share.
    let shrinkage = (reach / earth.polar_radius()).powi(2) / 2.0;
    if shrinkage * reach / 10.0 > SAG || bend * reach > 1e-3 {
        return None;
    }
    let [east, north] = compass(bounds.center());
    let point = |place: Point| {
        let way = earth.spot(place) - origin;
        Point::new(way.dot(east), way.dot(north))
    };
    let (longest, mut pieces) =
        ((8.0 * SAG / (bend + reach / earth.radius.powi(2))).sqrt(), Vec::new());
    let mut ring_of = |ring: &Vec<Point>| {
        let first = pieces.len();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let side = Side::straight([from, to]);
            let count = (side.length(earth, [0.0, 1.0]) / longest).ceil().max(1.0);
            let end = |step: u32| side.place(earth, f64::from(step) / count);
            pieces.extend((0..count as u32).map(|step| Side::straight([end(step), end(step + 1)])));
        }
        Vec::from_iter(pieces[first..].iter().map(|piece| point(piece.ends[0])))
    };
    let parts = area.pieces().iter().map(|piece| {
        Vec::from_iter([&piece.outer].into_iter().chain(&piece.holes).map(&mut ring_of))
    });
    let parts = Vec::from_iter(parts);
    let polygon =
        lec::Polygon::new(parts.iter().map(|rings| rings.iter().map(Vec::as_slice))).ok()?;
    let lec::InscribedCircle { circle, sites, .. } = lec::inscribed_circle(&polygon);
    let parallels = sites.iter().filter(|&&side| pieces[side].parallel().is_some());
    if shrinkage * circle.radius > SAG || parallels.count() > 1 {
        return None;
    }

    let above = origin + east * circle.center.x + north * circle.center.y;
    let center =
        earth.rounded_place(above - east.cross(north) * (above - earth.toward(above)).length());
    let (spot, mut radius, mut contacts) = (earth.spot(center), f64::INFINITY, Vec::new());
    for (index, side) in polygon.sides() {
        let nearest = side.nearest(circle.center);
        if nearest.distance(circle.center) <= circle.radius + 4.0 * SAG {
            let place = pieces[index].place(earth, share_of(side, nearest));
            radius = radius.min(earth.between(spot, earth.spot(place)));
            contacts.extend(
                sites.binary_search(&index).map(|_| earth.rounded_place(earth.spot(place))),
            );
        }
    }
    contacts.sort_by(|a, b| a.compare_xy(*b));
    contacts.dedup();
    Some(InscribedCircle { center, radius, centers: None, contacts, tolerance: tolerance(radius) })
}

fn share_of(side: Segment, point: Point) -> f64 {
    let [from, to] = side.ends();
    if from == to { 0.0 } else { (from.distance(point) / from.distance(to)).min(1.0) }
}
