//! The guard that every result passes before it is opened, so that it replaces no file that is in use.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::output::{Output, final_name};
use crate::report::{Exit, Failure};

/// The files that a command has read or is writing. No further result may go to one of those.
#[derive(Default)]
pub(crate) struct Guard {
    /// The input and all that it includes. `-` is standard input.
    read: RefCell<Vec<PathBuf>>,
    /// The results that are open. `-` is standard output.
    written: RefCell<Vec<PathBuf>>,
}

/// What it would cost if a result replaced the input.
#[derive(Clone, Copy)]
pub(crate) enum Loss {
    Nothing,
    /// Something, and the reason that the user is given.
    Because(&'static str),
}

impl Loss {
    /// The loss by any result that is not the input's theorems as `.nd`.
    pub(crate) const OTHER_FORMAT: Loss = Loss::Because(
        "only .nd may replace .nd, since anything else would lose definitions or theorems",
    );
}

impl Guard {
    pub(crate) fn note_read(&self, files: impl Iterator<Item = PathBuf>) {
        self.read.borrow_mut().extend(files);
    }

    /// Opens a result, unless it would replace another one, or the input at a `loss`.
    pub(crate) fn open(&self, path: &Path, loss: Loss) -> Result<Output, Failure> {
        let (name, file) = (path.display(), handle(path, Handle::stdout));
        if let Loss::Because(why) = loss
            && path != Path::new("-")
            && file.is_some()
            && self.read.borrow().iter().any(|input| handle(input, Handle::stdin) == file)
        {
            let message = format!("`{name}` is the input, and was left alone: {why}");
            return Err(Failure::Message(Exit::Failed, message));
        }
        let is_same = |other: &PathBuf| {
            file.is_some() && handle(other, Handle::stdout) == file
                || resolved(other) == resolved(path) && path != Path::new("/dev/null")
        };
        if self.written.borrow().iter().any(is_same) {
            let message =
                "--plot and the rows have the same destination; give them another with -o";
            return Err(Failure::Message(Exit::Usage, message.into()));
        }
        self.written.borrow_mut().push(path.into());
        Output::open(path)
    }
}

/// The identity of a regular file, which is the same under all its names, or for `-` of the
/// `standard` stream.
fn handle(path: &Path, standard: fn() -> io::Result<Handle>) -> Option<Handle> {
    if path == Path::new("-") {
        return standard().ok();
    }
    // Opening anything else could block.
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// The path of a result without links and `..`. The file need not be there yet.
fn resolved(path: &Path) -> PathBuf {
    let path = if path == Path::new("-") { Path::new("/dev/stdout") } else { path };
    let in_real_folder = || {
        let name = std::path::absolute(final_name(path)?).ok()?;
        Some(name.parent()?.canonicalize().ok()?.join(name.file_name()?))
    };
    in_real_folder().unwrap_or_else(|| path.into())
}
