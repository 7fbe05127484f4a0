//! Files as people save them: each is read right, or refused with its line and the cure.

mod common;

use common::{Folder, raw};
use serde_json::{Value, json};

/// What every readable file here holds, in the order of its hull.
const POINTS: [[f64; 2]; 3] = [[-1200.5, 2.25], [1006.5, 10.0], [3.0, 600.0]];

fn rows(header: &str, row: impl Fn(usize, f64, f64) -> String) -> String {
    POINTS.iter().enumerate().fold(header.into(), |text, (index, &[x, y])| text + &row(index, x, y))
}

fn plain() -> String {
    rows("x,y\n", |_, x, y| format!("{x},{y}\n"))
}

fn npy(kind: &str, by_columns: bool, data: Vec<u8>) -> Vec<u8> {
    let order = if by_columns { "True" } else { "False" };
    let header = format!(
        "{:<117}\n",
        format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': (3, 2), }}")
    );
    [b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes(), &data].concat()
}

#[track_caller]
fn reads(name: &str, content: impl AsRef<[u8]>, flags: &str) -> Value {
    let answer = Folder::with(name, &content).json(&format!("hull {name} {flags}"));
    let read = (&answer["corners"], &answer["sites"]);
    assert_eq!(
        read,
        (&json!(POINTS), &json!([0, 1, 2])),
        "{}",
        String::from_utf8_lossy(content.as_ref())
    );
    answer
}

#[track_caller]
fn refuses(name: &str, content: impl AsRef<[u8]>, phrases: &[&str]) {
    let message = Folder::with(name, content).refusal(&format!("delaunay {name}"), 1);
    assert!(
        message.contains(name) && phrases.iter().all(|phrase| message.contains(phrase)),
        "{message}"
    );
}

#[test]
fn separators_and_line_ends() {
    for (separator, end) in [",", ", ", ";", "\t", "|", "   "]
        .into_iter()
        .flat_map(|s| ["\n", "\r\n", "\r"].map(|e| (s, e)))
    {
        let text = plain().replace(',', separator).replace('\n', end);
        reads("p.txt", &text, "");
        reads("p.txt", text.split_once(end).unwrap().1.trim_end(), "");
    }
}

#[test]
fn decimal_commas_and_grouped_digits() {
    for separator in [";", "\t", " "] {
        reads("p.csv", plain().replace(',', separator).replace('.', ","), "");
    }
    reads("p.csv", "x,y\n\"-1200,5\",\"2,25\"\n\"1006,5\",10\n3,600\n", "");
    reads("p.csv", "x;y\n\u{2212}1.200,5;2,25\n1 006,5;10\n3;6,0E2\n", "");
    reads("p.csv", "x,y\n\"-1,200.5\",2.25\n\"1,006.5\",1.0D1\n+3,600\n", "");
    refuses("p.tsv", "x\ty\n1,234\t5\n", &["line 2", "--decimal"]);
    refuses("p.csv", "x;y\n1,5;2\n3.5;4\n", &["line 3", "decimal mark"]);
    refuses("p.csv", "x,y\n1,5,2,5\n", &["line 2", "4 fields"]);
}

#[test]
fn encodings() {
    let named = rows("name,x,y\n", |_, x, y| format!("Café,{x},{y}\n"));
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{named}").encode_utf16().flat_map(bytes).collect()
    };
    let latin = named.chars().map(|letter| letter as u8).collect::<Vec<_>>();
    let marked = format!("\u{feff}{named}").into_bytes();
    for bytes in
        [marked, latin.clone(), utf16("\u{feff}", u16::to_be_bytes), utf16("", u16::to_le_bytes)]
    {
        assert_eq!(reads("p.csv", bytes, "")["names"][0], "Café");
    }
    assert_eq!(reads("p.csv", latin, "--encoding windows-1251")["names"][0], "Cafй");
}

#[test]
fn titles_comments_units_and_empty_rows() {
    reads(
        "p.csv",
        rows("Survey, 3 May, 2024\n\nX , Y\nmm,mm\n", |_, x, y| {
            format!(" {x} , {y}\n\n,\n# 5,5\n")
        }),
        "",
    );
    reads("p.dat", rows("Run 3 of 5\n", |_, x, y| format!("  {x:e} {y}\n")), "");
    reads("p.dat", rows("# y x\n", |_, x, y| format!("{y} {x} # checked\n")), "");
    reads("p.dat", rows("X [mm] Y [mm] Z [mm]\n", |i, x, y| format!("{x} {y} {i}\n")), "");
    reads("p.csv", plain().replace("3,600", "x,y\n3,600"), "");
}

