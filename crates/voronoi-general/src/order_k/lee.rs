//! Lee's step from the diagram of order k to that of order k + 1, as in application 2 of Chew's paper.
//!
//! Each face is cut by the nearest diagram of the sites that it lacks, which is a tree on those across
//! its edges, with a leaf in each [corner](super::graph). The trees' edges are the new diagram, and the old edges vanish.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;
use core::hint::select_unpredictable;
use core::iter::successors;

use predicates::{Point, Sign, in_circle, prefetch};
use voronoi_convex::Options;
use voronoi_convex::kernel::{Holes, OwnedEdges};

use super::Nearest;
use super::graph::{BLOCK, Finished, Graph, REACH, Slot};

/// Up to this many sites, trying every apex is quicker than Chew's algorithm.
const FEW_SITES: usize = 8;

/// The diagram of some order. The sites must not be collinear. `room` is the most half-edges of any order up to it.
pub(super) fn iterate(
    nearest: &Nearest<'_>,
    order: usize,
    room: usize,
    options: &Options,
) -> Finished {
    let mut graph = Graph::with_capacity(room);
    let (edges, sites) = first_order(nearest);
    graph.add(&edges, core::iter::empty());
    drop(edges);
    let points = Vec::from_iter(sites.iter().map(|&site| nearest.points[site as usize]));
    let (tree, corners, lacked, rim, leaves) = Default::default();
    let holes = Holes::new(options);
    let mut cutter = Cutter { graph, points: &points, holes, tree, corners, lacked, rim, leaves };
    for _ in 1..order {
        cutter.graph.keep_corners();
        cutter.cut_all();
    }
    cutter.graph.finish(|site| sites.get(site as usize).copied().unwrap_or(site))
}

/// The ordinary diagram, whose owners are places in the list of sites
/// that is returned, where neighbours in the plane are close together.
fn first_order(Nearest { dcel, sites, .. }: &Nearest<'_>) -> (OwnedEdges, Vec<u32>) {
    let mut edges = OwnedEdges::default();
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
    (edges, met)
}

/// Cuts the faces of the old order.
struct Cutter<'a> {
    graph: Graph,
    points: &'a [Point],
    // The rest is scratch space for Chew's algorithm.
    holes: Holes,
    tree: OwnedEdges,
    corners: Vec<u32>,
    lacked: Vec<u32>,
    rim: Vec<Point>,
    leaves: Vec<u32>,
}

