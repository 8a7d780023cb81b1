//! Files as a release wrote them. They are never edited: each later release has to open them.

use std::path::{Path, PathBuf};

use cutfree::{Stop, Theorems, read};

use crate::support::round_trip;
use crate::support::whole;

/// Each file of `tests/data/version-1`, with the number of its theorems.
const VERSION_1: [(&str, usize); 5] =
    [("awkward", 13), ("classical", 3), ("imported", 3), ("shared", 1), ("stopped", 3)];

/// The same for `tests/data/version-2`.
const VERSION_2: [(&str, usize); 5] =
    [("awkward", 13), ("classical", 8), ("indices", 4), ("shared", 1), ("stopped", 3)];

/// Each `.lam` file of `tests/data/lam-version-1`. The `.nd` file beside it holds the theorems that
/// the release read in it. The release wrote them all but `source.lam`.
const LAM_VERSION_1: [(&str, usize); 7] = [
    ("awkward", 13),
    ("classical", 8),
    ("indices", 4),
    ("parameters", 1),
    ("shared", 1),
    ("source", 3),
    ("stopped", 3),
];

/// A folder of `tests/data`, which must hold this many files.
fn folder(name: &str, files: usize) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name);
    assert_eq!(folder.read_dir().unwrap().count(), files);
    folder
}

/// A comment is not read, so the stops that the comments tell of are noted again.
fn with_stops(theorems: &Theorems, text: &str) -> Theorems {
    let remark = "# Not normalized: stopped by the memory limit. This is the proof as it came in.";
    theorems.open(|store, mut all| {
        for theorem in &mut all {
            if text.contains(&format!("{remark}\ntheorem {} ", theorem.name())) {
                *theorem = theorem.clone().stopped_by(Stop::Memory);
            }
        }
        Theorems::new(store, &all).unwrap()
    })
}

/// Asserts that `path` has `count` theorems, and that as `.nd` they are the file of that extension.
#[track_caller]
fn assert_opens(path: &Path, count: usize) {
    let theorems = whole::file(path, &read::Options::default()).unwrap();
    assert_eq!(theorems.names().len(), count, "{}", path.display());
    let text = std::fs::read_to_string(path.with_extension("nd")).unwrap();
    assert_eq!(round_trip::text(&with_stops(&theorems, &text)), text, "{}", path.display());
}

#[test]
fn nd_files_read_whole_and_are_written_back_byte_for_byte() {
    for (version, files) in [("version-1", VERSION_1), ("version-2", VERSION_2)] {
        let folder = folder(version, files.len());
        for (name, count) in files {
            assert_opens(&folder.join(name).with_extension("nd"), count);
        }
    }
}

#[test]
fn lam_files_read_as_the_same_proofs() {
    let folder = folder("lam-version-1", 2 * LAM_VERSION_1.len());
    for (name, count) in LAM_VERSION_1 {
        assert_opens(&folder.join(name).with_extension("lam"), count);
    }
}
