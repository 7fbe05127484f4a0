//! Checks that a diagram is that of its elements.

use core::cmp::Ordering;

use dcel::{Defect, FaceId, HalfEdgeId};
use predicates::Sign;

use super::NearestDiagram;
use crate::circle::Exact;
use crate::geometry::Heading;

impl NearestDiagram {
    /// Checks the topology. Then it checks, exactly, that the circle of each vertex touches the features of
    /// all its faces, and that each edge has length and runs the right way. O(n).
    ///
    /// # Errors
    ///
    /// The first [`Defect`] that is found.
    pub fn validate(&self) -> Result<(), Defect> {
        let dcel = &self.dcel;
        dcel.validate()?;
        for vertex in dcel.vertices() {
            let circle = self.exact(vertex).and_then(|circle| Exact::checked(circle.form));
            if !circle
                .is_some_and(|it| dcel.faces_around(vertex).all(|face| self.touches(&it, face)))
            {
                return Err(Defect::Circle(vertex.index()));
            }
        }
        let runs_backwards = |edge: HalfEdgeId| {
            let (from, to) = (self.exact(dcel.origin(edge))?, self.exact(dcel.destination(edge))?);
            Some(from.compare_along(&to, self.course(edge)?.heading()) != Ordering::Less)
        };
        let wrong = dcel.edges().find(|&edge| runs_backwards(edge) == Some(true));
        wrong.map_or(Ok(()), |edge| Err(Defect::NotDelaunay(edge.index())))
    }

    fn touches(&self, circle: &Exact<'_>, face: FaceId) -> bool {
        let (elements, element) = (self.elements(), self.element(face));
        let Some(piece) = elements.directed(element) else {
            return circle.holds(elements.place(element.0 >> 1)).is_zero();
        };
        let [start, end] =
            piece.ends.map(|end| circle.lies(Heading::Along(piece.carrier), elements.place(end)));
        start != Sign::Negative
            && end != Sign::Positive
            && circle.side_of(piece.carrier) != Sign::Negative
            && circle.reaches(piece.carrier).is_zero()
    }
}
