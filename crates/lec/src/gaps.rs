//! Chew and Drysdale's search, on a diagram that is already built: steps 1 to 5 of their algorithm.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use dcel::{Dcel, Diagram, FaceId, PointDiagram, Positions, Proximity, VertexId, Walk, sides};
use predicates::{AsPoint, Point};

use crate::candidate::{Candidate, Place};
use crate::peak::largest_peaks;
use crate::{EmptyCircle, Region};

/// A nearest-point diagram, ready to be searched within any number of regions.
///
/// A search walks round each ring of the region, through the diagram, and so meets every corner and
/// crossing. It counts the crossings on each edge, and those counts tell which vertices are inside.
/// That is O(k + n) for a convex region and O(kn) at worst. A real border crosses few edges with each
/// side, and takes about O(k + n).
///
/// ```
/// use lec::{Gaps, Region, voronoi};
///
/// let masts = [[0, 0], [10, 0], [10, 10], [0, 10], [4, 5]];
/// let diagram = voronoi(&masts)?;
/// let gaps = Gaps::new(&diagram).unwrap();
/// let west = Region::polygon(&[[0, 0], [4, 0], [4, 10], [0, 10]])?;
/// assert!(gaps.largest(&west).circle.radius < gaps.largest(&gaps.hull()).circle.radius);
/// assert_eq!(gaps.local_maxima(&gaps.hull(), 10).len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Gaps<'a, P: AsPoint> {
    diagram: &'a PointDiagram<'a, P>,
    positions: Positions,
}

impl<'a, P: AsPoint> Gaps<'a, P> {
    /// O(n). `None` if it is a farthest diagram.
    pub fn new(diagram: &'a PointDiagram<'a, P>) -> Option<Self> {
        (diagram.proximity() == Proximity::Nearest).then(|| Self::of_nearest(diagram))
    }

    pub(crate) fn of_nearest(diagram: &'a PointDiagram<'a, P>) -> Self {
        Self { diagram, positions: diagram.positions() }
    }

    /// The convex hull of the sites, in O(h). It may be a segment or a point.
    pub fn hull(&self) -> Region {
        Region::hull(
            self.diagram
                .dcel()
                .unbounded_faces()
                .map(|face| self.diagram.site_point(face))
                .collect(),
        )
    }

    /// The largest empty circle with its centre in `region`. Of several, the one with the leftmost
    /// centre, and then the lowest. It takes one search.
    pub fn largest(&self, region: &Region) -> EmptyCircle {
        let best = self.best(region, 1, |_| true, |_| true).pop();
        best.expect("a region has a corner, and each corner is a candidate").to_circle()
    }

    /// The same among the circles that touch a site that `is_wanted`, which is asked of the first of equal sites.
    /// `None` if the cell of no such site meets `region`.
    pub fn largest_touching(
        &self,
        region: &Region,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<EmptyCircle> {
        let touches = |candidate: &Candidate<'a, P>| {
            candidate.touching().0.into_iter().any(|face| is_wanted(self.diagram.site(face)))
        };
        Some(self.best(region, 1, |_| true, touches).pop()?.to_circle())
    }

    /// The `count` largest circles that no small move within `region` can enlarge, largest first.
    /// There may be fewer. Beyond the search, a candidate on an ordinary border takes O(log n + log k).
    /// It is O(n + k) at worst: where the boxes of many long sides overlap, or in a face with many edges.
    pub fn local_maxima(&self, region: &Region, count: usize) -> Vec<EmptyCircle> {
        self.best(region, count, |_| true, |_| true).into_iter().map(Candidate::to_circle).collect()
    }

