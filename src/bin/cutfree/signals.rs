//! The signals that ask a job to stop: SIGINT, SIGTERM and SIGHUP.
//!
//! After the first, the command writes what it has. The process then dies by that signal, since a
//! shell only leaves its loop for a command that did. A second one ends the process at once.

use std::ffi::c_int;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, Instant};

use cutfree::Control;

use crate::{replacement, report};

/// Signals that come within this time are one request. `timeout` sends its signal to the command
/// and then to the command's group, and a terminal that closes sends SIGHUP twice.
const ECHO: Duration = Duration::from_millis(100);

/// The first signal, and when it came.
static FIRST: OnceLock<(c_int, Instant)> = OnceLock::new();

/// Whether a signal has work to save. Otherwise it ends the process, which may be waiting for input.
static HAS_WORK: AtomicBool = AtomicBool::new(false);

/// Has a signal cancel the work under `control`. If that cannot be arranged, it ends the process
/// as usual.
pub(crate) fn watch(control: Control) {
    system::on_signal(move |signal| {
        if FIRST.set((signal, Instant::now())).is_err() {
            if FIRST.get().is_some_and(|(_, time)| time.elapsed() > ECHO) {
                die_if_signalled();
            }
        } else if HAS_WORK.load(SeqCst) {
            control.cancel();
        } else {
            // Standard error may be a full pipe, so nothing waits long for the message.
            let reporter = thread::Builder::new().spawn(|| {
                report::error("interrupted; nothing was written");
                die_if_signalled();
            });
            if reporter.is_ok() {
                thread::sleep(ECHO);
            }
            die_if_signalled();
        }
    });
}

/// Notes that there is work to save: from here on, a signal lets the command write what it has.
pub(crate) fn begin_work() {
    HAS_WORK.store(true, SeqCst);
}

/// Ends the process by the first signal, if one has come. No unfinished file is left.
pub(crate) fn die_if_signalled() {
    if let Some(&(signal, _)) = FIRST.get() {
        let _no_more_files = replacement::abandon_all();
        system::die_by(signal);
    }
}

#[cfg(unix)]
mod system {
    use std::ffi::c_int;
    use std::{process, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    /// Has `handler` called, on a thread of its own, for each signal that was not ignored at the
    /// start. `nohup` and a shell's `&` ignore signals for their commands.
    pub(super) fn on_signal(handler: impl FnMut(c_int) + Send + 'static) {
        let Ok(mut signals) = Signals::new(&[] as &[c_int]) else { return };
        let handle = signals.handle();
        if thread::Builder::new().spawn(move || signals.forever().for_each(handler)).is_ok() {
            for signal in [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&it| !is_ignored(it)) {
                _ = handle.add_signal(signal);
            }
        }
    }

    #[allow(unsafe_code)]
    fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeroes are valid for this C structure. With a null action the call changes
        // nothing, and only fills in the local one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action);
            action.sa_sigaction == libc::SIG_IGN
        }
    }

    pub(super) fn die_by(signal: c_int) -> ! {
        // The first process of a container is not killed by its own signals.
        if process::id() != 1 {
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
        process::exit(128 + signal)
    }
}

#[cfg(not(unix))]
mod system {
    use std::ffi::c_int;

    /// The number of SIGINT, which here stands for any request to stop.
    const SIGINT: c_int = 2;

    pub(super) fn on_signal(mut handler: impl FnMut(c_int) + Send + 'static) {
        _ = ctrlc::set_handler(move || handler(SIGINT));
    }

    pub(super) fn die_by(signal: c_int) -> ! {
        std::process::exit(128 + signal)
    }
}
