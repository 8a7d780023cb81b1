//! A wrong term is an error that names the caller's own handle.

use cutfree::named::{ErrorKind, Term, TermBuilder};
use cutfree::{Calculus, Limits, Logic, Stop, Store};

/// Asserts that the builder fails as `build` says that it will, and returns the message without its place.
#[track_caller]
fn fails(
    calculus: Calculus,
    build: impl for<'s> FnOnce(&Store<'s>, &TermBuilder<'_, 's>) -> (ErrorKind, Term),
) -> String {
    Store::scope_in(Logic::Nj, calculus, |store| {
        let builder = TermBuilder::new(store);
        let (kind, term) = build(store, &builder);
        let error = builder.finish().unwrap_err();
        assert_eq!((error.kind(), error.term()), (kind, Some(term)), "{error}");
        let location = error.location().unwrap();
        assert_eq!(location.file(), file!());
        error.to_string().strip_prefix(&format!("{location}: ")).unwrap().into()
    })
}

#[test]
fn a_variable_outside_its_scope() {
    let message = fails(Calculus::Lambda, |_, b| {
        let (x, y) = (b.variable(), b.variable());
        let (inside, outside) = (b.fst(x), b.snd(x));
        b.theorem("t", b.abs(y, b.pair(b.abs(x, inside), b.left(outside))));
        (ErrorKind::OutOfScope(x), outside)
    });
    assert!(message.starts_with(&format!("theorem `t`: the variable made at {}:", file!())));
    assert!(message.ends_with(" is used outside its scope"));

    // The first use of the shared term is in scope.
    fails(Calculus::Lambda, |_, b| {
        let x = b.variable();
        let shared = b.fst(x);
        b.define(b.pair(b.abs(x, shared), shared));
        (ErrorKind::OutOfScope(x), shared)
    });
    // Neither a `let` nor a `case` binds its variable in the premise before, or in another branch.
    fails(Calculus::Lambda, |_, b| {
        let x = b.variable();
        let term = b.let_in(x, x, x);
        b.theorem("t", term);
        (ErrorKind::OutOfScope(x), term)
    });
    fails(Calculus::Lambda, |_, b| {
        let (c, x, y) = (b.variable(), b.variable(), b.variable());
        let term = b.case(c, (x, x), (y, x));
        b.theorem("t", b.abs(c, term));
        (ErrorKind::OutOfScope(x), term)
    });
    fails(Calculus::Lambda, |_, b| {
        let x = b.variable();
        b.theorem("t", x);
        (ErrorKind::OutOfScope(x), x.into())
    });
}

#[test]
fn a_term_with_no_formula() {
    let message = fails(Calculus::Lambda, |store, b| {
        let (x, h) = (b.variable_of(store.atom("p")), b.assume("h", store.atom("q")));
        let wrong = b.app(b.abs(x, x), h);
        b.theorem("t", b.pair(h, wrong));
        (ErrorKind::Mismatch, wrong)
    });
    assert_eq!(
        message,
        "theorem `t`: the argument of this `app` has the formula `q`, but it needs `p`"
    );

    let message = fails(Calculus::Lambda, |store, b| {
        let wrong = b.stated(b.assume("h", store.atom("q")), store.atom("p"));
        b.define(wrong);
        (ErrorKind::Mismatch, wrong)
    });
    assert_eq!(message, "the term that is given to `stated` has the formula `q`, but it needs `p`");

    // A handle has one formula, where a definition would have two.
    let message = fails(Calculus::Lambda, |_, b| {
        let x = b.variable();
        let identity = b.abs(x, x);
        let wrong = b.app(identity, identity);
        b.theorem("t", b.left(wrong));
        (ErrorKind::Circular, wrong)
    });
    assert!(message.contains("no simple type"));
}

#[test]
fn a_mismatch_says_which_premise_is_wrong() {
    let expected = [
        "the function of this `app`",
        "the premise of this `fst`",
        "the premise of this `snd`",
        "the main premise of this `case`",
        "the second branch of this `case`",
        "the premise of this `emp`",
        "the body of this `raa`",
        "the variable of this `raa`",
        "the value of this `let_in`",
    ];
    for (number, subject) in expected.into_iter().enumerate() {
        Store::scope_in(Logic::Nk, Calculus::Lambda, |store| {
            let (b, p) = (TermBuilder::new(store), store.atom("p"));
            let [h, absurd] = [p, store.falsum()].map(|a| b.assume("h", a));
            let (x, y) = (b.variable(), b.variable_of(p));
            let wrong = [
                b.app(h, h),
                b.fst(h),
                b.snd(h),
                b.case(h, (x, h), (y, h)),
                b.case(b.left(h), (x, absurd), (y, h)),
                b.emp(h),
                b.raa(x, h),
                b.raa(y, absurd),
                b.let_in(x, h, b.fst(x)),
            ];
            b.define(wrong[number]);
            let error = b.finish().unwrap_err();
            assert_eq!(error.term(), Some(wrong[number]));
            assert!(
                error.to_string().contains(&format!(": {subject} has the formula `p`")),
                "{error}"
            );
        });
    }
}

#[test]
fn what_the_store_cannot_hold() {
    fails(Calculus::Lambda, |_, b| {
        let (h, k) = (b.variable(), b.variable());
        let classical = b.raa(k, b.app(h, k));
        b.theorem("t", b.abs(h, classical));
        (ErrorKind::Classical, classical)
    });
    fails(Calculus::Paper, |store, b| {
        let [x, y] = [(); 2].map(|()| b.variable_of(store.atom("p")));
        b.theorem("second", b.abs(x, b.abs(y, y)));
        b.theorem("first", b.abs(x, b.abs(y, x)));
        (ErrorKind::Captured, x.into())
    });
    fails(Calculus::Paper, |store, b| {
        let h = b.assume("h", store.atom("p"));
        b.theorem("t", b.abs(b.variable_of(store.atom("p")), h));
        (ErrorKind::Captured, h)
    });
}

#[test]
fn a_handle_of_another_builder() {
    fails(Calculus::Lambda, |store, b| {
        let other = TermBuilder::new(store);
        let [.., foreign] = [(); 9].map(|()| other.variable());
        b.theorem("t", b.abs(foreign, foreign));
        (ErrorKind::ForeignHandle, foreign.into())
    });
    Store::scope(Logic::Nj, |store| {
        let (one, other) = (TermBuilder::new(store), TermBuilder::new(store));
        one.theorem("t", one.cite(other.define(other.assume("h", store.atom("p")))));
        assert_eq!(one.finish().unwrap_err().kind(), ErrorKind::ForeignHandle);
    });
}

#[test]
fn instances_that_explode_are_stopped_by_the_limits() {
    Store::scope_in(Logic::Nj, Calculus::Lambda, |store| {
        store.set_limits(Limits::default().store_memory(20 << 20));
        let b = TermBuilder::new(store);
        let x = b.variable();
        let mut twice = b.define(b.abs(x, b.pair(x, x)));
        for _ in 0..60 {
            twice = b.define(b.abs(x, b.app(b.cite(twice), b.app(b.cite(twice), x))));
        }
        b.theorem("t", b.cite(twice));
        let error = b.finish().unwrap_err();
        assert_eq!((error.kind(), error.term()), (ErrorKind::Stopped(Stop::Memory), None));
    });
}
