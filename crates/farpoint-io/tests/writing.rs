//! Writes that fail, and names that could be taken for something else.

mod common;

use std::fs;
use std::path::Path;

use common::{bytes, parse, points, values, wkt, zip};
use farpoint_io::{Column, ErrorKind, Format, Layer, Value, read, write, write_to};

fn with_columns<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Layer {
    let column = |name: S| Column::new(name.as_ref(), [name.as_ref()]);
    names.into_iter().fold(parse("1,2"), |layer, name| layer.with_column(column(name)).unwrap())
}

fn files(folder: &Path) -> Vec<(String, Option<Vec<u8>>)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut all = Vec::from_iter(paths.map(|it| (it.display().to_string(), fs::read(it).ok())));
    all.sort();
    all
}

#[test]
fn a_folder_in_the_place_of_one_file_leaves_the_rest_of_a_shapefile() {
    for extension in ["shp", "shx", "dbf", "prj", "cpg"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.shp");
        write(&path, &parse("SRID=3857;POINT(1 2)")).unwrap();
        fs::write(path.with_extension("qix"), "an index").unwrap();
        fs::remove_file(path.with_extension(extension)).unwrap();
        fs::create_dir(path.with_extension(extension)).unwrap();
        let before = files(folder.path());
        let error = write(&path, &parse("SRID=4326;LINESTRING(0 0,1 1)")).unwrap_err();
        assert!(error.file().unwrap().ends_with(extension), "{error}");
        assert_eq!(files(folder.path()), before);
    }
}

#[test]
fn a_geopackage_is_not_replaced_beside_a_journal_that_would_be_applied_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let (path, layer) = (folder.path().join("a.gpkg"), parse("1,2"));
    write(&path, &layer).unwrap();
    let editor = rusqlite::Connection::open(&path).unwrap();
    let edit = "PRAGMA journal_mode = PERSIST; PRAGMA synchronous = OFF; BEGIN; DELETE FROM a";
    editor.execute_batch(edit).unwrap();
    assert!(write(&path, &layer).unwrap_err().message().contains("has it open"));
    editor.execute_batch("COMMIT").unwrap();
    drop(editor);
    write(&path, &layer).unwrap();
    assert_eq!(points(&read(&path).unwrap()), [[1.0, 2.0]]);
}

#[test]
fn more_fields_than_a_format_holds_are_refused_in_a_few_words() {
    let wide = |count: usize| with_columns((0..count).map(|it| format!("a_long_prefix_{it}")));
    assert_eq!(parse(bytes(&wide(1998), Format::GeoPackage)).columns().len(), 1998);
    for (format, count) in [(Format::GeoPackage, 1999), (Format::Shapefile, 2047)] {
        let error = write_to(&mut Vec::new(), &wide(count), format).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().ends_with("FlatGeobuf"));
    }
}

#[test]
fn empty_rings_and_members_are_left_out_of_wkt_and_wkb() {
    let ring = "(0 0,1 0,0 1,0 0)";
    for (given, kept) in [
        (format!("MULTIPOLYGON(EMPTY,({ring}))"), format!("MULTIPOLYGON(({ring}))")),
        (format!("POLYGON({ring},EMPTY)"), format!("POLYGON({ring})")),
        (format!("MULTILINESTRING(EMPTY,{ring})"), format!("MULTILINESTRING({ring})")),
        (
            format!("GEOMETRYCOLLECTION(POLYGON(EMPTY,{ring}),LINESTRING EMPTY)"),
            format!("GEOMETRYCOLLECTION(POLYGON({ring}),LINESTRING EMPTY)"),
        ),
    ] {
        for format in [Format::Wkt, Format::Csv, Format::GeoPackage, Format::GeoParquet] {
            assert_eq!(wkt(&parse(bytes(&parse(&given), format))), kept, "{format:?}");
        }
    }
}

#[test]
fn names_stay_names_in_every_format() {
    let names = ["a\"); DROP TABLE gpkg_contents; --", "b'", "<c/>&", "../d", "e.f", "?1", "g\\\n"];
    let layer = with_columns(names);
    for format in [Format::GeoJson, Format::GeoPackage, Format::FlatGeobuf, Format::GeoParquet] {
        let back = parse(bytes(&layer, format));
        names.iter().for_each(|&name| assert_eq!(values(&back, name), [Value::from(name)]));
    }
    let folder = tempfile::TempDir::with_prefix("names").unwrap();
    let path = folder.path().join("a'; DROP TABLE gpkg_contents; --.gpkg");
    write(&path, &layer).unwrap();
    assert_eq!(points(&read(&path).unwrap()), [[1.0, 2.0]]);

    let member = folder.path().join("member.gpkg");
    let packed = zip(&[(member.to_str().unwrap(), &fs::read(&path).unwrap())]);
    assert!(parse(packed).len() == 1 && !member.exists());
}

#[test]
fn no_field_of_csv_is_a_formula_whichever_mark_a_spreadsheet_splits_at() {
    let csv = bytes(&with_columns(["=1", " @a", "b;=1", "c\t=1", "＝1"]), Format::Csv);
    let row = "'=1,' @a,\"b;=1\",\"c\t=1\",'＝1";
    let text = String::from_utf8(csv).unwrap();
    assert_eq!(text.matches(row).count(), 2, "{text}");
}
