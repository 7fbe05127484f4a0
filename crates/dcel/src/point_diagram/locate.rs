//! Point location in a diagram of points.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use predicates::{AsPoint, Point, compare_distance, compare_exits};

use super::shortcut::{Found, Level, Shortcut};
use crate::location::in_batches;
use crate::{Dcel, Diagram, FaceId, HalfEdgeId, PointDiagram, Proximity, Sites};

/// A face with more edges than this is searched by bisection.
const FEW_EDGES: usize = 24;

/// An exact walk from where the quick one ended may take this many steps.
const FEW_STEPS: usize = 3;

/// Answers nearest-site or farthest-site queries on a [`PointDiagram`], exactly. It is what
/// [`Diagram::locator`] runs on there.
///
/// It holds the diagrams of ever smaller random samples of the sites. A query walks to its answer in
/// the smallest, and starts from there in the next. Each step reaches a better site, and few sites
/// are better than the best of a sample, so a query takes O(log n) expected steps. A step costs
/// O(log m) at a face with m edges. Most nearest sites are found sooner, by a walk in floats from a grid.
#[doc(alias("point location", "nearest neighbor", "nearest neighbour", "Delaunay hierarchy"))]
#[derive(Clone, Debug)]
pub struct Locator<'a, P: AsPoint> {
    diagram: &'a PointDiagram<'a, P>,
    crowded: CrowdedFaces,
    hierarchy: Hierarchy,
    shortcut: Shortcut,
}

/// How a builder's diagram makes the samples for point location. It affects only the speed of queries.
#[derive(Clone, Copy, Debug)]
pub struct Sampler {
    /// Picks a few of this many faces at random, in rising order.
    pub pick: fn(usize) -> Vec<FaceId>,
    /// The diagram of the sites of some faces, which are given in that order. `None` ends the sampling.
    pub build: fn(&[Point], Proximity) -> Option<PointDiagram<'_, Point>>,
}

impl Sampler {
    /// Makes no samples, so a query walks from the first face, in O(n) at worst.
    pub const NONE: Self = Self { pick: |_| Vec::new(), build: |_, _| None };
}

/// The diagrams of samples, each drawn from the one before.
#[derive(Clone, Debug)]
struct Hierarchy(Vec<Sample>);

#[derive(Clone, Debug)]
struct Sample {
    diagram: PointDiagram<'static, Point>,
    crowded: CrowdedFaces,
    /// The face that each point has in the larger diagram.
    sources: Vec<FaceId>,
}

impl<'a, P: AsPoint> Locator<'a, P> {
    /// Prepares a diagram for queries, in O(n). The nearest diagram takes about 70 bytes a site.
    pub fn new(diagram: &'a PointDiagram<'a, P>) -> Self {
        let (dcel, point) = (diagram.dcel(), |face| diagram.site_point(face));
        let hierarchy = Hierarchy::of(dcel, &point, diagram.proximity(), diagram.sampler);
        let is_nearest = diagram.proximity() == Proximity::Nearest && dcel.edge_count() > 0;
        let shortcut =
            if is_nearest { hierarchy.shortcut(dcel, &point) } else { Shortcut::with_capacity(0) };
        Self { diagram, crowded: CrowdedFaces::of(dcel), hierarchy, shortcut }
    }

    /// The nearest or the farthest site, as the diagram has it, or `None` if `query` is not finite.
    /// Of several at the same distance it is the lowest, and the query takes time to see them all.
    /// Otherwise it takes O(log n) expected steps.
    pub fn site(&self, query: impl AsPoint) -> Option<usize> {
        self.face(query).map(|face| self.diagram.site(face))
    }

