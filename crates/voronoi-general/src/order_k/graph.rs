//! The part of a diagram that Lee's step needs, stored as a [`Dcel`](dcel::Dcel) is: by the origins of its half-edges.
//!
//! A face turns from lacking one site to lacking another only at some of its vertices, its *corners*. Those are
//! the vertices that the last step made, and they are the only ones that the next order keeps. So between steps
//! each slot just names the next corner of its face. A step cuts the faces, which gives every slot its twin.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use predicates::prefetch;
use voronoi_convex::kernel::OwnedEdges;

/// No site or no slot.
pub(super) const NONE: u32 = u32::MAX;

/// Marks a place among the slots that wait until the triangles are complete.
const WAITING: u32 = 1 << 31;

/// Slots are taken this many at a time, which is enough for loops without branches. More would shuffle neighbours apart.
pub(super) const BLOCK: usize = 256;

/// A link mostly leads less than this many slots on. What is further ahead is fetched in the meantime.
pub(super) const REACH: usize = 1 << 13;

/// A half-edge. Those that leave one vertex are consecutive, counter-clockwise.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub(super) struct Slot {
    /// The site that the face on its right has and the one on its left lacks.
    pub(super) site: u32,
    /// The next corner of that face, or once it is cut, the twin.
    pub(super) link: u32,
}

/// A vertex at infinity, or one whose circle has m > 3 sites on it. All others are *triangles*.
///
/// The latter has m faces round it, each with a run of those sites. The runs grow by one in each order, and it is a
/// corner until they are m - 1 long.
#[derive(Clone)]
struct Knot {
    slots: Range<u32>,
    /// In how many orders after this one it is a corner too. It is `None` at infinity.
    life: Option<u32>,
}

impl Knot {
    /// Each slot, and the next one clockwise.
    fn turns(&self) -> impl Iterator<Item = (u32, u32)> + use<> {
        self.slots.clone().zip([self.slots.end - 1].into_iter().chain(self.slots.clone()))
    }
}

/// The old triangles, the old knots, the new triangles and the new knots, in that order.
#[derive(Default)]
pub(super) struct Graph {
    pub(super) slots: Vec<Slot>,
    /// The slots below this are old. It is a multiple of 3.
    pub(super) boundary: u32,
    old_knots: Vec<Knot>,
    knots: Vec<Knot>,
    /// The slots of the new knots, until they [settle](Self::settle).
    waiting: Vec<Slot>,
    /// The new half-edges that come in from infinity, counter-clockwise.
    pub(super) rays: Vec<u32>,
    /// Scratch: the slot of each half-edge that is being added.
    places: Vec<u32>,
}

/// A whole diagram.
pub(super) struct Finished {
    /// The successor and the twin of each half-edge.
    pub(super) half_edges: Vec<[u32; 2]>,
    /// The site that the left face of each lacks.
    pub(super) lacked: Vec<u32>,
    /// The first half-edge of each vertex after the triangles, and then their number.
    pub(super) starts: Vec<u32>,
    pub(super) rays: Vec<u32>,
}

/// The slot before this one, if it is in a triangle.
#[inline(always)]
fn clockwise(slot: u32) -> u32 {
    select_unpredictable(slot.is_multiple_of(3), slot.wrapping_add(2), slot.wrapping_sub(1))
}

fn counter_clockwise(slot: u32) -> u32 {
    if slot % 3 == 2 { slot - 2 } else { slot + 1 }
}

impl Graph {
    pub(super) fn with_capacity(slots: usize) -> Self {
        Self { slots: Vec::with_capacity(slots), ..Self::default() }
    }

    fn at(&mut self, place: u32) -> &mut Slot {
        match place.checked_sub(WAITING) {
            Some(place) => &mut self.waiting[place as usize],
            None => &mut self.slots[place as usize],
        }
    }

    /// Makes room for a vertex, and gives its first slot.
    fn add_vertex(&mut self, degree: u32, life: Option<u32>) -> u32 {
        let is_triangle = degree == 3 && life.is_some();
        let slots = if is_triangle { &mut self.slots } else { &mut self.waiting };
        let start = slots.len() as u32;
        slots.resize(slots.len() + degree as usize, Slot { site: NONE, link: NONE });
        if is_triangle {
            return start;
        }
        self.knots.push(Knot { slots: start..start + degree, life });
        start | WAITING
    }

