//! Built terms that are deep, or huge as trees.

use cutfree::generate::Family;
use cutfree::named::{Term, TermBuilder, Variable};
use cutfree::{Calculus, Formula, Limits, Logic, Store, Theorem};

/// Finishes what `build` makes and hands the last theorem to `check`, on a small stack and with
/// 1,500 bytes for each of `n` links. That leaves no room for anything quadratic.
fn within_linear_room(
    (logic, calculus): (Logic, Calculus),
    n: usize,
    build: impl for<'s> FnOnce(&Store<'s>, &TermBuilder<'_, 's>) + Send,
    check: impl for<'s> FnOnce(&Store<'s>, &Theorem<'s>) + Send,
) {
    let work = move || {
        Store::scope_in(logic, calculus, |store| {
            store.set_limits(Limits::default().store_memory((1 << 20) + 1500 * n as u64));
            let builder = TermBuilder::new(store);
            build(store, &builder);
            let theorems = builder.finish().unwrap();
            store.set_limits(Limits::default());
            check(store, theorems.last().unwrap());
        });
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(128 << 10);
        thread.spawn_scoped(scope, work).unwrap().join().unwrap();
    });
}

const LAMBDA: (Logic, Calculus) = (Logic::Nj, Calculus::Lambda);

fn has_nodes(count: usize) -> impl for<'s> FnOnce(&Store<'s>, &Theorem<'s>) + Send {
    move |store, theorem| assert_eq!(store.nodes(theorem.proof()), Ok(count as u64))
}

/// Statman's proof. Each lemma is used three times in the next, two of them under a `case`:
/// through a `let`, or as the same handle.
fn statman<'s>(store: &Store<'s>, b: &TermBuilder<'_, 's>, n: usize, with_cuts: bool) {
    let atoms = |i| (store.atom(&format!("c{i}")), store.atom(&format!("d{i}")));
    let mut f = store.or(atoms(1).0, atoms(1).1);
    let mut lemma = b.assume("h1", f);
    for i in 2..=n {
        let (c, d) = atoms(i);
        let either = b.assume(&format!("h{i}"), store.or(store.implies(f, c), store.implies(f, d)));
        let (x, to_c, to_d) = (b.variable(), b.variable(), b.variable());
        let before = if with_cuts { x.into() } else { lemma };
        let (left, right) = (b.left(b.app(to_c, before)), b.right(b.app(to_d, before)));
        let next = b.pair(before, b.case(either, (to_c, left), (to_d, right)));
        lemma = if with_cuts { b.let_in(x, lemma, next) } else { next };
        f = store.and(f, store.or(c, d));
    }
    b.theorem("statman", b.snd(lemma));
}

#[test]
fn statman_is_the_family_of_that_name() {
    const N: usize = 1000;
    for logic in [Logic::Nj, Logic::Nk] {
        for calculus in [Calculus::Paper, Calculus::Lambda] {
            within_linear_room(
                (logic, calculus),
                4 * N,
                |store, b| statman(store, b, N, true),
                |store, built| {
                    assert_eq!(Ok(built.proof()), Family::Statman.build(store, N as u64))
                },
            );
            // The tree has over 3^1000 rules.
            within_linear_room(
                (logic, calculus),
                4 * N,
                |store, b| statman(store, b, N, false),
                |store, built| {
                    let family = Family::Statman.build(store, N as u64).unwrap();
                    assert!(store.size(built.proof()).unwrap().log10() > 476.0);
                    assert_eq!(store.normalize(built.proof()), store.normalize(family));
                },
            );
        }
    }
}

