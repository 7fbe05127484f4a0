//! The k sites of every face, in O(1) space a face.
//!
//! Neighbouring faces differ by one site. So the faces are joined in a tree, only every k-th layer
//! of it keeps its lists, and any other list is less than k exchanges away.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use dcel::FaceId;

#[derive(Clone, Debug)]
pub(super) struct Members {
    order: usize,
    sources: Vec<Source>,
    /// The lists that are kept, one after another. They are not sorted.
    lists: Vec<u32>,
}

/// Where a face gets its sites from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source {
    /// The face before it in the tree, or [`KEPT`].
    pub(super) parent: u32,
    /// The site that only it has and the one that only its parent has; or, in both places, which kept list is its own.
    pub(super) sites: [u32; 2],
}

const KEPT: u32 = u32::MAX;

impl Source {
    pub(super) const ROOT: Self = Self { parent: KEPT, sites: [0; 2] };
}

impl Members {
    /// Each face must come after its parent. `sites` are those of the root. O(faces k).
    pub(super) fn new(sources: Vec<Source>, sites: Vec<u32>) -> Self {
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
        let mut way = Vec::new();
        for face in (1..layers.len()).filter(|&face| layers[face] as usize == kept) {
            let (start, mut source) = (members.lists.len(), members.sources[face]);
            while source.parent != KEPT {
                way.push(source.sites);
                source = members.sources[source.parent as usize];
            }
            let inherited = source.sites[0] as usize * order;
            members.lists.extend_from_within(inherited..inherited + order);
            for [gained, lost] in way.drain(..).rev() {
                for site in &mut members.lists[start..] {
                    *site = select_unpredictable(*site == lost, gained, *site);
                }
            }
            members.sources[face] = Source { parent: KEPT, sites: [(start / order) as u32; 2] };
        }
        members
    }

    pub(super) fn face_count(&self) -> usize {
        self.sources.len()
    }

    /// The list of every face, one after another, in O(k) each. No face may come before its parent.
    pub(super) fn all(&self) -> Vec<u32> {
        let mut lists = Vec::with_capacity(self.order * self.sources.len());
        for &Source { parent, sites: [gained, lost] } in &self.sources {
            if parent == KEPT {
                let start = lists.len();
                lists.extend(self.kept(gained));
                lists[start..].sort_unstable();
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
        // Along the way a site is lost and gained in turn, so the face has those that occur an odd number of times.
        let mut source = self.sources[face.index()];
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
