//! No public function panics, whatever it is given.

use std::convert::Infallible;
use std::io;

use cutfree::batch::Batch;
use cutfree::generate::{Choices, Family, Seed, random};
use cutfree::read::Input;
use cutfree::reduce::{Eliminator, Reading, Reducer};
use cutfree::write::{self, Format, Options, Run};
use cutfree::{Calculus, Claim, Logic, Store, Theorem, Theorems};

fn in_every_store(work: impl Fn(&Store<'_>)) {
    for logic in [Logic::Nj, Logic::Nk] {
        for calculus in [Calculus::Paper, Calculus::Lambda] {
            Store::scope_in(logic, calculus, |store| work(store));
        }
    }
}

fn odd_options(format: Format) -> [Options; 3] {
    let plain = Options::new(format);
    [plain.clone().width(0).namespace(""), plain.clone().width(usize::MAX).namespace("..»"), plain]
}

#[test]
fn grafts_and_eliminators_take_unrelated_proofs() {
    in_every_store(|store| {
        let mut seed = Seed::new(3);
        for reading in [Reading::Open, Reading::All].repeat(300) {
            let [m, r] = [30, 6].map(|rules| random(store, rules, &mut seed).unwrap());
            let mut reducer = Reducer::new(store, reading);
            assert_eq!(reducer.graft(m, r).unwrap().conclusion(), m.conclusion());
            let plain = [Eliminator::falsum(), Eliminator::negation(r.conclusion())];
            for k in plain.into_iter().chain(Eliminator::elimination(r)) {
                assert_eq!(reducer.eliminate(m, k).unwrap().conclusion(), m.conclusion());
            }
        }
    });
}

#[test]
fn a_run_is_written_even_if_its_steps_are_of_other_proofs() {
    in_every_store(|store| {
        let (mut seed, mut reducer) = (Seed::new(4), Reducer::new(store, Reading::Open));
        for _ in 0..10 {
            let [own, others @ ..] = [4, 60, 9, 30].map(|n| random(store, n, &mut seed).unwrap());
            let steps = others.into_iter().filter_map(|proof| reducer.step(proof).unwrap());
            let theorem = Theorem::new("", own);
            let claim = theorem.judgement(store).unwrap();
            let runs = [Run::new(theorem.with_claim(store, claim).unwrap(), steps.collect())];
            for options in Format::ALL.iter().flat_map(|&format| odd_options(format)) {
                write::runs(store, &runs, &options, io::sink()).unwrap();
            }
        }
    });
}

#[test]
fn a_claim_may_repeat_an_assumption_or_list_one_that_is_not_used() {
    in_every_store(|store| {
        let (p, q) = (store.atom("p"), store.atom(""));
        let claim = Claim { assumptions: vec![p, q, p], conclusion: p };
        let theorems = [Theorem::new("t", store.ass(p)).with_claim(store, claim).unwrap()];
        for options in Format::ALL.iter().flat_map(|&format| odd_options(format)) {
            write::theorems(store, &theorems, &options, io::sink()).unwrap();
        }
    });
}

#[test]
fn there_may_be_no_theorem() {
    in_every_store(|store| {
        let none = Theorems::new(store, &[]).unwrap();
        assert_eq!(none.normalize().as_ref(), Ok(&none));
        for &format in Format::ALL {
            none.to_text(format).unwrap();
            write::runs(store, &[], &Options::new(format), io::sink()).unwrap();
        }
        let Ok(()) = Batch::default().threads(0).run(
            &Input::new(store, Vec::new()),
            |_, _, (): &mut ()| Ok(None),
            |_| -> Result<(), Infallible> { panic!("there is no outcome") },
        );
    });
}

#[test]
fn a_number_may_be_0_or_out_of_range() {
    assert_eq!([Seed::new(0).below(0), (&[7u8][..]).below(0)], [0, 0]);
    struct TooLarge;
    impl Choices for TooLarge {
        fn below(&mut self, _: usize) -> usize {
            usize::MAX
        }
    }
    in_every_store(|store| {
        assert!(random(store, 100, &mut TooLarge).is_ok());
        let proof = Family::Lets.build(store, 0).unwrap();
        assert_eq!(proof.discharges(usize::MAX), None);
        assert!(random(store, 0, &mut Seed::new(0)).unwrap().is_normal());
        assert!(store.ass_at(store.falsum(), u32::MAX).is_err());
        let mut reducer = Reducer::new(store, Reading::Open);
        for (count, expected) in [(0, 0), (1, 1), (u64::MAX, 2)] {
            assert_eq!(reducer.samples(proof, count, None).unwrap().count(), expected);
        }
    });
}