    /// Adds some edges and their vertices. Each of the `leaves` is a half-edge, and the old slot that it ends in.
    pub(super) fn add(&mut self, edges: &OwnedEdges, leaves: impl Iterator<Item = (u32, u32)>) {
        let mut places = core::mem::take(&mut self.places);
        places.clear();
        places.resize(edges.owners.len(), NONE);
        leaves.for_each(|(leaf, corner)| places[leaf as usize ^ 1] = corner);
        for &ray in &edges.topology.rays {
            places[ray as usize ^ 1] = self.add_vertex(3, None);
            self.rays.push(places[ray as usize ^ 1]);
        }
        for first in 0..places.len() {
            if places[first] == NONE {
                let turn = |&edge: &usize| Some(edges.topology.next[edge ^ 1] as usize);
                let round = core::iter::successors(Some(first), |edge| {
                    turn(edge).filter(|&it| it != first)
                });
                let degree = round.clone().count() as u32;
                let start = self.add_vertex(degree, Some(degree - 3));
                round
                    .zip((start..start + degree).rev())
                    .for_each(|(edge, slot)| places[edge] = slot);
            }
        }
        for (edge, &place) in places.iter().enumerate() {
            *self.at(place) = Slot { site: edges.owners[edge ^ 1], link: places[edge ^ 1] };
        }
        self.places = places;
    }

    /// Moves the old knots that are corners still, or those that are not, to the end.
    fn move_knots(&mut self, are_corners: bool) {
        for place in 0..self.old_knots.len() {
            let Knot { slots, life } = self.old_knots[place].clone();
            let Some(life) = life.filter(|&life| (life > 0) == are_corners) else { continue };
            let start = self.add_vertex(slots.len() as u32, Some(life.saturating_sub(1)));
            for (old, new) in slots.zip(start..) {
                let slot = self.slots[old as usize];
                *self.at(new) = slot;
                self.at(slot.link).link = new;
            }
        }
    }

    /// Once all faces are cut, puts the knots behind the triangles. Gives the number of those that are corners.
    fn settle(&mut self) -> usize {
        self.move_knots(true);
        let corners = self.knots.len();
        self.move_knots(false);
        let base = self.slots.len() as u32;
        let settled = |place: u32| place.checked_sub(WAITING).map_or(place, |place| base + place);
        for (place, Slot { site, link }) in (base..).zip(self.waiting.drain(..)) {
            if link < WAITING {
                self.slots[link as usize].link = place;
            }
            self.slots.push(Slot { site, link: if link == NONE { place } else { settled(link) } });
        }
        self.rays.iter_mut().for_each(|ray| *ray = settled(*ray));
        for Knot { slots, .. } in &mut self.knots {
            *slots = base + slots.start..base + slots.end;
        }
        corners
    }

    /// Drops all but the corners, links each to the next, and makes them the old slots.
    pub(super) fn keep_corners(&mut self) {
        let corners = self.settle();
        let end = self.knots.get(corners).map_or(self.slots.len() as u32, |knot| knot.slots.start);
        self.disguise_knots();
        link_corners(&mut self.slots, self.boundary..end);

        let dropped = self.boundary;
        self.slots.truncate(end as usize);
        self.slots.drain(..dropped as usize);
        self.boundary = (end - dropped).next_multiple_of(3);
        self.slots.extend((end - dropped..self.boundary).map(|link| Slot { site: NONE, link }));
        self.rays.iter_mut().for_each(|ray| *ray -= dropped);
        let moved =
            |Knot { slots, life }| Knot { slots: slots.start - dropped..slots.end - dropped, life };
        self.old_knots.clear();
        self.old_knots.extend(self.knots.drain(..).take(corners).map(moved));
    }

