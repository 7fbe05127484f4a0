//! Shapefile, GeoPackage, FlatGeobuf, GeoParquet and workbooks: files of other programs, our own, and the
//! ways in which their libraries go wrong.

mod common;

use std::fs;
use std::path::PathBuf;

use common::{
    attempt, bytes, data, find, json, options, parse, points, refuses, values, warns, wkt,
};
use farpoint_io::{
    Column, Feature, Features, Field, FieldType, Format, GeometryType, Layer, Schema, Value, read,
    write, write_to,
};

const FORMATS: [Format; 4] =
    [Format::GeoPackage, Format::FlatGeobuf, Format::GeoParquet, Format::Shapefile];
const WELLS: [[f64; 2]; 3] =
    [[500_100.5, 5_600_200.25], [500_900.0, 5_600_300.0], [500_400.0, 5_601_000.0]];

fn layer_of(name: &str, layer: &str) -> Layer {
    attempt(data(name), &options().with_layer(layer)).unwrap()
}

#[test]
fn the_files_of_gdal_and_pyarrow_keep_their_types_and_their_system() {
    let layers = [
        layer_of("two_layers.gpkg.gz", "wells"),
        layer_of("two_shapefiles.zip", "wells"),
        parse(data("wells.fgb")),
        parse(data("wells.parquet")),
    ];
    let expected = ["Исток 007 12.5 9007199254740993 true", "Mill 12  -4 false", "  3.0 0 true"];
    for layer in layers {
        let (names, format) = (["name", "code", "depth", "serial", "open"], layer.format());
        for (well, expected) in WELLS.iter().zip(expected) {
            let row = points(&layer).iter().position(|point| point == well).unwrap();
            assert_eq!(
                names.map(|name| layer.column(name).unwrap().text(row)).join(" "),
                expected,
                "{format:?}"
            );
        }
        let types = [
            FieldType::Text,
            FieldType::Text,
            FieldType::Real,
            FieldType::Integer,
            FieldType::Boolean,
        ];
        assert_eq!(names.map(|name| layer.column(name).unwrap().field_type()), types, "{format:?}");
        assert_eq!((layer.crs().code(), layer.warnings()), (Some(25832), &[][..]), "{format:?}");
    }
}

#[test]
fn their_holes_and_parts_are_read() {
    let land = "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0),(1 1,1 2,2 1,1 1)),((20 0,21 0,20 1,20 0)))";
    for layer in [
        layer_of("two_layers.gpkg.gz", "LAND"),
        parse(data("land.fgb")),
        parse(data("land_geoarrow.parquet")),
    ] {
        assert_eq!(wkt(&layer), land);
    }
    let clockwise =
        "MULTIPOLYGON(((0 0,0 9,9 9,9 0,0 0),(1 1,2 1,1 2,1 1)),((20 0,20 1,21 0,20 0)))";
    assert_eq!(wkt(&layer_of("two_shapefiles.zip", "land.shp")), clockwise);
}

#[test]
fn a_file_of_several_layers_lists_them() {
    for name in ["two_layers.gpkg.gz", "two_shapefiles.zip"] {
        refuses(data(name), &options(), &["2 layers", "wells", "land", "`layer`"]);
        refuses(data(name), &options().with_layer("sea"), &["\"sea\"", "wells", "land"]);
    }
    refuses(data("three_sheets.xlsx"), &options(), &["2 layers", "\"wells\", \"far\""]);
    refuses("x,y\n1,2\n", &options().with_layer("wells"), &["only one"]);
}

