//! Whole commands: how their time and memory grow, and what threads gain. Needs GNU `time`.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

mod inputs;
#[path = "../tests/support/shapes.rs"]
#[allow(unreachable_pub)]
mod shapes;

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    bytes: f64,
}

const BINARY: &str = env!("CARGO_BIN_EXE_cutfree");

/// The least time and the peak memory of each command line, over rounds that take them in turn.
fn measure<const N: usize>(directory: &Path, rounds: usize, lines: [&[&str]; N]) -> [Cost; N] {
    measure_programs(directory, rounds, lines.map(|arguments| (BINARY, arguments)))
}

fn measure_programs<const N: usize>(
    directory: &Path,
    rounds: usize,
    lines: [(&str, &[&str]); N],
) -> [Cost; N] {
    let mut best = [Cost { seconds: f64::MAX, bytes: 0.0 }; N];
    for _ in 0..rounds {
        for (best, (program, arguments)) in best.iter_mut().zip(lines) {
            let (mut command, start) = (Command::new("time"), Instant::now());
            command.args(["-f", "%M", program]).args(arguments);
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

fn generate(here: &Path, family: &str, n: &str, file: &str) {
    measure(here, 1, [&["gen", family, n, "-o", file]]);
}

const SIZES: [(&str, &str); 2] = [("100000", "small"), ("1000000", "large")];

/// A row for `normalize` on the two files that `make` writes, given each N and name.
fn growth(here: &Path, name: &str, flags: &[&str], make: impl Fn(&str, &str)) {
    SIZES.into_iter().for_each(|(n, file)| make(n, file));
    let [small, large] = SIZES.map(|(_, file)| [&["normalize", file], flags].concat());
    let [small, large] = measure(here, 2, [&small, &large]);
    let (time, memory) = (large.seconds / small.seconds, large.bytes / small.bytes);
    println!("| {name} | {small} | {large} | {time:.1}× | {memory:.1}× |");
}

fn families(here: &Path, calculus: &str) {
    println!("| `normalize --calculus {calculus}` | N = 100,000 | N = 1,000,000 | time | memory |");
    println!("|---|--:|--:|--:|--:|");
    for family in ["sharing", "cases", "lets", "reductio", "deep"] {
        growth(here, &format!("`{family}`"), &["--calculus", calculus], |n, file| {
            generate(here, family, n, file)
        });
    }
}

fn lambda(here: &Path) {
    families(here, "lambda");
    let flags = ["--calculus", "lambda", "--logic", "nk"];
    growth(here, "`cases` in NK", &flags, |n, file| generate(here, "cases", n, file));
    for (name, text) in shapes::SHAPES.into_iter().chain(shapes::CLASHING) {
        let write = |n: &str, file: &str| {
            std::fs::write(here.join(file), text(n.parse().unwrap())).unwrap()
        };
        growth(here, &format!("`{name}`"), &["--from", "lam"], write);
    }
}

/// What `--shrink` costs where the normal form is as short as any proof.
fn shrink(here: &Path) {
    println!("| N = 1,000,000 | `normalize` | with `--shrink` | time | memory |");
    println!("|---|--:|--:|--:|--:|");
    for family in ["cases", "lets", "fibonacci"] {
        generate(here, family, "1000000", "large");
        let lines: [&[&str]; 2] = [&["normalize", "large"], &["normalize", "large", "--shrink"]];
        let [plain, short] = measure(here, 2, lines);
        let (time, memory) = (short.seconds / plain.seconds, short.bytes / plain.bytes);
        println!("| `{family}` | {plain} | {short} | {time:.1}× | {memory:.1}× |");
    }
}

fn real(variable: &str, name: &str) -> Option<String> {
    Some(inputs::outside(variable, name)?.canonicalize().unwrap().to_str().unwrap().into())
}

/// Many small theorems, where what counts is the cost of beginning one.
fn one_line_theorems(count: usize) -> String {
    let theorem =
        |i| format!("theorem t{i} : a{i} & b{i} -> b{i} & a{i} = \\x. (\\y. (snd y, fst y)) x\n");
    (0..count).map(theorem).collect()
}

/// A chain of `let`s, each with an assumption and a formula of its own.
fn chain_of_assumptions(links: usize) -> String {
    let assumed = (1..=links).map(|i| format!("assume f{i} : a{} -> a{i}\n", i - 1));
    let lets = (1..=links).map(|i| format!("let x{i} = f{i} x{} in\n", i - 1));
    let (assumed, lets) = (String::from_iter(assumed), String::from_iter(lets));
    format!("assume x0 : a0\n{assumed}theorem chain : a{links} =\n{lets}x{links}\n")
}

/// With `CUTFREE_OTHER`, each command is also compared with the build of cutfree at that path.
fn single(here: &Path) {
    let other = std::env::var("CUTFREE_OTHER").ok();
    let row = |name: &str, rounds, line: &[&str], remark: &dyn Fn(Cost) -> String| {
        let Some(other) = &other else {
            let [cost] = measure(here, rounds, [line]);
            return println!("| {name} | {cost} | {} |", remark(cost));
        };
        let [cost, theirs] = measure_programs(here, rounds, [(BINARY, line), (other, line)]);
        let (speed, memory) = (theirs.seconds / cost.seconds, cost.bytes / theirs.bytes);
        println!("| {name} | {cost} | {} | {theirs} | {speed:.2}× | {memory:.2}× |", remark(cost));
    };
    match other {
        None => println!("| command | cost | that is |\n|---|--:|---|"),
        Some(_) => println!(
            "| command | cost | that is | other | speed | memory |\n|---|--:|---|--:|--:|--:|"
        ),
    }
    let no_remark = |_| String::new();
    generate(here, "power", "22", "power.nd");
    let each_node =
        |cost: Cost| format!("{:.0} bytes a node", cost.bytes / f64::from((1 << 22) + 4));
    row("`stats --normalize`, `power 22`", 5, &["stats", "--normalize", "power.nd"], &each_node);
    generate(here, "doubling", "10000", "doubling.nd");
    row(
        "`stats --normalize`, `doubling 10000`",
        5,
        &["stats", "--normalize", "doubling.nd"],
        &no_remark,
    );
    for (name, command, file, text) in [
        ("`deep 1000000` by lines", "check", "lines.nd", inputs::deep_by_lines(1_000_000)),
        (
            "100,000 one-line theorems of `.lam`",
            "normalize",
            "theorems.lam",
            one_line_theorems(100_000),
        ),
        (
            "200,000 `let`s over as many `assume`s",
            "normalize",
            "chain.lam",
            chain_of_assumptions(200_000),
        ),
    ] {
        std::fs::write(here.join(file), &text).unwrap();
        let speed = |cost: Cost| format!("{:.0} MB/s", text.len() as f64 / cost.seconds / 1e6);
        row(&format!("`{command}`, {name}"), 5, &[command, file], &speed);
    }
    for (variable, name, flags, rounds) in [
        ("CUTFREE_CORPUS", "iset-inlined.nd", "", 5),
        ("CUTFREE_METAMATH", "set.mm", "", 5),
        ("CUTFREE_COQ", "de_bruijn_3.txt", " --shrink --to coq", 5),
        (
            "CUTFREE_METAMATH",
            "set.mm",
            " --inline --theorem cadan --calculus lambda --max-memory 4G",
            1,
        ),
    ] {
        let Some(path) = real(variable, name) else { continue };
        let line = Vec::from_iter(["normalize", &path].into_iter().chain(flags.split_whitespace()));
        row(&format!("`normalize {name}{flags}`"), rounds, &line, &no_remark);
    }
}

/// All of `iset.mm`, inlined: what threads gain, and what the lambda calculus does.
fn database(here: &Path) {
    let Some(path) = real("CUTFREE_METAMATH", "iset.mm") else { return };
    let runs =
        [("paper", "1", "one.csv"), ("paper", "2", "two.csv"), ("lambda", "1", "lambda.csv")];
    let lines = runs.map(|(calculus, jobs, rows)| {
        [
            "stats",
            &path,
            "--inline",
            "--normalize",
            "--calculus",
            calculus,
            "-j",
            jobs,
            "--format",
            "csv",
            "-o",
            rows,
        ]
    });
    let costs = measure(here, 2, lines.each_ref().map(|line| &line[..]));
    println!(
        "| `stats iset.mm --inline --normalize` | cost | of which normalizing, summed over threads |"
    );
    println!("|---|--:|--:|");
    for ((calculus, jobs, rows), cost) in runs.into_iter().zip(costs) {
        let rows = std::fs::read_to_string(here.join(rows)).unwrap();
        let column = |row: &str| row.split(',').nth(9).unwrap().parse::<f64>().unwrap();
        let seconds: f64 = rows.lines().skip(1).map(column).sum();
        println!("| `--calculus {calculus} --jobs {jobs}` | {cost} | {seconds:.2} s |");
    }
}

/// With words after `--`, just the tables that they name.
fn main() {
    type Table = (&'static str, fn(&Path));
    let tables: [Table; 5] = [
        ("paper", |here| families(here, "paper")),
        ("lambda", lambda),
        ("shrink", shrink),
        ("single", single),
        ("database", database),
    ];
    let only = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    let directory = tempfile::TempDir::new().unwrap();
    for (name, table) in tables {
        if only.is_empty() || only.iter().any(|word| word == name) {
            table(directory.path());
            println!();
        }
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.2} s, {:.0} MB", self.seconds, self.bytes / 1e6)
    }
}
