//! What the nearest diagram of the sites in one tile tells of the diagram of all the sites.
//!
//! A new site changes a face just if it is in or on the circle of one of its vertices, or the face is
//! unbounded. So a face whose circles are all inside the tile is final, whatever lies outside.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{AsPoint, Point, Rect};

use crate::{Diagram, FaceId, PointDiagram, VertexId};

impl<P: AsPoint> PointDiagram<'_, P> {
    /// For each face of a nearest diagram, whether a site that is not strictly inside `tile` might change
    /// or touch it. Sides of the tile may be infinite. A circle within rounding of a side counts as
    /// crossing it. O(n).
    pub fn exposed_faces(&self, tile: Rect) -> Vec<bool> {
        let dcel = self.dcel();
        if [-tile.min.x, -tile.min.y, tile.max.x, tile.max.y] == [f64::INFINITY; 4] {
            return vec![false; dcel.face_count()];
        }
        let (positions, mut is_exposed) = (self.positions(), vec![false; dcel.face_count()]);
        dcel.unbounded_faces().for_each(|face| is_exposed[face.index()] = true);
        for vertex in dcel.vertices() {
            let circle = positions.get(vertex).zip(dcel.faces_around(vertex).next());
            if !circle.is_some_and(|(center, face)| holds(tile, center, self.site_point(face))) {
                dcel.faces_around(vertex).for_each(|face| is_exposed[face.index()] = true);
            }
        }
        is_exposed
    }

    /// The `chosen` faces, and all that share an edge or only a vertex with one. O(n).
    pub fn with_touching_faces(&self, chosen: &[bool]) -> Vec<bool> {
        let (dcel, mut grown) = (self.dcel(), chosen.to_vec());
        let is_chosen = |face: FaceId| chosen.get(face.index()) == Some(&true);
        grown.resize(dcel.face_count(), false);
        // The vertices at infinity stand for the edges that have no other.
        for vertex in (0..dcel.vertex_capacity()).map(VertexId::from_index) {
            if dcel.faces_around(vertex).any(is_chosen) {
                dcel.faces_around(vertex).for_each(|face| grown[face.index()] = true);
            }
        }
        grown
    }
}

/// Whether the circle through `site`, whose centre rounds to `center`, is surely inside `tile`.
fn holds(tile: Rect, center: Point, site: Point) -> bool {
    // With u = 2^-53, the centre is off by at most e = u (|x| + |y|), or by less than MIN_POSITIVE where it
    // underflows. That moves the circle by e and widens it by e. The distance is off by under 4u of itself.
    // Each term below is four times that, which covers its own rounding, and the last sums are monotone.
    let slack = 4.0 * f64::EPSILON * (center.x.abs() + center.y.abs()) + 8.0 * f64::MIN_POSITIVE;
    let reach = center.distance(site) * (1.0 + 8.0 * f64::EPSILON) + slack;
    let corner = |reach: f64| Point::new(center.x + reach, center.y + reach);
    tile.surrounds(corner(-reach)) && tile.surrounds(corner(reach))
}
