//! Atomic replacement of a file, with no temporary file left behind on a signal.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use atomic_write_file::AtomicWriteFile;

use crate::destination::Destination;

/// The temporary files that are being written. They are kept here so that a signal can drop them.
static UNFINISHED: Mutex<Vec<Option<AtomicWriteFile>>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<Option<AtomicWriteFile>>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every temporary file, for a process that is about to end without its destructors. While
/// the result is held, no other thread begins or commits a file.
pub(crate) fn abandon_all() -> impl Sized {
    let mut files = unfinished();
    files.clear();
    files
}

/// The new content of a file. The old file stays until this is [finished](Destination::finish).
pub(crate) struct Replacement {
    /// Its place in [`UNFINISHED`].
    slot: usize,
    path: PathBuf,
    /// The name in the same folder that the content gets first. [`AtomicWriteFile`] leaves its
    /// temporary file behind if it cannot rename that, and has no room for a long name, so it is
    /// given one that is short and new.
    stand_in: PathBuf,
}

impl Replacement {
    pub(crate) fn open(path: PathBuf) -> io::Result<Replacement> {
        let stand_in = format!(".cutfree-{:016x}", RandomState::new().hash_one(&path));
        let (stand_in, mut files) = (path.with_file_name(stand_in), unfinished());
        let file = AtomicWriteFile::open(&stand_in)?;
        copy_mode_and_owner(&path, &file)?;
        files.push(Some(file));
        Ok(Replacement { slot: files.len() - 1, path, stand_in })
    }
}

impl Destination for Replacement {
    fn finish(self: Box<Self>) -> io::Result<()> {
        let mut files = unfinished();
        let file = files[self.slot].take().expect("the file is unfinished");
        // A full disk may only show here, and a failure within `commit` would leave the file.
        file.sync_all()?;
        let renamed = file.commit().and_then(|()| fs::rename(&self.stand_in, &self.path));
        renamed.inspect_err(|_| _ = fs::remove_file(&self.stand_in))?;
        // This makes the new name outlast a crash, on systems that can open a folder.
        _ = fs::File::open(self.path.with_file_name(".")).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unfinished()[self.slot].as_mut().expect("the file is unfinished").write(bytes)
    }

    /// Nothing is buffered here.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        unfinished()[self.slot] = None;
    }
}

/// Gives a new file the permissions, group and owner of the one that it replaces.
fn copy_mode_and_owner(from: &Path, to: &fs::File) -> io::Result<()> {
    let Ok(old) = fs::metadata(from) else { return Ok(()) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Any member may set the group, but only root the owner. The others still get their result.
        _ = fchown(to, None, Some(old.gid()));
        _ = fchown(to, Some(old.uid()), None);
    }
    to.set_permissions(old.permissions())
}
