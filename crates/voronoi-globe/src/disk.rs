//! The smallest disk round some spots, while that is convex.

use std::f64::consts::PI;

use predicates::tally;

use crate::bisector::Cost;
use crate::ellipsoid::{Ellipsoid, NOISE};
use crate::vector::Vector;

/// Each round takes in the farthest site, and a dozen are usual. Only sites that are on one circle to within
/// rounding can keep it going.
const MOST_ROUNDS: usize = 200;

pub(crate) struct Disk {
    pub(crate) center: Vector,
    pub(crate) radius: f64,
    /// The one to three spots that fix it.
    pub(crate) support: Vec<usize>,
}

/// The smallest disk round some spots, if that is small enough to be convex.
pub(crate) fn convex_disk(earth: &Ellipsoid, spots: &[Vector]) -> Option<Disk> {
    let mut disk = Disk { center: spots[0], radius: 0.0, support: vec![0] };
    for _ in 0..MOST_ROUNDS {
        tally();
        let (distance, site) = farthest(earth, spots, disk.center);
        if distance <= disk.radius + 2.0 * NOISE {
            break;
        }
        disk = grown(earth, spots, &disk.support, site);
        if disk.radius >= earth.convex_radius() {
            return None;
        }
    }
    Some(disk)
}

/// The smallest disk that holds a support and has one more `site` on its rim.
fn grown(earth: &Ellipsoid, spots: &[Vector], support: &[usize], site: usize) -> Disk {
    let (cost, new) = (Cost { earth, sign: 1.0 }, spots[site]);
    let disk = |center: Vector, own: Vec<usize>| {
        let distances =
            support.iter().chain([&site]).map(|&other| earth.between(center, spots[other]));
        Disk { center, radius: distances.fold(0.0, f64::max), support: own }
    };
    let pairs = support.iter().map(|&other| {
        let middle = earth.midpoint(new, spots[other]);
        (disk(middle, vec![other, site]), earth.between(new, spots[other]) / 2.0)
    });
    let (best, half) =
        pairs.min_by(|a, b| a.0.radius.total_cmp(&b.0.radius)).expect("a support has a site");
    if best.radius <= half + NOISE {
        return best;
    }
    let triples = support
        .iter()
        .enumerate()
        .flat_map(|(place, &a)| support[..place].iter().map(move |&b| [a, b]));
    let triples = triples.map(|[a, b]| {
        let mut corners = [spots[a], spots[b], new];
        if earth.turn(corners) < 0.0 {
            corners.swap(0, 1);
        }
        disk(cost.vertex(corners, cost.chord_vertex(corners), None), vec![a, b, site])
    });
    triples.fold(best, |best, next| if next.radius < best.radius { next } else { best })
}

/// The distance to the first of the farthest spots, and which that is.
pub(crate) fn farthest(earth: &Ellipsoid, spots: &[Vector], from: Vector) -> (f64, usize) {
    // A chord rules out nearly all of them. It is at least this share of its arc, up to a quarter of a meridian.
    let chord_for = |arc: f64| {
        let steepest = earth.polar_radius() * (1.0 - earth.flattening);
        (2.0 * steepest * (arc.min(earth.convex_radius()) / (2.0 * steepest)).sin() - NOISE)
            .max(0.0)
            .powi(2)
    };
    let longest = |best: (f64, usize), (site, spot): (usize, &Vector)| {
        let square = (*spot - from).square();
        if square > best.0 { (square, site) } else { best }
    };
    let (_, guess) = spots.iter().enumerate().fold((0.0, 0), longest);
    let mut best = (earth.between(from, spots[guess]), guess);
    // Beyond that, the distances to a spot and to its antipode add up to at most half the equator.
    let (least, most) = (chord_for(best.0), (PI * earth.radius - best.0 + NOISE).powi(2));
    let may_win = |&(_, &spot): &(usize, &Vector)| {
        (spot - from).square() >= least && (spot + from).square() <= most
    };
    for (site, &spot) in spots.iter().enumerate().filter(may_win) {
        let (distance, error) = earth.estimate(from, spot);
        if distance + error >= best.0 {
            let distance = earth.between(from, spot);
            if distance > best.0 || distance == best.0 && site < best.1 {
                best = (distance, site);
            }
        }
    }
    best
}
