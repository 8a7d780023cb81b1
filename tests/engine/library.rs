//! What a user of the library reaches for first.

use cutfree::batch::Batch;
use cutfree::generate::Family;
use cutfree::read::{self, ErrorKind};
use cutfree::write::{self, Format};
use cutfree::{BuildError, Claim, Limits, Logic, RuleErrorKind, Stop, Store};

#[test]
fn a_misused_rule_says_how() {
    use RuleErrorKind::*;
    Store::scope(Logic::Nk, |store| {
        let p = store.atom("p");
        let (x, either) = (store.ass(p), store.ass(store.or(p, p)));
        let errors = [
            (store.app(x, x), WrongConnective),
            (store.fst(x), WrongConnective),
            (store.case(x, x, x), WrongConnective),
            (store.app(store.abs(p, x), either), WrongFormula),
            (store.case(either, x, either), WrongFormula),
            (store.raa(p, x), WrongFormula),
            (store.case(either, x, x), NotInLogic),
            (store.emp(p, store.ass(store.falsum())), NotInLogic),
            (store.ass_at(p, 1), WrongIndex),
        ];
        for (result, kind) in errors {
            assert_eq!(result.map_err(|error| error.kind()), Err(kind));
        }
    });
}

#[test]
fn a_formula_is_read_whole_or_refused_with_its_place() {
    Store::scope(Logic::Nj, |store| {
        let (p, spaced) = (store.atom("é"), store.atom("a b"));
        let expected = store.iff(store.not(p), store.and(spaced, store.falsum()));
        assert_eq!(read::formula(store, " ¬e\u{301} <-> \"a b\" & false\n"), Ok(expected));
        let deep = "~(".repeat(200_000) + "p" + &")".repeat(200_000);
        assert_eq!(store.formula_size(read::formula(store, &deep).unwrap()), 400_001);

        for (text, kind, message) in [
            ("", ErrorKind::Incomplete, "1:1: the formula is incomplete"),
            ("(p & q", ErrorKind::Incomplete, "1:7: the formula is incomplete"),
            ("p q", ErrorKind::Syntax, "1:3: expected the end of the formula, found `q`"),
            ("p & )", ErrorKind::Syntax, "1:5: expected a formula, found `)`"),
        ] {
            let error = read::formula(store, text).unwrap_err();
            assert_eq!((error.kind(), error.to_string()), (kind, format!("<text>:{message}")));
        }
    });
}

#[test]
fn a_proof_that_display_abbreviates_is_printed_whole() {
    Store::scope(Logic::Nj, |store| {
        let proof = Family::Statman.build(store, 30).unwrap();
        assert!(proof.to_string().contains('…'));
        let text = write::proof_to_text(store, proof, Format::Nd).unwrap();
        assert_eq!(read::nd(&text).unwrap().load(store).unwrap()[0].proof(), proof);
    });
}

#[test]
fn all_theorems_are_normalized_in_one_call() {
    let given =
        read::nd("theorem a : p, q |- p = fst(pair(ass[p], ass[q])) theorem b = ass[r]").unwrap();
    let normal = read::nd("theorem a : p, q |- p = ass[p] theorem b = ass[r]").unwrap();
    assert_eq!(given.normalize().as_ref(), Ok(&normal));
}

#[test]
fn theorems_in_a_store_go_to_a_batch() {
    let text = r"assume u : p; two = \s z. s (s z); two two two two two two; (\x. x) u";
    let (given, limits) = (read::lam(text).unwrap(), Limits::default().store_memory(20 << 20));
    for threads in [1, 2] {
        let mut results = Vec::new();
        let Ok(()) = given.open(|store, theorems| {
            Batch::default().threads(threads).limits(limits.clone()).run(
                &read::Input::new(store, theorems),
                |worker, theorem, (): &mut ()| worker.normalize(theorem.proof()).map(Some),
                |outcome| {
                    let stop = outcome.halt().map(|halt| halt.stop);
                    let normal = outcome.result.unwrap_or_default();
                    results.push((stop, normal.map(|it| it.proof().to_string())));
                    Ok::<(), std::convert::Infallible>(())
                },
            )
        });
        assert_eq!(results, [(Some(Stop::Memory), None), (None, Some("ass[p]".into()))]);
    }
}

#[test]
fn loading_nk_into_nj_is_an_error() {
    let [nj, nk] = ["emp[p](ass[false])", "raa[p](ass[false])"].map(|text| read::nd(text).unwrap());
    Store::scope(Logic::Nj, |store| assert_eq!(nk.load(store), Err(BuildError::Classical)));
    Store::scope(Logic::Nj, |store| {
        assert_eq!(Family::Reductio.build(store, 1), Err(BuildError::Classical));
    });
    Store::scope(Logic::Nk, |store| {
        assert_eq!(nj.load(store).unwrap(), nk.load(store).unwrap());
        store.set_limits(Limits::default().nodes(0));
        assert_eq!(nk.load(store), Err(BuildError::Stopped(Stop::Memory)));
    });
}

#[test]
fn another_claim_keeps_the_names_of_assumptions() {
    read::lam("assume u v : p assume w : q theorem t = (w, v)").unwrap().open(|store, mut all| {
        let assumptions = ["r", "p", "q"].map(|name| store.atom(name)).to_vec();
        let claim = Claim { assumptions, conclusion: all[0].proof().conclusion() };
        let theorem = all.remove(0).with_claim(store, claim).unwrap();
        let theorems = cutfree::Theorems::new(store, &[theorem]).unwrap();
        let text = |format| theorems.to_text(format).unwrap();
        assert!(
            text(Format::Lam).ends_with("theorem t : q & p = (w, v)\n"),
            "{}",
            text(Format::Lam)
        );
        assert!(text(Format::Coq).contains("fun r p q _ v w => conj w v"), "{}", text(Format::Coq));
    });
}
