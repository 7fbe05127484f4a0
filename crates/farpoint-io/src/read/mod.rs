//! Reading. [`content`] decodes a [`Source`] and tells its format, and the reader for that format
//! feeds a [`Builder`], which becomes the layer.

mod binary;
mod builder;
mod content;
mod fault;
mod geojson;
mod mapped;
mod options;
mod pairs;
mod source;
mod table;
mod wkt;

use std::path::Path;

use crate::error::{Error, Result};
use crate::layer::Layer;
pub use builder::MAX_FEATURES;
use builder::{Builder, Reduce};
use content::Content;
use fault::Fault;
pub use options::{DecimalMark, Encoding, ReadOptions};
pub use source::Source;

/// Reads a file of any [`Format`](crate::Format), with all its attributes.
///
/// # Errors
///
/// If it cannot be read, could be read two ways, or has a coordinate that is not finite or more than
/// [`MAX_FEATURES`] rows. The error names the line.
pub fn read(path: impl AsRef<Path>) -> Result<Layer> {
    read_with(Source::file(path), &ReadOptions::default())
}

/// Like [`read()`], from any source and with options.
///
/// # Errors
///
/// Those of [`read()`], and if the options do not fit each other or the file.
pub fn read_with(source: Source<'_>, options: &ReadOptions) -> Result<Layer> {
    read_reduced(source, options, None)
}

/// Like [`read_with`], for a file that may be larger than memory.
///
/// Each time that the layer has grown by 64 MB, or has doubled if that is more, it is handed to
/// `reduce`, which may use its features and [drop](Layer::retain) any. If that has happened at all, it
/// happens once more at the end. What is left is returned. Attributes are text until the end. WKT and
/// GeoJSON are held whole, and never handed over.
///
/// # Errors
///
/// Those of [`read_with`]. The limit is on the features that are held at once.
pub fn read_in_chunks(
    source: Source<'_>,
    options: &ReadOptions,
    mut reduce: impl FnMut(&mut Layer),
) -> Result<Layer> {
    read_reduced(source, options, Some(&mut reduce))
}

fn read_reduced(
    source: Source<'_>,
    options: &ReadOptions,
    reduce: Option<&mut Reduce<'_>>,
) -> Result<Layer> {
    options.check()?;
    let file = source.name().to_owned();
    let reduce = reduce.map(|reduce| reduce as &mut Reduce<'_>);
    let read = || {
        if let Some(layer) = mapped::map(&source, options)? {
            return Ok(layer);
        }
        let content = Content::of(source, options)?;
        let mut builder = Builder::new(&file, content.format(), options, reduce);
        match content {
            Content::Raw(reader, length) => binary::read_raw(reader, length, &mut builder),
            Content::Npy(reader) => binary::read_npy(reader, &mut builder),
            Content::Table(reader) => table::read(reader, &mut builder),
            Content::Pairs(reader) => pairs::read(reader, &mut builder),
            Content::Wkt(text) => wkt::read(&text, &mut builder),
            Content::GeoJson(text) => geojson::read(&text, &mut builder),
        }?;
        Ok(builder.finish())
    };
    read().map_err(|Fault(problem)| Error::input(problem).in_file(&file))
}
