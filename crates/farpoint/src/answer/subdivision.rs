//! The parts of a diagram as JSON lists them.

use std::borrow::Cow;
use std::convert::Infallible;

use dcel::{Dcel, Diagram, HalfEdgeId, ListedEdge, VertexId};
use farpoint_io::Xy;
use predicates::{Line, Point, prefetch, threads};
use segment_hull::SegmentDiagram;
use serde::Serialize;
use voronoi_segments::NearestDiagram;

use crate::sites::Sites;

#[derive(Serialize)]
pub(crate) struct FaceJson<'a> {
    sites: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<Cow<'a, str>>>,
}

impl<'a> FaceJson<'a> {
    pub(crate) fn new(sites: &Sites<'a>, owners: impl Iterator<Item = usize> + Clone) -> Self {
        Self { sites: sites.numbers(owners.clone()), names: sites.names(owners) }
    }
}

#[derive(Serialize)]
pub(crate) struct EdgeJson<K> {
    pub(crate) faces: [usize; 2],
    pub(crate) from: Option<u32>,
    pub(crate) to: Option<u32>,
    #[serde(flatten)]
    pub(crate) keys: K,
}

/// The line of a straight edge that has a missing end.
#[derive(Serialize)]
pub(crate) struct LineKeys {
    point: Xy,
    direction: Xy,
}

impl LineKeys {
    pub(crate) fn new(line: Line, sites: &Sites<'_>) -> Self {
        Self { point: sites.place(line.anchor()), direction: line.direction() }
    }

    /// That of a bisector on the Earth, which passes a place at an azimuth. Its direction is in the plane of the projection.
    pub(crate) fn on_earth((place, azimuth): (Point, f64), sites: &Sites<'_>) -> Option<Self> {
        let (earth, center) = (sites.earth()?, sites.projection()?.center);
        let [back, ahead] = [-1.0, 1.0].map(|metres| {
            let (distance, azimuth) =
                earth.course(center, earth.destination(place, azimuth, metres));
            <[f64; 2]>::from(azimuth.to_radians().sin_cos()).map(|part| part * distance)
        });
        let step = [0, 1].map(|axis| ahead[axis] - back[axis]);
        Some(Self {
            point: place.into(),
            direction: step.map(|part| part / step[0].hypot(step[1])),
        })
    }
}

/// The curve of an edge between segments, and what it is equally far from on its left and on its right.
#[derive(Serialize)]
pub(crate) struct CurveKeys {
    curve: &'static str,
    between: [FeatureKeys; 2],
    #[serde(flatten)]
    line: Option<LineKeys>,
}

/// A point, or with a normal a line.
#[derive(Serialize)]
struct FeatureKeys {
    point: Xy,
    #[serde(skip_serializing_if = "Option::is_none")]
    normal: Option<Xy>,
}

impl CurveKeys {
    pub(crate) fn farthest(
        diagram: &SegmentDiagram,
        edge: HalfEdgeId,
        sites: &Sites<'_>,
    ) -> Option<Self> {
        use segment_hull::{Curve, Feature};

        let between = diagram.features(edge)?.map(|feature| match feature {
            Feature::Point(point) => (point, None),
            Feature::Line { point, normal } => (point, Some(normal.unit())),
        });
        Some(match diagram.curve(edge)? {
            Curve::Straight { point, direction } => {
                Self::new("straight", between, Some((point, direction)), sites)
            }
            Curve::Parabola { .. } => Self::new("parabola", between, None, sites),
            _ => Self::new("bisector", between, None, sites),
        })
    }

    pub(crate) fn nearest(
        diagram: &NearestDiagram,
        edge: HalfEdgeId,
        sites: &Sites<'_>,
    ) -> Option<Self> {
        use voronoi_segments::{Curve, Feature};

        let between = diagram.dcel().sides(edge)?.map(|face| match diagram.feature(face) {
            Feature::Point(point) => (point, None),
            Feature::Piece { ends, direction: [x, y] } => (ends[0], Some([0.0 - y, x])),
        });
        Some(match diagram.curve(edge)? {
            Curve::Straight { point, direction } => {
                Self::new("straight", between, Some((point, direction)), sites)
            }
            _ => Self::new("parabola", between, None, sites),
        })
    }

