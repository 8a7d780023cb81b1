//! Random terms, built and also written as `.lam`, give the same theorems.

use std::collections::BTreeSet;

use cutfree::generate::Choices;
use cutfree::named::{Definition, ErrorKind, Term, TermBuilder, Variable};
use cutfree::read::{self, Format, Options};
use cutfree::{Formula, FormulaView, Logic, Store};
use proptest::prelude::*;
use proptest::sample::select;

use super::{as_lam, built};
use crate::support::whole;

/// Asserts that the builder and the reader agree on what `generate` builds and returns as text.
fn assert_agree(
    logic: Logic,
    generate: impl for<'s> FnOnce(&Store<'s>, &TermBuilder<'_, 's>) -> String,
) -> bool {
    let mut text = format!("logic {}\n", logic.name());
    let built = built(logic, |store, builder| text += &generate(store, builder));
    let read = whole::stream("input", text.as_bytes(), &Options::default().format(Format::Lam));
    match (built, read) {
        (Ok(built), Ok(read)) => {
            assert_eq!(as_lam(&built), as_lam(&read), "{text}");
            assert_eq!(built, read, "{text}");
            true
        }
        (Err(_), Err(_)) => false,
        (built, read) => panic!("{built:?} against {read:?} for\n{text}"),
    }
}

/// A term in both forms, with its formula and the numbers of its free variables.
#[derive(Clone)]
struct Typed<'s> {
    term: Term,
    text: String,
    formula: Formula<'s>,
    free: BTreeSet<usize>,
}

/// Makes well-typed terms from earlier ones, so that handles are used again and variables are bound
/// again. Every formula is stated, since the text of a shared term could otherwise have two.
struct Dags<'b, 'a, 's> {
    store: &'a Store<'s>,
    b: &'b TermBuilder<'a, 's>,
    choices: &'b [u8],
    variables: Vec<(Variable, Formula<'s>)>,
    terms: Vec<Typed<'s>>,
    text: String,
}

/// Larger terms are not used again, so that the text stays small and no formula is abbreviated.
const LONGEST_TEXT: usize = 3000;
const LARGEST_FORMULA: usize = 150;

