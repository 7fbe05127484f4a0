//! All the cells of a straight diagram in a few arrays, which is the quickest way to get them.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use predicates::scan::set_bits;
use predicates::{Point, Rect, cross_estimate, prefetch, threads};

use crate::straight::Stored;
use crate::{Cell, Cells, Coverage, Dcel, FaceId, HalfEdgeId, StraightDiagram, Window};

/// A thread takes the faces that start at 64 times this many half-edges at a time.
const SHARE: usize = 512;

/// What is this many half-edges further on is fetched in the meantime.
const AHEAD: usize = 1 << 13;

/// A face with more corners than this is clipped like any that is not plain.
const MOST_CORNERS: usize = 32;

/// The very cells that [`Diagram::cells`](crate::Diagram::cells) gives, as rings that share their corners.
///
/// ```
/// let diagram = voronoi_general::voronoi(&[[1.0, 1.0], [3.0, 1.0], [9.0, 1.0]])?;
/// let window = dcel::Window::convex(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 2.0]])?;
/// let cells = dcel::FlatCells::new(&diagram, &window);
/// assert!((0..3).map(|face| cells.ring(face).len()).eq([4, 4, 0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("ragged array", "GeoArrow"))]
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlatCells {
    /// The vertices of the diagram, and then the corners of the cells that were clipped or mended. Those that
    /// are in no ring need not be finite.
    pub points: Vec<Point>,
    /// The corners of all rings, as places among the points.
    pub corners: Vec<u32>,
    /// Where the ring of each face starts and ends among the corners. It is not closed, and runs
    /// counter-clockwise from its leftmost corner. A face that has no cell has an empty one.
    pub rings: Vec<[u32; 2]>,
}

impl<'a> Cells<'a> {
    /// For implementing [`Diagram`](crate::Diagram) where edges are straight and faces convex. Every decision is exact.
    /// O(k n), and O(log n) for each corner that is mended.
    pub fn of_straight(diagram: &'a dyn StraightDiagram, window: &Window) -> Self {
        let (faces, cells) = (diagram.dcel().faces(), FlatCells::new(diagram, window));
        Self::new(faces.filter_map(move |face| {
            Some((face, Cell::of_finished(cells.ring(face.index()).collect())?))
        }))
    }
}

impl FlatCells {
    /// Most faces are convex and well inside a box. Those are only listed, on all threads and in storage
    /// order, where neighbours are close together. O(k n).
    pub fn new(diagram: &dyn StraightDiagram, window: &Window) -> Self {
        let (dcel, positions) = (diagram.dcel(), diagram.positions());
        let (mut corners, mut rings) = plain_rings(dcel, positions.as_points(), window);
        let suspects = Vec::from_iter((0..rings.len()).filter(|&face| rings[face] == [0; 2]));

        let ring = |face: usize| {
            let stored = |edge| Stored { diagram, dcel, edge, positions: Some(&positions) };
            window.rounded_ring(dcel.boundary(FaceId::from_index(face)).map(stored))
        };
        let neighbors = |face| dcel.neighbors(FaceId::from_index(face)).map(FaceId::index);
        let coverage = Coverage::new(window.bounds(), suspects.iter().copied(), ring, neighbors);
        let spoilt = coverage.changed().filter(|face| suspects.binary_search(face).is_err());
        let mut others = Vec::new();
        for face in suspects.iter().copied().chain(spoilt) {
            let (start, first) = (corners.len(), dcel.vertex_capacity() + others.len());
            others.extend(coverage.cell(face, ring).iter().flat_map(|cell| cell.corners()));
            corners.extend(first as u32..(dcel.vertex_capacity() + others.len()) as u32);
            rings[face] = [start as u32, corners.len() as u32];
        }
        let mut points = positions.into_points();
        points.reserve_exact(others.len());
        points.append(&mut others);
        Self { points, corners, rings }
    }

    /// The corners of the cell of a face. It fetches those of later faces, so it is quickest face after face.
    #[inline]
    pub fn ring(&self, face: usize) -> impl ExactSizeIterator<Item = Point> + Clone {
        let corners = |&[start, end]: &[u32; 2]| &self.corners[start as usize..end as usize];
        if let Some(&[start, _]) = self.rings.get(face + 16) {
            prefetch(&self.corners, start as usize);
        }
        for &corner in self.rings.get(face + 8).map_or(&[][..], corners) {
            prefetch(&self.points, corner as usize);
        }
        corners(&self.rings[face]).iter().map(|&corner| self.points[corner as usize])
    }
}

