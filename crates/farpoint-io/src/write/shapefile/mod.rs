//! A Shapefile, as a set of files or in a zip.
//!
//! The `shapefile` crate cannot write a feature with no geometry, and cuts values to their fields in
//! silence, so the records are laid out here.

mod dbase;
mod shapes;

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::Written;
use super::replace::{Content, naming, replace_files};
use super::survey::Survey;
use crate::error::{Error, Result};
use crate::features::Features;
use dbase::Table;
use shapes::Shapes;

/// The files that would be wrong beside new shapes: indexes, and a system that is not replaced.
const STALE: [&str; 5] = ["prj", "qpj", "qix", "sbn", "sbx"];

/// The extension and the content of each file.
type Parts = Vec<(&'static str, File)>;

pub(super) fn write_loose(features: &Features<'_>, path: &Path) -> Result<Written> {
    let (mut parts, written) = parts(features).map_err(naming(path))?;
    let is_upper = path.extension().is_some_and(|extension| extension == "SHP");
    let beside = |extension: &str| {
        path.with_extension(if is_upper { extension.to_uppercase() } else { extension.into() })
    };
    let paths: Vec<PathBuf> = parts
        .iter()
        .map(|&(extension, _)| if extension == "shp" { path.into() } else { beside(extension) })
        .collect();
    let copies = parts
        .iter_mut()
        .map(|(_, file)| -> Content<'_> { Box::new(|out| Ok(io::copy(file, out).map(drop)?)) });
    let stale = STALE.map(beside);
    let stale = stale.iter().filter(|stale| !paths.contains(stale) && stale.is_file());
    replace_files(
        paths.iter().map(PathBuf::as_path).zip(copies).collect(),
        stale.map(PathBuf::as_path).collect(),
    )?;
    Ok(written)
}

pub(super) fn write_zipped(
    features: &Features<'_>,
    name: &str,
    out: &mut impl Write,
) -> Result<Written> {
    let ((parts, written), mut zip) = (parts(features)?, ZipWriter::new(tempfile::tempfile()?));
    for (extension, mut file) in parts {
        zip.start_file(format!("{name}.{extension}"), SimpleFileOptions::DEFAULT)
            .map_err(io::Error::from)?;
        io::copy(&mut file, &mut zip)?;
    }
    let mut packed = zip.finish().map_err(io::Error::from)?;
    packed.rewind()?;
    io::copy(&mut packed, out)?;
    Ok(written)
}

/// The features are made twice: first for the type of shape and the widths of the fields.
fn parts(features: &Features<'_>) -> Result<(Parts, Written)> {
    let (schema, mut survey) = (features.schema(), Survey::default());
    let mut table = Table::new(schema);
    features.for_each(&mut |feature| {
        survey.add(feature.geometry.as_deref());
        table.widen(&feature);
        Ok(())
    })?;
    let (mut shapes, mut rows) = (Shapes::new(&survey)?, spool()?);
    table.write_header(survey.count, &mut rows)?;
    features.for_each(&mut |feature| {
        shapes.write(feature.geometry.as_deref())?;
        Ok(table.write_row(&feature, &mut rows)?)
    })?;
    rows.write_all(&[0x1a])?;

    let system = schema.crs.to_wkt();
    let mut written = Written::with_system(&schema.crs, system.is_some());
    written.warnings.extend(table.warnings());
    let [shp, shx] = shapes.finish()?;
    let mut parts = vec![("shx", shx), ("dbf", rewound(rows)?)];
    for (extension, text) in
        [("cpg", "UTF-8".into())].into_iter().chain(system.map(|text| ("prj", text)))
    {
        let mut file = spool()?;
        file.write_all(String::as_bytes(&text))?;
        parts.push((extension, rewound(file)?));
    }
    // It is the file that programs look for, so it is put in place last.
    parts.push(("shp", shp));
    Ok((parts, written))
}

fn spool() -> io::Result<BufWriter<File>> {
    Ok(BufWriter::with_capacity(1 << 16, tempfile::tempfile()?))
}

fn rewound(mut spool: BufWriter<File>) -> io::Result<File> {
    spool.rewind()?;
    Ok(spool.into_inner()?)
}

/// Offsets in the format are signed numbers of 32 bits.
fn expect_room(bytes: u64) -> Result<()> {
    match bytes <= i32::MAX as u64 {
        true => Ok(()),
        false => {
            Err(Error::input("a Shapefile holds no more than 2 GB in a file; write a GeoPackage"))
        }
    }
}
