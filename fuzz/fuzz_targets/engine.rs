//! Builds a random proof or a long chain of lemmas from the bytes, and compares the engine with
//! the reference, in either calculus and under any strategy. The reference also checks the short
//! proofs.
#![no_main]

use cutfree::generate::random;
use cutfree::reduce::Reading;
use cutfree::{Calculus, Logic, Store};
use cutfree_fuzz::support::{compare, lemmas, runs, short, variables};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [mode, rules, ref choices @ ..] = *data else { return };
    let logic = [Logic::Nj, Logic::Nk][usize::from(mode & 1)];
    let reading = [Reading::Open, Reading::All][usize::from(mode >> 1 & 1)];
    let (is_chain, calculus) =
        (mode >> 2 & 1 == 1, [Calculus::Paper, Calculus::Lambda][usize::from(mode >> 3 & 1)]);
    Store::scope_in(logic, calculus, |store| {
        let choices = &mut &choices[..];
        let proof = match (is_chain, calculus) {
            (true, Calculus::Paper) => lemmas::chain(store, 70, rules.into(), choices),
            (true, Calculus::Lambda) => lemmas::chain(store, 3, usize::from(rules % 64), choices),
            (false, _) => random(store, usize::from(rules % 64), choices).unwrap(),
        };
        let proof = match calculus {
            Calculus::Paper => proof,
            Calculus::Lambda => variables::with_indices(store, proof, choices),
        };
        let reading = if calculus == Calculus::Paper { reading } else { Reading::Open };
        runs::check(store, proof, reading, runs::strategy(&mut &data[1..]));
        short::methods(store, proof);
        short::stopped(store, proof, u64::from(mode >> 4));
        if calculus == Calculus::Lambda {
            variables::methods(store, proof);
            if !is_chain {
                variables::run(store, proof);
            }
        } else if is_chain {
            compare::long_run(store, proof, reading);
        } else {
            let reference = compare::reference(reading);
            compare::contractions(store, proof, reading, &reference);
            compare::run(store, proof, reading, &reference);
        }
    });
});
