//! The readers, and the door from a layer to sites. The first two bytes are the options, and the rest
//! is the file.

#![no_main]

use std::io::{Seek, Write};
use std::sync::LazyLock;

use farpoint::io::{DecimalMark, Encoding, Format, ReadOptions, Source, read_with, write_to};
use farpoint::{Answer, EncloseOptions, LecOptions, Shapes};
use tempfile::NamedTempFile;

static FILE: LazyLock<NamedTempFile> = LazyLock::new(|| NamedTempFile::new().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[first, second], content)) = bytes.split_first_chunk() else { return };
    let columns = [&[][..], &["2", "1"], &["1", "2", "3", "4"], &["x", "y"]];
    let mut options = ReadOptions::default()
        .with_columns(columns[usize::from(first % 4)].iter().copied())
        .with_decimal([None, Some(DecimalMark::Comma)][usize::from(first / 12 % 2)]);
    let mut question = EncloseOptions::default();
    question.common.shapes =
        [None, Some(Shapes::Vertices), Some(Shapes::Segments)][usize::from(first / 4 % 3)];
    match second % 16 {
        1 => options.lonlat = true,
        2 => options.planar = true,
        3 => options.raw = true,
        4 => options.name = Some("1".into()),
        5 => options.encoding = "shift_jis".parse::<Encoding>().ok(),
        6 => question.group_by = Some("id".into()),
        7 => options.polar = true,
        _ => {}
    }
    let mut file = FILE.as_file();
    file.rewind().unwrap();
    file.write_all(content).unwrap();
    file.set_len(content.len() as u64).unwrap();

    let Ok(layer) = read_with(Source::file(FILE.path()), &options) else { return };
    // SAFETY: the file changes only in the next run, when this layer is gone.
    let mapped = read_with(unsafe { Source::file(FILE.path()).mapped() }, &options).unwrap();
    assert_eq!(mapped.geometries(), layer.geometries());
    write_to(&mut Vec::new(), &layer, Format::GeoJson).unwrap();
    if let Ok(circles) = farpoint::enclose_with(&layer, &question) {
        assert!(circles.sites().count() > 0);
    }
    // Any answer or refusal will do, but no panic.
    let _ = farpoint::lec_with(&[[0.0, 0.0]], &LecOptions::default().with_within(&layer));
});
