//! Proof search, for axioms.
//!
//! In NJ this is Dyckhoff's contraction-free calculus G4ip. In NK the same invertible rules are
//! followed by `raa`, after which any implication can be used with no need to backtrack: a tableau.

use crate::support::{Stack, Stop};
use crate::term::FormulaView::{And, Atom, False, Implies, Or};
use crate::term::{Formula, Logic, Proof, Rule, Store};

/// How many steps are spent on looking for an intuitionistic proof in NK, where that is often the
/// shorter.
const SECOND_OPINION: usize = 10_000;

/// A small normal proof of `goal` from `hypotheses`, if the store's logic has one.
pub(super) fn prove<'s>(
    store: &Store<'s>,
    hypotheses: &[Formula<'s>],
    goal: Formula<'s>,
) -> Result<Option<Proof<'s>>, Stop> {
    let sequent = Sequent::assuming(store, hypotheses, goal);
    let attempt = |classical, steps| {
        let mut search = Search::new(store, classical);
        let Some(proof) = search.run(sequent.clone(), steps)? else { return Ok(None) };
        let proof = store.shrink(store.normalize(proof)?)?;
        Ok(Some((store.size(proof)?, proof)))
    };
    let classical = store.logic() == Logic::Nk;
    let Some((size, proof)) = attempt(classical, usize::MAX)? else { return Ok(None) };
    let other = if classical { attempt(false, SECOND_OPINION)? } else { None };
    Ok(Some(other.filter(|(other, _)| *other <= size).map_or(proof, |(_, other)| other)))
}

/// Whether `goal` follows from `hypotheses`, if a tableau tells within this many steps. The store
/// is in NK.
pub(in crate::read) fn is_tautology<'s>(
    store: &Store<'s>,
    hypotheses: &[Formula<'s>],
    goal: Formula<'s>,
    steps: usize,
) -> Result<Option<bool>, Stop> {
    let sequent = Sequent::assuming(store, hypotheses, goal);
    let mut search = Search::new(store, true);
    let is_proved = search.run(sequent, steps)?.is_some();
    // A search that has failed has no task left.
    Ok((is_proved || search.tasks.is_empty()).then_some(is_proved))
}

/// A sequent of the proof search: the facts that are known, each with its proof, and the goal.
#[derive(Clone)]
struct Sequent<'s> {
    facts: Stack<Proof<'s>>,
    goal: Formula<'s>,
}

impl<'s> Sequent<'s> {
    fn assuming(store: &Store<'s>, hypotheses: &[Formula<'s>], goal: Formula<'s>) -> Self {
        Sequent { facts: hypotheses.iter().map(|&a| store.ass(a)).collect(), goal }
    }

    fn fact(&self, a: Formula<'s>) -> Option<Proof<'s>> {
        self.facts.iter().copied().find(|fact| fact.conclusion() == a)
    }

    fn with(mut self, facts: impl IntoIterator<Item = Proof<'s>>) -> Self {
        for fact in facts {
            if self.fact(fact.conclusion()).is_none() {
                self.facts.push(fact);
            }
        }
        self
    }

    fn showing(self, goal: Formula<'s>) -> Self {
        Sequent { goal, ..self }
    }

    fn without(&self, at: usize) -> Self {
        let mut rest = self.clone();
        rest.facts.edit(|facts| facts.remove(at));
        rest
    }
}

