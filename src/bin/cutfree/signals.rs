//! The signals that ask a job to stop: SIGINT, SIGTERM and SIGHUP.

/// Has `handler` called, on a thread of its own, for each SIGINT, SIGTERM or SIGHUP that was not
/// ignored at the start. If that cannot be arranged, they end the process as usual.
pub(crate) fn on_stop(handler: impl FnMut() + Send + 'static) {
    keeping_ignored(|| ctrlc::set_handler(handler).is_ok());
}

/// `nohup` and a shell's `&` ignore signals for their commands, and `install` would undo that.
#[cfg(unix)]
#[allow(unsafe_code)]
fn keeping_ignored(install: impl FnOnce() -> bool) {
    use std::mem::zeroed;
    use std::ptr::{null, null_mut};

    // SAFETY: zeroes are valid for these C structures, each pointer is null where the call allows
    // it or points to a local one, and the actions put back are those that the system gave.
    unsafe {
        let (mut all, mut mask) = (zeroed(), zeroed());
        // Blocked meanwhile, so that an ignored one cannot slip through.
        libc::sigfillset(&mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &all, &mut mask);
        let before = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP].map(|signal| {
            let mut action: libc::sigaction = zeroed();
            libc::sigaction(signal, null(), &mut action);
            (signal, action)
        });
        let is_installed = install();
        for (signal, action) in before {
            if action.sa_sigaction == libc::SIG_IGN || !is_installed {
                libc::sigaction(signal, &action, null_mut());
            }
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &mask, null_mut());
    }
}

/// Runs `install`, and then ignores again the signals that were ignored before. `nohup` and a
/// shell's `&` ignore signals for their commands, and `install` would undo that.
#[cfg(not(unix))]
fn keeping_ignored(install: impl FnOnce() -> bool) {
    install();
}
