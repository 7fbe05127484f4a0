//! What the specifications of the formats allow, and few files do.

mod common;

use std::fs;

use common::{attempt, bytes, find, options, parse, points, refuses, values, warns, wkt};
use farpoint_io::{Column, Crs, Format, Geometry, Layer, read, write, write_to};

type Ring = Vec<[f64; 2]>;

/// A `.shp` file of one polygon record, with the rings just as they are given.
fn shapefile(rings: &[Ring]) -> Vec<u8> {
    let (mut starts, mut count) = (Vec::new(), 0_u32);
    for ring in rings {
        starts.push(count);
        count += ring.len() as u32;
    }
    let words = [5, 0, 0, 0, 0, 0, 0, 0, 0, rings.len() as u32, count].into_iter().chain(starts);
    let mut record = Vec::from_iter(words.flat_map(u32::to_le_bytes));
    record.extend(rings.iter().flatten().flatten().flat_map(|value| value.to_le_bytes()));
    let length = record.len() as u32 / 2;
    let mut file =
        Vec::from_iter([9994, 0, 0, 0, 0, 0, 54 + length].into_iter().flat_map(u32::to_be_bytes));
    file.extend([1000, 5].into_iter().chain([0; 16]).flat_map(u32::to_le_bytes));
    file.extend([1, length].into_iter().flat_map(u32::to_be_bytes).chain(record));
    file
}

/// It runs clockwise.
fn square(x: f64, y: f64, side: f64) -> Ring {
    vec![[x, y], [x, y + side], [x + side, y + side], [x + side, y], [x, y]]
}

fn reversed(ring: Ring) -> Ring {
    ring.into_iter().rev().collect()
}

