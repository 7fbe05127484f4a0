//! Flags that cannot go together are refused before any file is read, with the reason and the cure.

mod common;

use common::Folder;

#[test]
fn a_refusal_of_flags_is_one_line_that_names_both() {
    let folder = Folder::with("unread.csv", "");
    for (command, flags) in [
        ("voronoi", ["--order 2", "--farthest"]),
        ("voronoi", ["--constant-space", "--order 2"]),
        ("voronoi", ["--constant-space", "--remove 1"]),
        ("voronoi --farthest", ["--constant-space", "--metric l1"]),
        ("enclose", ["--constant-space", "--metric 3"]),
        ("enclose", ["--constant-space", "--group-by net"]),
        ("roundness", ["--constant-space", "--method lsc"]),
        ("roundness", ["--constant-space", "--polar"]),
        ("roundness", ["--constant-space", "--filter 50"]),
        ("roundness", ["--polar", "--lonlat"]),
    ] {
        let message = folder.refusal(&format!("{command} unread.csv {}", flags.join(" ")), 2);
        let names_both = flags.iter().all(|flag| message.contains(flag.split(' ').next().unwrap()));
        assert!(names_both && message.lines().count() == 1, "{message}");
        assert!(message.contains("; drop"), "{message}");
    }
    for flag in ["--nominal 3", "--angles degrees"] {
        assert!(
            folder.refusal(&format!("roundness unread.csv {flag}"), 2).contains("pass --polar")
        );
    }
}

#[test]
fn naming_the_default_is_no_conflict() {
    let folder = Folder::with("p.csv", "x,y\n0,0\n4,0\n0,3\n1,1\n");
    for (words, default) in [("enclose", "--metric l2"), ("roundness", "--method minimum-zone")] {
        let words = format!("{words} p.csv --constant-space");
        assert_eq!(folder.answer(&format!("{words} {default}")), folder.answer(&words));
    }
}

#[test]
fn segments_are_told_which_flag_needs_points() {
    let folder = Folder::with("wires.csv", "x1,y1,x2,y2\n0,0,4,0\n4,1,0,3\n");
    assert!(folder.refusal("enclose wires.csv --constant-space", 1).contains("--constant-space"));
    assert!(folder.refusal("voronoi wires.csv --order 2", 1).contains("--order"));
}
