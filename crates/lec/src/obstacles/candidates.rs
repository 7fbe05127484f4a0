//! The places where a centre can be, from the largest circle down. Each is worked out only when its bound
//! says that it may be next.

use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;

use dcel::{VertexId, sides};
use predicates::real::Rough;
use predicates::{Circle, Segment, sort};
use voronoi_segments::{Disk, Locator, NearestDiagram};

use super::outlook::covers;
use crate::region::SideIndex;
use crate::{CenterKind, Region};

/// An empty circle with a radius above 0 and its centre in the region.
pub(super) struct Candidate<'a> {
    pub(super) disk: Disk<'a>,
    pub(super) circle: Circle,
    pub(super) kind: CenterKind,
}

pub(super) struct Candidates<'a> {
    diagram: &'a NearestDiagram,
    border: Option<Border<'a>>,
    /// What is still to be looked at, by the bits of the greatest radius that it may give.
    tasks: BinaryHeap<(u64, Task)>,
    /// By the bits of their rounded radii.
    ready: BTreeMap<u64, Vec<Candidate<'a>>>,
    /// Those of one rounded radius, with the next last.
    current: Vec<Candidate<'a>>,
}

struct Border<'a> {
    sides: Vec<Segment>,
    index: &'a SideIndex,
    locator: Locator<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Vertex(VertexId),
    /// A side of the region, with the corner at its start.
    Side(u32),
}

/// Doubles from zero up are in the order of their bits.
fn key(radius: f64) -> u64 {
    if radius.is_nan() { u64::MAX } else { radius.abs().to_bits() }
}

impl<'a> Candidates<'a> {
    /// All the vertices that are clear of the shapes.
    pub(super) fn of_vertices(diagram: &'a NearestDiagram) -> Self {
        let task = |vertex| (key(diagram.radius_bounds(vertex)[1]), Task::Vertex(vertex));
        let tasks = diagram.vertices_off_segments(false).map(task).collect();
        Self { diagram, border: None, tasks, ready: BTreeMap::new(), current: Vec::new() }
    }

    pub(super) fn in_region(
        diagram: &'a NearestDiagram,
        region: &Region,
        index: &'a SideIndex,
    ) -> Self {
        let (mut all, mut border) = (Self::of_vertices(diagram), Vec::new());
        let locator = Locator::new(diagram);
        for ring in region.rings() {
            let most =
                |disk: Disk<'_>| if all.is_in_solid(&disk) { 0.0 } else { disk.radius_bounds()[1] };
            let radii =
                Vec::from_iter(ring.iter().map(|&corner| locator.disk(corner).map_or(0.0, most)));
            for (corner, [from, to]) in sides(ring).enumerate() {
                // The radius changes by no more than the way along the side, from either end.
                let [a, b] = [corner, (corner + 1) % ring.len()].map(|end| Rough::from(radii[end]));
                let length = Rough::from(from.distance(to).next_up().next_up().next_up());
                let bound = ((a + b + length) * Rough::from(0.5)).bounds()[1];
                all.tasks.push((key(bound), Task::Side(border.len() as u32)));
                border.push(Segment::new(from, to));
            }
        }
        Self { border: Some(Border { sides: border, index, locator }), ..all }
    }

    fn is_in_solid(&self, disk: &Disk<'_>) -> bool {
        disk.faces().iter().any(|&face| self.diagram.is_solid(face))
    }

    /// The next candidates, which have one radius: from left to right, with each place once.
    pub(super) fn next_equals(&mut self) -> Option<Vec<Candidate<'a>>> {
        if self.current.is_empty() {
            while let Some(&(bound, task)) = self.tasks.peek()
                && self.ready.last_key_value().is_none_or(|(&radius, _)| radius <= bound)
            {
                self.tasks.pop();
                self.work_out(task);
            }
            self.current = ordered(self.ready.pop_last()?.1);
        }
        let mut equals = Vec::from_iter(self.current.pop());
        while let Some(next) =
            self.current.pop_if(|it| it.disk.compare_radius(&equals[0].disk).is_eq())
        {
            equals.push(next);
        }
        Some(equals)
    }

    fn work_out(&mut self, task: Task) {
        let mut found = Vec::new();
        match (task, &self.border) {
            (Task::Vertex(vertex), border) => {
                let is_in =
                    |disk: &Disk<'_>| border.as_ref().is_none_or(|it| covers(it.index, disk, &[]));
                found.extend(
                    self.diagram.disk(vertex).filter(is_in).map(|disk| (disk, CenterKind::Vertex)),
                );
            }
            (Task::Side(side), Some(Border { sides, locator, .. })) => {
                let side = sides[side as usize];
                if let Some(corner) = locator.disk(side.from) {
                    let crossings = self.diagram.crossings(side, corner.faces());
                    found.extend(crossings.into_iter().map(|disk| (disk, CenterKind::Crossing)));
                    found.push((corner, CenterKind::Corner));
                }
            }
            (Task::Side(_), None) => {}
        }
        found.retain(|(disk, _)| !self.is_in_solid(disk));
        for (disk, kind) in found {
            let circle = disk.round();
            if circle.radius > 0.0 {
                self.ready.entry(key(circle.radius)).or_default().push(Candidate {
                    disk,
                    circle,
                    kind,
                });
            }
        }
    }
}

/// Sorts candidates of one rounded radius so that the best is last, and keeps the first kind at each place.
/// They are nearly always tied, and then the second sort compares each only once.
fn ordered(candidates: Vec<Candidate<'_>>) -> Vec<Candidate<'_>> {
    let by_place = |a: usize, b: usize| {
        let (a, b) = (&candidates[a], &candidates[b]);
        (a.circle.center.x + 0.0)
            .total_cmp(&(b.circle.center.x + 0.0))
            .then_with(|| a.disk.compare_xy(&b.disk))
    };
    let by_kind = |a: usize, b: usize| candidates[a].kind.cmp(&candidates[b].kind);
    let mut order = sort::order(candidates.len(), &|a, b| by_place(a, b).then(by_kind(a, b)));
    order.dedup_by(|later, first| by_place(*later, *first).is_eq());
    sort::by(&mut order, |&a, &b| candidates[b].disk.compare_radius(&candidates[a].disk));
    let mut slots = Vec::from_iter(candidates.into_iter().map(Some));
    order.into_iter().rev().filter_map(|index| slots[index].take()).collect()
}
