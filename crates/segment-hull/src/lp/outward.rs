//! The tree in Lp from its root outwards, for input on which the collapse fails.
//!
//! The collapse needs its events in order, and doubles cannot order those of pieces that differ only
//! in their last bits. Nothing is ordered here. Each vertex is found by bisection on distances, which
//! move no faster than the point does, so noise can change the vertex but cannot make it wrong.
//!
//! From a point where two pieces are farthest, each stays so along a ray. In the wedge between those
//! rays only the pieces between the two can be farther, and the next vertex is where the first one is.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::{PI, TAU};
use core::ops::Range;

use predicates::{Circle, Point};

use super::center::Problem;
use super::{HORIZON, LP_TOLERANCE};
use crate::Metric;
use crate::metric::dot;
use crate::piece::{NONE, Piece};
use crate::tree::{Node, Root, Tree};
use crate::zero::zero;

/// Distances that agree to this share of the size plus the radius are equal: about 500 roundings.
const TIE: f64 = 1e-13;

/// An edge is searched at places that are each this many times as far out as the last.
const STRIDE: f64 = 64.0;

/// O(h²). `None` if a vertex fails its check against the distances to whole segments.
pub(super) fn tree(pieces: &[Piece], metric: Metric, disk: Circle) -> Option<Tree<Circle>> {
    let problem = Problem::new(pieces, metric, disk.center);
    let ring = Ring { fans: fans(pieces, &problem), metric, size: problem.frame.size };
    let (count, (center, least)) = (pieces.len(), problem.minimum());
    let at_root = |pieces: Range<usize>| {
        ring.touching(pieces.clone(), center, least).or_else(|| ring.farthest(pieces, center))
    };
    let first = at_root(0..count)?;
    let second = at_root(first + 1..first + count)?;

    // Parents come first here. The ends of a chord count on past the end of the ring.
    let mut found = vec![([first, second, first + count], center, None)];
    let mut chords = vec![([first, second], 0, 0), ([second, first + count], 0, 1)];
    while let Some(([a, c], parent, side)) = chords.pop() {
        if let Some((b, center)) = ring.vertex([a, c], found[parent].1) {
            chords.extend([([a, b], found.len(), 0), ([b, c], found.len(), 1)]);
            found.push(([a, b, c], center, Some((parent, side))));
        }
    }

    let mut nodes: Vec<Node<Circle>> = Vec::with_capacity(found.len());
    for &(triple, center, parent) in &found {
        let (triple, radius) = (triple.map(|piece| piece % count), problem.farthest(center).0);
        let touches = |&piece: &usize| {
            let distance =
                metric.distance(center, problem.frame.local_segment(pieces[piece].segment));
            radius - distance <= LP_TOLERANCE * (ring.size + radius)
        };
        if !triple.iter().all(touches) {
            return None;
        }
        let floor = parent.map_or(disk.radius, |(parent, _)| nodes[parent].event.radius);
        let event = Circle {
            center: problem.frame.place(center),
            radius: problem.frame.length(radius).max(floor),
        };
        if let Some((parent, side)) = parent {
            nodes[parent].children[side] = (found.len() - 1 - nodes.len()) as u32;
            nodes[parent].tied[side] = nodes[parent].event.center == event.center;
        }
        let triple = triple.map(|piece| piece as u32);
        nodes.push(Node { event, triple, children: [NONE; 2], tied: [false; 2] });
    }
    let root = if nodes[0].tied == [false; 2] { Root::Inside } else { Root::Vertex };
    nodes.reverse();
    Some(Tree { nodes, root })
}

/// A piece with only the directions of its own arc, so that it counts only where it can be farthest.
struct Fan {
    anchor: Point,
    is_line: bool,
    /// The first and last normal, of dual length 1.
    normals: [[f64; 2]; 2],
    /// The angles at which those distances grow fastest. They rise all the way round the ring.
    bearings: [f64; 2],
}