    /// The same site as a list, as [`PointLocator::sites`](crate::PointLocator::sites) gives it.
    pub fn sites(&self, query: impl AsPoint) -> Option<Sites<'a>> {
        self.face(query).map(|face| self.diagram.sites(face))
    }

    /// The face of [`site`](Self::site), at the same cost.
    pub fn face(&self, query: impl AsPoint) -> Option<FaceId> {
        let query = Some(query.to_point()).filter(|query| query.is_finite())?;
        let walk = Walk { diagram: self.diagram, crowded: &self.crowded, query };
        let found = match self.shortcut.find(query) {
            Some(Found::Surely(face)) => return Some(face),
            Some(Found::Nearly(face)) => walk.from(face, FEW_STEPS),
            None => None,
        };
        let (face, border) =
            found.or_else(|| walk.from(self.hierarchy.start(query), usize::MAX))?;
        Some(border.map_or(face, |edge| walk.lowest_tied(face, edge)))
    }

    /// The [`face`](Self::face) of each of many queries. It shares them between threads, and fetches what later
    /// ones need in the meantime, so on one thread too it is the quicker way.
    #[doc(alias("batch", "query", "cKDTree"))]
    pub fn faces<Q: AsPoint>(&self, queries: &[Q]) -> Vec<Option<FaceId>> {
        in_batches(queries, &|queries, faces| self.fill(queries, faces))
    }

    pub(crate) fn fill(&self, queries: &[Point], faces: &mut [Option<FaceId>]) {
        for (place, face) in faces.iter_mut().enumerate() {
            if let Some(ahead) = queries[place..].first_chunk::<9>() {
                self.shortcut.prefetch([ahead[2], ahead[5], ahead[8]]);
            }
            *face = self.face(queries[place]);
        }
    }
}

impl Hierarchy {
    /// That of a nearest diagram with two faces or more, and of these samples of it.
    fn shortcut(&self, dcel: &Dcel, point: &dyn Fn(FaceId) -> Point) -> Shortcut {
        let samples = self.0.iter().take_while(|sample| sample.diagram.dcel().edge_count() > 0);
        let sampled: usize = samples.clone().map(|sample| sample.sources.len()).sum();
        let mut shortcut = Shortcut::with_capacity(dcel.face_count() + sampled);
        let mut nodes = shortcut.add(Level { dcel, point, source: &|face| face }, &[]);
        for Sample { diagram, sources, .. } in samples {
            let (point, source) =
                (&|face| diagram.site_point(face), &|face| sources[diagram.site(face)]);
            nodes = shortcut.add(Level { dcel: diagram.dcel(), point, source }, &nodes);
        }
        shortcut.finish();
        shortcut
    }

    fn of(
        dcel: &Dcel,
        point: &dyn Fn(FaceId) -> Point,
        proximity: Proximity,
        sampler: Sampler,
    ) -> Self {
        let sample = |dcel: &Dcel, point: &dyn Fn(FaceId) -> Point| {
            let sources = (sampler.pick)(dcel.face_count());
            if sources.is_empty() || sources.len() >= dcel.face_count() {
                return None;
            }
            let points: Vec<Point> = sources.iter().map(|&face| point(face)).collect();
            let diagram = (sampler.build)(&points, proximity)?.into_owned();
            Some(Sample { crowded: CrowdedFaces::of(diagram.dcel()), diagram, sources })
        };
        let smaller = |Sample { diagram, .. }: &Sample| {
            sample(diagram.dcel(), &|face| diagram.site_point(face))
        };
        Self(core::iter::successors(sample(dcel, point), smaller).collect())
    }

    /// The face of the whole diagram whose site is the best of the largest sample.
    fn start(&self, query: Point) -> FaceId {
        self.0.iter().rev().fold(FaceId(0), |start, Sample { diagram, crowded, sources }| {
            let found = Walk { diagram, crowded, query }.from(start, usize::MAX);
            sources[diagram.site(found.map_or(start, |(face, _)| face))]
        })
    }
}

/// The real edges, in order, of each face that has many.
#[derive(Clone, Debug)]
struct CrowdedFaces(BTreeMap<FaceId, Vec<HalfEdgeId>>);

impl CrowdedFaces {
    fn of(dcel: &Dcel) -> Self {
        let edges = |face: FaceId| dcel.boundary(face).filter(|&edge| dcel.right(edge).is_some());
        // Counting in storage order is far quicker than going round each face.
        let mut sizes = vec![0_u8; dcel.face_count()];
        for slot in &dcel.slots {
            sizes
                .get_mut(slot.face as usize)
                .into_iter()
                .for_each(|size| *size = size.saturating_add(1));
        }
        let large = dcel.faces().filter(|face| usize::from(sizes[face.index()]) > FEW_EDGES);
        let crowded = large.filter(|&face| edges(face).nth(FEW_EDGES).is_some());
        Self(crowded.map(|face| (face, edges(face).collect())).collect())
    }
}

