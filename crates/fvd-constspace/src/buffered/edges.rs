//! Which edges to trim in each pass, so that every lane is busy and every edge comes once.
//!
//! Number the corners round the hull from the leftmost. Each edge belongs to the lower of its two
//! corners, and the walk round a face meets the edges that belong to it first. So each lane walks
//! one face, an edge a pass, and then takes the next face.
//!
//! A few faces with very many edges would leave most lanes idle at the end. Their edges are found
//! from the other side: a stretch of the hull at a time is triangulated with those few sites, and
//! the edges between the two groups are the only candidates.

use predicates::{AsPoint, orient};

use super::batch::{self, Known, Lane};
use super::corners::Corners;
use super::mesh::{Mesh, SITE_WORDS};
use super::{NONE, carve, retain};
use crate::{Edge, PointSet};

/// The words of a lane: its edge, a long face, four corners of the hull, and five sites of the mesh.
pub(super) const LANE_WORDS: usize = 4 + 1 + 4 + 5 * SITE_WORDS;

#[derive(Clone, Copy)]
enum Stage {
    /// The whole hull is in the mesh, and this many of its pairs have been read.
    Whole(usize),
    /// `waiting` is the corner whose face is next. `idle` counts the passes with few lanes busy.
    Walking {
        waiting: usize,
        started: usize,
        idle: usize,
    },
    /// This many long faces are left.
    Sweeping(usize),
    Done,
}

/// Every edge once, with the corner that is earlier round the hull on its left.
pub(super) struct Edges<'a, 'b, P> {
    set: PointSet<'a, P>,
    corners: Corners<'a, 'b, P>,
    mesh: Mesh<'a, 'b, P>,
    lanes: &'b mut [Lane],
    /// `lanes[..trimmed]` are edges, and those before `given` have been given out.
    trimmed: usize,
    given: usize,
    /// The site of each long face, in rising order, and the first neighbour that it has not reported.
    long_faces: &'b mut [[usize; 2]],
    stage: Stage,
}

impl<'a, 'b, P: AsPoint> Edges<'a, 'b, P> {
    /// The buffer has room for at least four lanes.
    pub(super) fn new(set: PointSet<'a, P>, mut buffer: &'b mut [usize]) -> Self {
        let count = buffer.len() / LANE_WORDS;
        let (lanes, long_faces) = (carve(&mut buffer, count), carve(&mut buffer, count / 4));
        let mut corners = Corners::new(set, carve::<4>(&mut buffer, count).as_flattened_mut());
        let mut mesh = Mesh::new(set, corners.ends, buffer);
        while !mesh.is_full()
            && let Some(corner) = corners.next()
        {
            mesh.add(corner);
        }
        let stage = if mesh.is_full() {
            corners.restart();
            Stage::Walking { waiting: corners.next().unwrap_or(NONE), started: 0, idle: 0 }
        } else if corners.ends[0] == corners.ends[1] {
            Stage::Done
        } else {
            mesh.build();
            Stage::Whole(0)
        };
        Self { set, corners, mesh, lanes, trimmed: 0, given: 0, long_faces, stage }
    }

    /// Refills the lanes, perhaps with nothing, and returns the stage after that.
    fn advance(&mut self) -> Option<Stage> {
        let walked = core::mem::take(&mut self.trimmed);
        self.given = 0;
        Some(match self.stage {
            Stage::Whole(read) => self.read_whole(read),
            Stage::Walking { waiting, started, idle } => self.walk(walked, waiting, started, idle),
            Stage::Sweeping(count) => self.sweep(count),
            Stage::Done => return None,
        })
    }

    fn read_whole(&mut self, read: usize) -> Stage {
        let Some([left, right]) = self.mesh.pairs(read).next() else { return Stage::Done };
        if let Some([front, back]) = self.mesh.watch([left, right]) {
            (self.lanes[0], self.trimmed) = ([left, right, front, back], 1);
        }
        Stage::Whole(read + 1)
    }

    fn walk(
        &mut self,
        walked: usize,
        mut waiting: usize,
        mut started: usize,
        idle: usize,
    ) -> Stage {
        let precedes = self.hull_order();
        let mut busy = retain(&mut self.lanes[..walked], |lane| {
            let [left, right, front, _] = *lane;
            *lane = [left, front, NONE, right];
            front != NONE && precedes(left, front)
        });
        while busy < self.lanes.len()
            && let Some(next) = self.corners.next()
        {
            self.lanes[busy] = [waiting, next, NONE, NONE];
            (waiting, busy, started) = (next, busy + 1, started + 1);
        }
        let are_few = busy <= self.long_faces.len();
        if busy == 0 {
            return Stage::Done;
        }
        // Walk on until that has cost as many passes as the sweep would.
        if are_few && idle > started / self.long_faces.len() {
            for (face, &[left, right, ..]) in self.long_faces.iter_mut().zip(&self.lanes[..busy]) {
                *face = [left, right];
            }
            self.long_faces[..busy].sort_unstable();
            self.corners.restart();
            return Stage::Sweeping(busy);
        }
        self.trimmed = batch::trim(self.set, &mut self.mesh, &mut self.lanes[..busy], Known::Back);
        Stage::Walking { waiting, started, idle: idle + usize::from(are_few) }
    }

    fn sweep(&mut self, count: usize) -> Stage {
        let (precedes, faces) = (self.hull_order(), &self.long_faces[..count]);
        self.mesh.clear();
        let mut stretch = None;
        for corner in self.corners.by_ref().take(self.long_faces.len()) {
            self.mesh.add(corner);
            stretch.get_or_insert([corner; 2])[1] = corner;
        }
        let Some([first, last]) = stretch else { return Stage::Done };
        faces.iter().for_each(|&[site, _]| self.mesh.add(site));
        self.mesh.build();
        let candidates = self.mesh.pairs(0).filter(|&[left, right]| {
            let face = faces.binary_search_by_key(&left, |face| face[0]);
            face.is_ok_and(|face| !precedes(right, faces[face][1]))
                && !precedes(right, first)
                && !precedes(last, right)
        });
        // Each group has at most a quarter as many sites as there are lanes, so the candidates fit.
        let mut busy = 0;
        for [left, right] in candidates {
            (self.lanes[busy], busy) = ([left, right, NONE, NONE], busy + 1);
        }
        if busy > 0 {
            self.trimmed =
                batch::trim(self.set, &mut self.mesh, &mut self.lanes[..busy], Known::Nothing);
        }
        Stage::Sweeping(count)
    }

    /// Whether one corner comes before another, counter-clockwise from the leftmost.
    fn hull_order(&self) -> impl Fn(usize, usize) -> bool + use<'a, P> {
        let (set, first) = (self.set, self.corners.ends[0]);
        move |a, b| {
            a != b
                && b != first
                && (a == first
                    || orient(set.point(first), set.point(a), set.point(b)).is_positive())
        }
    }
}

impl<P: AsPoint> Iterator for Edges<'_, '_, P> {
    type Item = Edge;

    fn next(&mut self) -> Option<Edge> {
        while self.given == self.trimmed {
            self.stage = self.advance()?;
        }
        self.given += 1;
        Some(batch::edge(self.set, self.lanes[self.given - 1]))
    }
}
