//! What must hold of any file, whether it is read or refused.

use std::io::{Cursor, Write};

use farpoint_io::{
    DecimalMark, ErrorKind, Format, Layer, ReadOptions, Source, parts, read_with, write_to,
};

/// The options that two bytes stand for. Zeros are the defaults.
pub fn options([first, second]: [u8; 2]) -> ReadOptions {
    let columns = [&[][..], &["2", "1"], &["1", "2", "3", "4"], &["x", "y"]];
    let options = ReadOptions::default()
        .with_columns(columns[usize::from(first % 4)].iter().copied())
        .with_decimal((first & 4 != 0).then_some(DecimalMark::Comma))
        .with_heights(first & 8 != 0)
        .with_skip_missing(first & 16 != 0);
    match second % 16 {
        1 => options.with_lonlat(true),
        2 => options.with_planar(true),
        3 => options.with_raw(true),
        4 => options.with_name("1"),
        5 => options.with_encoding("shift_jis".parse().ok()),
        6 => options.with_attributes(["id"]),
        7 => options.with_polar(true),
        8 => options.with_layer("a"),
        9 => options.with_layer("*"),
        10 => options.with_header(true),
        11 => options.with_header(false),
        _ => options,
    }
}

/// Reads a file, given two bytes of options and one that picks the format to write it in.
pub fn check([first, second, output]: [u8; 3], content: &[u8]) {
    match read_with(Source::stream("input", content), &options([first, second])) {
        Ok(layer) => {
            layer.warnings().iter().for_each(|warning| expect_one_line(warning));
            comes_back(&layer, Format::WRITTEN[usize::from(output) % Format::WRITTEN.len()]);
        }
        Err(error) => expect_one_line(error.message()),
    }
}

/// No text from a file may flood the terminal, or steer it.
fn expect_one_line(message: &str) {
    assert!(message.chars().count() <= 2000 && !message.contains(char::is_control), "{message:?}");
}

/// A format either says that it cannot hold a layer, or gives back its rows and their coordinates.
pub fn comes_back(layer: &Layer, format: Format) {
    let mut file = Vec::new();
    match write_to(&mut file, layer, format) {
        Ok(written) => written.warnings.iter().for_each(|warning| expect_one_line(warning)),
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Input, "{format:?}: {error}");
            return expect_one_line(error.message());
        }
    }
    let options = ReadOptions::default().with_planar(true).with_raw(format == Format::Raw);
    let back = read_with(Source::stream("output", &file[..]), &options);
    // In CSV, attributes may look like coordinates too, and a row of nothing is no row.
    if format == Format::Csv {
        let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(&file[..]);
        for field in rows.records().collect::<Result<Vec<_>, _>>().unwrap().iter().flatten() {
            assert!(!field.trim_start().starts_with(['=', '+', '@']), "{field:?}");
        }
    } else if !layer.is_empty() {
        let back = back.unwrap_or_else(|error| panic!("{format:?}: {error}"));
        assert_eq!(corners(&back), corners(layer), "{format:?}");
    }
}

/// The set of the positions of each feature, since a format may turn a ring round.
fn corners(layer: &Layer) -> Vec<Vec<[u64; 2]>> {
    let of_row = |row| {
        let mut all = Vec::new();
        for part in layer.geometries().get(row).iter().flat_map(|geometry| parts(geometry)) {
            all.extend(part.paths().flatten().map(|at| [at.x + 0.0, at.y + 0.0].map(f64::to_bits)));
        }
        all.sort_unstable();
        all.dedup();
        all
    };
    (0..layer.len()).map(of_row).collect()
}

/// A zip with the right checksums. Each member follows a line such as `==> a.shp`.
pub fn pack(mut listing: &[u8]) -> Option<Vec<u8>> {
    const MARK: &[u8] = b"\n==> ";
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::DEFAULT.compression_method(zip::CompressionMethod::Stored);
    while let Some(rest) = listing.strip_prefix(MARK) {
        let member;
        (member, listing) = rest.split_at(memchr::memmem::find(rest, MARK).unwrap_or(rest.len()));
        let (name, content) = member.split_at(memchr::memchr(b'\n', member)?);
        zip.start_file(String::from_utf8_lossy(name), stored).ok()?;
        zip.write_all(&content[1..]).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}
