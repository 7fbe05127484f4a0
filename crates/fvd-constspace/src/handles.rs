//! The parts of a diagram. Each carries the few sites that fix it, so its methods need no pass.

use core::hash::{Hash, Hasher};

use predicates::{Crossing, Line, Point, Proximity, circumcenter, in_circle};

use crate::point_set::Site;

/// One direction of an edge, named by the sites whose faces are on its two sides.
#[doc(alias("half-edge", "directed edge"))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HalfEdge {
    pub(crate) left: Site,
    pub(crate) right: Site,
    pub(crate) proximity: Proximity,
}

impl HalfEdge {
    /// The site whose face is on the left. O(1).
    pub fn left(self) -> usize {
        self.left.index
    }

    /// The site whose face is on the right. O(1).
    pub fn right(self) -> usize {
        self.right.index
    }

    /// The same edge, walked the other way. O(1).
    #[must_use]
    pub fn twin(self) -> Self {
        Self { left: self.right, right: self.left, ..self }
    }

    /// The exact line, in this direction. O(1).
    pub fn line(self) -> Line {
        // A farthest face lies on the side of the bisector away from its site.
        match self.proximity {
            Proximity::Nearest => Line::bisector(self.left.point, self.right.point),
            Proximity::Farthest => Line::bisector(self.right.point, self.left.point),
        }
    }

    pub(crate) fn points(self) -> [Point; 2] {
        [self.left.point, self.right.point]
    }
}

/// A place where three or more faces meet.
///
/// Two are equal if their circles are exactly the same, whichever edges led to them.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// A half-edge that ends here.
    pub(crate) arriving: HalfEdge,
    /// A third site on the circle, to the left of the line from the left site to the right one.
    pub(crate) apex: Site,
}

impl Vertex {
    /// Three of the sites on its circle, counter-clockwise. O(1).
    /// [`Diagram::around`](crate::Diagram::around) finds them all.
    pub fn sites(self) -> [usize; 3] {
        [self.arriving.left(), self.arriving.right(), self.apex.index]
    }

    /// Where it is, correctly rounded. A coordinate beyond the range of doubles is infinite. O(1).
    pub fn position(self) -> Point {
        let [a, b, c] = self.points();
        circumcenter(a, b, c).expect("the apex is strictly to one side")
    }

    /// Where it is, exactly. O(1).
    pub fn crossing(self) -> Crossing {
        let [a, b, c] = self.points();
        Crossing::circumcenter(a, b, c).expect("the apex is strictly to one side")
    }

    /// A half-edge that leaves it. O(1).
    pub fn incident_edge(self) -> HalfEdge {
        self.arriving.twin()
    }

    pub(crate) fn points(self) -> [Point; 3] {
        [self.arriving.left.point, self.arriving.right.point, self.apex.point]
    }
}

impl PartialEq for Vertex {
    fn eq(&self, other: &Self) -> bool {
        let [a, b, c] = self.points();
        other.points().into_iter().all(|point| in_circle(a, b, c, point).is_zero())
    }
}

impl Eq for Vertex {}

impl Hash for Vertex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        <[f64; 2]>::from(self.position()).map(|value| (value + 0.0).to_bits()).hash(state);
    }
}

/// Where a half-edge starts or ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Endpoint {
    /// The vertex there.
    pub vertex: Vertex,
    /// The other half-edge of the same face at that vertex: the next at the front, and the previous
    /// at the back.
    pub adjoining: HalfEdge,
}

/// A half-edge with both its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Edge {
    /// The faces on its sides, and its line.
    pub half: HalfEdge,
    /// Where it starts, or `None` if it comes from infinity.
    pub from: Option<Vertex>,
    /// Where it ends, or `None` if it goes to infinity.
    pub to: Option<Vertex>,
}

impl Edge {
    /// The same edge, walked the other way. O(1).
    #[must_use]
    pub fn twin(self) -> Self {
        Self { half: self.half.twin(), from: self.to, to: self.from }
    }
}
