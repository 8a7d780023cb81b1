//! Real proofs come out short.

use crate::command::{Shell, column};
use crate::support::whole;
use crate::{shell, shell_with_corpus};

/// Shrinks `input`, checks the result, and returns one column of its `stats`.
#[track_caller]
fn shrunk(shell: &Shell, input: &str, name: &str) -> Vec<u64> {
    shell.run(&format!("cutfree normalize {input} --shrink --max-memory 4G -o short.nd")).ok();
    shell.run("cutfree check --normal short.nd").ok();
    let rows = shell.run("cutfree stats short.nd --format csv").ok();
    column(&rows, name).iter().map(|figure| figure.parse().unwrap()).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn what_grind_found_in_the_corpus() {
    let shell = shell_with_corpus();
    let sizes = shrunk(&shell, "corpus/grind.nd.gz", "size");
    assert!(sizes.len() == 106 && sizes.iter().sum::<u64>() <= 5_400, "{sizes:?}");
    for jobs in [1, 3] {
        let again = shell.run(&format!("cutfree normalize corpus/grind.nd.gz --shrink -j {jobs}"));
        assert!(again.ok() == shell.read("short.nd"));
    }
}

#[test]
#[ignore = "needs the corpus and Metamath's databases"]
fn no_theorem_of_the_corpus_is_larger_than_its_shrunk_normal_form() {
    for (file, most) in [
        ("mm/set.mm", 53_000),
        ("mm/iset.mm", 19_400),
        ("mm/nf.mm", 27_800),
        ("corpus/principia.nd", 4_550),
        ("corpus/iset-inlined.nd", 615),
        ("corpus/meredith.txt", 1_000),
    ] {
        let shell = shell_with_corpus();
        let sizes = shrunk(&shell, file, "size");
        assert!(sizes.iter().sum::<u64>() <= most, "{file}");
        whole::file(shell.path(file), &Default::default()).unwrap().open(|store, all| {
            assert_eq!(all.len(), sizes.len());
            for (theorem, size) in all.iter().zip(sizes) {
                let exact = store.shrink(store.normalize(theorem.proof()).unwrap()).unwrap();
                assert!(store.size(exact).unwrap() >= size.into(), "{}", theorem.name());
            }
        });
    }
}

#[test]
#[ignore = "needs the corpus"]
fn refutations_by_a_sat_solver_in_the_corpus() {
    for (name, most) in [("pigeons-5", 1_500), ("pigeons-6", 10_000), ("random-80", 10_000)] {
        let nodes = shrunk(&shell_with_corpus(), &format!("corpus/{name}.lam.gz"), "nodes");
        assert!(nodes[0] < most, "{name} has {nodes:?} nodes");
    }
}

#[test]
#[ignore = "needs Metamath's databases"]
fn a_proof_of_seven_million_nodes() {
    let sizes = shrunk(&shell(), "mm/set.mm --inline --theorem xorass", "size");
    assert!(sizes[0] <= 200, "{sizes:?}");
}