impl Cutter<'_> {
    #[inline(always)]
    fn link(&self, slot: u32) -> u32 {
        self.graph.slots[slot as usize].link
    }

    /// Gives an old slot its twin.
    #[inline(always)]
    fn set_link(&mut self, slot: u32, twin: u32) {
        self.graph.slots[slot as usize].link = twin;
    }

    /// The sites that a face lacks, and the corner at which the edges that lack each one end.
    #[inline(always)]
    fn runs<const N: usize>(&self, mut corner: u32) -> [Slot; N] {
        from_fn(|_| {
            let run = self.graph.slots[corner as usize];
            corner = run.link;
            run
        })
    }

    /// The number of a face's corners cannot be predicted. So all the corners of a block go round their faces in
    /// step, and drop out at any lower one. Those that are back after the same number of steps are cut together.
    #[inline(never)]
    fn cut_all(&mut self) {
        // The unbounded faces go first and in order, so that the new rays are in order too.
        for ray in core::mem::take(&mut self.graph.rays) {
            self.cut_any(ray, true);
        }
        let (boundary, mut closed) = (self.graph.boundary, [0; BLOCK]);
        let [mut walks, mut unfinished] = [&mut [[0; 2]; BLOCK], &mut [[0; 2]; BLOCK]];
        for start in (0..boundary).step_by(BLOCK) {
            let mut left = set_out(&self.graph.slots[..boundary as usize], start, unfinished);
            for size in 3..=FEW_SITES {
                core::mem::swap(&mut walks, &mut unfinished);
                let (slots, mut faces) = (&self.graph.slots[..], 0);
                for &[first, at] in &walks[..core::mem::take(&mut left)] {
                    let onward = slots[at as usize].link;
                    (unfinished[left % BLOCK], closed[faces % BLOCK]) = ([first, onward], first);
                    left += usize::from(onward > first);
                    faces += usize::from(onward == first);
                }
                self.cut_each(&closed[..faces], size);
            }
            for &[first, _] in &unfinished[..left] {
                if self.link(first) < boundary {
                    self.cut_any(first, false);
                }
            }
        }
    }

    #[inline(always)]
    fn cut_each(&mut self, firsts: &[u32], size: usize) {
        match size {
            3 => self.cut_unless_tied(firsts, Self::cut_triangle),
            4 => self.cut_unless_tied(firsts, Self::cut_quadrilateral),
            5 => self.cut_unless_tied(firsts, Self::cut_by_apexes::<5>),
            6 => self.cut_unless_tied(firsts, Self::cut_by_apexes::<6>),
            7 => self.cut_unless_tied(firsts, Self::cut_by_apexes::<7>),
            _ => self.cut_unless_tied(firsts, Self::cut_by_apexes::<FEW_SITES>),
        }
    }

    #[inline(never)]
    fn cut_unless_tied(&mut self, firsts: &[u32], cut: impl Fn(&mut Self, u32) -> bool) {
        for &first in firsts {
            if !cut(self, first) {
                self.cut_any(first, false);
            }
        }
    }

    /// A run is also the new slot that heads for the corner at its end.
    #[inline(always)]
    fn cut_triangle(&mut self, first: u32) -> bool {
        let (runs, start) = (self.runs::<3>(first), self.graph.slots.len() as u32);
        (start..).zip(runs).for_each(|(slot, run)| self.set_link(run.link, slot));
        self.graph.slots.extend_from_slice(&runs);
        true
    }

    #[inline(always)]
    fn cut_quadrilateral(&mut self, first: u32) -> bool {
        let (runs, start) = (self.runs::<4>(first), self.graph.slots.len() as u32);
        let at = |place: usize| self.points[runs[place].site as usize];
        let sign = in_circle(at(0), at(1), at(2), at(3));
        if sign.is_zero() {
            return false;
        }
        // Turned so that the diagonal joins the first and the third.
        let [a, b, c, d] = from_fn(|place| runs[(place + usize::from(sign.is_positive())) % 4]);
        for (run, slot) in [(a, 0), (b, 1), (c, 3), (d, 4)] {
            self.set_link(run.link, start + slot);
        }
        let [ca, ac] = [Slot { link: start + 5, ..c }, Slot { link: start + 2, ..a }];
        self.graph.slots.extend_from_slice(&[a, b, ca, c, d, ac]);
        true
    }

    /// Takes the triangle on the last side of the ring, and then the one behind each of its chords.
    #[inline(always)]
    fn cut_by_apexes<const N: usize>(&mut self, first: u32) -> bool {
        let (runs, start) = (self.runs::<N>(first), self.graph.slots.len());
        let rim = runs.map(|run| self.points[run.site as usize]);
        // Each chord has its ends, and the slot that crosses it towards the triangle that it is still to get.
        let (mut chords, mut count) = ([(0, N - 1, runs[N - 1].link); N], 1);
        for chord in 0..N - 2 {
            let (low, high, inward) = chords[chord];
            let mut apex = low + 1;
            for other in low + 2..high {
                match in_circle(rim[low], rim[apex], rim[other], rim[high]) {
                    Sign::Zero => {
                        self.undo(first, &runs, start);
                        return false;
                    }
                    sign => apex = select_unpredictable(sign.is_negative(), other, apex),
                }
            }
            let own = (start + 3 * chord) as u32;
            self.graph.slots.extend_from_slice(&[
                runs[low],
                runs[apex],
                Slot { link: inward, ..runs[high] },
            ]);
            self.set_link(inward, own + 2);
            // Each of the other sides is taken for one of the ring, until a later triangle takes its place.
            for (from, to, slot) in [(low, apex, own), (apex, high, own + 1)] {
                self.set_link(runs[from].link, slot);
                (chords[count], count) = ((from, to, slot), count + usize::from(to > from + 1));
            }
        }
        true
    }

    #[cold]
    fn undo(&mut self, mut corner: u32, runs: &[Slot], length: usize) {
        self.graph.slots.truncate(length);
        for run in runs {
            self.set_link(corner, run.link);
            corner = run.link;
        }
    }

    /// The first corner of an open face is the one at infinity.
    #[inline(never)]
    fn cut_any(&mut self, first: u32, is_open: bool) {
        let Self { graph, points, holes, tree, corners, lacked, rim, leaves } = self;
        let slot = |corner: u32| graph.slots[corner as usize];
        corners.clear();
        corners
            .extend(successors(Some(first), |&at| Some(slot(at).link).filter(|&it| it != first)));
        if corners.len() == 1 {
            return;
        }
        lacked.clear();
        lacked.extend(corners.iter().map(|&corner| slot(corner).site));
        rim.clear();
        rim.extend(lacked.iter().map(|&site| points[site as usize]));
        tree.clear();
        tree.add_tree(holes.fill(rim, is_open), lacked, leaves);
        // A vertex at infinity gets no leaf, and is left as a ring of its own.
        graph.slots[first as usize].link = first;
        corners.rotate_left(1);
        graph.add(tree, leaves.iter().copied().zip(corners.iter().copied()));
    }
}

/// Lists the corners of a block that are lower than the next two, each with the second of those, and counts them.
/// A face with only two needs nothing: one edge joins them, and each names the other already.
#[inline(always)]
fn set_out(old: &[Slot], block: u32, walks: &mut [[u32; 2]; BLOCK]) -> usize {
    let (last, mut count) = (old.len().saturating_sub(1), 0);
    for (corner, &Slot { link, .. }) in
        (block..).zip(&old[block as usize..old.len().min(block as usize + BLOCK)])
    {
        prefetch(old, corner as usize + REACH);
        // A face that is cut already links to new slots.
        let second = old[last.min(link as usize)].link;
        walks[count % BLOCK] = [corner, second];
        count += usize::from((corner < link.min(second)) & (link as usize <= last));
    }
    count
}
