//! Runs the binary, and other programs, as a user would.
#![allow(dead_code, unreachable_pub)]

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cutfree::Natural;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_cutfree");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// Standard output, of a command that ended with this code.
    #[track_caller]
    pub fn exits(self, code: i32) -> String {
        assert_eq!(
            self.code,
            Some(code),
            "{}{}",
            self.err,
            self.out.chars().take(2000).collect::<String>()
        );
        self.out
    }

    #[track_caller]
    pub fn ok(self) -> String {
        self.exits(0)
    }

    /// Asserts that standard error has each of these.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        parts
            .iter()
            .for_each(|part| assert!(self.err.contains(part), "no `{part}` in:\n{}", self.err));
        self
    }
}

/// A fresh directory with a copy of `examples/`, in which `cutfree` is on the path.
pub struct Shell(TempDir);

impl Shell {
    pub fn new() -> Self {
        let shell = Shell(TempDir::new().unwrap());
        std::fs::create_dir(shell.path("examples")).unwrap();
        for entry in std::fs::read_dir(project("examples")).unwrap().map(Result::unwrap) {
            std::fs::copy(entry.path(), shell.path("examples").join(entry.file_name())).unwrap();
        }
        std::fs::copy(project("tests/data/awkward.nd"), shell.path("awkward.nd")).unwrap();
        shell
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let own = Path::new(BINARY).parent().unwrap().display();
        let mut command = Command::new("bash");
        command.args(["-o", "pipefail", "-c", line]).current_dir(self.0.path());
        command
            .env("PATH", format!("{own}:{}", std::env::var("PATH").unwrap()))
            .env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    /// Runs `line` with a short `input`.
    pub fn feed(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).spawn().unwrap();
        // A command that fails early may not read it.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
        Ran { code: output.status.code(), out, err }
    }

    /// Compares the results for `STEM.nd` with the files `STEM.READING.nd`, `.stats.csv` and
    /// `.trace.csv` among `kinds`.
    pub fn assert_expected(&self, stem: &Path, reading: &str, kinds: &[&str]) {
        let (input, stem) = (format!("'{}.nd' --graft {reading}", stem.display()), stem.display());
        for kind in kinds {
            let path = format!("{stem}.{reading}.{kind}");
            let expected = std::fs::read_to_string(&path).unwrap();
            let is_same = match *kind {
                "nd" => {
                    proofs(&self.run(&format!("cutfree normalize {input}")).ok())
                        == proofs(&expected)
                }
                "stats.csv" => {
                    expected
                        == self
                            .run(&format!(
                                "cutfree stats {input} --normalize --format csv | cut -d, -f1-8"
                            ))
                            .ok()
                }
                _ => {
                    expected
                        == self
                            .run(&format!("cutfree trace {input} --format csv | cut -d, -f1-5"))
                            .ok()
                }
            };
            assert!(is_same, "the result differs from {path}");
        }
    }

    /// Compares the profiles of `STEM.nd` by contraction and by degree with `STEM.STRATEGY.profile.csv`.
    pub fn assert_profiles(&self, stem: &Path, strategy: &str) {
        let stem = stem.display();
        let expected = std::fs::read_to_string(format!("{stem}.{strategy}.profile.csv")).unwrap();
        let sums = |csv: &str, by: &str| {
            let mut sums = BTreeMap::<_, Natural>::new();
            for figure in ["steps", "added", "removed"] {
                let keys = column(csv, "theorem").into_iter().zip(column(csv, by));
                for (key, value) in keys.zip(column(csv, figure)) {
                    let sum = sums.entry((key, figure)).or_default();
                    *sum = &*sum + &value.parse().unwrap();
                }
            }
            sums
        };
        for by in ["contraction", "degree"] {
            let line =
                format!("cutfree profile '{stem}.nd' --by {by} --strategy {strategy} --format csv");
            assert!(sums(&self.run(&line).ok(), by) == sums(&expected, by), "{line}");
        }
    }

    /// Runs each `$ command` in the `console` blocks of a page, and compares what it prints with
    /// the lines below it, where a line `…` stands for any number. Returns how many it ran.
    pub fn assert_page(&self, page: &Path, takes: impl Fn(&str) -> bool) -> usize {
        let (text, mut count) = (std::fs::read_to_string(page).unwrap(), 0);
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for session in
            blocks.filter(|block| takes(block)).flat_map(|block| block.split("\n$ ").skip(1))
        {
            let (line, shown) = session.split_once('\n').unwrap_or((session, ""));
            let printed = self.run(&format!("{{ {line}; }} 2>&1")).out;
            let (start, end) = shown.split_once("…\n").unwrap_or((shown, shown));
            let (printed, is_whole) = (printed.trim_end(), start == end);
            let fits = printed.starts_with(start.trim_end()) && printed.ends_with(end.trim_end());
            assert!(
                fits && (!is_whole || printed == shown.trim_end()),
                "{}: `{line}` prints\n{printed}",
                page.display()
            );
            count += 1;
        }
        count
    }
}

/// The theorems of `.nd` text, without their claims.
pub fn proofs(text: &str) -> cutfree::Theorems {
    let bare = cutfree::read::nd(text).unwrap().open(|store, theorems| {
        let bare =
            theorems.iter().map(|theorem| cutfree::Theorem::new(theorem.name(), theorem.proof()));
        cutfree::Theorems::new(store, &Vec::from_iter(bare))
    });
    bare.unwrap()
}

/// The README and the pages of `docs/`.
pub fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([project("README.md")])
        .collect()
}

/// A column of CSV whose fields have no commas.
pub fn column(csv: &str, name: &str) -> Vec<String> {
    let at = csv.lines().next().unwrap().split(',').position(|it| it == name).unwrap();
    csv.lines().skip(1).map(|line| line.split(',').nth(at).unwrap().into()).collect()
}
