//! The readers of the command line. The first two bytes are the flags, and the rest is the file.

#![no_main]
#![allow(dead_code, unused_imports, reason = "the commands, which use the rest, are left out")]

#[path = "../../../../farpoint/src"]
mod source {
    pub(crate) mod args;
    pub(crate) mod failure;
    pub(crate) mod globe;
    pub(crate) mod input;
    pub(crate) mod progress;
    pub(crate) mod output {
        mod text;
        pub(crate) use text::counted;
    }
}

use std::sync::LazyLock;

use source::args::{DecimalMark, InputFlags, Parts};
use source::failure::Failure;
use source::input::Request;
use source::{args, globe, input, output, progress};
use tempfile::NamedTempFile;

type Xy = [f64; 2];

static FILE: LazyLock<NamedTempFile> = LazyLock::new(|| NamedTempFile::new().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[first, second], content)) = bytes.split_first_chunk() else { return };
    let columns = [&[][..], &["2", "1"], &["1", "2", "3", "4"], &["x", "y"]];
    let mut flags = InputFlags {
        columns: columns[usize::from(first % 4)].iter().map(|&name| name.into()).collect(),
        shapes: [None, Some(Parts::Vertices), Some(Parts::Segments)][usize::from(first / 4 % 3)],
        decimal: [None, Some(DecimalMark::Comma)][usize::from(first / 12 % 2)],
        ..InputFlags::default()
    };
    let (mut request, mut file) = (Request::default(), FILE.as_file());
    match second % 16 {
        1 => flags.lonlat = true,
        2 => flags.planar = true,
        3 => flags.raw = true,
        4 => flags.name = Some("1".into()),
        5 => flags.encoding = Some(encoding_rs::SHIFT_JIS),
        6 => request.group_by = Some("id"),
        7 => request.polar = true,
        8 => request = Request { one_ring: true, ..Request::POINTS },
        _ => {}
    }
    std::io::Seek::rewind(&mut file).unwrap();
    std::io::Write::write_all(&mut file, content).unwrap();
    file.set_len(content.len() as u64).unwrap();

    let read = input::read(FILE.path(), &flags, &request);
    if let Ok(Some(mapped)) = input::map(FILE.path(), &flags) {
        assert_eq!(mapped.sites.coordinates(), read.as_ref().unwrap().0.sites.coordinates());
    }
    let Ok((input, _)) = read else { return };
    assert!(input.sites.coordinates().as_flattened().iter().all(|value| value.is_finite()));
    assert!(input.len() > 0 && input.len() == input.total);
    let grouped = input.groups().map(|groups| groups.iter().map(|group| group.1.len()).sum());
    assert_eq!(grouped, request.group_by.map(|_| input.len()));
    if let Ok(polygons) = input::read_region(FILE.path(), &flags, &input) {
        assert!(polygons.iter().all(|polygon| !polygon.rings.is_empty()));
    }
});
