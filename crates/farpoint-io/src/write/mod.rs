//! Writing. Each format takes [`Features`] one at a time, and knows nothing of where they come from.

mod bare;
mod geojson;
mod replace;
mod table;

use std::io::{BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result};
use crate::features::Features;
use crate::format::Format;
pub use replace::replace_file;

/// Writes a [`Layer`](crate::Layer), or [`Features`], in the [`Format`] that the extension of `path`
/// names. The file is [replaced](replace_file) whole or not at all.
///
/// # Errors
///
/// If the extension names no format, and those of [`write_to`].
pub fn write<'a>(path: impl AsRef<Path>, features: impl Into<Features<'a>>) -> Result<()> {
    let path = path.as_ref();
    let format = Format::of_path(path).ok_or_else(|| {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        let problem = format!("the extension names no format; use .{}", names.join(", ."));
        Error::options(problem).in_file(path.display())
    })?;
    replace_file(path, |out| write_to(out, features, format))
}

/// Writes a [`Layer`](crate::Layer), or [`Features`], to any stream. It does its own buffering.
///
/// # Errors
///
/// If the stream fails, the features do, or the format holds only points and is given something else.
pub fn write_to<'a>(
    out: &mut dyn Write,
    features: impl Into<Features<'a>>,
    format: Format,
) -> Result<()> {
    write_features(out, &features.into(), format)
}

fn write_features(out: &mut dyn Write, features: &Features<'_>, format: Format) -> Result<()> {
    let out = &mut BufWriter::with_capacity(1 << 16, out);
    match format {
        Format::GeoJson => geojson::write(features, out),
        Format::Csv => table::write(features, out),
        Format::Wkt => bare::write_wkt(features, out),
        Format::Pairs => bare::write_pairs(features, out),
        Format::Npy => bare::write_npy(features, out),
        Format::Raw => bare::write_raw(features, out),
    }?;
    Ok(out.flush()?)
}
