//! Lee's step from the diagram of order k to that of order k + 1, as in application 2 of Chew's paper.
//!
//! Each face is cut by the nearest diagram of the sites that it lacks, which is a tree on those across
//! its edges. The trees' edges are the new diagram, and the old edges vanish.
//!
//! Ties need no special case. A vertex whose circle has m sites on it has m faces round it, each with
//! a run of those sites. While the runs are shorter than m - 1, the two edges of each face there lack
//! different sites, so one leaf of its tree ends there, and the vertex lives on with degree m.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use dcel::Unvisited;
use predicates::{Point, Sign, in_circle, prefetch};
use voronoi_convex::Options;
use voronoi_convex::kernel::{Holes, OwnedEdges};

use super::Nearest;

/// The diagram of some order. The sites must not be collinear. `room` is the most half-edges of any order up to it.
pub(super) fn iterate(
    nearest: &Nearest<'_>,
    order: usize,
    room: usize,
    options: &Options,
) -> OwnedEdges {
    let [mut edges, mut spare] = [(); 2].map(|()| {
        let mut edges = OwnedEdges::default();
        edges.owners.reserve(room);
        edges.topology.next.reserve(room);
        edges
    });
    let sites = first_order(nearest, &mut edges);
    let points = Vec::from_iter(sites.iter().map(|&site| nearest.points[site as usize]));
    let (lasts, owners, rim, leaves) = Default::default();
    let mut cutter = Cutter { holes: Holes::new(options), lasts, sites: owners, rim, leaves };
    for _ in 1..order {
        step(&points, &mut cutter, &mut edges, &mut spare);
        core::mem::swap(&mut edges, &mut spare);
    }
    edges.owners.iter_mut().for_each(|owner| *owner = sites[*owner as usize]);
    edges
}

/// Puts the ordinary diagram in the form that the step takes. Its owners are places in the list of sites
/// that is returned, where neighbours in the plane are close together.
fn first_order(Nearest { dcel, sites, .. }: &Nearest<'_>, edges: &mut OwnedEdges) -> Vec<u32> {
    let (mut places, mut met) = (vec![None; sites.len()], Vec::with_capacity(sites.len()));
    let mut numbers = vec![0; dcel.half_edge_capacity()];
    for (edge, faces) in dcel.edges().filter_map(|edge| Some((edge, dcel.sides(edge)?))) {
        let [left, right] = faces.map(|face| {
            *places[face.index()].get_or_insert_with(|| {
                met.push(sites[face.index()]);
                met.len() as u32 - 1
            })
        });
        let number = edges.add(left, right);
        (numbers[edge.index()], numbers[dcel.twin(edge).index()]) = (number, number ^ 1);
    }
    for edge in dcel.edges().flat_map(|edge| [edge, dcel.twin(edge)]) {
        edges.topology.next[numbers[edge.index()] as usize] = numbers[dcel.next(edge).index()];
    }
    edges.topology.rays =
        dcel.outer_boundary().map(|edge| numbers[dcel.previous(edge).index()]).collect();
    edges.topology.join_rays();
    met
}

/// Marks a successor that is not known yet. The other bits are an old half-edge, the last of a run. Once its face
/// is cut, its own successor is replaced by the one that is wanted: the twin of its leaf.
const ACROSS: u32 = 1 << 31;

/// Up to this many sites, trying every apex is quicker than Chew's algorithm.
const FEW_SITES: usize = 8;

/// Fills `new`, which may be a used one, with the next order. `old` is spent.
#[inline(never)]
fn step(points: &[Point], cutter: &mut Cutter, old: &mut OwnedEdges, new: &mut OwnedEdges) {
    new.clear();
    let mut faces = Faces {
        unvisited: Unvisited::new(old.owners.len()),
        next: &mut old.topology.next[..old.owners.len()],
        owners: &old.owners,
        points,
    };
    // The unbounded faces go first and in order, so that the new rays are in order too.
    for &ray in &old.topology.rays {
        faces.cut_any(faces.next[ray as usize], Some(ray), cutter, new);
    }
    while let Some(first) = faces.unvisited.lowest() {
        // The edges of a face may be some way ahead of its first.
        prefetch(faces.owners, first as usize + (1 << 14));
        prefetch(faces.next, first as usize + (1 << 14));
        if !faces.cut_small(first, new) {
            faces.cut_any(first, None, cutter, new);
        }
    }
    new.topology.join_rays();
    resolve(new.topology.next.as_chunks_mut().0, faces.next);
}

