//! The lambda calculus: substitution alone, evaluation alone and the adaptive method, beside a peer.
//!
//! Each is timed by its own clock on normalizing alone, in a process of its own, so that none finds
//! memory that another has already touched. It gets the best of several rounds, which take them in turn.

mod baseline;
#[path = "../inputs/mod.rs"]
#[allow(dead_code)]
mod inputs;
#[path = "../peers/outside.rs"]
#[allow(dead_code)]
mod outside;
mod pages;
#[path = "../../tests/support/shapes.rs"]
#[allow(unreachable_pub)]
mod shapes;
mod workloads;

use std::path::Path;
use std::time::{Duration, Instant};

use cutfree::internal::LambdaMethod as Method;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Calculus, Limits};

use outside::shown;
use workloads::Workload;

const ROUNDS: usize = 5;

/// What is slower than this gets one round.
const SLOW: f64 = 2.0;

const RUNNERS: [&str; 4] = ["adaptive", "substitution", "evaluation", "paper"];

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    nodes_made: f64,
    /// The peak of the whole process, for each node of the normal forms.
    bytes_a_node: f64,
}

/// Prints the cost, unless a limit is reached.
fn run_here(workload: &Workload, runner: &str) {
    let (calculus, method) = match runner {
        "adaptive" => (Calculus::Lambda, Method::Adaptive),
        "substitution" => (Calculus::Lambda, Method::Substitution),
        "evaluation" => (Calculus::Lambda, Method::Evaluation),
        _ => (Calculus::Paper, Method::default()),
    };
    workload.open(calculus, |store, proofs| {
        // A large input takes long by any method, and the adaptive method has to finish.
        let seconds = if runner == "adaptive" || store.nodes_made() > 10_000_000 { 15 } else { 2 };
        store.set_limits(Limits::default().memory(4 << 30).time(Duration::from_secs(seconds)));
        let (mut reducer, before, start) =
            (Reducer::new(store, Reading::Open), store.nodes_made(), Instant::now());
        let normalize = |&proof| match calculus {
            Calculus::Paper => reducer.normalize(proof),
            Calculus::Lambda => method.normalize(store, proof),
        };
        let Ok(normal) = proofs.iter().map(normalize).collect::<Result<Vec<_>, _>>() else {
            return;
        };
        let (seconds, made, peak) =
            (start.elapsed().as_secs_f64(), store.nodes_made() - before, peak_bytes());
        store.set_limits(Limits::default());
        let nodes: u64 = normal.iter().map(|&proof| store.nodes(proof).unwrap()).sum();
        println!("{seconds} {made} {}", peak / nodes as f64);
    });
}

/// Not a number where the system does not tell.
fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes =
        |line: &str| line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse().ok();
    status.lines().find_map(kibibytes).unwrap_or(f64::NAN) * 1024.0
}

fn cost(printed: &str) -> Option<Cost> {
    let mut numbers = printed.split_whitespace().map(|word| word.parse().ok()).chain([None; 3]);
    let mut next = || numbers.next().flatten();
    Some(Cost {
        seconds: next()?,
        nodes_made: next().unwrap_or(0.0),
        bytes_a_node: next().unwrap_or(0.0),
    })
}

fn row(index: usize, workload: &Workload, nbe: &Path) -> String {
    let own = std::env::current_exe().unwrap();
    let ours = |runner| {
        cost(&outside::run(own.to_str().unwrap(), &["run", &index.to_string(), runner], None))
    };
    let untyped = || workload.open(Calculus::Lambda, |_, proofs| baseline::input(proofs[0]));
    let untyped = if workload.is_hilbert() { None } else { untyped() };
    let peer = || match &untyped {
        Some(text) => cost(&outside::run(
            "sh",
            &["-c", "exec \"$0\" < term", nbe.to_str().unwrap()],
            Some(("term", text)),
        )),
        None => ours("paper"),
    };
    let runs: [&dyn Fn() -> Option<Cost>; 4] =
        [&|| ours(RUNNERS[0]), &|| ours(RUNNERS[1]), &|| ours(RUNNERS[2]), &peer];
    let runs = &runs[..if untyped.is_some() || workload.is_hilbert() { 4 } else { 3 }];
    let mut best = Vec::from_iter(runs.iter().map(|run| run()));
    for _ in 1..ROUNDS {
        for (best, run) in best.iter_mut().zip(runs) {
            if let Some(old) = best.as_mut().filter(|old| old.seconds < SLOW) {
                old.seconds = run().map_or(old.seconds, |new| new.seconds.min(old.seconds));
            }
        }
    }
    let adaptive = best[0].expect("the adaptive method finishes");
    let time = |cost: Option<Cost>| cost.map_or("capped".into(), |cost| shown(cost.seconds));
    let ratio = |seconds: f64| match adaptive.seconds / seconds {
        ratio @ ..0.05 => format!("1/{:.0}", 1.0 / ratio),
        ratio => format!("{ratio:.2}"),
    };
    let faster = best[1..3].iter().flatten().map(|cost| cost.seconds).reduce(f64::min);
    let (peer, to_peer) = best.get(3).map_or_else(Default::default, |&cost| {
        let name = if untyped.is_some() { "baseline" } else { "paper" };
        (
            format!("{name} {}", time(cost)),
            cost.map_or_else(String::new, |cost| ratio(cost.seconds)),
        )
    });
    let bytes = if adaptive.nodes_made > 4e6 {
        format!("{:.0}", adaptive.bytes_a_node)
    } else {
        String::new()
    };
    let cells = [
        time(best[1]),
        time(best[2]),
        time(best[0]),
        faster.map_or_else(String::new, ratio),
        peer,
        to_peer,
        adaptive.nodes_made.to_string(),
        bytes,
    ];
    format!("| `{}` | {} |", workload.name(), cells.join(" | "))
}

/// With words in `only`, just the workloads whose names begin with one, and for `pages` that table.
fn table(only: &[&String]) {
    let directory = tempfile::TempDir::new().unwrap();
    let nbe = directory.path().join("nbe");
    baseline::build(&nbe);
    let wanted = |name: &str| only.is_empty() || only.iter().any(|&word| name.starts_with(word));
    let workloads = Workload::all();
    if workloads.iter().any(|workload| wanted(&workload.name())) {
        println!(
            "| workload | substitution | evaluation | adaptive | to the faster alone | peer | to the peer | nodes made | bytes a node |"
        );
        println!("|---{}|", "|--:".repeat(8));
        for (index, workload) in workloads.iter().enumerate() {
            if wanted(&workload.name()) {
                println!("{}", row(index, workload, &nbe));
            }
        }
        println!();
    }
    if only.is_empty() || only.iter().any(|&word| word == "pages") {
        pages::table(&nbe);
    }
}

fn main() {
    match &Vec::from_iter(std::env::args())[..] {
        [_, mode, index, runner] if mode == "run" => {
            run_here(&Workload::all()[index.parse::<usize>().unwrap()], runner)
        }
        all => std::thread::scope(|scope| {
            let only = Vec::from_iter(all.iter().skip(1).filter(|word| !word.starts_with('-')));
            // Writing the baseline's input recurses.
            std::thread::Builder::new()
                .stack_size(1 << 30)
                .spawn_scoped(scope, move || table(&only))
                .unwrap();
        }),
    }
}