    fn new(
        curve: &'static str,
        between: [(Point, Option<Xy>); 2],
        line: Option<(Point, Xy)>,
        sites: &Sites<'_>,
    ) -> Self {
        let between =
            between.map(|(point, normal)| FeatureKeys { point: sites.place(point), normal });
        Self {
            curve,
            between,
            line: line.map(|(point, direction)| LineKeys { point: sites.place(point), direction }),
        }
    }
}

/// The numbers of the vertices in JSON and in a graph, in the order in which the edges first reach them.
#[derive(Debug)]
pub(crate) struct VertexNumbers {
    numbers: Vec<u32>,
    count: u32,
}

impl VertexNumbers {
    /// Numbers the ends of the canonical edges that `is_wanted`, and gives each of those to `take` with the
    /// numbers of its ends. Returns the vertices in order too. Threads list the edges.
    #[inline]
    pub(crate) fn of_edges(
        dcel: &Dcel,
        is_wanted: impl Fn(HalfEdgeId) -> bool,
        mut take: impl FnMut(&ListedEdge, [Option<u32>; 2]),
    ) -> (Vec<VertexId>, Self) {
        let list = |faces, edges: &mut Vec<ListedEdge>| dcel.list_canonical_edges(faces, edges);
        let mut numbers = Self::new(dcel, std::iter::empty());
        let mut order = vec![VertexId::from_index(0); dcel.vertex_count() + 1];
        let Ok(()) = threads::in_order(dcel.face_count(), 512, list, |edges| {
            for (place, edge) in edges.iter().enumerate().filter(|(_, edge)| is_wanted(edge.edge)) {
                numbers.prefetch(edges.get(place + 16).unwrap_or(edge));
                let mut reach = |end: VertexId| {
                    order[numbers.count as usize] = end;
                    numbers.reach(end)
                };
                let [from, to] = edge.ends();
                take(edge, [from.map(&mut reach), to.map(reach)]);
            }
            Ok::<_, Infallible>(())
        });
        order.truncate(numbers.count as usize);
        (order, numbers)
    }

    /// `reached` are the ends of the edges, in order.
    pub(crate) fn new(dcel: &Dcel, reached: impl Iterator<Item = VertexId>) -> Self {
        let mut all = Self { numbers: vec![u32::MAX; dcel.vertex_capacity()], count: 0 };
        for vertex in reached {
            all.reach(vertex);
        }
        all
    }

    /// Starts to fetch the numbers of the ends of an edge.
    #[inline]
    fn prefetch(&self, edge: &ListedEdge) {
        for end in edge.ends() {
            prefetch(&self.numbers, end.map_or(0, VertexId::index));
        }
    }

    /// Gives a vertex the next number unless it has one, and returns its number.
    #[inline]
    fn reach(&mut self, vertex: VertexId) -> u32 {
        let number = &mut self.numbers[vertex.index()];
        let is_new = *number == u32::MAX;
        (*number, self.count) = (self.count.min(*number), self.count + u32::from(is_new));
        *number
    }

    /// Walking the edges again takes no memory, where a list of the vertices would.
    pub(crate) fn in_order(
        &self,
        reached: impl Iterator<Item = VertexId>,
    ) -> impl Iterator<Item = VertexId> {
        let mut next = 0;
        reached.filter(move |vertex| {
            let is_next = self.numbers[vertex.index()] == next;
            next += u32::from(is_next);
            is_next
        })
    }

    #[inline]
    pub(crate) fn of(&self, ends: [Option<VertexId>; 2]) -> [Option<u32>; 2] {
        ends.map(|end| end.map(|vertex| self.numbers[vertex.index()]))
    }
}
