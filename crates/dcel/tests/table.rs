//! The worked example of Sacristán's notes, and round trips through the six-pointer table.

use dcel::{Dcel, Defect, Diagram, EdgeRow, EdgeTable, FaceId, HalfEdgeId, VertexId, VertexRow};
use oracle::inputs::{config, points};
use proptest::prelude::*;

/// Numbered from 1 as in the notes, with 0 for the face at infinity.
fn example() -> EdgeTable {
    let edges = [
        [1, 2, 2, 3, 4, 2],
        [2, 3, 4, 3, 3, 6],
        [2, 4, 2, 4, 1, 7],
        [1, 5, 1, 2, 5, 8],
        [1, 6, 3, 1, 1, 9],
        [6, 3, 3, 0, 5, 7],
        [3, 4, 4, 0, 2, 8],
        [5, 4, 0, 2, 9, 3],
        [5, 6, 1, 0, 4, 6],
    ];
    let row = |[begin, end, left, right, previous, next]: [usize; 6]| EdgeRow {
        begin: begin - 1,
        end: end - 1,
        left: left.checked_sub(1),
        right: right.checked_sub(1),
        previous: previous - 1,
        next: next - 1,
    };
    let vertices = [1, 1, 2, 8, 4, 9].into_iter().enumerate();
    EdgeTable {
        edges: edges.map(row).into(),
        vertices: vertices
            .map(|(vertex, edge)| VertexRow { edge: edge - 1, original: vertex < 2 })
            .collect(),
        faces: [4, 4, 1, 3].map(|edge| Some(edge - 1)).into(),
        infinite_face: Some(8),
    }
}

#[test]
fn the_queries_give_the_lists_of_the_notes() {
    let (dcel, rows) = Dcel::from_table(&example()).unwrap();
    let number = |half: HalfEdgeId| {
        1 + rows.iter().position(|&r| r == half || r == dcel.twin(half)).unwrap()
    };
    let (vertex, face) = (VertexId::from_index(1), FaceId::from_index(1));
    assert!(dcel.around(vertex).map(number).eq([1, 2, 3]));
    assert!(dcel.faces_around(vertex).map(|face| face.index() + 1).eq([3, 4, 2]));

    // The notes go clockwise round a face, and we go the other way: 4, 8, 3, 1 and 5, 4, 2, 1 reversed.
    assert!(dcel.boundary(face).map(number).eq([4, 1, 3, 8]));
    assert!(dcel.boundary(face).map(|edge| dcel.destination(edge).index() + 1).eq([1, 2, 4, 5]));
    assert!(dcel.corners(face).map(|vertex| vertex.index() + 1).eq([1, 2]));
    assert!(dcel.neighbors(face).map(|face| face.index() + 1).eq([1, 3, 4]));

    assert!(dcel.outer_boundary().map(number).eq([9, 6, 7, 8]));
    assert!(dcel.unbounded_faces().map(|face| face.index() + 1).eq([1, 3, 4, 2]));
    assert_eq!(
        [dcel.vertex_count(), dcel.edge_count(), dcel.face_count(), dcel.ray_count()],
        [2, 5, 4, 4]
    );
}

#[test]
fn any_one_wrong_pointer_is_refused() {
    for (row, field, value) in
        (0..9).flat_map(|r| (0..6).flat_map(move |f| (0..11).map(move |v| (r, f, v))))
    {
        let mut table = example();
        let edge = &mut table.edges[row];
        match field {
            0 => edge.begin = value,
            1 => edge.end = value,
            2 => edge.left = value.checked_sub(1),
            3 => edge.right = value.checked_sub(1),
            4 => edge.previous = value,
            _ => edge.next = value,
        }
        assert_eq!(Dcel::from_table(&table).is_ok(), table == example(), "{:?}", table.edges[row]);
    }
}

#[test]
fn wrong_rows_of_vertices_and_faces_are_refused() {
    let refusal = |change: fn(&mut EdgeTable)| {
        let mut table = example();
        change(&mut table);
        Dcel::from_table(&table).err()
    };
    assert_eq!(refusal(|table| table.vertices[3].original = true), Some(Defect::Vertex(3)));
    assert_eq!(refusal(|table| table.faces[0] = Some(1)), Some(Defect::EdgeRow(1)));
    assert_eq!(refusal(|table| table.faces.push(None)), Some(Defect::Boundary));
    assert_eq!(refusal(|table| *table = EdgeTable::default()), Some(Defect::Boundary));
}

#[test]
fn a_vertex_of_degree_two_fits_as_a_joint_between_curves_would() {
    // Split the first edge at a new vertex; the new tenth edge runs on to the old end.
    let mut table = example();
    table.edges.push(EdgeRow { begin: 6, previous: 0, ..table.edges[0] });
    (table.edges[0].end, table.edges[0].next, table.edges[2].previous) = (6, 9, 9);
    table.vertices[1].edge = 9;
    table.vertices.push(VertexRow { edge: 0, original: true });
    let (dcel, rows) = Dcel::from_table(&table).unwrap();
    assert_eq!((dcel.around(VertexId::from_index(6)).len(), dcel.next(rows[0])), (2, rows[9]));
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn a_round_trip_keeps_every_vertex_and_face(points in points(1, 20)) {
        let diagram = voronoi_general::voronoi(&points).unwrap();
        let (before, (after, _)) = (diagram.dcel(), Dcel::from_table(&diagram.dcel().to_table()).unwrap());
        let edges = |dcel: &Dcel| dcel.canonical_edges().map(|e| (dcel.sides(e), dcel.ends(e))).collect::<Vec<_>>();
        prop_assert_eq!(edges(before), edges(&after));
        prop_assert!(before.unbounded_faces().eq(after.unbounded_faces()));
    }
}
