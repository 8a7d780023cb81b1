//! The commands and flags.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{
    NonEmptyStringValueParser, PathBufValueParser, PossibleValuesParser, TypedValueParser,
};
use clap::{ArgGroup, Args, Parser, Subcommand};
use cutfree::generate::Family;
use cutfree::internal::Compression;
use cutfree::reduce::{GroupBy, Kind, Reading, Strategy};
use cutfree::{Calculus, Logic, Natural, read, write};

use crate::rows;

const AFTER_HELP: &str = "\
Examples:
  cutfree normalize set.mm --theorem peirce --shrink --to tree
  cutfree check --normal normal.nd
  cutfree stats proofs.nd --normalize --format csv
  cutfree trace proofs.nd --theorem detour -o run.html
  cutfree profile proofs.nd --by formula --strategy innermost
  cutfree convert proofs.nd -o proofs.tex
  cutfree gen doubling 100 -o doubling.nd
  cutfree blowup sharing --sizes 1..20 --plot sharing.svg
  cutfree lean-exporter > Cutfree.lean
  cutfree completions bash

Exit codes:
  0 done, 1 wrong input or failed output, 2 wrong usage, 3 stopped by a limit
  After SIGINT, SIGTERM or SIGHUP it writes what it has, and dies by that signal";

/// Normalizes natural-deduction proofs in intuitionistic (NJ) and classical (NK) propositional logic
#[derive(Parser)]
#[command(name = "cutfree", version, after_help = AFTER_HELP, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) shared: SharedFlags,
}

/// The subcommands. The comment on each is its help text.
#[derive(Subcommand)]
pub(crate) enum Command {
    /// Write each theorem's normal form
    #[command(after_help = "Example:\n  cutfree normalize set.mm --theorem peirce --shrink")]
    Normalize(Normalize),
    /// Verify every rule and claim, and print each judgement
    #[command(after_help = "Example:\n  cutfree check --normal normal.nd")]
    Check(Check),
    /// Measure each theorem
    #[command(after_help = "Example:\n  cutfree stats proofs.nd --normalize --format csv")]
    Stats(Stats),
    /// Show the steps of normalization
    #[command(after_help = "Example:\n  cutfree trace proofs.nd --theorem detour -o run.html")]
    Trace(Trace),
    /// Say which steps a run consists of, and what they add to the size
    #[command(after_help = "Example:\n  cutfree profile proofs.nd --by formula --plot blame.svg")]
    Profile(Profile),
    /// Write the theorems unchanged, in another format
    #[command(after_help = "Example:\n  cutfree convert proofs.nd -o proofs.tex")]
    Convert(Convert),
    /// Write a generated proof
    #[command(after_help = "Example:\n  cutfree gen doubling 100 -o doubling.nd")]
    Gen(Gen),
    /// Measure families of proofs at several sizes
    #[command(after_help = "Example:\n  cutfree blowup sharing --sizes 1..20 --plot sharing.svg")]
    Blowup(Blowup),
    /// Write the Lean file that exports Lean's proofs as .nd
    #[command(after_help = "Example:\n  cutfree lean-exporter > Cutfree.lean\n\n\
        Then, in Lean:\n  import Cutfree\n  #cutfree_export \"mine.nd\" my_theorem another")]
    LeanExporter,
    /// Write a script that completes commands and flags in a shell
    #[command(after_help = "Example:\n  source <(cutfree completions bash)")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

/// The flags that every command takes.
#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub(crate) struct SharedFlags {
    /// Where the result goes, replaced atomically; .gz and .zst are compressed [default: standard output]
    #[arg(short, long, global = true, value_name = "FILE", value_parser = output_file())]
    pub(crate) output: Option<PathBuf>,
    /// Override the input's logic: nk translates an NJ proof, nj refuses raa and classical axioms
    #[arg(long, global = true, ignore_case = true, value_parser = one_of(&[Logic::Nj, Logic::Nk], Logic::name))]
    pub(crate) logic: Option<Logic>,
    /// Override the input's calculus: paper knows an assumption by its formula, lambda by its binder
    #[arg(long, global = true, ignore_case = true, value_parser = one_of(&[Calculus::Paper, Calculus::Lambda], Calculus::name))]
    pub(crate) calculus: Option<Calculus>,
    /// Which leaves a graft replaces in the paper's calculus: the open ones, or all
    #[arg(long, global = true, default_value = "open", value_parser = one_of(&[Reading::Open, Reading::All], Reading::name))]
    pub(crate) graft: Reading,
    /// Threads across theorems [default: the machine's cores]
    #[arg(short, long, global = true, value_name = "N", value_parser = positive::<NonZeroUsize>)]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Resident memory of the whole process, such as 500M or 8G [default: half of the machine's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub(crate) max_memory: Option<u64>,
    /// Time for each theorem
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
}

/// The flags of a command that reads proofs.
#[derive(Args)]
pub(crate) struct InputFlags {
    /// The proofs to read, or - for standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
}

