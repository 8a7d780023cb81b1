//! The corners of `.nd`.

use cutfree::read::{self, Options};
use cutfree::write::{self, Error};
use cutfree::{Logic, Store, Theorem, Theorems, generate::Family};

use crate::support::round_trip::{self, text};
use crate::support::whole;
use crate::{fails, outcome};

#[test]
fn formulas_are_read_by_precedence_and_written_in_one_spelling() {
    for (typed, written) in [
        ("a -> b -> c", "a -> b -> c"),
        ("(a -> b) -> c", "(a -> b) -> c"),
        ("((~a) & b) | (c & d) -> (e)", "~a & b | c & d -> e"),
        ("a & (b & c)", "a & b & c"),
        ("(a & b) & c", "(a & b) & c"),
        ("(a | b) | ~(c & d)", "(a | b) | ~(c & d)"),
        ("(a -> false) -> false", "~~a"),
        ("¬a ∧ b ∨ ⊥ → ⊤", "~a & b | false -> ~false"),
        (r"a/\b\/true", "a & b | ~false"),
        ("a -> b <-> c", "((a -> b) -> c) & (c -> a -> b)"),
        ("a↔b", "(a -> b) & (b -> a)"),
        ("a|b", "a | b"),
        ("left & \"false\" & \"p\"", "left & \"false\" & p"),
        ("x.1' & 0 & 日本 & e\u{301}", "x.1' & 0 & 日本 & é"),
        (r#""a\"\\\u{1b}""#, r#""a\"\\\u{1b}""#),
        ("a_very_long_name & \"a_very_long_name\"", "a_very_long_name & a_very_long_name"),
    ] {
        let theorems = read::nd(&format!("ass[{typed}]")).unwrap();
        assert_eq!(text(&theorems), format!("logic nj\n\ntheorem main = ass[{written}]\n"));
        round_trip::check(&theorems);
    }
}

#[test]
fn different_texts_of_the_same_theorems() {
    for (one, other) in [
        (
            "formula A = p & q proof x = ass[A] proof y = ass[z] fst(x)",
            "theorem main = fst(ass[p & q])",
        ),
        ("formula p = q proof p = ass[p] p", "ass[q]"),
        (
            "theorem a = ass[p] theorem b = pair(a, a)",
            "theorem a = ass[p] theorem b = pair(ass[p], ass[p])",
        ),
        ("logic NJ # a comment\n\tass\n[\np # ]\n]", "ass[p]"),
        ("theorem t : ⊢ p -> p = abs[p](ass[p])", "theorem t:p->p=abs[p](ass[p])"),
        ("proof \"app\" = ass[p] \"app\"", "ass[p]"),
        ("proof e\u{301} = ass[p] \"\\u{e9}\"", "ass[p]"),
        ("proof unused = raa[p](ass[false]) ass[p]", "logic nk ass[p]"),
        ("# raa[p]\nass[raa]", "logic nj ass[raa]"),
        // The text before the first `]` is the same, but the formulas are not.
        ("pair(ass[\"a]\"], ass[\"a]b\"])", "pair(ass[(\"a]\")], ass[\"a\\u{5d}b\"])"),
        ("pair(ass[p #]\n], ass[p #]\n& q])", "pair(ass[p], ass[p & q])"),
        ("pair(ass[\"\\u{0}a\"], ass[a])", "pair(ass[\"\\u{00}a\"], ass[\"a\"])"),
    ] {
        assert_eq!(text(&read::nd(one).unwrap()), text(&read::nd(other).unwrap()));
    }
    assert!(read::nd("pair(ass[p], ass[P])").unwrap() != read::nd("pair(ass[p], ass[p])").unwrap());
}

#[test]
fn thousands_of_names_stay_apart() {
    let name = |i: usize| format!("{}{i}", "n".repeat(i % 12));
    let definitions =
        String::from_iter((0..5000).map(|i| format!("proof {} = ass[{}]\n", name(i), name(i))));
    let theorems =
        String::from_iter((0..5000).map(|i| format!("theorem t{i} : {0} |- {0} = {0}\n", name(i))));
    assert_eq!(read::nd(&(definitions + &theorems)).unwrap().names().len(), 5000);
}

#[test]
fn errors_give_their_place_and_cause() {
    for (text, parts) in [
        (
            "\n  app(ass[p -> q],\n      ass[r])",
            &["t.nd:3:7", "app expects premise 2", "`p`", "`r`"][..],
        ),
        ("theorem t : p -> q = abs[p](ass[p])", &["1:13", "theorem `t`", "`p -> q`", "`p -> p`"]),
        ("theorem t : p = ass[p]", &["leaves the assumption `p` open"]),
        ("theorem t : q, p = ass[p]", &["expected `,` or `|-`"]),
        (
            "theorem t : (a & b) & c & d & e & f |- (a & b) & c & d & x & f = ass[(a & b) & c & d & e & f]",
            &["first differ at depth 4", "`x`"],
        ),
        ("proof x = ass[p] theorem x = ass[p]", &["`x` is already defined, on line 1"]),
        ("formula A = p formula A = q ass[A]", &["`A` is already defined"]),
        ("proof x = ass[A] formula A = p x", &["has already served as an atom"]),
        ("formula A = A -> p ass[A]", &["has already served as an atom"]),
        ("theorem t = later proof later = ass[p]", &["no proof named `later`"]),
        ("proof x = ass[p]", &["no theorem"]),
        ("ass[p] ass[q]", &["1:8", "has a `main` already"]),
        ("logic nj raa[p](ass[false])", &["1:10", "raa is not a rule of NJ"]),
        ("logic nx ass[p]", &["`nj` or `nk`"]),
        ("ass[p] logic nj", &["comes first"]),
        ("proof app = ass[p]", &["`app` is reserved"]),
        ("ass[theorem]", &["expected a formula"]),
        ("ass[\"\\q\"] ", &["quoted name is ill-formed"]),
        ("ass[\"\\u{d800}\"] ", &["quoted name is ill-formed"]),
        ("pair(ass[p])", &["`pair(m, n)`"]),
        ("abs(ass[p])", &["`abs[A](m)`"]),
        ("theorem t = pair(ass[p], ", &["may have been cut off"]),
        ("theorem \"t", &["ends inside a quoted name"]),
        ("abs_p(ass[p])", &["`abs[p](...)`"]),
        ("ass[p => q]", &["implication is written `->`"]),
        ("App(ass[p -> q], ass[p])", &["did you mean `app`?"]),
        ("theorem t = piar(ass[p], ass[p])", &["did you mean `pair`?"]),
        ("proof lemma = ass[p] theorem t = lemna", &["did you mean `lemma`?"]),
        ("theorm t = ass[p]", &["did you mean `theorem`?"]),
        ("ass[日本] \u{1b}", &["1:9", "`\\u{1b}`"]),
        (" \n", &["empty"]),
    ] {
        fails("t.nd", text, parts);
    }
}

#[test]
fn reading_goes_on_after_an_error() {
    let text = "proof x = fst(ass[p])\ntheorem a = x\ntheorem b = ass[p]\ntheorem c = ((\ntheorem d : q = b";
    assert_eq!(
        fails("t.nd", text, &["1:15", "theorem `a`", "theorem `c`", "theorem `d`"]),
        "b : p |- p\n"
    );
}

#[test]
fn an_error_on_a_huge_line_is_short() {
    let wide = "p & ".repeat(200_000);
    let error = read::nd(&format!("app(ass[({wide}q) -> r], ass[{wide}s])")).unwrap_err();
    let (place, message) = (error.place().unwrap(), error.message());
    let (excerpt, span) = place.excerpt();
    assert_eq!((place.column(), &excerpt[span]), (800_020, "ass"));
    assert!(excerpt.len() < 200 && message.len() < 1000);
    assert!(message.contains("where `q` is expected and `s` is found"), "{message}");
}

#[test]
fn options_choose_theorems_and_the_logic() {
    let text = "logic nk theorem one = emp[p](ass[false]) theorem two = ass[q]";
    let read = |options| whole::stream("t.nd", text.as_bytes(), &options);
    assert_eq!(Vec::from_iter(read(Options::default().theorem("two")).unwrap().names()), ["two"]);
    assert_eq!(read(Options::default().logic(Logic::Nj)).unwrap().logic(), Logic::Nj);
    assert!(
        outcome("t.nd", text, &Options::default().theorem("tow")).1.contains("did you mean `two`?")
    );
}

#[test]
fn generated_names_avoid_those_of_the_file() {
    let long = "F1 & F2 & F3 & some_long_name & another_long_name & and_one_more";
    let text = format!(
        "formula L = {long} proof x = abs[L](abs[L](abs[L](abs[L](abs[L](abs[L](ass[L])))))) \
         theorem P1 = pair(x, x) theorem P2 = x theorem \"fst\" = ass[F4]"
    );
    let theorems = read::nd(&text).unwrap();
    assert!(round_trip::text(&theorems).contains("formula F5 ="));
    round_trip::check(&theorems);
}

#[test]
fn the_text_grows_with_the_dag_and_its_lines_stay_short() {
    for &family in Family::ALL {
        let theorems = Store::scope(family.logic(), |store| {
            Theorems::new(store, &[Theorem::new("t", family.build(store, 2_000).unwrap())])
        });
        let (theorems, written) =
            theorems.map(|theorems| (theorems.clone(), text(&theorems))).unwrap();
        assert!(written.len() < 60 * whole::footprint(&theorems), "{family}");
        assert!(written.lines().all(|line| line.len() < 1_500), "{family}");
        round_trip::check(&theorems);
    }
}

#[test]
fn two_theorems_of_one_name_are_not_written() {
    Store::scope(Logic::Nj, |store| {
        let theorem = Theorem::new("t", store.ass(store.falsum()));
        let written =
            write::theorems(store, &[theorem.clone(), theorem], &Default::default(), Vec::new());
        assert!(matches!(written, Err(Error::DuplicateName(name)) if name == "t"));
    });
}

#[test]
fn a_comment_before_a_name_does_not_change_why_it_is_in_use() {
    crate::fails(
        "t.nd",
        "formula a = p  formula # c\n p = q",
        &["`p` has already served as an atom"],
    );
    let text = "proof p = ass[p]  proof # a formula\n p = ass[q]";
    crate::fails("t.nd", text, &["`p` is already defined"]);
}
