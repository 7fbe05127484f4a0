//! The smallest circle that touches some segments.

mod wide;

use predicates::{AsSegment, Point, check_count};

use crate::bisector::Cost;
use crate::disk::convex_disk;
use crate::ellipsoid::{Ellipsoid, NOISE, TOUCH};
use crate::enclose::Circle;
use crate::error::{Error, check_place};
use crate::search::{Hit, Tree};
use crate::side::Side;
use crate::vector::Vector;

const MOST_ROUNDS: usize = 200;

/// The smallest circle that touches every segment. A segment is straight in degrees. Mostly O(n).
///
/// In the azimuthal equidistant plane about a centre, each distance from that and each direction is true. So the
/// exact planar disk there is a better centre, and the one that it leaves in place is a least. Distance to a
/// segment is not quite convex, so the search also starts from the ends and the middle of each one that counts.
/// That is no proof that the least of those is the least of all. A circle that is larger than a hemisphere has
/// many local optima, and is found by branch and bound.
///
/// ```
/// use voronoi_globe::{Ellipsoid, touching_circle};
///
/// let meridians = [[[-1, -5], [-1, 0]], [[1, 0], [1, 5]]];
/// assert_eq!(touching_circle(&Ellipsoid::wgs84(), &meridians)?.radius.round(), 111_319.0);
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If there are no segments or too many, or an end is no longitude and latitude.
pub fn touching_circle<S: AsSegment>(earth: &Ellipsoid, segments: &[S]) -> Result<Circle, Error> {
    check_count(segments.len())?;
    let side = |(index, segment): (usize, &S)| {
        let [from, to] = segment.to_segment().ends();
        Ok(Side::straight([check_place(index, from)?, check_place(index, to)?]))
    };
    let sides = segments.iter().enumerate().map(side).collect::<Result<Vec<_>, Error>>()?;
    let balls = Vec::from_iter(sides.iter().map(|side| side.ball(earth, [0.0, 1.0])));
    let middles = Vec::from_iter(balls.iter().map(|ball| ball.center));
    let (cost, alone) =
        (Cost { earth, sign: 1.0 }, |site: usize| Tree::of_sides(earth, vec![sides[site]]));
    // The segments that are at least some distance away, with how far each is. The middle of one is no nearer.
    let beyond = |center: Vector, mut least: f64, is_raised: bool| {
        let mut found = Vec::new();
        for (site, &middle) in middles.iter().enumerate() {
            let (distance, error) = earth.estimate(center, middle);
            if distance + error >= least {
                let distance = alone(site)?.lowest(cost, center).cost;
                found.extend((distance >= least).then_some((site, distance)));
                least = if is_raised { least.max(distance) } else { least };
            }
        }
        Ok::<_, Error>(found)
    };

    let (mut center, mut radius) =
        (convex_disk(earth, &middles).map_or(middles[0], |disk| disk.center), 0.0);
    let mut working = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let Some(&(site, _)) = beyond(center, radius + 2.0 * NOISE, true)?.last() else { break };
        working.push(alone(site)?);
        (center, radius) = best_of_starts(cost, &working, center);
        if radius >= earth.convex_radius() {
            (center, radius) = wide::circle(cost, &sides)?;
            break;
        }
    }
    let on = beyond(center, radius - TOUCH, false)?;
    let radius = on.iter().map(|it| it.1).fold(0.0, f64::max);
    // A common point stays one, though its place is rounded.
    let radius = if radius <= TOUCH { 0.0 } else { radius };
    Ok(Circle {
        center: earth.rounded_place(center),
        radius,
        sites: on.into_iter().map(|it| it.0).collect(),
    })
}

/// The centre and the radius for a few segments, each in a tree of its own. Between long ones that run side by
/// side, the gap may narrow towards both ends, so those are tried too.
fn best_of_starts(cost: Cost<'_>, trees: &[Tree], start: Vector) -> (Vector, f64) {
    let (earth, mut best) = (cost.earth, settle(cost, trees, start));
    for side in trees.iter().map(|tree| &tree.sides[0]) {
        let turn = side.length(earth, [0.0, 1.0])
            * (side.curvature(earth, [0.0, 1.0]) + earth.radius.recip());
        for at in
            [0.0, 0.5, 1.0].into_iter().filter(|_| best.1 * turn * turn > 1e-5).collect::<Vec<_>>()
        {
            let other = settle(cost, trees, side.spot(earth, at));
            best = if other.1 < best.1 - TOUCH { other } else { best };
        }
    }
    best
}

/// The same from one start. Where a step fails, the segments are trusted less far along their tangents. Cut down
/// to their nearest places they never mislead, since no distance of the plane is below the true one.
fn settle(cost: Cost<'_>, trees: &[Tree], mut center: Vector) -> (Vector, f64) {
    let (earth, hits) =
        (cost.earth, |at: Vector| trees.iter().map(move |tree| tree.lowest(cost, at)));
    let radius_at = |at: Vector| hits(at).map(|hit| hit.cost).fold(0.0, f64::max);
    let (mut radius, mut trust) = (radius_at(center), earth.radius);
    for _ in 0..MOST_ROUNDS {
        let axes = earth.up(center).frame();
        let tangents = trees
            .iter()
            .zip(hits(center))
            .map(|(tree, hit)| tangent(earth, &tree.sides[0], &hit, (center, axes), trust));
        let Ok(disk) = segment_hull::touching_disk(&Vec::from_iter(tangents)) else { break };
        let step = axes[0] * disk.circle.center.x + axes[1] * disk.circle.center.y;
        let next = earth.travel(center, step);
        match radius_at(next) {
            less if less < radius - NOISE => (center, radius) = (next, less),
            same if same <= radius + NOISE && step.length() < 1e-3 => return (next, same),
            _ if trust < 1e-4 => break,
            _ => trust = trust.min(step.length()) / 4.0,
        }
    }
    (center, radius)
}

/// A side as a straight segment of the plane about a centre, which has its nearest place and its direction there.
fn tangent(
    earth: &Ellipsoid,
    side: &Side,
    hit: &Hit,
    (center, axes): (Vector, [Vector; 2]),
    trust: f64,
) -> [Point; 2] {
    let (_, velocity) = side.motion(earth, hit.at);
    let (outward, onward) = (-earth.link(center, hit.spot).away, earth.link(hit.spot, center).away);
    let left = |spot: Vector, way: Vector| earth.up(spot).cross(way);
    let along = match hit.cost > 1.0 {
        true => {
            outward * velocity.dot(onward)
                + left(center, outward) * velocity.dot(left(hit.spot, onward))
        }
        false => velocity,
    };
    let most = trust / along.length();
    [-hit.at, 1.0 - hit.at].map(|share| {
        let end = outward * hit.cost + along * share.clamp(-most, most);
        Point::new(end.dot(axes[0]), end.dot(axes[1]))
    })
}
