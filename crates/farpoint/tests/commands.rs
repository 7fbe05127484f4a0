//! The commands on points: their output, and how they treat files and pipes.

mod common;

use std::io::Read;
use std::process::Stdio;

use common::{Folder, csv, raw};
use insta::assert_snapshot;
use oracle::shapes;
use serde_json::json;

/// Four cocircular points, one inside, and a duplicate.
const WELLS: &str = "name,x,y\nAsh,0,0\nBeech,8,0\nCedar,8,6\nDate,0,6\nElm,3,2\nFir,8,0\n";

#[test]
fn each_command_in_each_format() {
    let folder = Folder::with("wells.csv", WELLS);
    for (name, words) in [
        ("voronoi", "voronoi"),
        ("farthest", "voronoi --farthest"),
        ("delaunay", "delaunay"),
        ("hull", "hull"),
        ("enclose", "enclose"),
    ] {
        assert_snapshot!(
            name,
            folder.every_format(&format!("{words} wells.csv --clip=-4,-4,12,10 --tolerance 1"))
        );
    }
}

#[test]
fn neither_seed_nor_threads_change_a_byte() {
    let folder = Folder::with(
        "grid.csv",
        csv([shapes::grid(900), shapes::lattice_circle(65), shapes::disk(300)].concat()),
    );
    for words in
        ["voronoi", "voronoi --farthest", "delaunay", "delaunay --farthest", "hull", "enclose"]
    {
        let answer = |flags: &str| folder.every_format(&format!("{words} grid.csv {flags}"));
        assert!(answer("--seed 1 --threads 1") == answer("--seed 2 --threads 3"), "{words}");
    }
}

#[test]
fn numbers_round_trip() {
    let points = [
        [5e-324, -1.7976931348623157e308],
        [0.1 + 0.2, 2.2250738585072014e-308],
        [-1e23, 9007199254740993.0],
    ];
    let folder = Folder::with("p.csv", csv(points))
        .and("p.json", json!(points).to_string())
        .and("p.f64", raw(points));
    for file in ["p.csv", "p.json", "p.f64"] {
        assert_eq!(
            folder.json(&format!("hull {file}"))["corners"],
            json!([points[2], points[0], points[1]])
        );
    }
}

#[test]
fn extreme_and_degenerate_input_gives_no_nan_in_any_format() {
    let huge = 1e308;
    let inputs: [&[[f64; 2]]; 5] = [
        &[[3.0, 4.0]],
        &[[1e300, 1e300], [1e300, 1e300]],
        &[[0.0, 0.0], [5e-324, 0.0], [0.0, 5e-324]],
        &[[-huge, -huge], [huge, -huge], [0.0, huge]],
        &[[0.0, 0.0], [2.0, 1e-320], [4.0, 0.0]],
    ];
    for (points, words) in inputs.into_iter().flat_map(|p| {
        ["voronoi", "voronoi --farthest", "delaunay", "hull", "enclose", "lec"].map(|w| (p, w))
    }) {
        let output = Folder::with("p.f64", raw(points.iter().copied()))
            .every_format(&format!("{words} p.f64"));
        assert!(!output.contains("NaN") && !output.contains("inf"), "{words} {points:?}\n{output}");
    }
    let answer = Folder::with("p.f64", raw(inputs[4].iter().copied())).json("voronoi p.f64");
    assert_eq!(answer["vertices"], json!([[2.0, null]]));
    assert!(
        Folder::with("p.f64", raw(inputs[4].iter().copied()))
            .refusal("roundness p.f64", 1)
            .contains("beyond the range")
    );
    for points in &inputs[..4] {
        assert!(
            !Folder::with("p.f64", raw(points.iter().copied()))
                .every_format("roundness p.f64")
                .contains("NaN")
        );
    }
    let widest = Folder::with("p.f64", raw([[-f64::MAX; 2], [f64::MAX; 2]]));
    assert!(widest.refusal("enclose p.f64", 1).contains("beyond the range of doubles"));
}

#[test]
fn what_reaches_past_the_largest_double_is_refused_in_the_formats_that_show_it() {
    let (max, unit) = (f64::MAX, 2_f64.powi(1021));
    let sliding = [[-2.0, -2.0], [-5.0, -3.0], [7.0, -3.0]].map(|p| p.map(|value| value * unit));
    let refusal = Folder::with("p.f64", raw(sliding)).refusal("enclose p.f64 --metric linf", 1);
    assert!(refusal.contains("the answer is beyond the range"));

    let diamond = ("enclose p.f64 --metric l1", [[max, 0.0], [max, 1e308], [max, -1e308]]);
    let strip = ("roundness p.f64 --constant-space", [[max, 0.0], [0.0, 0.0], [-max, 0.0]]);
    for (words, points) in [diamond, strip] {
        let folder = Folder::with("p.f64", raw(points));
        assert!(!folder.answer(words).contains("beyond"));
        for format in ["geojson", "svg"] {
            assert!(folder.refusal(&format!("{words} --format {format}"), 1).contains("outline"));
        }
    }

    let profile = [[max, 0.0], [1.0, 1e308], [-1e154, 1e308], [0.0, 3.0], [0.0, 0.0]];
    assert!(!Folder::with("p.f64", raw(profile)).every_format("roundness p.f64").contains("NaN"));
}

