//! Replaces a file whole or not at all, and leaves nothing beside it if the run is killed.
//!
//! The content goes into a file that has no name, which the system drops with the process. Only when
//! it is complete does it get a hidden name in the same folder, and at once the real one.

use std::fs::{self, File, Permissions};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempPath};

use crate::error::{Error, ErrorKind, Result};

/// Replaces a file by what `content` writes, whole or not at all. A device or a pipe is just written to.
///
/// # Errors
///
/// If the system refuses, or `content` fails. The file is then as it was.
pub fn replace_file(
    path: impl AsRef<Path>,
    content: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    replace_files(vec![(path.as_ref(), Box::new(content))], Vec::new())
}

pub(super) type Content<'a> = Box<dyn FnOnce(&mut dyn Write) -> Result<()> + 'a>;

/// Replaces several files, and removes some `stale` ones. None is touched until the content of all is on
/// the disk, and if one then cannot be changed, the others are put back.
pub(super) fn replace_files(files: Vec<(&Path, Content<'_>)>, stale: Vec<&Path>) -> Result<()> {
    let mut filled = Vec::new();
    for (path, content) in files {
        filled.extend(Filled::new(path, content).map_err(naming(path))?.map(|file| (path, file)));
    }
    let mut changes = Vec::from_iter(stale.into_iter().map(|path| (None, path.into())));
    for (path, file) in filled {
        let (hidden, target) = file.named().map_err(Error::from).map_err(naming(path))?;
        changes.push((Some(hidden), target));
    }
    apply(changes)
}

/// Says a failure to write of a file. Any other error is not that file's.
pub(super) fn naming(path: &Path) -> impl Fn(Error) -> Error {
    move |error| match error.kind() {
        ErrorKind::Output(_) => error.in_writing().in_file(path.display()),
        _ => error,
    }
}

/// Puts each new file in the place of its target, or removes a target that has none: all, or none at all.
fn apply(changes: Vec<(Option<TempPath>, PathBuf)>) -> Result<()> {
    let (count, mut done) = (changes.len(), Vec::new());
    let outcome = changes.into_iter().try_for_each(|(new, target)| {
        let is_last = done.len() + 1 == count;
        let change = || {
            let old = if is_last { None } else { spare(&target)? };
            put(new, &target).map(|()| old)
        };
        let old = change().map_err(|error| Error::from(error).in_file(target.display()))?;
        done.push((old, target));
        Ok(())
    });
    if outcome.is_err() {
        // The first failure is the one to tell.
        done.into_iter().for_each(|(old, target)| _ = put(old, &target));
    }
    outcome
}

fn put(file: Option<TempPath>, target: &Path) -> io::Result<()> {
    file.map_or_else(|| fs::remove_file(target), |file| Ok(file.persist(target)?))
}

/// A second name for a file, or else a copy, if the file is there.
fn spare(path: &Path) -> io::Result<Option<TempPath>> {
    if !path.try_exists()? {
        return Ok(None);
    }
    let copy = |_| {
        let permissions = fs::metadata(path)?.permissions();
        copied(File::open(path)?, folder(path), |copy| ready(copy, Some(&permissions)))
            .map(NamedTempFile::into_temp_path)
    };
    let linked = hidden(folder(path), |name| fs::hard_link(path, name));
    linked.map(NamedTempFile::into_temp_path).or_else(copy).map(Some)
}

/// The whole content, in a file with no name.
struct Filled {
    nameless: File,
    target: PathBuf,
    permissions: Option<Permissions>,
}

impl Filled {
    /// `None` for a device or a pipe, which has been written to.
    fn new(path: &Path, content: Content<'_>) -> Result<Option<Self>> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return content(&mut File::create(path)?).map(|()| None);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let mut nameless =
            linkable(folder(&target)).or_else(|_| tempfile::tempfile_in(folder(&target)))?;
        content(&mut nameless)?;
        let permissions = existing.map(|metadata| metadata.permissions());
        ready(&nameless, permissions.as_ref())?;
        Ok(Some(Self { nameless, target, permissions }))
    }

    /// Its hidden name, and the one to give it.
    fn named(self) -> io::Result<(TempPath, PathBuf)> {
        let Self { nameless, target, permissions } = self;
        let name = match hidden(folder(&target), |name| link(&nameless, name)) {
            Ok(linked) => linked.into_temp_path(),
            Err(_) => copied(nameless, folder(&target), |copy| ready(copy, permissions.as_ref()))?
                .into_temp_path(),
        };
        Ok((name, target))
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

fn ready(file: &File, permissions: Option<&Permissions>) -> io::Result<()> {
    permissions.iter().try_for_each(|&permissions| file.set_permissions(permissions.clone()))?;
    file.sync_all()
}

fn hidden<T>(
    folder: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    Builder::new().prefix(".farpoint-").make_in(folder, make)
}

/// Where a file cannot be given a name, a copy of it gets one.
fn copied(
    mut nameless: File,
    folder: &Path,
    ready: impl Fn(&File) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    // Made like any new file, so that it gets the usual permissions and not a temporary file's.
    let mut copy = hidden(folder, |name| File::create_new(name))?;
    nameless.rewind()?;
    io::copy(&mut nameless, copy.as_file_mut())?;
    ready(copy.as_file()).map(|()| copy)
}

#[cfg(target_os = "linux")]
fn linkable(folder: &Path) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    let nameless = rustix::fs::OFlags::TMPFILE.bits().cast_signed();
    File::options().read(true).write(true).custom_flags(nameless).open(folder)
}

#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;
    let own = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(linkat(CWD, own, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(not(target_os = "linux"))]
fn linkable(_: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn if_one_file_cannot_be_replaced_the_others_are_put_back() {
        let folder = tempfile::tempdir().unwrap();
        let [stale, old, fresh, blocked] =
            ["stale", "old", "fresh", "blocked"].map(|name| folder.path().join(name));
        [&stale, &old].iter().for_each(|path| fs::write(path, "before").unwrap());
        let new = || -> Content<'_> { Box::new(|out| Ok(out.write_all(b"after")?)) };
        // Its place is taken only after it was looked at, so that just the renaming fails.
        let late = Box::new(|_: &mut dyn Write| Ok(fs::create_dir(&blocked)?));
        let files = vec![(&*old, new()), (&*fresh, new()), (&*blocked, late)];
        let error = replace_files(files, vec![&stale]).unwrap_err();
        assert_eq!(error.file(), blocked.to_str());
        assert_eq!([&stale, &old].map(|path| fs::read_to_string(path).unwrap()), ["before"; 2]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3);
    }

    #[test]
    fn a_copy_has_all_that_was_written() {
        let folder = tempfile::tempdir().unwrap();
        let mut nameless = tempfile::tempfile_in(folder.path()).unwrap();
        nameless.write_all(b"every byte").unwrap();
        let copy = copied(nameless, folder.path(), File::sync_all).unwrap();
        assert_eq!(fs::read(copy.path()).unwrap(), b"every byte");
    }
}