/// The flags that say how an input is read.
#[derive(Args, Clone)]
pub(crate) struct ReadFlags {
    /// The input's format [default: told from its name and content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(read::Format::ALL, read::Format::name))]
    pub(crate) from: Option<read::Format>,
    /// Only this theorem; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub(crate) theorem: Vec<String>,
    /// In an import, unfold cited lemmas down to the axioms
    #[arg(long)]
    pub(crate) inline: bool,
}

/// The flags of a command that writes proofs.
#[derive(Args)]
pub(crate) struct OutputFlags {
    /// The format of written proofs [default: told from the extension of -o, else lam for .lam and Coq's terms, else nd]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(write::Format::ALL, write::Format::name))]
    pub(crate) to: Option<write::Format>,
    /// The columns that a tree may take up [default: the terminal's, or 100]
    #[arg(long, value_name = "N")]
    pub(crate) width: Option<usize>,
    /// The names of the rules in pictures: abs, app, … or →I, →E, …
    #[arg(long, default_value = "paper", value_parser = one_of(write::Labels::ALL, write::Labels::name))]
    pub(crate) labels: write::Labels,
    /// The namespace of theorems for Lean
    #[arg(long, value_name = "NAME", default_value = "Short", value_parser = NonEmptyStringValueParser::new())]
    pub(crate) namespace: String,
}

/// The flags that choose the cut which each step contracts.
#[derive(Args)]
pub(crate) struct RunFlags {
    /// Which cut each step contracts [default: paper]
    #[arg(long, value_parser = one_of(&[Strategy::Paper, Strategy::Innermost, Strategy::Outermost], Strategy::name))]
    pub(crate) strategy: Option<Strategy>,
    /// Leave the cuts of these kinds standing, and take the others innermost first
    #[arg(long, value_name = "KINDS", value_delimiter = ',', value_parser = one_of(Kind::ALL, Kind::name))]
    pub(crate) without: Vec<Kind>,
}

/// The arguments of `normalize`.
#[derive(Args)]
pub(crate) struct Normalize {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    /// Stop after K steps, for any natural number K
    #[arg(long, value_name = "K")]
    pub(crate) steps: Option<Natural>,
    /// Stop as soon as no cut has a degree above D
    #[arg(long, value_name = "D", conflicts_with = "steps")]
    pub(crate) degree: Option<Natural>,
    /// Find a short normal proof of the same judgement, which need not be the normal form
    #[arg(long, conflicts_with_all = ["steps", "degree", "strategy", "without"])]
    pub(crate) shrink: bool,
    #[command(flatten)]
    pub(crate) run: RunFlags,
    #[command(flatten)]
    pub(crate) target: OutputFlags,
}

/// The arguments of `check`.
#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    /// Also demand no cut, and the subformula property
    #[arg(long)]
    pub(crate) normal: bool,
}

/// The arguments of `stats`.
#[derive(Args)]
#[command(group = ArgGroup::new("normalizing").args(["strategy", "without"]).multiple(true))]
pub(crate) struct Stats {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    /// Add the columns about normalizing
    #[arg(long, group = "normalizing")]
    pub(crate) normalize: bool,
    /// Add them for a short normal proof instead, as normalize --shrink finds it
    #[arg(long, group = "normalizing", conflicts_with_all = ["peak", "strategy", "without"])]
    pub(crate) shrink: bool,
    #[command(flatten)]
    pub(crate) run: RunFlags,
    /// Also give the greatest size of any proof in the run
    #[arg(long, group = "normalizing")]
    pub(crate) peak: bool,
    /// Draw those columns against the size of each theorem
    #[arg(long, value_name = "FILE.svg", value_parser = plot_file(), requires = "normalizing")]
    pub(crate) plot: Option<PathBuf>,
    /// The format of the rows
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: rows::RowFormat,
}

/// The arguments of `trace`.
#[derive(Args)]
pub(crate) struct Trace {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    /// Stop after K steps. Without this, a run of over 100,000 is refused
    #[arg(long, value_name = "K")]
    pub(crate) steps: Option<Natural>,
    /// Measure N evenly spaced steps of a run of any length
    #[arg(long, value_name = "N", conflicts_with = "to", value_parser = positive::<NonZeroU64>)]
    pub(crate) samples: Option<NonZeroU64>,
    /// Measure the input, and each step at which the max degree falls
    #[arg(long, conflicts_with_all = ["to", "samples"])]
    pub(crate) by_degree: bool,
    #[command(flatten)]
    pub(crate) run: RunFlags,
    /// Draw the samples, 100 unless --samples or --by-degree says otherwise
    #[arg(long, value_name = "FILE.svg", value_parser = plot_file(), conflicts_with = "to")]
    pub(crate) plot: Option<PathBuf>,
    /// The format of the rows [default: table]
    #[arg(long, value_enum, conflicts_with = "to")]
    pub(crate) format: Option<rows::RowFormat>,
    #[command(flatten)]
    pub(crate) target: OutputFlags,
}

