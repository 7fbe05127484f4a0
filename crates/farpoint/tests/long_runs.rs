//! Runs that take long: what they say first, and what they leave if they are stopped.

mod common;

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use common::{Folder, raw};
use oracle::shapes;
use oracle::structured::even_circle;

/// Starts a command, and waits for its first line on standard error.
fn first_note(folder: &Folder, words: &str) -> (Child, String) {
    let mut child =
        folder.command(words).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut note = String::new();
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut note).unwrap();
    (child, note)
}

fn kill(mut child: Child) {
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success(), "it had finished");
}

#[test]
fn a_quadratic_method_says_so_first_and_names_the_flag() {
    let folder =
        Folder::with("wheel.f64", raw(even_circle(100_000).into_iter().chain([[0.0, 0.0]])));
    for command in ["roundness", "voronoi", "voronoi --farthest --format geojson"] {
        let (child, note) = first_note(&folder, &format!("{command} wheel.f64 --constant-space"));
        assert!(note.contains("quadratic") && note.contains("drop --constant-space"), "{note}");
        kill(child);
    }
}

#[test]
fn a_quick_run_says_nothing() {
    let folder = Folder::with("ring.f64", raw(shapes::profile(100_000)))
        .and("few.f64", raw(shapes::uniform(300)));
    for words in ["roundness ring.f64", "voronoi ring.f64 --farthest", "voronoi few.f64"] {
        let done = folder.run(&format!("{words} --constant-space"));
        assert!(done.status.success() && done.stderr.is_empty(), "{words}");
    }
}

#[test]
fn a_killed_run_leaves_the_folder_as_it_was() {
    let folder = Folder::with("a.f64", raw(shapes::uniform(100_000))).and("old.csv", "kept");
    for output in ["old.csv", "new.csv"] {
        // The note comes once the output is open, since this diagram is found as it is written.
        kill(first_note(&folder, &format!("voronoi a.f64 --constant-space -o {output}")).0);
        let mut names: Vec<_> = fs::read_dir(folder.path(""))
            .unwrap()
            .map(|entry| entry.unwrap().file_name())
            .collect();
        names.sort();
        assert_eq!(
            (names, folder.read("old.csv")),
            (vec!["a.f64".into(), "old.csv".into()], "kept".into())
        );
    }
}
