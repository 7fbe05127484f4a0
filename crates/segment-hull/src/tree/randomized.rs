//! The Euclidean diagram from the Gaussian map, in expected linear time. Section 4.3 of Papadopoulou
//! and Dey sketches this.
//!
//! The distance to the farthest segment is the maximum, over all unit vectors u, of u·(x - p), where
//! p is the vertex of the arc that holds u. Limit that to some of the arcs, and it is still convex,
//! and each of those arcs still has one unbounded face, in the same order. That is all that Chew's
//! method for convex polygons needs. An arc on its own is a cone between two planes, those of its
//! first and last directions, and it is inserted as those three sites.
//!
//! The triangles that result say in what order the pieces can vanish, so the queue is not needed.

use alloc::vec;
use alloc::vec::Vec;

use predicates::Sign;
use predicates::real::{Real, cross, dot};
use predicates::tangent::{CircleQuestion, Solution};
use voronoi_convex::Options;
use voronoi_convex::kernel::triangulate_ring;

use super::exact;
use super::{Events, Front, Tree};
use crate::GaussianMap;
use crate::piece::{Form, Piece};
use crate::solve::{Recipe, Solver};

pub(super) fn build(map: &GaussianMap, solver: &Solver<'_>, random: &Options) -> Tree<Recipe> {
    let mut front = Front::new(solver, solver.pieces.len());
    if front.len() > 3 {
        // The number of triangles at each piece. A piece with one is an ear.
        let mut degrees = degrees(map, solver, random);
        let mut ears: Vec<u32> =
            (0..front.len() as u32).filter(|&piece| degrees[piece as usize] == 1).collect();
        while let Some(ear) = ears.pop().filter(|_| front.len() > 3) {
            let triple @ [before, _, after] = front.triple(ear);
            // An ear that has no event, or the last one, is on the way to the root.
            if let Some(event) = solver.event(triple, None).filter(|event| !Solver::is_last(event))
            {
                front.remove(ear, event);
                for piece in [before, after] {
                    degrees[piece as usize] -= 1;
                    ears.extend((degrees[piece as usize] == 1).then_some(piece));
                }
            }
        }
    }
    exact::finish(solver, front)
}

/// How many triangles each piece has in the triangulation that is dual to the diagram.
fn degrees(map: &GaussianMap, solver: &Solver<'_>, random: &Options) -> Vec<u32> {
    // Site 2 i is the point of arc i, and site 2 i + 1 the line where that arc ends.
    let (arcs, count) = (map.arcs(), 2 * map.arcs().len() as u32);
    let (mut sites, mut pieces, mut next_piece) = (Vec::new(), Vec::new(), 0..);
    for (arc, next) in arcs.iter().zip(arcs.iter().cycle().skip(1)) {
        let before = (sites.len() as u32 + count - 2) % count;
        sites.push(Piece::of_arc(arc, Form::Point { before }));
        sites.push(Piece { normal: next.start(), ..Piece::of_arc(arc, Form::Line) });
        pieces.push(next_piece.next());
        pieces.push(next.follows_segment(arc).then(|| next_piece.next()).flatten());
    }
    let order = insertion_order(count, random);
    let mut rank = vec![0; order.len()];
    (0..).zip(&order).for_each(|(step, &site)| rank[site as usize] = step);
    let ring = Ring { solver: Solver { pieces: &sites, ..*solver }, pieces: &pieces, rank };
    let mesh = triangulate_ring(&order, |triple, site| {
        if ring.conflicts(triple, site) { Sign::Positive } else { Sign::Negative }
    });

    let mut degrees = vec![0; solver.pieces.len()];
    for triangle in 0..count - 2 {
        if let [Some(a), Some(b), Some(c)] =
            mesh.triangle(triangle).map(|site| pieces[site as usize])
        {
            [a, b, c].into_iter().for_each(|piece: usize| degrees[piece] += 1);
        }
    }
    degrees
}

/// The arcs come in a random order, each after its two lines.
fn insertion_order(count: u32, random: &Options) -> Vec<u32> {
    let arcs = random.insertion_order(count / 2, 1);
    let mut is_new = vec![true; count as usize];
    let sites =
        arcs.into_iter().flat_map(|arc| [(2 * arc + count - 1) % count, 2 * arc + 1, 2 * arc]);
    sites.filter(|&site| core::mem::take(&mut is_new[site as usize])).collect()
}

/// The sites, as the corners of the ring that Chew's kernel triangulates.
struct Ring<'a> {
    solver: Solver<'a>,
    /// The piece that each site is. A line between arcs is none, unless it is a hull segment.
    pieces: &'a [Option<usize>],
    /// The place of each site in the order of insertion.
    rank: Vec<u32>,
}

impl Ring<'_> {
    /// Does the circle of a triangle miss the new site?
    #[inline(never)]
    fn conflicts(&self, triple: [u32; 3], site: u32) -> bool {
        // A line that is no piece loses its face once the arcs on both sides of it are there. Its
        // last triangle joins those two, at infinity.
        let count = self.rank.len() as u32;
        for line in triple.into_iter().filter(|&line| self.pieces[line as usize].is_none()) {
            let [before, after] = [line - 1, (line + 1) % count];
            let is_in = |arc: u32| self.rank[arc as usize] < self.rank[site as usize];
            if (site == before && is_in(after)) || (site == after && is_in(before)) {
                return true;
            }
            if is_in(before) && is_in(after) {
                return false;
            }
        }
        let Self { solver, .. } = self;
        match solver.recipe(triple) {
            Some(Recipe::At(point)) if solver.piece(site).holds(solver.piece(point).anchor()) => {
                false
            }
            Some(recipe) => solver.circle(recipe).decide(&Conflict { solver, site }) == Some(true),
            None => false,
        }
    }
}

/// Is a site strictly farther from the centre of a circle than its radius?
struct Conflict<'a> {
    solver: &'a Solver<'a>,
    site: u32,
}

impl CircleQuestion for Conflict<'_> {
    type Answer = bool;

    fn ask<T: Real>(&self, circle: &Solution<T>, number: impl Fn(f64) -> T + Copy) -> Option<bool> {
        let Self { solver, site } = *self;
        let piece = solver.piece(site);
        let (spoke, start) = (circle.spoke(piece.anchor(), number), piece.normal.vector(number));
        if piece.is_line() {
            return Some(
                (dot(start, spoke) - circle.radius * dot(start, start).sqrt())
                    .sign()?
                    .is_positive(),
            );
        }
        // Outside its arc a point counts only through its two lines, which are there already.
        let end = solver.piece(site + 1).normal;
        let is_past = cross(start, spoke).sign().map(Sign::is_positive);
        let is_short = cross(spoke, end.vector(number)).sign().map(Sign::is_positive);
        let is_within = match piece.normal.turn_to(end) {
            Sign::Negative => is_past == Some(true) || is_short? || is_past?,
            _ => is_past != Some(false) && is_short? && is_past?,
        };
        Some(is_within && (dot(spoke, spoke).sqrt() - circle.radius).sign()?.is_positive())
    }
}
