//! The farthest Delaunay triangulation of the sites in the buffer, by Chew's method.
//!
//! A *corner* is a place in the ring of the sites' hull. Triangle t has the half-edges 3t to 3t + 2,
//! counter-clockwise, and its circle holds every site.
//!
//! It shares its [kernel](crate::chew) with `dcel::Triangulation`, but not its storage. That owns a `Vec`
//! and closes the hull with ghost triangles, so its twelve words a site would stand in for seven here.
//! The number of passes is in inverse proportion to the sites that fit in the buffer.

use predicates::{AsPoint, Point, Sign, in_circle, orient};

use super::corners::Heading;
use super::topology::{Topology, next, previous};
use super::{NONE, carve};
use crate::PointSet;
use crate::chew::{Cavity, find_neighbors};
use crate::point_set::Site;

/// The words that each site takes.
pub(super) const SITE_WORDS: usize = 11;

/// A point that changes more triangles than this is kept without looking further, to bound the time.
const MOST_TESTED: usize = 24;

pub(super) struct Mesh<'a, 'b, P> {
    set: PointSet<'a, P>,
    /// The leftmost and the rightmost of all the points. They differ, and are always corners.
    ends: [usize; 2],
    /// The site of each corner, and after the `corners` those added since, up to `filled`.
    sites: &'b mut [usize],
    corners: usize,
    filled: usize,
    /// The corner of the rightmost site.
    turning: usize,
    /// For each half-edge, the corner that it leaves, and its twin.
    origins: &'b mut [usize],
    twins: &'b mut [usize],
    /// For each corner, the half-edge to the next.
    sides: &'b mut [usize],
    /// For each corner, its two neighbours when it was taken out. Once built, the first is the
    /// triangle in which it is neither the lowest corner nor the highest.
    links: &'b mut [[usize; 2]],
    /// The order of insertion. Once built, a bit for each watched half-edge of each triangle.
    marks: &'b mut [usize],
    random: u64,
}

impl<'a, 'b, P: AsPoint> Mesh<'a, 'b, P> {
    pub(super) fn new(set: PointSet<'a, P>, ends: [usize; 2], mut buffer: &'b mut [usize]) -> Self {
        let capacity = buffer.len() / SITE_WORDS;
        let links = carve(&mut buffer, capacity);
        let [sites, origins, twins, sides, marks] = [1, 3, 3, 1, 1]
            .map(|words| carve::<1>(&mut buffer, words * capacity).as_flattened_mut());
        let (corners, filled, turning, random) = (0, 0, 0, 1);
        let mut mesh = Self {
            set,
            ends,
            sites,
            corners,
            filled,
            turning,
            origins,
            twins,
            sides,
            links,
            marks,
            random,
        };
        mesh.clear();
        mesh
    }

    /// Leaves only the two ends. It must be built again before it is read.
    pub(super) fn clear(&mut self) {
        self.sites[..2].copy_from_slice(&self.ends);
        (self.corners, self.filled) = (0, 2);
    }

    /// Lends some of its words. It must be built again before it is read.
    pub(super) fn scratch(&mut self) -> &mut [usize] {
        self.twins
    }

    pub(super) fn is_full(&self) -> bool {
        self.filled == self.sites.len()
    }

    /// Whether sites were added since it was built.
    pub(super) fn is_stale(&self) -> bool {
        self.filled > self.corners
    }

    /// Notes a site for the next build. There must be room.
    pub(super) fn add(&mut self, site: usize) {
        self.sites[self.filled] = site;
        self.filled += 1;
    }

