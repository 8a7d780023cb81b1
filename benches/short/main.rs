//! Short proofs: `Store::shorten`, beside normalizing and then `Store::shrink`, and beside the axiom
//! search on the bare statement. Each reads its input anew, and works on one thread.

#[path = "../inputs/mod.rs"]
#[allow(dead_code)]
mod inputs;
#[path = "../peers/outside.rs"]
#[allow(dead_code)]
mod outside;
mod search;
#[path = "../../tests/support/shapes.rs"]
#[allow(dead_code, unreachable_pub)]
mod shapes;

use std::convert::Infallible;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use cutfree::batch::{Batch, Worker};
use cutfree::generate::Family;
use cutfree::{Limits, Natural, Proof, Stop, Store, Theorem, read, write};

use outside::shown;

const ROUNDS: usize = 3;

/// What takes more seconds than this gets one round.
const SLOW: f64 = 2.0;

/// The size of the families and shapes.
const N: usize = 100_000;

struct Workload {
    name: String,
    path: PathBuf,
    /// The one theorem of a database that is taken, with its lemmas inlined.
    inlined: Option<&'static str>,
    /// The seconds that the two peers get for each theorem.
    cap: u64,
    /// Whether its statements are small enough to be written out for the search.
    is_searched: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Shorten,
    NormalizeAndShrink,
    Search,
}

/// What one theorem came to, or the sum for all.
#[derive(Default)]
struct Tally {
    rules: Natural,
    nodes: u64,
    stopped: usize,
    /// Without reading and measuring, but with the time of the theorems that were stopped.
    seconds: f64,
    /// The seconds until the first theorem has been read and built.
    reading: f64,
}

impl Tally {
    fn measure<'s>(&mut self, store: &Store<'s>, proof: Proof<'s>) -> Result<(), Stop> {
        store.set_limits(Limits::default());
        (self.rules, self.nodes) = (store.size(proof)?, store.nodes(proof)?);
        Ok(())
    }
}

impl Workload {
    fn limits(&self, way: Way) -> Limits {
        let limits = Limits::default().store_memory(8 << 30);
        if way == Way::Shorten { limits } else { limits.time(Duration::from_secs(self.cap)) }
    }

    fn one<'s>(
        &self,
        way: Way,
        worker: &mut Worker<'_, 's>,
        theorem: &Theorem<'s>,
        tally: &mut Tally,
    ) -> Result<(), Stop> {
        let (store, start) = (worker.store(), Instant::now());
        if way == Way::Search {
            let found = search::prove(&theorem.judgement(store)?, store.logic(), self.limits(way));
            tally.seconds = start.elapsed().as_secs_f64();
            return found.ok_or(Stop::Timeout)?.open(|store, theorems| {
                tally.measure(store, store.shrink(store.normalize(theorems[0].proof())?)?)
            });
        }
        // The clock of the cap starts only now that the theorem has been built.
        store.set_limits(self.limits(way));
        let proof = match way {
            Way::Shorten => worker.shorten(theorem.proof()),
            _ => worker.normalize(theorem.proof()).and_then(|normal| store.shrink(normal)),
        };
        tally.seconds = start.elapsed().as_secs_f64();
        tally.measure(store, proof?)
    }

    fn all(&self, way: Way) -> Tally {
        let mut options = read::Options::default();
        if let Some(theorem) = self.inlined {
            options = options.inline(true).theorem(theorem);
        }
        let (mut sum, start) = (Tally::default(), Instant::now());
        read::with_file(&self.path, &options, |input| {
            let Ok(()) = Batch::default().threads(1).run(
                input,
                |worker, theorem, tally: &mut Tally| {
                    // The first theorem of an import is only built now.
                    tally.reading = start.elapsed().as_secs_f64();
                    self.one(way, worker, theorem, tally).map(|()| None)
                },
                |outcome| {
                    sum.rules = &sum.rules + &outcome.value.rules;
                    sum.nodes += outcome.value.nodes;
                    sum.stopped += usize::from(outcome.result.is_err());
                    sum.seconds += outcome.value.seconds;
                    if outcome.index == 0 {
                        sum.reading = outcome.value.reading;
                    }
                    Ok::<(), Infallible>(())
                },
            );
        })
        .unwrap();
        sum
    }

    /// The quickest of a few rounds, which take the ways in turn.
    fn row(&self) -> String {
        let ways = [Way::Shorten, Way::NormalizeAndShrink, Way::Search];
        let ways = &ways[..if self.is_searched { 3 } else { 2 }];
        let mut best = Vec::from_iter(ways.iter().map(|&way| self.all(way)));
        for _ in 1..ROUNDS {
            for (best, &way) in best.iter_mut().zip(ways).filter(|(best, _)| best.seconds < SLOW) {
                let again = self.all(way);
                best.seconds = best.seconds.min(again.seconds);
                best.reading = best.reading.min(again.reading);
            }
        }
        assert_eq!(best[0].stopped, 0, "shortening finishes");
        let cells = |tally: &Tally| match (tally.stopped, tally.rules.abbreviated()) {
            (0, rules) => format!("{rules} | {}", shown(tally.seconds)),
            _ if tally.rules.is_zero() => "capped |".into(),
            (stopped, rules) => format!("{rules}, {stopped} capped | {}", shown(tally.seconds)),
        };
        let searched = best.get(2).map_or("|".into(), cells);
        let (name, reading, nodes) = (&self.name, shown(best[0].reading), best[0].nodes);
        let [short, exact] = [&best[0], &best[1]].map(cells);
        format!("| `{name}` | {reading} | {nodes} | {short} | {exact} | {searched} |")
    }
}