#[test]
fn a_million_lets_need_no_stack() {
    const N: usize = 1_000_000;
    within_linear_room(
        LAMBDA,
        N / 2,
        |store, b| {
            let p = store.atom("p");
            let (f, first) = (b.assume("f", store.implies(p, p)), b.assume("x0", p));
            let variables = Vec::from_iter((0..N).map(|_| b.variable()));
            let mut term = Term::from(variables[N - 1]);
            for i in (0..N).rev() {
                let before = if i == 0 { first } else { variables[i - 1].into() };
                term = b.let_in(variables[i], b.app(f, before), term);
            }
            b.theorem("lets", term);
        },
        // `f` applied N times, and its two leaves.
        |store, built| {
            assert_eq!(store.nodes(store.normalize(built.proof()).unwrap()), Ok(N as u64 + 2))
        },
    );
}

/// `f : p -> p -> p`
fn binary<'s>(store: &Store<'s>, b: &TermBuilder<'_, 's>) -> (Formula<'s>, Term) {
    let p = store.atom("p");
    (p, b.assume("f", store.implies(p, store.implies(p, p))))
}

#[test]
fn an_open_term_is_built_once_for_each_index() {
    const N: usize = 20_000;
    // There are 2^N lists of binders around `x`, and they all give it the same index.
    within_linear_room(
        LAMBDA,
        N,
        |store, b| {
            let (p, x) = (store.atom("p"), b.variable());
            let g = b
                .assume("g", store.implies(store.and(store.implies(p, p), store.implies(p, p)), p));
            let both =
                |term, _| b.app(g, b.pair(b.abs(b.variable(), term), b.abs(b.variable(), term)));
            b.theorem("t", b.abs(x, (0..N).fold(b.stated(x, p), both)));
        },
        has_nodes(3 * N + 3),
    );
}

#[test]
fn a_chain_over_many_variables_of_one_formula_is_linear() {
    const N: usize = 20_000;
    within_linear_room(
        LAMBDA,
        6 * N,
        |store, b| {
            let (p, f) = binary(store, b);
            let variables: Vec<Variable> = (0..N).map(|_| b.variable()).collect();
            let link = |term, &x| b.app(b.app(f, b.app(b.app(f, term), term)), x);
            let chain = variables[1..].iter().fold(Term::from(variables[0]), link);
            let twice = b.pair(chain, b.abs(b.variable_of(p), chain));
            b.theorem("t", variables.iter().fold(twice, |body, &x| b.abs(x, body)));
        },
        // Two chains, N + 1 leaves and as many binders, `f` and the pair.
        has_nodes(2 * 4 * (N - 1) + 2 * (N + 1) + 2),
    );
}

#[test]
fn a_chain_over_many_shadowed_assumptions_is_linear() {
    const N: usize = 20_000;
    within_linear_room(
        LAMBDA,
        3 * N,
        |store, b| {
            let (p, f) = binary(store, b);
            let mut chain = b.assume("x", p);
            let mut assumptions = Vec::new();
            for i in 0..N {
                let h = b.assume(&format!("h{i}"), store.and(p, store.atom(&format!("q{i}"))));
                chain = b.app(b.app(f, b.app(b.app(f, chain), chain)), b.fst(h));
                assumptions.push(h);
            }
            b.theorem(
                "t",
                assumptions.into_iter().fold(chain, |body, h| b.let_in(b.variable(), h, body)),
            );
        },
        // Each link has four `app`s, a `fst` and its leaf, and each `let` two rules and a leaf.
        has_nodes(9 * N + 2),
    );
}

#[test]
fn theorems_that_each_contain_the_last_are_linear() {
    const N: usize = 20_000;
    for cites in [false, true] {
        within_linear_room(
            LAMBDA,
            N,
            |store, b| {
                let (p, f) = binary(store, b);
                // The proof has an unknown, though no judgement shows it.
                let (x, z) = (b.assume("x", p), b.variable());
                (0..N).fold(b.fst(b.pair(x, b.abs(z, z))), |last, i| {
                    let term = b.app(b.app(f, last), last);
                    let theorem = b.theorem(&format!("t{i}"), term);
                    if cites { b.cite(theorem) } else { term }
                });
            },
            has_nodes(2 * N + 6),
        );
    }
}
