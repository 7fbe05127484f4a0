//! Reads and writes layers in memory.

#![allow(dead_code, reason = "each test file uses its own part of this")]

use std::io::{Cursor, Write};

use farpoint_io::{
    Format, Geometries, Geometry, Layer, ReadOptions, Result, Source, Value, Xy, read_with,
    write_to,
};

pub(crate) fn options() -> ReadOptions {
    ReadOptions::default()
}

pub(crate) fn attempt(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Layer> {
    read_with(Source::stream("input", bytes.as_ref()), options)
}

#[track_caller]
pub(crate) fn parse(bytes: impl AsRef<[u8]>) -> Layer {
    attempt(bytes, &options()).unwrap()
}

/// The bytes are refused, with a message that has all these words.
#[track_caller]
pub(crate) fn refuses(bytes: impl AsRef<[u8]>, options: &ReadOptions, words: &[&str]) {
    let message = attempt(bytes, options).map(|layer| layer.len()).unwrap_err().to_string();
    assert!(
        words.iter().all(|word| message.contains(word)) && !message.contains("`raw`"),
        "{message}"
    );
}

#[track_caller]
pub(crate) fn warns(layer: &Layer, word: &str) {
    assert!(
        layer.warnings().iter().any(|warning| warning.contains(word)),
        "{:?}",
        layer.warnings()
    );
}

#[track_caller]
pub(crate) fn bytes(layer: &Layer, format: Format) -> Vec<u8> {
    let mut out = Vec::new();
    write_to(&mut out, layer, format).unwrap();
    out
}

pub(crate) fn data(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
pub(crate) fn points(layer: &Layer) -> Vec<Xy> {
    let Geometries::Points(points) = layer.geometries() else { panic!("{:?}", layer.geometries()) };
    points.into()
}

pub(crate) fn geometries(layer: &Layer) -> Vec<Option<Geometry>> {
    (0..layer.len()).map(|row| layer.geometries().get(row).map(|it| it.into_owned())).collect()
}

/// The geometries as WKT, with bars between them.
pub(crate) fn wkt(layer: &Layer) -> String {
    let text = String::from_utf8(bytes(layer, Format::Wkt)).unwrap();
    Vec::from_iter(text.lines().map(|line| line.rsplit(';').next().unwrap())).join("|")
}

#[track_caller]
pub(crate) fn values<'a>(layer: &'a Layer, column: &str) -> Vec<Value<'a>> {
    (0..layer.len()).map(|row| layer.column(column).unwrap().get(row)).collect()
}

/// The same as JSON, in which the types show.
#[track_caller]
pub(crate) fn json(layer: &Layer, column: &str) -> String {
    serde_json::to_string(&values(layer, column)).unwrap()
}

pub(crate) fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

pub(crate) fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Where some bytes first stand among others.
#[track_caller]
pub(crate) fn find(bytes: &[u8], wanted: &[u8]) -> usize {
    bytes.windows(wanted.len()).position(|window| window == wanted).unwrap()
}
