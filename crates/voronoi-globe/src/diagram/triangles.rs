//! The diagram, read as the Delaunay triangulation.

use std::collections::HashMap;

use dcel::{FaceId, Piece, Proximity};
use predicates::{AsPoint, Point};

use super::GlobeDiagram;
use crate::draw::{fill, geodesic, is_straight, sharp_tolerance};
use crate::ellipsoid::wrapped;

impl GlobeDiagram {
    /// The Delaunay triangles, each counter-clockwise from its lowest site, in O(1) each. They fill the hull,
    /// or else the whole Earth. Sites on one circle are joined in a fan from the lowest of them, and sites on one
    /// geodesic have no triangles.
    #[doc(alias("Delaunay triangulation", "simplices", "TIN"))]
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.triangle_faces().map(|faces| faces.map(|face| self.site(face)))
    }

    /// The number of [`triangles`](Self::triangles). O(1).
    pub fn triangle_count(&self) -> usize {
        let dcel = &self.dcel;
        if self.is_flat {
            0
        } else {
            2 * dcel.edge_count() - dcel.ray_count() - 2 * dcel.vertex_count()
        }
    }

    fn triangle_faces(&self) -> impl Iterator<Item = [FaceId; 3]> {
        // Round the antipodes, the faces of a closed farthest diagram are in the reverse order of their sites.
        let is_mirrored = self.proximity == Proximity::Farthest && self.dcel.ray_count() == 0;
        self.dcel.vertices().filter(|_| !self.is_flat).flat_map(move |vertex| {
            let (faces, count) = (self.dcel.faces_around(vertex), self.dcel.around(vertex).len());
            let (lowest, hub) = faces
                .clone()
                .enumerate()
                .min_by_key(|it| it.1)
                .unwrap_or((0, FaceId::from_index(0)));
            let rim = faces.cycle().skip(lowest + 1).take(count - 1);
            rim.clone()
                .zip(rim.skip(1))
                .map(move |(a, b)| if is_mirrored { [hub, b, a] } else { [hub, a, b] })
        })
    }

    /// A function that draws any of the [`triangles`](Self::triangles) of the `sites` that this was made from.
    /// Its sides are within `tolerance` metres of geodesics, and neighbours have the same corners along theirs. O(n).
    pub fn triangle_polygons<'a, P: AsPoint>(
        &'a self,
        sites: &'a [P],
        tolerance: f64,
    ) -> impl Fn([usize; 3]) -> Vec<Piece> + 'a {
        let earth = &self.earth;
        // The sides of a sliver would cross if they were drawn as coarsely as the rest.
        let mut finer: HashMap<[usize; 2], f64> = HashMap::new();
        for faces in self.triangle_faces() {
            let spots = faces.map(|face| self.spot(face));
            let needed = sharp_tolerance(earth, &spots);
            for (from, to) in [(0, 1), (1, 2), (2, 0)].into_iter().filter(|_| needed < tolerance) {
                if !is_straight(earth, [spots[from], spots[to]], needed) {
                    let [a, b] = [from, to].map(|corner| self.site(faces[corner]));
                    let least = finer.entry([a.min(b), a.max(b)]).or_insert(needed);
                    *least = least.min(needed);
                }
            }
        }
        move |triangle @ [a, b, c]| {
            let places: [Point; 3] = triangle.map(|site| wrapped(sites[site].to_point()));
            let (spots, mut path) = (places.map(|place| earth.spot(place)), Vec::with_capacity(4));
            for (corner, ends) in [[a, b], [b, c], [c, a]].into_iter().enumerate() {
                let allowed =
                    finer.get(&[ends[0].min(ends[1]), ends[0].max(ends[1])]).unwrap_or(&tolerance);
                path.push(places[corner]);
                geodesic(
                    earth,
                    [corner, (corner + 1) % 3].map(|it| (spots[it], places[it])),
                    *allowed,
                    &mut path,
                );
            }
            fill(path, 0.4)
        }
    }
}