#[test]
fn parquet_gives_times_decimals_and_lists_and_may_be_a_plain_table() {
    let layer = parse(data("wells.parquet"));
    let expected = [
        r#"["2023-11-14T22:13:20.123456789",null,"1970-01-01T00:00:00"]"#,
        r#"["2024-02-29",null,null]"#,
        "[-1.25,null,null]",
        r#"[["a","b"],[],null]"#,
    ];
    assert_eq!(["seen", "day", "cost", "tags"].map(|name| json(&layer, name)), expected);
    assert!(layer.column("bbox").is_none());
    assert_eq!(json(&parse(bytes(&layer, Format::GeoParquet)), "seen"), expected[0]);

    let plain = attempt(data("plain.parquet"), &options().with_skip_missing(true)).unwrap();
    assert_eq!((points(&plain), plain.number(1)), (vec![[13.25, 52.5], [13.5, 52.75]], 2));
    assert_eq!((json(&plain, "name"), plain.crs().is_geographic()), (r#"["A","C"]"#.into(), true));
}

#[test]
fn a_sheet_is_a_table_whose_cells_keep_their_types() {
    let layer = layer_of("three_sheets.xlsx", "wells");
    assert_eq!(points(&layer), WELLS);
    let expected = [
        r#"["Исток","Mill\n\"new\"",null]"#,
        r#"["007","12",null]"#,
        "[12.5,null,3.0]",
        "[9,-4,0]",
        "[true,false,true]",
    ];
    assert_eq!(
        ["name", "code", "depth", "serial", "open"].map(|name| json(&layer, name)),
        expected
    );
    assert_eq!(
        (layer.column("day").unwrap().field_type(), values(&layer, "day").remove(0)),
        (FieldType::Date, "2024-02-29".into())
    );
    refuses(data("three_sheets.xlsx"), &options().with_layer("far"), &["line 1048576", "four"]);
}

#[test]
fn every_type_and_a_missing_geometry_come_back_from_what_is_written() {
    let columns: [(&str, FieldType, Value<'static>); 8] = [
        ("flag", FieldType::Boolean, false.into()),
        ("whole", FieldType::Integer, i64::MIN.into()),
        ("real", FieldType::Real, (-1.0e-300 / 3.0).into()),
        ("geom", FieldType::Text, " 007 \"é\"".into()),
        ("fid", FieldType::Date, "2024-02-29".into()),
        ("moment", FieldType::DateTime, "1969-12-31T23:59:59.250Z".into()),
        ("blob", FieldType::Binary, Value::Binary(vec![0, 255].into())),
        ("list", FieldType::IntegerList, [3_i64, 4].into()),
    ];
    let mut schema = Schema::new(
        GeometryType::Any,
        columns.iter().map(|it| Field::new(it.0, it.1)).collect(),
        Default::default(),
    );
    schema.id_type = Some(FieldType::Text);
    let mut full = Feature::new(
        common::geometries(&parse("LINESTRING(0 0,1 2)")).remove(0),
        columns.iter().map(|it| it.2.clone()).collect(),
    );
    full.id = "st-1".into();
    let rows = [Feature::new(None, vec![Value::Null; 8]), full];
    let layer =
        Layer::try_from(Features::new(schema, |sink| rows.iter().cloned().try_for_each(sink)))
            .unwrap();
    for format in FORMATS {
        let found = parse(bytes(&layer, format));
        assert_eq!(
            (wkt(&found), json(&found, "id")),
            (wkt(&layer), r#"[null,"st-1"]"#.into()),
            "{format:?}"
        );
        for (name, field_type, value) in &columns {
            let expected = match (format, field_type) {
                (Format::Shapefile, FieldType::DateTime | FieldType::Binary)
                | (Format::Shapefile | Format::GeoPackage, FieldType::IntegerList) => {
                    (FieldType::Text, value.to_string().into())
                }
                (Format::FlatGeobuf, FieldType::Date) => (FieldType::DateTime, value.clone()),
                _ => (*field_type, value.clone()),
            };
            assert_eq!(
                (found.column(name).unwrap().field_type(), values(&found, name)),
                (expected.0, vec![Value::Null, expected.1]),
                "{format:?}"
            );
        }
    }
}

#[test]
fn a_layer_of_one_family_gets_one_type_and_a_long_one_comes_back_in_order() {
    let polygons = parse("POLYGON((0 0,0 1,1 0,0 0)) MULTIPOLYGON(((2 0,2 1,3 0,2 0)))");
    for format in [Format::GeoPackage, Format::FlatGeobuf] {
        assert_eq!(wkt(&parse(bytes(&polygons, format))).matches("MULTIPOLYGON").count(), 2);
    }
    let mixed =
        write_to(&mut Vec::new(), &parse("POINT(0 0) LINESTRING(0 0,1 1)"), Format::Shapefile);
    assert!(mixed.unwrap_err().message().contains("write a GeoPackage"));

    // It fills more than one group of rows in Parquet.
    let long = Layer::from(Vec::from_iter((0..200_000).map(|step| [f64::from(step), 0.5])));
    assert_eq!(points(&parse(bytes(&long, Format::GeoParquet))), points(&long));
}

#[test]
fn a_parquet_table_that_is_wide_comes_back_from_its_shorter_batches() {
    let (rows, width) = (520_usize, 2050);
    let mut wide = Layer::from(vec![[1.0, 2.0]; rows]);
    for column in 0..width {
        wide = wide.with_column(Column::new(format!("c{column}"), column..column + rows)).unwrap();
    }
    let back = parse(bytes(&wide, Format::GeoParquet));
    assert_eq!(back.columns().len(), width);
    for name in ["c0", "c2049"] {
        assert_eq!(json(&back, name), json(&wide, name));
    }
}

/// A Shapefile of three named points in a folder of its own.
struct Files(tempfile::TempDir);

impl Files {
    fn new() -> Self {
        let files = Self(tempfile::tempdir().unwrap());
        let layer = parse("SRID=25832;POINT(1 1) POINT(2 2) POINT(3 3)")
            .with_column(Column::new("name", ["aaa", "bbb", "ccc"]));
        write(files.path("shp"), &layer.unwrap()).unwrap();
        files
    }

    fn path(&self, extension: &str) -> PathBuf {
        self.0.path().join("wells").with_extension(extension)
    }

    fn edit(self, extension: &str, edit: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut content = fs::read(self.path(extension)).unwrap();
        edit(&mut content);
        fs::write(self.path(extension), content).unwrap();
        self
    }

    fn replace(self, old: &[u8], new: &[u8]) -> Self {
        self.edit("dbf", |table| {
            let start = find(table, old);
            table[start..start + new.len()].copy_from_slice(new);
        })
    }

    fn read(&self) -> farpoint_io::Result<Layer> {
        read(self.path("shp"))
    }
}

#[test]
fn a_deleted_row_takes_its_own_shape_along() {
    let layer = Files::new().replace(b" bbb", b"*").read().unwrap();
    assert_eq!(wkt(&layer), "POINT(1 1)|GEOMETRYCOLLECTION EMPTY|POINT(3 3)");
    assert_eq!(json(&layer, "name"), r#"["aaa",null,"ccc"]"#);
    for rows in [2, 4] {
        let error = Files::new().edit("dbf", |table| table[4] = rows).read().unwrap_err();
        assert!(error.message().contains(&format!("has {rows} rows")), "{error}");
    }
}

#[test]
fn the_code_page_is_used_under_any_label_and_an_unknown_one_is_refused() {
    let labelled = |label: &str| {
        Files::new().replace(b"aaa", b"\xc4\xee\xed").edit("cpg", |file| *file = label.into())
    };
    for label in ["CP1251", "WINDOWS-1251", "1251\r\n", "ANSI 1251"] {
        assert_eq!(values(&labelled(label).read().unwrap(), "name")[0], "Дон".into(), "{label}");
    }
    assert_eq!(
        values(&labelled("").edit("dbf", |table| table[29] = 0xc9).read().unwrap(), "name")[0],
        "Дон".into()
    );
    assert_eq!(
        values(&labelled("850").replace(b"bbb", b"\x94\x81").read().unwrap(), "name")[1],
        "öüb".into()
    );
    assert!(labelled("KLINGON").read().unwrap_err().message().contains("`encoding`"));
    warns(&labelled("UTF-8").read().unwrap(), "`encoding`");
    warns(&labelled("").read().unwrap(), "windows-1252");
}

#[test]
fn a_missing_part_is_told_and_a_stale_one_is_removed() {
    let files = Files::new();
    assert!(read(files.path("dbf")).unwrap_err().message().contains("give the .shp"));
    fs::write(files.path("qix"), "an old index").unwrap();
    write(files.path("shp"), &parse("POINT(5 5)")).unwrap();
    assert!(!files.path("prj").exists() && !files.path("qix").exists());
    fs::remove_file(files.path("dbf")).unwrap();
    fs::remove_file(files.path("shx")).unwrap();
    let layer = files.read().unwrap();
    assert_eq!(points(&layer), [[5.0, 5.0]]);
    [".prj", ".dbf"].iter().for_each(|part| warns(&layer, part));
}

#[test]
fn a_shapefile_cuts_only_long_names_and_long_text_and_says_so() {
    let columns = [
        Column::new("population_2020", [1_234_567_i64]),
        Column::new("population_2021", [1_i64]),
        Column::new("ééééé€", ["€".repeat(100)]),
    ];
    let layer = columns
        .into_iter()
        .fold(parse("POINT(1 1)"), |layer, column| layer.with_column(column).unwrap());
    let mut zipped = Vec::new();
    let warnings = write_to(&mut zipped, &layer, Format::Shapefile).unwrap().warnings.join("\n");
    assert!(
        warnings.contains("\"populati_1\"") && warnings.contains("\"ééééé\" are cut short"),
        "{warnings}"
    );
    let found = parse(zipped);
    assert_eq!([json(&found, "population"), json(&found, "populati_1")], ["[1234567]", "[1]"]);
    assert_eq!(values(&found, "ééééé"), ["€".repeat(84).into()]);
}

#[test]
fn each_hole_of_a_shapefile_goes_to_the_ring_that_holds_it() {
    // The two outer rings have the same box, and an island lies in the first one's lake.
    let text = "MULTIPOLYGON(((0 0,0 20,19 0,0 0),(1 1,9 1,1 9,1 1)),((20 20,20 0,0 20,20 20),(9 14,12 14,9 16,9 14)),((2 2,2 6,6 2,2 2),(3 3,4 3,3 4,3 3)))";
    assert_eq!(wkt(&parse(bytes(&parse(text), Format::Shapefile))), text);
}

#[test]
fn a_file_that_is_cut_short_anywhere_is_refused() {
    let layer = parse("name,wkt\nA,\"LINESTRING(0 0,1 2)\"\nB,\"LINESTRING(3 3,4 5)\"\n");
    let files =
        FORMATS.map(|format| bytes(&layer, format)).into_iter().chain([data("three_sheets.xlsx")]);
    for file in files {
        for length in (16..file.len()).step_by(1 + file.len() / 150) {
            refuses(&file[..length], &options(), &[]);
        }
    }
    let cut = Files::new().edit("shp", |shapes| shapes.truncate(shapes.len() - 28));
    assert!(cut.read().unwrap_err().message().contains("cut short"));
}

#[test]
fn a_changed_byte_is_no_panic() {
    for file in [data("wells.parquet"), data("land_geoarrow.parquet"), data("land.fgb")] {
        let refusals = (8..file.len()).step_by(3).filter(|&place| {
            let mut changed = file.clone();
            changed[place] ^= 0x55;
            attempt(changed, &options()).is_err()
        });
        assert!(refusals.count() > 50);
    }
}

#[test]
fn a_length_in_the_file_is_not_believed() {
    let mut flat = bytes(&parse("POINT(1 2)"), Format::FlatGeobuf);
    let feature = 12 + u32::from_le_bytes(flat[8..12].try_into().unwrap()) as usize;
    flat[feature..feature + 4].fill(0xff);
    refuses(flat, &options(), &["cut short"]);

    let mut parquet = bytes(&parse("POINT(1 2)"), Format::GeoParquet);
    assert_eq!(parquet[4..7], [0x15, 0, 0x15]);
    parquet[7..12].copy_from_slice(&[0xfe, 0xff, 0xff, 0xff, 0x0f]);
    refuses(parquet, &options(), &["128 MiB"]);

    let lines = tempfile::tempdir().unwrap();
    let path = lines.path().join("lines.shp");
    write(&path, &parse("LINESTRING(0 0,1 1)")).unwrap();
    let mut shapes = fs::read(&path).unwrap();
    shapes[148..152].copy_from_slice(&i32::MAX.to_le_bytes());
    fs::write(&path, shapes).unwrap();
    assert!(read(&path).unwrap_err().message().contains("damaged"));
}

#[test]
fn a_geopackage_may_hold_curves_endless_views_or_nothing_of_the_kind() {
    let changed = |statements: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(file.path(), bytes(&parse("POINT(1 2)"), Format::GeoPackage)).unwrap();
        rusqlite::Connection::open(file.path()).unwrap().execute_batch(statements).unwrap();
        fs::read(file.path()).unwrap()
    };
    refuses(
        changed("UPDATE features SET geom = x'47500001FFFFFFFF010800000000000000'"),
        &options(),
        &["feature 0", "CIRCULARSTRING"],
    );
    refuses(
        changed("DROP TABLE gpkg_geometry_columns; DROP TABLE gpkg_contents"),
        &options(),
        &["no GeoPackage"],
    );
    let endless = "DROP TABLE features; CREATE VIEW features AS WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c) SELECT NULL AS geom, zeroblob(99999) AS name FROM c";
    refuses(changed(endless), &options(), &["limit"]);
}

#[test]
fn a_geopackage_that_is_being_edited_is_read_with_its_edits_and_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (path, layer) = (folder.path().join("open.gpkg"), parse("POINT(1 2) POINT(3 4)"));
    write(&path, &layer).unwrap();
    let editor = rusqlite::Connection::open(&path).unwrap();
    editor.execute_batch("PRAGMA journal_mode = WAL; DELETE FROM open WHERE fid = 1").unwrap();
    assert_eq!(points(&read(&path).unwrap()), [[3.0, 4.0]]);
    assert!(write(&path, &layer).unwrap_err().message().contains("has it open"));
}
