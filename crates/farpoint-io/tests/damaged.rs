//! Files whose counts and lengths lie, or that ask for far more work than their size.

mod common;

use std::fs;
use std::io::{Cursor, Read};

use common::{attempt, bytes, data, find, gzip, options, parse, points, refuses, warns, wkt, zip};
use farpoint_io::{Format, read, write};

const MOST: u64 = i32::MAX as u64;

fn varint(number: u64) -> Vec<u8> {
    match number {
        0..128 => vec![number as u8],
        _ => [vec![number as u8 | 128], varint(number >> 7)].concat(),
    }
}

/// A field of Thrift's compact form, with its id in full.
fn field(id: u64, kind: u8, content: &[u8]) -> Vec<u8> {
    [&[kind], &varint(2 * id)[..], content].concat()
}

fn integer(id: u64, number: u64) -> Vec<u8> {
    field(id, 5, &varint(2 * number))
}

fn long(id: u64, number: u64) -> Vec<u8> {
    field(id, 6, &varint(2 * number))
}

fn structure(fields: &[Vec<u8>]) -> Vec<u8> {
    [fields.concat(), vec![0]].concat()
}

fn list(id: u64, items: &[Vec<u8>]) -> Vec<u8> {
    field(id, 9, &[vec![0xfc], varint(items.len() as u64), items.concat()].concat())
}

/// A page of `count` values in an encoding, which says that it unpacks to `size`.
fn page(is_dictionary: bool, [count, encoding, size]: [u64; 3], content: &[u8]) -> Vec<u8> {
    let (kind, id) = if is_dictionary { (2, 7) } else { (0, 5) };
    let levels = if is_dictionary { vec![] } else { [integer(3, 3), integer(4, 3)].concat() };
    let inner = field(id, 12, &structure(&[integer(1, count), integer(2, encoding), levels]));
    let sizes = [integer(2, size), integer(3, content.len() as u64)].concat();
    [&structure(&[integer(1, kind), sizes, inner]), content].concat()
}

/// Parquet with one column of bytes, within `depth` groups.
fn parquet(pages: &[u8], is_list: bool, depth: usize) -> Vec<u8> {
    let name = || field(4, 8, b"\x01g");
    let mut schema = vec![structure(&[integer(3, 0), name(), integer(5, 1)]); 1 + depth];
    schema.push(structure(&[integer(1, 6), integer(3, 2 * u64::from(is_list)), name()]));
    let kinds = [integer(1, 6), field(2, 9, b"\x15\0"), integer(4, 0)].concat();
    let places = [long(5, 1), long(6, 1), long(7, pages.len() as u64), long(9, 4)].concat();
    let chunk = structure(&[long(2, 4), field(3, 12, &structure(&[kinds, places]))]);
    let group = structure(&[list(1, &[chunk]), long(2, 1), long(3, 1)]);
    let footer = structure(&[integer(1, 1), list(2, &schema), long(3, 1), list(4, &[group])]);
    // The format is known by a first page whose type is in the short form.
    let length = (footer.len() as u32).to_le_bytes();
    let kind = [0x15, pages[2] | 128, 0];
    [&b"PAR1"[..], &kind, &pages[3..], &footer, &length, b"PAR1"].concat()
}

#[test]
fn parquet_is_held_to_its_counts_and_its_depth() {
    const POINT: &[u8] = b"\x0a\0\0\0POINT(1 2)";
    let plain = page(false, [1, 0, 14], POINT);
    let text =
        |pages: &[u8]| attempt(parquet(pages, false, 0), &options()).unwrap_err().to_string();
    // Its one value is bytes and no WKB, which shows that the file is sound.
    assert!(!text(&plain).contains("Parquet"), "{}", text(&plain));

    refuses(parquet(&plain, false, 100_000), &options(), &["nest more than 64"]);
    assert!(text(&page(false, [1, 0, MOST], POINT)).contains("128 MiB"));
    assert!(text(&page(true, [MOST, 0, 14], POINT)).contains("counts more values"));
    let lengths = |count| [varint(128), varint(4), varint(count), vec![0]].concat();
    assert!(text(&page(false, [1, 6, 9], &lengths(MOST))).contains("counts more values"));
    // A page of nulls has two runs of no lengths.
    assert!(!text(&page(false, [1, 7, 9], &lengths(0).repeat(2))).contains("counts more values"));
    let suffixes = [lengths(2), vec![0; 5], lengths(MOST)].concat();
    assert!(text(&page(false, [2, 7, 9], &suffixes)).contains("counts more values"));
    refuses(parquet(&page(false, [MOST, 0, 14], POINT), true, 0), &options(), &["128 MiB"]);
}

