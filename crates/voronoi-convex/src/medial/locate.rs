//! The nearest side from a point of the polygon.
//!
//! The way from a vertex straight to one of its sides stays nearest to that side. So three such rays
//! part the polygon into sectors, with one branch of the tree in each, and a search by centroids
//! comes down to two sides. Collinear sides count as one until then.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{FaceId, VertexId};
use predicates::tangent::{Site, Tangency, TangentCircle};
use predicates::{Point, Sign, orient};

use super::build::{runs, turns};
use super::plane::Side;
use super::{CentroidTree, MedialAxis};

pub(super) struct Locator<'a> {
    axis: &'a MedialAxis,
    /// Counter-clockwise, from a corner that is not straight.
    ring: Vec<FaceId>,
    /// Where in the ring each run of collinear sides starts, and where the last ends.
    runs: Vec<u32>,
    /// The triangulation of the runs that is dual to the axis. Each triangle is in rising order, and
    /// each run but the first and the last is the middle of one: run i of triangle i - 1.
    triangles: Vec<([u32; 3], VertexId)>,
    centroids: CentroidTree,
}

impl<'a> Locator<'a> {
    pub(super) fn new(axis: &'a MedialAxis) -> Self {
        let (side, count) = (|face: &FaceId| axis.sides[face.index()], axis.sides.len());
        let mut ring: Vec<FaceId> = axis.dcel.faces().collect();
        if axis.sides[0].to != axis.sides[1].from {
            ring.reverse();
        }
        let is_corner = |&i: &usize| turns(&side(&ring[(i + count - 1) % count]), &side(&ring[i]));
        let first = (0..count).find(is_corner).unwrap_or(0);
        ring.rotate_left(first);
        let mut runs = runs(&ring.iter().map(side).collect::<Vec<_>>());
        runs.push(count as u32);
        let mut run_of = vec![0; count];
        for (run, ends) in runs.windows(2).enumerate() {
            let faces = &ring[ends[0] as usize..ends[1] as usize];
            faces.iter().for_each(|face| run_of[face.index()] = run);
        }

        let mut triangles = vec![([0; 3], VertexId::from_index(0)); runs.len() - 3];
        let mut around: Vec<usize> = Vec::new();
        for vertex in axis.dcel.vertices() {
            around.clear();
            around.extend(axis.dcel.faces_around(vertex).map(|face| run_of[face.index()]));
            around.sort_unstable();
            around.dedup();
            for pair in around[1..].windows(2) {
                triangles[pair[0] - 1] =
                    ([around[0], pair[0], pair[1]].map(|run| run as u32), vertex);
            }
        }
        let centroids = CentroidTree::new(links(&triangles));
        Self { axis, ring, runs, triangles, centroids }
    }

    pub(super) fn face(&self, query: Point) -> Option<FaceId> {
        let (mut next, mut pair) = (self.centroids.top(), [0; 2]);
        while let Some(index) = next {
            let (triple, vertex) = self.triangles[index];
            let sides = triple.map(|run| self.side(run));
            let center = TangentCircle::from(Tangency::Lines(sides.map(Side::inside)));
            let [a, b, c] = sides.map(|side| center.side_of(&side.line().across(query)));
            // How far along each side the query is from the centre.
            let ahead = [-a?, -b?, -c?];
            if ahead == [Sign::Zero; 3] {
                return self.axis.dcel.faces_around(vertex).min();
            }
            let is_in = |&from: &usize| {
                let (past, short) = (!ahead[from].is_negative(), !ahead[from + 1].is_positive());
                let is_wide = || sides[from].line().turn_to(&sides[from + 1].line()).is_negative();
                (past && short) || ((past || short) && is_wide())
            };
            let sector = (0..2).find(is_in).unwrap_or(2);
            pair = [triple[sector], triple[(sector + 1) % 3]];
            next = self.centroids.next(index, sector);
        }
        let sides = pair.map(|run| self.side(run));
        if sides.iter().any(|side| orient(side.from, side.to, query).is_negative()) {
            return None;
        }
        // The smallest circle through the query that touches a side has their distance as its diameter.
        let [a, b] = sides.map(|side| Tangency::Smallest(query, Site::Line(side.inside())).into());
        let face = |end: usize| self.face_in_run(pair[end], query);
        Some(match TangentCircle::compare_radius(&a, &b)? {
            Ordering::Less => face(0),
            Ordering::Greater => face(1),
            Ordering::Equal => face(0).min(face(1)),
        })
    }

    fn side(&self, run: u32) -> &Side {
        &self.axis.sides[self.ring[self.runs[run as usize] as usize].index()]
    }

    /// The side of a run that is straight below a point.
    fn face_in_run(&self, run: u32, query: Point) -> FaceId {
        let [start, end] = [run, run + 1].map(|run| self.runs[run as usize] as usize);
        let faces = &self.ring[start..end];
        let past = |face: &FaceId| {
            let side = &self.axis.sides[face.index()];
            side.line().across(side.from).side(query)
        };
        let place = faces[1..].partition_point(|face| past(face).is_positive());
        let tied = faces.get(place + 1).filter(|next| past(next).is_zero());
        tied.map_or(faces[place], |&next| next.min(faces[place]))
    }
}

/// The neighbour of each triangle across each of its sides.
fn links(triangles: &[([u32; 3], VertexId)]) -> Vec<[Option<u32>; 3]> {
    let mut links = vec![[None; 3]; triangles.len()];
    let last = triangles.len() as u32 + 1;
    for &([low, middle, high], _) in triangles {
        if [low, high] == [0, last] {
            continue;
        }
        // Across its longest side is a triangle whose middle is one end of that side.
        let follows_low = low > 0 && triangles[low as usize - 1].0[2] == high;
        let parent = if follows_low { low } else { high } - 1;
        links[middle as usize - 1][2] = Some(parent);
        links[parent as usize][usize::from(follows_low)] = Some(middle - 1);
    }
    links
}
