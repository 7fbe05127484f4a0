//! Where the input comes from.

use std::io;
use std::path::Path;

use crate::cli::progress;
use crate::io::Source;

/// A file of this many bytes is read under a bar.
const MANY_BYTES: u64 = 32 << 20;

/// The file at `path`, or for `-` standard input.
pub(crate) fn open(path: &Path) -> Source<'static> {
    if path == "-" {
        return Source::stream("standard input", io::stdin().lock());
    }
    let mut bar = None;
    Source::file(path).with_progress(move |done, total| {
        if total >= MANY_BYTES {
            bar.get_or_insert_with(|| progress::bar("read", Some(total))).set_position(done);
        }
    })
}

/// The same, but plain raw doubles are mapped, so that they take no memory.
#[allow(unsafe_code, reason = "no mapping of a file can be proved safe")]
pub(crate) fn map(path: &Path) -> Source<'static> {
    // SAFETY: the manual tells the user of `--constant-space` not to change the file during the run.
    unsafe { open(path).mapped() }
}
