//! Metamath databases.

use cutfree::read::{self, Options};
use cutfree::{Logic, Theorems};

use crate::support::whole;
use crate::{example, fails, outcome, verdicts};

const WEAKEN: &str = "weaken : p |- q -> p\n";
const CHAIN: &str = "chain : p -> q, q -> r |- p -> r\n";
const EXPLODE: &str = "explode : |- ~p -> p -> q\n";

fn database() -> String {
    example("hilbert.mm")
}

fn read(text: &str, options: &Options) -> Theorems {
    whole::stream("db.mm", text.as_bytes(), options).unwrap()
}

#[test]
fn theorems_come_with_their_judgements_inlined_or_not() {
    for inline in [false, true] {
        let read = outcome("input", database(), &Options::default().inline(inline));
        assert_eq!(read, ([WEAKEN, CHAIN, EXPLODE].concat(), String::new()));
    }
    let nodes = |inline| {
        whole::footprint(&read(&database(), &Options::default().theorem("explode").inline(inline)))
    };
    assert!(nodes(true) > nodes(false));
}

#[test]
fn the_logic_belongs_to_the_database() {
    assert_eq!(read(&database(), &Options::default().theorem("weaken")).logic(), Logic::Nk);
    let intuitionistic =
        database().replace("( ( -. p -> -. q ) -> ( q -> p ) )", "( -. p -> ( p -> q ) )");
    assert_eq!(read(&intuitionistic, &Options::default().theorem("weaken")).logic(), Logic::Nj);
    let nj = Options::default().logic(Logic::Nj);
    assert_eq!(outcome("db.mm", database(), &nj), ([WEAKEN, CHAIN].concat(), String::new()));
    assert!(outcome("db.mm", database(), &nj.theorem("explode")).1.contains("classical axiom `N`"));
}

#[test]
fn a_wrong_proof_is_named_and_the_others_are_kept() {
    for (old, new, parts) in [
        ("DHIEBAFG", "DHIEABFG", &["step 16: `chain` expects"][..]),
        ("DHIEBAFG", "DHIEBA?G", &["incomplete"]),
        ("DHIEBAFG", "DHIEBa", &["`a`"]),
        ("DHIEBAFG", "DHIEBAFT", &[]),
        ("DHIEBAFG", "DHIEBAFGU", &[]),
        ("DHIEBAFG", "DHIEBAFGA", &[]),
        ("N chain )", "N chian )", &["`chian`"]),
        ("N chain )", "N explode )", &[]),
        ("( neg imp K N chain ) ACZBCZHDABDHIEBAFG", "?", &["incomplete"]),
        ("( neg imp K N chain ) ACZBCZHDABDHIEBAFG", "weaken.1", &["`weaken.1`"]),
        ("( -. p -> ( p -> q ) ) $=", "( -. p -> ( p -> p ) ) $=", &[]),
    ] {
        let text = database().replace(old, new);
        let judgements = fails("db.mm", text, &[&["db.mm:3", "theorem `explode`"], parts].concat());
        assert_eq!(judgements, [WEAKEN, CHAIN].concat(), "{new}");
    }
}

#[test]
fn what_rests_on_a_wrong_proof_is_refused() {
    let text = database().replace("fp fq K mp", "fq fp K mp");
    assert_eq!(
        fails("db.mm", text, &["theorem `weaken`", "theorem `chain`: it cites `weaken`"]),
        ""
    );
}

#[test]
fn only_what_a_theorem_cites_is_translated() {
    let text = database().replace("DHIEBAFG", "?");
    assert_eq!(
        outcome("db.mm", text, &Options::default().theorem("chain")),
        (CHAIN.into(), String::new())
    );
}

#[test]
fn an_invalid_axiom_is_refused() {
    let text = database() + "bad $a |- ( p -> q ) $. worse $p |- ( q -> p ) $= fq fp bad $.";
    let judgements = fails("db.mm", text, &["axiom `bad` is not valid", "theorem `worse`"]);
    assert!(!judgements.contains("worse"));
}

#[test]
fn other_connectives_abbreviate_their_definitions() {
    let text = database()
        + "$c <-> \\/ nor $. iff $a wff ( p <-> q ) $. or $a wff ( p \\/ q ) $. wnor $a wff ( p nor q ) $.
           df-nor $a |- ( ( p nor q ) <-> -. ( p \\/ q ) ) $.
           t $p |- ( ( p nor q ) -> ( r -> ( p nor q ) ) ) $= fp fq wnor $( here too $) fr K $.";
    assert_eq!(
        outcome("db.mm", text, &Options::default().theorem("t")).0,
        "t : |- ~(p | q) -> r -> ~(p | q)\n"
    );
}

