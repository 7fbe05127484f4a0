//! Triangulates a convex polygon of the mesh anew, by Chew's method.
//!
//! Many sites on one geodesic, or on the hull of a small cluster, share nearly one circle on the sphere. Their
//! triangles there say nothing of those on the ellipsoid, and flipping one set into the other may take O(n²).
//! Put back in a random order, each site takes O(1) flips.

use std::collections::HashSet;

use dcel::{Link, Triangulation};
use rand::SeedableRng;
use rand::seq::SliceRandom;

use super::mesh::{FLIP, Mesh};
use crate::bisector::Cost;

/// A smaller polygon is left to flips.
const FEWEST_TRIANGLES: usize = 24;

impl Mesh {
    /// The triangles of the simple polygon that grows from a seed, across the sides that are `open`. Its corners
    /// are marked on the `rim`.
    pub(super) fn grow(
        &self,
        seed: u32,
        rim: &mut [bool],
        is_open: &dyn Fn(u32) -> bool,
    ) -> Vec<u32> {
        self.triangles.triangle(seed).iter().for_each(|&corner| rim[corner as usize] = true);
        let (mut triangles, mut pending) = (vec![seed], Vec::from_iter(3 * seed..3 * seed + 3));
        while let Some(side) = pending.pop() {
            let twin = self.triangles.twin(side);
            let apex = self.triangles.apex(twin) as usize;
            if !rim[apex] && is_open(twin) {
                rim[apex] = true;
                triangles.push(twin / 3);
                pending.extend(Triangulation::others(twin));
            }
        }
        triangles
    }

    /// Settles the large polygons of wanted triangles whose caps are about a hemisphere or more, and gives
    /// their sides, which are still to be checked.
    pub(super) fn settle_polygons(
        &mut self,
        cost: Cost<'_>,
        is_wanted: &dyn Fn(&Self, u32) -> bool,
    ) -> Vec<u32> {
        let is_wide = |mesh: &Self, triangle: u32| {
            let (vertex, corner) = (mesh.vertices[triangle as usize], mesh.chord(triangle).1);
            !mesh.is_settled(triangle)
                && cost.sign * vertex.dot(corner) < 0.1 * corner.square()
                && is_wanted(mesh, triangle)
        };
        let (mut is_seen, mut rim, mut sides) =
            (vec![false; self.len() as usize], vec![false; self.spots.len()], Vec::new());
        for seed in 0..self.len() {
            if is_seen[seed as usize] || !is_wide(self, seed) {
                continue;
            }
            let is_open = |side: u32| {
                !is_seen[side as usize / 3]
                    && is_wide(self, side / 3)
                    && self.quadrilateral(side).is_some()
            };
            let triangles = self.grow(seed, &mut rim, &is_open);
            for &triangle in &triangles {
                is_seen[triangle as usize] = true;
                self.triangles
                    .triangle(triangle)
                    .iter()
                    .for_each(|&corner| rim[corner as usize] = false);
            }
            if triangles.len() >= FEWEST_TRIANGLES {
                self.refill(cost, &triangles);
                sides.extend(triangles.iter().flat_map(|&triangle| 3 * triangle..3 * triangle + 3));
            }
        }
        sides
    }

    /// The triangles are those of a polygon, as [`grow`](Self::grow) gives them.
    fn refill(&mut self, cost: Cost<'_>, triangles: &[u32]) {
        let own: HashSet<u32> = triangles.iter().copied().collect();
        let mesh = &self.triangles;
        let is_inner = |side: u32| own.contains(&(mesh.twin(side) / 3));
        let following = |side: u32| {
            let turned = std::iter::successors(Some(Triangulation::next(side)), |&it| {
                Some(Triangulation::next(mesh.twin(it)))
            });
            turned.take(3 * triangles.len()).find(|&side| !is_inner(side))
        };
        let first = triangles
            .iter()
            .flat_map(|&triangle| 3 * triangle..3 * triangle + 3)
            .find(|&side| !is_inner(side));
        // The corner at the start of each side of the rim, and the side across that.
        let rim = std::iter::successors(first, |&side| following(side)).take(triangles.len() + 2);
        let rim = Vec::from_iter(rim.map(|side| (mesh.corners(side)[0], mesh.twin(side))));
        if rim.len() < triangles.len() + 2 {
            return;
        }

        let (count, order) = (rim.len(), shuffled(rim.len() as u32));
        let mut around = Vec::from_iter(
            (0..count).map(|place| [(place + count - 1) % count, (place + 1) % count]),
        );
        for &place in order[3..].iter().rev() {
            let [before, after] = around[place as usize];
            (around[before][1], around[after][0]) = (after, before);
        }
        // Until the end, each side of the rim so far is linked to the one outside that starts where it does.
        for (&triangle, (step, &place)) in triangles.iter().zip(order[2..].iter().enumerate()) {
            let place = place as usize;
            let [before, after] = around[place];
            let inner = match step {
                0 => rim[after].1,
                _ => self.triangles.twin(rim[before].1),
            };
            let outer = [before, place].map(|start| Link::new(rim[start].1, false));
            self.triangles.set_linked(triangle, [place, after, before].map(|it| rim[it].0), outer);
            self.triangles.link(3 * triangle + 2, Link::new(inner, false));
            self.solve(cost, triangle, None);
            let mut pending = vec![3 * triangle + 2];
            while let Some(side) = pending.pop() {
                let is_inner = own.contains(&(self.triangles.twin(side) / 3));
                if is_inner && self.margin(cost, side).is_some_and(|margin| margin < FLIP) {
                    let [_, opposite, other, _] = self.flip(cost, side);
                    pending.extend([opposite, other]);
                }
            }
        }
    }
}

/// The order changes only the time, and the last digits of a tie. So it has no seed from the caller.
fn shuffled(count: u32) -> Vec<u32> {
    let mut order = Vec::from_iter(0..count);
    order.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(0));
    order
}
