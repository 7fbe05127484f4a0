//! The nearest and the farthest Voronoi diagram, and the Delaunay triangulation.

mod borders;
mod cells;
mod circle;
mod fence;
mod gaps;
mod mesh;
mod near_side;
mod polygon;
mod sphere;
mod ties;
mod triangles;
mod walk;

use dcel::{
    Cells, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, PointLocator, Positions, Proximity,
    Sites, Triangulation, VertexId, Window,
};
use predicates::{AsPoint, Point};

use crate::bisector::Cost;
use crate::ellipsoid::{Ellipsoid, compass};
use crate::error::{Error, check_place};
use crate::search::Tree;
use crate::vector::Vector;
pub(crate) use gaps::Gaps;
use mesh::Mesh;
use near_side::Part;
use sphere::Triangulated;

/// The diagram of the nearest site, which is also the Delaunay triangulation. O(n log n), and a step for each
/// edge that the ellipsoid turns; there is about one in 100,000.
///
/// ```
/// use voronoi_globe::{Diagram, Ellipsoid, voronoi};
///
/// let ports = [[179.5, -17.0], [-171.8, -13.8], [174.8, -36.8], [4.5, 51.9]];
/// let diagram = voronoi(&Ellipsoid::wgs84(), &ports)?;
/// assert_eq!(diagram.locator().site([-179.0, -18.0]), Some(0));
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites or too many, or one is no longitude and latitude.
#[doc(alias("spherical Voronoi", "geodesic Voronoi", "Delaunay triangulation"))]
pub fn voronoi<P: AsPoint>(earth: &Ellipsoid, sites: &[P]) -> Result<GlobeDiagram, Error> {
    GlobeDiagram::new(earth, earth.spots(sites)?, Proximity::Nearest)
}

/// The diagram of the farthest site. On the whole Earth every site has a face, round its antipode. It takes
/// as many steps as [`voronoi`], but each vertex that is near the antipodes of its sites takes some dozen geodesics.
///
/// # Errors
///
/// Those of [`voronoi`].
pub fn farthest<P: AsPoint>(earth: &Ellipsoid, sites: &[P]) -> Result<GlobeDiagram, Error> {
    GlobeDiagram::new(earth, earth.spots(sites)?, Proximity::Farthest)
}

/// A Voronoi diagram of points by geodesic distance. Its coordinates are longitude and latitude.
///
/// If the sites fit in a hemisphere, its [`Dcel`] is the *near side*, as a plane would have it: an edge that
/// crosses their hull is a ray, and only the corners of the hull have farthest faces. Faces that are wholly on
/// the far side are numbered after those of the `Dcel`. If they do not fit, the `Dcel` is closed and has no
/// rays. Cells and point location always hold for the whole Earth.
///
/// Sites within 0.01 mm of each other count as one, and the first stands for all.
#[derive(Clone, Debug)]
pub struct GlobeDiagram {
    earth: Ellipsoid,
    proximity: Proximity,
    mesh: Mesh,
    /// The face of each corner of the mesh.
    faces: Vec<u32>,
    /// The site of each face.
    sites: Vec<u32>,
    /// The corner of each face.
    corners: Vec<u32>,
    duplicates: Vec<[usize; 2]>,
    dcel: Dcel,
    /// A triangle of the mesh for each vertex, or `u32::MAX` at infinity.
    sources: Vec<u32>,
    /// See [`flat_vertices`](Self::flat_vertices).
    flat: Vec<VertexId>,
}

impl GlobeDiagram {
    fn new(earth: &Ellipsoid, spots: Vec<Vector>, proximity: Proximity) -> Result<Self, Error> {
        let (cost, count) = (cost(earth, proximity), spots.len());
        let Triangulated { mesh, sites: owners, spots, duplicates } =
            sphere::triangulate(cost, spots)?;
        let mut mesh = Mesh::new(mesh, spots);
        let part = near_side::near_side(&mut mesh, cost);

        let mut is_near = vec![proximity == Proximity::Nearest || owners.len() == 1; owners.len()];
        if proximity == Proximity::Farthest {
            let triangles = 0..part.triangles.triangle_count() as u32;
            let corners = triangles.flat_map(|triangle| part.triangles.triangle(triangle));
            corners
                .filter(|&it| it != Triangulation::INFINITY)
                .for_each(|it| is_near[it as usize] = true);
        }
        let mut by_site = vec![u32::MAX; count];
        (0..).zip(&owners).for_each(|(corner, &site)| by_site[site as usize] = corner);
        let (mut corners, far): (Vec<u32>, Vec<u32>) =
            by_site.into_iter().filter(|&it| it != u32::MAX).partition(|&it| is_near[it as usize]);
        let (face_count, mut faces) = (corners.len(), vec![0; owners.len()]);
        corners.extend(far);
        (0..).zip(&corners).for_each(|(face, &corner)| faces[corner as usize] = face);
        let sites = corners.iter().map(|&corner| owners[corner as usize]).collect();

        let sources = vertex_sources(&part);
        let dcel = part.triangles.into_dcel(face_count, |corner| faces[corner as usize]);
        let diagram = Self {
            earth: *earth,
            proximity,
            mesh,
            faces,
            sites,
            corners,
            duplicates,
            dcel,
            sources,
            flat: Vec::new(),
        };
        Ok(Self { flat: diagram.flat_vertices(), ..diagram })
    }

