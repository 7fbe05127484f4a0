//! Diagrams, hulls, circles, cells and edges keep their serialised form, and plain values come back.

use dcel::{Cell, Dcel, Diagram, FaceId, HalfEdgeId, Kind, Polyline, Window};
use oracle::shapes;
use serde_json::{Value, from_value, json, to_value};
use voronoi_convex::{enclosing_circle, hull};
use voronoi_general::{
    Options, Order, divide_and_conquer, dynamic_voronoi, order_k_voronoi, voronoi,
};

const CORNER: [[i32; 2]; 3] = [[0, 0], [2, 0], [0, 2]];

fn path(points: &[[f64; 2]]) -> Value {
    points.iter().map(|[x, y]| json!({"x": x, "y": y})).collect()
}

#[test]
fn a_diagram_is_its_faces_edges_and_vertices() {
    let edges = json!([
        {"left": 0, "right": 1, "from": null, "to": 0},
        {"left": 0, "right": 2, "from": 0, "to": null},
        {"left": 1, "right": 2, "from": null, "to": 0},
    ]);
    assert_eq!(
        to_value(voronoi(&CORNER).unwrap()).unwrap(),
        json!({"kind": "nearest", "faces": [[0], [1], [2]], "edges": edges, "vertices": path(&[[1.0, 1.0]])})
    );
    let mut pairs = order_k_voronoi(&CORNER, 2).unwrap();
    pairs.sort_faces();
    let pairs = to_value(pairs).unwrap();
    assert_eq!(pairs["faces"], json!([[0, 1], [0, 2], [1, 2]]));
    assert_eq!(from_value::<Kind>(pairs["kind"].clone()).unwrap(), Kind::Order(2));
}

#[test]
fn a_diagram_is_the_same_however_it_was_built() {
    let grid = (0..100).map(|i| [f64::from(i % 10), f64::from(i / 10)]).collect();
    for points in [shapes::uniform(300), grid] {
        let inserted = to_value(voronoi(&points).unwrap()).unwrap();
        assert_eq!(inserted, to_value(divide_and_conquer(&points).unwrap()).unwrap());
        assert_eq!(inserted, to_value(dynamic_voronoi(&points).unwrap()).unwrap());
    }
}

#[test]
fn cells_edges_and_tables_come_back() {
    let diagram = voronoi(&CORNER).unwrap();
    let window = Window::convex(&[[0, 0], [3, 0], [3, 3], [0, 3]]).unwrap();
    let (cells, edges) =
        (Vec::from_iter(diagram.cells(&window)), Vec::from_iter(diagram.edges(&window)));
    let written = to_value(&cells).unwrap();
    assert_eq!(written[0], json!([0, path(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]])]));
    assert_eq!(from_value::<Vec<(FaceId, Cell)>>(written).unwrap(), cells);
    let written = to_value(&edges).unwrap();
    assert_eq!(written[0][1], path(&[[1.0, 0.0], [1.0, 1.0]]));
    assert_eq!(from_value::<Vec<(HalfEdgeId, Polyline)>>(written).unwrap(), edges);
    let table = from_value(to_value(diagram.dcel()).unwrap()).unwrap();
    assert_eq!(Dcel::from_table(&table).unwrap().0.edge_count(), 3);
}

#[test]
fn what_is_no_cell_or_polyline_is_refused() {
    let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    for corners in [&[][..], &[a], &[a, b], &[a, c, b], &[a, b, d, c]] {
        assert!(from_value::<Cell>(path(corners)).is_err(), "{corners:?}");
    }
    assert!(from_value::<Polyline>(path(&[a])).is_err());
}

#[test]
fn hulls_circles_and_options() {
    let corner = |index: usize, x: f64| json!({"point": {"x": x, "y": 0.0}, "index": index});
    let points = [[4, 0], [0, 0], [1, 0]];
    assert_eq!(
        to_value(hull(&points).unwrap()).unwrap(),
        json!({"corners": [corner(1, 0.0), corner(0, 4.0)], "site_count": 3})
    );
    let written =
        json!({"circle": {"center": {"x": 2.0, "y": 0.0}, "radius": 2.0}, "sites": [0, 1]});
    assert_eq!(to_value(enclosing_circle(&points).unwrap()).unwrap(), written);
    assert_eq!(from_value(written).ok(), enclosing_circle(&points).ok());
    let options = from_value::<Options>(json!({"order": "uniform"})).unwrap();
    assert_eq!(options, Options::default().with_order(Order::Uniform));
}