/// How many holes each polygon has.
fn holes(file: Vec<u8>) -> Vec<usize> {
    match parse(file).geometries().get(0).unwrap().into_owned() {
        Geometry::Polygon(one) => vec![one.interiors().len()],
        Geometry::MultiPolygon(all) => all.iter().map(|one| one.interiors().len()).collect(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_negative_zero_or_a_spike_does_not_turn_a_ring_round() {
    let text = "POLYGON((0 0,10 0,10 10,0 10,-0.0 5,0 0),(4 4,4 6,6 6,6 4,4 4))";
    assert_eq!(holes(bytes(&parse(text), Format::Shapefile)), [1]);
    for x in [-0.0, -3.0] {
        let mut outer = square(0.0, 0.0, 10.0);
        outer.splice(1..1, [[0.0, 5.0], [x, 5.0], [0.0, 5.0]]);
        // The second outer ring would be a hole, if directions were given up.
        let rings = [outer, reversed(square(4.0, 4.0, 2.0)), square(1.0, 1.0, 1.0)];
        assert_eq!(holes(shapefile(&rings)), [1, 0]);
    }
}

#[test]
fn rings_that_run_the_wrong_way_are_grouped_by_their_nesting() {
    let [land, lake, island] = [0.0, 1.0, 2.0].map(|at| square(at, at, 10.0 - 2.0 * at));
    assert_eq!(holes(shapefile(&[reversed(lake.clone()), reversed(land.clone())])), [1]);
    assert_eq!(holes(shapefile(&[reversed(land), lake, reversed(island)])), [1, 0]);
    let triangle = vec![[0.0, 0.0], [0.0, 10.0], [10.0, 0.0], [0.0, 0.0]];
    assert_eq!(holes(shapefile(&[triangle, reversed(square(8.0, 8.0, 1.0))])), [0, 0]);
}

#[test]
fn many_holes_find_their_rings() {
    const COUNT: usize = 50_000;
    let places = || (0..COUNT).map(|at| ((at % 250 * 4) as f64, (at / 250 * 4) as f64));
    let lakes = || places().map(|(x, y)| reversed(square(x + 1.0, y + 1.0, 1.0)));
    let islands = places().map(|(x, y)| square(x, y, 3.0)).chain(lakes());
    assert_eq!(holes(shapefile(&Vec::from_iter(islands))), [1; COUNT]);

    let turns = (0..=COUNT).map(|at| (at % COUNT) as f64 / COUNT as f64 * std::f64::consts::TAU);
    let coast = turns.map(|turn| [2e3 * turn.sin(), 2e3 * turn.cos()]).collect();
    assert_eq!(holes(shapefile(&Vec::from_iter(lakes().chain([coast])))), [COUNT]);

    let nested = (1..=2 * COUNT).map(|at| {
        let ring = square(-(at as f64), -(at as f64), 2.0 * at as f64);
        if at % 2 == 0 { ring } else { reversed(ring) }
    });
    assert_eq!(holes(shapefile(&Vec::from_iter(nested))), [1; COUNT]);
}

#[test]
fn a_padded_null_shape_leaves_the_next_one_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.shp");
    write(&path, &parse("POINT(1 1) POINT(2 2) POINT(3 3)")).unwrap();
    let mut file = fs::read(&path).unwrap();
    file[108] = 0;
    fs::write(&path, file).unwrap();
    assert_eq!(wkt(&read(&path).unwrap()), "GEOMETRYCOLLECTION EMPTY|POINT(2 2)|POINT(3 3)");
}

#[test]
fn a_code_page_comes_from_a_marked_label_or_a_language_driver_of_dos() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("towns.shp");
    write(&path, &parse("x,y,name\n1,2,Łódź\n")).unwrap();
    for label in ["\u{feff}UTF-8", "utf_8"] {
        fs::write(path.with_extension("cpg"), label).unwrap();
        assert_eq!(values(&read(&path).unwrap(), "name"), ["Łódź".into()]);
    }
    fs::remove_file(path.with_extension("cpg")).unwrap();
    let mut table = fs::read(path.with_extension("dbf")).unwrap();
    let start = find(&table, "Łódź".as_bytes());
    table[start..start + 7].copy_from_slice(b"\x80\x9f\xe3\xa4\x98  ");
    table[29] = 0x6a;
    fs::write(path.with_extension("dbf"), table).unwrap();
    assert_eq!(values(&read(&path).unwrap(), "name"), ["Αθήνα".into()]);
}

#[test]
fn each_member_of_wkb_has_its_own_byte_order_and_dimensions() {
    let big = |numbers: &[f64]| Vec::from_iter(numbers.iter().flat_map(|it| it.to_be_bytes()));
    let little = |numbers: &[f64]| Vec::from_iter(numbers.iter().flat_map(|it| it.to_le_bytes()));
    let both = [
        &[1, 4, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 1][..],
        &big(&[1.0, 2.0]),
        &[1, 1, 0, 0, 0x80],
        &little(&[3.0, 4.0, 5.0]),
    ]
    .concat();
    let lines =
        [&[1, 5, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 2][..], &big(&[1.0, 2.0, 3.0, 4.0])]
            .concat();
    let layer = Layer::from_wkb([Some(&*both), Some(&*lines)]).unwrap();
    assert_eq!(
        common::geometries(&layer),
        common::geometries(&parse("MULTIPOINT(1 2,3 4) MULTILINESTRING((1 2,3 4))"))
    );
    assert!((0..both.len()).all(|end| Layer::from_wkb([Some(&both[..end])]).is_err()));
    let deep = [1, 7, 0, 0, 0, 1, 0, 0, 0].repeat(100_000);
    assert!(Layer::from_wkb([Some(&*deep)]).unwrap_err().message().contains("too deep"));
}

/// GeoParquet in degrees, with the key `edges` in the place of `bbox`.
fn spherical(text: &str) -> Vec<u8> {
    let mut file = bytes(&parse(text).with_crs(Crs::LONLAT), Format::GeoParquet);
    let start = find(&file, br#""bbox":"#);
    let length = find(&file[start..], b"]") + 1;
    let edges = format!("{:length$}", r#""edges":"spherical""#);
    file[start..start + length].copy_from_slice(edges.as_bytes());
    file
}

#[test]
fn a_great_circle_is_read_only_if_it_is_as_good_as_straight() {
    for text in
        ["MULTIPOINT(10 50,30 50)", "LINESTRING(10 50,10.01 50,10.01 70)", "LINESTRING(10 0,90 0)"]
    {
        assert_eq!(wkt(&parse(spherical(text))), wkt(&parse(text)));
    }
    for text in
        ["POLYGON((10 50,11 50,11 60,10 50))", "LINESTRING(170 0,-170 0)", "LINESTRING(-9 -9,9 9)"]
    {
        refuses(spherical(text), &options(), &["feature 0", "great circle"]);
    }
}

/// A GeoPackage of three points after some statements.
fn geopackage(statements: &str) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    let layer = parse("x,y,rank,note\n1,2,3,a\n3,4,2,b\n5,6,1,c\n").with_crs(Crs::LONLAT);
    fs::write(file.path(), bytes(&layer, Format::GeoPackage)).unwrap();
    let database = rusqlite::Connection::open(file.path()).unwrap();
    database.execute_batch(&format!("PRAGMA foreign_keys = OFF; {statements}")).unwrap();
    fs::read(file.path()).unwrap()
}

#[test]
fn only_two_ids_of_a_geopackage_stand_for_no_system() {
    let under = |id: i32| {
        parse(geopackage(&format!(
            "UPDATE gpkg_spatial_ref_sys SET srs_id = -5 WHERE srs_id = 4326; UPDATE gpkg_geometry_columns SET srs_id = {id}"
        )))
    };
    assert_eq!(*under(-5).crs(), Crs::LONLAT);
    assert!(!under(-1).crs().is_stated() && under(-1).warnings().is_empty());
    warns(&under(0), "whether the coordinates are degrees");
}

#[test]
fn the_rows_of_a_geopackage_do_not_follow_an_index() {
    let index =
        "ALTER TABLE features ADD wide TEXT(9999); CREATE INDEX ranks ON features(rank, geom);";
    let view = "ALTER TABLE features RENAME TO kept; CREATE VIEW features AS SELECT * FROM kept";
    for statements in [index.into(), format!("{index}{view}")] {
        let layer = attempt(geopackage(&statements), &options().with_attributes([""; 0])).unwrap();
        assert_eq!(points(&layer), [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]]);
    }
}

#[test]
fn a_stored_generated_column_is_an_attribute() {
    let layer = parse(geopackage(
        "ALTER TABLE features RENAME TO old; CREATE TABLE features(geom, rank INT, twice INT AS (2 * rank) STORED); INSERT INTO features SELECT geom, rank FROM old",
    ));
    assert_eq!(common::json(&layer, "twice"), "[6,4,2]");
}

#[test]
fn a_later_version_of_flatgeobuf_is_refused() {
    let mut file = bytes(&parse("POINT(1 2)"), Format::FlatGeobuf);
    file[3] = 4;
    refuses(file, &options(), &["version 4"]);
}

#[test]
fn a_geopackage_gets_its_moments_in_utc() {
    let zoned = "ALTER TABLE features ADD seen DATETIME; UPDATE features SET seen = '2024-06-01T00:30:01.250+02:00'";
    let layer = parse(bytes(&parse(geopackage(zoned)), Format::GeoPackage));
    assert_eq!(values(&layer, "seen")[0], "2024-05-31T22:30:01.250Z".into());
}

#[test]
fn a_long_number_in_json_is_not_rounded_in_silence() {
    let with_id = |id: &str| {
        parse(format!(
            r#"{{"type":"Feature","id":{id},"geometry":{{"type":"Point","coordinates":[1,2]}}}}"#
        ))
    };
    warns(&with_id("89014103211118510721"), "rounded");
    assert!(with_id("18446744073709551615").warnings().is_empty());
    warns(&parse(r#"[{"x":1,"y":2,"card":89014103211118510721}]"#), "rounded");
}

#[test]
fn what_other_programs_may_lose_of_a_shapefile_is_told() {
    let names = (0..255).map(|number| format!("f{number}")).chain(["long name cut".into()]);
    let layer = names.fold(parse("POINT(1 2)"), |layer, name| {
        layer.with_column(Column::new(name, [i64::MAX])).unwrap()
    });
    let warnings = write_to(&mut Vec::new(), &layer, Format::Shapefile).unwrap().warnings.concat();
    assert!(warnings.contains("255 fields") && warnings.contains("numbers of \"long name\","));
}

#[test]
fn long_text_of_clipper_shifts_no_field_and_a_memo_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wide.shp");
    write(&path, &parse("x,y,note,memo\n1,2,a,b\n")).unwrap();
    let mut table = fs::read(path.with_extension("dbf")).unwrap();
    let [note, memo, row] = [&b"note"[..], b"memo", b"\r ab"].map(|it| find(&table, it));
    (table[11], table[note + 17], table[memo + 11]) = (1, 1, b'M');
    table.splice(row + 3..row + 3, [b'a'; 256]);
    fs::write(path.with_extension("dbf"), table).unwrap();
    let layer = read(&path).unwrap();
    assert_eq!(
        [values(&layer, "note"), values(&layer, "memo")],
        [["a".repeat(257).into()], ["b".into()]]
    );
    warns(&layer, "memo");
}

#[test]
fn a_moment_in_a_list_of_parquet_stays_one() {
    use parquet::data_type::Int64Type;
    let schema = "message m { required int64 x; required int64 y; required group seen (LIST) {
        repeated group list { required group element { required int64 at (TIMESTAMP(NANOS, true)); } } } }";
    let schema = parquet::schema::parser::parse_message_type(schema).unwrap();
    let mut file = parquet::file::writer::SerializedFileWriter::new(
        Vec::new(),
        schema.into(),
        Default::default(),
    )
    .unwrap();
    let mut group = file.next_row_group().unwrap();
    while let Some(mut column) = group.next_column().unwrap() {
        column.typed::<Int64Type>().write_batch(&[1_000_000_000], Some(&[1]), Some(&[0])).unwrap();
        column.close().unwrap();
    }
    group.close().unwrap();
    let layer = parse(file.into_inner().unwrap());
    assert_eq!(common::json(&layer, "seen"), r#"[[{"at":"1970-01-01T00:00:01Z"}]]"#);
}
