//! `voronoi --remove`, `voronoi --order` and `skeleton`.

mod common;

use common::{Folder, csv};
use insta::assert_snapshot;
use oracle::shapes;
use serde_json::json;

const STATIONS: &str = "x,y\n0,0\n4,0\n4,4\n0,4\n9,2\n4,0\n";

#[test]
fn order_two_and_a_skeleton_in_each_format() {
    let folder = Folder::with("stations.csv", STATIONS)
        .and("plate.wkt", "POLYGON((0 0, 0 2, 5 2, 5 0, 3 0, 0 0))");
    assert_snapshot!(
        "order",
        folder.every_format("voronoi stations.csv --order 2 --clip=-2,-2,10,6")
    );
    assert_snapshot!("skeleton", folder.every_format("skeleton plate.wkt --tolerance 1"));
}

#[test]
fn removed_sites_leave_the_others_their_numbers() {
    let folder = Folder::with("stations.csv", STATIONS);
    let faces = |flags: &str| {
        folder.json(&format!("voronoi stations.csv {flags}"))["faces"]
            .as_array()
            .unwrap()
            .iter()
            .map(|face| face["sites"].clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(json!(faces("--remove 1,3")), json!([[0], [2], [4], [5]]));
    assert_eq!(json!(faces("--remove 0,4 --farthest")), json!([[1], [2], [3]]));
    assert_eq!(json!(faces("--remove 0,1,2 --order 2")), json!([[3, 4], [3, 5], [4, 5]]));
    assert!(
        String::from_utf8_lossy(&folder.run("voronoi stations.csv --remove 1 --timing").stderr)
            .contains("\nremove: ")
    );
}

#[test]
fn the_seed_changes_no_byte() {
    let folder = Folder::with("grid.csv", csv(shapes::grid(150)))
        .and("ring.csv", csv(shapes::lattice_circle(1105)));
    for words in
        ["voronoi grid.csv --order 4", "voronoi grid.csv --remove 5,80,3", "skeleton ring.csv"]
    {
        assert!(
            folder.every_format(&format!("{words} --seed 1"))
                == folder.every_format(&format!("{words} --seed 2")),
            "{words}"
        );
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    let folder = Folder::with("stations.csv", STATIONS)
        .and("many.csv", csv(shapes::uniform(60_000)))
        .and("crossed.wkt", "POLYGON((0 0, 4 4, 4 0, 0 4))")
        .and("strayed.wkt", "POLYGON((0 0, 9 0, 0 9), (8 8, 9 8, 8 9))")
        .and("flat.csv", "0,0\n1,1\n3,3\n");
    for (words, status, cause) in [
        ("voronoi stations.csv --remove 6", 2, "0 to 5"),
        ("voronoi stations.csv --remove 2,2", 2, "twice"),
        ("voronoi stations.csv --remove 0,1,2,3,4,5", 1, "no points"),
        ("voronoi stations.csv --order 5", 1, "distinct points, which is 5"),
        ("voronoi many.csv --order 30000", 1, "lower order"),
        ("skeleton crossed.wkt", 1, "crosses itself at (2, 2)"),
        ("skeleton strayed.wkt", 1, "at (8, 8) a hole is outside"),
        ("skeleton flat.csv", 1, "one line"),
    ] {
        assert!(folder.refusal(words, status).contains(cause), "{words}");
    }
}
