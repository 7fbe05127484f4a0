//! Zip archives: a workbook, a KMZ, Shapefiles, or any other files, each of which is a layer.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use zip::ZipArchive;
use zip::result::ZipError;

use super::builder::Builder;
use super::bytes::{Bytes, extension};
use super::fault::Fault;
use super::limit::Limit;
use crate::format::behind;

/// What is shipped beside data.
const EXTRAS: [&str; 27] = [
    "aih", "ain", "atx", "bmp", "cpg", "dae", "dbf", "doc", "docx", "fix", "gif", "htm", "html",
    "jpeg", "jpg", "lyr", "md", "pdf", "png", "prj", "qix", "qmd", "qml", "qpj", "sbn", "sbx",
    "shx",
];

/// What is data only where nothing else is.
const DOUBTFUL: [&str; 3] = ["txt", "xml", ""];

/// Words in the names of notes.
const NOTES: [&str; 5] = ["readme", "read_me", "licen", "version", "copying"];

pub(super) struct Archive {
    zip: ZipArchive<BufReader<File>>,
    /// The name and the unpacked size of each member.
    members: Vec<(String, u64)>,
    limit: Limit,
    depth: u8,
}

/// A member that stands alone may be of any format, and goes to `read_member`.
pub(super) fn read(
    mut bytes: Bytes<'_>,
    builder: &mut Builder<'_>,
    read_member: fn(Bytes<'_>, &mut Builder<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let mut archive = Archive::open(&mut bytes)?;
    if archive.find("xl/workbook.xml").is_some() {
        let sizes = archive.members.iter().map(|member| member.1);
        archive.limit.check(sizes.fold(0, u64::saturating_add))?;
        archive.verify_xml()?;
        return behind!(
            "xlsx",
            super::workbook::read(archive.zip.into_inner(), &archive.limit, builder),
            Fault::new
        );
    }
    if ["content.xml", "xl/workbook.bin"].iter().any(|name| archive.find(name).is_some()) {
        return Err(Fault::new("this kind of workbook is not read; save it as xlsx or CSV"));
    }
    let member = archive.choose(builder)?;
    let path = PathBuf::from(&archive.members[member].0);
    match extension(&path) == "shp" {
        true => behind!(
            "shapefile",
            {
                let mut part = |extension: &str| archive.unpack(&path.with_extension(extension));
                super::shapefile::read(&mut part, builder)
            },
            Fault::new
        ),
        false => read_member(archive.member(member)?, builder),
    }
}

impl Archive {
    fn open(bytes: &mut Bytes<'_>) -> Result<Self, Fault> {
        let mut zip = ZipArchive::new(BufReader::new(bytes.file()?)).map_err(damaged)?;
        let members = (0..zip.len()).map(|index| {
            let member = zip.by_index_raw(index)?;
            Ok((member.name()?.replace('\\', "/"), member.size()))
        });
        let members = members.collect::<Result<_, _>>().map_err(damaged)?;
        Ok(Self { zip, members, limit: bytes.limit.clone(), depth: bytes.depth })
    }

    fn find(&self, wanted: &str) -> Option<usize> {
        self.members.iter().position(|(name, _)| name.eq_ignore_ascii_case(wanted))
    }

    /// The member to read. If it is the only one, a `layer` that does not name it is one of its own.
    fn choose(&self, builder: &mut Builder<'_>) -> Result<usize, Fault> {
        let path = |index: usize| Path::new(&self.members[index].0);
        let is_data = |&index: &usize| {
            let name = &self.members[index].0;
            !name.ends_with('/')
                && !name
                    .split('/')
                    .any(|part| part == "__MACOSX" || (part.len() > 2 && part.starts_with('.')))
                && !EXTRAS.contains(&&*extension(path(index)))
        };
        let mut data: Vec<usize> = (0..self.members.len()).filter(is_data).collect();
        let is_asked = |&index: &usize| {
            let (whole, stem) = (path(index), path(index).with_extension(""));
            let names = [
                Some(whole.as_os_str()),
                whole.file_name(),
                Some(stem.as_os_str()),
                stem.file_name(),
            ];
            builder
                .wanted_layer
                .is_some_and(|it| names.iter().flatten().any(|name| name.eq_ignore_ascii_case(it)))
        };
        if let [asked] = data.iter().copied().filter(is_asked).collect::<Vec<_>>()[..]
            && (data.len() > 1 || extension(path(asked)) != "gpkg")
        {
            builder.wanted_layer = None;
            return Ok(asked);
        }
        let is_plain = |&index: &usize| {
            let stem = path(index).file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
            !NOTES.iter().any(|note| stem.contains(note))
        };
        let is_sure = |&index: &usize| !DOUBTFUL.contains(&&*extension(path(index)));
        if data.iter().any(is_sure) {
            data.retain(is_sure);
        } else if data.iter().any(is_plain) {
            data.retain(is_plain);
        }
        match data[..] {
            [only] => Ok(only),
            _ => {
                let names: Vec<String> =
                    data.iter().map(|&index| self.members[index].0.clone()).collect();
                Ok(data[builder.choose_layer(&names)?])
            }
        }
    }

    fn member(&mut self, index: usize) -> Result<Bytes<'_>, Fault> {
        let (name, size) = &self.members[index];
        self.limit.check(*size)?;
        let reader = self.zip.by_index(index).map_err(damaged)?;
        Ok(Bytes::unpacked(name.into(), reader, self.limit.clone(), self.depth))
    }

    /// A workbook is parsed only as far as its last cell, which is short of where a checksum is compared.
    fn verify_xml(&mut self) -> Result<(), Fault> {
        for index in 0..self.members.len() {
            if extension(Path::new(&self.members[index].0)) == "xml" {
                io::copy(&mut self.member(index)?.reader, &mut io::sink())
                    .map_err(|error| Fault::damaged("workbook", error))?;
            }
        }
        Ok(())
    }

    /// A copy of a member, if there is one with this name.
    #[cfg(feature = "shapefile")]
    fn unpack(&mut self, name: &Path) -> Result<Option<File>, Fault> {
        self.find(&name.to_string_lossy()).map(|index| Ok(self.member(index)?.file()?)).transpose()
    }
}

fn damaged(error: ZipError) -> Fault {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            Fault::new("this zip is locked, or packed by a rare method; unpack it")
        }
        other => Fault::damaged("zip", other),
    }
}
