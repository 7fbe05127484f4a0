//! A Delaunay triangulation with at least one real triangle, whose corners are sites.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{Link, Triangulation};
use predicates::{Point, compare_distance, is_convex, prefetch};
use voronoi_convex::Options;
use voronoi_convex::kernel::{Holes, circle_conflict, insert_in_triangle};

use crate::insertion::walk;

const INFINITY: u32 = Triangulation::INFINITY;
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Mesh {
    triangulation: Triangulation,
    /// For each site, a side that is opposite it, or [`ABSENT`].
    opposite: Vec<u32>,
    /// Triangles that nothing links to.
    free: Vec<u32>,
    /// A site that is a corner, and near the last change.
    recent: u32,
    holes: Holes,
    /// For the site being removed: the sides opposite it, and for each its tail, and the link out across it.
    star: Vec<(u32, u32, Link)>,
    rim: Vec<Point>,
}

impl Mesh {
    /// `None` if the triangulation is all ghosts.
    pub(super) fn new(
        triangulation: Triangulation,
        site_count: usize,
        options: &Options,
    ) -> Option<Self> {
        let sides = 0..3 * triangulation.triangle_count() as u32;
        let [recent, ..] = sides
            .clone()
            .map(|side| triangulation.corners(side))
            .find(|corners| !corners.contains(&INFINITY))?;
        let (free, star, rim) = Default::default();
        let mut mesh = Self {
            triangulation,
            opposite: vec![ABSENT; site_count],
            free,
            recent,
            holes: Holes::new(options),
            star,
            rim,
        };
        sides.for_each(|side| note(&mut mesh.opposite, &mesh.triangulation, side));
        Some(mesh)
    }

    /// Returns false, and changes nothing, if a corner is already at the place of `site`.
    pub(super) fn insert(&mut self, points: &[Point], site: u32) -> bool {
        self.opposite.resize(points.len(), ABSENT);
        let point = points[site as usize];
        let side = self.locate(points, point);
        if self
            .triangulation
            .corners(side)
            .iter()
            .any(|&corner| points.get(corner as usize) == Some(&point))
        {
            return false;
        }
        let fresh =
            [(); 2].map(|()| self.free.pop().unwrap_or_else(|| self.triangulation.add_triangle()));
        insert_in_triangle(&mut self.triangulation, site, side, fresh, |corners| {
            circle_conflict(points, corners, point)
        });
        (self.opposite[site as usize], self.recent) = (3 * fresh[1], site);
        for side in around(&self.triangulation, 3 * fresh[1]) {
            note(&mut self.opposite, &self.triangulation, Triangulation::next(side));
        }
        true
    }

    /// A side of a triangle that holds `point`, or of a ghost that faces it. The walk starts at the
    /// nearest of a few sites: jump and walk.
    fn locate(&self, points: &[Point], point: Point) -> u32 {
        let count = self.opposite.len();
        let samples = (0..count as u32).step_by(1 + count / (1 << (count.ilog2() / 3)));
        let samples =
            samples.filter(|&other| self.opposite[other as usize] != ABSENT).chain([self.recent]);
        let start = samples
            .min_by(|&a, &b| compare_distance(point, points[a as usize], points[b as usize]))
            .unwrap_or(self.recent);
        walk(&self.triangulation, points, self.opposite[start as usize], point, &mut 0).0
    }

    /// The lowest of the corners that are nearest to `query`.
    pub(super) fn nearest(&self, points: &[Point], query: Point) -> u32 {
        let compare =
            |a: &u32, b: &u32| compare_distance(query, points[*a as usize], points[*b as usize]);
        let corners = self.triangulation.corners(self.locate(points, query));
        let corners = corners.into_iter().filter(|&corner| corner != INFINITY);
        let mut best = corners.min_by(compare).unwrap_or(self.recent);
        // A site that is not the nearest has a nearer neighbour.
        loop {
            let Some(rival) = self.neighbors(best).min_by(compare) else { return best };
            match compare(&rival, &best) {
                Ordering::Less => best = rival,
                Ordering::Equal => break,
                Ordering::Greater => return best,
            }
        }
        // The sites that tie are on an empty circle, and each is a neighbour of the next.
        let (first, mut previous, mut current) = (best, best, best);
        while let Some(next) = self
            .neighbors(current)
            .find(|other| *other != previous && compare(other, &first).is_eq())
            .filter(|&next| next != first)
        {
            (previous, current, best) = (current, next, best.min(next));
        }
        best
    }