    /// Triangulates the hull of the sites, in expected O(s log s). No half-edge is watched.
    pub(super) fn build(&mut self) {
        self.wrap();
        let count = self.corners;
        if count < 3 {
            return;
        }
        for corner in 0..count {
            let place = self.random_below(corner + 1);
            self.marks[corner] = self.marks[place];
            self.marks[place] = corner;
        }
        find_neighbors(&self.marks[..count], &mut self.links[..count]);
        self.sides[..count].fill(NONE);
        for triangle in 0..count - 2 {
            self.insert(self.marks[triangle + 2], triangle);
        }
        self.marks[..count].fill(0);
        for (triangle, &[a, b, c]) in self.origins.as_chunks().0[..count - 2].iter().enumerate() {
            self.links[a.min(b).max(a.max(b).min(c))][0] = triangle;
        }
    }

    /// Replaces the sites by the corners of their hull.
    fn wrap(&mut self) {
        let (set, sorted, ring) = (self.set, &mut self.sites[..self.filled], &mut *self.origins);
        set.sort(sorted, Heading::Right);
        let places = sorted.chunk_by(|&a, &b| set.point(a) == set.point(b)).map(|equal| equal[0]);
        let lower = places.clone().fold(0, |length, site| set.extend_chain(ring, length, site)) - 1;
        let upper =
            places.rev().fold(0, |length, site| set.extend_chain(&mut ring[lower..], length, site))
                - 1;
        (self.turning, self.corners, self.filled) = (lower, lower + upper, lower + upper);
        self.sites[..self.corners].copy_from_slice(&ring[..self.corners]);
    }

    /// Puts a corner back between its neighbours, with the help of the unused triangle `fresh`.
    fn insert(&mut self, corner: usize, fresh: usize) {
        let ([before, after], point) = (self.links[corner], self.point(corner));
        let cavity = Cavity::new([before, corner, after], self.sides[before], NONE, fresh);
        let mut topology = Topology { origins: self.origins, twins: self.twins, sides: self.sides };
        let at = |corner: usize| self.set.point(self.sites[corner]);
        // A farthest circle holds every site, so it falls to a site outside it.
        let onward = cavity.fill(&mut topology, |[a, b, c]| match c {
            NONE => Sign::Negative,
            _ => in_circle(at(b), at(a), at(c), point),
        });
        topology.join(onward, NONE);
    }

    /// The order affects only the time, so a linear congruential generator is enough.
    fn random_below(&mut self, limit: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((u128::from(self.random) * limit as u128) >> 64) as usize
    }

    #[inline]
    fn point(&self, corner: usize) -> Point {
        self.set.point(self.sites[corner])
    }

    /// Positive if `point` is inside the circle of the triangle of `edge`.
    fn holds(&self, edge: usize, point: Point) -> Sign {
        let corner = |step: usize| self.point(self.origins[edge - edge % 3 + step]);
        in_circle(corner(0), corner(1), corner(2), point)
    }

    /// The sites of the two ends of each edge, the one that is earlier round the hull first, from
    /// number `start` on. An edge may have length zero in the diagram.
    pub(super) fn pairs(&self, start: usize) -> impl Iterator<Item = [usize; 2]> {
        let ends = move |number: usize| {
            let corner = number.div_ceil(2);
            if number == 0 {
                return [0, self.corners - 1];
            }
            let triangle = self.origins.as_chunks::<3>().0[self.links[corner][0]];
            let [low, high] =
                [usize::min, usize::max].map(|pick| triangle.into_iter().fold(corner, pick));
            if number % 2 == 1 { [low, corner] } else { [corner, high] }
        };
        (start..2 * self.corners - 3)
            .map(move |number| ends(number).map(|corner| self.sites[corner]))
    }

