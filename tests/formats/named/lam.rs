//! What `.lam` means.

use std::collections::HashMap;

use cutfree::read::{self, Format, Options};
use cutfree::{Calculus, Formula, FormulaView, Logic, Proof, Theorems};

use super::{lam, last, normal, read_as};
use crate::outcome;
use crate::support::round_trip;
use crate::support::whole;

fn vector(name: &str) -> Theorems {
    let path = format!("{}/tests/vectors/{name}", env!("CARGO_MANIFEST_DIR"));
    whole::file(path, &Options::default()).unwrap()
}

#[test]
fn the_vectors_have_their_normal_forms() {
    for name in ["named", "named-nk", "lambda-nj", "lambda-nk"] {
        let theorems = vector(&format!("{name}.lam"));
        assert!(normal(&theorems) == vector(&format!("{name}.normal.nd")), "{name}");
        round_trip::check(&theorems);
        theorems.open(|store, all| {
            for theorem in all {
                let assumptions = store.assumptions(theorem.proof()).unwrap();
                assert_eq!(theorem.claim().unwrap().assumptions, assumptions, "{}", theorem.name());
            }
        });
    }
}

/// Each proof as a tree, with the atoms other than `p` and `q` numbered as they come.
fn skeletons(theorems: &Theorems) -> Vec<String> {
    fn formula<'s>(a: Formula<'s>, atoms: &mut HashMap<&'s str, usize>) -> String {
        let (sign, a, b) = match a.view() {
            FormulaView::False | FormulaView::Atom("p" | "q") => return a.to_string(),
            FormulaView::Atom(name) => {
                let next = atoms.len();
                return atoms.entry(name).or_insert(next).to_string();
            }
            FormulaView::Implies(a, b) => ('>', a, b),
            FormulaView::And(a, b) => ('&', a, b),
            FormulaView::Or(a, b) => ('|', a, b),
        };
        format!("({}{sign}{})", formula(a, atoms), formula(b, atoms))
    }
    fn tree<'s>(proof: Proof<'s>, atoms: &mut HashMap<&'s str, usize>) -> String {
        let own =
            format!("{}@{}:{}", proof.rule(), proof.index(), formula(proof.conclusion(), atoms));
        format!("{own}[{}]", String::from_iter(proof.premises().map(|it| tree(it, atoms))))
    }
    theorems.open(|_, all| all.iter().map(|it| tree(it.proof(), &mut HashMap::new())).collect())
}

#[test]
fn the_vectors_are_their_proofs_with_indices() {
    for name in ["lambda-nj", "lambda-nk"] {
        let [read, expected] = ["lam", "nd"].map(|it| skeletons(&vector(&format!("{name}.{it}"))));
        assert_eq!(read.len(), expected.len());
        for (index, (read, expected)) in read.iter().zip(&expected).enumerate() {
            assert_eq!(read, expected, "theorem {index} of {name}");
        }
    }
}