impl<'s> Dags<'_, '_, 's> {
    fn file(mut self, steps: usize) -> String {
        let store = self.store;
        let (p, r) = (store.atom("p"), store.atom("r"));
        let assumed = [p, p, store.not(p), store.or(p, p), store.implies(p, store.implies(p, p))];
        for (number, formula) in assumed.into_iter().enumerate() {
            let (term, text) =
                (self.b.assume(&format!("h{number}"), formula), format!("h{number}"));
            self.text += &format!("assume {text} : {formula}\n");
            self.terms.push(Typed { term, text, formula, free: BTreeSet::new() });
        }
        for (number, formula) in
            [p, p, p, r, r, store.not(p), store.or(p, r)].into_iter().enumerate()
        {
            let (variable, text) = (self.b.variable_of(formula), format!("x{number}"));
            self.variables.push((variable, formula));
            self.terms.push(Typed { term: variable.into(), text, formula, free: [number].into() });
        }
        for step in 0..steps {
            let next = if self.choices.below(12) == 11 {
                Some(self.item(step, false))
            } else {
                self.rule()
            };
            let is_small = |it: &Typed<'_>| {
                it.text.len() < LONGEST_TEXT && it.formula.to_string().len() < LARGEST_FORMULA
            };
            self.terms
                .extend(next.filter(|it| is_small(it) && !it.formula.to_string().contains('…')));
        }
        self.item(steps, true);
        self.text
    }

    /// A term whose formula passes the test. Recent ones are likelier.
    fn pick(&mut self, test: impl Fn(Formula<'s>) -> bool) -> Option<Typed<'s>> {
        let fitting = Vec::from_iter(self.terms.iter().rev().filter(|it| test(it.formula)));
        let most = [3, usize::MAX][self.choices.below(2)].min(fitting.len());
        (most > 0).then(|| fitting[self.choices.below(most)].clone())
    }

    fn variable(&mut self, test: impl Fn(Formula<'s>) -> bool) -> Option<usize> {
        let fitting =
            Vec::from_iter((0..self.variables.len()).filter(|&x| test(self.variables[x].1)));
        (!fitting.is_empty()).then(|| fitting[self.choices.below(fitting.len())])
    }

    fn abs(&self, x: usize, m: &Typed<'s>) -> Typed<'s> {
        let (variable, a) = self.variables[x];
        Typed {
            term: self.b.abs(variable, m.term),
            text: format!(r"(\x{x} : {a}. {})", m.text),
            formula: self.store.implies(a, m.formula),
            free: &m.free - &[x].into(),
        }
    }

    fn rule(&mut self) -> Option<Typed<'s>> {
        let (store, b, p) = (self.store, self.b, self.store.atom("p"));
        let without = |m: &Typed<'s>, x: usize| &m.free - &[x].into();
        let (choice, m) = (self.choices.below(9), self.pick(|_| true)?);
        let (term, text, formula, free) = match (choice, m.formula.view()) {
            (0 | 1, _) => return self.variable(|_| true).map(|x| self.abs(x, &m)),
            (2, _) => {
                let n = self.pick(|_| true)?;
                let text = format!("({}, {})", m.text, n.text);
                (b.pair(m.term, n.term), text, store.and(m.formula, n.formula), &m.free | &n.free)
            }
            (3, _) => {
                let x = self.variable(|_| true)?;
                let (variable, a) = self.variables[x];
                let value = self.pick(|it| it == a)?;
                let text = format!("(let x{x} = {} in {})", value.text, m.text);
                (
                    b.let_in(variable, value.term, m.term),
                    text,
                    m.formula,
                    &value.free | &without(&m, x),
                )
            }
            (4, _) => {
                let main = self.pick(|it| matches!(it.view(), FormulaView::Or(..)))?;
                let FormulaView::Or(left, right) = main.formula.view() else { unreachable!() };
                let (x, y) = (self.variable(|it| it == left)?, self.variable(|it| it == right)?);
                let n = self.pick(|it| it == m.formula)?;
                let term =
                    b.case(main.term, (self.variables[x].0, m.term), (self.variables[y].0, n.term));
                let arms = format!("inl x{x} => {} | inr x{y} => {}", m.text, n.text);
                let free = &main.free | &(&without(&m, x) | &without(&n, y));
                (term, format!("match {} with {arms} end", main.text), m.formula, free)
            }
            (5, FormulaView::False) if store.logic() == Logic::Nk => {
                let k = self.variable(|it| it == store.not(p))?;
                let text = format!(r"(raa (\x{k} : ~p. {}))", m.text);
                (b.raa(self.variables[k].0, m.term), text, p, without(&m, k))
            }
            (_, FormulaView::False) => {
                (b.stated(b.emp(m.term), p), format!("(abort {} : p)", m.text), p, m.free)
            }
            (_, FormulaView::Implies(a, c)) => {
                let n = self.pick(|it| it == a)?;
                (b.app(m.term, n.term), format!("({} {})", m.text, n.text), c, &m.free | &n.free)
            }
            (5 | 6, FormulaView::And(a, _)) => {
                (b.fst(m.term), format!("(fst {})", m.text), a, m.free)
            }
            (_, FormulaView::And(_, c)) => (b.snd(m.term), format!("(snd {})", m.text), c, m.free),
            (5 | 6, _) => {
                let a = store.or(m.formula, p);
                (b.stated(b.left(m.term), a), format!("(inl {} : {a})", m.text), a, m.free)
            }
            _ => {
                let a = store.or(p, m.formula);
                (b.stated(b.right(m.term), a), format!("(inr {} : {a})", m.text), a, m.free)
            }
        };
        Some(Typed { term, text, formula, free })
    }

    /// Closes a term and makes it an item. Returns its instance with `p` for `r`, which no assumption fixes.
    fn item(&mut self, number: usize, is_last: bool) -> Typed<'s> {
        let mut m = self.pick(|_| true).unwrap();
        // With this many shadowing binders around, shifts are found in another way.
        let extra = if is_last { [0, 80][self.choices.below(2)] } else { 0 };
        for _ in 0..extra {
            let x = self.variable(|_| true).unwrap();
            m = self.abs(x, &m);
        }
        while !m.free.is_empty() {
            let x = *m.free.iter().nth(self.choices.below(m.free.len())).unwrap();
            m = self.abs(x, &m);
        }
        let (name, is_theorem) = (format!("d{number}"), is_last || self.choices.below(2) == 0);
        let definition =
            if is_theorem { self.b.theorem(&name, m.term) } else { self.b.define(m.term) };
        self.text +=
            &format!("{} {name} = {}\n", if is_theorem { "theorem" } else { "def" }, m.text);
        let formula = with_p_for_r(self.store, m.formula);
        let term = self.b.stated(self.b.cite(definition), formula);
        Typed { term, text: format!("({name} : {formula})"), formula, free: m.free }
    }
}

fn with_p_for_r<'s>(store: &Store<'s>, a: Formula<'s>) -> Formula<'s> {
    let again = |side| with_p_for_r(store, side);
    match a.view() {
        FormulaView::Atom(_) => store.atom("p"),
        FormulaView::False => a,
        FormulaView::Implies(a, b) => store.implies(again(a), again(b)),
        FormulaView::And(a, b) => store.and(again(a), again(b)),
        FormulaView::Or(a, b) => store.or(again(a), again(b)),
    }
}

/// Makes trees with no formula stated, many of which have none.
struct Trees<'b, 'a, 's> {
    b: &'b TermBuilder<'a, 's>,
    choices: &'b [u8],
    scope: Vec<(Term, String)>,
    definitions: Vec<Definition>,
}

