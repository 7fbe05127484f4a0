//! The k sites of every face, in O(1) space a face.
//!
//! Neighbouring faces differ by one site. So the faces are joined in a tree, only every k-th layer
//! of it keeps its lists, and any other list is less than k exchanges away.

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Dcel, FaceId};

#[derive(Clone, Debug)]
pub(super) struct Members {
    order: usize,
    sources: Vec<Source>,
    /// The lists that are kept, one after another.
    lists: Vec<u32>,
}

/// Where a face gets its sites from.
#[derive(Clone, Copy, Debug)]
struct Source {
    /// The face before it in the tree, or [`KEPT`].
    parent: u32,
    /// The sites that only one of the two faces has; or, in both places, which kept list is its own.
    sites: [u32; 2],
}

const KEPT: u32 = u32::MAX;

impl Members {
    /// `owners` has, for each half-edge, the site that only its left face has. O(faces log k).
    pub(super) fn new(dcel: &Dcel, owners: &[u32], root: FaceId, sites: Vec<u32>) -> Self {
        let order = sites.len();
        let sources = vec![Source { parent: KEPT, sites: [0; 2] }; dcel.face_count()];
        let mut members = Self { order, sources, lists: sites };
        let mut layers = vec![u32::MAX; dcel.face_count()];
        layers[root.index()] = 0;
        // Depth first, which stays near in memory. `queue` lists each face after its parent.
        let (mut queue, mut pending, mut layer_sizes) =
            (Vec::with_capacity(dcel.face_count()), vec![root], vec![0_usize; order]);
        while let Some(face) = pending.pop() {
            queue.push(face);
            let layer = layers[face.index()];
            layer_sizes[layer as usize] += 1;
            for edge in dcel.boundary(face) {
                let twin = dcel.twin(edge);
                if let Some(child) =
                    dcel.left(twin).filter(|child| layers[child.index()] == u32::MAX)
                {
                    layers[child.index()] = if layer as usize + 1 == order { 0 } else { layer + 1 };
                    let sites = [owners[edge.index()], owners[twin.index()]];
                    members.sources[child.index()] = Source { parent: face.index() as u32, sites };
                    pending.push(child);
                }
            }
        }
        // The thinnest choice of layers has at most one face in k.
        let kept = (0..order).min_by_key(|&layer| layer_sizes[layer]).unwrap_or(0);
        for &face in queue[1..].iter().filter(|face| layers[face.index()] as usize == kept) {
            let (list, number) = (members.of(face), (members.lists.len() / order) as u32);
            members.sources[face.index()] = Source { parent: KEPT, sites: [number; 2] };
            members.lists.extend(list);
        }
        members
    }

    /// The sites of a face, in rising order. O(k log k).
    pub(super) fn of(&self, face: FaceId) -> Vec<u32> {
        // Along the way a site is lost and gained in turn, so the face has those that occur an odd number of times.
        let mut sites = Vec::with_capacity(3 * self.order);
        let mut source = self.sources[face.index()];
        while source.parent != KEPT {
            sites.extend(source.sites);
            source = self.sources[source.parent as usize];
        }
        sites.extend(&self.lists[source.sites[0] as usize * self.order..][..self.order]);
        sites.sort_unstable();
        let mut odd = 0;
        for place in 0..sites.len() {
            let cancels = (odd > 0) & (sites[odd.max(1) - 1] == sites[place]);
            sites[odd] = sites[place];
            odd = odd + 1 - 2 * usize::from(cancels);
        }
        sites.truncate(odd);
        sites
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn reorder_faces(&mut self, order: &[FaceId]) {
        let mut places = vec![0; order.len()];
        (0..).zip(order).for_each(|(place, face)| places[face.index()] = place);
        let moved = |Source { parent, sites }| Source {
            parent: places.get(parent as usize).copied().unwrap_or(KEPT),
            sites,
        };
        self.sources = order.iter().map(|face| moved(self.sources[face.index()])).collect();
    }
}