    /// `[site, first]` for each site that has no face because the earlier site `first` has it, in order.
    pub fn duplicates(&self) -> &[[usize; 2]] {
        &self.duplicates
    }

    /// The site that owns a face, which may be on the far side.
    pub fn site(&self, face: FaceId) -> usize {
        self.sites[face.index()] as usize
    }

    /// The number of faces on the whole Earth, which is that of the distinct sites.
    pub fn face_count(&self) -> usize {
        self.sites.len()
    }

    /// The place halfway between the two sites of a half-edge, and the azimuth in which their bisector passes
    /// it. `None` if the edge is fictitious.
    pub fn bisector(&self, edge: HalfEdgeId) -> Option<(Point, f64)> {
        let ([left, right], earth) =
            (self.dcel.sides(edge)?.map(|face| self.spot(face)), &self.earth);
        let middle = earth.midpoint(left, right);
        let ahead = earth.up(middle).cross(self.cost().link(middle, left).away);
        let place = earth.rounded_place(middle);
        let [east, north] = compass(place);
        Some((place, ahead.dot(east).atan2(ahead.dot(north)).to_degrees()))
    }

    fn spot(&self, face: FaceId) -> Vector {
        self.mesh.spots[self.corners[face.index()] as usize]
    }

    fn vertex(&self, vertex: VertexId) -> Option<Vector> {
        self.mesh.vertices.get(self.sources[vertex.index()] as usize).copied()
    }

    fn cost(&self) -> Cost<'_> {
        cost(&self.earth, self.proximity)
    }
}

fn cost(earth: &Ellipsoid, proximity: Proximity) -> Cost<'_> {
    Cost { earth, sign: if proximity == Proximity::Nearest { 1.0 } else { -1.0 } }
}

/// In the order in which [`Triangulation::into_dcel`] numbers vertices.
fn vertex_sources(Part { triangles, sources }: &Part) -> Vec<u32> {
    let ties = |triangle: u32| {
        (3 * triangle..3 * triangle + 3)
            .map(|side| triangles.link_of(side))
            .filter(|link| link.is_tied())
    };
    let source = |triangle: u32| sources.get(triangle as usize).copied().unwrap_or(u32::MAX);
    let (mut plain, mut merged) = (Vec::with_capacity(triangles.triangle_count()), Vec::new());
    let (mut is_seen, mut pending) = (vec![false; triangles.triangle_count()], Vec::new());
    for triangle in 0..triangles.triangle_count() as u32 {
        if ties(triangle).next().is_none() {
            plain.push(source(triangle));
        } else if !is_seen[triangle as usize] {
            merged.push(source(triangle));
            pending.push(triangle);
            while let Some(next) = pending.pop() {
                is_seen[next as usize] = true;
                pending.extend(
                    ties(next).map(|link| link.side() / 3).filter(|&it| !is_seen[it as usize]),
                );
            }
        }
    }
    plain.extend(merged);
    plain
}

/// A window is in degrees, and its tolerance is in metres.
impl Diagram for GlobeDiagram {
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        if self.proximity == Proximity::Nearest { Kind::Nearest } else { Kind::Farthest }
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::new(&self.sites[face.index()..=face.index()])
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.vertex(vertex).map(|spot| self.earth.rounded_place(spot))
    }

    fn positions(&self) -> Positions {
        Positions::of_each(self.dcel.vertex_capacity(), &|vertex| self.position(vertex))
    }

    /// These have no holes, so a cell that has both poles is cut in two. See [`GlobeDiagram::cut`].
    fn cells(&self, window: &Window) -> Cells<'_> {
        self.cells_in(window)
    }

    /// Each straight piece comes by itself, and the edges of the far side are left out.
    fn edges(&self, window: &Window) -> Edges<'_> {
        self.edges_in(window)
    }

    /// It takes O(n log n), and a query mostly O(log n). Of several sites at the same distance it gives the lowest.
    fn locator(&self) -> PointLocator<'_> {
        let tree = Tree::of_points(&self.earth, &self.mesh.spots, |corner| self.faces[corner])
            .expect("a diagram has some sites, and not too many");
        let face = move |query| {
            let spot = self.earth.spot(check_place(0, query).ok()?);
            Some(FaceId::from_index(tree.lowest(self.cost(), spot).source as usize))
        };
        PointLocator::new(face, |face| self.sites(face))
    }
}