/// An entry of the proof search's explicit stack.
enum Task<'s> {
    Prove(Sequent<'s>),
    /// Applies the rule to the latest proofs.
    Conclude(Rule, Formula<'s>),
    /// Applies this implication to the latest proof, and goes on with that as a fact.
    Use(Proof<'s>, Sequent<'s>),
    /// If what is above fails, drops the task below and tries this guess instead.
    Otherwise {
        sequent: Sequent<'s>,
        guess: usize,
        proofs: usize,
    },
}

/// The backtracking search for a proof of one sequent: by G4ip, or by a tableau if it is
/// `classical`.
struct Search<'a, 's> {
    store: &'a Store<'s>,
    classical: bool,
    tasks: Stack<Task<'s>>,
    proofs: Stack<Proof<'s>>,
}

impl<'a, 's> Search<'a, 's> {
    fn new(store: &'a Store<'s>, classical: bool) -> Self {
        Search { store, classical, tasks: Stack::default(), proofs: Stack::default() }
    }

    fn run(&mut self, sequent: Sequent<'s>, steps: usize) -> Result<Option<Proof<'s>>, Stop> {
        self.tasks.push(Task::Prove(sequent));
        for _ in 0..steps {
            self.store.tick()?;
            match self.tasks.pop() {
                None => break,
                Some(Task::Prove(sequent)) => {
                    self.store.meter.charge(sequent.facts.len().pow(2) / 8);
                    if !self.invert(&sequent) && !self.guess(sequent, 0) && !self.backtrack()? {
                        return Ok(None);
                    }
                }
                Some(Task::Conclude(rule, conclusion)) => {
                    let first = self.proofs.len() - rule.arity();
                    let premises = [0, 1, 2].map(|place| self.proofs.get(first + place).copied());
                    let proof = self.store.translated(rule, conclusion, premises)?;
                    self.proofs.truncate(first);
                    self.proofs.push(proof);
                }
                Some(Task::Use(f, rest)) => {
                    let fact = self.proofs.pop().map(|argument| self.app(f, argument));
                    self.tasks.push(Task::Prove(rest.with(fact)));
                }
                Some(Task::Otherwise { .. }) => {}
            }
        }
        Ok(self.proofs.pop().filter(|_| self.tasks.is_empty()))
    }

    /// Applies a rule that cannot lose a proof, if there is one.
    fn invert(&mut self, sequent: &Sequent<'s>) -> bool {
        let (store, goal) = (self.store, sequent.goal);
        if let Some(fact) = sequent.fact(goal).or_else(|| sequent.fact(store.falsum())) {
            self.proofs.push(fact);
            if fact.conclusion() != goal {
                self.tasks.push(Task::Conclude(Rule::Emp, goal));
            }
            return true;
        }
        if let Implies(a, b) = goal.view() {
            self.by(Rule::Abs, goal, [sequent.clone().with([store.ass(a)]).showing(b)]);
            return true;
        }
        for (at, &fact) in sequent.facts.iter().enumerate() {
            if let Some(simpler) = self.simplify(sequent, fact) {
                self.tasks.push(Task::Prove(sequent.without(at).with(simpler)));
                return true;
            }
        }
        if let And(a, b) = goal.view() {
            self.by(Rule::Pair, goal, [a, b].map(|side| sequent.clone().showing(side)));
            return true;
        }
        for (at, &fact) in sequent.facts.iter().enumerate() {
            if let Or(a, b) = fact.conclusion().view() {
                self.proofs.push(fact);
                self.by(
                    Rule::Case,
                    goal,
                    [a, b].map(|side| sequent.without(at).with([store.ass(side)])),
                );
                return true;
            }
        }
        if self.classical && !goal.is_false() {
            let denied = sequent.clone().with([store.ass(store.not(goal))]);
            self.by(Rule::Raa, goal, [denied.showing(store.falsum())]);
            return true;
        }
        false
    }

    /// Simpler facts that say as much as `f`.
    fn simplify(&self, sequent: &Sequent<'s>, f: Proof<'s>) -> Option<Vec<Proof<'s>>> {
        let store = self.store;
        let a = match f.conclusion().view() {
            And(..) => return Some(vec![store.fst(f).ok()?, store.snd(f).ok()?]),
            Implies(a, _) => a,
            _ => return None,
        };
        Some(match (sequent.fact(a), a.view()) {
            (Some(argument), _) => vec![self.app(f, argument)],
            (_, False) => Vec::new(),
            (_, And(x, y)) => {
                let both = self.app(f, store.pair(store.ass(x), store.ass(y)));
                vec![store.abs(x, store.abs(y, both))]
            }
            (_, Or(x, y)) => vec![
                store.abs(x, self.app(f, store.left(y, store.ass(x)))),
                store.abs(y, self.app(f, store.right(x, store.ass(y)))),
            ],
            (_, Atom(_) | Implies(..)) => return None,
        })
    }

    /// Makes the first guess from number `from` on: a side of a disjunction, then an implication
    /// whose antecedent might be provable.
    fn guess(&mut self, sequent: Sequent<'s>, from: usize) -> bool {
        let store = self.store;
        let attempt = |guess: usize| match (guess, sequent.goal.view()) {
            (0, Or(a, _)) => {
                Some((Task::Conclude(Rule::Left, sequent.goal), sequent.clone().showing(a)))
            }
            (1, Or(_, b)) => {
                Some((Task::Conclude(Rule::Right, sequent.goal), sequent.clone().showing(b)))
            }
            (0 | 1, _) => None,
            _ => {
                let f = sequent.facts[guess - 2];
                let Implies(a, c) = f.conclusion().view() else { return None };
                // G4ip keeps `y -> c` of `(x -> y) -> c` while it proves `x -> y`.
                let kept = match a.view() {
                    Implies(..) if self.classical => None,
                    Implies(x, y) => Some(store.abs(y, self.app(f, store.abs(x, store.ass(y))))),
                    _ if self.classical && !c.is_false() => None,
                    _ => return None,
                };
                let rest = sequent.without(guess - 2);
                Some((Task::Use(f, rest.clone()), rest.with(kept).showing(a)))
            }
        };
        let found =
            (from..sequent.facts.len() + 2).find_map(|guess| Some((guess, attempt(guess)?)));
        let Some((guess, (then, first))) = found else { return false };
        self.tasks.push(then);
        if !self.classical {
            self.tasks.push(Task::Otherwise {
                sequent,
                guess: guess + 1,
                proofs: self.proofs.len(),
            });
        }
        self.tasks.push(Task::Prove(first));
        true
    }

    /// Goes back to the latest guess that has another after it.
    fn backtrack(&mut self) -> Result<bool, Stop> {
        while let Some(task) = self.tasks.pop() {
            self.store.tick()?;
            if let Task::Otherwise { sequent, guess, proofs } = task {
                self.store.meter.charge(sequent.facts.len());
                self.tasks.pop();
                self.proofs.truncate(proofs);
                if self.guess(sequent, guess) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn by<const N: usize>(&mut self, rule: Rule, goal: Formula<'s>, premises: [Sequent<'s>; N]) {
        self.tasks.push(Task::Conclude(rule, goal));
        self.tasks.extend(premises.into_iter().rev().map(Task::Prove));
    }

    fn app(&self, f: Proof<'s>, argument: Proof<'s>) -> Proof<'s> {
        self.store.app(f, argument).expect("the argument proves the antecedent")
    }
}
