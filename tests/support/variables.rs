//! Between the engine's indices and the reference's names, and the comparison of the two.

use std::collections::{BTreeSet, HashMap};

use cutfree::generate::Choices;
use cutfree::internal::LambdaMethod as Method;
use cutfree::reduce::{Reading, Reducer};
use cutfree::{Formula, FormulaView, Limits, Proof, Store, Theorem, Theorems, View};

use super::compare;
use super::named::{Binder, Name, Term, fresh};
use super::reference;
use super::unfold::{formula, tree};

/// The reference is not asked to go beyond this many rules or steps.
const LARGEST: usize = 400;

/// The same rule on other premises.
fn rebuilt<'s>(store: &Store<'s>, proof: Proof<'s>, new: &[Proof<'s>]) -> Proof<'s> {
    match proof.view() {
        View::Ass(_) => Ok(proof),
        View::Abs(a, _) => Ok(store.abs(a, new[0])),
        View::App(..) => store.app(new[0], new[1]),
        View::Pair(..) => Ok(store.pair(new[0], new[1])),
        View::Fst(_) => store.fst(new[0]),
        View::Snd(_) => store.snd(new[0]),
        View::Left(b, _) => Ok(store.left(b, new[0])),
        View::Right(a, _) => Ok(store.right(a, new[0])),
        View::Case(..) => store.case(new[0], new[1], new[2]),
        View::Emp(a, _) => store.emp(a, new[0]),
        View::Raa(a, _) => store.raa(a, new[0]),
    }
    .unwrap()
}

/// `proof` with small indices on its leaves. What was shared stays so, under different dischargers.
pub fn with_indices<'s>(
    store: &Store<'s>,
    proof: Proof<'s>,
    choices: &mut impl Choices,
) -> Proof<'s> {
    let mut made = HashMap::new();
    for node in store.subproofs(proof).unwrap() {
        let premises = Vec::from_iter(node.premises().map(|premise| match premise.view() {
            View::Ass(a) => store.ass_at(a, [0, 0, 0, 1, 1, 2][choices.below(6)]).unwrap(),
            _ => made[&premise],
        }));
        made.insert(node, rebuilt(store, node, &premises));
    }
    made[&proof]
}

/// The names of open assumptions, each known by its formula and number.
pub struct Naming<'a, 's> {
    store: &'a Store<'s>,
    open: Vec<(Formula<'s>, usize)>,
}

/// The dischargers below a place, from the outermost.
type Scope<'s> = Vec<(Formula<'s>, Name)>;

impl<'a, 's> Naming<'a, 's> {
    pub fn new(store: &'a Store<'s>) -> Self {
        Naming { store, open: Vec::new() }
    }

    /// A binder takes the first name that captures nothing, so names clash across formulas too.
    pub fn named(&mut self, proof: Proof<'s>) -> Term {
        self.named_in(proof, &Vec::new())
    }

    fn named_in(&mut self, proof: Proof<'s>, scope: &Scope<'s>) -> Term {
        let mut bind = |place, premise| {
            let a = proof.discharges(place).unwrap();
            let free = self.free_in(premise, &[&scope[..], &[(a, Name::MAX)]].concat());
            let inner = [&scope[..], &[(a, fresh(&free))]].concat();
            Binder(fresh(&free), formula(a), self.named_in(premise, &inner).into())
        };
        match proof.view() {
            View::Ass(a) => Term::Var(self.name(proof, scope), formula(a)),
            View::Abs(_, m) => Term::Abs(bind(0, m)),
            View::Raa(_, m) => Term::Raa(bind(0, m)),
            View::Case(c, m, n) => {
                let (m, n) = (bind(1, m), bind(2, n));
                Term::Case(self.named_in(c, scope).into(), m, n)
            }
            view => {
                let mut boxed = |premise| Box::new(self.named_in(premise, scope));
                match view {
                    View::App(m, n) => Term::App(boxed(m), boxed(n)),
                    View::Pair(m, n) => Term::Pair(boxed(m), boxed(n)),
                    View::Fst(m) => Term::Fst(boxed(m)),
                    View::Snd(m) => Term::Snd(boxed(m)),
                    View::Left(b, m) => Term::Left(formula(b), boxed(m)),
                    View::Right(a, m) => Term::Right(formula(a), boxed(m)),
                    _ => Term::Emp(
                        formula(proof.conclusion()),
                        boxed(proof.premises().next().unwrap()),
                    ),
                }
            }
        }
    }

    fn free_in(&mut self, proof: Proof<'s>, scope: &Scope<'s>) -> BTreeSet<Name> {
        if let View::Ass(_) = proof.view() {
            return BTreeSet::from([self.name(proof, scope)]);
        }
        let free_in = |(place, premise)| {
            let bound = Vec::from_iter(proof.discharges(place).map(|a| (a, Name::MAX)));
            self.free_in(premise, &[&scope[..], &bound].concat())
        };
        proof.premises().enumerate().flat_map(free_in).collect()
    }

    fn name(&mut self, leaf: Proof<'s>, scope: &Scope<'s>) -> Name {
        let (a, k) = (leaf.conclusion(), leaf.index() as usize);
        let own = Vec::from_iter(scope.iter().rev().filter(|it| it.0 == a).map(|it| it.1));
        own.get(k).copied().unwrap_or_else(|| {
            let open = (a, k - own.len());
            self.open.iter().position(|&old| old == open).unwrap_or_else(|| {
                self.open.push(open);
                self.open.len() - 1
            })
        })
    }

