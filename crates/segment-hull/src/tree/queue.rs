//! The events that are waiting, at most one for each piece, with the largest radius on top.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::Events;
use crate::piece::NONE;

/// Siblings are fetched together, so a shallow heap waits less for memory.
const CHILDREN: usize = 4;

/// A heap whose entries can be replaced, so it never holds a stale one. With a square disk
/// at most eight events are alive at once, which is why that collapse takes linear time.
pub(crate) struct Queue<'a, G: Events> {
    geometry: &'a G,
    events: Vec<Option<G::Event>>,
    heap: Vec<Entry>,
    places: Vec<u32>,
}

/// The bounds settle nearly every comparison without a look at the event.
#[derive(Clone, Copy)]
struct Entry {
    bounds: [f64; 2],
    piece: u32,
}

impl<'a, G: Events> Queue<'a, G> {
    pub(crate) fn new(geometry: &'a G, count: usize) -> Self {
        Self { geometry, events: vec![None; count], heap: Vec::new(), places: vec![NONE; count] }
    }

    pub(crate) fn top(&self) -> Option<(u32, G::Event)> {
        let piece = self.heap.first()?.piece;
        Some((piece, self.events[piece as usize]?))
    }

    /// Gives a piece another event, or none.
    pub(crate) fn set(&mut self, piece: u32, event: Option<G::Event>) {
        predicates::tally();
        self.events[piece as usize] = event;
        let place = core::mem::replace(&mut self.places[piece as usize], NONE);
        match event.map(|event| Entry { bounds: G::bounds(&event), piece }) {
            Some(entry) if place == NONE => {
                self.heap.push(entry);
                self.settle(self.heap.len() - 1, entry);
            }
            Some(entry) => self.settle(place as usize, entry),
            None if place == NONE => {}
            None => {
                if let Some(last) = self.heap.pop().filter(|last| last.piece != piece) {
                    self.settle(place as usize, last);
                }
            }
        }
    }

    /// Puts an entry in the hole at `place`, or above or below it.
    fn settle(&mut self, mut place: usize, entry: Entry) {
        while place > 0 && self.exceeds(entry, self.heap[(place - 1) / CHILDREN]) {
            self.put(place, self.heap[(place - 1) / CHILDREN]);
            place = (place - 1) / CHILDREN;
        }
        while CHILDREN * place + 1 < self.heap.len() {
            let first = CHILDREN * place + 1;
            let child =
                (first + 1..self.heap.len().min(first + CHILDREN)).fold(first, |best, child| {
                    select_unpredictable(
                        self.exceeds(self.heap[child], self.heap[best]),
                        child,
                        best,
                    )
                });
            if !self.exceeds(self.heap[child], entry) {
                break;
            }
            self.put(place, self.heap[child]);
            place = child;
        }
        self.put(place, entry);
    }

    fn put(&mut self, place: usize, entry: Entry) {
        self.heap[place] = entry;
        self.places[entry.piece as usize] = place as u32;
    }

    #[inline]
    fn exceeds(&self, a: Entry, b: Entry) -> bool {
        predicates::tally();
        // One test for overlap, which is rare, leaves the outcome itself free of branches.
        let gap = (a.bounds[0] - b.bounds[1]).max(b.bounds[0] - a.bounds[1]);
        if gap > 0.0 { a.bounds[0] > b.bounds[1] } else { self.exceeds_closely(a, b) }
    }

    #[inline(never)]
    fn exceeds_closely(&self, a: Entry, b: Entry) -> bool {
        match (&self.events[a.piece as usize], &self.events[b.piece as usize]) {
            (Some(a), Some(b)) => self.geometry.compare(a, b).is_gt(),
            _ => false,
        }
    }
}
