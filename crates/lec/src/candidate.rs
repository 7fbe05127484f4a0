//! The three kinds of place where a centre can be, and how they are compared. That there are no
//! others is Toussaint's theorem, as Chew and Drysdale state it.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{Diagram, FaceId, HalfEdgeId, PointDiagram, StraightDiagram, VertexId};
use predicates::real::Rough;
use predicates::{AsPoint, Circle, Crossing, Line, Point};

/// A circle with no site inside it, and its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EmptyCircle {
    /// The centre is correctly rounded, and the radius is within two units in the last place.
    pub circle: Circle,
    /// Every site on the circle, in rising order. Of equal sites, the first.
    pub sites: Vec<usize>,
    /// What kind of place the centre is.
    pub center_kind: CenterKind,
    /// Whether the sites on the circle surround the centre. If not, it is the border that holds it back.
    pub surrounded: bool,
}

/// What kind of place a centre is. One that is several kinds counts as the first of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum CenterKind {
    /// A Voronoi vertex: the circle touches three sites or more.
    Vertex,
    /// A corner of the region.
    Corner,
    /// Where the border of the region crosses a Voronoi edge: the circle touches two sites.
    Crossing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    Vertex(VertexId),
    /// A corner between its two neighbours, and the face that it is in.
    Corner([Point; 3], FaceId),
    /// An edge, and the side of the region that crosses it.
    Crossing(HalfEdgeId, [Point; 2]),
}

/// A place, with enough worked out to compare it quickly.
pub(crate) struct Candidate<'a, P: AsPoint> {
    pub(crate) diagram: &'a PointDiagram<'a, P>,
    pub(crate) place: Place,
    pub(crate) rounded: Point,
    /// For a corner, whether its two sides surely run through its face for some way.
    pub(crate) sides_stay_in_face: bool,
    /// A face that the place is in or on.
    face: FaceId,
    /// Bounds on the square of the radius.
    pub(crate) bounds: [f64; 2],
}

impl<P: AsPoint> Clone for Candidate<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: AsPoint> Copy for Candidate<'_, P> {}

impl<'a, P: AsPoint> Candidate<'a, P> {
    pub(crate) fn vertex(
        diagram: &'a PointDiagram<'a, P>,
        vertex: VertexId,
        position: Point,
    ) -> Option<Self> {
        Some(Self::new(
            diagram,
            Place::Vertex(vertex),
            position,
            diagram.dcel().faces_around(vertex).next()?,
        ))
    }

    pub(crate) fn corner(
        diagram: &'a PointDiagram<'a, P>,
        corners: [Point; 3],
        face: FaceId,
    ) -> Self {
        Self::new(diagram, Place::Corner(corners, face), corners[1], face)
    }

    pub(crate) fn crossing(
        diagram: &'a PointDiagram<'a, P>,
        edge: HalfEdgeId,
        [from, to]: [Point; 2],
    ) -> Option<Self> {
        let position = Crossing::new(diagram.line(edge)?, Line::through(from, to))?.round();
        Some(Self::new(
            diagram,
            Place::Crossing(edge, [from, to]),
            position,
            diagram.dcel().left(edge)?,
        ))
    }

    fn new(diagram: &'a PointDiagram<'a, P>, place: Place, rounded: Point, face: FaceId) -> Self {
        let site = diagram.site_point(face);
        let (x, y) =
            (Rough::around(rounded.x) - site.x.into(), Rough::around(rounded.y) - site.y.into());
        Self {
            diagram,
            place,
            rounded,
            sides_stay_in_face: false,
            face,
            bounds: (x * x + y * y).bounds(),
        }
    }

    pub(crate) fn exact(&self) -> Crossing {
        let crossing = match self.place {
            Place::Vertex(vertex) => self.diagram.crossing(vertex),
            Place::Corner(..) => None,
            Place::Crossing(edge, [from, to]) => self
                .diagram
                .line(edge)
                .and_then(|line| Crossing::new(line, Line::through(from, to))),
        };
        crossing.unwrap_or_else(|| self.rounded.into())
    }

    pub(crate) fn is_at(&self, other: &Self) -> bool {
        self.rounded == other.rounded && self.exact().compare_xy(&other.exact()).is_eq()
    }

    /// The faces whose sites are on the circle, and the vertex where they meet if there are three or more.
    pub(crate) fn touching(&self) -> (Vec<FaceId>, Option<VertexId>) {
        let dcel = self.diagram.dcel();
        let at_vertex = |vertex: VertexId| (dcel.faces_around(vertex).collect(), Some(vertex));
        let center = self.exact();
        let is_on = |edge: &HalfEdgeId| {
            self.diagram.line(*edge).is_some_and(|line| center.side_of(&line).is_zero())
        };
        let edge = match self.place {
            Place::Vertex(vertex) => return at_vertex(vertex),
            Place::Corner(_, face) => dcel.boundary(face).find(is_on),
            Place::Crossing(edge, _) => Some(edge),
        };
        match edge {
            None => (vec![self.face], None),
            Some(edge) if is_on(&dcel.previous(edge)) => at_vertex(dcel.origin(edge)),
            Some(edge) if is_on(&dcel.next(edge)) => at_vertex(dcel.destination(edge)),
            Some(edge) => (dcel.sides(edge).into_iter().flatten().collect(), None),
        }
    }

    pub(crate) fn to_circle(self) -> EmptyCircle {
        let (faces, vertex) = self.touching();
        let mut sites: Vec<usize> = faces.into_iter().map(|face| self.diagram.site(face)).collect();
        sites.sort_unstable();
        let radius = self.exact().distance(self.diagram.points()[sites[0]].to_point());
        EmptyCircle {
            circle: Circle { center: self.rounded, radius },
            sites,
            center_kind: if vertex.is_some() { CenterKind::Vertex } else { self.kind() },
            surrounded: vertex.is_some_and(|vertex| self.diagram.is_surrounded(vertex)),
        }
    }

    fn kind(&self) -> CenterKind {
        match self.place {
            Place::Vertex(_) => CenterKind::Vertex,
            Place::Corner(..) => CenterKind::Corner,
            Place::Crossing(..) => CenterKind::Crossing,
        }
    }

    /// Whether the radius is surely above `radius`.
    pub(crate) fn exceeds(&self, radius: f64) -> bool {
        self.bounds[0] > (radius * radius).next_up()
    }

    fn compare_radius(&self, other: &Self) -> Ordering {
        if self.bounds[0] > other.bounds[1] {
            Ordering::Greater
        } else if self.bounds[1] < other.bounds[0] {
            Ordering::Less
        } else {
            let [own, others] =
                [self, other].map(|candidate| self.diagram.site_point(candidate.face));
            self.exact().compare_distance(own, &other.exact(), others)
        }
    }
}

/// The greater has the larger circle. Of equal circles it is the leftmost, then the lowest.
impl<P: AsPoint> Ord for Candidate<'_, P> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.compare_radius(other))
            .then_with(|| other.rounded.compare_xy(self.rounded))
            .then_with(|| other.exact().compare_xy(&self.exact()))
            .then_with(|| other.kind().cmp(&self.kind()))
    }
}

impl<P: AsPoint> PartialOrd for Candidate<'_, P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P: AsPoint> PartialEq for Candidate<'_, P> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<P: AsPoint> Eq for Candidate<'_, P> {}