    /// The largest local maxima among the candidates whose rounded centres are `open`, and that are `trusted`.
    pub(crate) fn best(
        &self,
        region: &Region,
        count: usize,
        open: impl Fn(Point) -> bool,
        trusted: impl Fn(&Candidate<'a, P>) -> bool,
    ) -> Vec<Candidate<'a, P>> {
        let trusted = |candidate: &Candidate<'a, P>| open(candidate.rounded) && trusted(candidate);
        if count == 1 {
            let mut best: Option<Candidate<'a, P>> = None;
            self.search(region, &open, |candidate| {
                if best.as_ref().is_none_or(|best| candidate > *best) && trusted(&candidate) {
                    best = Some(candidate);
                }
            });
            return best.into_iter().collect();
        }
        let mut candidates = Vec::new();
        // Lower bounds on the largest vertices that are peaks. What `count` of them beat cannot matter.
        let mut floors = BinaryHeap::<Reverse<u64>>::new();
        self.search(region, &open, |candidate| {
            let [low, high] = candidate.bounds;
            let floor = floors.peek().filter(|_| floors.len() == count);
            if floor.is_some_and(|floor| high < f64::from_bits(floor.0)) || !trusted(&candidate) {
                return;
            }
            if let Place::Vertex(vertex) = candidate.place {
                if !self.diagram.is_surrounded(vertex) {
                    return;
                }
                // Positive doubles are in the order of their bits.
                floors.extend((low > 0.0).then_some(Reverse(low.to_bits())));
                if floors.len() > count {
                    floors.pop();
                }
            }
            candidates.push(candidate);
        });
        largest_peaks(&candidates, count, region)
    }

    /// It passes over the vertices that are not `open`.
    fn search(
        &self,
        region: &Region,
        open: &impl Fn(Point) -> bool,
        mut visit: impl FnMut(Candidate<'a, P>),
    ) {
        let (diagram, dcel) = (self.diagram, self.diagram.dcel());
        // For each half-edge, how many more rings are round its end than round its start.
        let mut gains = vec![0_i32; dcel.half_edge_capacity()];
        let first = FaceId::from_index(0);
        let (mut walk, mut here) = (Walk::inside(diagram, first), diagram.site_point(first));
        for ring in region.tour() {
            walk.between(here, ring[0], |_, _| {});
            here = ring[0];
            // A corner is visited once both its sides have been walked, so the first waits for the last.
            let (mut before, mut crossed_last, mut waiting) = (ring[ring.len() - 1], None, None);
            for [from, to] in sides(ring) {
                let mut corner = Candidate::corner(diagram, [before, from, to], walk.face());
                corner.sides_stay_in_face = crossed_last != Some(from);
                walk.between(from, to, |edge, _| {
                    gains[edge.index()] += 1;
                    gains[dcel.twin(edge).index()] -= 1;
                    if let Some(crossing) = Candidate::crossing(diagram, edge, [from, to]) {
                        corner.sides_stay_in_face &= crossing.rounded != from;
                        crossed_last = Some(crossing.rounded);
                        visit(crossing);
                    }
                });
                if waiting.is_none() {
                    waiting = Some(corner)
                } else {
                    visit(corner)
                }
                before = from;
            }
            if let Some(mut corner) = waiting {
                corner.sides_stay_in_face &= crossed_last != Some(corner.rounded);
                visit(corner);
            }
        }
        for vertex in inside(dcel, &gains) {
            self.positions
                .get(vertex)
                .filter(|&position| open(position))
                .and_then(|position| Candidate::vertex(diagram, vertex, position))
                .map(&mut visit);
        }
    }
}

/// The vertices that the rings wind round. Far away none does, and the counts carry that inwards.
fn inside(dcel: &Dcel, gains: &[i32]) -> impl Iterator<Item = VertexId> {
    const UNKNOWN: i32 = i32::MIN;
    let mut windings = vec![UNKNOWN; dcel.vertex_capacity()];
    let mut pending: Vec<VertexId> = dcel.outer_boundary().map(|edge| dcel.origin(edge)).collect();
    pending.iter().for_each(|vertex| windings[vertex.index()] = 0);
    while let Some(vertex) = pending.pop() {
        for edge in dcel.around(vertex) {
            let next = dcel.destination(edge);
            if windings[next.index()] == UNKNOWN {
                windings[next.index()] = windings[vertex.index()] + gains[edge.index()];
                pending.push(next);
            }
        }
    }
    windings
        .into_iter()
        .enumerate()
        .filter(|&(_, winding)| winding > 0)
        .map(|(vertex, _)| VertexId::from_index(vertex))
}
