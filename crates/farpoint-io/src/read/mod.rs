//! Reading. A [`Source`] opens as [`bytes`], [`content`] unpacks them and tells their format, and the
//! reader for that format feeds a [`Builder`], which becomes the layer.

#[cfg(feature = "zip")]
mod archive;
mod binary;
mod builder;
mod bytes;
mod choice;
mod content;
mod fault;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
#[cfg(feature = "geopackage")]
mod geopackage;
#[cfg(feature = "geoparquet")]
mod geoparquet;
#[cfg(any(
    feature = "flatgeobuf",
    feature = "geoparquet",
    feature = "shapefile",
    feature = "xlsx"
))]
mod guard;
mod heights;
mod json;
mod json_object;
mod limit;
mod mapped;
mod npy;
mod options;
mod pairs;
mod properties;
mod reader;
#[cfg(feature = "shapefile")]
mod shapefile;
mod source;
mod system;
mod table;
mod text;
mod wkb;
mod wkt;
#[cfg(feature = "xlsx")]
mod workbook;
#[cfg(feature = "xml")]
mod xml;

use std::path::Path;

use self::bytes::Bytes;
use crate::error::{Error, Result, one_line};
use crate::layer::Layer;
pub use builder::MAX_FEATURES;
use builder::{Builder, Reduce};
use fault::Fault;
pub use limit::MAX_UNPACKED;
pub use options::{DecimalMark, Encoding, ReadOptions};
use reader::{Failure, Noting};
pub use source::Source;

/// Reads a file of any [`Format`](crate::Format), with all its attributes.
///
/// # Errors
///
/// If it cannot be read, could be read two ways, or has a coordinate that is not finite or more than
/// [`MAX_FEATURES`] rows. The error names the line or the feature.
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
/// happens once more at the end. What is left is returned. Attributes are text until the end. Only rows
/// of coordinates are handed over: a format that has geometries of its own is held whole.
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
    let failure = Failure::new();
    let read = || {
        if let Some(layer) = mapped::map(&source, options)? {
            return Ok(layer);
        }
        let mut builder = Builder::new(&file, options, reduce)?;
        let bytes = source.open()?;
        let reader = Box::new(Noting(bytes.reader, &failure));
        content::read(Bytes { reader, ..bytes }, &mut builder)?;
        builder.finish()
    };
    read().map_err(|Fault { problem, cause }| {
        match (failure.get(), cause) {
            (Some((kind, problem)), _) => Error::unread(*kind, one_line(problem)),
            (None, Some(kind)) => Error::unread(kind, one_line(&problem)),
            (None, None) => Error::input(one_line(&problem)),
        }
        .in_file(&file)
    })
}
