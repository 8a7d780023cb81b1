//! Large normal forms that share nothing, with and without huge pages, beside the baseline.

use std::path::Path;
use std::process::Command;

use cutfree::Calculus;

use crate::outside::{self, shown};
use crate::workloads::Workload;
use crate::{ROUNDS, baseline, cost};

const BINARY: &str = env!("CARGO_BIN_EXE_cutfree");

const SMALL_PAGES: &str = "GLIBC_TUNABLES=glibc.malloc.hugetlb=0";
const HUGE_PAGES: &str = "GLIBC_TUNABLES=glibc.malloc.hugetlb=1";

pub(crate) fn table(nbe: &Path) {
    println!(
        "| workload | library | with huge pages | binary | baseline | with huge pages | binary to the baseline | to that with huge pages |"
    );
    println!("|---{}|", "|--:".repeat(7));
    let power = Command::new(BINARY).args(["gen", "power", "22"]).output().unwrap().stdout;
    let power = String::from_utf8(power).unwrap();
    row("power 22", Calculus::Paper, ("power.nd", &power), &[], nbe);
    row("power 22", Calculus::Lambda, ("power.nd", &power), &[], nbe);
    let church = ("church.lam", include_str!("church.lam"));
    row("nat_5M", Calculus::Lambda, church, &["--theorem", "nat_5M"], nbe);
}

/// `file` is the name and the text from which the binary, given `flags`, reads the same workload.
fn row(name: &str, calculus: Calculus, file: (&str, &str), flags: &[&str], nbe: &Path) {
    let (own, all) = (std::env::current_exe().unwrap(), Workload::all());
    let index = all.iter().position(|workload| workload.name() == name).unwrap();
    let term = all[index].open(Calculus::Lambda, |_, proofs| baseline::input(proofs[0])).unwrap();
    let seconds = |printed: String| cost(&printed).expect("it finishes").seconds;
    let library = |pages| {
        let runner = if calculus == Calculus::Paper { "paper" } else { "adaptive" };
        let arguments = [pages, own.to_str().unwrap(), "run", &index.to_string(), runner];
        seconds(outside::run("env", &arguments, None))
    };
    let baseline = |pages| {
        let arguments = [pages, "sh", "-c", "exec \"$0\" < term", nbe.to_str().unwrap()];
        seconds(outside::run("env", &arguments, Some(("term", &term))))
    };
    let binary = || {
        let line =
            ["stats", file.0, "--normalize", "--format", "csv", "--calculus", calculus.name()];
        let csv = outside::run(BINARY, &[&line, flags].concat(), Some(file));
        let (header, row) = csv.split_once('\n').expect("it prints a row");
        let mut cells = header.split(',').zip(row.split(','));
        cells.find(|&(column, _)| column == "seconds").unwrap().1.parse().unwrap()
    };
    let runs: [&dyn Fn() -> f64; 5] = [
        &|| library(SMALL_PAGES),
        &|| library(HUGE_PAGES),
        &binary,
        &|| baseline(SMALL_PAGES),
        &|| baseline(HUGE_PAGES),
    ];
    let mut best = [f64::MAX; 5];
    for _ in 0..ROUNDS {
        for (best, run) in best.iter_mut().zip(runs) {
            *best = best.min(run());
        }
    }
    let [_, _, binary, plain, huge] = best;
    let (times, calculus) = (best.map(shown).join(" | "), calculus.name());
    println!("| `{name}`, {calculus} | {times} | {:.2} | {:.2} |", binary / plain, binary / huge);
}
