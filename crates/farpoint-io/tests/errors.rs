//! A caller can tell a failure of the system from bad content.

mod common;

use std::io::{self, Read};

use common::{attempt, gzip, options, parse};
use farpoint_io::{Error, ErrorKind, Format, Source, read, read_with, write_to};

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::TimedOut.into())
    }
}

#[test]
fn a_file_that_cannot_be_read_is_not_bad_content() {
    let folder = tempfile::tempdir().unwrap();
    let missing = read(folder.path().join("missing.csv")).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Read(io::ErrorKind::NotFound));
    for row in ["1,2\n", r#"{"x":1,"y":2}"#, "POINT(1 2)\n"] {
        let start = row.repeat(100_000);
        let error = read_with(Source::stream("input", start.as_bytes().chain(Broken)), &options());
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Read(io::ErrorKind::TimedOut), "{row}");
    }
    let cut = &gzip("x,y\n1,2\n")[..15];
    assert_eq!(attempt(cut, &options()).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn only_a_failed_write_is_called_one() {
    let converted = Error::from(io::Error::other("no luck"));
    assert_eq!(converted.message(), "cannot write or read: no luck");
    let full = write_to(&mut &mut [0_u8; 2][..], &parse("POINT(1 2)"), Format::Wkt).unwrap_err();
    assert!(full.message().starts_with("cannot write: "), "{full}");
}
