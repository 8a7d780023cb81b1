//! Every reader says what kind of thing is wrong.

use cutfree::read::ErrorKind::*;
use cutfree::read::{self, ErrorKind, Format, Options};
use cutfree::{Limits, Logic, Stop};

use crate::support::whole;

/// Asserts the kinds of all errors of each text, when it is read in NJ.
#[track_caller]
fn check(format: Format, header: &str, cases: &[(&str, &[ErrorKind])]) {
    for &(text, expected) in cases {
        let (options, text) =
            (Options::default().format(format).logic(Logic::Nj), header.to_owned() + text);
        let errors =
            read::with_stream("input", text.as_bytes(), &options, |input| input.errors().to_vec());
        let errors = errors.unwrap_or_else(|error| vec![error]);
        assert_eq!(Vec::from_iter(errors.iter().map(read::Error::kind)), expected, "{errors:#?}");
    }
}

#[test]
fn of_any_input() {
    let kind = |result: Result<_, read::Error>| result.unwrap_err().kind();
    let options = Options::default();
    assert_eq!(kind(whole::file("no such file", &options)), Unreadable);
    assert_eq!(kind(whole::stream("input", &[0x1f, 0x8b, 8, 0][..], &options)), Unreadable);
    assert_eq!(kind(read::nd(" ")), NoTheorem);
    assert_eq!(
        kind(whole::stream("input", &b"ass[p]"[..], &options.clone().theorem("t"))),
        NoTheorem
    );
    let deep = "abs[p](".repeat(100_000) + "ass[p]" + &")".repeat(100_000);
    let few = options.limits(Limits::default().nodes(10));
    assert_eq!(kind(whole::stream("input", deep.as_bytes(), &few)), Stopped(Stop::Memory));

    let mut many = vec![UnknownName; 10_000];
    many.push(TooManyErrors);
    let text: String = (0..10_001).map(|i| format!("theorem t{i} = unknown\n")).collect();
    check(Format::Nd, "", &[(&text, &many)]);
    check(Format::Lam, "", &[(&text, &many)]);
}

#[test]
fn of_nd() {
    let cases: &[(_, &[_])] = &[
        ("ass[p q]", &[Syntax]),
        ("pair(ass[p],", &[Incomplete]),
        ("fst(m) ", &[UnknownName]),
        ("first(ass[p])", &[UnknownName]),
        ("theorem t = ass[p] theorem t = ass[p]", &[DuplicateName]),
        ("ass[p] ass[q]", &[DuplicateName]),
        ("proof m = fst(ass[p]) theorem t = m", &[InvalidProof, WrongDependency]),
        ("theorem t : q = ass[p]", &[UnprovedClaim]),
        ("raa[p](ass[false])", &[Classical]),
        ("calculus lambda ass[p]@4000000000", &[Unsupported]),
        ("proof m = ass[p]", &[NoTheorem]),
    ];
    check(Format::Nd, "", cases);
}

#[test]
fn of_lam() {
    let cases: &[(_, &[_])] = &[
        (r"\. x", &[Syntax]),
        (r"\x.", &[Incomplete]),
        (r"\x. (* x", &[Incomplete]),
        ("f = g", &[UnknownName]),
        (r"\xy. x", &[UnknownName]),
        (r"\f x. f (fx)", &[UnknownName]),
        ("f x = x; f x = x", &[DuplicateName]),
        ("formula A = p; formula A = q", &[DuplicateName]),
        (r"\c. let (x, x) = c in x", &[DuplicateName]),
        ("def f x = x x theorem t = f", &[InvalidProof, WrongDependency]),
        (r"\c. match c with inl x => x end", &[InvalidProof]),
        ("raa", &[Classical]),
        ("assume h : p", &[NoTheorem]),
    ];
    check(Format::Lam, "", cases);
}

#[test]
fn of_coq() {
    let cases: &[(_, &[_])] = &[
        ("l = fun n : nat => eq_refl\n     : forall n : nat, n = n", &[Unsupported]),
        ("l = other\n     : True", &[UnknownName]),
        ("l = other\n     : True\nm = l\n     : True", &[UnknownName, WrongDependency]),
        ("l = fun x => ...\n     : True", &[Incomplete]),
        ("l = I\n     : False", &[InvalidProof]),
        ("l = NNPP\n     : forall p : Prop, ~ ~ p -> p", &[Classical]),
        ("Lemma l : True.", &[NoTheorem]),
    ];
    check(Format::Coq, "", cases);
}

#[test]
fn of_metamath() {
    let base = include_str!("../data/metamath/base.mm");
    let cases: &[(_, &[_])] = &[
        ("$}", &[Syntax]),
        ("$( open", &[Incomplete]),
        ("$[ no-such-file.mm $]", &[Unreadable]),
        ("t $p |- p $= ? $.", &[Incomplete]),
        ("t $p |- p $= unknown $.", &[UnknownName]),
        ("t $a |- s $.", &[UnknownName]),
        ("keep $a |- p $.", &[DuplicateName]),
        ("t $p |- p $= fp keep $. u $p |- p $= fp t $.", &[InvalidProof, WrongDependency]),
        ("t $p |- p $= fp fp keep $.", &[UnprovedClaim]),
        ("", &[NoTheorem]),
    ];
    check(Format::Metamath, base, cases);

    let text = format!("{base} t $p |- ( ( -. p -> -. q ) -> ( q -> p ) ) $= fp fq flip $.");
    let options = Options::default().logic(Logic::Nj).theorem("t");
    assert_eq!(whole::stream("input", text.as_bytes(), &options).unwrap_err().kind(), Classical);
}

#[test]
fn of_condensed_detachment() {
    let cases: &[(_, &[_])] = &[
        ("[0] Cp = DD211\n", &[Syntax]),
        ("[0] Cpp = DD21\n", &[Incomplete]),
        ("[0] Cpp = DD219\n", &[UnknownName]),
        ("[0] Cpp = DD211\n[0] Cpp = DD211\n", &[DuplicateName]),
        ("[0] Cpq = DD211\n", &[UnprovedClaim]),
        ("Cpq = 3\n[0] 3\n", &[InvalidProof, WrongDependency]),
        ("CNNpp = 3\n[0] 3\n", &[Classical, WrongDependency]),
        ("NNCpp = 3\n[0] D33\n", &[InvalidProof]),
        ("[0] CLpp = 1\n", &[Unsupported]),
    ];
    check(Format::Summary, "CpCqp = 1\nCCpCqrCCpqCpr = 2\n", cases);
}