fn fans(pieces: &[Piece], problem: &Problem) -> Vec<Fan> {
    let (metric, mut angle) = (problem.metric, pieces[0].normal.angle());
    let fan = |(piece, next): (&Piece, &Piece)| {
        let normals = [piece, next].map(|piece| metric.dual().normalized(piece.normal.unit()));
        // No arc is much over half a turn, and a normal is within an eighth of a turn of its bearing.
        let bearings = normals.map(|normal| {
            angle = angle_near(normal, angle + PI / 2.0);
            angle_near(metric.support(normal), angle)
        });
        Fan {
            anchor: problem.frame.local(piece.anchor()),
            is_line: piece.is_line(),
            normals,
            bearings,
        }
    };
    pieces.iter().zip(pieces.iter().cycle().skip(1)).map(fan).collect()
}

/// The angle of a vector, within half a turn of `near`.
fn angle_near([x, y]: [f64; 2], near: f64) -> f64 {
    let angle = libm::atan2(y, x);
    angle - TAU * libm::round((angle - near) / TAU)
}

struct Ring {
    fans: Vec<Fan>,
    metric: Metric,
    size: f64,
}

impl Ring {
    /// The distance from a piece at the start of its arc, at the best direction, and at its end,
    /// each with the bearing along which it keeps growing.
    fn views(&self, piece: usize, point: Point) -> [(f64, f64); 3] {
        let Fan { anchor, normals, bearings, .. } = self.fans[piece % self.fans.len()];
        let offset = [point.x - anchor.x, point.y - anchor.y];
        let [start, end] = [0, 1].map(|end| (dot(normals[end], offset), bearings[end]));
        let best = match angle_near(offset, bearings[0].midpoint(bearings[1])) {
            within if bearings[0] < within && within < bearings[1] => {
                (self.metric.length(offset), within)
            }
            _ if start.0 > end.0 => start,
            _ => end,
        };
        let turns = TAU * (piece / self.fans.len()) as f64;
        [start, best, end].map(|(distance, bearing)| (distance, bearing + turns))
    }

    fn distance(&self, piece: usize, point: Point) -> f64 {
        self.views(piece, point)[1].0
    }

