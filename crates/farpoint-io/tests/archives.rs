//! Files under gzip and zip, and the limits on what they unpack to.

mod common;

use std::io::Read;

use common::{attempt, bytes, find, gzip, options, parse, points, refuses, zip};
use farpoint_io::{Format, Source, read_with};

const TABLE: &[u8] = b"x,y\n1,2\n3,4\n";

#[test]
fn every_format_is_known_by_its_content_under_gzip_and_zip() {
    let layer = parse(TABLE);
    for &format in Format::WRITTEN.iter().filter(|&&format| format != Format::Raw) {
        let plain = bytes(&layer, format);
        let with_notes =
            zip(&[("README.txt", b"1 2"), ("__MACOSX/._data.bin", b"\0"), ("in/data.bin", &plain)]);
        for packed in [gzip(&plain), with_notes] {
            assert_eq!(points(&parse(packed)), points(&layer), "{format:?}");
        }
    }
    let raw = gzip(bytes(&layer, Format::Raw));
    assert_eq!(
        points(&read_with(Source::stream("points.f64.gz", &raw[..]), &options()).unwrap()),
        points(&layer)
    );
}

#[test]
fn every_member_of_a_gzip_is_read_and_a_cut_one_is_refused() {
    assert_eq!(parse([gzip(TABLE), gzip("5,6\n")].concat()).len(), 3);
    let whole = gzip(TABLE);
    refuses(&whole[..whole.len() - 5], &options(), &["cannot read"]);
}

#[test]
fn the_members_of_a_zip_are_layers() {
    let two = zip(&[("stops.txt", TABLE), ("routes.txt", b"9,9\n"), ("license.txt", b"free")]);
    refuses(&two, &options(), &["2 layers", "stops.txt", "routes.txt"]);
    assert_eq!(attempt(&two, &options().with_layer("stops")).unwrap().len(), 2);
    refuses(zip(&[("map.png", b"")]), &options(), &["no layer"]);
}

#[test]
fn what_unpacks_past_the_limit_is_refused_early() {
    let member = gzip(format!("# {}\n", "-".repeat(1 << 20)));
    let bomb = [gzip(TABLE), member.repeat(20_000)].concat();
    let mut rest = &bomb[..];
    let error = read_with(Source::stream("bomb", rest.by_ref()), &options()).unwrap_err();
    assert!(error.message().contains("128 MiB") && rest.len() > bomb.len() / 10 * 9, "{error}");

    // The size that a zip states is held to the limit, and its member to that size.
    let stating = |size: u32| {
        let mut archive = zip(&[("a.csv", TABLE)]);
        let entry = find(&archive, b"PK\x01\x02");
        archive[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        archive
    };
    refuses(stating(1 << 30), &options(), &["128 MiB"]);
    refuses(stating(8), &options(), &[]);
    refuses((0..4).fold(TABLE.to_vec(), |inner, _| gzip(inner)), &options(), &["nest"]);
}

#[test]
fn a_format_that_is_known_and_not_read_is_named() {
    refuses(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0", &options(), &["xlsx"]);
    refuses(b"\x28\xb5\x2f\xfd\0", &options(), &["zstd"]);
    refuses(zip(&[("content.xml", b"")]), &options(), &["xlsx"]);
    let blank = read_with(Source::stream("a.gpkg", &[0; 99][..]), &options()).unwrap_err();
    assert!(blank.message().contains(".gpkg") && !blank.message().contains("`raw`"));
}
