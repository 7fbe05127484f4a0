//! The k sites of every face, in O(1) space a face.
//!
//! Neighbouring faces differ by one site. So the faces are joined in a tree, only every k-th layer
//! of it keeps its lists, and any other list is less than k exchanges away.

use alloc::collections::BTreeMap;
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
        let mut depths = vec![u32::MAX; dcel.face_count()];
        depths[root.index()] = 0;
        let (mut queue, mut layer_sizes, mut done) = (vec![root], vec![0_usize; order], 0);
        while let Some(&face) = queue.get(done) {
            done += 1;
            let depth = depths[face.index()];
            layer_sizes[depth as usize % order] += 1;
            for (edge, child) in
                dcel.boundary(face).filter_map(|edge| Some((edge, dcel.right(edge)?)))
            {
                if depths[child.index()] == u32::MAX {
                    (depths[child.index()], members.sources[child.index()]) =
                        (depth + 1, Source::Across(dcel.twin(edge)));
                    queue.push(child);
                }
            }
        }
        // The thinnest choice of layers has at most one face in k.
        let kept = (0..order).min_by_key(|&layer| layer_sizes[layer]).unwrap_or(0);
        for &face in queue[1..].iter().filter(|face| depths[face.index()] as usize % order == kept)
        {
            let list = members.of(dcel, owners, face);
            members.sources[face.index()] = Source::Kept((members.lists.len() / order) as u32);
            members.lists.extend(list);
        }
        members
    }

    /// The sites of a face, in rising order. O(k log k).
    pub(super) fn of(&self, dcel: &Dcel, owners: &[u32], mut face: FaceId) -> Vec<u32> {
        // The exchange nearest to the face has the last word on a site.
        let mut changes = BTreeMap::new();
        let list = loop {
            match self.sources[face.index()] {
                Source::Kept(list) => {
                    break &self.lists[list as usize * self.order..][..self.order];
                }
                Source::Across(edge) => {
                    changes.entry(owners[edge.index()]).or_insert(true);
                    changes.entry(owners[dcel.twin(edge).index()]).or_insert(false);
                    face = dcel.right(edge).unwrap_or(face);
                }
            }
        };
        let mut sites = Vec::with_capacity(self.order);
        sites.extend(list.iter().filter(|site| !changes.contains_key(site)));
        sites.extend(changes.into_iter().filter_map(|(site, gained)| gained.then_some(site)));
        sites.sort_unstable();
        sites
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn reorder_faces(&mut self, order: &[FaceId]) {
        self.sources = order.iter().map(|face| self.sources[face.index()]).collect();
    }
}
