//! All the cells of a straight diagram in one array, which is the quickest way to get them.

use alloc::vec::Vec;

use predicates::{Point, orient};

use crate::clip::Stored;
use crate::ring::leftmost;
use crate::{Coverage, Dcel, FaceId, HalfEdgeId, Positions, StraightDiagram, Window};

/// The very cells that [`Diagram::cells`](crate::Diagram::cells) gives, held together and in no particular order.
///
/// ```
/// let diagram = voronoi_general::voronoi(&[[1.0, 1.0], [3.0, 1.0], [9.0, 1.0]])?;
/// let window = dcel::Window::convex(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 2.0]])?;
/// let cells = dcel::FlatCells::new(&diagram, &window);
/// assert_eq!((cells.faces.len(), cells.starts), (2, vec![0, 5, 10]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias("ragged array", "GeoArrow"))]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FlatCells {
    /// The face of each ring. One that has no cell has no ring.
    pub faces: Vec<FaceId>,
    /// Where each ring starts among the corners, and then their count.
    pub starts: Vec<usize>,
    /// Each ring is closed, and runs counter-clockwise from its leftmost corner.
    pub corners: Vec<Point>,
}

impl FlatCells {
    /// Most faces are convex and well inside a box. Those are only copied, in storage order, where neighbours
    /// are close together. O(k n).
    pub fn new(diagram: &dyn StraightDiagram, window: &Window) -> Self {
        let (dcel, positions) = (diagram.dcel(), &diagram.positions());
        let mut all = Self {
            faces: Vec::with_capacity(dcel.face_count()),
            starts: Vec::with_capacity(dcel.face_count() + 1),
            corners: Vec::with_capacity(dcel.half_edge_capacity() + dcel.face_count()),
        };
        all.starts.push(0);
        let mut suspects = Vec::from_iter(dcel.faces().filter(|_| dcel.edge_count() == 0));
        for edge in (0..dcel.half_edge_capacity()).map(HalfEdgeId::from_index) {
            let face = dcel.left(edge).filter(|face| dcel.face_edges[face.index()] == edge.0);
            suspects.extend(face.filter(|&face| !all.copy(dcel, face, positions, window)));
        }
        suspects.sort_unstable();

        let ring = |face: usize| {
            let stored = |edge| Stored { diagram, dcel, edge, positions: Some(positions) };
            window.rounded_ring(dcel.boundary(FaceId::from_index(face)).map(stored))
        };
        let neighbors = |face| dcel.neighbors(FaceId::from_index(face)).map(FaceId::index);
        let coverage = Coverage::new(
            window.bounds(),
            suspects.iter().map(|face| face.index()),
            ring,
            neighbors,
        );
        let changed = coverage.changed().map(FaceId::from_index);
        let spoilt = Vec::from_iter(changed.filter(|face| suspects.binary_search(face).is_err()));
        all.remove(&spoilt);
        for face in suspects.into_iter().chain(spoilt) {
            if let Some(cell) = coverage.cell(face.index(), ring) {
                all.corners.extend(cell.corners());
                all.close(face);
            }
        }
        all
    }

    /// Adds the ring of a face if it needs neither clipping nor mending, and says whether it did.
    ///
    /// Rounding is monotone, so a ring still goes round only once. If it turns left at every corner, it is convex.
    #[inline]
    fn copy(&mut self, dcel: &Dcel, face: FaceId, positions: &Positions, window: &Window) -> bool {
        let start = self.corners.len();
        let is_inside = dcel.boundary(face).all(|edge| {
            let corner = positions.get(dcel.origin(edge)).filter(|&at| window.surely_holds(at));
            corner.map(|corner| self.corners.push(corner)).is_some()
        });
        let ring = &mut self.corners[start..];
        let is_plain = is_inside && turns_left(ring);
        if is_plain {
            ring.rotate_left(leftmost(ring).unwrap_or(0));
            self.close(face);
        } else {
            self.corners.truncate(start);
        }
        is_plain
    }

    #[inline]
    fn close(&mut self, face: FaceId) {
        self.corners.push(self.corners[self.starts[self.faces.len()]]);
        self.starts.push(self.corners.len());
        self.faces.push(face);
    }

    /// Takes out the rings of some faces, which rise.
    fn remove(&mut self, faces: &[FaceId]) {
        if faces.is_empty() {
            return;
        }
        let (mut kept, mut start) = (0, 0);
        for ring in 0..self.faces.len() {
            let own = core::mem::replace(&mut start, self.starts[ring + 1])..start;
            if faces.binary_search(&self.faces[ring]).is_err() {
                (self.faces[kept], self.starts[kept + 1]) =
                    (self.faces[ring], self.starts[kept] + own.len());
                self.corners.copy_within(own, self.starts[kept]);
                kept += 1;
            }
        }
        self.faces.truncate(kept);
        self.starts.truncate(kept + 1);
        self.corners.truncate(self.starts[kept]);
    }
}

#[inline]
fn turns_left(ring: &[Point]) -> bool {
    let [.., mut a, mut b] = *ring else { return false };
    ring.iter().all(|&c| {
        orient(core::mem::replace(&mut a, b), core::mem::replace(&mut b, c), c).is_positive()
    })
}