#[test]
fn headers_and_columns() {
    for header in ["Y,X", "Northing (m),Easting (m)", "POINT_Y,POINT_X", "y_mm,x_mm", "posY,posX"] {
        let text = rows(&format!("id,name,{header},height\n"), |i, x, y| {
            format!("{i},\"No. {i},\n\"\"B\"\"\",{y},{x},7\n")
        });
        assert_eq!(reads("p.csv", text, "")["names"][1], "No. 1,\n\"B\"");
    }
    let unnamed = rows("", |i, x, y| format!("{i} {y} {x}\n"));
    refuses("p.txt", &unnamed, &["--columns"]);
    reads("p.txt", &unnamed, "--columns 3,2");
    reads("p.txt", format!("n b a\n{unnamed}"), "--columns A,b");
    refuses("p.csv", "x,y,X [mm]\n1,2,3\n", &["same coordinate", "--columns"]);
}

#[test]
fn a_count_above_three_axes_of_which_one_is_constant() {
    reads("p.ds", rows("3\n", |_, x, y| format!("7.5\t{x}\t{y}\n")), "");
    refuses("p.ds", rows("4\n", |_, x, y| format!("{x}\t7.5\t{y}\n")), &["line 1", "4 rows"]);
    refuses("p.ds", rows("3\n", |i, x, y| format!("{x}\t{i}\t{y}\n")), &["--columns"]);
}

