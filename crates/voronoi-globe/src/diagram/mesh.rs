//! From the triangulation on the sphere to that on the ellipsoid.
//!
//! A triangle is *settled* once its true vertex is found, and no site across one of its sides costs less
//! there. Where one does, the side is flipped. Most questions need no triangle from the far side of the
//! Earth, and those are the slow ones, so the caller says which to settle.

use std::f64::consts::PI;

use dcel::{Link, Triangulation};
use predicates::{tally, threads};

use super::circle::Circle;
use crate::bisector::Cost;
use crate::ellipsoid::{NOISE, TIE};
use crate::vector::Vector;

/// A side is flipped if its margin is below this.
pub(super) const FLIP: f64 = -2.0 * NOISE;

/// A triangulation of the whole globe. Two of its corners may share several sides.
#[derive(Clone, Debug)]
pub(super) struct Mesh {
    pub(super) triangles: Triangulation,
    /// The spot of each corner.
    pub(super) spots: Vec<Vector>,
    /// That of each triangle. Tied ones have the same. Until it is settled, it is what [`Wanted`] left there.
    pub(super) vertices: Vec<Vector>,
    pub(super) states: Vec<State>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Open,
    /// It is being settled, and has a rough [`Circle`] so far.
    Rough,
    Settled,
}

impl State {
    pub(super) fn of(circle: &Circle<'_>) -> Self {
        if circle.is_rough { Self::Rough } else { Self::Settled }
    }
}

/// Whether to settle a triangle, from its spots. If so, it must leave the chord vertex in the triangle's place.
pub(super) trait Wanted: Fn([Vector; 3], &mut Vector) -> bool + Sync {}

impl<F: Fn([Vector; 3], &mut Vector) -> bool + Sync> Wanted for F {}

impl Mesh {
    /// One in which nothing is settled yet.
    pub(super) fn new(triangles: Triangulation, spots: Vec<Vector>) -> Self {
        let count = triangles.triangle_count();
        Self {
            triangles,
            spots,
            vertices: bytemuck::zeroed_vec(count),
            states: vec![State::Open; count],
        }
    }

    pub(super) fn len(&self) -> u32 {
        self.vertices.len() as u32
    }

    /// While the mesh is being settled, that holds for a rough triangle too.
    pub(super) fn is_settled(&self, triangle: u32) -> bool {
        self.states[triangle as usize] != State::Open
    }

