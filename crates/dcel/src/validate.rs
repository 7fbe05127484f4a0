//! Checks that a subdivision is what it claims to be.

use alloc::vec;

use predicates::{AsPoint, Sign, in_circle, is_convex, orient};

use crate::topology::NONE;
use crate::{Dcel, Diagram, FaceId, HalfEdgeId, PointDiagram, Proximity, VertexId};

/// The first thing found wrong with a subdivision. The numbers are the indices of handles, or of rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Defect {
    /// A pointer of an edge in a table is out of range, or disagrees with another.
    #[error("the pointers in the row of edge {0} do not fit the rest of the table")]
    EdgeRow(usize),
    /// A half-edge is not the twin of its twin.
    #[error("half-edge {0} is not the twin of its twin")]
    Twin(usize),
    /// The face changes along a boundary, or is the same on both sides of an edge.
    #[error("half-edge {0} has the wrong face")]
    Side(usize),
    /// A vertex has fewer than two edges, or is at infinity without being the end of exactly one.
    #[error("vertex {0} has the wrong edges")]
    Vertex(usize),
    /// A face has no boundary, or more than one.
    #[error("the edges do not form exactly one ring round each face")]
    Boundary,
    /// The subdivision is in pieces, or cannot be drawn in the plane.
    #[error("the edges do not form one connected plane graph")]
    NotPlanar,
    /// The sites round a vertex are not counter-clockwise on one circle.
    #[error("the sites round vertex {0} are not counter-clockwise on one circle")]
    Circle(usize),
    /// An edge has no length, or runs backwards.
    #[error("half-edge {0} is not dual to a Delaunay edge")]
    NotDelaunay(usize),
    /// The unbounded faces are not those of the convex hull.
    #[error("the sites of the unbounded faces are not a convex ring")]
    Hull,
}

fn require(holds: bool, defect: Defect) -> Result<(), Defect> {
    if holds { Ok(()) } else { Err(defect) }
}

impl Dcel {
    /// Checks every pointer, that each face has one boundary, and that the whole is a plane graph. O(n).
    ///
    /// # Errors
    ///
    /// The first [`Defect`] that is found.
    pub fn validate(&self) -> Result<(), Defect> {
        self.validate_with(true)
    }

    /// The same for a subdivision of a whole sphere, which has no rays and no face at infinity.
    ///
    /// # Errors
    ///
    /// The first [`Defect`] that is found.
    pub fn validate_closed(&self) -> Result<(), Defect> {
        self.validate_with(false)
    }

    fn validate_with(&self, has_outside: bool) -> Result<(), Defect> {
        if self.slots.is_empty() {
            return require(
                self.face_count() == 1 && self.vertex_capacity() == 0,
                Defect::Boundary,
            );
        }
        for (edge, slot) in self.slots.iter().enumerate() {
            let back = self.slots.get(slot.twin as usize).map(|twin| twin.twin as usize);
            require(back == Some(edge) && slot.twin as usize != edge, Defect::Twin(edge))?;
            require(
                slot.face == NONE || (slot.face as usize) < self.face_count(),
                Defect::Side(edge),
            )?;
        }
        for edge in (0..self.slots.len()).map(HalfEdgeId::from_index) {
            let face = self.left(edge);
            require(
                face == self.left(self.next(edge)) && face != self.right(edge),
                Defect::Side(edge.index()),
            )?;
        }
        for vertex in 0..self.vertex_capacity() {
            let slots = self.slots_of(VertexId::from_index(vertex));
            let outer = slots.iter().any(|slot| slot.face == NONE);
            require(
                if outer { slots.len() == 3 } else { slots.len() >= 2 },
                Defect::Vertex(vertex),
            )?;
        }
        let firsts = || self.face_edges.iter().chain(has_outside.then_some(&self.outer_edge));
        let walked: usize = firsts().map(|&first| self.cycle(first).count()).sum();
        require(
            firsts().all(|&first| first != NONE) && walked == self.slots.len(),
            Defect::Boundary,
        )?;
        let euler = self.vertex_count() + self.face_count() + usize::from(has_outside)
            == self.edge_count() + 2;
        require(euler && self.is_connected(), Defect::NotPlanar)
    }

    fn is_connected(&self) -> bool {
        let mut seen = vec![false; self.vertex_capacity()];
        let mut pending = vec![VertexId(0)];
        while let Some(vertex) = pending.pop() {
            if !core::mem::replace(&mut seen[vertex.index()], true) {
                pending.extend(self.around(vertex).map(|edge| self.destination(edge)));
            }
        }
        !seen.contains(&false)
    }
}

impl<P: AsPoint> PointDiagram<'_, P> {
    /// Checks the topology, and then, exactly, that this is the diagram of the sites that have faces. O(n).
    ///
    /// # Errors
    ///
    /// The first [`Defect`] that is found.
    pub fn validate(&self) -> Result<(), Defect> {
        let dcel = self.dcel();
        dcel.validate()?;
        let point = |face: Option<FaceId>| face.map(|face| self.site_point(face));
        for vertex in dcel.vertices() {
            let defect = Defect::Circle(vertex.index());
            let [a, b, c] = self.triangle_at(vertex).ok_or(defect)?;
            for edge in dcel.around(vertex).skip(2) {
                let (from, to) =
                    point(dcel.right(edge)).zip(point(dcel.left(edge))).ok_or(defect)?;
                require(
                    orient(a, from, to).is_positive() && in_circle(a, b, c, to).is_zero(),
                    defect,
                )?;
            }
        }
        let clear = match self.proximity() {
            Proximity::Nearest => Sign::Negative,
            Proximity::Farthest => Sign::Positive,
        };
        for edge in dcel.edges() {
            let beyond = point(dcel.left(dcel.counter_clockwise(dcel.twin(edge))));
            if let (Some([a, b, c]), Some(beyond)) = (self.triangle_at(dcel.origin(edge)), beyond) {
                require(in_circle(a, b, c, beyond) == clear, Defect::NotDelaunay(edge.index()))?;
            }
        }
        require(self.hull_is_convex(), Defect::Hull)
    }

    fn hull_is_convex(&self) -> bool {
        let ring: vec::Vec<_> =
            self.dcel().unbounded_faces().map(|face| self.site_point(face)).collect();
        let around = || (0..ring.len()).map(|i| [i, i + 1, i + 2].map(|j| ring[j % ring.len()]));
        let turns_back = around().filter(|[a, b, c]| a.compare_xy(*b) != b.compare_xy(*c)).count();
        match (is_convex(&ring), self.proximity()) {
            (Some(Sign::Positive), Proximity::Nearest) => self.dcel().vertex_count() > 0,
            (Some(Sign::Positive), Proximity::Farthest) => {
                ring.len() == self.dcel().face_count()
                    && around().all(|[a, b, c]| !orient(a, b, c).is_zero())
            }
            (Some(Sign::Zero), Proximity::Nearest) => {
                self.dcel().vertex_count() == 0 && turns_back <= 2
            }
            (Some(Sign::Zero), Proximity::Farthest) => self.dcel().face_count() <= 2,
            (Some(Sign::Negative) | None, _) => false,
        }
    }
}