    /// Changes each link into a knot, so that [`clockwise`] gives the successor there too. A ray that goes out is
    /// followed by the next that comes in, and a fictitious half-edge by itself.
    fn disguise_knots(&mut self) {
        let twin = |slot: u32| self.slots[slot as usize].link;
        let mut successors = Vec::new();
        let finite = self.knots.iter().filter(|knot| knot.life.is_some());
        successors.extend(finite.flat_map(Knot::turns).map(|(slot, before)| (twin(slot), before)));
        for [ray, following] in dcel::sides(&self.rays) {
            successors.extend([(twin(ray), following), (ray + 1, ray + 1), (ray + 2, ray + 2)]);
        }
        for (slot, successor) in successors {
            self.slots[slot as usize].link = counter_clockwise(successor);
        }
    }

    /// The diagram that the last cuts have made, with each site as `renamed` has it.
    pub(super) fn finish(mut self, renamed: impl Fn(u32) -> u32) -> Finished {
        self.settle();
        // The old knots have moved or vanished.
        let (first, end) =
            (self.old_knots.first().map_or(self.boundary, |it| it.slots.start), self.boundary);
        let closed =
            |slot: u32| select_unpredictable(slot >= end, slot.wrapping_sub(end - first), slot);
        let Self { mut slots, mut rays, knots, .. } = self;
        for [ray, following] in dcel::sides(&rays) {
            slots[ray as usize + 2].link = following + 1;
            slots[following as usize + 1].link = ray + 2;
        }
        let mut half_edges: Vec<[u32; 2]> = bytemuck::cast_vec(slots);
        let (count, mut lacked) = (half_edges.len() - (end - first) as usize, Vec::new());
        lacked.reserve_exact(count);
        for (places, gap) in
            [(0..first as usize, 0), (first as usize..count, (end - first) as usize)]
        {
            lacked.extend(places.map(|place| {
                let [site, twin] = half_edges[place + gap];
                half_edges[place] = [clockwise(closed(twin)), closed(twin)];
                renamed(site)
            }));
        }
        half_edges.truncate(count);
        half_edges.shrink_to_fit();
        for (slot, before) in knots.iter().flat_map(Knot::turns) {
            let twin = half_edges[closed(slot) as usize][1];
            half_edges[twin as usize][0] = closed(before);
        }
        rays.iter_mut().for_each(|ray| *ray = closed(*ray));
        let starts = knots.iter().map(|knot| closed(knot.slots.start)).chain([count as u32]);
        Finished { half_edges, lacked, starts: starts.collect(), rays }
    }
}

/// Replaces the twin of each corner by the next corner of its face, as its place among the corners.
///
/// How many other vertices come between cannot be predicted. So a whole block takes one step at a time, and lists
/// those that have not arrived.
#[inline(never)]
fn link_corners(slots: &mut [Slot], corners: Range<u32>) {
    let (first, count) = (corners.start, corners.len() as u32);
    let is_corner = |slot: u32| slot.wrapping_sub(first) < count;
    let onward = |slots: &[Slot], slot: u32| clockwise(slots[slot as usize].link);
    let [mut walks, mut unfinished] = [&mut [[0; 2]; BLOCK], &mut [[0; 2]; BLOCK]];
    for start in corners.clone().step_by(BLOCK) {
        let mut left = 0;
        for corner in start..corners.end.min(start + BLOCK as u32) {
            // Most edges end in an old vertex, so the second step is taken before it is known to be needed.
            let next = onward(slots, corner);
            let at = select_unpredictable(is_corner(next), next, onward(slots, next));
            prefetch(slots, corner as usize + REACH);
            prefetch(slots, next as usize + REACH);
            (slots[corner as usize].link, unfinished[left % BLOCK]) =
                (at.wrapping_sub(first), [corner, at]);
            left += usize::from(!is_corner(at));
        }
        while left > 0 {
            core::mem::swap(&mut walks, &mut unfinished);
            for &[corner, before] in &walks[..core::mem::take(&mut left)] {
                let at = onward(slots, before);
                (slots[corner as usize].link, unfinished[left % BLOCK]) =
                    (at.wrapping_sub(first), [corner, at]);
                left += usize::from(!is_corner(at));
            }
        }
    }
}