    /// That of a triangle as it stands, or for an open one as it would be.
    pub(super) fn circle<'a>(&self, cost: Cost<'a>, triangle: u32) -> Circle<'a> {
        let corners = self.corners(triangle);
        match self.states[triangle as usize] {
            State::Open => Circle::through(cost, corners, None),
            state => {
                Circle::new(cost, corners, self.vertices[triangle as usize], state == State::Rough)
            }
        }
    }

    pub(super) fn set(&mut self, triangle: u32, circle: &Circle<'_>) {
        (self.vertices[triangle as usize], self.states[triangle as usize]) =
            (circle.vertex, State::of(circle));
    }

    /// For each corner, a side that has it for its head.
    pub(super) fn arrivals(&self) -> Vec<u32> {
        let mut arrivals = vec![0; self.spots.len()];
        (0..3 * self.len())
            .for_each(|side| arrivals[self.triangles.corners(side)[1] as usize] = side);
        arrivals
    }

    /// All the sides that have the head of one, counter-clockwise from that.
    pub(super) fn round_head(&self, first: u32) -> impl Iterator<Item = u32> + Clone {
        std::iter::successors(Some(first), move |&side| {
            Some(Triangulation::previous(self.triangles.twin(side))).filter(|&next| next != first)
        })
    }

    /// The spots of the tail, the head and the apex of a side.
    pub(super) fn spots_of(&self, side: u32) -> [Vector; 3] {
        self.triangles.corners(side).map(|corner| self.spots[corner as usize])
    }

    /// The spots of a triangle.
    #[inline]
    pub(super) fn corners(&self, triangle: u32) -> [Vector; 3] {
        corners_of(&self.triangles, &self.spots, triangle)
    }

    /// The square of the chord from the vertex of a triangle to a corner, and that corner.
    #[inline]
    pub(super) fn chord(&self, triangle: u32) -> (f64, Vector) {
        let corner = self.spots[self.triangles.apex(3 * triangle) as usize];
        ((corner - self.vertices[triangle as usize]).square(), corner)
    }

    pub(super) fn settle(&mut self, cost: Cost<'_>, wanted: &impl Wanted) {
        let doubtful = self.flip_all(cost, wanted, Vec::new());
        self.tie(cost, doubtful);
        self.converge(cost);
    }

    /// The same for the triangles whose corner and chord vertex are wanted. They must have those vertices already.
    pub(super) fn settle_more(
        &mut self,
        cost: Cost<'_>,
        is_wanted: &(dyn Fn(Vector, Vector) -> bool + Sync),
    ) {
        let sides = self.settle_polygons(cost, &|mesh, it| {
            is_wanted(mesh.chord(it).1, mesh.vertices[it as usize])
        });
        let wanted = |spots: [Vector; 3], vertex: &mut Vector| is_wanted(spots[0], *vertex);
        let mut doubtful = self.flip_all(cost, &wanted, sides);
        // A circle that had been found in part may be whole now.
        doubtful.extend(self.untie());
        self.tie(cost, doubtful);
        self.converge(cost);
    }

    /// Settles what is wanted, and checks some more `suspects` too. It gives the triangles that may have a tie.
    fn flip_all(&mut self, cost: Cost<'_>, wanted: &impl Wanted, suspects: Vec<u32>) -> Vec<u32> {
        let (mut pending, mut doubtful) = self.survey(cost, wanted);
        pending.extend(suspects);
        // Flips end by themselves. This is only a guard, above the n² / 2 that a plane can need.
        let mut allowed = (self.spots.len() as u64).pow(2) + 1000;
        while let Some(side) = pending.pop() {
            let twin = self.triangles.twin(side);
            let is_asked = [side, twin].iter().any(|side| self.is_settled(side / 3));
            match is_asked.then(|| self.margin(cost, side)).flatten() {
                Some(margin) if margin < FLIP && allowed > 0 => {
                    allowed -= 1;
                    pending.extend(self.flip(cost, side));
                    doubtful.extend([side / 3, twin / 3]);
                }
                Some(margin) if margin <= TIE => doubtful.extend([side / 3, twin / 3]),
                // It cannot be flipped, but the vertex of a sliver can yield.
                None if is_asked => doubtful.push(side / 3),
                _ => {}
            }
        }
        doubtful
    }

    /// Finds the vertices that are wanted, and gives the sides that may have to be flipped, and the triangles that
    /// may have a tie.
    fn survey(&mut self, cost: Cost<'_>, wanted: &impl Wanted) -> (Vec<u32>, Vec<u32>) {
        let (triangles, spots) = (&self.triangles, &self.spots);
        let share = threads::share(self.vertices.len(), 256).min(1 << 14);
        let shares = self.vertices.chunks_mut(share).zip(self.states.chunks_mut(share)).enumerate();
        let work = |(place, (vertices, states)): (usize, (&mut [Vector], &mut [State]))| {
            let (mut suspects, mut tied) = (Vec::new(), Vec::new());
            let own = ((place * share) as u32..).zip(vertices.iter_mut().zip(states));
            for (triangle, (vertex, state)) in own.filter(|(_, (_, state))| **state == State::Open)
            {
                let corners = corners_of(triangles, spots, triangle);
                if !wanted(corners, vertex) {
                    continue;
                }
                let circle = Circle::from_chords(cost, corners, *vertex, None);
                (*vertex, *state) = (circle.vertex, State::of(&circle));
                for side in 3 * triangle..3 * triangle + 3 {
                    let across = spots[triangles.apex(triangles.twin(side)) as usize];
                    match circle.estimate(across) {
                        Some((margin, error)) if margin.abs() + error <= 2.5 * NOISE => {
                            tied.push(triangle)
                        }
                        Some((margin, error)) if margin <= error + 2.0 * TIE => suspects.push(side),
                        _ => {}
                    }
                }
            }
            (suspects, tied)
        };
        let join = |mut first: (Vec<u32>, Vec<u32>), second: (Vec<u32>, Vec<u32>)| {
            first.0.extend(second.0);
            first.1.extend(second.1);
            first
        };
        threads::reduce(shares, work, join).unwrap_or_default()
    }

    /// Finds the true vertices of the triangles that are still rough.
    fn converge(&mut self, cost: Cost<'_>) {
        let (triangles, spots, share) = (&self.triangles, &self.spots, 1 << 12);
        let shares = self.vertices.chunks_mut(share).zip(self.states.chunks_mut(share)).enumerate();
        threads::for_each(shares, |(place, (vertices, states))| {
            let own = ((place * share) as u32..).zip(vertices.iter_mut().zip(states));
            for (triangle, (vertex, state)) in own.filter(|(_, (_, state))| **state == State::Rough)
            {
                (*vertex, *state) = (
                    cost.vertex(corners_of(triangles, spots, triangle), *vertex, None),
                    State::Settled,
                );
            }
        });
    }

    /// By how much the site across a side misses the circle on this side. `None` if the side cannot be flipped.
    ///
    /// Both triangles would give the same sign, but the larger one has the better circle.
    pub(super) fn margin(&self, cost: Cost<'_>, side: u32) -> Option<f64> {
        tally();
        let sides = [side, self.triangles.twin(side)];
        let [own, other] = self.quadrilateral(side)?;
        let [larger, smaller] = if own >= other { sides } else { [sides[1], sides[0]] };
        let (circle, across) = (self.circle(cost, larger / 3), self.spots_of(smaller)[2]);
        circle.margin(across).or_else(|| circle.converged(self.corners(larger / 3)).margin(across))
    }

    /// The sizes of the two triangles of a side, unless they are folded onto each other. Then the edge
    /// goes half round the Earth, and its length is no matter of rounding.
    pub(super) fn quadrilateral(&self, side: u32) -> Option<[f64; 2]> {
        let ([a, b, c], d) = (self.spots_of(side), self.spots_of(self.triangles.twin(side))[2]);
        let normals = [(a - c).cross(b - c), (b - d).cross(a - d)];
        let sizes = normals.map(Vector::square);
        let is_high = |apex: Vector, size: f64| {
            size > TIE
                * TIE
                * [b - a, apex - a, apex - b].map(Vector::square).into_iter().fold(0.0, f64::max)
        };
        let is_folded = match is_high(c, sizes[0]) && is_high(d, sizes[1]) {
            true => normals[0].dot(normals[1]) < -0.5 * (sizes[0] * sizes[1]).sqrt(),
            // A sliver has no normal to trust. Its apex is between the ends just if the other is not.
            false => (a - c).dot(b - c) * (a - d).dot(b - d) > 0.0,
        };
        (!is_folded).then_some(sizes)
    }

    /// Swaps a side for the other diagonal, and gives the four sides round it. The middle two were those of the
    /// triangle across.
    pub(super) fn flip(&mut self, cost: Cost<'_>, side: u32) -> [u32; 4] {
        let mesh = &mut self.triangles;
        let twin = mesh.twin(side);
        let ([a, b, c], d) = (mesh.corners(side), mesh.apex(twin));
        let ([bc, ca], [ad, db]) = (mesh.exits(side), mesh.exits(twin));
        let (first, second) = (side / 3, twin / 3);
        mesh.set_linked(first, [a, d, c], [ca, ad].map(|side| Link::new(side, false)));
        mesh.set_linked(second, [b, c, d], [db, bc].map(|side| Link::new(side, false)));
        mesh.link(3 * first + 2, Link::new(3 * second + 2, false));
        let hint = self.vertices[if self.is_settled(first) { first } else { second } as usize];
        let hint = self.solve(cost, first, Some(hint));
        self.solve(cost, second, Some(hint));
        [3 * first, 3 * first + 1, 3 * second, 3 * second + 1]
    }

    /// Finds the vertex of a triangle that is new.
    pub(super) fn solve(&mut self, cost: Cost<'_>, triangle: u32, hint: Option<Vector>) -> Vector {
        let circle = Circle::through(cost, self.corners(triangle), hint);
        self.set(triangle, &circle);
        circle.vertex
    }
}

#[inline(always)]
fn corners_of(triangles: &Triangulation, spots: &[Vector], triangle: u32) -> [Vector; 3] {
    let [a, b, c] = triangles.triangle(triangle);
    [spots[a as usize], spots[b as usize], spots[c as usize]]
}

/// Whether a vertex is within about `reach` metres of a corner of its triangle.
pub(super) fn is_within(cost: Cost<'_>, reach: f64) -> impl Fn(Vector, Vector) -> bool + use<> {
    let chord = 2.0 * cost.earth.radius * ((reach / cost.earth.radius).min(PI) / 2.0).sin();
    // Chords of the ellipsoid hardly tell distances apart near the antipode.
    let limit = if reach < 0.93 * cost.earth.half_meridian { chord * chord } else { f64::INFINITY };
    move |corner, vertex| (corner - vertex).square() <= limit
}