/// Replaces each successor that is [`ACROSS`] an old vertex.
#[inline(never)]
fn resolve(edges: &mut [[u32; 2]], old_next: &[u32]) {
    let place = |next: u32| next.saturating_sub(ACROSS) as usize;
    for edge in 0..edges.len() {
        if let Some(&[later, _]) = edges.get(edge + 128) {
            prefetch(old_next, place(later));
            prefetch(edges, edge + 512);
        }
        for next in &mut edges[edge] {
            *next = select_unpredictable(*next >= ACROSS, old_next[place(*next)], *next);
        }
    }
}

/// The faces of the old order.
struct Faces<'a> {
    next: &'a mut [u32],
    owners: &'a [u32],
    points: &'a [Point],
    unvisited: Unvisited,
}

/// The consecutive edges of a face that lack one site. A leaf of the face's tree ends where they do.
#[derive(Clone, Copy, Default)]
struct Run {
    site: u32,
    last: u32,
    /// What stands for the successor of the leaf, with the [`ACROSS`] bit.
    onward: u32,
}

impl Faces<'_> {
    /// Goes round a face. `note` gets each edge, and whether the one after it lacks another site.
    #[inline(always)]
    fn go_round(&mut self, first: u32, mut note: impl FnMut(u32, bool)) {
        let (mut edge, mut site) = (first, self.owners[first as usize ^ 1]);
        loop {
            self.unvisited.visit(edge);
            let following = self.next[edge as usize];
            let lacked = self.owners[following as usize ^ 1];
            note(edge, lacked != site);
            (edge, site) = (following, lacked);
            if edge == first {
                return;
            }
        }
    }

    #[inline(always)]
    fn run(&self, last: u32) -> Run {
        Run {
            site: self.owners[last as usize ^ 1],
            last,
            onward: self.next[last as usize] ^ (ACROSS | 1),
        }
    }

    #[inline(always)]
    fn point(&self, run: Run) -> Point {
        self.points[run.site as usize]
    }

    #[inline(always)]
    fn set_leaf(&mut self, run: Run, leaf: u32) {
        self.next[run.last as usize] = leaf ^ 1;
    }

    /// Cuts a bounded face, unless it lacks many sites or they tie. Most lack at most four, whose tree takes one
    /// sign or none.
    #[inline(always)]
    fn cut_small(&mut self, first: u32, new: &mut OwnedEdges) -> bool {
        // Where a run ends cannot be predicted, so each edge is written as if it ended one.
        let (mut lasts, mut count) = ([0; 2 * FEW_SITES], 0);
        self.go_round(first, |edge, ends_run| {
            lasts[count % lasts.len()] = edge;
            count += usize::from(ends_run);
        });
        // Leaf i is the half-edge `start + 2 i`, and any inner edges follow.
        let start = new.owners.len() as u32;
        let [ab, bc, cd, da, inner] = [0, 2, 4, 6, 8].map(|offset| start + offset);
        match count {
            2 => {
                let [a, b] = [self.run(lasts[0]), self.run(lasts[1])];
                new.owners.extend([b.site, a.site]);
                new.topology.next.extend([a.onward, b.onward]);
                self.set_leaf(a, ab);
                self.set_leaf(b, ab ^ 1);
            }
            3 => {
                let [a, b, c] = [self.run(lasts[0]), self.run(lasts[1]), self.run(lasts[2])];
                new.owners.extend([b.site, a.site, c.site, b.site, a.site, c.site]);
                new.topology.next.extend([a.onward, cd, b.onward, ab, c.onward, bc]);
                self.set_leaf(a, ab);
                self.set_leaf(b, bc);
                self.set_leaf(c, cd);
            }
            4 => {
                let at = |place: usize| self.point(self.run(lasts[place]));
                let sign = in_circle(at(0), at(1), at(2), at(3));
                if sign.is_zero() {
                    return false;
                }
                // Turned so that the diagonal joins the first and the third.
                let run =
                    |place: usize| self.run(lasts[(place + usize::from(sign.is_positive())) % 4]);
                let [a, b, c, d] = [run(0), run(1), run(2), run(3)];
                new.owners.extend([b, a, c, b, d, c, a, d, a, c].map(|run| run.site));
                let [e, f, g, h] = [a, b, c, d].map(|run| run.onward);
                new.topology.next.extend([e, inner, f, ab, g, inner ^ 1, h, cd, da, bc]);
                self.set_leaf(a, ab);
                self.set_leaf(b, bc);
                self.set_leaf(c, cd);
                self.set_leaf(d, da);
            }
            _ => return count <= FEW_SITES && self.cut_by_apexes(&lasts[..count], new),
        }
        true
    }

    /// Takes the triangle on the last side of the ring, and then the one behind each of its chords.
    #[inline(never)]
    fn cut_by_apexes(&mut self, lasts: &[u32], new: &mut OwnedEdges) -> bool {
        let (count, start) = (lasts.len(), new.owners.len() as u32);
        let (mut runs, mut rim) = ([Run::default(); FEW_SITES], [Point::default(); FEW_SITES]);
        for (place, &last) in lasts.iter().enumerate() {
            runs[place] = self.run(last);
            rim[place] = self.point(runs[place]);
        }
        // Side i of the ring has edge i of the tree. The last is the first of the chords, which have the rest.
        let (mut owners, mut next) = ([[0; 2]; 2 * FEW_SITES], [[0; 2]; 2 * FEW_SITES]);
        let (mut chords, mut edges) = ([[0, count - 1]; 2 * FEW_SITES], count);
        for chord in count - 1..2 * count - 3 {
            let [low, high] = chords[chord];
            let mut apex = low + 1;
            for other in low + 2..high {
                match in_circle(rim[low], rim[apex], rim[other], rim[high]) {
                    Sign::Zero => return false,
                    sign => apex = select_unpredictable(sign.is_negative(), other, apex),
                }
            }
            // An edge's first half heads out of the ring, so on all chords but the first it heads for the apex.
            let back = usize::from(chord >= count);
            let mut previous = start + (2 * chord + back) as u32;
            for [from, to] in [[low, apex], [apex, high]] {
                let edge = select_unpredictable(to > from + 1, edges, from);
                (chords[edges], edges) = ([from, to], edges + usize::from(to > from + 1));
                (owners[edge], next[edge][1]) = ([runs[to].site, runs[from].site], previous);
                previous = start + 2 * edge as u32;
            }
            next[chord][back ^ 1] = previous;
        }
        owners[count - 1] = [runs[0].site, runs[count - 1].site];
        for (place, &run) in runs[..count].iter().enumerate() {
            next[place][0] = run.onward;
            self.set_leaf(run, start + 2 * place as u32);
        }
        new.owners.extend(owners[..edges].as_flattened());
        new.topology.next.extend(next[..edges].as_flattened());
        true
    }

    /// An open face is given by the half-edge that comes in from infinity, and the `ray` that leaves.
    #[inline(never)]
    fn cut_any(&mut self, first: u32, ray: Option<u32>, cutter: &mut Cutter, new: &mut OwnedEdges) {
        let Cutter { holes, lasts, sites, rim, leaves } = cutter;
        lasts.clear();
        self.go_round(first, |edge, ends_run| {
            lasts.extend((ends_run || ray == Some(edge)).then_some(edge))
        });
        if lasts.len() == 1 {
            return;
        }
        sites.clear();
        sites.extend(lasts.iter().map(|&last| self.run(last).site));
        rim.clear();
        rim.extend(sites.iter().map(|&site| self.points[site as usize]));
        new.add_tree(holes.fill(rim, ray.is_some()), sites, leaves);
        for (&last, &leaf) in lasts.iter().zip(&*leaves) {
            let run = self.run(last);
            new.topology.next[leaf as usize] = run.onward;
            self.set_leaf(run, leaf);
        }
    }
}

/// Scratch space for Chew's algorithm on one face.
struct Cutter {
    holes: Holes,
    lasts: Vec<u32>,
    sites: Vec<u32>,
    rim: Vec<Point>,
    leaves: Vec<u32>,
}
