//! `--constant-space`: the same answers as without it, from a heap that does not grow.

mod common;

use common::{Folder, csv, raw};
use oracle::shapes;

const COMMANDS: [&str; 4] =
    ["voronoi", "voronoi --farthest", "enclose", "roundness --method minimum-zone"];

fn inputs() -> Vec<Vec<[f64; 2]>> {
    vec![
        vec![[3.0, 4.0]; 2],
        vec![[0.0, 0.0], [2.0, 6.0], [1.0, 3.0]],
        [shapes::grid(49), shapes::lattice_circle(65), shapes::disk(40), shapes::grid(30)].concat(),
        shapes::shuffled([shapes::ellipse(90), shapes::ellipse(90)].concat()),
    ]
}

fn sorted_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<&str> = text.lines().map(|line| line.trim_end_matches(',')).collect();
    lines.sort_unstable();
    lines
}

#[test]
fn the_answers_are_those_of_the_usual_methods() {
    for points in inputs() {
        let folder = Folder::with("p.f64", raw(points.clone())).and("p.csv", csv(points));
        for (command, file) in COMMANDS.into_iter().flat_map(|c| [(c, "p.f64"), (c, "p.csv")]) {
            let both = |format: &str| {
                ["", "--constant-space"].map(|flag| {
                    folder.answer(&format!("{command} {file} {flag} --format {format}"))
                })
            };
            for [usual, found] in ["text", "json"].map(both) {
                assert_eq!(found, usual, "{command}");
            }
            // Streamed rows come in the order in which they are found.
            for [usual, found] in ["csv", "geojson"].map(both) {
                assert_eq!(sorted_lines(&found), sorted_lines(&usual), "{command}");
            }
        }
    }
}

#[test]
fn a_picture_has_the_same_edges() {
    let folder = Folder::with("p.f64", raw(shapes::disk(30)));
    for command in ["voronoi", "voronoi --farthest"] {
        let [usual, found] = ["", "--constant-space"].map(|flag| {
            let picture = folder.answer(&format!("{command} p.f64 {flag} --format svg"));
            let edges = picture
                .lines()
                .find(|line| line.starts_with(r##"<path stroke="#5f7385""##))
                .unwrap();
            let mut strokes: Vec<String> =
                edges.trim_end_matches("\"/>").split('M').map(Into::into).collect();
            strokes.sort();
            strokes
        });
        assert!(found.len() > 10);
        assert_eq!(found, usual);
    }
}

#[test]
fn a_bad_file_is_refused_in_the_usual_words() {
    let cut_short = raw([[1.0, 2.0], [3.0, 4.0]])[..20].to_vec();
    for content in [Vec::new(), cut_short, raw([[1.0, 2.0], [f64::NAN, 4.0]])] {
        let folder = Folder::with("p.f64", content);
        for command in COMMANDS {
            let usual = folder.refusal(&format!("{command} p.f64"), 1);
            assert_eq!(folder.refusal(&format!("{command} p.f64 --constant-space"), 1), usual);
        }
    }
}

#[test]
fn flags_that_change_the_numbers_still_apply_to_a_raw_file() {
    let folder = Folder::with("p.f64", raw(shapes::uniform(20)));
    for flags in ["--columns 2,1", "--lonlat"] {
        let usual = folder.json(&format!("enclose p.f64 {flags}"));
        assert_eq!(folder.json(&format!("enclose p.f64 {flags} --constant-space")), usual);
    }
}

#[test]
fn what_needs_a_copy_of_the_points_is_bad_usage() {
    let folder = Folder::with("p.f64", raw(shapes::uniform(20)));
    for words in [
        "roundness --method least-squares",
        "roundness --filter 15",
        "roundness --polar",
        "enclose --group-by a",
    ] {
        assert!(
            folder
                .refusal(&format!("{words} p.f64 --constant-space"), 2)
                .contains("--constant-space")
        );
    }
}

/// Linux counts the heap against the limit on data, but not a file that is mapped read-only.
#[cfg(target_os = "linux")]
#[test]
fn a_file_is_answered_in_less_memory_than_it_takes() {
    let mut points = shapes::profile(1_000_000);
    points.extend([
        [1.1, 0.0],
        [0.0, 1.1],
        [-1.1, 0.0],
        [0.0, -1.1],
        [0.8, 0.8],
        [-0.8, 0.8],
        [0.8, -0.8],
        [-0.8, -0.8],
    ]);
    let folder = Folder::with("p.f64", raw(points));
    let succeeds = |words: &str| {
        let script = format!("ulimit -d 8000 && exec \"$0\" {words} p.f64");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_farpoint")]).current_dir(folder.path(""));
        shell.output().unwrap().status.success()
    };
    assert!(!succeeds("enclose"), "the limit has no effect");
    for command in &COMMANDS[1..] {
        for format in ["text", "csv", "svg"] {
            assert!(
                succeeds(&format!("{command} --constant-space --format {format}")),
                "{command} as {format}"
            );
        }
    }
}
