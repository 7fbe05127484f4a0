//! The quick way to the nearest site, which answers most queries and says when it cannot.
//!
//! It is the walk of the [`Locator`](super::Locator) in plain floats, on a copy of the Delaunay edges in which a
//! step reads one line of the cache for each neighbour. A grid says where to start. Only the last step decides
//! anything: a site that is surely nearer than all its neighbours is the nearest.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, Rect, prefetch};

use crate::topology::NONE;
use crate::{Dcel, FaceId, HalfEdgeId};

/// A node holds this many of its neighbours itself.
const INLINE: usize = 8;

/// A walk gives up once it has looked at this many neighbours, which keeps a query within O(log n).
const BUDGET: usize = 768;

/// A squared distance is off by at most 4 units in the last place, and loses 8 more to the number of its
/// neighbour. Two that differ by this many are in the right order.
const MARGIN: u64 = 64;

/// A cell of the grid has this many sites on average.
const SITES_A_CELL: usize = 2;

/// A walk from a cell starts in the first sample that should have at most this many sites there.
const CROWD: u32 = 6;

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    /// The sites of the diagram in storage order, and then those of each sample.
    nodes: Vec<Node>,
    /// Where the nodes of the diagram and of each sample end.
    ends: Vec<usize>,
    /// The neighbours that their nodes have no room for.
    others: Vec<u32>,
    grid: Grid,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Node {
    point: Point,
    /// Its face, or in a sample its node in the next larger.
    target: u32,
    /// The first stands in for any that are missing.
    neighbors: [u32; INLINE],
    others: [u32; 2],
}

#[derive(Clone, Debug, Default)]
struct Grid {
    corner: Point,
    /// Cells in one unit of length.
    density: f64,
    size: [usize; 2],
    /// The node to start from in each cell.
    starts: Vec<u32>,
}

/// A diagram, the site of each face, and for a sample the face that it has in the diagram before.
pub(super) struct Level<'a> {
    pub(super) dcel: &'a Dcel,
    pub(super) point: &'a dyn Fn(FaceId) -> Point,
    pub(super) source: &'a dyn Fn(FaceId) -> FaceId,
}

/// Where a walk ended.
pub(super) enum Found {
    /// The query is strictly inside this face.
    Surely(FaceId),
    /// No neighbour is surely nearer.
    Nearly(FaceId),
}

impl Shortcut {
    /// Room for this many sites in all levels.
    pub(super) fn with_capacity(count: usize) -> Self {
        Self {
            nodes: Vec::with_capacity(count),
            ends: Vec::new(),
            others: Vec::new(),
            grid: Grid::default(),
        }
    }

    /// Adds a level, given the node of each face of the one before, and returns that of each of its own. O(n).
    pub(super) fn add(
        &mut self,
        Level { dcel, point, source }: Level<'_>,
        larger: &[u32],
    ) -> Vec<u32> {
        let (mut numbers, first) = (vec![NONE; dcel.face_count()], self.nodes.len());
        let mut edges = Vec::with_capacity(dcel.face_count());
        for (edge, slot) in dcel.slots.iter().enumerate() {
            prefetch(&numbers, dcel.slots.get(edge + 96).map_or(0, |later| later.face as usize));
            if let Some(number @ &mut NONE) = numbers.get_mut(slot.face as usize) {
                *number = (first + edges.len()) as u32;
                edges.push(edge as u32);
            }
        }
        let face = |edge: u32| FaceId(dcel.slots[edge as usize].face);
        for edges in edges.chunks(256) {
            // In a loop of their own, the misses of the cache overlap.
            let start = self.nodes.len();
            self.nodes.extend(edges.iter().map(|&edge| Node {
                point: point(face(edge)),
                target: if first == 0 { face(edge).0 } else { larger[source(face(edge)).index()] },
                neighbors: [0; INLINE],
                others: [0; 2],
            }));
            for (node, &edge) in self.nodes[start..].iter_mut().zip(edges) {
                let across =
                    |edge: HalfEdgeId| numbers.get(face(dcel.twin(edge).0).index()).copied();
                let (start, mut neighbors) =
                    (self.others.len() as u32, dcel.cycle(edge).filter_map(across));
                node.neighbors = [neighbors.next().unwrap_or_default(); INLINE];
                node.neighbors[1..]
                    .iter_mut()
                    .zip(&mut neighbors)
                    .for_each(|(place, next)| *place = next);
                self.others.extend(neighbors);
                node.others = [start, self.others.len() as u32];
            }
        }
        self.ends.push(self.nodes.len());
        numbers
    }