    /// The apexes at the front and the back of the edge between two corners of the whole hull, as
    /// [`PointSet::apex`] would give for these sites, or `None` if they have no such edge.
    /// From then on, [`matters`](Self::matters) watches it.
    pub(super) fn watch(&mut self, pair: [usize; 2]) -> Option<[usize; 2]> {
        if self.corners < 3 {
            return Some([NONE; 2]);
        }
        let [left, right] = pair.map(|site| self.corner_at(self.set.point(site)));
        let halves = self.half_edges(left, right)?;
        let apex = |edge: usize| self.origins[previous(edge)];
        if !halves.contains(&NONE) && self.holds(halves[0], self.point(apex(halves[1]))).is_zero() {
            return None;
        }
        // Turn about the left site for as long as the triangles have the same circle.
        let last_apex = |mut edge: usize, onwards: fn(usize) -> usize| loop {
            let beyond = self.twins[onwards(edge)];
            if beyond == NONE || !self.holds(edge, self.point(apex(beyond))).is_zero() {
                return self.sites[apex(edge)];
            }
            edge = beyond;
        };
        let apexes = [(halves[0], previous as fn(usize) -> usize), (halves[1], next)]
            .map(|(edge, onwards)| if edge == NONE { NONE } else { last_apex(edge, onwards) });
        for edge in halves.into_iter().filter(|&edge| edge != NONE) {
            self.marks[edge / 3] |= 1 << (edge % 3);
        }
        Some(apexes)
    }

    /// The half-edges from `a` to `b` and back, if the two are joined. One may be `NONE`. O(1).
    fn half_edges(&self, a: usize, b: usize) -> Option<[usize; 2]> {
        // Every edge but the one that closes the ring is in the triangle of one of its corners.
        let is_inner = |&corner: &usize| corner != 0 && corner != self.corners - 1;
        let triangles = [a, b].into_iter().filter(is_inner).map(|corner| self.links[corner][0]);
        let edges = triangles.flat_map(|triangle| 3 * triangle..3 * triangle + 3);
        edges.chain([self.sides[self.corners - 1]]).find_map(|edge| {
            let (ends, twin) = ([self.origins[edge], self.origins[next(edge)]], self.twins[edge]);
            if ends == [a, b] {
                Some([edge, twin])
            } else {
                (ends == [b, a]).then_some([twin, edge])
            }
        })
    }

    /// The corners at the ends of the side that is above or below `point`. O(log s).
    fn side_facing(&self, point: Point) -> [usize; 2] {
        let (lower, upper) = self.sites[..self.corners].split_at(self.turning);
        let is_upper = orient(self.point(0), self.point(self.turning), point).is_positive();
        let (start, chain, heading) = if is_upper {
            (self.turning, upper, Heading::Left)
        } else {
            (0, lower, Heading::Right)
        };
        let passed = |&site: &usize| heading.compare(self.set.point(site), point).is_le();
        let from = start + chain[1..].partition_point(passed);
        [from, if from + 1 == self.corners { 0 } else { from + 1 }]
    }

    fn corner_at(&self, point: Point) -> usize {
        let [from, to] = self.side_facing(point);
        if self.point(from) == point { from } else { to }
    }

    /// Whether a site might change the apex of a watched edge. O(log s).
    ///
    /// A point within the hull changes nothing. For one outside, the triangles whose circles do not
    /// hold it form a tree that starts at any side that it sees.
    pub(super) fn matters(&self, site: Site) -> bool {
        let [from, to] = self.side_facing(site.point);
        if let Some(corner) = [from, to].into_iter().find(|&at| self.point(at) == site.point) {
            return site.index < self.sites[corner];
        }
        if !orient(self.point(from), self.point(to), site.point).is_negative() {
            return false;
        }
        if self.corners < 3 {
            return true;
        }
        let (mut pending, mut count) = ([self.sides[from]; MOST_TESTED + 1], 1);
        for _ in 0..MOST_TESTED {
            count -= 1;
            let edge = pending[count];
            if self.marks[edge / 3] & (1 << (edge % 3)) != 0 {
                return true;
            }
            if !self.holds(edge, site.point).is_positive() {
                if self.marks[edge / 3] != 0 {
                    return true;
                }
                for beyond in [self.twins[next(edge)], self.twins[previous(edge)]] {
                    (pending[count], count) = (beyond, count + usize::from(beyond != NONE));
                }
            }
            if count == 0 {
                return false;
            }
        }
        true
    }
}