struct Walk<'a, P: AsPoint> {
    diagram: &'a PointDiagram<'a, P>,
    crowded: &'a CrowdedFaces,
    query: Point,
}

impl<P: AsPoint> Walk<'_, P> {
    /// A face that holds the query, and an edge of that face if the query is on one; or `None` if that takes more `steps`.
    fn from(&self, mut face: FaceId, steps: usize) -> Option<(FaceId, Option<HalfEdgeId>)> {
        for _ in 0..steps {
            let Some((edge, neighbor)) = self.best_exit(face) else { return Some((face, None)) };
            match self.compare(neighbor, face) {
                Ordering::Less => face = neighbor,
                Ordering::Equal => return Some((face, Some(edge))),
                Ordering::Greater => return Some((face, None)),
            }
        }
        None
    }

    /// An edge of the face and the neighbour across it, which beats the face, or ties, if any does.
    fn best_exit(&self, face: FaceId) -> Option<(HalfEdgeId, FaceId)> {
        let dcel = self.diagram.dcel();
        let exit = |edge: HalfEdgeId| Some((edge, dcel.right(edge)?));
        let Some(edges) = self.crowded.0.get(&face) else {
            return dcel.boundary(face).filter_map(exit).min_by(|a, b| self.compare(a.1, b.1));
        };
        // Inverted about the site, the neighbours are the corners of a convex polygon, and the exit
        // is the one that is extreme in the direction of the query.
        let site = self.diagram.site_point(face);
        let point =
            |i: usize| exit(edges[i % edges.len()]).map_or(site, |e| self.diagram.site_point(e.1));
        let beats =
            |i, j| self.oriented(compare_exits(site, self.query, point(i), point(j))).is_gt();
        exit(edges[peak(edges.len(), beats)])
    }

    /// The lowest of the faces that hold a query on `edge`: its two, or all those at one of its ends.
    fn lowest_tied(&self, face: FaceId, edge: HalfEdgeId) -> FaceId {
        let dcel = self.diagram.dcel();
        let tied = |other: &FaceId| self.compare(*other, face).is_eq();
        let at_query = |&end: &_| dcel.faces_around(end).take(3).all(|other| tied(&other));
        match dcel.ends(edge).into_iter().flatten().find(at_query) {
            Some(vertex) => dcel.faces_around(vertex).fold(face, FaceId::min),
            None => dcel.right(edge).map_or(face, |other| other.min(face)),
        }
    }

    /// `Less` if the first face has the better claim to the query.
    fn compare(&self, first: FaceId, second: FaceId) -> Ordering {
        let [first, second] = [first, second].map(|face| self.diagram.site_point(face));
        self.oriented(compare_distance(self.query, first, second))
    }

    fn oriented(&self, for_nearest: Ordering) -> Ordering {
        match self.diagram.proximity() {
            Proximity::Nearest => for_nearest,
            Proximity::Farthest => for_nearest.reverse(),
        }
    }
}

/// The top of a cyclic sequence that rises once and falls once, and is level for at most one step
/// at the top and one at the bottom, or else everywhere. `beats` must take the index `length` as 0.
fn peak(length: usize, beats: impl Fn(usize, usize) -> bool) -> usize {
    let rises = |i: usize| beats(i + 1, i);
    let starts_rising = rises(0);
    if !starts_rising && !beats(length - 1, 0) && !beats(2, 0) {
        return 0;
    }
    // The indices before the top are those of the first rise; or, if the sequence starts by falling,
    // all but those of the last fall, which are the ones that fall and yet beat the start.
    let before_top = |i: usize| match starts_rising {
        true => rises(i) && beats(i, 0),
        false => rises(i) || !beats(i, 0),
    };
    let (mut before, mut top) = (0, length);
    while top - before > 1 {
        let middle = before.midpoint(top);
        *(if before_top(middle) { &mut before } else { &mut top }) = middle;
    }
    top % length
}