    /// Removes a corner. If that would leave no triangle, it returns the other sites instead, and the
    /// mesh is of no more use.
    pub(super) fn remove(&mut self, points: &[Point], site: u32) -> Option<Vec<u32>> {
        let mesh = &mut self.triangulation;
        let first = core::mem::replace(&mut self.opposite[site as usize], ABSENT);
        // The time goes in waiting for memory. Going half way round in both directions at once halves
        // the waits, and all that the filling will touch is asked for on the way.
        let (mut forwards, mut backwards) = (first, first);
        for _ in 0..4 {
            for side in [forwards, backwards] {
                let tail = mesh.corners(side)[0] as usize;
                prefetch(points, tail);
                prefetch(&self.opposite, tail);
                mesh.view().prefetch(mesh.twin(side));
            }
            forwards = Triangulation::next(mesh.exits(forwards)[0]);
            backwards = Triangulation::previous(mesh.exits(backwards)[1]);
        }
        self.star.clear();
        self.star.extend(
            around(mesh, first).map(|side| (side, mesh.corners(side)[0], mesh.link_of(side))),
        );
        let infinity = self.star.iter().position(|&(_, tail, _)| tail == INFINITY);
        self.star.rotate_left(infinity.map_or(0, |place| place + 1));
        self.rim.clear();
        self.rim.extend(self.star.iter().filter_map(|&(_, tail, _)| points.get(tail as usize)));
        // A triangulation of n corners has 2 n - 2 triangles.
        if 2 * self.rim.len() == mesh.triangle_count() - self.free.len()
            && is_convex(&self.rim).is_some_and(|winding| winding.is_zero())
        {
            return Some(self.star[..self.rim.len()].iter().map(|&(_, tail, _)| tail).collect());
        }

        // The triangles of the filling move into those of the star, of which two are left over.
        let (filling, star) = (self.holes.fill(&self.rim, infinity.is_some()), &self.star);
        let inner_sides = 3 * (star.len() as u32 - 2);
        let moved = |side: u32| star[side as usize / 3].0 / 3 * 3 + side % 3;
        for triangle in 0..inner_sides / 3 {
            let [tail, head, apex] =
                filling.corners(3 * triangle).map(|corner| star[corner as usize].1);
            mesh.set_triangle(moved(3 * triangle) / 3, [head, apex, tail]);
        }
        for side in 0..inner_sides {
            let link = filling.link_of(side);
            let twin = match link.side().checked_sub(inner_sides) {
                None => Link::new(moved(link.side()), link.is_tied()),
                // A side of the rim can be tied only if it was: its outer circle has gained no site.
                Some(ghost_side) => {
                    let outer = star[ghost_side as usize / 3].2;
                    let apex =
                        points.get(mesh.apex(moved(side)) as usize).filter(|_| outer.is_tied());
                    Link::new(
                        outer.side(),
                        apex.is_some_and(|&apex| {
                            circle_conflict(points, mesh.corners(outer.side()), apex).is_zero()
                        }),
                    )
                }
            };
            mesh.link(moved(side), twin);
            note(&mut self.opposite, mesh, moved(side));
        }
        self.free.extend(star[star.len() - 2..].iter().map(|&(side, ..)| side / 3));
        self.recent = star[0].1;
        None
    }

    /// Gives the corner of `site` to `heir`, which is at the same place.
    pub(super) fn rename(&mut self, site: u32, heir: u32) {
        let first = core::mem::replace(&mut self.opposite[site as usize], ABSENT);
        for side in around(&self.triangulation, first).collect::<Vec<_>>() {
            self.triangulation.set_apex(side, heir);
        }
        (self.opposite[heir as usize], self.recent) = (first, heir);
    }

    /// Counter-clockwise, without those whose edge has no length.
    pub(super) fn neighbors(&self, site: u32) -> impl Iterator<Item = u32> {
        let mesh = &self.triangulation;
        let spokes = around(mesh, self.opposite[site as usize]).map(Triangulation::next);
        spokes
            .filter(|&spoke| !mesh.link_of(spoke).is_tied())
            .map(|spoke| mesh.corners(spoke)[0])
            .filter(|&other| other != INFINITY)
    }

    /// A copy without the free triangles, and the site of each corner.
    pub(super) fn snapshot(&self) -> (Triangulation, Vec<u32>) {
        let mut copy = self.triangulation.clone();
        copy.remove_unused(self.free.clone());
        (
            copy,
            (0..)
                .zip(&self.opposite)
                .map(|(site, &side)| if side == ABSENT { INFINITY } else { site })
                .collect(),
        )
    }
}

/// The sides opposite the apex of `first`, counter-clockwise.
fn around(mesh: &Triangulation, first: u32) -> impl Iterator<Item = u32> {
    core::iter::successors(Some(first), move |&side| {
        Some(Triangulation::next(mesh.exits(side)[0])).filter(|&side| side != first)
    })
}

/// Records that `side` is opposite its apex.
fn note(opposite: &mut [u32], mesh: &Triangulation, side: u32) {
    if let Some(entry) = opposite.get_mut(mesh.apex(side) as usize) {
        *entry = side;
    }
}
