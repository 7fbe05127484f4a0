//! Joins the triangles whose sites are on one circle, so that they have one vertex.

use std::collections::HashSet;

use dcel::{Link, Triangulation};

use super::mesh::Mesh;
use crate::bisector::Cost;
use crate::ellipsoid::TIE;
use crate::vector::Vector;

/// Triangles on one circle. Each site is held to that very circle, so ties do not add up along a chain.
#[derive(Default)]
struct Group {
    vertex: Vector,
    /// The cost of its sites there.
    radius: f64,
    /// The square of the size of the triangle that the circle comes from.
    size: f64,
    triangles: Vec<u32>,
    /// Those of its corners that are not the first triangle's.
    members: HashSet<u32>,
    /// The sides to look across, and those across which nothing has joined.
    pending: Vec<u32>,
    blocked: Vec<u32>,
}

fn size([a, b, c]: [Vector; 3]) -> f64 {
    (b - a).cross(c - a).square()
}

impl Mesh {
    fn is_tied(&self, triangle: u32) -> bool {
        (0..3).any(|side| self.triangles.link_of(3 * triangle + side).is_tied())
    }

    /// Undoes all ties, and gives the triangles that had one.
    pub(super) fn untie(&mut self) -> Vec<u32> {
        let tied = Vec::from_iter((0..self.len()).filter(|&triangle| self.is_tied(triangle)));
        for side in tied.iter().flat_map(|&triangle| 3 * triangle..3 * triangle + 3) {
            self.triangles.link(side, Link::new(self.triangles.twin(side), false));
        }
        tied
    }

    /// Gives the vertex of the largest of some triangles to each neighbour whose sites are on its circle,
    /// and so on outwards.
    pub(super) fn tie(&mut self, cost: Cost<'_>, mut doubtful: Vec<u32>) {
        doubtful.sort();
        doubtful.dedup();
        // Sizes within a factor of four count as equal, which keeps neighbours together in memory.
        doubtful
            .sort_by_cached_key(|&triangle| !(size(self.corners(triangle)).to_bits() >> 54) as u16);
        let mut group = Group::default();
        for seed in doubtful {
            if self.is_tied(seed) || !self.is_settled[seed as usize] {
                continue;
            }
            let (vertex, corners) = (self.vertices[seed as usize], self.corners(seed));
            (group.vertex, group.radius, group.size) =
                (vertex, cost.of(vertex, corners[0]), size(corners));
            group.triangles.splice(.., [seed]);
            group.pending.extend(3 * seed..3 * seed + 3);
            self.spread(cost, &mut group);
            while group.triangles.len() > 4 && self.refit(cost, &mut group) {
                self.spread(cost, &mut group);
            }
            group.blocked.clear();
            group.members.clear();
            // Clearing a set takes as long as its room.
            if group.members.capacity() > 64 {
                group.members = HashSet::new();
            }
        }
    }

    fn spread(&mut self, cost: Cost<'_>, group: &mut Group) {
        let Group { vertex, radius, .. } = *group;
        while let Some(side) = group.pending.pop() {
            let twin = self.triangles.twin(side);
            let apex = self.triangles.apex(twin);
            let (distance, error) = cost.earth.estimate(vertex, self.spots[apex as usize]);
            let stays_clear = |beyond: &u32| {
                cost.of(vertex, self.spots[self.triangles.apex(*beyond) as usize]) >= radius - TIE
            };
            let joins = (distance - radius.abs()).abs() <= error + TIE
                && !self.is_tied(twin / 3)
                && self.quadrilateral(side).is_some()
                && (cost.of(vertex, self.spots[apex as usize]) - radius).abs() <= TIE
                && self.triangles.exits(twin).iter().all(stays_clear)
                // A site twice on one circle would have its face closed in.
                && !self.triangles.triangle(group.triangles[0]).contains(&apex)
                && group.members.insert(apex);
            if joins {
                self.triangles.link(side, Link::new(twin, true));
                (self.vertices[twin as usize / 3], self.is_settled[twin as usize / 3]) =
                    (vertex, true);
                group.triangles.push(twin / 3);
                group.pending.extend(Triangulation::others(twin));
            } else {
                group.blocked.push(side);
            }
        }
    }

    /// A fan has only thin triangles, whose circles are uncertain. This takes the circle of three sites that are
    /// far apart instead, if that is much better and holds all.
    fn refit(&mut self, cost: Cost<'_>, group: &mut Group) -> bool {
        let spots =
            Vec::from_iter(group.triangles.iter().flat_map(|&triangle| self.corners(triangle)));
        let best = |score: &dyn Fn(Vector) -> f64| {
            spots.iter().copied().max_by(|&a, &b| score(a).total_cmp(&score(b)))
        };
        let first = spots[0];
        let second = best(&|spot| (spot - first).square()).unwrap_or(first);
        let third = best(&|spot| size([first, second, spot])).unwrap_or(first);
        let is_mirrored = (second - first).cross(third - first).dot(group.vertex) < 0.0;
        let corners = if is_mirrored { [first, third, second] } else { [first, second, third] };
        if size(corners) < 16.0 * group.size {
            return false;
        }
        let vertex = cost.vertex(corners, cost.chord_vertex(corners), Some(group.vertex));
        let radius = cost.of(vertex, first);
        let is_same = (vertex - group.vertex).length() < 0.1 * (vertex - first).length();
        let is_on = |&triangle: &u32| {
            self.corners(triangle).iter().all(|&spot| (cost.of(vertex, spot) - radius).abs() <= TIE)
        };
        let is_clear = |&side: &u32| {
            cost.of(vertex, self.spots_of(self.triangles.twin(side))[2]) >= radius - TIE
        };
        if !is_same || !group.triangles.iter().all(is_on) || !group.blocked.iter().all(is_clear) {
            return false;
        }
        (group.vertex, group.radius, group.size) = (vertex, radius, size(corners));
        group.triangles.iter().for_each(|&triangle| self.vertices[triangle as usize] = vertex);
        group.pending.append(&mut group.blocked);
        true
    }
}
