//! Where results go. A file is replaced only once the whole result has been written.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use cutfree::internal::Compression;
use cutfree::write::Error;

use crate::destination::{Destination, compressed};
use crate::progress;
use crate::replacement::Replacement;
use crate::report::{Exit, Failure};

/// The suffixes that promise a kind of compression which is not written.
const OTHER_SUFFIXES: [&str; 8] = ["xz", "lzma", "bz2", "lz", "lz4", "br", "zip", "7z"];

/// Where a command's result goes: standard output, or a file that is replaced once the result is
/// whole.
pub(crate) struct Output {
    name: String,
    out: BufWriter<Box<dyn Destination>>,
    is_compressed: bool,
    pub(crate) is_terminal: bool,
}

impl Output {
    /// Opens `path`, or for `-` standard output. A file is left as it is until the result is
    /// [finished](Self::finish). Commands go through the [`Guard`](crate::guard::Guard).
    pub(crate) fn open(path: &Path) -> Result<Output, Failure> {
        if path == Path::new("-") {
            let out = BufWriter::new(Box::new(io::stdout()) as Box<dyn Destination>);
            let (name, is_terminal) = ("to standard output".into(), io::stdout().is_terminal());
            return Ok(Output { name, out, is_compressed: false, is_terminal });
        }
        let name = format!("`{}`", path.display());
        let suffix = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        if OTHER_SUFFIXES.contains(&&*suffix) {
            let why = format!("results are compressed as .gz or .zst, not .{suffix}");
            return Err(Failure::Message(Exit::Usage, format!("cannot write {name}: {why}")));
        }
        let compression = Compression::of(path);
        let out = open_file(path).and_then(|file| compressed(compression, file));
        let out = BufWriter::new(out.map_err(|error| Failure::writing(&name, &error))?);
        Ok(Output { name, out, is_compressed: compression.is_some(), is_terminal: false })
    }

    pub(crate) fn write<E: Into<Error>>(
        mut self,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), Failure> {
        let written = fill(&mut self);
        self.finish(written)
    }

    /// Writes a part of the result while the work goes on, clear of the progress line.
    pub(crate) fn write_now(&mut self, text: &str) -> io::Result<()> {
        let is_shown = self.is_terminal && !text.is_empty();
        let mut write = || self.write_all(text.as_bytes()).and_then(|()| self.flush());
        if is_shown { progress::aside(write) } else { write() }
    }

    /// Replaces the file, if all was `written`.
    pub(crate) fn finish(self, written: Result<(), impl Into<Error>>) -> Result<(), Failure> {
        let commit = |()| Ok(self.out.into_inner().map_err(io::Error::from)?.finish()?);
        let committed = written.map_err(Into::into).and_then(commit);
        committed.map_err(|error| match error {
            Error::Io(error) => Failure::writing(&self.name, &error),
            Error::Stopped(stop) => Failure::Stopped(stop, "writing"),
            Error::TooLarge { .. } => Failure::Message(Exit::Limited, error.to_string()),
            other => Failure::Message(Exit::Failed, other.to_string()),
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    /// Compressed data is left to [`finish`](Self::finish), so that it does not depend on timing.
    fn flush(&mut self) -> io::Result<()> {
        if self.is_compressed { Ok(()) } else { self.out.flush() }
    }
}

/// Opens a device or a pipe as it is, and for a regular file its [`Replacement`].
fn open_file(path: &Path) -> io::Result<Box<dyn Destination>> {
    // Opening what is there, without truncating it, keeps the usual refusals.
    let existing = match File::options().append(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened?),
    };
    match (existing, final_name(path)) {
        (Some(file), name) if name.is_none() || !file.metadata()?.is_file() => Ok(Box::new(file)),
        (_, Some(name)) if names_folder(&name) => {
            Err(io::Error::other("that is the name of a folder, not of a file"))
        }
        (_, name) => Ok(Box::new(Replacement::open(name.unwrap_or(path.into()))?)),
    }
}

/// Whether a path can only name a folder, as `new/` and `new/.` do. The methods of [`Path`] take
/// those for `new`.
fn names_folder(path: &Path) -> bool {
    matches!(path.to_string_lossy().rsplit(std::path::is_separator).next(), Some("" | "." | ".."))
}

/// Follows symbolic links, even to a file that is not there yet. A path such as `/dev/stdout`
/// stands for an open descriptor, and has no final name.
pub(crate) fn final_name(path: &Path) -> Option<PathBuf> {
    let mut name = path.to_path_buf();
    // The entries of this folder are links on Linux, but not on macOS.
    while name.parent() != Some(Path::new("/dev/fd")) {
        match fs::read_link(&name) {
            Ok(_) if name.starts_with("/proc") => return None,
            Ok(target) => name = name.parent()?.join(target),
            Err(_) => return Some(name),
        }
    }
    None
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_descriptor_has_no_name_even_if_it_is_no_link() {
        let (folder, descriptor) = (tempfile::tempdir().unwrap(), Path::new("/dev/fd/987654"));
        let (link, plain) = (folder.path().join("stdout"), folder.path().join("plain"));
        std::os::unix::fs::symlink(descriptor, &link).unwrap();
        assert!(!descriptor.is_symlink());
        assert_eq!([descriptor, &link].map(final_name), [None, None]);
        assert_eq!(final_name(&plain), Some(plain));
    }
}