/// The corners and rings of the faces that need neither clipping nor mending.
fn plain_rings(dcel: &Dcel, points: &[Point], window: &Window) -> (Vec<u32>, Vec<[u32; 2]>) {
    let mut firsts = vec![0_u64; dcel.half_edge_capacity().div_ceil(64)];
    for &edge in &dcel.face_edges {
        if let Some(word) = firsts.get_mut(edge as usize / 64) {
            *word |= 1 << (edge % 64);
        }
    }
    let (mut corners, mut rings) =
        (Vec::with_capacity(dcel.half_edge_capacity()), vec![[0; 2]; dcel.face_count()]);
    let list = |words: core::ops::Range<usize>, found: &mut Found| {
        found.corners.clear();
        found.ends.clear();
        for word in words {
            for bit in set_bits(firsts[word]) {
                // Rings reach to and fro, so the processor sees no stream to fetch by itself.
                prefetch(&dcel.slots, 64 * word + bit + AHEAD);
                prefetch(points, (64 * word + bit + AHEAD) / 3);
                found.add(dcel, points, window, HalfEdgeId::from_index(64 * word + bit));
            }
        }
    };
    let Ok(()) = threads::in_order(firsts.len(), SHARE, list, |found| {
        let (before, mut start) = (corners.len() as u32, corners.len() as u32);
        corners.extend_from_slice(&found.corners);
        for (place, &[face, end]) in found.ends.iter().enumerate() {
            prefetch(&rings, found.ends.get(place + 16).map_or(0, |later| later[0] as usize));
            rings[face as usize] = [core::mem::replace(&mut start, before + end), before + end];
        }
        Ok::<_, core::convert::Infallible>(())
    });
    (corners, rings)
}

/// Some rings, each with its face and where it ends.
#[derive(Default)]
struct Found {
    corners: Vec<u32>,
    ends: Vec<[u32; 2]>,
}

impl Found {
    /// Adds the face of a half-edge if it is plain: well inside the window, and surely turning left at each corner.
    ///
    /// Rounding is monotone, so a ring still goes round only once, and then it is convex.
    #[inline(always)]
    fn add(
        &mut self,
        dcel: &Dcel,
        points: &[Point],
        window: &Window,
        first: HalfEdgeId,
    ) -> Option<()> {
        let (mut ring, mut length, mut edge) = ([0; 2 * MOST_CORNERS], 0, first);
        while length == 0 || edge != first {
            let vertex;
            (edge, vertex) = dcel.turn_clockwise(dcel.twin(edge).0);
            *ring[..MOST_CORNERS].get_mut(length)? = vertex.0;
            length += 1;
        }
        let &[.., before, last] = &ring[..length] else { return None };
        let step = |from: Point, to: Point| [to.x - from.x, to.y - from.y];
        let mut here = points[last as usize];
        let (mut bounds, mut arriving) =
            (Rect { min: here, max: here }, step(points[before as usize], here));
        let (mut turns_left, mut leftmost) = (true, 0);
        for (place, &corner) in ring[..length].iter().enumerate() {
            let next = points[corner as usize];
            let ([ax, ay], [bx, by]) = (arriving, step(here, next));
            let (turn, error) = cross_estimate([ax, ay, bx, by]);
            turns_left &= turn > error;
            leftmost = select_unpredictable((ax <= 0.0) & (bx > 0.0), place, leftmost);
            (here, arriving, bounds) = (next, [bx, by], bounds.including(next));
        }
        if !(turns_left & window.surely_holds(bounds.min) & window.surely_holds(bounds.max)) {
            return None;
        }
        // That was the place of the corner after it. Copies of a fixed length are the quicker.
        let (start, end) =
            (if leftmost == 0 { length } else { leftmost } - 1, self.corners.len() + length);
        if length <= 8 {
            ring.copy_within(..8, length);
            self.corners.extend_from_slice(&ring[start..][..8]);
        } else {
            ring[..length].rotate_left(start);
            self.corners.extend_from_slice(&ring[..length]);
        }
        self.corners.truncate(end);
        self.ends.push([dcel.slots[first.index()].face, end as u32]);
        Some(())
    }
}
