//! Guided reading: the evaluator's values are read back by goal, and a value is not forced if its
//! formula is already proved from what is in scope. The given proof then only supplies the choices
//! that a prover would have to guess.
//!
//! `goal(v, K, C)` is a normal proof of `C`, to which the value `v` inside the frames `K` is one way.
//! [`ready`] says what is *ready* and *at hand*, and [`clauses`] has `under` and `neutral`.
//!
//! ```text
//! goal(v, K, C):                             C is pending until this returns
//!     if C is at hand, or C or false is ready or learnt: learn(the smallest such proof)
//!     if C is A -> B and K is none, a few times in a row:
//!                                            learn(abs[A](goal(app(v, ass[A]), none, B)))
//!     if C is A & B, K is none, and the style splits:
//!                                            learn(pair(goal(fst(v), none, A), goal(snd(v), none, B)))
//!     otherwise:                             under(v, K)
//!
//! learn(p):
//!     keep p, for wherever its assumptions are in scope
//!     if p, or p as a proof of false, settles a pending goal whose scope has all its assumptions:
//!         drop the work inside the outermost such goal, and return from that one
//!     otherwise return p
//! ```
//!
//! The jump in `learn` is a SAT solver's backjump. It also makes the η-reductions, and drops a `case`
//! or a `raa` whose assumption is not used, since each of those has a part that settles its goal.

mod clauses;
mod learnt;
mod pending;
mod ready;
mod scope;

use crate::lambda::evaluation::{Env, Evaluator, FrameLists, Frames, Heap, Value, ValueId};
use crate::support::{Stack, Stop, Table};
use crate::term::FormulaView::{And, Implies};
use crate::term::{Formula, Proof, Rule, Store};
use learnt::Learnt;
use pending::{Goal, PendingGoals};
use ready::Ready;
use scope::{Depth, FoundProof, Scope, smaller};

/// The most steps of evaluation between two looks at the limits.
const STEPS_AT_ONCE: u64 = 1 << 12;

/// How many implications in a row are expanded without a look at the value. To expand a neutral value
/// of N arguments fully, in each of N places, would be quadratic.
const MOST_BLIND_EXPANSIONS: u8 = 3;

/// A variant of guided reading. Reading a proof again gains most if it is done differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// The best for a proof that has cuts.
    Plain,
    /// Like `Plain`, but forward chaining makes no large fact, so the value decides how a formula
    /// is proved that is far from the scope.
    Sparing,
    /// Splits a conjunction before it looks at the value, and reads pairs and branches from the
    /// right, so that what is learnt flows the other way.
    Splitting,
    /// Uses nothing learnt, which may be larger than what the value would give. That unfolds the
    /// DAG, so it is only for proofs that are small as trees.
    Forgetful,
}

