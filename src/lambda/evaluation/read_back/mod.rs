//! Reading a value back into the store, as a normal proof.
//!
//! `read(v)` is the proof for a value, and `under(v, K)` that for `K<v>`, where `K` is a list of
//! frames that concludes `C`. Each forces its value first. `x` and `k` are new variables.
//!
//! ```text
//! read(abs[A](m) in env)          = abs[A](read(m in env with x for A))
//! read(continuation K)            = k if K is only app(k, _), else abs[A](under(x, K))
//! read(v), v absurd or deferred   = in NJ, or if v concludes false: under(v, none)
//!                                   in NK, if v concludes ~B:       abs[B](under(v, app(_, x)))
//!                                   in NK, otherwise:               raa[C](under(v, app(k, _)))
//! read(any other)                 = the same rule on what its parts are read as
//!
//! under(E deferred on v, K)       = under(v, E then K)
//! under(emp(m), K)                = read(m) if C is false, else emp[C](read(m))
//! under(raa[A](m) in env, K)      = read(m in env with the continuation K for ~A)
//! under(continuation J, app(_, v))= under(v, J)
//! under(introduction, E then K)   = under(the contractum, K)
//! under(any other v, K)           = around(read(v), K)
//!
//! around(n, none)                 = n
//! around(n, case(_, l, r) then K) = case(n, under(l with x for A, K), under(r with x for B, K))
//! around(n, E then K)             = around(E<n> with its other premise read, K)
//! ```
//!
//! A `raa` under frames only ever hands them on, so the merges cost nothing.

mod dischargers;
mod framed;
mod machine;

pub(super) use machine::ReadBack;

use super::frames::{Frame, FrameLink};
use super::id::ValueId;
use super::value::{Frames, Value};
use crate::support::Stop;
use crate::term::{Logic, Proof, Rule};
use dischargers::MemoKey;
use machine::{State, Task, read};

