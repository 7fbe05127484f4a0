//! Writing. Each format takes [`Features`] one at a time, and knows nothing of where they come from.

mod bare;
mod encode;
#[cfg(any(
    feature = "flatgeobuf",
    feature = "geopackage",
    feature = "geoparquet",
    feature = "shapefile"
))]
mod fields;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geojson;
#[cfg(feature = "geopackage")]
mod geopackage;
#[cfg(feature = "geoparquet")]
mod geoparquet;
mod prune;
mod replace;
#[cfg(feature = "shapefile")]
mod shapefile;
#[cfg(any(
    feature = "flatgeobuf",
    feature = "geopackage",
    feature = "geoparquet",
    feature = "shapefile"
))]
mod survey;
mod table;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::error::{Error, Result};
use crate::features::Features;
use crate::format::{Format, behind};
pub use replace::replace_file;

/// What a layer is called where no file name says.
const LAYER_NAME: &str = "features";

/// What was lost in writing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// What the user should know, such as that a Shapefile had no room for some text.
    pub warnings: Vec<String>,
}

#[cfg(any(feature = "geoparquet", feature = "shapefile"))]
impl Written {
    /// For a format that holds a system by its definition alone.
    fn with_system(crs: &crate::Crs, is_defined: bool) -> Self {
        let warning = || {
            format!(
                "this format needs a definition of {crs}, and there is none, so the file states no system"
            )
        };
        Self { warnings: Vec::from_iter((crs.is_stated() && !is_defined).then(warning)) }
    }
}

/// Writes a [`Layer`](crate::Layer), or [`Features`], in the [`Format`] that the extension of `path`
/// names. The file is [replaced](replace_file) whole or not at all.
///
/// # Errors
///
/// If the extension names no format, and those of [`write_to`].
pub fn write<'a>(path: impl AsRef<Path>, features: impl Into<Features<'a>>) -> Result<Written> {
    let path = path.as_ref();
    let format = Format::of_path(path).ok_or_else(|| {
        let names: Vec<_> = Format::WRITTEN.iter().map(|format| format.name()).collect();
        let problem = format!("the extension names no format; use .{}", names.join(", ."));
        Error::options(problem).in_file(path.display())
    })?;
    write_as(path, features, format)
}

/// Like [`write()`], in any format. A Shapefile is a set of files if the name ends in `.shp`, and else a zip.
///
/// # Errors
///
/// Those of [`write_to`].
pub fn write_as<'a>(
    path: impl AsRef<Path>,
    features: impl Into<Features<'a>>,
    format: Format,
) -> Result<Written> {
    write_file(path.as_ref(), &features.into(), format).map_err(Error::in_writing)
}

/// Writes a [`Layer`](crate::Layer), or [`Features`], to any stream. It does its own buffering.
///
/// # Errors
///
/// If the stream fails, the features do, the format is not written in this build, or it cannot hold
/// these geometries.
pub fn write_to<'a>(
    out: &mut dyn Write,
    features: impl Into<Features<'a>>,
    format: Format,
) -> Result<Written> {
    write_stream(out, &features.into(), format, LAYER_NAME).map_err(Error::in_writing)
}

fn write_file(path: &Path, features: &Features<'_>, format: Format) -> Result<Written> {
    if format == Format::Shapefile
        && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("shp"))
    {
        let written: Result<Written> =
            behind!("shapefile", shapefile::write_loose(features, path), Error::options);
        return written.map(|written| with_loss(written, features, format));
    }
    if format == Format::GeoPackage && has_log(path) {
        let error = io::Error::other(
            "another program has it open, or stopped within an edit; close it there, or remove it with its log",
        );
        return Err(Error::from(error).in_file(path.display()));
    }
    let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or(LAYER_NAME);
    let mut written = Written::default();
    replace_file(path, |out| {
        written = write_stream(out, features, format, stem.trim_end_matches(".shp"))?;
        Ok(())
    })?;
    Ok(written)
}

/// Whether a database has a log or a journal in use, which SQLite would apply to any new file of that name.
fn has_log(path: &Path) -> bool {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    ["-wal", "-journal"].iter().any(|suffix| {
        let (log, mut first) = ([target.as_os_str(), suffix.as_ref()].join("".as_ref()), [0]);
        // One that is done with is empty, or starts with zeros.
        File::open(log).and_then(|mut log| log.read_exact(&mut first)).is_ok() && first != [0]
    })
}

#[allow(unused_variables, reason = "only the formats behind features name their layer")]
fn write_stream(
    out: &mut dyn Write,
    features: &Features<'_>,
    format: Format,
    name: &str,
) -> Result<Written> {
    let (out, mut written) = (&mut BufWriter::with_capacity(1 << 16, out), Written::default());
    match format {
        Format::GeoJson => geojson::write(features, out),
        Format::Csv => table::write(features, out),
        Format::Wkt => bare::write_wkt(features, out),
        Format::GeoPackage => {
            behind!("geopackage", geopackage::write(features, name, out), Error::options)
        }
        Format::FlatGeobuf => {
            behind!("flatgeobuf", flatgeobuf::write(features, name, out), Error::options)
        }
        Format::Shapefile => {
            behind!("shapefile", shapefile::write_zipped(features, name, out), Error::options)
                .map(|it| written = it)
        }
        Format::GeoParquet => {
            behind!("geoparquet", geoparquet::write(features, out), Error::options)
                .map(|it| written = it)
        }
        Format::Pairs => bare::write_pairs(features, out),
        Format::Npy => bare::write_npy(features, out),
        Format::Raw => bare::write_raw(features, out),
        other => {
            Err(Error::options(format_args!("the format {other:?} is only read; write GeoJSON")))
        }
    }?;
    out.flush()?;
    Ok(with_loss(written, features, format))
}

fn with_loss(mut written: Written, features: &Features<'_>, format: Format) -> Written {
    written.warnings.extend(features.schema().crs.loss_in(format));
    written
}