impl Trees<'_, '_, '_> {
    fn bound(&mut self, depth: usize) -> ((Variable, Term), String, String) {
        let (x, name) = (self.b.variable(), format!("x{}", self.scope.len()));
        self.scope.push((x.into(), name.clone()));
        let (body, text) = self.term(depth);
        self.scope.pop();
        ((x, body), name, text)
    }

    fn term(&mut self, depth: usize) -> (Term, String) {
        let (b, below) = (self.b, depth.saturating_sub(1));
        match self.choices.below(if depth == 0 { 2 } else { 16 }) {
            1 if !self.definitions.is_empty() => {
                let number = self.choices.below(self.definitions.len());
                (b.cite(self.definitions[number]), format!("d{number}"))
            }
            0 | 1 => {
                self.scope[self.scope.len() - 1 - self.choices.below(self.scope.len())].clone()
            }
            choice @ 2..=6 => {
                let ((x, body), name, text) = self.bound(below);
                match choice {
                    2 => (b.raa(x, b.app(x, body)), format!(r"(raa (\{name}. {name} {text}))")),
                    _ => (b.abs(x, body), format!(r"(\{name}. {text})")),
                }
            }
            7 => {
                let ((value, first), ((x, body), name, text)) =
                    (self.term(below), self.bound(below));
                (b.let_in(x, value, body), format!("(let {name} = {first} in {text})"))
            }
            8 => {
                let (main, text) = self.term(below / 2);
                let ((left, x, m), (right, y, n)) = (self.bound(below), self.bound(below / 2));
                (
                    b.case(main, left, right),
                    format!("match {text} with inl {x} => {m} | inr {y} => {n} end"),
                )
            }
            choice @ (9 | 10) => {
                let ((m, first), (n, second)) = (self.term(below), self.term(below));
                match choice {
                    9 => (b.app(m, n), format!("({first} {second})")),
                    _ => (b.pair(m, n), format!("({first}, {second})")),
                }
            }
            choice => {
                let (m, text) = self.term(if choice < 13 { below } else { 0 });
                let rules = [
                    TermBuilder::left,
                    TermBuilder::right,
                    TermBuilder::fst,
                    TermBuilder::snd,
                    TermBuilder::emp,
                ];
                let name = ["inl", "inr", "fst", "snd", "abort"][choice - 11];
                (rules[choice - 11](b, m), format!("({name} {text})"))
            }
        }
    }
}