/// Reads a Shapefile of two lines after an edit to one of its files.
fn edited(extension: &str, edit: impl FnOnce(&mut Vec<u8>)) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lines.shp");
    write(&path, &parse("LINESTRING(0 0,1 1,2 0) LINESTRING(5 5,6 6)")).unwrap();
    let mut content = fs::read(path.with_extension(extension)).unwrap();
    edit(&mut content);
    fs::write(path.with_extension(extension), content).unwrap();
    read(&path).map(|layer| wkt(&layer)).map_err(|error| error.to_string())
}

#[test]
fn a_shapefile_is_read_in_the_order_of_its_index() {
    let swapped = edited("shx", |index| index[100..].rotate_left(8));
    assert_eq!(swapped.unwrap(), "LINESTRING(5 5,6 6)|LINESTRING(0 0,1 1,2 0)");
}

#[test]
fn a_shapefile_is_held_to_its_counts() {
    // The parts, the points, and the start of the first part.
    for place in [144, 148, 152] {
        let error = edited("shp", |shapes| shapes[place + 3] = 0x7f).unwrap_err();
        assert!(error.contains("counts more points"), "{error}");
    }
    let repeated = edited("shx", |index| index.copy_within(100..108, 108)).unwrap_err();
    assert!(repeated.contains("longer than its .shp"), "{repeated}");
    assert!(edited("shx", |index| index[24] = 0x3f).unwrap_err().contains(".shx file ends"));
}

#[test]
fn the_parts_of_a_flatgeobuf_feature_cannot_share_their_coordinates() {
    use flatgeobuf::{Feature, FeatureArgs, Geometry, GeometryArgs};
    let file = bytes(&parse("MULTIPOLYGON(((0 0,1 0,0 1,0 0)))"), Format::FlatGeobuf);
    let header = 12 + u32::from_le_bytes(file[8..12].try_into().unwrap()) as usize;
    let with_parts = |count: usize| {
        let tables = &mut flatbuffers::FlatBufferBuilder::new();
        let xy = Some(tables.create_vector(&[1.0; 2000]));
        let part = Geometry::create(tables, &GeometryArgs { xy, ..Default::default() });
        let parts = Some(tables.create_vector(&vec![part; count]));
        let geometry =
            Some(Geometry::create(tables, &GeometryArgs { parts, ..Default::default() }));
        let feature = Feature::create(tables, &FeatureArgs { geometry, ..Default::default() });
        tables.finish_size_prefixed(feature, None);
        [&file[..header], tables.finished_data()].concat()
    };
    assert_eq!(parse(with_parts(1)).len(), 1);
    refuses(with_parts(1000), &options(), &["damaged"]);
}

#[test]
fn a_view_has_limits_to_its_values_and_to_its_time() {
    let view = |query: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(file.path(), bytes(&parse("POINT(1 2)"), Format::GeoPackage)).unwrap();
        let statements =
            format!("ALTER TABLE features RENAME TO t; CREATE VIEW features AS {query}");
        rusqlite::Connection::open(file.path()).unwrap().execute_batch(&statements).unwrap();
        fs::read(file.path()).unwrap()
    };
    assert_eq!(points(&parse(view("SELECT * FROM t"))), [[1.0, 2.0]]);
    refuses(view("SELECT geom, randomblob(900000000) FROM t"), &options(), &["larger than"]);
    let slow = "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c) SELECT geom FROM t, c WHERE length(randomblob(900000 + n)) = 0";
    refuses(view(slow), &options(), &["too long"]);
}

