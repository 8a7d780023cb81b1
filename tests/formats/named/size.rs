//! Named terms that are deep, or huge as trees.

use std::time::Duration;

use cutfree::read::{self, Format, Options};
use cutfree::{Limits, Stop};

use super::printed;

/// How many proof nodes reading makes, on a small stack.
fn nodes_made(format: Format, text: String, limits: Limits) -> Result<u64, read::Error> {
    let read = move || {
        read::with_stream(
            "input",
            text.as_bytes(),
            &Options::default().format(format).limits(limits),
            |input| input.errors().first().cloned().map_or(Ok(input.store().nodes_made()), Err),
        )?
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(read).unwrap().join().unwrap()
}

fn each(n: usize, part: impl Fn(usize) -> String) -> String {
    (1..=n).map(part).collect()
}

#[test]
fn nothing_recurses_and_the_nodes_follow_the_text() {
    const N: usize = 50_000;
    let nest = |open: &str, core: &str, close: &str| open.repeat(N) + core + &close.repeat(N);
    let chain = |first: &str, step: &str| {
        let defs = each(N, |i| format!("d{i} = {}\n", step.replace('D', &format!("d{}", i - 1))));
        format!("{first}\n{defs}d{N}")
    };
    let texts = [
        nest("\\x. ", "x", ""),
        nest("let x = f x in ", "x", ""),
        nest("let x = ", "y", " in x"),
        nest("", "f", " x"),
        nest("f (", "x", ")"),
        nest("(x, ", "x", ")"),
        format!("(x : {})", nest("~(p -> ", "p", ")")),
        format!("logic nk {}", nest("match ", "c", " with inl x => inr x | inr y => inl y end")),
        format!("match c with {} => x | _ => y end", nest("inl (", "x", ")")),
        format!("let (x0{}) = c in (x0{0})", each(N, |i| format!(", x{i}"))),
        format!("\\r. {}r", "let (x, r) = r in ".repeat(N)),
        chain("d0 = \\x : p & p. (snd x, fst x)", "\\x. D (D x)"),
        // Every citation stands under one more discharger of what it assumes.
        chain("assume d0 : p assume g : (p -> p) -> p", "g (\\x. D)"),
        // Binders of other formulas make no new instances, in whatever order they come.
        chain("assume u : p assume v : q assume w : r; d0 = w", "fst (D, \\x : p. D, \\y : q. D)"),
        // Each theorem has all before it in its proof.
        format!(
            "assume t0 : p assume f : p -> p\n{}",
            each(N, |i| format!("theorem t{i} = f t{}\n", i - 1))
        ),
        format!("let x = y{} in x", "; x = f x".repeat(N)),
        each(N, |i| format!("let d{i} x = x\n")),
        format!("\\{}. x", nest("(_, ", "x", ")")),
        format!("{N} (\\x. x){}", " ".repeat(60)),
        // The formulas double.
        chain("assume d0 : p", "(D, D)"),
    ];
    for text in texts {
        let start = text[..60].to_string();
        let nodes = nodes_made(Format::Lam, text, Limits::default().nodes(20 * N as u64));
        assert!(nodes.is_ok(), "{nodes:?} for {start}");
    }
    let term = nest("(fun _ : (A -> A) => ", "x", ") (fun y => y)");
    let text = format!(
        "l = fun (A : Prop) (x : A) => (fun z => z) {}\n     : forall A : Prop, A -> A",
        nest("(", &term, ")")
    );
    assert!(nodes_made(Format::Coq, text, Limits::default()).unwrap() > 2 * N as u64);
}

#[test]
fn coqs_types_can_be_deep_and_its_definitions_huge_as_trees() {
    const N: usize = 50_000;
    let nest = |open: &str, core: &str, close: &str| open.repeat(N) + core + &close.repeat(N);
    let doubling = each(200, |i| {
        printed(
            &format!("d{i}"),
            &format!(r"fun P : Prop => d{0} P /\ d{0} P", i - 1),
            "Prop -> Prop",
        )
    });
    for premise in [
        nest("(", "A", ")"),
        nest("~ ", "A", ""),
        nest("(", "A", " -> A)"),
        nest("and A (", "A", ")"),
        nest("forall _ : ", "A", ", A"),
        nest("forall _ : A, ", "A", ""),
        nest("(", "n", " + 1)") + " < 3",
        nest("exists n : nat, ", "A", ""),
        nest("forall _ _ : (", "A", "), A"),
        nest("let x := ", "a", " in a"),
        format!("(forall y : T, p y) -> forall {}, A", each(N, |i| format!("(x{i} : T{i}) "))),
        nest("d1 (", "A", ")"),
        "d200 A".into(),
    ] {
        let lemma = printed(
            "l",
            &format!("fun (x : A) (_ : {premise}) => x"),
            &format!("A -> ({premise}) -> A"),
        );
        assert!(
            nodes_made(Format::Coq, format!("{doubling}{lemma}"), Limits::default()).unwrap() < 10
        );
    }
    let squaring = each(60, |i| {
        printed(&format!("d{i}"), &format!("fun n : nat => d{} (n * n)", i - 1), "nat -> Prop")
    });
    let stopped = nodes_made(Format::Coq, squaring, Limits::default().store_memory(20 << 20));
    assert_eq!(stopped.unwrap_err().kind(), cutfree::read::ErrorKind::Stopped(Stop::Memory));
}

#[test]
fn looking_ahead_after_an_error_is_bounded() {
    for line in ["let a =\n", "x (\n"] {
        let text = format!("def a = )\n{}{}", line.repeat(200_000), "x in ".repeat(200_000));
        let error = nodes_made(Format::Lam, text, Limits::default()).unwrap_err();
        assert_eq!(error.place().map(|place| place.line()), Some(1));
    }
}

#[test]
fn formulas_that_are_huge_as_trees_are_cited_and_refused_as_dags() {
    let formulas = each(200, |i| format!("formula A{i} = A{0} & A{0}\n", i - 1));
    let defs = each(200, |i| format!("d{i} x = (d{0} x, d{0} x)\n", i - 1));
    let header = format!("formula A0 = p\n{formulas}d0 x = x\n{defs}def id (x : A200) = x\n");
    let read = |last: &str| nodes_made(Format::Lam, format!("{header}{last}"), Limits::default());
    assert!(read("id (id (d200 (y : q)))").unwrap() < 1000);
    assert!(read("\\x. x (d200 x)").unwrap_err().message().contains("no simple type"));
    assert!(read("id (d199 (y : q))").unwrap_err().message().contains("the function takes"));
}

#[test]
fn what_explodes_is_stopped_by_the_limits() {
    let twice = each(60, |i| format!("d{i} x = d{0} (d{0} x)\n", i - 1));
    let instances = each(60, |i| format!("d{i} x = fst (x, d{0} (x, u), d{0} (u, x))\n", i - 1));
    let row =
        |i| format!("| ({}inl _, inl _{}) => c ", "_, ".repeat(2 * i), ", _".repeat(2 * (60 - i)));
    for text in [
        format!("d0 x = (x, x)\n{twice}"),
        "1000000000".into(),
        format!("assume u : p\nd0 x = x\n{instances}d60"),
        format!("match c with {}| _ => c end", each(60, row)),
    ] {
        for (limits, stop) in [
            (Limits::default().store_memory(20 << 20), Stop::Memory),
            (
                Limits::default().store_memory(500 << 20).time(Duration::from_millis(1)),
                Stop::Timeout,
            ),
        ] {
            assert_eq!(
                nodes_made(Format::Lam, text.clone(), limits).unwrap_err().kind(),
                cutfree::read::ErrorKind::Stopped(stop)
            );
        }
    }
    // A timeout is for theorems, and does not stop the reading of a text that is only long.
    let long = format!("{}x", "\\x. ".repeat(100_000));
    assert!(nodes_made(Format::Lam, long, Limits::default().time(Duration::ZERO)).is_ok());
}