fn trees_agree(logic: Logic, choices: &[u8]) -> bool {
    assert_agree(logic, |store, b| {
        let scope = vec![(b.assume("h", store.atom("b")), "h".into())];
        let (mut trees, mut text) =
            (Trees { b, choices, scope, definitions: Vec::new() }, String::new());
        let count = 1 + trees.choices.below(3);
        for number in 0..count {
            let ((x, body), name, term) = trees.bound(4);
            trees.definitions.push(b.theorem(&format!("d{number}"), b.abs(x, body)));
            text += &format!("theorem d{number} {name} = {term}\n");
        }
        format!("assume h : b\n{text}")
    })
}

/// Makes any calls on any earlier handles, with no regard for scopes or formulas. Returns the text.
fn any_calls(b: &TermBuilder<'_, '_>, mut choices: &[u8]) -> String {
    let variables = [(); 3].map(|()| b.variable());
    let mut terms = Vec::from_iter((0..3).map(|x| (Term::from(variables[x]), format!("x{x}"))));
    while !choices.is_empty() {
        let [(m, a), (n, c)] = [(); 2].map(|()| terms[terms.len() - 1 - choices.below(3)].clone());
        let [i, j] = [(); 2].map(|()| choices.below(3));
        let (x, y) = (variables[i], variables[j]);
        terms.push(match choices.below(9) {
            0 => (b.app(m, n), format!("({a} {c})")),
            1 => (b.pair(m, n), format!("({a}, {c})")),
            2 => (b.left(m), format!("(inl {a})")),
            3 => (b.emp(m), format!("(abort {a})")),
            4 => (b.raa(x, m), format!(r"(raa (\x{i}. {a}))")),
            5 => (b.let_in(x, m, n), format!("(let x{i} = {a} in {c})")),
            6 => (
                b.case(m, (x, n), (y, n)),
                format!("match {a} with inl x{i} => {c} | inr x{j} => {c} end"),
            ),
            _ => (b.abs(x, m), format!(r"(\x{i}. {a})")),
        });
    }
    let (term, text) = terms.pop().unwrap();
    b.theorem("t", b.abs(variables[0], b.abs(variables[1], term)));
    format!("logic nk theorem t x0 x1 = {text}")
}

fn bytes(most: usize) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 0..most)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn a_dag_is_the_proof_of_its_text(logic in select(&[Logic::Nj, Logic::Nk]), choices in bytes(800)) {
        let is_typed = assert_agree(logic, |store, b| {
            let (variables, terms, text) = (Vec::new(), Vec::new(), String::new());
            Dags { store, b, choices: &choices, variables, terms, text }.file(choices.len() / 7)
        });
        prop_assert!(is_typed);
    }

    #[test]
    fn inference_finds_what_it_finds_for_the_text(logic in select(&[Logic::Nj, Logic::Nk]), choices in bytes(60)) {
        trees_agree(logic, &choices);
    }

    /// The text may have a formula where the DAG has none, since its copies of a handle can differ.
    #[test]
    fn any_calls_give_a_theorem_or_an_error(choices in bytes(40)) {
        let mut text = String::new();
        let built = built(Logic::Nk, |_, b| text = any_calls(b, &choices));
        let read = read::lam(&text).map(drop).map_err(|error| error.kind());
        let is_out_of_scope = built.as_ref().is_err_and(|it| matches!(it.kind(), ErrorKind::OutOfScope(_)));
        prop_assert_eq!(is_out_of_scope, read == Err(read::ErrorKind::UnknownName), "{}", text);
        prop_assert!(built.as_ref().map_or_else(|error| error.term().is_some(), |_| read.is_ok()));
    }
}

#[test]
fn the_random_trees_are_often_right_and_often_wrong() {
    let mut seed = cutfree::generate::Seed::new(0);
    let mut choices = || Vec::from_iter((0..60).map(|_| seed.below(256) as u8));
    let right = (0..500).filter(|_| trees_agree(Logic::Nk, &choices())).count();
    assert!((100..400).contains(&right), "{right} of 500");
}
