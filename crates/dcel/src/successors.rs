//! From half-edges that only know their successors, which is all that some builders track, to a [`Dcel`].

use alloc::vec;
use alloc::vec::Vec;

use crate::topology::{NONE, Slot};
use crate::unvisited::Unvisited;
use crate::{Dcel, FaceId, sides};

/// A subdivision under construction. The twin of half-edge `h` is `h ^ 1`.
///
/// Nothing at infinity is stored: a half-edge that runs out to infinity is followed by the one that
/// comes back from it along the same face.
#[derive(Clone, Debug, Default)]
pub struct Successors {
    /// The half-edge that follows each, counter-clockwise round the face on its left.
    pub next: Vec<u32>,
    /// The half-edges that run out to infinity, counter-clockwise.
    pub rays: Vec<u32>,
}

impl Successors {
    /// Makes a vertex of the half-edges that leave it, counter-clockwise.
    #[inline(always)]
    pub fn join(&mut self, leaving: &[u32]) {
        for (place, &edge) in leaving.iter().enumerate() {
            self.next[leaving[(place + 1) % leaving.len()] as usize ^ 1] = edge;
        }
    }

    /// Sets the successors of the rays from their order.
    pub fn join_rays(&mut self) {
        for [ray, following] in sides(&self.rays) {
            self.next[ray as usize] = following ^ 1;
        }
    }

    /// A number for the face of each half-edge, and how many faces there are. O(n).
    ///
    /// ```
    /// let mut fork = dcel::Successors { next: vec![0; 6], rays: vec![0, 2, 4] };
    /// fork.join(&[0, 2, 4]);
    /// fork.join_rays();
    /// assert_eq!(fork.trace_faces(), (vec![0, 1, 2, 0, 1, 2], 3));
    /// ```
    pub fn trace_faces(&self) -> (Vec<u32>, usize) {
        let (mut faces, mut count) = (vec![NONE; self.next.len()], 0);
        for first in 0..self.next.len() {
            let (mut edge, is_new) = (first, faces[first] == NONE);
            while faces[edge] == NONE {
                (faces[edge], edge) = (count, self.next[edge] as usize);
            }
            count += u32::from(is_new);
        }
        (faces, count.max(1) as usize)
    }

    /// The subdivision, given the face on the left of each half-edge; and for each of its half-edges
    /// the one here that it came from, or `u32::MAX` if it is fictitious. The vertices at infinity
    /// come first. O(n).
    pub fn into_dcel(self, faces: &[u32], face_count: usize) -> (Dcel, Vec<u32>) {
        let Self { next: mut links, rays } = self;
        // Slots in order: the vertices at infinity, the others of degree 3, and the rest. The link of a half-edge's
        // twin is at first the next one clockwise round its vertex, and then its own slot.
        let mut sources = Vec::with_capacity(links.len() + 2 * rays.len());
        let mut unvisited = Unvisited::new(links.len());
        for &ray in &rays {
            unvisited.visit(ray ^ 1);
            links[ray as usize] = sources.len() as u32;
            sources.extend([ray ^ 1, NONE, NONE]);
        }
        let (mut others, mut starts) = (Vec::new(), Vec::new());
        while let Some(first) = unvisited.lowest() {
            let clockwise = |edge: u32| links[edge as usize ^ 1];
            let (second, third) = (clockwise(first), clockwise(clockwise(first)));
            if clockwise(third) == first {
                for (slot, edge) in (sources.len() as u32..).zip([third, second, first]) {
                    unvisited.visit(edge);
                    links[edge as usize ^ 1] = slot;
                }
                sources.extend([third, second, first]);
            } else {
                let start = others.len();
                let onward = |&edge: &u32| Some(clockwise(edge)).filter(|&edge| edge != first);
                others.extend(core::iter::successors(Some(first), onward));
                others[start..].reverse();
                others[start..].iter().for_each(|&edge| unvisited.visit(edge));
                starts.push(start as u32);
            }
        }
        starts.push(others.len() as u32);
        starts.iter_mut().for_each(|start| *start += sources.len() as u32);
        (starts[0]..).zip(&others).for_each(|(slot, &edge)| links[edge as usize ^ 1] = slot);
        sources.extend(others);

        let slot = |&edge: &u32| match edge {
            NONE => Slot { face: NONE, twin: NONE },
            edge => Slot { face: faces[edge as usize], twin: links[edge as usize] },
        };
        let mut slots: Vec<Slot> = sources.iter().map(slot).collect();
        for (ray, following) in (0..rays.len()).zip((1..rays.len()).chain([0])) {
            slots[3 * ray + 2] =
                Slot { face: faces[rays[ray] as usize], twin: 3 * following as u32 + 1 };
            slots[3 * following + 1].twin = 3 * ray as u32 + 2;
        }
        (Dcel::from_slots(slots, starts, face_count), sources)
    }
}

impl Dcel {
    /// Gives each face in `order`, which lists them all, the index of its place there. O(n).
    pub fn reorder_faces(&mut self, order: &[FaceId]) {
        let mut places = vec![0; order.len()];
        (0..).zip(order).for_each(|(place, face)| places[face.index()] = place);
        self.slots
            .iter_mut()
            .for_each(|slot| slot.face = places.get(slot.face as usize).copied().unwrap_or(NONE));
        self.face_edges = order.iter().map(|face| self.face_edges[face.index()]).collect();
    }
}
