//! Chew and Drysdale's search, on a diagram that is already built.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;

use dcel::{Dcel, Diagram, FaceId, PointDiagram, Positions, Proximity, VertexId, Walk};
use predicates::AsPoint;

use crate::candidate::{Candidate, Place};
use crate::peak::is_peak;
use crate::region::sides;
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
        let best = self.best(region, 1, |_| true).pop();
        best.expect("a region has a corner, and each corner is a candidate").to_circle()
    }

    /// The `count` largest circles that no small move within `region` can enlarge, largest first.
    /// There may be fewer. Beyond the search, each takes O(log n), or O(k) if it is on the border.
    pub fn local_maxima(&self, region: &Region, count: usize) -> Vec<EmptyCircle> {
        self.best(region, count, |_| true).iter().map(Candidate::to_circle).collect()
    }

    /// The largest local maxima among the candidates that are `trusted`.
    pub(crate) fn best(
        &self,
        region: &Region,
        count: usize,
        trusted: impl Fn(&Candidate<'a, P>) -> bool,
    ) -> Vec<Candidate<'a, P>> {
        if count == 1 {
            let mut best: Option<Candidate<'a, P>> = None;
            self.search(region, |candidate| {
                if trusted(&candidate) && best.as_ref().is_none_or(|best| candidate > *best) {
                    best = Some(candidate);
                }
            });
            return best.into_iter().collect();
        }
        let mut candidates = Vec::new();
        self.search(region, |candidate| {
            let may_be_peak =
                !matches!(candidate.place, Place::Vertex(_)) || is_peak(&candidate, region);
            candidates.extend((may_be_peak && trusted(&candidate)).then_some(candidate));
        });
        let (mut heap, mut peaks) = (BinaryHeap::from(candidates), Vec::<Candidate<'a, P>>::new());
        while peaks.len() < count
            && let Some(candidate) = heap.pop()
        {
            // Candidates at one place come one after another.
            let is_new =
                peaks.last().is_none_or(|last| last.exact().compare_xy(&candidate.exact()).is_ne());
            peaks.extend((is_new && is_peak(&candidate, region)).then_some(candidate));
        }
        peaks
    }

    fn search(&self, region: &Region, mut visit: impl FnMut(Candidate<'a, P>)) {
        let (diagram, dcel) = (self.diagram, self.diagram.dcel());
        // For each half-edge, how many more rings are round its end than round its start.
        let mut gains = vec![0_i32; dcel.half_edge_capacity()];
        let first = FaceId::from_index(0);
        let (mut walk, mut here) = (Walk::inside(diagram, first), diagram.site_point(first));
        for ring in region.rings() {
            walk.between(here, ring[0], |_, _| {});
            here = ring[0];
            let mut before = ring[ring.len() - 1];
            for [from, to] in sides(ring) {
                visit(Candidate::corner(diagram, [before, from, to], walk.face()));
                walk.between(from, to, |edge, _| {
                    gains[edge.index()] += 1;
                    gains[dcel.twin(edge).index()] -= 1;
                    Candidate::crossing(diagram, edge, [from, to]).map(&mut visit);
                });
                before = from;
            }
        }
        for vertex in inside(dcel, &gains) {
            self.positions
                .get(vertex)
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
