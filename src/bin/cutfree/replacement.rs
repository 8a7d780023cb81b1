//! Atomic replacement of a file, with no temporary file left behind on a signal.

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use atomic_write_file::AtomicWriteFile;

/// The longest name, in bytes, that is sure to leave room for what a temporary name adds to it.
const LONGEST_NAME: usize = 128;

/// The temporary files that are being written. They are kept here so that [`exit`] can drop them.
static UNFINISHED: Mutex<Vec<Option<AtomicWriteFile>>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<Option<AtomicWriteFile>>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every temporary file and ends the process. [`std::process::exit`] alone would run no destructor.
pub(crate) fn exit(code: i32) -> ! {
    // The lock is held to the end, so that no other thread begins or commits a file.
    let mut files = unfinished();
    files.clear();
    std::process::exit(code)
}

/// The new content of a file. The old file stays until [`commit`](Self::commit).
pub(crate) struct Replacement {
    /// Its place in [`UNFINISHED`].
    slot: usize,
    path: PathBuf,
    /// For a long name, the short one in the same folder that the content gets first.
    stand_in: Option<PathBuf>,
}

impl Replacement {
    pub(crate) fn open(path: PathBuf) -> io::Result<Replacement> {
        let is_long = path.file_name().is_some_and(|name| name.len() > LONGEST_NAME);
        let stand_in = is_long.then(|| {
            path.with_file_name(format!(".cutfree-{:016x}", RandomState::new().hash_one(&path)))
        });
        let mut files = unfinished();
        let file = AtomicWriteFile::open(stand_in.as_ref().unwrap_or(&path))?;
        if is_long {
            copy_mode_and_owner(&path, &file)?;
        }
        files.push(Some(file));
        Ok(Replacement { slot: files.len() - 1, path, stand_in })
    }

    pub(crate) fn commit(self) -> io::Result<()> {
        let mut files = unfinished();
        files[self.slot].take().expect("the file is unfinished").commit()?;
        let Some(stand_in) = &self.stand_in else { return Ok(()) };
        fs::rename(stand_in, &self.path).inspect_err(|_| _ = fs::remove_file(stand_in))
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

/// Gives a new file the permissions and owner of the one that it replaces, as [`AtomicWriteFile`]
/// does for the name that it is given.
fn copy_mode_and_owner(from: &Path, to: &fs::File) -> io::Result<()> {
    let Ok(old) = fs::metadata(from) else { return Ok(()) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, and others still get their result.
        _ = fchown(to, Some(old.uid()), Some(old.gid()));
    }
    to.set_permissions(old.permissions())
}
