//! Each shortcut of the walk, with a proof that would be slow without it. Most of them save no
//! nodes, so these tests count the ticks of the meter.

use crate::{Formula, Logic, Proof, Store};

/// Shorthands for making the proofs of these tests.
#[derive(Clone, Copy)]
struct Build<'a, 's>(&'a Store<'s>);

impl<'s> Build<'_, 's> {
    fn atom(self, letter: char, i: usize) -> Formula<'s> {
        self.0.atom(&format!("{letter}{i}"))
    }

    fn leaf(self, letter: char, i: usize) -> Proof<'s> {
        self.0.ass(self.atom(letter, i))
    }

    /// An assumption applied to the parts, to conclude `a`.
    fn conclude(self, a: Formula<'s>, parts: &[Proof<'s>]) -> Proof<'s> {
        let f = parts.iter().rfold(a, |f, part| self.0.implies(part.conclusion(), f));
        parts.iter().fold(self.0.ass(f), |m, &part| self.0.app(m, part).unwrap())
    }

    /// An assumption applied to the parts, to conclude `c0`. With one conclusion throughout, all
    /// the cuts have one degree.
    fn join(self, parts: &[Proof<'s>]) -> Proof<'s> {
        self.conclude(self.atom('c', 0), parts)
    }

    fn lemma(self, r: Proof<'s>, m: Proof<'s>) -> Proof<'s> {
        self.0.app(self.0.abs(r.conclusion(), m), r).unwrap()
    }

    /// `m` under lemmas for `n` atoms, with atom 1 the outermost.
    fn lemmas(self, letter: char, n: usize, m: Proof<'s>) -> Proof<'s> {
        let r = |i| self.conclude(self.atom(letter, i), &[self.leaf('z', 0)]);
        (1..=n).rfold(m, |m, i| self.lemma(r(i), m))
    }

    /// `n` rules above `top`, each with another premise.
    fn spine(self, top: Proof<'s>, n: usize, side: impl Fn(usize) -> Proof<'s>) -> Proof<'s> {
        (1..=n).fold(top, |m, i| self.join(&[side(i), m]))
    }

    /// Lemmas for `a1` to `an`, each from the one before, with `link(i, rest)` inside the `i`th.
    fn chain(self, n: usize, link: impl Fn(usize, Proof<'s>) -> Proof<'s>) -> Proof<'s> {
        (1..=n).rfold(self.join(&[self.leaf('a', n)]), |rest, i| {
            self.lemma(self.conclude(self.atom('a', i), &[self.leaf('a', i - 1)]), link(i, rest))
        })
    }
}

fn work(build: impl for<'s> FnOnce(Build<'_, 's>) -> Proof<'s>) -> u64 {
    Store::scope(Logic::Nj, |store| {
        let (proof, before) = (build(Build(store)), store.meter.work());
        store.set_limits(crate::Limits::default().nodes(1_000_000));
        store.normalize(proof).unwrap();
        store.meter.work() - before
    })
}

#[track_caller]
fn assert_linear(build: impl for<'s> Fn(Build<'_, 's>, usize) -> Proof<'s>) {
    let [small, large] = [1_000, 4_000].map(|n| work(|b| build(b, n)));
    assert!(large <= small * 5, "{small} ticks, and {large} at four times the size");
}

#[test]
fn a_lone_graft_takes_the_plain_walk() {
    let ticks = work(|b| b.lemmas('a', 1, b.spine(b.leaf('a', 1), 1_000, |_| b.leaf('x', 0))));
    assert!(ticks < 3_000, "{ticks}");
}

#[test]
fn many_leaves_are_not_compared_with_many_grafts() {
    assert_linear(|b, n| b.lemmas('a', n, b.spine(b.leaf('c', 0), n, |i| b.leaf('a', i))));
}

#[test]
fn an_image_outlives_the_grafts_that_it_does_not_need() {
    assert_linear(|b, n| {
        let long = b.spine(b.leaf('a', 1), n, |_| b.leaf('x', 0));
        b.chain(n, |_, rest| b.join(&[long, rest]))
    });
}

#[test]
fn an_image_holds_under_more_grafts() {
    let ticks = work(|b| {
        let long = b.spine(b.leaf('a', 1), 2_000, |i| b.leaf('x', i));
        b.chain(2_000, |_, rest| b.join(&[rest, long]))
    });
    assert!(ticks < 2_000 * 500, "{ticks}");
}

#[test]
fn a_rest_that_is_shared_under_the_same_grafts_is_walked_once() {
    assert_linear(|b, n| b.chain(n, |_, rest| b.join(&[rest, rest])));
}

#[test]
fn a_chain_in_two_places_is_not_grafted_one_by_one() {
    assert_linear(|b, n| {
        let chain = b.chain(n, |_, rest| rest);
        let place = |i| b.lemma(b.conclude(b.atom('a', 0), &[b.leaf('z', i)]), chain);
        b.join(&[place(0), place(1), place(2)])
    });
}

#[test]
fn without_does_not_search_the_grafts_that_have_no_leaf() {
    // The one leaf is hidden, or is for the outermost graft.
    for pick in [|i| i, |_| 1] {
        assert_linear(|b, n| {
            let hiding = |i| b.0.abs(b.atom('a', i), b.leaf('a', pick(i)));
            let body = b.spine(b.leaf('c', 0), n, |i| b.join(&[hiding(i), b.leaf('a', i)]));
            b.lemmas('a', n, body)
        });
    }
    assert_linear(|b, n| {
        let hiding = |i| b.0.abs(b.atom('a', i - 1), b.leaf('a', i));
        b.chain(n, |i, rest| b.join(&[hiding(i), rest]))
    });
}

#[test]
fn without_settles_a_lemma_once() {
    assert_linear(|b, n| {
        let (a, h) = (b.leaf('c', 0), b.atom('h', 1));
        let hiding = b.join(&[b.0.abs(h, b.spine(a, 70, |_| b.leaf('x', 0)))]);
        let nested = (0..n / 10).fold(b.join(&[b.leaf('z', 0)]), |r, _| b.lemma(r, hiding));
        b.lemmas('h', 1, b.join(&[b.0.ass(h), nested]))
    });
}

#[test]
fn without_does_not_walk_each_set_of_binders() {
    let ticks = work(|b| {
        let uses = b.spine(b.leaf('c', 0), 270, |i| b.leaf('a', i));
        let binders =
            (1..=24).fold(uses, |m, i| b.join(&[b.0.abs(b.atom('h', i), m), b.leaf('h', i), m]));
        b.lemmas('h', 24, b.lemmas('a', 270, binders))
    });
    assert!(ticks < 4_000_000, "{ticks}");
}
