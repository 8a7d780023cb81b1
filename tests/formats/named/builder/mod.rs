//! The builder of named terms.

mod as_text;
mod errors;
mod size;

use cutfree::named::{Error, Term, TermBuilder};
use cutfree::write::Format;
use cutfree::{Calculus, Logic, Store, Theorems};

use super::lam;

/// The theorems that `build` makes, in a store for the lambda calculus.
fn built(
    logic: Logic,
    build: impl for<'s> FnOnce(&Store<'s>, &TermBuilder<'_, 's>),
) -> Result<Theorems, Error> {
    Store::scope_in(logic, Calculus::Lambda, |store| {
        let builder = TermBuilder::new(store);
        build(store, &builder);
        Ok(Theorems::new(store, &builder.finish()?)?)
    })
}

fn as_lam(theorems: &Theorems) -> String {
    theorems.to_text(Format::Lam).unwrap()
}

fn first_proof(theorems: &Theorems) -> String {
    theorems.open(|_, all| all[0].proof().to_string())
}

#[test]
fn an_open_term_goes_under_a_binder_of_its_own_formula() {
    let theorems = built(Logic::Nj, |store, b| {
        let p = store.atom("p");
        let (x, y, h) = (b.variable_of(p), b.variable_of(p), b.assume("h", p));
        let open = b.pair(x, h);
        b.theorem("t", b.abs(x, b.pair(open, b.abs(y, open))));
    });
    let expected = "abs[p](pair(pair(ass[p], ass[p]@1), abs[p](pair(ass[p]@1, ass[p]@2))))";
    assert_eq!(first_proof(&theorems.unwrap()), expected);
}

#[test]
fn a_variable_belongs_to_its_innermost_binder() {
    let theorems = built(Logic::Nj, |_, b| {
        let x = b.variable();
        let both = b.pair(x, x);
        b.theorem("t", b.abs(x, b.pair(b.abs(x, both), both)));
    });
    assert_eq!(theorems.unwrap(), lam(r"theorem t = \x : a. ((\y : a. (y, y)), (x, x))"));
}

#[test]
fn each_of_many_variables_and_assumptions_tells_two_uses_apart() {
    const N: usize = 100;
    let theorems = built(Logic::Nj, |store, b| {
        let atoms = Vec::from_iter((0..N).map(|i| store.atom(&format!("p{i}"))));
        let assumed = Vec::from_iter((0..N).map(|i| store.atom(&format!("q{i}"))));
        let assumptions = Vec::from_iter((0..N).map(|i| b.assume(&format!("h{i}"), assumed[i])));
        let variables = Vec::from_iter(atoms.iter().map(|&a| b.variable_of(a)));
        let tuple = |terms: Vec<Term>| terms.into_iter().rev().reduce(|n, m| b.pair(m, n)).unwrap();
        let shared = tuple(variables.iter().map(|&x| x.into()).chain(assumptions).collect());
        let under = |body, &a| b.abs(b.variable_of(a), body);
        let uses = tuple(atoms.iter().chain(&assumed).map(|a| under(shared, a)).collect());
        // Everything is shadowed once already.
        let body = atoms.iter().chain(&assumed).rfold(uses, under);
        b.theorem("t", variables.iter().rfold(body, |body, &x| b.abs(x, body)));
    });
    // A pattern once for each number, with that for its `#`.
    let each = |patterns: &[&str], gap: &str| {
        let numbered =
            patterns.iter().flat_map(|it| (0..N).map(|i| it.replace('#', &i.to_string())));
        Vec::from_iter(numbered).join(gap)
    };
    let shared = each(&["x#", "h#"], ", ");
    let uses =
        each(&[&format!(r"(\_ : p#. ({shared}))"), &format!(r"(\_ : q#. ({shared}))")], ", ");
    let binders = each(&["(x# : p#)", "(_ : p#)", "(_ : q#)"], " ");
    let text = format!("{}\ntheorem t {binders} = ({uses})", each(&["assume h# : q#"], "\n"));
    assert_eq!(theorems.unwrap(), lam(&text));
}

#[test]
fn nk_takes_a_case_of_any_formula() {
    let theorems = built(Logic::Nk, |_, b| {
        let (c, x, y) = (b.variable(), b.variable(), b.variable());
        b.theorem("t", b.abs(c, b.case(c, (x, b.right(x)), (y, b.left(y)))));
    });
    let expected = "abs[a | b](raa[b | a](case(ass[a | b], app(ass[~(b | a)], right[b](ass[a])), \
                    app(ass[~(b | a)], left[a](ass[b])))))";
    assert_eq!(first_proof(&theorems.unwrap()), expected);
}

#[test]
fn a_handle_has_its_own_formula_in_each_theorem() {
    let theorems = built(Logic::Nj, |store, b| {
        let (x, h) = (b.variable(), b.assume("h", store.atom("a")));
        let identity = b.abs(x, x);
        b.theorem("general", identity);
        let special = b.app(identity, h);
        b.theorem("special", special);
        b.theorem("again", b.pair(special, b.abs(b.variable_of(store.atom("a")), special)));
    });
    let text = r"assume h : a
        theorem general = \x. x
        theorem special = (\x. x) h
        theorem again = ((\x. x) h, \y : a. (\x. x) h)";
    assert_eq!(theorems.unwrap(), lam(text));
}

#[test]
fn a_definition_that_is_not_cited_changes_no_theorem() {
    let [with, without] = [true, false].map(|defines| {
        built(Logic::Nj, |store, b| {
            let (x, p) = (b.variable(), store.atom("p"));
            let identity = b.abs(x, x);
            let special = b.stated(identity, store.implies(p, p));
            if defines {
                b.define(special);
            }
            b.theorem("t", b.pair(special, identity));
        })
    });
    assert_eq!(with, without);
    assert_eq!(with.unwrap(), lam(r"theorem t = (\x : p. x, \x : p. x)"));
}

#[test]
fn assumptions_are_written_apart_whatever_they_are_called() {
    let theorems = built(Logic::Nj, |store, b| {
        let all =
            ["h", "h", "_", "", "in", "t", "e\u{301}\n"].map(|it| b.assume(it, store.atom("p")));
        b.theorem("t", all.into_iter().reduce(|m, n| b.pair(n, m)).unwrap());
    });
    let (theorems, names) =
        (theorems.unwrap(), "assume h h1 h2 \"\" \"in\" t' \"e\u{301}\\u{a}\" : p");
    assert_eq!(as_lam(&theorems).lines().nth(1), Some(names));
    assert_eq!(lam(&as_lam(&theorems)), theorems);
}
