//! The k sites of every face, in O(1) space a face.
//!
//! Neighbouring faces differ by one site. So the faces are joined in a tree, only every k-th layer
//! of it keeps its lists, and any other list is less than k exchanges away.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use dcel::{FaceId, Unvisited};
use voronoi_convex::kernel::OwnedEdges;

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
    /// The site that only it has and the one that only its parent has; or, in both places, which kept list is its own.
    sites: [u32; 2],
}

const KEPT: u32 = u32::MAX;

impl Members {
    /// Also numbers the faces, each after its parent, and gives the face of each half-edge. `sites` are those of
    /// the face of `root`, in rising order. O(faces log k).
    pub(super) fn new(edges: &OwnedEdges, root: u32, sites: Vec<u32>) -> (Self, Vec<u32>) {
        let (faces, sources) = trace_tree(edges, root);
        let order = sites.len();
        // The depth of each face modulo k. The thinnest choice of layers has at most one face in k.
        let (mut layers, mut sizes) = (vec![0; sources.len()], vec![0_usize; order]);
        for (face, source) in sources.iter().enumerate().skip(1) {
            let layer = layers[source.parent as usize] + 1;
            layers[face] = if layer == order as u32 { 0 } else { layer };
            sizes[layers[face] as usize] += 1;
        }
        let kept = (0..order).min_by_key(|&layer| sizes[layer]).unwrap_or(0);
        let mut members = Self { order, sources, lists: sites };
        members.lists.reserve_exact(order * sizes[kept]);
        let mut list = Vec::new();
        for face in (1..layers.len()).filter(|&face| layers[face] as usize == kept) {
            members.list(face, &mut list);
            let number = (members.lists.len() / order) as u32;
            members.sources[face] = Source { parent: KEPT, sites: [number; 2] };
            members.lists.extend(&list);
        }
        (members, faces)
    }

    pub(super) fn face_count(&self) -> usize {
        self.sources.len()
    }

    /// The list of every face, one after another, in O(k) each. No face may come before its parent.
    pub(super) fn all(&self) -> Vec<u32> {
        let mut lists = Vec::with_capacity(self.order * self.sources.len());
        for &Source { parent, sites: [gained, lost] } in &self.sources {
            if parent == KEPT {
                lists.extend(self.kept(gained));
                continue;
            }
            let (start, inherited) = (lists.len(), parent as usize * self.order);
            lists.extend_from_within(inherited..inherited + self.order);
            // Closing the gap leaves the top place open. Then the new site sinks to its own, with no branches.
            let list = &mut lists[start..];
            let mut below = 0;
            for place in 0..list.len() {
                let above = list.get(place + 1).copied().unwrap_or(u32::MAX);
                let site = select_unpredictable(list[place] < lost, list[place], above);
                (list[place], below) = (gained.max(below).min(site), site);
            }
        }
        lists
    }

    fn kept(&self, number: u32) -> &[u32] {
        &self.lists[number as usize * self.order..][..self.order]
    }

    /// The sites of a face, in rising order. O(k log k).
    pub(super) fn of(&self, face: FaceId) -> Vec<u32> {
        let mut sites = Vec::with_capacity(3 * self.order);
        self.list(face.index(), &mut sites);
        sites
    }

    fn list(&self, face: usize, sites: &mut Vec<u32>) {
        // Along the way a site is lost and gained in turn, so the face has those that occur an odd number of times.
        sites.clear();
        let mut source = self.sources[face];
        while source.parent != KEPT {
            sites.extend(source.sites);
            source = self.sources[source.parent as usize];
        }
        sites.extend(self.kept(source.sites[0]));
        sites.sort_unstable();
        let mut odd = 0;
        for place in 0..sites.len() {
            let cancels = (odd > 0) & (sites[odd.max(1) - 1] == sites[place]);
            sites[odd] = sites[place];
            odd = odd + 1 - 2 * usize::from(cancels);
        }
        sites.truncate(odd);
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

/// The face of each half-edge, and the source of each face. Face 0 is that of `root`.
///
/// It sweeps the half-edges in their order, which is kind to the cache, for one whose twin has a face. It goes back
/// to any earlier block that a new face borders.
fn trace_tree(edges: &OwnedEdges, root: u32) -> (Vec<u32>, Vec<Source>) {
    let (next, owners) = (&edges.topology.next[..], &edges.owners[..]);
    let (mut faces, mut unvisited) = (vec![0; next.len()], Unvisited::new(next.len()));
    let mut sources = Vec::with_capacity(next.len() / 2 + 1);
    // `behind[1..=waiting]` is a stack of blocks.
    let (mut swept, mut behind, mut waiting) = (0, vec![u32::MAX; 2], 0);
    let (mut first, mut source) = (root, Source { parent: KEPT, sites: [0; 2] });
    loop {
        let mut edge = first;
        loop {
            faces[edge as usize] = sources.len() as u32;
            unvisited.visit(edge);
            if waiting + 1 >= behind.len() {
                behind.resize(2 * behind.len(), 0);
            }
            let block = edge / Unvisited::BLOCK;
            behind[waiting + 1] = block;
            waiting += usize::from((block < swept) & (block != behind[waiting]));
            edge = next[edge as usize];
            if edge == first {
                break;
            }
        }
        sources.push(source);
        first = loop {
            let block = if waiting > 0 { behind[waiting] } else { swept };
            if block as usize > next.len() / Unvisited::BLOCK as usize {
                return (faces, sources);
            }
            match unvisited.frontier(block) {
                Some(edge) => break edge,
                None if waiting > 0 => waiting -= 1,
                None => swept += 1,
            }
        };
        let (own, twin) = (first as usize, first as usize ^ 1);
        source = Source { parent: faces[twin], sites: [owners[own], owners[twin]] };
    }
}
