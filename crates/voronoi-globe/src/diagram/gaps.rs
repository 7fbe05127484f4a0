//! The largest empty circles that rest on three sites or more. Only the largest triangles are settled for them.

use std::f64::consts::{PI, TAU};

use dcel::Triangulation;

use super::mesh::{Mesh, is_within};
use super::sphere::{Triangulated, triangulate};
use super::walk::Walk;
use crate::bisector::Cost;
use crate::ellipsoid::{Ellipsoid, TIE};
use crate::error::Error;
use crate::search::{Stretch, Tree};
use crate::side::Side;
use crate::vector::{Vector, longest_first};

/// Each round settles this many times the triangles of the one before.
const GROWTH: usize = 16;

/// Settling moves a vertex by far less than this share of its radius.
const ROOM: f64 = 0.02;

pub(crate) struct Gaps<'a> {
    cost: Cost<'a>,
    mesh: Mesh,
    /// The site of each corner.
    sites: Vec<u32>,
}

impl<'a> Gaps<'a> {
    pub(crate) fn new(earth: &'a Ellipsoid, spots: Vec<Vector>) -> Result<Self, Error> {
        let cost = Cost { earth, sign: 1.0 };
        let Triangulated { mesh, sites, spots, .. } = triangulate(cost, spots)?;
        Ok(Self { cost, mesh: Mesh::new(mesh, spots), sites })
    }

    /// The index of the sites.
    pub(crate) fn tree(&self) -> Result<Tree, Error> {
        Tree::of_points(self.cost.earth, &self.mesh.spots, |corner| self.sites[corner])
    }

    /// A border in stretches, each with a bound on its distance to the sites.
    pub(crate) fn stretches(&self, tree: &Tree, border: &[Side]) -> Vec<Stretch> {
        Walk::stretches(self.cost, &self.mesh, tree, border)
    }

    /// The centres and the radii of the `count` largest that no small move can enlarge, among those that are
    /// wanted. Any with a radius below `floor` or above `most` may be left out.
    pub(crate) fn largest(
        &mut self,
        count: usize,
        [floor, most]: [f64; 2],
        is_wanted: &dyn Fn(Vector) -> bool,
    ) -> Vec<(Vector, f64)> {
        let (cost, is_near) = (self.cost, is_within(self.cost, (1.0 + ROOM) * most));
        let mut sizes = Vec::from_iter(
            (0..self.mesh.len()).map(|triangle| size(self.mesh.corners(triangle)) as f32),
        );
        let size_at = |radius: f64| {
            (cost.earth.radius * (radius.clamp(0.0, most) / cost.earth.radius).sin()).powi(2)
        };
        let mut taken = count.saturating_mul(GROWTH).saturating_add(2000);
        loop {
            let least = match taken < sizes.len() {
                true => f64::from(*sizes.select_nth_unstable_by(taken, |a, b| b.total_cmp(a)).1),
                false => 0.0,
            };
            let least = least.max(size_at(floor));
            self.mesh.settle(cost, &|spots: [Vector; 3], vertex: &mut Vector| {
                size(spots) >= (1.0 - 2.0 * ROOM) * least && {
                    *vertex = cost.chord_vertex(spots);
                    is_near(spots[0], *vertex)
                }
            });
            let settled =
                (0..self.mesh.len()).filter(|&it| self.mesh.is_settled(it) && self.may_be_peak(it));
            let found = self.peaks(settled, count, &|vertex, corner| {
                is_near(corner, vertex) && is_wanted(vertex)
            });
            if size_at(found.get(count - 1).map_or(floor, |last| last.1.max(floor))) >= least {
                return found;
            }
            taken = taken.saturating_mul(GROWTH);
        }
    }

    fn peaks(
        &self,
        triangles: impl Iterator<Item = u32>,
        count: usize,
        is_wanted: &dyn Fn(Vector, Vector) -> bool,
    ) -> Vec<(Vector, f64)> {
        let (earth, mesh) = (self.cost.earth, &self.mesh);
        let bound = |triangle: u32| {
            let (radius, error) =
                earth.estimate(mesh.vertices[triangle as usize], self.mesh.chord(triangle).1);
            // Positive doubles are in the order of their bits.
            ((radius + error).to_bits(), triangle)
        };
        let mut queue = std::collections::BinaryHeap::from_iter(triangles.map(bound));
        let (mut found, mut is_seen) =
            (Vec::<(Vector, f64)>::new(), vec![false; mesh.len() as usize]);
        while let Some((bound, triangle)) = queue.pop() {
            if found.get(count - 1).is_some_and(|last| f64::from_bits(bound) <= last.1 + TIE) {
                break;
            }
            let (vertex, corner) = (mesh.vertices[triangle as usize], self.mesh.chord(triangle).1);
            if !is_seen[triangle as usize]
                && self.is_surrounded(triangle, &mut is_seen)
                && is_wanted(vertex, corner)
            {
                let radius = earth.between(vertex, corner);
                found.insert(found.partition_point(|other| other.1 >= radius), (vertex, radius));
                found.truncate(count);
            }
        }
        found
    }

    /// A small triangle with no tie is no peak if it is clearly obtuse.
    fn may_be_peak(&self, triangle: u32) -> bool {
        let ([a, b, c], most) =
            (longest_first(self.mesh.corners(triangle)), ROOM * self.cost.earth.radius);
        let square = (a - b).square();
        (a - c).dot(b - c) > -1e-3 * square || square > most * most || self.mesh.is_tied(triangle)
    }

    /// Whether the sites of a vertex leave no half turn free. It marks the triangles that share it.
    fn is_surrounded(&self, first: u32, is_seen: &mut [bool]) -> bool {
        let (earth, mesh, vertex) =
            (self.cost.earth, &self.mesh, self.mesh.vertices[first as usize]);
        let (mut corners, mut pending) =
            (Vec::from(mesh.triangles.triangle(first)), Vec::from_iter(3 * first..3 * first + 3));
        is_seen[first as usize] = true;
        while let Some(link) = pending.pop().map(|side| mesh.triangles.link_of(side)) {
            if link.is_tied() && !std::mem::replace(&mut is_seen[link.side() as usize / 3], true) {
                corners.push(mesh.triangles.apex(link.side()));
                pending.extend(Triangulation::others(link.side()));
            }
        }
        let [east, north] = earth.up(vertex).frame();
        let ways =
            corners.into_iter().map(|corner| earth.link(vertex, mesh.spots[corner as usize]).away);
        let mut angles = Vec::from_iter(ways.map(|way| way.dot(north).atan2(way.dot(east))));
        angles.sort_by(f64::total_cmp);
        angles.push(angles[0] + TAU);
        angles.windows(2).all(|pair| pair[1] - pair[0] < PI)
    }
}

/// The square of the radius of the circle in space through three spots.
#[inline]
fn size([a, b, c]: [Vector; 3]) -> f64 {
    let (u, v) = (b - a, c - a);
    u.square() * v.square() * (c - b).square() / (4.0 * u.cross(v).square())
}