#[test]
fn terms_are_these_proofs() {
    for (text, proof) in [
        (r"\x : p. \y : p. x", "abs[p](abs[p](ass[p]@1))"),
        (r"\x : p. \y : q. x", "abs[p](abs[q](ass[p]))"),
        (r"\(x : p) y z : q. y", "abs[p](abs[q](abs[q](ass[q]@1)))"),
        ("fun x : p -> q => x", "abs[p -> q](ass[p -> q])"),
        (r"\x : p | q. x", "abs[p | q](ass[p | q])"),
        (r"\x : False \/ True. x", "abs[false | ~false](ass[false | ~false])"),
        (r#"\"x.y" : "False" & fst. "x.y""#, "abs[False & fst](ass[False & fst])"),
        (r#"\"fst" "_". "fst" "_""#, "abs[a -> b](abs[a](app(ass[a -> b], ass[a])))"),
        ("λx.λy.(y,x,y)", "abs[a](abs[b](pair(ass[b], pair(ass[a], ass[b]))))"),
        ("let x : p = y in x", "app(abs[p](ass[p]), ass[p])"),
        ("let f x : p := x in f", "app(abs[p -> p](ass[p -> p]), abs[p](ass[p]))"),
        ("snd", "abs[a & b](snd(ass[a & b]))"),
        ("inr", "abs[a](right[b](ass[a]))"),
        ("abort", "abs[false](emp[a](ass[false]))"),
        ("(abort x : p -> q) y", "app(emp[p -> q](ass[false]), ass[p])"),
        ("fst c (y : p)", "app(fst(ass[(p -> a) & b]), ass[p])"),
        ("raa f", "raa[a](app(ass[~~a], ass[~a]))"),
        (r"raa (\k. k x)", "raa[a](app(ass[~a], ass[a]))"),
        ("match c with end", "emp[a](ass[false])"),
        (
            "match (c : p | p) with inr y => y | inl x => z end",
            "case(ass[p | p], ass[p]@1, ass[p])",
        ),
        // The `raa` that NK adds discharges nothing that was there.
        (
            "logic nk assume k : ~p assume x : p; (abort (k x) : p)",
            "raa[p](app(ass[~p]@1, ass[p]))",
        ),
        // A citation is no cut, captures nothing, and has the indices of its instance.
        ("k x y = x\ntheorem t : p -> p -> p = k", "abs[p](abs[p](ass[p]@1))"),
        ("k (* a (* b *) c *) x y = x -- d\ntheorem t : p -> q -> p = k", "abs[p](abs[q](ass[p]))"),
        ("assume u v : p; d = v; e = d; \\x : p. (e, x)", "abs[p](pair(ass[p]@2, ass[p]))"),
        (
            "assume u : p; d y = u; (d u, \\x : p. d x)",
            "pair(app(abs[p](ass[p]@1), ass[p]), abs[p](app(abs[p](ass[p]@2), ass[p])))",
        ),
        ("assume _ v : p; ((z : p), v, (y : p))", "pair(ass[p]@2, pair(ass[p]@1, ass[p]@3))"),
        ("assume u : p; (y : p); (z : p)", "ass[p]@1"),
        (r"(\x y. y) (\z. z)", "app(abs[b -> b](abs[a](ass[a])), abs[b](ass[b]))"),
        // The atom that `d` hides is not the theorem's `b`.
        (
            "d = (\\x y. y) (\\z. z)\n\\u v. d v",
            "abs[a](abs[b](app(app(abs[c -> c](abs[b](ass[b])), abs[c](ass[c])), ass[b])))",
        ),
    ] {
        assert_eq!(last(&lam(text))[0], proof, "{text}");
    }
}

#[test]
fn files_have_these_judgements() {
    for (text, judgements) in [
        ("f x y", "main : a -> b -> c, a, b |- c"),
        ("let x = y in f x", "main : a, a -> b |- b"),
        ("match y with _ => z end", "main : a, b |- b"),
        ("formula b = q\nassume h : a\n\\x y. (h, y, x)", "main : a |- c -> d -> a & d & c"),
        (r"\a b. a", "main : |- a -> b -> a"),
        ("id x = x\ntrue = \\t f. t", "id : |- a -> a\ntrue : |- a -> b -> a"),
        ("id x = x\ntheorem t = id id", "t : |- a -> a"),
        ("theorem id : p -> p = \\x. x\ntheorem t : q -> q = id", "id : |- p -> p\nt : |- q -> q"),
        // Only an earlier `assume` fixes an atom.
        ("def id (x : p) = x\nassume h : p\ntheorem t : q -> q = id", "t : |- q -> q"),
        ("main x = x\nmain main\nmain2", "main2 : |- a -> a\nmain3 : |- a -> a"),
        // A line that starts in column 1 begins an item, unless something is open.
        ("f\n x\n(* *) y", "main : a -> b, a |- b\nmain2 : a |- a"),
        ("(f\nx)", "main : a -> b, a |- b"),
        ("let y = f\nx in\ny\nz", "main : a -> b, a |- b\nmain2 : a |- a"),
        ("match f\nx with\n| y => y\nx\nend", "main : a -> a -> b, a |- b"),
        ("t\n  : p -> p\n=\n\\x.\nx", "t : |- p -> p"),
        // An arm that nothing reaches is typed all the same.
        (r"\h. match h with x => x | inl _ => h end", "main : |- a | b -> a | b"),
        // Neither name is a slip.
        (r"(\foo. y) o", "main : a, b |- a"),
        (r"\f. fg f", "main : a -> b |- a -> b"),
    ] {
        let (read, errors) = outcome("input.lam", text, &Options::default());
        assert_eq!((read.trim_end(), &*errors), (judgements, ""), "{text}");
    }
    let names = String::from_iter((0..28).map(|i| format!(" x{i}")));
    let (read, _) = outcome("input.lam", format!("(x27, \\{names}. x27)"), &Options::default());
    assert!(
        read.starts_with("main : a |- a & (b -> c -> d")
            && read.contains("z -> a1 -> b1 -> c1 -> c1)"),
        "{read}"
    );
}

#[test]
fn the_logic_and_the_calculus_are_the_files_unless_overridden() {
    for (text, logic) in [
        ("abort", Logic::Nj),
        ("d = raa\nfst", Logic::Nk),
        ("# raa\n\\raab \"raa\". raab", Logic::Nj),
    ] {
        assert_eq!((lam(text).logic(), lam(text).calculus()), (logic, Calculus::Lambda), "{text}");
    }
    let text = "assume k : ~p assume x : p; (abort (k x) : p)";
    let in_nk = Options::default().logic(Logic::Nk);
    assert_eq!(
        last(&read_as(Format::Lam, text, in_nk.clone()))[0],
        "raa[p](app(ass[~p]@1, ass[p]))"
    );
    let forgotten = read_as(Format::Lam, text, in_nk.calculus(Calculus::Paper));
    assert_eq!(last(&forgotten)[0], "raa[p](app(ass[~p], ass[p]))");
}

#[test]
fn the_format_is_told_last_and_never_from_names_alone() {
    let format = |name: &str, text: &str| {
        let found = read::with_stream(name, text.as_bytes(), &Options::default(), |it| it.format());
        found.ok()
    };
    for text in [
        r"\x. x",
        r"\x. x x",
        "f (g x)",
        "fst c",
        "(f x); (g y)",
        "two = λs z. s (s z)",
        "id x = x",
        "theorem K x y = x",
        "first = fst",
        "# comment\ntheorem t (h : p) : p = h",
        "logic nk\ntheorem t : ~~p -> p = raa",
        "--------\n-- ruled\n--------\nfun x => x",
        "id = \\x. x\ntheorem t\n     : p -> p\n     = id",
    ] {
        assert_eq!(format("input", text), Some(Format::Lam), "{text}");
    }
    for text in [
        "hello world",
        "theorem t = fst(ass[p])",
        "theorem t = fst(x)",
        "app(m, n)",
        "proof fun = ass[p] fun",
        "def x = ass[p]",
        "proof\nx = ass[p]\ntheorem t\n     : p |- p\n# note\n= x",
    ] {
        assert_eq!(format("input", text), Some(Format::Nd), "{text}");
    }
    assert_eq!(format("input.LAM", "hello world"), Some(Format::Lam));
    assert_eq!(format("input.nd", r"\x. x"), Some(Format::Nd));
}
