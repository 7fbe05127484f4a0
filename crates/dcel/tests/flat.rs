//! Cells in bulk against cells one at a time, and plain triangles against brute force.

use dcel::{
    AsPoint, Coverage, FlatCells, HalfEdgeId, Point, Rect, StraightDiagram, StraightEdge,
    TriangleMesh, Window,
};
use oracle::exact::Exact;
use oracle::inputs::{config, grid_points, points};
use oracle::structured::even_circle;
use oracle::{Xy, shapes};
use predicates::{Crossing, Line};
use proptest::prelude::*;

fn square(low: f64, high: f64) -> Window {
    Window::rect(Rect { min: Point::new(low, low), max: Point::new(high, high) }).unwrap()
}

struct Edge<'a>(&'a dyn StraightDiagram, HalfEdgeId);

impl StraightEdge for Edge<'_> {
    fn line(&self) -> Option<Line> {
        self.0.line(self.1)
    }

    fn positions(&self) -> [Option<Point>; 2] {
        self.0.dcel().ends(self.1).map(|end| self.0.position(end?))
    }

    fn crossing(&self, end: usize) -> Option<Crossing> {
        self.0.crossing(self.0.dcel().ends(self.1)[end]?)
    }
}

/// The other way clips every face, and suspects each of being folded.
fn expect_the_same_cells(diagram: &dyn StraightDiagram, window: &Window) {
    let (dcel, flat) = (diagram.dcel(), FlatCells::new(diagram, window));
    let ring = |face| window.rounded_ring(dcel.boundary(face).map(|edge| Edge(diagram, edge)));
    let slowly = Vec::from_iter(Coverage::cells_of(dcel, window.bounds(), dcel.faces(), ring));
    assert_eq!(Vec::from_iter(diagram.cells(window)), slowly);
    assert_eq!(dcel.faces().filter(|face| flat.ring(face.index()).len() > 0).count(), slowly.len());
    for (face, cell) in slowly {
        assert_eq!(Vec::from_iter(flat.ring(face.index())), cell.corners());
    }
}

fn mesh_of(points: &[Xy], farthest: bool) -> TriangleMesh {
    let diagram =
        if farthest { voronoi_convex::farthest(points) } else { voronoi_general::voronoi(points) };
    TriangleMesh::new(
        diagram.unwrap().triangles().map(|sites| sites.map(|site| site as u32)).collect(),
    )
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn flat_cells_are_the_cells(points in prop_oneof![grid_points(1, 40), points(1, 30)], reach in 1..20) {
        let window = square(-f64::from(reach), f64::from(reach));
        expect_the_same_cells(&voronoi_general::voronoi(&points).unwrap(), &window);
        expect_the_same_cells(&voronoi_convex::farthest(&points).unwrap(), &window);
    }

    #[test]
    fn a_neighbour_shares_the_opposite_side(points in prop_oneof![grid_points(1, 40), points(1, 30)], farthest: bool) {
        let mesh = mesh_of(&points, farthest);
        for (own, sites) in mesh.triangles().iter().enumerate() {
            let across = [0, 1, 2].map(|corner| {
                let has_side = |other: &[u32; 3]| (1..3).all(|step| other.contains(&sites[(corner + step) % 3]));
                (0..mesh.triangles().len()).find(|&other| other != own && has_side(&mesh.triangles()[other]))
            });
            prop_assert_eq!(mesh.neighbors(own), across);
        }
    }

    #[test]
    fn a_query_is_in_its_triangle_or_in_none(points in grid_points(1, 30), queries in grid_points(1, 30), farthest: bool) {
        let (mesh, exact) = (mesh_of(&points, farthest), Exact::all(&points));
        let halves = queries.iter().map(|query| query.map(|it| it / 2.0));
        let queries = Vec::from_iter(halves.chain(queries.clone()));
        for (query, found) in queries.iter().zip(mesh.locate(&points, &queries)) {
            let holds = |sites: &[u32; 3]| (0..3).all(|corner| {
                let [from, to] = [corner, (corner + 1) % 3].map(|corner| &exact[sites[corner] as usize]);
                to.minus(from).cross(&Exact::of(*query).minus(from)) >= 0.into()
            });
            match found {
                Some(triangle) => prop_assert!(holds(&mesh.triangles()[triangle])),
                None => prop_assert!(!mesh.triangles().iter().any(holds)),
            }
        }
        prop_assert_eq!(mesh.locate(&points, &[[f64::NAN, 0.0].to_point()]), [None]);
    }
}

/// Rounding folds the cells of these, and mending those changes cells that were convex.
#[test]
fn flat_cells_are_mended_alike() {
    let turned = |[x, y]: Xy| [0.06 * x - 0.08 * y, 0.08 * x + 0.06 * y];
    let grid = Vec::from_iter(shapes::grid(2500).into_iter().map(turned));
    let rings = [0.5, 1.0, 1.5]
        .map(|scale| even_circle(200).into_iter().map(move |at| at.map(|it| scale * it)));
    let doubles = shapes::uniform(600)
        .into_iter()
        .map(|at| at.map(|it| 1.0 + (it * 40.0).floor() * f64::EPSILON));
    for points in [grid, rings.into_iter().flatten().collect(), doubles.collect()] {
        expect_the_same_cells(&voronoi_general::voronoi(&points).unwrap(), &square(-9.0, 9.0));
    }
}