#[test]
fn each_group_gets_its_own_circle() {
    let folder = Folder::with("shots.csv", "x,y,team\n0,0,b\n9,9,a\n6,8,b\n3,4,b\n");
    let circles = &folder.json("enclose shots.csv --group-by team")["circles"];
    assert_eq!(
        circles[0],
        json!({"group": "b", "center": [3.0, 4.0], "radius": 5.0, "sites": [0, 2]})
    );
    assert_eq!(
        circles[1],
        json!({"group": "a", "center": [9.0, 9.0], "radius": 0.0, "sites": [1]})
    );
}

#[test]
fn names_stay_text() {
    let folder = Folder::with("n.csv", "name,x,y\n=1+1,0,0\n<b>&\u{1b}[2J,4,0\nZoë,0,3\n");
    assert!(folder.answer("hull n.csv --format csv").contains("0.0,0.0,0,'=1+1\n"));
    assert!(folder.answer("hull n.csv --format svg").contains(">&lt;b&gt;&amp; [2J</text>"));
    assert!(folder.answer("hull n.csv").contains("1 (<b>& [2J), 2 (Zoë)"));
}

#[test]
fn a_file_longer_than_a_chunk_keeps_its_numbering() {
    let mut points = shapes::uniform(4_500_000);
    (points[7], points[4_400_000], points[3_000_000], points[4_499_999]) =
        ([-1.0, -1.0], [5.0, -1.0], [-1.0, 7.0], [-1.0, -1.0]);
    let folder = Folder::with("big.f64", raw(points));
    assert_eq!(folder.json("hull big.f64")["sites"], json!([7, 4_400_000, 3_000_000]));
    assert_eq!(
        folder.json("enclose big.f64")["circles"],
        json!([{"center": [2.0, 3.0], "radius": 5.0, "sites": [7, 3_000_000, 4_400_000]}])
    );
}

#[test]
fn a_picture_of_many_sites_stays_small() {
    let size = Folder::with("many.f64", raw(shapes::uniform(200_000)))
        .answer("voronoi many.f64 --format svg")
        .len();
    assert!(size < 3_500_000, "{size}");
}

#[test]
fn the_output_file_is_replaced_only_by_a_whole_answer() {
    let folder =
        Folder::with("wells.csv", WELLS).and("bad.csv", "x,y\n1,two\n").and("out.json", "old");
    folder.refusal("hull bad.csv -o out.json", 1);
    assert_eq!(folder.read("out.json"), "old");
    assert!(folder.refusal("hull wells.csv -o ./wells.csv", 2).contains("also an input"));
    assert!(folder.refusal("hull wells.csv -o out.png", 2).contains("--format"));
    assert!(folder.refusal("hull wells.csv -o nowhere/out.json", 1).contains("cannot write"));
    assert_eq!(folder.answer("hull wells.csv -o out.json"), "");
    assert_eq!(folder.read("out.json"), folder.answer("hull wells.csv --format json"));
    assert_eq!(
        (folder.read("wells.csv"), std::fs::read_dir(folder.path("")).unwrap().count()),
        (WELLS.into(), 3)
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = Folder::with("wells.csv", WELLS);
    let done = folder
        .command("hull wells.csv")
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&done.stderr).contains("cannot write"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with("many.f64", raw(shapes::uniform(20_000)));
    for format in ["json", "geojson", "csv", "svg"] {
        let mut command = folder.command(&format!("voronoi many.f64 --format {format}"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()), "{format}");
    }
}

#[test]
fn timing_names_each_phase_on_standard_error() {
    let report = String::from_utf8(
        Folder::with("wells.csv", WELLS).run("voronoi wells.csv --timing").stderr,
    )
    .unwrap();
    let phases = report.lines().map(|line| {
        let (phase, seconds) = line.strip_suffix(" s").unwrap().split_once(": ").unwrap();
        assert!(seconds.parse::<f64>().unwrap() >= 0.0);
        phase
    });
    assert!(phases.eq(["read", "compute", "write"]));
}

#[test]
fn the_demo_draws_a_picture_for_each_command_that_it_shows() {
    let folder = Folder::with("unused", "");
    let transcript = folder.answer("demo").replace('\\', "/");
    for picture in transcript.lines().filter_map(|line| line.strip_prefix("Picture, with -o: ")) {
        assert!(folder.read(picture).ends_with("</svg>\n"));
    }
    assert_snapshot!(transcript);
}
