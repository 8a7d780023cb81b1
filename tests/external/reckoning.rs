//! A store's own reckoning of its bytes, against the memory that the process really takes.

use std::process::Command;

use cutfree::Calculus::{self, Lambda, Paper};
use cutfree::generate::Family::{
    self, Cases, Deep, Doubling, Lets, Power, Reductio, Sharing, Tower,
};
use cutfree::{Limits, Stop, Store};

const BOUND: u64 = 200 << 20;

/// Each is stopped while it is built, normalized, shrunk or measured.
const WORK: [(Family, u64, Calculus); 15] = [
    (Tower, 6, Paper),
    (Tower, 5, Lambda),
    (Power, 22, Paper),
    (Power, 21, Lambda),
    (Power, 26, Lambda),
    (Doubling, 1_000_000, Paper),
    (Lets, 100_000_000, Paper),
    (Lets, 300_000, Paper),
    (Lets, 300_000, Lambda),
    (Cases, 200_000, Paper),
    (Cases, 200_000, Lambda),
    (Sharing, 2_000_000, Paper),
    (Sharing, 2_000_000, Lambda),
    (Reductio, 900_000, Lambda),
    (Deep, 2_500_000, Paper),
];

fn peak() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<u64>().unwrap() << 10
}

#[test]
#[ignore = "needs Linux, and runs itself again to have a process for each case"]
fn the_peak_of_the_process_is_near_the_bound_of_its_store() {
    let Ok(case) = std::env::var("CUTFREE_CASE") else {
        let passes = |case: &usize| {
            let mut again = Command::new(std::env::current_exe().unwrap());
            again.args(["reckoning::", "--ignored", "--nocapture", "-q"]);
            again.env("CUTFREE_CASE", case.to_string()).status().unwrap().success()
        };
        return assert_eq!(Vec::from_iter((0..WORK.len()).filter(|case| !passes(case))), []);
    };
    let ((family, n, calculus), before) = (WORK[case.parse::<usize>().unwrap()], peak());
    let result = Store::scope_in(family.logic(), calculus, |store| {
        store.set_limits(Limits::default().store_memory(BOUND));
        Ok(store.size(store.shrink(store.normalize(family.build(store, n)?)?)?)?)
    });
    let ratio = (peak() - before) as f64 / BOUND as f64;
    println!("{family} {n}, {}: {ratio:.2} of the bound", calculus.name());
    assert_eq!(result.err(), Some(cutfree::BuildError::Stopped(Stop::Memory)));
    assert!((0.5..1.2).contains(&ratio));
}
