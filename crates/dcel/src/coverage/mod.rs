//! Rounded cells that still tile: each is a simple polygon, and neighbours share their borders exactly.
//!
//! Rounding moves a vertex to the same double in every face, so the borders still match, but a face
//! that is no thicker than the spacing of doubles may fold over. Flattening does the same to thin
//! curved faces. Rings whose sides match, and that are all simple and counter-clockwise, cannot
//! overlap, since their winding numbers add up to that of the outline. So it is enough to mend each
//! folded ring, in a way that keeps the sides matching. See [`detour`] for the way.

mod detour;
mod mender;

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, Rect};

use crate::ring::{drop_repeats, is_simple};
use crate::{Cell, Dcel, FaceId};
pub(crate) use detour::nearest_corner;
use mender::Mender;

/// How many polygons a face may have once it is mended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Pieces {
    /// The face is convex, so what rounding pinches off is a sliver, which goes to a neighbour.
    One,
    /// The face has any shape, and keeps every piece.
    Many,
}

/// The changes that make the rounded rings of convex faces a valid coverage.
///
/// It holds only the faces that had to change, which for sites in general position are none.
/// No corner moves and none is invented: a border is only led through corners that rounding has put
/// on it or across it.
#[derive(Clone, Debug)]
pub struct Coverage {
    mended: BTreeMap<usize, Option<Vec<Point>>>,
}

impl Coverage {
    /// Looks once at the `ring` of each of `faces`, and again only at those near a folded one.
    ///
    /// A ring is counter-clockwise, as [`Window::rounded_ring`](crate::Window::rounded_ring) gives it,
    /// and lies within `bounds`. Each of its sides is on the outline of the whole, or comes backwards
    /// in the ring of one of the face's `neighbors`.
    pub fn new<N: IntoIterator<Item = usize>>(
        bounds: Rect,
        faces: impl IntoIterator<Item = usize>,
        ring: impl Fn(usize) -> Vec<Point>,
        neighbors: impl Fn(usize) -> N,
    ) -> Self {
        let neighbors = |face| neighbors(face).into_iter().collect();
        Self::mending(bounds, &mut faces.into_iter(), &ring, &neighbors)
    }

    fn mending(
        bounds: Rect,
        faces: &mut dyn Iterator<Item = usize>,
        ring: &dyn Fn(usize) -> Vec<Point>,
        neighbors: &dyn Fn(usize) -> Vec<usize>,
    ) -> Self {
        let mut mender = Mender::new(bounds, Pieces::One);
        for face in faces {
            let mut ring = ring(face);
            if is_folded(&mut ring) {
                mender.take_on(face, &mut || vec![core::mem::take(&mut ring)]);
            }
        }
        while let Some(changed) = mender.work_until_change() {
            for face in neighbors(changed) {
                mender.take_on(face, &mut || vec![ring(face)]);
            }
        }
        Self { mended: mender.changed().map(|(face, mut rings)| (face, rings.pop())).collect() }
    }

    /// The cell of a face, or `None` if it has no area left. `ring` is as in [`new`](Self::new).
    pub fn cell(&self, face: usize, ring: impl FnOnce(usize) -> Vec<Point>) -> Option<Cell> {
        Cell::new(self.mended.get(&face).map_or_else(|| Some(ring(face)), Clone::clone)?)
    }

    /// The faces that mending has changed.
    pub(crate) fn changed(&self) -> impl Iterator<Item = usize> {
        self.mended.keys().copied()
    }

    /// The cells that have area, in order, for the faces of a stored subdivision. No face may be
    /// folded but the `suspects`.
    pub fn cells_of(
        dcel: &Dcel,
        bounds: Rect,
        suspects: impl IntoIterator<Item = FaceId>,
        ring: impl Fn(FaceId) -> Vec<Point>,
    ) -> impl Iterator<Item = (FaceId, Cell)> {
        let ring = move |face: usize| ring(FaceId::from_index(face));
        let neighbors = |face| dcel.neighbors(FaceId::from_index(face)).map(FaceId::index);
        let coverage = Self::new(bounds, suspects.into_iter().map(FaceId::index), &ring, neighbors);
        dcel.faces().filter_map(move |face| Some((face, coverage.cell(face.index(), &ring)?)))
    }

    /// Mends, in place, faces whose rings are all at hand. With a NaN or an infinity it does nothing.
    ///
    /// O(n) if all n corners are in convex rings, and otherwise about O(n log n).
    pub fn mend(faces: &mut [Vec<Vec<Point>>], pieces: Pieces) {
        let corners = || faces.iter().flatten().flatten().copied();
        let bounds = Rect::around(corners()).filter(|_| corners().all(Point::is_finite));
        let Some(bounds) = bounds else { return };
        if !faces.iter_mut().flatten().fold(false, |any, ring| is_folded(ring) | any) {
            return;
        }
        let mut mender = Mender::new(bounds, pieces);
        faces
            .iter()
            .enumerate()
            .for_each(|(face, rings)| mender.take_on(face, &mut || rings.clone()));
        while mender.work_until_change().is_some() {}
        mender.changed().for_each(|(face, rings)| faces[face] = rings);
    }
}

/// Drops repeated corners, and says whether the ring needs mending.
fn is_folded(ring: &mut Vec<Point>) -> bool {
    drop_repeats(ring);
    !ring.is_empty() && !is_simple(ring)
}
