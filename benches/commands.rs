//! Whole commands: how their time and memory grow, and what threads gain. Needs GNU `time`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

mod inputs;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    bytes: f64,
}

/// The least time and the peak memory of each command line, over rounds that take them in turn.
fn measure<const N: usize>(directory: &Path, rounds: usize, lines: [&[&str]; N]) -> [Cost; N] {
    let mut best = [Cost { seconds: f64::MAX, bytes: 0.0 }; N];
    for _ in 0..rounds {
        for (best, arguments) in best.iter_mut().zip(lines) {
            let (mut command, start) = (Command::new("time"), Instant::now());
            command.args(["-f", "%M", env!("CARGO_BIN_EXE_cutfree")]).args(arguments);
            let output =
                command.current_dir(directory).stdout(Stdio::null()).output().expect("GNU time");
            let (seconds, errors) =
                (start.elapsed().as_secs_f64(), String::from_utf8(output.stderr).unwrap());
            assert!(output.status.success(), "{errors}");
            let kibibytes: f64 = errors.lines().last().unwrap().parse().unwrap();
            *best = Cost {
                seconds: best.seconds.min(seconds),
                bytes: best.bytes.max(kibibytes * 1024.0),
            };
        }
    }
    best
}

fn main() {
    let directory = tempfile::TempDir::new().unwrap();
    let here = directory.path();
    let generate = |family, n, file| measure(here, 1, [&["gen", family, n, "-o", file]]);

    println!(
        "| `normalize` | N = 100,000 | N = 1,000,000 | time | memory |\n|---|--:|--:|--:|--:|"
    );
    for family in ["sharing", "cases", "lets", "reductio", "deep"] {
        generate(family, "100000", "small.nd");
        generate(family, "1000000", "large.nd");
        let [small, large] =
            measure(here, 3, [&["normalize", "small.nd"], &["normalize", "large.nd"]]);
        let (time, memory) = (large.seconds / small.seconds, large.bytes / small.bytes);
        println!("| `{family}` | {small} | {large} | {time:.1}× | {memory:.1}× |");
    }

    println!("\n| command | cost | that is |\n|---|--:|---|");
    generate("power", "22", "power.nd");
    let [power] = measure(here, 3, [&["stats", "--normalize", "power.nd"]]);
    println!(
        "| `stats --normalize`, `power 22` | {power} | {:.0} bytes a node |",
        power.bytes / f64::from((1 << 22) + 4)
    );
    generate("doubling", "10000", "doubling.nd");
    let [doubling] = measure(here, 3, [&["stats", "--normalize", "doubling.nd"]]);
    println!("| `stats --normalize`, `doubling 10000` | {doubling} | |");
    let text = inputs::deep_by_lines(1_000_000);
    std::fs::write(here.join("lines.nd"), &text).unwrap();
    let [check] = measure(here, 5, [&["check", "lines.nd"]]);
    println!(
        "| `check`, `deep 1000000` by lines | {check} | {:.0} MB/s |",
        text.len() as f64 / check.seconds / 1e6
    );
    for (variable, name) in [("CUTFREE_CORPUS", "iset-inlined.nd"), ("CUTFREE_METAMATH", "set.mm")]
    {
        if let Some(path) = inputs::outside(variable, name).map(|path| path.canonicalize().unwrap())
        {
            let [cost] = measure(here, 5, [&["normalize", path.to_str().unwrap()]]);
            println!("| `normalize {name}` | {cost} | |");
        }
    }
    if let Some(path) =
        inputs::outside("CUTFREE_METAMATH", "iset.mm").map(|path| path.canonicalize().unwrap())
    {
        let line =
            |jobs| ["stats", path.to_str().unwrap(), "--inline", "--normalize", "--jobs", jobs];
        let [one, two] = measure(here, 2, [&line("1"), &line("2")]);
        println!("| `stats iset.mm --inline --normalize --jobs 1` | {one} | |");
        println!(
            "| the same with `--jobs 2` | {two} | {:.2}× as fast |",
            one.seconds / two.seconds
        );
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.2} s, {:.0} MB", self.seconds, self.bytes / 1e6)
    }
}
