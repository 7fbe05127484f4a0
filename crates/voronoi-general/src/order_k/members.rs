//! The k sites of every face, in O(1) space a face.
//!
//! Neighbouring faces differ by one site. So the faces are joined in a tree, only every k-th layer
//! of it keeps its lists, and any other list is less than k exchanges away.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Dcel, FaceId, HalfEdgeId};

#[derive(Clone, Debug)]
pub(super) struct Members {
    order: usize,
    sources: Vec<Source>,
    /// The lists that are kept, one after another.
    lists: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
enum Source {
    /// Which of the kept lists is the face's.
    Kept(u32),
    /// The edge of the face with its parent on the right.
    Across(HalfEdgeId),
}

impl Members {
    /// `owners` has, for each half-edge, the site that only its left face has. O(faces log k).
    pub(super) fn new(dcel: &Dcel, owners: &[u32], root: FaceId, sites: Vec<u32>) -> Self {
        let order = sites.len();
        let mut members =
            Self { order, sources: vec![Source::Kept(0); dcel.face_count()], lists: sites };
        let mut layers = vec![u32::MAX; dcel.face_count()];
        layers[root.index()] = 0;
        // Depth first, which stays near in memory. `queue` lists each face after its parent.
        let (mut queue, mut pending, mut layer_sizes) =
            (Vec::with_capacity(dcel.face_count()), vec![root], vec![0_usize; order]);
        while let Some(face) = pending.pop() {
            queue.push(face);
            let layer = layers[face.index()];
            layer_sizes[layer as usize] += 1;
            for twin in dcel.boundary(face).map(|edge| dcel.twin(edge)) {
                if let Some(child) =
                    dcel.left(twin).filter(|child| layers[child.index()] == u32::MAX)
                {
                    layers[child.index()] = if layer as usize + 1 == order { 0 } else { layer + 1 };
                    members.sources[child.index()] = Source::Across(twin);
                    pending.push(child);
                }
            }
        }
        // The thinnest choice of layers has at most one face in k.
        let kept = (0..order).min_by_key(|&layer| layer_sizes[layer]).unwrap_or(0);
        for &face in queue[1..].iter().filter(|face| layers[face.index()] as usize == kept) {
            let list = members.of(dcel, owners, face);
            members.sources[face.index()] = Source::Kept((members.lists.len() / order) as u32);
            members.lists.extend(list);
        }
        members
    }

    /// The sites of a face, in rising order. O(k log k).
    pub(super) fn of(&self, dcel: &Dcel, owners: &[u32], mut face: FaceId) -> Vec<u32> {
        // Along the way a site is lost and gained in turn, so the face has those that occur an odd number of times.
        let mut sites = Vec::with_capacity(3 * self.order);
        loop {
            match self.sources[face.index()] {
                Source::Kept(list) => {
                    break sites.extend(&self.lists[list as usize * self.order..][..self.order]);
                }
                Source::Across(edge) => {
                    let twin = dcel.twin(edge);
                    sites.extend([owners[edge.index()], owners[twin.index()]]);
                    face = dcel.left(twin).unwrap_or(face);
                }
            }
        }
        sites.sort_unstable();
        sites.chunk_by(u32::eq).filter(|same| same.len() % 2 == 1).map(|same| same[0]).collect()
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn reorder_faces(&mut self, order: &[FaceId]) {
        self.sources = order.iter().map(|face| self.sources[face.index()]).collect();
    }
}
