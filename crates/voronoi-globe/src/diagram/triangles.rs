//! The diagram, read as the Delaunay triangulation.

use std::collections::HashMap;

use dcel::{Cut, FaceId, Piece, Proximity, VertexId};
use predicates::{AsPoint, Point};

use super::GlobeDiagram;
use crate::draw::{End, angle_at, fill, geodesic, geodesic_line, is_direct, is_straight, unroll};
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
        let (dcel, flat) =
            (&self.dcel, self.flat.iter().map(|&vertex| self.dcel.around(vertex).len() - 2));
        2 * dcel.edge_count() - dcel.ray_count() - 2 * dcel.vertex_count() - flat.sum::<usize>()
    }

    /// The vertices whose sites are on one geodesic, and so span no triangle. Each has a hemisphere for its circle.
    pub(super) fn flat_vertices(&self) -> Vec<VertexId> {
        let is_flat = |&vertex: &VertexId| {
            let Some(center) = self.vertex(vertex) else { return false };
            let corner = self.mesh.chord(self.sources[vertex.index()]).1;
            center.dot(corner).abs() < 0.01 * corner.square()
                && self.earth.turn(self.mesh.corners(self.sources[vertex.index()])) == 0.0
        };
        let closed = (0..self.sources.len()).filter(|_| self.dcel.ray_count() == 0);
        closed.map(VertexId::from_index).filter(is_flat).collect()
    }

    fn has_triangles(&self, vertex: VertexId) -> bool {
        self.flat.binary_search(&vertex).is_err()
    }

    fn triangle_faces(&self) -> impl Iterator<Item = [FaceId; 3]> {
        // Round the antipodes, the faces of a closed farthest diagram are in the reverse order of their sites.
        let is_mirrored = self.proximity == Proximity::Farthest && self.dcel.ray_count() == 0;
        self.dcel
            .vertices()
            .filter(|&vertex| self.has_triangles(vertex))
            .flat_map(|vertex| self.fan(vertex))
            .map(move |[hub, a, b]| if is_mirrored { [hub, b, a] } else { [hub, a, b] })
    }

    /// The faces round a vertex, as triangles from the lowest.
    fn fan(&self, vertex: VertexId) -> impl Iterator<Item = [FaceId; 3]> {
        let (faces, count) = (self.dcel.faces_around(vertex), self.dcel.around(vertex).len());
        let (lowest, hub) =
            faces.clone().enumerate().min_by_key(|it| it.1).unwrap_or((0, FaceId::from_index(0)));
        let rim = faces.cycle().skip(lowest + 1).take(count - 1);
        rim.clone().zip(rim.skip(1)).map(move |(a, b)| [hub, a, b])
    }

    /// Gives the sides of the [`triangles`](Self::triangles) of the `sites` that this was made from, as lines on the
    /// map that are within `tolerance` metres of geodesics. This is for a picture, and much quicker than polygons.
    pub fn for_each_side<P: AsPoint>(
        &self,
        sites: &[P],
        tolerance: f64,
        give: &mut dyn FnMut(&[Point]),
    ) {
        let (dcel, earth) = (&self.dcel, &self.earth);
        let mut draw = |faces: [FaceId; 2]| {
            let [from, to] = faces.map(|face| wrapped(sites[self.site(face)].to_point()));
            let is_plain = (to.x - from.x).abs() < 180.0
                && is_straight(earth, faces.map(|face| self.spot(face)), tolerance);
            match is_plain {
                true => give(&[from, to]),
                false => {
                    geodesic_line(earth, from, to, tolerance).iter().for_each(|line| give(line))
                }
            }
        };
        let is_corner = |&vertex: &VertexId| self.has_triangles(vertex);
        let in_triangles =
            dcel.edges().filter(|&edge| dcel.ends(edge).iter().flatten().any(is_corner));
        in_triangles.filter_map(|edge| dcel.sides(edge)).for_each(&mut draw);
        // The diagonals of a fan have no edge.
        for vertex in dcel.vertices().filter(|&it| dcel.around(it).len() > 3).filter(is_corner) {
            self.fan(vertex).skip(1).for_each(|[hub, rim, _]| draw([hub, rim]));
        }
    }

    /// A function that draws any of the [`triangles`](Self::triangles) of the `sites` that this was made from.
    /// Their sides are within `tolerance` metres of geodesics, and they are a valid coverage. A needle that is
    /// thinner than a thousandth of that may lose some of its ground to a neighbour, or all. O(m log m) for m corners.
    pub fn triangle_polygons<'a, P: AsPoint>(
        &'a self,
        sites: &'a [P],
        tolerance: f64,
    ) -> impl Fn([usize; 3]) -> Vec<Piece> + 'a {
        const SIDES: [[usize; 2]; 3] = [[0, 1], [1, 2], [2, 0]];
        let earth = &self.earth;
        let places =
            move |triangle: [usize; 3]| triangle.map(|site| wrapped(sites[site].to_point()));
        // The sides of a sliver would cross if they were drawn as coarsely as the rest.
        let mut angles: HashMap<[usize; 2], f64> = HashMap::new();
        for faces in self.triangle_faces() {
            let (spots, triangle) =
                (faces.map(|face| self.spot(face)), faces.map(|face| self.site(face)));
            let ends = [0, 1, 2].map(|it| End {
                spot: spots[it],
                place: Point::default(),
                angle: angle_at(earth, &spots, it),
            });
            let is_bent =
                |&[from, to]: &[usize; 2]| !is_direct(earth, [ends[from], ends[to]], tolerance);
            for [corner, other] in
                SIDES.into_iter().filter(is_bent).flat_map(|[from, to]| [[from, to], [to, from]])
            {
                let least =
                    angles.entry([triangle[corner], triangle[other]]).or_insert(f64::INFINITY);
                *least = least.min(ends[corner].angle);
            }
        }
        let path = |triangle: [usize; 3]| {
            let (places, mut path) = (places(triangle), Vec::new());
            let end = |corner: usize, other: usize| {
                let (place, angle) =
                    (places[corner], *angles.get(&[triangle[corner], triangle[other]])?);
                Some(End { spot: earth.spot(place), place, angle })
            };
            for [from, to] in SIDES {
                path.push(places[from]);
                if let (Some(from), Some(to)) = (end(from, to), end(to, from)) {
                    geodesic(earth, [from, to], tolerance, &mut path);
                }
            }
            path
        };
        // Those with a bent side are cut together, which settles any crossings that are left.
        let is_bent = |&[a, b, c]: &[usize; 3]| {
            [[a, b], [b, c], [c, a]].iter().any(|side| angles.contains_key(side))
        };
        let bent = Vec::from_iter(self.triangles().filter(is_bent));
        let rings = bent.iter().enumerate().flat_map(|(index, &it)| {
            unroll(path(it), 0.4).into_iter().map(move |ring| (index, ring))
        });
        let mut drawn: HashMap<[usize; 3], Vec<Piece>> =
            bent.iter().map(|&triangle| (triangle, Vec::new())).collect();
        drawn.extend(
            Cut::of_cells(rings)
                .iter()
                .flat_map(Cut::cells)
                .map(|(index, pieces)| (bent[index], pieces)),
        );
        move |triangle| {
            drawn.get(&triangle).cloned().unwrap_or_else(|| fill(places(triangle).into(), 0.4))
        }
    }
}