fn real() -> impl Iterator<Item = Workload> {
    let files = [
        ("CUTFREE_CORPUS", "grind.nd.gz", None),
        ("CUTFREE_METAMATH", "set.mm", None),
        ("CUTFREE_METAMATH", "iset.mm", None),
        ("CUTFREE_CORPUS", "principia.nd", None),
        ("CUTFREE_COQ", "de_bruijn_3.txt", None),
        ("CUTFREE_COQ", "equivalences_4.txt", None),
        ("CUTFREE_CORPUS", "pigeons-6.lam.gz", None),
        ("CUTFREE_CORPUS", "random-80.lam.gz", None),
        ("CUTFREE_METAMATH", "set.mm", Some("xorass")),
        ("CUTFREE_METAMATH", "set.mm", Some("biluk")),
        ("CUTFREE_METAMATH", "set.mm", Some("cadan")),
    ];
    files.into_iter().filter_map(|(variable, file, inlined)| {
        let (name, path) = (inlined.unwrap_or(file).into(), inputs::outside(variable, file)?);
        Some(Workload { name, path, inlined, cap: 2, is_searched: true })
    })
}

/// The wanted families and shapes, as files in `directory`.
fn generated(directory: &Path, is_wanted: impl Fn(&str) -> bool) -> Vec<Workload> {
    use Family::*;
    let mut workloads = Vec::new();
    let mut add = |name: String, extension: &str, cap, text: &dyn Fn() -> Vec<u8>| {
        if is_wanted(&name) {
            let path = directory.join(&name).with_extension(extension);
            std::fs::write(&path, text()).unwrap();
            workloads.push(Workload { name, path, inlined: None, cap, is_searched: false });
        }
    };
    add("tower 5".into(), "nd", 2, &|| family_text(Tower, 5));
    for family in [Sharing, Cases, Lets, Reductio, Statman] {
        add(format!("{family} {N}"), "nd", 60, &|| family_text(family, N));
    }
    for (name, text) in shapes::SHAPES {
        add(format!("{name} {N}"), "lam", 60, &|| text(N).into());
    }
    workloads
}

fn family_text(family: Family, n: usize) -> Vec<u8> {
    Store::scope(family.logic(), |store| {
        let (proof, mut text) = (family.build(store, n as u64).unwrap(), Vec::new());
        write::theorems(store, &[Theorem::new("t", proof)], &Default::default(), &mut text)
            .unwrap();
        text
    })
}

/// With words after `--`, just the workloads whose names begin with one.
fn main() {
    let only = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|word| name.starts_with(word));
    let directory = tempfile::TempDir::new().unwrap();
    println!(
        "| workload | reading | short: nodes | rules | time | exact: rules | time | search: rules | time |"
    );
    println!("|---{}|", "|--:".repeat(8));
    for workload in
        real().filter(|it| is_wanted(&it.name)).chain(generated(directory.path(), is_wanted))
    {
        println!("{}", workload.row());
    }
}