/// The arguments of `profile`.
#[derive(Args)]
pub(crate) struct Profile {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    /// What the steps are grouped by. A lemma A that is used to prove C is a cut on the formula A -> C
    #[arg(long, default_value = "contraction", value_parser = one_of(&[GroupBy::Contraction, GroupBy::Degree, GroupBy::Formula], GroupBy::name))]
    pub(crate) by: GroupBy,
    #[command(flatten)]
    pub(crate) run: RunFlags,
    /// Draw the rules that each group adds and removes
    #[arg(long, value_name = "FILE.svg", value_parser = plot_file())]
    pub(crate) plot: Option<PathBuf>,
    /// The format of the rows. A table sums all but a theorem's first 20
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: rows::RowFormat,
}

/// The arguments of `convert`.
#[derive(Args)]
pub(crate) struct Convert {
    #[command(flatten)]
    pub(crate) source: InputFlags,
    #[command(flatten)]
    pub(crate) target: OutputFlags,
}

/// The flags of a command that generates proofs: a family, or seeded random proofs.
#[derive(Args)]
pub(crate) struct GeneratorFlags {
    /// Which kind of proof
    #[arg(value_name = "FAMILY", value_parser = one_of(&GeneratorKind::all(), GeneratorKind::name))]
    pub(crate) kind: GeneratorKind,
    /// The seed of random proofs
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
}

/// What `gen` and `blowup` generate: the members of a family, or random proofs.
#[derive(Clone, Copy)]
pub(crate) enum GeneratorKind {
    Family(Family),
    Random,
}

impl GeneratorKind {
    pub(crate) fn all() -> Vec<GeneratorKind> {
        let families = Family::ALL.iter().map(|&family| GeneratorKind::Family(family));
        families.chain([GeneratorKind::Random]).collect()
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            GeneratorKind::Family(family) => family.name(),
            GeneratorKind::Random => "random",
        }
    }
}

/// The arguments of `gen`.
#[derive(Args)]
pub(crate) struct Gen {
    #[command(flatten)]
    pub(crate) generator: GeneratorFlags,
    /// The size, from 1. For random proofs, about how many rules
    #[arg(value_parser = positive::<NonZeroU64>)]
    pub(crate) n: NonZeroU64,
    /// How many random proofs
    #[arg(long, default_value = "1", value_parser = positive::<NonZeroU64>)]
    pub(crate) count: NonZeroU64,
    #[command(flatten)]
    pub(crate) target: OutputFlags,
}

/// The arguments of `blowup`.
#[derive(Args)]
pub(crate) struct Blowup {
    /// Families of `gen`, and files in which the theorem NAME_N is member N of the family NAME
    #[arg(value_name = "FAMILY|FILE", required = true)]
    pub(crate) families: Vec<PathBuf>,
    /// Sizes and ranges with both ends included, such as 1..20 or 10,100,1000 [default for files: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = sizes)]
    pub(crate) sizes: Vec<RangeInclusive<u64>>,
    /// The seed of random proofs
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) reading: ReadFlags,
    #[command(flatten)]
    pub(crate) run: RunFlags,
    /// Also give the greatest size of any proof in the run
    #[arg(long)]
    pub(crate) peak: bool,
    /// Draw tree size against DAG size, and the steps
    #[arg(long, value_name = "FILE.svg", value_parser = plot_file())]
    pub(crate) plot: Option<PathBuf>,
    /// The format of the rows
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: rows::RowFormat,
}

fn one_of<T: Copy + Send + Sync + 'static>(
    values: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    let values = values.to_vec();
    PossibleValuesParser::new(values.iter().map(|&value| name(value))).map(move |text| {
        *values
            .iter()
            .find(|&&value| name(value).eq_ignore_ascii_case(&text))
            .expect("clap checked")
    })
}

fn output_file() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| match Compression::inner_extension(&path).as_deref() {
        Some("mm") => Err("Metamath's .mm is read, and not written"),
        _ => Ok(path),
    })
}

fn plot_file() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| match Compression::inner_extension(&path).as_deref() {
        Some("svg") | None => Ok(path),
        _ => Err("--plot writes SVG; name its file so"),
    })
}

fn positive<N: FromStr>(text: &str) -> Result<N, &'static str> {
    text.parse().map_err(|_| "expected a whole number from 1")
}

fn bytes(text: &str) -> Result<u64, &'static str> {
    // The zero is for a size such as `.5G`.
    let text = format!("0{}", text.trim_start_matches('+'));
    match parse_size::Config::new().with_binary().parse_size(text) {
        Ok(bytes @ 1..) => Ok(bytes),
        Err(parse_size::Error::PosOverflow) => Ok(u64::MAX),
        _ => Err("expected a size such as 500M or 8G"),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5"),
    }
}

fn sizes(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let (first, last) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first @ 1..), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a size from 1, or a rising range such as 1..20"),
    }
}