#[test]
fn geometry_formats() {
    reads("p.wkt", "multipoint z ((-1200.5 2.25 1), (1006.5 10 2))\nPOINT(3 600)\n", "");
    reads("p.wkt", "SRID=3857;POLYGON((-1200.5 2.25, 1006.5 10, 3 600, -1200.5 2.25))", "");
    reads("p.wkt", "LINESTRING(-1200.5 2.25, 1006.5 10, 3 600)", "--shapes vertices");
    let feature = |name: &str, geometry: Value| json!({"type": "Feature", "properties": {"NAME": name}, "geometry": geometry});
    let features = [
        feature("pair", json!({"type": "MultiPoint", "coordinates": [POINTS[0], POINTS[1]]})),
        feature("nowhere", Value::Null),
        feature("high", json!({"type": "Point", "coordinates": [3, 600, 12]})),
    ];
    let collection = json!({"type": "FeatureCollection", "features": features});
    assert_eq!(
        reads("p.geojson", collection.to_string(), "")["names"],
        json!(["pair", "pair", "high"])
    );
    refuses("p.wkt", "POINT(1 2)\nPOINT(3 four)", &["line 2"]);
    refuses("p.wkt", "GEOMETRYCOLLECTION(".repeat(100_000), &["nest"]);
    refuses("p.json", "[".repeat(100_000), &["nest"]);
    refuses("p.geojson", r#"{"type": "Point", "coordinates": [1]}"#, &[]);
}

#[test]
fn binary_formats_and_standard_input() {
    reads("p.f64", raw(POINTS), "");
    reads("p.bin", raw(POINTS), "--raw");
    reads("p.npy", npy("<f8", false, raw(POINTS)), "");
    let columns = [0, 1].into_iter().flat_map(|axis| POINTS.map(|point| point[axis] as f32));
    reads("p.npy", npy(">f4", true, columns.flat_map(f32::to_be_bytes).collect()), "");
    refuses("p.npy", npy("<f8", false, raw([POINTS[0]])), &[]);
    refuses("p.f64", &raw(POINTS)[..40], &["point 2", "16 bytes"]);
    refuses("p.bin", raw(POINTS), &["--raw"]);

    let folder = Folder::with("p.csv", plain());
    let piped = folder
        .command("hull -")
        .stdin(std::fs::File::open(folder.path("p.csv")).unwrap())
        .output()
        .unwrap();
    assert_eq!(piped.stdout, folder.answer("hull p.csv").as_bytes());
}

#[test]
fn a_bad_value_is_refused_with_its_line_wherever_it_is() {
    for bad in ["NaN,3", "3,-inf", "1e999,3", "4,five", "3,", "3"] {
        for (header, before) in [("x,y\n", 0), ("x,y\n", 2), ("", 0), ("", 2), ("x,y\r\n", 3000)] {
            let line = format!("line {}:", before + 1 + header.lines().count());
            refuses("p.csv", format!("{header}{}{bad}\n6,7\n", "1,2\r\n".repeat(before)), &[&line]);
        }
    }
    refuses("p.json", "[[1, 2],\n [3, NaN]]", &["line 2"]);
    refuses("p.json", "[[1, 2],\n\n [3, \"four\"]]", &["line 3"]);
    refuses("p.f64", raw([[1.0, 2.0], [f64::NAN, 0.0]]), &["point 1"]);
    refuses("p.csv", "name,x,y\n\"open,1,2\nb,3,4\n", &["line 2", "quote"]);
    refuses("p.csv", "1".repeat(40 << 20), &["line 1", "MB long"]);
}

#[test]
fn a_row_that_may_not_be_a_site_is_never_settled_in_silence() {
    refuses("p.csv", "x,y\n1,2\n#DIV/0!,4\n5,6\n", &["line 3", "not a number"]);
    refuses("p.csv", "station,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", &["line 4", "summary"]);
    refuses("p.csv", "station,x,y\nA,1,2\n#7,3,4\n", &["line 3", "comment or a site"]);
    reads("p.csv", rows("station,x,y\n# old,9,9\n", |i, x, y| format!("\"#{i}\",{x},{y}\n")), "");
    refuses("p.json", "// survey\n[[1, 2]]", &["line 1"]);
    let guessed = Folder::with("p.csv", b"name,x,y\nCaf\xe9,1,2\n").run("hull p.csv");
    assert!(
        guessed.status.success() && String::from_utf8_lossy(&guessed.stderr).contains("--encoding")
    );
}

#[test]
fn a_file_without_points_is_refused() {
    for (name, content) in [
        ("p.csv", ""),
        ("p.csv", "x,y\n"),
        ("p.json", "[]"),
        ("p.f64", ""),
        ("p.wkt", "MULTIPOINT EMPTY"),
    ] {
        refuses(name, content, &["no points"]);
    }
}

#[test]
fn degrees_are_measured_in_metres_across_the_antimeridian() {
    // One degree of the equator is 111,319.49 m on WGS 84.
    let folder = Folder::with("p.csv", "lat,lng\n0,179\n0,-179\n0.2,180\n");
    let answer = folder.json("enclose p.csv");
    let number = |pointer: &str| answer.pointer(pointer).unwrap().as_f64().unwrap();
    assert!(
        (number("/circles/0/center/0").abs() - 180.0).abs() < 1e-6
            && number("/circles/0/center/1").abs() < 1e-4
    );
    assert!(
        (number("/circles/0/radius") - 111_319.49).abs() < 0.01
            && number("/projection/scale_error") < 1e-4
    );
    assert_eq!(folder.json("enclose p.csv --planar")["circles"][0]["center"], json!([0.5, 0.1]));
}

#[test]
fn the_globe_has_limits() {
    refuses("p.csv", "lon,lat\n0,0\n10,120\n", &["line 3", "--planar"]);
    let warning =
        |folder: Folder, words: &str| String::from_utf8(folder.run(words).stderr).unwrap();
    // Only the jobs that need a plane have the limits of one.
    let world = Folder::with("p.csv", "lon,lat\n0,0\n120,10\n-120,10\n0,-80\n");
    assert!(world.refusal("voronoi p.csv --order 2", 1).contains("hemisphere"));
    let wide = || Folder::with("p.csv", "lon,lat\n0,0\n60,0\n30,1\n");
    assert!(
        warning(wide(), "voronoi p.csv --order 2").contains("4.7%")
            && warning(wide(), "voronoi p.csv").is_empty()
    );
    // The sites are close together, but the region reaches 30 degrees from them.
    let folder = Folder::with("p.csv", "lon,lat\n-1,0\n1,0\n0,0\n")
        .and("r.wkt", "POLYGON((0 -1, 30 0, 0 1, 0 -1))");
    assert!(warning(folder, "voronoi p.csv --order 2 --within r.wkt").contains("4.7%"));
}

#[test]
fn geojson_is_on_the_globe_unless_it_says_otherwise() {
    let on_globe = |content: String| {
        Folder::with("p.geojson", content).json("hull p.geojson").get("projection").is_some()
    };
    let declared = |name: &str| {
        json!({"type": "Point", "coordinates": [1, 2], "crs": {"type": "name", "properties": {"name": name}}}).to_string()
    };
    assert!(on_globe(declared("urn:ogc:def:crs:OGC:1.3:CRS84")) && on_globe(declared("EPSG:4326")));
    assert!(!on_globe(declared("urn:ogc:def:crs:EPSG::27700")));
    // Our own planar output reads back as planar.
    assert!(!on_globe(
        Folder::with("p.csv", "x,y\n0,0\n1,0\n0,1\n").answer("hull p.csv --format geojson")
    ));
}
