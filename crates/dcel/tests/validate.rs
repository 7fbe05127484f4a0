//! The validator must refuse diagrams that are wrong.

use dcel::{Defect, PointDiagram, Proximity, Sampler, Triangulation};
use predicates::Sign;

/// The ring of four, with the diagonal from 0 to 2, tied or not.
fn check(points: [[i32; 2]; 4], proximity: Proximity, tied: bool) -> Result<(), Defect> {
    let verdict = if tied { Sign::Zero } else { Sign::Negative };
    let mesh =
        voronoi_convex::kernel::triangulate_ring(&[0, 1, 2, 3], |_: [u32; 3], _: u32| verdict);
    PointDiagram::from_triangulation(&points[..], proximity, mesh, vec![0, 1, 2, 3], Sampler::NONE)
        .validate()
}

#[test]
fn only_the_right_diagonal_passes() {
    let kite = [[0, 0], [3, -1], [6, 0], [3, 1]];
    assert_eq!(check(kite, Proximity::Farthest, false), Ok(()));
    assert!(matches!(check(kite, Proximity::Nearest, false), Err(Defect::NotDelaunay(_))));
    assert!(matches!(check(kite, Proximity::Nearest, true), Err(Defect::Circle(_))));
}

#[test]
fn an_edge_of_no_length_is_a_defect() {
    let square = [[0, 0], [1, 0], [1, 1], [0, 1]];
    assert_eq!(check(square, Proximity::Nearest, true), Ok(()));
    assert!(matches!(check(square, Proximity::Nearest, false), Err(Defect::NotDelaunay(_))));
}

#[test]
fn a_dented_or_disordered_hull_is_a_defect() {
    assert_eq!(
        check([[0, 0], [-1, -5], [2, 0], [-1, 5]], Proximity::Nearest, false),
        Err(Defect::Hull)
    );
    let line = [[0, 0], [2, 0], [1, 0], [3, 0]];
    let path = |order: Vec<u32>| {
        PointDiagram::from_triangulation(
            &line[..],
            Proximity::Nearest,
            Triangulation::path(4),
            order,
            Sampler::NONE,
        )
    };
    assert_eq!(path(vec![0, 2, 1, 3]).validate(), Ok(()));
    assert_eq!(path(vec![0, 1, 2, 3]).validate(), Err(Defect::Hull));
}
