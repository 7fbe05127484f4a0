//! A file of raw doubles, used where it lies.

use std::fs::File;
use std::ops::Deref;
use std::path::Path;

use fvd_constspace::{InputError, PointSet};
use memmap2::Mmap;

use super::{Fault, Input, Sites, binary, collect, source};
use crate::args::InputFlags;
use crate::{Failure, Xy};

/// A list of points, on the heap or in a file.
#[derive(Debug)]
pub(crate) struct Points {
    loaded: Vec<Xy>,
    /// If there is one, it has the points. It is aligned to a page, and holds a whole number of points.
    mapping: Option<Mmap>,
}

impl Points {
    /// The points on the heap, where those of a file are first copied.
    #[inline]
    pub(crate) fn to_mut(&mut self) -> &mut Vec<Xy> {
        if self.mapping.is_some() {
            *self = self.to_vec().into();
        }
        &mut self.loaded
    }
}

impl From<Vec<Xy>> for Points {
    fn from(loaded: Vec<Xy>) -> Self {
        Self { loaded, mapping: None }
    }
}

impl Deref for Points {
    type Target = [Xy];

    #[inline]
    fn deref(&self) -> &[Xy] {
        self.mapping.as_deref().map_or(&self.loaded, bytemuck::cast_slice)
    }
}

/// Maps a file read-only and checks its points. `None` if it has to be read instead: it is not a
/// regular file of raw doubles, or the flags ask for the numbers to be changed.
pub(crate) fn map(path: &Path, flags: &InputFlags) -> Result<Option<Input>, Failure> {
    let is_as_it_lies = flags.columns.is_empty() && flags.name.is_none() && !flags.lonlat;
    let is_raw_file = path != "-" && source::is_raw(path, flags) && path.is_file();
    if !(is_as_it_lies && is_raw_file && cfg!(target_endian = "little")) {
        return Ok(None);
    }
    // Whatever keeps a file from being mapped, the reader either copes with or reports.
    let Some(mapping) = open(path).ok().filter(|mapping| !mapping.is_empty()) else {
        return Ok(None);
    };
    let file = source::display_name(path);
    let points = checked(mapping).map_err(|Fault(problem)| Failure::in_file(&file, problem))?;
    let (total, (numbers, names, groups)) = (points.len(), Default::default());
    Ok(Some(Input {
        guessed_encoding: false,
        file,
        sites: Sites::Points(points),
        globe: None,
        total,
        numbers,
        names,
        groups,
    }))
}

#[allow(unsafe_code, reason = "a file that is larger than memory can be a slice in no other way")]
fn open(path: &Path) -> std::io::Result<Mmap> {
    // SAFETY: the bytes must not change while they are mapped. This program never writes to an input,
    // and refuses it as the output. That no other does is a documented condition of --constant-space.
    unsafe { Mmap::map(&File::open(path)?) }
}

fn checked(mapping: Mmap) -> Result<Points, Fault> {
    if !mapping.len().is_multiple_of(size_of::<Xy>()) {
        return Err(binary::cut_short((mapping.len() / size_of::<Xy>()) as u64));
    }
    let points = Points { loaded: Vec::new(), mapping: Some(mapping) };
    if let Err(InputError::NotFinite { index }) = PointSet::new(&points) {
        return Err(Fault::new(format_args!(
            "point {index}: {}",
            collect::not_finite(points[index])
        )));
    }
    Ok(points)
}
