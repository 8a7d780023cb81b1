//! Runs another program under caps, and tells how it did.

use std::process::{Command, Stdio};

const SECONDS: u32 = 20;
const KIBIBYTES: u32 = 8 << 20;

/// What a peer prints once it has read its input.
pub(crate) const READ: &str = "input_was_read";

#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Seconds(f64),
    /// It hit a cap while normalizing.
    Capped,
    /// It failed or hit a cap before that, which is no loss.
    Unread,
    /// It lacks the contractions that this proof needs.
    Inapplicable,
}

impl Outcome {
    /// From what a peer printed. `seconds` finds the time in a line after [`READ`].
    pub(crate) fn of(printed: &str, seconds: impl Fn(&str) -> Option<f64>) -> Outcome {
        let Some((_, after)) = printed.split_once(READ) else { return Outcome::Unread };
        after.lines().find_map(seconds).map_or(Outcome::Capped, Outcome::Seconds)
    }

    pub(crate) fn best(self, other: Outcome) -> Outcome {
        match (self, other) {
            (Outcome::Seconds(a), Outcome::Seconds(b)) => Outcome::Seconds(a.min(b)),
            (Outcome::Seconds(_), _) => self,
            _ => other,
        }
    }

    pub(crate) fn against(self, ours: f64) -> String {
        match self {
            Outcome::Seconds(0.0) => "below its clock".into(),
            Outcome::Seconds(theirs) if theirs < 100.0 * ours => {
                format!("{} ({:.1}×)", shown(theirs), theirs / ours)
            }
            Outcome::Seconds(theirs) => format!("{} ({:.0}×)", shown(theirs), theirs / ours),
            Outcome::Capped => "capped".into(),
            Outcome::Unread => "input not read".into(),
            Outcome::Inapplicable => "n/a".into(),
        }
    }
}

pub(crate) fn shown(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{:.1} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

/// The standard output of `program`, run beside a file with this name and text.
pub(crate) fn run(program: &str, arguments: &[&str], file: Option<(&str, &str)>) -> String {
    let directory = tempfile::TempDir::new().unwrap();
    file.inspect(|(name, text)| std::fs::write(directory.path().join(name), text).unwrap());
    let capped = format!(
        "ulimit -s hard; ulimit -c 0 -v {KIBIBYTES}; exec timeout -s KILL {SECONDS} \"$@\""
    );
    let mut command = Command::new("bash");
    command.args(["-c", &capped, "-", program]).args(arguments).current_dir(directory.path());
    let output = command.stdin(Stdio::null()).output().unwrap();
    assert_ne!(output.status.code(), Some(127), "{program} is not installed");
    String::from_utf8_lossy(&output.stdout).into()
}
