//! Where results go. A file is replaced only once the whole result has been written.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use same_file::Handle;

use crate::report::{Exit, Failure};

pub(crate) struct Output {
    name: String,
    destination: Destination,
}

enum Destination {
    /// Standard output, a device or a pipe: there is nothing to replace.
    Stream(Box<dyn Write>),
    File(AtomicWriteFile),
}

impl Output {
    /// `path` is left as it is until [`Output::write`] succeeds.
    pub(crate) fn open(path: Option<&Path>) -> Result<Output, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            let destination = Destination::Stream(Box::new(io::stdout()));
            return Ok(Output { name: "to standard output".into(), destination });
        };
        let name = format!("`{}`", path.display());
        let destination =
            Destination::open(path).map_err(|error| Failure::writing(&name, &error))?;
        Ok(Output { name, destination })
    }

    /// The same, for a result that would not give the theorems of `input` back.
    pub(crate) fn apart_from(input: &Path, path: Option<&Path>) -> Result<Output, Failure> {
        path.into_iter().try_for_each(|path| Output::refuse_input(input, path))?;
        Output::open(path)
    }

    pub(crate) fn refuse_input(input: &Path, path: &Path) -> Result<(), Failure> {
        if !is_input(input, path) {
            return Ok(());
        }
        let why = "it may only be replaced by all of its theorems, as nd";
        let message = format!("`{}` is the input, and was left alone: {why}", path.display());
        Err(Failure::Message(Exit::Failed, message))
    }

    pub(crate) fn write<E: Into<cutfree::write::Error>>(
        mut self,
        fill: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), Failure> {
        use cutfree::write::Error;
        let mut out = BufWriter::new(match &mut self.destination {
            Destination::Stream(stream) => stream as &mut dyn Write,
            Destination::File(file) => file,
        });
        let written = fill(&mut out).map_err(E::into).and_then(|()| Ok(out.flush()?));
        drop(out);
        let committed = written.and_then(|()| match self.destination {
            Destination::Stream(_) => Ok(()),
            Destination::File(file) => Ok(file.commit()?),
        });
        committed.map_err(|error| match error {
            Error::Io(error) => Failure::writing(&self.name, &error),
            Error::Stopped(stop) => Failure::Stopped(stop, "writing"),
            Error::TooLarge { .. } => Failure::Message(Exit::Limited, error.to_string()),
            other => Failure::Message(Exit::Failed, other.to_string()),
        })
    }
}

impl Destination {
    fn open(path: &Path) -> io::Result<Destination> {
        // Opening what is there, without truncating it, keeps the usual refusals.
        let existing = match File::options().append(true).open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            opened => Some(opened?),
        };
        match (existing, final_name(path)) {
            (Some(file), name) if name.is_none() || !file.metadata()?.is_file() => {
                Ok(Destination::Stream(Box::new(file)))
            }
            (_, name) => Ok(Destination::File(AtomicWriteFile::open(name.unwrap_or(path.into()))?)),
        }
    }
}

/// Follows symbolic links, even to a file that is not there yet. A link such as `/dev/stdout`
/// stands for an open descriptor, not for a name.
fn final_name(path: &Path) -> Option<PathBuf> {
    let mut name = path.to_path_buf();
    while let Ok(target) = fs::read_link(&name) {
        if name.starts_with("/proc") || name.starts_with("/dev/fd") {
            return None;
        }
        name = name.parent()?.join(target);
    }
    Some(name)
}

/// Whether `path` is the regular file that `input` reads, under any name.
fn is_input(input: &Path, path: &Path) -> bool {
    // Opening anything else could block.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let input = if input == Path::new("-") { Handle::stdin().ok() } else { handle(input) };
    path != Path::new("-") && input.is_some() && input == handle(path)
}
