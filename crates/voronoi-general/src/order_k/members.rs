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

/// The tree of faces while it grows.
pub(super) struct FaceTree {
    order: u32,
    sources: Vec<Source>,
    /// The depth of each face modulo k, or [`APART`].
    layers: Vec<u32>,
    /// The faces that have joined, each after its parent.
    queue: Vec<u32>,
}

const APART: u32 = u32::MAX;

impl FaceTree {
    /// Joins what it can in one pass over the edges, which is nearly every face. `faces` and `owners`
    /// have, for each half-edge, its left face and the site that only that face has.
    pub(super) fn new(
        faces: &[u32],
        owners: &[u32],
        count: usize,
        root: u32,
        order: usize,
    ) -> Self {
        let mut tree = Self {
            order: order as u32,
            sources: vec![Source { parent: KEPT, sites: [0; 2] }; count],
            layers: vec![APART; count],
            queue: Vec::with_capacity(count),
        };
        tree.layers[root as usize] = 0;
        // Edges that are near in memory are near in the plane, but the tree may reach them in any order.
        let mut open = Vec::new();
        for (faces, owners) in faces.chunks(512).zip(owners.chunks(512)) {
            let (faces, owners) = (faces.as_chunks::<2>().0, owners.as_chunks::<2>().0);
            open.clear();
            open.extend(0..faces.len());
            for _ in 0..16 {
                let before = open.len();
                open.retain(|&edge| {
                    tree.join(faces[edge], owners[edge]);
                    tree.layers[faces[edge][0] as usize] == APART
                });
                if open.len() == before {
                    break;
                }
                open.reverse();
            }
        }
        tree
    }

    /// If just one of two neighbours is in the tree, adds the other and returns it.
    #[inline(always)]
    fn join(&mut self, faces: [u32; 2], sites: [u32; 2]) -> Option<u32> {
        let layers = faces.map(|face| self.layers[face as usize]);
        ((layers[0] == APART) != (layers[1] == APART)).then(|| {
            let new = usize::from(layers[1] == APART);
            let (child, layer) = (faces[new], layers[1 - new] + 1);
            self.layers[child as usize] = if layer == self.order { 0 } else { layer };
            self.sources[child as usize] = Source { parent: faces[1 - new], sites };
            self.queue.push(child);
            child
        })
    }

    /// Joins the rest, and works out the lists from `sites`, which is that of the root. Here `owners`
    /// goes by the half-edges of `dcel`. O(faces log k).
    pub(super) fn finish(mut self, dcel: &Dcel, owners: &[u32], sites: Vec<u32>) -> Members {
        let mut pending: Vec<FaceId> =
            dcel.faces().filter(|face| self.layers[face.index()] == APART).collect();
        while let Some(face) = pending.pop() {
            for edge in dcel.boundary(face) {
                let Some(faces) = dcel.sides(edge) else { continue };
                let sites = [edge, dcel.twin(edge)].map(|half| owners[half.index()]);
                let joined = self.join(faces.map(|face| face.index() as u32), sites);
                pending.extend(joined.map(|face| FaceId::from_index(face as usize)));
            }
        }
        let Self { sources, layers, queue, .. } = self;
        let mut members = Members { order: sites.len(), sources, lists: sites };
        // The thinnest choice of layers has at most one face in k.
        let mut layer_sizes = vec![0_usize; members.order];
        layers.iter().for_each(|&layer| layer_sizes[layer as usize] += 1);
        let kept = (0..members.order).min_by_key(|&layer| layer_sizes[layer]).unwrap_or(0);
        for face in queue.into_iter().filter(|&face| layers[face as usize] as usize == kept) {
            let list = members.of(FaceId::from_index(face as usize));
            let number = (members.lists.len() / members.order) as u32;
            members.sources[face as usize] = Source { parent: KEPT, sites: [number; 2] };
            members.lists.extend(list);
        }
        members
    }
}

impl Members {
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