/// The sample workbook, with an edit to each part.
fn workbook(edit: impl Fn(&str, String) -> String) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(data("three_sheets.xlsx"))).unwrap();
    let parts = Vec::from_iter((0..archive.len()).map(|index| {
        let (mut part, mut text) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = part.name().unwrap().to_string();
        (edit(&name, text), name)
    }));
    zip(&Vec::from_iter(parts.iter().map(|(text, name)| (&**name, text.as_bytes()))))
}

#[test]
fn the_sheets_of_a_workbook_cannot_share_their_cells() {
    let shared = workbook(|_, text| match text.split_once("<sheets>") {
        Some((before, after)) => {
            let sheet = &after[..after.find("/>").unwrap() + 2];
            format!("{before}<sheets>{}{after}", sheet.repeat(5000))
        }
        None => text,
    });
    refuses(shared, &options(), &["share their cells"]);
}

#[test]
fn a_checksum_counts_even_if_the_parser_needs_no_more() {
    let mut book = workbook(|_, text| text);
    // The checksum of a member, which both of its headers give before its name.
    let name = b"xl/worksheets/sheet1.xml";
    let is_header = |at: usize, sign: &[u8], length: usize| {
        book[at..].starts_with(sign) && book[at + length..].starts_with(name)
    };
    let local = (0..book.len()).find(|&at| is_header(at, b"PK\x03\x04", 30)).unwrap();
    let central = (0..book.len()).find(|&at| is_header(at, b"PK\x01\x02", 46)).unwrap();
    [local + 14, central + 16].iter().for_each(|&at| book[at] ^= 1);
    refuses(book, &options(), &["workbook is damaged", "checksum"]);

    let layer = farpoint_io::Layer::from(vec![[1.0, 2.0]; 1000]);
    for &format in Format::WRITTEN.iter().filter(|&&format| format != Format::Raw) {
        let mut packed = gzip(bytes(&layer, format));
        let checksum = packed.len() - 8;
        packed[checksum] ^= 1;
        refuses(packed, &options(), &[]);
    }
}

#[test]
fn an_array_that_is_longer_than_its_header_says_is_told() {
    let mut array = bytes(&parse("1,2\n3,4\n"), Format::Npy);
    let shape = find(&array, b"(2");
    array[shape + 1] = b'1';
    warns(&parse(array), "more follows");
}

#[test]
fn json_cannot_ask_for_the_same_work_again_and_again() {
    let point = |blanks: usize| {
        let name = format!("EPSG:3857{}", " ".repeat(blanks));
        format!(r#"{{"type":"Point","coordinates":[1,2],"crs":{{"name":"{name}"}}}}"#)
    };
    assert_eq!(parse(String::from_iter((0..99).map(|row| point(row % 2)))).len(), 99);
    refuses(String::from_iter((0..99).map(point)), &options(), &["16 ways"]);
    let long = "k".repeat(2000);
    let layer = parse(format!(r#"{{"x":1,"y":2,"{long}":{{"a":1,"b":2}}}}"#));
    assert_eq!(Vec::from_iter(layer.columns().iter().map(|column| column.name())), [long]);
}

#[test]
fn rows_below_any_number_of_comments_are_read_or_refused() {
    assert_eq!(points(&parse("# note\n\n".repeat(1500) + "x,y\n1,2\n")), [[1.0, 2.0]]);
    let title = format!("Title{}", "\n".repeat(1500));
    refuses(format!("{title}1,2\n"), &options(), &["line 1501", "too many lines"]);
    assert!(parse(title).is_empty());
}

#[test]
fn a_message_is_one_short_line_whatever_it_quotes() {
    let long = "é".repeat(99_999);
    let folder = format!("<Folder><name>{long}</name><Placemark/></Folder>");
    for file in [format!(r#"[[1,"{long}"]]"#), format!("<kml>{folder}{folder}</kml>")] {
        let message = attempt(file, &options()).unwrap_err().to_string();
        assert!(
            message.len() < 2000 && message.rsplit(';').next().unwrap().len() < 99,
            "{message}"
        );
    }
    let steering = attempt("<kml><a></\x1b[2J\n></kml>", &options()).unwrap_err().to_string();
    assert!(steering.contains("[2J") && !steering.contains(char::is_control), "{steering:?}");
}
