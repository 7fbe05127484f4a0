//! Clipping paths and rings of any shape, for diagrams whose curves have been flattened.
//!
//! The window cuts with one side after another. A crossing is correctly rounded, so it is the same
//! point whichever way the path runs, and faces that share an edge still share it afterwards.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{Crossing, Line, Point};

use super::Window;
use crate::ring::drop_repeats;
use crate::sort_xy;

impl Window {
    /// The parts of an open path that are inside. O(k m) for k corners and m points.
    pub fn clip_path(&self, path: Vec<Point>) -> Vec<Vec<Point>> {
        self.cut_with(path, |path, side| runs_inside(&path, &self.side(side)))
    }

    /// The parts of a counter-clockwise ring that are inside, as rings of their own. The ring need
    /// not be convex. O(k m log m) at worst, for k corners and m points.
    pub fn clip_ring(&self, ring: Vec<Point>) -> Vec<Vec<Point>> {
        self.cut_with(ring, |ring, side| self.cut_ring(ring, side))
    }

    fn cut_with(
        &self,
        whole: Vec<Point>,
        cut: impl Fn(Vec<Point>, usize) -> Vec<Vec<Point>>,
    ) -> Vec<Vec<Point>> {
        (0..self.corners().len()).fold(vec![whole], |parts, side| {
            parts.into_iter().flat_map(|part| cut(part, side)).collect()
        })
    }

    fn cut_ring(&self, mut ring: Vec<Point>, side: usize) -> Vec<Vec<Point>> {
        let line = self.side(side);
        let Some(outside) = ring.iter().position(|&point| !line.side(point).is_positive()) else {
            return vec![ring];
        };
        ring.rotate_left(outside);
        ring.push(ring[0]);
        let mut runs = runs_inside(&ring, &line);

        // Along the side, exits and entries alternate. Pairing them by rank keeps the area right even
        // where rounding has swapped two neighbours.
        let corners = self.corners();
        let forwards = corners[side].compare_xy(corners[(side + 1) % corners.len()]).is_lt();
        let ranked = |end: fn(&[Point]) -> Point| {
            let along = |at: Point| if forwards { at } else { Point::new(-at.x, -at.y) };
            let mut order: Vec<_> = runs.iter().map(|run| along(end(run))).zip(0..).collect();
            sort_xy(&mut order);
            order.into_iter().map(|(_, run)| run as usize)
        };
        let mut following = vec![0; runs.len()];
        for (exit, entry) in ranked(|run| run[run.len() - 1]).zip(ranked(|run| run[0])) {
            following[exit] = entry;
        }
        let rings = (0..runs.len()).map(|mut run| {
            let mut ring = Vec::new();
            while !runs[run].is_empty() {
                ring.append(&mut runs[run]);
                run = following[run];
            }
            drop_repeats(&mut ring);
            ring
        });
        rings.filter(|ring| ring.len() >= 3).collect()
    }
}

/// The stretches of a path that are strictly on the left of a line, each with its ends on the line.
fn runs_inside(path: &[Point], line: &Line) -> Vec<Vec<Point>> {
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    for (index, &point) in path.iter().enumerate() {
        let is_inside = line.side(point).is_positive();
        if index > 0 && is_inside == run.is_empty() {
            let crossing = Crossing::new(Line::through(path[index - 1], point), *line);
            run.push(crossing.map_or(point, |crossing| crossing.round()));
        }
        if is_inside {
            run.push(point);
        } else if !run.is_empty() {
            runs.push(core::mem::take(&mut run));
        }
    }
    runs.push(run);
    runs.iter_mut().for_each(Vec::dedup);
    runs.retain(|run| run.len() >= 2);
    runs
}
