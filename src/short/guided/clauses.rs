//! What guided reading does with a value that it has to look at.
//!
//! `under(v, K)` forces `v`, and proves the current goal `C`. Most of its clauses are those of reading
//! back, with `goal` for each part. `n` is a neutral value, `k` and `x` are variables, and every proof
//! that is built here is passed to `learn`.
//!
//! ```text
//! under(pair(x, y), none)          = pair(goal(x), goal(y)), and likewise for left and right
//! under(n, none)                   = neutral(n)
//! under(v, none), C is A -> B      = abs[A](goal(app(v, ass[A]), none, B))
//! under(v, none), v absurd or deferred, in NK, C not false
//!                                  = raa[C](goal(v, app(k, _), false))
//! under(E deferred on v, K)        = under(v, E then K)
//! under(emp(m), K)                 = goal(m, none, false), which settles C
//! under(raa[A](m) in env, K)       = under(m in env with the continuation K for ~A, none)
//! under(continuation J, app(_, v)) = under(v, J)
//! under(v, app(k, _))              = neutral(app(k, v))
//! under(introduction, E then K)    = under(the contractum, K)
//! under(n, case(_, l, r) then K)   = under(l with x for A, K) if a neutral proof of A is known, and
//!                                    likewise for B; otherwise, with the main premise read last,
//!                                    case(neutral(n), goal(l with x for A, K), goal(r with x for B, K))
//! under(n, E then K)               = under(E<n>, K)
//!
//! neutral(n)                       = the smallest neutral proof of its formula that is ready or learnt
//! neutral(app(f, x)), otherwise    = app(neutral(f), goal(x)), and likewise for fst and snd
//! ```

use super::scope::{FoundProof, smaller};
use super::{GuidedReader, State, Style, Task};
use crate::lambda::evaluation::{CaseBranch, Frame, Frames, Value, ValueId};
use crate::support::{Stack, Stop};
use crate::term::FormulaView::Implies;
use crate::term::{Formula, Logic, Rule};