    /// Lays the grid over the levels. O(n).
    pub(super) fn finish(&mut self) {
        let Some(&count) = self.ends.first() else { return };
        let Some(bounds) = Rect::around(self.nodes[..count].iter().map(|node| node.point)) else {
            return;
        };
        let grid = Grid::over(bounds, count.div_ceil(SITES_A_CELL));
        let mut crowds = vec![0_u32; grid.size[0] * grid.size[1]];
        self.nodes[..count].iter().for_each(|node| crowds[grid.cell(node.point)] += 1);
        let top = self.nodes.len() as u32 - 1;
        let (mut starts, mut first, mut least) = (vec![top; crowds.len()], 0, 0);
        for &end in &self.ends {
            for (number, node) in (first as u32..).zip(&self.nodes[first..end]) {
                let cell = grid.cell(node.point);
                starts[cell] = if crowds[cell] > least { number } else { starts[cell] };
            }
            least = CROWD.saturating_mul((count / (end - first)) as u32);
            first = end;
        }
        // An empty cell goes by the one before it.
        for cell in (1..crowds.len())
            .filter(|&cell| crowds[cell] == 0 && crowds[cell - 1] > 0 && cell % grid.size[0] > 0)
        {
            starts[cell] = starts[cell - 1];
        }
        self.grid = Grid { starts, ..grid };
    }

    /// `None` if the walk was too long. The query must be finite.
    #[inline]
    pub(super) fn find(&self, query: Point) -> Option<Found> {
        let length = |node: u32| {
            predicates::tally();
            let Point { x, y } = self.nodes[node as usize].point;
            ((x - query.x) * (x - query.x) + (y - query.y) * (y - query.y)).to_bits()
        };
        let mut here = *self.grid.starts.get(self.grid.cell(query))?;
        let (mut own, mut budget) = (length(here), BUDGET);
        loop {
            let Node { target, ref neighbors, others: [start, end], .. } =
                self.nodes[here as usize];
            budget = budget.checked_sub(INLINE + (end - start) as usize)?;
            let best_of = |first: usize| {
                let key =
                    |place: usize| length(neighbors[place]) & !(INLINE as u64 - 1) | place as u64;
                key(first).min(key(first + 1)).min(key(first + 2).min(key(first + 3)))
            };
            // Along a curve few sites have more than four neighbours.
            let mut best =
                if neighbors[4] == neighbors[0] { best_of(0) } else { best_of(0).min(best_of(4)) };
            let mut next = neighbors[best as usize % INLINE];
            for &other in &self.others[start as usize..end as usize] {
                (best, next) = (best, next).min((length(other), other));
            }
            if best + MARGIN < own {
                (here, own) = (next, best);
            } else if here as usize >= self.ends[0] {
                here = target;
            } else {
                return Some(if best > own + MARGIN { Found::Surely } else { Found::Nearly }(
                    FaceId(target),
                ));
            }
        }
    }

    /// Fetches what three later queries will need first: the cell of the last, the node of the second, and the
    /// neighbours of the first.
    #[inline]
    pub(super) fn prefetch(&self, [soon, later, last]: [Point; 3]) {
        let start =
            |query| self.grid.starts.get(self.grid.cell(query)).map_or(0, |&node| node as usize);
        prefetch(&self.grid.starts, self.grid.cell(last));
        prefetch(&self.nodes, start(later));
        for neighbor in self.nodes.get(start(soon)).map_or([0; INLINE], |node| node.neighbors) {
            prefetch(&self.nodes, neighbor as usize);
        }
    }
}

impl Grid {
    /// About `count` square cells.
    fn over(bounds: Rect, count: usize) -> Self {
        let [width, height] = bounds.half_size();
        let density =
            0.5 * libm::sqrt(count as f64 / width / height).min(count as f64 / width.max(height));
        let size = [width, height].map(|half| ((2.0 * density * half) as usize).min(count) + 1);
        let fits = size[0].saturating_mul(size[1]) <= 4 * count + 4;
        Self {
            corner: bounds.min,
            density,
            size: if fits { size } else { [1; 2] },
            starts: Vec::new(),
        }
    }

    /// A point that is outside gets the nearest cell.
    #[inline]
    fn cell(&self, point: Point) -> usize {
        let place = |offset: f64, size: usize| {
            ((offset * self.density) as u32 as usize).min(size.wrapping_sub(1))
        };
        place(point.y - self.corner.y, self.size[1]) * self.size[0]
            + place(point.x - self.corner.x, self.size[0])
    }
}
