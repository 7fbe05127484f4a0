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

#[test]
fn a_likely_slip_gets_a_warning() {
    let utm = "x,y\n500000,4000000\n500900,4000000\n500000,4000700\n";
    let folder = Folder::with("utm.csv", utm)
        .and("degrees.wkt", "POLYGON((9 36,10 36,10 37,9 36))")
        .and("metres.wkt", "POLYGON((0 0,900 0,900 900,0 0))")
        .and("trace.csv", "Angle [deg],Radius\n0,5\n90,5\n180,5.1\n270,5\n");
    for (words, slip, sound, note) in [
        ("lec utm.csv --within", "degrees.wkt", "metres.wkt", "may be in degrees"),
        ("lec utm.csv --clip", "0,0,9,9", "0,0,1e7,1e7", "pass --within"),
        ("roundness trace.csv --polar --angles", "gon", "degrees", "the header has the angles"),
    ] {
        assert!(folder.notes(&format!("{words} {slip}")).contains(note), "{words}");
        assert_eq!(folder.notes(&format!("{words} {sound}")), "");
    }
}

#[test]
fn a_region_may_be_a_box() {
    let folder = Folder::with("p.csv", "x,y\n0,0\n9,9\n");
    let found =
        |flags| folder.json(&format!("lec p.csv --within=-3,-4,0,0 {flags}"))["circles"][0].clone();
    assert_eq!((&found("")["radius"], found("").get("touches_border")), (&5.0.into(), None));
    assert_eq!(found("--inside")["touches_border"], true);
}