impl<'s> GuidedReader<'_, 's> {
    /// `under(v, K)`, for a value that has been forced.
    pub(super) fn under(&mut self, v: ValueId, frames: Frames) -> Result<State<'s>, Stop> {
        let (store, heap) = (self.store, &mut self.evaluator.heap);
        let c = self.pending.current().expect("a goal is pending").formula;
        let first = self.frame_lists.first(frames).map(|link| (link.frame, link.rest));
        Ok(match (*heap.at(v), first) {
            (value, None) if matches!(c.view(), Implies(..)) && !value.is_neutral() => {
                self.expand(v, c)
            }
            (Value::Pair(x, y), None) => self.pair(x, y, c),
            (Value::Injection(side, x), None) => {
                self.tasks.push(Task::Conclude(side.rule(), c));
                State::Goal(x, Frames::NONE, side.premise(0).conclusion())
            }
            (Value::Deferred(..) | Value::Absurd(..), None)
                if store.logic() == Logic::Nk && !c.is_false() =>
            {
                let refute = Frame::Refute(self.enter(store.not(c)));
                self.tasks.push(Task::Conclude(Rule::Raa, c));
                let frames = self.frame_lists.push(refute, store.falsum(), Frames::NONE);
                State::Goal(v, frames, store.falsum())
            }
            (Value::Deferred(main, e), _) => {
                let (frame, conclusion) = heap.frame(e);
                State::Under(main, self.frame_lists.push(frame, conclusion, frames))
            }
            (Value::Absurd(emp, env), _) if emp.rule() == Rule::Emp => {
                State::Goal(heap.delay(emp.premise(0), env)?, Frames::NONE, store.falsum())
            }
            (Value::Absurd(raa, env), _) => {
                let k = heap.add(Value::Continuation(raa.conclusion(), frames));
                let body = heap.body(raa.premise(0), env, store.not(raa.conclusion()), k)?;
                State::Under(body, Frames::NONE)
            }
            (Value::Continuation(_, to), Some((Frame::App(x), _))) => State::Under(x, to),
            (_, Some((Frame::Refute(k), _))) => State::Neutral(heap.add(Value::App(k, v))),
            (Value::Closure(abs, env), Some((Frame::App(x), rest))) => {
                State::Under(heap.body(abs.premise(0), env, abs.conclusion().sides().0, x)?, rest)
            }
            (Value::Pair(x, _), Some((Frame::Fst, rest)))
            | (Value::Pair(_, x), Some((Frame::Snd, rest))) => State::Under(x, rest),
            (Value::Injection(side, x), Some((Frame::Case(..), _))) => {
                self.take_branch(frames, if side.rule() == Rule::Left { 1 } else { 2 }, x)?
            }
            // What is left is neutral.
            (_, None) => State::Neutral(v),
            (_, Some((Frame::Case(..), _))) => self.stuck_case(v, frames, c)?,
            (_, Some((Frame::App(x), rest))) => State::Under(heap.add(Value::App(v, x)), rest),
            (_, Some((Frame::Fst, rest))) => State::Under(heap.add(Value::Fst(v)), rest),
            (_, Some((Frame::Snd, rest))) => State::Under(heap.add(Value::Snd(v)), rest),
        })
    }

    /// Proves the conjunction `C` from the values of its sides.
    pub(super) fn pair(&mut self, x: ValueId, y: ValueId, c: Formula<'s>) -> State<'s> {
        let (a, b) = c.sides();
        let [first, second] = self.in_order([(x, a), (y, b)]);
        self.tasks.push(Task::Conclude(Rule::Pair, c));
        self.tasks.push(Task::Goal(second.0, second.1));
        State::Goal(first.0, Frames::NONE, first.1)
    }

    /// The sides of a pair or the branches of a `case`, in the order in which they are read.
    fn in_order<T>(&self, [left, right]: [T; 2]) -> [T; 2] {
        if self.style == Style::Splitting { [right, left] } else { [left, right] }
    }

    /// Proves `C` from the `case` that `frames` begin with, on the neutral value `main`.
    fn stuck_case(
        &mut self,
        main: ValueId,
        frames: Frames,
        c: Formula<'s>,
    ) -> Result<State<'s>, Stop> {
        let sides = [1, 2].map(|place| self.frame_lists.branch(frames, place).discharged);
        if let Some(known) = smaller(self.known_neutral(sides[0]), self.known_neutral(sides[1])) {
            let x = self.variable(known.formula());
            return self.take_branch(frames, if known.formula() == sides[0] { 1 } else { 2 }, x);
        }
        let [first, second] = self.in_order([1, 2]);
        self.tasks.push(Task::Conclude(Rule::Case, c));
        self.tasks.push(Task::Neutral(main));
        self.tasks.push(Task::Branch(frames, second));
        self.branch(frames, first, c)
    }

    /// Goes on in one branch of the `case` that `frames` begin with, with `x` for its assumption.
    fn take_branch(&mut self, frames: Frames, place: u8, x: ValueId) -> Result<State<'s>, Stop> {
        let CaseBranch { body, env, discharged, rest } = self.frame_lists.branch(frames, place);
        Ok(State::Under(self.evaluator.heap.body(body, env, discharged, x)?, rest))
    }

    /// Proves `C` as a branch of a `case` of the result, under its discharger.
    pub(super) fn branch(
        &mut self,
        frames: Frames,
        place: u8,
        c: Formula<'s>,
    ) -> Result<State<'s>, Stop> {
        let CaseBranch { body, env, discharged, rest } = self.frame_lists.branch(frames, place);
        let x = self.enter(discharged);
        Ok(State::Goal(self.evaluator.heap.body(body, env, discharged, x)?, rest, c))
    }

    /// `neutral(n)`: finds a proof of the formula of a neutral value that can be a main premise.
    pub(super) fn neutral(&mut self, n: ValueId) -> State<'s> {
        let c = self.formula_of(n);
        if let Some(known) = self.known_neutral(c) {
            return State::Learn(known);
        }
        State::Neutral(match *self.evaluator.heap.at(n) {
            Value::App(f, x) => {
                let (a, _) = self.formula_of(f).sides();
                self.tasks.push(Task::Conclude(Rule::App, c));
                self.tasks.push(Task::Goal(x, a));
                f
            }
            Value::Fst(main) => {
                self.tasks.push(Task::Conclude(Rule::Fst, c));
                main
            }
            Value::Snd(main) => {
                self.tasks.push(Task::Conclude(Rule::Snd, c));
                main
            }
            _ => unreachable!("a variable's formula is ready or learnt"),
        })
    }

    /// The smallest proof of `A` that can be a main premise here.
    fn known_neutral(&self, a: Formula<'s>) -> Option<FoundProof<'s>> {
        smaller(self.ready.get(a), self.learnt.neutral(a))
    }

    /// The formula of a neutral value, from that of its main premise.
    fn formula_of(&mut self, mut n: ValueId) -> Formula<'s> {
        let (heap, mut eliminations) = (&self.evaluator.heap, Stack::default());
        let mut formula = loop {
            match (self.formulas.get(n), *heap.at(n)) {
                (Some(a), _) | (_, Value::Variable(a, _)) => break a,
                (_, Value::App(main, _) | Value::Fst(main) | Value::Snd(main)) => {
                    eliminations.push(n);
                    n = main;
                }
                _ => unreachable!("the value is neutral"),
            }
        };
        while let Some(n) = eliminations.pop() {
            let (a, b) = formula.sides();
            formula = if let Value::Fst(_) = heap.at(n) { a } else { b };
            self.formulas.set(n, Some(formula));
        }
        formula
    }
}