    pub fn indexed(&self, term: &Term) -> Proof<'s> {
        self.indexed_in(term, &Vec::new())
    }

    fn indexed_in(&self, term: &Term, scope: &Scope<'s>) -> Proof<'s> {
        let (store, of) = (self.store, |x: &Term| self.indexed_in(x, scope));
        let under = |b: &Binder| {
            self.indexed_in(&b.2, &[&scope[..], &[(self.formula(&b.1), b.0)]].concat())
        };
        match term {
            Term::Var(x, a) => {
                let passed = scope.iter().rev().take_while(|it| it.1 != *x);
                let number =
                    if passed.clone().count() == scope.len() { self.open[*x].1 } else { 0 };
                let a = self.formula(a);
                store.ass_at(a, (passed.filter(|it| it.0 == a).count() + number) as u32)
            }
            Term::Abs(b) => Ok(store.abs(self.formula(&b.1), under(b))),
            Term::App(m, n) => store.app(of(m), of(n)),
            Term::Pair(m, n) => Ok(store.pair(of(m), of(n))),
            Term::Fst(m) => store.fst(of(m)),
            Term::Snd(m) => store.snd(of(m)),
            Term::Left(b, m) => Ok(store.left(self.formula(b), of(m))),
            Term::Right(a, m) => Ok(store.right(self.formula(a), of(m))),
            Term::Case(c, m, n) => store.case(of(c), under(m), under(n)),
            Term::Emp(a, m) => store.emp(self.formula(a), of(m)),
            Term::Raa(b) => match self.formula(&b.1).view() {
                FormulaView::Implies(a, _) => store.raa(a, under(b)),
                _ => panic!("raa discharges a negation"),
            },
        }
        .unwrap()
    }

    fn formula(&self, a: &reference::Formula) -> Formula<'s> {
        use reference::Formula::*;
        match a {
            Atom(name) => self.store.atom(name),
            False => self.store.falsum(),
            Implies(a, b) => self.store.implies(self.formula(a), self.formula(b)),
            And(a, b) => self.store.and(self.formula(a), self.formula(b)),
            Or(a, b) => self.store.or(self.formula(a), self.formula(b)),
        }
    }
}

fn is_small<'s>(store: &Store<'s>, proof: Proof<'s>) -> bool {
    store.size(proof).unwrap() <= (LARGEST as u64).into()
}

/// The normal form that the reference finds, unless the proof grows too large for it.
pub fn normal_form<'s>(store: &Store<'s>, proof: Proof<'s>) -> Option<Proof<'s>> {
    let mut naming = Naming::new(store);
    let term = is_small(store, proof).then(|| naming.named(proof))?;
    assert_eq!(naming.indexed(&term), proof, "naming {term:?}");
    assert_eq!(
        store.assumptions(proof).unwrap().len(),
        BTreeSet::from_iter(naming.open.iter().map(|it| formula(it.0))).len(),
        "{proof}"
    );
    Some(naming.indexed(&term.normalize(LARGEST)?))
}

/// Holds each method against the reference, and against the others where the reference gives up.
/// Each works in a store of its own, since a store remembers. Returns whether the reference finished.
pub fn methods<'s>(store: &Store<'s>, proof: Proof<'s>) -> bool {
    let mut results = Vec::from_iter(normal_form(store, proof));
    let (is_finished, alone) =
        (!results.is_empty(), Theorems::new(store, &[Theorem::new("t", proof)]).unwrap());
    let turns = [1, 7].map(|steps| Method::Turns(steps.try_into().unwrap()));
    for method in
        [Method::Substitution, Method::Evaluation, Method::Adaptive].into_iter().chain(turns)
    {
        let normal = alone.open(|store, theorems| {
            store.set_limits(Limits::default().store_memory(16 << 20));
            Theorems::new(
                store,
                &[Theorem::new("t", method.normalize(store, theorems[0].proof())?)],
            )
        });
        match normal {
            Ok(normal) => results.push(normal.load(store).unwrap()[0].proof()),
            Err(stop) => assert!(!is_finished, "{method:?} was {stop} on {proof}"),
        }
        assert_eq!(results.last(), results.first(), "{method:?} on {proof}");
    }
    is_finished
}

/// Compares every STEP and jump, and the end of the run. Indices have no say in which cut is taken,
/// so the paper's reference finds that. Returns the contractions made.
pub fn run<'s>(store: &Store<'s>, start: Proof<'s>) -> Vec<&'static str> {
    let (mut reducer, paper) =
        (Reducer::new(store, Reading::Open), compare::reference(Reading::Open));
    let (mut naming, mut proof, mut made) = (Naming::new(store), start, Vec::new());
    while is_small(store, proof) && made.len() < LARGEST {
        let count = made.len() as u64;
        assert_eq!(reducer.jump(start, &count.into()), Ok(proof), "jump to {count} from {start}");
        let Some((_, name, path)) = paper.step(&tree(proof)) else {
            assert_eq!(reducer.normalize(start), Ok(proof), "NORMALIZE on {start}");
            assert_eq!(reducer.step_count(start), Ok(count.into()), "the steps of {start}");
            break;
        };
        let (step, term) = (reducer.step(proof).unwrap().unwrap(), naming.named(proof));
        let expected = naming.indexed(&term.contract_at(&path));
        assert_eq!((step.proof, step.contraction.name()), (expected, name), "STEP on {proof}");
        made.push(name);
        proof = step.proof;
    }
    made
}
