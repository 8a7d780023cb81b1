//! `.lam` text that could be taken for something else, and is not.

use cutfree::Logic;
use cutfree::read::Options;

use super::lam;
use crate::{fails, notes, outcome};

#[test]
fn a_likely_misreading_is_an_error() {
    for (text, parts) in [
        ("assume h : p and q\nid = \\x. x", &[":1:14:", "end of the formula", "`&`"][..]),
        ("assume h : p ^ q\nh", &[":1:14:", "conjunction is written"]),
        ("assume h : p ->\n  q (r)\nh", &[":2:5:", "end of the formula"]),
        ("formula A = p or q\n\\x : A. x", &[":1:15:", "end of the formula"]),
        (
            "dup (\\u. u)\ndup = \\u. (u, u)",
            &[":1:1:", "`dup` is only defined further down", "line 2"],
        ),
        ("\\x. h\n\nassume h : p", &[":1:5:", "line 3"]),
        ("t t'\ntheorem t' = fst", &[":1:3:", "line 2"]),
        ("(fun (U V : Prop) (u : U) => or_introl u)", &[":1:13:", "`Print NAME.`"]),
        ("fun U : Prop => fun u : U => u", &[":1:9:", "`Print NAME.`"]),
        ("turn e = case e of Left u -> u", &[":1:10:", "`match c with"]),
        ("pick b x y = if b then x else y", &[":1:14:", "`match c with"]),
        ("f x = g where g = x", &["`g` is neither"]),
        ("same = lambda x. x", &[":1:8:", "`\\x. m`"]),
        ("swap x = Right x", &["`inl` and `inr`"]),
        ("two = \\f x. f\n(f x)", &[":2:2:", "indent"]),
        ("theorem t (g : p -> q) (y : p) = g\n\n# why\ny", &[":4:1:", "indent"]),
        ("assume g : p -> q\nd c = match c with inl y | inr y => g end\n(\\y. y) y", &[":3:9:"]),
        ("\\f x. f\nx", &[":2:1:", "indent"]),
        ("assume h : p --> q\nh", &[":1:14:", "`->`"]),
        ("formula A = (p & q)--->r\n\\x : A. x", &[":1:20:", "`--->`"]),
        ("d :: p\n  --> p\nd = \\x. x", &[":2:3:", "`->`"]),
        ("module Plumbing where\n\nd x = x", &[":1:1:", "`module` begins a line"]),
        ("d x = x\nimport Data", &[":2:1:", "Haskell"]),
        ("open Classical\ndef d x = x", &[":1:1:", "none of them is declared"]),
        ("d x = x\nnoncomputable def e x := x", &[":2:1:", "none of them is declared"]),
        ("lemma t : p → p := fun x => x", &[":1:1:", "`def` or `theorem`"]),
        ("def d (u : Prop) := fun h => h", &[":1:8:", "no binder"]),
        ("variable (u v : Prop)\ndef d x = x", &[":1:1:", "lean-exporter"]),
        ("theorem t (u v : Prop) (f : u → v) := f", &[":1:29:", "lean-exporter"]),
        ("def d (a : Type) : a → a := fun x => x", &[":1:20:", "no binder"]),
        ("assume p : Prop\nassume h : p\nh", &[":2:12:", "no binder"]),
    ] {
        fails("input.lam", text, parts);
    }
    let (judgements, errors) = outcome("input.lam", "f\nfst\n(f, f)\nf = snd", &Options::default());
    assert_eq!((&*judgements, errors.lines().count()), ("main2 : |- a & b -> a\n", 2));
}

#[test]
fn what_is_plain_is_no_error() {
    for text in [
        "assume h : p theorem t = h",
        "assume h : p; h",
        "assume h : p # and q\n  h",
        "formula Prop = o -> o; \\x : Prop. x",
        "def d (x : Prop) = x",
        "main2\nfst",
        "d = \\x. x;\nd x",
        "assume x : p\nd = \\x. x\nd x",
        "d = \\x. x\ne = d\nd x",
        "d = \\x. x --> the identity\nassume h : p -- > q\nh",
        "variable x = x\nvariable fst",
        "lemma = fst\nlemma y",
        "assume h : p\n-----> a rule\nh",
        "logic nj\ntheorem t (x : Prop) (y : x) = x",
    ] {
        assert_eq!(outcome("input.lam", text, &Options::default()).1, "", "{text}");
    }
}

#[test]
fn a_possible_slip_gets_a_note() {
    for (text, parts) in [
        ("(λu.uv) w", &[":1:5:", "`uv`", "needs spaces"][..]),
        ("λxy. xz xy", &[":1:6:", "`xz`"]),
        ("(lambda (x) x)", &[":1:2:", "`lambda` is an open assumption"]),
        ("fst\n;; comment", &[":2:1:", "a comment begins"]),
        ("if b then x", &[":1:1:", "`match c with"]),
        ("(fun h : V /\\ U => and_ind (fun _ u => u) h)", &["`and_ind`", "`Show Proof`"]),
        (
            r"theorem t = \c. match c with left => c | right => c end",
            &[":1:42:", "nothing reaches"],
        ),
        (r"\c. match c with inl _ | inr _ => c | inl x => c end", &[":1:39:", "nothing reaches"]),
    ] {
        let notes = notes("input.lam", text);
        assert!(parts.iter().all(|part| notes.contains(part)), "{text}: {notes}");
    }
    for text in [r"\x. foo x", r"\x1. y1", r"\c. match c with inl _ | inl _ => c | _ => c end"] {
        assert_eq!(notes("input.lam", text), "", "{text}");
    }
    let many = String::from_iter((0..1000).map(|i| format!("\\u. uv{i}\n")));
    assert_eq!(notes("input.lam", &many).lines().count(), 21);
}

#[test]
fn another_language_is_told_what_it_is() {
    fails("Relay.lean", "theorem relay : u → u := fun x => x\n", &["Lean's source is not read"]);
    let fitch = "U /\\ V :PR\nV :/\\E 1\n";
    assert!(notes("proof.txt", fitch).contains("taken for the format `nd`; --from"));
    assert_eq!(notes("proof.nd", fitch), "");
}

#[test]
fn only_the_rule_raa_makes_a_file_classical() {
    for (text, logic) in [
        (r"theorem t : raa -> raa = \x. x", Logic::Nj),
        ("assume h : raa\n(\\x. x) h", Logic::Nj),
        ("formula raa = p\n\\x : raa. x", Logic::Nj),
        ("assume h : raa\nfst\nraa (\\k. k h)", Logic::Nk),
    ] {
        assert_eq!(lam(text).logic(), logic, "{text}");
    }
}
