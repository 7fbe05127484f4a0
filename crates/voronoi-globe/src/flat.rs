//! Circles that are so small that the exact planar ones are as good as those of the ellipsoid.
//!
//! A radius in the plane is off by the sag of the sides and by the [`DISTORTION`]. So the best circle of the plane
//! is within twice that of the best of all.

use std::collections::BinaryHeap;

use dcel::sides;
use predicates::{Point, Segment};

use crate::area::Area;
use crate::ball::Ball;
use crate::ellipsoid::Ellipsoid;
use crate::plane::{Plane, WIDEST};
use crate::search::Summits;
use crate::side::Side;
use crate::vector::Vector;

/// In metres.
const DISTORTION: f64 = 2.5e-5;

/// In metres, for an inscribed circle. It makes that error half the tolerance of a search.
const SAG: f64 = 1e-4;

/// The same for summits, whose error is the whole tolerance. Most walls of a town then stay whole.
const COARSE_SAG: f64 = 2.25e-4;

/// Sides are cut into no more pieces than this each, on the whole.
const MOST_PIECES: f64 = 16.0;

/// The vertices of the planar diagram of some sides that may beat a `floor`. `None` if the sides reach too far or are
/// too long, or if the plane cannot vouch for such a radius.
///
/// From any place, the distance rises straight to an edge, and along that to a vertex. That way is at most a
/// piece and two radii long, so the scale only has to be even over that.
pub(crate) fn summits(earth: &Ellipsoid, sides: &[Side], floor: f64) -> Option<Summits> {
    let ball =
        Ball::about(earth, &Vec::from_iter(sides.iter().map(|side| side.ball(earth, [0.0, 1.0]))));
    let plane = Plane::new(earth, ball.center, 1.25 * ball.radius);
    let counts = Vec::from_iter(sides.iter().map(|side| plane.pieces(side, COARSE_SAG)));
    let total: f64 = counts.iter().sum();
    if 1.25 * ball.radius > WIDEST * earth.radius || total > MOST_PIECES * sides.len() as f64 {
        return None;
    }
    let (mut shapes, mut path, mut longest) = (lec::Shapes::default(), Vec::new(), 0_f64);
    for (side, count) in sides.iter().zip(counts) {
        // A wall that two features share gets the same pieces from both.
        let side = side.ordered();
        path.splice(
            ..,
            (0..=count as u32).map(|step| plane.point(side.spot(earth, f64::from(step) / count))),
        );
        longest = longest.max(path[0].distance(path[1]));
        shapes.add_line(0, &path);
    }
    let most = std::iter::successors(Some(0.2 * ball.radius), |radius| Some(0.9 * radius))
        .find(|&radius| plane.error(radius, longest + 3.0 * radius) <= DISTORTION)
        .filter(|&most| most > floor)?;
    let diagram = shapes.diagram(&lec::Options::default()).ok()?;
    let may_matter = |&vertex: &_| {
        let [low, high] = diagram.radius_bounds(vertex);
        low <= 1.1 * most && high >= floor
    };
    let vertices = diagram.vertices_off_segments(false).filter(may_matter).filter_map(|vertex| {
        let disk = diagram.disk(vertex)?;
        let (center, radius) = match (disk.center_bounds(), disk.radius_bounds()) {
            (bounds, [low, high]) if bounds.min.distance(bounds.max) + high - low <= 1e-6 => {
                (bounds.center(), high)
            }
            _ => {
                let circle = disk.round();
                (circle.center, circle.radius)
            }
        };
        // Doubles from zero up are in the order of their bits.
        Some(((radius / plane.scale(center)).to_bits(), [center.x, center.y].map(f64::to_bits)))
    });
    let mut heap = BinaryHeap::from_iter(vertices);
    let places = std::iter::from_fn(move || {
        let (radius, [x, y]) = heap.pop()?;
        Some((plane.spot(Point::new(f64::from_bits(x), f64::from_bits(y))), f64::from_bits(radius)))
    });
    Some(Summits { places: Box::new(places), most })
}

/// What the plane says of the largest circle in an area.
pub(crate) enum Inscribed {
    Circle {
        center: Point,
        radius: f64,
        contacts: Vec<Vector>,
    },
    /// It is between two parallels, about at this spot, and may slide.
    Corridor(Vector),
}

/// It is the exact circle of the plane, measured again. `None` if the area is too large for that.
pub(crate) fn inscribed_circle(earth: &Ellipsoid, area: &Area) -> Option<Inscribed> {
    let (bounds, Ball { center: origin, radius: reach }) =
        (area.bounds(), Ball::of_box(earth, area.bounds()));
    let bend = Side::straight([bounds.min, bounds.max]).curvature(earth, [0.0, 1.0]);
    let plane = Plane::new(earth, origin, reach);
    if plane.error(reach / 10.0, reach / 2.0) > DISTORTION || bend * reach > 1e-3 {
        return None;
    }
    let mut pieces = Vec::new();
    let mut ring_of = |ring: &Vec<Point>| {
        let first = pieces.len();
        for side in sides(ring).map(Side::straight) {
            let count = plane.pieces(&side, SAG);
            let end = |step: u32| side.place(earth, f64::from(step) / count);
            pieces.extend((0..count as u32).map(|step| Side::straight([end(step), end(step + 1)])));
        }
        Vec::from_iter(pieces[first..].iter().map(|piece| plane.point(earth.spot(piece.ends[0]))))
    };
    let parts = area.pieces().iter().map(|piece| {
        Vec::from_iter([&piece.outer].into_iter().chain(&piece.holes).map(&mut ring_of))
    });
    let parts = Vec::from_iter(parts);
    let polygon =
        lec::Polygon::new(parts.iter().map(|rings| rings.iter().map(Vec::as_slice))).ok()?;
    let lec::InscribedCircle { circle, sites, .. } = lec::inscribed_circle(&polygon);
    if plane.error(circle.radius, reach / 2.0) > DISTORTION {
        return None;
    }
    let mut parallels = sites.iter().filter_map(|&side| pieces[side].parallel());
    if parallels.next().is_some_and(|first| parallels.any(|other| other != first)) {
        return Some(Inscribed::Corridor(plane.spot(circle.center)));
    }

    let center = earth.rounded_place(plane.spot(circle.center));
    let (spot, mut radius, mut contacts) = (earth.spot(center), f64::INFINITY, Vec::new());
    for (index, side) in polygon.sides() {
        let nearest = side.nearest(circle.center);
        if nearest.distance(circle.center) <= circle.radius + 4.0 * SAG {
            let foot = pieces[index].foot_at(earth, share_of(side, nearest), spot);
            radius = radius.min(foot.distance);
            contacts.extend(sites.binary_search(&index).map(|_| foot.spot));
        }
    }
    Some(Inscribed::Circle { center, radius, contacts })
}

fn share_of(side: Segment, point: Point) -> f64 {
    let [from, to] = side.ends();
    if from == to { 0.0 } else { (from.distance(point) / from.distance(to)).min(1.0) }
}
