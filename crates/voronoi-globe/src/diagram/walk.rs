//! Follows the border of a region from cell to cell, which bounds the distance along it.
//!
//! The distance to any site is a bound. So the walk need not be in quite the right cell, and goes by chords
//! through a mesh that is not settled. Along a geodesic that distance is convex, so it is greatest at an end.

use predicates::tally;

use super::mesh::Mesh;
use crate::bisector::Cost;
use crate::ellipsoid::{NOISE, SHORT};
use crate::search::{Stretch, Tree};
use crate::side::{Side, Span};
use crate::vector::Vector;

/// It looks at no more neighbours than this for each site and each side. The rest of the border is left whole.
const LOOKS: usize = 24;

/// In metres. A neighbour that is so much nearer is taken at once.
const ASTRAY: f64 = 1e-4;

pub(super) struct Walk<'a> {
    cost: Cost<'a>,
    mesh: &'a Mesh,
    /// Its items are the corners of the mesh.
    tree: &'a Tree,
    /// A side that ends at each corner.
    arrivals: Vec<u32>,
    /// The corner whose cell it is in.
    corner: u32,
    looks: usize,
}

impl<'a> Walk<'a> {
    /// O(n + k), and O(log n) for each ring.
    pub(super) fn stretches(
        cost: Cost<'a>,
        mesh: &'a Mesh,
        tree: &'a Tree,
        border: &[Side],
    ) -> Vec<Stretch> {
        let has_use = mesh.len() > 0 && !border.is_empty();
        let (arrivals, looks) = match has_use {
            true => (mesh.arrivals(), LOOKS * (mesh.spots.len() + border.len())),
            false => (Vec::new(), 0),
        };
        let mut walk = Self { cost, mesh, tree, arrivals, corner: 0, looks };
        let (mut stretches, mut end) = (Vec::new(), None);
        for (index, side) in (0..).zip(border) {
            if end != Some(side.ends[0]) && walk.looks > 0 {
                walk.corner = walk.tree.lowest(cost, side.spot(cost.earth, 0.0)).item;
            }
            let at = walk.follow(side, &mut |span, bound| {
                stretches.push(Stretch { side: index, span, bound })
            });
            stretches.extend((at < 1.0).then_some(Stretch {
                side: index,
                span: [at, 1.0],
                bound: f64::INFINITY,
            }));
            end = (at == 1.0).then_some(side.ends[1]);
        }
        stretches
    }

    /// Gives the first parts of a side with their bounds, and says how far those reach.
    fn follow(&mut self, side: &Side, give: &mut dyn FnMut(Span, f64)) -> f64 {
        let earth = self.cost.earth;
        let (length, bend) = (side.length(earth, [0.0, 1.0]), side.curvature(earth, [0.0, 1.0]));
        let (mut at, (mut spot, mut velocity)) = (0.0, side.motion(earth, 0.0));
        while at < 1.0 {
            let site = self.mesh.spots[self.corner as usize];
            // Far from all sites there are few peaks, and the search does better.
            if self.looks == 0 || (site - spot).length() > 10.0 * SHORT * earth.radius {
                break;
            }
            let (step, next) = self.exit(spot, velocity, (SHORT * earth.radius / length).min(1.0));
            let end = (at + step).min(1.0);
            if end > at {
                let before = earth.between(spot, site);
                (spot, velocity) = side.motion(earth, end);
                let run = (end - at) * length;
                let bow = if run > 0.0 { (bend * run / 8.0).min(0.5) * run } else { 0.0 };
                give([at, end], before.max(earth.between(spot, site)) + bow + NOISE);
            }
            (at, self.corner) = (end, if end < 1.0 { next } else { self.corner });
        }
        at
    }

    /// How long a motion stays in the cell, up to `most`, and the cell that it is in then.
    fn exit(&mut self, spot: Vector, velocity: Vector, most: f64) -> (f64, u32) {
        tally();
        let (triangles, spots) = (&self.mesh.triangles, &self.mesh.spots);
        let (site, first) = (spots[self.corner as usize], self.arrivals[self.corner as usize]);
        let mut exit = (most, self.corner);
        for side in self.mesh.round_head(first) {
            self.looks = self.looks.saturating_sub(1);
            let neighbour = triangles.corners(side)[0];
            let way = spots[neighbour as usize] - site;
            let (room, speed) = ((site - spot + way * 0.5).dot(way), velocity.dot(way));
            if room < 0.0 && room * room > ASTRAY * ASTRAY * way.square() {
                return (0.0, neighbour);
            } else if speed > 0.0 && room < exit.0 * speed {
                exit = (room / speed, neighbour);
            }
        }
        (exit.0.max(0.0), exit.1)
    }
}
