//! Applies detours to the faces that it has been given, until all their rings are simple.

use alloc::collections::btree_map::Entry;
use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;

use predicates::{Point, Rect};

use super::Pieces;
use super::detour::{Detour, Side, dissolving, untangling};
use crate::ring::{drop_repeats, is_counter_clockwise, loops, sides};

pub(super) struct Mender {
    bounds: Rect,
    pieces: Pieces,
    faces: BTreeMap<usize, Face>,
    /// The faces that are still to be looked at, each once.
    queue: VecDeque<usize>,
    /// They are kept, for the faces that come later.
    detours: BTreeMap<Side, Vec<Point>>,
    /// Each side with each face that has had it.
    users: BTreeSet<(Side, usize)>,
}

struct Face {
    rings: Vec<Vec<Point>>,
    is_queued: bool,
    has_changed: bool,
}

impl Mender {
    pub(super) fn new(bounds: Rect, pieces: Pieces) -> Self {
        let (faces, queue, detours, users) = Default::default();
        Self { bounds, pieces, faces, queue, detours, users }
    }

    /// Adds a face, unless it is here already.
    pub(super) fn take_on(&mut self, face: usize, rings: &mut dyn FnMut() -> Vec<Vec<Point>>) {
        let Entry::Vacant(entry) = self.faces.entry(face) else { return };
        let mut rings = rings();
        rings.iter_mut().for_each(drop_repeats);
        rings.retain(|ring| !ring.is_empty());
        let own = rings.iter().flat_map(|ring| sides(ring));
        self.users.extend(own.map(|side| (Side::new(side), face)));
        entry.insert(Face { rings, is_queued: true, has_changed: false });
        self.queue.push_back(face);
    }

    /// Returns the next face that changes for the first time, whose neighbours must then be added.
    /// `None` means that all is mended.
    pub(super) fn work_until_change(&mut self) -> Option<usize> {
        while let Some(index) = self.queue.pop_front() {
            let mut face = self.faces.remove(&index)?;
            let rings: Vec<_> =
                face.rings.iter().flat_map(|ring| loops(self.rerouted(ring, index))).collect();
            let (detours, is_first_change) =
                (self.remedies(&rings), !face.has_changed && rings != face.rings);
            (face.rings, face.is_queued) = (rings, false);
            face.has_changed |= is_first_change;
            self.faces.insert(index, face);
            detours.into_iter().for_each(|detour| self.add(detour));
            if is_first_change {
                return Some(index);
            }
        }
        None
    }

    /// The faces that have changed, with their rings.
    pub(super) fn changed(self) -> impl Iterator<Item = (usize, Vec<Vec<Point>>)> {
        self.faces
            .into_iter()
            .filter_map(|(index, face)| face.has_changed.then_some((index, face.rings)))
    }

    /// A ring of a face with every detour taken, and those within detours too.
    fn rerouted(&mut self, ring: &[Point], face: usize) -> Vec<Point> {
        let (mut corners, mut ahead) = (Vec::with_capacity(ring.len()), Vec::new());
        for [mut from, end] in sides(ring) {
            let mut is_new = false;
            ahead.push(end);
            while let Some(&to) = ahead.last() {
                let side = Side::new([from, to]);
                match self.detours.get(&side) {
                    Some(path) if side.starts_at(from) => ahead.extend(path.iter().rev()),
                    Some(path) => ahead.extend(path),
                    None => {
                        self.users.extend(is_new.then_some((side, face)));
                        corners.push(core::mem::replace(&mut from, to));
                        ahead.pop();
                    }
                }
                is_new = true;
            }
        }
        corners
    }

    /// What to do next about the rings of one face.
    fn remedies(&self, rings: &[Vec<Point>]) -> Vec<Detour> {
        let remedy = |ring: &Vec<Point>| match untangling(ring) {
            tangles if !tangles.is_empty() => tangles,
            _ if is_counter_clockwise(ring) => vec![],
            _ => dissolving(ring, self.bounds).into_iter().collect(),
        };
        let remedies: Vec<Detour> = rings.iter().flat_map(remedy).collect();
        if !remedies.is_empty() || self.pieces == Pieces::Many || rings.len() < 2 {
            return remedies;
        }
        let (main, size) = (0..rings.len(), |ring: usize| root_of_area(&rings[ring]));
        let main = main.max_by(|&a, &b| size(a).total_cmp(&size(b)));
        let slivers = (0..rings.len()).filter(|&ring| Some(ring) != main);
        slivers.filter_map(|ring| dissolving(&rings[ring], self.bounds)).collect()
    }

    fn add(&mut self, (side, path): Detour) {
        let Entry::Vacant(entry) = self.detours.entry(side) else { return };
        entry.insert(path);
        for &(_, user) in self.users.range((side, 0)..=(side, usize::MAX)) {
            if let Some(face) = self.faces.get_mut(&user).filter(|face| !face.is_queued) {
                face.is_queued = true;
                self.queue.push_back(user);
            }
        }
    }
}

/// A measure of area that neither overflows nor underflows.
fn root_of_area(ring: &[Point]) -> f64 {
    let Some(bounds) = Rect::around(ring.iter().copied()) else { return 0.0 };
    let (center, [width, height]) = (bounds.center(), bounds.half_size());
    let unit = width.max(height).max(f64::MIN_POSITIVE);
    let local = |point: Point| [(point.x - center.x) / unit, (point.y - center.y) / unit];
    let area: f64 =
        sides(ring).map(|side| side.map(local)).map(|[[a, b], [c, d]]| a * d - b * c).sum();
    libm::sqrt(area.max(0.0)) * unit
}