#[test]
fn what_is_not_propositional_is_skipped_with_a_reason() {
    let text = database()
        + "$c A. set $. $v x $. fx $f set x $. all $a wff A. x p $.
           t $p |- ( A. x p -> ( q -> A. x p ) ) $= fp fx all fq K $.";
    let skipped =
        read::with_stream("db.mm", text.as_bytes(), &Options::default(), |input| input.skipped());
    assert_eq!(skipped, Ok(1));
    assert!(
        outcome("db.mm", &text, &Options::default().theorem("t")).1.contains("not propositional")
    );
    fails("db.mm", "$c M |- $. ax $a |- M $. t $p |- M $= ax $.", &["no propositional theorem"]);
}

#[test]
fn no_kind_of_theorem_passes_with_a_missing_step() {
    let truth = database()
        + "$c T. junk $. wtru $a wff T. $. foreign $a |- junk $. tru $p |- T. $= foreign $.";
    assert!(outcome("db.mm", &truth, &Options::default()).0.ends_with("tru : |- ~false\n"));
    fails("db.mm", truth.replace("$= foreign", "$= foreign ?"), &["theorem `tru`", "incomplete"]);
    fails("db.mm", truth.replace("$a |- junk", "$a junk"), &["theorem `tru`", "typecode `junk`"]);

    let syntax = database()
        + "self $p wff ( p -> p ) $= fp fp imp $. t $p |- ( ( p -> p ) -> ( q -> ( p -> p ) ) ) $= fp self fq K $.";
    assert!(
        outcome("db.mm", &syntax, &Options::default())
            .0
            .ends_with("t : |- (p -> p) -> q -> p -> p\n")
    );
    fails(
        "db.mm",
        syntax.replace("fp fp imp", "?"),
        &["theorem `self`", "theorem `t`: it cites `self`"],
    );
}

/// tests/external has `metamath` confirm these verdicts.
#[test]
fn small_databases_are_accepted_or_refused_as_metamath_does() {
    for case in verdicts::cases() {
        let (judgements, errors) = outcome("db.mm", &case.database, &Options::default());
        let is_taken = judgements.lines().any(|line| line.starts_with("t : "));
        match case.refusal {
            None => assert!(is_taken && errors.is_empty(), "{}: {errors}", case.text),
            Some(why) => assert!(!is_taken && errors.contains(why), "{}: {errors}", case.text),
        }
    }
}

#[test]
fn includes() {
    let directory = tempfile::TempDir::new().unwrap();
    let write = |name: &str, text: &str| std::fs::write(directory.path().join(name), text).unwrap();
    let read = |name: &str, options| {
        whole::file(directory.path().join(name), &options).map_err(|error| error.to_string())
    };
    write("base.mm", &database());
    write("twice.mm", "$[ $( a comment $) base.mm $] $[ base.mm $]");
    write("missing.mm", "$[ base.mm $]\n$[ nowhere.mm $]");
    write("ping.mm", "$[ pong.mm $] $[ ping.mm $] t $p |- ( p -> ( q -> p ) ) $= fp fq K $.");
    write("pong.mm", "$[ ./ping.mm $] $[ base.mm $] $[ pong.mm $]");
    assert_eq!(read("twice.mm", Options::default()).unwrap().names().len(), 3);
    assert!(read("twice.mm", Options::default().includes(false)).is_err());
    assert!(read("missing.mm", Options::default()).unwrap_err().contains("missing.mm:2:4"));
    assert_eq!(read("ping.mm", Options::default()).unwrap().names().len(), 4);
}

#[test]
fn a_long_chain_of_lemmas_is_inlined_on_a_small_stack() {
    let lemma = |i: usize| format!("t{} $p |- ( p -> ( q -> p ) ) $= fp fq t{i} $.\n", i + 1);
    let text = database()
        + "t0 $p |- ( p -> ( q -> p ) ) $= fp fq K $.\n"
        + &String::from_iter((0..50_000).map(lemma));
    let work = move || outcome("db.mm", text, &Options::default().inline(true).theorem("t50000"));
    let read =
        std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
    assert_eq!(read, ("t50000 : |- p -> q -> p\n".into(), String::new()));
}
