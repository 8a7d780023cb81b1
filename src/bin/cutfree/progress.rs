//! A line on the terminal that shows long work going on.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use cutfree::Control;
use cutfree::internal::resident_bytes;
use indicatif::{HumanBytes, HumanCount, ProgressBar};

/// The time between two updates of the progress line. Work that ends sooner shows none.
const PAUSE: Duration = Duration::from_millis(200);

/// The progress line, while it is on the terminal.
fn shown() -> MutexGuard<'static, Option<ProgressBar>> {
    static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);
    SHOWN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Hides the progress line while `print` writes to the terminal.
pub(crate) fn aside<R>(print: impl FnOnce() -> R) -> R {
    match &*shown() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

/// A progress line on standard error, if that is a terminal. It is cleared when this is dropped.
pub(crate) struct Progress {
    done: Arc<AtomicU64>,
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn show(doing: &'static str, theorems: Option<u64>, control: &Control) -> Self {
        let done = Arc::new(AtomicU64::new(0));
        let painter = io::stderr().is_terminal().then(|| {
            let ((alive, ended), done, control) = (mpsc::channel(), done.clone(), control.clone());
            let paint = move || {
                while ended.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout) {
                    let of = |total| format!("{}/{total} theorems, ", done.load(Relaxed));
                    let (theorems, nodes) = (theorems.map(of), HumanCount(control.nodes_made()));
                    let (theorems, memory) =
                        (theorems.unwrap_or_default(), HumanBytes(resident_bytes()));
                    let mut shown = shown();
                    let bar = shown.get_or_insert_with(ProgressBar::new_spinner);
                    bar.set_message(format!(
                        "{doing}: {theorems}{nodes} nodes made, {memory} of memory"
                    ));
                    bar.tick();
                }
                if let Some(bar) = shown().take() {
                    bar.finish_and_clear();
                }
            };
            // The work matters more than the sight of it.
            Some((alive, thread::Builder::new().spawn(paint).ok()?))
        });
        Progress { done, painter: painter.flatten() }
    }

    /// Counts one theorem as done.
    pub(crate) fn advance(&self) {
        self.done.fetch_add(1, Relaxed);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((alive, painter)) = self.painter.take() {
            drop(alive);
            let _ = painter.join();
        }
    }
}