/// The function of the recurrence that is to be applied, or the result of one.
#[derive(Clone, Copy)]
enum State<'s> {
    Goal(ValueId, Frames, Formula<'s>),
    Under(ValueId, Frames),
    Neutral(ValueId),
    Learn(FoundProof<'s>),
    Return(FoundProof<'s>),
}

/// An entry of the explicit stack of guided reading: what is done once a premise has been read.
#[derive(Clone, Copy)]
enum Task<'s> {
    /// Reads another premise by `goal`, with no frames.
    Goal(ValueId, Formula<'s>),
    /// Reads this branch of the `case` that the frames begin with.
    Branch(Frames, u8),
    /// Reads the main premise of a `case`.
    Neutral(ValueId),
    /// Applies the rule to the latest premises, for this conclusion.
    Conclude(Rule, Formula<'s>),
}

/// The machine for the guided reading of one proof: it reads the proof's values back by goal, as a
/// short normal proof. It can be paused after any step.
pub(super) struct GuidedReader<'a, 's> {
    store: &'a Store<'s>,
    style: Style,
    evaluator: Evaluator<'a, 's>,
    frame_lists: FrameLists<'s>,
    /// By value: the formulas of neutral ones, which the evaluator does not keep.
    formulas: Table<Option<Formula<'s>>>,
    scope: Scope<'a, 's>,
    ready: Ready<'s>,
    learnt: Learnt<'s>,
    pending: PendingGoals<'s>,
    /// The implications that have been expanded since a value was last forced or a proof found.
    blind_expansions: u8,
    state: State<'s>,
    tasks: Stack<Task<'s>>,
    /// The premises that have been read, of rules that are still to be applied.
    premises: Stack<FoundProof<'s>>,
}

impl<'a, 's> GuidedReader<'a, 's> {
    /// A reading of `proof` that may use these assumptions, among which must be all of its own.
    pub(super) fn new(
        store: &'a Store<'s>,
        proof: Proof<'s>,
        assumptions: &[Formula<'s>],
        style: Style,
    ) -> Result<Self, Stop> {
        let mut heap = Heap::new(store);
        let root = heap.add(Value::Thunk(proof, Env::EMPTY));
        let (mut scope, mut ready) = (Scope::new(store), Ready::new(style != Style::Sparing));
        for &a in assumptions {
            store.tick()?;
            scope.assume(a);
            ready.add(&scope, scope.assumption(a));
        }
        Ok(GuidedReader {
            store,
            style,
            evaluator: Evaluator::new(heap),
            frame_lists: FrameLists::default(),
            formulas: Table::default(),
            scope,
            ready,
            learnt: Learnt::default(),
            pending: PendingGoals::default(),
            blind_expansions: 0,
            state: State::Goal(root, Frames::NONE, proof.conclusion()),
            tasks: Stack::default(),
            premises: Stack::default(),
        })
    }

    /// Goes on for about this many units of work. Returns the normal proof, if they are enough.
    pub(super) fn resume(&mut self, work: u64) -> Result<Option<Proof<'s>>, Stop> {
        let meter = &self.store.meter;
        let end = meter.work().saturating_add(work);
        while meter.work() < end {
            meter.tick()?;
            if self.evaluator.heap.is_full() {
                return Err(Stop::Memory);
            }
            if !self.ready.is_saturated() {
                self.ready.chain(&mut self.scope);
                continue;
            }
            self.state = match self.state {
                State::Goal(v, frames, c) => self.goal(v, frames, c),
                State::Under(v, frames) => match self.force(v, end.saturating_sub(meter.work()))? {
                    Some(v) => self.under(v, frames)?,
                    None => continue,
                },
                State::Neutral(v) => self.neutral(v),
                State::Learn(found) => self.learn(found),
                State::Return(found) => match self.tasks.pop() {
                    Some(task) => self.go_on(found, task)?,
                    None => return Ok(Some(found.proof)),
                },
            };
        }
        Ok(None)
    }

    /// Whether the result has a large fact, which may stand where the given proof has a smaller one.
    pub(super) fn took_large_fact(&self) -> bool {
        matches!(self.state, State::Return(found) if found.has_large_fact)
    }

    /// The value of `v`, or `None` if that takes more steps. Then the same call goes on from there.
    fn force(&mut self, v: ValueId, steps: u64) -> Result<Option<ValueId>, Stop> {
        self.blind_expansions = 0;
        let given = steps.clamp(1, STEPS_AT_ONCE) as u32;
        let mut fuel = given;
        let value = self.evaluator.force(v, &mut fuel)?;
        self.store.meter.charge((given - fuel) as usize);
        Ok(value)
    }

    /// `goal(v, K, C)`: begins to prove `C`, by a known proof if there is one, and otherwise from
    /// `v`.
    fn goal(&mut self, v: ValueId, frames: Frames, c: Formula<'s>) -> State<'s> {
        self.pending.begin(Goal {
            formula: c,
            depth: self.scope.depth(),
            tasks: self.tasks.len() as u32,
            premises: self.premises.len() as u32,
        });
        let falsum = self.store.falsum();
        let direct = smaller(self.ready.at_hand(&mut self.scope, c), self.learnt.get(c));
        let absurd = smaller(self.ready.get(falsum), self.learnt.get(falsum));
        if let Some(known) = smaller(direct, absurd) {
            return State::Learn(known);
        }
        match (c.view(), frames) {
            (Implies(..), Frames::NONE) if self.blind_expansions < MOST_BLIND_EXPANSIONS => {
                self.blind_expansions += 1;
                self.expand(v, c)
            }
            (And(a, b), Frames::NONE) if self.style == Style::Splitting => {
                let x = self.eliminated(Rule::Fst, a, &[(c, v)]);
                let y = self.eliminated(Rule::Snd, b, &[(c, v)]);
                self.pair(x, y, c)
            }
            _ => State::Under(v, frames),
        }
    }

    /// Proves the implication `C` by η-expanding `f`: it is applied to the variable of a new `abs`.
    fn expand(&mut self, f: ValueId, c: Formula<'s>) -> State<'s> {
        let (a, b) = c.sides();
        let x = self.enter(a);
        let body = self.eliminated(Rule::App, b, &[(c, f), (a, x)]);
        self.tasks.push(Task::Conclude(Rule::Abs, c));
        State::Goal(body, Frames::NONE, b)
    }

    /// A thunk for an elimination that concludes `C`, from the formula and value of each premise.
    fn eliminated(
        &mut self,
        rule: Rule,
        c: Formula<'s>,
        premises: &[(Formula<'s>, ValueId)],
    ) -> ValueId {
        let (store, heap) = (self.store, &mut self.evaluator.heap);
        let leaves = [0, 1, 2].map(|place| Some(store.ass(premises.get(place)?.0)));
        let env = premises.iter().fold(Env::EMPTY, |env, &(a, value)| heap.bind(env, a, value));
        heap.add(Value::Thunk(store.node(rule, c, leaves), env))
    }

    /// `learn(p)`: keeps a proof for later goals, and returns from the outermost pending goal that
    /// it settles.
    fn learn(&mut self, found: FoundProof<'s>) -> State<'s> {
        self.blind_expansions = 0;
        let depth = self.scope.depth_of(found).expect("a proof is found within its scope");
        if self.style != Style::Forgetful {
            self.learnt.add(&self.scope, found, depth);
        }
        let Some(goal) = self.pending.return_to_settled(found.formula(), depth) else {
            return State::Return(found);
        };
        if goal.formula != found.formula() {
            self.leave_to(goal.depth);
            return State::Learn(self.scope.ex_falso(goal.formula, found));
        }
        self.pending.end();
        self.tasks.truncate(goal.tasks as usize);
        self.premises.truncate(goal.premises as usize);
        self.leave_to(self.pending.current().map_or(0, |outer| outer.depth));
        State::Return(found)
    }

    /// Does `task`, now that `premise` has been read.
    fn go_on(&mut self, premise: FoundProof<'s>, task: Task<'s>) -> Result<State<'s>, Stop> {
        self.premises.push(premise);
        Ok(match task {
            Task::Goal(v, c) => State::Goal(v, Frames::NONE, c),
            Task::Branch(frames, place) => self.branch(frames, place, premise.formula())?,
            Task::Neutral(v) => State::Neutral(v),
            Task::Conclude(rule, c) => {
                let first = self.premises.len() - rule.arity();
                let premises = &mut self.premises[first..];
                // From the order in which they were read to that of the rule.
                match (rule, self.style) {
                    (Rule::Case | Rule::Pair, Style::Splitting) => premises.reverse(),
                    (Rule::Case, _) => premises.rotate_right(1),
                    _ => {}
                }
                let found = self.scope.conclude(rule, c, premises);
                self.premises.truncate(first);
                State::Learn(found)
            }
        })
    }

    /// Goes under a discharger, which adds the assumption `A` to the scope. Returns the value that
    /// stands for any neutral proof of `A`.
    fn enter(&mut self, a: Formula<'s>) -> ValueId {
        if let Some(leaf) = self.scope.enter(a) {
            self.ready.add(&self.scope, self.scope.assumption(a));
            self.learnt.enter(&mut self.scope, leaf);
        }
        self.variable(a)
    }

    /// The value that stands for whichever neutral proof of `A` is known. Only its formula counts.
    fn variable(&mut self, a: Formula<'s>) -> ValueId {
        self.evaluator.heap.variable(a, 0)
    }

    /// Comes out from under dischargers until the scope has this depth.
    fn leave_to(&mut self, depth: Depth) {
        while self.scope.depth() > depth {
            self.learnt.leave(self.scope.leave());
        }
        self.ready.undo_beyond(depth);
    }
}