impl<'s> ReadBack<'_, 's> {
    /// Goes on for this many steps. Returns the normal form, if they are enough.
    pub(super) fn resume(&mut self, mut fuel: u32) -> Result<Option<Proof<'s>>, Stop> {
        // A local stays in registers. The field would be written in pieces and read whole, which stalls.
        let mut state = self.state;
        while fuel > 0 {
            state = match state {
                State::Under(id, Frames::NONE) => self.descend(id, &mut fuel)?,
                State::Under(id, frames) => match self.evaluator.force(id, &mut fuel)? {
                    Some(id) => self.under(id, frames)?,
                    None => break,
                },
                State::Around(proof, frames) => self.around(proof, frames)?,
                State::Done(proof) if self.stack.is_empty() => return Ok(Some(proof)),
                State::Done(proof) => self.climb(proof, &mut fuel)?,
            };
            fuel = fuel.saturating_sub(1);
        }
        self.state = state;
        Ok(None)
    }

    /// The loop of `read`: goes down the last parts of values for as long as the fuel lasts. A
    /// large normal form is read almost wholly in this loop and in [`climb`](Self::climb), which
    /// keep their state in registers.
    #[inline(never)]
    fn descend(&mut self, mut part: ValueId, fuel: &mut u32) -> Result<State<'s>, Stop> {
        let mut left = *fuel;
        let state = loop {
            let Some(id) = self.evaluator.force(part, &mut left)? else { break read(part) };
            let heap = &self.evaluator.heap;
            part = match *heap.at(id) {
                Value::App(f, y)
                    if matches!(heap.at(f), Value::Variable(..))
                        && self.dischargers.mark_read(id) =>
                {
                    self.apply_later(f);
                    y
                }
                Value::App(..)
                | Value::Pair(..)
                | Value::Fst(_)
                | Value::Snd(_)
                | Value::Injection(..)
                    if let Some(proof) = self.dischargers.recall_by_parts(id)? =>
                {
                    break State::Done(proof);
                }
                Value::App(_, y) | Value::Pair(_, y) => {
                    self.stack.push(Task::Second(id));
                    y
                }
                Value::Fst(x) | Value::Snd(x) | Value::Injection(_, x) => {
                    self.stack.push(Task::Conclude(id));
                    x
                }
                Value::Variable(a, level) => break State::Done(self.dischargers.leaf(a, level)?),
                _ => break self.read_discharging(id)?,
            };
            left = left.saturating_sub(1);
            if left == 0 {
                break read(part);
            }
        };
        *fuel = left;
        Ok(state)
    }

    /// Hands a proof that has been read to the tasks on the stack, in a loop for as long as those
    /// apply a variable to it.
    #[inline(never)]
    fn climb(&mut self, mut proof: Proof<'s>, fuel: &mut u32) -> Result<State<'s>, Stop> {
        while *fuel > 0
            && let Some(task) = self.stack.pop()
        {
            let Task::Apply(f, times) = task else { return self.give(proof, task) };
            let Value::Variable(a, level) = self.value(f) else {
                unreachable!("it was seen to be")
            };
            proof = self.store.iterated_app(self.dischargers.leaf(a, level)?, proof, times.into());
            self.repeats -= usize::from(times) - 1;
            *fuel = fuel.saturating_sub(times.into());
        }
        Ok(State::Done(proof))
    }

    /// The first three clauses of `read`, for the values whose proof may end in a discharger.
    fn read_discharging(&mut self, id: ValueId) -> Result<State<'s>, Stop> {
        let store = self.store;
        if let Some(done) = self.once(MemoKey::of_value(id))? {
            return Ok(done);
        }
        let c = match self.value(id) {
            Value::Closure(abs, env) => {
                let a = abs.conclusion().sides().0;
                let x = self.discharge(Rule::Abs, a)?;
                return self.evaluator.heap.body(abs.premise(0), env, a, x).map(read);
            }
            Value::Continuation(a, frames) => {
                return Ok(match self.frame_lists.first(frames) {
                    Some(FrameLink { frame: Frame::Refute(k), .. }) => read(k),
                    _ => State::Under(self.discharge(Rule::Abs, a)?, frames),
                });
            }
            Value::Absurd(proof, _) => proof.conclusion(),
            Value::Deferred(_, e) => self.evaluator.heap.frame(e).1,
            _ => unreachable!("the others are read by their parts"),
        };
        let frame = match c.negated() {
            _ if store.logic() == Logic::Nj || c.is_false() => return self.under(id, Frames::NONE),
            Some(b) => Frame::App(self.discharge(Rule::Abs, b)?),
            None => Frame::Refute(self.discharge(Rule::Raa, store.not(c))?),
        };
        Ok(State::Under(id, self.frame_lists.push(frame, store.falsum(), Frames::NONE)))
    }

    /// Does `task` with a proof that has been read.
    #[inline(never)]
    fn give(&mut self, proof: Proof<'s>, task: Task) -> Result<State<'s>, Stop> {
        let store = self.store;
        let unary = |rule, c| store.node(rule, c, [Some(proof), None, None]);
        Ok(State::Done(match task {
            Task::Apply(..) => unreachable!("`climb` takes those"),
            // A variable takes no reading, so its `app` is made at once.
            Task::Second(id)
                if let Value::App(f, _) = self.value(id)
                    && let Value::Variable(a, level) = self.value(f) =>
            {
                let whole = self.conclude(Rule::App, self.dischargers.leaf(a, level)?, Some(proof));
                self.dischargers.remember_by_parts(id, whole)?;
                whole
            }
            Task::Second(id) => {
                let (Value::App(x, _) | Value::Pair(x, _)) = self.value(id) else {
                    unreachable!("no other has two parts")
                };
                self.premises.push(proof);
                self.stack.push(Task::Conclude(id));
                return Ok(read(x));
            }
            Task::Conclude(id) => {
                let whole = match self.value(id) {
                    Value::App(..) => {
                        let n = self.premise();
                        self.conclude(Rule::App, proof, Some(n))
                    }
                    Value::Pair(..) => store.pair(proof, self.premise()),
                    Value::Fst(_) => self.conclude(Rule::Fst, proof, None),
                    Value::Snd(_) => self.conclude(Rule::Snd, proof, None),
                    Value::Injection(side, _) => store.replace(side, 0, proof),
                    _ => unreachable!("no other is read by its parts"),
                };
                self.dischargers.remember_by_parts(id, whole)?;
                whole
            }
            Task::Discharge(Rule::Abs) => store.abs(self.dischargers.leave(), proof),
            Task::Discharge(rule) => unary(rule, self.dischargers.leave().sides().0),
            Task::Emp => unary(Rule::Emp, self.conclusions.pop().expect("it was put there")),
            Task::Around(frames) => return Ok(State::Around(proof, frames)),
            Task::Argument(frames) => {
                let (n, link) =
                    (self.premise(), self.frame_lists.first(frames).expect("it has a frame"));
                let (f, x) =
                    if let Frame::Refute(_) = link.frame { (proof, n) } else { (n, proof) };
                return Ok(State::Around(self.conclude(Rule::App, f, Some(x)), link.rest));
            }
            Task::Branch(frames, 1) => {
                self.dischargers.leave();
                return self.stuck_branch(proof, frames, 2);
            }
            Task::Branch(..) => {
                self.dischargers.leave();
                let (left, main) = (self.premise(), self.premise());
                store.node(Rule::Case, proof.conclusion(), [main, left, proof].map(Some))
            }
            Task::Remember => {
                self.dischargers
                    .remember(self.memo_keys.pop().expect("it was put there"), proof)?;
                proof
            }
        }))
    }
}
