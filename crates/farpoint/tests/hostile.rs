//! Files that are broken, or past a limit: each is refused at once, and none is read wrongly.

mod common;

use std::io::Write;
use std::process::Stdio;

use common::Folder;

#[track_caller]
fn refuses(content: impl AsRef<[u8]>, phrase: &str) {
    let message = Folder::with("file", content).refusal("delaunay file", 1);
    assert!(message.contains(phrase) && message.len() < 400, "{message}");
}

fn npy(header: &str) -> Vec<u8> {
    [b"\x93NUMPY\x02\x00", &(header.len() as u32).to_le_bytes()[..], header.as_bytes()].concat()
}

#[test]
fn a_quote_does_not_hide_the_nesting_of_wkt() {
    let deep = "GEOMETRYCOLLECTION(".repeat(100_000);
    refuses(format!("SRID=1;{deep}"), "nest more than 64");
    refuses(format!("SRID=\"1;{deep}"), "line 1: expected a type");
}

#[test]
fn only_an_srid_is_skipped_before_a_semicolon() {
    refuses("POINT(1 2)\nPOINT(3 4;POINT(5 6)", "line 2");
    refuses("POINT(1 2)\n3 4;POINT(5 6)", "line 2");
}

#[test]
fn an_empty_position_is_refused_in_every_geometry() {
    for (kind, coordinates) in [
        ("MultiPoint", "[[1,2],[]]"),
        ("LineString", "[[1,2],[]]"),
        ("MultiLineString", "[[[1,2],[]]]"),
        ("Polygon", "[[[1,2],[]]]"),
        ("MultiPolygon", "[[[[1,2],[]]]]"),
    ] {
        let geometry = format!(r#"{{"type":"{kind}","coordinates":{coordinates}}}"#);
        refuses(
            format!(r#"{{"type":"GeometryCollection","geometries":[{geometry}]}}"#),
            "position",
        );
        refuses(geometry, "position");
    }
}

#[test]
fn the_header_of_an_array_is_not_believed() {
    let shaped = |shape| npy(&format!("{{'descr':'<f8','fortran_order':True,'shape':{shape}}}"));
    refuses(b"\x93NUMPY\x02\x00\xff\xff\xff\xff", "plain array");
    refuses(npy(&"[".repeat(1000)), "plain array");
    refuses(shaped("(9223372036854775808,2)"), "plain array");
    refuses(shaped("(170000001,2)"), "more than 170000000 sites");
}

#[test]
fn a_raw_file_with_too_many_points_is_refused_unread() {
    // Reading it would stop at its first point.
    let folder = Folder::with("huge.f64", common::raw([[f64::NAN; 2]]));
    let file = std::fs::File::options().write(true).open(folder.path("huge.f64")).unwrap();
    file.set_len(16 * 170_000_001).unwrap();
    assert!(folder.refusal("delaunay huge.f64", 1).contains("more than 170000000 sites"));
    assert!(folder.refusal("hull huge.f64", 1).contains("point 0"));
}

#[test]
fn a_table_has_a_limit_to_its_width_and_to_its_lines() {
    refuses("1,".repeat(100_000), "columns or more");
    refuses(format!("[[{}", "1,".repeat(100_000)), "more than 1000 numbers");
    refuses(vec![b'1'; 40 << 20], "over 16 MB");
}

#[test]
fn a_title_of_many_brackets_is_only_a_title() {
    let folder = Folder::with("file", format!("a {}\n1 2\n", "(q ".repeat(300_000)));
    assert!(folder.answer("hull file").contains("1 point"));
}

#[test]
fn a_region_that_is_a_list_of_points_may_come_through_a_pipe() {
    let ring = "0,0\n9,0\n9,9\n";
    let folder = Folder::with("ring.csv", ring).and("site.csv", "1,1\n");
    let mut command = folder.command("lec site.csv --within -");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(ring.as_bytes()).unwrap();
    let piped = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let expected = folder.answer("lec site.csv --within ring.csv");
    assert_eq!(piped.replace("standard input", "ring.csv"), expected);
}

#[test]
fn a_long_name_is_not_copied_to_every_vertex() {
    // The copies would fill a chunk, and the line would then be numbered among the corners of a hull.
    let feature = |kind: &str, coordinates: &str| {
        let geometry = format!(r#"{{"type":"{kind}","coordinates":[{coordinates}]}}"#);
        let name = "n".repeat(100_000);
        format!(r#"{{"type":"Feature","properties":{{"name":"{name}"}},"geometry":{geometry}}}"#)
    };
    let points = feature("MultiPoint", &["[900,0]"; 1000].join(","));
    let folder = Folder::with("file", points + &feature("LineString", "[0,0],[1,0]"));
    assert_eq!(folder.json("enclose file")["circles"][0]["sites"], serde_json::json!([0, 1000]));
}

#[test]
fn the_least_window_is_drawn_without_nan() {
    let folder = Folder::with("file", "0,0\n1,0\n1,1\n");
    assert!(!folder.answer("delaunay file --clip=0,0,5e-324,5e-324 --format svg").contains("NaN"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_diagram_that_does_not_fit_in_memory_is_refused() {
    let points = oracle::shapes::uniform(1_000_000);
    let folder = Folder::with("p.f64", bytemuck::cast_slice::<_, u8>(&points));
    let script = r#"ulimit -d 90000 && exec "$0" voronoi "$1" --threads 1"#;
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_farpoint")]).arg(folder.path("p.f64"));
    let done = shell.output().unwrap();
    let message = String::from_utf8_lossy(&done.stderr);
    assert_eq!(done.status.code(), Some(1), "{message}");
    assert!(done.stdout.is_empty() && message.contains("fit in memory"), "{message}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_files() {
    let many = common::csv((0..2000).map(|index| [index, index * index % 997].map(f64::from)));
    for extension in ["shp", "gpkg", "fgb", "parquet", "zip", "geojson", "csv", "svg"] {
        let folder = Folder::with("few.csv", "0,0\n4,0\n0,3\n").and("many.csv", &many);
        folder.answer(&format!("voronoi few.csv -o out.{extension}"));
        let files = || {
            let paths = std::fs::read_dir(folder.path("")).unwrap().map(|it| it.unwrap().path());
            std::collections::BTreeMap::from_iter(
                paths.map(|it| (it.clone(), std::fs::read(it).unwrap())),
            )
        };
        let before = files();
        let script = r#"ulimit -f 20 && exec "$0" voronoi many.csv -o "out.$1""#;
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_farpoint"), extension]);
        let done = shell.current_dir(folder.path("")).output().unwrap();
        let message = String::from_utf8_lossy(&done.stderr);
        assert_eq!(done.status.code(), Some(1), "{message}");
        assert!(message.contains(&format!("out.{extension}: cannot write")), "{message}");
        assert!(files() == before, "{extension}");
    }
}
