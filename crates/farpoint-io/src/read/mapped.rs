//! A file of raw doubles, used where it lies.

use std::fs::File;
use std::path::Path;
use std::sync::Arc;

use memmap2::Mmap;

use super::binary::cut_short;
use super::builder::{Builder, refusal};
use super::fault::Fault;
use super::options::ReadOptions;
use super::source::Source;
use crate::format::Format;
use crate::geometry::{Store, Xy};
use crate::layer::Layer;

/// Maps a file read-only and checks its points. `None` if it has to be read instead: mapping was not
/// asked for, it is not a regular file of raw doubles, or the options ask for the numbers to be changed.
pub(super) fn map(source: &Source<'_>, options: &ReadOptions) -> Result<Option<Layer>, Fault> {
    let is_as_it_lies = options.columns.is_empty()
        && options.first_label().is_none()
        && !(options.wants_degrees() || options.skip_missing || options.layer.is_some())
        && source.is_raw(options)
        && cfg!(target_endian = "little");
    let path = source.path_to_map().filter(|path| is_as_it_lies && path.is_file());
    // Whatever keeps a file from being mapped, the reader either copes with or reports.
    let Some(bytes) = path.and_then(|path| open(path).ok()).filter(|bytes| !bytes.is_empty())
    else {
        return Ok(None);
    };
    let points: &[Xy] = bytemuck::try_cast_slice(&bytes)
        .map_err(|_| cut_short((bytes.len() / size_of::<Xy>()) as u64))?;
    if let Some(index) = first_not_finite(points) {
        return Err(Fault::new(format_args!("point {index}: {}", refusal(points[index]))));
    }
    let mut builder = Builder::new(source.name(), options, None)?;
    builder.set_format(Format::Raw);
    let mut layer = builder.finish()?;
    layer.store = Store::Mapped(Arc::new(bytes));
    Ok(Some(layer))
}

#[allow(unsafe_code, reason = "a file that is larger than memory can be a slice in no other way")]
fn open(path: &Path) -> std::io::Result<Mmap> {
    // SAFETY: the bytes must not change while they are mapped, which the caller of `Source::mapped` promised.
    unsafe { Mmap::map(&File::open(path)?) }
}

fn first_not_finite(points: &[Xy]) -> Option<usize> {
    // Without an early exit, the test of a block is vectorised.
    const BLOCK: usize = 512;
    let is_finite = |points: &[Xy]| {
        points.as_flattened().iter().fold(true, |all, value| all & value.is_finite())
    };
    let start = BLOCK * points.chunks(BLOCK).position(|block| !is_finite(block))?;
    (start..points.len()).find(|&index| !is_finite(&points[index..=index]))
}