    fn farthest(&self, pieces: impl Iterator<Item = usize>, point: Point) -> Option<usize> {
        let distances = pieces.map(|piece| (self.distance(piece, point), piece));
        distances.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, piece)| piece)
    }

    /// A piece whose own point or line is on a circle. Beside its arc a point only ties with the next line.
    fn touching(
        &self,
        mut pieces: impl Iterator<Item = usize>,
        center: Point,
        radius: f64,
    ) -> Option<usize> {
        let slack = TIE * (self.size + radius);
        pieces.find(|&piece| {
            self.distance(piece, center) >= radius - slack
                && !self.is_beside_arc(piece, center, radius + slack)
        })
    }

    /// Whether a piece is a point that is farther than `limit`, which no direction of its arc is.
    fn is_beside_arc(&self, piece: usize, point: Point, limit: f64) -> bool {
        let Fan { anchor, is_line, .. } = self.fans[piece % self.fans.len()];
        !is_line && self.metric.length([point.x - anchor.x, point.y - anchor.y]) > limit
    }

    /// Follows the edge between two pieces from `start`, where both are farthest, to where a piece
    /// between them is too. `None` if they are neighbours, so that the edge has no end.
    fn vertex(&self, [a, c]: [usize; 2], start: Point) -> Option<(usize, Point)> {
        let level = |point| self.distance(a, point).max(self.distance(c, point));
        let (mut rival, radius) = (self.farthest(a + 1..c, start)?, level(start));
        let (least, horizon) = (radius - TIE * (self.size + radius), HORIZON * self.size);
        if radius >= horizon / 2.0 {
            return Some((rival, start));
        } else if let Some(tied) = self.touching(a + 1..c, start, radius) {
            return Some((tied, start));
        }
        // Close to a point its direction is noise, so the wedge starts as far in as it may.
        let walls = [(a, 2), (c, 0)].map(|(piece, inner)| {
            let views = self.views(piece, start);
            views[if views[inner].0 >= least { inner } else { 1 }].1
        });
        let at = |[reach, bearing]: [f64; 2]| {
            let (y, x) = libm::sincos(bearing);
            Point::new(start.x + reach * x, start.y + reach * y)
        };
        let on_edge = |reach: f64| {
            let lead = |bearing| {
                let point = at([reach, bearing]);
                self.distance(c, point) - self.distance(a, point)
            };
            let [low, high] = walls.map(|wall| (wall, lead(wall)));
            [reach, zero(lead, low, high, f64::EPSILON)]
        };

        // Most pieces are never near, so only those that have once been the farthest are tried.
        let mut rivals = vec![rival];
        loop {
            let is_beaten = |place: [f64; 2]| {
                let point = at(place);
                let level = level(point);
                let [least, limit] = [-TIE, TIE].map(|share| level + share * (self.size + level));
                // The line next to a point never beats it, but takes over where its arc ends.
                let gives_way = |(piece, inner): (usize, usize)| {
                    self.is_beside_arc(piece, point, limit) && self.distance(inner, point) >= least
                };
                rivals.iter().any(|&rival| self.distance(rival, point) > limit)
                    || [(a, a + 1), (c, c - 1)].into_iter().any(gives_way)
            };
            // Far out, the slack hides what is plain nearer in, so the search works outwards.
            let mut ends = [on_edge(f64::EPSILON * self.size); 2];
            while ends[1][0] < horizon && !is_beaten(ends[1]) {
                ends = [ends[1], on_edge((STRIDE * ends[1][0]).min(horizon))];
            }
            if is_beaten(ends[1]) {
                let reach = |[a, b]: [[f64; 2]; 2]| on_edge(libm::sqrt(a[0] * b[0]));
                ends = bisect(ends, reach, is_beaten);
                // Where the two are equally far over a whole stretch, the edge may have jumped along it.
                ends = bisect(ends, |[a, b]| [a[0], a[1].midpoint(b[1])], is_beaten);
            }
            let point = at(ends[1]);
            rival = self.farthest(a + 1..c, point)?;
            let radius = self.distance(rival, point);
            if rivals.contains(&rival) || radius <= level(point) + TIE * (self.size + radius) {
                return Some((self.touching(a + 1..c, point, radius).unwrap_or(rival), point));
            }
            rivals.push(rival);
        }
    }
}

/// Narrows two places, of which only the second is beaten, until doubles cannot part them.
fn bisect<T: Copy>(
    ends: [T; 2],
    middle: impl Fn([T; 2]) -> T,
    is_beaten: impl Fn(T) -> bool,
) -> [T; 2] {
    (0..60).fold(ends, |ends, _| match middle(ends) {
        middle if is_beaten(middle) => [ends[0], middle],
        middle => [middle, ends[1]],
    })
}

#[cfg(test)]
mod tests {
    use oracle::inputs::config;
    use oracle::segments::{any_scale, on_grid};
    use proptest::prelude::*;

    use super::*;
    use crate::lp::{disk, events};

    proptest! {
        #![proptest_config(config(300))]

        /// The collapse leaves it few inputs, so here it gets them all.
        #[test]
        fn every_vertex_passes_its_check(
            segments in prop_oneof![on_grid(8), any_scale(6)],
            p in proptest::sample::select(vec![1.1, 1.5, 3.0, 8.0, 100.0]),
        ) {
            let (hull, metric) = (crate::hull(&segments).unwrap(), Metric::lp(p).unwrap());
            let pieces = events::split_wide_arc(hull.pieces().into_owned());
            if pieces.len() > 1 {
                let found = tree(&pieces, metric, disk(&hull.pieces(), metric).circle);
                prop_assert_eq!(found.map(|tree| tree.nodes.len()), Some(pieces.len() - 1));
            }
        }
    }
}
